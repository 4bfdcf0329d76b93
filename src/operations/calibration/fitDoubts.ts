// Doubts about the liquid curve and the days.
import { MIN_BONDS_UNPOOLED } from "../../../engine/calibration/frequencyRange";
import type { LiquidCurve } from "../../../engine/calibration/liquidCurve";
import { BP } from "../../../engine/units";
import { KEYS } from "../../tables";
import type { Doubt } from "../../tables/doubts";
import { counted, listed } from "../../tables/wording";
import { isTooClose, looksLiquid } from "./quotedDays";
import type { Steps } from "./steps";
import { basisInWords, bpInWords } from "./wording";

const FEW_LIQUID_BONDS = 6;
const POOR_LEFT_OUT_ERROR = 15 * BP;
/** The best issuers borrow a little below swaps, and two curves of one market differ by a few basis points. */
const CLEARLY_NEGATIVE = -25 * BP;
/** Spreads below this many of the curve's own errors could be those errors. */
const CLEAR_OF_NOISE = 2;
/** The days understate the discounts once this many quotes lie above the model's range for each that implies days. */
const MANY_ABOVE = 1 / 3;
const OTHER_EVIDENCE = "Compare the days with your policy, or with those of a purchase price.";

export function pricesPoorly({ leftOut }: LiquidCurve): boolean {
  return leftOut.meanYieldError > POOR_LEFT_OUT_ERROR;
}

export function curveDoubts({ curve, days }: Steps): Doubt[] {
  const { liquidCurve, liquidAmount, bonds, buckets, sheet } = curve;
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
  const usesDays = days.premium.finding !== "none";
  const behindDays = usesDays ? days.tested.quotes.map(({ quoteIndex }) => quoteIndex) : [];
  const unlike = bonds.flatMap((bond, i) =>
    bond.isUnlikeCurve && (bond.makesCurve || behindDays.includes(i)) ? i : [],
  );
  if (unlike.length > 0) {
    const kinds = listed([...new Set(unlike.map((i) => basisInWords(sheet.market.quotes[i].basis)))].sort());
    const cause =
      `The calibration sets ${kinds} (${counted(unlike.length, "quote")}) against ${basisInWords(curve.basis)}, and the gap between the two can pass for a premium. ` +
      "Give each quote both a Bid and an Ask, or give all in the same way.";
    doubts.push({ cause });
  }
  // A miss matters only where it is a good part of the premium.
  const missed = buckets.filter(
    ({ warning, offset = 0 }, i) =>
      warning &&
      CLEAR_OF_NOISE * Math.abs(offset) > days.premium.spread &&
      behindDays.some((index) => bonds[index].bucket === i),
  );
  if (missed.length > 0 && sheet.market.settings.measureFrom === "Curve") {
    const most = Math.max(...missed.map(({ offset = 0 }) => Math.abs(offset)));
    const cause =
      `The curve misses the liquid bonds in ${counted(missed.length, "maturity bucket")} by up to ${bpInWords(most)}, ` +
      "which can make bonds look illiquid.";
    const advice = "Add Measure from | Representatives to params.";
    doubts.push({ cause, advice, fixes: [{ key: KEYS.measureFrom.name, value: "Representatives" }] });
  }
  return doubts;
}

/** Only the gravest is given, since each says that the quotes are a weak guide to the days. */
export function daysDoubts({ curve, days: { premium, tested, takesShortestDays } }: Steps): Doubt[] {
  if (premium.finding === "none") return [];
  const found = tested.quotes.filter(({ position }) => position === "within");
  const above = tested.quotes.filter(({ position }) => position === "above").length;
  const below = tested.quotes.filter(isTooClose).length;
  if (takesShortestDays) {
    const cause = `${below} quotes lie closer to the curve than even the most frequent sales explain, and count at those days. The market is close to liquid: read the spreads as an upper bound.`;
    return [{ cause }];
  }
  const large = found.filter(({ quoteIndex }) => looksLiquid(curve, quoteIndex)).length;
  if (2 * large > found.length) {
    const cause =
      `Of the ${found.length} cheap quotes, ${large} are as large or as traded as the liquid bonds, so their spread may be for a lower rank or other terms. ` +
      "Check them, and give each quote's Seniority.";
    return [{ cause }];
  }
  if (above > MANY_ABOVE * (found.length + below)) {
    const cause =
      `${counted(above, "illiquid quote is", "illiquid quotes are")} cheaper than even a single sale at maturity explains, and only ${found.length} imply days. ` +
      "The prices may therefore be too high. Check those quotes, and consider an Extra spread.";
    return [{ cause }, ...(found.length < MIN_BONDS_UNPOOLED ? [tooFew(found.length)] : [])];
  }
  if (found.length < MIN_BONDS_UNPOOLED) return [tooFew(found.length)];
  if (premium.finding === "suggested") {
    const cause = `${premium.cheap} illiquid quotes are cheap and ${premium.dear} dear, so the premium could be chance, or hold only at some maturities. ${OTHER_EVIDENCE}`;
    return [{ cause }];
  }
  const [{ spread }, noise] = [premium, curve.liquidCurve.leftOut.meanYieldError];
  if (below > found.length) {
    const cause = `${below} further quotes have spreads below the model's range, so the days are on the high side. Read them as an upper bound.`;
    return [{ cause }];
  }
  if (spread >= CLEAR_OF_NOISE * noise) return [];
  const cause =
    `The illiquid quotes lie only ${bpInWords(spread)} above a curve whose own error is ${bpInWords(noise)}, so the days may reflect noise. ` +
    OTHER_EVIDENCE;
  return [{ cause }];
}

function tooFew(found: number): Doubt {
  const count = found === 0 ? "No quote implies" : `Only ${counted(found, "quote implies", "quotes imply")}`;
  return { cause: `${count} days between sales, too few to rely on. ${OTHER_EVIDENCE}` };
}
