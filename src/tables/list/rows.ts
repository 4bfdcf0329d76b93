// A row of a list, once it is read.
import type { Bond } from "../../../engine/bonds/terms";
import { MaturedError } from "../../../engine/bonds/validate";
import type { SerialDate } from "../../../engine/dates/serial";
import type { InputError } from "../../../engine/errors";
import type { Cell } from "../cells";
import type { Doubt } from "../doubts";
import { placed, type Fault } from "../faults";
import type { FieldValue, HoldingField, OwnFigure } from "../fields";
import { isBlank, isErrorLike, type MaybeCell } from "../parse/text";
import type { Structure } from "./structureWords";

export interface RowIdentity {
  /** Such as `Row 7`, counted from the top of the range or file. */
  readonly place: string;
  /** Without an ID, the row's number under the header. */
  readonly id: string | number;
}

export interface Labels {
  readonly name?: string;
  /** In capitals, such as EUR. */
  readonly currency?: string;
  readonly rating?: string;
  readonly seniority?: string;
}

/** Spreads are fractions, and prices are clean and per 100. */
export type HoldingFacts = { readonly [F in HoldingField]?: FieldValue<F> };

/** What is known of a holding whether or not its terms can be read. */
export interface ListedRow extends RowIdentity, Labels, HoldingFacts {
  /** The number in `place`. */
  readonly rowNumber: number;
  readonly nominal?: number;
}

/**
 * The figures that are read on demand. Prices are clean and per 100, and rates are fractions. `price` is the middle of
 * bid and ask where the row has both, and otherwise its Price. `yield` is its Yield, or else the middle of its sides.
 */
export type OwnFigures = Readonly<Partial<Record<OwnFigure, number>>> & {
  /** The Price column's own figure, where the middle has replaced it. */
  readonly statedPrice?: number;
  /** Why a figure is missing, where its cell is not empty. */
  readonly faults?: Readonly<Partial<Record<OwnFigure, InputError>>>;
};

export interface ValidRow extends ListedRow {
  readonly kind: "bond";
  /** Valid, so that `resolveBond` accepts it. */
  readonly bond: Bond;
  readonly nominal: number;
  /** "" for the unnamed section of params. */
  readonly issuer: string;
  readonly own: OwnFigures;
  /** From its own column, and not from params. Its fault is the row's only where own days are asked for. */
  readonly ownDays?: number;
  readonly ownDaysFault?: InputError;
  /** Its `fault` is the row's only where the purchase is asked for. */
  readonly purchase?: {
    readonly date?: SerialDate;
    readonly price?: number;
    readonly creditSpread?: number;
    readonly fault?: InputError;
  };
  /** What stands against the terms as they were read. */
  readonly doubts: readonly Doubt[];
}

export interface FailedRow extends ListedRow {
  readonly kind: "error";
  readonly error: Fault;
  /** Set where the row is well formed, but not a bond that the model values. */
  readonly excludedAs?: Structure | "matured";
}

/** An empty row, or one that is set aside because it holds no bond. */
export interface BlankRow {
  readonly kind: "blank";
}

export type BondRow = BlankRow | ValidRow | FailedRow;

/** Each row is read when it is asked for, and is not kept. */
export interface RowList<Row> {
  readonly length: number;
  row(index: number): Row;
}

/** A list, and the rows of its grid that lie behind each of its own. */
export interface GridList extends RowList<BondRow> {
  /** The bond's cells, or those of its first payment. Undefined for a row that holds no bond. */
  cellsOf(index: number): readonly Cell[] | undefined;
}

export const BLANK_ROW: BlankRow = { kind: "blank" };

export function idFrom(cell: MaybeCell, fallback: number): string | number {
  if (isBlank(cell) || isErrorLike(cell)) return fallback;
  return typeof cell === "number" && Number.isFinite(cell) ? cell : String(cell).trim();
}

/** The row with a fault, which gets the row's number as its place unless it has another's. */
export function failedRow(row: ListedRow, fault: InputError, excludedAs?: FailedRow["excludedAs"]): FailedRow {
  const { place, rowNumber, id, nominal, currency, name, seniority, manualPrice, acceptedBecause } = row;
  const error = placed({ row: rowNumber }, fault);
  if (fault instanceof MaturedError) excludedAs ??= "matured";
  return {
    kind: "error",
    place,
    rowNumber,
    id,
    error,
    excludedAs,
    nominal,
    currency,
    name,
    seniority,
    manualPrice,
    acceptedBecause,
  };
}
