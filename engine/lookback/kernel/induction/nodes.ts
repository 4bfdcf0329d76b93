// The grid of states at one point. A node is one vector: the bond's value, and a companion that is carried back under
// the same calls. Node (i, k, j) of level, slope and √s is number (i · slopes + k) · roots + j.
import { NodeAxis, NodePrice, Point, WORK_ARRAYS } from "./layout";

export const NODE_BYTES = 16;

/** Where the arrays of the workspace begin. */
@unmanaged
class Workspace {
  values: usize;
  sums: usize;
  spare: usize;
  weights: usize;
  // One number for each pair of a level and a slope, or for each √s
  overRates: usize;
  coupons: usize;
  overSpread: usize;
}

const WORKSPACE = memory.data(offsetof<Workspace>(), 16);

export function workspace(): Workspace {
  return changetype<Workspace>(WORKSPACE);
}

export function startInduction(address: usize, nodes: i32): void {
  const bytes = nodes * NODE_BYTES;
  for (let array = 0; array < WORK_ARRAYS; array++) store<usize>(WORKSPACE + 4 * array, address + array * bytes);
  // Nodes beyond the grid are read with weights of 0, so they must hold numbers.
  memory.fill(address, 0, workspace().overRates - address);
}

export function numberAt(record: usize, index: i32): f64 {
  return load<f64>(record + 8 * index);
}

/** A record within a record. */
export function partOf(record: usize, index: i32): usize {
  return record + 8 * index;
}

export function countOf(axis: usize): i32 {
  return <i32>numberAt(axis, NodeAxis.Count);
}

export function nodeOf(axis: usize, index: i32): f64 {
  return numberAt(axis, NodeAxis.First) + <f64>index * numberAt(axis, NodeAxis.Spacing);
}

/** A row is the nodes that share a level and a slope. */
export function rowsOf(point: usize): i32 {
  return countOf(partOf(point, Point.Level)) * countOf(partOf(point, Point.Slope));
}

export function rootsOf(point: usize): i32 {
  return countOf(partOf(point, Point.RootSpread));
}

export function pair(value: f64, companion: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(value), 1, companion);
}

/** The factor of a `NodePrice` that depends on rates, for each row. NativeMath is compiled into the kernel. */
export function fillOverRates(factors: usize, point: usize, price: usize): void {
  const level = partOf(point, Point.Level);
  const slope = partOf(point, Point.Slope);
  const onLevel = numberAt(price, NodePrice.OnLevel);
  const onSlope = numberAt(price, NodePrice.OnSlope);
  const slopes = countOf(slope);
  const perLevel = NativeMath.exp(-onLevel * numberAt(level, NodeAxis.Spacing));
  const end = factors + 8 * rowsOf(point);
  for (let k = 0; k < slopes; k++) {
    const exponent = numberAt(price, NodePrice.Constant) - onLevel * nodeOf(level, 0) - onSlope * nodeOf(slope, k);
    let factor = NativeMath.exp(exponent);
    for (let row = factors + 8 * k; row < end; row += 8 * slopes, factor *= perLevel) store<f64>(row, factor);
  }
}

/** The rest of it, for each √s. Each factor is the last times a ratio, and each ratio the last times a constant. */
export function fillOverSpread(factors: usize, point: usize, price: usize): void {
  const axis = partOf(point, Point.RootSpread);
  const loading = numberAt(price, NodePrice.OnSpread);
  const first = numberAt(axis, NodeAxis.First);
  const spacing = numberAt(axis, NodeAxis.Spacing);
  const fall = NativeMath.exp(-2 * loading * spacing * spacing);
  let ratio = NativeMath.exp(-loading * spacing * (2 * first + spacing));
  let factor = NativeMath.exp(-loading * first * first);
  for (let j = 0, roots = countOf(axis); j < roots; j++, factor *= ratio, ratio *= fall)
    store<f64>(factors + 8 * j, factor);
}
