// The account of how a list was read: what was used, what was assumed, and what was left.
import { BOND_FIELDS, CASH_FLOW_FIELDS, FIELDS, isTerm, TERMS, type Field, type TermField } from "../fields";
import { COLUMN_KEYS } from "../params/bondKeys";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";
import { tryQuantity, type Unit } from "../parse/numbers";
import type { PriceFormat } from "../parse/prices";
import { isGiven } from "./content";
import { givesTerm } from "./read/termColumns";
import type { FieldSchema, ListColumn, Schema, SetAsideReason } from "./schema";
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
}

export interface Reading extends ColumnReading {
  readonly layout: Schema["layout"];
  /** Only reasons that occur. */
  readonly setAside: readonly RowsSetAside[];
}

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

export function readingOf(table: Table, params: Params): Reading {
  const { schema } = table;
  const bonds = table.bonds();
  const columns = columnReading(schema);
  return {
    ...columns,
    layout: schema.layout,
    fields: columns.fields.map((reading) => {
      const { field, column } = reading;
      const unit = column && unitOf(table, field);
      const assumed = isTerm(field) ? assumedFor(field, table, bonds, params) : undefined;
      return { ...reading, ...(unit && { unit }), ...(assumed && { assumed }) };
    }),
    setAside: Object.entries(schema.setAside).map(([reason, rows]) => ({
      reason: reason as SetAsideReason,
      rows: rows.map((row) => row + 1),
    })),
  };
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
  if (field === "coupon" && !table.fields.coupon && bonds.some((cells) => isGiven(table.cell(cells, field)))) {
    return { value: "as each name states", from: "names" };
  }
  if (!entry && usual === undefined) return undefined;
  const has = (cells: Cells, other: TermField): boolean =>
    givesTerm(table, cells, other) || !!params.entry(KEYS[other]);
  const takes = (cells: Cells): boolean =>
    !givesTerm(table, cells, field) && (appliesWith?.some((other) => has(cells, other as TermField)) ?? true);
  const rows = bonds.reduce((count, cells) => count + Number(takes(cells)), 0);
  if (rows === 0) return undefined;
  const value = String(entry ? entry.value : usual);
  return { value, from: entry ? "params" : "default", ...(rows < bonds.length && { rows }) };
}
