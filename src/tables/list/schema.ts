// How a list is to be read, as plain data. Detection makes it once, reading guesses nothing, and a report stores it.
import type { Field } from "../fields";
import type { DateOrder } from "../parse/dates";
import type { DecimalMark, Unit } from "../parse/numbers";
import type { PriceFormat } from "../parse/prices";
import type { Structure } from "./structureWords";

/** A key beats a heading, and a heading beats the content. */
export type Decider = "key" | "heading" | "content";

export interface ListColumn {
  /** From 0, within the range. */
  readonly index: number;
  /** What a `Column` key calls it: its heading, or `column 3` where that is empty or repeated. */
  readonly heading: string;
}

export interface ColumnSchema extends ListColumn {
  /** A `copy` repeats another column cell for cell, as merged cells do. */
  readonly use: "read" | "searched" | "copy" | "ignored" | "unread" | "empty";
  /** The terms that an unread column looks like, by the names in `RESEMBLANCES`. */
  readonly resembles?: readonly string[];
  /** Its words are about the bond, and not about its fund, issuer or hedge. */
  readonly describesBond?: boolean;
  /** It is a rating, though not the one that is read, so a D in it still marks a default. */
  readonly isRating?: boolean;
}

export const MULTIPLES = { thousands: 1e3, millions: 1e6, billions: 1e9 } as const;

export interface UnitFacts {
  /** Of the cells that state none. A field whose unit must be asked for has only `possibleUnits`, and one in doubt has both. */
  readonly unit?: Unit;
  readonly unitBy?: Decider;
  readonly possibleUnits?: readonly Unit[];
  /** Among coupons in percent, a number up to this would fit in as a fraction too. */
  readonly strayFractionsTo?: number;
  /** The key that was followed against the heading, where the cells do not show that the key is right. */
  readonly overrulingKey?: string;
}

/** The column of one field, and what its cells mean. */
export interface FieldSchema extends ListColumn, UnitFacts {
  readonly by: Decider;
  /** The currency that the heading of a Nominal names. */
  readonly currency?: string;
  readonly multiple?: keyof typeof MULTIPLES;
  /** As a key or the heading states it. */
  readonly dateOrder?: DateOrder;
  /** What the heading says beyond the field: a price with accrued interest, Excel's codes of day counts, and so on. */
  readonly variant?: "dirty" | "mayBeTotal" | "zSpread" | "toWorst" | "excelBasis" | "calendarDays" | "freq";
}

/** A column whose words may give away a structure, such as floating or callable. */
export interface SearchedColumn extends ListColumn {
  /** A `flag` marks its `structure` by anything but a blank or a no. A `code` is an ID that nobody reads as words. */
  readonly as: "type" | "couponType" | "name" | "code" | "flag";
  readonly structure?: Structure;
  /** An error in it fails the row, since it may hide a structure. */
  readonly isDecisive?: boolean;
  /** It holds the Complementary Identification Codes of Solvency II. */
  readonly holdsCic?: boolean;
  /** It holds the date of a single option, which marks nothing once it has passed. */
  readonly expires?: boolean;
}

/** Cash includes derivatives, and shares include funds and warrants. */
export type SetAsideReason = "cash" | "share" | "undrawn" | "total" | "note" | "header";

export interface Schema {
  readonly layout: "bonds" | "cashFlows" | "headerless";
  /** The index of the header in the grid, or −1. */
  readonly headerRow: number;
  /** Every column that has a heading or any content. */
  readonly columns: readonly ColumnSchema[];
  readonly fields: Readonly<Partial<Record<Field, FieldSchema>>>;
  /** The fields for which a `Column` key says `none`. */
  readonly declined: readonly Field[];
  readonly searched: readonly SearchedColumn[];
  /** An unread column headed Floor, which may be on the index or on the whole coupon. */
  readonly bareFloor?: ListColumn;
  /** An unread column headed Spread or the like, which is offered as the Margin of a row that is marked as floating. */
  readonly likelyMargin?: ListColumn;
  /** Unread columns that may say when a holding was bought, and at what spread. A purchase asks about them. */
  readonly likelyPurchase?: Readonly<Partial<Record<"purchaseDate" | "purchaseCreditSpread", ListColumn>>>;
  /** An unread column of the amounts that are committed and not drawn. */
  readonly undrawn?: ListColumn;
  /** `Ignore columns` names headings, so any other unread column puts the rows that it fills in doubt. */
  readonly doubtsEveryUnread?: boolean;
  /** The rows that hold no bond and are not empty, by their indexes in the grid. */
  readonly setAside: Readonly<Partial<Record<SetAsideReason, readonly number[]>>>;
  /** For dates that read both ways: the order that the list's other dates show, and the same within its schedules. */
  readonly dateOrderShown?: DateOrder;
  readonly scheduleOrderShown?: DateOrder;
  readonly decimalMark?: DecimalMark;
  /** Left out where the prices look like 32nds, and nothing says whether they are. */
  readonly priceFormat?: PriceFormat;
  /** Empty cells arrive as empty, so that a 0 was typed. Desktop Excel passes every empty cell as 0. */
  readonly keepsEmptyCells: boolean;
  /** No column and no key gives the coupons, so each is taken from its bond's name. */
  readonly namesGiveCoupons?: boolean;
  /** Some cells under Coupon or Margin are written as `SOFR + 5.50%` is. */
  readonly hasWrittenRates?: boolean;
  /** No column gives the currencies, and the nominals or prices have different signs. This has the currency of each sign. */
  readonly currencySigns?: Readonly<Record<string, string>>;
  /** Without a known header: most rows start with an ID, and a row of unknown headings stands above them. */
  readonly startsWithId?: boolean;
  readonly hasUnknownHeader?: boolean;
}
