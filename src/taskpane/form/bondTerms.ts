// The terms of one bond as they are typed, and the one-row list that they make.
import { KEYS } from "../../tables";
import type { Cell } from "../../tables/cells";
import { Fault } from "../../tables/faults";
import { SECTION_KINDS } from "../../tables/params/sections";
import type { Market } from "../market/market";
import { dateCell, headed } from "../sheets/formats";
import { typedRows, type Input } from "../state/entries";
import { bondId } from "../state/roles";
import { fieldFor } from "./typed";

export const MAIN_TERMS = ["Maturity", "Coupon", "Coupons per year", "Day count", "Nominal", "Price"];

export const TERM_GROUPS: readonly (readonly [title: string, hint: string, terms: readonly string[]])[] = [
  [
    "Floating coupon",
    "A margin makes the coupon float. Coupon is then the whole rate of the running period.",
    ["Margin", "Index floor", "Coupon floor", "Coupon cap", "Reset date"],
  ],
  [
    "Calls",
    "Give a first date and its price, or a schedule of prices, each from its date on.",
    ["First call date", "Call price", "Calls", "Call style"],
  ],
  [
    "Steps, repayments and PIK",
    "Repayments are per 100 now outstanding. PIK interest is added to the nominal, on top of the cash coupon.",
    ["Coupon steps", "Repayments", "Amortisation", "First repayment date", "PIK rate", "PIK until", "Redemption"],
  ],
  [
    "Purchase and lock-up",
    "A purchase price shows the days, or the calibration spread, at which the model meets it.",
    ["Purchase price", "Purchase date", "Purchase credit spread", "Calibration spread", "First sale date"],
  ],
  [
    "Name and conventions",
    "The dates are needed only for a first or last period of odd length.",
    [
      "ID",
      "Issue date",
      "First coupon date",
      "Last coupon date",
      "Business day",
      "Calendar",
      "Ex-coupon days",
      "Settlement days",
    ],
  ],
];

export const ALL_TERMS = [...MAIN_TERMS, "Seniority", ...SECTION_KINDS, ...TERM_GROUPS.flatMap(([, , terms]) => terms)];

export function listFromTerms(market: Market): Input {
  const { entries, dateSystem } = market.snapshot;
  const { ID = "The bond", ...terms } = Object.fromEntries(typedRows(entries, bondId(market.job)));
  if (!("Maturity" in terms)) throw new Fault("Type the bond's maturity, as a date or as a tenor such as 5Y.");
  if (!("Coupon" in terms)) throw new Fault("Type the bond's coupon, or 0 for a bond without one.");
  // These keys would beat the unit in a heading, though not the unit in a cell.
  const hasUnitKeys = market.effective(KEYS.couponUnit) ?? market.effective(KEYS.spreadUnit);
  const columns = ALL_TERMS.flatMap((name): Cell[][] => {
    const [cell, { kind, unit }] = [terms[name], fieldFor(name)];
    if (cell === undefined) return [];
    if (kind === "date" || kind === "term") return [[name, dateCell(cell, dateSystem)]];
    // The reader takes the number 0 for an empty cell, and asks whether a small one is shown as a percentage.
    if (!unit) return [[name, cell === 0 ? "0" : cell]];
    const number = kind === "number" && !hasUnitKeys ? parseFloat(String(cell)) : NaN;
    return [[`${name} ${unit}`, Math.abs(number) >= 1 ? number : cell]];
  });
  const grid = [0, 1].map((row) => [["ID", ID], ...columns].map((column) => column[row]));
  return { label: "The form", ...headed(grid) };
}
