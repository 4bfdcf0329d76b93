import type { ClassifiedBond } from "../../../engine/calibration/classify";
import { toThreeFigures } from "../../../engine/calibration/fit";
import type { LiquidCurve } from "../../../engine/calibration/liquidCurve";
import { median } from "../../../engine/calibration/sampleStatistics";
import { zeroRate } from "../../../engine/curves/discountCurve";
import type { Cell } from "../../tables/cells";
import { curveDoubts, daysDoubts, pricesPoorly } from "./fitDoubts";
import { quoteDoubts, type CalibrationDoubt } from "./quoteDoubts";
import type { CurveStep, Steps } from "./steps";
import { counted, listed } from "../../tables/wording";
import { bpInWords, toTwoFigures } from "./wording";

/** What a valuer needs to know of a calibration, in plain words. */
export interface Verdict {
  readonly headline: string;
  /** One short paragraph under each heading. */
  readonly findings: Readonly<Record<"Curve" | "Days" | "Quotes" | "Credit", string>>;
  /** Each makes every row valued under the calibrated params `Check`. */
  readonly doubts: readonly CalibrationDoubt[];
}

interface InputFacts {
  /** Params gave the issuer other credit spreads than the quotes do. */
  readonly replacesSpreads: boolean;
  /** How the history was read. */
  readonly historyNotes: readonly string[];
}

const METHOD_NAMES = { Svensson: "Svensson's curve", Spline: "a spline" };
const SIGN_NAMES = { size: "small", volume: "hardly traded", bidAsk: "widely quoted" };
const VOLATILITY_YEARS = 5;

/** The doubts that the quotes raise. Those of the rate model and the history are in their own blocks. */
export function doubtsOf(steps: Steps): CalibrationDoubt[] {
  const { curve, days } = steps;
  const illiquid = new Set(
    days.frequencies.flatMap(({ position, quoteIndex }) => (position === "within" ? quoteIndex : [])),
  );
  const liquid = curve.bonds.flatMap((bond, i) => (bond.class !== "Excluded" && !bond.illiquiditySign ? i : []));
  return [
    ...quoteDoubts(curve.sheet, new Set([...liquid, ...illiquid]), illiquid),
    ...curveDoubts(curve),
    ...daysDoubts(steps),
  ];
}

export function verdictOf(
  steps: Steps,
  doubts: readonly CalibrationDoubt[],
  { replacesSpreads, historyNotes }: InputFacts,
): Verdict {
  return {
    headline: headlineOf(steps, doubts.length),
    findings: {
      Curve:
        onCurve(steps.curve.liquidCurve) +
        (replacesSpreads ? " It takes the place of the credit spread in params." : ""),
      Days: onDays(steps),
      Quotes: onQuotes(steps.curve),
      Credit: [onCredit(steps), ...historyNotes].join(" "),
    },
    doubts,
  };
}

/** As notes of a params block. Their names are fixed, so that a later calibration's replace them. */
export function verdictRows({ headline, findings }: Verdict): Cell[][] {
  return [
    ["Fit verdict", headline],
    ...Object.entries(findings).map(([subject, text]) => [`Fit verdict on ${subject.toLowerCase()}`, text]),
  ];
}

function headlineOf({ curve, days }: Steps, doubts: number): string {
  if (pricesPoorly(curve.liquidCurve))
    return "Do not rely on this calibration: its liquid curve prices the issuer's bonds poorly.";
  if (!days.ranges.some(({ range }) => range))
    return "The calibration gives a liquid curve, but no days between sales.";
  if (doubts > 0) return `The calibration can be used, with ${counted(doubts, "doubt")} to check.`;
  return "The calibration is sound: nothing in the data stands against it.";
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

function onDays({ days: { frequencies, takesShortestDays } }: Steps): string {
  if (takesShortestDays)
    return "The days are the fewest that the model allows, since the illiquid quotes lie so close to the curve.";
  const found = frequencies.flatMap(({ days, marketSpread }) =>
    typeof days === "number" ? { days, marketSpread } : [],
  );
  const without = frequencies.filter(({ position }) => position !== "within");
  const reasons = countsOf(without, ({ position, marketSpread }) =>
    position === "above"
      ? "too cheap for the model"
      : marketSpread > 0
        ? "too close to the curve"
        : "dearer than the curve",
  );
  const none =
    without.length > 0 ? ` No days follow from ${counted(without.length, "illiquid quote")}: ${reasons}.` : "";
  if (found.length === 0) return `No quote stands behind the days.${none}`;
  const [spread, days] = [median(found.map(({ marketSpread }) => marketSpread)), median(found.map(({ days }) => days))];
  return (
    `${counted(found.length, "illiquid quote stands", "illiquid quotes stand")} behind the days, with a median of ${bpInWords(spread)} over the curve ` +
    `and ${counted(Math.round(days), "day")} between sales.${none}`
  );
}

function onQuotes({ rows, bonds, sheet, liquidAmount }: CurveStep): string {
  const signOf = ({ illiquiditySign }: ClassifiedBond): string =>
    SIGN_NAMES[illiquiditySign ?? "size"] +
    (illiquiditySign === "size"
      ? ` (under ${toThreeFigures(liquidAmount ?? 0).toLocaleString("en-US")} outstanding)`
      : "");
  const notes = bonds.filter((bond) => bond.illiquiditySign && bond.class !== "Excluded");
  const showsLiquidity = sheet.market.quotes.some(
    (quote) => (quote.bidAskWidth ?? quote.volume ?? quote.amountOutstanding) !== undefined,
  );
  const failedAs = new Map(sheet.failed.map(({ place, excludedAs }) => [place, excludedAs ?? "unreadable"]));
  const leftOut = rows.filter(({ exclusion }) => exclusion);
  const reasons = countsOf(leftOut, ({ bond, place }) =>
    bond
      ? bond.fault
        ? "that the model cannot price"
        : "far from the others in yield"
      : (failedAs.get(place) ?? "listed under Exclude"),
  );
  return [
    `There are ${counted(rows.length, "quote")}.`,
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
    [...counts].sort((a, b) => b[1] - a[1] || a[0].localeCompare(b[0])).map(([kind, count]) => `${count} ${kind}`),
  );
}
