// How the report puts figures into sentences. None of it depends on the computer's language settings.
import { isoFromSerial } from "../../../engine/dates/serial";
import { BP } from "../../../engine/units";
import type { Scenario } from "../freq";
import type { Params } from "../params/params";
import { listed } from "../wording";

const COLUMNS_NAMED = 60;
const SMALL_AMOUNT = 100;

/** The text with a full stop, where it has none. */
export function sentence(text: string): string {
  return /[.!?]$/.test(text) ? text : `${text}.`;
}

export function valuationDateOf(params: Params): string {
  return isoFromSerial(params.valuationTerms().valuationDate);
}

export function rounded(value: number, digits = 3): number {
  return Number(value.toPrecision(digits));
}

export const asPercent = (fraction: number): string => `${rounded(100 * fraction)} %`;
export const asMoney = (amount: number): string => amount.toLocaleString("en-US", { maximumFractionDigits: 0 });
export const asBp = (fraction: number): string => `${Math.round(10 * (fraction / BP)) / 10} bp`;

/** With the total that it belongs to, such as `25,000 (EUR, own)`. An amount as small as a price keeps its cents. */
export function amountInWords(amount: number, total: { currency: string; scenario?: Scenario }): string {
  const { currency, scenario = "the days given" } = total;
  const shown = Math.abs(amount) < SMALL_AMOUNT ? Number(amount.toFixed(2)) : asMoney(amount);
  return `${shown} (${currency && `${currency}, `}${scenario}${typeof scenario === "number" ? " days" : ""})`;
}

/** Such as `35 %`, or `30 % to 40 %`. `values` is not empty. */
export function rangeOf(values: readonly number[], shown: (value: number) => string): string {
  const lowest = shown(values.reduce((a, b) => Math.min(a, b)));
  const highest = shown(values.reduce((a, b) => Math.max(a, b)));
  return lowest === highest ? lowest : `${lowest} to ${highest}`;
}

/** Such as `3, 7 and 9`, or `3, 7 and 12 more`. */
export function shortList(items: readonly (string | number)[], most: number): string {
  return listed(items.length > most ? [...items.slice(0, most), `${asMoney(items.length - most)} more`] : items);
}

/** Such as `the columns "Desk" and "Sector"`. */
export function columnsInWords(columns: readonly { readonly heading: string }[]): string {
  const headings = columns.map(({ heading }) => `"${heading}"`);
  return `the ${columns.length > 1 ? "columns" : "column"} ${shortList(headings, COLUMNS_NAMED)}`;
}
