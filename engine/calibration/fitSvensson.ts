import { svenssonLoadings, svenssonZeroRate, type SvenssonParameters } from "../curves/svensson";
import { InputError } from "../errors";
import { exp, square } from "../numerics/elementary";
import { leastSquares, type LeastSquaresResult } from "../numerics/leastSquares";
import { BP, DAYS_PER_YEAR } from "../units";
import { toThreeFigures, searchWarnings, type FitWarning, type ReportProgress } from "./fit";
import { maturityCount, SHORTEST_TELLING_YEARS, type PricedQuote } from "./quotes";
import { median, rootMeanSquare } from "./sampleStatistics";

export interface SvenssonFit {
  readonly curve: SvenssonParameters;
  /** The root mean square of the residuals. */
  readonly rmsError: number;
  /** (Curve's price − market's) / (price × duration), which is nearly the market's yield less the curve's. */
  readonly residuals: readonly { readonly index: number; readonly years: number; readonly residual: number }[];
  readonly warnings: readonly FitWarning[];
}

type Vector = readonly number[];
type Taus = readonly [number, number];

const NAMES = ["beta0", "beta1", "beta2", "beta3", "tau1", "tau2"];
const LOWER_BETAS = [-1, -2, -2, -2];
const UPPER_BETAS = [1, 2, 2, 2];
const [MIN_TAU, MAX_TAU] = [0.05, 50];
const TAU_GRID = [0.1, 0.2, 0.4, 0.8, 1.5, 3, 5, 9, 16, 30];
const GRID_STARTS = TAU_GRID.flatMap((tau1) => TAU_GRID.map((tau2): Taus => [tau1, tau2]));
const GRID_SHARE_OF_WORK = 0.4;
/**
 * Where the taus are close, huge betas of opposite signs fit a hair better. A beta of 10 % therefore counts like a
 * further error of 0.1 bp on every bond.
 */
const BETA_PENALTY = (0.1 * BP) / 0.1;
const FEW_MATURITIES = 2 * NAMES.length;
const POOR_FIT = 15 * BP;

export const SVENSSON_LEAST_MATURITIES = NAMES.length;

export function tooFewForSvensson(maturities: number): InputError {
  return new InputError(
    `Quotes: a Svensson curve has six parameters, and only ${maturities} maturities are left to fit it to. ` +
      "Give more liquid bonds, or raise Representatives in params.",
  );
}

/** Outside its bonds, as multiples of the nearest maturity, the zero rate should keep within `band` of its value there. */
const BEFORE_SHORTEST = { multiples: [0.01, 0.1, 0.25, 0.5, 0.75], band: 10 * BP };
const BEYOND_LONGEST = { multiples: [1.25, 1.5, 2], band: 50 * BP };
/** A curve strays where it leaves that band by this much, and by enough to move a price by a cent in 100. */
const STRAY = { rate: 15 * BP, price: 1e-4 };
/** What levelling may add to the fit's error. */
const COST_OF_LEVELLING = 2 * BP;

/**
 * Nothing holds Svensson's curve before its shortest bond or beyond its longest, and it can run off by whole percents
 * there. Such a curve is fitted again, held nearly level outside its bonds. Where that fails, it carries a warning.
 */
export function levelledOutside(quotes: readonly PricedQuote[], fit: SvenssonFit): SvenssonFit {
  const [shortest, longest] = [quotes[0].years, quotes[quotes.length - 1].years];
  const probes = [
    { ...BEFORE_SHORTEST, edge: shortest },
    { ...BEYOND_LONGEST, edge: longest },
  ].flatMap(({ multiples, edge, band }) => multiples.map((multiple) => ({ years: multiple * edge, edge, band })));
  const excesses = (curve: SvenssonParameters): number[] =>
    probes.map(({ years, edge, band }) =>
      Math.max(0, Math.abs(svenssonZeroRate(curve, years) - svenssonZeroRate(curve, edge)) - band),
    );
  const strays = ({ curve }: SvenssonFit): boolean =>
    excesses(curve).some((excess, i) => excess > STRAY.rate && excess * probes[i].years > STRAY.price);
  if (!strays(fit)) return fit;
  const level = search(quotes, GRID_STARTS, undefined, excesses);
  if (!strays(level) && level.rmsError - fit.rmsError <= COST_OF_LEVELLING) return level;
  const message =
    `The Svensson curve rests on bonds of ${toThreeFigures(shortest)} to ${toThreeFigures(longest)} years, and is arbitrary outside them. ` +
    "Fit it to shorter and longer bonds too, or give the curve as points.";
  return { ...fit, warnings: [...fit.warnings, { kind: "extrapolates", message }] };
}

/** Fits the betas at each pair of taus in `starts`, and then all six parameters from the best of those. */
export function fitSvensson(
  quotes: readonly PricedQuote[],
  report?: ReportProgress,
  starts: readonly Taus[] = GRID_STARTS,
): SvenssonFit {
  return search(quotes, starts, report);
}

/** Each of the `restraints` counts like one more bond's error. */
function search(
  quotes: readonly PricedQuote[],
  starts: readonly Taus[],
  report?: ReportProgress,
  restraints: (curve: SvenssonParameters) => Vector = () => [],
): SvenssonFit {
  const maturities = maturityCount(quotes);
  if (maturities < SVENSSON_LEAST_MATURITIES) throw tooFewForSvensson(maturities);
  const errorsOn = priceErrors(quotes);
  const penalty = BETA_PENALTY * Math.sqrt(quotes.length);
  const residuals = (x: Vector): Vector => [
    ...errorsOn(curveAt(x)),
    ...x.slice(1, 4).map((beta) => penalty * beta),
    ...restraints(curveAt(x)),
  ];
  let bestError = Infinity;
  const descend = (start: Vector, lowerTaus: Vector, upperTaus: Vector, fraction: number): LeastSquaresResult => {
    const problem = { residuals, lower: [...LOWER_BETAS, ...lowerTaus], upper: [...UPPER_BETAS, ...upperTaus] };
    const result = leastSquares(problem, start, { maxIterations: 500, tolerance: 1e-8 });
    bestError = Math.min(bestError, rootMeanSquare(result.residuals.slice(0, quotes.length)));
    report?.({ stage: "Svensson curve", fraction, bestError });
    return result;
  };

  const level = median(quotes.map((quote) => quote.yield));
  const onGrid = starts.map((taus, i) =>
    descend([level, 0, 0, 0, ...taus], taus, taus, (GRID_SHARE_OF_WORK * (i + 1)) / starts.length),
  );
  const promising = bestForEachTau(onGrid);
  const refined = promising.map(({ x }, i) => {
    const fraction = 1 - (1 - GRID_SHARE_OF_WORK) * (1 - (i + 1) / promising.length);
    return descend(x, [MIN_TAU, MIN_TAU], [MAX_TAU, MAX_TAU], fraction);
  });

  const [best] = bestFirst(refined);
  const rmsError = rootMeanSquare(best.residuals.slice(0, quotes.length));
  return {
    curve: curveAt(best.x),
    rmsError,
    residuals: quotes.map(({ index, years }, i) => ({ index, years, residual: best.residuals[i] })),
    warnings: [...searchWarnings("Svensson", NAMES, best), ...dataWarnings(maturities, rmsError)],
  };
}

function curveAt([beta0, beta1, beta2, beta3, tau1, tau2]: Vector): SvenssonParameters {
  return { beta0, beta1, beta2, beta3, tau1, tau2 };
}

function bestFirst(results: readonly LeastSquaresResult[]): LeastSquaresResult[] {
  return [...results].sort((a, b) => a.rmsError - b.rmsError);
}

/** The best few overall crowd into one valley. The best for each value of either tau reach the others too. */
function bestForEachTau(results: readonly LeastSquaresResult[]): LeastSquaresResult[] {
  const ranked = bestFirst(results);
  const leads = (result: LeastSquaresResult, tau: "tau1" | "tau2"): boolean =>
    ranked.find(({ x }) => curveAt(x)[tau] === curveAt(result.x)[tau]) === result;
  return ranked.filter((result) => leads(result, "tau1") || leads(result, "tau2"));
}

/** An issuer's bonds share most of their dates, so each date is discounted once. */
function priceErrors(quotes: readonly PricedQuote[]): (curve: SvenssonParameters) => number[] {
  const slotByDay = new Map<number, number>();
  const slotOf = (day: number): number => {
    if (!slotByDay.has(day)) slotByDay.set(day, slotByDay.size);
    return slotByDay.get(day) as number;
  };
  const slots = quotes.map(({ payments, settlementDay }) => ({
    settlement: slotOf(settlementDay),
    payments: payments.map(({ day }) => slotOf(day)),
  }));
  const years = Array.from(slotByDay.keys(), (day) => day / DAYS_PER_YEAR);
  // Most trials move a beta alone, which leaves the loadings as they are.
  let last = { tau1: NaN, tau2: NaN, loadings: [] as Vector[] };
  return ({ beta0, beta1, beta2, beta3, tau1, tau2 }) => {
    if (tau1 !== last.tau1 || tau2 !== last.tau2) {
      last = { tau1, tau2, loadings: years.map((time) => svenssonLoadings(tau1, tau2, time)) };
    }
    const factors = last.loadings.map((on, i) =>
      exp(-years[i] * (beta0 + beta1 * on[1] + beta2 * on[2] + beta3 * on[3])),
    );
    return quotes.map(({ payments, dirtyPrice, duration }, i) => {
      let value = 0;
      for (let k = 0; k < payments.length; k++) value += payments[k].amount * factors[slots[i].payments[k]];
      // A weight of 1 / duration alone would let a bond in its last days bend the whole curve.
      const fading = square(Math.min(1, duration / SHORTEST_TELLING_YEARS));
      return (fading * (value / factors[slots[i].settlement] - dirtyPrice)) / (dirtyPrice * duration);
    });
  };
}

function dataWarnings(maturities: number, rmsError: number): FitWarning[] {
  const warnings: FitWarning[] = [];
  if (maturities < FEW_MATURITIES) {
    const message = `The Svensson curve rests on only ${maturities} maturities, so it follows their noise. Give more bonds.`;
    warnings.push({ kind: "poorlyDetermined", message });
  }
  if (rmsError > POOR_FIT) {
    const message = `The Svensson curve misses its bonds by ${toThreeFigures(rmsError / BP)} bp. Check the prices, and list any that do not belong under Exclude in params.`;
    warnings.push({ kind: "poorFit", message });
  }
  return warnings;
}
