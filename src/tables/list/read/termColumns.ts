import type { SerialDate } from "../../../../engine/dates/serial";
import type { Doubt } from "../../doubts";
import { readAt } from "../../faults";
import { FIELDS, TERMS, type CellContext, type Field, type TermField, type TermValue } from "../../fields";
import type { Key } from "../../params/key";
import { KEYS } from "../../params/keys";
import type { Params } from "../../params/params";
import { lookingAhead, lookingBack, type DateReading } from "../../parse/dates";
import type { RateUnits } from "../../parse/termFigures";
import { isBlank, show, type MaybeCell } from "../../parse/text";
import { isWrittenZero } from "../content";
import { saysNoOptions } from "../structureWords";
import type { Cells, Table } from "../table";

/** A row while its terms are read. */
export interface TermsRow extends Pick<RateUnits, "couponIsPercent"> {
  readonly cells: Cells;
  /** Each reader adds its own. */
  readonly doubts: Doubt[];
}

export type TermReader<T> = (row: TermsRow) => T;
type Parser<T> = (cell: MaybeCell, row: TermsRow) => T;

/** Whether a row gives a term of its own, so that it takes no default. */
export function givesTerm(table: Table, cells: Cells, field: TermField): boolean {
  const cell = table.cell(cells, field);
  if (isBlank(cell)) return false;
  const { isEarlyRepayment, takesZero = false } = FIELDS[field];
  return !(isEarlyRepayment && saysNoOptions(cell)) && (takesZero || !isWrittenZero(cell));
}

/** Whether a cell holds a 0, and not the empty cell that desktop Excel passes as one. */
export function isTypedZero({ schema }: Table, cell: MaybeCell): boolean {
  return isWrittenZero(cell) || (cell === 0 && schema.keepsEmptyCells);
}

/** Makes the readers of a table's terms. A fault in a default of params throws here, once, and not in every row. */
export class TermColumns {
  readonly today: SerialDate;

  constructor(
    readonly table: Table,
    readonly params: Params,
  ) {
    this.today = params.valuationTerms().valuationDate;
  }

  cell({ cells }: TermsRow, field: Field): MaybeCell {
    return this.table.cell(cells, field);
  }

  isGiven({ cells }: TermsRow, field: TermField): boolean {
    return givesTerm(this.table, cells, field);
  }

  /** Whether the row says `none`, which sets aside the default of params. */
  isDeclined({ cells }: TermsRow, field: TermField): boolean {
    const cell = this.table.heldCell(cells, field);
    return (
      typeof cell === "string" &&
      (/^\s*none\s*$/i.test(cell) || (!!FIELDS[field].isEarlyRepayment && saysNoOptions(cell)))
    );
  }

  /** The row's own value, or else `fallback`. */
  withFallback<T>(field: TermField, parse: Parser<T>, fallback: T): TermReader<T> {
    const column = this.table.fields[field];
    // Freq is also the name of the probing days, which a list may well hold.
    const name = FIELDS[field].name + (column?.variant === "freq" ? ` (the column ${show(column.heading)})` : "");
    return (row) => (this.isGiven(row, field) ? readAt(name, () => parse(this.cell(row, field), row)) : fallback);
  }

  /** A term that every bond has, so that its key has a default. */
  required<F extends TermField>(field: F, parse?: Parser<TermValue<F>>): TermReader<TermValue<F>> {
    const usual = this.params.value(KEYS[field] as Key<TermValue<F>>);
    return this.table.fields[field] ? this.withFallback(field, parse ?? this.parserOf(field), usual) : () => usual;
  }

  /** A term that a bond may lack. */
  optional<F extends TermField>(field: F, parse?: Parser<TermValue<F>>): TermReader<TermValue<F> | undefined> {
    const usual = this.params.optional(KEYS[field] as Key<TermValue<F>>);
    if (!this.table.holds(field)) return () => usual;
    const read = this.withFallback<TermValue<F> | undefined>(field, parse ?? this.parserOf(field), usual);
    return (row) => (this.isGiven(row, field) || !this.isDeclined(row, field) ? read(row) : undefined);
  }

  dates(field: Field): DateReading {
    const looking = FIELDS[field].isPast ? lookingBack : lookingAhead;
    return looking(this.table.dates(field, this.params.dateOffset), this.today);
  }

  unitsOf(field: Field, { couponIsPercent }: TermsRow): RateUnits {
    return { stated: this.table.fields[field]?.unit, couponIsPercent };
  }

  private parserOf<F extends TermField>(field: F): Parser<TermValue<F>> {
    const dates = this.dates(field);
    const context: CellContext = { dates: () => dates, mark: this.table.mark, unit: this.table.fields[field]?.unit };
    return (cell) => TERMS[field].parse(cell, context);
  }
}
