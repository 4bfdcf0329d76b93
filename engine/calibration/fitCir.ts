import { InputError } from "../errors";
import { cirLogDiscountFactor, type CirParameters } from "../models/cir";
import { pow } from "../numerics/elementary";
import {
  conditioning,
  leastSquares,
  type LeastSquaresProblem,
  type LeastSquaresResult,
} from "../numerics/leastSquares";
import { BP } from "../units";
import { toThreeFigures, partOfProgress, searchWarnings, type FitWarning, type ReportProgress } from "./fit";
import { fitCirToHistory, MAX_CIR_SIGMA, type CirHistoryFit, type SpreadObservation } from "./fitCirHistory";

/** An issuer's continuously compounded zero spreads over the risk-free curve, as fractions. */
export interface ZeroSpreads {
  readonly years: readonly number[];
  readonly zeroSpreads: readonly number[];
}

export interface SpreadResidual {
  readonly years: number;
  readonly market: number;
  readonly model: number;
}

export interface CirFit {
  readonly cir: CirParameters;
  /** Of the zero spreads. */
  readonly rmsError: number;
  /** By maturity. */
  readonly residuals: readonly SpreadResidual[];
  /** The history's warnings included. */
  readonly warnings: readonly FitWarning[];
  /** Absent where σ was given. */
  readonly history?: CirHistoryFit;
}

const NAMES = ["CIR kappa", "CIR theta", "CIR s0"];
/** Half-lives from seven weeks to seven centuries. A curve cannot tell anything beyond from these. */
const [MIN_KAPPA, MAX_KAPPA] = [0.001, 5];
export const MAX_LEVEL = 0.5;
const KAPPA_STARTS = 31;
/** Taken where the curve is fitted equally well at any κ, as one or two points are. */
const NEUTRAL_KAPPA = 0.3;
const NEGLIGIBLE_ERROR = 1e-6 * BP;
const LEAST_NOISE = 0.1 * BP;
/** A level that is known to within this is well determined, however small it is. */
const LEVEL_RESOLUTION = 10 * BP;
const POOR_FIT = { error: 3 * BP, shareOfSpread: 0.1 };
const HISTORY_SHARE_OF_WORK = 0.8;
const STAGE = "Spread curve";
const FASTEST_REVERSION: FitWarning = {
  kind: "poorlyDetermined",
  message:
    "A flat spread curve drives CIR kappa up, and so high a value leaves long bonds almost no credit volatility. " +
    "Consider a kappa of your own, with the spreads in params under Spread curve.",
};

/** σ from the history, unless it is given; then κ, θ and s₀ from the curve. */
export function fitCir(
  { years, zeroSpreads }: ZeroSpreads,
  historyOrSigma: readonly SpreadObservation[] | number,
  report?: ReportProgress,
): CirFit {
  if (typeof historyOrSigma === "number") return fitCirToSpreads(years, zeroSpreads, historyOrSigma, report);
  const history = fitCirToHistory(historyOrSigma, partOfProgress(report, 0, HISTORY_SHARE_OF_WORK));
  const fit = fitCirToSpreads(years, zeroSpreads, history.sigma, partOfProgress(report, HISTORY_SHARE_OF_WORK, 1));
  return { ...fit, history, warnings: [...history.warnings, ...fit.warnings] };
}

/** κ, θ and s₀ by least squares on zero spreads. A shape that CIR cannot take gives the nearest, with a warning. */
export function fitCirToSpreads(
  years: readonly number[],
  zeroSpreads: readonly number[],
  sigma: number,
  report?: ReportProgress,
): CirFit {
  checkInputs(years, zeroSpreads, sigma);
  const points = years
    .map((time, i) => ({ years: time, market: zeroSpreads[i] }))
    .sort((a, b) => a.years - b.years || a.market - b.market);
  const cirAt = ([kappa, theta, s0]: readonly number[]): CirParameters => ({ kappa, theta, sigma, s0 });
  const modelSpread = (cir: CirParameters, time: number): number => -cirLogDiscountFactor(cir, time) / time;
  const problem: LeastSquaresProblem = {
    residuals: (x) => points.map((point) => modelSpread(cirAt(x), point.years) - point.market),
    lower: [MIN_KAPPA, 0, 0],
    upper: [MAX_KAPPA, MAX_LEVEL, MAX_LEVEL],
  };
  const meanSize = points.reduce((sum, { market }) => sum + Math.abs(market), 0) / points.length;
  const start = bestAtFixedKappas(problem, meanSize, report);
  const result = leastSquares(problem, start, { maxIterations: 2000, negligibleError: NEGLIGIBLE_ERROR });
  report?.({ stage: STAGE, fraction: 1, bestError: result.rmsError });

  const cir = cirAt(result.x);
  const residuals = points.map((point) => ({ ...point, model: modelSpread(cir, point.years) }));
  const warnings = [
    ...shapeWarnings(residuals, result.rmsError, meanSize),
    ...searchWarnings("CIR", NAMES, result),
    ...(cir.kappa === MAX_KAPPA ? [FASTEST_REVERSION] : []),
    ...determinationWarnings(problem, result),
  ];
  return { cir, rmsError: result.rmsError, residuals, warnings };
}

function checkInputs(years: readonly number[], zeroSpreads: readonly number[], sigma: number): void {
  if (years.length === 0 || years.length !== zeroSpreads.length) {
    throw new InputError("Spreads: give at least one maturity, and one spread for each.");
  }
  if (!years.every((time, i) => time > 0 && time < Infinity && Number.isFinite(zeroSpreads[i]))) {
    throw new InputError("Spreads: each maturity must lie after today, and each spread must be a number.");
  }
  if (!(sigma >= 0 && sigma <= MAX_CIR_SIGMA)) throw new InputError(`CIR sigma must be from 0 to ${MAX_CIR_SIGMA}.`);
}

/** At a fixed κ the spreads are linear in θ and s₀, with one minimum. So a scan of κ sees every basin. */
function bestAtFixedKappas(problem: LeastSquaresProblem, level: number, report?: ReportProgress): readonly number[] {
  const fitAt = (kappa: number): LeastSquaresResult =>
    leastSquares({ ...problem, lower: [kappa, 0, 0], upper: [kappa, MAX_LEVEL, MAX_LEVEL] }, [kappa, level, level], {
      negligibleError: NEGLIGIBLE_ERROR,
    });
  let best = fitAt(NEUTRAL_KAPPA);
  for (let i = 0; i < KAPPA_STARTS; i++) {
    const fit = fitAt(MIN_KAPPA * pow(MAX_KAPPA / MIN_KAPPA, i / (KAPPA_STARTS - 1)));
    if (fit.rmsError < best.rmsError - NEGLIGIBLE_ERROR) best = fit;
    report?.({ stage: STAGE, fraction: (i + 1) / (KAPPA_STARTS + 1), bestError: best.rmsError });
  }
  return best.x;
}

function shapeWarnings(residuals: readonly SpreadResidual[], rmsError: number, meanSize: number): FitWarning[] {
  const warnings: FitWarning[] = [];
  const negative = residuals.filter(({ market }) => market < 0).length;
  if (negative > 0) {
    const message =
      `The spread is negative at ${negative} of ${residuals.length} maturities, where CIR cannot follow. ` +
      "Check that the risk-free curve is of the same day and currency.";
    warnings.push({ kind: "suspectData", message });
  }
  if (rmsError > Math.max(POOR_FIT.error, POOR_FIT.shareOfSpread * meanSize)) {
    const message =
      `CIR misses the spread curve by ${toThreeFigures(rmsError / BP)} bp. ` +
      "Add the spreads to params under Spread curve, so that prices match them exactly.";
    warnings.push({ kind: "poorFit", message });
  }
  return warnings;
}

function determinationWarnings(problem: LeastSquaresProblem, result: LeastSquaresResult): FitWarning[] {
  const { standardErrors } = conditioning(problem, result, LEAST_NOISE);
  const [kappa, theta, s0] = result.x;
  const tolerated = [kappa, Math.max(theta, LEVEL_RESOLUTION), Math.max(s0, LEVEL_RESOLUTION)];
  const tooFewPoints = result.residuals.length < NAMES.length;
  const loose = NAMES.filter((_, i) => tooFewPoints || standardErrors[i] > tolerated[i]);
  if (loose.length === 0) return [];
  const message =
    `The spread curve hardly determines ${loose.join(", ")}: quite different values fit as well. ` +
    "Add short and long maturities, or see how much your result moves with them.";
  return [{ kind: "poorlyDetermined", message }];
}
