import { BP } from "../../../engine/units";
import { Fault } from "../faults";
import { CURRENCY_SIGN } from "./currencies";
import { MAX_VALUE_LENGTH, unreadableAs, show, lettersAndDigits, tidy, type MaybeCell } from "./text";

export type Unit = "percent" | "bp" | "fraction";
export type DecimalMark = "point" | "comma";

export interface Quantity {
  readonly value: number;
  /** The unit that the cell itself states. */
  readonly unit?: Unit;
}

/**
 * For quantities that can be in the thousands, where `1,250` has two readings: gives the table's decimal mark, if
 * known. Without this function a single mark is the decimal one, as it must be in a rate or a price.
 */
export type MarkSource = () => DecimalMark | undefined;

const SIMPLE = /^-?\d+(?:[.,](?:\d{1,2}|\d{4,}))?$/;
const UNIT_SUFFIX = / ?(%|percent|pct|bps?|basis points?)(?: p\.? ?a\.?)?$/i;
const ONE_MARK = /^(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?$/i;
const TWO_READINGS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[1-9]\d{0,2}([., '’])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?$/;
const WITH_FRACTION = /^(?:(\d+)(?: | ?(?=[¼-¾⅛-⅞])))?(?:(\d{1,2})\/(2|4|8|16|32|64)|([¼-¾⅛-⅞]))$/;

/** The number in a cell with the unit it states, or undefined where it holds none. */
export function tryQuantity(cell: MaybeCell, mark?: MarkSource): Quantity | undefined {
  if (typeof cell === "number") return Number.isFinite(cell) ? { value: cell } : undefined;
  if (typeof cell !== "string" || cell.length > MAX_VALUE_LENGTH) return undefined;
  if (SIMPLE.test(cell)) return { value: Number(cell.replace(",", ".")) };
  const text = tidy(cell);
  const suffix = UNIT_SUFFIX.exec(text);
  const signed = suffix ? text.slice(0, suffix.index) : text;
  const size = unsignedNumber(signed.replace(/^[+-] ?/, ""), mark);
  if (!Number.isFinite(size)) return undefined;
  const value = signed.startsWith("-") ? -size : size;
  return suffix ? { value, unit: /^b/i.test(suffix[1]) ? "bp" : "percent" } : { value };
}

function unsignedNumber(text: string, mark?: MarkSource): number {
  if (mark && TWO_READINGS.test(text)) {
    const decimal = mark();
    if (decimal === undefined) {
      throw new Fault(
        `${show(text)} reads both with decimals and with thousands.`,
        ["point", "comma"].map((value) => ({ key: "Decimal mark", value })),
        { advice: "Add Decimal mark (point or comma) to params.", kind: "Decimal mark" },
      );
    }
    if (text.includes(",") !== (decimal === "comma")) return Number(text.replace(/[.,]/, ""));
  }
  if (ONE_MARK.test(text)) return Number(text.replace(",", "."));
  const grouped = GROUPED.exec(text);
  if (grouped) return Number(text.split(grouped[1]).join("").replace(",", "."));
  const parts = WITH_FRACTION.exec(text);
  // A bare 1/2 is as likely the start of a date.
  if (!parts || (!parts[1] && !parts[4])) return NaN;
  const [top, bottom] = (parts[4] ? parts[4].normalize("NFKD").split("⁄") : parts.slice(2, 4)).map(Number);
  return top < bottom ? Number(parts[1] ?? 0) + top / bottom : NaN;
}

/** An amount without what an accounting format adds: a currency's symbol, and brackets for a minus sign. */
export function withoutMoneyFormat(cell: MaybeCell): MaybeCell {
  if (typeof cell !== "string" || cell.length > MAX_VALUE_LENGTH) return cell;
  return tidy(cell.trim().replace(CURRENCY_SIGN, "")).replace(/^\( ?([\d.].*?) ?\)$/, "-$1");
}

export function parseQuantity(cell: MaybeCell, mark?: MarkSource): Quantity {
  const quantity = tryQuantity(cell, mark) ?? tryQuantity(withoutMoneyFormat(cell), mark);
  if (!quantity) throw unreadableAs(cell, "a number", "Use a number such as 4.5.");
  return quantity;
}

/** A number that takes no unit. */
export function parseNumber(cell: MaybeCell, mark?: MarkSource): number {
  const { value, unit } = parseQuantity(cell, mark);
  if (unit) throw unreadableAs(cell, "a plain number", "Remove the unit.");
  return value;
}

export function fractionFrom(value: number, unit: Unit): number {
  if (unit === "fraction") return value;
  // Rounding makes 4.35 % and 0.0435 the same number, so that both give the same bits.
  return Number((unit === "bp" ? value * BP : value / 100).toPrecision(15));
}

/** The decimal mark that a text number gives away: `4,5` and `1.000.000` do, `1,250` does not. */
export function decimalMarkShown(cell: MaybeCell): DecimalMark | undefined {
  if (typeof cell !== "string" || cell.length > MAX_VALUE_LENGTH || !/[.,]/.test(cell)) return undefined;
  const text = String(withoutMoneyFormat(cell)).replace(UNIT_SUFFIX, "").replace(/^[+-]/, "");
  if (TWO_READINGS.test(text)) return undefined;
  if (ONE_MARK.test(text)) return text.includes(",") ? "comma" : "point";
  const grouped = GROUPED.exec(text);
  if (!grouped) return undefined;
  return grouped[2] === "," || grouped[1] === "." ? "comma" : "point";
}

export interface Label {
  /** Its letters and digits, without its unit. */
  readonly name: string;
  /** The same, without anything in brackets. */
  readonly stem: string;
  /** What stands in brackets, in lower case. */
  readonly note: string;
  readonly unit?: Unit;
}

const UNIT_WORD = /(?:\bin )?(?:(%|\bper ?cent(?:age)?\b|\bpct\b)|(\bbps?\b|\bbasis points?\b)|\bfractions?\b)/;
const BRACKETS = /[([]([^)\]]*)[)\]]/g;
// A filled-down formula passes the same names thousands of times.
const recentLabels = new Map<string, Label>();
const MAX_RECENT_LABELS = 1000;

/** Splits a heading or a name, such as `Coupon (%)` or `spread_bp`, from the unit it states. */
export function parseLabel(label: string): Label {
  if (label.length > MAX_VALUE_LENGTH) return splitLabel(label.slice(0, MAX_VALUE_LENGTH));
  const known = recentLabels.get(label) ?? splitLabel(label);
  if (recentLabels.size >= MAX_RECENT_LABELS) recentLabels.clear();
  recentLabels.set(label, known);
  return known;
}

function splitLabel(label: string): Label {
  const text = tidy(label).toLowerCase().replace(/_/g, " ");
  const word = UNIT_WORD.exec(text);
  const rest = text.replace(UNIT_WORD, " ");
  return {
    name: lettersAndDigits(rest),
    stem: lettersAndDigits(rest.replace(BRACKETS, " ")),
    note: Array.from(rest.matchAll(BRACKETS), (match) => match[1].trim()).join(" "),
    unit: word ? (word[1] ? "percent" : word[2] ? "bp" : "fraction") : undefined,
  };
}
