import { exp, ln } from "../numerics/elementary";
import { svenssonZeroRate, type SvenssonParameters } from "./svensson";

/** Log-linear between points, from 1 today. The last forward rate continues beyond the last point. */
export interface PointCurve {
  /** Strictly increasing, with at least one after 0. A point at 0 is optional. */
  readonly years: readonly number[];
  readonly discountFactors: readonly number[];
}

export type DiscountCurve = PointCurve | SvenssonParameters;

export function curveFromZeroRates(years: readonly number[], continuousRates: readonly number[]): PointCurve {
  return { years, discountFactors: continuousRates.map((rate, i) => exp(-rate * years[i])) };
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
