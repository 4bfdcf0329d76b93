// Calibration to the price paid: what a purchase shows beyond the model.
import { runningPeriod, withCouponFromCurve } from "../bonds/runningCoupon";
import type { Bond, ResolvedBond, ValuationTerms } from "../bonds/terms";
import { validateBond } from "../bonds/validate";
import { impliedFrequency } from "../calibration/impliedFrequency";
import type { DiscountCurve } from "../curves/discountCurve";
import { InputError } from "../errors";
import type { LookbackModel, RegularProbing } from "../lookback/problem";
import { spreadAtDirtyPrice } from "../monthEnd/spreadInPrice";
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
  const floater = withCouponFromCurve(bond, then, curve);
  if (!floater) {
    throw new InputError(
      "Coupon: the bond was bought before its Reset date, and the list no longer has the fixed coupon of that time. " +
        "Calibrate it from the list of that day.",
    );
  }
  return { ...floater, couponSteps: undefined };
}
