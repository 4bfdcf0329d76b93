// The units of a list's numbers, the order of its dates and its decimal mark.
import { FIELDS, fieldsWhere, type Field } from "../../fields";
import { KEYS } from "../../params/keys";
import type { Params } from "../../params/params";
import { currencyCode, currencySignIn, isCurrencyCode } from "../../parse/currencies";
import { dateOrderShown, type DateOrder } from "../../parse/dates";
import { decimalMarkShown, tryQuantity, type DecimalMark, type Unit } from "../../parse/numbers";
import { looksLike32nds, type PriceFormat } from "../../parse/prices";
import { LOWEST_FRACTION } from "../../parse/rates";
import { scheduleOrderShown } from "../../parse/schedules";
import { isBlank, type MaybeCell } from "../../parse/text";
import {
  bareValues,
  couponUnitOf,
  keyedUnit,
  multipleIn,
  SPREAD_SIZES,
  UNIT_KEYS,
  YIELD_SIZES,
  type TellingSizes,
} from "../unitSizes";
import { mostly } from "../content";
import type { FieldSchema, ListColumn, Schema, UnitFacts } from "../schema";
import type { Table } from "../table";
import type { Column } from "./header";

const DATE_FIELDS = fieldsWhere(({ kind }) => kind === "date");
const SCHEDULES = fieldsWhere(({ kind }) => kind === "schedule");
const QUOTED_PRICES: readonly Field[] = ["bid", "ask", "price"];
/** A file has one decimal mark and one format of prices, so its first rows are enough to show them. */
const ROWS_FOR_FORMATS = 2000;
/** A few distressed bonds must not decide a column's unit. */
const HIGH_QUANTILE = 0.9;
const LOW_COUPONS = [0.1, 1] as const;
const FAR_ABOVE_LOW_COUPONS = 0.06;

export function isDirtyPrice({ words }: Column): boolean {
  return /\b((px|price)?dirty(price|px)?|full ?price|price ?full|all ?in|tel ?quel|(gross|invoice) price|price accrued|couru inclus|plein coupon|sucio|con cupón|inkl \w+|(incl\w*|with|plus|cum) (accrued|interest))\b/.test(
    words,
  );
}

/** What the cells of a field's column mean. `column` is left out where the list has no header. */
export function meaningOfCells(table: Table, field: Field, params: Params, column?: Column): Partial<FieldSchema> {
  const { kind } = FIELDS[field];
  if (kind === "coupon")
    return Object.assign(couponUnit(table, params, column?.unit), { variant: column && variantOf(field, column) });
  if (kind === "yield" || kind === "spread")
    return { ...rateUnit(table, field, kind, params, column?.unit), variant: column && variantOf(field, column) };
  if (kind === "date" || kind === "schedule") {
    const [keyed, headed] = [params.optional(KEYS.dateOrder), orderInNote(column?.note ?? "")];
    const isOverruled = keyed && headed && keyed !== headed && keyed !== dateOrderShown(table.cellsOf([field]));
    return {
      unit: column?.unit,
      dateOrder: keyed ?? headed,
      ...(isOverruled && { overrulingKey: KEYS.dateOrder.name }),
    };
  }
  if (column && says32nds(column.note) && (params.optional(KEYS.priceFormat) ?? "32nds") !== "32nds") {
    return { overrulingKey: KEYS.priceFormat.name };
  }
  if (!column) return {};
  return {
    unit: column.unit,
    variant: variantOf(field, column),
    ...(field === "nominal" && { multiple: multipleIn(column.text), currency: currencyNamedIn(column) }),
  };
}

function currencyNamedIn({ text }: Column): string | undefined {
  return (text.match(/\b[A-Z]{3}\b|[€£]/g) ?? []).map(currencyCode).find(isCurrencyCode);
}

function variantOf(field: Field, column: Column): FieldSchema["variant"] {
  // Coupon is the cash part by definition. Under Interest rate or All-in rate, schedules give the whole.
  const isCash = (field === "coupon" && column.meaning?.rank === 0) || /\bcash\b/.test(column.words);
  if (field === "coupon" ? !isCash : field === "pikRate" && /\b(of which|incl)/.test(column.words)) return "mayBeTotal";
  if (field === "price" && isDirtyPrice(column)) return "dirty";
  if (
    field === "creditSpread" &&
    /\b([zgi] ?(spread|sprd)|asw|asset swap|dm|discount margin|to (worst|maturity))\b/.test(column.words)
  )
    return "zSpread";
  if (field === "yield" && /\b(worst|ytw|call|ytc)\b/.test(column.words)) return "toWorst";
  if (field === "dayCount" && /^(excel)?basis(code)?$/.test(column.stem)) return "excelBasis";
  if (field === "exCouponDays" && /\bcalendar\b/.test(column.words)) return "calendarDays";
  return field === "couponsPerYear" && /^freq(uency)?$/.test(column.name) ? "freq" : undefined;
}

/** What holds for the list as a whole. `priceNotes` are the notes in the headings of its prices. */
export function listFormats(
  table: Table,
  params: Params,
  priceNotes: readonly string[],
): Pick<Schema, "dateOrderShown" | "scheduleOrderShown" | "decimalMark" | "priceFormat"> {
  const order = dateOrderShown(table.cellsOf(DATE_FIELDS));
  return {
    dateOrderShown: order,
    scheduleOrderShown: scheduleOrderShown(table.cellsOf(SCHEDULES), order),
    decimalMark: params.optional(KEYS.decimalMark) ?? markShown(table),
    priceFormat: priceFormatOf(table, params, priceNotes),
  };
}

function orderInNote(note: string): DateOrder | undefined {
  if (/^(dd?|gg|tt)\W?mm?\W?[yaj]/.test(note)) return "DMY";
  return /^mm?\W?dd?\W?y/.test(note) ? "MDY" : undefined;
}

function markShown(table: Table): DecimalMark | undefined {
  const small = table.cellsOf(["coupon", ...QUOTED_PRICES], ROWS_FOR_FORMATS);
  const shown = new Set(
    [...small, ...table.cellsOf(["nominal", "amount", "volume"], ROWS_FOR_FORMATS)].map(decimalMarkShown),
  );
  // A coupon or a price is never in the thousands, so even 2,875 shows the mark.
  for (const cell of small) {
    if (typeof cell === "string" && /^\d+[.,]\d{3}$/.test(cell)) shown.add(cell.includes(",") ? "comma" : "point");
  }
  return shown.has("comma") === shown.has("point") ? undefined : shown.has("comma") ? "comma" : "point";
}

function priceFormatOf(table: Table, params: Params, notes: readonly string[]): PriceFormat | undefined {
  const stated = params.optional(KEYS.priceFormat) ?? (notes.some(says32nds) ? "32nds" : undefined);
  return stated ?? (looksLike32nds(table.cellsOf(QUOTED_PRICES, ROWS_FOR_FORMATS)) ? undefined : "decimal");
}

function says32nds(note: string): boolean {
  return /\b32 ?(nds?|s)\b|^(in )?(1\/)?32$/.test(note);
}

function couponUnit(table: Table, params: Params, headed?: Unit): UnitFacts {
  const keyed = params.optional(KEYS.couponUnit);
  const cells = new Set<MaybeCell>();
  for (const row of table.bonds()) if (!isBlank(table.cell(row, "maturity"))) cells.add(table.cell(row, "coupon"));
  const facts = couponUnitOf([...cells], headed, keyed);
  const isOpen = facts.possibleUnits !== undefined || (facts.unitBy === "content" && facts.unit === "fraction");
  return isOpen && table.names.length > 0 && namesRepeatCoupons(table) ? { unit: "percent", unitBy: "content" } : facts;
}

/** Names state coupons in percent. So where most hold the very number of their coupon, as `0.05 ALPKB 21-29` does, so does it. */
function namesRepeatCoupons(table: Table): boolean {
  const repeats = table.bonds(ROWS_FOR_FORMATS).flatMap((cells) => {
    const [coupon] = bareValues([table.cell(cells, "coupon")]);
    const isCoupon = (word: string): boolean => tryQuantity(word)?.value === coupon;
    const states = ({ index }: ListColumn): boolean =>
      /[a-z]/i.test(String(cells[index])) && String(cells[index]).split(" ").some(isCoupon);
    return coupon ? [table.names.some(states)] : [];
  });
  return mostly(repeats, Boolean);
}

function rateUnit(table: Table, field: Field, kind: "yield" | "spread", params: Params, headed?: Unit): UnitFacts {
  const keyed = params.optional(UNIT_KEYS[kind]);
  const cells = table.cellsOf([field]);
  const values = bareValues(cells);
  const high = highSize(values);
  const sizes: TellingSizes = kind === "yield" ? YIELD_SIZES : SPREAD_SIZES;
  const bySize = sizes.find(([, from, to]) => high >= from && high < to)?.[0];
  // Excel shows 0.045 as 4.5%, and people head such a column "Yield %".
  const looksFormatted =
    headed === "percent" && bySize === "fraction" && cells.some((cell) => typeof cell === "number");
  if (keyed) return keyedUnit(UNIT_KEYS[kind].name, keyed, headed, bySize);
  if (headed && !looksFormatted) return { unit: headed, unitBy: "heading" };
  const isUnclear =
    looksFormatted || (kind === "yield" && bySize === "fraction" && mayBeLowPercents(table, values, high));
  if (bySize && !isUnclear) return { unit: bySize, unitBy: "content" };
  return {
    possibleUnits: kind === "yield" || looksFormatted ? ["percent", "fraction"] : ["bp", "percent", "fraction"],
  };
}

/** Yields such as 0.08 were usual in percent while rates were near zero, and so were coupons under 1 % beside them. */
function mayBeLowPercents(table: Table, yields: readonly number[], high: number): boolean {
  const coupons = table.cellsOf(["coupon"]).map((cell) => tryQuantity(cell));
  const coupon = highSize(coupons.flatMap((quantity) => (quantity && quantity.unit !== "bp" ? quantity.value : [])));
  const isBelowAnyFraction = yields.some((value) => value < LOWEST_FRACTION);
  return isBelowAnyFraction || (coupon >= LOW_COUPONS[0] && coupon <= LOW_COUPONS[1] && high > FAR_ABOVE_LOW_COUPONS);
}

function highSize(values: readonly number[]): number {
  const sizes = Float64Array.from(values.filter(Boolean), Math.abs).sort();
  return sizes[Math.ceil(HIGH_QUANTILE * (sizes.length - 1))] ?? 0;
}

/** Where nominals or prices have different signs of currencies, the currency of each. A dollar is the US one unless params know another. */
export function currencySignsOf(table: Table, params: Params): Schema["currencySigns"] {
  const signs = [...new Set(table.cellsOf(["nominal", "price"]).map(currencySignIn))].filter(Boolean);
  if (signs.length < 2) return undefined;
  const knows = (codes: RegExp): boolean => params.currencies.some((name) => codes.test(currencyCode(name)));
  const usual: Record<string, string | false> = {
    $: !knows(/^(\$|CAD|AUD|NZD|SGD|HKD|MXN)$/) && "USD",
    "¥": !knows(/^(¥|CN[YH])$/) && "JPY",
  };
  return Object.fromEntries(signs.map((sign) => [sign, usual[sign] || currencyCode(sign)]));
}
