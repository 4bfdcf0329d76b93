import type { CouponBond } from "../../../engine/bonds/terms";
import type { Choices, ChoiceValue } from "../parse/choices";
import type { DateReading } from "../parse/dates";
import type { MarkSource, Unit } from "../parse/numbers";
import type { MaybeCell } from "../parse/text";

/**
 * What a cell holds. The bare numbers of a `coupon`, `yield` or `spread` column share one unit, which the schema
 * states. A `rate` is read only where its cell, its heading or its size leaves one unit.
 */
export type FieldKind =
  | "text"
  | "choice"
  | "date"
  | "schedule"
  | "coupon"
  | "rate"
  | "yield"
  | "spread"
  | "price"
  | "amount"
  | "number"
  | "days";

/** Its place in a form, and in the manual. */
export type FieldGroup =
  | "Labels"
  | "Terms"
  | "Conventions"
  | "Floating"
  | "Steps and PIK"
  | "Repayment"
  | "Calls"
  | "Own figures"
  | "Holding"
  | "Purchase"
  | "Cash flows";

export interface CellContext {
  /** The unit that the heading or the key's name states. */
  readonly unit?: Unit;
  readonly dates: () => DateReading;
  readonly mark: MarkSource;
}

/** All that is declared of one column of a list. */
export interface FieldFacts {
  /** Also its heading, its key in params if it is a term, and the end of its `Column` key. */
  readonly name: string;
  readonly group: FieldGroup;
  readonly kind: FieldKind;
  readonly help: string;
  /**
   * Other headings, between commas. Those after a bar count only where no column has one from before it, so that a
   * list may hold both ISIN and Name, or Maturity and Years.
   */
  readonly headings?: string;
  /** Headings that beat its name, because a list that has both means something else by that name. */
  readonly preferredHeadings?: string;
  /** For headings that come in too many spellings to list. A wrong match shows when the values are read. */
  readonly headingPattern?: RegExp;
  /** No note in brackets may follow its name, since an older list may have had such a column for another use. */
  readonly needsExactHeading?: boolean;
  /** Notes in a heading that put its numbers in another unit. */
  readonly otherUnits?: RegExp;
  /** A misspelt heading would give every bond the default, so it fails the list. */
  readonly spellingMatters?: boolean;
  /** Most bonds lack it, so vendors fill its column with a dash or N/A. */
  readonly isRare?: boolean;
  /** A written 0 is a value. Elsewhere it is a blank that a spreadsheet saved, or a vendor's filler. */
  readonly takesZero?: boolean;
  /** Words such as Bullet and Non-callable say that the bond has none. */
  readonly isEarlyRepayment?: boolean;
  /** Its dates mostly lie behind, which settles the century of a two-digit year. */
  readonly isPast?: boolean;
  /** It changes no figure until a key or a function asks for it, so until then a bad cell fails nothing. */
  readonly isOnDemand?: boolean;
  /** For a spread that we work out ourselves, and must take back whatever it came to. As fractions. */
  readonly computedRange?: readonly [number, number];
  readonly inCashFlows?: boolean;
  readonly choices?: Choices<ChoiceValue>["values"];
  readonly default?: string | number;
}

/** A term of the bond. Its name is also a key of params, which fills the cells that are empty. */
export interface TermFacts<T = unknown> extends FieldFacts {
  readonly keyAliases?: readonly string[];
  /** The key and the default reach only rows that give one of these fields. */
  readonly appliesWith?: readonly string[];
  parse(cell: MaybeCell, context: CellContext): T;
  /** As LIQCHECK and the report show it. */
  of?(bond: CouponBond): string | number | undefined;
}

/** The facts of a term that takes one of a few values. */
export function oneOf<T extends ChoiceValue>({
  values,
  parse,
}: Choices<T>): {
  kind: "choice";
  choices: readonly T[];
  parse: (cell: MaybeCell) => T;
} {
  return { kind: "choice", choices: values, parse };
}
