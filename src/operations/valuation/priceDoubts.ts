import type { LiquidFigures } from "../../../engine/anchoring/liquidFigures";
import { BP } from "../../../engine/units";
import type { ValidRow } from "../../tables";
import type { Doubt } from "../../tables/doubts";

/** The safest bonds have traded about 100 bp under a swap curve. */
const LOWEST_LIKELY_SPREAD = -150 * BP;
const DISTRESSED_SPREAD = 2000 * BP;
/** Close to maturity, the rounding of a price is a large spread but no money. */
const MATERIAL_POINTS = 1;
/** Neither illiquidity nor another issuer's credit makes a bond this much dearer than a risk-free one. */
const MAX_OVER_RISK_FREE = 1.3;

/** Whether the row has a price that only a model can hold against its terms. */
export function hasUnconfirmedPrice({ own }: ValidRow): boolean {
  return own.price !== undefined && own.yield === undefined && own.accrued === undefined;
}

/** For a row whose own figure fixed its liquid price: that figure must imply a credit spread that can be believed. */
export function anchorDoubts(figures: LiquidFigures, liquidPrice: number): Doubt[] {
  const { creditSpread, riskFreePrice } = figures;
  if (Math.abs(liquidPrice - riskFreePrice) < MATERIAL_POINTS) return [];
  const detail = `Its credit spread is ${Math.round(creditSpread / BP)} bp.`;
  if (creditSpread < LOWEST_LIKELY_SPREAD) {
    const cause = "The bond's own figure makes it far dearer than a risk-free bond. Check its coupon and the curve.";
    return [{ cause, detail }];
  }
  if (creditSpread <= DISTRESSED_SPREAD) return [];
  const cause = "The bond's own figure is that of a distressed issuer, for which the model is a poor guide.";
  return [{ cause, detail }];
}

/** For a row valued on a credit curve, beside a price of its own. */
export function ownPriceDoubts(row: ValidRow, { riskFreePrice }: LiquidFigures): Doubt[] {
  const { price = 0 } = row.own;
  if (!hasUnconfirmedPrice(row) || price <= MAX_OVER_RISK_FREE * riskFreePrice) return [];
  return [
    {
      cause: "The list's price is far above that of a risk-free bond with these terms. Check the coupon and the curve.",
      detail: `The list has ${Number(price.toFixed(3))}, and the risk-free price is ${riskFreePrice.toFixed(2)}.`,
    },
  ];
}
