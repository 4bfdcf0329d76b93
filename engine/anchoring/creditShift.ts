import { cirFromSpreadVolatility, type SpreadVolatility } from "../curves/creditTerms";
import { flatCurve, type DiscountCurve } from "../curves/discountCurve";
import { NoAnswerError } from "../errors";
import type { PricingCurves } from "../models/market";
import { exp, ln } from "../numerics/elementary";
import { findRoot } from "../numerics/roots";

/** A model whose credit curve may yet be moved to fit one bond. */
export type Shiftable<Model extends PricingCurves> = Model & {
  /** Given where CIR comes from the short form, and so follows the spread curve. */
  readonly shortForm?: SpreadVolatility;
};

/** The model with every credit spread higher by `shift`. */
export function withCreditShift<Model extends PricingCurves>(model: Shiftable<Model>, shift: number): Shiftable<Model> {
  if (shift === 0) return model;
  const { credit, shortForm } = model;
  if (!shortForm || !credit.spreadCurve) {
    return { ...model, credit: { ...credit, parallelShift: (credit.parallelShift ?? 0) + shift } };
  }
  const spreadCurve = shiftedCurve(credit.spreadCurve, shift);
  return { ...model, credit: { ...credit, spreadCurve, cir: cirFromSpreadVolatility(shortForm, spreadCurve) } };
}

/** The model with a credit spread of 0 at every date, from which a shift is a flat spread. */
export function withoutCreditSpread<Model extends PricingCurves>(model: Shiftable<Model>): Shiftable<Model> {
  const { parallelShift: _, ...credit } = model.credit;
  const spreadCurve = flatCurve(0);
  const cir = model.shortForm ? cirFromSpreadVolatility(model.shortForm, spreadCurve) : credit.cir;
  return { ...model, credit: { ...credit, spreadCurve, cir } };
}

export function shiftedCurve(curve: DiscountCurve, shift: number): DiscountCurve {
  if ("beta0" in curve) return { ...curve, beta0: curve.beta0 + shift };
  const discountFactors = curve.discountFactors.map((factor, i) => factor * exp(-shift * curve.years[i]));
  return { years: curve.years, discountFactors };
}

/** A day before maturity, a price rounded to 0.01 is already several percent of spread. */
const [LOWEST_SHIFT, HIGHEST_SHIFT] = [-2, 5];
/** Keeps the discount factors of a long bond within the range of numbers. */
const MAX_LOG_FACTOR = 60;
const LOG_PRICE_TOLERANCE = 1e-11;
const SECANT_STEPS = 12;

/** Where a search begins, with the slope of the log price there. */
interface Start {
  readonly shift: number;
  readonly slope: number;
}

function limits(years: number): [number, number] {
  return [Math.max(LOWEST_SHIFT, -MAX_LOG_FACTOR / years), Math.min(HIGHEST_SHIFT, MAX_LOG_FACTOR / years)];
}

/** Two steps of the search below, for a price that is nearly an exponential. */
export function roughShift(priceAt: (shift: number) => number, price: number, years: number): Start | undefined {
  const [low, high] = limits(years);
  const missed = ln(priceAt(0) / price);
  const first = missed / years;
  if (!(first > low && first < high && first !== 0)) return undefined;
  const slope = (ln(priceAt(first) / price) - missed) / first;
  const shift = -missed / slope;
  return slope < 0 && shift > low && shift < high ? { shift, slope } : undefined;
}

/**
 * The shift at which `priceAt` gives `price`, for a bond with `years` to maturity. The log of a price is nearly straight
 * in the shift, so the secant needs a handful of prices. A call can flatten it, and then a bracket takes over.
 */
export function shiftForPrice(
  priceAt: (shift: number) => number,
  price: number,
  years: number,
  { shift, slope }: Start = { shift: 0, slope: -years },
): number {
  const [low, high] = limits(years);
  const miss = (shift: number): number => ln(priceAt(shift) / price);
  let missed = miss(shift);
  for (let step = 0; step < SECANT_STEPS && Math.abs(missed) > LOG_PRICE_TOLERANCE; step++) {
    const next = shift - missed / slope;
    if (!(slope < 0 && next > low && next < high)) break;
    const nextMissed = miss(next);
    [shift, missed, slope] = [next, nextMissed, (nextMissed - missed) / (next - shift)];
  }
  if (Math.abs(missed) <= LOG_PRICE_TOLERANCE) return shift;
  const far = missed > 0 ? high : low;
  if (miss(far) * missed < 0) return findRoot(miss, shift, far, 1e-11);
  throw new NoAnswerError(
    `No credit spread gives a dirty price of ${Number(price.toFixed(4))}. Check the price, the coupon and any calls.`,
  );
}
