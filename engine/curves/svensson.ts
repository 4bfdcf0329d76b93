import { expm1 } from "../numerics/elementary";

/** Svensson's (1994) curve. The betas are continuously compounded rates as fractions; the taus are years. */
export interface SvenssonParameters {
  readonly beta0: number;
  readonly beta1: number;
  readonly beta2: number;
  readonly beta3: number;
  readonly tau1: number;
  readonly tau2: number;
}

/** What each of the four betas contributes to the zero rate at `years`. */
export function svenssonLoadings(tau1: number, tau2: number, years: number): [number, number, number, number] {
  if (years === 0) return [1, 1, 0, 0];
  const decay1 = expm1(-years / tau1);
  const decay2 = expm1(-years / tau2);
  const slope1 = (-decay1 * tau1) / years;
  const slope2 = (-decay2 * tau2) / years;
  return [1, slope1, slope1 - decay1 - 1, slope2 - decay2 - 1];
}

export function svenssonZeroRate(curve: SvenssonParameters, years: number): number {
  const [, slope, hump1, hump2] = svenssonLoadings(curve.tau1, curve.tau2, years);
  return curve.beta0 + curve.beta1 * slope + curve.beta2 * hump1 + curve.beta3 * hump2;
}
