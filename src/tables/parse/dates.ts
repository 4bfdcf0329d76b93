import { civilFromSerial, daysInMonth, serialFromCivil, type SerialDate } from "../../../engine/dates/serial";
import { Fault, ifReadable } from "../faults";
import { MAX_VALUE_LENGTH, unreadableAs, show, lettersAndDigits, tidy, type MaybeCell } from "./text";

export type DateOrder = "DMY" | "MDY";

export interface DateReading {
  /** Added to a serial number in a cell: 0, or 1462 in the 1904 system. */
  readonly offset: number;
  /** The order that the user stated. Every date must follow it. */
  readonly order?: DateOrder;
  /** The order that the other dates of the table show. Asked only for a date that reads both ways. */
  readonly orderShown?: () => DateOrder | undefined;
  /** A two-digit year lies in the century that starts with this year. Left out, it is 1970. */
  readonly centuryFrom?: number;
}

/** 1927-05-18. A smaller number is a year, a count of days or a slip, and not a bond's date. */
const FIRST_SERIAL = 10_000;
const LAST_SERIAL = serialFromCivil(2299, 12, 31);
const FIX = "Use a date cell or text such as 2027-02-28.";

const TIME = /(?:T|,? )\d{1,2}:\d{2}(?::\d{2}(?:[.,]\d+)?)?(?: ?[AP]M)?(?: ?(?:Z|UTC|GMT|[+-]\d{2}(?::?\d{2})?))?$/i;
const WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? (?=\w+[-/. ]+\w+[-/., ]+\d)/i;
const ALL_DIGITS = /^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}$/;
const YEAR_FIRST = /^(\d{4})([-/.])(\d{1,2})\2(\d{1,2})$/;
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d{2})$/;
const DAY_THEN_NAME = /^(\d{1,2})(?:st|nd|rd|th)?[-/. ]*(\p{L}{3,})[-/., ]*(\d{4}|\d{2})$/u;
const NAME_THEN_DAY = /^(\p{L}{3,})[-/. ]*(\d{1,2})(?:st|nd|rd|th)?[-/., ]+(\d{4}|\d{2})$/u;
const YEAR_THEN_NAME = /^(\d{4})[-/. ](\p{L}{3,})[-/. ](\d{1,2})$/u;

/** In English, Italian, German, French and Spanish. Any start of three letters or more that is unique will do. */
const MONTH_NAMES = [
  "january gennaio januar janvier enero",
  "february febbraio februar fevrier febrero",
  "march marzo marz maerz mrz mars",
  "april aprile avril abril",
  "may maggio mai mayo",
  "june giugno juni juin junio",
  "july luglio juli juillet julio",
  "august agosto aout",
  "september settembre septembre septiembre",
  "october ottobre oktober octobre octubre",
  "november novembre noviembre",
  "december dicembre dezember decembre diciembre",
].map((names) => names.split(" "));

const MONTH_BY_START = new Map<string, number>();
MONTH_NAMES.forEach((names, index) => {
  for (const name of names) {
    for (let length = 3; length <= name.length; length++) {
      const start = name.slice(0, length);
      MONTH_BY_START.set(start, (MONTH_BY_START.get(start) ?? index + 1) === index + 1 ? index + 1 : NaN);
    }
  }
});

function monthNamed(word: string): number {
  return MONTH_BY_START.get(/^[a-z]+$/i.test(word) ? word.toLowerCase() : lettersAndDigits(word)) ?? NaN;
}

function dateText(cell: string): string {
  if (cell.length > MAX_VALUE_LENGTH) return "";
  return (cell.includes(":") ? tidy(cell).replace(TIME, "") : tidy(cell)).replace(WEEKDAY, "");
}

export function parseDate(cell: MaybeCell, reading: DateReading): SerialDate {
  let date = NaN;
  if (typeof cell === "number") date = dateFromNumber(cell, reading);
  else if (typeof cell === "string") date = dateFromText(dateText(cell), reading);
  if (!(date >= FIRST_SERIAL && date <= LAST_SERIAL)) throw unreadableAs(cell, "a date", FIX);
  return date;
}

function dateFromNumber(value: number, { offset }: DateReading): SerialDate {
  if (value < 1e7) return value < FIRST_SERIAL ? NaN : Math.floor(value) + offset;
  return Number.isInteger(value) ? checked(Math.floor(value / 1e4), Math.floor(value / 100) % 100, value % 100) : NaN;
}

function dateFromText(text: string, reading: DateReading): SerialDate {
  let parts = YEAR_FIRST.exec(text);
  if (parts) return checked(Number(parts[1]), Number(parts[3]), Number(parts[4]));
  if ((parts = YEAR_LAST.exec(text))) return dateWithYearLast(parts, reading);
  if (/^(\d{5}([.,]\d+)?|\d{8})$/.test(text)) return dateFromNumber(Number(text.replace(",", ".")), reading);
  if ((parts = DAY_THEN_NAME.exec(text))) return checked(fullYear(parts[3], reading), monthNamed(parts[2]), +parts[1]);
  if ((parts = NAME_THEN_DAY.exec(text))) return checked(fullYear(parts[3], reading), monthNamed(parts[1]), +parts[2]);
  if ((parts = YEAR_THEN_NAME.exec(text))) return checked(Number(parts[1]), monthNamed(parts[2]), Number(parts[3]));
  return NaN;
}

function dateWithYearLast([text, first, mark, second, yearText]: string[], reading: DateReading): SerialDate {
  const year = fullYear(yearText, reading);
  const dayFirst = checked(year, Number(second), Number(first));
  const monthFirst = checked(year, Number(first), Number(second));
  if (reading.order) {
    const [stated, other] = reading.order === "DMY" ? [dayFirst, monthFirst] : [monthFirst, dayFirst];
    if (Number.isNaN(stated) && !Number.isNaN(other))
      throw unreadableAs(text, `a date in the Date order ${reading.order}`, FIX);
    return stated;
  }
  if (Number.isNaN(dayFirst)) return monthFirst;
  if (Number.isNaN(monthFirst) || dayFirst === monthFirst) return dayFirst;
  // Where dates are written with points, the day comes first.
  const order = reading.orderShown?.() ?? (mark === "." ? "DMY" : undefined);
  if (order) return order === "DMY" ? dayFirst : monthFirst;
  throw new Fault(
    `${show(text)} reads both as day-month and as month-day.`,
    ["DMY", "MDY"].map((value) => ({ key: "Date order", value })),
    { advice: "Add Date order (DMY or MDY) to params, or use date cells.", kind: "Date order" },
  );
}

function fullYear(text: string, { centuryFrom = 1970 }: DateReading): number {
  return text.length === 4 ? Number(text) : centuryFrom + ((Number(text) - (centuryFrom % 100) + 100) % 100);
}

function checked(year: number, month: number, day: number): SerialDate {
  const exists = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? serialFromCivil(year, month, day) : NaN;
}

/** For dates that mostly lie ahead, as maturities do: two-digit years run from 30 years ago. */
export function lookingAhead(reading: DateReading, today: SerialDate): DateReading {
  return withCentury(reading, civilFromSerial(today).year - 30);
}

/** For dates that mostly lie behind, as issue dates do: two-digit years run to 10 years ahead. */
export function lookingBack(reading: DateReading, today: SerialDate): DateReading {
  return withCentury(reading, civilFromSerial(today).year - 89);
}

/** A spread that adds a field is many times slower, and a filled-down formula makes readings for every row. */
function withCentury({ offset, order, orderShown }: DateReading, centuryFrom: number): DateReading {
  return { offset, order, orderShown, centuryFrom };
}

/** The order that some of these cells can only have, unless others can only have the opposite. */
export function dateOrderShown(cells: Iterable<MaybeCell>): DateOrder | undefined {
  let dayFirst = false;
  let monthFirst = false;
  for (const cell of cells) {
    const parts = typeof cell === "string" && !/^([a-z]|\d{3})/i.test(cell) && YEAR_LAST.exec(dateText(cell));
    if (!parts) continue;
    const first = Number(parts[1]);
    const second = Number(parts[3]);
    dayFirst ||= first > 12 && first <= 31 && second <= 12;
    monthFirst ||= second > 12 && second <= 31 && first <= 12;
  }
  return dayFirst === monthFirst ? undefined : dayFirst ? "DMY" : "MDY";
}

/** Whether a cell is meant as a date, even one that does not exist, such as 31/02/2027 or Nov-27. */
export function looksLikeDate(cell: MaybeCell): boolean {
  if (typeof cell === "number") return cell >= FIRST_SERIAL;
  if (typeof cell !== "string") return false;
  // Whole lists are scanned with this, so the usual dates and IDs are settled first.
  if (ALL_DIGITS.test(cell)) return true;
  const isWord = /^[a-z][!-~]{2}/i.test(cell) && !MONTH_BY_START.has(cell.slice(0, 3).toLowerCase());
  if (isWord && !WEEKDAY.test(cell)) return false;
  const text = dateText(cell);
  if (/^(\d{5}|\d{8}|\d+ ?[-/] ?\d+|\d+ ?[-/. ] ?\d+ ?[-/. ] ?\w+)$/.test(text)) return true;
  if (/^\d{1,4}[-/. ]\p{L}{3,9}[-/., ]+\d+$/u.test(text)) return true;
  const named = /^[-\d/. ]*(?:st |nd |rd |th )?(\p{L}{3,})[-/., ]*\d[-\d/., ]*$/u.exec(text);
  return named !== null && !Number.isNaN(monthNamed(named[1]));
}

/** Undefined where the cell holds no date that this reading can settle. */
export function tryDate(cell: MaybeCell, reading: DateReading): SerialDate | undefined {
  return ifReadable(() => parseDate(cell, reading));
}
