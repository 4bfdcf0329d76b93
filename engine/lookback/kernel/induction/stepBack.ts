// One step of backward induction: the discounted mean, over the factors' transition, of the values one step later.
// The transition is taken one axis at a time, and each correlation between axes enters as a mixed derivative.
import { NodeAxis, Point } from "./layout";
import { countOf, fillOverRates, fillOverSpread, NODE_BYTES, nodeOf, numberAt, pair, partOf } from "./nodes";
import { rootsOf, rowsOf, workspace } from "./nodes";
import { addNormal, sumAlong, useAxis } from "./stencil";

/**
 * Takes the nodes from `point` to the one before it. The companion then becomes `kept` times itself, `ofValue` times the
 * value, and `added`.
 */
export function stepBack(point: usize, discountsCompanion: bool, kept: f64, ofValue: f64, added: f64): void {
  const earlier = point - 8 * Point.Size;
  // Half of the step's correlation with credit acts at each end. Today has one node, and so no derivatives.
  addCreditCorrelation(point, point, rowsOf(earlier) * rootsOf(earlier) > 1 ? 0.5 : 1);
  discount(point, partOf(point, Point.EndDiscount), discountsCompanion, 1, 0, 0);
  addCrossTerm(point, Point.Level, Point.Slope, numberAt(point, Point.LevelWithSlope));
  averageOverSpread(earlier, point);
  averageOverRates(earlier, point);
  discount(earlier, partOf(point, Point.StartDiscount), discountsCompanion, kept, ofValue, added);
  addCreditCorrelation(point, earlier, 0.5);
}

function discount(point: usize, price: usize, companionToo: bool, kept: f64, ofValue: f64, added: f64): void {
  const rates = workspace().overRates;
  const spreads = workspace().overSpread;
  fillOverRates(rates, point, price);
  fillOverSpread(spreads, point, price);
  const lastSpread = spreads + 8 * rootsOf(point);
  const isPlain = companionToo && kept === 1 && ofValue === 0 && added === 0;
  const discounted = i64x2.replace_lane(i64x2.splat(-1), 1, companionToo ? -1 : 0);
  const ofItself = pair(1, kept);
  const ofOther = pair(0, ofValue);
  const constant = pair(0, added);
  let node = workspace().values;
  for (let row = 0, rows = rowsOf(point); row < rows; row++) {
    const rate = v128.load64_splat(rates + 8 * row);
    if (isPlain) {
      for (let spread = spreads; spread < lastSpread; spread += 8, node += NODE_BYTES) {
        v128.store(node, f64x2.mul(v128.load(node), f64x2.mul(rate, v128.load64_splat(spread))));
      }
      continue;
    }
    for (let spread = spreads; spread < lastSpread; spread += 8, node += NODE_BYTES) {
      const factor = f64x2.mul(rate, v128.load64_splat(spread));
      const own = f64x2.mul(v128.load(node), f64x2.mul(ofItself, v128.bitselect(factor, f64x2.splat(1), discounted)));
      const other = f64x2.mul(v128.load64_splat(node), f64x2.mul(ofOther, factor));
      v128.store(node, f64x2.add(f64x2.add(own, other), constant));
    }
  }
}

function averageOverSpread(from: usize, to: usize): void {
  const roots = rootsOf(from);
  useAxis(partOf(to, Point.RootSpread), true);
  for (let j = 0; j < roots; j++) {
    const root = nodeOf(partOf(from, Point.RootSpread), j);
    addSquaredNormal(
      root * root * numberAt(to, Point.MeanPerSpread) + numberAt(to, Point.MeanConstant),
      root * root * numberAt(to, Point.VariancePerSpread) + numberAt(to, Point.VarianceConstant),
    );
    sumAlong(workspace().values, rootsOf(to), 1, workspace().sums + j * NODE_BYTES, roots, rowsOf(to));
  }
}

/**
 * The square of a normal that has CIR's mean and variance, as in Andersen's (2008) quadratic step. Near 0, where the
 * variance is more than a square can have, part of the probability stays at 0.
 */
function addSquaredNormal(mean: f64, variance: f64): void {
  const meanSquared = mean * mean;
  if (variance <= 2 * meanSquared) {
    const centreSquared = sqrt(meanSquared - variance / 2);
    addNormal(sqrt(centreSquared), max(0, mean - centreSquared), 1);
  } else {
    const chance = (3 * meanSquared) / (variance + meanSquared);
    addNormal(0, mean / chance, chance);
    addNormal(0, 0, 1 - chance);
  }
}

function averageOverRates(from: usize, to: usize): void {
  const roots = rootsOf(from);
  const rowBytes = roots * NODE_BYTES;
  const level = partOf(from, Point.Level);
  const slope = partOf(from, Point.Slope);
  const slopes = countOf(slope);
  const newLevel = partOf(to, Point.Level);
  const newSlopes = countOf(partOf(to, Point.Slope));
  let source = workspace().sums;
  if (newSlopes > 1) {
    useAxis(partOf(to, Point.Slope), false);
    for (let i = 0; i < countOf(newLevel); i++) {
      const fromLevel = numberAt(to, Point.SlopeOnNewLevel) * nodeOf(newLevel, i);
      for (let k = 0; k < slopes; k++) {
        addNormal(
          fromLevel + numberAt(to, Point.SlopeOnSlope) * nodeOf(slope, k),
          numberAt(to, Point.SlopeVariance),
          1,
        );
        sumAlong(
          source + i * newSlopes * rowBytes,
          1,
          roots,
          workspace().spare + (i * slopes + k) * rowBytes,
          1,
          roots,
        );
      }
    }
    source = workspace().spare;
  }
  useAxis(newLevel, false);
  for (let i = 0; i < countOf(level); i++) {
    const fromLevel = numberAt(to, Point.LevelOnLevel) * nodeOf(level, i);
    for (let k = 0; k < slopes; k++) {
      addNormal(fromLevel + numberAt(to, Point.LevelOnSlope) * nodeOf(slope, k), numberAt(to, Point.LevelVariance), 1);
      sumAlong(source + k * rowBytes, 1, slopes * roots, workspace().values + (i * slopes + k) * rowBytes, 1, roots);
    }
  }
}

function addCreditCorrelation(step: usize, point: usize, share: f64): void {
  addCrossTerm(point, Point.Level, Point.RootSpread, share * numberAt(step, Point.LevelWithSpread));
  addCrossTerm(point, Point.Slope, Point.RootSpread, share * numberAt(step, Point.SlopeWithSpread));
}

/** Adds `covariance` times the mixed second derivative: what correlation adds to a mean. */
function addCrossTerm(point: usize, one: Point, other: Point, covariance: f64): void {
  if (covariance === 0) return;
  const cell = numberAt(partOf(point, one), NodeAxis.Spacing) * numberAt(partOf(point, other), NodeAxis.Spacing);
  if (cell === 0) return;
  memory.fill(workspace().sums, 0, rowsOf(point) * rootsOf(point) * NODE_BYTES);
  addDerivative(workspace().sums, workspace().values, point, one, 1);
  addDerivative(workspace().values, workspace().sums, point, other, covariance / cell);
}

/**
 * The share of the first difference that stands for the derivative at an axis's first node. An axis that begins at 0 is
 * √s. The derivative has a kink there, and a third is what makes its sum over the nodes right to second order (the
 * Euler-Maclaurin formula).
 */
export function shareAtFirst(axis: usize): f64 {
  return numberAt(axis, NodeAxis.First) === 0 ? 1.0 / 3 : 1;
}

/** Adds `scale` times the change of `values` over one spacing, by central differences and one-sided at the ends. */
function addDerivative(sums: usize, values: usize, point: usize, along: Point, scale: f64): void {
  const rowBytes = <usize>rootsOf(point) * NODE_BYTES;
  const levelBytes = rowBytes * countOf(partOf(point, Point.Slope));
  const gap: usize = along === Point.Level ? levelBytes : along === Point.Slope ? rowBytes : NODE_BYTES;
  const span = gap * countOf(partOf(point, along));
  const atFirst = scale * shareAtFirst(partOf(point, along));
  for (let start: usize = 0, size = rowBytes * rowsOf(point); start < size; start += span) {
    const last = start + span - gap;
    addDifferences(sums + start, values + start, gap, gap, atFirst);
    addDifferences(sums + start + gap, values + start, 2 * gap, span - 2 * gap, scale / 2);
    addDifferences(sums + last, values + last - gap, gap, gap, scale);
  }
}

function addDifferences(sums: usize, lower: usize, toUpper: usize, bytes: usize, scale: f64): void {
  const factor = f64x2.splat(scale);
  for (let node: usize = 0; node < bytes; node += NODE_BYTES) {
    const difference = f64x2.sub(v128.load(lower + toUpper + node), v128.load(lower + node));
    v128.store(sums + node, f64x2.add(v128.load(sums + node), f64x2.mul(difference, factor)));
  }
}
