import { DEFAULT_CONVENTIONS, PAR } from "../../../engine/bonds/terms";
import { AMORTISATIONS, BUSINESS_DAY_RULES, CALENDARS, COUPONS_PER_YEAR, DAY_COUNTS } from "../bonds/conventions";
import { choiceKey, dateKey, numberKey, textKey } from "./key";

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
  exCouponDays: numberKey({
    name: "Ex-coupon days",
    aliases: ["Ex-dividend days"],
    group: "Bonds",
    range: [0, 30],
    whole: true,
    default: DEFAULT_CONVENTIONS.exCouponDays,
    help: "Business days before a coupon from which the seller keeps it.",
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
    help: "The structure. Only fixed coupons are valued.",
  }),
};
