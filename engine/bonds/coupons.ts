import { addBusinessDays } from "../dates/calendar";
import { couponFraction, yearFraction } from "../dates/dayCount";
import type { CouponCycle } from "../dates/schedule";
import type { SerialDate } from "../dates/serial";
import { couponDateNamedBy, type AccrualPeriod, type AccrualSchedule } from "./accrualSchedule";
import { pikRateOf, type Repayment } from "./repayments";
import { PAR, type CouponBond, type FloatingTerms } from "./terms";

/** The interest on one nominal from `start` to `date`, both unadjusted. */
export interface Coupon {
  readonly start: SerialDate;
  readonly date: SerialDate;
  readonly paymentDate: SerialDate;
  readonly nominal: number;
  /** The day count's fraction of a year. */
  readonly accrual: number;
  /** Today's rate stands in where the coupon floats. */
  readonly rate: number;
  readonly floats: boolean;
  /** What accrues in kind beside `rate`. */
  readonly pikRate: number;
  /** It goes to the seller. */
  readonly exCoupon: boolean;
  /** What the buyer gets at `rate`, which may be 0. */
  readonly amount: number;
}

/** A coupon for each period, in date order. Nominal that is repaid inside a period takes its own interest with it. */
export function remainingCoupons(
  bond: CouponBond,
  schedule: AccrualSchedule,
  repayments: readonly Repayment[],
  settlement: SerialDate,
): Coupon[] {
  const firstFloatingStart = firstFloatingStartOf(bond, schedule, settlement);
  const coupons: Coupon[] = [];
  const add = (period: AccrualPeriod, nominal: number, pikRate: number, exCoupon: boolean): void => {
    const { start, end, paymentDate, regular } = period;
    const accrual = couponFraction(bond.dayCount, start, end, schedule.cycle, regular);
    const rate = rateFrom(bond, start);
    const amount = exCoupon ? 0 : nominal * rate * accrual;
    const floats = start >= firstFloatingStart;
    coupons.push({ start, date: end, paymentDate, nominal, accrual, rate, floats, pikRate, exCoupon, amount });
  };

  let outstanding = PAR;
  let next = 0;
  for (const period of schedule.periods) {
    const pikRate = pikRateOf(bond, period);
    for (; next < repayments.length && repayments[next].date < period.end; next++) {
      const { date, paymentDate, nominal } = repayments[next];
      if (date > period.start)
        add({ start: period.start, end: date, paymentDate, regular: false }, nominal, pikRate, false);
      outstanding -= nominal;
    }
    if (next === repayments.length) break;
    add(
      period,
      outstanding,
      pikRate,
      period === schedule.periods[0] && settlement >= exCouponDateOf(bond, period.paymentDate),
    );
  }
  return coupons;
}

/** The share of a year's rate that has accrued on a coupon by `date`. In an ex-coupon period, minus what has not. */
export function accrualTo(date: SerialDate, coupon: Coupon, { dayCount }: CouponBond, cycle: CouponCycle): number {
  const within = Math.min(Math.max(date, coupon.start), coupon.date);
  return coupon.exCoupon
    ? -yearFraction(dayCount, within, coupon.date, cycle)
    : yearFraction(dayCount, coupon.start, within, cycle);
}

/** The whole rate at a fixing of the index. */
export function floatingRate(terms: FloatingTerms, index: number): number {
  const { margin, indexFloor = -Infinity, couponFloor = -Infinity, couponCap = Infinity } = terms;
  return Math.min(Math.max(Math.max(index, indexFloor) + margin, couponFloor), couponCap);
}

function exCouponDateOf(bond: CouponBond, paymentDate: SerialDate): SerialDate {
  return bond.exCouponInCalendarDays
    ? paymentDate - bond.exCouponDays
    : addBusinessDays(bond.calendar, paymentDate, -bond.exCouponDays);
}

function rateFrom({ coupon, couponSteps = [] }: CouponBond, start: SerialDate): number {
  return couponSteps.reduce((rate, step) => (step.date <= start ? step.rate : rate), coupon);
}

/** A period that has started by settlement has had its rate fixed. */
function firstFloatingStartOf({ floating }: CouponBond, schedule: AccrualSchedule, settlement: SerialDate): number {
  if (!floating) return Infinity;
  const { resetDate = settlement } = floating;
  return Math.max(settlement + 1, couponDateNamedBy(resetDate, schedule) ?? resetDate);
}
