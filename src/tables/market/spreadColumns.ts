import { toThreeFigures } from "../../../engine/calibration/fit";
import { InputError } from "../../../engine/errors";
import { BP } from "../../../engine/units";
import type { Grid } from "../cells";
import { chooseHeadings, midOf } from "../curves/quotedCurve";
import { mayBeFormattedAsPercent, SPREAD_UNIT_FIX, spreadUnitOf, type BareValue } from "../curves/units";
import { readAt, once } from "../faults";
import type { Key } from "../params/key";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";
import { dateOrderShown, type DateReading } from "../parse/dates";
import { fractionFrom, parseLabel, parseQuantity, type Quantity, type Unit } from "../parse/numbers";
import { isBlank, isEmpty, type MaybeCell } from "../parse/text";
import { filledRows, isFigure, isGap, typicalSize, unitInHeadings, type FilledRow } from "../curves/marketCells";

export interface SpreadRange {
  /** The argument's name, which starts each message. */
  readonly name: string;
  /** What its first column holds. */
  readonly times: string;
  /** The key that names the column of spreads. */
  readonly columnKey: Key<string>;
}

export interface SpreadRow {
  readonly place: string;
  /** The date or maturity, unread. */
  readonly time: MaybeCell;
  /** As a fraction. */
  readonly spread: number;
}

interface Columns {
  readonly timeColumn: number;
  /** One, or a bid and an ask. */
  readonly spreadColumns: readonly number[];
  readonly unit?: Unit;
  readonly body: readonly FilledRow[];
}

const TIME_HEADING = /^(dates?|data|datum|day|years?|tenor|term|maturity|time|observationdate|asof(date)?|tradedate)$/;
const LIKELY = { leastOfLargest: 0.1 * BP, mostOfMedian: 0.5, most: 2 };

/** A spread as its cell gives it. */
export type QuotedSpread = Omit<SpreadRow, "spread"> & Quantity & BareValue;

/** The rows of a range of times and spreads that have a spread, and how to read the dates among the times. */
export function readSpreadRows(
  grid: Grid,
  range: SpreadRange,
  params: Params,
): { rows: SpreadRow[]; dates: DateReading } {
  const { timeColumn, spreadColumns, unit, body } = findColumns(filledRows(grid, range.name), range, params);
  const quoted = body.flatMap(({ row, cells }): QuotedSpread[] => {
    const [time, sides] = [cells[timeColumn], spreadColumns.map((column) => cells[column])];
    // A note under the table has a 0 beside it on desktop Excel.
    if (sides.some((cell) => isGap(cell) || (cell === 0 && (sides.length > 1 || !isFigure(time))))) return [];
    const place = `${range.name} row ${row}`;
    const quantity = readAt(`${place}, spread`, () => midOf(sides.map((cell) => parseQuantity(cell))));
    return [{ place, time, isNumberCell: typeof sides[0] === "number", ...quantity }];
  });
  const rows = spreadsAsFractions(quoted, unit, range, params);
  const orderShown = once(() => dateOrderShown(rows.map(({ time }) => time)));
  return { rows, dates: { ...params.statedDateReading(), orderShown } };
}

export function spreadsAsFractions(
  quoted: readonly QuotedSpread[],
  inHeading: Unit | undefined,
  range: SpreadRange,
  params: Params,
): SpreadRow[] {
  const bare = quoted.filter(({ unit }) => !unit);
  // One key serves both ranges, so it yields to a heading. It still says whether cells under % hold fractions.
  const key = params.optional(KEYS.spreadUnit);
  const inParams =
    !inHeading || (inHeading === "percent" && key !== "bp" && mayBeFormattedAsPercent(bare)) ? key : undefined;
  const bareUnit = once(() => readAt(range.name, () => spreadUnitOf(bare, inHeading, inParams)));
  const rows = quoted.map(({ place, time, value, unit }) => ({
    place,
    time,
    spread: fractionFrom(value, unit ?? bareUnit()),
  }));
  checkSizes(rows, range);
  return rows;
}

function findColumns(rows: readonly FilledRow[], { name, times, columnKey }: SpreadRange, params: Params): Columns {
  const hasPair = ({ cells }: FilledRow): boolean => cells.filter(isFigure).length > 1;
  const firstPair = rows.some(hasPair) ? rows.findIndex(hasPair) : rows.length;
  const top = rows.slice(0, firstPair).findLastIndex(({ cells }) => !cells.some(isFigure));
  const body = rows.slice(top + 1);
  const header = rows[top]?.cells ?? [];
  const titles = rows.slice(0, Math.max(0, top)).flatMap(({ cells }) => cells);

  const used = new Set<number>();
  for (const { cells } of body) cells.forEach((cell, column) => isFigure(cell) && used.add(column));
  header.forEach(
    (cell, column) => !isBlank(cell) && body.some(({ cells }) => !isEmpty(cells[column])) && used.add(column),
  );
  const columns = [...used].sort((a, b) => a - b);
  // A column of zeros has no figure in it.
  if (columns.length === 1 && body.some(({ cells }) => cells[columns[0] + 1] === 0)) columns.push(columns[0] + 1);
  if (columns.length < 2) throw new InputError(`${name}: give two columns, ${times} and spreads, under a heading.`);

  const stemAt = (column: number): string => parseLabel(typeof header[column] === "string" ? header[column] : "").stem;
  const timeColumn = columns.find((column) => TIME_HEADING.test(stemAt(column))) ?? columns[0];
  const others = columns.filter((column) => column !== timeColumn);
  const withFigures = others.filter((column) => body.some(({ cells }) => isFigure(cells[column])));
  const candidates = withFigures.length > 0 ? withFigures : others;
  const headings = candidates.map((column) =>
    isBlank(header[column]) ? `column ${column + 1}` : String(header[column]),
  );
  const choice = { key: columnKey.name, wanted: params.optional(columnKey), family: "spread" } as const;
  const chosen = readAt(name, () => chooseHeadings(headings, choice));
  const spreadColumns = chosen.map((heading) => candidates[headings.indexOf(heading)]);
  const unit = unitInHeadings([...spreadColumns.map((column) => header[column]), header[timeColumn], ...titles]);
  return { timeColumn, spreadColumns, unit, body };
}

function checkSizes(rows: readonly SpreadRow[], { name, times }: SpreadRange): void {
  if (rows.length === 0) throw new InputError(`${name}: the range holds no spread. Give ${times} and spreads.`);
  const largest = rows.reduce((most, { spread }) => Math.max(most, Math.abs(spread)), 0);
  const typical = typicalSize(rows.map(({ spread }) => spread));
  if ((largest > 0 && largest < LIKELY.leastOfLargest) || typical > LIKELY.mostOfMedian) {
    throw new InputError(
      `${name}: spreads near ${toThreeFigures(typical / BP)} bp are almost surely in the wrong unit. ${SPREAD_UNIT_FIX}`,
    );
  }
  const odd = rows.find(({ spread }) => Math.abs(spread) > LIKELY.most);
  if (odd)
    throw new InputError(`${odd.place}: a spread of ${toThreeFigures(odd.spread * 100)}% is not likely. Check it.`);
}
