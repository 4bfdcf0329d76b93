// Correlation between the credit spread and rates. Risky zeros then have no closed form, because the covariance is
// proportional to √s. With √s replaced by its regression on s, the model is affine again (as Grzelak and Oosterlee
// treat Heston's model with Hull-White rates), and the zeros follow from two ordinary differential equations.
import { square } from "../numerics/elementary";
import { cirLogDiscountFactor, cirMean, cirMeanRoot, cirZero, type CirZero } from "./cir";
import { decayIntegral } from "./g2";
import { logCreditDiscountFactor, type Market } from "./market";

/** The term of the zero rate with which `Credit.correlation` is given. */
const REFERENCE_YEARS = 5;
const NO_TERM: CirZero = { logA: 0, loading: 0 };

/** The correlations of the spread's Brownian motion with those of x and y. */
export function factorCorrelations({ g2, credit }: Market): { withX: number; withY: number } {
  const { correlation = 0 } = credit;
  if (correlation === 0) return { withX: 0, withY: 0 };
  const onX = g2.sigma * decayIntegral(g2.a, REFERENCE_YEARS);
  const onY = g2.eta * decayIntegral(g2.b, REFERENCE_YEARS);
  const variance = onX * onX + onY * onY + 2 * g2.rho * onX * onY;
  // Rates that do not move, or whose factors cancel, are correlated with nothing.
  const scale = variance > 1e-12 * (onX * onX + onY * onY) ? correlation / Math.sqrt(variance) : 0;
  return { withX: scale * (onX + g2.rho * onY), withY: scale * (onY + g2.rho * onX) };
}

/**
 * What correlation adds to CIR's zero at time `years`, for a value with the rate risk of a zero due at `rateYears` (u)
 * and the credit risk of one due at `creditYears` (v). With √s ≈ α + β·s, g = ρₓ σ B_a(u − t) + ρ_y η B_b(u − t),
 * CIR's loading B(v − t) and volatility ξ, the additions a and δ solve, backward from 0 at maturity:
 *
 *     δ′ = −κ δ − ξ² δ (B + δ/2) − ξ g β (B + δ)        a′ = −κ θ δ + ξ g α (B + δ)
 */
export function correlationTerm(market: Market, years: number, rateYears: number, creditYears = rateYears): CirZero {
  const { g2, credit } = market;
  const { cir } = credit;
  const end = Math.min(rateYears, creditYears);
  if (!credit.correlation || cir.sigma === 0 || end <= years) return NO_TERM;
  const { withX, withY } = factorCorrelations(market);
  const coefficientsAt = (time: number): Coefficients => {
    const term = rateYears - time;
    const g = withX * g2.sigma * decayIntegral(g2.a, term) + withY * g2.eta * decayIntegral(g2.b, term);
    const [mean, meanRoot] = [cirMean(cir, time), cirMeanRoot(cir, time)];
    // The regression's slope is E[√s] / 2E[s]. Taking half of that mean a year later keeps it finite where s₀ is 0.
    const beta = meanRoot > 0 ? meanRoot / (mean + cirMean(cir, time + 1 / Math.max(1, cir.kappa))) : 0;
    const { loading } = cirZero(cir, creditYears - time);
    return { loading, level: cir.sigma * g * (meanRoot - beta * mean), slope: cir.sigma * g * beta };
  };
  const loadingRate = ({ loading, slope }: Coefficients, added: number): number =>
    -added * (cir.kappa + square(cir.sigma) * (loading + added / 2)) - slope * (loading + added);
  const logARate = ({ loading, level }: Coefficients, added: number): number =>
    level * (loading + added) - cir.kappa * cir.theta * added;

  // The classical Runge-Kutta method, on steps no longer than the fastest decay
  const steps = 1 + Math.ceil((end - years) * Math.max(cir.kappa + 2 * cir.sigma, g2.a / 2, g2.b / 2, 0.2));
  const step = (end - years) / steps;
  let [logA, loading, later] = [0, 0, coefficientsAt(end)];
  for (let left = steps - 1; left >= 0; left--) {
    const [middle, earlier] = [coefficientsAt(years + (left + 0.5) * step), coefficientsAt(years + left * step)];
    const rate1 = loadingRate(later, loading);
    const second = loading + (step / 2) * rate1;
    const rate2 = loadingRate(middle, second);
    const third = loading + (step / 2) * rate2;
    const rate3 = loadingRate(middle, third);
    const fourth = loading + step * rate3;
    const middleRates = logARate(middle, second) + logARate(middle, third);
    logA += (step / 6) * (logARate(later, loading) + 2 * middleRates + logARate(earlier, fourth));
    loading += (step / 6) * (rate1 + 2 * (rate2 + rate3) + loadingRate(earlier, fourth));
    later = earlier;
  }
  return { logA, loading };
}

/** B, ξ g α and ξ g β at one time. */
interface Coefficients {
  readonly loading: number;
  readonly level: number;
  readonly slope: number;
}

/** ln of today's price of the zero under CIR alone, with its correlation and without any shift. */
export function logUnshiftedFactor(market: Market, rateYears: number, creditYears = rateYears): number {
  const { cir } = market.credit;
  const { logA, loading } = correlationTerm(market, 0, rateYears, creditYears);
  return cirLogDiscountFactor(cir, creditYears) + logA - loading * cir.s0;
}

/** −∫ φ to `years`, for the deterministic shift φ of the spread at which the model gives today's prices. */
export function logShiftFactor(market: Market, years: number): number {
  return logCreditDiscountFactor(market.credit, years) - logUnshiftedFactor(market, years);
}
