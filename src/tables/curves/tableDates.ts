import { isoFromSerial, type SerialDate } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import type { Cell } from "../cells";
import { readAt, attempt, MendableError, once } from "../faults";
import type { FilledRow } from "./marketCells";
import { dateOrderShown, looksLikeDate, parseDate, type DateReading } from "../parse/dates";
import { groupBy } from "./tableLayout";

export interface Dated {
  readonly date?: Cell;
  /** From 1. */
  readonly row: number;
}

const DATES_LISTED = 5;
const DATE_WITHIN = /\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{4}|\d\d?[ -]\p{L}{3,9}[ -]\d{4}|\p{L}{3,9} \d\d?, \d{4}/gu;

/** The items of each day, by rising date. `name` starts a message. */
export function byDate<T extends Dated>(items: readonly T[], stated: DateReading, name: string): Map<SerialDate, T[]> {
  const reading = { ...stated, orderShown: once(() => dateOrderShown(items.map(({ date }) => date))) };
  const days = groupBy(items, ({ date, row }) => readAt(`${name} row ${row}, date`, () => parseDate(date, reading)));
  return new Map([...days].sort(([a], [b]) => a - b));
}

/** The valuation date's items, or the only day's where no valuation date is given. */
export function ofValuationDate<T>(
  days: Map<SerialDate, T>,
  today: SerialDate | undefined,
  name: string,
): [SerialDate, T] {
  const dates = [...days.keys()];
  const wanted = today ?? (dates.length === 1 ? dates[0] : NaN);
  const found = days.get(wanted);
  if (found !== undefined) return [wanted, found];

  const [before, after] = [dates.findLast((date) => !(date > wanted)), dates.find((date) => date > wanted)];
  const nearest = [before, after].flatMap((date) => (date === undefined ? [] : [isoFromSerial(date)]));
  const held =
    dates.length <= DATES_LISTED
      ? dates.map(isoFromSerial).join(", ")
      : `${dates.length} days from ${isoFromSerial(dates[0])} to ${isoFromSerial(dates[dates.length - 1])}`;
  const nearestAre = dates.length > DATES_LISTED ? ` The nearest: ${nearest.join(" and ")}.` : "";
  const message =
    today === undefined
      ? `the table has curves for ${held}. Give the Valuation date, which chooses one.`
      : `the table has no curve for the Valuation date, ${isoFromSerial(today)}, only for ${held}.${nearestAre} ` +
        "Give that day's curve, or change the Valuation date.";
  throw new MendableError(
    `${name}: ${message}`,
    nearest.map((value) => ({ key: "Valuation date", value })),
  );
}

/** The date in a title such as `Swap rates as of 3 May 2024`, where the titles give just one, and clearly. */
export function dateInTitles(titles: readonly FilledRow[], reading: DateReading): SerialDate | undefined {
  const cells = titles.flatMap(({ cells }) =>
    cells.flatMap((cell): Cell[] =>
      looksLikeDate(cell) ? [cell] : typeof cell === "string" ? (cell.slice(0, 400).match(DATE_WITHIN) ?? []) : [],
    ),
  );
  const dates = new Set(cells.map((cell) => attempt(() => parseDate(cell, reading))));
  const [date] = dates;
  return dates.size === 1 && !(date instanceof InputError) ? date : undefined;
}
