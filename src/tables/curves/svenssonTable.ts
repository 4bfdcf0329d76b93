// Central banks publish Svensson's parameters as a table with a row for each day.
import type { SerialDate } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import type { Cell, Grid } from "../cells";
import { filledRows, isFigure } from "./marketCells";
import { lettersAndDigits } from "../parse/text";
import type { TableContext } from "./curveOfDay";
import { byDate, ofValuationDate } from "./tableDates";

export interface SvenssonRow {
  readonly date?: SerialDate;
  /** From 1. */
  readonly row: number;
  /** The four betas and the two taus. */
  readonly values: readonly Cell[];
}

const HEADINGS = ["beta0", "beta1", "beta2", "beta3", "tau1", "tau2"];
const ROWS_SEARCHED = 40;

const columnsIn = (cells: readonly Cell[]): number[] =>
  HEADINGS.map((heading) => cells.findIndex((cell) => typeof cell === "string" && lettersAndDigits(cell) === heading));

/** The index of the row of Svensson's headings, or −1 where the table is of another kind. */
export function svenssonHeader(grid: Grid): number {
  return grid.slice(0, ROWS_SEARCHED).findIndex((cells) => !columnsIn(cells).includes(-1));
}

export function svenssonOfDay(grid: Grid, { name, dates, today }: TableContext): SvenssonRow {
  const top = svenssonHeader(grid);
  const columns = columnsIn(grid[top]);
  const dateColumn = grid[top].findIndex(
    (cell, column) => !columns.includes(column) && typeof cell === "string" && /date|period|day/i.test(cell),
  );
  const body = filledRows(grid, name)
    .filter(({ row, cells }) => row > top + 1 && columns.some((column) => isFigure(cells[column])))
    .map(({ row, cells }) => ({
      row,
      date: cells[Math.max(0, dateColumn)],
      values: columns.map((column) => cells[column] ?? null),
    }));
  if (body.length === 0)
    throw new InputError(`${name}: no row holds Svensson's parameters. Put them under their headings.`);
  if (body.length === 1 && dateColumn < 0 && columns.includes(0)) return { ...body[0], date: undefined };
  const [date, [first, ...repeats]] = ofValuationDate(byDate(body, dates, name), today, name);
  const other = repeats.find(({ values }) => values.some((value, i) => value !== first.values[i]));
  if (other)
    throw new InputError(`${name}: rows ${first.row} and ${other.row} give different curves for one day. Keep one.`);
  return { ...first, date };
}
