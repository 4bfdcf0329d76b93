import { adjustDate } from "../dates/calendar";
import { couponFraction } from "../dates/dayCount";
import type { SerialDate } from "../dates/serial";
import { couponDateNamedBy, type AccrualPeriod, type AccrualSchedule } from "./accrualSchedule";
import { PAR, type CouponBond } from "./terms";

/** A fall of the nominal. Interest in kind is a rise: its `nominal` is negative, and it pays nothing. */
export interface Repayment {
  /** Unadjusted. Interest on `nominal` stops then. */
  readonly date: SerialDate;
  readonly paymentDate: SerialDate;
  readonly nominal: number;
  /** The nominal at its redemption price. */
  readonly amount: number;
}

/** Less nominal than this is the rounding of a sum, such as three thirds. */
export const NEGLIGIBLE_NOMINAL = 1e-9;

/** How the 100 that is outstanding at settlement grows and is repaid, in date order. */
export function remainingRepayments(bond: CouponBond, schedule: AccrualSchedule, settlement: SerialDate): Repayment[] {
  const { periods, cycle } = schedule;
  const listed = listedRepayments(bond, schedule, settlement).filter(({ date }) => date < bond.maturity);
  const { amortisation, firstRepaymentDate = -Infinity, redemption = PAR } = bond;
  const linearFrom =
    amortisation === "Linear" ? (couponDateNamedBy(firstRepaymentDate, schedule) ?? firstRepaymentDate) : Infinity;
  const repayments: Repayment[] = [];
  let [outstanding, next] = [PAR, 0];
  const repay = (repayment: Repayment): void => {
    repayments.push(repayment);
    outstanding -= repayment.nominal;
  };
  for (let i = 0; i < periods.length; i++) {
    const { start, end: date, paymentDate, regular } = periods[i];
    const pikRate = pikRateOf(bond, periods[i]);
    const inKind = (end: SerialDate): number =>
      pikRate && end > start ? pikRate * couponFraction(bond.dayCount, start, end, cycle, regular && end === date) : 0;
    // Nominal that is repaid inside a period is paid its accrued PIK in cash.
    for (; listed[next]?.date < date; next++) {
      repay({ ...listed[next], amount: listed[next].amount * (1 + inKind(listed[next].date)) });
    }
    if (outstanding < NEGLIGIBLE_NOMINAL) break;
    if (pikRate) repay({ date, paymentDate, nominal: -outstanding * inKind(date), amount: 0 });
    const left = periods.length - i;
    if (left === 1) repay({ date, paymentDate, nominal: outstanding, amount: outstanding * (redemption / PAR) });
    else if (date >= linearFrom) repay({ date, paymentDate, nominal: outstanding / left, amount: outstanding / left });
  }
  return repayments;
}

/** PIK until may name a coupon date by its day of payment. */
export function pikRateOf({ pik }: CouponBond, { end, paymentDate }: AccrualPeriod): number {
  return pik && Math.min(end, paymentDate) <= (pik.until ?? Infinity) ? pik.rate : 0;
}

/** The bond's listed repayments that are paid after settlement. */
export function listedRepayments(bond: CouponBond, schedule: AccrualSchedule, settlement: SerialDate): Repayment[] {
  return (bond.repayments ?? []).flatMap(({ date: listed, amount }) => {
    const date = couponDateNamedBy(listed, schedule) ?? listed;
    const paymentDate = adjustDate(bond.calendar, bond.businessDay, date);
    return paymentDate > settlement && amount > 0 ? [{ date, paymentDate, nominal: amount, amount }] : [];
  });
}
