import type { Challenger, ChallengerSpreads } from "../../../engine/monthEnd/challengers";
import type { Grid } from "../cells";
import { column, FORMATS, inBp, tableOf, type Column } from "./columns";
import { statusOfRow, type ValuedRow } from "./reportTable";

/** One bond at one frequency. The row's doubts include any about its challengers. */
export interface ComparedRow {
  readonly row: ValuedRow;
  readonly challengers: ChallengerSpreads;
}

export const CHALLENGER_HEADINGS: readonly [Challenger, string][] = [
  ["baviera", "Baviera bp"],
  ["protectivePut", "Protective put bp"],
  ["finnerty", "Finnerty bp"],
];

export const COMPARE_COLUMNS: readonly Column<ComparedRow>[] = [
  column("ID", ({ row }) => row.subject.id),
  column("Probing days", ({ row }) => row.subject.probingDays ?? row.subject.scenario),
  column("Look-back bp", ({ row }) => ("value" in row ? inBp(row.value.spread) : undefined), FORMATS.bp),
  ...CHALLENGER_HEADINGS.map(([name, heading]) =>
    column<ComparedRow>(heading, ({ challengers }) => inBp(challengers[name]), FORMATS.bp),
  ),
  column("Status", ({ row }) => statusOfRow(row)),
];

export function compareTable(rows: readonly ComparedRow[]): Grid {
  return tableOf(COMPARE_COLUMNS, rows);
}
