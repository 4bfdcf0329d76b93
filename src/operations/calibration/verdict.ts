import type { ClassifiedBond } from "../../../engine/calibration/classify";
import { toThreeFigures } from "../../../engine/calibration/fit";
import type { LiquidCurve } from "../../../engine/calibration/liquidCurve";
import { median } from "../../../engine/calibration/sampleStatistics";
import { zeroRate } from "../../../engine/curves/discountCurve";
import type { Cell } from "../../tables/cells";
import { counted, listed } from "../../tables/wording";
import { curveDoubts, daysDoubts, pricesPoorly } from "./fitDoubts";
import { quoteDoubts, type CalibrationDoubt } from "./quoteDoubts";
import type { CurveStep, Steps } from "./steps";
import { basisInWords, bpInWords, toTwoFigures } from "./wording";

/** What a valuer needs to know of a calibration, in plain words. */
export interface Verdict {
  readonly headline: string;
  /** One short paragraph under each heading. */
  readonly findings: Readonly<Record<"Curve" | "Days" | "Quotes" | "Credit", string>>;
  /** Each makes every row valued under the calibrated params `Check`. */
  readonly doubts: readonly CalibrationDoubt[];
}

const METHOD_NAMES = { Svensson: "Svensson's curve", Spline: "a spline" };
const SIGN_NAMES = { size: "small", volume: "hardly traded", bidAsk: "widely quoted" };
const VOLATILITY_YEARS = 5;

/** The doubts that the quotes raise. Those of the rate model and the history are in their own blocks. */
export function doubtsOf(steps: Steps): CalibrationDoubt[] {
  const { curve, days } = steps;
  const behindDays = days.premium.finding === "none" ? [] : days.tested.quotes;
  const cheap = new Set(behindDays.flatMap(({ position, quoteIndex }) => (position === "within" ? quoteIndex : [])));
  const liquid = curve.bonds.flatMap((bond, i) => (bond.makesCurve ? i : []));
  return [
    ...quoteDoubts(curve.sheet, new Set([...liquid, ...behindDays.map(({ quoteIndex }) => quoteIndex)]), cheap),
    ...curveDoubts(steps),
    ...daysDoubts(steps),
  ];
}

export function verdictOf(steps: Steps, doubts: readonly CalibrationDoubt[], historyNotes: readonly string[]): Verdict {
  return {
    headline: headlineOf(steps, doubts.length) + onSuspects(steps, doubts),
    findings: {
      Curve: onCurve(steps.curve.liquidCurve),
      Days: onDays(steps),
      Quotes: onQuotes(steps.curve),
      Credit: [onCredit(steps), ...historyNotes].join(" "),
    },
    doubts,
  };
}

/** The verdict as notes of a params block. Their names are fixed, so that a later calibration's replace them. */
export function verdictRows({ headline, findings }: Verdict): Cell[][] {
  return [
    ["Fit verdict", headline],
    ...Object.entries(findings).map(([subject, text]) => [`Fit verdict on ${subject.toLowerCase()}`, text]),
  ];
}

function headlineOf({ curve, days }: Steps, doubts: number): string {
  if (pricesPoorly(curve.liquidCurve))
    return "Do not rely on this calibration: its liquid curve prices the issuer's bonds poorly.";
  if (days.premium.finding === "none") {
    const state = doubts > 0 ? `can be used, with ${counted(doubts, "doubt")} to check` : "is sound";
    return `The liquid curve ${state}, and these quotes show no premium for illiquidity.`;
  }
  if (!days.ranges.some(({ range }) => range))
    return "The calibration gives a liquid curve, but no days between sales.";
  if (doubts > 0) return `The calibration can be used, with ${counted(doubts, "doubt")} to check.`;
  return "The calibration is sound: the data give no reason to doubt it.";
}

function onSuspects({ days }: Steps, doubts: readonly CalibrationDoubt[]): string {
  const suspects = doubts.flatMap((doubt) => doubt.suspects ?? []).length;
  return 3 * suspects > days.premium.cheap ? " Calls could explain much of its premium, so settle that first." : "";
}

function onCurve({ method, maturities, leftOut, otherLeftOut }: LiquidCurve): string {
  const other = METHOD_NAMES[method === "Spline" ? "Svensson" : "Spline"];
  const span = `${toTwoFigures(maturities[0])} to ${toTwoFigures(maturities[maturities.length - 1])} years`;
  return (
    `The liquid curve is ${METHOD_NAMES[method]} through ${maturities.length} bonds of ${span}, and its spread is held level outside them. ` +
    `It prices liquid bonds that are left out of it within a median ${toTwoFigures(leftOut.medianPriceError)} per 100, ` +
    `or ${bpInWords(leftOut.meanYieldError)} of yield on average${otherLeftOut ? ` (${other}: ${bpInWords(otherLeftOut.meanYieldError)})` : ""}.`
  );
}

function onDays({ curve, days: { premium, tested, byAge, takesShortestDays } }: Steps): string {
  const { cheap, dear, spread, finding } = premium;
  const evidence =
    cheap + dear === 0
      ? "No quote is small, hardly traded, widely quoted or far from the curve."
      : `Of ${counted(cheap + dear, "quote")} that may be illiquid, ${cheap} ${cheap === 1 ? "is" : "are"} cheaper than the curve and ${dear} dearer. ` +
        `Their median spread is ${bpInWords(spread)}, and the curve's own error ${bpInWords(curve.liquidCurve.leftOut.meanYieldError)}.`;
  if (finding === "none") {
    return `${evidence} That shows no premium, as is usual. Use the liquid curve, and set the days between sales by a policy, or calibrate to a purchase price.`;
  }
  if (takesShortestDays)
    return `${evidence} That is less than even a daily sale costs, so the days are the fewest that the model allows.`;
  const days = Math.round(median(tested.quotes.map(({ nearestDays }) => nearestDays)));
  const above = tested.quotes.filter(({ position }) => position === "above").length;
  return [
    `${evidence} They imply a median of ${counted(days, "day")} between sales.`,
    above > 0 && `${counted(above, "quote is", "quotes are")} cheaper than even a single sale at maturity explains.`,
    byAge &&
      `The ${byAge.recent.quotes.length} that were issued in the past year lie ${bpInWords(byAge.recent.spread)} over the curve, and the older ones ${bpInWords(byAge.seasoned.spread)}, so a bond takes the median of its own age.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function onQuotes({ rows, bonds, sheet, liquidAmount, basis }: CurveStep): string {
  const signOf = ({ illiquiditySign }: ClassifiedBond): string =>
    SIGN_NAMES[illiquiditySign ?? "size"] +
    (illiquiditySign === "size"
      ? ` (Amount outstanding under ${toThreeFigures(liquidAmount ?? 0).toLocaleString("en-US")})`
      : "");
  const notes = bonds.filter((bond) => bond.illiquiditySign && bond.class !== "Excluded");
  const showsLiquidity = sheet.market.quotes.some(
    (quote) => (quote.bidAskWidth ?? quote.volume ?? quote.amountOutstanding) !== undefined,
  );
  const leftOut = rows.filter(({ exclusion }) => exclusion);
  const reasons = countsOf(leftOut, ({ leftOutAs = "" }) => leftOutAs);
  const unlike = bonds.filter((bond) => bond.isUnlikeCurve && !bond.makesCurve && bond.class !== "Excluded");
  return [
    `There are ${counted(rows.length, "quote")}${sheet.rank ? `, and the ${sheet.rank} ones are used` : ""}.`,
    unlike.length > 0 &&
      `The curve is made of ${basisInWords(basis)}, so it leaves out ${counted(unlike.length, "quote that is", "quotes that are")} priced in another way.`,
    notes.length > 0 && `Kept off the curve as not liquid: ${countsOf(notes, signOf)}.`,
    leftOut.length > 0 && `Left out altogether: ${reasons}.`,
    !showsLiquidity && "They give no Bid and Ask, Volume or Amount outstanding, so nothing shows which are liquid.",
  ]
    .filter(Boolean)
    .join(" ");
}

function onCredit({ history, credit: { model, levels } }: Steps): string {
  const { cir, spreadCurve } = model.credit;
  const level = spreadCurve ? zeroRate(spreadCurve, VOLATILITY_YEARS) : 0;
  const source = history ? `from ${counted(history.residuals.length, "move")} of the history` : "from params";
  const reversion = {
    params: "from params",
    fit: "fitted to the curve",
    usual: "the usual value, since the curve does not determine it",
  };
  return (
    `The ${VOLATILITY_YEARS}-year credit spread is ${bpInWords(level)}, and moves by ${bpInWords(cir.sigma * Math.sqrt(Math.max(0, level)))} a year (${source}). ` +
    `Its reversion is ${toTwoFigures(cir.kappa)} (${reversion[levels]}).`
  );
}

/** As in "3 small and 1 hardly traded", the most frequent first. */
function countsOf<Item>(items: readonly Item[], kindOf: (item: Item) => string): string {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(kindOf(item), (counts.get(kindOf(item)) ?? 0) + 1);
  return listed(
    [...counts].sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1)).map(([kind, count]) => `${count} ${kind}`),
  );
}
