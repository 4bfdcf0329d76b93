import { InputError } from "../../../../engine/errors";
import type { Area } from "../addresses";

const ADVICE: Readonly<Record<string, string>> = {
  InvalidOperationInCellEditMode: "Excel is editing a cell. Press Enter or Esc there, then retry.",
  AccessDenied: "Excel refused the change. Unprotect the sheet or the workbook, then retry.",
  InvalidSelection: "The selection is not one block of cells. Select one, then retry.",
};

/** For work that the user did not just ask for, or that must not stop half way. */
export const AFTER_EDITING: Excel.RunOptions = { delayForCellEdit: true };

/** `Excel.run`, with Excel's faults as messages that say what to do. */
export async function inExcel<Result>(
  batch: (context: Excel.RequestContext) => Promise<Result>,
  options: Excel.RunOptions = {},
): Promise<Result> {
  try {
    return await Excel.run(options, batch);
  } catch (error) {
    if (!(error instanceof OfficeExtension.Error)) throw error;
    throw new InputError(ADVICE[error.code] ?? `Excel could not do that (${error.code}): ${error.message}`);
  }
}

export function rangeOf(sheet: Excel.Worksheet, { row, column, rows, columns }: Area): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}
