import { Step } from "../kernelLayout";
import { log, normalTail } from "./elementary";
import { liveGroups, Paths, pathsAt } from "./paths";
import { add, average, constant, div, field, half, max, min, mul, mulAdd, one, sqrt, sub, tiny, zero } from "./vector";

/** The exact Gaussian transition of x, y and their integral. */
export function advanceRates(step: usize): void {
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    const x = paths.x;
    const y = paths.y;
    const z1 = paths.z1;
    const z2 = paths.z2;
    const earned = mulAdd(x, field(step, Step.EarnedX), mul(y, field(step, Step.EarnedY)));
    const shared = mulAdd(z1, field(step, Step.IOnZ1), mul(z2, field(step, Step.IOnZ2)));
    paths.integral = add(paths.integral, add(earned, mulAdd(paths.z3, field(step, Step.IOnZ3), shared)));
    paths.x = mulAdd(x, field(step, Step.DecayX), mul(z1, field(step, Step.XOnZ1)));
    const yShock = mulAdd(z1, field(step, Step.YOnZ1), mul(z2, field(step, Step.YOnZ2)));
    paths.y = mulAdd(y, field(step, Step.DecayY), yShock);
  }
}

/** Gives the spread's draw its correlation with rates. */
export function correlateDraws(step: usize): void {
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    const early = mulAdd(paths.z1, field(step, Step.CreditOnZ1), mul(paths.z2, field(step, Step.CreditOnZ2)));
    const shared = mulAdd(paths.z3, field(step, Step.CreditOnZ3), early);
    paths.zCredit = mulAdd(paths.zCredit, field(step, Step.CreditOnOwn), shared);
  }
}

/** The standard normal by which rates move the bond's price up in this step. */
export function rateShock(step: usize, paths: Paths): v128 {
  const early = mulAdd(paths.z1, field(step, Step.ProxyOnZ1), mul(paths.z2, field(step, Step.ProxyOnZ2)));
  return mulAdd(paths.z3, field(step, Step.ProxyOnZ3), early);
}

export function expectedCreditSpread(step: usize, spread: v128): v128 {
  return mulAdd(spread, field(step, Step.MeanPerSpread), field(step, Step.MeanConstant));
}

// Andersen's switch between the two laws, on ψ = variance / mean²
const CRITICAL_PSI = memory.data<f32>([1.5]);

/** Andersen's (2008) quadratic-exponential step, arranged so that ψ may be 0. */
export function advanceCreditSpread(step: usize): void {
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    const spread = paths.creditSpread;
    const mean = expectedCreditSpread(step, spread);
    const variance = mulAdd(spread, field(step, Step.VariancePerSpread), field(step, Step.VarianceConstant));
    const psi = div(variance, mulAdd(mean, mean, tiny()));
    let multiple = quadraticLaw(psi, paths.zCredit);
    const nearZero = f32x4.gt(psi, constant(CRITICAL_PSI));
    if (v128.any_true(nearZero)) multiple = v128.bitselect(exponentialLaw(psi, paths.zCredit), multiple, nearZero);
    const next = mul(mean, multiple);
    paths.meanCreditSpread = average(spread, next);
    paths.creditSpread = next;
    // The risk of default before the first sale follows the spread, and is most of a loan's noise.
    paths.extraControl = mulAdd(mul(paths.weight, field(step, Step.WaitLeft)), sub(next, mean), paths.extraControl);
  }
}

function quadraticLaw(psi: v128, z: v128): v128 {
  const halfPsi = mul(psi, half());
  const centreSquared = sqrt(max(sub(one(), halfPsi), zero()));
  const shifted = mulAdd(sqrt(div(halfPsi, add(one(), centreSquared))), z, sqrt(centreSquared));
  return mul(shifted, shifted);
}

/** 0 with some chance, and otherwise exponential. It rises with z, as the quadratic law does. */
function exponentialLaw(psi: v128, z: v128): v128 {
  const scale = average(psi, one());
  return mul(scale, max(f32x4.neg(log(mulAdd(normalTail(z), scale, tiny()))), zero()));
}

// Padé: 1 − e⁻ʰ ≈ h / (1 + h / 2 + h² / 12), which reaches 1 at h = √12
const TWELFTH = memory.data<f32>([1.0 / 12]);
const CERTAIN_DEFAULT = memory.data<f32>([3.4641]);

/** Default is integrated out: each path carries its chance of having survived. */
export function advanceSurvival(step: usize): void {
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    const linear = mulAdd(paths.meanCreditSpread, field(step, Step.HazardPerSpread), field(step, Step.HazardConstant));
    const hazard = min(max(linear, zero()), constant(CERTAIN_DEFAULT));
    const chance = div(mul(paths.weight, hazard), mulAdd(hazard, mulAdd(hazard, constant(TWELFTH), half()), one()));
    paths.defaultChance = chance;
    paths.weight = sub(paths.weight, chance);
  }
}
