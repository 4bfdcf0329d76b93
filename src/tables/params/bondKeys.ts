import { DEFAULT_CONVENTIONS, PAR } from "../../../engine/bonds/terms";
import type { DateReading } from "../parse/dates";
import type { MaybeCell } from "../parse/text";
import {
  AMORTISATIONS,
  BUSINESS_DAY_RULES,
  CALENDARS,
  CALL_STYLES,
  COUPONS_PER_YEAR,
  DAY_COUNTS,
  parseExCouponPeriod,
} from "../terms/conventions";
import { parseRate, parseRedemptionPrice, type RateTerm } from "../terms/figures";
import { parseCalls, parseCouponSteps, parseRepayments, withOrderOf, writtenDates } from "../terms/schedules";
import { choiceKey, dateKey, numberKey, textKey, type Key, type KeyContext, type KeyFacts } from "./key";

/** Each sets the default of the bond column with the same name. */
export const BOND_KEYS = {
  maturity: textKey({ name: "Maturity", group: "Bonds", help: "A date, years or a tenor." }),
  coupon: textKey({ name: "Coupon", group: "Bonds", help: "A year's coupon, such as 4.5%." }),
  couponsPerYear: choiceKey(COUPONS_PER_YEAR, {
    name: "Coupons per year",
    aliases: ["Coupon frequency"],
    group: "Bonds",
    default: DEFAULT_CONVENTIONS.couponsPerYear,
    help: "How often coupons are paid.",
  }),
  dayCount: choiceKey(DAY_COUNTS, {
    name: "Day count",
    aliases: ["Day count convention"],
    group: "Bonds",
    default: DEFAULT_CONVENTIONS.dayCount,
    help: "How interest accrues.",
  }),
  issueDate: dateKey({ name: "Issue date", group: "Bonds", help: "The day from which the first coupon accrues." }),
  firstCouponDate: dateKey({ name: "First coupon date", group: "Bonds", help: "Needed for a long first period." }),
  businessDay: choiceKey(BUSINESS_DAY_RULES, {
    name: "Business day",
    aliases: ["Business day convention"],
    group: "Bonds",
    default: DEFAULT_CONVENTIONS.businessDay,
    help: "Where a payment on a holiday moves.",
  }),
  calendar: choiceKey(CALENDARS, {
    name: "Calendar",
    group: "Bonds",
    default: DEFAULT_CONVENTIONS.calendar,
    help: "The holidays for payments and settlement.",
  }),
  amortisation: choiceKey(AMORTISATIONS, {
    name: "Amortisation",
    aliases: ["Amortization"],
    group: "Bonds",
    default: DEFAULT_CONVENTIONS.amortisation,
    help: "How the nominal is repaid.",
  }),
  exCouponDays: termKey("text", (cell) => parseExCouponPeriod(cell), {
    name: "Ex-coupon days",
    aliases: ["Ex-dividend days"],
    help: "Business days before a coupon from which the seller keeps it, or 7 calendar days.",
    default: DEFAULT_CONVENTIONS.exCouponDays,
  }),
  nominal: numberKey({
    name: "Nominal",
    group: "Bonds",
    range: [1e-6, 1e15],
    large: true,
    default: PAR,
    help: "The amount outstanding, for results in money.",
  }),
  type: textKey({
    name: "Type",
    aliases: ["Description"],
    group: "Bonds",
    help: "Words that name the structure, such as Floating or Callable.",
  }),
  lastCouponDate: dateKey({ name: "Last coupon date", group: "Bonds", help: "Needed for an odd last period." }),
  redemption: termKey("text", parseRedemptionPrice, {
    name: "Redemption",
    help: "The price repaid at maturity, per 100.",
  }),
  margin: termKey("text", rateParser("margin"), { name: "Margin", help: "Makes the coupon float, such as 150 bp." }),
  indexFloor: termKey("number", rateParser("floor"), {
    name: "Index floor",
    help: "The least that a floater's index counts for.",
  }),
  couponFloor: termKey("number", rateParser("floor"), { name: "Coupon floor", help: "A floater's lowest whole rate." }),
  couponCap: termKey("text", rateParser("cap"), { name: "Coupon cap", help: "A floater's highest whole rate." }),
  resetDate: dateKey({
    name: "Reset date",
    group: "Bonds",
    help: "The coupon is fixed until then, and floats from then.",
  }),
  couponSteps: termKey(
    "text",
    (cell, context) => parseCouponSteps(cell, datesIn(cell, context), { stated: context.unit }),
    {
      name: "Coupon steps",
      help: "Such as 2026-06-15: 3.5%; 2028-06-15: 5%.",
    },
  ),
  repayments: termKey("text", (cell, context) => parseRepayments(cell, datesIn(cell, context)), {
    name: "Repayments",
    help: "Per 100 now outstanding, such as 2028-06-15: 25; 2029-06-15: 25.",
  }),
  firstRepaymentDate: dateKey({
    name: "First repayment date",
    group: "Bonds",
    help: "The start of Linear amortisation.",
  }),
  calls: termKey("text", (cell, context) => parseCalls(cell, datesIn(cell, context)), {
    name: "Calls",
    help: "Clean prices, each from its date on, such as 2026-03-15: 102.5; 2028-03-15: 100.",
  }),
  firstCallDate: dateKey({ name: "First call date", group: "Bonds", help: "The issuer may call from then." }),
  callPrice: termKey("text", parseRedemptionPrice, {
    name: "Call price",
    help: "From the First call date. Left out, it is 100.",
  }),
  callStyle: choiceKey(CALL_STYLES, {
    name: "Call style",
    group: "Bonds",
    help: "When the issuer may call. Left out, on coupon dates.",
  }),
};

/** Only a key of the kind "number" takes 0 for a value, and not for an empty cell. */
function termKey<T>(
  kind: "number" | "text",
  parse: Key<T>["parse"],
  facts: Omit<KeyFacts<NoInfer<T>>, "group">,
): Key<T> {
  return { ...facts, group: "Bonds", kind, parse };
}

function rateParser(term: RateTerm): Key<number>["parse"] {
  return (cell, { unit }) => parseRate(cell, term, { stated: unit });
}

function datesIn(schedule: MaybeCell, { dates }: KeyContext): DateReading {
  return withOrderOf(() => writtenDates([schedule]), dates());
}
