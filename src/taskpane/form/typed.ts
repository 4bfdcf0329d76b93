// Reads what is typed into a field. A field has a unit and the user's decimal mark, so nothing is left to guess.
import { isoFromSerial } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import { KEYS, parseScenario, type Key, type Scenario } from "../../tables";
import type { Cell } from "../../tables/cells";
import { asFault, attempt, Fault } from "../../tables/faults";
import { parseDate, type DateOrder } from "../../tables/parse/dates";
import { fractionFrom, tryQuantity } from "../../tables/parse/numbers";
import { tryTenor } from "../../tables/parse/tenors";
import { amount, MARK, significant, valueText, type Mark } from "../figures";

type FieldUnit = "%" | "bp";

export interface FieldSpec {
  /** The key of params, or the column of a list, that it fills. */
  readonly name: string;
  readonly label?: string;
  /** A term is a date, a tenor or a number of years. An amount may have thousands. */
  readonly kind: "number" | "amount" | "date" | "term" | "choice" | "text";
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

export const IN_BP = { kind: "number", unit: "bp", least: 10 } as const;

/** Where a key's field differs from what the key itself says. */
const KEY_FIELDS: Readonly<Record<string, Partial<FieldSpec>>> = {
  [KEYS.creditSpread.name]: IN_BP,
  [KEYS.rateVolatility.name]: IN_BP,
  [KEYS.spreadVolatility.name]: { unit: "%", least: 1 },
  [KEYS.recovery.name]: { unit: "%", least: 1 },
  [KEYS.nominal.name]: { kind: "amount" },
  [KEYS.seed.name]: { kind: "amount" },
  [KEYS.daysBetweenSales.name]: { kind: "number", label: "Own days", range: [1, 36_500] },
  "Manual price": { kind: "number", range: [0, 500], example: "Clean, per 100" },
  "Calibration spread": { kind: "number", unit: "bp", range: [-10_000, 10_000] },
};

const PER_FRACTION = { "%": 100, bp: 10_000 };

export const inUnit = (fraction: number, unit?: FieldUnit): number =>
  unit ? Number((fraction * PER_FRACTION[unit]).toPrecision(12)) : fraction;

/** The field for a key of params, or for a column of that name. */
export function fieldFor(name: string, own: Partial<FieldSpec> = {}): FieldSpec {
  const key = keyNamed(name);
  const spec: FieldSpec = { name, kind: key?.kind ?? "text", key, help: key?.help, ...KEY_FIELDS[name], ...own };
  const range = key?.range && ([inUnit(key.range[0], spec.unit), inUnit(key.range[1], spec.unit)] as const);
  return { range, choices: key?.choices?.map(valueText), ...spec };
}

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
  const isYears = spec.kind === "term" && /^\d{1,3}([.,]\d+)?$/.test(text);
  if (isNumeric(spec) || isYears) return readQuantity(spec, text, mark);
  if (spec.kind === "term" && tryTenor(text)) return text;
  return spec.kind === "date" || spec.kind === "term" ? readDate(spec, text) : checkedByKey(spec, text);
}

function checkedByKey(spec: FieldSpec, cell: Cell): Cell {
  const unit = spec.unit === "%" ? "percent" : spec.unit;
  const read = attempt(() => spec.key?.parse(cell, { unit, dates: () => ({ offset: 0 }), mark: () => "point" }));
  if (!(read instanceof InputError)) return cell;
  const { problem, advice, fixes } = asFault(read);
  const readings = fixes.flatMap(({ key, value }) => (key === spec.name ? value : []));
  const isOfDates = fixes.some(({ key }) => key === KEYS.dateOrder.name);
  throw fieldFault(spec, isOfDates ? "write each date as yyyy-mm-dd." : `${problem} ${advice ?? ""}`.trim(), readings);
}

function readDate(spec: FieldSpec, text: string): string {
  const under = (order?: DateOrder): string[] => {
    const date = attempt(() => parseDate(text, { offset: 0, order }));
    return date instanceof InputError ? [] : [isoFromSerial(date)];
  };
  // The reader would take a bare number for Excel's count of days, and give a short year a century.
  const hasYear = /(^|\D)\d{4}(\d{4})?(\D|$)/.test(text);
  const [date] = hasYear ? under() : [];
  if (date) return date;
  const readings = hasYear ? [...under("DMY"), ...under("MDY")] : [];
  if (readings.length > 0) throw fieldFault(spec, `${text} can be two dates. Which do you mean?`, readings);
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

export const DAYS_FIELD: FieldSpec = { name: "Days", label: "Days between sales", kind: "number" };

/** Scenarios are parted by spaces, semicolons, or commas that cannot be the decimal mark. */
export function daysFromText(text: string, mark = MARK): Scenario[] {
  // A name such as mean + 1 sd holds spaces, so the text is parted only where its pieces are not scenarios already.
  const isName = (piece: string): boolean =>
    /^[a-z]/i.test(piece) && !(attempt(() => parseScenario(piece)) instanceof InputError);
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
    const pieces = word.split(",");
    const isNumber = pieces.length === 2 && /^\d+,\d/.test(word);
    // 1,000 may be one scenario or two, and so may 7,30 where the comma is the decimal mark.
    if (isNumber && (mark === "." ? /^\d{1,3},\d{3}$/ : /,(\d*0|\d{2,})$/).test(word)) {
      const readings = [
        ...(pieces[1].startsWith("0") ? [] : [pieces.join("; ")]),
        mark === "." ? pieces.join("") : `${word}d`,
      ];
      const inPlace = readings.map((reading) => text.replace(word, reading));
      throw fieldFault(DAYS_FIELD, `${word} can be one scenario or two. Which do you mean?`, inPlace);
    }
    return isNumber && mark === "," ? pieces.join(".") : pieces;
  });
}

function readDays(part: string, mark: Mark): Scenario {
  const isThousands = mark === "," && /^[1-9]\d{0,2}\.\d{3}$/.test(part);
  const days = attempt(() => parseScenario(isThousands ? part.replace(".", "") : part));
  if (!(days instanceof InputError)) return days;
  throw fieldFault(DAYS_FIELD, `"${part}" is no number of days. Type such as 30, 2w, 6M, own or 2x.`);
}

/** Scenarios as `daysFromText` reads them back under that mark. */
export function daysText(days: readonly (Scenario | string)[], mark = MARK): string {
  const texts = days.map((own) => String(own).replace(".", mark));
  return texts.map((text) => text.replace(/,\d{2,}$/, "$&d")).join(mark === "." ? ", " : "; ");
}
