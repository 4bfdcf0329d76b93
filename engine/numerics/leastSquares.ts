import { CholeskyDecomposition, Matrix, SingularValueDecomposition } from "ml-matrix";
import { hypot, pow } from "./elementary";

type Vector = readonly number[];

export interface LeastSquaresProblem {
  /** Called only within the bounds. A point with a residual that is not finite is never accepted. */
  residuals(x: Vector): Vector;
  /** For each parameter, the slopes of all residuals. Left out, they are found by differences. */
  slopes?(x: Vector): readonly Vector[];
  /** May be infinite. Equal bounds fix a parameter. */
  readonly lower: Vector;
  readonly upper: Vector;
  /** Each parameter's usual size, which sets the difference step where it is near 0. Left out, 1. */
  readonly scales?: Vector;
}

export interface LeastSquaresOptions {
  readonly maxIterations?: number;
  /** The search has converged when a step gains, and promises, less than this share of the sum of squares. */
  readonly tolerance?: number;
  /** It has also converged once the root mean square error is this small. */
  readonly negligibleError?: number;
  readonly onIteration?: (iteration: number, rmsError: number) => void;
}

export type BoundSide = "lower" | "upper";

export interface LeastSquaresResult {
  readonly x: Vector;
  readonly residuals: Vector;
  /** Infinity where the start could not be evaluated. */
  readonly rmsError: number;
  readonly converged: boolean;
  readonly iterations: number;
  /** For each parameter, the bound that it ended on. */
  readonly activeBounds: readonly (BoundSide | undefined)[];
}

export interface Conditioning {
  /** From the scatter of the residuals. 0 for a parameter on a bound; huge or infinite where the data say nothing. */
  readonly standardErrors: Vector;
  /** Of the free parameters' slopes, each scaled to length 1. */
  readonly conditionNumber: number;
}

const FIRST_DAMPING = 1e-3;
const MIN_DAMPING = 1e-14;
const MAX_DAMPING = 1e14;
const DIFFERENCE_STEP = 1e-7;
/** Differences are good to about this share, so a smaller singular value is noise. */
const MIN_SINGULAR_VALUE = 1e-8;

/** Levenberg-Marquardt within bounds, with Nielsen's rule for the damping. It never accepts a worse point. */
export function leastSquares(
  problem: LeastSquaresProblem,
  start: Vector,
  { maxIterations = 200, tolerance = 1e-10, negligibleError = 0, onIteration }: LeastSquaresOptions = {},
): LeastSquaresResult {
  const { lower, upper } = problem;
  let x: Vector = start.map((value, i) => Math.min(upper[i], Math.max(lower[i], value)));
  let residuals = problem.residuals(x);
  let squares = sumOfSquares(residuals);
  const rmsError = (): number => Math.sqrt(squares / Math.max(1, residuals.length));
  let converged = rmsError() <= negligibleError;
  let damping = FIRST_DAMPING;
  let weights = x.map(() => 0);
  let iterations = 0;

  while (!converged && iterations < maxIterations && squares < Infinity) {
    const slopes = slopesAt(problem, x, residuals);
    const gradient = slopes.map((column) => dot(column, residuals));
    const curvature = slopes.map((left) => slopes.map((right) => dot(left, right)));
    if (!curvature.every((row) => row.every(Number.isFinite))) break;
    // Remembering the largest curvature keeps a parameter from leaping where it has ceased to matter (Moré).
    weights = weights.map((weight, i) => Math.max(weight, curvature[i][i]));
    iterations++;

    for (let growth = 2; ; damping *= growth, growth *= 2) {
      // Not even a tiny step downhill gains anything, so this is a minimum to within rounding.
      converged = damping > MAX_DAMPING;
      if (converged) break;
      const penalties = weights.map((weight) => weight * damping);
      const trial = boundedStep(problem, x, gradient, curvature, penalties);
      if (!trial) continue;
      const step = trial.map((value, i) => value - x[i]);
      const promised = -step.reduce((sum, move, i) => sum + move * (2 * gradient[i] + dot(curvature[i], step)), 0);
      if (!(promised > 0)) continue;
      const trialResiduals = problem.residuals(trial);
      const trialSquares = sumOfSquares(trialResiduals);
      const gained = squares - trialSquares;
      if (!(gained > 0)) continue;
      const stalled = Math.max(gained, promised) <= tolerance * squares;
      [x, residuals, squares] = [trial, trialResiduals, trialSquares];
      converged = stalled || rmsError() <= negligibleError;
      damping = Math.max(MIN_DAMPING, damping * Math.max(1 / 3, 1 - pow((2 * gained) / promised - 1, 3)));
      break;
    }
    onIteration?.(iterations, rmsError());
  }
  const activeBounds = x.map((value, i) => (value <= lower[i] ? "lower" : value >= upper[i] ? "upper" : undefined));
  return { x, residuals, rmsError: rmsError(), converged, iterations, activeBounds };
}

/**
 * How well the data determine the parameters of a result. `leastNoise` is the error that the data have even where the
 * fit is perfect, as it is with no more points than parameters.
 */
export function conditioning(problem: LeastSquaresProblem, result: LeastSquaresResult, leastNoise = 0): Conditioning {
  const { x, residuals, activeBounds } = result;
  const slopes = slopesAt(problem, x, residuals);
  const lengths = slopes.map((column) => Math.sqrt(sumOfSquares(column)));
  const standardErrors = x.map((_, i) => (activeBounds[i] ? 0 : Infinity));
  const free = x.map((_, i) => i).filter((i) => !activeBounds[i]);
  const felt = free.filter((i) => lengths[i] > 0 && lengths[i] < Infinity);
  if (felt.length === 0) return { standardErrors, conditionNumber: free.length > 0 ? Infinity : 1 };

  // Rows of zeros make the matrix at least square, so that the directions that no datum sees are found too.
  const scaled = Array.from({ length: Math.max(residuals.length, felt.length) }, (_, row) =>
    felt.map((i) => (slopes[i][row] ?? 0) / lengths[i]),
  );
  const svd = new SingularValueDecomposition(scaled, { computeLeftSingularVectors: false });
  const values = svd.diagonal.map((value) => Math.max(value, MIN_SINGULAR_VALUE));
  const noise = Math.max(leastNoise, Math.sqrt(sumOfSquares(residuals) / Math.max(1, residuals.length - free.length)));
  felt.forEach((i, row) => {
    const spread = hypot(...values.map((value, column) => svd.rightSingularVectors.get(row, column) / value));
    standardErrors[i] = (noise * spread) / lengths[i];
  });
  const conditionNumber = felt.length < free.length ? Infinity : Math.max(...values) / Math.min(...values);
  return { standardErrors, conditionNumber };
}

/** The damped Gauss-Newton point. The first parameter to cross a bound is held there, and the rest are solved again. */
function boundedStep(
  { lower, upper }: LeastSquaresProblem,
  x: Vector,
  gradient: Vector,
  curvature: readonly Vector[],
  penalties: Vector,
): Vector | undefined {
  const trial = [...x];
  const isHeld = (i: number): boolean =>
    penalties[i] === 0 || (x[i] <= lower[i] && gradient[i] >= 0) || (x[i] >= upper[i] && gradient[i] <= 0);
  let free = x.map((_, i) => i).filter((i) => !isHeld(i));
  while (free.length > 0) {
    const heldMoves = trial.map((value, i) => value - x[i]);
    const system = new CholeskyDecomposition(
      free.map((i) => free.map((j) => curvature[i][j] + (i === j ? penalties[i] : 0))),
    );
    if (!system.isPositiveDefinite()) return undefined;
    const downhill = Matrix.columnVector(free.map((i) => -gradient[i] - dot(curvature[i], heldMoves)));
    const moves = system.solve(downhill).to1DArray();
    if (!moves.every(Number.isFinite)) return undefined;
    const boundAhead = free.map((i, k) => (moves[k] < 0 ? lower[i] : upper[i]));
    const room = free.map((i, k) => (moves[k] === 0 ? Infinity : (boundAhead[k] - x[i]) / moves[k]));
    const first = room.indexOf(Math.min(...room));
    if (room[first] >= 1) {
      free.forEach((i, k) => (trial[i] = Math.min(upper[i], Math.max(lower[i], x[i] + moves[k]))));
      break;
    }
    trial[free[first]] = boundAhead[first];
    free = free.filter((_, k) => k !== first);
  }
  return trial;
}

function slopesAt(problem: LeastSquaresProblem, x: Vector, residuals: Vector): readonly Vector[] {
  if (problem.slopes) return problem.slopes(x);
  const { lower, upper, scales } = problem;
  return x.map((value, i) => {
    const size = DIFFERENCE_STEP * Math.max(Math.abs(value), scales?.[i] ?? 1);
    for (const moved of [value + size, value - size]) {
      if (moved < lower[i] || moved > upper[i]) continue;
      const shifted = problem.residuals(x.map((other, j) => (j === i ? moved : other)));
      const column = shifted.map((residual, row) => (residual - residuals[row]) / (moved - value));
      if (column.every(Number.isFinite)) return column;
    }
    return residuals.map(() => 0);
  });
}

export function dot(left: Vector, right: Vector): number {
  let sum = 0;
  for (let i = 0; i < left.length; i++) sum += left[i] * right[i];
  return sum;
}

function sumOfSquares(values: Vector): number {
  const sum = dot(values, values);
  return Number.isNaN(sum) ? Infinity : sum;
}
