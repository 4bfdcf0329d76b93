import { isoFromSerial, type SerialDate } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import { attempt } from "../faults";
import { unitInHeadings } from "./marketCells";
import { dateOrderShown, looksLikeDate, parseDate, type DateReading } from "../parse/dates";
import { counted } from "../wording";
import type { Unit } from "../parse/numbers";
import { show } from "../parse/text";
import { familiesIn, type Family } from "./curveKinds";
import { quotedCurve, type ColumnChoice, type QuotedCurve } from "./quotedCurve";
import { byDate, dateInTitles, ofValuationDate } from "./tableDates";
import type { CurveTable, Series } from "./tableLayout";

export interface TableContext {
  /** The file or argument, which starts each message. */
  readonly name: string;
  readonly dates: DateReading;
  readonly today?: SerialDate;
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

const GAPS_LISTED = 10;

/** The valuation date's curve. Terms that are dates come as ISO text, which means the same in any block of params. */
export function curveOfDay(table: CurveTable, choice: ColumnChoice, { name, dates, today }: TableContext): CurveOfDay {
  const isDated = table.series.some(({ date }) => date !== undefined);
  const [date, series] = isDated
    ? ofValuationDate(seriesByDate(table, dates, name), today, name)
    : [dateInTitles(table.titles, dates), table.series];
  const curve = quotedCurve(series, choice, name);
  if (curve.points.length === 0) throw new InputError(`${name}: the curve has no values. Fill them in.`);

  const order = dateOrderShown(curve.points.map(({ term }) => term));
  const points = curve.points.map((point) => {
    const reading = { ...dates, orderShown: () => order, centuryFrom: 2000 };
    const day = looksLikeDate(point.term) ? attempt(() => parseDate(point.term, reading)) : undefined;
    return typeof day === "number" ? { ...point, term: isoFromSerial(day) } : point;
  });
  const texts = [...curve.headings, ...table.texts];
  const isStale = date !== undefined && today !== undefined && date !== today;
  const doubt = isStale
    ? `The title of ${name} is dated ${isoFromSerial(date)}, which is not the Valuation date.`
    : undefined;
  return {
    ...curve,
    points,
    date,
    texts,
    family: familyShown(curve.headings[0], table),
    unit: unitInHeadings(texts),
    doubt,
  };
}

export function seriesByDate({ series }: CurveTable, dates: DateReading, name: string): Map<SerialDate, Series[]> {
  return byDate(
    series.map((own) => ({ ...own, row: own.points[0].row })),
    dates,
    name,
  );
}

/** What the column's heading says that its values are, or else the one family that the table's texts mention. */
function familyShown(heading: string, { texts }: CurveTable): Family | undefined {
  const [own] = familiesIn(heading);
  const mentioned = new Set(texts.flatMap((text) => familiesIn(text).slice(0, 1)));
  if (mentioned.has("cds") && (!own || own === "spread")) return "cds";
  return own ?? (mentioned.size === 1 ? [...mentioned][0] : undefined);
}

/** Such as `8 points from "midRate" on 2024-05-03`. */
export function describeCurve({ points, headings, date, gaps }: CurveOfDay): string {
  const column =
    headings.length > 1
      ? ` from the mean of ${headings.map(show).join(" and ")}`
      : headings[0] && ` from ${show(headings[0])}`;
  const day = date === undefined ? "" : ` on ${isoFromSerial(date)}`;
  const lacking = gaps.length > 0 ? `, with no value for ${gaps.slice(0, GAPS_LISTED).map(show).join(", ")}` : "";
  return `${counted(points.length, "point")}${column}${day}${lacking}`;
}
