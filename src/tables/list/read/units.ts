// Reads rates and prices in the units that the schema states.
import { inPercent } from "../../../../engine/units";
import type { Cell } from "../../cells";
import type { Doubt, KeyFix } from "../../doubts";
import { Fault } from "../../faults";
import { KEYS } from "../../params/keys";
import { fractionFrom, parseQuantity, tryQuantity, type Unit } from "../../parse/numbers";
import { parsePrice, type PriceFormat } from "../../parse/prices";
import { show, unreadableAs, type MaybeCell } from "../../parse/text";
import { showFix } from "../columnKeys";
import { mostly } from "../content";
import type { Schema, UnitFacts } from "../schema";
import { COUPON_SIZES, LARGEST_SPREAD_FRACTION, mayBeFraction, UNIT_KEYS } from "../unitSizes";

type Kind = keyof typeof UNIT_KEYS;

const [MIN_RATE, MAX_RATE] = [-0.2, 2];
/** Outside these a price is per 1 or per 1,000, or is not a price. */
export const [LOWEST_QUOTED_PRICE, HIGHEST_QUOTED_PRICE] = [2, 500];

/** The question that a bare number raises where its column does not show its unit. */
export function unitQuestion(kind: Kind, value: number, units: readonly Unit[] = ["percent", "fraction"]): Fault {
  const { name } = UNIT_KEYS[kind];
  const readings = units.map((unit) => (unit === "bp" ? `${value} bp` : inPercent(fractionFrom(value, unit))));
  return new Fault(
    `${value} could be ${readings.join(" or ")}.`,
    units.map((unit): KeyFix => ({ key: name, value: unit })),
    { advice: `Add ${name} (${units.join(" or ")}) to params.`, kind: name },
  );
}

/** A coupon as a fraction. */
export function readCoupon(cell: MaybeCell, { unit, unitBy, strayFractionsTo = 0 }: UnitFacts = {}): number {
  const quantity = tryQuantity(cell);
  if (!quantity || quantity.value < 0) throw unreadableAs(cell, "a coupon", "Use a rate of 0 or more, such as 4.5%.");
  const { value } = quantity;
  if (value === 0) return 0;
  const isStated = unitBy === "key" || unitBy === "heading";
  const cellUnit = quantity.unit ?? (!isStated && value > COUPON_SIZES.largestFraction ? "percent" : unit);
  // Only a number can be a cell that Excel shows as a percentage.
  const isStray = !quantity.unit && typeof cell === "number" && mayBeFraction(value) && value <= strayFractionsTo;
  if (!cellUnit || isStray) throw unitQuestion("coupon", value);
  const coupon = fractionFrom(value, cellUnit);
  if (coupon <= COUPON_SIZES.largest) return coupon;
  throw new Fault(
    `${show(cell)} reads as over ${100 * COUPON_SIZES.largest}% a year, which is almost surely the wrong unit or column.`,
    [],
    { advice: "Use a rate such as 4.5%.", kind: "too large" },
  );
}

/** The doubt about a small coupon that was read like the rest of its column, and may be in the other unit. */
export function smallCouponDoubt(
  cell: MaybeCell,
  { strayFractionsTo, possibleUnits }: UnitFacts = {},
): Doubt | undefined {
  const { value = 0, unit } = tryQuantity(cell) ?? {};
  if (possibleUnits && value > 0 && !unit) {
    const { problem, advice, fixes } = unitQuestion("coupon", value);
    return {
      cause: "The coupons were read as fractions, and would all be real ones in percent too.",
      advice,
      detail: problem,
      fixes,
    };
  }
  if (unit || strayFractionsTo === undefined || !mayBeFraction(value)) return undefined;
  if (typeof cell === "string" && value > strayFractionsTo) return undefined;
  const fix = { key: KEYS.couponUnit.name, value: "percent" };
  return {
    cause: "A very small coupon was read in percent, like the rest of its column.",
    advice: `${showFix(fix)} confirms it.`,
    detail: `It is ${value}%.`,
    fixes: [fix],
  };
}

/** A yield or a spread as a fraction. */
export function readRate(
  cell: MaybeCell,
  kind: "yield" | "spread",
  { unit, possibleUnits }: UnitFacts,
  computedRange?: readonly [number, number],
): number {
  const quantity = parseQuantity(cell);
  const { value } = quantity;
  if (value === 0) return 0;
  const cellUnit = quantity.unit ?? unit;
  if (!cellUnit) throw unitQuestion(kind, value, possibleUnits);
  // Excel passes a cell that was typed as 1.5% among basis points as 0.015.
  const isUnrounded = computedRange && value !== Number(value.toFixed(6));
  if (
    !isUnrounded &&
    kind === "spread" &&
    unit === "bp" &&
    typeof cell === "number" &&
    Math.abs(cell) < LARGEST_SPREAD_FRACTION
  ) {
    throw new Fault(`${cell} could be ${inPercent(cell)} or ${cell} bp.`, [], {
      advice: "Write the one that is meant as text, with its unit.",
      kind: "percent among bp",
    });
  }
  const rate = fractionFrom(value, cellUnit);
  const [lowest, highest] = computedRange ?? [MIN_RATE, MAX_RATE];
  if (rate >= lowest && rate <= highest) return rate;
  throw unreadableAs(cell, `a likely ${kind}`, "Check it and its unit.");
}

/** Throws where prices look like 32nds and nothing says whether they are. */
export function priceFormatOf({ priceFormat }: Schema): PriceFormat {
  if (priceFormat) return priceFormat;
  throw new Fault(
    "the prices look like 32nds, where 99.16 is 99 and 16/32.",
    ["32nds", "decimal"].map((value) => ({ key: KEYS.priceFormat.name, value })),
    { advice: "Add Price format (32nds or decimal) to params." },
  );
}

/** `alongside` gives the prices that a key for the format would also reach. Left out, that key is not for this cell. */
export function checkedPrice(cell: MaybeCell, format: PriceFormat, alongside?: () => readonly Cell[]): number {
  const price = parsePrice(cell, format);
  if (price >= LOWEST_QUOTED_PRICE && price <= HIGHEST_QUOTED_PRICE) return price;
  const advice = `Use a clean price per 100, from ${LOWEST_QUOTED_PRICE} to ${HIGHEST_QUOTED_PRICE}.`;
  const fault = unreadableAs(cell, "a likely price", advice);
  const isLow = price < LOWEST_QUOTED_PRICE;
  const isAlike = (other: MaybeCell): boolean => {
    const { value = 0 } = tryQuantity(other) ?? {};
    return value === 0 || (isLow ? value < LOWEST_QUOTED_PRICE : value > HIGHEST_QUOTED_PRICE);
  };
  if (format !== "decimal" || price <= 0 || !alongside || !mostly(alongside(), isAlike)) throw fault;
  const fix = { key: KEYS.priceFormat.name, value: isLow ? "per 1" : "per 1000" };
  const ifAll = `If all are ${fix.value}, add ${showFix(fix)} to params.`;
  throw new Fault(fault.problem, [fix], { advice: `${advice} ${ifAll}`, kind: fix.value });
}
