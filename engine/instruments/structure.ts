// A floating or callable bond, arranged as its valuation needs it: what is paid on each date, and when it is fixed.
import type { Call, FloatingPeriod, Period } from "../bonds/periods";
import { SAME_DAY } from "../lookback/problem";

/** The part of a resolved bond that decides its value. */
export interface PeriodsAndCalls {
  readonly periods: readonly Period[];
  readonly calls: readonly Call[];
}

export interface FloatingCoupon extends FloatingPeriod {
  /** When its amount becomes known: the day on which the coupon before it is paid, or else the start of its period. */
  readonly fixingDay: number;
}

/** Everything that is paid on one day. */
export interface PaymentDate {
  readonly day: number;
  /** Fixed coupons and principal. */
  readonly known: number;
  readonly principal: number;
  readonly coupon?: FloatingCoupon;
}

/** Holidays move a payment by no more than this from the end of its period. */
const LONGEST_ADJUSTMENT_DAYS = 10;

/** In order. At most one floating coupon is fixed and still unpaid at any time. */
export function paymentDates(periods: readonly Period[]): PaymentDate[] {
  const dates: { day: number; known: number; principal: number; coupon: FloatingCoupon | undefined }[] = [];
  let lastCouponDay = -Infinity;
  for (const period of periods) {
    const { day } = period;
    if (dates.at(-1)?.day !== day) dates.push({ day, known: 0, principal: 0, coupon: undefined });
    const date = dates[dates.length - 1];
    if (period.kind !== "floating") {
      date.known += period.amount;
      if (period.kind === "principal") date.principal += period.amount;
    } else if (date.coupon) {
      // A holiday has moved a period of a few days onto the payment before it.
      date.coupon = { ...date.coupon, endDay: period.endDay, accrual: date.coupon.accrual + period.accrual };
    } else {
      const { kind, startDay, endDay, nominal, accrual, margin, floor, cap } = period;
      const follows = lastCouponDay < day && startDay - lastCouponDay <= LONGEST_ADJUSTMENT_DAYS;
      const fixingDay = Math.max(1, follows ? lastCouponDay : Math.min(startDay, day - 1));
      date.coupon = { kind, day, startDay, endDay, nominal, accrual, margin, floor, cap, fixingDay };
    }
    if (period.kind !== "principal") lastCouponDay = day;
  }
  return dates;
}

/** What happens at one point of a time grid, in this order: the payment, the issuer's call, the fixing. */
export interface Events {
  readonly paid?: PaymentDate;
  readonly call?: Call;
  /** The floating coupon that is fixed, here or earlier, and paid later. */
  readonly running?: FloatingCoupon;
  readonly fixesHere: boolean;
}

/** The days on which a step must end. */
export function eventDays(dates: readonly PaymentDate[], calls: readonly Call[], ...others: number[]): number[] {
  const days = [...others];
  for (const { day, coupon } of dates) days.push(day, coupon?.fixingDay ?? day);
  for (const { day } of calls) days.push(day);
  return days.sort((a, b) => a - b).filter((day, i) => i === 0 || day > days[i - 1]);
}

/** `days` begin with today, and hold every one of the `eventDays`. */
export function eventsOn(days: readonly number[], dates: readonly PaymentDate[], calls: readonly Call[]): Events[] {
  const coupons = dates.flatMap(({ coupon }) => (coupon ? [coupon] : []));
  let [nextDate, nextCall, nextCoupon] = [0, 0, 0];
  return days.map((day) => {
    const isNow = (eventDay = Infinity): boolean => {
      if (eventDay < day - 2 * SAME_DAY) throw new Error(`No step ends on day ${eventDay}.`);
      return eventDay <= day + 2 * SAME_DAY;
    };
    const paid = isNow(dates[nextDate]?.day) ? dates[nextDate++] : undefined;
    const call = isNow(calls[nextCall]?.day) ? calls[nextCall++] : undefined;
    if (paid?.coupon) nextCoupon++;
    const coupon = coupons.at(nextCoupon);
    const running = coupon && coupon.fixingDay <= day + 2 * SAME_DAY ? coupon : undefined;
    return { paid, call, running, fixesHere: running !== undefined && running.fixingDay >= day - 2 * SAME_DAY };
  });
}

/** The point that fixed the coupon which is running at point `k`. */
export function fixingPointOf(events: readonly Events[], k: number): number {
  let point = k;
  while (!events[point].fixesHere) point--;
  return point;
}
