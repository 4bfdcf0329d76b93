// An unread column that looks like a term of the bond keeps the rows that it affects from being OK.
import type { SerialDate } from "../../../../engine/dates/serial";
import type { Cell } from "../../cells";
import type { Doubt } from "../../doubts";
import { attempt, MendableError, once } from "../../faults";
import { KEYS } from "../../params/keys";
import type { Params } from "../../params/params";
import { parseDate } from "../../parse/dates";
import { tryQuantity } from "../../parse/numbers";
import { isEmpty, isPlaceholder, MAX_VALUE_LENGTH, show } from "../../parse/text";
import { columnFix, NO_COLUMN, referenceTo, saysNone, showFix } from "../columnKeys";
import { isGiven, isLikelyDate, mostly, sampleOf } from "../content";
import type { Descriptions } from "../descriptions";
import { fieldName, isAmong, SPECIAL_TERMS } from "../fields";
import { meaningOf, nearlyMeans, type Column } from "../headings";
import type { Layout } from "../layout";
import { dateReadings, type Table } from "../table";
import { COUPON_LIKENESSES } from "./couponLikenesses";
import type { Likeness } from "./likeness";
import { doubtOf, hasTermsOf, type Mark } from "./markings";
import { STRUCTURE_LIKENESSES } from "./structureLikenesses";
import { signsIn } from "./structures";
import type { CheckedRow } from "./subject";

export interface UnreadColumns {
  readonly columns: readonly Column[];
  /** The term that a column looks like, if any. */
  resemblance(column: Column): string | undefined;
  /** Those that hold dates, by what a key calls them. */
  dateColumns(): { heading: string; dateIn: (cells: readonly Cell[]) => SerialDate | undefined }[];
  /** Throws for a floater beside a column headed Floor. `marks` are those that the row has already answered for. */
  doubtsOf(row: CheckedRow, marks: readonly Mark[]): Doubt[];
}

const NO = /^\s*(n|no|false|nein|non|falso|falsch|faux|0*[.,]?0+ ?(%|bps?)?)\s*$/i;
/** These name something other than the bond, or the rate that it is compared with. */
const OF_SOMETHING_ELSE =
  /fund|portfolio|account|book|strategy|issuer|parent|guarantor|counterparty|broker|manager|custod|curve|hedge|sector|industry/;
/** A column has the first that fits it. */
const LIKENESSES = [...STRUCTURE_LIKENESSES, ...COUPON_LIKENESSES];
const WORDED = ["couponsPerYear", "dayCount", "callStyle", "repayments"] as const;
const MAX_SAMPLED_FOR_LIKENESS = 30;

/** The columns that hold no field, and are not searched as types, names or flags. */
function unreadOf({ all, columns }: Layout, { types, names, flags }: Descriptions): Column[] {
  const { yieldToWorst: _yield, discountMargin: _margin, ...others } = columns;
  const read = new Set([...Object.values(others), ...types, ...names, ...flags].map(({ index }) => index));
  return all.filter(({ index }) => !read.has(index));
}

export function unreadColumns(table: Table, layout: Layout, descriptions: Descriptions, params: Params): UnreadColumns {
  const columns = unreadOf(layout, descriptions);
  const likenesses = new Map(columns.map((column) => [column, likenessOf(column, table, layout, params)]));
  const suspects = columns.flatMap((column) => {
    const likeness = likenesses.get(column);
    return likeness
      ? [{ column, likeness, doubt: once(() => doubtAbout(column, likeness, layout, canBeRead(column, likeness))) }]
      : [];
  });
  const searched = saysNone(layout.keys.get("type"))
    ? []
    : columns.filter((column) => !OF_SOMETHING_ELSE.test(column.stem));
  const floorIsKeyed = layout.keys.has("indexFloor") || layout.keys.has("couponFloor");
  const bareFloor = floorIsKeyed ? undefined : columns.find(({ stem }) => /^floor(rate)?$/.test(stem));
  const dates = { ...dateReadings(table, params)("lastCouponDate"), centuryFrom: 1980 };

  /** Whether the words in a column are ones that its field takes. */
  function canBeRead({ index }: Column, { field }: Likeness): boolean {
    if (!field || !isAmong(WORDED, field)) return true;
    const context = { dates: () => dates, mark: () => undefined };
    return mostly(
      sampleOf(table.grid, table.start, index),
      (cell) => !(attempt(() => KEYS[field].parse(cell, context)) instanceof Error),
    );
  }

  function dateIn(cell: Cell): SerialDate | undefined {
    const date = attempt(() => parseDate(cell, dates));
    return typeof date === "number" ? date : undefined;
  }

  function doubtsOf(row: CheckedRow, marks: readonly Mark[]): Doubt[] {
    const { cells, bond } = row;
    if (bareFloor && bond.floating && !isEmpty(cells[bareFloor.index]) && !isPlaceholder(cells[bareFloor.index])) {
      throw whichFloor(referenceTo(layout.all, bareFloor));
    }
    const doubts: Doubt[] = [];
    const terms = new Set<string | undefined>();
    const answered = new Set(marks.map(({ structure }) => structure));
    for (const { column, likeness, doubt } of suspects) {
      const cell = cells[column.index];
      if (!isGiven(cell) || NO.test(String(cell).slice(0, MAX_VALUE_LENGTH)) !== Boolean(likeness.isDenial)) continue;
      const isAnswered =
        likeness.structure && answered.has(likeness.structure) && !hasTermsOf(likeness.structure, bond);
      if (isAnswered || terms.has(likeness.field ?? likeness.term)) continue;
      if (!likeness.affects({ cell, number: tryQuantity(cell)?.value ?? NaN, date: () => dateIn(cell) }, row)) continue;
      terms.add(likeness.field ?? likeness.term);
      if (likeness.structure) answered.add(likeness.structure);
      for (const { structure } of signsIn(cell)) answered.add(structure);
      doubts.push({ ...doubt(), detail: `This row has ${show(cell)}.` });
    }
    for (const { heading, index } of searched) {
      for (const { structure, strength } of signsIn(cells[index])) {
        if (strength !== "clear" || answered.has(structure) || hasTermsOf(structure, bond)) continue;
        answered.add(structure);
        doubts.push(doubtOf({ structure, heading, cell: cells[index] }));
      }
    }
    return doubts;
  }

  const dateColumns: UnreadColumns["dateColumns"] = () =>
    columns
      .filter(({ index }) => mostly(sampleOf(table.grid, table.start, index), isLikelyDate))
      .map((column) => ({ heading: referenceTo(layout.all, column), dateIn: (cells) => dateIn(cells[column.index]) }));

  return { columns, dateColumns, resemblance: (column) => likenesses.get(column)?.term, doubtsOf };
}

function likenessOf(column: Column, table: Table, { keys, columns }: Layout, params: Params): Likeness | undefined {
  const meaning = column === columns.yieldToWorst || column === columns.discountMargin ? undefined : meaningOf(column);
  // A column that a better heading has displaced is no term in disguise, but may hold a rate that the other lacks.
  const isRate = meaning?.field === "coupon" || meaning?.field === "margin";
  if (meaning && (keys.has(meaning.field) || (columns[meaning.field] && !isRate))) return undefined;
  const heading = wordsOf(column.heading);
  const sample = once(() => sampleOf(table.grid, table.start, column.index).slice(0, MAX_SAMPLED_FOR_LIKENESS));
  const likeness = LIKENESSES.find(({ fits }) => fits(heading, sample)) ?? (meaning ? undefined : misspeltTerm(column));
  const field = likeness?.field;
  if (!likeness || !field) return likeness;
  const isSettled =
    keys.has(field) ||
    (columns[field] && !likeness.besideField && !isRate) ||
    (field === "coupon" && params.entry(KEYS.coupon));
  return isSettled ? undefined : likeness;
}

function misspeltTerm(column: Column): Likeness | undefined {
  const field = [...SPECIAL_TERMS, "extraSpread" as const].find((field) => nearlyMeans(column, field));
  // Settlement date is two letters from Settlement days, and no slip.
  if (field === "settlementDays" && /dates?$/.test(column.stem)) return undefined;
  return field && { term: `a slip for ${fieldName(field)}`, field, fits: () => true, affects: () => true };
}

/** `NAME_COUPON_PERIOD` and `nameCouponPeriod` are both `name coupon period`. */
function wordsOf(heading: string): string {
  return heading
    .slice(0, MAX_VALUE_LENGTH)
    .replace(/([a-z])([A-Z\d])/g, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
}

function doubtAbout(
  column: Column,
  { term, field, advice }: Likeness,
  { all, columns }: Layout,
  canBeRead: boolean,
): Doubt {
  const reference = referenceTo(all, column);
  const unread = `The column ${show(reference)} is not read, and looks like ${term}`;
  if (advice) return { cause: `${unread}. ${advice}` };
  if (!field || columns[field]) return { cause: `${unread}.` };
  const ignore = columnFix(field, NO_COLUMN);
  if (!canBeRead) {
    return {
      cause: `${unread}. Its values are not ones that ${fieldName(field)} takes. Give that term otherwise, and add ${showFix(ignore)} to params.`,
      fixes: [ignore],
    };
  }
  const read = columnFix(field, reference);
  return {
    cause: `${unread}. Add ${showFix(read)} to params to read it, or ${showFix(ignore)} to leave it.`,
    fixes: [read, ignore],
  };
}

function whichFloor(heading: string): MendableError {
  const fixes = [columnFix("indexFloor", heading), columnFix("couponFloor", heading)];
  return new MendableError(
    `${heading}: a floor can be on the index or on the whole coupon. Head the column Index floor or Coupon floor, ` +
      `or add ${fixes.map(showFix).join(" or ")} to params.`,
    fixes,
  );
}
