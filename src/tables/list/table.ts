import type { Cell, Grid } from "../cells";
import { FIELDS, type Field } from "../fields";
import type { DateReading } from "../parse/dates";
import { tryQuantity, type MarkSource } from "../parse/numbers";
import { isBlank, isErrorLike, isPlaceholder, type MaybeCell } from "../parse/text";
import { tryWrittenRate, type WrittenRate } from "../parse/writtenRates";
import { sampleOf } from "./content";
import { HEADERLESS_ORDER, maturityIndex } from "./headerless";
import { couponInName } from "./names";
import type { ListColumn, Schema, SearchedColumn } from "./schema";
import { cicInWords, saysFixedCoupon, saysNoCoupon } from "./structureWords";

export type Cells = readonly Cell[];

/** The fields that a written rate may give beside the coupon. */
export const WRITTEN_PARTS = ["margin", "indexFloor", "pikRate"] as const;

/** A grid with its schema: the rows that hold bonds, and where each field is in one. */
export class Table {
  /** The index in the grid of the first row under the header. */
  readonly start: number;
  readonly fields: Schema["fields"];
  /** Of the bond, and of its coupon alone. */
  readonly types: readonly SearchedColumn[];
  /** Names, descriptions and IDs. */
  readonly names: readonly SearchedColumn[];
  readonly mark: MarkSource = () => this.schema.decimalMark;
  private readonly indexes = new Map<Field, number>();
  private readonly setAside: ReadonlySet<number>;
  /** A row's cells are asked for many times in turn. */
  private lastRow: { cells?: Cells; maturityIndex: number } = { maturityIndex: 0 };
  private lastRate: { cells?: Cells; rate?: WrittenRate } = {};

  constructor(
    readonly grid: Grid,
    readonly schema: Schema,
  ) {
    this.start = schema.headerRow + 1;
    this.fields = schema.fields;
    for (const field in this.fields) this.indexes.set(field as Field, this.fields[field as Field]?.index ?? -1);
    this.types = schema.searched.filter(({ as }) => as === "type" || as === "couponType");
    this.names = schema.searched.filter(({ as }) => as === "name" || as === "code");
    this.setAside = new Set(Object.values(schema.setAside).flat());
  }

  /** The cells of a row of the grid, unless it is empty or set aside. */
  bondAt(row: number): Cells | undefined {
    const cells = this.grid[row];
    return this.setAside.has(row) || cells.every(isBlank) ? undefined : cells;
  }

  /** The first rows that hold a bond. */
  bonds(limit = Infinity): Cells[] {
    const found: Cells[] = [];
    for (let row = this.start; row < this.grid.length && found.length < limit; row++) {
      const cells = this.bondAt(row);
      if (cells) found.push(cells);
    }
    return found;
  }

  /** What a row says of a field, which for a coupon may be in words. Undefined where no column holds it. */
  cell(cells: Cells, field: Field): MaybeCell {
    const held = this.heldCell(cells, field);
    const written = this.schema.hasWrittenRates ? this.writtenRate(cells) : undefined;
    if (written && (field === "coupon" || isWrittenPart(field))) {
      const isOwn = !isBlank(held) && !isPlaceholder(held) && !tryWrittenRate(held);
      if (written[field] ?? !isOwn) return isOwn && field === "coupon" ? held : (written[field] ?? null);
    }
    if (field === "coupon") return this.couponOf(cells, held);
    if (!held || !FIELDS[field].isRare) return held;
    // Vendors' functions give an error for the call of a bond that has none.
    const isNoCall = (field === "firstCallDate" || field === "callPrice") && isErrorLike(held);
    return isNoCall || isPlaceholder(held) ? null : held;
  }

  /** Whether any row may give the field. */
  holds(field: Field): boolean {
    return this.indexes.has(field) || (Boolean(this.schema.hasWrittenRates) && isWrittenPart(field));
  }

  writtenRate(cells: Cells): WrittenRate | undefined {
    if (!this.schema.hasWrittenRates) return undefined;
    if (cells !== this.lastRate.cells) {
      const rate = tryWrittenRate(this.heldCell(cells, "coupon")) ?? tryWrittenRate(this.heldCell(cells, "margin"));
      this.lastRate = { cells, rate };
    }
    return this.lastRate.rate;
  }

  /** What a type, a name or a flag says of a row, with any code put into words. */
  said(cells: Cells, { index, holdsCic }: SearchedColumn): MaybeCell {
    return holdsCic ? cicInWords(cells[index]) : cells[index];
  }

  /** The cell itself. */
  heldCell(cells: Cells, field: Field): MaybeCell {
    if (this.schema.layout !== "headerless") {
      const index = this.indexes.get(field);
      return index === undefined ? undefined : cells[index];
    }
    const first = this.maturityIndexOf(cells);
    const place = HEADERLESS_ORDER.indexOf(field);
    return place >= 0 ? cells[first + place] : field === "id" && first > 0 ? cells[0] : undefined;
  }

  /** Without a header, the first filled cell beyond the last column. */
  surplus(cells: Cells): MaybeCell {
    if (this.schema.layout !== "headerless") return undefined;
    return cells.slice(this.maturityIndexOf(cells) + HEADERLESS_ORDER.length).find((cell) => !isBlank(cell));
  }

  /** The texts and numbers of those fields that the table has, down to `rowLimit` rows. */
  cellsOf(fields: readonly Field[], rowLimit = Infinity): MaybeCell[] {
    const found: MaybeCell[] = [];
    const present = fields.filter((field) => this.indexes.has(field));
    const end = present.length === 0 ? 0 : Math.min(this.grid.length, this.start + rowLimit);
    for (let row = this.start; row < end; row++) {
      if (this.setAside.has(row)) continue;
      for (const field of present) {
        const cell = this.cell(this.grid[row], field);
        if (typeof cell === "string" || typeof cell === "number") found.push(cell);
      }
    }
    return found;
  }

  /** The first cells of a column that say something. */
  sample(column?: ListColumn): Cell[] {
    return column ? sampleOf(this.grid, this.start, column.index) : [];
  }

  /** `offset` is that of the workbook's date system. */
  dates(field: Field, offset: number): DateReading {
    const { dateOrderShown, scheduleOrderShown } = this.schema;
    const shown = FIELDS[field].kind === "schedule" ? scheduleOrderShown : dateOrderShown;
    return { offset, order: this.fields[field]?.dateOrder, orderShown: () => shown };
  }

  /** Whether a row's type or name says that it pays no coupon. */
  isMarkedZero(cells: Cells): boolean {
    const says = ({ index }: ListColumn): boolean => saysNoCoupon(cells[index]);
    return this.types.some(says) || this.names.some(says);
  }

  isMarkedFixed(cells: Cells): boolean {
    return this.types.some(({ index }) => saysFixedCoupon(cells[index]));
  }

  private maturityIndexOf(cells: Cells): number {
    if (cells !== this.lastRow.cells) {
      this.lastRow = { cells, maturityIndex: maturityIndex(cells, this.schema.startsWithId ?? false) };
    }
    return this.lastRow.maturityIndex;
  }

  private couponOf(cells: Cells, cell: MaybeCell): MaybeCell {
    if (this.schema.layout !== "bonds") return cell;
    if (typeof cell === "string") {
      const isZero = isPlaceholder(cell) ? this.isMarkedZero(cells) : /^\s*z/i.test(cell) && saysNoCoupon(cell);
      // `Column Coupon` may name the column of names.
      const named = this.fields.coupon?.by === "key" && !tryQuantity(cell) ? couponInName(cell) : undefined;
      return isZero ? "0%" : named ? `${named.percent}%` : cell;
    }
    for (const { index } of this.schema.namesGiveCoupons ? this.names : []) {
      const named = couponInName(cells[index]);
      if (named?.isSure) return `${named.percent}%`;
    }
    return cell;
  }
}

function isWrittenPart(field: Field): field is (typeof WRITTEN_PARTS)[number] {
  return (WRITTEN_PARTS as readonly Field[]).includes(field);
}
