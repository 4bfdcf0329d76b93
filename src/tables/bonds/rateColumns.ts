import { inPercent } from "../../../engine/bonds/inPercent";
import { InputError } from "../../../engine/errors";
import { MendableError, once } from "../faults";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";
import { fractionFrom, parseQuantity, tryQuantity, type Unit } from "../parse/numbers";
import { LOWEST_FRACTION } from "../parse/rates";
import { unreadableAs, type MaybeCell } from "../parse/text";
import { isAmong, YIELD_FIELDS } from "./fields";
import { cellsOf, type Table } from "./table";

type RateField =
  | (typeof YIELD_FIELDS)[number]
  | "creditSpread"
  | "extraSpread"
  | "yieldToWorst"
  | "discountMargin"
  | "calibrationSpread"
  | "purchaseCreditSpread";

export interface RateColumn {
  /** The unit of the cells that state none. Throws where nothing shows it. */
  readonly unit: () => Unit;
  /** A cell as a fraction. */
  readonly read: (cell: MaybeCell) => number;
}

const LARGEST_SPREAD_FRACTION = 0.1;
/** For each unit, the sizes that a column's high values have in it and in no other. */
const TELLING_SIZES: Record<"yield" | "spread", readonly (readonly [Unit, number, number])[]> = {
  yield: [
    ["fraction", 0, 0.15],
    ["percent", 0.5, 50],
  ],
  spread: [
    ["fraction", 0, LARGEST_SPREAD_FRACTION],
    ["bp", 15, Infinity],
  ],
};
/** A few distressed bonds must not decide a column's unit. */
const HIGH_QUANTILE = 0.9;
const LOW_COUPONS = [0.1, 1] as const;
const FAR_ABOVE_LOW_COUPONS = 0.06;
const [MIN_RATE, MAX_RATE] = [-0.2, 2];

/** A column of yields or spreads. A cell's unit beats its heading's, which beats the key, which beats the sizes. */
export function rateColumn(table: Table, field: RateField, params: Params): RateColumn {
  const isYield = isAmong(YIELD_FIELDS, field) || field === "yieldToWorst";
  const key = isYield ? KEYS.yieldUnit : KEYS.spreadUnit;
  const telling = TELLING_SIZES[isYield ? "yield" : "spread"];

  const unit = once((): Unit => {
    const [headed, keyed] = [table.columns[field]?.unit, params.optional(key)];
    const sizes = cellsOf(table, [field]).filter((cell) => !tryQuantity(cell)?.unit);
    const high = highSize(sizes);
    const bySize = telling.find(([, from, to]) => high >= from && high < to)?.[0];
    const shown = isYield && bySize === "fraction" && mayBeLowPercents(table, sizes, high) ? undefined : bySize;
    // Excel shows 0.045 as 4.5%, and people head such a column "Yield %".
    const mayBeFormatted =
      headed === "percent" && bySize === "fraction" && sizes.some((cell) => typeof cell === "number");
    const chosen = mayBeFormatted ? keyed : (headed ?? keyed ?? shown);
    if (chosen) return chosen;
    const units = isYield || mayBeFormatted ? ["percent", "fraction"] : ["bp", "percent", "fraction"];
    throw new MendableError(
      `values such as ${high} do not show their unit. Add ${key.name} (${units.join(" or ")}) to params.`,
      units.map((value) => ({ key: key.name, value })),
    );
  });

  function read(cell: MaybeCell): number {
    const quantity = parseQuantity(cell);
    // Excel passes a cell that was typed as 1.5% among basis points as 0.015.
    const isSmall = typeof cell === "number" && cell !== 0 && Math.abs(cell) < LARGEST_SPREAD_FRACTION;
    if (!isYield && isSmall && unit() === "bp") {
      throw new InputError(
        `${cell} could be ${inPercent(cell)} or ${cell} bp. Write the one that is meant as text, with its unit.`,
      );
    }
    const rate = quantity.value === 0 ? 0 : fractionFrom(quantity.value, quantity.unit ?? unit());
    if (rate >= MIN_RATE && rate <= MAX_RATE) return rate;
    throw unreadableAs(cell, `a likely ${isYield ? "yield" : "spread"}`, "Check it and its unit.");
  }
  return { unit, read };
}

/** Yields such as 0.08 were usual in percent while rates were near zero, and so were coupons under 1 % beside them. */
function mayBeLowPercents(table: Table, yields: readonly MaybeCell[], high: number): boolean {
  const coupon = highSize(cellsOf(table, ["coupon"]).filter((cell) => tryQuantity(cell)?.unit !== "bp"));
  const isBelowAnyFraction = yields.some((cell) => (tryQuantity(cell)?.value ?? 0) < LOWEST_FRACTION);
  return isBelowAnyFraction || (coupon >= LOW_COUPONS[0] && coupon <= LOW_COUPONS[1] && high > FAR_ABOVE_LOW_COUPONS);
}

/** The field of the list's yield: Yield, or else one of its sides. */
export function yieldFieldOf({ columns }: Table): (typeof YIELD_FIELDS)[number] {
  return YIELD_FIELDS.find((field) => columns[field]) ?? "yield";
}

function highSize(cells: readonly MaybeCell[]): number {
  const sizes = Float64Array.from(cells.flatMap((cell) => Math.abs(tryQuantity(cell)?.value ?? 0) || [])).sort();
  return sizes[Math.ceil(HIGH_QUANTILE * (sizes.length - 1))] ?? 0;
}
