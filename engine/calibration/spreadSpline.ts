import { CholeskyDecomposition, Matrix } from "ml-matrix";
import type { DiscountCurve } from "../curves/discountCurve";
import { exp, hypot, ln, pow } from "../numerics/elementary";
import { dot } from "../numerics/leastSquares";
import { BP, DAYS_PER_YEAR } from "../units";
import { discountedOn, logMaturity, zSpread, type PricedQuote } from "./quotes";
import { mean, median } from "./sampleStatistics";

/** A zero spread over the risk-free curve, by years. */
export type SpreadFunction = (years: number) => number;

type Vector = readonly number[];

/** One bond's price as a straight function of the knots' spreads: `loadings · spreads` should equal `target`. */
interface Observation {
  readonly loadings: Vector;
  readonly target: number;
}

interface Smoothing {
  readonly spreads: Vector;
  /** What each observation would be missed by, were it left out. */
  readonly leftOutErrors: Vector;
}

const KNOTS = 25;
/** Weights of the squared second derivative, from nearly a straight line down to a curve that follows each bucket. */
const STIFFNESSES = [100, 10, 3, 1, 0.3, 0.1, 0.03, 0.01, 0.003, 0.001, 0.0003];
/** A slight pull towards a level curve, which settles the slope where the maturities are too close to show one. */
const TENSION = 0.01;
/** Each pass straightens the prices around the last curve, and weighs the bonds by how far they lie from it. */
const PASSES = 4;
const LEAST_ERROR = 0.01 * BP;
/** Below about this duration, the noise of a quote is one of price and no longer one of yield. */
const PRICE_NOISE_YEARS = 0.5;

/** The first weeks' spread goes straight into γ, so all bonds shorter than this share one spread. */
const LEVEL_START_YEARS = 0.25;

/** What a relative error in price is divided by, so that errors at all maturities are alike in size: about the duration. */
export function noiseDuration({ duration }: PricedQuote): number {
  return hypot(duration, PRICE_NOISE_YEARS);
}

/**
 * A penalised spline (Eilers and Marx, 1996) of the zero spread against log maturity, fitted to prices. It is flat
 * before the first bond and beyond the last. `quotes` are in order of maturity, and have three maturities or more.
 */
export function fitSpreadSpline(quotes: readonly PricedQuote[], riskFree: DiscountCurve): SpreadFunction {
  const [shortest, longest] = [quotes[0].years, quotes[quotes.length - 1].years];
  const [first, last] = [Math.max(shortest, Math.min(LEVEL_START_YEARS, longest / 2)), longest].map(logMaturity);
  const knotGap = (last - first) / (KNOTS - 1);
  const positionOf = (years: number): number =>
    Math.min(KNOTS - 1, Math.max(0, (logMaturity(years) - first) / knotGap));

  let spreads: Vector = new Array<number>(KNOTS).fill(median(quotes.map((quote) => zSpread(quote, riskFree))));
  let weights = quotes.map(() => 1);
  for (let pass = 0; pass < PASSES; pass++) {
    const observations = quotes.map((quote) => observe(quote, riskFree, spreads, positionOf));
    const smooth = smoother(observations, weights);
    const fits = STIFFNESSES.map((stiffness) => smooth(stiffness / pow(knotGap, 3)));
    const errors = fits.map(({ leftOutErrors }) => mean(leftOutErrors));
    const best = fits[errors.reduce((least, error, i) => (error < errors[least] ? i : least), 0)];
    // Huber's weights: beyond the median error, a bond pulls no harder for lying further off.
    const limit = Math.max(LEAST_ERROR, median(best.leftOutErrors));
    weights = best.leftOutErrors.map((error) => (error > limit ? limit / error : 1));
    spreads = best.spreads;
  }
  return (years) => interpolate(spreads, positionOf(years));
}

function interpolate(values: Vector, position: number): number {
  const left = Math.min(KNOTS - 2, Math.floor(position));
  return values[left] + (position - left) * (values[left + 1] - values[left]);
}

/** −∂ log(price) / ∂ spread is each payment's share of the price times its time, less the time to settlement. */
function observe(
  quote: PricedQuote,
  riskFree: DiscountCurve,
  spreads: Vector,
  positionOf: (years: number) => number,
): Observation {
  const exponentOn = (years: number): number => years * interpolate(spreads, positionOf(years));
  const settlementYears = quote.settlementDay / DAYS_PER_YEAR;
  const values = discountedOn(quote, [riskFree]).payments.map(({ day, amount }) => {
    const years = day / DAYS_PER_YEAR;
    return { years, value: amount * exp(exponentOn(settlementYears) - exponentOn(years)) };
  });
  const price = values.reduce((sum, { value }) => sum + value, 0);
  const scale = noiseDuration(quote);
  const loadings = new Array<number>(KNOTS).fill(0);
  for (const { years, value } of [...values, { years: settlementYears, value: -price }]) {
    const position = positionOf(years);
    const left = Math.min(KNOTS - 2, Math.floor(position));
    const loading = (years * value) / (price * scale);
    loadings[left] += loading * (left + 1 - position);
    loadings[left + 1] += loading * (position - left);
  }
  return { loadings, target: dot(loadings, spreads) + ln(price / quote.dirtyPrice) / scale };
}

/** Weighted least squares, as a function of the penalty on second differences. */
function smoother(observations: readonly Observation[], weights: Vector): (penalty: number) => Smoothing {
  const ofData = Array.from({ length: KNOTS }, () => new Array<number>(KNOTS).fill(0));
  const right = new Array<number>(KNOTS).fill(0);
  observations.forEach(({ loadings, target }, n) => {
    addOuterProduct(ofData, loadings, weights[n]);
    loadings.forEach((loading, i) => (right[i] += weights[n] * loading * target));
  });
  for (let knot = 0; knot < KNOTS - 1; knot++) addOuterProduct(ofData, [1, -1], TENSION, knot);

  return (penalty) => {
    const normal = ofData.map((row) => [...row]);
    for (let knot = 0; knot < KNOTS - 2; knot++) addOuterProduct(normal, [1, -2, 1], penalty, knot);
    const inverse = new CholeskyDecomposition(normal).solve(Matrix.eye(KNOTS)).to2DArray();
    const solve = (vector: Vector): Vector => inverse.map((row) => dot(row, vector));
    const spreads = solve(right);
    // A left-out error is the residual over 1 − leverage.
    const leftOutErrors = observations.map(({ loadings, target }, n) =>
      Math.abs((target - dot(loadings, spreads)) / (1 - weights[n] * dot(loadings, solve(loadings)))),
    );
    return { spreads, leftOutErrors };
  };
}

/** To the block of `matrix` that starts at `from` on its diagonal. */
function addOuterProduct(matrix: number[][], vector: Vector, weight: number, from = 0): void {
  for (let i = 0; i < vector.length; i++) {
    for (let k = 0; k < vector.length; k++) matrix[from + i][from + k] += weight * (vector[i] * vector[k]);
  }
}
