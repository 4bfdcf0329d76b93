import type { SerialDate } from "../../../engine/dates/serial";
import type { Cell } from "../cells";
import type { Doubt } from "../doubts";
import { readAt, once } from "../faults";
import { saysNoOptions } from "../bonds/checks/structures";
import type { Field } from "../bonds/fields";
import { cellsOf, dateReadings, decimalMarkOf, type Table } from "../bonds/table";
import type { Key, KeyContext } from "../params/key";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";
import { lookingAhead, lookingBack, parseDate, type DateReading } from "../parse/dates";
import type { MarkSource } from "../parse/numbers";
import { isBlank, show, type MaybeCell } from "../parse/text";
import type { RateUnits } from "./figures";
import { withOrderOf, writtenDates } from "./schedules";

/** A column whose name is also a key of params. */
export type TermField = Field & keyof typeof KEYS;

/** A row while its terms are read. */
export interface TermsRow extends Pick<RateUnits, "couponIsPercent"> {
  readonly cells: readonly Cell[];
  /** Each reader adds its own. */
  readonly doubts: Doubt[];
}

export type TermReader<T> = (row: TermsRow) => T;
export type Parser<T> = (cell: MaybeCell, row: TermsRow) => T;

/** A 0 as a file holds it, in any number format. Only a person writes `0 bp` or `0%`, so those are not among them. */
export function isWrittenZero(cell: MaybeCell): boolean {
  return typeof cell === "string" && /^\s*0(?:[.,]0+ ?%?)?\s*$/.test(cell);
}

/** Elsewhere a file's 0 is a blank that a spreadsheet saved, or a vendor's filler. */
const TAKES_ZERO: readonly TermField[] = ["coupon", "exCouponDays", "nominal", "settlementDays"];
/** In these, Bullet and Non-callable say `none`. */
const OF_EARLY_REPAYMENT: readonly TermField[] = ["repayments", "calls", "firstCallDate", "callStyle"];
const SCHEDULES: readonly Field[] = ["couponSteps", "repayments", "calls"];

function always<T>(value: T): TermReader<T> {
  return () => value;
}

/** Makes the readers of a table's columns. A fault in a default of params throws here, once, and not in every row. */
export class TermColumns {
  readonly today: SerialDate;
  private readonly dateReading: (field: Field) => DateReading;
  private readonly mark: MarkSource;

  constructor(
    readonly table: Table,
    readonly params: Params,
  ) {
    this.today = params.valuationTerms().valuationDate;
    this.dateReading = dateReadings(table, params);
    this.mark = decimalMarkOf(table, params);
  }

  /** Whether empty cells arrive as empty, so that a 0 was typed. Desktop Excel passes every empty cell as 0. */
  readonly keepsEmptyCells = once((): boolean => this.table.grid.some((cells) => cells.includes(null)));

  cell({ cells }: TermsRow, field: Field): MaybeCell {
    return this.table.cell(cells, field);
  }

  isGiven(row: TermsRow, field: TermField): boolean {
    const cell = this.cell(row, field);
    if (isBlank(cell) || (OF_EARLY_REPAYMENT.includes(field) && saysNoOptions(cell))) return false;
    return !isWrittenZero(cell) || TAKES_ZERO.includes(field);
  }

  /** Whether the row says `none`, which sets aside the default of params. */
  isDeclined({ cells }: TermsRow, field: TermField): boolean {
    const column = this.table.columns[field];
    const cell = column && cells[column.index];
    return (
      typeof cell === "string" &&
      (/^\s*none\s*$/i.test(cell) || (OF_EARLY_REPAYMENT.includes(field) && saysNoOptions(cell)))
    );
  }

  /** The row's own value, or else `fallback`. */
  withFallback<T>(field: TermField, parse: Parser<T>, fallback: T): TermReader<T> {
    const column = this.table.columns[field];
    if (!column && field !== "coupon") return always(fallback);
    // Freq is also the name of the probing days, which a list may well hold.
    const isFreq = /^freq(uency)?$/.test(column?.name ?? "");
    const name = KEYS[field].name + (isFreq ? ` (the column ${show(column?.heading)})` : "");
    return (row) => (this.isGiven(row, field) ? readAt(name, () => parse(this.cell(row, field), row)) : fallback);
  }

  /** A term that every bond has, so that its key has a default. */
  required<T>(field: TermField, key: Key<T>, parse?: Parser<T>): TermReader<T> {
    if (!this.table.columns[field]) return always(this.params.value(key));
    return this.withFallback(field, parse ?? this.parserOf(field, key), this.params.value(key));
  }

  /** A term that a bond may lack. */
  optional<T>(field: TermField, key: Key<T>, parse?: Parser<T>): TermReader<T | undefined> {
    if (!this.table.columns[field]) return always(this.params.optional(key));
    const read = this.withFallback<T | undefined>(field, parse ?? this.parserOf(field, key), this.params.optional(key));
    return (row) => (this.isGiven(row, field) || !this.isDeclined(row, field) ? read(row) : undefined);
  }

  pastDate(field: TermField, key: Key<SerialDate>): TermReader<SerialDate | undefined> {
    const reading = lookingBack(this.dateReading(field), this.today);
    return this.optional(field, key, (cell) => parseDate(cell, reading));
  }

  /** For a column whose dates mostly lie ahead. */
  datesAhead(field: Field): DateReading {
    const reading = lookingAhead(this.dateReading(field), this.today);
    return SCHEDULES.includes(field)
      ? withOrderOf(() => writtenDates(cellsOf(this.table, SCHEDULES)), reading)
      : reading;
  }

  unitsOf(field: Field, { couponIsPercent }: TermsRow): RateUnits {
    return { stated: this.table.columns[field]?.unit, couponIsPercent };
  }

  private parserOf<T>(field: TermField, key: Key<T>): Parser<T> {
    const dates = this.datesAhead(field);
    const context: KeyContext = { dates: () => dates, mark: this.mark, unit: this.table.columns[field]?.unit };
    return (cell) => key.parse(cell, context);
  }
}
