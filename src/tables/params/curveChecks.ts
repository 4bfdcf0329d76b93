import { brief } from "../../../engine/calibration/fit";
import { forwardRate, type PointCurve } from "../../../engine/curves/discountCurve";
import { InputError } from "../../../engine/errors";
import { fractionFrom, type Quantity, type Unit } from "../parse/numbers";
import { placeOf, type Entry } from "./sections";

export interface Point extends Quantity {
  readonly years: number;
  readonly entry: Entry;
}

export const UNIT_FIX = "Add Curve unit (percent, fraction or bp) to params.";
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
  if (isGuess && unit === "percent" && neighbours.some((rate) => Math.abs(value / rate - 1) < NEAR)) {
    throw new InputError(`${place}: ${value} looks like a fraction among rates in percent. Mend it. ${UNIT_FIX}`);
  }
}

/** Each point can be likely by itself, and the step between two still be a slip in a digit. */
export function checkForwards(curve: PointCurve, points: readonly Point[]): PointCurve {
  for (let i = 1; i < points.length; i++) {
    const [from, to] = [points[i - 1], points[i]];
    const forward = forwardRate(curve, from.years, to.years);
    const fallsFromGreatHeight = forward < 0 && forwardRate(curve, 0, to.years) > HIGH_RATE;
    if (to.years - from.years < ROUNDING_MATTERS_YEARS || (forward >= MIN_RATE && !fallsFromGreatHeight)) continue;
    throw new InputError(
      `${placeOf(to.entry, "Curve")}: the forward rate from row ${from.entry.row} is ${brief(forward * 100)}%, ` +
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
