import type { LiquidFigures } from "../../../engine/anchoring/liquidFigures";
import { BP } from "../../../engine/units";
import type { ValidRow } from "../../tables";
import type { Doubt } from "../../tables/doubts";

/** Under a negative credit spread the discounted price drifts down, and γ gains 0.1 to 0.9 bp for each bp below 0. */
const LOWEST_HARMLESS_SPREAD = -50 * BP;
/** The safest bonds have traded about 100 bp under a swap curve. */
const LOWEST_LIKELY_SPREAD = -150 * BP;
const DISTRESSED_SPREAD = 2000 * BP;
/** Close to maturity, the rounding of a price is a large spread but no money. */
const MATERIAL_POINTS = 0.1;
/** Neither illiquidity nor another issuer's credit makes a bond this much dearer than a risk-free one. */
const OVER_RISK_FREE = { least: 0.03, perYear: 0.025, most: 0.3 };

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
  if (creditSpread < LOWEST_HARMLESS_SPREAD) {
    const cause =
      "The bond yields well under the risk-free curve, which inflates its liquidity spread. " +
      "Check the curve, or use a lower one such as the government's.";
    return [{ cause, detail }];
  }
  if (creditSpread <= DISTRESSED_SPREAD) return [];
  const cause = "The bond's own figure is that of a distressed issuer, for which the model is a poor guide.";
  return [{ cause, detail }];
}

/** For a row valued on a credit curve, beside a price of its own. */
export function ownPriceDoubts(row: ValidRow, { riskFreePrice, expectedLife }: LiquidFigures): Doubt[] {
  const { price = 0 } = row.own;
  const { least, perYear, most } = OVER_RISK_FREE;
  const allowance = Math.min(least + perYear * expectedLife, most);
  if (!hasUnconfirmedPrice(row) || price <= (1 + allowance) * riskFreePrice) return [];
  return [
    {
      cause: "The list's price is far above that of a risk-free bond with these terms. Check the coupon and the curve.",
      detail: `The list has ${Number(price.toFixed(3))}, and the risk-free price is ${riskFreePrice.toFixed(2)}.`,
    },
  ];
}
