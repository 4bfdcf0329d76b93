import { InputError } from "../../engine/errors";
import { widthOf, type Cell, type Grid } from "./cells";
import { readAt, attempt, once } from "./faults";
import { checkResultSize } from "./limits";
import type { Params } from "./params/params";
import { dateOrderShown, lookingAhead, parseDate } from "./parse/dates";
import { daysIn, FREQUENCY_FIX, isFrequency, parseFrequency } from "./parse/frequency";
import { dateFromTerm, tryTenor } from "./parse/tenors";
import { isBlank, type MaybeCell } from "./parse/text";

export { parseFrequency };

/** Calendar days between chances to sell, or why the cell gives none. */
export type Frequency = number | InputError;

/** Making an error is slow, so past this many the bad cells of a range share one. */
const MAX_PLACED_FAULTS = 1000;
const MAX_SALE_DATES = 40_000;

/** The same shape as `grid`, and at least one cell. An empty cell holds an error too, for a bond that needs it. */
export function readFrequencies(grid: Grid): Frequency[][] {
  const width = Math.max(widthOf(grid), 1);
  checkResultSize(grid.length, width);
  const shared = once(() => ({ fault: new InputError(`Freq: the cell holds no frequency. ${FREQUENCY_FIX}`) }));
  const known = new Map<MaybeCell, number>();
  let faults = 0;
  const read = (cell: MaybeCell, row: number, column: number): Frequency => {
    if (typeof cell === "number" && isFrequency(cell)) return cell;
    const repeated = known.get(cell);
    if (repeated) return repeated;
    if (faults >= MAX_PLACED_FAULTS && !isFrequency(daysIn(cell))) return shared().fault;
    const place = `Freq${grid.length > 1 ? `, row ${row + 1}` : ""}${width > 1 ? `, column ${column + 1}` : ""}`;
    const days = attempt(() => readAt(place, () => parseFrequency(cell)));
    if (days instanceof InputError) faults++;
    else known.set(cell, days);
    return days;
  };
  return (grid.length > 0 ? grid : [[]]).map((cells: readonly Cell[], row) => {
    const frequencies: Frequency[] = [];
    for (let column = 0; column < width; column++) frequencies.push(read(cells[column], row, column));
    return frequencies;
  });
}

/**
 * The dates or tenors in a range, as days from the valuation date, in order and each once. Dates that have passed
 * are left out, and the valuation date itself is day 0.
 */
export function readSaleDates(grid: Grid, params: Params): number[] {
  const { valuationDate } = params.valuationTerms();
  const orderShown = once(() => dateOrderShown(grid.flat()));
  const reading = lookingAhead({ ...params.statedDateReading(), orderShown }, valuationDate);
  const days = new Set<number>();
  let filled = 0;
  grid.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      if (isBlank(cell)) return;
      if (++filled > MAX_SALE_DATES) throw new InputError(`Dates: there are over ${MAX_SALE_DATES}. Use a frequency.`);
      if (filled === 1 && typeof cell === "string" && /^[\p{L} -]*\b(dates?|data|datum)\s*$/iu.test(cell)) return;
      const tenor = tryTenor(cell);
      const place = `Dates, row ${row + 1}${cells.length > 1 ? `, column ${column + 1}` : ""}`;
      const date = tenor ? dateFromTerm({ tenor }, valuationDate) : readAt(place, () => parseDate(cell, reading));
      if (date >= valuationDate) days.add(date - valuationDate);
    }),
  );
  if (days.size > 0) return [...days].sort((a, b) => a - b);
  throw new InputError("Dates: none is on or after the Valuation date. Give the dates on which a sale is possible.");
}
