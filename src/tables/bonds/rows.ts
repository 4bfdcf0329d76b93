import type { Bond } from "../../../engine/bonds/terms";
import { MaturedError, validateBond } from "../../../engine/bonds/validate";
import { InputError } from "../../../engine/errors";
import type { Cell } from "../cells";
import type { Doubt } from "../doubts";
import { attempt, withPrefix } from "../faults";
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

export interface ValidRow extends RowIdentity, Holding, MarketFacts {
  readonly kind: "bond";
  readonly doubts: readonly Doubt[];
}

export interface FailedRow extends RowIdentity {
  readonly kind: "error";
  /** Its message starts with the place. */
  readonly error: InputError;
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

/** `fault` starts with the field, as in `Coupon: …`. */
export function failedRow(
  identity: RowIdentity,
  fault: string | InputError,
  excludedAs?: FailedRow["excludedAs"],
): FailedRow {
  const error = withPrefix(`${identity.place}, `, typeof fault === "string" ? new InputError(fault) : fault);
  return { kind: "error", ...identity, error, ...(excludedAs && { excludedAs }) };
}

export function rowFrom(
  identity: RowIdentity,
  params: Params,
  read: () => Holding & MarketFacts,
): ValidRow | FailedRow {
  const holding = attempt(() => {
    const candidate = read();
    validateBond(candidate.bond, params.valuationTerms());
    return candidate;
  });
  if (!(holding instanceof InputError)) return { kind: "bond", ...identity, ...holding, doubts: holding.doubts ?? [] };
  return failedRow(identity, holding, holding instanceof MaturedError ? "matured" : undefined);
}
