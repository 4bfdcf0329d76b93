import { isErrorCell, type Cell } from "../../tables/cells";
import type { Input } from "../state/input";
import type { Area } from "../workbook/addresses";
import type { Surroundings } from "../workbook/workbook";
import { areaOf, type PlacedTable, type SheetPlan, type Table } from "./plan";

const WIDTH = { gap: 3, least: 11, most: 44, number: 12 };
const ROWS_MEASURED = 200;

/**
 * Lays tables out under a title: downward in a band of columns, and bands from left to right. A table whose formula
 * may grow should end its band, so that nothing stands in the way of its spill.
 */
export class SheetBuilder {
  /** What stands before a function's name. */
  readonly prefix: string;
  private readonly name: string;
  private readonly names: string[];
  private readonly tables: PlacedTable[] = [];
  private readonly copies: Table[] = [];
  /** The first free row of the tier and of the band, and the band's columns. */
  private top: number;
  private row: number;
  private left = 0;
  private right = 0;

  constructor(
    taken: Surroundings,
    wantedName: string,
    private readonly title: string,
    private readonly notes: readonly string[],
  ) {
    this.name = freeName(wantedName, (count) => ` (${count})`, taken.sheets);
    this.prefix = taken.prefix;
    this.names = [...taken.names];
    this.top = this.row = notes.length + 2;
  }

  /** Where the next table's first cell will be. */
  get cursor(): Pick<Area, "row" | "column"> {
    return { row: this.row + 1, column: this.left };
  }

  /** A defined name that neither the workbook nor this sheet has yet. */
  newName(wanted: string): string {
    const name = freeName(wanted, (count) => `_${count}`, this.names);
    this.names.push(name);
    return name;
  }

  /** How a formula refers to an input. One that is not in the workbook is copied to the right of the results. */
  refer({ reference, grid, formats, parts }: Input, wantedName: string): string {
    if (parts) {
      const blocks = [this.refer(parts.block, wantedName), this.refer(parts.added, `${wantedName}_added`)];
      return `${this.prefix}LIQPARAMS(${blocks.join(", ")})`;
    }
    if (reference) return reference;
    const copied = this.copies.find((copy) => copy.grid === grid)?.name;
    if (copied) return copied;
    const name = this.newName(wantedName);
    this.copies.push({ caption: name, grid, formats, name });
    return name;
  }

  add(table: Table): Area {
    const area = areaOf({ ...this.cursor, grid: table.grid });
    this.tables.push({ ...table, ...this.cursor });
    this.row = area.row + area.rows + 1;
    this.right = Math.max(this.right, area.column + area.columns);
    return area;
  }

  /** Leaves rows free across the sheet, and starts the first band again under them and under every table so far. */
  nextTier(freeRows = 0): void {
    const bottom = Math.max(this.top, ...this.tables.map(({ row, grid }) => row + grid.length + 1));
    this.top = this.row = bottom + freeRows;
    this.left = this.right = 0;
  }

  nextBand(): void {
    if (this.right > this.left) this.left = this.right + 1;
    this.row = this.top;
  }

  finish(): SheetPlan {
    for (const copy of this.copies.splice(0)) {
      this.nextBand();
      this.add(copy);
    }
    const widths: number[] = [];
    for (const table of this.tables) {
      const own = widthsOf(table).slice(0, table.isProse ? -1 : undefined);
      own.forEach((width, i) => (widths[table.column + i] = Math.max(widths[table.column + i] ?? 0, width)));
    }
    const { name, title, notes, tables } = this;
    return { name, title, notes, tables, columnWidths: Array.from(widths, (width) => width ?? WIDTH.gap) };
  }
}

/** In characters. */
export function widthsOf({ grid }: Table): number[] {
  const widthOf = (cell: Cell): number =>
    typeof cell === "string" ? cell.length + 2 : isErrorCell(cell) ? WIDTH.least : WIDTH.number;
  const widths: number[] = [];
  for (const cells of grid.slice(0, ROWS_MEASURED)) {
    cells.forEach((cell, i) => (widths[i] = Math.min(Math.max(widths[i] ?? WIDTH.least, widthOf(cell)), WIDTH.most)));
  }
  return widths;
}

/** Excel tells names apart without their case. */
function freeName(wanted: string, suffix: (count: number) => string, taken: readonly string[]): string {
  const used = new Set(taken.map((name) => name.toLowerCase()));
  let name = wanted;
  for (let count = 2; used.has(name.toLowerCase()); count++) name = wanted + suffix(count);
  return name;
}
