// Unread columns that look like the coupon, like the terms by which it floats or steps, or like a convention of its payment.
import { remainingSchedule } from "../../../../engine/bonds/accrualSchedule";
import { accruedInterest, resolveBond } from "../../../../engine/bonds/resolve";
import type { SerialDate } from "../../../../engine/dates/serial";
import { DAYS_PER_YEAR } from "../../../../engine/units";
import type { Cell } from "../../cells";
import { attempt } from "../../faults";
import { tryQuantity } from "../../parse/numbers";
import { MAX_VALUE_LENGTH } from "../../parse/text";
import { COUPONS_PER_YEAR, DAY_COUNTS } from "../../parse/conventions";
import { isLikelyCoupon, isLikelyDate, isWords, mostly } from "../content";
import { dated, DAYS_MOVED, headed, type Resemblance } from "./resemblance";
import type { CheckedRow } from "./checkedRow";

const NOT_A_COUPON =
  /dur|dv ?01|pv ?01|weight|wgt|yield|yld|yt[mwc]|rend|spread|sprd|oas|chg|change|convex|year|yrs|life|\bwal\b|day|month|tenor|term|\bage\b|price|px|\bval|qty|quant|amount|amt|size|lot|vol|fx|rank|score|rating|return|freq|haircut|number|count|level|stage|bucket|recovery|margin|factor|fee|tax|share|position|unit|column 1$|\b(id|no|nr|n|row|index|key|line|item|pd|lgd)\b/;
const ACCRUAL_START =
  /accru\w* ?(date|dt|from|start)|dated|first settle|issu\w* ?(date|dt)|date ?(of )?issu|emission|(interest|int|coupon) ?(from|start)|godimento|zinslauf/;
const COUPON_PERIOD =
  /(coupon|cpn|dividend|interest|int|pay|payment|pmt|cedol\w*|kupon|zins) ?(period(?! (start|end|from|to))|months|dates|cycle|interval|rhythm|termin)|(period\w*|freq\w*) (of |de |du )?(coupon|cpn|interest|pay)/;
/** Under these, a bare 1 or 4 is a frequency too. */
const HOW_OFTEN =
  /fr[eé][qck]u|frq|p[eé]riodi[cz]|coupons|cedole|cupones|kupons|zahlungen|pmts|payments|(coupon|cpn) (term|tenor)/;
/** Such as 5, Mar, 7 Mar or 15.02. */
const DAY_OF_YEAR = /^(\d\d?|(\d\d? ?)?[a-z]{3}( ?\d\d?)?|\d\d?\.\d\d?\.)$/i;
const DAY_COUNT = /^\s*((act|30|a\/|nl)\S*\s*\/?\s*(36[05]|act)|a ?36[05]f?\s*$|(euro)?bond basis)/i;
const MAX_EX_COUPON_DAYS = 20;
const ACCRUED_THAT_MATTERS = 0.005;
const OTHER_START = "The terms as read accrue from another date, so check Coupons per year and Issue date.";

const INDEX_HEADING =
  /\b(reset|fixing|refix|floater)|(ref\w*|float\w*|coupon|cpn|rate|underlying) (index|idx)|(ref\w*|base) rate/;
/** Indexes whose names do not give them away under any heading, such as E3M. */
const SHORT_RATE =
  /^\s*([a-z]{0,3} ?(1|3|6|12) ?m ?[a-z]{0,3}|prime|abr|sofr|sonia|fed ?funds|base rate|cdi|\w+ ?\+ ?\d+)\s*$/i;

/** A margin is valued over the short risk-free rate, and these lie elsewhere. */
const OTHER_INDEX = /\b(prime|abr|cms|cmt|swap)\b/i;

export const COUPON_RESEMBLANCES: readonly Resemblance[] = [
  {
    term: "a cap",
    field: "couponCap",
    fits: headed(/\bcap\b|max\w* (coupon|rate)/, /\b(market|mkt|large|struct\w*|weight\w*)\b/),
    affects: ({ number }) => !Number.isNaN(number),
  },
  {
    term: "a floor",
    field: "couponFloor",
    countsBesideField: true,
    fits: headed(/\bfloor\b|min\w* (coupon|rate)/, /bond floor/),
    affects: ({ number }, { bond }) =>
      !Number.isNaN(number) && bond.floating?.indexFloor === undefined && bond.floating?.couponFloor === undefined,
  },
  {
    term: "the end of a fixed period",
    field: "resetDate",
    fits: dated(/(fix\w* (to|until|end|period end)|float\w* (start|from)|switch|conversion)/),
    affects: ({ date }, { bond, terms }) => (date() ?? Infinity) > terms.valuationDate || !bond.floating,
  },
  {
    term: "a margin",
    field: "margin",
    countsBesideField: true,
    fits: headed(
      /\b(marg(in|e|ine|en|em)|aufschlag|diferencial)\b|spread (over|to|vs) (index|ref|\w*bor|sofr|sonia)|\b(float\w*|flt|reset|index|coupon|cpn) (spread|sprd)/,
      /\b(profit|ebit\w*|operating|gross|net|initial|variation|calls?|requir\w+)\b/,
    ),
    affects: (_, { bond }) => !bond.floating,
  },
  {
    term: "a floating rate's index",
    advice: "If the coupon floats, give its Margin over a short risk-free rate.",
    field: "margin",
    countsBesideField: true,
    fits: (heading, sample) =>
      INDEX_HEADING.test(heading) ||
      (/^(index|idx|ref\w*|base|benchmark)$/.test(heading) && mostly(sample, (cell) => SHORT_RATE.test(String(cell)))),
    affects: ({ cell }, { bond }) => (bond.floating ? OTHER_INDEX.test(String(cell)) : !/^\s*fix/i.test(String(cell))),
  },
  {
    term: "a further margin",
    advice: "Add it to the Margin.",
    fits: headed(/^csa\b|spread adjustment/),
    affects: ({ number }, { bond }) => bond.floating !== undefined && number > 0,
  },
  {
    term: "a coupon step",
    field: "couponSteps",
    countsBesideField: true,
    fits: headed(
      /\bstep|(next|new|final|second|later) (coupon|cpn) rate|(coupon|cpn|rate) (after|2$|schedule|change date)/,
      /quality/,
    ),
    affects: ({ number }, { bond }) =>
      !bond.couponSteps && !bond.floating && ![1, 100].some((scale) => Math.abs(number - scale * bond.coupon) < 1e-9),
  },
  {
    term: "a coupon frequency",
    field: "couponsPerYear",
    fits: (heading, sample) =>
      (COUPON_PERIOD.test(heading) && !mostly(sample, isLikelyDate)) ||
      (!/probing|sale|trad|liquid|valuation|report|review|rebalanc|pric|compound/.test(heading) &&
        (holdsFrequencies(sample) ||
          (HOW_OFTEN.test(heading) &&
            !/remain|left|residu/.test(heading) &&
            mostly(sample, (cell) => frequencyIn(cell) !== undefined)))),
    affects: ({ cell, number }, { bond }) =>
      bond.coupon > 0 && !bond.interestAtMaturity && !meansFrequency(cell, number, bond.couponsPerYear),
  },
  {
    term: "a day count",
    field: "dayCount",
    fits: (_, sample) => mostly(sample, (cell) => DAY_COUNT.test(String(cell))),
    affects: ({ cell }, { bond }) => bond.coupon > 0 && attempt(() => DAY_COUNTS.parse(cell)) !== bond.dayCount,
  },
  {
    term: "the days in a year of interest",
    field: "dayCount",
    fits: (heading, sample) => /bas[ei]|year/.test(heading) && mostly(sample, (cell) => /^36[05]$/.test(String(cell))),
    affects: ({ number }, { bond }) => bond.coupon > 0 && (number === 360) !== bond.dayCount.includes("360"),
  },
  {
    term: "settlement days",
    field: "settlementDays",
    fits: (heading, sample) =>
      /settl/.test(heading) && mostly(sample, (cell) => /^\s*(t ?\+ ?)?\d\s*$/i.test(String(cell))),
    affects: ({ cell }, { terms }) => Number(String(cell).replace(/\D/g, "")) !== terms.settlementDays,
  },
  {
    term: "the start of accrual",
    field: "issueDate",
    fits: dated(ACCRUAL_START),
    affects: ({ date }, row) => movesAccrued(date(), row),
  },
  {
    term: "the next coupon date",
    advice: "The terms as read give another date, so check Coupons per year and First coupon date.",
    field: "couponsPerYear",
    countsBesideField: true,
    fits: dated(/(next|nxt) ?(coupon|cpn|pay|interest|int)/),
    affects: ({ date }, row) => isOffSchedule(date(), row),
  },
  {
    term: "the date of the coupon last paid",
    advice: OTHER_START,
    field: "couponsPerYear",
    countsBesideField: true,
    fits: dated(/(prev\w*|prior|last) ?(coupon|cpn|pay|interest)/),
    affects: ({ date }, row) => startsElsewhere(date(), row),
  },
  {
    term: "the days of accrued interest",
    advice: OTHER_START,
    field: "couponsPerYear",
    countsBesideField: true,
    fits: headed(/^(days (of )?accru\w+|accrued days|zinstage|stückzinstage|giorni (di )?rateo)$/),
    affects: ({ number }, row) => startsElsewhere(row.terms.valuationDate - number, row),
  },
  {
    term: "an ex-coupon date",
    advice: "Settlement falls after it, so give the Ex-coupon days.",
    field: "exCouponDays",
    fits: dated(/\bex ?(div|coupon|cpn|date)/),
    affects: ({ date }, row) => missesExCoupon(date(), row),
  },
  {
    // It scales the results in money and nothing else, so the reading's mention of it is enough.
    term: "a nominal",
    field: "nominal",
    fits: headed(
      /quantit|\bqty\b|^(shares|units|position|holding)|\b(face|par|nominal\w*|notional)\b/,
      /curr|ccy|rate|yield|type/,
    ),
    affects: () => false,
  },
  {
    term: "a coupon",
    field: "coupon",
    fits: (heading, sample) => !NOT_A_COUPON.test(heading) && holdsCoupons(sample) && !countsRows(sample),
    affects: ({ number }, { bond, isMarkedZero }) => bond.coupon === 0 && !isMarkedZero && number > 0,
  },
];

/** Words such as Annual, or a mixture of their first letters. A column of nothing but A is as likely a rating. */
function holdsFrequencies(sample: readonly Cell[]): boolean {
  const isMixed = new Set(sample).size > 1 && sample.every((cell) => /^(a|s|sa|q|m)$/i.test(String(cell)));
  return (
    isMixed || mostly(sample, (cell) => isWords(cell) && String(cell).length > 3 && frequencyIn(cell) !== undefined)
  );
}

/** A 0 fits any column of numbers, so the other cells decide. */
function holdsCoupons(sample: readonly Cell[]): boolean {
  const others = sample.filter((cell) => tryQuantity(cell)?.value !== 0);
  return mostly(others.length > 0 ? others : sample, isLikelyCoupon);
}

function countsRows(sample: readonly Cell[]): boolean {
  return sample.length > 2 && sample.every((cell, i) => tryQuantity(cell)?.value === i + 1);
}

/** Vendors give a frequency in words, as a count, as months or days, or as the months of payment, such as 5,11. */
function meansFrequency(cell: Cell, number: number, couponsPerYear: number): boolean {
  const text = String(cell).slice(0, MAX_VALUE_LENGTH).trim();
  const dates = text.split(/ ?[,;/-] ?/);
  if (dates.length > 1 && dates.length === couponsPerYear && dates.every((date) => DAY_OF_YEAR.test(date))) return true;
  const yearly = number * couponsPerYear;
  if (!Number.isNaN(number)) return number === couponsPerYear || yearly === 12 || Math.abs(yearly - DAYS_PER_YEAR) <= 7;
  const words = text.split(/[ .]+/).filter((word) => word.length > 2);
  return [text, ...words].map(frequencyIn).find(Boolean) === couponsPerYear;
}

function frequencyIn(cell: Cell): number | undefined {
  const frequency = attempt(() => COUPONS_PER_YEAR.parse(cell));
  return typeof frequency === "number" ? frequency : undefined;
}

function movesAccrued(issueDate: SerialDate | undefined, { bond, terms, own }: CheckedRow): boolean {
  const isRecent = issueDate !== undefined && issueDate > terms.valuationDate - 366 / bond.couponsPerYear;
  // The list's own accrued interest is better evidence, and has a check of its own.
  if (
    !isRecent ||
    issueDate >= (bond.firstCouponDate ?? bond.lastCouponDate ?? bond.maturity) ||
    own.accrued !== undefined
  )
    return false;
  return Math.abs(accruedInterest({ ...bond, issueDate }, terms) - accruedInterest(bond, terms)) > ACCRUED_THAT_MATTERS;
}

function isOffSchedule(next: SerialDate | undefined, { bond, terms }: CheckedRow): boolean {
  if (next === undefined || bond.coupon === 0) return false;
  const { payments, settlementDay } = resolveBond(bond, terms);
  const day = next - terms.valuationDate;
  // Near a coupon date, a vendor may show the coupon on either side of it.
  const ours = payments.slice(0, payments[0].day <= settlementDay + MAX_EX_COUPON_DAYS ? 2 : 1);
  return day > settlementDay + MAX_EX_COUPON_DAYS && ours.every((payment) => Math.abs(payment.day - day) > DAYS_MOVED);
}

function startsElsewhere(start: SerialDate | undefined, { bond, terms }: CheckedRow): boolean {
  if (start === undefined || !(start < terms.valuationDate) || bond.coupon === 0) return false;
  // Near a coupon date, a vendor may show the period on either side of it.
  return [-MAX_EX_COUPON_DAYS, 0].every((days) => {
    const [running] = remainingSchedule(bond, terms.valuationDate + days).periods;
    return [running.start, running.end].every((date) => Math.abs(date - start) > 2 * DAYS_MOVED);
  });
}

function missesExCoupon(exDate: SerialDate | undefined, { bond, terms }: CheckedRow): boolean {
  if (exDate === undefined || bond.coupon === 0 || Math.abs(exDate - terms.valuationDate) > MAX_EX_COUPON_DAYS)
    return false;
  const { payments, settlementDate } = resolveBond(bond, terms);
  return (
    exDate < settlementDate &&
    terms.valuationDate + payments[0].day - exDate <= MAX_EX_COUPON_DAYS &&
    payments.length > 1
  );
}
