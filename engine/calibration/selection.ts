import { BP } from "../units";
import { bucketOf } from "./buckets";
import type { ClassificationSettings } from "./classificationSettings";
import { SVENSSON_LEAST_MATURITIES } from "./fitSvensson";
import type { LiquidBonds } from "./liquidCurve";
import { findIlliquiditySigns, usualLiquidAmount, type IlliquiditySign } from "./liquidity";
import { findOutliers } from "./outliers";
import { maturityCount, SHORTEST_TELLING_YEARS, type PricedQuote } from "./quotes";
import { chooseRepresentatives } from "./representatives";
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
