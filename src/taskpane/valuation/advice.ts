// The reader's advice is for cells and params. The pane tries each button before it offers it, and names its own fields.
import { InputError } from "../../../engine/errors";
import type { ValuedBook } from "../../operations";
import { KEYS, mergeParams, readBonds, readParams, type BondRow } from "../../tables";
import type { Grid } from "../../tables/cells";
import { keysOfFix, type KeyFix } from "../../tables/doubts";
import { attempt, fixesOf } from "../../tables/faults";
import { FIELDS } from "../../tables/fields";
import { READ_BY_POSITION } from "../../tables/list/checks/rowChecks";
import { NO_ISSUE_DATE } from "../../tables/list/read/calls";
import type { Problem } from "../../tables/output/problems";
import { valueText } from "../figures";
import { isListKey, type Input } from "../state/entries";
import { faultIn } from "../state/message";

interface Inputs {
  readonly bonds: Input;
  readonly params: Input;
  readonly isForm?: boolean;
}

type ValuedInputs = Inputs & { readonly book: ValuedBook };

/** Enough to see a fix break the list, and few enough to try every fix at once. */
const ROWS_TRIED = 200;

/** Buttons take the place of the advice to set their keys, and other advice names the form's own fields. */
export function forThePane(problem: Problem, inputs: ValuedInputs): Problem {
  return { ...inPaneWords(problem, inputs), fixes: usefulFixes(problem.fixes, inputs, problem.bonds) };
}

/** The same without the buttons for a list's keys, each of which takes a reading of the list to try. */
export function inPaneWords(problem: Problem, inputs: ValuedInputs): Problem {
  const fixes = withoutListKeys(problem.fixes);
  const lack = lackOfMarket(problem, inputs.book);
  if (lack) return { ...problem, fixes, cause: lack, advice: undefined };
  return { ...problem, fixes, advice: problem.fixes.length > 0 ? undefined : adviceFor(problem, inputs) };
}

function withoutListKeys(fixes: readonly KeyFix[]): KeyFix[] {
  return fixes.filter(({ key }) => !isListKey(key));
}

function adviceFor(
  { field, cause, faultKind, advice, bonds: [{ row }] }: Problem,
  { isForm }: Inputs,
): string | undefined {
  if (faultKind === NO_ISSUE_DATE) return "Choose its column under Columns.";
  if (cause === READ_BY_POSITION.cause) return "Check them under Columns.";
  if (field === KEYS.targetErrorBp.name) return "Type a larger one under More settings.";
  if (field === FIELDS.id.name && isForm) return "Type those terms, or change the ID.";
  if (field !== FIELDS.daysBetweenSales.name || row.kind !== "bond" || row.ownDaysFault) return advice;
  return isForm
    ? "Type a number of days."
    : "Give them in a column, type Own days under Market, or type a number of days.";
}

/** A bond that the market does not cover is told which field to fill. */
function lackOfMarket(
  { faultKind, bonds: [{ row, index }] }: Problem,
  { params, list }: ValuedBook,
): string | undefined {
  const failsAt = (read: () => unknown): boolean => faultKind !== undefined && faultIn(read)?.kind === faultKind;
  if (failsAt(() => params.curve(row.currency))) {
    return row.currency
      ? `There is no risk-free curve for ${row.currency}. Give one under Market.`
      : "The bond names no currency, and each curve is for one. Give its Currency.";
  }
  const [rating, issuer] = ["Rating", "Issuer"].map((name) => valueText(list.column(name)?.(index)).trim());
  if (!failsAt(() => params.pricingCurves({ currency: row.currency, rating, issuer }))) return undefined;
  const whose =
    rating && params.ratings.length > 0 ? `the rating ${rating}` : issuer || "a bond without a rating or issuer";
  return `There is no credit spread for ${whose}. Type one under Market.`;
}

/** Drops each fix of a list that would change nothing, or would fail rows that can be read now. */
export function usefulFixes(
  fixes: readonly KeyFix[],
  { bonds, params, isForm }: Inputs,
  concerned: Problem["bonds"] = [],
): readonly KeyFix[] {
  if (!fixes.some(({ key }) => isListKey(key))) return fixes;
  if (isForm) return withoutListKeys(fixes);
  const indices = concerned.slice(0, ROWS_TRIED).map(({ index }) => index);
  const rowsUnder = (block: () => Grid): BondRow[] | InputError =>
    attempt(() => {
      const list = readBonds(bonds.grid, readParams(block()));
      return [...indices, ...Array(Math.min(list.length, ROWS_TRIED)).keys()].map((index) => list.row(index));
    });
  const before = rowsUnder(() => params.grid);
  return fixes.filter((fix) => {
    if (!isListKey(fix.key)) return true;
    const after = rowsUnder(() => mergeParams([params.grid, keysOfFix(fix).map(({ key, value }) => [key, value])]));
    // A further question is a step forward, where the list could not be read before either.
    if (after instanceof InputError)
      return before instanceof InputError && after.message !== before.message && fixesOf(after).length > 0;
    if (before instanceof InputError) return true;
    // A later settlement rightly leaves out a bill that has matured by then.
    const fails = (row: BondRow): boolean => row.kind === "error" && row.excludedAs !== "matured";
    if (before.some((row, i) => row.kind === "bond" && fails(after[i]))) return false;
    return fix.key === KEYS.liquidPriceFrom.name || JSON.stringify(before) !== JSON.stringify(after);
  });
}
