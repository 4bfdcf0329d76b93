// The ways in which an unread column can look like a term of the bond, and the rows for which that would matter.
import { resolveBond } from "../../../../engine/bonds/resolve";
import { PAR } from "../../../../engine/bonds/terms";
import type { SerialDate } from "../../../../engine/dates/serial";
import { DAYS_PER_YEAR } from "../../../../engine/units";
import type { Cell } from "../../cells";
import { attempt } from "../../faults";
import { tryQuantity } from "../../parse/numbers";
import { isLikelyCoupon, isLikelyDate, isWords, isYesOrNo, mostly } from "../content";
import { COUPONS_PER_YEAR, DAY_COUNTS } from "../../terms/conventions";
import type { Field } from "../fields";
import { hasTermsOf } from "./markings";
import type { Structure } from "./structures";
import type { CheckedRow } from "./subject";

export interface UnreadCell {
  readonly cell: Cell;
  /** NaN where the cell holds none. */
  readonly number: number;
  readonly date: () => SerialDate | undefined;
}

export interface Likeness {
  /** Such as `a margin`. */
  readonly term: string;
  /** The field that the column would hold. A `Column` key for that field settles the doubt. */
  readonly field?: Field;
  /** The likeness counts even where another column holds that field. */
  readonly besideField?: boolean;
  /** What to do, where the column is evidence of the field and cannot be read as it. */
  readonly advice?: string;
  /** The structure that it is a term of. A row that is already marked so gets no second doubt. */
  readonly structure?: Structure;
  /** The heading denies the term, as Call protected does, so that it is a no that says something. */
  readonly isDenial?: boolean;
  /** `heading` is in lower case, with a space between words. */
  readonly fits: (heading: string, sample: () => readonly Cell[]) => boolean;
  /** Asked only of a cell that says something, other than a no or a zero. */
  readonly affects: (unread: UnreadCell, row: CheckedRow) => boolean;
}

const NOT_A_COUPON =
  /dur|dv ?01|pv ?01|weight|wgt|yield|yld|yt[mwc]|rend|spread|sprd|oas|chg|change|convex|year|yrs|life|wal|day|month|tenor|term|age|price|px|val|qty|quant|amount|amt|size|lot|vol|fx|rank|score|rating|return|freq|haircut|number|count|level|stage|bucket|recovery|margin|factor|fee|tax|share|position|unit|column 1$|\b(id|no|nr|n|row|index|key|line|item|pd|lgd)\b|^$/;
const ACCRUAL_START =
  /accru\w* ?(date|dt|from|start)|dated|first settle|issu\w* ?(date|dt)|date ?(of )?issu|emission|(interest|int|coupon) ?(from|start)|godimento|zinslauf/;
const COUPON_PERIOD =
  /(coupon|cpn|dividend|interest|int|pay|payment|pmt|cedol\w*|kupon|zins) ?(period(?! (start|end|from|to))|months|dates|cycle|interval|rhythm|termin)|(period\w*|freq\w*) (of |de |du )?(coupon|cpn|interest|pay)/;
/** A payment may be moved by holidays. */
const DAYS_MOVED = 6;
const MAX_EX_COUPON_DAYS = 20;
const ACCRUED_THAT_MATTERS = 0.005;

const headed =
  (pattern: RegExp, except?: RegExp): Likeness["fits"] =>
  (heading) =>
    pattern.test(heading) && !except?.test(heading);
const dated =
  (pattern: RegExp): Likeness["fits"] =>
  (heading, sample) =>
    pattern.test(heading) && mostly(sample(), isLikelyDate);
const isPrice = (number: number): boolean => number >= 20 && number <= 300;
const isCallable = ({ bond }: CheckedRow): boolean => hasTermsOf("callable", bond);

/** A column has the first likeness that fits it. */
export const LIKENESSES: readonly Likeness[] = [
  {
    term: "an inflation index",
    fits: headed(/index(ation)? ?(ratio|factor|coeff)|inflation|\b(cpi|rpi|hicp)\b/, /break ?even/),
    affects: ({ number }) => number !== 1,
  },
  {
    term: "a conversion into shares",
    fits: headed(/\b(conversion|cv|conv) ?(price|px|ratio|premium)/),
    affects: () => true,
  },
  {
    term: "a put",
    fits: headed(/\bputs?\b|putt?able|(offer|buyback) ?date/),
    affects: ({ cell }) => !/^0000-/.test(String(cell)),
  },
  {
    term: "a mark of payments in doubt",
    fits: headed(/^(is |in )?(default(ed)?|pik)( flag| ind\w*)?$/),
    affects: ({ cell }) => isYesOrNo(cell),
  },
  {
    term: "a call",
    structure: "callable",
    field: "calls",
    isDenial: true,
    advice: "The bond is not protected from calls, so give its Calls or First call date.",
    fits: (heading, sample) => /call protect|non ?callable/.test(heading) && mostly(sample(), isYesOrNo),
    affects: (_, row) => !isCallable(row),
  },
  {
    term: "a call date",
    structure: "callable",
    field: "firstCallDate",
    besideField: true,
    fits: dated(/\bcall|k[uü]ndig/),
    affects: ({ date }, row) => !row.bond.calls && (date() ?? 0) < row.bond.maturity,
  },
  {
    term: "a call price",
    structure: "callable",
    field: "callPrice",
    fits: (heading, sample) =>
      /\bcall/.test(heading) && mostly(sample(), (cell) => isPrice(tryQuantity(cell)?.value ?? NaN)),
    affects: ({ number }, row) => !isCallable(row) || row.bond.calls?.every(({ price }) => price !== number) === true,
  },
  {
    term: "a call",
    structure: "callable",
    field: "callStyle",
    fits: headed(/\bcall|make ?whole|\bytc\b|k[uü]ndig/, /margin call/),
    affects: ({ cell }, row) =>
      isCallable(row)
        ? /americ|any ?(day|time)|continu|europe|one.?time|make.?whole/i.test(String(cell))
        : !/^\s*(non|not|no|bullet)/i.test(String(cell)),
  },
  {
    term: "a cap",
    field: "couponCap",
    fits: headed(/\bcap\b|max\w* (coupon|rate)/, /market|mkt|large|struct|weight/),
    affects: ({ number }) => !Number.isNaN(number),
  },
  {
    term: "a floor",
    field: "couponFloor",
    besideField: true,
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
    besideField: true,
    fits: headed(
      /\bmarg(in|e|ine)\b|\b(float\w*|flt|reset|index|coupon|cpn) (spread|sprd)/,
      /profit|ebit|operating|gross|net|initial|variation|call|requir/,
    ),
    affects: (_, { bond }) => !bond.floating,
  },
  {
    term: "a floating rate's index",
    advice: "If the coupon floats, give its Margin.",
    field: "margin",
    besideField: true,
    fits: headed(
      /\b(reset|fixing|refix|floater)|(ref\w*|float\w*|coupon|cpn|rate|underlying) (index|idx)|(ref\w*|base) rate/,
    ),
    affects: ({ cell }, { bond }) => !bond.floating && !/^\s*fix/i.test(String(cell)),
  },
  {
    term: "a coupon step",
    field: "couponSteps",
    besideField: true,
    fits: headed(/\bstep|(next|new|final|second|later) (coupon|cpn) rate|(coupon|cpn|rate) (after|2$|schedule)/),
    affects: ({ number }, { bond }) =>
      !bond.couponSteps && !bond.floating && ![1, 100].some((scale) => Math.abs(number - scale * bond.coupon) < 1e-9),
  },
  {
    term: "repayments before maturity",
    field: "repayments",
    besideField: true,
    fits: headed(
      /\bsink|(pool|current|principal) factor|^factor$|paydown|amorti\w* (schedule|start|date|flag)|instal+ments?/,
    ),
    affects: ({ number }, { bond }) => number !== 1 && number !== PAR && !hasTermsOf("sinking-fund", bond),
  },
  {
    term: "a redemption price",
    field: "redemption",
    fits: headed(/redemp|rimborso|r[uü]ckzahlung|remboursement/, /yield|yld|date|amount/),
    affects: ({ number }) => isPrice(number) && number !== PAR,
  },
  {
    term: "a coupon frequency",
    field: "couponsPerYear",
    fits: (heading, sample) =>
      (COUPON_PERIOD.test(heading) && !mostly(sample(), isLikelyDate)) ||
      (!/probing|sale|trad|liquid|valuation|report|review|rebalanc|pric|compound/.test(heading) &&
        mostly(
          sample(),
          (cell) =>
            isWords(cell) && String(cell).length > 3 && typeof attempt(() => COUPONS_PER_YEAR.parse(cell)) === "number",
        )),
    affects: ({ cell, number }, { bond }) =>
      bond.coupon > 0 && !bond.interestAtMaturity && !meansFrequency(cell, number, bond.couponsPerYear),
  },
  {
    term: "a day count",
    field: "dayCount",
    fits: (_, sample) => mostly(sample(), (cell) => /^\s*(act|30|a\/|nl)\S*\s*\/?\s*(36[05]|act)/i.test(String(cell))),
    affects: ({ cell }, { bond }) => bond.coupon > 0 && attempt(() => DAY_COUNTS.parse(cell)) !== bond.dayCount,
  },
  {
    term: "settlement days",
    field: "settlementDays",
    fits: (heading, sample) =>
      /settl/.test(heading) && mostly(sample(), (cell) => /^\s*(t ?\+ ?)?\d\s*$/i.test(String(cell))),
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
    besideField: true,
    fits: dated(/(next|nxt) ?(coupon|cpn|pay|interest|int)/),
    affects: ({ date }, row) => isOffSchedule(date(), row),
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
    fits: (heading, sample) => !NOT_A_COUPON.test(heading) && mostly(sample(), isLikelyCoupon) && !countsRows(sample()),
    affects: ({ number }, { bond, isMarkedZero }) => bond.coupon === 0 && !isMarkedZero && number > 0,
  },
];

function countsRows(sample: readonly Cell[]): boolean {
  return sample.length > 2 && sample.every((cell, i) => tryQuantity(cell)?.value === i + 1);
}

/** Vendors give a frequency in words, as a count, as months or days, or as the months of payment, such as 5,11. */
function meansFrequency(cell: Cell, number: number, couponsPerYear: number): boolean {
  const months = typeof cell === "string" ? cell.trim().split(/ ?[,;/-] ?/) : [];
  if (
    months.length > 1 &&
    months.length === couponsPerYear &&
    months.every((month) => /^(\d\d?|(\d\d? ?)?[a-z]{3}( ?\d\d?)?|\d\d?\.\d\d?\.)$/i.test(month))
  )
    return true;
  if (Number.isNaN(number)) {
    const words = [
      String(cell),
      ...String(cell)
        .split(/[ .]+/)
        .filter((word) => word.length > 2),
    ];
    return (
      words
        .slice(0, 6)
        .map((word) => attempt(() => COUPONS_PER_YEAR.parse(word)))
        .find((read) => typeof read === "number") === couponsPerYear
    );
  }
  return (
    number === couponsPerYear ||
    number * couponsPerYear === 12 ||
    Math.abs(number * couponsPerYear - DAYS_PER_YEAR) <= 7
  );
}

function movesAccrued(issueDate: SerialDate | undefined, { bond, terms, own }: CheckedRow): boolean {
  const isRecent = issueDate !== undefined && issueDate > terms.valuationDate - 366 / bond.couponsPerYear;
  // The list's own accrued interest is better evidence, and has a check of its own.
  if (!isRecent || issueDate >= bond.maturity || own.accrued !== undefined) return false;
  return (
    Math.abs(resolveBond({ ...bond, issueDate }, terms).accrued - resolveBond(bond, terms).accrued) >
    ACCRUED_THAT_MATTERS
  );
}

function isOffSchedule(next: SerialDate | undefined, { bond, terms }: CheckedRow): boolean {
  if (next === undefined || bond.coupon === 0) return false;
  const { payments, settlementDay } = resolveBond(bond, terms);
  const day = next - terms.valuationDate;
  // Near a coupon date, a vendor may show the coupon on either side of it.
  const ours = payments.slice(0, payments[0].day <= settlementDay + MAX_EX_COUPON_DAYS ? 2 : 1);
  return day > settlementDay + MAX_EX_COUPON_DAYS && ours.every((payment) => Math.abs(payment.day - day) > DAYS_MOVED);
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
