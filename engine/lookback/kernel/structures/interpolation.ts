// Cubic interpolation along each axis of a callable bond's table, at a different place on each path.
import { GROUPS, liveGroups, pathsAt } from "../paths";
import { add, constant, div, field, half, integerField, max, min, mul, mulAdd, one, sqrt, sub } from "../vector";
import { tiny, zero } from "../vector";
import { StructureStep, TableAxis } from "./layout";

// For each axis, twelve vectors: the weights of four nodes in the value, then in two derivatives. Each lane is a path.
export const DERIVATIVES = 64;
export const SECOND_DERIVATIVES = 128;

/** Where the parts of one group's record begin, in bytes. */
export enum Lookup {
  LevelWeights = 0,
  SlopeWeights = 192,
  SpreadWeights = 384,
  // For each path, a vector over four nodes of √s: the value, its derivatives by the level and slope, and the duration
  // with its derivative by the level
  Values = 576,
  ByLevel = 640,
  ByLevelTwice = 704,
  BySlope = 768,
  Durations = 832,
  DurationByLevel = 896,
  /** Where each path's nodes begin, in words. */
  Corners = 960,
  Root = 976,
  RootForDerivative = 992,
  Duration = 1008,
  LostShare = 1024,
  Kept = 1040,
  Size = 1056,
}

export const LOOKUPS = memory.data(GROUPS * Lookup.Size, 16);
const SIXTH = memory.data<f32>([1.0 / 6]);

export function locatePaths(step: usize, hasSlope: bool): void {
  const level = step + 4 * StructureStep.Level;
  const slope = step + 4 * StructureStep.Slope;
  const rootSpread = step + 4 * StructureStep.RootSpread;
  // At s = 0 the derivative by √s says nothing of that by s, so it is taken half a spacing away.
  const leastRoot = div(half(), add(field(rootSpread, TableAxis.PerSpacing), tiny()));
  for (let group = 0; group < liveGroups; group++) {
    const lookup = LOOKUPS + group * Lookup.Size;
    const root = sqrt(pathsAt(group).creditSpread);
    const rootForDerivative = max(root, leastRoot);
    v128.store(lookup + Lookup.Root, root);
    v128.store(lookup + Lookup.RootForDerivative, rootForDerivative);
    v128.store(lookup + Lookup.Corners, locate(rootSpread, root, rootForDerivative, lookup + Lookup.SpreadWeights));
  }
  locateOnRates(level, Lookup.LevelWeights);
  if (hasSlope) locateOnRates(slope, Lookup.SlopeWeights);
}

function locateOnRates(axis: usize, weights: Lookup): void {
  for (let group = 0; group < liveGroups; group++) {
    const lookup = LOOKUPS + group * Lookup.Size;
    const paths = pathsAt(group);
    const quantity = mulAdd(paths.x, field(axis, TableAxis.OnX), mul(paths.y, field(axis, TableAxis.OnY)));
    const corners = locate(axis, quantity, quantity, lookup + weights);
    v128.store(lookup + Lookup.Corners, i32x4.add(corners, v128.load(lookup + Lookup.Corners)));
  }
}

/** Writes Lagrange's weights for the four nodes around each path, and gives the first one's place in words. */
function locate(axis: usize, quantity: v128, quantityForDerivative: v128, weights: usize): v128 {
  const position = positionOn(axis, quantity);
  const cell = min(max(sub(f32x4.floor(position), one()), zero()), field(axis, TableAxis.LastCell));
  const a = sub(position, cell);
  const b = sub(a, one());
  const c = sub(b, one());
  const d = sub(c, one());
  v128.store(weights, f32x4.neg(mul(mul(b, constant(SIXTH)), mul(c, d))));
  v128.store(weights, mul(mul(a, half()), mul(c, d)), 16);
  v128.store(weights, f32x4.neg(mul(mul(a, b), mul(d, half()))), 32);
  v128.store(weights, mul(mul(a, b), mul(c, constant(SIXTH))), 48);
  writeDerivatives(axis, sub(positionOn(axis, quantityForDerivative), cell), weights + DERIVATIVES);
  return i32x4.mul(i32x4.trunc_sat_f32x4_s(cell), field(axis, TableAxis.Stride));
}

function writeDerivatives(axis: usize, a: v128, weights: usize): void {
  const b = sub(a, one());
  const c = sub(b, one());
  const d = sub(c, one());
  const outer = mul(field(axis, TableAxis.PerSpacing), constant(SIXTH));
  const inner = mul(field(axis, TableAxis.PerSpacing), half());
  v128.store(weights, f32x4.neg(mul(mulAdd(b, add(c, d), mul(c, d)), outer)));
  v128.store(weights, mul(mulAdd(a, add(c, d), mul(c, d)), inner), 16);
  v128.store(weights, f32x4.neg(mul(mulAdd(d, add(a, b), mul(a, b)), inner)), 32);
  v128.store(weights, mul(mulAdd(c, add(a, b), mul(a, b)), outer), 48);
  // The second derivative runs straight from the second difference at node 1 to that at node 2.
  const squared = mul(field(axis, TableAxis.PerSpacing), field(axis, TableAxis.PerSpacing));
  const early = f32x4.neg(mul(c, squared));
  const late = mul(b, squared);
  v128.store(weights, early, 64);
  v128.store(weights, sub(late, add(early, early)), 80);
  v128.store(weights, sub(early, add(late, late)), 96);
  v128.store(weights, late, 112);
}

/** A path beyond an axis takes the value at its end. One that is not a number takes the first node's. */
function positionOn(axis: usize, quantity: v128): v128 {
  const position = mul(sub(quantity, field(axis, TableAxis.First)), field(axis, TableAxis.PerSpacing));
  return min(max(zero(), position), field(axis, TableAxis.LastNode));
}

/** One path at a time, as each has its own nodes. Four neighbours in √s are one vector. */
export function sumOverLevel(table: usize, step: usize): void {
  const stride = 4 * integerField(step + 4 * StructureStep.Level, TableAxis.Stride);
  const toDurations = 4 * integerField(step, StructureStep.Count);
  for (let path = 0; path < 4 * liveGroups; path++) {
    const lookup = LOOKUPS + (path >> 2) * Lookup.Size;
    const lane = 4 * (path & 3);
    const row = table + 4 * load<i32>(lookup + lane, Lookup.Corners);
    const weights = lookup + lane + Lookup.LevelWeights;
    const value = sumOfRows(row, stride, weights);
    const byLevel = sumOfRows(row, stride, weights + DERIVATIVES);
    const byLevelTwice = sumOfRows(row, stride, weights + SECOND_DERIVATIVES);
    const duration = sumOfRows(row + toDurations, stride, weights);
    const durationByLevel = sumOfRows(row + toDurations, stride, weights + DERIVATIVES);
    const sums = lookup + 4 * lane;
    v128.store(sums, value, Lookup.Values);
    v128.store(sums, byLevel, Lookup.ByLevel);
    v128.store(sums, byLevelTwice, Lookup.ByLevelTwice);
    v128.store(sums, duration, Lookup.Durations);
    v128.store(sums, durationByLevel, Lookup.DurationByLevel);
  }
}

/** The same over four slopes. */
export function sumOverRates(table: usize, step: usize): void {
  const stride = 4 * integerField(step + 4 * StructureStep.Level, TableAxis.Stride);
  const slopeStride = 4 * integerField(step + 4 * StructureStep.Slope, TableAxis.Stride);
  const toDurations = 4 * integerField(step, StructureStep.Count);
  for (let path = 0; path < 4 * liveGroups; path++) {
    const lookup = LOOKUPS + (path >> 2) * Lookup.Size;
    const lane = 4 * (path & 3);
    const weights = lookup + lane + Lookup.LevelWeights;
    let row = table + 4 * load<i32>(lookup + lane, Lookup.Corners);
    let value = zero();
    let byLevel = zero();
    let byLevelTwice = zero();
    let bySlope = zero();
    let duration = zero();
    let durationByLevel = zero();
    for (let node = 0; node < 64; node += 16, row += slopeStride) {
      const weight = constant(lookup + Lookup.SlopeWeights + node + lane);
      const alongLevel = sumOfRows(row, stride, weights);
      value = mulAdd(alongLevel, weight, value);
      bySlope = mulAdd(alongLevel, constant(lookup + Lookup.SlopeWeights + DERIVATIVES + node + lane), bySlope);
      byLevel = mulAdd(sumOfRows(row, stride, weights + DERIVATIVES), weight, byLevel);
      byLevelTwice = mulAdd(sumOfRows(row, stride, weights + SECOND_DERIVATIVES), weight, byLevelTwice);
      duration = mulAdd(sumOfRows(row + toDurations, stride, weights), weight, duration);
      durationByLevel = mulAdd(sumOfRows(row + toDurations, stride, weights + DERIVATIVES), weight, durationByLevel);
    }
    const sums = lookup + 4 * lane;
    v128.store(sums, value, Lookup.Values);
    v128.store(sums, byLevel, Lookup.ByLevel);
    v128.store(sums, byLevelTwice, Lookup.ByLevelTwice);
    v128.store(sums, bySlope, Lookup.BySlope);
    v128.store(sums, duration, Lookup.Durations);
    v128.store(sums, durationByLevel, Lookup.DurationByLevel);
  }
}

function sumOfRows(row: usize, stride: usize, weights: usize): v128 {
  const near = mulAdd(v128.load(row), constant(weights), mul(v128.load(row + stride), constant(weights + 16)));
  const third = mul(v128.load(row + 2 * stride), constant(weights + 32));
  return add(near, mulAdd(v128.load(row + 3 * stride), constant(weights + 48), third));
}

/** Makes each lane of four paths' vectors a path again, and each vector a node of √s. */
export function transpose(rows: usize): void {
  const lowFront = v128.shuffle<f32>(v128.load(rows), v128.load(rows, 16), 0, 4, 1, 5);
  const lowBack = v128.shuffle<f32>(v128.load(rows, 32), v128.load(rows, 48), 0, 4, 1, 5);
  const highFront = v128.shuffle<f32>(v128.load(rows), v128.load(rows, 16), 2, 6, 3, 7);
  const highBack = v128.shuffle<f32>(v128.load(rows, 32), v128.load(rows, 48), 2, 6, 3, 7);
  v128.store(rows, v128.shuffle<i64>(lowFront, lowBack, 0, 2));
  v128.store(rows, v128.shuffle<i64>(lowFront, lowBack, 1, 3), 16);
  v128.store(rows, v128.shuffle<i64>(highFront, highBack, 0, 2), 32);
  v128.store(rows, v128.shuffle<i64>(highFront, highBack, 1, 3), 48);
}

export function sumOverSpread(nodes: usize, weights: usize): v128 {
  const near = mulAdd(v128.load(nodes, 16), v128.load(weights, 16), mul(v128.load(nodes), v128.load(weights)));
  const third = mul(v128.load(nodes, 32), v128.load(weights, 32));
  return add(near, mulAdd(v128.load(nodes, 48), v128.load(weights, 48), third));
}
