// A bond with calls: its value and duration are looked up in the tables of the backward induction, by cubic
// interpolation along each axis. The interpolant's gradient gives the exposures.
import { expm1 } from "../elementary";
import { GROUPS, pathsAt } from "../paths";
import { add, constant, div, field, half, integerField, max, min, mul, mulAdd, one, sqrt, sub } from "../vector";
import { tiny, zero } from "../vector";
import { holdingAt } from "./holding";
import { StructureHeader, StructureStep, TableAxis } from "./layout";

// For each axis, twelve vectors: the weights of four nodes in the value, then in two derivatives. Each lane is a path.
const LEVEL_WEIGHTS = memory.data(192, 16);
const SLOPE_WEIGHTS = memory.data(192, 16);
const SPREAD_WEIGHTS = memory.data(192, 16);
const DERIVATIVES = 64;
const SECOND_DERIVATIVES = 128;
/** Where each path's nodes begin, in words. */
const CORNERS = memory.data(16, 16);
// For each path, a vector over four nodes of √s: the value, its derivatives by the level and slope, and the duration
// with its derivative by the level
const VALUES = memory.data(64, 16);
const BY_LEVEL = memory.data(64, 16);
const BY_LEVEL_TWICE = memory.data(64, 16);
const BY_SLOPE = memory.data(64, 16);
const DURATIONS = memory.data(64, 16);
const DURATION_BY_LEVEL = memory.data(64, 16);

const SIXTH = memory.data<f32>([1.0 / 6]);

export function revalueCallable(records: usize, step: usize): void {
  const level = step + 4 * StructureStep.Level;
  const slope = step + 4 * StructureStep.Slope;
  const rootSpread = step + 4 * StructureStep.RootSpread;
  const table = records + 4 * integerField(step, StructureStep.Start);
  const hasSlope = integerField(slope, TableAxis.Stride) > 0;
  for (let group = 0; group < GROUPS; group++) {
    const paths = pathsAt(group);
    const holding = holdingAt(group);
    if (!v128.any_true(holding.alive)) continue;
    // At s = 0 the derivative by √s says nothing of that by s, so it is taken half a spacing away.
    const root = sqrt(paths.creditSpread);
    const rootForDerivative = max(root, div(half(), add(field(rootSpread, TableAxis.PerSpacing), tiny())));
    const atLevel = mulAdd(paths.x, field(level, TableAxis.OnX), mul(paths.y, field(level, TableAxis.OnY)));
    let corners = add(
      locate(level, atLevel, atLevel, LEVEL_WEIGHTS),
      locate(rootSpread, root, rootForDerivative, SPREAD_WEIGHTS),
    );
    if (hasSlope) {
      const atSlope = mulAdd(paths.x, field(slope, TableAxis.OnX), mul(paths.y, field(slope, TableAxis.OnY)));
      corners = add(corners, locate(slope, atSlope, atSlope, SLOPE_WEIGHTS));
    }
    v128.store(CORNERS, i32x4.trunc_sat_f32x4_s(corners));
    sumOverRates(table, step, hasSlope);

    const discount = mul(holding.discount, field(records, StructureHeader.TableScale));
    const owed = mul(sumOverSpread(VALUES, SPREAD_WEIGHTS), discount);
    const duration = sumOverSpread(DURATIONS, SPREAD_WEIGHTS);
    const liquiditySpread = field(records, StructureHeader.LiquiditySpread);
    const lostShare = f32x4.neg(expm1(f32x4.neg(mul(duration, liquiditySpread))));
    const kept = sub(owed, mul(owed, lostShare));
    holding.owed = owed;
    holding.loss = mul(owed, lostShare);
    holding.lossSlope = mul(kept, duration);

    const fall = f32x4.neg(discount);
    const onLevel = mul(sumOverSpread(BY_LEVEL, SPREAD_WEIGHTS), fall);
    const onSlope = hasSlope ? mul(sumOverSpread(BY_SLOPE, SPREAD_WEIGHTS), fall) : zero();
    holding.onX = mulAdd(onLevel, field(level, TableAxis.OnX), mul(onSlope, field(slope, TableAxis.OnX)));
    holding.onY = mulAdd(onLevel, field(level, TableAxis.OnY), mul(onSlope, field(slope, TableAxis.OnY)));
    const onRoot = mul(sumOverSpread(VALUES, SPREAD_WEIGHTS + DERIVATIVES), fall);
    holding.onCreditSpread = div(mul(onRoot, half()), rootForDerivative);

    const levelShock = field(records, StructureHeader.LevelVolatility);
    const rootShock = field(records, StructureHeader.RootSpreadVolatility);
    // H_γ = H₀ e^(−γD), and a move that makes a call less likely lengthens D.
    const lossPerYear = mul(kept, liquiditySpread);
    const longerByLevel = mul(sumOverSpread(DURATION_BY_LEVEL, SPREAD_WEIGHTS), lossPerYear);
    const longerByRoot = mul(sumOverSpread(DURATIONS, SPREAD_WEIGHTS + DERIVATIVES), lossPerYear);
    holding.lossOnRate = mul(sub(mul(onLevel, lostShare), longerByLevel), levelShock);
    holding.lossOnCredit = mul(sub(mul(onRoot, lostShare), longerByRoot), mul(rootShock, div(root, rootForDerivative)));

    const byLevelTwice = mul(sumOverSpread(BY_LEVEL_TWICE, SPREAD_WEIGHTS), discount);
    const byBoth = mul(sumOverSpread(BY_LEVEL, SPREAD_WEIGHTS + DERIVATIVES), discount);
    const byRootTwice = mul(sumOverSpread(VALUES, SPREAD_WEIGHTS + SECOND_DERIVATIVES), discount);
    holding.rateCurvature = mul(byLevelTwice, mul(levelShock, levelShock));
    holding.crossCurvature = mul(byBoth, mul(levelShock, rootShock));
    holding.creditCurvature = mul(byRootTwice, mul(rootShock, rootShock));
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
  return mul(cell, f32x4.convert_i32x4_s(field(axis, TableAxis.Stride)));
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
function sumOverRates(table: usize, step: usize, hasSlope: bool): void {
  const levelStride = 4 * integerField(step + 4 * StructureStep.Level, TableAxis.Stride);
  const slopeStride = 4 * integerField(step + 4 * StructureStep.Slope, TableAxis.Stride);
  const toDurations = 4 * integerField(step, StructureStep.Count);
  const slopeBytes: usize = hasSlope ? 64 : 16;
  for (let lane: usize = 0; lane < 16; lane += 4) {
    let row = table + 4 * load<i32>(CORNERS + lane);
    let value = zero();
    let byLevel = zero();
    let byLevelTwice = zero();
    let bySlope = zero();
    let duration = zero();
    let durationByLevel = zero();
    for (let node: usize = 0; node < slopeBytes; node += 16, row += slopeStride) {
      const weight = hasSlope ? constant(SLOPE_WEIGHTS + node + lane) : one();
      const alongLevel = sumOfRows(row, levelStride, LEVEL_WEIGHTS + lane);
      value = mulAdd(alongLevel, weight, value);
      bySlope = mulAdd(alongLevel, constant(SLOPE_WEIGHTS + DERIVATIVES + node + lane), bySlope);
      byLevel = mulAdd(sumOfRows(row, levelStride, LEVEL_WEIGHTS + DERIVATIVES + lane), weight, byLevel);
      byLevelTwice = mulAdd(
        sumOfRows(row, levelStride, LEVEL_WEIGHTS + SECOND_DERIVATIVES + lane),
        weight,
        byLevelTwice,
      );
      duration = mulAdd(sumOfRows(row + toDurations, levelStride, LEVEL_WEIGHTS + lane), weight, duration);
      durationByLevel = mulAdd(
        sumOfRows(row + toDurations, levelStride, LEVEL_WEIGHTS + DERIVATIVES + lane),
        weight,
        durationByLevel,
      );
    }
    v128.store(VALUES + 4 * lane, value);
    v128.store(BY_LEVEL + 4 * lane, byLevel);
    v128.store(BY_LEVEL_TWICE + 4 * lane, byLevelTwice);
    v128.store(BY_SLOPE + 4 * lane, bySlope);
    v128.store(DURATIONS + 4 * lane, duration);
    v128.store(DURATION_BY_LEVEL + 4 * lane, durationByLevel);
  }
}

function sumOfRows(row: usize, stride: usize, weights: usize): v128 {
  const near = mulAdd(v128.load(row), constant(weights), mul(v128.load(row + stride), constant(weights + 16)));
  const third = mul(v128.load(row + 2 * stride), constant(weights + 32));
  return add(near, mulAdd(v128.load(row + 3 * stride), constant(weights + 48), third));
}

/** Transposes four paths' vectors, so that each lane is a path again, and sums over the nodes. */
function sumOverSpread(rows: usize, weights: usize): v128 {
  const lowFront = v128.shuffle<f32>(v128.load(rows), v128.load(rows, 16), 0, 4, 1, 5);
  const lowBack = v128.shuffle<f32>(v128.load(rows, 32), v128.load(rows, 48), 0, 4, 1, 5);
  const highFront = v128.shuffle<f32>(v128.load(rows), v128.load(rows, 16), 2, 6, 3, 7);
  const highBack = v128.shuffle<f32>(v128.load(rows, 32), v128.load(rows, 48), 2, 6, 3, 7);
  const first = mul(v128.shuffle<i64>(lowFront, lowBack, 0, 2), v128.load(weights));
  const second = mulAdd(v128.shuffle<i64>(lowFront, lowBack, 1, 3), v128.load(weights, 16), first);
  const third = mul(v128.shuffle<i64>(highFront, highBack, 0, 2), v128.load(weights, 32));
  return add(second, mulAdd(v128.shuffle<i64>(highFront, highBack, 1, 3), v128.load(weights, 48), third));
}
