import { failureFromError } from "../../../compute/protocol";
import { isErrorCell, MAX_TEXT_LENGTH, type Cell } from "../../../tables/cells";
import { FORMATS } from "../../../tables/output/columns";
import { GENERAL } from "../../sheets/formats";
import { areaOf, type SheetPlan, type Table } from "../../sheets/plan";
import type { TaskContext } from "../../state/task";
import { addressOf, onSheet, splitSheet } from "../addresses";
import type { Surroundings, Workbook } from "../workbook";
import { addChart, styleSheet } from "./appearance";
import { AFTER_EDITING, inExcel, rangeOf } from "./run";

/** Excel on the web refuses a request of over 5 MB, and a character can take several bytes. */
const CHARACTERS_PER_REQUEST = 400_000;
const CHARACTERS_PER_CELL = 40;
const UNFINISHED = "Liquidity Spread has not finished this sheet. If this line stays, delete the sheet.";
const NO_FORMATS = "This Excel misreads the add-in's number formats, so the cells have none. Format them yourself.";

type ExcelValue = string | number | boolean;

/** Writes one sheet at a time, so that no two choose the same name. */
export function sheetWriter(): Workbook["write"] {
  let queue: Promise<unknown> = Promise.resolve();
  return (planFor, task, form = "formulas") => {
    const written = queue.then(async () => {
      const { prefix, warnings } = await functionPrefix();
      const plan = planFor({ ...(await inExcel(takenNames)), prefix, isLive: form === "formulas" });
      const hasFormats = await inExcel((context) => addSheet(context, plan, task), AFTER_EDITING);
      return {
        plan,
        message: `Wrote the sheet ${plan.name}${form === "values" ? ", with values in place of formulas" : ""}.`,
        warnings: [
          ...(plan.warnings ?? []),
          ...(plan.tables.some(({ formulas }) => formulas) ? warnings : []),
          ...(hasFormats ? [] : [NO_FORMATS]),
          ...(await chartWarnings(plan)),
        ],
      };
    });
    queue = written.catch(() => undefined);
    return written;
  };
}

/**
 * The sheet is built behind the active one, since hiding it would clear the user's undo history. One that fails is
 * deleted. Tells whether its cells have their formats.
 */
async function addSheet(context: Excel.RequestContext, plan: SheetPlan, task: TaskContext): Promise<boolean> {
  const { names, worksheets } = context.workbook;
  task.signal.throwIfAborted();
  const sheet = await context.sync(worksheets.add(plan.name));
  const cellAt = (row: number, column = 0): Excel.Range => sheet.getRangeByIndexes(row, column, 1, 1);
  try {
    const hasFormats = await understandsFormats(cellAt(0));
    [UNFINISHED, ...plan.notes].forEach((text, row) => (cellAt(row).values = [[valueOf(text)]]));
    await writeTables(sheet, plan, hasFormats, task);
    styleSheet(sheet, plan);
    await context.sync();

    // The names and formulas come last, so that they are calculated once, on complete inputs.
    task.signal.throwIfAborted();
    for (const table of plan.tables) {
      if (table.name) names.add(table.name, `=${onSheet(plan.name, addressOf(areaOf(table)))}`);
    }
    for (const { row, column, formulas = [] } of plan.tables) {
      for (const own of formulas) cellAt(row + own.row, column + own.column).formulas = [[own.text]];
    }
    if (plan.alarm) cellAt(plan.notes.length + 1).formulas = [[plan.alarm]];
    cellAt(0).values = [[valueOf(plan.title)]];
    sheet.activate();
    return await context.sync(hasFormats);
  } catch (error) {
    await removeSheet(plan).catch(() => undefined);
    throw error;
  }
}

/** Deletes a sheet that was written from the plan, with its names. That clears the user's undo history. */
export function removeSheet({ name, tables }: SheetPlan): Promise<void> {
  return inExcel(async (context) => {
    const { names, worksheets } = context.workbook;
    const own = tables.flatMap((table) => (table.name ? names.getItemOrNullObject(table.name).load("formula") : []));
    const sheet = await context.sync(worksheets.getItemOrNullObject(name));
    for (const item of own) if (!item.isNullObject && splitSheet(item.formula.slice(1)).sheet === name) item.delete();
    if (!sheet.isNullObject) sheet.delete();
  }, AFTER_EDITING);
}

/** Some Excels read a format with the region's separators, and would show 104.578 as 105. It tries one in `cell`. */
async function understandsFormats(cell: Excel.Range): Promise<boolean> {
  cell.numberFormat = [[FORMATS.price]];
  cell.values = [[1.5]];
  const { text } = await cell.context.sync(cell.load("text"));
  cell.numberFormat = [[GENERAL]];
  return /^1\D500$/.test(text[0][0].trim());
}

/** The chart comes last, on a sheet that is already complete and shown, so that its failure costs nothing else. */
async function chartWarnings({ name, chart }: SheetPlan): Promise<string[]> {
  try {
    if (chart) await inExcel((context) => addChart(context.workbook.worksheets.getItem(name), chart), AFTER_EDITING);
    return [];
  } catch (error) {
    return [`The figures are complete, but the chart is not. ${failureFromError(error).message}`];
  }
}

async function takenNames(context: Excel.RequestContext): Promise<Pick<Surroundings, "sheets" | "names">> {
  const { worksheets, names, tables } = context.workbook;
  for (const collection of [worksheets, names, tables]) collection.load("items/name");
  await context.sync();
  return {
    sheets: worksheets.items.map(({ name }) => name),
    names: [...names.items, ...tables.items].map(({ name }) => name),
  };
}

async function writeTables(
  sheet: Excel.Worksheet,
  plan: SheetPlan,
  hasFormats: boolean,
  task: TaskContext,
): Promise<void> {
  const total = plan.tables.reduce((sum, { grid }) => sum + grid.length, 0);
  let [finished, pending] = [0, 0];
  for (const table of plan.tables) {
    const area = areaOf(table);
    sheet.getRangeByIndexes(area.row - 1, area.column, 1, 1).values = [[valueOf(table.caption)]];
    for (let column = 0; hasFormats && table.spareRows && column < area.columns; column++) {
      const format = table.formats?.(area.rows - 1, column) ?? GENERAL;
      const spare = sheet.getRangeByIndexes(area.row + area.rows, area.column + column, table.spareRows, 1);
      // Excel gives a single value to every cell of the range, though its types do not say so.
      if (format !== GENERAL) spare.numberFormat = format as never;
    }
    for (const { row, values, formats, characters } of slicesOf(table)) {
      const range = rangeOf(sheet, { ...area, row: area.row + row, rows: values.length });
      if (hasFormats) range.numberFormat = formats;
      range.values = values;
      finished += values.length;
      if ((pending += characters) < CHARACTERS_PER_REQUEST) continue;
      pending = 0;
      await sheet.context.sync();
      task.signal.throwIfAborted();
      task.onProgress({ finished, total });
    }
  }
}

interface Slice {
  readonly row: number;
  readonly values: ExcelValue[][];
  readonly formats: string[][];
  characters: number;
}

/** The table in pieces that each fit a request. The cells that a formula will fill are left empty. */
function* slicesOf(table: Table): Generator<Slice> {
  const { grid, formats, formulas = [] } = table;
  const columns = [...Array(areaOf({ row: 0, column: 0, grid }).columns).keys()];
  const isLive = (row: number, column: number): boolean =>
    formulas.some(
      (at) => row >= at.row && row < at.row + at.rows && column >= at.column && column < at.column + at.columns,
    );
  let slice: Slice | undefined;
  for (let row = 0; row < grid.length; row++) {
    slice ??= { row, values: [], formats: [], characters: 0 };
    const values = columns.map((column) => (isLive(row, column) ? "" : valueOf(grid[row][column])));
    slice.values.push(values);
    slice.formats.push(columns.map((column) => formats?.(row, column) ?? GENERAL));
    for (const value of values)
      slice.characters += CHARACTERS_PER_CELL + (typeof value === "string" ? value.length : 0);
    if (slice.characters < CHARACTERS_PER_REQUEST) continue;
    yield slice;
    slice = undefined;
  }
  if (slice) yield slice;
}

/** Excel reads a written text as if it were typed, so that =1+1 runs and 1-2 becomes a date. An apostrophe stops that. */
function valueOf(cell: Cell | undefined): ExcelValue {
  if (cell === null || cell === undefined || cell === "") return "";
  if (isErrorCell(cell)) return cell.error === "#N/A" ? "#N/A" : "#VALUE!";
  if (typeof cell === "string") return `'${cell}`.slice(0, MAX_TEXT_LENGTH);
  return typeof cell === "number" && !Number.isFinite(cell) ? "#NUM!" : cell;
}

export async function writeFormula(address: string, tableFor: (prefix: string) => Table): Promise<readonly string[]> {
  const { prefix, warnings } = await functionPrefix();
  const [table, { sheet = "", local }] = [tableFor(prefix), splitSheet(address)];
  return inExcel(async (context) => {
    const area = context.workbook.worksheets.getItem(sheet).getRange(local);
    area.clear("Contents");
    const hasFormats = await understandsFormats(area.getCell(0, 0));
    area.getCell(0, 0).formulas = [(table.formulas ?? []).map(({ text }) => text)];
    for (const { row, formats } of hasFormats ? slicesOf(table) : []) {
      area.getCell(row, 0).getAbsoluteResizedRange(formats.length, formats[0].length).numberFormat = formats;
      await context.sync();
    }
    return hasFormats ? warnings : [...warnings, NO_FORMATS];
  }, AFTER_EDITING);
}

const NAMESPACE = /id="Functions\.Namespace" DefaultValue="([\w.]+)"/;
const NO_MANIFEST =
  "The add-in's manifest.xml could not be fetched, so the formulas were written without a namespace. " +
  "If they show #NAME?, put manifest.xml beside taskpane.html on the add-in's site and write them again.";

/** What stands before a function's name. No API tells the namespace, but the site holds the manifest that sets it. */
async function functionPrefix(): Promise<{ readonly prefix: string; readonly warnings: readonly string[] }> {
  const manifest = await fetch("manifest.xml")
    .then((response) => response.text())
    .catch(() => "");
  // A server may answer a missing file with a page of its own, under any status.
  if (!manifest.includes("<OfficeApp")) return { prefix: "", warnings: [NO_MANIFEST] };
  const namespace = NAMESPACE.exec(manifest)?.[1];
  return { prefix: namespace ? `${namespace}.` : "", warnings: [] };
}
