import { resolveBond } from "../../engine/bonds/resolve";
import type { FixedRateBond, ResolvedBond } from "../../engine/bonds/terms";
import { isoFromSerial } from "../../engine/dates/serial";
import { readBonds, readParams, type BondRow } from "../../src/tables";
import type { Cell } from "../../src/tables/cells";
import { statusOf } from "../../src/tables/doubts";

/** Cells by heading, or the values of params by name. */
export type Named = Readonly<Record<string, Cell | undefined>>;

export const paramsOf = (keys: Named = {}): ReturnType<typeof readParams> =>
  readParams(Object.entries({ "Valuation date": "2024-05-31", ...keys }) as Cell[][]);

/** One list with the headings of the first row. */
export function readRows(rows: readonly Named[], keys?: Named): BondRow[] {
  const headings = Object.keys(rows[0]);
  const list = readBonds([headings, ...rows.map((row) => headings.map((name) => row[name] ?? null))], paramsOf(keys));
  return rows.map((_, i) => list.row(i));
}

export function bondIn(row: BondRow): FixedRateBond {
  if (row.kind === "bond" && row.bond.kind === "fixed") return row.bond;
  throw new Error(statusIn(row));
}

export function statusIn(row: BondRow): string {
  return row.kind === "bond" ? statusOf(row.doubts) : row.kind === "error" ? row.error.message : "blank";
}

export const bondOf = (row: Named, keys?: Named): FixedRateBond => bondIn(readRows([row], keys)[0]);
export const statusOfRow = (row: Named, keys?: Named): string => statusIn(readRows([row], keys)[0]);
export const resolved = (row: Named, keys?: Named): ResolvedBond =>
  resolveBond(bondOf(row, keys), paramsOf(keys).valuationTerms());

/** Payments or calls as ISO dates with amounts to nine decimals. */
export function dated(bond: ResolvedBond, part: "payments" | "calls"): [string, number][] {
  const today = bond.settlementDate - bond.settlementDay;
  return bond[part].map(({ day, amount }) => [isoFromSerial(today + day), Number(amount.toFixed(9))]);
}
