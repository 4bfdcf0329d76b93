// What a column holds, judged by its cells and not by its heading.
import type { Cell, Grid } from "../cells";
import { looksLikeDate } from "../parse/dates";
import { tryQuantity } from "../parse/numbers";
import { isBlank, isErrorLike, isPlaceholder, tidy, type MaybeCell } from "../parse/text";

const CELLS_SAMPLED = 200;
const ROWS_SAMPLED = 5000;
/** Totals and notes under a list are of another kind than the rest of their column. */
const MOST = 0.7;
const ISIN = /^\s*[A-Z]{2}[A-Z\d]{9}\d\s*$/;
const YES_OR_NO = /^\s*(y|n|yes|no|true|false|ja|nein|s[iì]|oui|non)\s*$/i;
/** What people put in place of a maturity. Taken for an ID, it would turn the coupon beside it into years. */
const NO_MATURITY =
  /^(n\.?\/?a\.?|n\.?d\.?|tb[acd]|none|null|nan|unknown|missing|perp(etual)?|[-?]+|undated|matured|expired|called|redeemed|repaid|defaulted|sold|scadut[oa]|(q[1-4]|h[12]|early|mid|late|end( of)?)[- ]?20\d\d)$/i;
const MAX_USUAL_COUPON = 20;

/** Whether a cell says something: it is not blank, a placeholder or an error. */
export function isGiven(cell: MaybeCell): boolean {
  return !isBlank(cell) && !isPlaceholder(cell) && !isErrorLike(cell);
}

/** The first cells of a column that say something. */
export function sampleOf(grid: Grid, start: number, index: number): Cell[] {
  const sample: Cell[] = [];
  const end = Math.min(grid.length, start + ROWS_SAMPLED);
  for (let row = start; row < end && sample.length < CELLS_SAMPLED; row++) {
    if (isGiven(grid[row][index])) sample.push(grid[row][index]);
  }
  return sample;
}

export function mostly(sample: readonly Cell[], fits: (cell: Cell) => boolean): boolean {
  return sample.length > 0 && sample.filter(fits).length >= MOST * sample.length;
}

export function isIsin(cell: MaybeCell): boolean {
  return typeof cell === "string" && ISIN.test(cell);
}

export function isYesOrNo(cell: MaybeCell): boolean {
  return typeof cell === "boolean" || (typeof cell === "string" && YES_OR_NO.test(cell));
}

export function standsForMaturity(cell: MaybeCell): boolean {
  return typeof cell === "string" && NO_MATURITY.test(tidy(cell));
}

export function isWords(cell: MaybeCell): boolean {
  return typeof cell === "string" && !/\d/.test(cell);
}

/** A date in text, or a serial number of the years 1982 to 2118. */
export function isLikelyDate(cell: MaybeCell): boolean {
  const number = tryQuantity(cell)?.value;
  if (number === undefined) return looksLikeDate(cell);
  return (number >= 30_000 && number < 80_000) || (number >= 19_000_101 && number < 22_000_000);
}

/** Coupons are round, as yields and durations are not: at most three decimals in percent, whether written so or as a fraction. */
export function isLikelyCoupon(cell: MaybeCell): boolean {
  const quantity = tryQuantity(cell);
  if (!quantity || quantity.unit === "bp" || quantity.value < 0 || quantity.value > MAX_USUAL_COUPON) return false;
  const percent = quantity.value < 0.2 && !quantity.unit ? 100 * quantity.value : quantity.value;
  return Math.abs(percent * 1000 - Math.round(percent * 1000)) < 1e-6;
}

/** A 0 as a file holds it, in any number format. Only a person writes `0 bp` or `0%`, so those are not among them. */
export function isWrittenZero(cell: MaybeCell): boolean {
  return typeof cell === "string" && /^\s*0(?:[.,]0+ ?%?)?\s*$/.test(cell);
}

/** Whole numbers from 0 to 4, which are as likely a flag or a code as a rate. */
export function holdsCodes(sample: readonly Cell[]): boolean {
  return sample.length > 0 && sample.every((cell) => /^\s*[0-4]\s*$/.test(String(cell)));
}

/** A 0 from a cell or from a file. */
export function isZero(cell: MaybeCell): boolean {
  return cell === 0 || isWrittenZero(cell);
}
