import { addMonths, type SerialDate } from "../../../engine/dates/serial";
import { Fault } from "../faults";
import { DAYS_PER_YEAR } from "../../../engine/units";
import { looksLikeDate, parseDate, type DateReading } from "./dates";
import { tryQuantity } from "./numbers";
import { MAX_VALUE_LENGTH, unreadableAs, show, tidy, type MaybeCell } from "./text";

export interface Tenor {
  readonly months: number;
  readonly days: number;
}

/** A point in time as a user gives it. */
export type Term = { readonly date: SerialDate } | { readonly years: number } | { readonly tenor: Tenor };

/** A smaller number counts years. */
const YEARS_BELOW = 200;
const PART = /(\d+(?:[.,]\d+)?) ?([a-z]+) ?/gy;
/** J is left out, since it is a year in German and a day in French. */
const UNITS: readonly (readonly [RegExp, Tenor])[] = [
  [/^(y|yrs?|years?|jahre?|a|ans?|ann[io])$/, { months: 12, days: 0 }],
  [/^(m|mos?|mths?|months?)$/, { months: 1, days: 0 }],
  [/^(w|wks?|weeks?)$/, { months: 0, days: 7 }],
  [/^(d|days?)$/, { months: 0, days: 1 }],
];

/** Reads 18M, 10 years or 1Y6M. Gives undefined for anything else. */
export function tryTenor(cell: MaybeCell): Tenor | undefined {
  if (typeof cell !== "string" || cell.length > MAX_VALUE_LENGTH || !/[a-z]\s*$/i.test(cell)) return undefined;
  const text = tidy(cell).toLowerCase();
  let [months, days, length] = [0, 0, 0];
  for (const [part, countText, word] of text.matchAll(PART)) {
    const unit = UNITS.find(([pattern]) => pattern.test(word))?.[1];
    if (!unit) return undefined;
    const count = Number(countText.replace(",", "."));
    months += count * unit.months;
    days += count * unit.days;
    length += part.length;
  }
  return length === text.length ? { months, days } : undefined;
}

export function yearsFromTenor({ months, days }: Tenor): number {
  return months / 12 + days / DAYS_PER_YEAR;
}

/** A date, a number of years under 200, or a tenor. */
export function parseTerm(cell: MaybeCell, reading: DateReading): Term {
  const tenor = tryTenor(cell);
  if (tenor) {
    if (yearsFromTenor(tenor) < YEARS_BELOW) return { tenor };
    throw new Fault(`${show(cell)} is beyond the limit of 100 years.`, [], { advice: "Check it." });
  }
  if (looksLikeDate(cell)) return { date: parseDate(cell, reading) };
  const quantity = tryQuantity(cell);
  if (!quantity || quantity.unit || quantity.value < 0) {
    throw unreadableAs(cell, "a date, a number of years or a tenor", "Use a date cell, 2027-11-15, 3.5 or 18M.");
  }
  return quantity.value < YEARS_BELOW ? { years: quantity.value } : { date: parseDate(cell, reading) };
}

/** Years are 365 days each, to the nearest day. A tenor's whole months follow the calendar. */
export function dateFromTerm(term: Term, today: SerialDate): SerialDate {
  if ("date" in term) return term.date;
  if ("years" in term) return today + Math.round(DAYS_PER_YEAR * term.years);
  const { months, days } = term.tenor;
  if (Number.isInteger(months)) return addMonths(today, months) + Math.round(days);
  return today + Math.round(DAYS_PER_YEAR * yearsFromTenor(term.tenor));
}

/** For a curve's or a matrix's axis, where 6M is 0.5. Only a date asks for `today`. */
export function yearsFromTerm(term: Term, today: () => SerialDate): number {
  if ("date" in term) return (term.date - today()) / DAYS_PER_YEAR;
  return "years" in term ? term.years : yearsFromTenor(term.tenor);
}
