import { InputError } from "../../../engine/errors";
import type { Unit } from "./numbers";

const FRACTIONS_BELOW = 0.1;
/** No market has been below this, but euro rates in percent have. */
export const LOWEST_FRACTION = -0.02;
const PERCENT_FROM = 1;
const PERCENT_TO = 30;

/**
 * The unit of interest rates that state none, from the largest in size. In between, 0.4 is both a euro rate in
 * percent and a lira rate as a fraction, so it throws.
 */
export function guessRateUnit(rates: readonly number[]): Unit {
  const largest = rates.reduce((most, rate) => Math.max(most, Math.abs(rate)), 0);
  const lowest = rates.reduce((least, rate) => Math.min(least, rate), 0);
  if (largest < FRACTIONS_BELOW && lowest < LOWEST_FRACTION) {
    throw new InputError(`rates as low as ${Number(lowest.toPrecision(4))} do not show their unit.`);
  }
  if (largest < FRACTIONS_BELOW) return "fraction";
  if (largest >= PERCENT_FROM && largest <= PERCENT_TO) return "percent";
  throw new InputError(`rates as large as ${Number(largest.toPrecision(4))} do not show their unit.`);
}
