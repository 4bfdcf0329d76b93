import { cirMean, cirZero } from "../models/cir";
import { correlationTerm, logUnshiftedFactor } from "../models/correlation";
import { decayIntegral, g2Covariance, g2Variance, type G2Covariance } from "../models/g2";
import type { Market } from "../models/market";
import { exp } from "../numerics/elementary";
import { DAYS_PER_YEAR } from "../units";
import { logKnownCreditFactor, simulatedMarket } from "./creditCases";
import type { LookbackModel } from "./problem";
import { advanceCovariance, transitionOver, type Transition } from "./transitions";

/** A time on the grid, and the step that ends there. */
export interface TimePoint {
  readonly day: number;
  readonly years: number;
  readonly transition: Transition;
  /** Of x, y and I since today. */
  readonly covariance: G2Covariance;
  /** E[s], for the part s of the credit spread that is simulated. */
  readonly meanCreditSpread: number;
  /** −∫ of the rest of the credit spread, since today. */
  readonly logKnownCredit: number;
}

/** The model along a time grid. Point 0 is today, so the kernel's step k ends at point k + 1. */
export interface Timeline {
  readonly model: LookbackModel;
  /** With the part of the credit spread that is simulated. */
  readonly market: Market;
  readonly points: readonly TimePoint[];
}

export function buildTimeline(model: LookbackModel, stepDays: readonly number[]): Timeline {
  const market = simulatedMarket(model);
  const { cir } = market.credit;
  const points: TimePoint[] = [];
  const byDays = new Map<number, Transition>();
  let transition = transitionOver(market, 0);
  let covariance = g2Covariance(model.g2, 0);
  for (const day of [0, ...stepDays]) {
    const years = day / DAYS_PER_YEAR;
    const length = years - (points.at(-1)?.years ?? 0);
    if (Math.abs(length - transition.years) > 1e-9 * length) {
      const days = day - points[points.length - 1].day;
      transition = byDays.get(days) ?? transitionOver(market, length);
      byDays.set(days, transition);
    }
    covariance = advanceCovariance(covariance, transition);
    const logKnownCredit = logKnownCreditFactor(model, years);
    points.push({ day, years, transition, covariance, meanCreditSpread: cirMean(cir, years), logKnownCredit });
  }
  return { model, market, points };
}

/** A value over its value today, before any default: exp(constant − I − onX·x − onY·y − onCreditSpread·s). */
export interface AffineValue {
  readonly constant: number;
  readonly onX: number;
  readonly onY: number;
  readonly onCreditSpread: number;
  /** That ratio on the mean path. */
  readonly meanGrowth: number;
}

/**
 * D(0,t) P(t,u) Q(t,v) at point `k`, for u = `rateYears` and v = `creditYears`. D·P is a lognormal martingale, so its
 * constant is minus half its log variance (Brigo and Mercurio 2006, section 4.2). For a u inside the step that ends
 * here, the negative loadings take back the interest earned since u; for such a v, Q is 1.
 */
export function discountedZero(timeline: Timeline, k: number, rateYears: number, creditYears = rateYears): AffineValue {
  const { model, market } = timeline;
  const { years, covariance, meanCreditSpread, logKnownCredit } = timeline.points[k];
  const term = rateYears - years;
  const onX = term > 0 ? decayIntegral(model.g2.a, term) : term;
  const onY = term > 0 ? decayIntegral(model.g2.b, term) : term;
  const independent = cirZero(market.credit.cir, Math.max(0, creditYears - years));
  const added = correlationTerm(market, years, rateYears, creditYears);
  const loading = independent.loading + added.loading;
  const known = creditYears > years ? logKnownCredit : logKnownCreditFactor(model, creditYears);
  const credit = independent.logA + added.logA - logUnshiftedFactor(market, rateYears, creditYears) - known;
  return {
    constant: credit - g2Variance(covariance, 1, onX, onY) / 2,
    onX,
    onY,
    onCreditSpread: loading,
    meanGrowth: exp(credit - loading * meanCreditSpread),
  };
}
