// One step of backward induction: the discounted mean, over the factors' transition, of the values one step later.
// The transition is taken one axis at a time, and each correlation between axes enters as a mixed derivative.
import { simulatedCir } from "../../lookback/creditCases";
import type { Timeline } from "../../lookback/timeline";
import type { CirParameters } from "../../models/cir";
import { factorCorrelations } from "../../models/correlation";
import { decayIntegral, g2Variance } from "../../models/g2";
import { exp, square } from "../../numerics/elementary";
import { logPathDiscount } from "../zeros";
import type { GridValues } from "./gridValues";
import { covarianceOf, nodeOf, pricesAtNodes, type Pair, type RateCoordinates, type StateGrid } from "./stateGrid";
import type { Stencil } from "./stencil";

export interface Lattice {
  readonly timeline: Timeline;
  readonly coordinates: RateCoordinates;
  readonly grids: readonly StateGrid[];
}

/** Takes `values` from point `k` of the lattice to the point before. */
export function stepBack(values: GridValues, lattice: Lattice, k: number, discountsCompanion: boolean): void {
  const { timeline, grids } = lattice;
  const { model, points } = timeline;
  const { years, covariance } = points[k].transition;
  const cir = simulatedCir(model);
  // The mean integral of a reverting factor, given both its ends, is their sum times about half the step.
  const halfStep = (speed: number): number => decayIntegral(speed, years) / (1 + exp(-speed * years));
  const ends = {
    onX: halfStep(model.g2.a),
    onY: halfStep(model.g2.b),
    onCreditSpread: halfStep(cir.kappa),
    constant: 0,
  };
  const knownRates = logPathDiscount(timeline, k) - logPathDiscount(timeline, k - 1);
  const knownCredit = points[k].logKnownCredit - points[k - 1].logKnownCredit;
  const betweenEnds =
    g2Variance(covariance, 1, -ends.onX, -ends.onY) / 2 - cir.theta * (years - 2 * ends.onCreditSpread);

  const rates = rateTransition(lattice, k);
  // Half of the step's correlation with credit acts at each end. Today has one node, and so no derivatives.
  addCreditCorrelation(values, lattice, grids[k], k > 1 ? years / 2 : years);
  values.multiply(pricesAtNodes(grids[k], ends), discountsCompanion);
  const { level, slope } = grids[k];
  values.addCrossTerm(grids[k].size, level, slope, rates.covarianceLeft);
  averageOverSpread(values, grids[k - 1], grids[k], cir, years);
  averageOverRates(values, grids[k - 1], grids[k], rates);
  ends.constant = knownRates + knownCredit + betweenEnds;
  values.multiply(pricesAtNodes(grids[k - 1], ends), discountsCompanion);
  addCreditCorrelation(values, lattice, grids[k - 1], years / 2);
}

/** The level moves first, from the earlier level and slope. The slope then moves from the new level and its old value. */
interface RateTransition {
  readonly levelOnLevel: number;
  readonly levelOnSlope: number;
  readonly levelVariance: number;
  readonly slopeOnNewLevel: number;
  readonly slopeOnSlope: number;
  readonly slopeVariance: number;
  /** The part of the two shocks' covariance that this order leaves out. */
  readonly covarianceLeft: number;
}

function rateTransition({ timeline, coordinates, grids }: Lattice, k: number): RateTransition {
  const { a, b } = timeline.model.g2;
  const { years, covariance } = timeline.points[k].transition;
  const { level, slope } = coordinates;
  const { perLevel, perSlope } = grids[k - 1];
  const [decayX, decayY] = [exp(-a * years), exp(-b * years)];
  const mean = (of: Pair, from: Pair): number => of[0] * decayX * from[0] + of[1] * decayY * from[1];
  const [levelOnLevel, levelOnSlope] = [mean(level, perLevel), mean(level, perSlope)];
  const levelVariance = covarianceOf(covariance, level, level);
  const slopeOnNewLevel = levelOnLevel !== 0 ? mean(slope, perLevel) / levelOnLevel : 0;
  return {
    levelOnLevel,
    levelOnSlope,
    levelVariance,
    slopeOnNewLevel,
    slopeOnSlope: mean(slope, perSlope) - slopeOnNewLevel * levelOnSlope,
    slopeVariance: Math.max(0, covarianceOf(covariance, slope, slope) - square(slopeOnNewLevel) * levelVariance),
    covarianceLeft: covarianceOf(covariance, level, slope) - slopeOnNewLevel * levelVariance,
  };
}

/** A shock to √s is σ / 2 times that of the spread's Brownian motion. */
function addCreditCorrelation(values: GridValues, lattice: Lattice, grid: StateGrid, years: number): void {
  const { model } = lattice.timeline;
  if (!model.credit.correlation) return;
  const { withX, withY } = factorCorrelations(model);
  const withSpread = ([onX, onY]: Pair): number =>
    ((onX * withX * model.g2.sigma + onY * withY * model.g2.eta) * simulatedCir(model).sigma * years) / 2;
  const { level, slope, rootSpread } = grid;
  values.addCrossTerm(grid.size, level, rootSpread, withSpread(lattice.coordinates.level));
  values.addCrossTerm(grid.size, slope, rootSpread, withSpread(lattice.coordinates.slope));
}

function averageOverSpread(
  values: GridValues,
  from: StateGrid,
  to: StateGrid,
  cir: CirParameters,
  years: number,
): void {
  const { count } = from.rootSpread;
  const lines = { count: to.level.count * to.slope.count, stride: 1, fromStep: to.rootSpread.count, toStep: count };
  const [decay, earned] = [exp(-cir.kappa * years), decayIntegral(cir.kappa, years)];
  const pull = cir.kappa * cir.theta * earned;
  for (let j = 0; j < count; j++) {
    const kept = decay * square(nodeOf(from.rootSpread, j));
    const stencil = values.stencil.clear(to.rootSpread, true);
    addSquaredNormal(stencil, kept + pull, square(cir.sigma) * earned * (kept + pull / 2));
    values.sumAlong(lines, 0, j);
  }
  values.swap();
}

/**
 * The square of a normal that has CIR's mean and variance, as in Andersen's (2008) quadratic step. Near 0, where the
 * variance is more than a square can have, part of the probability stays at 0.
 */
function addSquaredNormal(stencil: Stencil, mean: number, variance: number): void {
  const meanSquared = mean * mean;
  if (variance <= 2 * meanSquared) {
    const centreSquared = Math.sqrt(meanSquared - variance / 2);
    stencil.addNormal(Math.sqrt(centreSquared), Math.max(0, mean - centreSquared));
  } else {
    const chance = (3 * meanSquared) / (variance + meanSquared);
    stencil.addNormal(0, mean / chance, chance).addNormal(0, 0, 1 - chance);
  }
}

function averageOverRates(values: GridValues, from: StateGrid, to: StateGrid, rates: RateTransition): void {
  const row = from.rootSpread.count;
  const slopes = from.slope.count;
  if (to.slope.count > 1) {
    const lines = { count: row, stride: row, fromStep: 1, toStep: 1 };
    for (let i = 0; i < to.level.count; i++) {
      for (let k = 0; k < slopes; k++) {
        const mean = rates.slopeOnNewLevel * nodeOf(to.level, i) + rates.slopeOnSlope * nodeOf(from.slope, k);
        values.stencil.clear(to.slope).addNormal(mean, rates.slopeVariance);
        values.sumAlong(lines, i * to.slope.count * row, (i * slopes + k) * row);
      }
    }
    values.swap();
  }
  const lines = { count: row, stride: slopes * row, fromStep: 1, toStep: 1 };
  for (let i = 0; i < from.level.count; i++) {
    for (let k = 0; k < slopes; k++) {
      const mean = rates.levelOnLevel * nodeOf(from.level, i) + rates.levelOnSlope * nodeOf(from.slope, k);
      values.stencil.clear(to.level).addNormal(mean, rates.levelVariance);
      values.sumAlong(lines, k * row, (i * slopes + k) * row);
    }
  }
  values.swap();
}
