// What every later release relies on to open a report. A change to any of it needs a new REPORT_FORMAT.
import type { ValuePair } from "../../../engine/monthEnd/bridge";
import { columnLetters, isErrorCell, MAX_TEXT_LENGTH, type Cell, type Grid } from "../cells";
import type { SheetValues, Value } from "./sheets";

/** Format 2 adds the lists' schemas, and promises the same cells on every computer. Format 1 is read without them. */
export const REPORT_FORMAT = 2;

export const SHEET = {
  summary: "Summary",
  bonds: "Bonds",
  sensitivity: "Sensitivity",
  challengers: "Challengers",
  challengersByBond: "Challengers by bond",
  change: "Change",
  changeByBond: "Change by bond",
  doubts: "Doubts",
  reading: "Reading",
  terms: "Terms",
  method: "Method",
  list: "Input list",
  schema: "Input schema",
  params: "Input params",
  days: "Input days",
  sources: "Input sources",
  earlierList: "Earlier list",
  earlierSchema: "Earlier schema",
  earlierParams: "Earlier params",
  earlierDays: "Earlier days",
  earlierTotals: "Earlier totals",
  fingerprints: "Fingerprints",
} as const;

/** Rows of the Summary, found by their first cell. */
export const LABEL = {
  format: "Report format",
  version: "liqspread version",
  fingerprint: "Fingerprint",
  daysBooked: "Days booked",
  preparedBy: "Prepared by",
  reviewedBy: "Reviewed by",
} as const;

/** Past the label, these rows are the signers' to fill in. */
export const SIGN_OFF: readonly Value[] = [LABEL.daysBooked, LABEL.preparedBy, LABEL.reviewedBy];

/** Headings by which another release finds the figures of the Bonds sheet and the Summary's totals. */
export const HEADING = {
  row: "Row",
  currency: "Currency",
  days: "Days between sales",
  nominal: "Nominal",
  liquidPrice: "Liquid price",
  spread: "Spread bp",
  calibration: "Calibration spread bp",
  standardError: "Standard error bp",
  liquidValue: "Liquid value",
  illiquidValue: "Illiquid value",
  adjustment: "Adjustment",
} as const;

/** Spreadsheets keep no more when they save. */
const SAVED_DIGITS = 15;

/**
 * A cell as a spreadsheet gives it back after saving. A report is valued from inputs in this form, so that saving it
 * again changes no figure.
 */
export function storable(cell: Cell | undefined): Value {
  if (cell === undefined || cell === "") return null;
  if (isErrorCell(cell)) return storable(cell.error);
  if (typeof cell === "number") return Number.isFinite(cell) ? Number(cell.toPrecision(SAVED_DIGITS)) : "#NUM!";
  if (typeof cell !== "string") return cell;
  // Excel keeps these two as #VALUE! with a note, so they would come back changed.
  if (cell === "#CALC!" || cell === "#SPILL!") return "#VALUE!";
  // XML holds no control character but the tab and the line feed, and no half of a surrogate pair.
  return cell
    .slice(0, MAX_TEXT_LENGTH)
    .replace(/\r\n?/g, "\n")
    .replace(/[^\P{Cc}\t\n]|[\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
}

/** Storable cells, without the empty ones that end a row or the grid. */
export function storableGrid(grid: Grid): Value[][] {
  const rows = grid.map((cells) => withoutEmptyEnd(Array.from(cells, storable), (value) => value === null));
  return withoutEmptyEnd(rows, (values) => values.length === 0);
}

function withoutEmptyEnd<Item>(items: Item[], isEmpty: (item: Item) => boolean): Item[] {
  while (items.length > 0 && isEmpty(items[items.length - 1])) items.pop();
  return items;
}

export function sheetNamed(sheets: readonly SheetValues[], name: string): SheetValues | undefined {
  return sheets.find((sheet) => sheet.name === name);
}

/** The cell beside `label` in the first column. */
export function valueBeside(sheet: SheetValues | undefined, label: string): Value {
  return sheet?.grid.find(([first]) => first === label)?.[1] ?? null;
}

export interface FoundTable {
  /** The index in the sheet of the first row under the headings. */
  readonly firstRow: number;
  readonly headings: readonly Value[];
  readonly rows: readonly (readonly Value[])[];
}

/** The first table whose headings start with `firstHeading`. It ends at the first row that holds no number. */
export function tableIn(grid: SheetValues["grid"], firstHeading: string): FoundTable {
  const firstRow = grid.findIndex(([first]) => first === firstHeading) + 1;
  const below = firstRow > 0 ? grid.slice(firstRow) : [];
  const end = below.findIndex((cells) => !cells.some((value) => typeof value === "number"));
  return { firstRow, headings: grid[firstRow - 1] ?? [], rows: end < 0 ? below : below.slice(0, end) };
}

export function totalsIn(sheets: readonly SheetValues[]): FoundTable {
  return tableIn(sheetNamed(sheets, SHEET.summary)?.grid ?? [], HEADING.currency);
}

/** Among the totals of an earlier report: that of a currency in the scenario at `place`, from 0. */
export function reportedTotal(totals: Grid, currency: string, place: number): ValuePair | undefined {
  const { headings, rows } = tableIn(storableGrid(totals), HEADING.currency);
  const row = rows.filter(([name]) => (name ?? "") === currency)[place];
  const amount = (heading: string): number => Number(row[headings.indexOf(heading)]);
  return row && { illiquidValue: amount(HEADING.illiquidValue), adjustment: amount(HEADING.adjustment) };
}

/** Such as `Bonds!C7`. Rows and columns count from 0. */
export function addressOf(sheet: string, row: number, column: number): string {
  return `${sheet.includes(" ") ? `'${sheet}'` : sheet}!${columnLetters(column)}${row + 1}`;
}
