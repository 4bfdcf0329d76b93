// Doubts about a holding's First sale date, Issue date and Calibration spread.
import { maturityOf } from "../../../engine/bonds/terms";
import { isoFromSerial } from "../../../engine/dates/serial";
import { BP, DAYS_PER_YEAR } from "../../../engine/units";
import { KEYS, type Params, type ValidRow } from "../../tables";
import type { Doubt } from "../../tables/doubts";

const LIKELY_CALIBRATION = { lowest: -500 * BP, highest: 1000 * BP };
/** Near maturity, a few points of price are a large spread. */
const LIKELY_SHARE_OF_PRICE = 0.05;
/** A new bond is often traded for a few weeks before it is issued. */
const WHEN_ISSUED_DAYS = 31;

export function holdingDoubts(row: ValidRow, params: Params): Doubt[] {
  const { firstSaleDate = -Infinity, calibrationSpread = 0 } = row;
  const doubts: Doubt[] = [];
  if (firstSaleDate > maturityOf(row.bond)) {
    const cause = "The First sale date is after the maturity, so the bond is valued as one that can never be sold.";
    doubts.push({ cause, field: "First sale date", advice: "If that is meant, give the maturity as the date." });
  }
  if (firstSaleDate > params.valuationTerms().valuationDate && params.value(KEYS.saleToday)) {
    const cause = "Sale today lets the holder sell today, although the First sale date is still to come.";
    doubts.push({ cause, field: "First sale date", fixes: [{ key: KEYS.saleToday.name, value: "FALSE" }] });
  }
  return [...doubts, ...unissuedDoubts(row, params), ...calibrationSpreadDoubts(row, calibrationSpread, params)];
}

/** `params` are those of the day on which the bond is valued, which may be that of its purchase. */
export function unissuedDoubts({ bond }: ValidRow, params: Params): Doubt[] {
  const { valuationDate } = params.valuationTerms();
  const wait = bond.kind === "fixed" ? (bond.issueDate ?? -Infinity) - valuationDate : 0;
  if (wait <= WHEN_ISSUED_DAYS) return [];
  return [
    {
      field: "Issue date",
      cause:
        "The bond is valued over a month before its Issue date, as if it were paid for and earned nothing until then.",
      advice: "Check the dates. A commitment to lend later is not modelled.",
      detail: `It is issued ${wait} days after ${isoFromSerial(valuationDate)}.`,
    },
  ];
}

/** One rule for the spread that a purchase gives, and for the one that the list then keeps. */
export function calibrationSpreadDoubts({ bond }: ValidRow, spread: number, params: Params): Doubt[] {
  const years = (maturityOf(bond) - params.valuationTerms().valuationDate) / DAYS_PER_YEAR;
  const isLikely = spread >= LIKELY_CALIBRATION.lowest && spread <= LIKELY_CALIBRATION.highest;
  if (isLikely || Math.abs(spread) * years < LIKELY_SHARE_OF_PRICE) return [];
  return [
    {
      field: "Calibration spread",
      cause: "The Calibration spread is too large to pay for illiquidity alone.",
      advice: "Check its unit, and the price and credit spread of the purchase.",
      detail: `It is ${Math.round(spread / BP)} bp.`,
    },
  ];
}
