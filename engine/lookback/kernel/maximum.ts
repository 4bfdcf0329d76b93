import { Header, Holder, StrategyStep } from "../kernelLayout";
import { liveGroups, Strategy, Paths, strategyOf, pathsAt } from "./paths";
import { add, average, constant, field, half, interpolate, max, mul, mulAdd } from "./vector";
import { one, sqrt, sub, integerField, zero } from "./vector";

/** Takes the liquid holder's running maximum through a step, and pays it out to the share of each path that defaults. */
export function advanceLiquidMaximum(header: usize, strategyStep: usize): void {
  const bridged = integerField(strategyStep, StrategyStep.Bridged);
  const endsOnDate = integerField(strategyStep, StrategyStep.EndsOnDate);
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    const strategy = strategyOf(paths, Holder.Liquid);
    const before = strategy.maximum;
    const maximum = bridged
      ? max(before, bridgePeak(strategyStep, paths, strategy, paths.deviation, paths.skew))
      : before;
    const atDefault = interpolate(before, maximum, field(strategyStep, StrategyStep.RiseBeforeDefault));
    const recovered = valueAfterDefault(header, strategy, paths.cashAtDefault);
    strategy.payoff = mulAdd(paths.defaultChance, max(atDefault, recovered), strategy.payoff);
    strategy.maximum = endsOnDate ? max(maximum, strategy.value) : maximum;
  }
}

/** The same for the illiquid holder, with the derivatives by γ. */
export function advanceIlliquidMaximum(header: usize, strategyStep: usize): void {
  const bridged = integerField(strategyStep, StrategyStep.Bridged);
  const endsOnDate = integerField(strategyStep, StrategyStep.EndsOnDate);
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    const strategy = strategyOf(paths, Holder.Illiquid);
    let atDefault = strategy.maximum;
    if (bridged) {
      const reported = paths.reportedRiskRatio;
      const ratio = v128.bitselect(reported, field(strategyStep, StrategyStep.RiskRatio), f32x4.gt(reported, zero()));
      const peak = bridgePeak(strategyStep, paths, strategy, mul(paths.deviation, ratio), mul(paths.skew, ratio));
      raise(strategy, peak, average(strategy.previousSlope, strategy.slope));
      atDefault = interpolate(atDefault, strategy.maximum, field(strategyStep, StrategyStep.RiseBeforeDefault));
    }
    payOnDefault(header, paths, strategy, atDefault, mul(paths.cashAtDefault, field(header, Header.PriceRatio)));
    if (endsOnDate) raise(strategy, strategy.value, strategy.slope);
  }
}

function raise(strategy: Strategy, value: v128, slope: v128): void {
  strategy.maximumSlope = v128.bitselect(slope, strategy.maximumSlope, f32x4.gt(value, strategy.maximum));
  strategy.maximum = max(strategy.maximum, value);
}

// The shortfall has mean β = 0.5826 and mean square 0.425 (Broadie, Glasserman and Kou, 1999). To second order it is
// felt at the volatility found 0.425 / 2β² of the way down it.
const SHORTFALL_DEPTH = memory.data<f32>([0.626]);

/**
 * The best of the dates inside a step: the maximum of a Brownian bridge, corrected to first order for a variance that
 * changes with the level, less the shortfall of discrete dates at the volatility found there.
 */
function bridgePeak(strategyStep: usize, paths: Paths, strategy: Strategy, deviation: v128, skew: v128): v128 {
  const shift = field(strategyStep, StrategyStep.MonitoringShift);
  const variance = mul(deviation, deviation);
  const halfMove = mul(sub(strategy.value, strategy.previous), half());
  const halfExponential = mul(paths.exponential, half());
  const plainRise = sqrt(mulAdd(halfMove, halfMove, mul(variance, halfExponential)));
  const rise = max(mulAdd(mul(mul(skew, half()), half()), halfExponential, plainRise), f32x4.abs(halfMove));
  const level = sub(rise, mul(mul(deviation, shift), constant(SHORTFALL_DEPTH)));
  const shortfall = mul(sqrt(max(mulAdd(skew, level, variance), zero())), shift);
  return sub(add(add(strategy.previous, halfMove), rise), shortfall);
}

/** After default M stays at the cash received plus the recovery, which beats the maximum only before the first sale. */
function valueAfterDefault(header: usize, strategy: Strategy, cash: v128): v128 {
  return interpolate(sub(cash, one()), average(strategy.previous, strategy.value), field(header, Header.Recovery));
}

function payOnDefault(header: usize, paths: Paths, strategy: Strategy, maximum: v128, cash: v128): void {
  const recovery = field(header, Header.Recovery);
  const recovered = valueAfterDefault(header, strategy, cash);
  const recoveredSlope = interpolate(mul(cash, field(header, Header.Duration)), strategy.slope, recovery);
  const slope = v128.bitselect(recoveredSlope, strategy.maximumSlope, f32x4.gt(recovered, maximum));
  strategy.payoff = mulAdd(paths.defaultChance, max(maximum, recovered), strategy.payoff);
  strategy.payoffSlope = mulAdd(paths.defaultChance, slope, strategy.payoffSlope);
}
