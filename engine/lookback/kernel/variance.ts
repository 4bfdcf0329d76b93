import { Holder, Step } from "../kernelLayout";
import { liveGroups, pathsAt, strategyOf } from "./paths";
import { add, average, constant, div, field, half, max, min, mul, mulAdd, one, sqrt, sub, tiny, zero } from "./vector";

/** M is held as M − 1 in 32 bits, so a smaller level is rounding error and must not be divided by. */
const LEAST_LEVEL = memory.data<f32>([1e-6]);

/** Takes the instrument's report into the two strategies, and sets its exposures against those of the mean path. */
export function takeReport(step: usize, isLast: bool): void {
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    const liquid = strategyOf(paths, Holder.Liquid);
    const illiquid = strategyOf(paths, Holder.Illiquid);
    liquid.previous = liquid.value;
    liquid.value = paths.liquidValue;
    illiquid.previous = illiquid.value;
    illiquid.previousSlope = illiquid.slope;
    illiquid.value = paths.illiquidValue;
    illiquid.slope = paths.illiquidSlope;

    // Nothing is owed after the last step, which keeps the exposures that it began with.
    const nextRateRisk = isLast ? paths.rateRisk : rateRisk(step, paths.onX, paths.onY);
    const nextCreditRisk = isLast ? paths.creditRisk : mul(paths.onCreditSpread, field(step, Step.CreditRiskScale));
    paths.meanRateRisk = average(paths.rateRisk, nextRateRisk);
    paths.meanCreditRisk = average(paths.creditRisk, nextCreditRisk);
    paths.rateRisk = nextRateRisk;
    paths.creditRisk = nextCreditRisk;
  }
}

/** The variance of M₀ over the step, and its derivative by the level of M₀, for the bridge. */
export function measureVariance(step: usize): void {
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    const liquid = strategyOf(paths, Holder.Liquid);
    const rate = paths.meanRateRisk;
    const credit = paths.meanCreditRisk;
    const creditVariance = mul(
      mul(mul(credit, credit), paths.meanCreditSpread),
      field(step, Step.CreditVariancePerSpread),
    );
    const cross = mul(mul(mul(rate, credit), sqrt(paths.meanCreditSpread)), field(step, Step.CrossVariance));
    const variance = max(mulAdd(mul(rate, rate), field(step, Step.RateVariance), add(creditVariance, cross)), zero());
    const level = max(add(average(liquid.previous, liquid.value), one()), constant(LEAST_LEVEL));
    // A rise in M lengthens the bond's exposures, but it comes with a fall in the spread, and so in its volatility.
    const creditSkew = mul(mul(credit, field(step, Step.CreditSkew)), creditShare(creditVariance, cross, variance));
    paths.skew = sub(div(mul(variance, field(step, Step.Convexity)), level), creditSkew);
    paths.deviation = sqrt(variance);
  }
}

const THIRD = memory.data<f32>([1.0 / 3]);

/** The same where exposures jump between steps. Within one they change linearly, from a to b: (a² + ab + b²) / 3. */
export function measureVarianceBetweenEvents(step: usize): void {
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    const xx = meanProduct(paths.startOnX, paths.endOnX, paths.startOnX, paths.endOnX);
    const xy = meanProduct(paths.startOnX, paths.endOnX, paths.startOnY, paths.endOnY);
    const yy = meanProduct(paths.startOnY, paths.endOnY, paths.startOnY, paths.endOnY);
    const before = paths.startOnCreditSpread;
    const after = paths.endOnCreditSpread;
    const creditShock = field(step, Step.ShockCredit);
    const creditVariance = mul(mul(meanProduct(before, after, before, after), creditShock), paths.meanCreditSpread);
    const withY = mulAdd(xy, field(step, Step.ShockXY), mul(yy, field(step, Step.ShockYY)));
    const creditX = mul(meanProduct(before, after, paths.startOnX, paths.endOnX), field(step, Step.ShockCreditX));
    const creditY = mul(meanProduct(before, after, paths.startOnY, paths.endOnY), field(step, Step.ShockCreditY));
    const cross = mul(add(creditX, creditY), sqrt(paths.meanCreditSpread));
    const variance = max(add(mulAdd(xx, field(step, Step.ShockXX), withY), add(creditVariance, cross)), zero());
    paths.skew = paths.reportedSkew;
    paths.deviation = sqrt(variance);
    paths.startOnX = paths.onX;
    paths.startOnY = paths.onY;
    paths.startOnCreditSpread = paths.onCreditSpread;
  }
}

/** The squared correlation of M with the spread. */
function creditShare(creditVariance: v128, cross: v128, variance: v128): v128 {
  const covariance = mulAdd(cross, half(), creditVariance);
  return min(mul(div(covariance, add(creditVariance, tiny())), div(covariance, add(variance, tiny()))), one());
}

/** The mean of a·b, where each changes linearly. */
function meanProduct(startA: v128, endA: v128, startB: v128, endB: v128): v128 {
  return mul(
    mulAdd(startA, add(startB, average(endB, zero())), mul(endA, add(endB, average(startB, zero())))),
    constant(THIRD),
  );
}

function rateRisk(step: usize, onX: v128, onY: v128): v128 {
  const withX = mulAdd(onX, field(step, Step.RateRiskXX), mul(onY, field(step, Step.RateRiskXY)));
  return sqrt(max(mulAdd(onX, withX, mul(mul(onY, onY), field(step, Step.RateRiskYY))), zero()));
}
