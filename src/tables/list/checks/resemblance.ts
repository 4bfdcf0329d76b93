// A way in which an unread column can look like a term of the bond, and the rows for which that would matter.
import type { SerialDate } from "../../../../engine/dates/serial";
import type { Cell } from "../../cells";
import { isLikelyDate, mostly } from "../content";
import type { Field } from "../../fields";
import type { Structure } from "../structureWords";
import type { CheckedRow } from "./checkedRow";

/** A payment may be moved by holidays. */
export const DAYS_MOVED = 6;

export interface UnreadCell {
  readonly cell: Cell;
  /** NaN where the cell holds none. */
  readonly number: number;
  readonly date: () => SerialDate | undefined;
}

export interface Resemblance {
  /** Such as `a margin`. A schema names it so, and so no two are alike. */
  readonly term: string;
  /** The field that the column would hold. A `Column` key for that field settles the doubt. */
  readonly field?: Field;
  /** It counts even where another column holds that field. */
  readonly countsBesideField?: boolean;
  /** What to do, where the column is evidence of the field and cannot be read as it. */
  readonly advice?: string;
  /** The structure that it is a term of. A row that is already marked so gets no second doubt. */
  readonly structure?: Structure;
  /** Under a heading such as "Call protected", "No" means that the bond is callable. */
  readonly isRaisedByNo?: boolean;
  /** `heading` is in lower case, with a space between words. */
  readonly fits: (heading: string, sample: readonly Cell[]) => boolean;
  /** Asked only of a cell that says something, other than a no or a zero. Left out, the row is read again to see. */
  readonly affects?: (unread: UnreadCell, row: CheckedRow) => boolean;
}

export const headed =
  (pattern: RegExp, except?: RegExp): Resemblance["fits"] =>
  (heading) =>
    pattern.test(heading) && !except?.test(heading);

export const dated =
  (pattern: RegExp): Resemblance["fits"] =>
  (heading, sample) =>
    pattern.test(heading) && mostly(sample, isLikelyDate);
