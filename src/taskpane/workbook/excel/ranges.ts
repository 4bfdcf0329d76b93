// From what the user selects or types to cells of the workbook.
import { InputError } from "../../../../engine/errors";
import type { Cell } from "../../../tables/cells";
import { MAX_FILE_ROWS as SHEET_ROWS } from "../../../tables/limits";
import { absolute, onSheet, overlap, splitAddress, splitSheet } from "../addresses";
import { inExcel } from "./run";

export const EXTENT = ["address", "rowIndex", "columnIndex", "rowCount", "columnCount"];
const SPARE_ROWS = { least: 500, roundedTo: 1000 };

const knowsSpills = (): boolean => Office.context.requirements.isSetSupported("ExcelApi", "1.12");
const spillAddress = ({ address }: Excel.Range): string => address.replace(/(:[A-Z]+\d+)?$/, "#");

export function selection(): Promise<string> {
  return inExcel(async (context) => {
    const selected = context.workbook.getSelectedRange().load(EXTENT);
    const tables = context.workbook.tables.load("items/name");
    const names = await namedRanges(context);
    const parts = tables.items.map((table) =>
      [table.getRange(), table.getDataBodyRange()].map((own) => own.load("address")),
    );
    const isOneCell = selected.rowCount === 1 && selected.columnCount === 1;
    const filled = await filledPart(isOneCell ? selected.getSurroundingRegion() : selected, "The selection");
    const table = parts.findIndex((ranges) =>
      ranges.some((own) => (isOneCell ? overlap(own.address, selected.address) : own.address === selected.address)),
    );
    if (table >= 0) return tables.items[table].name;
    if (knowsSpills() && (await spillFrom(filled))?.address === filled.address) return spillAddress(filled);
    // A name follows its cells when rows are inserted, which a remembered address does not.
    const formulas = [filled, selected].map(({ address }) => `=${absolute(address)}`);
    return names.find(({ formula }) => formulas.includes(formula))?.name ?? (await withSpareRows(filled)).address;
  });
}

export function rangeNames(): Promise<string[]> {
  return inExcel(async (context) => {
    const tables = context.workbook.tables.load("items/name");
    const names = await namedRanges(context);
    return [...tables.items, ...names].map(({ name }) => name);
  });
}

/** Those of the workbook, and then those that belong to a sheet. */
async function namedRanges(context: Excel.RequestContext): Promise<{ name: string; formula: string }[]> {
  const sheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  const scopes = [context.workbook, ...sheets.items].map(({ names }) =>
    names.load(["items/name", "items/formula", "items/type", "items/visible"]),
  );
  await context.sync();
  return scopes.flatMap(({ items }, i) =>
    items
      .filter(({ name, type, visible }) => visible && type === "Range" && !/^(_xlnm\.)?Print_/.test(name))
      .map(({ name, formula }) => ({ name: i === 0 ? name : onSheet(sheets.items[i - 1].name, name), formula })),
  );
}

export async function filledPart(range: Excel.Range, what: string): Promise<Excel.Range> {
  const filled = range.getUsedRangeOrNullObject(true).load(EXTENT);
  await range.context.sync();
  if (filled.isNullObject) throw new InputError(`${what} is empty. Select the table with its headings.`);
  return filled;
}

/** The table and the free rows under it. They stop an empty row short of whatever else stands there. */
export async function withSpareRows(table: Excel.Range): Promise<Excel.Range> {
  const { worksheet, rowIndex, columnIndex, rowCount, columnCount, context } = table;
  const { least, roundedTo } = SPARE_ROWS;
  const end = rowIndex + rowCount;
  const limit = Math.min(Math.ceil((end + least) / roundedTo) * roundedTo, SHEET_ROWS - 1);
  if (rowCount * columnCount === 1 || limit <= end) return table;
  const under = worksheet.getRangeByIndexes(end, columnIndex, limit + 1 - end, columnCount);
  const next = under.getUsedRangeOrNullObject(true).load("rowIndex");
  await context.sync();
  const newEnd = next.isNullObject ? limit : Math.max(next.rowIndex - 1, end);
  const range = table.getAbsoluteResizedRange(newEnd - rowIndex, columnCount).load(EXTENT);
  await context.sync();
  return range;
}

async function spillFrom(range: Excel.Range): Promise<Excel.Range | undefined> {
  const spill = range.getCell(0, 0).getSpillingToRangeOrNullObject().load("address");
  await range.context.sync();
  return spill.isNullObject ? undefined : spill;
}

/** `reference` is how a formula refers to it, and is left out for a plain address. */
export type Found =
  | { readonly range: Excel.Range; readonly reference?: string; readonly grows?: true }
  | { readonly constant: Cell; readonly reference: string };

/** What a defined name, an Excel table or an address stands for. An address without a sheet is on the active one. */
export async function find(context: Excel.RequestContext, text: string): Promise<Found> {
  const { names, tables, worksheets } = context.workbook;
  const { sheet: sheetName, local } = splitSheet(text);
  const sheet = sheetName ? worksheets.getItemOrNullObject(sheetName) : worksheets.getActiveWorksheet();
  if (sheetName) {
    await context.sync();
    if (sheet.isNullObject) throw new InputError(`There is no sheet named "${sheetName}". Choose the range again.`);
  }
  if (splitAddress(text)) return local.endsWith("#") ? findSpill(sheet, text) : { range: sheet.getRange(local) };

  const table = tables.getItemOrNullObject(local).load("showHeaders");
  const name = (sheetName ? sheet.names : names).getItemOrNullObject(local).load(["type", "value"]);
  await context.sync();
  if (!table.isNullObject) return findTable(table, local);
  if (name.isNullObject) return find(context, await withItsSheet(context, text));
  if (["String", "Integer", "Double"].includes(name.type)) return { constant: name.value, reference: text };
  const range = name.getRangeOrNullObject();
  await context.sync();
  if (range.isNullObject) throw new InputError(`The name ${text} does not refer to cells. Choose the range again.`);
  return { range, reference: text };
}

/** A name that belongs to a sheet needs that sheet before it on any other. */
async function withItsSheet(context: Excel.RequestContext, text: string): Promise<string> {
  const found = (await namedRanges(context))
    .map(({ name }) => name)
    .filter((name) => name.toLowerCase().endsWith(`!${text.toLowerCase()}`));
  if (found.length === 1) return found[0];
  throw new InputError(
    found.length > 1
      ? `Several sheets have the name ${text}. Type ${found.join(" or ")}.`
      : `This workbook has no name, table or address "${text}". Choose the range again.`,
  );
}

async function findSpill(sheet: Excel.Worksheet, text: string): Promise<Found> {
  if (!knowsSpills()) throw new InputError(`This Excel cannot tell where ${text} ends. Select its cells instead.`);
  const range = await spillFrom(sheet.getRange(splitSheet(text).local.slice(0, -1)));
  if (!range) throw new InputError(`No formula spills from ${text.slice(0, -1)}. Mend it, or choose the range again.`);
  return { range, reference: absolute(spillAddress(range)), grows: true };
}

/** With its headings and without its total row. */
function findTable(table: Excel.Table, name: string): Found {
  if (!table.showHeaders) {
    throw new InputError(`The table ${name} hides its headings. Tick Header Row under Table Design, then retry.`);
  }
  const range = table.getHeaderRowRange().getBoundingRect(table.getDataBodyRange());
  return { range, reference: `${name}[[#Headers],[#Data]]`, grows: true };
}

export function areaAtCursor(rows: number, columns: number): Promise<{ address: string; isEmpty: boolean }> {
  return inExcel(async (context) => {
    const area = context.workbook.getActiveCell().getAbsoluteResizedRange(rows, columns).load("address");
    const filled = area.getUsedRangeOrNullObject(true);
    await context.sync();
    return { address: area.address, isEmpty: filled.isNullObject };
  });
}
