// Doubts about the price of one bond, which can arise in a calibration that is sound as a whole.
import { logMaturity } from "../../../engine/calibration/quotes";
import { median } from "../../../engine/calibration/sampleStatistics";
import { BP } from "../../../engine/units";
import type { Doubt } from "../../tables/doubts";
import { SENIOR } from "../../tables/market/ranks";
import type { Params } from "../../tables/params/params";
import type { RowLabels } from "../../tables/params/sectionFinder";
import { show } from "../../tables/parse/text";
import type { Age, QuotedDays } from "./quotedDays";
import type { CurveStep } from "./steps";
import { bpInWords, toTwoFigures } from "./wording";

/** Days are carried to a bond that is up to this many times shorter or longer than the quotes that imply them. */
const REACH = 2;
const NEIGHBOURS = 6;
/** Neighbours lie too far apart when their gap exceeds all of these: a floor, and multiples of the curve's errors. */
const WIDE_GAP = { least: 25 * BP, medianMisses: 8, leftOutErrors: 3 };

export function liquidPriceDoubts({ bonds, liquidCurve, sheet }: CurveStep, years: number, rank?: string): Doubt[] {
  const { maturities, leftOut } = liquidCurve;
  const [first, last] = [maturities[0], maturities[maturities.length - 1]];
  const distance = (other: { years: number }): number => Math.abs(logMaturity(other.years) - logMaturity(years));
  const misses = bonds
    .filter(({ makesCurve }) => makesCurve)
    .sort((a, b) => distance(a) - distance(b) || a.marketSpread - b.marketSpread)
    .map(({ marketSpread }) => marketSpread);
  const gap = Math.max(...misses.slice(0, NEIGHBOURS)) - Math.min(...misses.slice(0, NEIGHBOURS));
  const usualGap = Math.max(
    WIDE_GAP.least,
    WIDE_GAP.medianMisses * median(misses.map(Math.abs)),
    WIDE_GAP.leftOutErrors * leftOut.meanYieldError,
  );
  const causes = [
    (years < first || years > last) &&
      `The liquid curve rests on bonds of ${toTwoFigures(first)} to ${toTwoFigures(last)} years, so this price is extrapolated. Check the liquid price against another source.`,
    gap > usualGap &&
      `The liquid bonds of about this maturity lie up to ${bpInWords(gap)} apart. Give each quote's Seniority, or list those of another rank or kind under Exclude.`,
    rank &&
      rank !== SENIOR &&
      !sheet.rank &&
      `The bond is ${show(rank)}, and the quotes do not give their rank. Give their Seniority.`,
    !rank &&
      (sheet.rank ?? SENIOR) !== SENIOR &&
      `The bond gives no rank, and is valued on ${sheet.rank} quotes. Give its Seniority.`,
  ];
  return causes.flatMap((cause) => (cause ? { cause } : []));
}

export function reachDoubts(quotes: readonly { readonly years: number }[], years: number): Doubt[] {
  const maturities = quotes.map((quote) => quote.years);
  const [first, last] = [Math.min(...maturities), Math.max(...maturities)];
  if (years >= first / REACH && years <= last * REACH) return [];
  const cause = `The days come from quotes of ${toTwoFigures(first)} to ${toTwoFigures(last)} years. Judge whether this bond would trade as they do.`;
  return [{ cause }];
}

/** A new note's price moves from its issue price towards the others' over a year or more, so its days are less sure. */
export function ageDoubts({ byAge }: QuotedDays, age: Age | undefined): Doubt[] {
  if (!byAge || age === "seasoned") return [];
  const advice = age
    ? "The median is that of the recent ones, whose premium is still changing. Compare it with the price paid."
    : "Give this bond's Issue date.";
  const cause = `Illiquid notes of the past year lie ${bpInWords(byAge.recent.spread)} over the curve, and older ones ${bpInWords(byAge.seasoned.spread)}. ${advice}`;
  return [{ cause }];
}

/** A list values each bond in the section of its own Rating. */
export function ratingDoubts(params: Params, ofQuotes: RowLabels, rating?: string): Doubt[] {
  if (!rating || params.marketOf({ ...ofQuotes, rating }) === params.marketOf(ofQuotes)) return [];
  const cause = `The bond's Rating, ${show(rating)}, leads to another section of params than the quotes do. The calibration prices it on the quotes' curve, and a list on that section's.`;
  return [{ cause }];
}
