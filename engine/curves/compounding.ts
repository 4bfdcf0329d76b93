import { log1p } from "../numerics/elementary";

/** How often a zero rate compounds in a year. Simple interest never does. */
export type Compounding = "continuous" | "simple" | 1 | 2 | 4 | 12;

/** The continuously compounded rate that gives the same discount factor after `years`. */
export function continuousRate(rate: number, compounding: Compounding, years: number): number {
  if (compounding === "continuous") return rate;
  return compounding === "simple" ? log1p(rate * years) / years : compounding * log1p(rate / compounding);
}
