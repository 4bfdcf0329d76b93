// What a list's headings and titles say against the way in which it is read.
import { isoFromSerial } from "../../../../engine/dates/serial";
import { dateInTitles } from "../../curves/curveOfDay";
import type { Doubt } from "../../doubts";
import { attempt, once } from "../../faults";
import { ALL_FIELDS, FIELDS, TERMS, type Field } from "../../fields";
import { KEYS } from "../../params/keys";
import type { Params } from "../../params/params";
import { CURRENCY_SIGN } from "../../parse/currencies";
import { looksLikeDate } from "../../parse/dates";
import { parseLabel, tryQuantity } from "../../parse/numbers";
import { isBlank, show, wordsOf } from "../../parse/text";
import { isGiven } from "../content";
import { saysFixedCoupon, signsIn, structuresInType } from "../structureWords";
import type { Cells, Table } from "../table";
import { COUPON_SIZES } from "../unitSizes";
import type { Doubter } from "./checkedRow";
import { doubtOf, hasTermsOf, holdsTermsOf } from "./markings";

const FROM_ISSUE = /^(?!.*\b(remain\w*|residual|to maturity|left)\b).*\b(term|tenor|original|at issue)\b/;
const NOT_THE_WHOLE_RATE = /\b(spread|margin)\b/;
const PER_PERIOD = /\bper (period|payment|quarter|month)\b|^monthly\b|\b(periodale|semestrale)\b/;
/** A weekend and a settlement lag part two dates by no more. */
const DAYS_ALIKE = 7;
const MONTHS = { most: 200, usualYears: [6, 12, 30] };
/** A longer text is a notice. */
const LONGEST_TITLE = 60;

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
  const isPart = PER_PERIOD.test(wordsOf(heading)) || (by !== "key" && NOT_THE_WHOLE_RATE.test(note));
  if (note === "" && !isPart) return undefined;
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
    const isMoney = bond.coupon > COUPON_SIZES.largestFraction && CURRENCY_SIGN.test(note.toUpperCase());
    if ((!isPart && !isMoney) || bond.floating) return undefined;
    const cause = `The heading ${show(heading)} suggests that the column holds something other than a whole year's fixed rate.`;
    return { cause, advice: "Give that rate under Coupon." };
  };
}

/** A loan's Term is mostly the one that it had at its issue, and is often in months. */
export function termDoubter(table: Table): Doubter {
  const { maturity } = table.fields;
  if (!maturity || !FROM_ISSUE.test(wordsOf(maturity.heading))) return undefined;
  const read = `The numbers under ${show(maturity.heading)} are read as years from the Valuation date`;
  const advice = "Give each Maturity as a date, or head the column Years to maturity.";
  const counts = table.sample(maturity).map((cell) => tryQuantity(cell)?.value ?? NaN);
  const mayBeMonths =
    !/\b(years?|yrs)\b/.test(wordsOf(maturity.heading)) &&
    counts.every((count) => count % 6 === 0 && count < MONTHS.most) &&
    counts.some((count) => !MONTHS.usualYears.includes(count));
  return ({ cells, bond: { issueDate = Infinity }, terms }) => {
    if (mayBeMonths) return { cause: `${read}, though they look like months.`, advice };
    if (issueDate >= terms.valuationDate - DAYS_ALIKE || looksLikeDate(table.cell(cells, "maturity"))) return undefined;
    return { cause: `${read}, though they may count from the Issue date.`, advice };
  };
}

/** A title such as `Index-linked gilts`, above the list or a section of it, speaks of each row below it. */
export function titleDoubter(table: Table): Doubter {
  const titleOf = once(() => titlesByRow(table));
  return ({ cells, bond }) => {
    const title = titleOf().get(cells);
    const sign = signsIn(title).find(({ structure, strength }) => strength === "clear" && !hasTermsOf(structure, bond));
    if (!sign || table.isMarkedFixed(cells)) return undefined;
    const cause = `The title above the row suggests that the bond is ${sign.structure}, but it is valued as a plain one.`;
    return { cause, detail: `It says ${show(title)}.` };
  };
}

/** A list's own prices and yields hold on the day that its title gives. */
export function asOfDoubter({ grid, schema }: Table, params: Params): Doubter {
  const from = params.value(KEYS.liquidPriceFrom);
  if (from === "Curve") return undefined;
  const titles = grid
    .slice(0, Math.max(0, schema.headerRow))
    .filter((cells) => /\bas (of|at)\b/i.test(cells.join(" ")));
  const date = dateInTitles(
    titles.map((cells) => ({ cells })),
    { offset: params.dateOffset, order: schema.dateOrderShown },
  );
  if (date === undefined || Math.abs(date - params.valuationTerms().valuationDate) <= DAYS_ALIKE) return undefined;
  const cause = `The list is dated ${isoFromSerial(date)}, but its ${from} is taken as that of the Valuation date.`;
  return () => ({ cause });
}

function titlesByRow({ grid, start }: Table): Map<Cells, string> {
  const titles = new Map<Cells, string>();
  let current: string | undefined;
  grid.forEach((cells, row) => {
    const at = cells.findIndex((cell) => !isBlank(cell));
    const text = cells[at];
    if (typeof text !== "string" || cells.some((cell, i) => i > at && !isBlank(cell))) {
      if (current && row >= start) titles.set(cells, current);
    } else if (signsIn(text).length > 0 && !saysFixedCoupon(text) && text.length <= LONGEST_TITLE) current = text;
    else if (row >= start) current = undefined;
  });
  return titles;
}
