// What the heading of a column that is read says against the way in which it is read.
import type { Doubt } from "../../doubts";
import { attempt } from "../../faults";
import { ALL_FIELDS, FIELDS, TERMS, type Field } from "../../fields";
import { KEYS } from "../../params/keys";
import type { Params } from "../../params/params";
import { looksLikeDate } from "../../parse/dates";
import { parseLabel, tryQuantity } from "../../parse/numbers";
import { show, wordsOf } from "../../parse/text";
import { isGiven } from "../content";
import { structuresInType } from "../structureWords";
import type { Cells, Table } from "../table";
import type { Doubter } from "./checkedRow";
import { doubtOf, holdsTermsOf } from "./markings";

const FROM_ISSUE = /^(?!.*\b(remain\w*|residual|to maturity|left)\b).*\b(term|tenor|original|at issue)\b/;
const NOT_THE_WHOLE_RATE = /\b(spread|margin|per (period|payment|quarter|month))\b/;
/** Years that count from so recent an issue end on much the same day. */
const DAYS_OF_A_NEW_ISSUE = 7;

export function overruledHeadingDoubter(table: Table): Doubter {
  const overruled = ALL_FIELDS.filter((field) => table.fields[field]?.overrulingKey);
  return ({ cells }) => overruled.map((field) => overruledHeadingDoubt(table, cells, field)).find(Boolean);
}

function overruledHeadingDoubt(table: Table, cells: Cells, field: Field): Doubt | undefined {
  const { heading, overrulingKey } = table.fields[field] ?? {};
  const cell = table.cell(cells, field);
  const quantity = tryQuantity(cell);
  const speaksForItself =
    FIELDS[field].kind === "date" ? quantity || /^\s*\d{4}|[a-z]/i.test(String(cell)) : quantity?.unit;
  if (!isGiven(cell) || speaksForItself) return undefined;
  return {
    cause: `${overrulingKey} in params contradicts the heading ${show(heading)}, and the key was followed.`,
    advice: "Remove the key, or mend the heading.",
    detail: `This row has ${show(cell)}.`,
  };
}

/** A note such as that of `Coupon (floating)` or `Coupon (ACT/360)` is read as a cell of a Type or of that term would be. */
export function couponNoteDoubter(table: Table, params: Params): Doubter {
  const { heading = "", by } = table.fields.coupon ?? {};
  const { note } = parseLabel(heading);
  if (note === "" || by === "key") return undefined;
  const structure = structuresInType(note).find((own) => !holdsTermsOf(own, table));
  const stated = (["couponsPerYear", "dayCount"] as const).flatMap((field) => {
    const value = attempt(() => (TERMS[field].parse as (cell: string) => string | number)(note));
    // Annual is said of the rate more often than of its payments.
    const isOpen = !(value instanceof Error) && value !== 1 && !tryQuantity(note);
    return isOpen && !table.fields[field] && !params.entry(KEYS[field]) ? [{ field, value }] : [];
  });
  return ({ bond }) => {
    if (bond.coupon === 0) return undefined;
    if (structure) return doubtOf({ structure, heading, cell: note });
    const other = stated.find(({ field, value }) => bond[field] !== value);
    if (other) {
      const { name } = FIELDS[other.field];
      const cause = `The heading ${show(heading)} suggests ${name} ${other.value}, and ${bond[other.field]} is assumed.`;
      return { cause, advice: `Give ${name} in params.` };
    }
    if (!NOT_THE_WHOLE_RATE.test(note) || bond.floating) return undefined;
    const cause = `The heading ${show(heading)} suggests a part of the coupon, and the column is read as a whole year's fixed rate.`;
    return { cause, advice: "Give that rate under Coupon." };
  };
}

/** A loan's Term is mostly the one that it had at its issue. */
export function originalTermDoubter(table: Table): Doubter {
  const { heading = "" } = table.fields.maturity ?? {};
  if (!FROM_ISSUE.test(wordsOf(heading))) return undefined;
  const doubt = {
    cause: `The years under ${show(heading)} are counted from the Valuation date, though they may count from the Issue date.`,
    advice: "Give each Maturity as a date, or head the column Years to maturity.",
  };
  return ({ cells, bond: { issueDate = Infinity }, terms }) =>
    issueDate < terms.valuationDate - DAYS_OF_A_NEW_ISSUE && !looksLikeDate(table.cell(cells, "maturity"))
      ? doubt
      : undefined;
}
