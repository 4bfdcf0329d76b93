// A bond as market quotes see it: on unadjusted dates, to maturity or to one of its call dates.
import type { SerialDate } from "../dates/serial";
import { InputError, NoAnswerError } from "../errors";
import type { AccrualSchedule } from "./accrualSchedule";
import { remainingCalls } from "./calls";
import { floatingRate, type Coupon } from "./coupons";
import { remainingFlows, type RemainingFlows } from "./flows";
import type { CouponBond, ValuationTerms } from "./terms";
import { settlementDateOf, validateBond } from "./validate";
import { discountFactor, type DiscountCurve } from "../curves/discountCurve";
import { couponFraction } from "../dates/dayCount";
import { exp, ln } from "../numerics/elementary";
import { DAYS_PER_YEAR } from "../units";

/** A payment, with its distance from settlement as some `Measure` adds it up. */
export interface TimedAmount {
  readonly time: number;
  readonly amount: number;
}

/** One way for the bond to end: the first `paid` of its flows, and then `last`. */
export interface Workout {
  readonly paid: number;
  readonly last: TimedAmount;
}

export interface Workouts {
  /** To maturity, one a date. */
  readonly flows: readonly TimedAmount[];
  /** Maturity, and then each call that was asked for. */
  readonly workouts: readonly Workout[];
  readonly accrued: number;
}

/** The distance between two dates of one coupon period. `isWhole` marks a whole regular period after the running one. */
export type Measure = (from: SerialDate, to: SerialDate, isWhole: boolean) => number;

export interface QuoteConvention {
  readonly measure: Measure;
  /** Left out, a floating coupon stays at today's rate. */
  readonly floatingRate?: (coupon: Coupon) => number;
}

export function workoutsOf(
  bond: CouponBond,
  terms: ValuationTerms,
  withCalls: boolean,
  conventionOf: (schedule: AccrualSchedule) => QuoteConvention,
): Workouts {
  validateBond(bond, terms);
  if (bond.kind !== "fixed")
    throw new InputError("Yield: a cash-flow table has no coupon periods, so no street yield.");
  const settlement = settlementDateOf(bond, terms);
  const remaining = remainingFlows(bond, settlement);
  const { measure, floatingRate } = conventionOf(remaining.schedule);
  const amountOf = (coupon: Coupon): number =>
    floatingRate && coupon.floats ? coupon.nominal * floatingRate(coupon) * coupon.accrual : coupon.amount;
  const clock = (): ((date: SerialDate) => number) => risingClock(remaining, settlement, measure);

  const amounts = new Map<SerialDate, number>();
  const add = (date: SerialDate, amount: number): unknown => amounts.set(date, (amounts.get(date) ?? 0) + amount);
  for (const coupon of remaining.coupons) add(coupon.date, amountOf(coupon));
  for (const { date, amount } of remaining.repayments) add(date, amount);
  const dated = [...amounts].sort(([a], [b]) => a - b);
  const [timeOfFlow, timeOfCall] = [clock(), clock()];
  const flows = dated.map(([date, amount]) => ({ time: timeOfFlow(date), amount }));

  const workouts: Workout[] = [{ paid: flows.length - 1, last: flows[flows.length - 1] }];
  let paid = 0;
  for (const call of withCalls ? remainingCalls(bond, remaining, settlement) : []) {
    const { date, paymentDate, floatingAccrued: accrued } = call;
    let amount = call.amount + (accrued ? accrued.share * amountOf(accrued.coupon) : 0);
    while (dated[paid][0] < date) paid++;
    // A coupon that is paid with the call is part of the last payment, even if a holiday moved it there.
    const period = remaining.schedule.periods.find(({ end }) => end === dated[paid][0]);
    if (dated[paid][0] === date || (period && period.paymentDate <= paymentDate)) amount += dated[paid][1];
    const time = timeOfCall(date);
    if (time > 0) workouts.push({ paid, last: { time, amount } });
  }
  return { flows, workouts, accrued: remaining.accrued };
}

/** Adds up `measure` from settlement, period by period, for dates that come in order. */
function risingClock(
  { schedule }: RemainingFlows,
  settlement: SerialDate,
  measure: Measure,
): (date: SerialDate) => number {
  const { periods } = schedule;
  let [current, from, elapsed] = [0, settlement, 0];
  const timeAt = (date: SerialDate): number =>
    elapsed + measure(from, date, current > 0 && date === periods[current].end && periods[current].regular);
  return (date: SerialDate): number => {
    for (; periods[current].end < date; current++)
      [elapsed, from] = [timeAt(periods[current].end), periods[current].end];
    return timeAt(date);
  };
}

/** The workout with the lowest dirty price, where `factor` discounts a payment that is the only one, or one of several. */
export function worstWorkout(
  { flows, workouts }: Workouts,
  factor: (time: number, isOnly: boolean) => number,
): { workout: Workout; dirtyPrice: number } {
  const valueOfFirst = [0];
  for (const { time, amount } of flows) valueOfFirst.push(valueOfFirst.at(-1)! + amount * factor(time, false));
  return workouts
    .map((workout) => {
      const { paid, last } = workout;
      return { workout, dirtyPrice: valueOfFirst[paid] + last.amount * factor(last.time, paid === 0) };
    })
    .reduce((worst, each) => (each.dirtyPrice < worst.dirtyPrice ? each : worst));
}

/**
 * The lowest price over maturity and the call dates, where each period is discounted by 1 + (index + `margin`) × accrual.
 * The index is the curve's forward rate, and a floating coupon is fixed at it, within its floor and cap.
 */
export function cleanPriceFromDiscountMargin(
  bond: CouponBond,
  terms: ValuationTerms,
  curve: DiscountCurve,
  margin: number,
): number {
  if (!Number.isFinite(margin)) throw new InputError(`Discount margin: ${margin} is not a number. Give a fraction.`);
  const factorOn = (date: SerialDate): number =>
    discountFactor(curve, Math.max(0, date - terms.valuationDate) / DAYS_PER_YEAR);
  const growth = (from: SerialDate, to: SerialDate): number => factorOn(from) / factorOn(to);
  const workouts = workoutsOf(bond, terms, true, ({ cycle }) => ({
    measure: (from, to, isWhole) =>
      ln(growth(from, to) + margin * couponFraction(bond.dayCount, from, to, cycle, isWhole)),
    floatingRate: ({ start, date, accrual }) =>
      accrual > 0 ? floatingRate(bond.floating!, (growth(start, date) - 1) / accrual) : 0,
  }));
  const { dirtyPrice } = worstWorkout(workouts, (logGrowth) => exp(-logGrowth));
  if (dirtyPrice > 0 && dirtyPrice < Infinity) return dirtyPrice - workouts.accrued;
  throw new NoAnswerError(`No price has a discount margin of ${margin}.`);
}
