import { columnLetters, isErrorCell, widthOf, type Cell, type Grid } from "../../tables/cells";
import type { Input } from "../state/entries";
import { type Area } from "../workbook/addresses";
import type { Surroundings } from "../workbook/workbook";
import { areaOf, inCell, type PlacedTable, type SheetPlan, type Table } from "./plan";

const WIDTH = { gap: 3, least: 12, most: 44 };
const ROWS_MEASURED = 200;

/** The notes that say which inputs the sheet follows, and which it holds copies of. */
const SOURCE_NOTES = 2;
/** A formula has at most 8,192 characters. */
const MOST_WATCHED = 20;

/**
 * Lays tables out under a title: downward in a band of columns, and bands from left to right. A table whose formula
 * may grow should end its band, so that nothing stands in the way of its spill.
 */
export class SheetBuilder {
  /** What stands before a function's name. */
  readonly prefix: string;
  private readonly isLive: boolean;
  private readonly name: string;
  private readonly names: string[];
  private readonly tables: PlacedTable[] = [];
  /** The inputs that formulas refer to, by their defined name or reference. */
  private readonly followed = new Map<string, Input>();
  private readonly copied = new Map<string, Input>();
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
    this.isLive = taken.isLive;
    this.names = [...taken.names];
    this.top = this.row = notes.length + SOURCE_NOTES + 2;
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

  /** An input as a formula's argument. One that is not in the workbook is copied to the right of the results. */
  refer(input: Input, wantedName: string): string {
    const { reference, grid, parts = [], links = {} } = input;
    if (parts.length > 0 && this.isLive) {
      return `${this.prefix}LIQPARAMS(${parts.map((part) => this.refer(part, wantedName)).join(", ")})`;
    }
    if (reference) {
      this.followed.set(reference, input);
      return argumentOf(input, reference);
    }
    for (const link of Object.values(links)) this.followed.set(link, { label: link, grid: [], address: "" });
    const name = [...this.copied].find(([, copy]) => copy.grid === grid)?.[0] ?? this.newName(wantedName);
    this.copied.set(name, input);
    return this.isLive ? argumentOf(input, name) : name;
  }

  /** A formula that calls one of the add-in's functions. */
  call(name: string, ...args: readonly string[]): string {
    return `=${this.prefix}${name}(${args.join(", ")})`;
  }

  /** Places the copy of an input here, and not to the right. Call it after `refer`. */
  addCopy(input: Input, layout: Pick<Table, "hasHeadings"> = {}): void {
    const { grid, formats, links = {} } = input;
    const name = [...this.copied].find(([, copy]) => copy.grid === grid)?.[0];
    if (!name || this.tables.some(({ caption }) => caption === name)) return;
    const formulas = Object.entries(links).map(([row, link]) => inCell(Number(row), 1, `=${link}`));
    this.add({ caption: name, name, grid, formats, ...layout, ...(formulas.length > 0 && { formulas }) });
  }

  add(table: Table): Area {
    const area = areaOf({ ...this.cursor, grid: table.grid });
    this.tables.push({ ...(this.isLive ? table : withValues(table)), ...this.cursor });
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
    for (const copy of this.copied.values()) {
      this.nextBand();
      this.addCopy(copy);
    }
    const widths: number[] = [];
    for (const table of this.tables) {
      const own = widthsOf(table).slice(0, table.isProse ? -1 : undefined);
      own.forEach((width, i) => (widths[table.column + i] = Math.max(widths[table.column + i] ?? 0, width)));
    }
    const { name, title, tables, isLive } = this;
    const warnings = isLive ? [...this.copied.values()].flatMap(({ whyCopied }) => whyCopied ?? []) : [];
    const columnWidths = Array.from(widths, (width) => width ?? WIDTH.gap);
    const notes = [...this.notes, ...this.sourceNotes(warnings)];
    return { name, title, notes, alarm: isLive ? this.alarm() : undefined, warnings, tables, columnWidths };
  }

  private sourceNotes(reasons: readonly string[]): string[] {
    const note = (lead: string, items: readonly string[]): string =>
      items.length > 0 ? `${lead}: ${items.join("; ")}.` : "";
    const copies = this.tables.flatMap(({ caption, row, column }) => {
      const copy = this.copied.get(caption);
      const place = this.isLive ? ` at ${columnLetters(column)}${row + 1}` : "";
      return copy ? `${caption}${place}${copy.label && ` (${copy.label})`}` : [];
    });
    const followed = [...this.followed.values()].filter(({ address }) => !this.isLive || address !== undefined);
    // Whole columns are followed only as far as their spare rows reach.
    const places = followed.map(({ label, address, filled }) => (filled && address) || label);
    const [first, second] = this.isLive
      ? [note("The formulas follow your cells", places), note("Copied to this sheet, where you can edit them", copies)]
      : [note("Values only, from", places), note("Copies of the inputs", copies)];
    const lines = [first, [second, ...reasons].join(" ")];
    return first ? lines : lines.reverse();
  }

  /** A fixed range does not take in a row that is added under it, so the sheet watches for one. */
  private alarm(): string | undefined {
    const watch = (range: string, label = range): string => {
      const text = `The row under ${label.slice(0, 150)} is filled, and is not used. To add a row, insert it inside the range. `;
      return `IF(COUNTA(OFFSET(${range},ROWS(${range}),0,1)),${literalOf([[text]])},"")`;
    };
    const fixed = [...this.followed].filter(([, { address, grows }]) => address?.includes(":") && !grows);
    const checks = [
      ...fixed.map(([range, { label }]) => watch(range, label)),
      ...[...this.copied].flatMap(([name, { grid }]) => (grid.length > 1 ? watch(name) : [])),
    ];
    return checks.length > 0 ? `=${checks.slice(0, MOST_WATCHED).join("&")}` : undefined;
  }
}

/** On the desktop a function receives an empty cell as 0, which would be a coupon or a rate. It must stay empty. */
export function argumentOf({ address, grid, reference: own }: Input, reference: string): string {
  const width = widthOf(grid);
  const mayBeEmpty = own
    ? address?.includes(":")
    : grid.some((cells) => cells.length < width || cells.some((cell) => cell === "" || cell === null));
  return mayBeEmpty ? `IF(ISBLANK(${reference}),"",${reference})` : reference;
}

/** A constant, as a formula writes it. */
export function literalOf(grid: Grid): string {
  const textOf = (cell: Cell): string => (typeof cell === "string" ? `"${cell.replace(/"/g, '""')}"` : String(cell));
  const items = grid.map((cells) => cells.map(textOf).join(",")).join(";");
  return grid.flat().length === 1 ? items : `{${items}}`;
}

/** Only a formula's error can carry a message, so among values the message stands in the error's place. */
function withValues({ caption, grid, hasHeadings, isProse, formats }: Table): Table {
  const worded = (cell: Cell): Cell => (isErrorCell(cell) ? (cell.message ?? cell) : cell);
  return { caption, grid: grid.map((cells) => cells.map(worded)), hasHeadings, isProse, formats };
}

/** In characters. */
export function widthsOf({ grid }: Table): number[] {
  const charactersOf = (cell: Cell): number =>
    // A number that is too wide for its column shows as ####, so it has room for separators and decimals.
    typeof cell === "number"
      ? Math.ceil(1.4 * cell.toFixed().length) + 5
      : typeof cell === "string"
        ? cell.length + 2
        : 0;
  const widths: number[] = [];
  for (const cells of grid.slice(0, ROWS_MEASURED)) {
    cells.forEach(
      (cell, i) => (widths[i] = Math.min(Math.max(widths[i] ?? WIDTH.least, charactersOf(cell)), WIDTH.most)),
    );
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
