// A bond without calls: each payment still owed, in closed form.
import { expm1NearZero } from "../elementary";
import { liveGroups, pathsAt } from "../paths";
import { add, constant, field, half, integerField, max, min, mul, mulAdd, one, quartic, sub, zero } from "../vector";
import { div, tiny } from "../vector";
import { discountedZero, holdingAt, logGrowth } from "./holding";
import { Due, StructureHeader, StructureStep } from "./layout";
import { creditVolatility, rateVolatility } from "./skew";

// The time value of an option on a standard normal, z from the money, is φ(z) − z N(−z). It is the eighth power of this
// quartic to 2e-5, fitted up to z = 4.5, and the quartic's derivative times −8 gives N(−z) to 6e-4 in the same way.
const TIME_VALUE = memory.data<f32>([0.8914786178, -0.139506559, -0.0215520511, 0.0020631608, 0.0005050046]);
const TAIL = memory.data<f32>([1.116052472, 0.3448328182, -0.0495158597, -0.0161601458, 0]);
const FURTHEST = memory.data<f32>([4.5]);

/**
 * G's deviation is about 0.01, and at that size Black's formula is the normal one at the volatility half-way between G
 * and the strike, to a part in 10⁷ of the nominal.
 */
export function revalueFloater(records: usize, step: usize): void {
  const first = records + 4 * integerField(step, StructureStep.Start);
  const end = first + 4 * Due.Size * integerField(step, StructureStep.Count);
  for (let group = 0; group < liveGroups; group++) {
    const holding = holdingAt(group);
    holding.owed = holding.loss = holding.lossSlope = zero();
    holding.onX = holding.onY = holding.onCreditSpread = holding.rateCurvature = zero();
  }
  for (let due = first; due < end; due += 4 * Due.Size) addPayment(due);
  addCurvatureOfZero(records);
}

function addPayment(due: usize): void {
  const hasFloor = integerField(due, Due.HasFloor);
  const hasCap = integerField(due, Due.HasCap);
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    const holding = holdingAt(group);
    const logOfGrowth = logGrowth(paths, due);
    // Even a year at 100 % has a log growth under 0.7.
    const free = expm1NearZero(logOfGrowth);
    let interest = free;
    let chanceFree = one();
    let gamma = zero();
    if (hasFloor) {
      const above = mul(sub(logOfGrowth, field(due, Due.LogFloor)), field(due, Due.PerDeviation));
      interest = add(max(free, field(due, Due.Floor)), timeValue(due, above, free, field(due, Due.Floor)));
      chanceFree = chanceAbove(above);
      gamma = density(above);
    }
    if (hasCap) {
      const above = mul(sub(logOfGrowth, field(due, Due.LogCap)), field(due, Due.PerDeviation));
      const intrinsic = max(sub(free, field(due, Due.Cap)), zero());
      interest = sub(interest, add(intrinsic, timeValue(due, above, free, field(due, Due.Cap))));
      chanceFree = sub(chanceFree, chanceAbove(above));
      gamma = sub(gamma, density(above));
    }
    const unit = discountedZero(paths, due);
    const worth = mul(unit, mulAdd(interest, field(due, Due.Nominal), field(due, Due.Base)));
    const delta = mul(mul(unit, field(due, Due.Nominal)), mulAdd(free, chanceFree, chanceFree));
    if (hasFloor | hasCap) {
      const curvature = mul(mul(unit, field(due, Due.Nominal)), mul(gamma, field(due, Due.VarianceOverDeviation)));
      holding.rateCurvature = add(holding.rateCurvature, curvature);
    }
    holding.owed = add(holding.owed, worth);
    holding.loss = mulAdd(worth, field(due, Due.Loss), holding.loss);
    holding.lossSlope = mulAdd(worth, field(due, Due.LossSlope), holding.lossSlope);
    holding.onX = sub(mulAdd(worth, field(due, Due.OnX), holding.onX), mul(delta, field(due, Due.GrowthOnX)));
    holding.onY = sub(mulAdd(worth, field(due, Due.OnY), holding.onY), mul(delta, field(due, Due.GrowthOnY)));
    holding.onCreditSpread = mulAdd(worth, field(due, Due.OnCreditSpread), holding.onCreditSpread);
  }
}

/** Beside its options, a floater curves about as a zero with the same exposures does. */
function addCurvatureOfZero(records: usize): void {
  const volatility = field(records, StructureHeader.RootSpreadVolatility);
  for (let group = 0; group < liveGroups; group++) {
    const holding = holdingAt(group);
    const rate = rateVolatility(records, holding);
    const credit = creditVolatility(records, holding, pathsAt(group));
    const perValue = div(one(), max(holding.owed, tiny()));
    const ofSquare = mul(mul(volatility, volatility), add(holding.onCreditSpread, holding.onCreditSpread));
    holding.rateCurvature = mulAdd(mul(rate, rate), perValue, holding.rateCurvature);
    holding.crossCurvature = mul(mul(rate, credit), perValue);
    holding.creditCurvature = sub(mul(mul(credit, credit), perValue), ofSquare);
  }
}

function distance(above: v128): v128 {
  return min(f32x4.abs(above), constant(FURTHEST));
}

function timeValue(due: usize, above: v128, free: v128, strike: v128): v128 {
  return mul(standardTimeValue(above), mul(mulAdd(add(free, strike), half(), one()), field(due, Due.Deviation)));
}

function standardTimeValue(above: v128): v128 {
  const root = quartic(distance(above), TIME_VALUE);
  const fourth = mul(mul(root, root), mul(root, root));
  return mul(fourth, fourth);
}

function tailBeyond(above: v128): v128 {
  const root = quartic(distance(above), TIME_VALUE);
  const square = mul(root, root);
  return mul(mul(mul(square, square), mul(square, root)), quartic(distance(above), TAIL));
}

function density(above: v128): v128 {
  return mulAdd(distance(above), tailBeyond(above), standardTimeValue(above));
}

function chanceAbove(above: v128): v128 {
  const tail = tailBeyond(above);
  return v128.bitselect(tail, sub(one(), tail), i32x4.shr_s(above, 31));
}
