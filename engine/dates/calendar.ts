import { isWeekend, sifmaHolidays, targetHolidays, ukHolidays, usHolidays } from "./holidays";
import { civilFromSerial, type SerialDate } from "./serial";

export const CALENDAR_NAMES = ["TARGET", "US", "SIFMA", "UK", "Weekends"] as const;
export const BUSINESS_DAY_RULE_NAMES = ["Following", "Modified following", "Preceding", "Unadjusted"] as const;

export type Calendar = (typeof CALENDAR_NAMES)[number];
export type BusinessDayRule = (typeof BUSINESS_DAY_RULE_NAMES)[number];

const HOLIDAYS: Record<Calendar, (year: number) => SerialDate[]> = {
  TARGET: targetHolidays,
  US: usHolidays,
  SIFMA: sifmaHolidays,
  UK: ukHolidays,
  Weekends: () => [],
};

// Every payment of every bond asks, so each day's answer is kept: one byte a day, up to the year 2258.
const REMEMBERED_DAYS = 2 ** 17;
const OPEN = 1;
const CLOSED = 2;
const remembered: Partial<Record<Calendar, Uint8Array>> = {};

export function isBusinessDay(calendar: Calendar, date: SerialDate): boolean {
  const days = (remembered[calendar] ??= new Uint8Array(REMEMBERED_DAYS));
  if (days[date]) return days[date] === OPEN;
  const open = !isWeekend(date) && !HOLIDAYS[calendar](civilFromSerial(date).year).includes(date);
  days[date] = open ? OPEN : CLOSED;
  return open;
}

export function adjustDate(calendar: Calendar, rule: BusinessDayRule, date: SerialDate): SerialDate {
  if (rule === "Unadjusted" || isBusinessDay(calendar, date)) return date;
  if (rule === "Preceding") return addBusinessDays(calendar, date, -1);
  const following = addBusinessDays(calendar, date, 1);
  const staysInMonth = rule === "Following" || civilFromSerial(following).month === civilFromSerial(date).month;
  return staysInMonth ? following : addBusinessDays(calendar, date, -1);
}

/** A negative count goes back. A count of 0 leaves even a holiday as it is. */
export function addBusinessDays(calendar: Calendar, date: SerialDate, count: number): SerialDate {
  let result = date;
  for (let left = Math.abs(count); left > 0;) {
    result += Math.sign(count);
    if (isBusinessDay(calendar, result)) left--;
  }
  return result;
}
