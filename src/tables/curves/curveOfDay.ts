// One day's curve out of a published table: its points, or Svensson's parameters.
import { isoFromSerial, type SerialDate } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import type { Cell, Grid } from "../cells";
import { attempt, Fault, once, readAt } from "../faults";
import { dateOrderShown, looksLikeDate, parseDate, tryDate, type DateReading } from "../parse/dates";
import type { Unit } from "../parse/numbers";
import { parseTerm, yearsFromTerm } from "../parse/tenors";
import { isBlank, lettersAndDigits, show } from "../parse/text";
import { familiesIn, spacedWords, type Family } from "./curveKinds";
import { filledRows, isFigure, unitInHeadings, type FilledRow } from "./marketCells";
import { quotedCurve, type WantedColumn, type QuotedCurve } from "./quotedCurve";
import { groupBy, type CurveTable, type Series } from "./tableLayout";

export interface TableContext {
  /** The file or argument, which starts each message. */
  readonly name: string;
  readonly dates: DateReading;
  readonly today?: SerialDate;
  /** `today` is not the Valuation date, so only a curve that bears its date will do. */
  readonly isOtherDay?: boolean;
}

export interface CurveOfDay extends QuotedCurve {
  /** Left out where the table gives none. */
  readonly date?: SerialDate;
  /** The column's headings, and then the table's texts. */
  readonly texts: readonly string[];
  readonly family?: Family;
  /** The unit that those texts state. */
  readonly unit?: Unit;
  readonly doubt?: string;
}

interface SvenssonRow {
  readonly date?: SerialDate;
  /** From 1. */
  readonly row: number;
  /** The four betas and the two taus. */
  readonly values: readonly Cell[];
  readonly unread: readonly string[];
}

const DATES_LISTED = 5;
const DATE_WITHIN = /\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{4}|\d\d?[ -]\p{L}{3,9}[ -]\d{4}|\p{L}{3,9} \d\d?, \d{4}/gu;
const SVENSSON_HEADINGS = ["beta0", "beta1", "beta2", "beta3", "tau1", "tau2"];
/** These are published in the same layouts as the curves that a valuation needs. */
const OTHER_SUBJECTS = /^(?!.*\bnominal\b).*\b(real(?![- ]?(time|estate))|inflation|break-?even|tips|upfront)\b/;
const ROWS_SEARCHED = 40;

/** Purchases ask one table for many days. */
const daysOfTable = new WeakMap<CurveTable, { dates: DateReading; days: Map<SerialDate, Series[]> }>();

/** Terms that are dates come as ISO text, which means the same in any block of params. */
export function curveOfDay(table: CurveTable, choice: WantedColumn, context: TableContext): CurveOfDay {
  const { name, dates, today } = context;
  const isDated = table.series.some(({ date }) => date !== undefined);
  const [date, series] = isDated
    ? ofDay(seriesByDate(table, dates, name), context)
    : [dateInTitles(table.titles, dates), table.series];
  if (!isDated && context.isOtherDay) ofDay(new Map(date === undefined ? [] : [[date, series]]), context);
  const curve = quotedCurve(series, choice, name);
  if (curve.points.length === 0) throw new InputError(`${name}: the curve has no values. Fill them in.`);

  const order = dateOrderShown(curve.points.map(({ term }) => term));
  const points = curve.points.map((point) => {
    const reading = { ...dates, orderShown: () => order, centuryFrom: 2000 };
    const day = looksLikeDate(point.term) ? tryDate(point.term, reading) : undefined;
    return typeof day === "number" ? { ...point, term: isoFromSerial(day) } : point;
  });
  const texts = [...curve.headings, ...table.texts];
  const isStale = date !== undefined && today !== undefined && date !== today;
  return {
    ...curve,
    points,
    date,
    texts,
    unread: [...curve.unread, ...table.aside],
    family: familyShown(curve.headings[0], table),
    unit: unitInHeadings(texts),
    doubt: isStale
      ? `The title of ${name} is dated ${isoFromSerial(date)}, which is not the Valuation date.`
      : (otherSubjectDoubt(texts, name) ?? secondCurveDoubt(series, context)),
  };
}

function otherSubjectDoubt(texts: readonly string[], name: string): string | undefined {
  const text = texts.find((own) => OTHER_SUBJECTS.test(spacedWords(own)));
  return text && `The table ${name} says ${show(text)}, but is read as a curve of nominal rates or of running spreads.`;
}

/** Two curves one under the other show by tenors that rise, and then start again after a break in the rows. */
function secondCurveDoubt(
  [{ points }]: readonly Series[],
  { name, dates, today = 0 }: TableContext,
): string | undefined {
  const years = points.map(({ term }) => Number(attempt(() => yearsFromTerm(parseTerm(term, dates), () => today))));
  const fall = years.findIndex((own, i) => own < years[i - 1]);
  const step = (i: number): number => points[i].row - points[i - 1].row;
  if (fall < 2 || step(fall - 1) !== 1 || step(fall) < 2) return undefined;
  return `The tenors of ${name} start again in row ${points[fall].row}, as a second curve's would, and all are read as one curve.`;
}

export function seriesByDate(table: CurveTable, dates: DateReading, name: string): Map<SerialDate, Series[]> {
  const known = daysOfTable.get(table);
  if (known?.dates === dates) return known.days;
  const rows = table.series.map((own) => ({ ...own, row: own.points[0].row }));
  const days = byDate(rows, dates, name);
  daysOfTable.set(table, { dates, days });
  return days;
}

/** What the column's heading says that its values are, or else the one family that the table's texts mention. */
function familyShown(heading: string, { texts }: CurveTable): Family | undefined {
  const [own] = familiesIn(heading);
  const mentioned = new Set(texts.flatMap((text) => familiesIn(text).slice(0, 1)));
  if (mentioned.has("cds") && (!own || own === "spread")) return "cds";
  return own ?? (mentioned.size === 1 ? [...mentioned][0] : undefined);
}

function svenssonColumns(cells: readonly Cell[]): number[] {
  const names = cells.map((cell) => typeof cell === "string" && lettersAndDigits(cell));
  return SVENSSON_HEADINGS.map((heading) => names.indexOf(heading));
}

/** The index of the row of Svensson's headings, or −1 where the table is of another kind. */
export function svenssonHeader(grid: Grid): number {
  return grid.slice(0, ROWS_SEARCHED).findIndex((cells) => !svenssonColumns(cells).includes(-1));
}

/** Central banks publish Svensson's parameters with a row for each day. */
export function svenssonOfDay(grid: Grid, context: TableContext): SvenssonRow {
  const { name, dates } = context;
  const top = svenssonHeader(grid);
  const [header, columns] = [grid[top], svenssonColumns(grid[top])];
  const headed = header.findIndex((cell) => /\b((asof)?date|(time)?period|day)\b/.test(spacedWords(String(cell))));
  const dateColumn = Math.max(0, headed);
  const unread = header.flatMap((cell, i) =>
    isBlank(cell) || i === dateColumn || columns.includes(i) ? [] : String(cell),
  );
  const body = filledRows(grid, name)
    .filter(({ row, cells }) => row > top + 1 && columns.some((column) => isFigure(cells[column])))
    .map(({ row, cells }) => ({
      row,
      date: cells[dateColumn],
      values: columns.map((column) => cells[column] ?? null),
    }));
  if (body.length === 0)
    throw new InputError(`${name}: no row holds Svensson's parameters. Put them under their headings.`);
  const isUndated = body.length === 1 && columns.includes(dateColumn);
  if (isUndated && !context.isOtherDay) return { ...body[0], date: undefined, unread };
  const [date, [first, ...repeats]] = ofDay(byDate(isUndated ? [] : body, dates, name), context);
  const other = repeats.find(({ values }) => values.some((value, i) => value !== first.values[i]));
  if (other)
    throw new InputError(`${name}: rows ${first.row} and ${other.row} give different curves for one day. Keep one.`);
  return { ...first, date, unread };
}

/** The items of each day, by rising date. */
function byDate<T extends { readonly date?: Cell; readonly row: number }>(
  items: readonly T[],
  stated: DateReading,
  name: string,
): Map<SerialDate, T[]> {
  const reading = { ...stated, orderShown: once(() => dateOrderShown(items.map(({ date }) => date))) };
  const days = groupBy(items, ({ date, row }) => readAt(`${name} row ${row}, date`, () => parseDate(date, reading)));
  return new Map([...days].sort(([a], [b]) => a - b));
}

/** The wanted day's items, or the only day's where none is wanted. */
function ofDay<T>(days: Map<SerialDate, T>, { today, name, isOtherDay }: TableContext): [SerialDate, T] {
  const wanted = today ?? (days.size === 1 ? [...days.keys()][0] : NaN);
  const found = days.get(wanted);
  if (found !== undefined) return [wanted, found];

  const dates = [...days.keys()];
  const [before, after] = [dates.findLast((date) => !(date > wanted)), dates.find((date) => date > wanted)];
  const nearest = [before, after].flatMap((date) => (date === undefined ? [] : [isoFromSerial(date)]));
  const isLong = dates.length > DATES_LISTED;
  const held = isLong
    ? `${dates.length} days from ${isoFromSerial(dates[0])} to ${isoFromSerial(dates[dates.length - 1])}`
    : dates.map(isoFromSerial).join(", ") || "the Valuation date";
  const only = `only for ${held}.${isLong ? ` The nearest: ${nearest.join(" and ")}.` : ""}`;
  if (isOtherDay)
    throw new Fault(
      `${name}: the table has no curve for ${isoFromSerial(wanted)}, ${only} Add that day's curve, with its date.`,
    );
  const message =
    today === undefined
      ? `the table has curves for ${held}. Give the Valuation date, which chooses one.`
      : `the table has no curve for the Valuation date, ${isoFromSerial(today)}, ${only} ` +
        "Give that day's curve, or change the Valuation date.";
  throw new Fault(
    `${name}: ${message}`,
    nearest.map((value) => ({ key: "Valuation date", value })),
  );
}

/** The date in a title such as `Swap rates as of 3 May 2024`, where the titles give just one, and clearly. */
export function dateInTitles(
  titles: readonly Pick<FilledRow, "cells">[],
  reading: DateReading,
): SerialDate | undefined {
  const cells = titles.flatMap(({ cells }) =>
    cells.flatMap((cell): Cell[] =>
      looksLikeDate(cell) ? [cell] : typeof cell === "string" ? (cell.slice(0, 400).match(DATE_WITHIN) ?? []) : [],
    ),
  );
  const dates = new Set(cells.map((cell) => attempt(() => parseDate(cell, reading))));
  const [date] = dates;
  return dates.size === 1 && !(date instanceof InputError) ? date : undefined;
}
