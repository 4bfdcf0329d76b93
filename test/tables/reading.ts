import type { FixedRateBond } from "../../engine/bonds/terms";
import { readBonds, readParams, type BondRow, type Params, type RowList } from "../../src/tables";
import type { Cell, Grid } from "../../src/tables/cells";
import { statusOf } from "../../src/tables/doubts";
import { attempt, fixesOf } from "../../src/tables/faults";

/** 2024-05-31 and 2027-11-15 as Excel shows them in a General cell. */
export const TODAY = 45443;
export const NOV_2027 = 46706;

export function paramsWith(...rows: Cell[][]): Params {
  return readParams([["Valuation date", "2024-05-31"], ...rows]);
}

export function allRows<Row>(list: RowList<Row>): Row[] {
  return Array.from({ length: list.length }, (_, i) => list.row(i));
}

export function rowsOf(grid: Grid, ...params: Cell[][]): BondRow[] {
  return allRows(readBonds(grid, paramsWith(...params)));
}

/** For each row, one of its terms, its error message, or "blank". */
export function termOf(term: keyof FixedRateBond, grid: Grid, ...params: Cell[][]): unknown[] {
  return rowsOf(grid, ...params).map((row) => {
    if (row.kind !== "bond") return row.kind === "blank" ? "blank" : row.error.message;
    return row.bond.kind === "fixed" ? row.bond[term] : row.bond.kind;
  });
}

/** A list of one bond, from its cells by heading. */
export function listWith(row: Record<string, Cell>): Grid {
  return [Object.keys(row), Object.values(row)];
}

/** A row's Status before any model is asked, or "blank". */
export function statusOfRow(row: BondRow): string {
  return row.kind === "bond" ? statusOf(row.doubts) : row.kind === "error" ? row.error.message : "blank";
}

export function statusesOf(grid: Grid, ...params: Cell[][]): string[] {
  return rowsOf(grid, ...params).map(statusOfRow);
}

/** The keys that a row, or the fault of a whole list, offers. */
export function fixesOffered(subject: BondRow | (() => unknown)): Cell[][] {
  const row = typeof subject === "function" ? { kind: "error" as const, error: attempt(subject) } : subject;
  const fixes =
    row.kind === "bond"
      ? row.doubts.flatMap((doubt) => doubt.fixes ?? [])
      : row.kind === "error"
        ? fixesOf(row.error)
        : [];
  return fixes.map(({ key, value }) => [key, value]);
}

export const saying = (pattern: RegExp): unknown => expect.stringMatching(pattern);

export const svensson = (...values: Cell[]): Cell[][] =>
  ["beta0", "beta1", "beta2", "beta3", "tau1", "tau2"].map((name, i) => [`Svensson ${name}`, values[i]]);
