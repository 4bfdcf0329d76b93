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

export interface TenorHeading {
  /** Such as 5Y. */
  readonly tenor: string;
  /** What else the heading says, such as `par_spread_` or `bid`. */
  readonly rest: string;
}

const TENOR_WITHIN = /(\d+(?:[.,]\d+)?)[ _-]?(y|yrs?|years?|m|mos?|months?|w|wks?|weeks?|d|days?)(?![a-z\d])/i;
/** The Federal Reserve's series give years without a letter. */
const FED_SERIES = /^(dgs|sveny|svenpy)(\d+)$/i;
const OVERNIGHT = /^(o\/?n|overnight)$/i;

/** The tenor in `1 Mo`, `par_spread_5y` or `USD swap 10-year`. */
export function tenorInHeading(cell: MaybeCell): TenorHeading | undefined {
  if (typeof cell !== "string" || cell.length > 2 * MAX_VALUE_LENGTH) return undefined;
  const text = tidy(cell);
  if (tryTenor(text)) return { tenor: text, rest: "" };
  if (OVERNIGHT.test(text)) return { tenor: "1D", rest: "" };
  const series = FED_SERIES.exec(text);
  if (series) return { tenor: `${Number(series[2])}Y`, rest: series[1] };
  const parts = TENOR_WITHIN.exec(text);
  // 15-Mar-24 is no tenor, and nor is the forward 5Y5Y.
  if (!parts || /\d[ymwd]$/i.test(text.slice(0, parts.index))) return undefined;
  return {
    tenor: parts[1] + parts[2][0].toUpperCase(),
    rest: text.replace(parts[0], " ").replace(/^[\s_-]+|[\s_-]+$/g, ""),
  };
}

/** A time as params takes it. A bare number counts years, unless its heading says months or days. */
export function termUnder(heading: string, cell: Cell): Cell {
  const count = tryQuantity(cell);
  if (!count || count.unit) return tenorInHeading(cell)?.tenor ?? cell;
  if (/\bmonths?\b/i.test(heading)) return `${count.value}M`;
  return /\bdays?\b/i.test(heading) ? `${count.value}D` : count.value;
}
