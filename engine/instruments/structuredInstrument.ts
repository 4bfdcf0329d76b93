import type { Instrument, LooseDay } from "../lookback/instrument";
import type { Timeline } from "../lookback/timeline";
import { DAYS_PER_YEAR } from "../units";
import { decisionsOn, exerciseDays, withSlack } from "./calls/exerciseDays";
import { callableLattice } from "./calls/lattice";
import { SimulatedCallable } from "./calls/simulatedCallable";
import { hasOptions } from "./floatingCoupon";
import { SimulatedFloater } from "./simulatedFloater";
import type { SimulatedStructure } from "./simulatedStructure";
import { eventDays, paymentDates, type PaymentDate, type PeriodsAndCalls } from "./structure";

/** Any call date may be a path's maturity, and the bridge over selling dates is poor near a maturity. */
const MAX_EXACT_DATES_WITH_CALLS = 800;
/** Calls that open after this share of its life, as par calls do, leave a bond's risk nearly that of a plain one. */
const LATE_CALL_SHARE = 0.9;
/** A likely first call makes a short bond of a long one, so steps also end at these shares of the time to it. */
const BEFORE_FIRST_CALL = [0.03, 0.1, 0.2, 0.35, 0.5, 0.65, 0.78, 0.88, 0.94, 0.98];
/** A first call within this share of the duration cannot be a likely one. */
const NEGLIGIBLE_WAIT = 0.05;
/** A typical path's risk, as a share of that of a zero with the same maturity. */
const RISK_WITH_CALLS = 0.5;
const RATE_RISK_OF_FLOOR = 0.25;
/** A call near the money about halves γ. So does a risk that is all credit's, since carry pays most of it back. */
const SHARE_OF_PLAIN_SPREAD = 0.5;

export interface StructuredInstrument extends Instrument {
  onTimeline(timeline: Timeline, likelySpread?: number): SimulatedStructure;
}

/**
 * `duration` is that of a callable bond, where it is known. A `refinement` above 1 makes its tables that many times finer,
 * which shows the error of the usual ones.
 */
export function structuredInstrument(
  structure: PeriodsAndCalls,
  refinement = 1,
  duration?: number,
): StructuredInstrument {
  const dates = paymentDates(structure.periods);
  const calls = exerciseDays(structure.calls, dates, refinement);
  const isCallable = calls.length > 0;
  const maturityDay = dates[dates.length - 1].day;
  const mayEndEarly = isCallable && calls[0].day < LATE_CALL_SHARE * maturityDay;
  return {
    maturityDay,
    duration,
    eventDays: eventDays(
      dates,
      calls.filter(({ standsIn }) => standsIn === undefined),
    ),
    looseDays: isCallable ? [...daysBefore(calls[0].day, mayEndEarly, duration), ...withSlack(calls)] : undefined,
    maxExactDates: mayEndEarly ? MAX_EXACT_DATES_WITH_CALLS : undefined,
    shareOfPlainSpread: mayEndEarly || floatsFreely(dates) ? SHARE_OF_PLAIN_SPREAD : 1,
    riskYears: riskYearsOf(dates, mayEndEarly ? RISK_WITH_CALLS : 1),
    onTimeline: (timeline, likelySpread = 0) => {
      if (!isCallable) return new SimulatedFloater(timeline, dates);
      const decisions = decisionsOn(
        timeline.points.map(({ day }) => day),
        calls,
        structure.calls,
      );
      return new SimulatedCallable(callableLattice(timeline, dates, decisions, refinement), likelySpread);
    },
  };
}

function daysBefore(firstCallDay: number, mayEndEarly: boolean, duration = 0): LooseDay[] {
  if (firstCallDay < NEGLIGIBLE_WAIT * duration * DAYS_PER_YEAR) return [];
  return BEFORE_FIRST_CALL.filter((share) => mayEndEarly || share > LATE_CALL_SHARE).map((share) => ({
    day: share * firstCallDay,
    slack: (Math.min(share, 1 - share, 0.2) * firstCallDay) / 4,
  }));
}

function floatsFreely(dates: readonly PaymentDate[]): boolean {
  return dates.slice(1).every(({ coupon }) => coupon && !hasOptions(coupon));
}

/** A floater has the rate risk of a zero due at its next fixing, and the credit risk of one due at its maturity. */
function riskYearsOf(dates: readonly PaymentDate[], share: number): Instrument["riskYears"] {
  const first = dates.find(({ coupon }) => coupon)?.coupon;
  return (years) => {
    const left = dates[dates.length - 1].day / DAYS_PER_YEAR - years;
    if (!first) return { rates: share * left, credit: share * left };
    const halfPeriod = (first.endDay - first.startDay) / DAYS_PER_YEAR / 2;
    const toFixing = Math.max(first.startDay / DAYS_PER_YEAR - years, halfPeriod);
    const ofOptions = hasOptions(first) ? RATE_RISK_OF_FLOOR * left : 0;
    return { rates: Math.min(left, toFixing + ofOptions), credit: share * left };
  };
}
