import { BP } from "../units";
import { bucketOf } from "./buckets";
import type { ClassificationSettings } from "./classificationSettings";
import { SVENSSON_LEAST_MATURITIES } from "./fitSvensson";
import type { LiquidBonds } from "./liquidCurve";
import { findIlliquiditySigns, usualLiquidAmount, type IlliquiditySign } from "./liquidity";
import { findOutliers } from "./outliers";
import { maturityCount, SHORTEST_TELLING_YEARS, type PricedQuote } from "./quotes";
import { chooseRepresentatives } from "./representatives";

/** Which quotes may make the liquid curve. It is settled before any curve is fitted. */
export interface Selection extends LiquidBonds {
  readonly signs: ReadonlyMap<PricedQuote, IlliquiditySign>;
  /** Bonds that look liquid, and lie this far from those of their neighbours that do. */
  readonly outliers: ReadonlyMap<PricedQuote, number>;
  readonly liquidAmount?: number;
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
  const toMaturity = telling.filter((quote) => !mayWellBeCalled(quote));
  const eligible = maturityCount(toMaturity) >= SVENSSON_LEAST_MATURITIES ? toMaturity : telling;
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
  };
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
