// What stands against the liquid curve and the days.
import { MIN_BONDS_UNPOOLED } from "../../../engine/calibration/frequencyRange";
import type { LiquidCurve } from "../../../engine/calibration/liquidCurve";
import { median } from "../../../engine/calibration/sampleStatistics";
import { BP } from "../../../engine/units";
import { KEYS } from "../../tables";
import type { Doubt } from "../../tables/doubts";
import { isTooClose } from "./quotedDays";
import type { CurveStep, Steps } from "./steps";
import { counted } from "../../tables/wording";
import { bpInWords } from "./wording";

const FEW_LIQUID_BONDS = 6;
const POOR_LEFT_OUT_ERROR = 15 * BP;
/** The best issuers borrow a little below swaps, and two curves of one market differ by a few basis points. */
const CLEARLY_NEGATIVE = -25 * BP;
/** Spreads below this many of the curve's own errors could be those errors. */
const CLEAR_OF_NOISE = 3;
/** The days understate the discounts once this many quotes lie above the model's range for each that implies days. */
const MANY_ABOVE = 1 / 3;

export function pricesPoorly({ leftOut }: LiquidCurve): boolean {
  return leftOut.meanYieldError > POOR_LEFT_OUT_ERROR;
}

export function curveDoubts({ liquidCurve, liquidAmount, bonds, buckets, sheet }: CurveStep): Doubt[] {
  const { maturities, leftOut, spreads } = liquidCurve;
  const doubts: Doubt[] = [];
  if (maturities.length < FEW_LIQUID_BONDS) {
    const lower =
      bonds.some((bond) => bond.illiquiditySign === "size") && liquidAmount ? ", or lower Liquid amount" : "";
    doubts.push({
      cause: `The liquid curve rests on only ${maturities.length} bonds. Give more liquid bonds${lower}.`,
    });
  }
  if (pricesPoorly(liquidCurve)) {
    const cause =
      `The liquid curve misses bonds that are left out of it by ${bpInWords(leftOut.meanYieldError)} on average. ` +
      (liquidAmount === undefined ? "Give each quote's Amount outstanding, so that small notes stay off it. " : "") +
      "Check the prices, and list bonds of another rank or kind under Exclude.";
    doubts.push({ cause });
  }
  const lowest = Math.min(...spreads.map(({ spread }) => spread));
  if (lowest < CLEARLY_NEGATIVE) {
    const cause = `The liquid curve lies up to ${bpInWords(-lowest)} below the risk-free one. Check that both are of the same day and currency.`;
    doubts.push({ cause });
  }
  const missed = buckets.filter(
    ({ warning }, i) => warning && bonds.some((bond) => bond.bucket === i && bond.class === "Illiquid"),
  );
  if (missed.length > 0 && sheet.market.settings.measureFrom === "Curve") {
    const most = Math.max(...missed.map(({ offset = 0 }) => Math.abs(offset)));
    const cause =
      `The curve misses the liquid bonds in ${counted(missed.length, "maturity bucket")} by up to ${bpInWords(most)}, ` +
      "which can make bonds look illiquid. Add Measure from | Representatives to params.";
    doubts.push({ cause, fixes: [{ key: KEYS.measureFrom.name, value: "Representatives" }] });
  }
  return doubts;
}

/** Only the gravest is given, since each says that the quotes are a weak guide to the days. */
export function daysDoubts({ curve, days: { frequencies, takesShortestDays } }: Steps): Doubt[] {
  const found = frequencies.filter(({ position }) => position === "within");
  const above = frequencies.filter(({ position }) => position === "above").length;
  const below = frequencies.filter(isTooClose).length;
  if (takesShortestDays) {
    const cause = `${below} quotes lie closer to the curve than even the most frequent sales explain, and count at those days. The market is close to liquid: read the spreads as an upper bound.`;
    return [{ cause }];
  }
  if (above > MANY_ABOVE * (found.length + below)) {
    const cause =
      `${counted(above, "illiquid quote is", "illiquid quotes are")} cheaper than even a single sale at maturity explains, and only ${found.length} imply days. ` +
      "The prices may therefore be too high. Check those quotes, and consider an Extra spread.";
    return [{ cause }, ...(found.length < MIN_BONDS_UNPOOLED ? [tooFew(found.length, curve)] : [])];
  }
  if (found.length < MIN_BONDS_UNPOOLED) return [tooFew(found.length, curve)];
  const [spread, noise] = [
    median(found.map(({ marketSpread }) => marketSpread)),
    curve.liquidCurve.leftOut.meanYieldError,
  ];
  if (below > found.length) {
    const cause = `${below} further quotes have spreads below the model's range, so the days are on the high side. Read them as an upper bound.`;
    return [{ cause }];
  }
  if (spread >= CLEAR_OF_NOISE * noise) return [];
  const cause =
    `The illiquid quotes lie only ${bpInWords(spread)} above a curve whose own error is ${bpInWords(noise)}, so the days may reflect noise. ` +
    "Compare them with days from other evidence, such as a purchase price.";
  return [{ cause }];
}

function tooFew(found: number, { sheet, bonds }: CurveStep): Doubt {
  const count =
    found === 0
      ? "No quote implies days between sales: the illiquid quotes are too few to rely on"
      : `Only ${counted(found, "quote implies", "quotes imply")} days between sales, too few to rely on`;
  const representatives = bonds.filter((bond) => bond.class === "Representative").length;
  // Where most quotes are representatives, few are left to be illiquid.
  if (sheet.market.settings.representatives === 1 || 2 * representatives < bonds.length) {
    return { cause: `${count}. Give more of the issuer's illiquid bonds, or choose the days from other evidence.` };
  }
  const fixes = [{ key: KEYS.representatives.name, value: "1" }];
  return {
    cause: `${count}. Give more quotes, set Representatives to 1, or choose the days from other evidence.`,
    fixes,
  };
}
