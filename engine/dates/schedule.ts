import { civilFromSerial, isMonthEnd, shiftMonths, type CivilDate, type SerialDate } from "./serial";

export const COUPON_FREQUENCIES = [1, 2, 4, 12] as const;

export type CouponsPerYear = (typeof COUPON_FREQUENCIES)[number];

/** A bond's regular coupon dates, unadjusted, without end either way. */
export interface CouponCycle {
  /** The maturity, or the start of an odd last period. Its day is 31 under the month-end rule. */
  readonly anchor: CivilDate;
  readonly couponsPerYear: CouponsPerYear;
}

/**
 * A maturity on a month's last day puts every coupon on one, unless the first coupon date shows that the bond pays
 * on a fixed day of the month, as with 30 June and 30 December.
 */
export function couponCycle(
  maturity: SerialDate,
  couponsPerYear: CouponsPerYear,
  firstCouponDate?: SerialDate,
  noMonthEndRule = false,
): CouponCycle {
  const end = civilFromSerial(maturity);
  if (!isMonthEnd(end)) return { anchor: end, couponsPerYear };
  const first = firstCouponDate === undefined ? end : civilFromSerial(firstCouponDate);
  const day = isMonthEnd(first) && !noMonthEndRule ? 31 : Math.max(first.day, end.day);
  return { anchor: { year: end.year, month: end.month, day }, couponsPerYear };
}

export function cycleDate({ anchor, couponsPerYear }: CouponCycle, periodsBack: number): SerialDate {
  return shiftMonths(anchor, (-periodsBack * 12) / couponsPerYear);
}

/** How many periods before the anchor the first cycle date after `date` lies. Negative from the anchor on. */
export function periodsBackOfNext(cycle: CouponCycle, date: SerialDate): number {
  const { year, month } = civilFromSerial(date);
  const months = (cycle.anchor.year - year) * 12 + cycle.anchor.month - month;
  const periods = Math.floor((months * cycle.couponsPerYear) / 12);
  return cycleDate(cycle, periods) > date ? periods : periods - 1;
}

export function isCycleDate(cycle: CouponCycle, date: SerialDate): boolean {
  return cycleDate(cycle, periodsBackOfNext(cycle, date - 1)) === date;
}
