import { InputError } from "../../../engine/errors";
import type { Doubt, KeyFix } from "../doubts";
import { MendableError, once } from "../faults";
import { fractionFrom, tryQuantity, type Unit } from "../parse/numbers";
import { unreadableAs, show, type MaybeCell } from "../parse/text";

const MAX_COUPON = 0.5;
/** A column whose largest value is at most this holds fractions. */
const LARGEST_FRACTION = 0.2;
/** Coupons in percent are hardly ever smaller, apart from the token ones. */
const SMALLEST_USUAL_PERCENT = 0.1;
const TOKEN_PERCENTS = [0.01, 0.05];
/** A small value may be a stray fraction if a hundred times it is at most this many times the largest coupon. */
const STRAY_REACH = 2;
const FIX = "Add Coupon unit (percent or fraction) to params.";
const unitFix = (value: Unit): KeyFix => ({ key: "Coupon unit", value });

interface Survey {
  readonly largest: number;
  /** Every value is 0.1, 0.125, 0.15, 0.175 or 0.2: real coupons in either unit. */
  readonly eitherUnit: boolean;
  /** Some value, such as 0.045, is a real coupon only as a fraction. */
  readonly hasFractions: boolean;
}

export interface CouponUnits {
  readonly heading?: Unit;
  /** The `Coupon unit` key. */
  readonly key?: Unit;
}

/** Reads cells of one coupon column as fractions. It looks through `column` once, and only if it has to. */
export function couponReader(column: () => Iterable<MaybeCell>, units: CouponUnits): (cell: MaybeCell) => number {
  const survey = once(() => surveyColumn(column()));

  function unitOf(value: number, cell: MaybeCell): Unit {
    const small = value < SMALLEST_USUAL_PERCENT;
    // Excel shows 0.045 as 4.5%, and people head such a column "Coupon %".
    if (units.heading === "percent" && units.key !== "percent" && small && typeof cell === "number") {
      const { hasFractions, largest } = survey();
      if (largest < SMALLEST_USUAL_PERCENT || (hasFractions && largest <= LARGEST_FRACTION)) {
        throw new MendableError(
          `the heading says %, but ${value} looks like a fraction. Take % out of the heading, ` +
            `or add Coupon unit | percent to params if ${value}% is meant.`,
          [unitFix("percent")],
        );
      }
    }
    const stated = units.heading ?? units.key;
    if (stated) return stated;
    if (value > LARGEST_FRACTION) return "percent";
    const { largest, eitherUnit } = survey();
    const percent = largest > LARGEST_FRACTION;
    // Only a number can be a cell that Excel shows as a percentage.
    if (percent ? typeof cell === "number" && isStray(value, survey()) : eitherUnit) {
      const message = `${value} could be ${value}% or ${Number((value * 100).toPrecision(12))}%. ${FIX}`;
      throw new MendableError(message, [unitFix("percent"), unitFix("fraction")]);
    }
    return percent ? "percent" : "fraction";
  }

  return (cell) => {
    const quantity = tryQuantity(cell);
    if (!quantity || quantity.value < 0) throw unreadableAs(cell, "a coupon", "Use a rate of 0 or more, such as 4.5%.");
    if (quantity.value === 0) return 0;
    const coupon = fractionFrom(quantity.value, quantity.unit ?? unitOf(quantity.value, cell));
    if (coupon <= MAX_COUPON) return coupon;
    throw new InputError(
      `${show(cell)} reads as over ${MAX_COUPON * 100}% a year, which is almost surely the wrong unit or column. ` +
        "Use a rate such as 4.5%.",
    );
  };
}

function mayBeFraction(value: number): boolean {
  return value > 0 && value < SMALLEST_USUAL_PERCENT && !TOKEN_PERCENTS.includes(value);
}

/** Whether a small value among coupons in percent would fit in with them as a fraction. */
function isStray(value: number, { largest }: Survey): boolean {
  return mayBeFraction(value) && 100 * value <= STRAY_REACH * largest;
}

/** The doubt about a small value that was read as percent, like the rest of its column, and may be a fraction. */
export function smallCouponDoubter(
  column: () => Iterable<MaybeCell>,
  units: CouponUnits,
): (cell: MaybeCell) => Doubt | undefined {
  const survey = once(() => surveyColumn(column()));
  return (cell) => {
    const { value = 0, unit } = tryQuantity(cell) ?? {};
    if (unit || units.heading || units.key || !mayBeFraction(value)) return undefined;
    if (survey().largest <= LARGEST_FRACTION || (typeof cell === "string" && !isStray(value, survey())))
      return undefined;
    return {
      cause: "A very small coupon was read in percent, like the rest of its column. Coupon unit | percent confirms it.",
      detail: `It is ${value}%.`,
      fixes: [unitFix("percent")],
    };
  };
}

/** The unit of a column's coupons that state none, or undefined where there are none or it cannot be told. */
export function couponUnitOf(cells: Iterable<MaybeCell>, units: CouponUnits): Unit | undefined {
  const { largest, eitherUnit } = surveyColumn(cells);
  if (largest === 0) return undefined;
  return units.heading ?? units.key ?? (largest > LARGEST_FRACTION ? "percent" : eitherUnit ? undefined : "fraction");
}

function surveyColumn(cells: Iterable<MaybeCell>): Survey {
  let largest = 0;
  let eitherUnit = true;
  let hasFractions = false;
  for (const cell of cells) {
    const quantity = tryQuantity(cell);
    // A value that fails its own row says nothing about the others.
    if (!quantity || quantity.unit || quantity.value <= 0 || quantity.value > MAX_COUPON * 100) continue;
    const { value } = quantity;
    largest = Math.max(largest, value);
    eitherUnit &&= value >= SMALLEST_USUAL_PERCENT && Math.abs(value * 40 - Math.round(value * 40)) < 1e-9;
    hasFractions ||= mayBeFraction(value);
  }
  return { largest, eitherUnit, hasFractions };
}
