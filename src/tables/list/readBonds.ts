import type { Grid } from "../cells";
import { attempt, Fault, once, placed } from "../faults";
import { ALL_FIELDS, FIELDS, type Field } from "../fields";
import type { Params } from "../params/params";
import type { RowLabels } from "../params/sectionFinder";
import { comparable, isBlank, lettersAndDigits, type MaybeCell } from "../parse/text";
import { columnFinder } from "./columnKeys";
import { isGiven } from "./content";
import { detect, detectUnderUnknownHeader, type Detection } from "./detect";
import { bondRows } from "./read/bondRows";
import { cashFlowRows } from "./read/cashFlows";
import { currencyIn, issuerIn, yieldFieldOf } from "./read/figures";
import { checkFigure, checkSomeRowReads, fieldsOfFigure, figureNeeded, type RangeName } from "./read/listFaults";
import { columnReading, readingOf, type ColumnReading, type Reading } from "./reading";
import type { BondRow, GridList, RowList } from "./rows";
import type { Schema } from "./schema";
import { Table } from "./table";

/** What can be asked of a list as a whole. */
export interface ListFacts {
  /** Given to `readBonds` again, it reads the same grid in the same way, whatever detection has since become. */
  readonly schema: Schema;
  reading(): Reading;
  /** Whether a column holds the field. */
  has(field: Field): boolean;
  /** The distinct pairs among the rows that hold a bond, whether or not its terms can be read. */
  labels(): readonly RowLabels[];
  /** Each row's cell under a heading of the list, or under a field's name. Undefined where there is no such column. */
  column(heading: string): ((index: number) => MaybeCell) | undefined;
}

export type BondList = RowList<BondRow> & ListFacts;

const ROWS_TRIED_BY_POSITION = 200;
/** An export without a header is told from a few bad rows by its size. */
const EXPORT = { fewestRows: 3, widestWithoutHeader: 6 };

/**
 * A list of bonds, with or without a header, or a cash-flow table. A fault of the whole range throws; a fault of one
 * row is that row's. There is always at least one row, though it may be blank.
 */
export function readBonds(grid: Grid, params: Params, range: RangeName = "Bonds", stored?: Schema): BondList {
  if (grid.length === 0) grid = [[]];
  const detection = stored ? { schema: stored, faults: [], unclear: {} } : detect(grid, params);
  throwFirst(detection, range);
  const { schema } = detection;
  const table = new Table(grid, schema);
  const list = schema.layout === "cashFlows" ? cashFlowRows(table, params) : bondRows(table, params);
  if (list.length === 0) {
    const hasRows = grid.slice(table.start).some((cells) => !cells.every(isBlank));
    const problem = `there is no ${hasRows ? "payment" : "row"} under the header.`;
    throw new Fault(problem, [], { place: { range }, advice: "Extend the range downward." });
  }
  if (needsHeader(table, list)) throwFirst(detectUnderUnknownHeader(grid, params), range);
  if (schema.layout !== "cashFlows") checkSomeRowReads(list, range);
  const figure = figureNeeded(table, params, range);
  if (figure) {
    const needed: Field[] = [...fieldsOfFigure(figure), ...(range === "Quotes" ? ["volume" as const] : [])];
    throwFirst({ schema, faults: needed.flatMap((field) => (detection as Detection).unclear[field] ?? []) }, range);
    checkFigure(table, list, figure, range);
  }
  return {
    schema,
    length: list.length,
    row: list.row,
    reading: once(() => readingOf(table, params, figure)),
    has: (field) => table.fields[field === "yield" ? yieldFieldOf(table) : field] !== undefined,
    labels: once(() => labelsOf(table, list)),
    column: (heading) => columnOf(table, list, heading),
  };
}

/** Which column holds which field, as far as that can be told. It throws nothing for a list that cannot be read. */
export function readColumns(grid: Grid, params: Params): ColumnReading {
  const { schema } = detect(grid, params);
  return columnReading(schema.layout === "headerless" ? detectUnderUnknownHeader(grid, params).schema : schema);
}

function throwFirst({ schema, faults }: Pick<Detection, "schema" | "faults">, range: RangeName): void {
  if (faults.length > 0) throw placed({ range, row: schema.headerRow + 1 || undefined }, faults[0]);
}

/** Whether a list that was read by position is rather an export, since none of its first rows reads that way. */
function needsHeader({ grid, schema }: Table, list: GridList): boolean {
  if (schema.layout !== "headerless") return false;
  const isExport = grid.length >= EXPORT.fewestRows && grid[0].slice(EXPORT.widestWithoutHeader).some(isGiven);
  if (!schema.hasUnknownHeader && !isExport) return false;
  for (let index = 0; index < Math.min(list.length, ROWS_TRIED_BY_POSITION); index++) {
    const row = list.row(index);
    const isHeader = index === 0 && schema.hasUnknownHeader;
    if (!isHeader && (row.kind === "bond" || (row.kind === "error" && row.excludedAs && row.excludedAs !== "matured")))
      return false;
  }
  return true;
}

function labelsOf(table: Table, list: GridList): RowLabels[] {
  if (!table.fields.currency && !table.fields.issuer && !table.schema.currencySigns) return [{ issuer: "" }];
  const labels = new Map<string, RowLabels>();
  for (let index = 0; index < list.length; index++) {
    const cells = list.cellsOf(index);
    const issuer = cells && attempt(() => issuerIn(table, cells));
    if (!cells || typeof issuer !== "string") continue;
    const currency = currencyIn(table, cells);
    const key = `${currency} ${comparable(issuer)}`;
    if (!labels.has(key)) labels.set(key, { issuer, ...(currency && { currency }) });
  }
  return [...labels.values()];
}

function columnOf(table: Table, list: GridList, heading: string): ReturnType<ListFacts["column"]> {
  const { layout, columns } = table.schema;
  const field = ALL_FIELDS.find((field) => lettersAndDigits(FIELDS[field].name) === lettersAndDigits(heading));
  // A field's name means the column that was read for it, even where another has that very heading.
  if (field && (table.fields[field] || (field === "id" && layout === "headerless"))) {
    return (index) => table.heldCell(list.cellsOf(index) ?? [], field);
  }
  const header = table.grid[table.schema.headerRow] ?? [];
  const [column] =
    layout === "headerless" ? [] : columnFinder(columns, ({ index }) => String(header[index] ?? ""))(heading);
  return column && ((index) => list.cellsOf(index)?.[column.index]);
}
