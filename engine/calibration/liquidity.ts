import type { PricedQuote } from "./quotes";

/** What shows that a bond is not liquid. */
export type IlliquiditySign = "size" | "volume" | "bidAsk";

/** A liquid bond has at least this share of the issuer's usual size: that of the bond which halves its debt. */
const LEAST_SHARE_OF_SIZE = 1 / 5;
/** A day's volume scatters far more than size does, so it must lie much further below that of the busy bonds. */
const LEAST_SHARE_OF_VOLUME = 1 / 100;
/** The busy bonds' volume is the third largest, so that a block trade or two does not set it. */
const BUSY_RANK = 3;
/** A quote is wide when a tenth of the others, and at least three, are this many times as tight. */
const WIDE = { times: 3, share: 0.1, leastCount: 3 };

/** The least amount outstanding that counts as liquid, or undefined where no quote gives one. */
export function usualLiquidAmount(quotes: readonly PricedQuote[]): number | undefined {
  const amounts = largestFirst(quotes.map(({ amountOutstanding }) => amountOutstanding));
  let rest = amounts.reduce((sum, amount) => sum + amount, 0) / 2;
  const usual = amounts.find((amount) => (rest -= amount) <= 0);
  return usual === undefined ? undefined : usual * LEAST_SHARE_OF_SIZE;
}

/**
 * The quotes that are small, hardly traded or widely quoted beside the issuer's others. Their prices play no part in
 * this, and a figure that a quote lacks does not count against it.
 */
export function findIlliquiditySigns(
  quotes: readonly PricedQuote[],
  liquidAmount = 0,
): Map<PricedQuote, IlliquiditySign> {
  const signs = new Map<PricedQuote, IlliquiditySign>();
  const busyVolume = largestFirst(quotes.map(({ volume }) => volume))[BUSY_RANK - 1] ?? 0;
  for (const quote of quotes) {
    const { amountOutstanding = Infinity, volume = Infinity } = quote;
    if (amountOutstanding < liquidAmount) signs.set(quote, "size");
    else if (volume === 0 || volume < LEAST_SHARE_OF_VOLUME * busyVolume) signs.set(quote, "volume");
  }
  // A small note's tight quote is no offer to deal in size, so only the bonds that are left set the standard.
  const twoSided = quotes.filter((quote) => !signs.has(quote) && quote.bidAskWidth);
  const enough = Math.max(WIDE.leastCount, WIDE.share * twoSided.length);
  for (const quote of twoSided) {
    if (twoSided.filter((other) => isFarTighter(other, quote)).length >= enough) signs.set(quote, "bidAsk");
  }
  return signs;
}

/** Some markets quote a constant width in price and others in yield. Tighter in both is tighter at any maturity. */
function isFarTighter(tight: PricedQuote, wide: PricedQuote): boolean {
  const inPrice = (wide.bidAskWidth ?? 0) / (tight.bidAskWidth ?? 0);
  return inPrice > WIDE.times && (inPrice * tight.duration) / wide.duration > WIDE.times;
}

function largestFirst(figures: readonly (number | undefined)[]): number[] {
  return figures.flatMap((figure) => (figure ? [figure] : [])).sort((a, b) => b - a);
}
