import type { ValuationTerms } from "../bonds/terms";
import { InputError } from "../errors";
import { BP } from "../units";
import { bucketName, bucketOf } from "./buckets";
import type { ClassificationSettings } from "./classificationSettings";
import { toThreeFigures, type FitWarning, type ReportProgress } from "./fit";
import {
  fitSvensson,
  levelledOutside,
  SVENSSON_LEAST_MATURITIES,
  tooFewForSvensson,
  type SvenssonFit,
} from "./fitSvensson";
import { MIN_BONDS_UNPOOLED } from "./frequencyRange";
import { fitLiquidCurve, SPLINE_LEAST_MATURITIES } from "./liquidCurve";
import type { IlliquiditySign } from "./liquidity";
import { measureQuotes, type CurveFits } from "./measures";
import { findOutliers } from "./outliers";
import { maturityCount, pricedInOrder, type BondQuote, type PricedQuote } from "./quotes";
import { mean, rootMeanSquare, sampleDeviation } from "./sampleStatistics";
import { inBuckets, selectLiquidBonds, type Selection } from "./selection";
import type { QuoteModel } from "./structuredQuotes";

/** One issuer's quotes on one day. */
export interface QuotedMarket extends QuoteModel {
  readonly quotes: readonly BondQuote[];
  readonly terms: ValuationTerms;
  readonly settings: ClassificationSettings;
}

export type BondClass = "Representative" | "Liquid" | "Illiquid" | "Excluded";

export interface ClassifiedBond {
  readonly years: number;
  readonly bucket: number;
  /** Continuously compounded, at the market's price and at the liquid curve's. */
  readonly yield: number;
  readonly curveYield: number;
  /** Their difference, less the bucket's `offset` when measuring from the representatives. */
  readonly marketSpread: number;
  readonly zSpread: number;
  readonly class: BondClass;
  /** Set where the bond is too small, too little traded or too widely quoted to make the curve. */
  readonly illiquiditySign?: IlliquiditySign;
  /** Whether the liquid curve is fitted to it, or tried on it. */
  readonly makesCurve?: boolean;
  /** Set where its price is of another kind than those of the curve, such as a close beside mids. */
  readonly isUnlikeCurve?: boolean;
  /** For an excluded bond, its yield less that of the liquid bonds around it. */
  readonly outlierDistance?: number;
  /** Why a floating or callable bond is excluded, where the model cannot price it. */
  readonly fault?: string;
}

export interface BucketSummary {
  readonly name: string;
  readonly fromYears: number;
  /** The last bucket has no end. */
  readonly toYears?: number;
  /** Those not excluded. */
  readonly bonds: number;
  /** Of its bonds' spreads. A bucket of one bond takes that of all bonds. */
  readonly deviation: number;
  /** The representatives' mean spread over the curve. Left out where the bucket has none. */
  readonly offset?: number;
  readonly warning?: FitWarning;
}

export interface MarketClasses extends CurveFits {
  /** The least amount outstanding that counted as liquid. */
  readonly liquidAmount?: number;
  /** What the curve's prices are. */
  readonly basis?: string;
  /** In the order of the quotes. */
  readonly bonds: readonly ClassifiedBond[];
  /** Empty ones included. */
  readonly buckets: readonly BucketSummary[];
}

export interface Classification extends MarketClasses {
  readonly liquidFit: SvenssonFit;
}

/** An illiquid note may lie this many outlier limits above the curve before its price is taken for a mistake. */
const CHEAPEST_NOTE_LIMITS = 10;
/** A miss of the representatives that is smaller than this makes no bond look illiquid. */
const NEGLIGIBLE_OFFSET = 1 * BP;

/** Svensson's curve through every quote that is not an outlier. */
export function fitAllBonds(market: QuotedMarket, report?: ReportProgress): SvenssonFit {
  return fitWithoutOutliers(pricedInOrder(market.quotes, market.terms, market), market, report);
}

/** The given fit to these quotes, or else that of `fitAllBonds`, made safe to use at every maturity. */
export function standaloneFit(market: QuotedMarket, given?: SvenssonFit, report?: ReportProgress): SvenssonFit {
  const priced = pricedInOrder(market.quotes, market.terms, market);
  const fit = given ?? fitWithoutOutliers(priced, market, report);
  const fitted = new Set(fit.residuals.map(({ index }) => index));
  return levelledOutside(
    priced.filter(({ index }) => fitted.has(index)),
    fit,
  );
}

function fitWithoutOutliers(
  priced: ReturnType<typeof pricedInOrder>,
  { settings }: QuotedMarket,
  report?: ReportProgress,
): SvenssonFit {
  const usable = priced.filter(({ fault }) => !fault);
  const outliers = findOutliers(usable, settings.outlierLimit);
  return fitSvensson(
    usable.filter((quote) => !outliers.has(quote)),
    report,
  );
}

/** As `classifyMarket`, for a market that has the six liquid maturities which Svensson's curve needs. */
export function classify(market: QuotedMarket, report?: ReportProgress): Classification {
  const classes = classifyMarket(market, report);
  return { ...classes, liquidFit: svenssonFitOf(classes) };
}

export function svenssonFitOf({ liquidFit, bonds }: MarketClasses): SvenssonFit {
  if (liquidFit) return liquidFit;
  throw tooFewForSvensson(maturityCount(bonds.filter((bond) => bond.class === "Representative")));
}

/** Chooses the liquid bonds, fits the liquid curve to them, and measures every bond against it. */
export function classifyMarket(market: QuotedMarket, report?: ReportProgress): MarketClasses {
  const { settings } = market;
  const priced = pricedInOrder(market.quotes, market.terms, market);
  const usable = priced.filter(({ fault }) => !fault);
  const selection = selectLiquidBonds(usable, settings);
  const fits = fitCurves(selection, market, report);
  const measures = measureQuotes(priced, market, fits);
  const overCurve = (quote: PricedQuote): number => measures[quote.index].overCurve;

  const outliers = new Map(selection.outliers);
  for (const quote of selection.signs.keys()) {
    const limits = overCurve(quote) / settings.outlierLimit;
    if (limits < -1 || limits > CHEAPEST_NOTE_LIMITS) outliers.set(quote, overCurve(quote));
  }
  const members = inBuckets(
    usable.filter((quote) => !outliers.has(quote)),
    settings.bucketEdges,
  );
  const representatives = new Set(selection.representatives);
  const buckets = summarise(members, representatives, overCurve, settings);
  const yardstickOf = yardsticks(members, buckets, selection, overCurve);

  const onCurve = new Set(selection.all);
  const bonds: ClassifiedBond[] = [];
  for (const quote of priced) {
    const bucket = bucketOf(quote.years, settings.bucketEdges);
    const { offset = 0 } = buckets[bucket];
    const marketSpread = overCurve(quote) - (settings.measureFrom === "Representatives" ? offset : 0);
    const bySpread = Math.abs(marketSpread) > settings.threshold * yardstickOf(quote, bucket) ? "Illiquid" : "Liquid";
    bonds[quote.index] = {
      years: quote.years,
      bucket,
      yield: quote.yield,
      curveYield: measures[quote.index].curveYield,
      marketSpread,
      zSpread: measures[quote.index].zSpread,
      class: quote.fault || outliers.has(quote) ? "Excluded" : representatives.has(quote) ? "Representative" : bySpread,
      illiquiditySign: selection.signs.get(quote),
      makesCurve: onCurve.has(quote),
      isUnlikeCurve: quote.basis !== selection.basis,
      outlierDistance: outliers.get(quote),
      fault: quote.fault,
    };
  }
  return { ...fits, liquidAmount: selection.liquidAmount, basis: selection.basis, bonds, buckets };
}

function fitCurves(selection: Selection, { riskFree, settings }: QuotedMarket, report?: ReportProgress): CurveFits {
  const { representatives, all, signs } = selection;
  if (!riskFree) return { liquidFit: fitSvensson(representatives, report) };
  if (maturityCount(all) < SPLINE_LEAST_MATURITIES) {
    const others =
      signs.size > 0
        ? ` Another ${signs.size} quotes are too small, too little traded or too widely quoted to make it.`
        : "";
    throw new InputError(
      `Quotes: the liquid curve needs liquid bonds of ${SPLINE_LEAST_MATURITIES} maturities, and there are ${maturityCount(all)}.${others} Give more of the issuer's liquid bonds.`,
    );
  }
  const triesSvensson =
    maturityCount(representatives) >= SVENSSON_LEAST_MATURITIES || settings.curveMethod === "Svensson";
  const liquidFit = triesSvensson ? fitSvensson(representatives, report) : undefined;
  const liquidCurve = fitLiquidCurve(selection, riskFree, liquidFit?.curve, settings.curveMethod);
  return { liquidFit, liquidCurve };
}

function summarise(
  members: readonly PricedQuote[][],
  representatives: ReadonlySet<PricedQuote>,
  overCurve: (quote: PricedQuote) => number,
  settings: ClassificationSettings,
): BucketSummary[] {
  const overallDeviation = sampleDeviation(members.flat().map(overCurve)) ?? 0;
  return members.map((bonds, bucket) => {
    const own = bonds.filter((quote) => representatives.has(quote));
    const summary = {
      name: bucketName(bucket),
      fromYears: bucket > 0 ? settings.bucketEdges[bucket - 1] : 0,
      toYears: settings.bucketEdges.at(bucket),
      bonds: bonds.length,
      deviation: sampleDeviation(bonds.map(overCurve)) ?? overallDeviation,
      offset: own.length > 0 ? mean(own.map(overCurve)) : undefined,
    };
    // Where every bond is a representative, nothing is measured against the curve.
    return bonds.length > own.length ? { ...summary, warning: misfitWarning(summary) } : summary;
  });
}

/**
 * What a bond's spread is held against. The paper takes its bucket's deviation, which measures noise only while most
 * of the bucket is liquid. Where most of it is not, the noise is that of the liquid bonds.
 */
function yardsticks(
  members: readonly PricedQuote[][],
  buckets: readonly BucketSummary[],
  { all, signs }: Selection,
  overCurve: (quote: PricedQuote) => number,
): (quote: PricedQuote, bucket: number) => number {
  const liquidNoise = rootMeanSquare(all.map(overCurve));
  const notes = members.map((bonds) => bonds.filter((quote) => signs.has(quote)).length);
  // The large bonds' own scatter would dilute the days, where there are illiquid notes enough to imply them.
  const neverIlliquid = new Set(notes.reduce((sum, count) => sum + count) >= MIN_BONDS_UNPOOLED ? all : []);
  return (quote, bucket) => {
    if (neverIlliquid.has(quote)) return Infinity;
    const { deviation, bonds } = buckets[bucket];
    return signs.has(quote) && 2 * notes[bucket] > bonds ? liquidNoise : deviation;
  };
}

function misfitWarning({ name, deviation, offset = 0 }: BucketSummary): FitWarning | undefined {
  if (Math.abs(offset) <= Math.max(deviation, NEGLIGIBLE_OFFSET)) return undefined;
  const miss = `${toThreeFigures(Math.abs(offset) / BP)} bp ${offset > 0 ? "above" : "below"} the curve`;
  return {
    kind: "poorFit",
    message: `Bucket ${name}'s representatives lie ${miss}, more than its deviation of ${toThreeFigures(deviation / BP)} bp.`,
  };
}
