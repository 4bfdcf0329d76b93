// The terms that every bond has.
import { cycleOf } from "../../../engine/bonds/accrualSchedule";
import { DEFAULT_CONVENTIONS, PAR, type CouponBond } from "../../../engine/bonds/terms";
import { cycleDate } from "../../../engine/dates/schedule";
import type { SerialDate } from "../../../engine/dates/serial";
import {
  AT_MATURITY,
  BUSINESS_DAY_RULES,
  CALENDARS,
  COUPONS_PER_YEAR,
  DAY_COUNTS,
  NON_EOM,
  parseExCouponPeriod,
  parseSettlementDays,
} from "../parse/conventions";
import { parseDate } from "../parse/dates";
import { parseNominal } from "../parse/termFigures";
import { parseText, type MaybeCell } from "../parse/text";
import { oneOf, type CellContext, type TermFacts } from "./field";

export const A_DATE = {
  kind: "date",
  parse: (cell: MaybeCell, { dates }: CellContext): SerialDate => parseDate(cell, dates()),
} as const;

/** The start of the bond's odd last period, if it has one. */
export function oddLastPeriodStart(bond: CouponBond): SerialDate | undefined {
  const start = cycleDate(cycleOf(bond), 0);
  return start < bond.maturity ? start : undefined;
}

export const PLAIN_TERMS = {
  maturity: {
    name: "Maturity",
    group: "Terms",
    kind: "date",
    help: "A date, a number of years or a tenor such as 18M.",
    headings:
      "maturity date,maturities,mat,mat date,mty,redemption date,final maturity,scadenza,data scadenza,data di scadenza," +
      "fälligkeit,faelligkeit,endfälligkeit,fälligkeitsdatum,échéance,date d'échéance,vencimiento" +
      "|expiry,expiry date,end date,due date|years to maturity,time to maturity,maturity years,years,tenor,term,ttm" +
      "|date maturity,date of maturity,maturity dt,mat dt,mty dt,mty date,final maturity date,legal maturity,stated maturity," +
      "matures,fecha de vencimiento,fecha vencimiento,vencimento,data de vencimento,vervaldatum,maturité",
    headingPattern:
      /^(date|dt)(of)?(maturity|redemption)$|^(bond|security|final|legal|contractual)+maturity(date|dt)?$/,
    otherUnits: /\b(months?|days?|weeks?)\b/,
    spellingMatters: true,
    parse: parseText,
  },
  coupon: {
    name: "Coupon",
    group: "Terms",
    kind: "coupon",
    help: "A year's coupon in cash, such as 4.5%. For a floater, the whole rate of the running period.",
    headings:
      "cpn,coupon rate,cpn rate,current coupon,current coupon rate,annual coupon,cedola,tasso cedola,tasso cedolare," +
      "coupon p.a.,fixed coupon,cedola annua,kupon,zinskupon,cupón" +
      "|interest rate,int rate,fixed rate,nominal rate,stated rate,tasso nominale,taux facial,taux nominal,zinssatz,nominalzins" +
      "|rate,interest,tasso,taux,zins",
    spellingMatters: true,
    takesZero: true,
    default: 0,
    parse: parseText,
    of: ({ coupon }) => coupon,
  },
  couponsPerYear: {
    name: "Coupons per year",
    group: "Terms",
    ...oneOf(COUPONS_PER_YEAR),
    help: "How often coupons are paid.",
    headings:
      "coupons/year,coupon frequency,coupon freq,cpn freq,cpn frequency,coupon periodicity," +
      "payments per year,payment frequency,pay freq,interest frequency,frequenza cedola,kuponfrequenz" +
      "|frequency,freq,periodicity,frequenza,periodicità",
    headingPattern:
      /^(coupon|cpn|int|interest|pay|payment|pmt)+s?freq|(coupons|cpns|payments|pmts|periods)(per|a)?(year|yr|annum|pa)$/,
    otherUnits: /\b(months?|days?)\b/,
    spellingMatters: true,
    keyAliases: ["Coupon frequency"],
    default: DEFAULT_CONVENTIONS.couponsPerYear,
    of: (bond) => (bond.interestAtMaturity ? AT_MATURITY : bond.couponsPerYear),
  },
  dayCount: {
    name: "Day count",
    group: "Terms",
    ...oneOf(DAY_COUNTS),
    help: "How interest accrues.",
    headings:
      "day count convention,day count basis,day count fraction,day counter,day cnt,day cnt des,dcc,accrual basis,zinsmethode|basis",
    headingPattern: /^(interest|coupon|cpn|accrual)?(day(count|cnt|basis))|^(interest|int|coupon)basis$/,
    spellingMatters: true,
    keyAliases: ["Day count convention"],
    default: DEFAULT_CONVENTIONS.dayCount,
    of: (bond) => (bond.noMonthEndRule ? `${bond.dayCount} ${NON_EOM}` : bond.dayCount),
  },
  issueDate: {
    name: "Issue date",
    group: "Conventions",
    ...A_DATE,
    help: "The day from which the first coupon accrues.",
    headings: "issue dt,issued,date of issue,data emissione,data di emissione,emissionsdatum|accrual start|start date",
    // A reopened bond is issued after it starts to accrue.
    preferredHeadings: "dated date,interest accrual date,first accrual date,acc first,int acc dt",
    spellingMatters: true,
    isPast: true,
    of: ({ issueDate }) => issueDate,
  },
  firstCouponDate: {
    name: "First coupon date",
    group: "Conventions",
    ...A_DATE,
    help: "It is needed for a long first period.",
    headings:
      "first coupon,first cpn dt,first cpn date,first payment date,first interest date|cpn first,first cpn,first coupon dt,first int payment date",
    spellingMatters: true,
    isPast: true,
    of: ({ firstCouponDate }) => firstCouponDate,
  },
  lastCouponDate: {
    name: "Last coupon date",
    group: "Conventions",
    ...A_DATE,
    help: "It is needed for an odd last period.",
    headings: "|penultimate coupon date,penultimate cpn dt,last regular coupon date",
    isRare: true,
    of: (bond) => bond.lastCouponDate ?? oddLastPeriodStart(bond),
  },
  settlementDays: {
    name: "Settlement days",
    group: "Conventions",
    kind: "number",
    help: "Business days from trade to settlement, such as 2 or T+2.",
    headings: "|days settle,days to settle,settle days,settlement lag,settle lag",
    isRare: true,
    takesZero: true,
    inCashFlows: true,
    default: 0,
    parse: parseSettlementDays,
  },
  businessDay: {
    name: "Business day",
    group: "Conventions",
    ...oneOf(BUSINESS_DAY_RULES),
    help: "Where a payment on a holiday moves.",
    headings: "business day convention,business day rule,bdc,payment convention,roll convention",
    headingPattern: /^(bus|business)day(conv|adj|roll|rule)/,
    spellingMatters: true,
    keyAliases: ["Business day convention"],
    default: DEFAULT_CONVENTIONS.businessDay,
    of: ({ businessDay }) => businessDay,
  },
  calendar: {
    name: "Calendar",
    group: "Conventions",
    ...oneOf(CALENDARS),
    help: "The holidays for payments and settlement.",
    headings: "holiday calendar,payment calendar,holidays,calendario,kalender",
    spellingMatters: true,
    inCashFlows: true,
    default: DEFAULT_CONVENTIONS.calendar,
  },
  exCouponDays: {
    name: "Ex-coupon days",
    group: "Conventions",
    kind: "text",
    help: "Business days before a coupon from which the seller keeps it, or 7 calendar days.",
    headings: "ex-dividend days,ex-div days|ex-coupon",
    spellingMatters: true,
    takesZero: true,
    keyAliases: ["Ex-dividend days"],
    default: DEFAULT_CONVENTIONS.exCouponDays,
    parse: (cell: MaybeCell) => parseExCouponPeriod(cell),
    of: (bond) => (bond.exCouponInCalendarDays ? `${bond.exCouponDays} calendar days` : bond.exCouponDays),
  },
  nominal: {
    name: "Nominal",
    group: "Holding",
    kind: "amount",
    help: "The amount held and now outstanding, for results in money.",
    headings:
      "nominal amount,nominal value,notional,notional amount,nominale,valore nominale,nennwert" +
      "|face,face value,face amount,par amount,par value|par,principal|funded par,funded amount,drawn amount,principal amount,principal balance,current face,current par",
    otherUnits: /\b(k|m|lakhs?|crores?)\b|(^|[^\d,.' ]|^ )[' ]?(1[,.' ]?)?000([,.' ]?000)?s?\b/,
    spellingMatters: true,
    takesZero: true,
    inCashFlows: true,
    default: PAR,
    parse: (cell: MaybeCell, { mark, unit }: CellContext) => parseNominal(cell, mark, unit),
  },
} as const satisfies Record<string, TermFacts>;
