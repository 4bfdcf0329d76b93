import { unzipSync } from "fflate";
import type { CellValue, Sheet as ParsedSheet, SheetFilter, Workbook } from "hucre";
import { cellRef, readXlsx, streamXlsxRows, writeXlsx } from "hucre/xlsx";
import { InputError } from "../../../engine/errors";
import type { Cell, Grid } from "../cells";
import { checkFileCells, MAX_FILE_BYTES } from "../limits";
import { comparable, show } from "../parse/text";
import { xlsxValue } from "./xlsxCell";

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  /** From A1 to the last cell that holds anything. Dates come as ISO text, which means the same in both date systems. */
  readonly grid: Grid;
}

const MS_PER_DAY = 86_400_000;
/** No date of a bond is earlier. A smaller number in a date's format is a coupon or a price that was formatted by accident. */
const FIRST_DATE = Date.UTC(1927, 0, 1);
const TOO_LARGE = /spans \d+ rows/;

export interface WorkbookOptions {
  /** The name of a hidden sheet to read too. */
  readonly alsoHidden?: string;
  readonly maxUnpackedBytes?: number;
}

/** The visible sheets in their order. `name` is for messages. */
export async function sheetsFromXlsx(
  bytes: Uint8Array,
  name: string,
  { alsoHidden, maxUnpackedBytes = MAX_FILE_BYTES }: WorkbookOptions = {},
): Promise<Sheet[]> {
  const sheets: SheetFilter = (sheet) =>
    !(sheet.hidden || sheet.veryHidden) ||
    (alsoHidden !== undefined && comparable(sheet.name) === comparable(alsoHidden));
  try {
    checkUnpackedSize(bytes, maxUnpackedBytes, name);
    const workbook = await readWorkbook(bytes, sheets, name);
    const is1904 = workbook.dateSystem === "1904";
    return workbook.sheets.map((sheet) => ({
      name: sheet.name,
      isHidden: Boolean(sheet.hidden || sheet.veryHidden),
      grid: gridOf(sheet, is1904, name),
    }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name} is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV.`);
  }
}

/** The sheet named `wanted`, or else the first that holds anything. */
export function chosenSheet(
  all: readonly Sheet[],
  name: string,
  wanted?: string,
): { grid: Grid; sheet: string; sheets: string[] } {
  const filled = all.filter(({ grid, isHidden }) => grid.length > 0 && !isHidden);
  const sheets = filled.map((sheet) => sheet.name);
  const chosen = wanted === undefined ? filled[0] : all.find((sheet) => comparable(sheet.name) === comparable(wanted));
  if (chosen && chosen.grid.length > 0) return { grid: chosen.grid, sheet: chosen.name, sheets };
  if (sheets.length === 0) throw new InputError(`${name} is empty. Give a table.`);
  const fault = chosen ? `The sheet ${show(wanted)} of ${name} is empty.` : `${name} has no sheet ${show(wanted)}.`;
  throw new InputError(`${fault} Choose ${sheets.map(show).join(" or ")}.`);
}

/** The library unpacks no part beyond its declared size, but sets no useful limit on their sum. */
function checkUnpackedSize(bytes: Uint8Array, limit: number, name: string): void {
  let total = 0;
  unzipSync(bytes, {
    filter({ originalSize, size, compression }) {
      total += Math.max(originalSize, compression ? 0 : size);
      return false;
    },
  });
  if (total <= limit) return;
  throw new InputError(
    `${name} unpacks to more than the limit of ${Math.round(limit / 2 ** 20)} MB. Split it, or remove columns.`,
  );
}

/** The library refuses a sheet whose formats reach the last row. It is then read again, as far as any value reaches. */
async function readWorkbook(bytes: Uint8Array, sheets: SheetFilter, name: string): Promise<Workbook> {
  try {
    return await readXlsx(bytes, { sheets });
  } catch (error) {
    if (!TOO_LARGE.test(String(error))) throw error;
  }
  let [lastRow, lastColumn] = [0, 0];
  for (const sheet of (await readXlsx(bytes, { sheets, range: "A1:A1" })).sheets) {
    for await (const { index, values } of streamXlsxRows(bytes, { sheet: sheet.name })) {
      const column = values.findLastIndex((value) => value !== null);
      if (column >= 0) [lastRow, lastColumn] = [Math.max(lastRow, index), Math.max(lastColumn, column)];
    }
  }
  checkFileCells(lastRow + 1, lastColumn + 1, name);
  return readXlsx(bytes, { sheets, range: `A1:${cellRef(lastRow, lastColumn)}` });
}

function gridOf({ rows, cells }: ParsedSheet, is1904: boolean, name: string): Grid {
  // A formula that no spreadsheet has calculated must not pass for an empty cell, which would take a default.
  for (const [address, { formula, value }] of cells ?? []) {
    if (formula === undefined || value !== null) continue;
    const [row, column] = address.split(",").map(Number);
    rows[row][column] = "#CALC!";
  }
  const widths = rows.map((values) => values.findLastIndex((value) => value !== null) + 1);
  const [height, width] = [widths.findLastIndex(Boolean) + 1, widths.reduce((widest, own) => Math.max(widest, own), 0)];
  checkFileCells(height, width, name);
  return rows.slice(0, height).map((values) => values.slice(0, width).map((value) => cellFromValue(value, is1904)));
}

function cellFromValue(value: CellValue, is1904: boolean): Cell {
  if (!(value instanceof Date)) return value;
  const time = value.getTime();
  if (Number.isNaN(time)) return { error: "#NUM!" };
  if (time >= FIRST_DATE) return value.toISOString().slice(0, 10);
  // The 1900 system counts a 29 February that never was.
  const dayZero = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, time < Date.UTC(1900, 2, 1) ? 31 : 30);
  // The library keeps whole milliseconds, which are seven decimals of a day.
  return Number(((time - dayZero) / MS_PER_DAY).toFixed(7));
}

/** A workbook of one sheet. */
export function xlsxFromGrid(grid: Grid, sheetName = "liqspread"): Promise<Uint8Array> {
  return writeXlsx({ sheets: [{ name: sheetName, rows: grid.map((cells) => cells.map(xlsxValue)) }] });
}
