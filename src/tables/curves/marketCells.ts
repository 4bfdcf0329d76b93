import { InputError } from "../../../engine/errors";
import { isErrorCell, type Cell, type Grid } from "../cells";
import { looksLikeDate } from "../parse/dates";
import { parseLabel, tryQuantity, type Unit } from "../parse/numbers";
import { tryTenor } from "../parse/tenors";
import { isBlank, isEmpty, MAX_VALUE_LENGTH, tidy, type MaybeCell } from "../parse/text";

export interface FilledRow {
  /** From 1. */
  readonly row: number;
  readonly cells: readonly Cell[];
}

/** Is told, in a whole sentence, of each choice that was made in reading. */
export type TakeNote = (sentence: string) => void;

const MAX_ROWS = 50_000;
const AMOUNT = /(^|[\s(=:+-])\d{1,3}([.,]\d+)? ?(%|bps?\b)/gi;
const NO_QUOTE = /^(-+|\.|n\.?\/?[ad]\.?|nan|null|#(n\/?a|nv|n\/d)\b.*)$/i;

/** The rows that hold something. `range` names the argument. */
export function filledRows(grid: Grid, range: string): FilledRow[] {
  const rows = grid.flatMap((cells, index) => (cells.every(isBlank) ? [] : [{ row: index + 1, cells }]));
  if (rows.length <= MAX_ROWS) return rows;
  throw new InputError(`${range}: the range has over ${MAX_ROWS} rows. Check the argument, or use fewer.`);
}

/** An empty cell, or what vendors write where they have no quote. Any other error is a fault. */
export function isGap(cell: MaybeCell): boolean {
  if (isErrorCell(cell)) return cell.error === "#N/A";
  return isEmpty(cell) || (typeof cell === "string" && cell.length <= MAX_VALUE_LENGTH && NO_QUOTE.test(tidy(cell)));
}

/** A number, a tenor or a date, as against a heading. */
export function isFigure(cell: MaybeCell): boolean {
  return !isBlank(cell) && Boolean(tryQuantity(cell) ?? tryTenor(cell) ?? looksLikeDate(cell));
}

/** The unit of the first of these headings that states one. An amount such as `Recovery 40%` states none. */
export function unitInHeadings(headings: readonly MaybeCell[]): Unit | undefined {
  return headings
    .map((cell) => (typeof cell === "string" ? parseLabel(cell.replace(AMOUNT, " ")).unit : undefined))
    .find(Boolean);
}

/** The median size, which one slip does not move. */
export function typicalSize(values: readonly number[]): number {
  return values.map(Math.abs).sort((a, b) => a - b)[values.length >> 1];
}
