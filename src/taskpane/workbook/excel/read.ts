import { columnLetters, type Cell, type Grid } from "../../../tables/cells";
import { checkFileCells, MAX_FILE_ROWS as SHEET_ROWS } from "../../../tables/limits";
import { Store } from "../../state/store";
import { absolute } from "../addresses";
import type { Cells, DateSystem, RangeContent } from "../workbook";
import { EXTENT, filledPart, find, withSpareRows } from "./ranges";
import { AFTER_EDITING, inExcel } from "./run";

/** Excel on the web refuses an answer of over 5 MB. */
const CELLS_PER_READ = 20_000;
const SHEET_COLUMNS = 2 ** 14;
/** A range of up to this many cells is fetched at every glance, in case Excel has raised no event. */
const SHORT_RANGE_CELLS = 500;
const RANGES_KEPT = 8;
/** One paste or recalculation raises many events. */
const QUIET_MS = 200;
/** In the order of ERROR.TYPE, from 1. */
const ERRORS = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A", "#BUSY!", "#SPILL!"];

/** Reads ranges, and from its first read on listens for changes to their sheets. */
export class RangeReader {
  private readonly changes = new Store(0);
  /** How often each sheet that was read has changed since, by its ID. */
  private readonly revisions = new Map<string, number>();
  private readonly kept = new Map<string, { readonly revision: string; readonly grid: Grid }>();
  private isListening = false;
  private listening?: Promise<unknown>;
  private timer?: ReturnType<typeof setTimeout>;

  readonly onChange: Cells["onChange"] = this.changes.subscribe;

  readonly read: Cells["read"] = (text, { isGlance = false } = {}) => {
    // Without events a glance fetches every cell, so nothing is missed.
    this.listening ??= this.listen().catch(() => undefined);
    return inExcel((context) => this.contentOf(context, text, isGlance), isGlance ? AFTER_EDITING : {});
  };

  private async listen(): Promise<void> {
    const hear = async ({ worksheetId }: { readonly worksheetId: string }): Promise<void> => {
      const revision = this.revisions.get(worksheetId);
      if (revision === undefined) return;
      this.revisions.set(worksheetId, revision + 1);
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.changes.set(this.changes.current() + 1), QUIET_MS);
    };
    await inExcel(async ({ workbook: { worksheets } }) => {
      // A formula's new result raises no onChanged.
      for (const event of [worksheets.onChanged, worksheets.onCalculated, worksheets.onDeleted]) event.add(hear);
    }, AFTER_EDITING);
    this.isListening = true;
  }

  private async contentOf(context: Excel.RequestContext, text: string, isGlance: boolean): Promise<RangeContent> {
    const found = await find(context, text);
    if ("constant" in found) return { label: text, reference: text, address: "", grid: [[found.constant]] };
    const { range: chosen, reference, grows } = found;
    chosen.load(EXTENT).worksheet.load("id");
    const { id } = await context.sync(chosen.worksheet);
    this.revisions.set(id, this.revisions.get(id) ?? 0);
    const used = await filledPart(chosen, text);
    const isEndless = chosen.rowCount === SHEET_ROWS || chosen.columnCount === SHEET_COLUMNS;
    const rows = used.rowIndex + used.rowCount - chosen.rowIndex;
    const filled = isEndless
      ? used
      : await context.sync(chosen.getAbsoluteResizedRange(rows, chosen.columnCount).load(EXTENT));
    checkFileCells(filled.rowCount, filled.columnCount, text);
    // On the web a function that is given whole columns fails with #CALC!.
    const { address } = chosen.rowCount === SHEET_ROWS ? await withSpareRows(used) : isEndless ? used : chosen;
    const [grid, hasSpareRows] = [await this.gridOf(filled, id, isGlance), address !== filled.address];
    const notes =
      isEndless || grows ? [] : [...(hasSpareRows ? takenIn(grid, filled) : []), ...(await leftOut(chosen))];
    return {
      label: reference ? text : chosen.address,
      reference: reference && !isEndless ? reference : absolute(address),
      address,
      grid,
      filled: hasSpareRows ? absolute(filled.address) : undefined,
      grows,
      note: notes.join(" ") || undefined,
    };
  }

  private async gridOf(range: Excel.Range, sheetId: string, isGlance: boolean): Promise<Grid> {
    const { kept, isListening } = this;
    const [earlier, revision] = [kept.get(range.address), `${sheetId} ${this.revisions.get(sheetId)}`];
    if (isGlance && earlier?.revision === revision) return earlier.grid;
    const grid = await readCells(range, range.rowCount, range.columnCount);
    if (isListening && range.rowCount * range.columnCount > SHORT_RANGE_CELLS)
      kept.set(range.address, { revision, grid });
    for (const old of [...kept.keys()].slice(0, -RANGES_KEPT)) kept.delete(old);
    return grid;
  }
}

/** What stands in the spare rows after an empty one may be another table. */
function takenIn(grid: Grid, { rowIndex }: Excel.Range): string[] {
  const isEmpty = grid.map((cells) => cells.every((cell) => cell === ""));
  const gap = isEmpty.indexOf(true, isEmpty.indexOf(false));
  const after = gap < 0 ? -1 : isEmpty.indexOf(false, gap);
  if (after < 0) return [];
  return [
    `The cells from row ${rowIndex + after + 1} on are part of this range too. If they are another table, select this one again.`,
  ];
}

async function leftOut(range: Excel.Range): Promise<string[]> {
  const { worksheet, rowIndex, columnIndex, rowCount, columnCount } = range;
  const [row, column] = [rowIndex + rowCount, columnIndex + columnCount];
  if (rowCount * columnCount === 1 || row === SHEET_ROWS || column === SHEET_COLUMNS) return [];
  const neighbours = Object.entries({
    [`Row ${row + 1}, just under`]: worksheet.getRangeByIndexes(row, columnIndex, 1, columnCount),
    [`Column ${columnLetters(column)}, just beside`]: worksheet.getRangeByIndexes(rowIndex, column, rowCount, 1),
  }).map(([where, cells]) => ({ where, filled: cells.getUsedRangeOrNullObject(true) }));
  await range.context.sync();
  const notes = neighbours.filter(({ filled }) => !filled.isNullObject);
  return notes.map(({ where }) => `${where} this range, is filled and is not used.`);
}

/** The cells of a range of that size, in as many requests as Excel needs. */
export async function readCells(range: Excel.Range, rowCount: number, columnCount: number): Promise<Cell[][]> {
  const grid: Cell[][] = [];
  let rowsPerRead = Math.ceil(CELLS_PER_READ / columnCount);
  while (grid.length < rowCount) {
    const rows = Math.min(rowsPerRead, rowCount - grid.length);
    const slice = range.getCell(grid.length, 0).getAbsoluteResizedRange(rows, columnCount);
    try {
      await range.context.sync(slice.load(["values", "valueTypes"]));
    } catch (error) {
      // The length of the texts is not known before they are read.
      if (rows === 1 || (error as OfficeExtension.Error).code !== "ResponsePayloadSizeLimitExceeded") throw error;
      rowsPerRead = Math.ceil(rows / 4);
      continue;
    }
    for (const cells of await cellsOf(slice)) grid.push(cells);
  }
  return grid;
}

/** Errors may be spelt in the user's language, so Excel is asked for the type of each spelling. */
async function cellsOf(range: Excel.Range): Promise<Cell[][]> {
  const { values, valueTypes, context } = range;
  const types = new Map<string, Excel.FunctionResult<number>>();
  valueTypes.forEach((row, i) =>
    row.forEach((type, j) => {
      if (type !== "Error" || types.has(values[i][j])) return;
      types.set(values[i][j], context.workbook.functions.error_Type(range.getCell(i, j)).load("value"));
    }),
  );
  if (types.size > 0) await context.sync();
  const errorOf = (shown: string): Cell => ({ error: ERRORS[Number(types.get(shown)?.value) - 1] ?? shown });
  return values.map((row, i) => row.map((value, j) => (valueTypes[i][j] === "Error" ? errorOf(value) : value)));
}

/** The flag itself is a preview API, but DATE gives the system away. */
export function dateSystem(): Promise<DateSystem> {
  return inExcel(async (context) => {
    const secondDayOf1904 = await context.sync(context.workbook.functions.date(1904, 1, 2).load("value"));
    return secondDayOf1904.value === 1 ? 1904 : 1900;
  }, AFTER_EDITING);
}
