import { InputError } from "../../../../engine/errors";
import { splitAddress } from "../addresses";

const ADVICE: Readonly<Record<string, string>> = {
  InvalidOperationInCellEditMode: "Excel is editing a cell. Press Enter or Esc there, then retry.",
  AccessDenied: "Excel refused the change. Unprotect the sheet or the workbook, then retry.",
  InvalidSelection: "The selection is not one block of cells. Select one, then retry.",
};

/** `Excel.run`, with Excel's faults as messages that say what to do. */
export async function inExcel<Result>(batch: (context: Excel.RequestContext) => Promise<Result>): Promise<Result> {
  try {
    return await Excel.run(batch);
  } catch (error) {
    if (!(error instanceof OfficeExtension.Error)) throw error;
    throw new InputError(ADVICE[error.code] ?? `Excel could not do that (${error.code}): ${error.message}`);
  }
}

export interface FoundRange {
  readonly range: Excel.Range;
  /** How a formula refers to it by name. Left out for an address. */
  readonly name?: string;
}

/** The range behind a defined name, an Excel table or an address. An address without a sheet is on the active one. */
export async function findRange(context: Excel.RequestContext, text: string): Promise<FoundRange> {
  const { names, tables, worksheets } = context.workbook;
  const address = splitAddress(text);
  if (address?.sheet) {
    const sheet = worksheets.getItemOrNullObject(address.sheet);
    await context.sync();
    if (!sheet.isNullObject) return { range: sheet.getRange(address.local) };
    throw new InputError(`There is no sheet named "${address.sheet}". Choose the range again.`);
  }
  if (address) return { range: worksheets.getActiveWorksheet().getRange(address.local) };
  const [name, table] = [names.getItemOrNullObject(text), tables.getItemOrNullObject(text).load("showHeaders")];
  await context.sync();
  if (!table.isNullObject) return tableRange(table, text);
  if (name.isNullObject) {
    throw new InputError(`This workbook has no name, table or address "${text}". Choose the range again.`);
  }
  const range = name.getRangeOrNullObject();
  await context.sync();
  if (range.isNullObject) throw new InputError(`The name ${text} does not refer to cells. Choose the range again.`);
  return { range, name: text };
}

/** With its headings and without its total row. The reference follows the table as it grows. */
function tableRange(table: Excel.Table, name: string): FoundRange {
  if (!table.showHeaders) {
    throw new InputError(`The table ${name} hides its headings. Tick Header Row under Table Design, then retry.`);
  }
  const range = table.getHeaderRowRange().getBoundingRect(table.getDataBodyRange());
  return { range, name: `${name}[[#Headers],[#Data]]` };
}
