import { toThreeFigures } from "../../../engine/calibration/fit";
import { forwardRate, type PointCurve } from "../../../engine/curves/discountCurve";
import { InputError } from "../../../engine/errors";
import { ln } from "../../../engine/numerics/elementary";
import { mayBeFormattedAsPercent } from "../curves/units";
import type { Doubt } from "../doubts";
import { fractionFrom, parseLabel, type Quantity, type Unit } from "../parse/numbers";
import type { Term } from "../parse/tenors";
import { placeOf, type CurveRows, type Entry } from "./sections";

export interface Point extends Quantity {
  readonly years: number;
  readonly term: Term;
  readonly isNumberCell: boolean;
  readonly entry: Entry;
}

/** A zero rate or a zero spread outside this range is a slip in a unit or a digit. */
const [MIN_RATE, MAX_RATE] = [-0.2, 1];
const MAX_LAST_FORWARD_RATE = 2;
const CLEARLY_ABOVE_ZERO = 0.01;
const HIGH_RATE = 0.2;
const NEAR = 0.25;
/** Between points closer than this, rounding alone can give a wild forward rate. */
const ROUNDING_MATTERS_YEARS = 0.08;

export function isLikelyRate(rate: number): boolean {
  return rate >= MIN_RATE && rate <= MAX_RATE;
}

/** A gap that desktop Excel passed as 0, or a cell formatted as % among numbers in percent. */
export function checkBesideNeighbours(points: readonly Point[], index: number, unit: Unit, isGuess: boolean): void {
  const { value, entry, unit: own } = points[index];
  const neighbours = [points[index - 1], points[index + 1]].flatMap((point) =>
    point ? fractionFrom(point.value, point.unit ?? unit) : [],
  );
  if (own || neighbours.length === 0 || neighbours.some((rate) => rate < CLEARLY_ABOVE_ZERO)) return;
  const place = placeOf(entry, "Curve");
  if (entry.value === 0 && index > 0) {
    throw new InputError(`${place}: the rate is empty or 0, unlike its neighbours. Fill it in, or write 0% as text.`);
  }
  // Short rates near 0 can stand years before rates of some percent, so a first point needs a close neighbour.
  const isComparable = isGuess || index > 0 || points[1].years - points[0].years <= 1;
  if (isComparable && unit === "percent" && neighbours.some((rate) => Math.abs(value / rate - 1) < NEAR)) {
    throw retyped(points[index], unit, "Curve");
  }
}

/** Typing 3.3% over a text such as 3.25% makes Excel store 0.033, which the curve's unit would divide again. */
export function checkAmongStated(points: readonly Point[], unit: Unit, name: string): void {
  const stated = points.filter((point) => point.unit && point.value !== 0);
  // Where the stated rates cross 0, a tiny one between them is likely.
  const crossesZero = stated.some(({ value }) => value < 0) && stated.some(({ value }) => value > 0);
  if (unit === "fraction" || stated.length === 0) return;
  for (const point of points.filter(({ unit: own }) => !own)) {
    const gap = ({ years }: Point): number => Math.abs(years - point.years);
    const nearest = stated.reduce((best, other) => (gap(other) < gap(best) ? other : best));
    const rate = fractionFrom(nearest.value, nearest.unit ?? unit);
    // Sizes are compared by ratio, since the two readings differ by a factor of 100 or more.
    const distance = (reading: number): number => Math.abs(ln(Math.abs(reading / rate)));
    const isNearer = distance(point.value) < distance(fractionFrom(point.value, unit));
    if (isNearer && (!crossesZero || distance(point.value) < Math.LN2)) throw retyped(point, unit, name);
  }
}

function retyped({ value, entry }: Point, unit: Unit, name: string): InputError {
  const inUnit = Number((value / fractionFrom(1, unit)).toPrecision(12));
  return new InputError(
    `${placeOf(entry, name)}: ${value} looks like a fraction among rates in ${unit}, as when Excel stores a typed percentage. ` +
      `Write the plain number ${inUnit}, or '${value}${unit === "bp" ? " bp" : "%"} as text if so small a rate is meant.`,
  );
}

/** Cells that show 1.2% hold 0.012, which under Spread curve | % is 1.2 bp. So tight a curve is possible, but rare. */
export function doubtsOnSpreadUnit(rows?: CurveRows): Doubt[] {
  if (!rows || (parseLabel(String(rows.start.value)).unit ?? rows.start.unit) !== "percent") return [];
  const values = rows.points.map(({ value }) => ({ value: Number(value), isNumberCell: typeof value === "number" }));
  if (!mayBeFormattedAsPercent(values)) return [];
  const cause =
    "The Spread curve is in percent and lies under 10 bp everywhere. If its cells are formatted as percentages, write fraction for %; if not, give it in bp.";
  return [{ cause }];
}

/** Each point can be likely by itself, and the step between two still be a slip in a digit. */
export function checkForwards(curve: PointCurve, points: readonly Point[]): PointCurve {
  for (let i = 1; i < points.length; i++) {
    const [from, to] = [points[i - 1], points[i]];
    const forward = forwardRate(curve, from.years, to.years);
    const fallsFromGreatHeight = forward < 0 && forwardRate(curve, 0, to.years) > HIGH_RATE;
    if (to.years - from.years < ROUNDING_MATTERS_YEARS || (forward >= MIN_RATE && !fallsFromGreatHeight)) continue;
    throw new InputError(
      `${placeOf(to.entry, "Curve")}: the forward rate from row ${from.entry.row} is ${toThreeFigures(forward * 100)}%, ` +
        "which is not likely. Check both points, and whether they are discount factors or rates.",
    );
  }
  return curve;
}

/** The last forward rate runs on for up to a century, so a slip in the last two points is magnified. */
export function checkEnd(curve: PointCurve, points: readonly Point[], name: string): PointCurve {
  const { years, entry } = points[points.length - 1];
  if (Math.abs(forwardRate(curve, years, years + 1)) <= MAX_LAST_FORWARD_RATE) return curve;
  throw new InputError(`${placeOf(entry, name)}: the curve jumps at its last point. Check the last two points.`);
}

export function checkRate(rate: number): number {
  if (isLikelyRate(rate)) return rate;
  throw new InputError(
    `a rate of ${Number((rate * 100).toPrecision(4))}% is almost surely in the wrong unit. Check the unit.`,
  );
}
