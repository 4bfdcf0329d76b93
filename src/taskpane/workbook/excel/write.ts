import { failureFromError } from "../../../compute/protocol";
import { isErrorCell, MAX_TEXT_LENGTH, type Cell } from "../../../tables/cells";
import { GENERAL } from "../../sheets/formats";
import { areaOf, withoutFormulas, type PlacedTable, type SheetPlan, type Table } from "../../sheets/plan";
import type { TaskContext } from "../../state/task";
import { onSheet } from "../addresses";
import type { SheetForm, Surroundings, Written } from "../workbook";
import { addChart, rangeOf, styleSheet } from "./appearance";
import { functionPrefix } from "./namespace";
import { findRange, inExcel } from "./run";

/** Excel on the web refuses a request of over 5 MB, and a character can take several bytes. */
const CHARACTERS_PER_REQUEST = 400_000;
const CHARACTERS_PER_CELL = 40;

type ExcelValue = string | number | boolean;

/** What a write that did not finish has left in the workbook. */
interface Remains {
  readonly sheet: string;
  readonly names: readonly string[];
}

/**
 * Builds each sheet hidden, and shows it when it is complete. So the user never works in half a sheet, and one that
 * failed can be deleted: at once or, where Excel refuses even that, before the next write.
 */
export class SheetWriter {
  private remains?: Remains;
  private queue: Promise<unknown> = Promise.resolve();

  write<Plan extends SheetPlan>(
    planFor: (taken: Surroundings) => Plan,
    task: TaskContext,
    form: SheetForm = "formulas",
  ): Promise<Written<Plan>> {
    const written = this.queue.then(async () => {
      await this.clearRemains();
      const { prefix, warnings } = await functionPrefix();
      const plan = planFor({ ...(await inExcel(takenNames)), prefix });
      const built = form === "values" ? withoutFormulas(plan) : plan;
      try {
        await inExcel((context) => this.build(context, built, task));
      } catch (error) {
        await this.clearRemains().catch(() => undefined);
        throw error;
      }
      const isLive = built.tables.some(({ formulas }) => formulas);
      return {
        plan,
        message: `Wrote the sheet ${plan.name}${form === "values" ? ", with values in place of formulas" : ""}.`,
        warnings: [...(isLive ? warnings : []), ...(await chartWarnings(plan))],
      };
    });
    this.queue = written.catch(() => undefined);
    return written;
  }

  private async build(context: Excel.RequestContext, plan: SheetPlan, task: TaskContext): Promise<void> {
    const { names, worksheets } = context.workbook;
    const named = plan.tables.flatMap((table) =>
      table.name ? [{ ...table, name: table.name, formula: `=${onSheet(plan.name, areaOf(table))}` }] : [],
    );
    const fresh = named.filter(({ movesName }) => !movesName);
    task.signal.throwIfAborted();
    const sheet = worksheets.add(plan.name);
    sheet.visibility = "Hidden";
    await context.sync();
    this.remains = { sheet: plan.name, names: fresh.map(({ name }) => name) };

    await writeCells(sheet, plan, task);
    styleSheet(sheet, plan);
    for (const { name, formula } of fresh) names.add(name, formula);
    // The formulas come last, so that they are calculated once, on complete inputs.
    for (const table of plan.tables) {
      for (const { row, column, text } of table.formulas ?? []) {
        sheet.getRangeByIndexes(table.row + row, table.column + column, 1, 1).formulas = [[text]];
      }
    }
    await context.sync();

    task.signal.throwIfAborted();
    sheet.visibility = "Visible";
    // Only now, so that the user's name never points at a sheet that may yet be deleted.
    for (const { name, formula, movesName } of named) if (movesName) names.getItem(name).formula = formula;
    sheet.activate();
    await context.sync();
    this.remains = undefined;
  }

  private async clearRemains(): Promise<void> {
    const { remains } = this;
    if (!remains) return;
    await inExcel(async (context) => {
      const sheet = context.workbook.worksheets.getItemOrNullObject(remains.sheet).load("visibility");
      const names = remains.names.map((name) => context.workbook.names.getItemOrNullObject(name).load("formula"));
      await context.sync();
      // A sheet that the user has unhidden since is theirs.
      if (sheet.isNullObject || sheet.visibility !== "Hidden") return;
      for (const name of names) if (!name.isNullObject && name.formula.includes(remains.sheet)) name.delete();
      sheet.delete();
      await context.sync();
    });
    this.remains = undefined;
  }
}

/** The chart comes last, on a sheet that is already complete and shown, so that its failure costs nothing else. */
async function chartWarnings({ name, chart }: SheetPlan): Promise<string[]> {
  try {
    if (chart) await inExcel((context) => addChart(context.workbook.worksheets.getItem(name), chart));
    return [];
  } catch (error) {
    return [`The figures are complete, but the chart is not. ${failureFromError(error).message}`];
  }
}

async function takenNames(context: Excel.RequestContext): Promise<Omit<Surroundings, "prefix">> {
  const { worksheets, names, tables } = context.workbook;
  for (const collection of [worksheets, names, tables]) collection.load("items/name");
  await context.sync();
  return {
    sheets: worksheets.items.map(({ name }) => name),
    names: [...names.items, ...tables.items].map(({ name }) => name),
  };
}

async function writeCells(sheet: Excel.Worksheet, plan: SheetPlan, task: TaskContext): Promise<void> {
  const putText = (row: number, column: number, text: string): void => {
    sheet.getRangeByIndexes(row, column, 1, 1).values = [[valueOf(text)]];
  };
  [plan.title, ...plan.notes].forEach((text, row) => putText(row, 0, text));
  const total = plan.tables.reduce((sum, { grid }) => sum + grid.length, 0);
  let [finished, pending] = [0, 0];
  for (const table of plan.tables) {
    putText(table.row - 1, table.column, table.caption);
    for (const { row, values, formats, characters } of slicesOf(table)) {
      const range = rangeOf(sheet, { ...areaOf(table), row: table.row + row, rows: values.length });
      range.numberFormat = formats;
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
function* slicesOf(table: Table | PlacedTable): Generator<Slice> {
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
  const table = tableFor(prefix);
  await inExcel(async (context) => {
    const { range: area } = await findRange(context, address);
    area.clear("Contents");
    area.getCell(0, 0).formulas = [(table.formulas ?? []).map(({ text }) => text)];
    for (const { row, formats } of slicesOf(table)) {
      area.getCell(row, 0).getAbsoluteResizedRange(formats.length, formats[0].length).numberFormat = formats;
      await context.sync();
    }
  });
  return warnings;
}
