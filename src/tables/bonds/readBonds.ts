import { InputError } from "../../../engine/errors";
import type { Grid } from "../cells";
import { attempt, once } from "../faults";
import type { Params } from "../params/params";
import { comparable, isBlank, lettersAndDigits, type MaybeCell } from "../parse/text";
import { cashFlowList } from "./cashFlows";
import { columnsCalled } from "./columnKeys";
import { describeReading } from "./describeReading";
import { fieldName, FIELDS, type Field } from "./fields";
import { bondList } from "./list";
import { checkOwnFigures, checkSomeRowReads } from "./listFaults";
import { currencyIn } from "./marketFacts";
import { yieldFieldOf } from "./rateColumns";
import type { Reading } from "./reading";
import type { BondRow, GridList, RowList } from "./rows";
import { sourceOf, type RangeName, type Source } from "./source";
import { issuerIn } from "../terms/termsReader";

export interface RowLabels {
  readonly currency?: string;
  readonly issuer: string;
}

/** What can be asked of a list as a whole. */
export interface ListFacts {
  reading(): Reading;
  /** Whether a column holds the field. */
  has(field: Field): boolean;
  /** The distinct pairs among the rows that hold a bond, whether or not its terms can be read. */
  labels(): readonly RowLabels[];
  /** Each row's cell under a heading of the list, or under a field's name. Undefined where there is no such column. */
  column(heading: string): ((index: number) => MaybeCell) | undefined;
}

export type BondList = RowList<BondRow> & ListFacts;

/**
 * A list of bonds, with or without a header, or a cash-flow table. A fault of the whole range throws; a fault of one
 * row is that row's. There is always at least one row, though it may be blank.
 */
export function readBonds(grid: Grid, params: Params, range: RangeName = "Bonds"): BondList {
  const source = sourceOf(grid, params, range);
  const { table, layout } = source;
  const list = layout?.isCashFlows ? cashFlowList(table, params) : bondList(source, params);
  if (list.length === 0) {
    const hasRows = grid.slice(table.start).some((cells) => !cells.every(isBlank));
    throw new InputError(
      `${range}: there is no ${hasRows ? "payment" : "row"} under the header. Extend the range downward.`,
    );
  }
  if (!layout?.isCashFlows) checkSomeRowReads(source, list, range);
  checkOwnFigures(source, list, params, range);
  return {
    length: list.length,
    row: list.row,
    reading: once(() => describeReading(source, params)),
    has: (field) => table.columns[field === "yield" ? yieldFieldOf(table) : field] !== undefined,
    labels: once(() => labelsOf(source, list)),
    column: (heading) => columnOf(source, list, heading),
  };
}

function labelsOf({ table }: Source, list: GridList): RowLabels[] {
  if (!table.columns.currency && !table.columns.issuer) return [{ issuer: "" }];
  const labels = new Map<string, RowLabels>();
  for (let index = 0; index < list.length; index++) {
    const cells = list.cellsOf(index);
    const issuer = cells && attempt(() => issuerIn(table, cells));
    if (!cells || typeof issuer !== "string") continue;
    const currency = currencyIn(table.cell(cells, "currency"));
    const key = `${currency} ${comparable(issuer)}`;
    if (!labels.has(key)) labels.set(key, { issuer, ...(currency && { currency }) });
  }
  return [...labels.values()];
}

function columnOf(
  { table, layout, descriptions }: Source,
  list: GridList,
  heading: string,
): ReturnType<ListFacts["column"]> {
  const field = FIELDS.find((field) => lettersAndDigits(fieldName(field)) === lettersAndDigits(heading));
  const ofField = field === "type" ? descriptions.types[0] : field && table.columns[field];
  const [headed] = columnsCalled(layout?.all ?? [], heading);
  // A field's name means the column that was read for it, even where another has that very heading.
  const column = layout ? (ofField ?? headed) : undefined;
  if (column) return (index) => list.cellsOf(index)?.[column.index];
  if (layout || !field || !(ofField || field === "id")) return undefined;
  return (index) => table.cell(list.cellsOf(index) ?? [], field);
}
