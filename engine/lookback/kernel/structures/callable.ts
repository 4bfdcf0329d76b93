// A bond with calls: its value and duration are looked up in the tables of the backward induction. The interpolant's
// gradient gives the exposures.
import { expm1 } from "../elementary";
import { liveGroups } from "../paths";
import { div, field, half, integerField, mul, mulAdd, sub } from "../vector";
import { holdingAt } from "./holding";
import {
  DERIVATIVES,
  locatePaths,
  Lookup,
  LOOKUPS,
  SECOND_DERIVATIVES,
  sumOverLevel,
  sumOverRates,
} from "./interpolation";
import { sumOverSpread, transpose } from "./interpolation";
import { StructureHeader, StructureStep, TableAxis } from "./layout";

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
    // readLossExposures makes these the exposures of the loss.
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
  for (let group = 0; group < liveGroups; group++) {
    const lookup = LOOKUPS + group * Lookup.Size;
    transpose(lookup + Lookup.Durations);
    v128.store(lookup + Lookup.Duration, sumOverSpread(lookup + Lookup.Durations, lookup + Lookup.SpreadWeights));
  }
  for (let group = 0; group < liveGroups; group++) {
    const lookup = LOOKUPS + group * Lookup.Size;
    const holding = holdingAt(group);
    const duration = v128.load(lookup + Lookup.Duration);
    const lostShare = f32x4.neg(expm1(f32x4.neg(mul(duration, field(records, StructureHeader.LiquiditySpread)))));
    const loss = mul(holding.owed, lostShare);
    const kept = sub(holding.owed, loss);
    holding.loss = loss;
    holding.lossSlope = mul(kept, duration);
    v128.store(lookup + Lookup.LostShare, lostShare);
    v128.store(lookup + Lookup.Kept, kept);
  }
}

/** H_γ = H₀ e^(−γD), and a move that makes a call less likely lengthens D. Only a bridge needs this. */
export function readLossExposures(records: usize): void {
  for (let group = 0; group < liveGroups; group++) {
    const lookup = LOOKUPS + group * Lookup.Size;
    const weights = lookup + Lookup.SpreadWeights;
    const holding = holdingAt(group);
    const lostShare = v128.load(lookup + Lookup.LostShare);
    const lossPerYear = mul(v128.load(lookup + Lookup.Kept), field(records, StructureHeader.LiquiditySpread));
    transpose(lookup + Lookup.DurationByLevel);
    const longerByLevel = mul(sumOverSpread(lookup + Lookup.DurationByLevel, weights), lossPerYear);
    const longerByRoot = mul(sumOverSpread(lookup + Lookup.Durations, weights + DERIVATIVES), lossPerYear);
    const nearZero = div(v128.load(lookup + Lookup.Root), v128.load(lookup + Lookup.RootForDerivative));
    const rootShock = mul(field(records, StructureHeader.RootSpreadVolatility), nearZero);
    const onLevel = sub(mul(holding.lossOnRate, lostShare), longerByLevel);
    holding.lossOnRate = mul(onLevel, field(records, StructureHeader.LevelVolatility));
    holding.lossOnCredit = mul(sub(mul(holding.lossOnCredit, lostShare), longerByRoot), rootShock);
  }
}
