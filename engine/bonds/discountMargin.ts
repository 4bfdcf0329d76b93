import { discountFactor, type DiscountCurve } from "../curves/discountCurve";
import { couponFraction } from "../dates/dayCount";
import type { SerialDate } from "../dates/serial";
import { InputError, NoAnswerError } from "../errors";
import { exp, ln } from "../numerics/elementary";
import { DAYS_PER_YEAR } from "../units";
import { floatingRate } from "./coupons";
import type { CouponBond, ValuationTerms } from "./terms";
import { workoutsOf, worstWorkout } from "./workouts";

/**
 * The lowest price over maturity and the call dates, where each period is discounted by 1 + (index + `margin`) × accrual.
 * The index is the curve's forward rate, and a floating coupon is fixed at it, within its floor and cap.
 */
export function cleanPriceFromDiscountMargin(
  bond: CouponBond,
  terms: ValuationTerms,
  curve: DiscountCurve,
  margin: number,
): number {
  if (!Number.isFinite(margin)) throw new InputError(`Discount margin: ${margin} is not a number. Give a fraction.`);
  const factorOn = (date: SerialDate): number =>
    discountFactor(curve, Math.max(0, date - terms.valuationDate) / DAYS_PER_YEAR);
  const growth = (from: SerialDate, to: SerialDate): number => factorOn(from) / factorOn(to);
  const workouts = workoutsOf(bond, terms, true, ({ cycle }) => ({
    measure: (from, to, isWhole) =>
      ln(growth(from, to) + margin * couponFraction(bond.dayCount, from, to, cycle, isWhole)),
    floatingRate: ({ start, date, accrual }) =>
      accrual > 0 ? floatingRate(bond.floating!, (growth(start, date) - 1) / accrual) : 0,
  }));
  const { dirtyPrice } = worstWorkout(workouts, (logGrowth) => exp(-logGrowth));
  if (dirtyPrice > 0 && dirtyPrice < Infinity) return dirtyPrice - workouts.accrued;
  throw new NoAnswerError(`No price has a discount margin of ${margin}.`);
}
