import { BP } from "../units";
import { bucketOf } from "./buckets";
import type { ClassificationSettings } from "./classificationSettings";
import { SVENSSON_LEAST_MATURITIES } from "./fitSvensson";
import type { LiquidBonds } from "./liquidCurve";
import { findIlliquiditySigns, usualLiquidAmount, type IlliquiditySign } from "./liquidity";
import { findOutliers } from "./outliers";
import { maturityCount, SHORTEST_TELLING_YEARS, type PricedQuote } from "./quotes";
import { commonest } from "./sampleStatistics";

/** Which quotes may make the liquid curve. It is settled before any curve is fitted. */
export interface Selection extends LiquidBonds {
  readonly signs: ReadonlyMap<PricedQuote, IlliquiditySign>;
  /** Bonds that look liquid, and lie this far from those of their neighbours that do. */
  readonly outliers: ReadonlyMap<PricedQuote, number>;
  readonly liquidAmount?: number;
  /** What the curve's prices are, unless those were too few. */
  readonly basis?: string;
}

/** As a yield. A par call in a bond's last months is worth less. */
const SLIGHT_CALL = 5 * BP;

/** `quotes` are in order of maturity. */
export function selectLiquidBonds(quotes: readonly PricedQuote[], settings: ClassificationSettings): Selection {
  const usualAmount = usualLiquidAmount(quotes);
  const liquidAmount = usualAmount === undefined ? undefined : (settings.liquidAmount ?? usualAmount);
  const signs = findIlliquiditySigns(quotes, liquidAmount);
  const unmarked = quotes.filter((quote) => !signs.has(quote));
  const outliers = findOutliers(unmarked, settings.outlierLimit);
  const telling = unmarked.filter((quote) => !outliers.has(quote) && quote.years >= SHORTEST_TELLING_YEARS);
  const basis = leadingBasis(telling);
  const alike = preferring(telling, (quote) => quote.basis === basis);
  const eligible = preferring(alike, (quote) => !mayWellBeCalled(quote));
  const chosen = new Set(
    inBuckets(eligible, settings.bucketEdges).flatMap((bucket) =>
      chooseRepresentatives(bucket, settings.representatives),
    ),
  );
  return {
    representatives: eligible.filter((quote) => chosen.has(quote)),
    // Size shows a bond to be liquid. Without it, a bond is known to be so only by leading its bucket.
    all: eligible.filter((quote) => chosen.has(quote) || quote.amountOutstanding !== undefined),
    signs,
    outliers,
    liquidAmount,
    basis,
  };
}

/** The preferred quotes alone, unless they are too few for a curve. */
function preferring(quotes: PricedQuote[], isPreferred: (quote: PricedQuote) => boolean): PricedQuote[] {
  const preferred = quotes.filter(isPreferred);
  return maturityCount(preferred) >= SVENSSON_LEAST_MATURITIES ? preferred : quotes;
}

/** A mid is of today, whereas a close may be months old. So mids lead wherever there are any. */
function leadingBasis(quotes: readonly PricedQuote[]): string | undefined {
  const bases = quotes.flatMap(({ basis }) => basis ?? []);
  return bases.includes("mid") ? "mid" : commonest(bases);
}

/** Such a bond's spread depends on the volatilities, and belongs to a shorter life than its maturity. */
function mayWellBeCalled({ structured, dirtyPrice, duration }: PricedQuote): boolean {
  return structured !== undefined && dirtyPrice - structured.dirtyPrice > SLIGHT_CALL * dirtyPrice * duration;
}

/** Empty buckets included. */
export function inBuckets(quotes: readonly PricedQuote[], edges: readonly number[]): PricedQuote[][] {
  const buckets: PricedQuote[][] = [[], ...edges.map(() => [])];
  for (const quote of quotes) buckets[bucketOf(quote.years, edges)].push(quote);
  return buckets;
}

/** Widths are differences of prices, so equal ones can differ in their last bits. */
const WIDTH_STEPS_PER_POINT = 1e8;

/**
 * The most liquid `count` of one bucket's liquid bonds, which are in order of maturity: by bid-ask width, then by
 * volume, then by size, and then so that they spread over the bucket.
 */
function chooseRepresentatives(bucket: readonly PricedQuote[], count: number): PricedQuote[] {
  if (bucket.length <= count) return [...bucket];
  const lastPlace = [...bucket].sort(byLiquidity)[count - 1];
  const chosen = bucket.filter((quote) => byLiquidity(quote, lastPlace) < 0);
  const tied = bucket.filter((quote) => byLiquidity(quote, lastPlace) === 0);

  const [first, last] = [bucket[0].years, bucket[bucket.length - 1].years];
  const evenYears = Array.from({ length: count }, (_, i) => ({ years: first + ((i + 0.5) / count) * (last - first) }));
  for (const { years } of chosen) takeNearest(evenYears, years);
  return [...chosen, ...evenYears.map(({ years }) => takeNearest(tied, years))];
}

function byLiquidity(a: PricedQuote, b: PricedQuote): number {
  const width = ({ bidAskWidth }: PricedQuote): number =>
    bidAskWidth === undefined ? Number.MAX_SAFE_INTEGER : Math.round(bidAskWidth * WIDTH_STEPS_PER_POINT);
  return (
    width(a) - width(b) || (b.volume ?? 0) - (a.volume ?? 0) || (b.amountOutstanding ?? 0) - (a.amountOutstanding ?? 0)
  );
}

function takeNearest<Item extends { readonly years: number }>(items: Item[], years: number): Item {
  const gaps = items.map((item) => Math.abs(item.years - years));
  return items.splice(gaps.indexOf(Math.min(...gaps)), 1)[0];
}
