import type { Bond } from "../../../engine/bonds/terms";
import { MaturedError, validateBond } from "../../../engine/bonds/validate";
import type { SerialDate } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import type { Cell } from "../cells";
import type { Doubt } from "../doubts";
import { attempt, placed, type Fault } from "../faults";
import type { Params } from "../params/params";
import { isBlank, isErrorLike, type MaybeCell } from "../parse/text";
import type { OwnFigure } from "./fields";
import type { Structure } from "./checks/structures";

export interface RowIdentity {
  /** Such as `Row 7`, counted from the top of the range or file. */
  readonly place: string;
  /** Without an ID, the row's number under the header. */
  readonly id: string | number;
}

export interface ListedRow extends RowIdentity {
  /** The number in `place`. */
  readonly rowNumber: number;
}

export interface Holding {
  /** Valid, so that `resolveBond` accepts it. */
  readonly bond: Bond;
  readonly nominal: number;
  /** "" for the unnamed section of params. `params.model` throws where it has no section. */
  readonly issuer: string;
  /** What stands against the terms as they were read. */
  readonly doubts?: readonly Doubt[];
}

/**
 * The list's own figures for one bond. Prices are clean and per 100, and rates are fractions. `price` is the middle of
 * bid and ask where the row has both, and otherwise its Price. `yield` is its Yield, and otherwise the middle of the sides that it has.
 */
export type OwnFigures = Readonly<Partial<Record<OwnFigure, number>>> & {
  /** Why a figure is missing, where its cell is not empty. Each message starts with the field. */
  readonly faults?: Readonly<Partial<Record<OwnFigure, InputError>>>;
};

/** What a row says of a bond, beside its terms. */
export interface MarketFacts {
  /** In capitals, such as EUR. */
  readonly currency?: string;
  readonly rating?: string;
  readonly own: OwnFigures;
  /** A fraction, to be added to the row's credit spread. */
  readonly extraSpread?: number;
}

/** What the ledger says of a holding, whether or not its terms can be read. */
export interface LedgerFacts {
  readonly name?: string;
  /** The clean price to book in place of the model's. */
  readonly manualPrice?: number;
  readonly acceptedBecause?: string;
}

/** What the valuer says of selling a holding, and of its purchase. */
export interface HoldingFacts extends LedgerFacts {
  /** From its own column, and not from params. */
  readonly ownDays?: number;
  /** Why its cell gives none. It is the row's fault only where own days are asked for. */
  readonly ownDaysFault?: InputError;
  readonly firstSaleDate?: SerialDate;
  /** A fraction. */
  readonly calibrationSpread?: number;
  /** Its `fault` is the row's only where the purchase is asked for. */
  readonly purchase?: {
    readonly date?: SerialDate;
    readonly price?: number;
    readonly creditSpread?: number;
    readonly fault?: InputError;
  };
  readonly seniority?: string;
}

export interface ValidRow extends ListedRow, Holding, MarketFacts, HoldingFacts {
  readonly kind: "bond";
  readonly doubts: readonly Doubt[];
}

export interface FailedRow extends ListedRow, LedgerFacts {
  readonly kind: "error";
  readonly error: Fault;
  readonly nominal?: number;
  /** Set where the row is well formed, but not a bond that the model values. */
  readonly excludedAs?: Structure | "matured";
  readonly currency?: string;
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

/** The row with its fault. It keeps what the ledger says of it. */
export function failedRow(
  {
    place,
    rowNumber,
    id,
    nominal,
    currency,
    name,
    manualPrice,
    acceptedBecause,
  }: ListedRow & Partial<Omit<FailedRow, "kind">>,
  fault: string | InputError,
  excludedAs?: FailedRow["excludedAs"],
): FailedRow {
  const error = placed({ row: rowNumber }, typeof fault === "string" ? new InputError(fault) : fault);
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
    manualPrice,
    acceptedBecause,
  };
}

export function rowFrom(identity: ListedRow, params: Params, read: () => Holding & MarketFacts): ValidRow | FailedRow {
  const holding = attempt(() => {
    const candidate = read();
    validateBond(candidate.bond, params.valuationTerms());
    return candidate;
  });
  if (!(holding instanceof InputError)) return { kind: "bond", ...identity, ...holding, doubts: holding.doubts ?? [] };
  return failedRow(identity, holding, holding instanceof MaturedError ? "matured" : undefined);
}
