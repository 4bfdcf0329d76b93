import type { DiscountCurve } from "../curves/discountCurve";
import { InputError } from "../errors";
import type { G2Parameters } from "../models/g2";
import { square } from "../numerics/elementary";
import { conditioning, type LeastSquaresProblem, type LeastSquaresResult } from "../numerics/leastSquares";
import { BP } from "../units";
import { toThreeFigures, searchWarnings, type FitWarning, type ReportProgress } from "./fit";
import { exactProblem, g2FromVector, searchG2 } from "./fitG2Search";
import {
  MAX_SWAPTION_YEARS,
  normalFromBlackVolatility,
  resolveSwaption,
  type Swaption,
  type SwaptionTerms,
} from "./swaption";

export type VolatilityType = "normal" | "Black";

export interface SwaptionQuote extends SwaptionTerms {
  /** At the money, as a fraction. */
  readonly volatility: number;
}

export interface SwaptionMarket {
  readonly quotes: readonly SwaptionQuote[];
  readonly volatilityType: VolatilityType;
  readonly curve: DiscountCurve;
}

/** In normal volatility, to which Black quotes are converted. */
export interface VolatilityResidual extends SwaptionTerms {
  readonly market: number;
  readonly model: number;
}

export interface G2Fit {
  /** The first factor reverts faster: a ≥ b. */
  readonly g2: G2Parameters;
  /** Of the normal volatilities, at the exact price. */
  readonly rmsError: number;
  /** By expiry, then tenor. */
  readonly residuals: readonly VolatilityResidual[];
  readonly warnings: readonly FitWarning[];
}

const NAMES = ["G2 a", "G2 sigma", "G2 b", "G2 eta", "G2 rho"];
const LEAST_NOISE = 0.05 * BP;
/** A parameter is poorly determined when its standard error is above both its own size and this. */
const RESOLUTIONS = [0.02, 10 * BP, 0.02, 10 * BP, 0.5];
const POOR_FIT_SHARE = 0.1;
const OUTLIER = { shareOfSquares: 0.5, shareOfQuote: 0.1, amongQuotes: 15 };

/** Least squares on normal volatilities, equally weighted, from several starts. The quotes' order does not count. */
export function fitG2({ quotes, volatilityType, curve }: SwaptionMarket, report?: ReportProgress): G2Fit {
  checkQuotes(quotes);
  const sorted = [...quotes].sort(
    (p, q) => p.expiryYears - q.expiryYears || p.tenorYears - q.tenorYears || p.volatility - q.volatility,
  );
  const swaptions = sorted.map((quote) => resolveSwaption(quote, curve));
  const market = swaptions.map((swaption, i) => normalQuote(swaption, sorted[i].volatility, volatilityType));
  const result = searchG2(swaptions, market, report);
  if (!Number.isFinite(result.rmsError)) {
    throw new InputError("Vols: these swaptions cannot be priced on this curve. Check the curve's far end.");
  }
  const residuals = sorted.map(({ expiryYears, tenorYears }, i) => ({
    expiryYears,
    tenorYears,
    market: market[i],
    model: market[i] + result.residuals[i],
  }));
  const warnings = [
    ...misfitWarnings(residuals, result.rmsError),
    ...searchWarnings("G2++", NAMES, result),
    ...determinationWarnings(exactProblem(swaptions, market), result),
  ];
  return { g2: g2FromVector(result.x), rmsError: result.rmsError, residuals, warnings };
}

function checkQuotes(quotes: readonly SwaptionQuote[]): void {
  if (quotes.length < NAMES.length) {
    throw new InputError(
      `Vols: the five G2++ parameters need at least five volatilities, not ${quotes.length}. Add expiries and tenors.`,
    );
  }
  for (const quote of quotes) {
    if (![quote.expiryYears, quote.tenorYears].every((years) => years > 0 && years <= MAX_SWAPTION_YEARS)) {
      throw new InputError(`Vols, ${nameOf(quote)}: use times above 0, and within ${MAX_SWAPTION_YEARS} years.`);
    }
    if (!(quote.volatility > 0 && quote.volatility < Infinity)) {
      throw new InputError(`Vols, ${nameOf(quote)}: the volatility must be above 0. Mend it, or leave it out.`);
    }
  }
}

function normalQuote(swaption: Swaption, volatility: number, type: VolatilityType): number {
  if (type === "normal") return volatility;
  if (swaption.forwardRate > 0) return normalFromBlackVolatility(swaption, volatility);
  throw new InputError(
    `Vols, ${nameOf(swaption)}: the forward swap rate is ${toThreeFigures(swaption.forwardRate * 100)}%, and a Black ` +
      "volatility needs one above 0. Clear that cell, or use normal volatilities.",
  );
}

function misfitWarnings(residuals: readonly VolatilityResidual[], rmsError: number): FitWarning[] {
  const warnings: FitWarning[] = [];
  const meanQuote = residuals.reduce((sum, { market }) => sum + market, 0) / residuals.length;
  if (rmsError > POOR_FIT_SHARE * meanQuote) {
    const message =
      `G2++ misses the volatilities by ${toThreeFigures(rmsError / BP)} bp, against a mean of ${toThreeFigures(meanQuote / BP)} bp. ` +
      "Check Volatility type, or keep only the expiries and tenors within your bonds' life.";
    warnings.push({ kind: "poorFit", message });
  }
  const miss = ({ market, model }: VolatilityResidual): number => Math.abs(model - market);
  const worst = residuals.reduce((most, next) => (miss(next) > miss(most) ? next : most));
  const dominates = square(miss(worst)) > OUTLIER.shareOfSquares * residuals.length * square(rmsError);
  if (residuals.length >= OUTLIER.amongQuotes && dominates && miss(worst) > OUTLIER.shareOfQuote * worst.market) {
    const message =
      `The volatility at ${nameOf(worst)} makes most of the error: ${toThreeFigures(worst.market / BP)} bp against the ` +
      `model's ${toThreeFigures(worst.model / BP)} bp. Check it, or clear its cell.`;
    warnings.push({ kind: "suspectData", message });
  }
  return warnings;
}

function determinationWarnings(problem: LeastSquaresProblem, result: LeastSquaresResult): FitWarning[] {
  const { standardErrors } = conditioning(problem, result, LEAST_NOISE);
  const loose = NAMES.filter((_, i) => standardErrors[i] > Math.max(Math.abs(result.x[i]), RESOLUTIONS[i]));
  if (loose.length === 0) return [];
  const message =
    `The volatilities hardly determine ${loose.join(", ")}: quite different values fit as well. ` +
    "Use the five values together, and within the expiries and tenors given.";
  return [{ kind: "poorlyDetermined", message }];
}

function nameOf({ expiryYears, tenorYears }: SwaptionTerms): string {
  const label = (years: number): string => (years < 1 ? `${toThreeFigures(years * 12)}M` : `${toThreeFigures(years)}Y`);
  return `expiry ${label(expiryYears)}, tenor ${label(tenorYears)}`;
}
