// Weights on the nodes of one axis, whose sum gives the mean of a smooth function.
import { NodeAxis, TAPS } from "./layout";
import { countOf, NODE_BYTES, numberAt, workspace } from "./nodes";

/** Up to this variance, in squared spacings, five nodes carry a normal's first four moments. Above it, its density does. */
const NARROW_VARIANCE = 0.64;
const DENSITY_REACH = 5.0;

// The weights are 0 outside these nodes.
let lowest = 0;
let highest = -1;
// The axis
let lastNode = 0;
let origin: f64 = 0;
let perSpacing: f64 = 0;
let isEven = false;

/** The function is taken as straight beyond the ends of the axis, or as even about a first node of 0. */
export function useAxis(axis: usize, mayBeEven: bool): void {
  lastNode = countOf(axis) - 1;
  origin = numberAt(axis, NodeAxis.First);
  perSpacing = lastNode > 0 ? 1 / numberAt(axis, NodeAxis.Spacing) : 0;
  isEven = mayBeEven && origin === 0;
}

/** Adds a normal distribution that has the probability `chance`. */
export function addNormal(mean: f64, variance: f64, chance: f64): void {
  const position = (mean - origin) * perSpacing;
  const spread = variance * perSpacing * perSpacing;
  if (lastNode === 0) {
    cover(0, 0);
    addInside(workspace().weights, 0, chance);
  } else if (spread <= NARROW_VARIANCE) addMoments(position, spread, chance);
  else addDensity(position, spread, chance);
}

/** The means of the Lagrange polynomials through the five nearest nodes. */
function addMoments(position: f64, variance: f64, chance: f64): void {
  const centre = <i32>nearest(position);
  const m1 = position - <f64>centre;
  const m2 = m1 * m1 + variance;
  const m3 = m1 * (m2 + 2 * variance);
  const m4 = m1 * m3 + 3 * variance * m2;
  const weights = workspace().weights;
  const unit = chance * (1.0 / 24);
  cover(centre - 2, centre + 2);
  add(weights, centre - 2, unit * (m4 - m2 - 2 * (m3 - m1)));
  add(weights, centre - 1, 4 * unit * (4 * m2 - m4 - (4 * m1 - m3)));
  add(weights, centre, 6 * unit * (m4 - 5 * m2 + 4));
  add(weights, centre + 1, 4 * unit * (4 * m2 - m4 + (4 * m1 - m3)));
  add(weights, centre + 2, unit * (m4 - m2 + 2 * (m3 - m1)));
}

/** The trapezium rule, whose error on a normal density is below 1e-5 at these spacings. */
function addDensity(position: f64, variance: f64, chance: f64): void {
  const reach = DENSITY_REACH * sqrt(variance);
  const low = <i32>ceil(position - reach);
  const high = <i32>floor(position + reach);
  // Each density is the last times a ratio, and each ratio the last times a constant.
  const fall = NativeMath.exp(-1 / variance);
  const firstRatio = NativeMath.exp((position - <f64>low - 0.5) / variance);
  let total: f64 = 0;
  for (let node = low, density: f64 = 1, ratio = firstRatio; node <= high; node++, density *= ratio, ratio *= fall) {
    total += density;
  }
  cover(low, high);
  const weights = workspace().weights;
  let weight = chance / total;
  for (let node = low, ratio = firstRatio; node <= high; node++, weight *= ratio, ratio *= fall) {
    add(weights, node, weight);
  }
}

function cover(low: i32, high: i32): void {
  const from = max(0, min(low, lastNode - 1));
  const to = min(lastNode, max(high, 1));
  lowest = highest < 0 ? from : min(lowest, from);
  highest = max(highest, to);
}

function add(weights: usize, node: i32, weight: f64): void {
  if (<u32>node <= <u32>lastNode) return addInside(weights, node, weight);
  const index = isEven ? abs(node) : node;
  if (<u32>index <= <u32>lastNode) return addInside(weights, index, weight);
  const beyond = <f64>(index < 0 ? -index : index - lastNode);
  addInside(weights, index < 0 ? 0 : lastNode, weight * (1 + beyond));
  addInside(weights, index < 0 ? 1 : lastNode - 1, -weight * beyond);
}

function addInside(weights: usize, node: i32, weight: f64): void {
  store<f64>(weights + 8 * node, load<f64>(weights + 8 * node) + weight);
}

/**
 * Takes `count` sums with the weights, and clears them. The terms of one sum are `stride` nodes apart. From one sum to
 * the next, `from` and `to` move on by their steps, in nodes.
 */
export function sumAlong(from: usize, fromStep: i32, stride: i32, to: usize, toStep: i32, count: i32): void {
  const gap = stride * NODE_BYTES;
  const fromGap = fromStep * NODE_BYTES;
  const toGap = toStep * NODE_BYTES;
  const end = to + count * toGap;
  for (let node = lowest; node <= highest; node += TAPS) {
    const weights = workspace().weights + 8 * node;
    const w0 = v128.load64_splat(weights);
    const w1 = v128.load64_splat(weights, 8);
    const w2 = v128.load64_splat(weights, 16);
    const w3 = v128.load64_splat(weights, 24);
    const w4 = v128.load64_splat(weights, 32);
    for (let tap = 0; tap < TAPS; tap++) store<f64>(weights + 8 * tap, 0);
    const isFirst = node === lowest;
    for (let a = from + node * gap, out = to; out < end; a += fromGap, out += toGap) {
      const c = a + gap + gap;
      const near = f64x2.add(f64x2.mul(w0, v128.load(a)), f64x2.mul(w1, v128.load(a + gap)));
      const far = f64x2.add(f64x2.mul(w2, v128.load(c)), f64x2.mul(w3, v128.load(c + gap)));
      const sum = f64x2.add(f64x2.add(near, far), f64x2.mul(w4, v128.load(c + gap + gap)));
      if (isFirst) v128.store(out, sum);
      else v128.store(out, f64x2.add(sum, v128.load(out)));
    }
  }
  highest = -1;
}
