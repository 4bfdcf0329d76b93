// Finds the curves in a table as it is published: tenors down or across, one date or many, with titles and notes.
import { widthOf, type Cell, type Grid } from "../cells";
import { tenorInHeading, termUnder, filledRows, isGap, type FilledRow } from "./marketCells";
import { looksLikeDate } from "../parse/dates";
import { parseLabel, tryQuantity } from "../parse/numbers";
import { tryTenor } from "../parse/tenors";
import { isBlank, type MaybeCell } from "../parse/text";
import { spacedWords } from "./curveKinds";

export interface TablePoint {
  /** Years, a tenor or a date, unread. */
  readonly term: Cell;
  readonly value: Cell;
  /** From 1. */
  readonly row: number;
}

/** The values of one column, or of one row where the tenors run across. */
export interface Series {
  readonly heading: string;
  /** The day of the quotes, unread. */
  readonly date?: Cell;
  readonly points: readonly TablePoint[];
}

export interface CurveTable {
  readonly series: readonly Series[];
  /** The rows above the headings. */
  readonly titles: readonly FilledRow[];
  /** Titles, and the headings and labels that all series share. */
  readonly texts: readonly string[];
  readonly runsAcross: boolean;
  /** The headings of the filled columns that no series reads. */
  readonly aside: readonly string[];
}

const ROWS_SEARCHED = 60;
const MAX_YEARS = 100;
/** The likeliest first. A plain Date comes last, as it may be the day of the whole curve. */
const TERM_HEADINGS = [
  /^(tenors?|terms?|tenorin\w+|tenor(years|months|days))$/,
  /^(years?|months?|days?|time|maturity(in)?(years|months|days)?|laufzeit|scadenza)$/,
  /^((maturity|pillar|end|expiry)date|pillar)$/,
];
const CURVE_DATE_HEADING =
  /^((curve|trade|quote|valuation|business|observation|asof)?(date|day)|asof|data|datum|timeperiod)$/;
const UNIT_ONLY = /^[([]?(in )?(%( p\.?a\.?)?|percent|pct|bps?|basis points|years?|months|days)[)\]]?$/i;
const ROW_NUMBER = /^(|id|no|nr|n|row|index)$/;
const NOT_VALUES = /\b(changes?|chg|shift|volume|size|recovery|weights?)\b|^coupon$/;
const START_HEADING = /^(accrual|period)?(start|reset|fixing|effective|from)(date)?$/;

const textOf = (cell: MaybeCell): string => (typeof cell === "string" ? cell.trim() : "");
const stemOf = (cell: MaybeCell): string => parseLabel(textOf(cell)).stem;
const isNumber = (cell: MaybeCell): boolean => !isBlank(cell) && !looksLikeDate(cell) && Boolean(tryQuantity(cell));
const isTerm = (cell: MaybeCell): boolean => Boolean(tryQuantity(cell) ?? tenorInHeading(cell)) || looksLikeDate(cell);
const isLabel = (cell: MaybeCell): boolean =>
  textOf(cell) !== "" && !isGap(cell) && !tryQuantity(cell) && !looksLikeDate(cell);
const labelsIn = (rows: readonly FilledRow[]): string[] =>
  rows.flatMap(({ cells }) => cells.filter(isLabel).map(textOf));

/** Undefined where no tenors with values are found. `name` starts a message. */
export function findCurveTable(grid: Grid, name: string, holdsForwards = false): CurveTable | undefined {
  const rows = withUnitsInHeadings(
    filledRows(grid, name).filter(({ cells }) => !cells.every((cell) => isBlank(cell) || isGap(cell))),
  );
  const columns = [...Array(widthOf(rows.map(({ cells }) => cells))).keys()];
  const across = tenorsAcross(rows, columns);
  // In a forward curve, Reset date | 1M SOFR | 3M SOFR heads two curves, and not a curve for each day.
  const namesIndexes =
    holdsForwards && across?.series.some(({ date, heading }) => date !== undefined && heading !== "");
  return (namesIndexes ? undefined : across) ?? tenorsDown(rows, columns, holdsForwards);
}

/** A row of nothing but units, under the headings, is joined to them. */
function withUnitsInHeadings(rows: readonly FilledRow[]): readonly FilledRow[] {
  const isUnit = (cell: MaybeCell): boolean => UNIT_ONLY.test(textOf(cell));
  const index = rows
    .slice(0, ROWS_SEARCHED)
    .findIndex(({ cells }, i) => i > 0 && cells.some(isUnit) && cells.every((cell) => isBlank(cell) || isUnit(cell)));
  if (index < 0 || rows[index - 1].cells.filter((cell) => !isBlank(cell)).length < 2) return rows;
  const [{ row, cells }, units] = [rows[index - 1], rows[index].cells];
  const joined = cells.map((cell, column) =>
    typeof cell === "string" && isUnit(units[column])
      ? `${cell} (${textOf(units[column]).replace(/[()[\]]/g, "")})`
      : cell,
  );
  return [...rows.slice(0, index - 1), { row, cells: joined }, ...rows.slice(index + 1)];
}

/** By column. Empty where the row is no heading of tenors. */
function tenorsHeadedBy({ cells }: FilledRow, isAlone: boolean): Map<number, { term: Cell; rest: string }> {
  const numbers = [...cells.keys()].filter((column) => isNumber(cells[column]));
  if (numbers.length === 0) {
    const found = [...cells.entries()].flatMap(([column, cell]) => {
      const heading = tenorInHeading(cell);
      return heading ? [[column, { term: heading.tenor, rest: heading.rest }] as const] : [];
    });
    return new Map(new Set(found.map(([, { term }]) => term)).size > 1 ? found : []);
  }
  const label = cells.slice(0, numbers[0]).findLast((cell) => !isBlank(cell));
  const isAxis =
    label === undefined
      ? isAlone
      : [...TERM_HEADINGS, CURVE_DATE_HEADING].some((pattern) => pattern.test(stemOf(label)));
  const counts = numbers.map((column) => tryQuantity(cells[column])?.value ?? NaN);
  const rise = counts.length > 2 && counts.every((count, i) => count > (counts[i - 1] ?? 0));
  const terms = numbers.map((column) => termUnder(textOf(label), cells[column]));
  const areTerms = terms.every((term) => typeof term !== "number" || term <= MAX_YEARS);
  return new Map(isAxis && rise && areTerms ? numbers.map((column, i) => [column, { term: terms[i], rest: "" }]) : []);
}

function tenorsAcross(rows: readonly FilledRow[], columns: readonly number[]): CurveTable | undefined {
  // Bare numbers without a label are tenors only above one row of values, or above rows that start with a date.
  const isAlone = (i: number): boolean => i === 0 && (rows.length === 2 || rows[1]?.cells.some(looksLikeDate));
  const top = rows.slice(0, ROWS_SEARCHED).findIndex((row, i) => tenorsHeadedBy(row, isAlone(i)).size > 0);
  if (top < 0) return undefined;
  const [header, tenors] = [rows[top].cells, tenorsHeadedBy(rows[top], isAlone(top))];
  const body = rows.slice(top + 1).filter(({ cells }) => [...tenors.keys()].some((column) => isNumber(cells[column])));
  const others = columns.filter((column) => !tenors.has(column));
  const holdsTerms = (column: number): boolean =>
    body.every(
      ({ cells }) =>
        tryTenor(cells[column]) ?? (TERM_HEADINGS[0].test(stemOf(header[column])) && isNumber(cells[column])),
    );
  // Under Tenor | 3M Euribor | 6M Euribor, the tenors run down.
  if (body.length === 0 || (body.length > 1 && others.some(holdsTerms))) return undefined;

  const dated = others.filter((column) => body.some(({ cells }) => looksLikeDate(cells[column])));
  const dateColumn = dated.find((column) => CURVE_DATE_HEADING.test(stemOf(header[column]))) ?? dated[0];
  const labelled = others.filter((column) => column !== dateColumn && body.some(({ cells }) => isLabel(cells[column])));
  const isConstant = (column: number, own: readonly FilledRow[]): boolean =>
    own.every(({ cells }) => cells[column] === own[0].cells[column]);
  // A label names a curve only where it tells one day's rows apart. A rating or a name may change from day to day.
  const days = [...groupBy(body, ({ cells }) => cells[dateColumn]).values()];
  const varying = labelled.filter((column) => days.some((own) => !isConstant(column, own)));
  const groups = groupBy([...tenors], ([, { rest }]) => rest);
  const series = body.flatMap(({ row, cells }) =>
    Array.from(groups, ([rest, own]): Series => ({
      heading: [rest, ...varying.map((column) => textOf(cells[column]))].join(" ").trim(),
      date: dateColumn === undefined ? undefined : (cells[dateColumn] ?? null),
      points: own.map(([column, { term }]) => ({ term, value: cells[column] ?? null, row })),
    })),
  );
  const titles = rows.slice(0, top);
  const shared = labelled.filter((column) => isConstant(column, body)).map((column) => textOf(body[0].cells[column]));
  const texts = [...shared, textOf(header[others[0]]), ...labelsIn(titles)];
  const aside = filledHeadings(header, body, others, [dateColumn, ...varying, ...labelled.slice(0, 1)]);
  return { series, titles, texts, runsAcross: true, aside };
}

function filledHeadings(
  header: readonly Cell[],
  body: readonly FilledRow[],
  columns: readonly number[],
  read: readonly (number | undefined)[],
): string[] {
  const isRead = new Set(read);
  return columns
    .filter((column) => !isRead.has(column) && body.some(({ cells }) => !isBlank(cells[column])))
    .map((column) => textOf(header[column]));
}

function tenorsDown(
  rows: readonly FilledRow[],
  columns: readonly number[],
  holdsForwards: boolean,
): CurveTable | undefined {
  const isPoint = ({ cells }: FilledRow): boolean =>
    cells.some(isNumber) && cells.filter((cell) => !isBlank(cell) && isTerm(cell)).length > 1;
  let start = rows.slice(0, ROWS_SEARCHED).findIndex(isPoint);
  if (start < 0) return undefined;
  // A point with a mistyped tenor or value must not pass for a note, nor the first one for the headings.
  const dateAt = rows[start].cells.findIndex(looksLikeDate);
  const mayBePoint = ({ cells }: FilledRow): boolean =>
    cells.some((cell) => isNumber(cell) || tryTenor(cell)) || looksLikeDate(cells[dateAt]);
  const isLoneTitle = (at: number): boolean =>
    at === 0 && rows[0].cells.filter((cell) => !isBlank(cell)).every(looksLikeDate);
  while (start > 0 && mayBePoint(rows[start - 1]) && !isLoneTitle(start - 1)) start--;
  const [header, titles] = [rows[start - 1]?.cells ?? [], rows.slice(0, Math.max(0, start - 1))];
  const body = rows.slice(start).filter(mayBePoint);
  const mostly = (test: (cell: MaybeCell) => unknown) => (column: number) =>
    body.filter(({ cells }) => test(cells[column])).length >= body.length / 2;

  const withTerms = columns.filter(mostly((cell) => !isBlank(cell) && isTerm(cell)));
  // A forward rate stands at the start of its period, and any other rate at the end.
  const headed = [...(holdsForwards ? [START_HEADING] : []), ...TERM_HEADINGS].flatMap((pattern) =>
    withTerms.filter((column) => pattern.test(stemOf(header[column]))),
  );
  const dated = withTerms.length === 2 ? withTerms.find(mostly(looksLikeDate)) : undefined;
  const termColumn = headed[0] ?? withTerms.find(mostly(tenorInHeading)) ?? dated ?? withTerms[0];
  if (termColumn === undefined) return undefined;
  const others = columns.filter((column) => column !== termColumn && !headed.includes(column));
  // Some terminals keep a tenor's count and its unit in two columns.
  const unitColumn = others.find(mostly((cell) => isLabel(cell) && tryTenor(`1 ${textOf(cell)}`)));
  const termIn = ({ cells }: FilledRow): Cell =>
    unitColumn === undefined
      ? termUnder(textOf(header[termColumn]), cells[termColumn] ?? null)
      : `${cells[termColumn]} ${textOf(cells[unitColumn])}`;

  const dateColumn = others.filter(mostly(looksLikeDate)).find((column) => {
    const isRepeated = new Set(body.map(({ cells }) => cells[column])).size < body.length;
    const heading = stemOf(header[column]);
    // Dates that differ in every row are the tenors' maturities. In a single row, the day of the quote stands first.
    const isDay = isRepeated || (body.length === 1 && column < termColumn);
    return isDay && (heading === "" || CURVE_DATE_HEADING.test(heading));
  });
  const isHeadedAside = (column: number): boolean =>
    textOf(header[column]) !== "" &&
    !parseLabel(textOf(header[column])).unit &&
    (ROW_NUMBER.test(stemOf(header[column])) || NOT_VALUES.test(spacedWords(textOf(header[column]))));
  const countsRows = (column: number): boolean =>
    textOf(header[column]) === "" && body.every(({ cells }, i) => tryQuantity(cells[column])?.value === i);
  const valueColumns = others.filter(
    (column) =>
      !isHeadedAside(column) &&
      !(column < termColumn && countsRows(column)) &&
      body.some(({ cells }) => isNumber(cells[column])),
  );
  if (valueColumns.length === 0) return undefined;

  const labelled = others.filter(mostly(isLabel));
  const cellKey = ({ cells }: FilledRow, keyColumns: readonly (number | undefined)[]): string =>
    JSON.stringify(keyColumns.map((column) => (column === undefined ? null : cells[column])));
  const countOf = (...keyColumns: (number | undefined)[]): number =>
    groupBy(body, (row) => cellKey(row, [dateColumn, termColumn, unitColumn, ...keyColumns])).size;
  // Where a tenor has several values on one day, a column such as Currency tells the curves apart.
  // One that differs in every row names the points instead.
  const namesPoints = (column: number): boolean =>
    countOf() > 1 && groupBy(body, ({ cells }) => cells[column]).size === body.length;
  const nameColumn =
    countOf(...valueColumns) > countOf()
      ? labelled
          .filter((column) => !namesPoints(column))
          .find((column) => countOf(column) > countOf() && countOf(column) === countOf(column, ...valueColumns))
      : undefined;

  const curves = [...groupBy(body, (row) => cellKey(row, [dateColumn, nameColumn])).values()];
  const series = curves.flatMap((own) =>
    valueColumns.map((column): Series => {
      const [{ cells }, isDated] = [own[0], looksLikeDate(header[column])];
      return {
        heading:
          `${nameColumn === undefined ? "" : textOf(cells[nameColumn])} ${isDated ? "" : textOf(header[column])}`.trim(),
        date: isDated ? header[column] : dateColumn === undefined ? undefined : (cells[dateColumn] ?? null),
        points: own.map((row) => ({ term: termIn(row), value: row.cells[column] ?? null, row: row.row })),
      };
    }),
  );
  const shared = labelled.filter((column) => body.every(({ cells }) => cells[column] === body[0].cells[column]));
  const texts = [
    ...shared.map((column) => textOf(body[0].cells[column])),
    textOf(header[termColumn]),
    ...labelsIn(titles),
  ];
  const aside = filledHeadings(header, body, columns, [
    termColumn,
    unitColumn,
    dateColumn,
    nameColumn,
    ...valueColumns,
  ]);
  return { series, titles, texts, runsAcross: false, aside };
}

export function groupBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
