// A bond with calls: its value and duration are looked up in the tables of the backward induction, by cubic
// interpolation along each axis. The interpolant's gradient gives the exposures.
import { expm1 } from "../elementary";
import { GROUPS, liveGroups, pathsAt } from "../paths";
import { add, constant, div, field, half, integerField, max, min, mul, mulAdd, one, sqrt, sub } from "../vector";
import { tiny, zero } from "../vector";
import { holdingAt } from "./holding";
import { StructureHeader, StructureStep, TableAxis } from "./layout";

// For each axis, twelve vectors: the weights of four nodes in the value, then in two derivatives. Each lane is a path.
const DERIVATIVES = 64;
const SECOND_DERIVATIVES = 128;

/** Where the parts of one group's record begin, in bytes. */
enum Lookup {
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
  Size = 1008,
}

const LOOKUPS = memory.data(GROUPS * Lookup.Size, 16);
const SIXTH = memory.data<f32>([1.0 / 6]);

/** In short stages, since the processor overlaps the groups of a short loop, and cannot those of a long one. */
export function revalueCallable(records: usize, step: usize): void {
  const hasSlope = integerField(step + 4 * StructureStep.Slope, TableAxis.Stride) > 0;
  const table = records + 4 * integerField(step, StructureStep.Start);
  locatePaths(step, hasSlope);
  if (hasSlope) sumOverRates(table, step);
  else sumOverLevel(table, step);
  readValues(records, step, hasSlope);
  readDurations(records);
}

function locatePaths(step: usize, hasSlope: bool): void {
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

function readValues(records: usize, step: usize, hasSlope: bool): void {
  const level = step + 4 * StructureStep.Level;
  const slope = step + 4 * StructureStep.Slope;
  const levelShock = field(records, StructureHeader.LevelVolatility);
  const rootShock = field(records, StructureHeader.RootSpreadVolatility);
  for (let group = 0; group < liveGroups; group++) {
    const lookup = LOOKUPS + group * Lookup.Size;
    const weights = lookup + Lookup.SpreadWeights;
    const holding = holdingAt(group);
    const discount = mul(holding.discount, field(records, StructureHeader.TableScale));
    const fall = f32x4.neg(discount);
    transpose(lookup + Lookup.Values);
    transpose(lookup + Lookup.ByLevel);
    transpose(lookup + Lookup.ByLevelTwice);
    holding.owed = mul(sumOverSpread(lookup + Lookup.Values, weights), discount);

    const onLevel = mul(sumOverSpread(lookup + Lookup.ByLevel, weights), fall);
    const onRoot = mul(sumOverSpread(lookup + Lookup.Values, weights + DERIVATIVES), fall);
    holding.onX = mul(onLevel, field(level, TableAxis.OnX));
    holding.onY = mul(onLevel, field(level, TableAxis.OnY));
    holding.onCreditSpread = div(mul(onRoot, half()), v128.load(lookup + Lookup.RootForDerivative));
    // readDurations makes these the exposures of the loss.
    holding.lossOnRate = onLevel;
    holding.lossOnCredit = onRoot;

    const byLevelTwice = mul(sumOverSpread(lookup + Lookup.ByLevelTwice, weights), discount);
    const byBoth = mul(sumOverSpread(lookup + Lookup.ByLevel, weights + DERIVATIVES), discount);
    const byRootTwice = mul(sumOverSpread(lookup + Lookup.Values, weights + SECOND_DERIVATIVES), discount);
    holding.rateCurvature = mul(byLevelTwice, mul(levelShock, levelShock));
    holding.crossCurvature = mul(byBoth, mul(levelShock, rootShock));
    holding.creditCurvature = mul(byRootTwice, mul(rootShock, rootShock));
    if (!hasSlope) continue;
    transpose(lookup + Lookup.BySlope);
    const onSlope = mul(sumOverSpread(lookup + Lookup.BySlope, weights), fall);
    holding.onX = mulAdd(onSlope, field(slope, TableAxis.OnX), holding.onX);
    holding.onY = mulAdd(onSlope, field(slope, TableAxis.OnY), holding.onY);
  }
}

function readDurations(records: usize): void {
  const liquiditySpread = field(records, StructureHeader.LiquiditySpread);
  for (let group = 0; group < liveGroups; group++) {
    const lookup = LOOKUPS + group * Lookup.Size;
    const weights = lookup + Lookup.SpreadWeights;
    const holding = holdingAt(group);
    transpose(lookup + Lookup.Durations);
    transpose(lookup + Lookup.DurationByLevel);
    const duration = sumOverSpread(lookup + Lookup.Durations, weights);
    const lostShare = f32x4.neg(expm1(f32x4.neg(mul(duration, liquiditySpread))));
    holding.loss = mul(holding.owed, lostShare);
    const kept = sub(holding.owed, holding.loss);
    holding.lossSlope = mul(kept, duration);

    // H_γ = H₀ e^(−γD), and a move that makes a call less likely lengthens D.
    const lossPerYear = mul(kept, liquiditySpread);
    const longerByLevel = mul(sumOverSpread(lookup + Lookup.DurationByLevel, weights), lossPerYear);
    const longerByRoot = mul(sumOverSpread(lookup + Lookup.Durations, weights + DERIVATIVES), lossPerYear);
    const nearZero = div(v128.load(lookup + Lookup.Root), v128.load(lookup + Lookup.RootForDerivative));
    const rootShock = mul(field(records, StructureHeader.RootSpreadVolatility), nearZero);
    const onLevel = sub(mul(holding.lossOnRate, lostShare), longerByLevel);
    holding.lossOnRate = mul(onLevel, field(records, StructureHeader.LevelVolatility));
    holding.lossOnCredit = mul(sub(mul(holding.lossOnCredit, lostShare), longerByRoot), rootShock);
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
function sumOverLevel(table: usize, step: usize): void {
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
function sumOverRates(table: usize, step: usize): void {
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
function transpose(rows: usize): void {
  const lowFront = v128.shuffle<f32>(v128.load(rows), v128.load(rows, 16), 0, 4, 1, 5);
  const lowBack = v128.shuffle<f32>(v128.load(rows, 32), v128.load(rows, 48), 0, 4, 1, 5);
  const highFront = v128.shuffle<f32>(v128.load(rows), v128.load(rows, 16), 2, 6, 3, 7);
  const highBack = v128.shuffle<f32>(v128.load(rows, 32), v128.load(rows, 48), 2, 6, 3, 7);
  v128.store(rows, v128.shuffle<i64>(lowFront, lowBack, 0, 2));
  v128.store(rows, v128.shuffle<i64>(lowFront, lowBack, 1, 3), 16);
  v128.store(rows, v128.shuffle<i64>(highFront, highBack, 0, 2), 32);
  v128.store(rows, v128.shuffle<i64>(highFront, highBack, 1, 3), 48);
}

function sumOverSpread(nodes: usize, weights: usize): v128 {
  const near = mulAdd(v128.load(nodes, 16), v128.load(weights, 16), mul(v128.load(nodes), v128.load(weights)));
  const third = mul(v128.load(nodes, 32), v128.load(weights, 32));
  return add(near, mulAdd(v128.load(nodes, 48), v128.load(weights, 48), third));
}
