import { tryQuantity, withoutMoneyFormat } from "./numbers";
import { MAX_VALUE_LENGTH, unreadableAs, tidy, type MaybeCell } from "./text";

export type PriceFormat = "decimal" | "32nds" | "per 1" | "per 1000";

/** 99-16, 99-16+, 99-162 (the third digit counts eighths of a 32nd) and 99-16¼. */
const MARKED_32NDS = /^(\d{1,3})[-':]([0-2]\d|3[01]) ?(?:([0-7])|([+¼½¾]))?$/;
const TO_PER_100: Record<PriceFormat, number> = { decimal: 1, "32nds": 1, "per 1": 100, "per 1000": 0.1 };
const EIGHTHS: Record<string, number> = { "¼": 2, "+": 4, "½": 4, "¾": 6 };
/** Enough different decimal prices that all of them fitting 32nds is a chance of under 1 in 1,000. */
const TELLING_COUNT = 6;

/** Per 100. `format` says how to read a price that looks decimal; 99-16+ speaks for itself. */
export function parsePrice(cell: MaybeCell, format: PriceFormat): number {
  const marked = typeof cell === "string" && cell.length <= MAX_VALUE_LENGTH && MARKED_32NDS.exec(tidy(cell));
  if (marked) return Number(marked[1]) + (Number(marked[2]) + (EIGHTHS[marked[4]] ?? Number(marked[3] ?? 0)) / 8) / 32;
  const quantity = tryQuantity(cell) ?? tryQuantity(withoutMoneyFormat(cell));
  if (!quantity || quantity.unit === "bp")
    throw unreadableAs(cell, "a price", "Use a price per 100, such as 99.5 or 99-16+.");
  const scale = quantity.unit ? 1 : TO_PER_100[format];
  const price =
    format === "32nds"
      ? from32nds(quantity.value)
      : scale === 1
        ? quantity.value
        : Number((scale * quantity.value).toPrecision(15));
  if (Number.isNaN(price)) throw unreadableAs(cell, "a price in 32nds", "Check it, or the Price format in params.");
  return price;
}

/** 110.312 is 110 + (31 + 2/8) / 32. NaN where the digits cannot be 32nds. */
function from32nds(value: number): number {
  const thousandths = Math.round(value * 1000);
  const [ticks, eighths] = [Math.floor(thousandths / 10) % 100, thousandths % 10];
  if (Math.abs(value * 1000 - thousandths) > 1e-6 || ticks > 31 || eighths > 7) return NaN;
  return Math.floor(thousandths / 1000) + (ticks + eighths / 8) / 32;
}

/** Whether prices that look decimal have the digits of 32nds: too many to be chance, or padded as newspapers do. */
export function looksLike32nds(cells: Iterable<MaybeCell>): boolean {
  const fitting = new Set<number>();
  let misfits = 0;
  let padded = true;
  for (const cell of cells) {
    const value = tryQuantity(cell)?.value;
    if (value === undefined || Number.isInteger(value)) continue;
    if (Number.isNaN(from32nds(value))) misfits++;
    else fitting.add(Math.round(value * 1000) % 1000);
    padded &&= typeof cell === "string" && /[.,]\d{3}0\s*$/.test(cell);
  }
  // A few slips in a long list do not make it decimal.
  if (fitting.size >= TELLING_COUNT) return misfits <= fitting.size / 10;
  return misfits === 0 && fitting.size > 0 && padded;
}
