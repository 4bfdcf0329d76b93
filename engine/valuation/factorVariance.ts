import { cirMeanRoot, type CirParameters } from "../models/cir";
import { factorCorrelations } from "../models/correlation";
import { decayIntegral, g2Covariance, g2Variance } from "../models/g2";
import type { Market } from "../models/market";
import { exp, square } from "../numerics/elementary";

/** The variance of onX·x + onY·y + onCreditSpread·s. */
export type FactorVariance = (onX: number, onY: number, onCreditSpread: number) => number;

const INTEGRATION_STEPS = 16;

/** For the rate factors x and y and the credit spread s as they will be after `years`, seen from today. */
export function factorVariance(market: Market, years: number): FactorVariance {
  const { g2, credit } = market;
  const rates = g2Covariance(g2, years);
  const ofCreditSpread = cirVariance(credit.cir, years);
  const { withX, withY } = factorCorrelations(market);
  const withSpreadX = withX && withX * g2.sigma * sharedShocks(credit.cir, g2.a, years);
  const withSpreadY = withY && withY * g2.eta * sharedShocks(credit.cir, g2.b, years);
  return (onX, onY, onCreditSpread) => {
    const ofCredit = onCreditSpread * (ofCreditSpread * onCreditSpread + 2 * (withSpreadX * onX + withSpreadY * onY));
    return Math.max(0, g2Variance(rates, 0, onX, onY) + ofCredit);
  };
}

/** ∫₀ᵗ σ E[√s(u)] e^(−(κ + speed)(t − u)) du: the covariance of s with a factor of unit volatility and the same shocks. */
function sharedShocks(cir: CirParameters, speed: number, years: number): number {
  const step = years / INTEGRATION_STEPS;
  const decay = cir.kappa + speed;
  let sum = 0;
  for (let i = 0; i < INTEGRATION_STEPS; i++) {
    sum = sum * exp(-decay * step) + cirMeanRoot(cir, (i + 0.5) * step) * decayIntegral(decay, step);
  }
  return cir.sigma * sum;
}

/** Var[s] = σ² B (s₀ e^(−κt) + κ θ B / 2), with B = (1 − e^(−κt)) / κ (Cox, Ingersoll and Ross, 1985). */
function cirVariance({ kappa, theta, sigma, s0 }: CirParameters, years: number): number {
  const decay = decayIntegral(kappa, years);
  return square(sigma) * decay * (s0 * exp(-kappa * years) + (kappa * theta * decay) / 2);
}
