import { InputError } from "../errors";
import { exp, ln, log1p } from "../numerics/elementary";
import { svenssonZeroRate, type SvenssonParameters } from "./svensson";

/** Log-linear between points, from 1 today. The last forward rate continues beyond the last point. */
export interface PointCurve {
  /** Strictly increasing, with at least one after 0. A point at 0 is optional. */
  readonly years: readonly number[];
  readonly discountFactors: readonly number[];
}

export type DiscountCurve = PointCurve | SvenssonParameters;

/** Programs in JavaScript can pass anything, and text or a gap would otherwise come back as NaN or a wrong figure. */
function checkPoints(years: readonly number[], rates: readonly number[]): void {
  const areNumbers = (values: readonly number[]): boolean =>
    Array.isArray(values) && [...values].every(Number.isFinite);
  if (!areNumbers(years) || !areNumbers(rates) || years.length !== rates.length)
    throw new InputError("A curve needs one rate for each time, and all must be finite numbers.");
  if (!(years[years.length - 1] > 0) || years.some((time, i) => (i === 0 ? time < 0 : time <= years[i - 1])))
    throw new InputError("A curve's times must rise from 0 or later, and end after today.");
}

export function curveFromZeroRates(years: readonly number[], continuousRates: readonly number[]): PointCurve {
  checkPoints(years, continuousRates);
  return { years, discountFactors: continuousRates.map((rate, i) => exp(-rate * years[i])) };
}

/**
 * Each simple rate runs from its own time to the next, and the last for as long as the one before it. The first also
 * holds from today.
 */
export function curveFromForwardRates(years: readonly number[], simpleRates: readonly number[]): PointCurve {
  checkPoints(years, simpleRates);
  const last = years.length - 1;
  const ends = [...years.slice(1), 2 * years[last] - (years[last - 1] ?? 0)];
  let growth = 0;
  const discountFactors = ends.map((end, i) => {
    const period = end - years[i];
    growth += log1p(simpleRates[i] * period) * (i === 0 ? end / period : 1);
    return exp(-growth);
  });
  return { years: ends, discountFactors };
}

export function flatCurve(continuousRate: number): PointCurve {
  return curveFromZeroRates([1], [continuousRate]);
}

export function logDiscountFactor(curve: DiscountCurve, years: number): number {
  if (years === 0) return 0;
  if ("beta0" in curve) return -years * svenssonZeroRate(curve, years);
  const right = firstPointFrom(curve.years, years);
  const leftYears = right > 0 ? curve.years[right - 1] : 0;
  const leftLog = right > 0 ? ln(curve.discountFactors[right - 1]) : 0;
  const share = (years - leftYears) / (curve.years[right] - leftYears);
  return leftLog + share * (ln(curve.discountFactors[right]) - leftLog);
}

export function discountFactor(curve: DiscountCurve, years: number): number {
  return exp(logDiscountFactor(curve, years));
}

/** Continuously compounded, from `fromYears` to the later `toYears`. */
export function forwardRate(curve: DiscountCurve, fromYears: number, toYears: number): number {
  return (logDiscountFactor(curve, fromYears) - logDiscountFactor(curve, toYears)) / (toYears - fromYears);
}

/** Continuously compounded, for `years` after today. */
export function zeroRate(curve: DiscountCurve, years: number): number {
  return forwardRate(curve, 0, years);
}

/** The index of the first point at or after `years`, or of the last point. */
function firstPointFrom(points: readonly number[], years: number): number {
  let low = 0;
  let high = points.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (points[middle] < years) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How often a zero rate compounds in a year. Simple interest never does. */
export type Compounding = "continuous" | "simple" | 1 | 2 | 4 | 12;

/** The continuously compounded rate that gives the same discount factor after `years`. */
export function continuousRate(rate: number, compounding: Compounding, years: number): number {
  if (compounding === "continuous") return rate;
  return compounding === "simple" ? log1p(rate * years) / years : compounding * log1p(rate / compounding);
}
