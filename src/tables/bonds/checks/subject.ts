import type { FixedRateBond, ValuationTerms } from "../../../../engine/bonds/terms";
import type { Cell } from "../../cells";
import type { OwnFigures } from "../rows";

/** A row whose terms were read, as the checks see it. */
export interface CheckedRow {
  readonly cells: readonly Cell[];
  readonly bond: FixedRateBond;
  readonly terms: ValuationTerms;
  readonly nominal: number;
  readonly own: OwnFigures;
  /** A type or a name says that it pays no coupon. */
  readonly isMarkedZero: boolean;
}
