import { serialFromIso } from "../../../engine/dates/serial";
import { columnLetters } from "../cells";
import {
  xlsxFromSheets,
  type CellStyle,
  type MergeRange,
  type NamedRange,
  type RowDef,
  type SheetToWrite,
} from "../files/xlsxWriter";
import { FORMATS } from "../output/columns";
import { isWrapped, printedColumns, rowHeight, sheetHeight } from "./rowHeights";
import type { ReportSheet, ReportWorkbook, RowStyle, SheetRow, Value } from "./sheets";

const FONT = { name: "Calibri", size: 10 };
const [INK, GREY, TINT] = ["0F548C", "555555", "E4EEF8"].map((rgb) => ({ rgb }));
const RULE = { style: "thin", color: { rgb: "8A8A8A" } } as const;
const ROW_STYLES: Record<RowStyle, CellStyle> = {
  title: { font: { ...FONT, size: 16, bold: true, color: INK } },
  caption: { font: { ...FONT, size: 12, bold: true, color: INK } },
  headings: { font: { ...FONT, bold: true }, fill: { type: "pattern", pattern: "solid", fgColor: TINT } },
  body: { font: FONT },
  total: { font: { ...FONT, bold: true }, border: { top: RULE } },
  signature: { font: FONT, border: { bottom: RULE } },
  note: { font: { ...FONT, color: GREY } },
};
/** In inches. */
const MARGINS = { top: 0.6, bottom: 0.7, left: 0.5, right: 0.5, header: 0.3, footer: 0.35 };
const TITLED_TOP = 0.8;
/** In points. */
const MAX_FROZEN_HEIGHT = 120;
/** In percent. */
const SMALLEST_SCALE = 60;
const ISO_DATE = /^\d{4}-\d{2}-\d{2}$/;

export function xlsxFromReport({ title, footer, sheets }: ReportWorkbook): Promise<Uint8Array> {
  const styles = new Map<string, CellStyle>();
  return xlsxFromSheets({
    sheets: sheets.map((sheet) => ({ ...sheetContent(sheet, styles), ...sheetSetup(sheet, footer) })),
    namedRanges: sheets.flatMap(builtInNames),
    defaultFont: FONT,
    properties: { title, creator: "liqspread" },
  });
}

function sheetContent(sheet: ReportSheet, styles: Map<string, CellStyle>): SheetToWrite {
  const cells = new Map<string, { style: CellStyle }>();
  const merges: MergeRange[] = [];
  const rowDefs = new Map<number, RowDef>();
  const lastPrinted = printedColumns(sheet) - 1;
  const rows = sheet.rows.map((sheetRow, row) => {
    const last = sheetRow.cells.length - 1;
    const height = rowHeight(sheet, sheetRow);
    if (height !== undefined) rowDefs.set(row, { height });
    if (sheetRow.endsInProse && last < lastPrinted) {
      merges.push({ startRow: row, endRow: row, startCol: last, endCol: lastPrinted });
      // A merged cell takes its border from each cell under it.
      const style = styleOf(sheet, sheetRow, last, styles);
      for (let column = last + 1; style?.border && column <= lastPrinted; column++)
        cells.set(`${row},${column}`, { style });
    }
    return sheetRow.cells.map((value, column) => {
      const style = styleOf(sheet, sheetRow, column, styles);
      const written = writtenValue(value, sheetRow.formats?.[column]);
      if (style) cells.set(`${row},${column}`, { style });
      return written;
    });
  });
  return { name: sheet.name, rows, cells, merges, rowDefs };
}

function sheetSetup(sheet: ReportSheet, footer: string): Partial<SheetToWrite> {
  const { columnWidths, headingsRow, frozenColumns = 0, page, rows } = sheet;
  return {
    columns: columnWidths.map((width) => ({ width })),
    view: { showGridLines: headingsRow !== undefined || rows[0]?.style !== "title" },
    ...(headingsRow !== undefined && {
      // Freezing headings that lie far down would leave no room to scroll.
      ...(sheetHeight({ ...sheet, rows: rows.slice(0, headingsRow) }) <= MAX_FROZEN_HEIGHT && {
        freezePane: { rows: headingsRow + 1, columns: frozenColumns },
      }),
      autoFilter: { range: rangeOf(headingsRow, rows.length, columnWidths.length).replaceAll("$", "") },
    }),
    pageSetup: {
      paperSize: "a4",
      orientation: page.orientation,
      ...(page.isTooWide
        ? { scale: SMALLEST_SCALE }
        : { fitToPage: true, fitToWidth: 1, fitToHeight: page.isOnePage ? 1 : 0 }),
      margins: { ...MARGINS, ...(page.title && { top: TITLED_TOP }) },
      showRowColHeaders: page.printsRowNumbers,
    },
    headerFooter: {
      oddHeader: page.title ? `&L&14&B${page.title}` : "&R&8&A",
      oddFooter: `&L&8${footer.replaceAll("&", "&&")}&R&8Page &P of &N`,
    },
  };
}

/** The library would write these itself, but without the quotation marks that a sheet's name with a space needs. */
function builtInNames({
  name,
  headingsRow,
  frozenColumns,
  titleColumn,
  page,
  rows,
  columnWidths,
}: ReportSheet): NamedRange[] {
  const named = (builtIn: string, ...ranges: string[]): NamedRange => ({
    name: `_xlnm.${builtIn}`,
    range: ranges.map((range) => `'${name}'!${range}`).join(","),
    scope: name,
  });
  const printArea = page.columns === undefined ? [] : [named("Print_Area", rangeOf(0, rows.length, page.columns))];
  if (headingsRow === undefined) return printArea;
  const [first, last] = [titleColumn ?? 0, titleColumn ?? (frozenColumns ?? 0) - 1];
  const titleColumns = last < 0 ? [] : [`$${columnLetters(first)}:$${columnLetters(last)}`];
  return [
    named("_FilterDatabase", rangeOf(headingsRow, rows.length, columnWidths.length)),
    ...printArea,
    named("Print_Titles", ...titleColumns, `$${headingsRow + 1}:$${headingsRow + 1}`),
  ];
}

function rangeOf(firstRow: number, rows: number, columns: number): string {
  return `$A$${firstRow + 1}:$${columnLetters(columns - 1)}$${rows}`;
}

/** Text such as 2026-06-30 under a date format is written as a date. */
function writtenValue(value: Value, format: string | undefined): Value {
  const isDate = format === FORMATS.date && typeof value === "string" && ISO_DATE.test(value);
  return isDate ? serialFromIso(value) : value;
}

/** Equal styles are one object, which keeps a long sheet small in memory. Undefined is the workbook's default. */
function styleOf(
  sheet: ReportSheet,
  row: SheetRow,
  column: number,
  styles: Map<string, CellStyle>,
): CellStyle | undefined {
  const { style, formats, endsInProse } = row;
  const format = formats?.[column];
  const wrapText = isWrapped(sheet, row, column);
  if (style === "body" && !formats && !endsInProse) return undefined;

  const horizontal = format ? "right" : "left";
  const numFmt = style === "headings" ? undefined : format;
  // An indent keeps text clear of the figure on its left.
  const indent = !format && formats?.[column - 1] ? 1 : undefined;
  const key = `${style} ${horizontal} ${wrapText} ${indent} ${numFmt}`;
  const vertical = ["headings", "signature", "caption"].includes(style) ? "bottom" : "top";
  const known = styles.get(key) ?? {
    ...ROW_STYLES[style],
    numFmt,
    alignment: { horizontal, vertical, wrapText, indent },
  };
  styles.set(key, known);
  return known;
}
