import { streetYieldFromCleanPrice } from "../bonds/yield";
import type { LookbackModel } from "../lookback/problem";
import { flatCreditSpread } from "../models/market";
import { ln } from "../numerics/elementary";
import { BP, DAYS_PER_YEAR } from "../units";
import { dirtyPrice, valueTodayBySpread } from "../valuation/prices";
import { bondProfile } from "../valuation/profile";
import { creditShiftForPrice, type AnchoredBond, type BondInModel } from "./anchor";
import { withoutCreditSpread } from "./creditShift";

/** What describes a bond at its liquid price, whatever the days between sales. */
export interface LiquidFigures {
  /** To maturity. A cash-flow table has none. */
  readonly streetYield?: number;
  /** The flat spread over the risk-free curve that gives the liquid price, with calls and floors allowed for. */
  readonly creditSpread: number;
  /** The clean price at a credit spread of 0. */
  readonly riskFreePrice: number;
  /** In years from settlement. */
  readonly expectedLife: number;
  /** The same if the bond is never called. */
  readonly scheduledLife: number;
  /** In years from settlement: the share of the dirty price that a unit of liquidity spread takes off. */
  readonly duration: number;
  /** In points of price. */
  readonly callValue: number;
}

export function liquidFigures(
  { bond, terms }: AnchoredBond,
  { resolved, model }: BondInModel<LookbackModel>,
): LiquidFigures {
  const price = dirtyPrice(resolved, model);
  const valueAt = valueTodayBySpread(resolved, model);
  // Before any other model is priced, while this one's calls are still at hand.
  const profile = bondProfile(resolved, model);
  const riskFree = withoutCreditSpread(model);
  return {
    ...(bond.kind === "fixed" && { streetYield: streetYieldFromCleanPrice(bond, terms, price - resolved.accrued) }),
    creditSpread: flatCreditSpread(model) ?? creditShiftForPrice(resolved, riskFree, price),
    riskFreePrice: dirtyPrice(resolved, riskFree) - resolved.accrued,
    ...profile,
    scheduledLife: bondProfile({ ...resolved, calls: [] }, model).expectedLife,
    duration: ln(valueAt(-BP) / valueAt(BP)) / (2 * BP) - resolved.settlementDay / DAYS_PER_YEAR,
  };
}
