import { zeroRate, type DiscountCurve } from "./discountCurve";
import { InputError } from "../errors";
import type { CirParameters } from "../models/cir";
import { decayIntegral } from "../models/g2";
import type { Credit } from "../models/market";

/** The short form of CIR, which takes its levels from a spread curve. */
export interface SpreadVolatility {
  /** Relative, a year: 0.35 moves a spread of 100 bp by about 35 bp. */
  readonly volatility: number;
  /** CIR's κ. */
  readonly reversion: number;
}

/** An issuer's credit as it is stated, before a spread curve gives the short form its levels. */
export interface CreditTerms {
  readonly dynamics: CirParameters | SpreadVolatility;
  readonly recovery: number;
  readonly correlation?: number;
  readonly spreadCurve?: DiscountCurve;
}

const [SHORT_YEARS, VOLATILITY_YEARS, LONG_YEARS] = [1, 5, 10];
/** Below this κ the spread does not revert, and θ has no effect. */
const NO_REVERSION = 1e-6;

/** The credit on `spreadCurve`, which may be another than the terms' own. Only the short form needs one. */
export function creditFromTerms(terms: CreditTerms, spreadCurve = terms.spreadCurve): Credit {
  const { dynamics, recovery, correlation } = terms;
  const shared = { recovery, ...(spreadCurve && { spreadCurve }), ...(correlation ? { correlation } : {}) };
  if ("kappa" in dynamics) return { cir: dynamics, ...shared };
  if (!spreadCurve) throw new InputError("A relative spread volatility needs a spread curve to give it a level.");
  return { cir: cirFromSpreadVolatility(dynamics, spreadCurve), ...shared };
}

/**
 * σ = v √(the 5-year zero spread), so that σ √s is v s at that level. s₀ is the 1-year zero spread, and θ makes the
 * expected spread average the 10-year zero spread over ten years. A flat spread L gives s₀ = θ = L. None is below 0.
 */
export function cirFromSpreadVolatility(
  { volatility, reversion }: SpreadVolatility,
  spreadCurve: DiscountCurve,
): CirParameters {
  // Rounding gives a flat curve the very number that it was made from.
  const spreadAt = (years: number): number => Math.max(0, Number(zeroRate(spreadCurve, years).toFixed(13)));
  const [s0, long] = [spreadAt(SHORT_YEARS), spreadAt(LONG_YEARS)];
  const weightOfTheta = 1 - decayIntegral(reversion, LONG_YEARS) / LONG_YEARS;
  const theta = reversion < NO_REVERSION ? long : Math.max(0, s0 + (long - s0) / weightOfTheta);
  return { kappa: reversion, theta, sigma: volatility * Math.sqrt(spreadAt(VOLATILITY_YEARS)), s0 };
}
