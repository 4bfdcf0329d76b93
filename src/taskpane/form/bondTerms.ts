// The terms of one bond as they are typed, and the one-row list that they make.
import type { Cell } from "../../tables/cells";
import { Fault } from "../../tables/faults";
import { dateCell } from "../sheets/dateCells";
import { headed } from "../sheets/formats";
import { typedRows, type Snapshot } from "../state/entries";
import type { Input } from "../state/input";
import { fieldFor, IN_BP, type FieldSpec } from "./typed";

const DATE = { kind: "date" } as const;
const RATE = { kind: "number", unit: "%", least: 0.1, range: [-10, 50] } as const;
const PRICE = { kind: "number", range: [10, 500] } as const;

export const OWN_PRICE = "Price";

export const MAIN_TERMS: readonly FieldSpec[] = [
  fieldFor("Maturity", { kind: "term", example: "yyyy-mm-dd or 5Y", range: [0, 199] }),
  fieldFor("Coupon", { ...RATE, range: [0, 50] }),
  fieldFor("Coupons per year"),
  fieldFor("Day count"),
  fieldFor("Nominal", { range: [1, 1e15] }),
  fieldFor(OWN_PRICE, { ...PRICE, range: [0.01, 500], label: "Liquid price", example: "If you have one" }),
];

/** These choose among the sections of a market. */
export const SECTION_TERMS = ["Currency", "Rating", "Issuer"].map((name) => fieldFor(name));

export const TERM_GROUPS: readonly (readonly [title: string, hint: string, fields: readonly FieldSpec[]])[] = [
  [
    "Floating coupon",
    "A margin makes the coupon float. Coupon is then the whole rate of the running period.",
    [
      fieldFor("Margin", { ...IN_BP, range: [-1000, 5000] }),
      ...["Index floor", "Coupon floor", "Coupon cap"].map((name) => fieldFor(name, RATE)),
      fieldFor("Reset date"),
    ],
  ],
  [
    "Calls",
    "Give a first date and its price, or a schedule of prices, each from its date on.",
    [
      fieldFor("First call date"),
      fieldFor("Call price", { ...PRICE, example: "100" }),
      fieldFor("Calls", { label: "Call schedule", example: "2028-03-15: 102; 2029-03-15: 100", isWide: true }),
      fieldFor("Call style", { isWide: true }),
    ],
  ],
  [
    "Steps, repayments and PIK",
    "Repayments are per 100 now outstanding. PIK interest is added to the nominal, on top of the cash coupon.",
    [
      fieldFor("Coupon steps", { unit: "%", example: "2028-06-15: 4; 2030-06-15: 5", isWide: true }),
      fieldFor("Repayments", { example: "2028-06-15: 25; 2029-06-15: 25", isWide: true }),
      fieldFor("Amortisation"),
      fieldFor("First repayment date"),
      fieldFor("PIK rate", { ...RATE, range: [0, 50] }),
      fieldFor("PIK until", DATE),
      fieldFor("Redemption", { ...PRICE, example: "100" }),
    ],
  ],
  [
    "Purchase and lock-up",
    "A purchase price shows the days, or the calibration spread, at which the model meets it.",
    [
      fieldFor("Purchase price", PRICE),
      fieldFor("Purchase date", DATE),
      fieldFor("Purchase credit spread", { ...IN_BP, range: [-500, 10_000] }),
      fieldFor("Calibration spread"),
      fieldFor("First sale date", DATE),
    ],
  ],
  [
    "Name and conventions",
    "The dates are needed only for a first or last period of odd length.",
    [
      ...["ID", "Issue date", "First coupon date", "Last coupon date", "Business day", "Calendar"].map((name) =>
        fieldFor(name),
      ),
      fieldFor("Ex-coupon days"),
      fieldFor("Settlement days"),
    ],
  ],
];

const ALL_TERMS = [...MAIN_TERMS, ...SECTION_TERMS, ...TERM_GROUPS.flatMap(([, , fields]) => fields)];

export const termField = (name: string): FieldSpec => ALL_TERMS.find((spec) => spec.name === name) ?? fieldFor(name);

export function listFromTerms({ entries, dateSystem }: Snapshot, id: string): Input {
  const { ID = "The bond", ...terms } = Object.fromEntries(typedRows(entries, id, termField));
  if (!("Maturity" in terms)) throw new Fault("Type the bond's maturity, as a date or as a tenor such as 5Y.");
  if (!("Coupon" in terms)) throw new Fault("Type the bond's coupon, or 0 for a bond without one.");
  const columns = ALL_TERMS.flatMap(({ name, kind, unit }): Cell[][] => {
    const cell = terms[name];
    if (cell === undefined) return [];
    if (!unit) return [[name, kind === "date" || kind === "term" ? dateCell(cell, dateSystem) : cell]];
    // Under a heading in %, the reader would ask whether a small number is a cell that Excel shows as a percentage.
    const number = kind === "number" ? parseFloat(String(cell)) : NaN;
    return [[`${name} ${unit}`, number === 0 || Math.abs(number) >= 1 ? number : cell]];
  });
  const grid = [0, 1].map((row) => [["ID", ID], ...columns].map((column) => column[row]));
  return { label: "The form", ...headed(grid) };
}
