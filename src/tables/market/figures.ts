import { InputError } from "../../../engine/errors";
import { BP } from "../../../engine/units";
import { isErrorCell, widthOf, type Cell, type Grid } from "../cells";
import { readAt, attempt } from "../faults";
import { checkResultSize } from "../limits";
import { parseFrequency } from "../parse/frequency";
import { fractionFrom, parseLabel, parseQuantity, tryQuantity, type Unit } from "../parse/numbers";
import { isBlank, isEmpty, isErrorLike, show, type MaybeCell } from "../parse/text";
import { checkedPrice } from "../list";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";

/** Each cell's market spread as a fraction, or why it gives none. */
export function readMarketSpreads(grid: Grid): (number | InputError)[][] {
  const units = (grid[0] ?? []).map((cell) => (isHeading(cell) ? parseLabel(String(cell)).unit : undefined));
  const empty = new InputError("Spread: the cell is empty. Give the market spread in basis points.");
  return readEach(grid, "Spread", (cell, column) => (isEmpty(cell) ? empty : parseMarketSpread(cell, units[column])));
}

/** Each cell's clean price, or why it gives none. */
export function readPrices(grid: Grid, params: Params): (number | InputError)[][] {
  const format = params.optional(KEYS.priceFormat) ?? "decimal";
  const empty = new InputError("Price: the cell is empty. Give the clean price that was paid, per 100 nominal.");
  return readEach(grid, "Price", (cell) => (isBlank(cell) ? empty : checkedPrice(cell, format)));
}

/** The same shape as `grid`, and at least one cell. Making an error is slow, so `parse` may return a shared one. */
function readEach(
  grid: Grid,
  argument: string,
  parse: (cell: Cell, column: number) => number | InputError,
): (number | InputError)[][] {
  const width = Math.max(widthOf(grid), 1);
  checkResultSize(grid.length, width);
  return (grid.length > 0 ? grid : [[]]).map((cells: readonly Cell[], row) =>
    Array.from({ length: width }, (_, column) => {
      const place = `${argument}${grid.length > 1 ? `, row ${row + 1}` : ""}${width > 1 ? `, column ${column + 1}` : ""}`;
      return attempt(() => readAt(place, () => parse(cells[column], column)));
    }),
  );
}

function parseMarketSpread(cell: MaybeCell, inHeading: Unit = "bp"): number {
  const { value, unit = inHeading } = parseQuantity(cell);
  return unit === "bp" ? value * BP : fractionFrom(value, unit);
}

/** The frequencies in a range of any shape. A heading, blanks and #N/A, which marks a bond without one, are passed by. */
export function readDays(grid: Grid): number[] {
  const days: number[] = [];
  const firstRow = grid.findIndex((cells) => !cells.every(isBlank));
  grid.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      if (isBlank(cell) || isNotAvailable(cell) || (row === firstRow && isHeading(cell))) return;
      days.push(
        readAt(`Days, row ${row + 1}${cells.length > 1 ? `, column ${column + 1}` : ""}`, () => parseDays(cell)),
      );
    }),
  );
  return days;
}

function parseDays(cell: Cell): number {
  const days = parseFrequency(cell);
  if (days < 1e6) return days;
  throw new InputError(`${show(cell)} is far beyond any maturity. Give days, such as 14.`);
}

function isNotAvailable(cell: Cell): boolean {
  return isErrorCell(cell) ? cell.error === "#N/A" : typeof cell === "string" && /^\s*#N\/A/i.test(cell);
}

function isHeading(cell: Cell): boolean {
  if (typeof cell !== "string" || isErrorLike(cell) || tryQuantity(cell)) return false;
  return /^\p{L}/u.test(parseLabel(cell).name) && attempt(() => parseFrequency(cell)) instanceof InputError;
}
