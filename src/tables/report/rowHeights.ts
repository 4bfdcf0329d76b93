// A spreadsheet does not fit a row to its text when it opens a file, so the file states each height.
import type { ReportSheet, RowStyle, SheetRow } from "./sheets";

/** In points. */
const LINE = 13;
const ONE_LINE: Readonly<Partial<Record<RowStyle, number>>> = { title: 26, caption: 28, signature: 28 };
const [USUAL_ROW, MAX_ROW] = [15, 409];
/** A column's width counts digits. The letters of a sentence are narrower, but not those of a bold heading. */
const [LETTERS_PER_WIDTH, BOLD_LETTERS_PER_WIDTH] = [1.1, 1];

export function isWrapped(sheet: ReportSheet, { style, endsInProse }: SheetRow, column: number): boolean {
  return style === "headings" || Boolean(endsInProse) || Boolean(sheet.wrappedColumns?.includes(column));
}

export function printedColumns({ page, columnWidths }: ReportSheet): number {
  return page.columns ?? columnWidths.length;
}

/** Undefined where the usual height will do. */
export function rowHeight(sheet: ReportSheet, row: SheetRow): number | undefined {
  const { style, cells, endsInProse } = row;
  if (style in ONE_LINE) return ONE_LINE[style];
  let lines = 1;
  cells.forEach((value, column) => {
    if (typeof value !== "string" || !isWrapped(sheet, row, column)) return;
    const end = endsInProse && column === cells.length - 1 ? printedColumns(sheet) : column + 1;
    const width = sheet.columnWidths.slice(column, end).reduce((sum, each) => sum + each, 0);
    const perWidth = style === "headings" || style === "total" ? BOLD_LETTERS_PER_WIDTH : LETTERS_PER_WIDTH;
    lines = Math.max(lines, linesOf(value, Math.max(1, width * perWidth - 1)));
  });
  return lines === 1 ? undefined : Math.min(MAX_ROW, USUAL_ROW + (lines - 1) * LINE);
}

export function sheetHeight(sheet: ReportSheet): number {
  return sheet.rows.reduce((sum, row) => sum + (rowHeight(sheet, row) ?? USUAL_ROW), 0);
}

function linesOf(text: string, letters: number): number {
  let [lines, used] = [1, -1];
  for (const { length } of text.split(/\s/)) {
    if (used >= 0 && used + 1 + length > letters) [lines, used] = [lines + 1, -1];
    used += 1 + length;
    // A word that is longer than the line is broken.
    while (used > letters) [lines, used] = [lines + 1, used - letters];
  }
  return lines;
}
