// The plain instrument: payments whose dates and amounts are known today.
import { logDiscountFactor } from "../curves/discountCurve";
import { InputError } from "../errors";
import { logCreditDiscountFactor } from "../models/market";
import { exp } from "../numerics/elementary";
import { DAYS_PER_YEAR } from "../units";
import type { Instrument } from "./instrument";
import type { LookbackModel, Payment } from "./problem";
import { firstAbove } from "./search";
import { SimulatedPayments } from "./simulatedPayments";

/** A payment that is this share of the price changes the bond's risk enough to end a step. */
const LARGE_PAYMENT = 0.1;

/** `payments` are in date order, and after today. */
export function fixedPayments(payments: readonly Payment[], model: LookbackModel): Instrument {
  const years = payments.map(({ day }) => day / DAYS_PER_YEAR);
  const logCredit = years.map((due) => logCreditDiscountFactor(model.credit, due));
  const values = payments.map(({ amount }, i) => amount * exp(logDiscountFactor(model.curve, years[i]) + logCredit[i]));
  const price = values.reduce((sum, value) => sum + value, 0);
  if (!(price > 0 && price < Infinity)) {
    throw new InputError("The curves give this bond no usable price. Check their last points and units.");
  }
  const weights = values.map((value) => value / price);
  return {
    maturityDay: payments[payments.length - 1].day,
    eventDays: payments.filter((_, i) => weights[i] >= LARGE_PAYMENT).map(({ day }) => day),
    riskYears: durationOf(years, weights),
    onTimeline: (timeline) => new SimulatedPayments({ years, weights, logCredit }, timeline),
  };
}

/** Macaulay's duration of the payments still owed at a time. */
function durationOf(years: readonly number[], weights: readonly number[]): Instrument["riskYears"] {
  const meanYears = years.slice();
  let [owed, timed] = [0, 0];
  for (let i = years.length - 1; i >= 0; i--) {
    owed += weights[i];
    timed += weights[i] * years[i];
    if (owed > 0) meanYears[i] = timed / owed;
  }
  return (now) => {
    const duration = Math.max(0, meanYears[Math.min(firstAbove(years, now), years.length - 1)] - now);
    return { rates: duration, credit: duration };
  };
}
