// A list without a header. Each row shows by itself whether it starts with an ID, so that it reads the same when a
// formula is filled down.
import type { Cell } from "../cells";
import type { Field } from "../fields";
import { looksLikeDate } from "../parse/dates";
import { tryQuantity } from "../parse/numbers";
import { tryTenor } from "../parse/tenors";
import { isBlank, isErrorLike, type MaybeCell } from "../parse/text";
import { standsForMaturity } from "./content";

/** The columns after the optional ID. */
export const HEADERLESS_ORDER: readonly Field[] = ["maturity", "coupon", "couponsPerYear", "dayCount", "issueDate"];

/** The index of the row's maturity. Among rows that start with theirs, a word or a gap there is a bad maturity. */
export function maturityIndex(cells: readonly Cell[], mostStartWithId: boolean): 0 | 1 {
  const start = startOf(cells);
  return start === "id" || (start !== "maturity" && mostStartWithId) ? 1 : 0;
}

export function startOf([first, second]: readonly Cell[]): "id" | "maturity" | "word" | "empty" {
  if (isBlank(first)) return looksLikeDate(second) ? "id" : "empty";
  if (isErrorLike(first)) return "empty";
  if (typeof first !== "string") return "maturity";
  if (/^[a-z]/i.test(first) && looksLikeDate(second)) return looksLikeDate(first) ? "maturity" : "id";
  // Nine digits or more make a CUSIP, not a number of years or a date.
  if (looksLikeDate(first) || (tryQuantity(first) && !/^\w{9,}$/.test(first))) return "maturity";
  if (looksLikeDate(second)) return "id";
  return tryTenor(first) || standsForMaturity(first) || looksLikeCoupon(second) ? "maturity" : "word";
}

/** 0.045 is 4.5% far more often than 16.4 days. A few days in years, such as 15/365, are never so round. */
function looksLikeCoupon(cell: MaybeCell): boolean {
  if (typeof cell === "number") return cell > 0 && cell < 0.1 && cell === Number(cell.toFixed(5));
  return tryQuantity(cell)?.unit !== undefined;
}
