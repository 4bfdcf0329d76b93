import { inPercent } from "../../../engine/units";
import { PAR } from "../../../engine/bonds/terms";
import { Fault } from "../faults";
import { fractionFrom, parseQuantity, tryQuantity, type MarkSource, type Unit } from "./numbers";
import { unreadableAs, show, type MaybeCell } from "./text";

export type RateTerm = "margin" | "floor" | "cap" | "step" | "pik";

export interface RateUnits {
  /** The unit that the heading or the key's name states. */
  readonly stated?: Unit;
  /** The row's own coupon is a bare number in percent, such as 4.5. */
  readonly couponIsPercent?: boolean;
}

const [MIN_RATE, MAX_RATE] = [-0.1, 0.5];
/** A larger figure is the share of the coupon that is paid in kind, or is in bp. */
const MAX_PIK_RATE = 0.2;
/** Under this, a number is more likely a fraction than a percentage. Up to twice this, it can be either. */
const FRACTIONS_BELOW = 0.1;
/** A bare margin from here on can only be in basis points. */
const BP_FROM = 20;
const [MIN_PRICE, MAX_PRICE] = [10, 500];
const [MIN_NOMINAL, MAX_NOMINAL] = [1e-6, 1e15];
const FORMATTED_PRICES = [0.9, 1.2];

/** A margin, floor, cap or stepped coupon as a fraction. A bare number is read only where one unit alone fits it. */
export function parseRate(cell: MaybeCell, term: RateTerm, units: RateUnits): number {
  const quantity = tryQuantity(cell);
  if (!quantity) throw unreadableAs(cell, "a rate", `Use one such as ${term === "margin" ? "150 bp" : "2.5%"}.`);
  const { value } = quantity;
  if (value === 0) return 0;
  const rate = fractionFrom(value, quantity.unit ?? unitOf(value, cell, term, units));
  if (rate <= (term === "pik" ? MAX_PIK_RATE : MAX_RATE) && rate >= (term === "step" || term === "pik" ? 0 : MIN_RATE))
    return rate;
  const problem = `${show(cell)} reads as ${inPercent(rate)} a year, which is not likely.`;
  throw new Fault(problem, [], { advice: "Check it and its unit.", kind: "unlikely" });
}

function unitOf(value: number, cell: MaybeCell, term: RateTerm, { stated, couponIsPercent }: RateUnits): Unit {
  const size = Math.abs(value);
  // Excel shows 0.02 as 2%, whatever the heading says.
  const mayBeFormatted =
    size < FRACTIONS_BELOW && (stated === "bp" || (stated === "percent" && typeof cell === "number"));
  if (stated && !mayBeFormatted) return stated;
  const unit = stated ? undefined : bareUnit(size, term, couponIsPercent);
  if (unit) return unit;
  const readings =
    size > 2 * FRACTIONS_BELOW
      ? [`${value}%`, `${value} bp`]
      : [inPercent(value), stated === "bp" ? `${value} bp` : `${value}%`];
  const heading = stated
    ? "take the unit out of the heading if the cell shows a percentage"
    : "put the unit (%, bp or fraction) in the heading";
  const advice = `Write the one that is meant as text, or ${heading}.`;
  throw new Fault(`${value} could be ${readings.join(" or ")}.`, [], { advice, kind: "unit" });
}

function bareUnit(size: number, term: RateTerm, couponIsPercent = false): Unit | undefined {
  if (size <= 2 * FRACTIONS_BELOW) {
    return term === "cap" || (size < FRACTIONS_BELOW && !couponIsPercent) ? "fraction" : undefined;
  }
  if (term !== "margin") return "percent";
  if (size >= BP_FROM) return "bp";
  return couponIsPercent && size < BP_FROM / 2 && !Number.isInteger(size) ? "percent" : undefined;
}

/** A call or redemption price per 100. */
export function parseRedemptionPrice(cell: MaybeCell): number {
  if (typeof cell === "string" && /^\s*(at )?par\s*$/i.test(cell)) return PAR;
  // Excel passes a cell that shows 102.5% as 1.025.
  if (typeof cell === "number" && cell >= FORMATTED_PRICES[0] && cell <= FORMATTED_PRICES[1])
    return Number((PAR * cell).toPrecision(12));
  const quantity = tryQuantity(cell);
  if (quantity && quantity.unit !== "bp" && quantity.value >= MIN_PRICE && quantity.value <= MAX_PRICE) {
    return quantity.value;
  }
  throw unreadableAs(cell, "a price per 100", `Use one from ${MIN_PRICE} to ${MAX_PRICE}, such as 102.5.`);
}

/** A repayment per 100 outstanding. */
export function parseRepayment(cell: MaybeCell): number {
  const quantity = tryQuantity(cell);
  if (quantity && quantity.unit !== "bp" && quantity.value >= 0 && quantity.value <= PAR) return quantity.value;
  throw unreadableAs(cell, "a repayment per 100", "Use an amount from 0 to 100, such as 25.");
}

export function parseNominal(cell: MaybeCell, mark: MarkSource, headingUnit?: Unit): number {
  const { value, unit = headingUnit } = parseQuantity(cell, mark);
  if (unit) throw new Fault(`${show(cell)} cannot be in ${unit}.`, [], { advice: "Remove the unit." });
  if (value >= MIN_NOMINAL && value <= MAX_NOMINAL) return value;
  throw unreadableAs(cell, "an amount held", "Give an amount above 0, or leave the row out.");
}
