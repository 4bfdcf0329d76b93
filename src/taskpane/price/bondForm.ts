// The terms of one bond as they are typed, and the one-row list that they make.
import { InputError } from "../../../engine/errors";
import type { Cell } from "../../tables/cells";
import { fractionFrom, tryQuantity } from "../../tables/parse/numbers";
import { dateCell } from "../sheets/dateCells";
import { headed } from "../sheets/formats";
import type { Input } from "../state/input";
import type { KeyValues } from "../state/paneParams";
import type { DateSystem } from "../workbook/workbook";

export interface TermField {
  /** The list's column. Where params have a key of that name, it gives the field its menu and its help. */
  readonly name: string;
  readonly label?: string;
  readonly unit?: "%" | "bp";
  readonly example?: string;
  readonly isWide?: boolean;
}

export const OWN_PRICE = "Price";

export const MAIN_TERMS: readonly TermField[] = [
  { name: "Maturity", example: "yyyy-mm-dd or 5Y" },
  { name: "Coupon", unit: "%" },
  { name: "Coupons per year" },
  { name: "Day count" },
  { name: "Nominal" },
  { name: OWN_PRICE, label: "Liquid price", example: "If you have one" },
];

export const TERM_GROUPS: readonly (readonly [title: string, hint: string, fields: readonly TermField[]])[] = [
  [
    "Floating coupon",
    "A margin makes the coupon float. Coupon is then the whole rate of the running period.",
    [
      { name: "Margin", unit: "bp" },
      { name: "Index floor", unit: "%" },
      { name: "Coupon floor", unit: "%" },
      { name: "Coupon cap", unit: "%" },
      { name: "Reset date" },
    ],
  ],
  [
    "Calls",
    "Give a first date and its price, or a schedule of prices, each from its date on.",
    [
      { name: "First call date" },
      { name: "Call price", example: "100" },
      { name: "Calls", label: "Call schedule", example: "2028-03-15: 102; 2029-03-15: 100", isWide: true },
      { name: "Call style", isWide: true },
    ],
  ],
  [
    "Steps and repayments",
    "Repayments are per 100 now outstanding, and the rest is repaid at maturity.",
    [
      { name: "Coupon steps", example: "2028-06-15: 3.5%; 2030-06-15: 5%", isWide: true },
      { name: "Repayments", example: "2028-06-15: 25; 2029-06-15: 25", isWide: true },
      { name: "Amortisation" },
      { name: "First repayment date" },
      { name: "Redemption", example: "100" },
    ],
  ],
  [
    "Dates and conventions",
    "The dates are needed only for a first or last period of odd length.",
    ["Issue date", "First coupon date", "Last coupon date", "Business day", "Calendar", "Ex-coupon days"].map(
      (name) => ({ name }),
    ),
  ],
  [
    "Name and sections",
    "A params block with sections chooses one by currency, issuer or rating.",
    ["ID", "Currency", "Issuer", "Rating"].map((name) => ({ name })),
  ],
];

const ALL_TERMS = [...MAIN_TERMS, ...TERM_GROUPS.flatMap(([, , fields]) => fields)];
/** Under a heading without a unit, a larger fraction could be taken for a small number of percent. */
const PLAIN_FRACTION_LIMIT = 0.1;
/** Below these, a bare number is more often typed in another unit than meant: 1.5 for 1.5 %, or 0.045 for 4.5 %. */
const LEAST_LIKELY = { bp: 10, "%": 0.1 };
const LABELS = ["ID", "Currency", "Issuer", "Rating"];

/** Numbers and ISO dates become such cells. Other text goes to the reader as it was typed. */
export function listFromTerms(terms: KeyValues, system: DateSystem | undefined): Input {
  const typed: KeyValues = { ...terms, ID: terms.ID?.trim() || "The bond" };
  if (!typed.Maturity?.trim()) throw new InputError("Give the bond's maturity, as a date or as a tenor such as 5Y.");
  if (!typed.Coupon?.trim()) throw new InputError("Give the bond's coupon. Type 0 for a bond without one.");
  const given = ALL_TERMS.filter(({ name }) => typed[name]?.trim()).sort(
    (a, b) => Number(b.name === "ID") - Number(a.name === "ID"),
  );
  const columns = given.map((field) => columnOf(field, typed[field.name].trim(), system));
  return { label: "The form", ...headed([columns.map(([heading]) => heading), columns.map(([, cell]) => cell)]) };
}

function columnOf(
  { name, unit }: TermField,
  text: string,
  system: DateSystem | undefined,
): [heading: string, cell: Cell] {
  if (LABELS.includes(name)) return [name, text];
  // A comma before three digits has two readings, which the reader knows how to ask about.
  const quantity = /^\d{1,3},\d{3}$/.test(text) && !unit ? undefined : tryQuantity(text);
  if (!quantity || (quantity.unit && !unit)) return [name, dateCell(text, system)];
  if (!unit) return [name, quantity.value];
  if (!quantity.unit && quantity.value !== 0 && Math.abs(quantity.value) < LEAST_LIKELY[unit]) {
    throw new InputError(
      `${name}: the field is in ${unit}, and ${text} ${unit} is unusually small. Type the number with its unit.`,
    );
  }
  const own = unit === "bp" ? "bp" : "percent";
  const fraction = fractionFrom(quantity.value, quantity.unit ?? own);
  if (unit === "%" && Math.abs(fraction) < PLAIN_FRACTION_LIMIT) return [name, fraction];
  return [`${name} ${unit}`, Number((fraction / fractionFrom(1, own)).toPrecision(15))];
}
