import type { PricedQuote } from "./quotes";

/** Widths are differences of prices, so equal ones can differ in their last bits. */
const WIDTH_STEPS_PER_POINT = 1e8;

/**
 * The most liquid `count` of one bucket's liquid bonds, which are in order of maturity: by bid-ask width, then by
 * volume, then by size, and then so that they spread over the bucket.
 */
export function chooseRepresentatives(bucket: readonly PricedQuote[], count: number): PricedQuote[] {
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
