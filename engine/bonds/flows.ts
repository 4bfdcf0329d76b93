import type { SerialDate } from "../dates/serial";
import { remainingSchedule, type AccrualSchedule } from "./accrualSchedule";
import { accrualTo, remainingCoupons, type Coupon } from "./coupons";
import { remainingRepayments, type Repayment } from "./repayments";
import type { CouponBond } from "./terms";

/** What a bond has left to pay, by calendar date, per 100 outstanding at settlement. */
export interface RemainingFlows {
  readonly schedule: AccrualSchedule;
  readonly coupons: readonly Coupon[];
  readonly repayments: readonly Repayment[];
  readonly accrued: number;
}

/** The bond must be valid. */
export function remainingFlows(bond: CouponBond, settlement: SerialDate): RemainingFlows {
  const schedule = remainingSchedule(bond, settlement);
  const repayments = remainingRepayments(bond, schedule, settlement);
  const coupons = remainingCoupons(bond, schedule, repayments, settlement);
  let accrued = 0;
  for (const coupon of coupons) {
    if (coupon.start > schedule.periods[0].start) break;
    accrued += coupon.nominal * coupon.rate * accrualTo(settlement, coupon, bond, schedule.cycle);
  }
  return { schedule, coupons, repayments, accrued };
}
