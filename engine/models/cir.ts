import { exp, log1p } from "../numerics/elementary";
import { decayIntegral } from "./g2";

/** The credit spread: ds = κ (θ − s) dt + σ √s dW, from s₀. The Feller condition need not hold. */
export interface CirParameters {
  readonly kappa: number;
  readonly theta: number;
  readonly sigma: number;
  readonly s0: number;
}

/** The zero price over some time is exp(logA − loading · s). */
export interface CirZero {
  readonly logA: number;
  readonly loading: number;
}

/** Arranged so that nothing is divided by σ or κ, either of which may be 0. */
export function cirZero({ kappa, theta, sigma }: CirParameters, years: number): CirZero {
  const h = Math.sqrt(kappa * kappa + 2 * sigma * sigma);
  if (h === 0) return { logA: 0, loading: years };
  const decay = decayIntegral(h, years);
  const convexity = (sigma * sigma * decay) / (kappa + h);
  const logRatio = convexity < 1e-12 ? 1 : -log1p(-convexity) / convexity;
  return { logA: ((2 * kappa * theta) / (kappa + h)) * (decay * logRatio - years), loading: decay / (1 - convexity) };
}

/** log Q(0, years) */
export function cirLogDiscountFactor(cir: CirParameters, years: number): number {
  const { logA, loading } = cirZero(cir, years);
  return logA - loading * cir.s0;
}

/** E[s] after `years`. */
export function cirMean({ kappa, theta, s0 }: CirParameters, years: number): number {
  return theta + (s0 - theta) * exp(-kappa * years);
}

/** E[√s] after `years`, from the gamma law with the mean and variance of s. */
export function cirMeanRoot(cir: CirParameters, years: number): number {
  const { kappa, theta, sigma, s0 } = cir;
  const mean = cirMean(cir, years);
  if (!(mean > 0)) return 0;
  const earned = decayIntegral(kappa, years);
  const psi = (sigma * sigma * earned * (s0 * (1 - kappa * earned) + (theta * kappa * earned) / 2)) / (mean * mean);
  // Γ(k + ½) / Γ(k) for the shape k = 1 / ψ, from Γ(z + ½) / Γ(z) ≈ √(z − ¼ + 1 / 32z) at z = k + 1: good to 0.3 %
  return Math.sqrt(mean * (1 + 0.75 * psi + (psi * psi) / (32 * (1 + psi)))) / (1 + psi / 2);
}
