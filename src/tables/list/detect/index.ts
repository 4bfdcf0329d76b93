// Makes a list's schema. Every guess about a list as a whole is made here, once.
import type { Grid } from "../../cells";
import { Fault } from "../../faults";
import { ALL_FIELDS, type Field } from "../../fields";
import { COLUMN_KEYS } from "../../params/bondKeys";
import { KEYS } from "../../params/keys";
import type { Params } from "../../params/params";
import { isBlank, isErrorLike, lettersAndDigits, MAX_VALUE_LENGTH, show } from "../../parse/text";
import { headingsSeen, isColumnNumber, saysNone } from "../columnKeys";
import { HEADERLESS_ORDER, maturityIndex, startOf } from "../headerless";
import type { ColumnSchema, FieldSchema, Schema } from "../schema";
import { Table } from "../table";
import { ColumnChoice, type ColumnKeys, type Columns } from "./columns";
import { descriptionsOf } from "./descriptions";
import { columnsUnder, findHeaderRow, findUnknownHeaderRow, type Column } from "./header";
import { rowsToSetAside, setAsideAs } from "./setAside";
import { listFormats, meaningOfCells } from "./units";
import { describesBond, termsResembled } from "./unread";

export interface Detection {
  readonly schema: Schema;
  /** What keeps the list from being read, without its place. The first is the one to mend first. */
  readonly faults: readonly Fault[];
  /** Why a field that is read on demand has no column. That is a fault only where the field is asked for. */
  readonly unclear: Partial<Record<Field, Fault>>;
}

type Layout = Pick<Schema, "layout" | "headerRow" | "fields" | "searched" | "declined"> & Partial<Schema>;

const ROWS_VOTING = 200;

/** A list with no known heading and no `Column` key has its columns in a fixed order. */
export function detect(grid: Grid, params: Params): Detection {
  const stated = ALL_FIELDS.filter((field) => params.entry(COLUMN_KEYS[field]));
  const keys = new Map(stated.map((field) => [field, params.value(COLUMN_KEYS[field])]));
  const named = [...keys].filter(([, value]) => !saysNone(value));
  const keyedFields = new Map(
    named.flatMap(([field, value]) => (isColumnNumber(value) ? [] : [[lettersAndDigits(value), field] as const])),
  );
  const known = findHeaderRow(grid, (text) =>
    keyedFields.size > 0 ? keyedFields.get(lettersAndDigits(text.slice(0, MAX_VALUE_LENGTH))) : undefined,
  );
  if (known === undefined && named.length === 0) return { schema: headerless(grid, params), faults: [], unclear: {} };
  return detectUnder(grid, known ?? findUnknownHeaderRow(grid) ?? -1, keys, params);
}

/** For a list that cannot be read by position: the same under the row that looks most like a header. */
export function detectUnderUnknownHeader(grid: Grid, params: Params): Detection {
  return detectUnder(grid, findUnknownHeaderRow(grid) ?? -1, new Map(), params);
}

function detectUnder(grid: Grid, headerRow: number, keys: ColumnKeys, params: Params): Detection {
  const header = grid[headerRow] ?? [];
  const all = columnsUnder(grid, headerRow);
  const choice = new ColumnChoice(all, keys, () => headingsSeen(header));
  const { isCashFlows, deciders, faults, unclear } = choice;
  const lost = header.findIndex(isErrorLike);
  if (lost >= 0) {
    const problem = `the heading of column ${lost + 1} is ${show(header[lost])}.`;
    faults.unshift(new Fault(problem, [], { advice: "Mend it, or clear it." }));
  }
  const { searched = [], type, name } = isCashFlows ? {} : descriptionsOf(all, choice.columns, keys);
  const columns: Columns = { ...choice.columns, type, name };
  const fields = mapFields(columns, ({ index, heading }, field) => ({
    index,
    heading,
    by: deciders[field] ?? "heading",
  }));
  const layout: Layout = {
    layout: isCashFlows ? "cashFlows" : "bonds",
    headerRow,
    fields,
    searched,
    declined: [...keys].flatMap(([field, value]) => (saysNone(value) ? [field] : [])),
    namesGiveCoupons: !isCashFlows && !columns.coupon && !keys.has("coupon") && !params.entry(KEYS.coupon),
  };

  const searchedIndexes = new Set(searched.map(({ index }) => index));
  const { type: _type, name: _name, ...read } = columns;
  const readColumns = new Set(Object.values(read));
  // These two are read on demand, and until then are evidence of a call or of a floating coupon.
  const isEvidence = (column: Column): boolean => column === columns.yieldToWorst || column === columns.discountMargin;
  function schemaOf(column: Column): ColumnSchema[] {
    const { index, heading } = column;
    const isFilled = holdsAnything(grid, headerRow, index);
    const use = readColumns.has(column)
      ? "read"
      : searchedIndexes.has(index)
        ? "searched"
        : isFilled
          ? "unread"
          : "empty";
    if (!isFilled && isBlank(header[index])) return [];
    if (isCashFlows || (use !== "unread" && !isEvidence(column))) return [{ index, heading, use }];
    const isSearched = describesBond(column) && !saysNone(keys.get("type"));
    return [
      { index, heading, use, resembles: termsResembled(column, columns, keys, params), describesBond: isSearched },
    ];
  }
  const isFloorKeyed = keys.has("indexFloor") || keys.has("couponFloor");
  const floor = isFloorKeyed
    ? undefined
    : all.find((column) => /^floor(rate)?$/.test(column.stem) && !readColumns.has(column));
  const bareFloor = floor && { index: floor.index, heading: floor.heading };
  return {
    schema: completed(grid, { ...layout, bareFloor, columns: all.flatMap(schemaOf) }, columns, params),
    faults,
    unclear,
  };
}

function headerless(grid: Grid, params: Params): Schema {
  let [votes, votesForIds] = [0, 0];
  let first: Grid[number] | undefined;
  for (let row = 0; row < grid.length && votes < ROWS_VOTING; row++) {
    const start = setAsideAs(grid[row], grid[row][1]) ? "empty" : startOf(grid[row]);
    if (start === "empty") continue;
    first ??= grid[row];
    votes++;
    if (start !== "maturity") votesForIds++;
  }
  const startsWithId = 2 * votesForIds > votes;
  // The columns are shown as the first bond has them.
  const order: readonly Field[] = maturityIndex(first ?? [], startsWithId)
    ? ["id", ...HEADERLESS_ORDER]
    : HEADERLESS_ORDER;
  const columnAt = (index: number): { index: number; heading: string } => ({ index, heading: `column ${index + 1}` });
  const fields = Object.fromEntries(order.map((field, index) => [field, { ...columnAt(index), by: "content" }]));
  const columns = (first ?? [])
    .map((_, index): ColumnSchema => ({ ...columnAt(index), use: index < order.length ? "read" : "unread" }))
    .filter(({ index }) => holdsAnything(grid, -1, index));
  const hasUnknownHeader = findUnknownHeaderRow(grid) !== undefined;
  const layout = { headerRow: -1, fields, columns, searched: [], declined: [], startsWithId, hasUnknownHeader };
  return completed(grid, { layout: "headerless", ...layout }, {}, params);
}

/** Adds what the cells show, once the columns are known. */
function completed(grid: Grid, layout: Layout, columns: Columns, params: Params): Schema {
  const keepsEmptyCells = grid.some((cells) => cells.includes(null));
  const placed: Schema = { columns: [], setAside: {}, keepsEmptyCells, ...layout };
  const schema = { ...placed, setAside: rowsToSetAside(new Table(grid, placed)) };
  const table = new Table(grid, schema);
  const priceNotes = [columns.price, columns.bid, columns.ask].map((column) => column?.note ?? "");
  return {
    ...schema,
    ...listFormats(table, params, priceNotes),
    fields: mapFields(schema.fields, (held, field) => ({
      ...held,
      ...meaningOfCells(table, field, params, columns[field]),
    })),
  };
}

function mapFields<From>(
  from: Partial<Record<Field, From>>,
  convert: (value: From, field: Field) => FieldSchema,
): Schema["fields"] {
  const fields: Partial<Record<Field, FieldSchema>> = {};
  for (const field of ALL_FIELDS) if (from[field]) fields[field] = convert(from[field], field);
  return fields;
}

function holdsAnything(grid: Grid, headerRow: number, index: number): boolean {
  for (let row = headerRow + 1; row < grid.length; row++) if (!isBlank(grid[row][index])) return true;
  return false;
}
