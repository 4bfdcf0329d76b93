import { BUSINESS_DAY_RULE_NAMES, CALENDAR_NAMES } from "../dates/calendar";
import { DAY_COUNT_NAMES } from "../dates/dayCount";
import { COUPON_FREQUENCIES } from "../dates/schedule";
import { serialFromCivil, type SerialDate } from "../dates/serial";
import { InputError } from "../errors";
import { AMORTISATION_NAMES, CALL_STYLE_NAMES, type Bond, type CouponBond, type ValuationTerms } from "./terms";

interface Rule {
  readonly holds: (value: unknown) => boolean;
  readonly wanted: string;
}

const numberRule = (wanted: string, holds: (value: number) => boolean): Rule => ({
  wanted,
  holds: (value) => typeof value === "number" && Number.isFinite(value) && holds(value),
});
const oneOf = (values: readonly unknown[]): Rule => ({
  wanted: `one of ${values.map(shown).join(", ")}`,
  holds: (value) => values.includes(value),
});

const [FIRST_DATE, LAST_DATE] = [serialFromCivil(1900, 3, 1), serialFromCivil(9999, 12, 31)];
const DATE = numberRule(
  "a whole serial number, as serialFromIso gives",
  (date) => Number.isInteger(date) && date >= FIRST_DATE && date <= LAST_DATE,
);
const DAYS = numberRule("a whole number from 0 to 365", (days) => Number.isInteger(days) && days >= 0 && days <= 365);
const COUPON = numberRule("a fraction from 0 to 1, such as 0.045 for 4.5%", (rate) => rate >= 0 && rate <= 1);
const RATE = numberRule("a fraction from -1 to 1, such as 0.02 for 2%", (rate) => Math.abs(rate) <= 1);
const PRICE = numberRule("a price per 100, above 0", (price) => price > 0);
const AMOUNT = numberRule("an amount of 0 or more", (amount) => amount >= 0);
const OBJECT: Rule = { wanted: "an object", holds: (value) => typeof value === "object" && value !== null };
const LIST: Rule = { wanted: "an array", holds: Array.isArray };
const FLAG = oneOf([true, false]);
const KIND = oneOf(["fixed", "cashFlows"]);
const FREQUENCY = oneOf(COUPON_FREQUENCIES);
const DAY_COUNT = oneOf(DAY_COUNT_NAMES);
const BUSINESS_DAY = oneOf(BUSINESS_DAY_RULE_NAMES);
const CALENDAR = oneOf(CALENDAR_NAMES);
const AMORTISATION = oneOf(AMORTISATION_NAMES);
const CALL_STYLE = oneOf(CALL_STYLE_NAMES);

/** Throws unless each field, taken alone, holds what its type says. A program in JavaScript can pass anything. */
export function checkFields(bond: Bond, terms: ValuationTerms): void {
  check("Valuation terms", terms, OBJECT);
  check("Valuation date", terms.valuationDate, DATE);
  checkIfGiven("Settlement days", terms.settlementDays, DAYS);
  check("Bond", bond, OBJECT);
  check("Kind", bond.kind, KIND);
  check("Calendar", bond.calendar, CALENDAR);
  checkIfGiven("Settlement days", bond.settlementDays, DAYS);
  if (bond.kind === "cashFlows") return checkSchedule("Cash flows", bond.cashFlows, "amount", AMOUNT);
  checkPlainFields(bond);
  checkStructureFields(bond);
}

function checkPlainFields(bond: CouponBond): void {
  check("Maturity", bond.maturity, DATE);
  check("Coupon", bond.coupon, COUPON);
  check("Coupons per year", bond.couponsPerYear, FREQUENCY);
  check("Day count", bond.dayCount, DAY_COUNT);
  check("Business day", bond.businessDay, BUSINESS_DAY);
  checkIfGiven("Issue date", bond.issueDate, DATE);
  checkIfGiven("First coupon date", bond.firstCouponDate, DATE);
  checkIfGiven("Last coupon date", bond.lastCouponDate, DATE);
  checkIfGiven("No month-end rule", bond.noMonthEndRule, FLAG);
  checkIfGiven("Interest at maturity", bond.interestAtMaturity, FLAG);
  checkIfGiven("Ex-coupon days", bond.exCouponDays, DAYS);
  checkIfGiven("Ex-coupon in calendar days", bond.exCouponInCalendarDays, FLAG);
  checkIfGiven("Redemption", bond.redemption, PRICE);
}

function checkStructureFields(bond: CouponBond): void {
  const { floating, pik, couponSteps, repayments, calls } = bond;
  checkIfGiven("Floating", floating, OBJECT);
  if (floating) {
    check("Margin", floating.margin, RATE);
    checkIfGiven("Index floor", floating.indexFloor, RATE);
    checkIfGiven("Coupon floor", floating.couponFloor, RATE);
    checkIfGiven("Coupon cap", floating.couponCap, RATE);
    checkIfGiven("Reset date", floating.resetDate, DATE);
  }
  checkIfGiven("PIK", pik, OBJECT);
  if (pik) {
    check("PIK rate", pik.rate, COUPON);
    checkIfGiven("PIK until", pik.until, DATE);
  }
  checkIfGiven("Amortisation", bond.amortisation, AMORTISATION);
  checkIfGiven("First repayment date", bond.firstRepaymentDate, DATE);
  checkIfGiven("Call style", bond.callStyle, CALL_STYLE);
  if (couponSteps !== undefined) checkSchedule("Coupon steps", couponSteps, "rate", COUPON);
  if (repayments !== undefined) checkSchedule("Repayments", repayments, "amount", AMOUNT);
  if (calls !== undefined) checkSchedule("Calls", calls, "price", PRICE);
}

function checkSchedule<Entry extends { date: SerialDate }>(
  name: string,
  entries: readonly Entry[],
  figure: keyof Entry & string,
  rule: Rule,
): void {
  check(name, entries, LIST);
  for (let i = 0; i < entries.length; i++) {
    const place = `${name}, entry ${i + 1}`;
    check(place, entries[i], OBJECT);
    check(`${place}, date`, entries[i].date, DATE);
    check(`${place}, ${figure}`, entries[i][figure], rule);
    if (i > 0 && entries[i].date < entries[i - 1].date) {
      throw new InputError(`${place}: its date is before that of the entry above. Sort them by date.`);
    }
  }
}

function check(name: string, value: unknown, { holds, wanted }: Rule): void {
  if (holds(value)) return;
  throw new InputError(
    `${name}: ${value === undefined ? "it is missing" : `${shown(value)} is not allowed`}. Give ${wanted}.`,
  );
}

function checkIfGiven(name: string, value: unknown, rule: Rule): void {
  if (value !== undefined) check(name, value, rule);
}

function shown(value: unknown): string {
  return typeof value === "string" ? `"${value}"` : String(value);
}
