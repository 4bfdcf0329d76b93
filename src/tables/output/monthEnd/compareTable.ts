import type { ChallengerSpreads } from "../../../../engine/monthEnd/challengers";
import type { Cell, Grid } from "../../cells";
import { statusOfRow, type ValuedRow } from "../reportTable";
import { inBp } from "./summaryTable";

/** One bond at one frequency. The row's doubts include any about its challengers. */
export interface ComparedRow {
  readonly row: ValuedRow;
  readonly challengers: ChallengerSpreads;
}

export const COMPARE_HEADINGS = [
  "ID",
  "Probing days",
  "Look-back bp",
  "Baviera bp",
  "Protective put bp",
  "Finnerty bp",
  "Status",
] as const;

export function compareTable(rows: readonly ComparedRow[]): Grid {
  return [COMPARE_HEADINGS, ...rows.map(compareRow)];
}

function compareRow({ row, challengers: { baviera, protectivePut, finnerty } }: ComparedRow): Cell[] {
  const spreads = ["value" in row ? row.value.spread : undefined, baviera, protectivePut, finnerty];
  return [row.subject.id, row.subject.probingDays ?? "", ...spreads.map(inBp), statusOfRow(row)];
}
