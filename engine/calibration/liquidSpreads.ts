import { curveFromZeroRates, type DiscountCurve, type PointCurve } from "../curves/discountCurve";
import type { SpreadFunction } from "./spreadSpline";

export interface ZeroSpread {
  readonly years: number;
  readonly spread: number;
}

/** Knots a year, up to each time. Between them a smooth curve's price is met to about 0.003 per 100. */
const KNOT_DENSITIES = [
  { untilYears: 2, perYear: 16 },
  { untilYears: 10, perYear: 4 },
  { untilYears: Infinity, perYear: 2 },
];
/** About a day. */
const MIN_KNOT_GAP = 0.002;

/**
 * A fitted spread at close knots from `fromYears` to `toYears`, where bonds support it. As a curve these knots hold
 * the zero spread level before the first of those bonds and beyond the last.
 */
export function liquidSpreads(
  spreadAt: SpreadFunction,
  fromYears: number,
  toYears: number,
  riskFree: DiscountCurve,
): ZeroSpread[] {
  const regular: number[] = [];
  let last = 0;
  for (const { untilYears, perYear } of KNOT_DENSITIES) {
    while (last < Math.min(untilYears, toYears)) regular.push((last += 1 / perYear));
  }
  // Svensson's spread has a kink at each point of the risk-free curve, since his curve has none.
  const kinks = "years" in riskFree ? riskFree.years : [];
  const between = [...regular, ...kinks]
    .filter((years) => years > fromYears && years < toYears - MIN_KNOT_GAP)
    .sort((a, b) => a - b)
    .filter((years, i, all) => years - (all[i - 1] ?? fromYears) > MIN_KNOT_GAP);
  const supported = [fromYears, ...between, toYears].map((years) => ({ years, spread: spreadAt(years) }));
  // A curve continues its last forward rate, which a second point at the same spread makes that spread.
  return [...supported, { years: Math.ceil(toYears + MIN_KNOT_GAP), spread: spreadAt(toYears) }];
}

export function curveFromSpreads(spreads: readonly ZeroSpread[]): PointCurve {
  return curveFromZeroRates(
    spreads.map(({ years }) => years),
    spreads.map(({ spread }) => spread),
  );
}
