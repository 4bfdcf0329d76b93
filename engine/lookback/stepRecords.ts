import { factorCorrelations } from "../models/correlation";
import { square } from "../numerics/elementary";
import { intensityPerSpread, simulatedCir } from "./creditCases";
import { STEP_SIZE, Step } from "./kernelLayout";
import { ratio, type Risk } from "./riskProfile";
import type { Timeline } from "./timeline";

/** Writes each `Step` record, from the liquid holder's risk profile. None depends on γ. */
export function writeSteps(
  floats: Float32Array,
  timeline: Timeline,
  profile: readonly Risk[],
  waitYears: number,
): void {
  const { model, points } = timeline;
  const intensity = intensityPerSpread(model);
  let varianceLeft = profile.reduce((sum, { variance }) => sum + variance, 0);
  for (let k = 1; k < points.length; k++) {
    const point = points[k];
    const record = (k - 1) * STEP_SIZE;
    copy(point.transition.fields, floats, record);
    floats[record + Step.HazardPerSpread] = intensity * point.transition.years;
    floats[record + Step.HazardConstant] = intensity * (points[k - 1].logKnownCredit - point.logKnownCredit);
    floats[record + Step.WaitLeft] = Math.max(0, waitYears - point.years + point.transition.years / 2);
    floats[record + Step.ProxyDeviationLeft] = Math.sqrt(Math.max(0, varianceLeft));
    varianceLeft -= profile[k].variance;
    writeRisk(floats, record, timeline, profile, k);
    writeProxyShock(floats, record, timeline, profile, k);
  }
}

function writeRisk(
  floats: Float32Array,
  record: number,
  { model, points }: Timeline,
  profile: readonly Risk[],
  k: number,
): void {
  const { sigma, eta, rho } = model.g2;
  const { exposure: end, rateVariance, creditVariancePerSpread } = profile[k];
  const start = profile[k - 1].exposure;
  const xx = sigma * sigma;
  const xy = 2 * rho * sigma * eta;
  const yy = eta * eta;
  const rateRisk = xx * square(end.onX) + xy * end.onX * end.onY + yy * square(end.onY);
  const { years } = points[k].transition;
  floats[record + Step.ShockXX] = xx * years;
  floats[record + Step.ShockXY] = xy * years;
  floats[record + Step.ShockYY] = yy * years;
  floats[record + Step.ShockCredit] = square(simulatedCir(model).sigma) * years;
  const { withX, withY } = factorCorrelations(model);
  floats[record + Step.ShockCreditX] = 2 * withX * sigma * simulatedCir(model).sigma * years;
  floats[record + Step.ShockCreditY] = 2 * withY * eta * simulatedCir(model).sigma * years;
  floats[record + Step.CrossVariance] = profile[k].crossVariance;
  floats[record + Step.RateRiskXX] = ratio(xx, rateRisk);
  floats[record + Step.RateRiskXY] = ratio(xy, rateRisk);
  floats[record + Step.RateRiskYY] = ratio(yy, rateRisk);
  floats[record + Step.CreditRiskScale] = ratio(1, end.onCreditSpread);
  floats[record + Step.RateVariance] = rateVariance;
  floats[record + Step.CreditVariancePerSpread] = creditVariancePerSpread;
  floats[record + Step.CreditSkew] = ratio(creditVariancePerSpread, (start.onCreditSpread + end.onCreditSpread) / 2);
  floats[record + Step.Convexity] = start.convexity;
}

function writeProxyShock(
  floats: Float32Array,
  record: number,
  { points }: Timeline,
  profile: readonly Risk[],
  k: number,
): void {
  const { rateShock, correlation, rateVariance, creditVariancePerSpread, variance } = profile[k];
  copy(rateShock, floats, record + Step.ProxyOnZ1);
  floats[record + Step.ProxyCross] = 2 * correlation;
  floats[record + Step.ProxyMeanCreditSpread] = points[k - 1].meanCreditSpread;
  floats[record + Step.ProxyCarryPerSpread] = profile[k - 1].exposure.onCreditSpread;
  floats[record + Step.ProxyRateShare] = Math.sqrt(ratio(rateVariance, variance));
  floats[record + Step.ProxyCreditShare] = ratio(creditVariancePerSpread, variance);
}

/** For a few numbers this is several times as fast as `set`. */
function copy(numbers: readonly number[], floats: Float32Array, start: number): void {
  for (let i = 0; i < numbers.length; i++) floats[start + i] = numbers[i];
}
