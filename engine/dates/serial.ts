import { InputError } from "../errors";

/** A day as Excel's 1900 system numbers it: 45443 is 2024-05-31. Exact from 1900-03-01. */
export type SerialDate = number;

export interface CivilDate {
  readonly year: number;
  /** 1 to 12. */
  readonly month: number;
  readonly day: number;
}

/** Add this to a serial number of Excel's 1904 system to get one of the 1900 system. */
export const DATE_OFFSET_1904 = 1462;

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
/** Days from 0001-01-01 to 1899-12-30, which is serial 0, counting both. */
const EPOCH = 693594;

function daysBeforeMonth(year: number, month: number): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return DAYS_BEFORE_MONTH[month - 1] + (leap && month > 2 ? 1 : 0);
}

export function daysInMonth(year: number, month: number): number {
  return daysBeforeMonth(year, month + 1) - daysBeforeMonth(year, month);
}

export function serialFromCivil(year: number, month: number, day: number): SerialDate {
  const past = year - 1;
  const leapDays = Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400);
  return 365 * past + leapDays + daysBeforeMonth(year, month) + day - EPOCH;
}

export function civilFromSerial(date: SerialDate): CivilDate {
  // The mean year puts New Year up to two days out, so aim late and step back.
  let year = Math.floor((date + EPOCH + 2) / 365.2425) + 1;
  if (serialFromCivil(year, 1, 1) > date) year--;
  const dayOfYear = date - serialFromCivil(year, 1, 0);
  let month = Math.ceil(dayOfYear / 31);
  if (dayOfYear > daysBeforeMonth(year, month + 1)) month++;
  return { year, month, day: dayOfYear - daysBeforeMonth(year, month) };
}

export function isoFromSerial(date: SerialDate): string {
  if (!Number.isFinite(date)) throw new InputError(`${date} is not a date. Give a serial number, such as 45443.`);
  const { year, month, day } = civilFromSerial(Math.floor(date));
  return `${year}-${String(month).padStart(2, "0")}-${String(day).padStart(2, "0")}`;
}

/** Reads year-month-day alone. The table reader knows the other ways to write a date. */
export function serialFromIso(iso: string): SerialDate {
  const [year, month, day] = /^\s*(\d{4})-(\d\d?)-(\d\d?)\s*$/.exec(iso)?.slice(1).map(Number) ?? [];
  if (!dateExists(year, month, day)) {
    throw new InputError(`"${iso}" is not a date. Write one that exists as year-month-day, such as 2027-11-15.`);
  }
  return serialFromCivil(year, month, day);
}

function dateExists(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

/** 0 is Sunday and 6 is Saturday. */
export function weekday(date: SerialDate): number {
  return (date + 6) % 7;
}

export function isMonthEnd({ year, month, day }: CivilDate): boolean {
  return day === daysInMonth(year, month);
}

/** The same day some months later or earlier, or the last day of a month that is too short for it. */
export function shiftMonths({ year, month, day }: CivilDate, months: number): SerialDate {
  const index = year * 12 + month - 1 + months;
  const newYear = Math.floor(index / 12);
  const newMonth = index - newYear * 12 + 1;
  return serialFromCivil(newYear, newMonth, Math.min(day, daysInMonth(newYear, newMonth)));
}

export function addMonths(date: SerialDate, months: number): SerialDate {
  return shiftMonths(civilFromSerial(date), months);
}
