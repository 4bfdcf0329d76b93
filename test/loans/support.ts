import type { Operation } from "../../src/operations";
import type { Cell, Grid } from "../../src/tables/cells";
import { withKey } from "../monthEnd/books";
import { threadPools } from "../support/threadPools";

export const context = { pool: threadPools()() };
export const run = (operation: Operation, ...args: Grid[]): Promise<Grid> => operation(args, context);
export async function records(operation: Operation, ...args: Grid[]): Promise<Record<string, Cell>[]> {
  const [headings, ...rows] = await run(operation, ...args);
  return rows.map((row) => Object.fromEntries(row.map((cell, at) => [headings[at], cell])));
}

export const KEYS: Grid = [
  ["Valuation date", "2026-09-30"],
  ["Rate volatility", "90 bp"],
  ["Spread volatility", "35%"],
  ["Liquid price from", "Spread"],
];
export const PARAMS: Grid = [...KEYS, ["Curve", "Zero rate"], ["1Y", "3.6%"]];
export const ON_CURVE = withKey(withKey(PARAMS, "Liquid price from", "Curve"), "Credit spread", "150 bp");
export const OWN = [["own"]];
export const listOf = (...rows: Record<string, Cell>[]): Grid => {
  const headings = [...new Set(rows.flatMap(Object.keys))];
  return [headings, ...rows.map((row) => headings.map((heading) => row[heading] ?? ""))];
};
export const BOND = { Maturity: "2031-09-30", Coupon: "5%", "Credit spread bp": 150 };
export const LOAN = {
  Maturity: "2033-09-30",
  Coupon: "9.1%",
  "Margin bp": 550,
  "Coupons per year": 4,
  "Day count": "ACT/360",
  "Credit spread bp": 400,
};
