// The terms of coupons that float or step, of repayments and of calls.
import { inPercent } from "../../../engine/units";
import { DEFAULT_CONVENTIONS, PAR } from "../../../engine/bonds/terms";
import { AMORTISATIONS, CALL_STYLES } from "../parse/conventions";
import type { DateReading } from "../parse/dates";
import { parseCalls, parseCouponSteps, parseRepayments, scheduleOrderShown, scheduleText } from "../parse/schedules";
import { parseRate, parseRedemptionPrice, type RateTerm } from "../parse/termFigures";
import type { MaybeCell } from "../parse/text";
import { oneOf, type CellContext, type TermFacts } from "./field";
import { A_DATE } from "./plainTerms";

const A_PRICE = { kind: "price", parse: parseRedemptionPrice } as const;

function aRate(term: RateTerm): { kind: "rate"; parse: (cell: MaybeCell, context: CellContext) => number } {
  return { kind: "rate", parse: (cell, { unit }) => parseRate(cell, term, { stated: unit }) };
}

/** A schedule's own dates may show their order. */
function datesIn(schedule: MaybeCell, { dates }: CellContext): DateReading {
  const around = dates();
  return { ...around, orderShown: () => scheduleOrderShown([schedule], around.orderShown?.()) };
}

export const STRUCTURE_TERMS = {
  margin: {
    name: "Margin",
    group: "Floating",
    ...aRate("margin"),
    help: "It makes the coupon float over the risk-free curve, such as 150 bp.",
    headings:
      "|quoted margin,flt spread,floater spread,float spread,floating spread,coupon margin,reset margin,frn margin",
    isRare: true,
    of: ({ floating }) => floating?.margin,
  },
  indexFloor: {
    name: "Index floor",
    group: "Floating",
    ...aRate("floor"),
    help: "The least that a floater's index counts for.",
    isRare: true,
    appliesWith: ["margin"],
    of: ({ floating }) => floating?.indexFloor,
  },
  couponFloor: {
    name: "Coupon floor",
    group: "Floating",
    ...aRate("floor"),
    help: "A floater's lowest whole rate.",
    headings: "|cpn floor",
    isRare: true,
    appliesWith: ["margin"],
    of: ({ floating }) => floating?.couponFloor,
  },
  couponCap: {
    name: "Coupon cap",
    group: "Floating",
    ...aRate("cap"),
    help: "A floater's highest whole rate.",
    headings: "|cpn cap",
    isRare: true,
    appliesWith: ["margin"],
    of: ({ floating }) => floating?.couponCap,
  },
  resetDate: {
    name: "Reset date",
    group: "Floating",
    ...A_DATE,
    help: "The coupon is fixed until then, and floats from then.",
    headings: "|first reset date",
    isRare: true,
    appliesWith: ["margin"],
    of: ({ floating }) => floating?.resetDate,
  },
  couponSteps: {
    name: "Coupon steps",
    group: "Steps and PIK",
    kind: "schedule",
    help: "Each new rate from its date on, such as 2026-06-15: 3.5%; 2028-06-15: 5%.",
    headings: "|step schedule,step-up schedule",
    isRare: true,
    parse: (cell: MaybeCell, context: CellContext) =>
      parseCouponSteps(cell, datesIn(cell, context), { stated: context.unit }),
    of: ({ couponSteps }) => scheduleText(couponSteps, ({ rate }) => inPercent(rate)),
  },
  pikRate: {
    name: "PIK rate",
    group: "Steps and PIK",
    ...aRate("pik"),
    help: "A fixed yearly rate that is added to the nominal on each coupon date.",
    headings: "|pik,pik interest,pik interest rate,pik coupon,pik margin,pik spread",
    isRare: true,
    of: ({ pik }) => pik?.rate,
  },
  pikUntil: {
    name: "PIK until",
    group: "Steps and PIK",
    ...A_DATE,
    help: "The end of the PIK rate. Left out, it runs to maturity.",
    headings: "|pik end date",
    isRare: true,
    appliesWith: ["pikRate"],
    of: ({ pik }) => pik?.until,
  },
  amortisation: {
    name: "Amortisation",
    group: "Repayment",
    ...oneOf(AMORTISATIONS),
    help: "How the nominal is repaid. Linear repays an equal part on each remaining coupon date.",
    headings: "amortization,amortisation type,amortization type,ammortamento,tilgung",
    spellingMatters: true,
    keyAliases: ["Amortization"],
    default: DEFAULT_CONVENTIONS.amortisation,
    of: ({ amortisation }) => amortisation,
  },
  redemption: {
    name: "Redemption",
    group: "Repayment",
    ...A_PRICE,
    help: "The price repaid at maturity, per 100. Left out, it is 100.",
    headings: "|redemption price,redemption value,redemp val,maturity price,prezzo di rimborso,rückzahlungskurs",
    isRare: true,
    of: ({ redemption }) => redemption ?? PAR,
  },
  repayments: {
    name: "Repayments",
    group: "Repayment",
    kind: "schedule",
    help: "Per 100 now outstanding, such as 2028-06-15: 25; 2029-06-15: 25.",
    headings: "|repayment schedule,sink schedule,sinking schedule,sinking fund schedule",
    isRare: true,
    isEarlyRepayment: true,
    parse: (cell: MaybeCell, context: CellContext) => parseRepayments(cell, datesIn(cell, context)),
    of: ({ repayments }) => scheduleText(repayments, ({ amount }) => amount),
  },
  firstRepaymentDate: {
    name: "First repayment date",
    group: "Repayment",
    ...A_DATE,
    help: "The start of Linear amortisation.",
    isRare: true,
    of: ({ firstRepaymentDate }) => firstRepaymentDate,
  },
  calls: {
    name: "Calls",
    group: "Calls",
    kind: "schedule",
    help: "Clean prices, each from its date on, such as 2026-03-15: 102.5; 2028-03-15: 100.",
    headings: "|call schedule",
    isRare: true,
    isEarlyRepayment: true,
    parse: (cell: MaybeCell, context: CellContext) => parseCalls(cell, datesIn(cell, context)),
    of: ({ calls }) => scheduleText(calls, ({ price }) => price),
  },
  firstCallDate: {
    name: "First call date",
    group: "Calls",
    ...A_DATE,
    help: "The issuer may call from then.",
    headings: "first call dt|call date,call dt|next call date,next call dt,nxt call dt,nxt call date",
    isRare: true,
    isEarlyRepayment: true,
    of: ({ calls }) => calls?.[0].date,
  },
  callPrice: {
    name: "Call price",
    group: "Calls",
    ...A_PRICE,
    help: "The price of a call from the First call date.",
    headings: "|first call price,first call px,call px|next call price,next call px,nxt call px",
    isRare: true,
    appliesWith: ["firstCallDate"],
    default: PAR,
    of: ({ calls }) => calls?.[0].price,
  },
  callStyle: {
    name: "Call style",
    group: "Calls",
    ...oneOf(CALL_STYLES),
    help: "When the issuer may call.",
    isRare: true,
    isEarlyRepayment: true,
    appliesWith: ["calls", "firstCallDate"],
    default: "Coupon dates",
    of: ({ callStyle, calls }) => callStyle ?? (calls && "Coupon dates"),
  },
} as const satisfies Record<string, TermFacts>;
