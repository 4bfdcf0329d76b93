import { exp, ln } from "../numerics/elementary";
import { median } from "./sampleStatistics";

/** What a group of quotes says of a premium over the liquid curve. */
export interface Premium {
  /** How many lie above the curve in yield, and how many do not. */
  readonly cheap: number;
  readonly dear: number;
  /** Their median spread, or 0 where there are none. */
  readonly spread: number;
  /** A premium is "suggested" by quotes that are clearly cheap, but too few to rule out chance, or only at some maturities. */
  readonly finding: "shown" | "suggested" | "none";
}

/** The sign test's level, at which the median's 95 % confidence interval lies above zero. It takes six quotes. */
const CHANCE = 0.025;
const SUGGESTIVE = { shareCheap: 0.75, curveErrors: 3 };

/**
 * A premium is shown where too many quotes are cheap for chance, and their median exceeds the curve's own error. The
 * quotes share that error, so the sign test alone would take a curve that lies a little low for a premium.
 */
export function testPremium(spreads: readonly number[], curveError: number): Premium {
  const cheap = spreads.filter((spread) => spread > 0).length;
  const spread = spreads.length > 0 ? median(spreads) : 0;
  const isShown = spread > curveError && chanceOfAtLeast(cheap, spreads.length) <= CHANCE;
  const isSuggested = spread > SUGGESTIVE.curveErrors * curveError && cheap >= SUGGESTIVE.shareCheap * spreads.length;
  const finding = isShown ? "shown" : isSuggested ? "suggested" : "none";
  return { cheap, dear: spreads.length - cheap, spread, finding };
}

/** Whether one of several groups has a clear premium of its own. Each must beat chance by more, since any might have. */
export function showsInSome(groups: readonly (readonly number[])[], curveError: number): boolean {
  return groups.some((spreads) => {
    const { cheap, spread } = testPremium(spreads, curveError);
    return (
      spread > SUGGESTIVE.curveErrors * curveError && chanceOfAtLeast(cheap, spreads.length) <= CHANCE / groups.length
    );
  });
}

/** The chance of so many heads in so many tosses of a fair coin. Logarithms keep thousands of tosses from underflow. */
export function chanceOfAtLeast(heads: number, tosses: number): number {
  let chance = 0;
  for (let count = tosses, logTerm = -tosses * Math.LN2; count >= heads; count--) {
    chance += exp(logTerm);
    logTerm += ln(count / (tosses - count + 1));
  }
  return chance;
}
