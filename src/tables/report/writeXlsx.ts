import type { Cell as XlsxCell, CellStyle, CellValue, MergeRange, RowDef, WriteSheet } from "hucre";
import { writeXlsx } from "hucre/xlsx";
import { serialFromIso } from "../../../engine/dates/serial";
import { xlsxValue } from "../files/xlsxCell";
import { columnLetters } from "./format";
import { DATE_FORMAT, type ReportSheet, type ReportWorkbook, type RowStyle, type SheetRow, type Value } from "./sheets";

const FONT = { name: "Calibri", size: 10 };
const [INK, GREY, TINT, RULE] = ["0F548C", "555555", "E4EEF8", "8A8A8A"].map((rgb) => ({ rgb }));
const ROW_STYLES: Record<RowStyle, CellStyle> = {
  title: { font: { ...FONT, size: 16, bold: true, color: INK } },
  caption: { font: { ...FONT, size: 12, bold: true, color: INK } },
  headings: { font: { ...FONT, bold: true }, fill: { type: "pattern", pattern: "solid", fgColor: TINT } },
  body: { font: FONT },
  total: { font: { ...FONT, bold: true }, border: { top: { style: "thin", color: RULE } } },
  signature: { font: FONT },
  note: { font: { ...FONT, color: GREY } },
};
/** In inches. */
const MARGINS = { top: 0.6, bottom: 0.7, left: 0.5, right: 0.5, header: 0.3, footer: 0.35 };
const POINTS_PER_LINE = 13.2;
const MAX_ROW_POINTS = 409;
/** Column widths count digits, which are a little wider than the letters of a sentence. */
const LETTERS_PER_WIDTH = 1.05;
const ISO_DATE = /^\d{4}-\d{2}-\d{2}$/;

export function xlsxFromReport({ title, footer, sheets }: ReportWorkbook): Promise<Uint8Array> {
  const styles = new Map<string, CellStyle>();
  return writeXlsx({
    sheets: sheets.map((sheet) => writeSheet(sheet, footer, styles)),
    defaultFont: FONT,
    properties: { title, creator: "liqspread" },
  });
}

function writeSheet(sheet: ReportSheet, footer: string, styles: Map<string, CellStyle>): WriteSheet {
  const { name, columnWidths, headingsRow, page } = sheet;
  const cells = new Map<string, Partial<XlsxCell>>();
  const merges: MergeRange[] = [];
  const rowDefs = new Map<number, RowDef>();
  const printedColumns = page.columns ?? columnWidths.length;

  const rows = sheet.rows.map((sheetRow, row) => {
    const last = sheetRow.cells.length - 1;
    if (sheetRow.endsInProse) {
      if (last < printedColumns - 1)
        merges.push({ startRow: row, endRow: row, startCol: last, endCol: printedColumns - 1 });
      rowDefs.set(row, { height: heightOfProse(sheetRow, columnWidths.slice(0, printedColumns)) });
    }
    return sheetRow.cells.map((value, column) => {
      const style = styleOf(sheet, sheetRow, column, styles);
      const written = writtenValue(value, sheetRow.formats?.[column]);
      if (style) cells.set(`${row},${column}`, { value: written, style });
      return written;
    });
  });

  const lastCell = (columns: number): string => `$${columnLetters(columns - 1)}$${rows.length}`;
  return {
    name,
    rows,
    cells,
    merges,
    rowDefs,
    columns: columnWidths.map((width) => ({ width })),
    view: { showGridLines: headingsRow !== undefined || sheet.rows[0]?.style !== "title" },
    ...(headingsRow !== undefined && {
      freezePane: { rows: headingsRow + 1, columns: sheet.frozenColumns ?? 0 },
      autoFilter: { range: `A${headingsRow + 1}:${lastCell(columnWidths.length).replaceAll("$", "")}` },
    }),
    pageSetup: {
      paperSize: "a4",
      orientation: page.orientation,
      fitToPage: true,
      fitToWidth: page.pagesWide ?? 1,
      fitToHeight: page.isOnePage ? 1 : 0,
      margins: MARGINS,
      ...(headingsRow !== undefined && { printTitlesRow: `$${headingsRow + 1}:$${headingsRow + 1}` }),
      ...(page.columns !== undefined && { printArea: `$A$1:${lastCell(page.columns)}` }),
    },
    headerFooter: { oddFooter: `&L&8${footer.replaceAll("&", "&&")}&R&8&A, page &P of &N` },
  };
}

function writtenValue(value: Value, format: string | undefined): CellValue {
  const isDate = format === DATE_FORMAT && typeof value === "string" && ISO_DATE.test(value);
  return isDate ? serialFromIso(value) : xlsxValue(value);
}

/** Equal styles are one object, which keeps a long sheet small in memory. Undefined is the workbook's default. */
function styleOf(
  sheet: ReportSheet,
  { style, cells, formats, endsInProse }: SheetRow,
  column: number,
  styles: Map<string, CellStyle>,
): CellStyle | undefined {
  const format = formats?.[column];
  const isProse = endsInProse && column === cells.length - 1;
  const wrapText = style === "headings" || Boolean(endsInProse) || Boolean(sheet.wrappedColumns?.includes(column));
  const horizontal = format && !isProse ? "right" : formats || endsInProse ? "left" : "general";
  const numFmt = style === "headings" ? undefined : format;
  if (style === "body" && !wrapText && horizontal === "general") return undefined;

  const key = `${style} ${horizontal} ${wrapText} ${numFmt}`;
  const vertical = style === "headings" ? "bottom" : "top";
  // An indent keeps text clear of the figure on its left.
  const indent = horizontal === "left" && formats?.[column - 1] ? 1 : undefined;
  const known = styles.get(key + indent) ?? {
    ...ROW_STYLES[style],
    numFmt,
    alignment: { horizontal, vertical, wrapText, indent },
  };
  styles.set(key + indent, known);
  return known;
}

/** Spreadsheets fit a row's height to wrapped text, but not where the cells are merged. */
function heightOfProse({ cells, style }: SheetRow, widths: readonly number[]): number {
  if (style === "signature") return 2 * POINTS_PER_LINE;
  const lines = cells.map((value, column) => {
    const width =
      column < cells.length - 1 ? widths[column] : widths.slice(column).reduce((sum, each) => sum + each, 0);
    return typeof value === "string" ? Math.ceil(value.length / (width * LETTERS_PER_WIDTH)) : 1;
  });
  return Math.min(MAX_ROW_POINTS, Math.max(1, ...lines) * POINTS_PER_LINE + 1);
}
