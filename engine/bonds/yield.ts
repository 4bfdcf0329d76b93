import { yearFraction, type DayCount } from "../dates/dayCount";
import { InputError, NoAnswerError } from "../errors";
import { exp, expm1, ln, log1p } from "../numerics/elementary";
import { newtonRoot } from "../numerics/roots";
import { DAYS_PER_YEAR } from "../units";
import type { CouponBond, ResolvedBond, ValuationTerms } from "./terms";
import { workoutsOf, worstWorkout, type TimedAmount, type Workout, type Workouts } from "./workouts";

/** Enough of a resolved bond for a continuous yield. */
export type BondPayments = Pick<ResolvedBond, "payments" | "settlementDay">;

/** The price at settlement. Continuous yields run over actual days / 365. */
export function dirtyPriceFromContinuousYield(bond: BondPayments, continuousYield: number): number {
  return exp(discount(yearsFromSettlement(bond), continuousYield).logValue);
}

export function continuousYieldFromDirtyPrice(bond: BondPayments, dirtyPrice: number): number {
  return rateFromValue(yearsFromSettlement(bond), dirtyPrice);
}

/** In years: −∂ log(dirty price) / ∂ yield, which is also the mean time of the discounted payments. */
export function durationFromContinuousYield(bond: BondPayments, continuousYield: number): number {
  return discount(yearsFromSettlement(bond), continuousYield).meanTime;
}

/**
 * A street yield compounds once a period over unadjusted dates, and is simple interest in the last period. It runs to
 * maturity whatever the calls, and holds a floating coupon at today's rate.
 */
export function cleanPriceFromStreetYield(bond: CouponBond, terms: ValuationTerms, streetYield: number): number {
  return priceAtYield(bond, streetWorkouts(bond, terms, false), streetYield);
}

export function streetYieldFromCleanPrice(bond: CouponBond, terms: ValuationTerms, cleanPrice: number): number {
  return yieldAtPrice(bond, streetWorkouts(bond, terms, false), cleanPrice);
}

/** The lowest of the prices that a street yield gives to maturity and to each call date. */
export function cleanPriceFromYieldToWorst(bond: CouponBond, terms: ValuationTerms, yieldToWorst: number): number {
  return priceAtYield(bond, streetWorkouts(bond, terms, true), yieldToWorst);
}

/** The lowest of the street yields to maturity and to each call date. */
export function yieldToWorstFromCleanPrice(bond: CouponBond, terms: ValuationTerms, cleanPrice: number): number {
  return yieldAtPrice(bond, streetWorkouts(bond, terms, true), cleanPrice);
}

function priceAtYield({ couponsPerYear }: CouponBond, workouts: Workouts, streetYield: number): number {
  checkNumber("Yield", streetYield);
  const { dirtyPrice } = worstAtYield(workouts, streetYield / couponsPerYear);
  if (!(dirtyPrice > 0 && dirtyPrice < Infinity)) throw new NoAnswerError(`No price has a yield of ${streetYield}.`);
  return dirtyPrice - workouts.accrued;
}

/** Each round takes the yield to the workout that is worst at the last yield. That falls, and so comes to an end. */
function yieldAtPrice({ couponsPerYear }: CouponBond, workouts: Workouts, cleanPrice: number): number {
  checkNumber("Price", cleanPrice);
  const yieldTo = ({ paid, last }: Workout): number => {
    const rate = rateFromValue([...workouts.flows.slice(0, paid), last], cleanPrice + workouts.accrued);
    const simpleOver = paid === 0 ? last.time : 1;
    return expm1(rate * simpleOver) / simpleOver;
  };
  let perPeriod = yieldTo(workouts.workouts[0]);
  while (workouts.workouts.length > 1) {
    const lower = yieldTo(worstAtYield(workouts, perPeriod).workout);
    if (!(lower < perPeriod)) break;
    perPeriod = lower;
  }
  return couponsPerYear * perPeriod;
}

function worstAtYield(workouts: Workouts, perPeriod: number): ReturnType<typeof worstWorkout> {
  const rate = perPeriod > -1 ? log1p(perPeriod) : -Infinity;
  return worstWorkout(workouts, (time, isOnly) => (isOnly ? 1 / Math.max(0, 1 + perPeriod * time) : exp(-rate * time)));
}

/** Time is in coupon periods. */
function streetWorkouts(bond: CouponBond, terms: ValuationTerms, withCalls: boolean): Workouts {
  return workoutsOf(bond, terms, withCalls, ({ cycle, periods }) => {
    const dayCount = timingDayCount(bond, periods.length === 1);
    return {
      measure: (from, to, isWhole) => (isWhole ? 1 : yearFraction(dayCount, from, to, cycle) * cycle.couponsPerYear),
    };
  });
}

/**
 * Time runs in 30-day months for a 30/360 bond, and otherwise in shares of a period, as ICMA counts them. The money
 * market counts days instead: for interest at maturity, and in the last period of a bill or a Canadian bond.
 */
function timingDayCount({ dayCount, coupon, interestAtMaturity }: CouponBond, isLastPeriod: boolean): DayCount {
  if (dayCount === "ACT/365 Canadian") return isLastPeriod ? "ACT/365" : "ACT/ACT";
  const isBill = isLastPeriod && coupon === 0;
  return interestAtMaturity || isBill || dayCount.startsWith("30") ? dayCount : "ACT/ACT";
}

function checkNumber(name: string, value: number): void {
  if (!Number.isFinite(value)) throw new InputError(`${name}: ${value} is not a number. Give a finite number.`);
}

function yearsFromSettlement(bond: BondPayments): TimedAmount[] {
  if (!Array.isArray(bond?.payments) || bond.payments.length === 0) {
    throw new InputError("Payments: the bond has none. Give a bond as resolveBond returns it.");
  }
  return bond.payments.map((payment, i) => {
    const time = (payment?.day - bond.settlementDay) / DAYS_PER_YEAR;
    if (time > 0 && time < Infinity && Number.isFinite(payment.amount) && payment.amount >= 0) {
      return { time, amount: payment.amount };
    }
    throw new InputError(`Payments, entry ${i + 1}: give a day after the settlement day, and an amount of 0 or more.`);
  });
}

/** The logarithm of a value is convex in the rate and nearly straight, so Newton's method is safe and quick. */
function rateFromValue(flows: readonly TimedAmount[], value: number): number {
  if (!(value > 0 && Number.isFinite(value))) throw new NoAnswerError(`No yield gives a dirty price of ${value}.`);
  const target = ln(value);
  return newtonRoot((rate) => {
    const { logValue, meanTime } = discount(flows, rate);
    return [logValue - target, -meanTime];
  }, 0);
}

function discount(flows: readonly TimedAmount[], rate: number): { logValue: number; meanTime: number } {
  // Measuring from the least discounted payment keeps every exponential at or below 1.
  const origin = flows[rate < 0 ? flows.length - 1 : 0].time;
  let value = 0;
  let timeValue = 0;
  for (const { time, amount } of flows) {
    const discounted = amount * exp(-rate * (time - origin));
    value += discounted;
    timeValue += time * discounted;
  }
  return { logValue: ln(value) - rate * origin, meanTime: timeValue / value };
}
