// The parts from which the report's sheets are put together.
import type { Cell } from "../cells";
import type { Scenario } from "../freq";
import type { Column } from "../output/columns";
import { HEADING, storable } from "./format";
import type { PageLayout, ReportSheet, RowStyle, SheetRow, Value } from "./sheets";

/** The report shows more decimals of a price or a spread than a worksheet does, and money in whole units. */
export const FORMAT = {
  count: "#,##0",
  days: "General",
  money: "#,##0;-#,##0;0",
  cents: "#,##0.00",
  change: "+#,##0;-#,##0;0",
  price: "0.0000",
  parameter: "0.00000",
  bp: "0.00",
  percent: "0.000%",
  share: "0.0%",
} as const;

/** The labels of a total. Where `freq` gives each bond its own number, there is no single figure to show. */
export const TOTAL_LABELS: readonly Column<{ readonly currency: string; readonly scenario?: Scenario }>[] = [
  { heading: HEADING.currency, valueOf: ({ currency }) => currency },
  { heading: HEADING.days, valueOf: ({ scenario }) => scenario ?? "by bond", format: FORMAT.days },
];

export const BLANK: SheetRow = { style: "body", cells: [] };

const MIN_WIDTH = 9;
const PADDING = 2;
/** A filter's button covers this much of a heading. */
const FILTER_WIDTH = 2;
const TEXT_WIDTH = 44;
/** What fits a portrait page at full size, and a landscape page at the smallest size that can be read. */
const [PORTRAIT_WIDTH, WIDEST_PAGE] = [100, 250];
const BOLD_WIDTH = 1.1;
const MAX_SHRINKING = 1.25;

export function title(text: string): SheetRow {
  return { style: "title", cells: [storable(text)] };
}

/** The rows under a caption, or nothing where there are none. */
export function section(caption: string, rows: readonly SheetRow[]): SheetRow[] {
  return rows.length === 0 ? [] : [{ style: "caption", cells: [storable(caption)] }, ...rows];
}

/** Cells of which the last is a sentence that runs across the page. */
export function prose(style: RowStyle, ...cells: readonly Cell[]): SheetRow {
  return { style, cells: cells.map(storable), endsInProse: true };
}

/** The headings, and a row for each item. `isTotal` picks the rows that stand out. */
export function tableRows<Item>(
  columns: readonly Column<NoInfer<Item>>[],
  items: readonly Item[],
  isTotal?: (item: Item) => boolean | undefined,
): SheetRow[] {
  const formats = columns.map(({ format }) => format);
  return [
    { style: "headings", cells: columns.map(({ heading }) => heading), formats },
    ...items.map((item): SheetRow => ({
      style: isTotal?.(item) ? "total" : "body",
      cells: columns.map((each) => shownValue(each, item)),
      formats,
    })),
  ];
}

/** A column without a format holds text. A number in it, such as an ID, becomes text, so that a long one is not shown as 1.2E+11. */
function shownValue<Item>({ valueOf, format }: Column<Item>, item: Item): Value {
  const cell = valueOf(item);
  return storable(format === undefined && typeof cell === "number" ? String(cell) : cell);
}

/** A sheet that is one long table under a title and notes, with its headings frozen and filtered. */
export function tableSheet(
  name: string,
  heading: string,
  notes: readonly string[],
  table: readonly SheetRow[],
  textWidth = TEXT_WIDTH,
): ReportSheet {
  const above = [title(heading), ...notes.map((note) => prose("note", note))];
  const columnWidths = tableWidths(table, FILTER_WIDTH, textWidth);
  return {
    name,
    columnWidths,
    rows: [...above, ...table],
    headingsRow: above.length,
    wrappedColumns: columnWidths.flatMap((width, index) => (width >= textWidth ? [index] : [])),
    page: pageFor(columnWidths),
  };
}

/** A sheet of sentences and short tables, which fills the width of a page. */
export function textSheet(name: string, rows: readonly SheetRow[]): ReportSheet {
  const widths = tableWidths(rows);
  const spare = Math.max(0, PORTRAIT_WIDTH - totalOf(widths)) / widths.length;
  const columnWidths = widths.map((width) => Math.floor(width + spare));
  return { name, columnWidths, rows, page: pageFor(columnWidths) };
}

/** The sheet with two decimals in its money, for a book whose amounts are as small as prices. */
export function withCents(sheet: ReportSheet): ReportSheet {
  const finer = (format?: string): string | undefined =>
    format === FORMAT.money || format === FORMAT.change ? format.replace(/0(?=;|$)/g, "0.00") : format;
  return { ...sheet, rows: sheet.rows.map((row) => ({ ...row, formats: row.formats?.map(finer) })) };
}

/** A wide sheet is printed in landscape, and a very wide one is printed on several pages side by side. */
export function pageFor(columnWidths: readonly number[]): PageLayout {
  const width = totalOf(columnWidths);
  const orientation = width > MAX_SHRINKING * PORTRAIT_WIDTH ? "landscape" : "portrait";
  return { orientation, isTooWide: width > WIDEST_PAGE };
}

function totalOf(widths: readonly number[]): number {
  return widths.reduce((sum, width) => sum + width, 0);
}

/** Wide enough for every figure as its format shows it, and for the longest word of each heading. */
export function tableWidths(rows: readonly SheetRow[], headingPadding = 0, widest = TEXT_WIDTH): number[] {
  const widths: number[] = [];
  for (const { style, cells, formats } of rows) {
    if (!formats) continue;
    cells.forEach((value, index) => {
      const shown = Math.ceil(shownLength(value, formats[index]) * (style === "total" ? BOLD_WIDTH : 1));
      const length = style === "headings" ? unbrokenLength(String(value)) + headingPadding : shown;
      widths[index] = Math.min(widest, Math.max(widths[index] ?? MIN_WIDTH, length + PADDING));
    });
  }
  return widths;
}

/** A heading wraps between words. One with a date stays on one line, or it would break at a hyphen. */
function unbrokenLength(heading: string): number {
  return /\d-\d/.test(heading) ? heading.length : Math.max(...heading.split(" ").map(({ length }) => length));
}

/** Column widths for an input sheet. A text that is alone in its row, such as a note, runs on over the empty cells. */
export function widthsOf(rows: readonly SheetRow[], widest: number): number[] {
  const widths: number[] = [];
  for (const { style, cells, formats } of rows) {
    cells.forEach((cell, index) => {
      const whole =
        style === "headings" ? unbrokenLength(String(cell)) + FILTER_WIDTH : shownLength(cell, formats?.[index]);
      const length = cells.length === 1 ? 0 : whole;
      widths[index] = Math.min(widest, Math.max(widths[index] ?? MIN_WIDTH, length + PADDING));
    });
  }
  return widths;
}

/** General shows at most this many characters of a number. */
const GENERAL_LENGTH = 11;

function shownLength(value: Value, format?: string): number {
  // Capitals, of which IDs and names are made, are wider than the digits by which a width counts.
  if (typeof value === "string") return Math.ceil(value.length * (/[A-Z]{3}/.test(value) ? 1.15 : 1));
  if (typeof value !== "number") return String(value ?? "").length;
  if (!format || format === FORMAT.days) return Math.min(GENERAL_LENGTH, String(value).length);
  const decimals = /\.(0+)/.exec(format)?.[1].length ?? 0;
  const digits = (format.includes("%") ? 100 * value : value).toFixed(decimals).length;
  return digits + (format.includes(",") ? Math.floor(digits / 3) : 1);
}
