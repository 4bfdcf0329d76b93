// Ford's quotes, SOFR swaps and CDS history of 2024-05-03, unedited: other people's data, not part of the project.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Cell, Grid } from "../../src/tables/cells";
import { gridFromFile } from "../../src/tables/files";
import { mergeParams } from "../../src/tables";

const pathOf = (name: string): string => join(process.cwd(), "../shared/market", name);

export const FORD_FILES = {
  quotes: pathOf("ford-quotes-2024-05-03.csv"),
  swaps: pathOf("sofr-swaps-2024-05-03.csv"),
  history: pathOf("ford-cds-2024.csv"),
};
export const HAS_FORD = Object.values(FORD_FILES).every((path) => existsSync(path));

/** All that the files do not say. */
export const FORD_KEYS = [
  ["Valuation date", "2024-05-03"],
  ["Rate volatility", "90 bp"],
  ["Unknown calls", "To maturity"],
  ["Curve", "Par rate annual ACT/360"],
];

/** In millions. */
const LARGE_AMOUNT = 500;

export interface FordMarket {
  readonly quotes: Grid;
  readonly swaps: Grid;
  readonly history: Grid;
  readonly params: Grid;
  /** Rows of the fixed-coupon quotes, by maturity. */
  readonly large: Grid;
  readonly small: Grid;
  midPrice(row: readonly Cell[]): number;
}

export async function fordMarket(): Promise<FordMarket> {
  const [quotes, swaps, history] = await Promise.all(
    Object.values(FORD_FILES).map((path) => gridFromFile(readFileSync(path), path)),
  );
  const cell = (row: readonly Cell[], heading: string): string => String(row[quotes[0].indexOf(heading)]);
  const fixed = quotes
    .filter((row) => cell(row, "cpn_type") === "FIXED")
    .sort((a, b) => cell(a, "maturity").localeCompare(cell(b, "maturity")));
  const isLarge = (row: readonly Cell[]): boolean => Number(cell(row, "amt_out")) >= LARGE_AMOUNT;
  return {
    quotes,
    swaps,
    history,
    params: mergeParams([FORD_KEYS, swaps]),
    large: fixed.filter(isLarge),
    small: fixed.filter((row) => !isLarge(row)),
    midPrice: (row) => (Number(cell(row, "bidPrice")) + Number(cell(row, "askPrice"))) / 2,
  };
}
