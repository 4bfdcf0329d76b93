import { InputError, NoAnswerError } from "../errors";
import { exp, expm1, ln, log1p } from "../numerics/elementary";
import { newtonRoot } from "../numerics/roots";
import { DAYS_PER_YEAR } from "../units";
import { periodsFromSettlement, type TimedAmount } from "./streetPeriods";
import type { CouponBond, ResolvedBond, ValuationTerms } from "./terms";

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
  checkNumber("Yield", streetYield);
  const { flows, accrued } = periodsFromSettlement(bond, terms);
  const perPeriod = streetYield / bond.couponsPerYear;
  const dirtyPrice =
    flows.length === 1
      ? flows[0].amount / (1 + perPeriod * flows[0].time)
      : exp(discount(flows, log1p(perPeriod)).logValue);
  if (!(dirtyPrice > 0 && dirtyPrice < Infinity)) throw new NoAnswerError(`No price has a yield of ${streetYield}.`);
  return dirtyPrice - accrued;
}

export function streetYieldFromCleanPrice(bond: CouponBond, terms: ValuationTerms, cleanPrice: number): number {
  checkNumber("Price", cleanPrice);
  const { flows, accrued } = periodsFromSettlement(bond, terms);
  const rate = rateFromValue(flows, cleanPrice + accrued);
  const simpleOver = flows.length === 1 ? flows[0].time : 1;
  return (bond.couponsPerYear * expm1(rate * simpleOver)) / simpleOver;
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
