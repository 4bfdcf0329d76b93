// Importance sampling. Over a century a few paths of falling rates hold most of the maximum's mean, and a plain sample
// misses them. Tilted paths drift toward high prices and count for less by their likelihood ratio.
import { Holder, Step } from "../kernelLayout";
import { expm1 } from "./elementary";
import { rateShock } from "./factors";
import { liveGroups, strategyOf, pathsAt } from "./paths";
import { add, constant, div, field, half, mul, mulAdd, one, sqrt } from "./vector";

// The best drift is the volatility of what the option is worth, for which M plus this share of its maximum stands in.
const SHARE_OF_MAXIMUM = memory.data<f32>([0.5]);

export function tilt(step: usize): void {
  const deviation = sqrt(field(step, Step.RateVariance));
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    const liquid = strategyOf(paths, Holder.Liquid);
    const optionValue = mulAdd(add(liquid.maximum, one()), constant(SHARE_OF_MAXIMUM), add(liquid.value, one()));
    const drift = div(mul(paths.rateRisk, deviation), optionValue);
    const logRatio = f32x4.neg(mul(drift, mulAdd(drift, half(), rateShock(step, paths))));
    const change = mul(paths.weight, expm1(logRatio));
    paths.z1 = mulAdd(drift, field(step, Step.ProxyOnZ1), paths.z1);
    paths.z2 = mulAdd(drift, field(step, Step.ProxyOnZ2), paths.z2);
    paths.z3 = mulAdd(drift, field(step, Step.ProxyOnZ3), paths.z3);
    paths.weight = add(paths.weight, change);
    paths.extraControl = mulAdd(change, optionValue, paths.extraControl);
  }
}
