// The account of how a list was read: what was used, what was assumed, and what was left.
import { attempt } from "../faults";
import { ALL_FIELDS, BOND_FIELDS, CASH_FLOW_FIELDS, FIELDS, isTerm, TERM_FIELDS, TERMS } from "../fields";
import type { Field, FieldKind, OwnFigure, TermField } from "../fields";
import { COLUMN_KEYS } from "../params/bondKeys";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";
import { OWN_FIGURE } from "../params/readingKeys";
import { parseNumber, tryQuantity, type Unit } from "../parse/numbers";
import type { PriceFormat } from "../parse/prices";
import { show } from "../parse/text";
import { columnFinder, columnsToIgnore } from "./columnKeys";
import { isGiven } from "./content";
import { factsReader } from "./read/figures";
import { givesTerm } from "./read/termColumns";
import { idFrom, type ListedRow } from "./rows";
import { MULTIPLES, type FieldSchema, type ListColumn, type Schema, type SetAsideReason } from "./schema";
import type { Cells, Table } from "./table";

export interface FieldReading {
  readonly field: Field;
  /** Such as `Coupons per year`. */
  readonly name: string;
  /** The key that chooses its column, such as `Column Coupons per year`. */
  readonly key: string;
  readonly column?: ListColumn;
  /** Whether that key chose the column, or said `none`. */
  readonly isKeyed: boolean;
  /** Of the cells that state none. */
  readonly unit?: Unit | Exclude<PriceFormat, "decimal"> | FieldSchema["multiple"] | "dirty";
  /** What stands in where the list gives no value, and who chose it. `rows` is left out where every bond takes it. */
  readonly assumed?: { readonly value: string; readonly from: "params" | "default" | "names"; readonly rows?: number };
}

export interface UnreadColumn extends ListColumn {
  /** The term of a bond that it looks like, in words such as `a coupon`. */
  readonly resembles?: string;
}

/** Which column holds which field. */
export interface ColumnReading {
  /** From 1. */
  readonly headerRow?: number;
  /** Every column that has a heading or any content. */
  readonly columns: readonly ListColumn[];
  /** Every field that a list of this layout can have, with or without a column. */
  readonly fields: readonly FieldReading[];
  /** Types, descriptions and flags, which are searched for structures such as floating or callable. */
  readonly searched: readonly ListColumn[];
  /** The filled columns that are neither read nor ignored. */
  readonly unread: readonly UnreadColumn[];
  readonly ignored: readonly ListColumn[];
}

export interface RowsSetAside {
  readonly reason: SetAsideReason;
  /** From 1. */
  readonly rows: readonly number[];
  /** For cash, shares and undrawn lines, what each row is. The nominal of an undrawn line is what is committed. */
  readonly holdings: readonly Pick<ListedRow, "rowNumber" | "id" | "name" | "currency" | "nominal">[];
}

export interface Reading extends ColumnReading {
  readonly layout: Schema["layout"];
  /** Only reasons that occur. */
  readonly setAside: readonly RowsSetAside[];
  /** The signs that gave the currencies, such as `$ for USD`. */
  readonly currencySigns: readonly string[];
  /** The names of the own figures that could fix the liquid price, and do not. */
  readonly unusedFigures: readonly string[];
  /** The keys for lists that params give and that decide nothing here, in words. */
  readonly unusedKeys: readonly string[];
}

const HOLDINGS: readonly SetAsideReason[] = ["cash", "share", "undrawn"];

export function columnReading(schema: Schema): ColumnReading {
  const { layout, headerRow, columns, fields, declined, searched } = schema;
  const present = new Set(columns.map(({ index }) => index));
  const listed = ({ index, heading }: ListColumn): ListColumn => ({ index, heading });
  const words = new Set(searched.flatMap(({ index, as }) => (as === "code" ? [] : index)));
  if (fields.id && fields.id.index !== fields.name?.index) words.delete(fields.id.index);
  return {
    ...(headerRow >= 0 && { headerRow: headerRow + 1 }),
    columns: columns.map(listed),
    fields: (layout === "cashFlows" ? CASH_FLOW_FIELDS : BOND_FIELDS).map((field) => {
      const column = fields[field];
      return {
        field,
        name: FIELDS[field].name,
        key: COLUMN_KEYS[field].name,
        ...(column && present.has(column.index) && { column: listed(column) }),
        isKeyed: column?.by === "key" || declined.includes(field),
      };
    }),
    searched: columns.filter(({ index }) => words.has(index)).map(listed),
    unread: columns
      .filter(({ use }) => use === "unread")
      .map((column) => ({ ...listed(column), ...(column.resembles?.[0] && { resembles: column.resembles[0] }) })),
    ignored: columns.filter(({ use }) => use === "ignored").map(listed),
  };
}

/** `figure` is the own figure that fixes the liquid prices, if any does. */
export function readingOf(table: Table, params: Params, figure?: OwnFigure): Reading {
  const { schema } = table;
  const bonds = table.bonds();
  const columns = columnReading(schema);
  const fields = columns.fields.map((reading) => {
    const { field, column } = reading;
    const unit = column && unitOf(table, field);
    const assumed = isTerm(field) ? assumedFor(field, table, bonds, params) : undefined;
    return { ...reading, ...(unit && { unit }), ...(assumed && { assumed }) };
  });
  return {
    ...columns,
    layout: schema.layout,
    fields,
    setAside: (Object.entries(schema.setAside) as [SetAsideReason, number[]][]).map(([reason, rows]) => ({
      reason,
      rows: rows.map((row) => row + 1),
      holdings: HOLDINGS.includes(reason) ? rows.map(holdingReader(table, params, reason)) : [],
    })),
    currencySigns: Object.entries(schema.currencySigns ?? {}).map(([sign, code]) => `${sign} for ${code}`),
    unusedFigures: Object.values(OWN_FIGURE).flatMap((field) =>
      field !== figure && table.sample(table.fields[field]).length > 0 ? FIELDS[field].name : [],
    ),
    unusedKeys: unusedKeysOf(table, fields, params),
  };
}

function holdingReader(
  table: Table,
  params: Params,
  reason: SetAsideReason,
): (row: number) => RowsSetAside["holdings"][number] {
  const { undrawn } = table.schema;
  const { labels } = factsReader(table, params);
  const { multiple } = table.fields.nominal ?? {};
  return (row) => {
    const cells = table.grid[row];
    const cell = reason === "undrawn" && undrawn ? cells[undrawn.index] : table.cell(cells, "nominal");
    const amount = isGiven(cell) ? attempt(() => parseNumber(cell, table.mark)) : undefined;
    const nominal = typeof amount === "number" ? amount * (multiple ? MULTIPLES[multiple] : 1) : undefined;
    const { name, currency } = labels(cells);
    return { rowNumber: row + 1, id: idFrom(table.cell(cells, "id"), row - table.start + 1), name, currency, nominal };
  };
}

function unusedKeysOf(table: Table, fields: readonly FieldReading[], params: Params): string[] {
  const { schema, grid } = table;
  const has = (field: Field): boolean =>
    fields.some((reading) => reading.field === field && (reading.column ?? reading.assumed));
  const hasUnit = (kind: FieldKind): boolean => fields.some(({ field, unit }) => FIELDS[field].kind === kind && unit);
  const isTaken = (field: TermField): boolean =>
    field === "settlementDays" || fields.some((reading) => reading.field === field && reading.assumed);
  const idle = [
    ...TERM_FIELDS.filter((field) => !isTaken(field)).map((field) => KEYS[field]),
    ...ALL_FIELDS.filter((field) => !schema.fields[field] && !schema.declined.includes(field)).map(
      (field) => COLUMN_KEYS[field],
    ),
    !hasUnit("coupon") && !params.entry(KEYS.coupon) && KEYS.couponUnit,
    !hasUnit("yield") && KEYS.yieldUnit,
    !has("price") && !has("bid") && !has("ask") && KEYS.priceFormat,
    !has("pikRate") && KEYS.couponIncludesPik,
  ];
  const find = columnFinder(schema.columns, ({ index }) => String(grid[schema.headerRow]?.[index] ?? ""));
  const notIgnored = columnsToIgnore(params).names.filter((name) =>
    find(name).every(({ use }) => use === "read" || use === "searched"),
  );
  return [
    ...idle.flatMap((key) => (key && params.entry(key) ? key.name : [])),
    ...notIgnored.map((name) => `${show(name)} under ${KEYS.ignoreColumns.name}`),
  ];
}

function unitOf(table: Table, field: Field): FieldReading["unit"] {
  const { unit, multiple, variant } = table.fields[field] ?? {};
  const { priceFormat } = table.schema;
  const isBare = (cell: Cells[number]): boolean => {
    const quantity = tryQuantity(cell);
    return Boolean(quantity?.value) && !quantity?.unit;
  };
  if (variant === "dirty") return variant;
  if (FIELDS[field].kind === "price" && FIELDS[field].group === "Own figures")
    return priceFormat === "decimal" ? undefined : priceFormat;
  return multiple ?? (unit && table.cellsOf([field]).some((cell) => isBare(cell ?? null)) ? unit : undefined);
}

function assumedFor(field: TermField, table: Table, bonds: readonly Cells[], params: Params): FieldReading["assumed"] {
  const { appliesWith, default: usual } = TERMS[field];
  const entry = params.entry(KEYS[field]);
  if (
    field === "coupon" &&
    table.schema.namesGiveCoupons &&
    !table.fields.margin &&
    bonds.some((cells) => isGiven(table.cell(cells, field)))
  ) {
    return { value: "as each name states", from: "names" };
  }
  if (!entry && usual === undefined) return undefined;
  const has = (cells: Cells, other: TermField): boolean =>
    givesTerm(table, cells, other) || !!params.entry(KEYS[other]);
  const takes = (cells: Cells): boolean =>
    !givesTerm(table, cells, field) &&
    // A schedule of calls has its own prices, and a floater's coupon comes from the curve.
    !(field === "callPrice" && givesTerm(table, cells, "calls")) &&
    !(field === "coupon" && !entry && has(cells, "margin")) &&
    (appliesWith?.some((other) => has(cells, other as TermField)) ?? true);
  const rows = bonds.reduce((count, cells) => count + Number(takes(cells)), 0);
  if (rows === 0) return undefined;
  const value = String(entry ? entry.value : usual);
  return { value, from: entry ? "params" : "default", ...(rows < bonds.length && { rows }) };
}
