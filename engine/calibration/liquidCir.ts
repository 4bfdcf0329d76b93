import { cirFromSpreadVolatility } from "../curves/creditTerms";
import { zeroRate, type DiscountCurve } from "../curves/discountCurve";
import type { CirParameters } from "../models/cir";
import type { ReportProgress } from "./fit";
import { fitCirToSpreads, MAX_LEVEL } from "./fitCir";
import type { LiquidCurve } from "./liquidCurve";
import { curveFromSpreads } from "./liquidSpreads";

export interface LiquidCir {
  readonly cir: CirParameters;
  /** False where the curve does not determine κ, θ and s₀, which are then those of the short form. */
  readonly isFitted: boolean;
}

/** The short form's usual κ. */
const USUAL_REVERSION = 0.15;

/**
 * κ, θ and s₀ for a given σ. They change no liquid price, but κ sets how much a long bond moves with the spread. A
 * flat or straight curve drives κ to a bound, where long bonds would have no credit risk, so such a fit is not used.
 */
export function cirOnLiquidCurve(
  { spreads, maturities }: LiquidCurve,
  sigma: number,
  report?: ReportProgress,
): LiquidCir {
  const spreadCurve = curveFromSpreads(spreads);
  const years = [...new Set(maturities)];
  const { cir, warnings } = fitCirToSpreads(
    years,
    years.map((time) => zeroRate(spreadCurve, time)),
    sigma,
    report,
  );
  const isFitted = warnings.every(({ kind }) => kind === "poorFit" || kind === "suspectData");
  return { cir: isFitted ? cir : cirAtUsualReversion(spreadCurve, sigma), isFitted };
}

export function cirAtUsualReversion(spreadCurve: DiscountCurve, sigma: number): CirParameters {
  const { kappa, theta, s0 } = cirFromSpreadVolatility({ volatility: 0, reversion: USUAL_REVERSION }, spreadCurve);
  return { kappa, theta: Math.min(theta, MAX_LEVEL), sigma, s0: Math.min(s0, MAX_LEVEL) };
}
