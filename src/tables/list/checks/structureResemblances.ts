// Unread columns that look like the terms of an option or a repayment, or like a mark of some structure.
import { PAR } from "../../../../engine/bonds/terms";
import { streetYieldFromCleanPrice } from "../../../../engine/bonds/yield";
import { yearsToMaturity } from "../../../../engine/calibration/quotes";
import { decayIntegral } from "../../../../engine/models/g2";
import { BP, DAYS_PER_YEAR } from "../../../../engine/units";
import type { Cell } from "../../cells";
import { attempt } from "../../faults";
import { saysMakeWhole } from "../../parse/conventions";
import { tryQuantity } from "../../parse/numbers";
import { isWords, isYesOrNo, mostly } from "../content";
import { dated, DAYS_MOVED, headed, type Resemblance } from "./resemblance";
import { hasTermsOf } from "./markings";
import { saysNoOptions } from "../structureWords";
import type { CheckedRow } from "./checkedRow";

const CALL_HEADING = /\bcall|k[uü]nd(ig|bar)/;
const CALL_STYLE = /americ|any ?(day|time)|continu|europe|one.?time|make.?whole|tax|clean.?up|regulatory/i;

/** A make-whole call is worth nothing. */
const saysCall = (cell: Cell): boolean => !/^\s*(non|not|no|bullet)/i.test(String(cell)) && !saysMakeWhole(cell);
const isPrice = (number: number): boolean => number >= 20 && number <= 300;
const isCallable = ({ bond }: CheckedRow): boolean => hasTermsOf("callable", bond);

/** A par call a few months before maturity lowers the yield by less. */
const YIELD_GAP_OF_EARLY_CALL = 15 * BP;
const YIELD_ROUNDING = 2 * BP;
const DAYS_OF_GRACE = 30;
const SHORT_LIFE_SHARE = 0.8;
/** Lives and durations are rounded, and may be some weeks old. */
const ROUNDED_YEARS = 0.5;
/** A bullet bond's duration is longer than that of a par bond at this yield. */
const DISTRESSED_YIELD = 0.3;

export const STRUCTURE_RESEMBLANCES: readonly Resemblance[] = [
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
    fits: headed(/\bputs?\b|putt?able|(offer|buyback|tender) ?date/),
    affects: ({ cell, date }, { terms }) => !/^0000-/.test(String(cell)) && (date() ?? Infinity) >= terms.valuationDate,
  },
  {
    term: "the date on which it will be repaid",
    advice: "If so, give that date as the Maturity.",
    fits: dated(/refund|^ard$|extended maturity/),
    affects: ({ date }, { bond }) => date() !== bond.maturity,
  },
  {
    term: "a mark of payments in doubt",
    fits: headed(
      /^(is |in |on )?(default(ed)?|non ?(accrual|performing)|trading flat)( flag| ind\w*| status| date| since)?$|in arrs$|days (past due|in arrears)|^dpd$/,
    ),
    affects: ({ cell, number, date }) =>
      isYesOrNo(cell) || /^\s*[x1*]\s*$/i.test(String(cell)) || number >= DAYS_OF_GRACE || date() !== undefined,
  },
  {
    term: "a mark of payments that are being made",
    isRaisedByNo: true,
    fits: headed(/^(is )?(accruing|performing)( flag)?$/),
    affects: () => true,
  },
  {
    term: "a mark of a short position",
    advice: "Every row is valued as one that is held, so leave this one out.",
    fits: headed(/^(long short|side|direction|position( type)?|payoff profile)$/),
    affects: ({ cell }) => /^\s*short\s*$/i.test(String(cell)),
  },
  {
    term: "a mark of a price with accrued interest",
    advice: "Give the clean price.",
    fits: headed(/^(price|px|quote) (type|basis)$/),
    affects: ({ cell }, { own }) => own.price !== undefined && /dirty|full/i.test(String(cell)),
  },
  {
    term: "the end of a PIK rate",
    field: "pikUntil",
    advice: "Give its date under PIK until.",
    fits: headed(/\bpik\b.*\b(period|term|until|end|expiry|months|years)\b/),
    affects: (_, { bond }) => bond.pik?.until === undefined,
  },
  {
    term: "interest that is paid in kind",
    structure: "paid-in-kind",
    field: "pikRate",
    countsBesideField: true,
    fits: headed(/\bpik\b|\b(in|paid) kind\b|capitali[sz]ed (interest|rate)/),
    affects: ({ cell }, { bond }) => !bond.pik && !/^\s*cash( pay)?\s*$/i.test(String(cell)),
  },
  {
    term: "a mark of call protection",
    structure: "callable",
    field: "calls",
    isRaisedByNo: true,
    advice: "The bond is not protected from calls, so give its Calls or First call date.",
    fits: (heading, sample) => /call protect|non ?callable/.test(heading) && mostly(sample, isYesOrNo),
    affects: (_, row) => !isCallable(row),
  },
  {
    term: "a make-whole call",
    structure: "callable",
    field: "calls",
    countsBesideField: true,
    advice: "If the call date is its start, give only the date of the call at par.",
    fits: headed(/make ?whole/),
    affects: (_, { bond: { calls, maturity } }) =>
      calls?.[0].price === PAR && calls[0].date < maturity - DAYS_PER_YEAR - DAYS_MOVED,
  },
  {
    term: "a call date",
    structure: "callable",
    field: "firstCallDate",
    countsBesideField: true,
    fits: dated(CALL_HEADING),
    // After the last call that is read, it may be the date from which the price is par.
    affects: ({ date }, { bond: { calls = [], maturity } }) =>
      (date() ?? 0) < maturity && calls.every((call) => call.price > PAR && call.date < (date() ?? 0)),
  },
  {
    term: "an earlier repayment",
    structure: "callable",
    field: "firstCallDate",
    countsBesideField: true,
    fits: dated(
      /(early|optional) redemp|prepay|work ?out|(expected|effective|anticipated) (mat|repay|redemp)|anticip(at[oa]|é)/,
    ),
    affects: ({ date }, { bond }) =>
      !bond.calls && !hasTermsOf("sinking-fund", bond) && (date() ?? Infinity) < bond.maturity - DAYS_MOVED,
  },
  {
    term: "an option",
    structure: "callable",
    field: "calls",
    countsBesideField: true,
    advice: "If the issuer can repay early, give its Calls or First call date.",
    fits: headed(
      /^(embedded options?|optionality|(is )?redeemable|prepay\w* option|(early|optional) redemption|nc period)$/,
    ),
    affects: ({ cell, date }, row) => !isCallable(row) && !saysNoOptions(cell) && date() === undefined,
  },
  {
    term: "a mark of a fixed coupon",
    field: "margin",
    countsBesideField: true,
    isRaisedByNo: true,
    advice: "The coupon is not fixed, so give its Margin or Coupon steps.",
    fits: (heading, sample) => /^(is )?fixed( rate| coupon)?$/.test(heading) && mostly(sample, isYesOrNo),
    affects: (_, { bond }) => bond.coupon > 0 && !bond.floating && !bond.couponSteps,
  },
  {
    term: "a call price",
    structure: "callable",
    field: "callPrice",
    fits: (heading, sample) =>
      /\bcall/.test(heading) &&
      (/premium$/.test(heading) || mostly(sample, (cell) => isPrice(tryQuantity(cell)?.value ?? NaN))),
    affects: ({ number }, row) => !isCallable(row) || row.bond.calls?.every(({ price }) => price !== number) === true,
  },
  {
    term: "a yield to a call",
    structure: "callable",
    field: "calls",
    countsBesideField: true,
    advice: "It is not the yield to maturity, so give the bond's Calls or First call date.",
    fits: headed(/\bytc\b|yield to (next |first )?call/),
    affects: ({ number }, row) => !isCallable(row) && !(Math.abs(gapToMaturity(number, row)) < YIELD_ROUNDING),
  },
  {
    term: "a call style",
    structure: "callable",
    field: "callStyle",
    fits: (heading, sample) => CALL_HEADING.test(heading) && mostly(sample, (cell) => CALL_STYLE.test(String(cell))),
    affects: ({ cell }, row) => (isCallable(row) ? CALL_STYLE.test(String(cell)) : saysCall(cell)),
  },
  {
    term: "a call",
    structure: "callable",
    field: "calls",
    countsBesideField: true,
    advice:
      "Give the bond's Calls or First call date. Premiums by year, such as 102/101/par, can be read as its Calls beside an Issue date.",
    fits: headed(CALL_HEADING, /margin call/),
    affects: ({ cell }, row) => (isCallable(row) ? CALL_STYLE.test(String(cell)) : saysCall(cell)),
  },
  {
    term: "repayments before maturity",
    field: "repayments",
    countsBesideField: true,
    fits: headed(
      /\bsink|(pool|current|principal) factor|^factor$|paydown|amorti\w* (schedule|start|date|flag)|instal+ments?/,
    ),
    affects: ({ number }, { bond }) => number !== 1 && number !== PAR && !hasTermsOf("sinking-fund", bond),
  },
  {
    term: "a yield that allows for calls",
    structure: "callable",
    field: "calls",
    countsBesideField: true,
    advice: "It is well below the Yield, so an early call is likely. Give the bond's Calls or First call date.",
    fits: headed(/\bytw\b|to worst/, /dur|spread|sprd|date/),
    affects: ({ number }, row) =>
      !isCallable(row) && row.own.yield !== undefined && gapToMaturity(number, row) > YIELD_GAP_OF_EARLY_CALL,
  },
  {
    term: "the time until repayment",
    field: "repayments",
    countsBesideField: true,
    advice: "It is far shorter than the time to maturity, so give the bond's Repayments or Calls.",
    fits: headed(/^(wal|((weighted|wtd) )?(average|avg) life|expected life)( (in )?(years|yrs))?$/),
    affects: ({ number }, row) => isPlainBullet(row) && number < SHORT_LIFE_SHARE * yearsLeft(row) - ROUNDED_YEARS,
  },
  {
    term: "a measure of rate risk",
    field: "margin",
    countsBesideField: true,
    advice: "It is far too short for a fixed coupon to maturity, so give the bond's Margin, Calls or Repayments.",
    fits: headed(/^((mod|modified|macaulay|eff|effective) )?duration( (in )?(years|yrs))?$/),
    affects: ({ number }, row) =>
      isPlainBullet(row) && number < decayIntegral(DISTRESSED_YIELD, yearsLeft(row)) - ROUNDED_YEARS,
  },
  {
    term: "a kind of amortisation",
    field: "amortisation",
    fits: (heading, sample) =>
      /^(amort\w*|repay\w*)( (method|profile|style))?$/.test(heading) && mostly(sample, isWords),
    affects: ({ cell }, { bond }) => !saysNoOptions(cell) && !hasTermsOf("sinking-fund", bond),
  },
  {
    term: "a redemption price",
    field: "redemption",
    fits: headed(
      /redemp|repayment price|tilgungskurs|rimborso|r[uü]ckzahlung|remboursement/,
      /\b(yield|yld|date|amount)\b/,
    ),
    affects: ({ number }) => [number, PAR * number].some(isPrice) && number !== PAR && number !== 1,
  },
];

function isPlainBullet(row: CheckedRow): boolean {
  return !isCallable(row) && !row.bond.floating && !hasTermsOf("sinking-fund", row.bond);
}

function yearsLeft({ bond, terms }: CheckedRow): number {
  return yearsToMaturity(bond, terms);
}

/** How far a yield lies below the yield to maturity, as percent or as a fraction, whichever is nearer. NaN if unknown. */
function gapToMaturity(number: number, { own, bond, terms }: CheckedRow): number {
  const { price } = own;
  const toMaturity = Number(own.yield ?? (price && attempt(() => streetYieldFromCleanPrice(bond, terms, price))));
  return [number, number / 100].map((other) => toMaturity - other).sort((a, b) => Math.abs(a) - Math.abs(b))[0];
}
