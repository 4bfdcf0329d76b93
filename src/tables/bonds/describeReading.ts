// Works out how a list was read.
import type { Grid } from "../cells";
import { attempt } from "../faults";
import type { Key } from "../params/key";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";
import { tryQuantity } from "../parse/numbers";
import { COLUMN_KEYS } from "../params/readingKeys";
import { isBlank } from "../parse/text";
import { referenceTo } from "./columnKeys";
import { isGiven, sampleOf } from "./content";
import { couponUnitOf } from "./coupons";
import { descriptionsOf, mainName } from "./descriptions";
import { BOND_FIELDS, CASH_FLOW_FIELDS, fieldName, isAmong, YIELD_FIELDS, type Field } from "./fields";
import { findUnknownHeaderRow, isDirtyPrice, multipleOf, type Column, type Columns } from "./headings";
import { layoutOf, layoutUnder, type Layout } from "./layout";
import { reasonToSetAside } from "./list";
import { priceFormatOf } from "./marketFacts";
import { rateColumn } from "./rateColumns";
import type { ColumnReading, FieldReading, ListColumn, Reading } from "./reading";
import type { SetAsideReason } from "./setAside";
import type { Source } from "./source";
import { cellsOf, type Table } from "./table";

/** The fields whose default is worth stating. Other bonds simply lack such terms. */
const DEFAULTED: Partial<Record<Field, Key>> = {
  maturity: KEYS.maturity,
  coupon: KEYS.coupon,
  couponsPerYear: KEYS.couponsPerYear,
  dayCount: KEYS.dayCount,
  settlementDays: KEYS.settlementDays,
  businessDay: KEYS.businessDay,
  calendar: KEYS.calendar,
  amortisation: KEYS.amortisation,
  exCouponDays: KEYS.exCouponDays,
  nominal: KEYS.nominal,
};

/** Which column holds which field, as far as that can be told. It throws nothing for a list that cannot be read. */
export function readColumns(grid: Grid, params: Params): ColumnReading {
  const layout = layoutOf(grid, params) ?? layoutUnder(grid, findUnknownHeaderRow(grid) ?? -1, new Map());
  return columnReading(grid, layout, layout.columns);
}

export function describeReading(source: Source, params: Params): Reading {
  const { table, descriptions, unread } = source;
  const layout = source.layout ?? layoutUnder(table.grid, -1, new Map());
  const { columns, fields } = columnReading(
    table.grid,
    layout,
    source.layout ? table.columns : positions(source, layout),
  );
  const listed = (some: readonly Column[]): ListColumn[] =>
    columns.filter(({ index }) => some.some((column) => column.index === index));
  const names = descriptions.names.filter(({ stem }) => !/isin|cusip|sedol|wkn/.test(stem));
  const searched = listed([...descriptions.types, ...names, ...descriptions.flags]);
  const read = new Set([...fields.map(({ column }) => column), ...searched].map((column) => column?.index));
  return {
    layout: !source.layout ? "headerless" : layout.isCashFlows ? "cashFlows" : "bonds",
    ...(layout.headerRow >= 0 && { headerRow: layout.headerRow + 1 }),
    columns,
    fields: fields.map((reading) => {
      const isFilled = reading.column && sampleOf(table.grid, table.start, reading.column.index).length > 0;
      const unit = isFilled && attempt(() => unitOf(reading.field, table, params));
      const assumed = reading.column ? undefined : assumedFor(reading.field, table, params);
      return { ...reading, ...(typeof unit === "string" && { unit }), ...(assumed && { assumed }) };
    }),
    searched: searched.filter(
      ({ index }) => index !== table.columns.id?.index || index === mainName(descriptions)?.index,
    ),
    unread: columns
      .filter(({ index }) => !read.has(index))
      .map((column) => {
        const resembles = unread?.resemblance(layout.all[column.index]);
        return resembles ? { ...column, resembles } : column;
      }),
    setAside: rowsSetAside(source),
  };
}

function columnReading(grid: Grid, layout: Layout, chosen: Columns): ColumnReading {
  const { all, keys, isCashFlows } = layout;
  const listed = (column: Column): ListColumn => ({ index: column.index, heading: referenceTo(all, column) });
  const descriptions = descriptionsOf(layout);
  const columns: Columns = { ...chosen, type: descriptions.types[0], name: chosen.name ?? mainName(descriptions) };
  const isFilled = (column?: Column): column is Column =>
    column !== undefined && grid.some((cells, row) => row >= layout.headerRow && !isBlank(cells[column.index]));
  return {
    columns: all.filter(isFilled).map(listed),
    fields: (isCashFlows ? CASH_FLOW_FIELDS : BOND_FIELDS).map((field) => {
      const column = columns[field];
      return {
        field,
        name: fieldName(field),
        key: COLUMN_KEYS[field].name,
        ...(isFilled(column) && { column: listed(column) }),
        isKeyed: keys.has(field),
      };
    }),
  };
}

/** Without a header, the columns as the first bond has them. */
function positions(source: Source, { all }: Layout): Columns {
  const { table } = source;
  const cells = table.grid.find((cells) => !reasonToSetAside(source, cells)) ?? [];
  const shift = table.cell(cells, "id") === undefined ? 0 : 1;
  const shifted = Object.entries(table.columns).map(([field, { index }]) => [field, all[index + shift]]);
  return { ...(shift > 0 && { id: all[0] }), ...Object.fromEntries(shifted) };
}

function unitOf(field: Field, table: Table, params: Params): FieldReading["unit"] {
  if (isAmong(YIELD_FIELDS, field) || field === "creditSpread" || field === "extraSpread") {
    const hasBareNumbers = cellsOf(table, [field])
      .map((cell) => tryQuantity(cell))
      .some((quantity) => quantity?.value && !quantity.unit);
    return hasBareNumbers ? rateColumn(table, field, params).unit() : undefined;
  }
  if (field === "price" && isDirtyPrice(table.columns.price)) return "dirty";
  if (field === "price" || field === "bid" || field === "ask") {
    const format = priceFormatOf(table, params);
    return format === "decimal" ? undefined : format;
  }
  if (field === "nominal") return multipleOf(table.columns.nominal)?.name;
  if (field !== "coupon") return table.columns[field]?.unit;
  return couponUnitOf(cellsOf(table, ["coupon"]), {
    heading: table.columns.coupon?.unit,
    key: params.optional(KEYS.couponUnit),
  });
}

function assumedFor(field: Field, table: Table, params: Params): FieldReading["assumed"] {
  const key = DEFAULTED[field];
  if (!key) return undefined;
  if (
    field === "coupon" &&
    table.grid.some((cells, row) => row >= table.start && isGiven(table.cell(cells, "coupon")))
  ) {
    return { value: "as each name states", from: "names" };
  }
  const entry = params.entry(key);
  if (entry) return { value: String(entry.value), from: "params" };
  return field === "maturity" ? undefined : { value: String(key.default ?? 0), from: "default" };
}

function rowsSetAside(source: Source): Reading["setAside"] {
  const { grid, start } = source.table;
  const rows = new Map<SetAsideReason, number[]>();
  for (let row = start; row < grid.length; row++) {
    const reason = reasonToSetAside(source, grid[row]);
    if (!reason || reason === "empty") continue;
    if (!rows.has(reason)) rows.set(reason, []);
    rows.get(reason)?.push(row + 1);
  }
  return Array.from(rows, ([reason, numbers]) => ({ reason, rows: numbers }));
}
