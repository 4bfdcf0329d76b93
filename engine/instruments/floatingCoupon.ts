// A floating coupon is nominal × (G − 1 + accrual × margin), where G = 1 / P(start, end) is what the index makes of one
// unit over the period. A floor or cap bounds G, which is lognormal under G2++ (Brigo and Mercurio 2006, section 4.2.4).
import type { FloatingPeriod } from "../bonds/periods";
import { logDiscountFactor, type DiscountCurve } from "../curves/discountCurve";
import { simulatedMarket } from "../lookback/creditCases";
import type { LookbackModel } from "../lookback/problem";
import type { Timeline, TimePoint } from "../lookback/timeline";
import { correlationTerm } from "../models/correlation";
import { cirMean } from "../models/cir";
import { decayIntegral, g2Covariance, g2Variance } from "../models/g2";
import { exp, ln } from "../numerics/elementary";
import { normalCdf } from "../numerics/normal";
import { DAYS_PER_YEAR } from "../units";
import type { Events, FloatingCoupon } from "./structure";
import { discountedIssuerZero, type AffinePrice } from "./zeros";

/** G as it is expected at some time: exp(logMean + onX·x + onY·y), with `deviation` of ln G still to come. */
export interface IndexForecast {
  readonly logMean: number;
  readonly onX: number;
  readonly onY: number;
  readonly deviation: number;
}

export function hasOptions({ floor, cap }: FloatingPeriod): boolean {
  return floor !== undefined || cap !== undefined;
}

/** The values of G at which the floor and the cap begin to bind. */
export function growthBounds({ floor = -Infinity, cap = Infinity, margin, accrual }: FloatingPeriod): [number, number] {
  return [Math.max(0, 1 + accrual * (floor - margin)), Math.max(0, 1 + accrual * (cap - margin))];
}

function logForwardGrowth({ startDay, endDay }: FloatingPeriod, curve: DiscountCurve): number {
  return logDiscountFactor(curve, startDay / DAYS_PER_YEAR) - logDiscountFactor(curve, endDay / DAYS_PER_YEAR);
}

/**
 * The forecast at each time up to the fixing, under the measure of the issuer's zero that is due on the coupon's day.
 * It is P(t, start) / P(t, end), with a term for the correlation between the index and the issuer's survival.
 */
export function indexForecaster(
  coupon: FloatingCoupon,
  model: LookbackModel,
): (point: Pick<TimePoint, "years" | "covariance">) => IndexForecast {
  const { g2 } = model;
  const [start, end, fixing] = [coupon.startDay, coupon.endDay, coupon.fixingDay].map((day) => day / DAYS_PER_YEAR);
  const logForward = logForwardGrowth(coupon, model.curve);
  const overX = decayIntegral(g2.a, end - start);
  const overY = decayIntegral(g2.b, end - start);
  const varianceAtFixing = g2Variance(
    g2Covariance(g2, fixing),
    0,
    overX * exp(g2.a * (fixing - start)),
    overY * exp(g2.b * (fixing - start)),
  );
  const creditTerm = creditCovarianceTerm(coupon, model);
  const creditTermAtFixing = creditTerm(fixing);
  return ({ years, covariance }) => {
    const toStartX = decayIntegral(g2.a, start - years);
    const toStartY = decayIntegral(g2.b, start - years);
    const onX = overX * (1 - g2.a * toStartX);
    const onY = overY * (1 - g2.b * toStartY);
    const convexity =
      g2Variance(covariance, 1, toStartX + onX, toStartY + onY) - g2Variance(covariance, 1, toStartX, toStartY);
    return {
      logMean: logForward + convexity / 2 + creditTerm(years) - creditTermAtFixing,
      onX,
      onY,
      deviation: Math.sqrt(Math.max(0, varianceAtFixing - g2Variance(covariance, 0, onX, onY))),
    };
  };
}

/** A floating coupon that is fixed and unpaid at some point, with the forecast that fixed it. */
export interface RunningCoupon {
  readonly yearsLeft: number;
  /** Discounted to today. */
  readonly zero: AffinePrice;
  readonly known: 0;
  readonly coupon: FloatingCoupon;
  readonly index: IndexForecast;
}

export function runningCoupons(timeline: Timeline, events: readonly Events[]): (RunningCoupon | undefined)[] {
  const { model, points } = timeline;
  let index: IndexForecast;
  let zeroAt: (k: number) => AffinePrice;
  return events.map(({ running: coupon, fixesHere }, k) => {
    if (!coupon) return undefined;
    if (fixesHere) {
      index = indexForecaster(coupon, model)(points[k]);
      zeroAt = discountedIssuerZero(timeline, coupon.day);
    }
    return { yearsLeft: coupon.day / DAYS_PER_YEAR - points[k].years, zero: zeroAt(k), known: 0, coupon, index };
  });
}

/** With a positive correlation a high index comes with a wide credit spread, and so counts for less. */
function creditCovarianceTerm({ startDay, endDay, day }: FloatingCoupon, model: LookbackModel): (t: number) => number {
  if (!model.credit.correlation) return () => 0;
  const market = simulatedMarket(model);
  return (years) => {
    const [toStart, toEnd] = [startDay, endDay].map((rateDay) =>
      correlationTerm(market, years, rateDay / DAYS_PER_YEAR, day / DAYS_PER_YEAR),
    );
    return toStart.logA - toEnd.logA - (toStart.loading - toEnd.loading) * cirMean(market.credit.cir, years);
  };
}

/** The coupon's mean, and its derivative by ln G. The floor and the cap follow Black's (1976) formula. */
export function expectedCoupon(
  period: FloatingPeriod,
  logMean: number,
  deviation: number,
): { amount: number; delta: number } {
  const mean = exp(logMean);
  let growth = mean;
  let delta = mean;
  if (hasOptions(period)) {
    const [lowest, highest] = growthBounds(period);
    const overFloor = callOnGrowth(mean, lowest, deviation);
    const overCap = callOnGrowth(mean, highest, deviation);
    growth = lowest + overFloor.value - overCap.value;
    delta = overFloor.delta - overCap.delta;
  }
  return { amount: period.nominal * (growth - 1 + period.accrual * period.margin), delta: period.nominal * delta };
}

function callOnGrowth(mean: number, strike: number, deviation: number): { value: number; delta: number } {
  const moneyness = ln(mean / strike);
  if (Math.abs(moneyness) >= 8 * deviation) {
    return moneyness > 0 ? { value: mean - strike, delta: mean } : { value: 0, delta: 0 };
  }
  const d1 = moneyness / deviation + deviation / 2;
  const delta = mean * normalCdf(d1);
  return { value: delta - strike * normalCdf(d1 - deviation), delta };
}
