// The states in which a callable bond is valued at each time. They cover the factors' distribution then, so the grid
// is fine while little has moved and widens with time.
import { simulatedCir } from "../../lookback/creditCases";
import type { LookbackModel } from "../../lookback/problem";
import type { TimePoint, Timeline } from "../../lookback/timeline";
import { decayIntegral, g2Covariance, type G2Covariance } from "../../models/g2";
import { square } from "../../numerics/elementary";

/** Evenly spaced nodes. A quantity that does not move has one, and a spacing of 0. */
export interface Axis {
  readonly count: number;
  readonly first: number;
  readonly spacing: number;
  /** How far apart its neighbours lie among the grid's nodes. */
  readonly stride: number;
}

/** Either a combination of x and y, or a direction in which they move. */
export type Pair = readonly [number, number];

/**
 * The rate factors as a level, which moves the bond's price, and a slope, whose shocks are independent of the level's.
 * Where the slope hardly matters, as with two like speeds of reversion, it is left out.
 */
export interface RateCoordinates {
  readonly level: Pair;
  readonly slope: Pair;
  readonly slopeNodes: number;
}

export interface NodeCounts {
  readonly level: number;
  readonly rootSpread: number;
}

/** Node (i, k, j) of level, slope and √s is number (i · slope.count + k) · rootSpread.count + j. */
export interface StateGrid {
  readonly level: Axis;
  readonly slope: Axis;
  /** √s, whose volatility is constant. It has more nodes near s = 0, where the Feller condition may fail. */
  readonly rootSpread: Axis;
  /** (x, y) = level · perLevel + slope · perSlope */
  readonly perLevel: Pair;
  readonly perSlope: Pair;
  readonly size: number;
}

/** Half the width of an axis, in standard deviations. A path is beyond it about once in 5,000 steps. */
const REACH = 3.7;
/** The share of a zero's price deviation that the level misses, above which the slope gets these many nodes. */
const SLOPE_NODES = [
  { above: 0.4, nodes: 13 },
  { above: 0.06, nodes: 7 },
];

export function covarianceOf({ xx, xy, yy }: G2Covariance, p: Pair, q: Pair): number {
  return p[0] * (xx * q[0] + xy * q[1]) + p[1] * (xy * q[0] + yy * q[1]);
}

/** `callYears` is the time of the first call, and `lifeYears` that of the last payment. */
export function rateCoordinates({ g2 }: LookbackModel, callYears: number, lifeYears: number): RateCoordinates {
  const loadings = (years: number): Pair => [decayIntegral(g2.a, years), decayIntegral(g2.b, years)];
  const level = loadings(Math.max(0.5, (lifeYears - callYears) / 2));
  const [xx, xy, yy] = [square(g2.sigma), g2.rho * g2.sigma * g2.eta, square(g2.eta)];
  const slope: Pair = [xy * level[0] + yy * level[1], -(xx * level[0] + xy * level[1])];
  const covariance = g2Covariance(g2, lifeYears / 2);
  const missed = [0.5, lifeYears].map((term) => {
    const zero = loadings(term);
    const both = covarianceOf(covariance, zero, zero) * covarianceOf(covariance, level, level);
    return both > 0 ? Math.sqrt(Math.max(0, 1 - square(covarianceOf(covariance, zero, level)) / both)) : 0;
  });
  const slopeNodes = SLOPE_NODES.find(({ above }) => Math.max(...missed) > above)?.nodes ?? 1;
  return { level, slope, slopeNodes };
}

/** One grid for each point. A `refinement` above 1 makes each axis that many times finer. */
export function stateGrids(
  { model, points }: Timeline,
  coordinates: RateCoordinates,
  counts: NodeCounts,
  refinement: number,
): StateGrid[] {
  const finer = (nodes: number): number => Math.round((nodes - 1) * refinement) + 1;
  const { level: onLevel, slope: onSlope, slopeNodes } = coordinates;
  const cir = simulatedCir(model);
  return points.map((point) => {
    const centre = Math.sqrt(point.meanCreditSpread);
    const reach = (REACH * cir.sigma * Math.sqrt(decayIntegral(cir.kappa, point.years))) / 2;
    const rootSpread =
      reach > 1e-9
        ? axis(Math.max(0, centre - reach), centre + reach, finer(counts.rootSpread))
        : axis(centre, centre, 1);
    const slope = rateAxis(point, onSlope, finer(slopeNodes), rootSpread.count);
    const level = rateAxis(point, onLevel, finer(counts.level), slope.count * rootSpread.count);
    const { perLevel, perSlope } = directions(point.covariance, coordinates, slope.count > 1);
    const size = level.count * slope.count * rootSpread.count;
    return { level, slope, rootSpread, size, perLevel, perSlope };
  });
}

function axis(first: number, last: number, count: number, stride = 1): Axis {
  return { count, first, spacing: count > 1 ? (last - first) / (count - 1) : 0, stride };
}

/** Paths of low rates are discounted least, so the axis also covers the mean that they pull today's price toward. */
function rateAxis({ covariance }: TimePoint, combination: Pair, count: number, stride: number): Axis {
  const variance = covarianceOf(covariance, combination, combination);
  if (count === 1 || !(variance > 0)) return axis(0, 0, 1);
  const pull = -(combination[0] * covariance.xI + combination[1] * covariance.yI);
  const reach = REACH * Math.sqrt(variance);
  return axis(Math.min(0, pull) - reach, Math.max(0, pull) + reach, count, stride);
}

/** Without a slope, x and y are what the level leads one to expect of them. */
function directions(
  covariance: G2Covariance,
  { level, slope }: RateCoordinates,
  hasSlope: boolean,
): { perLevel: Pair; perSlope: Pair } {
  if (hasSlope) {
    const determinant = level[0] * slope[1] - level[1] * slope[0];
    return {
      perLevel: [slope[1] / determinant, -slope[0] / determinant],
      perSlope: [-level[1] / determinant, level[0] / determinant],
    };
  }
  const variance = covarianceOf(covariance, level, level);
  const regression = (factor: Pair): number => (variance > 0 ? covarianceOf(covariance, factor, level) / variance : 0);
  return { perLevel: [regression([1, 0]), regression([0, 1])], perSlope: [0, 0] };
}

export function nodeOf({ first, spacing }: Axis, index: number): number {
  return first + index * spacing;
}
