import { figure, markdownTable } from "./markdown";

/** One measured figure. Without a value it was skipped, and `unit` says why. */
export interface Row {
  readonly work: string;
  readonly value?: number;
  readonly unit: string;
  readonly atLeast?: number;
  readonly atMost?: number;
  readonly aim?: number;
  /** The time behind the figure, which only gives the scale. */
  readonly ms?: number;
}

export function skipped(work: string, reason: string): Row {
  return { work, unit: `Skipped: ${reason}` };
}

export function tableOfRows(rows: readonly Row[]): string {
  return markdownTable(["Work", "Result", "Required", "Time"], rows.map(cellsOf));
}

function cellsOf({ work, value, unit, atLeast, atMost, aim, ms }: Row): string[] {
  if (value === undefined) return [work, unit, "", ""];
  const bounds = [
    ...(atLeast === undefined ? [] : [`≥ ${figure(atLeast)}`]),
    ...(atMost === undefined ? [] : [`≤ ${figure(atMost)}`]),
    ...(value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity) ? [] : ["MISSED"]),
  ];
  if (aim !== undefined) bounds.push(`aim ${figure(aim)}`);
  return [work, `${figure(value)} ${unit}`, bounds.join(", "), ms === undefined ? "" : `${figure(ms)} ms`];
}
