import { InputError } from "../../engine/errors";
import { widthOf, type Cell, type Grid } from "./cells";
import { readAt, attempt, once } from "./faults";
import { checkResultSize } from "./limits";
import type { Params } from "./params/params";
import { dateOrderShown, lookingAhead, parseDate } from "./parse/dates";
import { daysIn, FREQUENCY_FIX, isFrequency, parseFrequency } from "./parse/frequency";
import { dateFromTerm, tryTenor } from "./parse/tenors";
import { isBlank, show, tidy, type MaybeCell } from "./parse/text";

/** A calibration's scenarios, the fair value first, each with the field that holds a bond's days in it. */
export const CALIBRATED_DAYS = {
  median: "daysMedian",
  "mean + 1 sd": "daysMean1Sd",
  "mean + 2 sd": "daysMean2Sd",
  maximum: "daysMaximum",
} as const;
export type CalibratedScenario = keyof typeof CALIBRATED_DAYS;
export const CALIBRATED_SCENARIOS = Object.keys(CALIBRATED_DAYS) as CalibratedScenario[];

/** Each holding's own days between sales, a multiple of them, or its days in a calibration's scenario. */
export type OwnScenario = "own" | `${number}x` | CalibratedScenario;
/** Calendar days between chances to sell, for every holding alike or from its own. It is also its label in totals. */
export type Scenario = number | OwnScenario;
/** Or why the cell gives none. */
export type Frequency = Scenario | InputError;

export const OWN_DAYS = "own";
const MULTIPLE = /^(\d*[.,]?\d+) ?[x×](?: ?own)?$/;
const MULTIPLES = { least: 0.001, most: 1000 };

/** Making an error is slow, so past this many the bad cells of a range share one. */
const MAX_PLACED_FAULTS = 1000;
const MAX_SALE_DATES = 40_000;

/** Days as `parseFrequency` takes them, `own`, a multiple of the own days such as `0.5x`, or a name such as `median`. */
export function parseScenario(cell: MaybeCell): Scenario {
  const own = ownScenarioIn(cell);
  if (!own) return parseFrequency(cell);
  const times = timesOwnDays(own);
  if (times >= MULTIPLES.least && times <= MULTIPLES.most) return own;
  throw new InputError(`${show(cell)} is not a usable multiple of the own days. Use one such as 0.5x or 2x.`);
}

export function timesOwnDays(scenario: OwnScenario): number {
  return scenario === OWN_DAYS || isCalibrated(scenario) ? 1 : parseFloat(scenario);
}

export function isCalibrated(scenario?: Scenario): scenario is CalibratedScenario {
  return CALIBRATED_SCENARIOS.some((name) => name === scenario);
}

function ownScenarioIn(cell: MaybeCell): OwnScenario | undefined {
  const text = typeof cell === "string" ? tidy(cell).toLowerCase() : "";
  if (text === OWN_DAYS || text === "own days") return OWN_DAYS;
  const times = MULTIPLE.exec(text)?.[1];
  const isNamed = (name: string): boolean => name.replaceAll(" ", "") === text.replaceAll(" ", "");
  return times === undefined ? CALIBRATED_SCENARIOS.find(isNamed) : `${Number(times.replace(",", "."))}x`;
}

/** The same shape as `grid`, and at least one cell. An empty cell holds an error too, for a bond that needs it. */
export function readFrequencies(grid: Grid): Frequency[][] {
  const width = Math.max(widthOf(grid), 1);
  checkResultSize(grid.length, width);
  const shared = once(() => ({ fault: new InputError(`Freq: the cell holds no frequency. ${FREQUENCY_FIX}`) }));
  const known = new Map<MaybeCell, Scenario>();
  let faults = 0;
  const read = (cell: MaybeCell, row: number, column: number): Frequency => {
    if (typeof cell === "number" && isFrequency(cell)) return cell;
    const repeated = known.get(cell);
    if (repeated) return repeated;
    if (faults >= MAX_PLACED_FAULTS && !isFrequency(daysIn(cell)) && !ownScenarioIn(cell)) return shared().fault;
    const place = `Freq${grid.length > 1 ? `, row ${row + 1}` : ""}${width > 1 ? `, column ${column + 1}` : ""}`;
    const days = attempt(() => readAt(place, () => parseScenario(cell)));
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
