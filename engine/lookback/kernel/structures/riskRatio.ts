// How much M_γ moves for each move of M₀. The bridge needs it to first order in γ, since γ is the small difference
// between two maxima that each grow with their own volatility. Under calls it differs widely from path to path.
import { liveGroups, pathsAt } from "../paths";
import { add, div, field, half, max, min, mul, mulAdd, one, sub, tiny } from "../vector";
import { holdingAt } from "./holding";
import { StructureHeader } from "./layout";
import { creditVolatility, rateVolatility } from "./skew";

/** The regression of H₀ − H_γ on M₀, over the two ends of the step. */
export function reportRiskRatio(records: usize): void {
  const correlation = field(records, StructureHeader.ShockCorrelation);
  const priceRatio = add(field(records, StructureHeader.PriceGap), one());
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    const holding = holdingAt(group);
    const rate = v128.and(rateVolatility(records, holding), holding.alive);
    const credit = v128.and(creditVolatility(records, holding, paths), holding.alive);
    const withRate = mulAdd(credit, correlation, rate);
    const withCredit = mulAdd(rate, correlation, credit);
    const variance = mulAdd(rate, withRate, mul(credit, withCredit));
    const covariance = mulAdd(holding.lossOnRate, withRate, mul(holding.lossOnCredit, withCredit));
    const lostShare = div(add(covariance, holding.lossCovariance), add(add(variance, holding.variance), tiny()));
    // Where M₀ hardly moves the share is rounding error, and does not matter.
    paths.reportedRiskRatio = mul(priceRatio, min(max(sub(one(), lostShare), tiny()), add(one(), half())));
    holding.variance = variance;
    holding.lossCovariance = covariance;
  }
}
