import type { CirParameters } from "../models/cir";
import { decayIntegral } from "../models/g2";
import { logScaledBesselI } from "../numerics/bessel";
import { exp, ln, square } from "../numerics/elementary";

export type CirDynamics = Omit<CirParameters, "s0">;

/** One step of a spread history. Both spreads are fractions above 0. */
export interface SpreadMove {
  readonly from: number;
  readonly to: number;
  readonly years: number;
}

/** The log of the exact transition density, a scaled noncentral chi-squared, summed over the moves. */
export function cirLogLikelihood({ kappa, theta, sigma }: CirDynamics, moves: readonly SpreadMove[]): number {
  const order = (2 * kappa * theta) / square(sigma) - 1;
  let sum = 0;
  for (const { from, to, years } of moves) {
    const scale = 2 / (square(sigma) * decayIntegral(kappa, years));
    const rootBefore = Math.sqrt(scale * from) * exp((-kappa * years) / 2);
    const rootAfter = Math.sqrt(scale * to);
    // The Bessel function's e^x completes the square, so that no large terms are left to cancel.
    sum +=
      ln(scale) -
      square(rootAfter - rootBefore) +
      order * ln(rootAfter / rootBefore) +
      logScaledBesselI(order, 2 * rootBefore * rootAfter);
  }
  return sum;
}

/** The mean and standard deviation of the spread at the end of a move. */
export function cirForecast(
  { kappa, theta, sigma }: CirDynamics,
  { from, years }: SpreadMove,
): { mean: number; deviation: number } {
  const span = decayIntegral(kappa, years);
  const kept = from * exp(-kappa * years);
  const added = kappa * theta * span;
  return { mean: kept + added, deviation: sigma * Math.sqrt(span * (kept + added / 2)) };
}
