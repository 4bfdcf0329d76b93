// How the variance of M₀ changes with its level, which the Brownian bridge needs. A call makes it fall sharply as the
// price rises, and a floor makes it rise.
import { liveGroups, Paths, pathsAt } from "../paths";
import { add, average, div, field, integerField, mul, mulAdd, sqrt, tiny } from "../vector";
import { Holding, holdingAt } from "./holding";
import { StructureHeader, StructureStep } from "./layout";

/** −∂H₀ by the shock to the level of rates. */
export function rateVolatility(records: usize, holding: Holding): v128 {
  const withY = mul(holding.onY, field(records, StructureHeader.YOnLevelShock));
  return mulAdd(holding.onX, field(records, StructureHeader.XOnLevelShock), withY);
}

/** −∂H₀ by the shock to the credit spread. */
export function creditVolatility(records: usize, holding: Holding, paths: Paths): v128 {
  const root = sqrt(paths.creditSpread);
  return mul(mul(holding.onCreditSpread, add(root, root)), field(records, StructureHeader.RootSpreadVolatility));
}

/**
 * With gradient g and second derivatives C by shocks of correlation R, the variance gᵀRg changes by 2 vᵀCv / gᵀRg for
 * each unit of M₀, where v = Rg. A step takes the mean of that at its two ends. At a call the value has a kink, which
 * only the step's start can see.
 */
export function reportSkew(records: usize, step: usize, isFirst: bool): void {
  const correlation = field(records, StructureHeader.ShockCorrelation);
  const hasCall = integerField(step, StructureStep.HasCall);
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    const holding = holdingAt(group);
    const rate = rateVolatility(records, holding);
    const credit = creditVolatility(records, holding, paths);
    const withRate = mulAdd(credit, correlation, rate);
    const withCredit = mulAdd(rate, correlation, credit);
    const cross = mul(withCredit, add(holding.crossCurvature, holding.crossCurvature));
    const ofCredit = mul(mul(withCredit, withCredit), holding.creditCurvature);
    const curvature = mulAdd(withRate, mulAdd(withRate, holding.rateCurvature, cross), ofCredit);
    const variance = mulAdd(rate, withRate, mulAdd(credit, withCredit, tiny()));
    const atEnd = v128.and(div(add(curvature, curvature), variance), holding.alive);
    const mean = hasCall ? holding.skew : isFirst ? atEnd : average(holding.skew, atEnd);
    paths.reportedSkew = mul(mean, field(step, StructureStep.Years));
    holding.skew = atEnd;
  }
}
