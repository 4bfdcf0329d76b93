// The discount factor and the issuer's zero-coupon bonds at a point of a timeline, as functions of the factors.
import { logDiscountFactor } from "../curves/discountCurve";
import { discountedZero, type Timeline } from "../lookback/timeline";
import { logCreditDiscountFactor } from "../models/market";
import { DAYS_PER_YEAR } from "../units";

/** A price of exp(constant − onX·x − onY·y − onCreditSpread·s). */
export interface AffinePrice {
  readonly constant: number;
  readonly onX: number;
  readonly onY: number;
  readonly onCreditSpread: number;
}

/** D(0,t) = exp(this − I), where I is the integral of x + y. */
export function logPathDiscount({ model, points }: Timeline, k: number): number {
  return logDiscountFactor(model.curve, points[k].years) - points[k].covariance.II / 2;
}

/** At each point, e^I D(0,t) times the price of one unit that the issuer owes on `day`. */
export function discountedIssuerZero(timeline: Timeline, day: number): (k: number) => AffinePrice {
  const { curve, credit } = timeline.model;
  const years = day / DAYS_PER_YEAR;
  const logToday = logDiscountFactor(curve, years) + logCreditDiscountFactor(credit, years);
  return (k) => {
    const { constant, onX, onY, onCreditSpread } = discountedZero(timeline, k, years);
    return { constant: constant + logToday, onX, onY, onCreditSpread };
  };
}
