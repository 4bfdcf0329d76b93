import { isErrorCell, MAX_TEXT_LENGTH, type Cell } from "../cells";

/** A cell as the xlsx library takes it. No text becomes a formula. */
export function xlsxValue(cell: Cell): string | number | boolean | null {
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : "#NUM!";
  if (isErrorCell(cell)) return cell.error;
  if (typeof cell !== "string") return cell;
  // In xlsx, _x0041_ stands for a character, unless its first underscore is itself written so.
  return cell.slice(0, MAX_TEXT_LENGTH).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_") || null;
}
