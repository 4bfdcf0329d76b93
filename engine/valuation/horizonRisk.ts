import { callPrices, stepDays } from "../instruments/calls/callPrices";
import { structuredInstrument } from "../instruments/structuredInstrument";
import { SAME_DAY, type LookbackModel } from "../lookback/problem";
import { buildTimeline } from "../lookback/timeline";
import { g2Variance } from "../models/g2";
import { exp, square } from "../numerics/elementary";
import { factorVariance } from "./factorVariance";
import { structureOf, valueToday, type SettledPayments } from "./prices";

/** The part of a bond that is still owed after a wait. */
export interface HorizonRisk {
  /** Today's value of it. */
  readonly value: number;
  /** Of its log price at the end of the wait. */
  readonly variance: number;
}

/**
 * For any bond, from the exposures of its whole price to x, y and s at the horizon, where those are at their means.
 * A floating coupon that is fixed during the wait offsets the move of rates until then.
 */
export function horizonRisk(bond: SettledPayments, model: LookbackModel, horizonDays: number): HorizonRisk {
  const structure = structureOf(bond) ?? {
    periods: bond.payments.map((payment) => ({ kind: "principal" as const, ...payment })),
    calls: [],
  };
  const instrument = structuredInstrument(structure);
  if (horizonDays >= instrument.maturityDay - SAME_DAY) return { value: 0, variance: 0 };
  const days = [...instrument.eventDays, ...(instrument.looseDays ?? []).map(({ day }) => day)];
  const horizon = days.find((day) => Math.abs(day - horizonDays) <= 2 * SAME_DAY) ?? horizonDays;
  const timeline = buildTimeline(model, stepDays([...new Set([...days, horizon])].sort((a, b) => a - b)));
  const k = timeline.points.findIndex(({ day }) => day === horizon);
  const { before, after, fixingPoint } = instrument.onTimeline(timeline).typicalAt(k);

  const { years } = timeline.points[k];
  const fixing = timeline.points[fixingPoint];
  const [couponOnX, couponOnY] = [after.onX - before.onX, after.onY - before.onY];
  const onXAtFixing = after.onX * exp(-model.g2.a * (years - fixing.years));
  const onYAtFixing = after.onY * exp(-model.g2.b * (years - fixing.years));
  const offset =
    g2Variance(fixing.covariance, 0, onXAtFixing, onYAtFixing) -
    g2Variance(fixing.covariance, 0, onXAtFixing - couponOnX, onYAtFixing - couponOnY);
  const variance = factorVariance(timeline.market, years)(after.onX, after.onY, after.onCreditSpread) - offset;

  const paidBy = (day: number): boolean => day <= horizon + SAME_DAY;
  const later = {
    payments: bond.payments.filter(({ day }) => !paidBy(day)),
    periods: structure.periods.filter(({ day }) => !paidBy(day)),
    calls: structure.calls.filter(({ day }) => !paidBy(day)),
    settlementDay: 0,
  };
  const share = structure.calls.some(({ day }) => paidBy(day)) ? callPrices(structure, model).shareAfter(horizon) : 1;
  return { value: share * valueToday(later, model), variance: Math.max(0, variance) / square(after.value) };
}
