import type { Unit } from "../parse/numbers";
import type { PriceFormat } from "../parse/prices";
import type { Field } from "./fields";
import type { SetAsideReason } from "./setAside";

export interface ListColumn {
  /** From 0, within the range. */
  readonly index: number;
  /** What a `Column …` key calls it: its heading, or `column 3` where that is empty or repeated. */
  readonly heading: string;
}

export interface FieldReading {
  readonly field: Field;
  /** Such as `Coupons per year`. */
  readonly name: string;
  /** The key that chooses its column, such as `Column Coupons per year`. */
  readonly key: string;
  readonly column?: ListColumn;
  /** Whether that key chose the column, or said `none`. */
  readonly isKeyed: boolean;
  /** Of the cells that state none. */
  readonly unit?: Unit | Exclude<PriceFormat, "decimal"> | "thousands" | "millions" | "billions" | "dirty";
  /** What every row takes because no column holds the field, and whether params or the product chose it. */
  readonly assumed?: { readonly value: string; readonly from: "params" | "default" | "names" };
}

export interface UnreadColumn extends ListColumn {
  /** The term of a bond that it looks like, in words such as `a coupon`. */
  readonly resembles?: string;
}

/** Which column holds which field. */
export interface ColumnReading {
  /** Every column that has a heading or any content. */
  readonly columns: readonly ListColumn[];
  /** Every field that a list of this layout can have, with or without a column. */
  readonly fields: readonly FieldReading[];
}

/** How a list was read. */
export interface Reading extends ColumnReading {
  readonly layout: "bonds" | "cashFlows" | "headerless";
  /** From 1. */
  readonly headerRow?: number;
  /** Types, descriptions and flags, which are searched for structures such as floating or callable. */
  readonly searched: readonly ListColumn[];
  readonly unread: readonly UnreadColumn[];
  /** Only reasons that occur. Rows count from 1. */
  readonly setAside: readonly { readonly reason: SetAsideReason; readonly rows: readonly number[] }[];
}
