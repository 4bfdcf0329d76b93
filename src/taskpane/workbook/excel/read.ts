import { InputError } from "../../../../engine/errors";
import type { Cell, Grid } from "../../../tables/cells";
import { checkFileCells, MAX_FILE_ROWS } from "../../../tables/limits";
import { absolute, overlap, splitAddress } from "../addresses";
import type { Cells, DateSystem } from "../workbook";
import { findRange, inExcel } from "./run";

/** Excel on the web refuses an answer of over 5 MB. */
const CELLS_PER_READ = 20_000;
const SHORT_RANGE_CELLS = 5000;
const RANGES_KEPT = 4;
/** SUMIF passes over error cells, where SUM would return one. */
const ANY_NUMBER = "<1E+300";
const SHEET_COLUMNS = 2 ** 14;
const EXTENT = ["address", "rowIndex", "columnIndex", "rowCount", "columnCount"];

export function selection(): Promise<string> {
  return inExcel(async (context) => {
    const selected = context.workbook.getSelectedRange().load(EXTENT);
    const names = context.workbook.names.load(["items/name", "items/formula", "items/visible"]);
    const tables = context.workbook.tables.load("items/name");
    await context.sync();
    const parts = tables.items.map((table) =>
      [table.getRange(), table.getDataBodyRange()].map((own) => own.load("address")),
    );
    const isOneCell = selected.rowCount === 1 && selected.columnCount === 1;
    const { address } = await filledPart(isOneCell ? selected.getSurroundingRegion() : selected, "The selection");
    const table = parts.findIndex((ranges) =>
      ranges.some((own) => (isOneCell ? overlap(own.address, selected.address) : own.address === selected.address)),
    );
    if (table >= 0) return tables.items[table].name;
    // A name follows its cells when rows are inserted, which a remembered address does not.
    const formulas = [address, selected.address].map((cells) => `=${absolute(cells)}`);
    return names.items.find(({ formula, visible }) => visible && formulas.includes(formula))?.name ?? address;
  });
}

export function rangeNames(): Promise<string[]> {
  return inExcel(async (context) => {
    const names = context.workbook.names.load(["items/name", "items/formula", "items/visible"]);
    const tables = context.workbook.tables.load("items/name");
    await context.sync();
    const ranges = names.items.filter(({ formula, visible }) => visible && splitAddress(formula.slice(1)));
    return [...tables.items, ...ranges].map(({ name }) => name);
  });
}

async function filledPart(range: Excel.Range, what: string): Promise<Excel.Range> {
  const filled = range.getUsedRangeOrNullObject(true).load(EXTENT);
  await range.context.sync();
  if (filled.isNullObject) throw new InputError(`${what} is empty. Select the table with its headings.`);
  return filled;
}

/** Keeps the long ranges that it read last, each with its digest, so that a glance need not fetch them again. */
export function rangeReader(): Cells["read"] {
  const kept = new Map<string, { readonly digest: string; readonly grid: Grid }>();

  async function gridOf(range: Excel.Range, isGlance: boolean): Promise<Grid> {
    const { address, rowCount, columnCount } = range;
    if (rowCount * columnCount <= SHORT_RANGE_CELLS) return readInSlices(range);
    const [digest, earlier] = [await digestOf(range), kept.get(address)];
    if (isGlance && earlier?.digest === digest) return earlier.grid;
    const grid = await readInSlices(range);
    kept.delete(address);
    kept.set(address, { digest, grid });
    for (const old of [...kept.keys()].slice(0, -RANGES_KEPT)) kept.delete(old);
    return grid;
  }

  return (text, { isGlance = false } = {}) =>
    inExcel(async (context) => {
      const { range: chosen, name } = await findRange(context, text);
      chosen.load(EXTENT);
      await context.sync();
      const isEndless = chosen.rowCount === MAX_FILE_ROWS || chosen.columnCount === SHEET_COLUMNS;
      const range = isEndless ? await filledPart(chosen, text) : chosen;
      const { address, rowCount, columnCount } = range;
      checkFileCells(rowCount, columnCount, text);
      const reference = name && !isEndless ? name : absolute(address);
      return { label: name ? text : chosen.address, reference, address, grid: await gridOf(range, isGlance) };
    });
}

/** Excel's own sum and count of the range, and its last row, which tells of a new order. An edited text can escape it. */
async function digestOf(range: Excel.Range): Promise<string> {
  const { functions } = range.context.workbook;
  const figures = [functions.sumIf(range, ANY_NUMBER), functions.countA(range)];
  for (const figure of figures) figure.load("value");
  const lastRow = range.getRow(range.rowCount - 1).load("values");
  await range.context.sync();
  return JSON.stringify([figures.map(({ value }) => value), lastRow.values]);
}

async function readInSlices(range: Excel.Range): Promise<Cell[][]> {
  const { rowIndex, columnIndex, rowCount, columnCount } = range;
  const [{ worksheets }, sheetName] = [range.context.workbook, splitAddress(range.address)?.sheet ?? ""];
  const grid: Cell[][] = [];
  let rowsPerRead = Math.ceil(CELLS_PER_READ / columnCount);
  while (grid.length < rowCount) {
    const rows = Math.min(rowsPerRead, rowCount - grid.length);

    const slice = worksheets
      .getItem(sheetName)
      .getRangeByIndexes(rowIndex + grid.length, columnIndex, rows, columnCount);
    slice.load(["values", "valueTypes"]);
    try {
      await range.context.sync();
    } catch (error) {
      // The length of the texts is not known before they are read.
      if (rows === 1 || (error as OfficeExtension.Error).code !== "ResponsePayloadSizeLimitExceeded") throw error;
      rowsPerRead = Math.ceil(rows / 4);
      continue;
    }
    for (const cells of cellsOf(slice)) grid.push(cells);
  }
  return grid;
}

/** Of a range whose `values` and `valueTypes` are loaded. */
export function cellsOf({ values, valueTypes }: Excel.Range): Cell[][] {
  return values.map((row: Cell[], i) =>
    row.map((value, j) => (valueTypes[i][j] === "Error" ? { error: String(value) } : value)),
  );
}

/** The flag itself is a preview API, but DATE gives the system away. */
export function dateSystem(): Promise<DateSystem> {
  return inExcel(async (context) => {
    const secondDayOf1904 = context.workbook.functions.date(1904, 1, 2).load("value");
    await context.sync();
    return secondDayOf1904.value === 1 ? 1904 : 1900;
  });
}

export function areaAtCursor(rows: number, columns: number): Promise<{ address: string; isEmpty: boolean }> {
  return inExcel(async (context) => {
    const area = context.workbook.getActiveCell().getAbsoluteResizedRange(rows, columns).load("address");
    const filled = area.getUsedRangeOrNullObject(true);
    await context.sync();
    return { address: area.address, isEmpty: filled.isNullObject };
  });
}
