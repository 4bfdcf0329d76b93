import { widthOf, type Grid } from "../../tables/cells";
import type { Area } from "../workbook/addresses";

/** The number format of a table's cell. */
export type Formats = (row: number, column: number) => string;

/** A formula, with the part of its table that it fills. */
export interface Formula extends Area {
  readonly text: string;
}

export interface Table {
  readonly caption: string;
  /** Under a formula it holds that formula's result, which gives Excel the layout and a download its values. */
  readonly grid: Grid;
  readonly hasHeadings?: boolean;
  /** The last column holds sentences, which run on over the empty cells to their right. */
  readonly isProse?: boolean;
  readonly formats?: Formats;
  readonly formulas?: readonly Formula[];
  /** Rows under it that take the formats of its last, for a formula that may grow. */
  readonly spareRows?: number;
  /** The defined name to give it. */
  readonly name?: string;
}

/** Its caption stands in the row above. */
export interface PlacedTable extends Table {
  readonly row: number;
  readonly column: number;
}

export interface ChartPlan {
  readonly title: string;
  readonly categoryTitle: string;
  readonly valueTitle: string;
  readonly categories: Area;
  readonly series: readonly { readonly name: string; readonly values: Area }[];
  /** The cells that it covers. */
  readonly area: Area;
}

/** A new sheet, described without Excel. */
export interface SheetPlan {
  readonly name: string;
  readonly title: string;
  readonly notes: readonly string[];
  /** A formula under the notes, which is empty while all is well. */
  readonly alarm?: string;
  /** What the pane should say once the sheet is written. */
  readonly warnings?: readonly string[];
  readonly tables: readonly PlacedTable[];
  /** In characters. */
  readonly columnWidths: readonly number[];
  readonly chart?: ChartPlan;
  /** The command that gives the same figures from a download with that name. */
  command?(file: string): string;
  readonly downloadsAsCsv?: boolean;
}

export function areaOf({ row, column, grid }: Pick<PlacedTable, "row" | "column" | "grid">): Area {
  return { row, column, rows: grid.length, columns: widthOf(grid) };
}

/** The columns whose first rows under the headings hold a number. */
export function numericColumns({ grid }: Table): number[] {
  const sample = grid.slice(1, 20);
  return [...grid[0].keys()].filter((column) => sample.some((cells) => typeof cells[column] === "number"));
}

/** One formula that fills the whole of `grid`. */
export function spilling(text: string, grid: Grid): Pick<Table, "grid" | "formulas"> {
  return { grid, formulas: [{ ...areaOf({ row: 0, column: 0, grid }), text }] };
}

export const inCell = (row: number, column: number, text: string): Formula => ({
  row,
  column,
  rows: 1,
  columns: 1,
  text,
});
