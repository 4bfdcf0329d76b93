import { cycleDate, periodsBackOfNext, type CouponCycle } from "./schedule";
import { civilFromSerial, isMonthEnd, serialFromCivil, type SerialDate } from "./serial";

/** 30/360 is the bond basis, 30/360 US adds the rule for the end of February, and ACT/ACT is ICMA's. */
export const DAY_COUNT_NAMES = [
  "30/360",
  "30/360 US",
  "30E/360",
  "ACT/ACT",
  "ACT/360",
  "ACT/365",
  "ACT/ACT ISDA",
  "NL/365",
  "ACT/365 Canadian",
] as const;

export type DayCount = (typeof DAY_COUNT_NAMES)[number];

/** The share of a year's coupon that accrues from `start` to `end`.  */
export function yearFraction(dayCount: DayCount, start: SerialDate, end: SerialDate, cycle: CouponCycle): number {
  switch (dayCount) {
    case "ACT/360":
      return (end - start) / 360;
    case "ACT/365":
      return (end - start) / 365;
    case "ACT/ACT":
      return (periodsToAnchor(cycle, start) - periodsToAnchor(cycle, end)) / cycle.couponsPerYear;
    case "ACT/ACT ISDA":
      return calendarYearsBetween(start, end);
    case "NL/365":
      return (dayWithoutLeapDays(end) - dayWithoutLeapDays(start)) / 365;
    case "ACT/365 Canadian":
      return canadianFraction(start, end, cycle);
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
function periodsToAnchor(cycle: CouponCycle, date: SerialDate): number {
  const periods = periodsBackOfNext(cycle, date);
  const next = cycleDate(cycle, periods);
  return periods + (next - date) / (next - cycleDate(cycle, periods + 1));
}

/** Each day counts as a share of its own calendar year (2006 ISDA Definitions, 4.16 b). */
function calendarYearsBetween(start: SerialDate, end: SerialDate): number {
  const [from, to] = [civilFromSerial(start).year, civilFromSerial(end).year];
  const elapsed = (date: SerialDate, year: number): number => {
    const newYear = serialFromCivil(year, 1, 1);
    return (date - newYear) / (serialFromCivil(year + 1, 1, 1) - newYear);
  };
  return to - from + elapsed(end, to) - elapsed(start, from);
}

/** A count of days in which 29 February is the same day as the 28th. */
function dayWithoutLeapDays(date: SerialDate): number {
  const commonYear = 2001;
  const { year, month, day } = civilFromSerial(date);
  return 365 * year + serialFromCivil(commonYear, month, month === 2 ? Math.min(day, 28) : day);
}

/**
 * Days / 365, but a whole period pays exactly 1 / frequency. So from 365 / frequency days on, the days still to come
 * are taken off that instead (Canadian Conventions in Fixed Income Markets, 6.1). A long period is split on the cycle.
 */
function canadianFraction(start: SerialDate, end: SerialDate, cycle: CouponCycle): number {
  const whole = 1 / cycle.couponsPerYear;
  let fraction = 0;
  for (let back = periodsBackOfNext(cycle, start); cycleDate(cycle, back + 1) < end; back--) {
    const [from, to] = [cycleDate(cycle, back + 1), cycleDate(cycle, back)];
    const days = Math.min(end, to) - Math.max(start, from);
    const otherDays = to - from - days;
    fraction += otherDays > 0 && days < 365 * whole ? days / 365 : whole - otherDays / 365;
  }
  return fraction;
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
