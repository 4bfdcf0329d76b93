// Three published closed forms for the discount on an asset that cannot be sold during one wait τ. Each is a function
// f(w) of the variance w of the asset's log price at τ.
import { hasKnownPayments } from "../bonds/periods";
import type { ResolvedBond } from "../bonds/terms";
import type { LookbackModel } from "../lookback/problem";
import { cirZero } from "../models/cir";
import { decayIntegral } from "../models/g2";
import { issuerDiscountFactor, logCreditDiscountFactor } from "../models/market";
import { exp, expm1, ln, pow, square } from "../numerics/elementary";
import { normalCdf } from "../numerics/normal";
import { DAYS_PER_YEAR } from "../units";
import { factorVariance } from "../valuation/factorVariance";
import { horizonRisk } from "../valuation/horizonRisk";
import { valueTodayBySpread } from "../valuation/prices";
import { spreadAtValue } from "./spreadInPrice";

export type Challenger = "baviera" | "protectivePut" | "finnerty";

/** The γ that gives each model's discount. It is left out where the discount takes the bond's whole value. */
export type ChallengerSpreads = Readonly<Partial<Record<Challenger, number>>>;

/** A part of the bond that is still owed when the wait ends. */
interface Exposure {
  /** Today's liquid value. */
  readonly value: number;
  /** Of its log price when the wait ends. */
  readonly variance: number;
}

/** Below this variance Finnerty's formula cancels to nothing, and its series takes over. */
const FINNERTY_SERIES_BELOW = 0.001;

export function challengerSpreads(bond: ResolvedBond, waitDays: number, model: LookbackModel): ChallengerSpreads {
  const exposures = exposuresAfter(bond, waitDays, model);
  const creditDiscountFactor = exp(logCreditDiscountFactor(model.credit, waitDays / DAYS_PER_YEAR));
  const valueAt = valueTodayBySpread(bond, model);
  const liquidValue = valueAt(0);

  function spreadOf(discountShare: (variance: number) => number): number | undefined {
    const discount = exposures.reduce((sum, { value, variance }) => sum + value * discountShare(variance), 0);
    return discount < liquidValue ? spreadAtValue(valueAt, liquidValue - discount) : undefined;
  }
  return {
    baviera: spreadOf((variance) => runningMaximum(variance) - creditDiscountFactor),
    protectivePut: spreadOf(putAtTheForward),
    finnerty: spreadOf((variance) => putAtTheForward(averageStrikeVariance(variance))),
  };
}

/** Each known payment by itself. A bond that floats or can be called counts as one whole. */
function exposuresAfter(bond: ResolvedBond, waitDays: number, model: LookbackModel): Exposure[] {
  if (!hasKnownPayments(bond)) return [horizonRisk(bond, model, waitDays)];
  const varianceOf = factorVariance(model, waitDays / DAYS_PER_YEAR);
  const { g2, credit } = model;
  return bond.payments
    .filter(({ day }) => day > waitDays)
    .map(({ day, amount }) => {
      const yearsLeft = (day - waitDays) / DAYS_PER_YEAR;
      const [onX, onY] = [decayIntegral(g2.a, yearsLeft), decayIntegral(g2.b, yearsLeft)];
      return {
        value: amount * issuerDiscountFactor(model, day / DAYS_PER_YEAR),
        variance: varianceOf(onX, onY, cirZero(credit.cir, yearsLeft).loading),
      };
    });
}

/**
 * The mean of the highest price during the wait, for each unit of forward price. Less the credit discount factor over
 * the wait, it is the upper bound of Baviera, Nassigh and Nastasi (2021).
 */
function runningMaximum(variance: number): number {
  const atTheEnd = (2 + variance / 2) * normalCdf(Math.sqrt(variance) / 2);
  return atTheEnd + Math.sqrt(variance / (2 * Math.PI)) * exp(-variance / 8);
}

/** Black's put, struck at the forward, for each unit of it. */
function putAtTheForward(variance: number): number {
  return 2 * normalCdf(Math.sqrt(variance) / 2) - 1;
}

/**
 * Finnerty (2012): the variance that turns that put into one struck at the average price over the wait. His
 * w + ln 2(eʷ − w − 1) − 2 ln(eʷ − 1) is written in e^(−w), which cannot overflow.
 */
function averageStrikeVariance(w: number): number {
  if (w < FINNERTY_SERIES_BELOW) return w / 3 - square(w) / 18 + pow(w, 3) / 810;
  const decayed = -expm1(-w);
  return ln((2 * (decayed - w * exp(-w))) / square(decayed));
}
