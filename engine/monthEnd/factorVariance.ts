import type { CirParameters } from "../models/cir";
import { decayIntegral, g2Covariance, g2Variance } from "../models/g2";
import type { Market } from "../models/market";

/** The variance of onX·x + onY·y + onCreditSpread·s. */
export type FactorVariance = (onX: number, onY: number, onCreditSpread: number) => number;

/** For the rate factors x and y and the credit spread s as they will be after `years`, seen from today. */
export function factorVariance({ g2, credit }: Market, years: number): FactorVariance {
  const rates = g2Covariance(g2, years);
  const ofCreditSpread = cirVariance(credit.cir, years);
  return (onX, onY, onCreditSpread) => g2Variance(rates, 0, onX, onY) + ofCreditSpread * onCreditSpread ** 2;
}

/** Var[s] = σ² B (s₀ e^(−κt) + κ θ B / 2), with B = (1 − e^(−κt)) / κ (Cox, Ingersoll and Ross, 1985). */
function cirVariance({ kappa, theta, sigma, s0 }: CirParameters, years: number): number {
  const decay = decayIntegral(kappa, years);
  return sigma ** 2 * decay * (s0 * Math.exp(-kappa * years) + (kappa * theta * decay) / 2);
}
