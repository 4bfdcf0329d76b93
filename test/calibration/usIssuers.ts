// Three issuers' quotes, SOFR swaps and Ford's CDS history of 2024-05-03, unedited: other people's data, not part of the project.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Cell, Grid } from "../../src/tables/cells";
import { gridFromFile } from "../../src/tables/files";
import { mergeParams } from "../../src/tables";

const pathOf = (name: string): string => join(process.cwd(), "../shared/market", name);

export const US_ISSUERS = ["Ford", "GM", "Verizon"] as const;
export type UsIssuer = (typeof US_ISSUERS)[number];
const quotesOf = (issuer: UsIssuer): string => pathOf(`${issuer.toLowerCase()}-quotes-2024-05-03.csv`);

export const FORD_FILES = {
  quotes: quotesOf("Ford"),
  swaps: pathOf("sofr-swaps-2024-05-03.csv"),
  history: pathOf("ford-cds-2024.csv"),
};
export const HAS_US_ISSUERS = [...Object.values(FORD_FILES), ...US_ISSUERS.map(quotesOf)].every((path) =>
  existsSync(path),
);

/** All that the files do not say. */
export const US_KEYS = [
  ["Valuation date", "2024-05-03"],
  ["Rate volatility", "90 bp"],
  ["Unknown calls", "To maturity"],
  ["Curve", "Par rate annual ACT/360"],
];

/** In millions. */
const [LEAST_LARGE, MOST_SMALL] = [500, 100];

export interface UsMarket {
  readonly quotes: Grid;
  readonly swaps: Grid;
  readonly history: Grid;
  readonly params: Grid;
  /** Rows of the fixed-coupon quotes, by maturity. */
  readonly large: Grid;
  readonly small: Grid;
  midPrice(row: readonly Cell[]): number;
}

export async function usMarket(issuer: UsIssuer): Promise<UsMarket> {
  const [quotes, swaps, history] = await Promise.all(
    [quotesOf(issuer), FORD_FILES.swaps, FORD_FILES.history].map((path) => gridFromFile(readFileSync(path), path)),
  );
  const cell = (row: readonly Cell[], heading: string): string => String(row[quotes[0].indexOf(heading)]);
  const fixed = quotes
    .filter((row) => cell(row, "cpn_type") === "FIXED")
    .sort((a, b) => cell(a, "maturity").localeCompare(cell(b, "maturity")));
  const amountOf = (row: readonly Cell[]): number => Number(cell(row, "amt_out"));
  return {
    quotes,
    swaps,
    history,
    params: mergeParams([US_KEYS, swaps]),
    large: fixed.filter((row) => amountOf(row) >= LEAST_LARGE),
    small: fixed.filter((row) => amountOf(row) < MOST_SMALL),
    midPrice: (row) => (Number(cell(row, "bidPrice")) + Number(cell(row, "askPrice"))) / 2,
  };
}
