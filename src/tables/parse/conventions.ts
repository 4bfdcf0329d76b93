import type { Amortisation, CallStyle } from "../../../engine/bonds/terms";
import type { BusinessDayRule, Calendar } from "../../../engine/dates/calendar";
import type { DayCount } from "../../../engine/dates/dayCount";
import type { CouponsPerYear } from "../../../engine/dates/schedule";
import { choices, type Choices } from "./choices";
import { tryQuantity } from "./numbers";
import { MAX_VALUE_LENGTH, unreadableAs, tidy, type MaybeCell } from "./text";

export const AT_MATURITY = "at maturity";

export const COUPONS_PER_YEAR = choices<CouponsPerYear | typeof AT_MATURITY>("a number of coupons per year", [
  [
    1,
    "annual,annually,yearly,year,a,ann,1y,12m,12 months,annuale,jährlich,Jahr,annuel,annuelle,anual,1x,every 12 months,every 12 month,ganzjährig,gzj",
  ],
  [
    2,
    "semiannual,semiannually,semi,half-yearly,half-year,s,sa,6m,6 months,semestrale,halbjährlich,Halbjahr,semestriel,semestrielle,semestral," +
      "2x,semi-ann,biannual,every 6 months,every 6 month,halbj,hj",
  ],
  [
    4,
    "quarterly,quarter,q,qtr,3m,3 months,trimestrale,vierteljährlich,Vierteljahr,Quartal,trimestriel,trimestrielle,trimestral," +
      "4x,every 3 months,every 3 month,viertelj,vj",
  ],
  [12, "monthly,month,m,1m,1 month,mensile,monatlich,Monat,mensuel,mensuelle,mensual,12x,every month"],
  [AT_MATURITY, "maturity,once,on maturity,interest at maturity,paid at maturity,a scadenza,endfällig,in fine"],
]);

// ACT/ACT AFB, ACT/365L and 30E/360 ISDA are other conventions, and so are not spellings of these.
const DAY_COUNT_SPELLINGS: readonly (readonly [DayCount, string])[] = [
  ["30/360", "30/360 bond basis,bond basis,30/360 bond,30/360 ISDA,30A/360,360/360,thirty/360"],
  ["30/360 US", "30U/360,30US/360,30/360 NASD,30/360 US NASD,30/360 SIA"],
  [
    "30E/360",
    "30E/360 eurobond basis,eurobond basis,30/360 E,30/360 ICMA,30/360 ISMA,30E/360 ICMA,30E/360 ISMA,30/360 European,30S/360",
  ],
  [
    "ACT/ACT",
    "ACT/ACT ICMA,ACT/ACT ISMA,ACT/ACT bond,ACT/ACT periodic basis,ACT/ACT ISMA-99,ISMA-99,ISMA-99 normal,exact/exact",
  ],
  ["ACT/360", ""],
  ["ACT/365", "ACT/365F,ACT/365 fixed"],
  ["ACT/ACT ISDA", "ACT/ACT historical,ACT/365 ISDA"],
  ["NL/365", "ACT/365 NL,ACT/365 no leap,ACT/365 no leap year,NL/365 no leap"],
  [
    "ACT/365 Canadian",
    "ACT/365 Canadian bond,ACT/365 fixed Canadian bond,ACT/365 Canada,ACT/365 CAD,ACT/365 CAN,Canadian",
  ],
];

/** ACT may be written Actual or A, and the words after the fraction may come before it. */
function respellings(name: string): string[] {
  const [fraction, ...words] = name.split(" ");
  const fractions = ["ACT", "actual", "A"].map((act) => fraction.replace(/ACT/g, act));
  return fractions.flatMap((written) => [[written, ...words].join(" "), [...words, written].join(" ")]);
}

const NAMED_DAY_COUNTS = choices<DayCount>(
  "a supported day count",
  DAY_COUNT_SPELLINGS.map(([name, others]) => [name, [name, ...others.split(",")].flatMap(respellings).join(",")]),
);

/** Vendors add this to the day count of a bond whose coupons do not move to the ends of months. */
export const NON_EOM = "NON-EOM";
const NON_EOM_SUFFIX = /[ (]+non[- ]?eom\)?$/i;

export const DAY_COUNTS: Choices<DayCount> = {
  values: NAMED_DAY_COUNTS.values,
  parse: (cell) => NAMED_DAY_COUNTS.parse(saysNonEom(cell) ? textOf(cell).replace(NON_EOM_SUFFIX, "") : cell),
};

export function saysNonEom(cell: MaybeCell): boolean {
  return NON_EOM_SUFFIX.test(textOf(cell));
}

/** By the `basis` argument of Excel's bond functions. */
export const EXCEL_BASES: readonly DayCount[] = ["30/360 US", "ACT/ACT", "ACT/360", "ACT/365", "30E/360"];

export const BUSINESS_DAY_RULES = choices<BusinessDayRule>("a business-day rule", [
  ["Following", "f,foll,follow,following business day"],
  ["Modified following", "mf,mod following,mod foll,mod follow,modified following business day"],
  ["Preceding", "p,prec,previous,preceding business day"],
  ["Unadjusted", "u,none,unadj,no adjustment"],
]);

export const CALENDARS = choices<Calendar>("a calendar", [
  ["TARGET", "TARGET2,T2,EUR,euro,EUTA"],
  ["US", "USA,USD,United States,New York,USNY,Fed,Fedwire"],
  ["SIFMA", "SIFMA US,US SIFMA,USGS,US government bond,US government securities,US bond market"],
  ["UK", "GB,GBP,United Kingdom,London,GBLO"],
  ["Weekends", "weekend,weekends only"],
]);

export const AMORTISATIONS = choices<Amortisation>("a kind of amortisation", [
  ["Bullet", "none,no,at maturity,endfällig,in fine,a scadenza,al vencimiento"],
  ["Linear", "straight line,equal principal,lineare"],
]);

const NAMED_CALL_STYLES = choices<CallStyle>("a call style", [
  ["Coupon dates", "coupon date,on coupon dates,Bermudan,Bermuda"],
  ["Listed dates", "listed date,listed,on listed dates,European,discrete,one time"],
  ["Any day", "any time,any date,daily,American,continuous"],
  ["Make-whole", "MW,MWC,make-whole call,make-whole + par call,make-whole and par call,make-whole with par call"],
]);

/** A make-whole call is worth nothing at any spread, such as the T+50 that often follows it. */
const MAKE_WHOLE = /^(make[- ]?whole( call)?|mwc?)( at| @|,)?( ?\(?[a-z]{0,10} ?\+ ?[\d.]+ ?(bps?|%)?\)?)?$/i;

export function saysMakeWhole(cell: MaybeCell): boolean {
  return MAKE_WHOLE.test(textOf(cell));
}

export const CALL_STYLES: Choices<CallStyle> = {
  values: NAMED_CALL_STYLES.values,
  parse: (cell) => (saysMakeWhole(cell) ? "Make-whole" : NAMED_CALL_STYLES.parse(cell)),
};

/** A number counts business days. */
export type ExCouponPeriod = number | `${number} calendar days`;

const MAX_DAYS = 30;
const EX_COUPON = /^(\d+) ?(?:(calendar|cal\.?|cd|c)|business|working|bus\.?|bd|b)(?: ?days?)?$/i;

export function parseExCouponPeriod(cell: MaybeCell, inCalendarDays = false): ExCouponPeriod {
  const worded = EX_COUPON.exec(textOf(cell));
  const days = wholeDays(worded ? worded[1] : cell);
  if (days === undefined) {
    throw unreadableAs(
      cell,
      "allowed",
      `Use a whole number from 0 to ${MAX_DAYS} for business days, or 7 calendar days.`,
    );
  }
  return days > 0 && (worded ? worded[2] : inCalendarDays) ? `${days} calendar days` : days;
}

/** 2 or T+2. */
export function parseSettlementDays(cell: MaybeCell): number {
  const days = wholeDays(
    /^(?:t ?\+? ?)?(\d+)(?: ?(?:(?:business |working )?days?|bd))?$/i.exec(textOf(cell))?.[1] ?? cell,
  );
  if (days === undefined)
    throw unreadableAs(cell, "allowed", `Use a whole number from 0 to ${MAX_DAYS}, such as 2 or T+2.`);
  return days;
}

function wholeDays(cell: MaybeCell): number | undefined {
  const { value = NaN, unit } = tryQuantity(cell) ?? {};
  return !unit && Number.isInteger(value) && value >= 0 && value <= MAX_DAYS ? value : undefined;
}

function textOf(cell: MaybeCell): string {
  return typeof cell === "string" && cell.length <= MAX_VALUE_LENGTH ? tidy(cell) : "";
}
