// The coupon that a bond's name states, as in `UKT 4¼% 07/03/2036` or `F 4 1/8 08/17/27`.
import { tryQuantity } from "../parse/numbers";
import { MAX_VALUE_LENGTH, tidy, type MaybeCell } from "../parse/text";

export interface NamedCoupon {
  readonly percent: number;
  /** The name has a percent sign, or a full date after the number. Otherwise the number might be something else. */
  readonly isSure: boolean;
}

const RATE = String.raw`(\d{1,2} \d{1,2}/(?:2|4|8|16)|\d{0,2} ?[¼-¾⅛-⅞]|\d{1,2}(?:[.,]\d{1,5})?|\.\d{1,5})`;
const WITH_PERCENT = new RegExp(String.raw`(?:^|[^\d.,/+])${RATE} ?(?:%|pct?\b|per ?cent)`, "gi");
const BEFORE_DATE = new RegExp(String.raw`[a-z.)] ${RATE} (?:(\d{1,2}/\d{1,2}/(?:\d{4}|\d\d))|\d\d/\d\d|20\d\d)$`, "i");
const MAX_NAMED_PERCENT = 25;

/** A name that holds a digit, or else "". */
export function nameText(cell: MaybeCell): string {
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
