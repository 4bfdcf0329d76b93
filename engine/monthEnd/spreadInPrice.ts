import type { ResolvedBond } from "../bonds/terms";
import { NoAnswerError } from "../errors";
import type { LookbackModel } from "../lookback/problem";
import { ln } from "../numerics/elementary";
import { findRoot } from "../numerics/roots";
import { discountFactorOn, valueTodayBySpread } from "../valuation/prices";
import type { SettledBond } from "../valuation/valuation";

const FIRST_BOUND = 0.01;
/** Further out, the discount factor of a long bond leaves the range of numbers. */
const SPREAD_LIMITS = { lowest: -3, highest: 50 };
/** A ten-millionth of a basis point. */
const TOLERANCE = 1e-11;

/** The further continuous discounting z at which the bond's dirty price is `price`: H_z(0), carried to settlement. */
export function spreadAtDirtyPrice(bond: ResolvedBond, model: LookbackModel, price: number): number {
  return spreadAtValue(valueTodayBySpread(bond, model), price * discountFactorOn(model, bond.settlementDay));
}

/** The z at which `valueAt`, which is H_z(0), gives `value`. */
export function spreadAtValue(valueAt: (spread: number) => number, value: number): number {
  const logGap = (spread: number): number => ln(valueAt(spread) / value);
  const direction = Math.sign(logGap(0));
  if (direction === 0) return 0;
  let inner = 0;
  for (let outer = direction * FIRST_BOUND; outer > SPREAD_LIMITS.lowest && outer < SPREAD_LIMITS.highest; outer *= 4) {
    if (direction * logGap(outer) <= 0) return findRoot(logGap, inner, outer, TOLERANCE);
    inner = outer;
  }
  throw new NoAnswerError("No spread gives that price. Give a clean price per 100 nominal.");
}

/** The γ at which the illiquid clean price is `cleanPrice`, beside any calibration spread. It can be negative. */
export function liquiditySpreadInPrice(
  bond: ResolvedBond & SettledBond,
  model: LookbackModel,
  cleanPrice: number,
): number {
  if (model.timingFactor === 0) {
    throw new NoAnswerError("Timing factor is 0, so no liquidity spread reaches the price. Raise it in params.");
  }
  return (
    (spreadAtDirtyPrice(bond, model, cleanPrice + bond.accrued) - (bond.calibrationSpread ?? 0)) / model.timingFactor
  );
}
