// How the pane writes figures. They have a decimal point in every locale, as the reader's messages do.
import { BP } from "../../engine/units";
import { isErrorCell, type Cell } from "../tables/cells";

export function fixed(value: number, digits: number): string {
  const text = value.toFixed(digits);
  return Number(text) === 0 ? text.replace("-", "") : text.replace("-", "−");
}

export const bp = (fraction: number, digits = 1): string => `${fixed(fraction / BP, digits)}\u00a0bp`;

export const percent = (fraction: number, digits = 2): string => `${fixed(fraction * 100, digits)}\u00a0%`;

export const significant = (value: number, digits = 4): string =>
  String(Number(value.toPrecision(digits))).replace("-", "−");

export const daysLabel = (days: number): string => (days === 1 ? "1 day" : `${significant(days, 5)} days`);

export function cellText(cell: Cell, digits: number): string {
  return typeof cell === "number" ? fixed(cell, digits) : isErrorCell(cell) ? cell.error : String(cell ?? "");
}

/** A value as a field shows it, to be edited. */
export function valueText(value: Cell | undefined): string {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  return isErrorCell(value) ? value.error : String(value ?? "");
}

/** An amount of money, in whole units once it is large, or stands in a column with a large `total`. */
export function money(value: number, total = value): string {
  const digits = Math.abs(total) < 1000 ? 2 : 0;
  const text = Math.abs(value).toLocaleString("en-US", {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
  return value < 0 && /[1-9]/.test(text) ? `−${text}` : text;
}
