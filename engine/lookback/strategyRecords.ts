import { expm1 } from "../numerics/elementary";
import { DAYS_PER_YEAR } from "../units";
import type { SellingDates } from "./sellingDates";
import type { KernelMemory } from "./kernelHost";
import { STRATEGY_STEP_SIZE, StrategyStep, STEP_SIZE, Step, type Holder } from "./kernelLayout";
import { intensityPerSpread } from "./creditCases";
import { SAME_DAY } from "./problem";
import { ratio, type Risk } from "./riskProfile";
import type { Timeline } from "./timeline";

/** −ζ(½) / √2π: how far the best of discrete dates falls short of the continuous maximum, in standard deviations. */
const DISCRETE_SHORTFALL = 0.5825971579390107;
/** The proxy's tables reach about 35 of their deviations, which must cover the rest of the bond's life. */
const MAX_REACH_OVER_SCALE = 12;

export interface Strategy {
  readonly holder: Holder;
  readonly dates: SellingDates;
  readonly profile: readonly Risk[];
}

/** Writes one holder's `StrategyStep` records, from maturity backward. */
export function writeStrategy(
  { floats, integers }: KernelMemory,
  { model, points }: Timeline,
  liquid: readonly Risk[],
  { holder, dates, profile }: Strategy,
): void {
  const { exactDays, bridge } = dates;
  const intensity = intensityPerSpread(model);
  const finalValue = profile[points.length - 1].exposure.value;
  let nextDate = exactDays.length - 1;
  let varianceLeft = 0;
  for (let k = points.length - 1; k >= 1; k--) {
    const start = points[k - 1];
    const end = points[k];
    const startDay = start.years * DAYS_PER_YEAR;
    const endDay = end.years * DAYS_PER_YEAR;
    while (nextDate >= 0 && exactDays[nextDate] > endDay + 2 * SAME_DAY) nextDate--;
    const bridged = bridge !== undefined && startDay >= bridge.fromDay - SAME_DAY && endDay <= bridge.toDay + SAME_DAY;
    const intervalShare = bridged ? bridge.everyDays / (endDay - startDay) : 0;

    const record = (k - 1) * STEP_SIZE + Step.Size + holder * STRATEGY_STEP_SIZE;
    const { variance, exposure } = profile[k];
    const shift = DISCRETE_SHORTFALL * Math.sqrt(intervalShare);
    integers[record + StrategyStep.Bridged] = Number(bridged);
    integers[record + StrategyStep.EndsOnDate] = Number(nextDate >= 0 && exactDays[nextDate] >= endDay - 2 * SAME_DAY);
    floats[record + StrategyStep.RiskRatio] = Math.sqrt(ratio(variance, liquid[k].variance));
    floats[record + StrategyStep.MonitoringShift] = shift;
    floats[record + StrategyStep.RiseBeforeDefault] = riseBeforeDefault(k, intervalShare);

    const deviation = Math.sqrt(variance);
    const drift = exposure.value - profile[k - 1].exposure.value;
    varianceLeft += variance;
    const reach = Math.sqrt(varianceLeft) + Math.abs(finalValue - profile[k - 1].exposure.value) / 3;
    const spreadOverStep = ((start.meanCreditSpread + end.meanCreditSpread) / 2) * end.transition.years;
    const hazard = intensity * (spreadOverStep + start.logKnownCredit - end.logKnownCredit);
    floats[record + StrategyStep.ProxyDeviation] = deviation;
    floats[record + StrategyStep.ProxyScale] = Math.max(deviation, reach / MAX_REACH_OVER_SCALE, 1e-12);
    floats[record + StrategyStep.ProxyDrift] = drift;
    floats[record + StrategyStep.ProxyEntry] = bridged ? shift * deviation - drift / 2 : -drift;
    floats[record + StrategyStep.ProxyExit] = bridged ? shift * deviation + drift / 2 : 0;
    floats[record + StrategyStep.ProxyDefault] = -expm1(-Math.max(0, hazard));
  }
}

/**
 * Default comes half-way through a step on average, but the maximum first grows as √t, for which 1 / √2 is nearly exact.
 * The last date lies half an interval before the default, and the shift already allows for half of that.
 */
function riseBeforeDefault(step: number, intervalShare: number): number {
  return Math.max(0, (step === 1 ? Math.SQRT1_2 : 0.5) - intervalShare / 4);
}
