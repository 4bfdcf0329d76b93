import type { CouponBond, ValuationTerms } from "../../../../engine/bonds/terms";
import type { Cell } from "../../cells";
import type { Doubt } from "../../doubts";
import type { OwnFigures } from "../rows";

/** A row whose terms were read, as the checks see it. */
export interface CheckedRow {
  readonly cells: readonly Cell[];
  readonly bond: CouponBond;
  readonly terms: ValuationTerms;
  readonly nominal: number;
  readonly own: OwnFigures;
  /** A type or a name says that it pays no coupon. */
  readonly isMarkedZero: boolean;
  /** It has calls, or is marked as having some. */
  readonly mayBeCalled: boolean;
  readonly currency?: string;
}

/** One check of a list's rows. Undefined where the list's columns show that it cannot apply. */
export type Doubter = ((row: CheckedRow) => Doubt | undefined) | undefined;

/** A list's rows, for the checks that learn from the list as a whole. */
export interface CheckedRows {
  readonly length: number;
  /** Undefined for a row that holds no bond, or that fails. */
  at(index: number): CheckedRow | undefined;
}
