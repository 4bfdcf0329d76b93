// How the pane writes figures: with the decimal mark of the browser's language, which is also how it reads typed ones.
import { BP } from "../../engine/units";
import { isErrorCell, type Cell } from "../tables/cells";

export type Mark = "." | ",";

export const MARK: Mark = (1.5).toLocaleString(globalThis.navigator?.language).includes(",") ? "," : ".";

/** Beside a decimal comma, thousands are parted by a space, since messages quote cells that have a decimal point. */
const THOUSANDS = { ".": ",", ",": "\u202f" };

/** A number that JavaScript wrote, as the user writes it. */
const local = (text: string): string => text.replace(".", MARK).replace("-", "−");

export function fixed(value: number, digits: number): string {
  const text = value.toFixed(digits);
  return local(Number(text) === 0 ? text.replace("-", "") : text);
}

export const bp = (fraction: number, digits = 1): string => `${fixed(fraction / BP, digits)}\u00a0bp`;

export const percent = (fraction: number, digits = 2): string => `${fixed(fraction * 100, digits)}\u00a0%`;

export const significant = (value: number, digits = 4): string => local(String(Number(value.toPrecision(digits))));

/** With its thousands parted. */
export function amount(value: number, digits = 0): string {
  return fixed(value, digits).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, THOUSANDS[MARK]));
}

/** In whole units once it is large, or stands in a column with a large `total`. */
export const money = (value: number, total = value): string => amount(value, Math.abs(total) < 1000 ? 2 : 0);

export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** A number of days, or a scenario on each bond's own days, such as `own` or `0.5x`. */
export function daysLabel(days: number | string): string {
  if (typeof days === "string" && /^\d/.test(days)) return `${significant(parseFloat(days))} × own`;
  if (typeof days === "string") return days === "own" ? "Own days" : capitalised(days);
  return days === 1 ? "1 day" : `${significant(days, 5)} days`;
}

export function cellText(cell: Cell, digits: number): string {
  return typeof cell === "number" ? fixed(cell, digits) : valueText(cell);
}

export function valueText(value: Cell | undefined): string {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value === "number") return significant(value, 12);
  return isErrorCell(value) ? value.error : (value ?? "");
}

export const counted = (count: number, one: string): string => `${amount(count)} ${one}${count === 1 ? "" : "s"}`;
