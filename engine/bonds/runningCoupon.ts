// The running period of a floater, whose rate a list may not give.
import { discountFactor, type DiscountCurve } from "../curves/discountCurve";
import { couponFraction } from "../dates/dayCount";
import { DAYS_PER_YEAR } from "../units";
import { couponDateNamedBy, remainingSchedule, type AccrualPeriod } from "./accrualSchedule";
import { floatingRate } from "./coupons";
import type { CouponBond, ValuationTerms } from "./terms";
import { settlementDateOf, validateBond } from "./validate";

/** The floater with the index of its running period taken from the curve. Undefined where that period is fixed. */
export function withCouponFromCurve(
  bond: CouponBond,
  terms: ValuationTerms,
  curve: DiscountCurve,
): CouponBond | undefined {
  validateBond(bond, terms);
  const { start, end, accrual, floats } = runningPeriod(bond, terms);
  if (!bond.floating || !floats) return undefined;
  const index = (1 / discountFactor(curve, (end - start) / DAYS_PER_YEAR) - 1) / accrual;
  return { ...bond, coupon: Math.max(0, floatingRate(bond.floating, index)) };
}

export function runningPeriod(
  bond: CouponBond,
  terms: ValuationTerms,
): AccrualPeriod & { accrual: number; floats: boolean } {
  const settlement = settlementDateOf(bond, terms);
  const schedule = remainingSchedule(bond, settlement);
  const { periods, cycle } = schedule;
  const period = periods.find(({ end }) => end > settlement) ?? periods[0];
  const { resetDate = -Infinity } = bond.floating ?? {};
  return {
    ...period,
    accrual: couponFraction(bond.dayCount, period.start, period.end, cycle, period.regular),
    floats: period.start >= (couponDateNamedBy(resetDate, schedule) ?? resetDate),
  };
}
