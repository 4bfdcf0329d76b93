import type { Cell as WrittenCell } from "write-excel-file/universal";
import { isErrorCell, MAX_TEXT_LENGTH, type Cell } from "../cells";

export interface Look {
  readonly numberFormat?: string;
  readonly isBold?: boolean;
}

/** A cell as the xlsx library takes it. No text becomes a formula. */
export function xlsxValue(cell: Cell): string | number | boolean | null {
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : "#NUM!";
  if (isErrorCell(cell)) return cell.error;
  if (typeof cell !== "string") return cell;
  // In xlsx, _x0041_ stands for a character, unless its first underscore is itself written so.
  return cell.slice(0, MAX_TEXT_LENGTH).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_") || null;
}

/** Every text is stored as text, so none can run as a formula. */
export function xlsxCell(cell: Cell, { numberFormat, isBold }: Look = {}): WrittenCell {
  if (cell === null || cell === "") return null;
  if (typeof cell === "boolean") return cell;
  const style = isBold ? { fontWeight: "bold" as const } : {};
  if (typeof cell === "number" && Number.isFinite(cell)) {
    return { type: Number, value: cell, ...(numberFormat && { format: numberFormat }), ...style };
  }
  const text = isErrorCell(cell) ? cell.error : typeof cell === "number" ? "#NUM!" : cell;
  return { type: String, value: text.slice(0, MAX_TEXT_LENGTH), ...style };
}
