import { isoFromSerial, type SerialDate } from "../dates/serial";
import { InputError } from "../errors";
import { exp, expm1, ln, square } from "../numerics/elementary";
import { minimise } from "../numerics/simplex";
import { DAYS_PER_YEAR } from "../units";
import { toThreeFigures, type FitWarning, type ReportProgress } from "./fit";
import type { CirParameters } from "../models/cir";
import { decayIntegral } from "../models/g2";
import { logScaledBesselI } from "../numerics/bessel";

export interface SpreadObservation {
  readonly date: SerialDate;
  readonly spread: number;
}

export interface HistoryResidual {
  readonly date: SerialDate;
  readonly market: number;
  /** The spread expected from the observation before. */
  readonly model: number;
  /** Market less model, in the model's standard deviations. */
  readonly score: number;
}

/** Only σ carries over to pricing: κ and θ describe the history, not the market's prices. */
export interface CirHistoryFit extends CirDynamics {
  readonly logLikelihood: number;
  /** By date, from the second observation. */
  readonly residuals: readonly HistoryResidual[];
  readonly warnings: readonly FitWarning[];
}

export const MAX_CIR_SIGMA = 5;
const MIN_OBSERVATIONS = 10;
/** The standard error of σ is about σ/√(2n), which is a tenth of σ at this many moves. */
const ENOUGH_MOVES = 50;
const [MIN_KAPPA, MAX_KAPPA] = [1e-6, 50];
const MIN_FELLER_RATIO = 1e-9;
const START_KAPPAS = [0.2, 3];
const MAX_ITERATIONS = 600;
const USUAL_ITERATIONS = 100;
const LIKELIHOOD_TOLERANCE = 1e-8;
const MAX_SHARE_OF_ONE_MOVE = 0.25;
const STAGE = "Spread history";

/** Exact maximum likelihood. The observations may come in any order, with any gaps. */
export function fitCirToHistory(history: readonly SpreadObservation[], report?: ReportProgress): CirHistoryFit {
  const sorted = [...history].sort((a, b) => a.date - b.date);
  checkHistory(sorted);
  const moves = sorted.slice(1).map(({ date, spread }, i) => ({
    from: sorted[i].spread,
    to: spread,
    years: (date - sorted[i].date) / DAYS_PER_YEAR,
  }));
  const { dynamics, logLikelihood, converged } = mostLikely(moves, report);
  if (!(dynamics.sigma <= MAX_CIR_SIGMA && Number.isFinite(logLikelihood))) {
    throw new InputError(
      "History: the spread jumps too far for CIR. Check its unit, and look for slips and near zeros.",
    );
  }
  const residuals = moves.map((move, i) => {
    const { mean, deviation } = cirForecast(dynamics, move);
    return { date: sorted[i + 1].date, market: move.to, model: mean, score: (move.to - mean) / deviation };
  });
  report?.({ stage: STAGE, fraction: 1 });
  const warnings = [...estimateWarnings(dynamics, converged, moves.length), ...dataWarnings(moves, residuals)];
  return { ...dynamics, logLikelihood, residuals, warnings };
}

function checkHistory(sorted: readonly SpreadObservation[]): void {
  sorted.forEach(({ date, spread }, i) => {
    if (!Number.isFinite(date)) throw new InputError("History: every spread needs a date.");
    if (!(spread > 0 && spread < Infinity)) {
      throw new InputError(
        `History: the spread on ${isoFromSerial(date)} is not above 0, as CIR needs. ` +
          "Remove that row, use a period with positive spreads, or give sigma in place of the history.",
      );
    }
    if (i > 0 && date === sorted[i - 1].date) {
      throw new InputError(`History: ${isoFromSerial(date)} is repeated. Keep one spread for each date.`);
    }
  });
  if (sorted.length < MIN_OBSERVATIONS) {
    throw new InputError(
      `History: sigma needs at least ${MIN_OBSERVATIONS} dates, not ${sorted.length}. Add more, or give sigma in its place.`,
    );
  }
  if (sorted.every(({ spread }) => spread === sorted[0].spread)) {
    throw new InputError("History: the spread never moves, so it shows no sigma. Give another, or sigma in its place.");
  }
}

function mostLikely(
  moves: readonly SpreadMove[],
  report?: ReportProgress,
): { dynamics: CirDynamics; logLikelihood: number; converged: boolean } {
  const meanOf = (figure: (move: SpreadMove) => number): number =>
    moves.reduce((sum, move) => sum + figure(move), 0) / moves.length;
  const level = meanOf(({ to }) => to);
  const roughSigma = 2 * Math.sqrt(meanOf(({ from, to, years }) => square(Math.sqrt(to) - Math.sqrt(from)) / years));
  // Squares let κ and the drift κθ reach 0 smoothly, as they do on a history that only trends.
  const dynamicsAt = ([rootKappa, rootDrift, logSigma]: readonly number[]): CirDynamics => {
    const kappa = Math.min(MAX_KAPPA, MIN_KAPPA + square(rootKappa));
    const sigma = roughSigma * exp(logSigma);
    return { kappa, theta: (level * square(rootDrift) + (MIN_FELLER_RATIO * square(sigma)) / 2) / kappa, sigma };
  };
  const searches = START_KAPPAS.map((kappa, index) =>
    minimise((x) => -cirLogLikelihood(dynamicsAt(x), moves), [Math.sqrt(kappa), Math.sqrt(kappa), 0], {
      steps: [0.3, 0.3, 0.1],
      tolerance: LIKELIHOOD_TOLERANCE,
      maxIterations: MAX_ITERATIONS,
      onIteration: (done) =>
        report?.({ stage: STAGE, fraction: (index - expm1(-done / USUAL_ITERATIONS)) / START_KAPPAS.length }),
    }),
  );
  const { x, value, converged } = searches.reduce((best, search) => (search.value < best.value ? search : best));
  return { dynamics: dynamicsAt(x), logLikelihood: -value, converged };
}

function estimateWarnings({ kappa }: CirDynamics, converged: boolean, moveCount: number): FitWarning[] {
  const warnings: FitWarning[] = [];
  if (!converged) {
    const message = "The search for CIR sigma did not converge. Check the history, or give sigma in its place.";
    warnings.push({ kind: "notConverged", message });
  }
  if (kappa >= MAX_KAPPA) {
    const message =
      "The history's mean reversion ended on its upper bound: its moves reverse within days, like noise in the " +
      "quotes, which inflates CIR sigma. Use weekly or monthly spreads.";
    warnings.push({ kind: "onBound", message });
  }
  if (moveCount < ENOUGH_MOVES) {
    const percent = Math.round(100 / Math.sqrt(2 * moveCount));
    const message = `CIR sigma rests on ${moveCount} moves, and is uncertain by about ${percent}%. Use a longer history.`;
    warnings.push({ kind: "poorlyDetermined", message });
  }
  return warnings;
}

function dataWarnings(moves: readonly SpreadMove[], residuals: readonly HistoryResidual[]): FitWarning[] {
  const warnings: FitWarning[] = [];
  const unchanged = moves.filter(({ from, to }) => from === to).length;
  if (unchanged > moves.length / 2) {
    const message = `The history stands still on ${unchanged} of ${moves.length} steps. Remove stale quotes.`;
    warnings.push({ kind: "suspectData", message });
  }
  const largest = residuals.reduce((most, next) => (Math.abs(next.score) > Math.abs(most.score) ? next : most));
  const share = square(largest.score) / residuals.reduce((sum, { score }) => sum + square(score), 0);
  if (moves.length >= ENOUGH_MOVES && share > MAX_SHARE_OF_ONE_MOVE) {
    const message =
      `The history's move on ${isoFromSerial(largest.date)} is ${toThreeFigures(Math.abs(largest.score))} standard ` +
      "deviations, and weighs heavily on CIR sigma. Check that date and the one before.";
    warnings.push({ kind: "suspectData", message });
  }
  return warnings;
}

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
function cirForecast(
  { kappa, theta, sigma }: CirDynamics,
  { from, years }: SpreadMove,
): { mean: number; deviation: number } {
  const span = decayIntegral(kappa, years);
  const kept = from * exp(-kappa * years);
  const added = kappa * theta * span;
  return { mean: kept + added, deviation: sigma * Math.sqrt(span * (kept + added / 2)) };
}
