// Holds the coupon and the maturity that a bond's name states against its terms.
import type { CouponBond } from "../../../../engine/bonds/terms";
import { civilFromSerial, isoFromSerial, type SerialDate } from "../../../../engine/dates/serial";
import type { Doubt } from "../../doubts";
import { KEYS } from "../../params/keys";
import { lookingAhead, tryDate } from "../../parse/dates";
import { show, type MaybeCell } from "../../parse/text";
import { columnFix, showFix } from "../columnKeys";
import { couponInName, nameText } from "../names";

const FULL_DATE = String.raw`\d{4}-\d\d-\d\d|\d{1,2}([/.-])\d{1,2}[/.-](?:\d{4}|\d\d)(?![-/\d])|\d{1,2}[- ]?[a-z]{3}[- ]?(?:\d{4}|\d\d)`;
const DATES = new RegExp(String.raw`(?:^|[^\d.,/-])(${FULL_DATE})(?![\d%])`, "gi");
const YEARS = /(?:^|[^\d.,])(2[01]\d\d)(?![\d%]|[.,]\d)/g;
const MONTH_AND_YEAR = / (0[1-9]|1[0-2])\/(\d\d)$/;
/** Names round or cut a coupon to two decimals. */
const COUPON_TOLERANCE = 0.0101;
/** A name may give the day of payment in place of the day of maturity. */
const DAYS_OF_TOLERANCE = 5;

/** What a name says against the bond's coupon. `heading` is that of the names. */
export function couponDoubt(cell: MaybeCell, bond: CouponBond, heading?: string): Doubt | undefined {
  const named = couponInName(cell)?.percent;
  if (named === undefined || bond.floating || bond.couponSteps) return undefined;
  const read = Number((100 * bond.coupon).toPrecision(12));
  if (Math.abs(named - read) < COUPON_TOLERANCE) return undefined;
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
export function maturityDoubt(cell: MaybeCell, bond: CouponBond, today: SerialDate): Doubt | undefined {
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
  return (["DMY", "MDY"] as const).flatMap(
    (order) => tryDate(text, lookingAhead({ offset: 0, orderShown: () => order }, today)) ?? [],
  );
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
