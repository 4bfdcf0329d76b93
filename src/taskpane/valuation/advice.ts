// The reader's advice is for cells and params. The pane tries each button before it offers it, and names its own fields.
import { InputError } from "../../../engine/errors";
import type { ValuedBook } from "../../operations";
import { KEYS, mergeParams, readBonds, readParams, type BondRow } from "../../tables";
import type { Grid } from "../../tables/cells";
import type { KeyFix } from "../../tables/doubts";
import { asFault, attempt, fixesOf } from "../../tables/faults";
import { FIELDS } from "../../tables/fields";
import type { Problem } from "../../tables/output/problems";
import { valueText } from "../figures";
import { isListKey } from "../state/entries";
import type { Input } from "../state/input";

interface Inputs {
  readonly bonds: Input;
  readonly params: Input;
  readonly isForm?: boolean;
}

/** Enough to see a fix break the list, and few enough to try every fix at once. */
const ROWS_TRIED = 200;

/** A button takes the place of advice, and advice that names what the user does not see is left out. */
export function forThePane(found: Problem, inputs: Inputs & { readonly book: ValuedBook }): Problem {
  const problem = withUsefulFixes(inFormsTerms(found, inputs.book), inputs);
  const unseen = inputs.isForm ? /\b(params|key|column|row)s?\b/ : /\b(params|keys)\b/;
  return problem.fixes.length > 0 || unseen.test(problem.advice ?? "") ? { ...problem, advice: undefined } : problem;
}

/** Drops each fix of a list that would change nothing, or would fail rows that can be read now. */
export function withUsefulFixes<Complaint extends Pick<Problem, "fixes"> & Partial<Pick<Problem, "bonds">>>(
  complaint: Complaint,
  { bonds, params, isForm }: Inputs,
): Complaint {
  const concerned = complaint.bonds?.slice(0, ROWS_TRIED).map(({ index }) => index) ?? [];
  const rowsUnder = (block: () => Grid): BondRow[] | InputError =>
    attempt(() => {
      const list = readBonds(bonds.grid, readParams(block()));
      return [...concerned, ...Array(Math.min(list.length, ROWS_TRIED)).keys()].map((index) => list.row(index));
    });
  if (!complaint.fixes.some(({ key }) => isListKey(key))) return complaint;
  const before = rowsUnder(() => params.grid);
  const isUseful = ({ key, value }: KeyFix): boolean => {
    if (!isListKey(key)) return true;
    if (isForm) return false;
    const after = rowsUnder(() => mergeParams([params.grid, [[key, value]]]));
    // A further question is a step forward, where the list could not be read before either.
    if (after instanceof InputError)
      return before instanceof InputError && after.message !== before.message && fixesOf(after).length > 0;
    if (before instanceof InputError) return true;
    // A later settlement rightly leaves out a bill that has matured by then.
    const fails = (row: BondRow): boolean => row.kind === "error" && row.excludedAs !== "matured";
    if (before.some((row, i) => row.kind === "bond" && fails(after[i]))) return false;
    return key === KEYS.liquidPriceFrom.name || JSON.stringify(before) !== JSON.stringify(after);
  };
  return { ...complaint, fixes: complaint.fixes.filter(isUseful) };
}

/** A bond that the market does not cover is told which field to fill. */
function inFormsTerms(problem: Problem, { params, list }: ValuedBook): Problem {
  const [{ row, index }] = problem.bonds;
  const [rating, issuer] = ["Rating", "Issuer"].map((name) => valueText(list.column(name)?.(index)).trim());
  const labels = { currency: row.currency, rating, issuer };
  const isCause = (read: () => unknown): boolean => {
    const fault = attempt(read);
    return fault instanceof InputError && problem.cause.endsWith(asFault(fault).problem);
  };
  const worded = (cause: string): Problem => ({ ...problem, cause, advice: undefined });
  if (problem.field === FIELDS.daysBetweenSales.name && row.kind === "bond" && !row.ownDaysFault) {
    return { ...problem, advice: "Give them in a column, type Own days under Market, or ask for a number of days." };
  }
  if (isCause(() => params.curve(row.currency))) {
    return worded(
      row.currency
        ? `There is no risk-free curve for ${row.currency}. Give one under Market.`
        : "The bond names no currency, and each curve is for one. Give its Currency.",
    );
  }
  if (!isCause(() => params.pricingCurves(labels))) return problem;
  const whose =
    rating && params.ratings.length > 0 ? `the rating ${rating}` : issuer || "a bond without a rating or issuer";
  return worded(`There is no credit spread for ${whose}. Type one under Market.`);
}
