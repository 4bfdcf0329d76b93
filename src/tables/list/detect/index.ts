// Makes a list's schema. Every guess about a list as a whole is made here, once.
import type { Grid } from "../../cells";
import { Fault } from "../../faults";
import { ALL_FIELDS, type Field } from "../../fields";
import { COLUMN_KEYS } from "../../params/bondKeys";
import { KEYS } from "../../params/keys";
import type { Params } from "../../params/params";
import { isBlank, isErrorLike, lettersAndDigits, MAX_VALUE_LENGTH, show } from "../../parse/text";
import { tryWrittenRate } from "../../parse/writtenRates";
import { columnFinder, columnsToIgnore, headingsSeen, isColumnNumber, saysNone } from "../columnKeys";
import { HEADERLESS_ORDER, maturityIndex, startOf } from "../headerless";
import type { ColumnSchema, ListColumn, Schema } from "../schema";
import { Table, type Cells } from "../table";
import { isBareFloor, likelyMargin, likelyPurchase } from "./byContent";
import { ColumnChoice, type ColumnKeys, type Columns } from "./columns";
import { descriptionsOf } from "./descriptions";
import { columnsUnder, findHeaderRow, findUnknownHeaderRow, type Column } from "./header";
import { rowsToSetAside, setAsideAs } from "./setAside";
import { currencySignsOf, listFormats, meaningOfCells } from "./units";
import { describesBond, termsResembled } from "./unread";

export interface Detection {
  readonly schema: Schema;
  /** What keeps the list from being read, without its place. The first is the one to mend first. */
  readonly faults: readonly Fault[];
  /** Why a field that is read on demand has no column. That is a fault only where the field is asked for. */
  readonly unclear: Partial<Record<Field, Fault>>;
}

type Draft = { -readonly [Key in keyof Schema]: Schema[Key] };

const ROWS_VOTING = 200;
/** The headings of what is committed and not drawn, the more exact first. */
const UNDRAWN = [
  /\b(undrawn|unfunded)\b(?!.*\b(fee|rate|margin))/,
  /\b(commitment|committed)\b(?!.*\b(fee|rate|date))/,
];

/** A list with no known heading and no `Column` key has its columns in a fixed order. */
export function detect(grid: Grid, params: Params): Detection {
  const keys = columnKeysOf(params);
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

// A filled-down formula reads thousands of short lists under the same params.
const knownKeys = new WeakMap<Params, ColumnKeys>();

function columnKeysOf(params: Params): ColumnKeys {
  let keys = knownKeys.get(params);
  if (!keys) {
    const stated = ALL_FIELDS.filter((field) => params.entry(COLUMN_KEYS[field]));
    knownKeys.set(params, (keys = new Map(stated.map((field) => [field, params.value(COLUMN_KEYS[field])]))));
  }
  return keys;
}

/** For a list that cannot be read by position: the same under the row that looks most like a header. */
export function detectUnderUnknownHeader(grid: Grid, params: Params): Detection {
  return detectUnder(grid, findUnknownHeaderRow(grid) ?? -1, new Map(), params);
}

function detectUnder(grid: Grid, headerRow: number, keys: ColumnKeys, params: Params): Detection {
  const header = grid[headerRow] ?? [];
  const all = columnsUnder(grid, headerRow);
  const { ignored, ignoresRest, namesColumns } = ignoredAmong(all, keys, params);
  const usable = all.filter((column) => !column.isCopy && !ignored.has(column));
  const today = params.entry(KEYS.valuationDate) && params.value(KEYS.valuationDate);
  const choice = new ColumnChoice(usable, keys, () => headingsSeen(header), today);
  const { columns, isCashFlows, deciders, faults, unclear } = choice;
  const lost = usable.find(({ index }) => isErrorLike(header[index]));
  if (lost) {
    const problem = `the heading of column ${lost.index + 1} is ${show(header[lost.index])}.`;
    faults.unshift(new Fault(problem, [], { advice: "Mend it, or clear it." }));
  }
  const { searched = [], type, name, borrower } = isCashFlows ? {} : descriptionsOf(usable, columns, keys);
  const read = entriesOf(columns).flatMap(([field, column]) => (field === "type" || field === "name" ? [] : column));
  const readColumns = new Set([...read, name ? undefined : borrower]);
  Object.assign(columns, { type, name: name ?? borrower });
  const searchedIndexes = new Set(searched.map(({ index }) => index));
  function useOf(column: Column): ColumnSchema["use"] {
    if (readColumns.has(column)) return "read";
    if (searchedIndexes.has(column.index)) return "searched";
    if (column.isCopy) return "copy";
    if (!holdsAnything(grid, headerRow, column.index)) return "empty";
    return ignoresRest || ignored.has(column) ? "ignored" : "unread";
  }
  // These are read, and are also evidence of a call, a floating coupon or another structure.
  const evidence = new Set([columns.yieldToWorst, columns.discountMargin, borrower]);
  const uses = all.map(useOf);
  function schemaOf(column: Column): ColumnSchema[] {
    const { index, heading, words } = column;
    const use = uses[index];
    if (isBlank(header[index]) && !holdsAnything(grid, headerRow, index)) return [];
    if (isCashFlows || (use !== "unread" && !(use === "read" && evidence.has(column))))
      return [{ index, heading, use }];
    const resembles = termsResembled(column, columns, keys, params);
    const isSearched = describesBond(column) && !saysNone(keys.get("type"));
    return [{ index, heading, use, resembles, describesBond: isSearched, isRating: /\b(rating|rtg)\b/.test(words) }];
  }

  const unread = all.filter(({ index }) => uses[index] === "unread");
  const listed = (column?: Column): ListColumn | undefined =>
    column && { index: column.index, heading: column.heading };
  const layout: Draft = {
    setAside: {},
    keepsEmptyCells: false,
    layout: isCashFlows ? "cashFlows" : "bonds",
    headerRow,
    columns: all.flatMap(schemaOf),
    fields: Object.fromEntries(
      entriesOf(columns).map(([field, { index, heading }]) => [
        field,
        { index, heading, by: deciders[field] ?? "heading" },
      ]),
    ),
    searched,
    declined: [...keys].flatMap(([field, value]) => (saysNone(value) ? [field] : [])),
    bareFloor: keys.has("indexFloor") || keys.has("couponFloor") ? undefined : listed(unread.find(isBareFloor)),
    likelyMargin: keys.has("margin") || columns.margin ? undefined : listed(likelyMargin(unread)),
    likelyPurchase: Object.fromEntries(
      entriesOf(likelyPurchase(unread)).flatMap(([field, column]) =>
        keys.has(field) || columns[field] ? [] : [[field, listed(column)]],
      ),
    ),
    // Even an ignored column shows that a line is undrawn.
    undrawn: listed(
      UNDRAWN.flatMap((words) => all.filter((column) => words.test(column.words) && !readColumns.has(column)))[0],
    ),
    doubtsEveryUnread: namesColumns,
    namesGiveCoupons: !isCashFlows && !columns.coupon && !keys.has("coupon") && !params.entry(KEYS.coupon),
  };
  return { schema: completed(grid, layout, columns, params), faults, unclear };
}

/** What `Ignore columns` says. A `Column` key is more exact, and so keeps its column. */
function ignoredAmong(
  all: readonly Column[],
  keys: ColumnKeys,
  params: Params,
): { ignored: Set<Column>; ignoresRest: boolean; namesColumns: boolean } {
  const { names, ignoresRest } = columnsToIgnore(params);
  const find = names.length > 0 ? columnFinder(all, ({ text }) => text) : () => [];
  const keyed = new Set([...keys.values()].flatMap(find));
  const ignored = new Set(names.flatMap(find).filter((column) => !keyed.has(column)));
  return { ignored, ignoresRest, namesColumns: names.length > 0 && !ignoresRest };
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
  const fields = Object.fromEntries(
    order.map((field, index) => [field, Object.assign(columnAt(index), { by: "content" })]),
  );
  const columns = (first ?? [])
    .map((_, index): ColumnSchema => ({
      index,
      heading: columnAt(index).heading,
      use: index < order.length ? "read" : "unread",
    }))
    .filter(({ index }) => holdsAnything(grid, -1, index));
  const hasUnknownHeader = findUnknownHeaderRow(grid) !== undefined;
  const layout: Draft = {
    layout: "headerless",
    setAside: {},
    keepsEmptyCells: false,
    headerRow: -1,
    fields,
    columns,
    searched: [],
    declined: [],
    startsWithId,
    hasUnknownHeader,
  };
  return completed(grid, layout, {}, params);
}

/** Adds what the cells show, once the columns are known. */
function completed(grid: Grid, schema: Draft, columns: Columns, params: Params): Schema {
  const bare = new Table(grid, schema);
  const isWritten = (cells: Cells): boolean =>
    Boolean(tryWrittenRate(bare.heldCell(cells, "coupon")) ?? tryWrittenRate(bare.heldCell(cells, "margin")));
  schema.keepsEmptyCells = grid.some((cells) => cells.includes(null));
  schema.hasWrittenRates = schema.layout !== "cashFlows" && grid.some(isWritten);
  schema.setAside = rowsToSetAside(bare);
  const table = Object.keys(schema.setAside).length > 0 ? new Table(grid, schema) : bare;
  for (const [field, held] of entriesOf(schema.fields))
    Object.assign(held, meaningOfCells(table, field, params, columns[field]));
  if (!columns.currency && !schema.declined.includes("currency")) schema.currencySigns = currencySignsOf(table, params);
  const priceNotes = [columns.price, columns.bid, columns.ask].map((column) => column?.note ?? "");
  return Object.assign(schema, listFormats(table, params, priceNotes));
}

function entriesOf<Value>(byField: Partial<Record<Field, Value>>): [Field, Value][] {
  return (Object.entries(byField) as [Field, Value][]).filter(([, value]) => value !== undefined);
}

function holdsAnything(grid: Grid, headerRow: number, index: number): boolean {
  for (let row = headerRow + 1; row < grid.length; row++) if (!isBlank(grid[row][index])) return true;
  return false;
}
