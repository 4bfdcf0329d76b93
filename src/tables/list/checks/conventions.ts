// The other conventions under which a row might have been meant.
import type { CouponBond } from "../../../../engine/bonds/terms";
import type { DayCount } from "../../../../engine/dates/dayCount";
import { couponCycle, cycleDate, periodsBackOfNext } from "../../../../engine/dates/schedule";
import { isoFromSerial, type SerialDate } from "../../../../engine/dates/serial";
import type { Cell } from "../../cells";
import type { KeyFix } from "../../doubts";
import { KEYS } from "../../params/keys";
import { columnFix, showFix } from "../columnKeys";
import type { Field } from "../../fields";
import { fits, type Evidence, type Interpretation } from "./evidence";

/** One convention, changed. */
export interface Change {
  /** Follows the word "with". */
  readonly words: string;
  /** The key that makes the change in the rows that leave `field` empty. */
  readonly fix?: KeyFix;
  readonly field?: Field;
  /** Left out, any misfit may show it. Otherwise another convention would too often fit by chance. */
  readonly isShownBy?: (evidence: Evidence) => boolean;
  apply(interpretation: Interpretation, cells: readonly Cell[]): Interpretation;
}

/** Changes that together remove a contradiction. */
export type Remedy = readonly Change[];

function keyed(field: Field, key: string, value: string | number, terms: Partial<CouponBond>): Change {
  const fix = { key, value: String(value) };
  return { words: showFix(fix), fix, field, apply: (read) => ({ ...read, bond: { ...read.bond, ...terms } }) };
}

function scaledCoupon(words: string, factor: (bond: CouponBond) => number, fix?: KeyFix): Change {
  return {
    words,
    fix,
    apply: (read) => ({ ...read, bond: { ...read.bond, coupon: read.bond.coupon * factor(read.bond) } }),
  };
}

function couponUnit(value: string, factor: number): Change {
  const fix = { key: KEYS.couponUnit.name, value };
  return scaledCoupon(showFix(fix), () => factor, fix);
}

const USUAL_DAY_COUNTS: readonly DayCount[] = ["ACT/ACT", "30/360", "ACT/365", "ACT/360", "30E/360", "30/360 US"];

// Within each, the more usual comes first.
const FREQUENCIES = ([1, 2, 4, 12] as const).map((couponsPerYear) =>
  keyed("couponsPerYear", KEYS.couponsPerYear.name, couponsPerYear, { couponsPerYear }),
);
const DAY_COUNTS = USUAL_DAY_COUNTS.map((dayCount) => ({
  ...keyed("dayCount", KEYS.dayCount.name, dayCount, { dayCount }),
  isShownBy: ({ accrued }: Evidence) => accrued.length > 0,
}));
const SETTLEMENTS = [1, 2, 0, 3].map((settlementDays) =>
  keyed("settlementDays", KEYS.settlementDays.name, settlementDays, { settlementDays }),
);
const EX_COUPONS = [7, 0, 15].map((exCouponDays) => ({
  ...keyed("exCouponDays", KEYS.exCouponDays.name, exCouponDays, { exCouponDays, exCouponInCalendarDays: false }),
  isShownBy: ({ accrued }: Evidence) => exCouponDays === 0 || accrued.some(({ value }) => value < 0),
}));
export const COUPON_SCALES = [
  couponUnit("percent", 0.01),
  couponUnit("fraction", 100),
  scaledCoupon("the coupon doubled, as if Coupon held half a year's", () => 2),
  scaledCoupon("the coupon times four, as if Coupon held a quarter's", () => 4),
];
export const YIELD_BASES: readonly Change[] = (
  [
    ["annual", "the yield compounded once a year"],
    ["semiannual", "the yield compounded twice a year"],
    ["current", "the yield taken as the coupon over the price"],
  ] as const
).map(([yieldBasis, words]) => ({ words, apply: (read) => ({ ...read, yieldBasis }) }));
const DIRTY_PRICE: Change = {
  words: "the price taken to include accrued interest, which Price must leave out",
  apply: (read) => ({ ...read, priceIsDirty: true }),
};

const NO_MONTH_END_RULE: Change = {
  words: "coupons on the day of maturity and not on the month's last, which a Day count of 30/360 NON-EOM gives",
  apply: (read) => ({ ...read, bond: { ...read.bond, noMonthEndRule: true } }),
};
const WEEKEND_COUPON: Change = {
  words: "a coupon that is due on a weekend or a holiday counted as paid on that day",
  isShownBy: ({ accrued }) => accrued.length > 0,
  apply: (read) => ({ ...read, bond: { ...read.bond, businessDay: "Unadjusted" } }),
};
const LONG_FIRST_COUPON: Change = {
  words: "a long first coupon, which a First coupon date gives",
  apply(read) {
    const { maturity, couponsPerYear, issueDate, firstCouponDate } = read.bond;
    if (issueDate === undefined || firstCouponDate !== undefined) return read;
    const cycle = couponCycle(maturity, couponsPerYear);
    return {
      ...read,
      bond: { ...read.bond, firstCouponDate: cycleDate(cycle, periodsBackOfNext(cycle, issueDate) - 1) },
    };
  },
};

export const SINGLE_CHANGES = [
  WEEKEND_COUPON,
  FREQUENCIES,
  EX_COUPONS,
  SETTLEMENTS,
  DAY_COUNTS,
  COUPON_SCALES,
  LONG_FIRST_COUPON,
  NO_MONTH_END_RULE,
  YIELD_BASES,
  DIRTY_PRICE,
].flat();

export function remedyInWords(remedy: Remedy): string {
  return remedy.map(({ words }) => words).join(" and ");
}

export function interpreted({ row }: Evidence, remedy: Remedy): Interpretation {
  return remedy.reduce<Interpretation>((read, change) => change.apply(read, row.cells), { bond: row.bond });
}

export function isShownBy(evidence: Evidence, remedy: Remedy): boolean {
  // Any yield below a callable bond's may be to worst, so far too much would mend one. It must fit to maturity.
  const toMaturity = { ...evidence, row: { ...evidence.row, mayBeCalled: false } };
  const isShownByYield =
    !evidence.row.mayBeCalled || !fitsWith({ ...evidence, yield: undefined }, []) || fitsWith(toMaturity, remedy);
  return isShownByYield && remedy.every((change) => change.isShownBy?.(evidence) ?? true);
}

export function fitsWith(evidence: Evidence, remedy: Remedy, yieldBasis?: Change): boolean {
  return fits(evidence, interpreted(evidence, yieldBasis ? [yieldBasis, ...remedy] : remedy));
}

/** Interest accrues from the date in an unread column. */
export function accrualFrom(heading: string, dateIn: (cells: readonly Cell[]) => SerialDate | undefined): Change {
  const fix = columnFix("issueDate", heading);
  return {
    words: showFix(fix),
    fix,
    apply(read, cells) {
      const issueDate = dateIn(cells);
      return issueDate === undefined ? read : { ...read, bond: { ...read.bond, issueDate } };
    },
  };
}

/** The list's figures are those of another day than the valuation's. */
export function settlingOn(date: SerialDate): Change {
  return {
    words: `a Valuation date that settles on ${isoFromSerial(date)}`,
    apply: (read) => ({
      ...read,
      bond: { ...read.bond, settlementDays: 0 },
      terms: { valuationDate: date, settlementDays: 0 },
    }),
  };
}
