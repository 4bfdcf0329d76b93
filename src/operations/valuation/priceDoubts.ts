// Doubts that need the valuation: the model is a poor guide to the bond, or its own price or spread is implausible.
import type { LiquidFigures } from "../../../engine/anchoring/liquidFigures";
import { exp, ln } from "../../../engine/numerics/elementary";
import { BP, DAYS_PER_YEAR } from "../../../engine/units";
import { illiquidSpread } from "../../../engine/valuation/valuation";
import type { JobValuation, SectionModel } from "../../compute/bondJobs";
import type { ValidRow } from "../../tables";
import type { Doubt } from "../../tables/doubts";
import { counted } from "../../tables/wording";
import type { RowJob } from "../calls/rowModels";

/** A row as the model valued it. */
export interface ModelledRow extends RowJob<SectionModel> {
  readonly row: ValidRow;
  readonly probingDays: number;
  readonly value: JobValuation;
}

/** Under a negative credit spread the discounted price drifts down, and γ gains 0.1 to 0.9 bp for each bp below 0. */
const LOWEST_HARMLESS_SPREAD = -50 * BP;
/** The safest bonds have traded about 100 bp under a swap curve. */
const LOWEST_LIKELY_SPREAD = -150 * BP;
const DISTRESSED_SPREAD = 2000 * BP;
/** Defaults a year. At the usual Recovery of 0.4 it is the same limit. */
const HIGHEST_INTENSITY = 1 / 3;
/** A spread that is given exactly at a limit must not cross it when it is recomputed from its price. */
const ROUNDING = 1e-8;
/** Close to maturity, the rounding of a price is a large spread but no money. */
const MATERIAL_POINTS = 0.1;
/** A price on another day or from another source can be this share above the model's, however short the bond. */
const PRICE_ALLOWANCE = 0.03;
/** In points. A smaller gap can be the simulation's noise, after a purchase at the liquid price. */
const LEAST_NEGATIVE_ADJUSTMENT = 0.05;
/** A rough figure within this factor of a limit calls for the exact one. */
const ROUGHNESS = 1.5;

/** Whether `modelDoubts` could find any. Its figures cost several prices, and most rows are far from every limit. */
export function mayBeInDoubt(modelled: ModelledRow): boolean {
  const { row, input, shared, value } = modelled;
  const spread = ROUGHNESS * (value.zeroCreditSpread ?? 0);
  if (spread < LOWEST_HARMLESS_SPREAD || spread > DISTRESSED_SPREAD || intensityOf(spread, shared) > HIGHEST_INTENSITY)
    return true;
  if (!input.anchor && (row.own.price ?? 0) > value.liquidCleanPrice * (1 + PRICE_ALLOWANCE)) return true;
  const firstCall = row.bond.kind === "fixed" ? row.bond.calls?.[0] : undefined;
  if (!firstCall || firstCall.date - input.terms.valuationDate > ROUGHNESS * firstWaitOf(modelled)) return false;
  const discount = ln((value.liquidCleanPrice + value.accrued) / (value.illiquidCleanPrice + value.accrued));
  const duration = discount / illiquidSpread(input, shared, value.spread);
  return !(duration * DAYS_PER_YEAR > ROUGHNESS * firstWaitOf(modelled));
}

export function modelDoubts(modelled: ModelledRow, figures: LiquidFigures): Doubt[] {
  const { row, input, value } = modelled;
  const isRounding = input.anchor && Math.abs(value.liquidCleanPrice - figures.riskFreePrice) < MATERIAL_POINTS;
  return [
    isRounding ? undefined : creditDoubt(modelled, figures.creditSpread),
    input.anchor ? undefined : ownPriceDoubt(row, figures),
    earlyCallDoubt(modelled, figures),
  ].filter((doubt) => doubt !== undefined);
}

/** A negative Calibration spread can outweigh γ. In a total, that gain then hides the other holdings' adjustments. */
export function negativeAdjustmentDoubts(
  { liquidCleanPrice, illiquidCleanPrice }: JobValuation,
  calibrationSpread = 0,
): Doubt[] {
  const premium = illiquidCleanPrice - liquidCleanPrice;
  if (calibrationSpread >= 0 || premium < LEAST_NEGATIVE_ADJUSTMENT) return [];
  return [
    {
      field: "Calibration spread",
      cause: "The Calibration spread puts the illiquid price above the liquid one, so the Adjustment is negative.",
      advice: "Check the curve and the credit spread of the purchase.",
      detail: `It is ${premium.toFixed(2)} points above.`,
    },
  ];
}

/** One rule, whether the spread comes from the row's own figure or from params. */
export function creditDoubt({ input, shared }: RowJob<SectionModel>, creditSpread: number): Doubt | undefined {
  const detail = `Its credit spread is ${Math.round(creditSpread / BP)} bp.`;
  if (creditSpread < LOWEST_LIKELY_SPREAD - ROUNDING) {
    const [source, advice] = input.anchor
      ? ["The bond's own figure makes it", "Check its coupon and the curve."]
      : ["The credit spread in params makes the bond", "Check its sign and unit."];
    return { cause: `${source} far dearer than a risk-free bond.`, advice, detail };
  }
  if (creditSpread < LOWEST_HARMLESS_SPREAD - ROUNDING) {
    const cause = "The bond yields well under the risk-free curve, which inflates its liquidity spread.";
    return { cause, advice: "Check the curve, or use a lower one such as the government's.", detail };
  }
  if (creditSpread > DISTRESSED_SPREAD + ROUNDING) {
    const source = input.anchor ? "The bond's own figure" : "The credit spread in params";
    return { cause: `${source} suggests a distressed issuer, for which the model is a poor guide.`, detail };
  }
  const intensity = intensityOf(creditSpread - ROUNDING, shared);
  if (intensity <= HIGHEST_INTENSITY) return undefined;
  return {
    field: "Recovery",
    cause:
      "At this Recovery the credit spread implies more than one default in three years, which inflates the liquidity spread.",
    advice: "Check Recovery.",
    detail: `${detail} At a Recovery of ${shared.credit.recovery}, that is ${intensity.toFixed(2)} defaults a year.`,
  };
}

/** Cases 1 and 2 have no default. */
function intensityOf(creditSpread: number, { modelCase, credit }: SectionModel): number {
  return modelCase >= 3 ? creditSpread / (1 - credit.recovery) : 0;
}

/** In days. */
function firstWaitOf({ input, probingDays }: ModelledRow): number {
  return Math.max(probingDays, input.firstSaleDay ?? 0);
}

function earlyCallDoubt(modelled: ModelledRow, { expectedLife, scheduledLife }: LiquidFigures): Doubt | undefined {
  const wait = firstWaitOf(modelled) / DAYS_PER_YEAR;
  if (expectedLife >= wait || scheduledLife < wait) return undefined;
  return {
    cause:
      "The bond is likely to be called before it can be sold, so its spread is a small discount over a very short life. " +
      "Read its price, and not its spread.",
    detail: `Its expected life is ${counted(Math.round(expectedLife * DAYS_PER_YEAR), "day")}.`,
  };
}

/**
 * For a row valued on a credit curve, beside a price of its own. A matching yield or accrued interest does not settle it,
 * since those of an inflation-linked bond match too.
 */
function ownPriceDoubt(row: ValidRow, { riskFreePrice, duration }: LiquidFigures): Doubt | undefined {
  const { price = 0 } = row.own;
  if (price <= riskFreePrice * Math.max(1 + PRICE_ALLOWANCE, exp(-LOWEST_LIKELY_SPREAD * duration))) return undefined;
  return {
    cause: "The list's price is far above that of a risk-free bond with these terms.",
    advice: "Check the coupon and the curve, and whether the bond is linked to inflation.",
    detail: `The list has ${Number(price.toFixed(3))}, and the risk-free price is ${riskFreePrice.toFixed(2)}.`,
  };
}
