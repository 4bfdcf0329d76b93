import type { Cell, Grid } from "../cells";
import { once } from "../faults";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";
import { dateOrderShown, type DateOrder, type DateReading } from "../parse/dates";
import { decimalMarkShown, type MarkSource } from "../parse/numbers";
import { isErrorLike, isPlaceholder, type MaybeCell } from "../parse/text";
import { isAmong, SPECIAL_TERMS, type Field } from "./fields";
import type { Columns } from "./headings";

/** The rows under a header, and how to find a field in one. */
export interface Table {
  readonly grid: Grid;
  /** The index in the grid of the first row under the header. */
  readonly start: number;
  readonly columns: Columns;
  cell(cells: readonly Cell[], field: Field): MaybeCell;
}

const NUMBER_FIELDS: readonly Field[] = ["coupon", "nominal", "amount", "bid", "ask", "price", "volume"];
const DATE_FIELDS: readonly Field[] = [
  "maturity",
  "issueDate",
  "firstCouponDate",
  "date",
  "lastCouponDate",
  "resetDate",
  "firstRepaymentDate",
  "firstCallDate",
];
/** A file has one decimal mark, so its first rows are enough to show it. */
const ROWS_FOR_MARK = 2000;

export function headedTable(grid: Grid, headerRow: number, columns: Columns): Table {
  function cell(cells: readonly Cell[], field: Field): MaybeCell {
    const column = columns[field];
    if (!column) return undefined;
    const held = cells[column.index];
    if (!held || !isAmong(SPECIAL_TERMS, field)) return held;
    // Vendors' functions give an error for the call of a bond that has none.
    const isNoCall = (field === "firstCallDate" || field === "callPrice") && isErrorLike(held);
    return isNoCall || isPlaceholder(held) ? null : held;
  }
  return { grid, start: headerRow + 1, columns, cell };
}

/** The cells of those fields that the table has, down to `rowLimit` rows. */
export function cellsOf(table: Table, fields: readonly Field[], rowLimit = Infinity): MaybeCell[] {
  const found: MaybeCell[] = [];
  const end = Math.min(table.grid.length, table.start + rowLimit);
  const present = fields.filter((field) => table.columns[field]);
  for (let row = table.start; row < end; row++) {
    for (const field of present) {
      const cell = table.cell(table.grid[row], field);
      if (typeof cell === "string" || typeof cell === "number") found.push(cell);
    }
  }
  return found;
}

/** How to read each date column: by its heading, as in `Maturity (dd/mm/yyyy)`, the key, or the table's own dates. */
export function dateReadings(table: Table, params: Params): (field: Field) => DateReading {
  const { offset, order } = params.statedDateReading();
  const orderShown = once(() => dateOrderShown(cellsOf(table, DATE_FIELDS)));
  return (field) => ({ offset, order: orderInNote(table.columns[field]?.note ?? "") ?? order, orderShown });
}

function orderInNote(note: string): DateOrder | undefined {
  if (/^(dd?|gg|tt)\W?mm?\W?[yaj]/.test(note)) return "DMY";
  return /^mm?\W?dd?\W?y/.test(note) ? "MDY" : undefined;
}

export function decimalMarkOf(table: Table, params: Params): MarkSource {
  const stated = params.optional(KEYS.decimalMark);
  return once(() => {
    if (stated) return stated;
    const shown = new Set(cellsOf(table, NUMBER_FIELDS, ROWS_FOR_MARK).map(decimalMarkShown));
    // A coupon is never in the thousands, so even 2,875 shows the mark.
    for (const cell of cellsOf(table, ["coupon", "bid", "ask", "price"], ROWS_FOR_MARK)) {
      if (typeof cell === "string" && /^\d+[.,]\d{3}$/.test(cell)) shown.add(cell.includes(",") ? "comma" : "point");
    }
    return shown.has("comma") === shown.has("point") ? undefined : shown.has("comma") ? "comma" : "point";
  });
}
