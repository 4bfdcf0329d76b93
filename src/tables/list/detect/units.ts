// The units of a list's numbers, the order of its dates and its decimal mark.
import { FIELDS, fieldsWhere, type Field } from "../../fields";
import { KEYS } from "../../params/keys";
import type { Params } from "../../params/params";
import { dateOrderShown, type DateOrder } from "../../parse/dates";
import { decimalMarkShown, tryQuantity, type DecimalMark, type Unit } from "../../parse/numbers";
import { looksLike32nds, type PriceFormat } from "../../parse/prices";
import { LOWEST_FRACTION } from "../../parse/rates";
import { scheduleOrderShown } from "../../parse/schedules";
import { isBlank, type MaybeCell } from "../../parse/text";
import { bareValues, couponUnitOf, SPREAD_SIZES, UNIT_KEYS, YIELD_SIZES, type TellingSizes } from "../unitSizes";
import type { FieldSchema, Schema, UnitFacts } from "../schema";
import type { Table } from "../table";
import type { Column } from "./header";

const MULTIPLE_WORDS = [
  ["billions", /\b(bn|billions?|mrd)\b/i],
  ["millions", /\b(mm|mn|mio|mln|millions?)\b|000[,.' ]?000/i],
  ["thousands", /000|\b(k|thousands?)\b/i],
] as const;
const DATE_FIELDS = fieldsWhere(({ kind }) => kind === "date");
const SCHEDULES = fieldsWhere(({ kind }) => kind === "schedule");
const QUOTED_PRICES: readonly Field[] = ["bid", "ask", "price"];
/** A file has one decimal mark and one format of prices, so its first rows are enough to show them. */
const ROWS_FOR_FORMATS = 2000;
/** A few distressed bonds must not decide a column's unit. */
const HIGH_QUANTILE = 0.9;
const LOW_COUPONS = [0.1, 1] as const;
const FAR_ABOVE_LOW_COUPONS = 0.06;

/** What a heading such as `Nominal (000)` says that its amounts count. A lone M means both thousands and millions. */
export function multipleOf({ text }: Column): FieldSchema["multiple"] {
  return MULTIPLE_WORDS.find(([, pattern]) => pattern.test(text.replace(/_/g, " ")))?.[0];
}

export function isDirtyPrice({ name }: Column): boolean {
  return /dirty|fullprice|pricefull|allin|telquel/.test(name);
}

/** What the cells of a field's column mean. `column` is left out where the list has no header. */
export function meaningOfCells(table: Table, field: Field, params: Params, column?: Column): Partial<FieldSchema> {
  const { kind } = FIELDS[field];
  if (kind === "coupon") return couponUnit(table, params, column?.unit);
  if (kind === "yield" || kind === "spread") return rateUnit(table, field, kind, params, column?.unit);
  if (kind === "date" || kind === "schedule") {
    return { unit: column?.unit, dateOrder: orderInNote(column?.note ?? "") ?? params.optional(KEYS.dateOrder) };
  }
  if (!column) return {};
  return {
    unit: column.unit,
    variant: variantOf(field, column),
    ...(field === "nominal" && { multiple: multipleOf(column) }),
  };
}

function variantOf(field: Field, column: Column): FieldSchema["variant"] {
  if (field === "price" && isDirtyPrice(column)) return "dirty";
  if (field === "dayCount" && /^(excel)?basis(code)?$/.test(column.stem)) return "excelBasis";
  if (field === "exCouponDays" && /calendar/.test(column.name)) return "calendarDays";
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
  if (notes.some((note) => /32/.test(note))) return "32nds";
  const stated = params.optional(KEYS.priceFormat);
  return stated ?? (looksLike32nds(table.cellsOf(QUOTED_PRICES, ROWS_FOR_FORMATS)) ? undefined : "decimal");
}

function couponUnit(table: Table, params: Params, headed?: Unit): UnitFacts {
  const keyed = params.optional(KEYS.couponUnit);
  const cells = new Set<MaybeCell>();
  for (const row of table.bonds()) if (!isBlank(table.cell(row, "maturity"))) cells.add(table.cell(row, "coupon"));
  return couponUnitOf([...cells], headed, keyed);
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
  if (headed && !looksFormatted) return { unit: headed, unitBy: "heading" };
  if (keyed) return { unit: keyed, unitBy: "key" };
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
