import type { BusinessDayRule, Calendar } from "../dates/calendar";
import type { DayCount } from "../dates/dayCount";
import type { CouponsPerYear } from "../dates/schedule";
import type { SerialDate } from "../dates/serial";
import type { Call, Payment, Period } from "./periods";

export const AMORTISATION_NAMES = ["Bullet", "Linear"] as const;
export const CALL_STYLE_NAMES = ["Coupon dates", "Listed dates", "Any day", "Make-whole"] as const;

export type Amortisation = (typeof AMORTISATION_NAMES)[number];

/**
 * When the issuer may call. Coupon dates: the listed dates, and each coupon date after the first of them. A make-whole
 * call is worth nothing, so Make-whole leaves only the listed calls, which are open on any day from their dates.
 */
export type CallStyle = (typeof CALL_STYLE_NAMES)[number];

/** Rates are fractions a year. */
export interface FloatingTerms {
  readonly margin: number;
  readonly indexFloor?: number;
  readonly couponFloor?: number;
  readonly couponCap?: number;
  /** The periods that start on or after it float. Left out, every period after the running one does. */
  readonly resetDate?: SerialDate;
}

/** The rate of the periods that start on or after `date`. */
export interface CouponStep {
  readonly date: SerialDate;
  readonly rate: number;
}

/** The clean price, per 100 nominal, of a call from `date` on. */
export interface CallPrice {
  readonly date: SerialDate;
  readonly price: number;
}

/** Interest that is paid in kind: it is added to the nominal on each coupon date. */
export interface PaymentInKind {
  /** A fraction a year, on the bond's day count. It comes on top of `coupon` and the margin, which are paid in cash. */
  readonly rate: number;
  /** No coupon date after it adds to the nominal. Left out, it is the maturity. */
  readonly until?: SerialDate;
}

/** A bond that is given by its terms. Its coupon is fixed unless `floating` or `couponSteps` says otherwise. */
export interface CouponBond {
  readonly kind: "fixed";
  readonly maturity: SerialDate;
  /** A year's coupon, as a fraction. For a floater, the whole rate of the period that runs at settlement. */
  readonly coupon: number;
  readonly couponsPerYear: CouponsPerYear;
  readonly dayCount: DayCount;
  /** Left out, periods are regular all the way back. */
  readonly issueDate?: SerialDate;
  readonly firstCouponDate?: SerialDate;
  /** Moves payments, not accrual. */
  readonly businessDay: BusinessDayRule;
  readonly calendar: Calendar;
  /** Linear repays an equal part of the outstanding nominal on each remaining coupon date. */
  readonly amortisation: Amortisation;
  /** A buyer who settles this many business days before a coupon, or fewer, does not get it. */
  readonly exCouponDays: number;
  /** `exCouponDays` counts calendar days instead. */
  readonly exCouponInCalendarDays?: boolean;
  /** The last coupon date before maturity, where the last period is odd. */
  readonly lastCouponDate?: SerialDate;
  /** Coupons keep their day of the month where the maturity is a month's last day: 30 June gives 30 December. */
  readonly noMonthEndRule?: boolean;
  /** One coupon of simple interest from `issueDate`, paid at maturity. */
  readonly interestAtMaturity?: boolean;
  /** The price, per 100 nominal, of what is repaid at maturity. Left out, it is 100. */
  readonly redemption?: number;
  /** Overrules the settlement days of the valuation. */
  readonly settlementDays?: number;
  readonly floating?: FloatingTerms;
  readonly pik?: PaymentInKind;
  /** In date order. */
  readonly couponSteps?: readonly CouponStep[];
  /** In date order, per 100 now outstanding. The rest is repaid at maturity. */
  readonly repayments?: readonly CashFlow[];
  /** Linear amortisation starts with the first coupon date on or after it. */
  readonly firstRepaymentDate?: SerialDate;
  /** In date order. */
  readonly calls?: readonly CallPrice[];
  /** Left out, it is Coupon dates. */
  readonly callStyle?: CallStyle;
}

/** The first name of CouponBond, from before it could float. */
export type FixedRateBond = CouponBond;

export interface CashFlow {
  readonly date: SerialDate;
  /** Per 100 nominal, not negative. */
  readonly amount: number;
}

/** Any other structure. Its dates are taken as they are, and it has no accrued interest. */
export interface CashFlowBond {
  readonly kind: "cashFlows";
  /** In date order. */
  readonly cashFlows: readonly CashFlow[];
  /** Counts the settlement days. */
  readonly calendar: Calendar;
  /** Overrules the settlement days of the valuation. */
  readonly settlementDays?: number;
}

/** Plain data without ID, nominal or issuer, so that equal bonds share their work. */
export type Bond = CouponBond | CashFlowBond;

export interface ValuationTerms {
  readonly valuationDate: SerialDate;
  /** Business days of the bond's calendar. */
  readonly settlementDays: number;
}

/** What a buyer gets, per 100 of outstanding nominal. */
export interface ResolvedBond {
  readonly settlementDate: SerialDate;
  /** Calendar days from the valuation date. */
  readonly settlementDay: number;
  /** At settlement. Negative in an ex-coupon period. */
  readonly accrued: number;
  /**
   * After settlement, one a date, each positive, and at least one. They are what a quoted yield assumes: no call is
   * made, and a floating coupon stays at today's rate. Unless `hasKnownPayments`, value `periods` and `calls` instead.
   */
  readonly payments: Payment[];
  /** In order of payment, after settlement. The last is principal. */
  readonly periods: readonly Period[];
  /** In order, one a day, after settlement and before the last payment. */
  readonly calls: readonly Call[];
}

export const PAR = 100;
export const MAX_YEARS_TO_MATURITY = 100;

export const DEFAULT_CONVENTIONS = {
  coupon: 0,
  couponsPerYear: 2,
  dayCount: "ACT/ACT",
  businessDay: "Following",
  calendar: "TARGET",
  amortisation: "Bullet",
  exCouponDays: 0,
} as const satisfies Partial<CouponBond>;

export function maturityOf(bond: Bond): SerialDate {
  return bond.kind === "fixed" ? bond.maturity : bond.cashFlows[bond.cashFlows.length - 1].date;
}
