import { InputError } from "../../engine/errors";
import { buildInSlices } from "../compute/timeSlices";
import { isErrorCell, MAX_TEXT_LENGTH, type Cell, type ErrorCell, type Grid } from "../tables/cells";

export type ExcelCell = string | number | boolean | CustomFunctions.Error;

/** A range as office.js hands it over. An omitted argument has no rows. */
export async function gridFromExcel(argument: unknown, signal: AbortSignal): Promise<Grid> {
  if (argument === null || argument === undefined) return [];
  const rows = asArray(argument);
  return buildInSlices(rows.length, (index) => Array.from(asArray(rows[index]), cellFromExcel), signal);
}

/** Every cell that leaves passes here, because Excel shows NaN, an infinity, null and a gap all as 0. */
export async function gridToExcel(grid: Grid, signal: AbortSignal): Promise<ExcelCell[][]> {
  const width = grid.reduce((widest, row) => Math.max(widest, row.length), 0);
  if (width === 0) throw new InputError("There is nothing to show. Select a range with at least one bond in it.");
  const rowAt = (index: number): ExcelCell[] => {
    const cells = Array.from(grid[index], cellToExcel);
    while (cells.length < width) cells.push("");
    return cells;
  };
  return buildInSlices(grid.length, rowAt, signal);
}

/** Only #VALUE! and #N/A can show a message, so every other error becomes #VALUE!. */
export function errorToExcel({ error, message }: ErrorCell): CustomFunctions.Error {
  const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
  const shown = message ?? `The input holds ${error} in this place. Mend that cell.`;
  return new CustomFunctions.Error(error === "#N/A" ? notAvailable : invalidValue, shown);
}

function asArray(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [value];
}

function cellFromExcel(value: unknown): Cell {
  if (value === null || value === undefined) return null;
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") return Number.isFinite(value) ? value : { error: "#NUM!" };
  return cellFromDataType(value);
}

/** One of Excel's data types, such as a formatted number, an entity or an error. */
interface DataType {
  readonly type?: unknown;
  readonly basicType?: unknown;
  readonly basicValue?: unknown;
  readonly text?: unknown;
  readonly errorType?: unknown;
  /** Of a `CustomFunctions.Error`. */
  readonly code?: unknown;
}

function cellFromDataType({ type, basicType, basicValue, text, errorType, code }: DataType): Cell {
  if (type === "Empty") return null;
  // An entity's basic value is #VALUE!, and its text is what the cell shows.
  if ((type === "Entity" || type === "LinkedEntity") && typeof text === "string") return text;
  // An error's basic value may be in the user's language. Only #N/A, which marks a gap, must be told from the rest.
  if (errorType === "NotAvailable") return { error: "#N/A" };
  const shown = code ?? basicValue;
  const isValue = type === "String" || type === "Double" || type === "FormattedNumber" || type === "Boolean";
  if (isValue && basicType !== "Error" && shown !== undefined && typeof shown !== "object") return cellFromExcel(shown);
  return { error: typeof shown === "string" && shown.startsWith("#") ? shown : "#VALUE!" };
}

function cellToExcel(cell: Cell | undefined): ExcelCell {
  if (cell === null || cell === undefined) return "";
  if (isErrorCell(cell)) return errorToExcel(cell);
  if (typeof cell === "string") return cell.slice(0, MAX_TEXT_LENGTH);
  if (typeof cell === "boolean" || Number.isFinite(cell)) return cell;
  return errorToExcel({ error: "#VALUE!", message: "The result is not a finite number. Check the inputs' units." });
}
