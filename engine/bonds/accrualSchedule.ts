import { adjustDate } from "../dates/calendar";
import { couponCycle, cycleDate, isCycleDate, periodsBackOfNext, type CouponCycle } from "../dates/schedule";
import { civilFromSerial, type SerialDate } from "../dates/serial";
import type { CouponBond } from "./terms";

export interface AccrualPeriod {
  /** Unadjusted, as `end` is. */
  readonly start: SerialDate;
  readonly end: SerialDate;
  readonly paymentDate: SerialDate;
  /** It runs from one date of the cycle to the next. */
  readonly regular: boolean;
}

export interface AccrualSchedule {
  readonly cycle: CouponCycle;
  readonly periods: readonly AccrualPeriod[];
}

/**
 * The bond's regular coupon dates. They count back from maturity, unless the last or the first coupon date lies off
 * that cycle: the last period is then odd, and the cycle ends on the last regular date.
 */
export function cycleOf(bond: CouponBond): CouponCycle {
  const { maturity, couponsPerYear, firstCouponDate: first, lastCouponDate: last, noMonthEndRule } = bond;
  const stated = [first, last].filter((date) => date !== undefined);
  const fromMaturity = couponCycle(maturity, couponsPerYear, stated[0], noMonthEndRule);
  if (stated.every((date) => isCycleDate(fromMaturity, date))) return fromMaturity;
  if (last !== undefined && last < maturity) return couponCycle(last, couponsPerYear, first, noMonthEndRule);
  const fromFirst = couponCycle(stated[0], couponsPerYear, undefined, noMonthEndRule);
  const lastRegular = cycleDate(fromFirst, periodsBackOfNext(fromFirst, maturity) + 1);
  return { anchor: { ...civilFromSerial(lastRegular), day: fromFirst.anchor.day }, couponsPerYear };
}

/** The periods of a valid bond that are paid after `settlement`. That day's own payment belongs to the seller. */
export function remainingSchedule(bond: CouponBond, settlement: SerialDate): AccrualSchedule {
  const { calendar, businessDay, maturity, issueDate } = bond;
  const cycle = cycleOf(bond);
  // Periods are numbered back from the cycle's last date, so an odd last period is number −1.
  const last = cycleDate(cycle, 0) < maturity ? -1 : 0;
  const first = Math.max(last, firstPeriodOf(bond, cycle));
  // Start one period early: a coupon that fell due on a holiday may still be unpaid.
  const earliest = Math.max(last, Math.min(first, periodsBackOfNext(cycle, settlement) + 1));

  const periods: AccrualPeriod[] = [];
  let start = earliest === first && issueDate !== undefined ? issueDate : cycleDate(cycle, earliest + 1);
  for (let back = earliest; back >= last; back--) {
    const end = back === last ? maturity : cycleDate(cycle, back);
    const paymentDate = adjustDate(calendar, businessDay, end);
    const regular = back >= 0 && (back !== first || start === cycleDate(cycle, back + 1));
    if (paymentDate > settlement) periods.push({ start, end, paymentDate, regular });
    start = end;
  }
  return { cycle, periods };
}

/** The coupon date that `date` names, as itself or as its day of payment. */
export function couponDateNamedBy(date: SerialDate, { periods }: AccrualSchedule): SerialDate | undefined {
  return periods.find(({ end, paymentDate }) => date === end || date === paymentDate)?.end;
}

function firstPeriodOf(bond: CouponBond, cycle: CouponCycle): number {
  if (bond.interestAtMaturity) return 0;
  if (bond.firstCouponDate !== undefined) return periodsBackOfNext(cycle, bond.firstCouponDate - 1);
  return bond.issueDate === undefined ? Infinity : periodsBackOfNext(cycle, bond.issueDate);
}
