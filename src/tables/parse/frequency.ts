// Calendar days between chances to sell.
import { InputError } from "../../../engine/errors";
import { DAYS_PER_YEAR, HOURS_PER_DAY } from "../../../engine/units";
import { tryQuantity } from "./numbers";
import { tryTenor } from "./tenors";
import { MAX_VALUE_LENGTH, unreadableAs, show, tidy, type MaybeCell } from "./text";

const MINUTES_PER_DAY = HOURS_PER_DAY * 60;
export const FREQUENCY_FIX = "Use days above 0, such as 14, or text such as 14d, 2w or 6h.";
const WITHIN_A_DAY = /^([\d.,]+) ?(?:(h|hrs?|hours?)|min|mins|minutes?)$/i;
const WORDS = new Map([
  ["hourly", 1 / HOURS_PER_DAY],
  ["daily", 1],
  ["weekly", 7],
]);

export function parseFrequency(cell: MaybeCell): number {
  const text = typeof cell === "string" ? tidy(cell) : "";
  if (/^[\d.,]+ ?m$/.test(text)) throw new InputError(`${show(cell)} could be minutes or months. Write min or M.`);
  if (/^[1-9]\d{0,2},\d{3}$/.test(text))
    throw new InputError(`${show(cell)} has two readings. Write it without a comma.`);
  const days = daysIn(cell);
  if (isFrequency(days)) return days;
  throw days > 0
    ? unreadableAs(cell, "allowed", "Use a minute or more.")
    : unreadableAs(cell, "a probing frequency", FREQUENCY_FIX);
}

export function isFrequency(days: number): boolean {
  return days >= 1 / MINUTES_PER_DAY && days < Infinity;
}

export function daysIn(cell: MaybeCell): number {
  const quantity = tryQuantity(cell);
  if (quantity) return quantity.unit ? NaN : quantity.value;
  if (typeof cell !== "string" || cell.length > MAX_VALUE_LENGTH) return NaN;
  const tenor = tryTenor(cell);
  if (tenor) return (tenor.months * DAYS_PER_YEAR) / 12 + tenor.days;
  const parts = WITHIN_A_DAY.exec(tidy(cell));
  if (parts) return Number(parts[1].replace(",", ".")) / (parts[2] ? HOURS_PER_DAY : MINUTES_PER_DAY);
  return WORDS.get(tidy(cell).toLowerCase()) ?? NaN;
}
