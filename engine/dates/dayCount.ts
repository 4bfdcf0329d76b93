import { cycleDate, periodsBackOfNext, type CouponCycle } from "./schedule";
import { civilFromSerial, isMonthEnd, type SerialDate } from "./serial";

/** 30/360 is the bond basis, 30/360 US adds the rule for the end of February, and ACT/ACT is ICMA's. */
export type DayCount = "30/360" | "30/360 US" | "30E/360" | "ACT/ACT" | "ACT/360" | "ACT/365";

/** The share of a year's coupon that accrues from `start` to `end`. Only ACT/ACT depends on the cycle. */
export function yearFraction(dayCount: DayCount, start: SerialDate, end: SerialDate, cycle: CouponCycle): number {
  switch (dayCount) {
    case "ACT/360":
      return (end - start) / 360;
    case "ACT/365":
      return (end - start) / 365;
    case "ACT/ACT":
      return (periodsToMaturity(cycle, start) - periodsToMaturity(cycle, end)) / cycle.couponsPerYear;
    default:
      return daysIn30DayMonths(dayCount, start, end) / 360;
  }
}

/** The share of a year's rate that a whole coupon pays. A `regular` one runs from one date of the cycle to the next. */
export function couponFraction(
  dayCount: DayCount,
  start: SerialDate,
  end: SerialDate,
  cycle: CouponCycle,
  regular: boolean,
): number {
  return regular && dayCount === "ACT/ACT" ? 1 / cycle.couponsPerYear : yearFraction(dayCount, start, end, cycle);
}

/** Whole regular periods, and the share of the current one in actual days. A long first period spans two. */
export function periodsToMaturity(cycle: CouponCycle, date: SerialDate): number {
  const periods = periodsBackOfNext(cycle, date);
  const next = cycleDate(cycle, periods);
  return periods + (next - date) / (next - cycleDate(cycle, periods + 1));
}

function daysIn30DayMonths(dayCount: DayCount, start: SerialDate, end: SerialDate): number {
  const from = civilFromSerial(start);
  const to = civilFromSerial(end);
  let fromDay = Math.min(from.day, 30);
  let toDay = to.day;
  if (dayCount === "30/360 US" && from.month === 2 && isMonthEnd(from)) {
    fromDay = 30;
    if (to.month === 2 && isMonthEnd(to)) toDay = 30;
  }
  if (toDay === 31 && (dayCount === "30E/360" || fromDay === 30)) toDay = 30;
  return 360 * (to.year - from.year) + 30 * (to.month - from.month) + toDay - fromDay;
}
