// Calibration to the price paid: what a purchase shows beyond the model.
import { couponDateNamedBy, remainingSchedule, type AccrualPeriod } from "../bonds/accrualSchedule";
import { floatingRate } from "../bonds/coupons";
import type { Bond, CouponBond, ResolvedBond, ValuationTerms } from "../bonds/terms";
import { settlementDateOf, validateBond } from "../bonds/validate";
import { impliedFrequency } from "../calibration/impliedFrequency";
import { discountFactor, type DiscountCurve } from "../curves/discountCurve";
import { couponFraction } from "../dates/dayCount";
import { InputError } from "../errors";
import type { LookbackModel, RegularProbing } from "../lookback/problem";
import { spreadAtDirtyPrice } from "../monthEnd/spreadInPrice";
import { DAYS_PER_YEAR } from "../units";
import { valueBond, type Valuation } from "./valuation";

/** The valuation on the day of a purchase. Its illiquid price is the price paid. */
export interface CalibratedPurchase extends Valuation {
  /** With it, Timing factor × γ discounts the bond to the price paid. */
  readonly calibrationSpread: number;
  /** The γ that would give the price paid by itself. A Timing factor of 0 leaves none. */
  readonly spreadInPrice?: number;
  /** The days between sales that have that γ, if any do. */
  readonly impliedDays?: number;
}

export function calibratePurchase(
  bond: ResolvedBond,
  probing: RegularProbing,
  model: LookbackModel,
  cleanPrice: number,
): CalibratedPurchase {
  const { timingFactor } = model;
  const valuation = valueBond(bond, probing, model);
  const wholeSpread = spreadAtDirtyPrice(bond, model, cleanPrice + bond.accrued);
  const calibrationSpread = wholeSpread - timingFactor * valuation.spread;
  const calibrated = { ...valuation, illiquidCleanPrice: cleanPrice, calibrationSpread };
  if (timingFactor === 0) return calibrated;
  const spreadInPrice = wholeSpread / timingFactor;
  const { position, days, value } = impliedFrequency(bond, model, spreadInPrice, probing.firstDay);
  return { ...calibrated, spreadInPrice, ...(position === "within" && value.reachedTarget && { impliedDays: days }) };
}

/**
 * A bond of today's list as it stood on another day. The list gives a floater's rate only for the period that runs today,
 * so another period takes the index for its own length from that day's curve.
 */
export function bondOnDay(bond: Bond, today: ValuationTerms, then: ValuationTerms, curve: DiscountCurve): Bond {
  if (bond.kind !== "fixed" || !bond.floating) return bond;
  validateBond(bond, then);
  const [now, running] = [runningPeriod(bond, today), runningPeriod(bond, then)];
  if (running.start === now.start || !(now.floats || running.floats)) return bond;
  if (!running.floats) {
    throw new InputError(
      "Coupon: the bond was bought before its Reset date, and the list no longer has the fixed coupon of that time. " +
        "Calibrate it from the list of that day.",
    );
  }
  const index = (1 / discountFactor(curve, (running.end - running.start) / DAYS_PER_YEAR) - 1) / running.accrual;
  return { ...bond, coupon: Math.max(0, floatingRate(bond.floating, index)), couponSteps: undefined };
}

function runningPeriod(bond: CouponBond, terms: ValuationTerms): AccrualPeriod & { accrual: number; floats: boolean } {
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
