// Reads what is typed into a field. A field has a unit and the user's decimal mark, so nothing is left to guess.
import { isoFromSerial } from "../../../engine/dates/serial";
import { KEYS, parseScenario, type Key, type Scenario } from "../../tables";
import type { Cell } from "../../tables/cells";
import { Fault, ifReadable } from "../../tables/faults";
import { parseDate, type DateOrder } from "../../tables/parse/dates";
import { fractionFrom, tryQuantity } from "../../tables/parse/numbers";
import { tryTenor } from "../../tables/parse/tenors";
import { amount, daysLabel, MARK, significant, valueText, type Mark } from "../figures";
import { faultIn } from "../state/message";

type FieldUnit = "%" | "bp";

export interface FieldSpec {
  /** The key of params, or the column of a list, that it fills. */
  readonly name: string;
  readonly label?: string;
  /** A term is a date, a tenor or a number of years. An amount may have thousands. */
  readonly kind: "number" | "amount" | "date" | "term" | "choice" | "schedule" | "text";
  readonly unit?: FieldUnit;
  /** In the field's unit. */
  readonly range?: readonly [number, number];
  /** Below this, a bare number is more often in another unit than meant: 1.5 for 1.5 %, or 0.35 for 35 %. */
  readonly least?: number;
  readonly choices?: readonly string[];
  readonly example?: string;
  readonly help?: string;
  readonly isWide?: boolean;
  /** The reader's own rule for the value. */
  readonly key?: Key;
}

export const ALL_KEYS: readonly Key[] = Object.values(KEYS);

export const keyNamed = (name: string): Key | undefined => ALL_KEYS.find((key) => key.name === name);

const IN_BP = { kind: "number", unit: "bp", least: 10 } as const;
const MOST_DAYS = 36_500;
const RATE = { kind: "number", unit: "%", least: 0.1, range: [-10, 50] } as const;
const PRICE = { kind: "number", range: [10, 500] } as const;
const SCHEDULE = { kind: "schedule", isWide: true } as const;

/** Where a field differs from what its key says, or has no key. */
const OWN_SPECS: Readonly<Record<string, Partial<FieldSpec>>> = {
  Days: { label: "Days between sales" },
  "Credit spread": IN_BP,
  "Rate volatility": IN_BP,
  "Spread volatility": { unit: "%", least: 1 },
  Recovery: { unit: "%", least: 1 },
  Seed: { kind: "amount" },
  "Bucket edges": { isWide: true },
  Exclude: { isWide: true },
  "Days between sales": { kind: "number", label: "Own days", range: [1, MOST_DAYS] },
  Maturity: { kind: "term", example: "yyyy-mm-dd or 5Y", range: [0, 199] },
  Coupon: { ...RATE, range: [0, 50] },
  Nominal: { kind: "amount", range: [1, 1e15] },
  Price: { ...PRICE, range: [0.01, 500], label: "Liquid price", example: "If you have one" },
  Seniority: { example: "Such as Senior" },
  Margin: { ...IN_BP, range: [-1000, 5000] },
  "Index floor": RATE,
  "Coupon floor": RATE,
  "Coupon cap": { ...RATE, range: [0.01, 50] },
  "Call price": { ...PRICE, example: "100" },
  Calls: { ...SCHEDULE, label: "Call schedule", example: "2028-03-15: 102; 2029-03-15: 100" },
  "Call style": { isWide: true, example: "Coupon dates" },
  "Coupon steps": { ...SCHEDULE, unit: "%", example: "2028-06-15: 4; 2030-06-15: 5" },
  Repayments: { ...SCHEDULE, example: "2028-06-15: 25; 2029-06-15: 25" },
  "PIK rate": { ...RATE, range: [0, 50] },
  Redemption: { ...PRICE, example: "100" },
  "Purchase price": PRICE,
  "Purchase date": { kind: "date" },
  "Purchase credit spread": { ...IN_BP, range: [-500, 10_000] },
  "First sale date": { kind: "date" },
  "Manual price": { kind: "number", unit: "%", least: 2, range: [0, 500], example: "Clean price" },
  "Calibration spread": { kind: "number", unit: "bp", range: [-10_000, 10_000] },
};

const PER_FRACTION = { "%": 100, bp: 10_000 };

export const inUnit = (fraction: number, unit?: FieldUnit): number =>
  unit ? Number((fraction * PER_FRACTION[unit]).toPrecision(12)) : fraction;

/** The field for a key of params, or for a column of that name. */
export function fieldFor(name: string, own: Partial<FieldSpec> = {}): FieldSpec {
  const key = keyNamed(name);
  const spec: FieldSpec = { name, kind: key?.kind ?? "text", key, help: key?.help, ...OWN_SPECS[name], ...own };
  const range = key?.range && ([inUnit(key.range[0], spec.unit), inUnit(key.range[1], spec.unit)] as const);
  return { range, choices: key?.choices?.map(valueText), ...spec };
}

export const DAYS_FIELD = fieldFor("Days");

export const labelOf = ({ label, name }: FieldSpec): string => label ?? name;

const isNumeric = ({ kind }: FieldSpec): boolean => kind === "number" || kind === "amount";

/** A value that has a decimal point, as the user would type it. */
export function toTyped(spec: FieldSpec, value: string, mark = MARK): string {
  return isNumeric(spec) ? value.replace(/^([^.,]*)\.([^.,]*)$/, `$1${mark}$2`) : value;
}

/** A fault of one field. Each of `readings` becomes a button that types it. */
function fieldFault(spec: FieldSpec, problem: string, readings: readonly string[] = []): Fault {
  const fixes = readings.map((value) => ({ key: spec.name, value }));
  return new Fault(problem, fixes, { place: { field: labelOf(spec) } });
}

/** The value as a cell that has one reading only: a number, a rate with its unit, an ISO date, a tenor or text. */
export function readTyped(spec: FieldSpec, typed: string, mark = MARK): Cell {
  const text = typed.trim();
  if (spec.name === DAYS_FIELD.name) return daysText(daysFromText(text, mark), ".");
  if (spec.kind === "schedule") return checkedByKey(spec, withIsoDates(spec, text, DATES_IN_SCHEDULE) ?? text);
  const isYears = spec.kind === "term" && /^\d{1,3}([.,]\d+)?$/.test(text);
  if (isNumeric(spec) || isYears) return readQuantity(spec, text, mark);
  if (spec.kind === "term" && tryTenor(text)) return text;
  return spec.kind === "date" || spec.kind === "term" ? readDate(spec, text) : checkedByKey(spec, text);
}

function checkedByKey(spec: FieldSpec, cell: Cell): Cell {
  const unit = spec.unit === "%" ? "percent" : spec.unit;
  const fault = faultIn(() => spec.key?.parse(cell, { unit, dates: () => ({ offset: 0 }), mark: () => "point" }));
  if (!fault) return cell;
  const { problem, advice = "", fixes } = fault;
  const readings = fixes.flatMap(({ key, value }) => (key === spec.name ? value : []));
  const isOfDates = fixes.some(({ key }) => key === KEYS.dateOrder.name);
  throw fieldFault(spec, isOfDates ? "write each date as yyyy-mm-dd." : `${problem} ${advice}`.trim(), readings);
}

const DATES_IN_SCHEDULE = /\b\d\d?[-/.]\d\d?[-/.]\d{4}\b/g;

/** The text with its `dates` as ISO dates. Undefined where one is no date, and a question where they read both ways. */
function withIsoDates(spec: FieldSpec, text: string, dates: RegExp): string | undefined {
  const under = (order?: DateOrder): string | undefined =>
    ifReadable(() => text.replace(dates, (date) => isoFromSerial(parseDate(date, { offset: 0, order }))));
  const [clear, readings] = [under(), [under("DMY"), under("MDY")].flatMap((reading) => reading ?? [])];
  if (clear || readings.length < 2) return clear ?? readings[0];
  throw fieldFault(spec, "the day and the month can be read in either order. Which do you mean?", readings);
}

function readDate(spec: FieldSpec, text: string): string {
  // The reader would take a bare number for Excel's count of days, and give a short year a century.
  const date = /(^|\D)\d{4}(\d{4})?(\D|$)/.test(text) && withIsoDates(spec, text, /.+/);
  if (date) return date;
  const ways = spec.kind === "term" ? "yyyy-mm-dd, or a tenor such as 5Y" : "yyyy-mm-dd";
  throw fieldFault(spec, `"${text}" is not a date. Type it as ${ways}.`);
}

function readQuantity(spec: FieldSpec, text: string, mark: Mark): Cell {
  const [, digits, suffix] = /^(.*?)\s*(%|bps?)?$/i.exec(text) ?? [];
  const stated = suffix && (suffix === "%" ? "%" : "bp");
  const { unit = stated || undefined, range, least = 0 } = spec;
  if (stated && !spec.unit && !spec.key?.unit) throw fieldFault(spec, `type the number without ${stated}.`);
  const number = readNumber(spec, digits, mark, suffix ? ` ${stated}` : "");
  if (!stated && number !== 0 && Math.abs(number) < least) {
    const likelier = Math.abs(number) < 0.1 || unit === "%" ? inUnit(number, "%") : number;
    const readings = [`${likelier} %`, `${number} ${unit}`];
    throw fieldFault(spec, `${text} ${unit} is unusually small. Which do you mean?`, readings);
  }
  const asFraction = stated && fractionFrom(number, stated === "%" ? "percent" : "bp");
  const value = typeof asFraction === "number" && spec.unit ? inUnit(asFraction, spec.unit) : number;
  if (range && (spec.unit || !stated) && !(value >= range[0] && value <= range[1])) {
    const [from, to] = range.map((end) => (Number.isInteger(end) ? amount(end) : significant(end)));
    throw fieldFault(spec, `type a number from ${from} to ${to}${unit ? ` ${unit}` : ""}.`);
  }
  return checkedByKey(spec, unit ? `${value}${unit === "%" ? "%" : " bp"}` : value);
}

function readNumber(spec: FieldSpec, typed: string, mark: Mark, suffix = ""): number {
  const text = typed.replace(/^[−–]/, "-");
  const [, whole, only, rest] = /^([-+]?[1-9]\d{0,2})([.,])(\d{3})$/.exec(text) ?? [];
  if (only) {
    // An amount seldom has three decimals, and a rate or a price seldom has thousands.
    const hasThousands = spec.kind === "amount";
    if ((only === mark) !== hasThousands) return Number(hasThousands ? whole + rest : `${whole}.${rest}`);
    const decimal = Number(`${whole}.${rest}`);
    const readings = [whole + rest, hasThousands && !rest.endsWith("0") ? `${decimal}0` : decimal];
    throw fieldFault(
      spec,
      `${typed} can be two numbers. Which do you mean?`,
      readings.map((reading) => `${reading}${suffix}`),
    );
  }
  const quantity = tryQuantity(text);
  if (quantity && !quantity.unit) return quantity.value;
  throw fieldFault(spec, `"${typed}" is not a number.`);
}

/** Scenarios are parted by spaces, semicolons, or commas that cannot be the decimal mark. */
export function daysFromText(text: string, mark = MARK): Scenario[] {
  // A name such as mean + 1 sd holds spaces, so the text is parted only where its pieces are not scenarios already.
  const isName = (piece: string): boolean => /^[a-z]/i.test(piece) && !faultIn(() => parseScenario(piece));
  const pieces = text.split(/;|,\s/).map((piece) => piece.trim());
  const parts = pieces.flatMap((piece) => (isName(piece) ? piece : partsOf(piece, text, mark)));
  if (parts.length === 0) throw fieldFault(DAYS_FIELD, "type a number of days, such as 30.");
  return [...new Set(parts.map((part) => readDays(part, mark)))];
}

function partsOf(piece: string, text: string, mark: Mark): string[] {
  const words = piece
    .replace(/(\d)\s+(?=[a-z×])(?!own|daily|weekly|hourly)/gi, "$1")
    .split(/\s+|,$/)
    .filter(Boolean);
  return words.flatMap((word) => {
    const readings = readingsOf(word, mark);
    if (readings.length === 1) return readings[0];
    const fixes = readings.map((parts) => ({
      key: DAYS_FIELD.name,
      value: text.replace(word, daysText(parts, mark)),
      remark: parts.map((days) => daysLabel(Number(days))).join(" and "),
    }));
    throw new Fault(`${word} can be read in two ways. Which do you mean?`, fixes, {
      place: { field: DAYS_FIELD.label },
    });
  });
}

/** The scenarios that a word may stand for. A comma between digits may part two, mark thousands or mark decimals. */
function readingsOf(word: string, mark: Mark): string[][] {
  const [, whole, rest, unit] = /^(\d+),(\d+)([^,]*)$/.exec(word) ?? [];
  if (!whole) return [word.split(",")];
  const [two, thousands, decimal] = [
    [whole, rest + unit],
    [whole + rest + unit],
    [`${Number(`${whole}.${rest}`)}${unit}`],
  ];
  const mayBeThousands = whole.length <= 3 && rest.length === 3 && !unit && Number(whole + rest) <= MOST_DAYS;
  const mayBeTwo = !rest.startsWith("0");
  if (mark === ".") return mayBeThousands ? [...(mayBeTwo ? [two] : []), thousands] : [two];
  if (unit || /^[1-9]$/.test(rest)) return [decimal];
  return [...(mayBeTwo ? [two] : mayBeThousands ? [thousands] : []), decimal];
}

function readDays(part: string, mark: Mark): Scenario {
  const isThousands = mark === "," && /^[1-9]\d{0,2}\.\d{3}$/.test(part);
  const days = ifReadable(() => parseScenario(isThousands ? part.replace(".", "") : part));
  if (days !== undefined) return days;
  throw fieldFault(DAYS_FIELD, `"${part}" is not a number of days. Type for example 30, 2w, 6M, own or 2x.`);
}

/** Scenarios as `daysFromText` reads them back under that mark. */
export function daysText(days: readonly (Scenario | string)[], mark = MARK): string {
  const texts = days.map((own) => String(own).replace(".", mark));
  return texts.map((text) => text.replace(/,\d{2,}$/, "$& d")).join(mark === "." ? ", " : "; ");
}
