// The coupon and the maturity that a bond's name states, as in `UKT 4¼% 07/03/2036` or `F 4 1/8 08/17/27`.
import type { FixedRateBond } from "../../../../engine/bonds/terms";
import { civilFromSerial, isoFromSerial, type SerialDate } from "../../../../engine/dates/serial";
import type { Doubt } from "../../doubts";
import { attempt } from "../../faults";
import { KEYS } from "../../params/keys";
import { lookingAhead, parseDate } from "../../parse/dates";
import { tryQuantity } from "../../parse/numbers";
import { MAX_VALUE_LENGTH, show, tidy, type MaybeCell } from "../../parse/text";

import { columnFix, showFix } from "../columnKeys";

export interface NamedCoupon {
  readonly percent: number;
  /** The name has a percent sign, or a full date after the number. Otherwise the number might be something else. */
  readonly isSure: boolean;
}

const RATE = String.raw`(\d{1,2} \d{1,2}/(?:2|4|8|16)|\d{0,2} ?[¼-¾⅛-⅞]|\d{1,2}(?:[.,]\d{1,5})?|\.\d{1,5})`;
const FULL_DATE = String.raw`\d{4}-\d\d-\d\d|\d{1,2}([/.-])\d{1,2}[/.-](?:\d{4}|\d\d)(?![-/\d])|\d{1,2}[- ]?[a-z]{3}[- ]?(?:\d{4}|\d\d)`;
const WITH_PERCENT = new RegExp(String.raw`(?:^|[^\d.,/+])${RATE} ?(?:%|pct?\b|per ?cent)`, "gi");
const BEFORE_DATE = new RegExp(String.raw`[a-z.)] ${RATE} (?:(\d{1,2}/\d{1,2}/(?:\d{4}|\d\d))|\d\d/\d\d|20\d\d)$`, "i");
const DATES = new RegExp(String.raw`(?:^|[^\d.,/-])(${FULL_DATE})(?![\d%])`, "gi");
const YEARS = /(?:^|[^\d.,])(2[01]\d\d)(?![\d%]|[.,]\d)/g;
const MONTH_AND_YEAR = / (0[1-9]|1[0-2])\/(\d\d)$/;
const MAX_NAMED_PERCENT = 25;
/** Names round or cut a coupon to two decimals. */
const COUPON_TOLERANCE = 0.0101;
/** A name may give the day of payment in place of the day of maturity. */
const DAYS_OF_TOLERANCE = 5;

function nameText(cell: MaybeCell): string {
  return typeof cell === "string" && cell.length <= MAX_VALUE_LENGTH && /\d/.test(cell) ? tidy(cell) : "";
}

/** Undefined where the name states no rate, or several. */
export function couponInName(cell: MaybeCell): NamedCoupon | undefined {
  const text = nameText(cell);
  if (!/[ %]/.test(text)) return undefined;
  const stated = /%|pc|per ?cent/i.test(text) ? Array.from(text.matchAll(WITH_PERCENT), ([, rate]) => rate) : [];
  if (stated.length > 1 || /\+ ?\d/.test(text)) return undefined;
  const [, bare, fullDate] = (stated.length === 0 && BEFORE_DATE.exec(text)) || [];
  // A whole number before a year is as likely a series, as in Pool 3 2031.
  if (stated.length === 0 && (!bare || (!fullDate && /^\d+$/.test(bare)))) return undefined;
  const percent = tryQuantity((stated[0] ?? bare).trim())?.value;
  if (percent === undefined || percent > MAX_NAMED_PERCENT) return undefined;
  return {
    percent,
    isSure: stated.length === 1 || (fullDate !== undefined && /^[A-Z]{1,8} \S+( \d\/\d+| [¼-¾⅛-⅞])? \S+$/.test(text)),
  };
}

/** What a name says against the bond's coupon. `heading` is that of the names. */
export function couponDoubt(cell: MaybeCell, bond: FixedRateBond, heading?: string): Doubt | undefined {
  const named = couponInName(cell)?.percent;
  const read = Number((100 * bond.coupon).toPrecision(12));
  if (named === undefined || bond.floating || bond.couponSteps || Math.abs(named - read) < COUPON_TOLERANCE)
    return undefined;
  const detail = `The name says ${named}%, and the coupon was read as ${read}%.`;
  const isTimes = (factor: number): boolean => Math.abs(named - factor * read) < COUPON_TOLERANCE;
  const unit = isTimes(100) ? "fraction" : Math.abs(100 * named - read) < COUPON_TOLERANCE ? "percent" : undefined;
  if (unit) {
    const cause = `The name states another coupon, which Coupon unit | ${unit} would give.`;
    return { cause, detail, fixes: [{ key: KEYS.couponUnit.name, value: unit }] };
  }
  if ([2, 4, 12].some(isTimes)) {
    const fix = heading === undefined ? undefined : columnFix("coupon", heading);
    const way = fix ? ` ${showFix(fix)} in params takes the coupons from the names.` : "";
    return {
      cause: `The name states a higher coupon: Coupon seems to hold one period's payment, and must hold a year's.${way}`,
      detail,
      ...(fix && { fixes: [fix] }),
    };
  }
  return { cause: "The name states another coupon.", detail };
}

/** What a name says against the bond's maturity. Past dates are those of issue, and a callable's may be its call. */
export function maturityDoubt(cell: MaybeCell, bond: FixedRateBond, today: SerialDate): Doubt | undefined {
  const text = nameText(cell);
  if (!text.includes(" ") || bond.calls || bond.floating?.resetDate) return undefined;
  const dates = text.search(DATES) < 0 ? [] : [...text.matchAll(DATES)].flatMap(([, date]) => readingsOf(date, today));
  const isOther =
    dates.length > 0
      ? hasOtherDate(dates, bond.maturity, today)
      : couponInName(cell) && hasOtherYear(text, bond.maturity, today);
  if (!isOther) return undefined;
  return {
    cause: "The name states another maturity.",
    detail: `It is ${show(text)}, and Maturity was read as ${isoFromSerial(bond.maturity)}.`,
  };
}

function readingsOf(text: string, today: SerialDate): SerialDate[] {
  return (["DMY", "MDY"] as const)
    .map((order) => attempt(() => parseDate(text, lookingAhead({ offset: 0, orderShown: () => order }, today))))
    .filter((date) => typeof date === "number");
}

function hasOtherDate(dates: readonly SerialDate[], maturity: SerialDate, today: SerialDate): boolean {
  return dates.some((date) => date > today) && dates.every((date) => Math.abs(date - maturity) > DAYS_OF_TOLERANCE);
}

function hasOtherYear(text: string, maturity: SerialDate, today: SerialDate): boolean {
  const { year, month } = civilFromSerial(maturity);
  const [, first, second] = MONTH_AND_YEAR.exec(text) ?? [];
  // 09/31 is September 2031, or issued in 2009 and due in 2031.
  if (second)
    return (
      Number(second) !== year % 100 && !(Number(first) === month && Number(second) === civilFromSerial(maturity).day)
    );
  const years = Array.from(text.matchAll(YEARS), ([, named]) => Number(named));
  return years.some((named) => named > civilFromSerial(today).year) && !years.includes(year);
}
