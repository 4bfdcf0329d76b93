import type { Instrument } from "../lookback/instrument";
import { DAYS_PER_YEAR } from "../units";
import { exerciseDays } from "./calls/exerciseDays";
import { callableLattice } from "./calls/rollBack";
import { SimulatedCallable } from "./calls/simulatedCallable";
import { hasOptions } from "./floatingCoupon";
import { SimulatedFloater } from "./simulatedFloater";
import { eventDays, paymentDates, type Structure } from "./structure";

const MAX_EXACT_DATES = 400;

export function structuredInstrument(structure: Structure, refinement = 1): Instrument {
  const dates = paymentDates(structure.periods);
  const calls = exerciseDays(structure.calls, dates, refinement);
  const maturityDay = dates[dates.length - 1].day;
  const floating = dates.flatMap(({ coupon }) => (coupon ? [coupon] : []));
  const share = calls.length > 0 ? 0.5 : 1;
  return {
    maturityDay,
    eventDays: eventDays(dates, calls),
    maxExactDates: MAX_EXACT_DATES,
    riskYears: (years) => {
      const left = maturityDay / DAYS_PER_YEAR - years;
      if (floating.length === 0) return { rates: share * left, credit: share * left };
      const [first] = floating;
      const fixedFor = Math.max(
        first.startDay / DAYS_PER_YEAR - years,
        (first.endDay - first.startDay) / DAYS_PER_YEAR / 2,
      );
      return { rates: Math.min(left, fixedFor + (hasOptions(first) ? left / 4 : 0)), credit: share * left };
    },
    onTimeline: (timeline) =>
      calls.length > 0
        ? new SimulatedCallable(callableLattice(timeline, dates, calls, refinement))
        : new SimulatedFloater(timeline, dates),
  };
}
