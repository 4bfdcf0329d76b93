import { logMaturity, type PricedQuote } from "./quotes";
import { median } from "./sampleStatistics";

const NEIGHBOURS = 10;
/** With fewer, a bend in the curve cannot be told from a stray bond. */
const MIN_QUOTES = 7;
/** Where yields scatter widely, the limit is this many median distances: about five standard deviations. */
const MEDIAN_DISTANCES = 7.5;
/** On the axis below, bonds closer than this say nothing about the slope. */
const MIN_RUN = 0.02;

const axis = ({ years }: PricedQuote): number => logMaturity(years);

/**
 * The quotes whose yields lie too far from their neighbours' to be plain bonds of the same issuer, each with that
 * distance. No curve is fitted for this, since one such bond would bend it. `quotes` are in order of maturity.
 */
export function findOutliers(quotes: readonly PricedQuote[], limit: number): Map<PricedQuote, number> {
  const outliers = new Map<PricedQuote, number>();
  if (quotes.length < MIN_QUOTES) return outliers;
  const neighbours = quotes.map((_, position) => neighboursOf(quotes, position));
  const distances = quotes.map((quote, i) => distanceFrom(neighbours[i], quote));
  const usualLimit = Math.max(limit, MEDIAN_DISTANCES * median(distances.map(Math.abs)));
  quotes.forEach((quote, i) => {
    // The further a bond stands from the others, the more the curve can have bent in between.
    const isolation = Math.abs(axis(neighbours[i][0]) - axis(quote));
    if (Math.abs(distances[i]) > usualLimit * (1 + 2 * isolation)) outliers.set(quote, distances[i]);
  });
  return outliers;
}

/** The nearest first. */
function neighboursOf(quotes: readonly PricedQuote[], position: number): PricedQuote[] {
  const quote = quotes[position];
  const gap = (other: PricedQuote): number => Math.abs(axis(other) - axis(quote));
  return quotes
    .slice(Math.max(0, position - NEIGHBOURS), position + NEIGHBOURS + 1)
    .filter((other) => other !== quote)
    .sort((a, b) => gap(a) - gap(b))
    .slice(0, NEIGHBOURS);
}

/** From the neighbours' level or from their line, whichever is nearer. Repeated medians let several be strays too. */
function distanceFrom(neighbours: readonly PricedQuote[], quote: PricedQuote): number {
  const slopes = neighbours.flatMap((from) => {
    const apart = neighbours.filter((to) => Math.abs(axis(to) - axis(from)) > MIN_RUN);
    return apart.length > 0 ? [median(apart.map((to) => (to.yield - from.yield) / (axis(to) - axis(from))))] : [];
  });
  const distanceAlong = (slope: number): number =>
    median(neighbours.map((other) => quote.yield - other.yield - slope * (axis(quote) - axis(other))));
  return median([0, distanceAlong(0), distanceAlong(slopes.length > 0 ? median(slopes) : 0)]);
}
