// How the report puts figures into sentences. None of it depends on the computer's language settings.
import { isoFromSerial } from "../../../engine/dates/serial";
import { BP } from "../../../engine/units";
import type { Params } from "../params/params";

/** Stands for the days where each bond has its own. */
export const OWN_DAYS = "by bond";

export function valuationDateOf(params: Params): string {
  return isoFromSerial(params.valuationTerms().valuationDate);
}

export function rounded(value: number, digits = 3): number {
  return Number(value.toPrecision(digits));
}

export const asPercent = (fraction: number): string => `${rounded(100 * fraction)} %`;
export const asBp = (fraction: number): string => `${Math.round(10 * (fraction / BP)) / 10} bp`;

/** Such as `35 %`, or `30 % to 40 %`. `values` is not empty. */
export function rangeOf(values: readonly number[], shown: (value: number) => string): string {
  const lowest = shown(values.reduce((a, b) => Math.min(a, b)));
  const highest = shown(values.reduce((a, b) => Math.max(a, b)));
  return lowest === highest ? lowest : `${lowest} to ${highest}`;
}
