import { inPercent } from "../../engine/bonds/inPercent";
import { resolveBond } from "../../engine/bonds/resolve";
import { maturityOf, PAR, type FixedRateBond } from "../../engine/bonds/terms";
import type { SerialDate } from "../../engine/dates/serial";
import { BP } from "../../engine/units";
import type { BondRow, ValidRow } from "./bonds/rows";
import { statusOf } from "./doubts";
import type { Params } from "./params/params";
import { AT_MATURITY, NON_EOM } from "./terms/conventions";
import { oddLastPeriodStart } from "./terms/oddPeriods";
import { scheduleText } from "./terms/schedules";

export const CHECK_HEADINGS = [
  "ID",
  "Maturity",
  "Coupon",
  "Coupons per year",
  "Day count",
  "Issue date",
  "First coupon date",
  "Business day",
  "Calendar",
  "Amortisation",
  "Ex-coupon days",
  "Nominal",
  "Issuer",
  "Settlement date",
  "Payments",
  "Accrued",
  "Status",
] as const;

/** Accrued is our figure, so the list's own is List accrued. */
export const ALL_CHECK_HEADINGS = [
  ...CHECK_HEADINGS,
  "Currency",
  "Rating",
  "Last coupon date",
  "Redemption",
  "Settlement days",
  "Margin",
  "Margin bp",
  "Index floor",
  "Coupon floor",
  "Coupon cap",
  "Reset date",
  "Coupon steps",
  "Repayments",
  "First repayment date",
  "Calls",
  "First call date",
  "Call price",
  "Call style",
  "Price",
  "Bid",
  "Ask",
  "Yield",
  "List accrued",
  "Credit spread",
  "Extra spread",
] as const;

export type CheckHeading = (typeof ALL_CHECK_HEADINGS)[number];

type Shown = Partial<Record<CheckHeading, string | number>>;
type DateCell = (date?: SerialDate) => number | undefined;

/** A row as it was read, with every default and unit applied. Rates are fractions, and Status has any doubt or fault. */
export function checkRow(
  row: BondRow,
  params: Params,
  headings: readonly CheckHeading[] = CHECK_HEADINGS,
): (string | number)[] {
  const shown = describe(row, params);
  return headings.map((heading) => shown[heading] ?? "");
}

function describe(row: BondRow, params: Params): Shown {
  if (row.kind === "blank") return {};
  if (row.kind === "error") return { ID: row.id, Status: row.error.message };
  const { bond } = row;
  const { dateOffset } = params;
  const terms = params.valuationTerms();
  const dateCell: DateCell = (date) => (date === undefined ? undefined : date - dateOffset);
  const { settlementDate, periods, accrued } = resolveBond(bond, terms);
  return {
    ID: row.id,
    Maturity: dateCell(maturityOf(bond)),
    ...(bond.kind === "fixed" && { ...plainTerms(bond, dateCell), ...structureTerms(bond, dateCell) }),
    Calendar: bond.calendar,
    "Settlement days": bond.settlementDays ?? terms.settlementDays,
    "Settlement date": dateCell(settlementDate),
    Payments: new Set(periods.map(({ day }) => day)).size,
    Accrued: accrued,
    ...holdingFacts(row),
    Status: statusOf(row.doubts),
  };
}

function plainTerms(bond: FixedRateBond, dateCell: DateCell): Shown {
  return {
    Coupon: bond.coupon,
    "Coupons per year": bond.interestAtMaturity ? AT_MATURITY : bond.couponsPerYear,
    "Day count": bond.noMonthEndRule ? `${bond.dayCount} ${NON_EOM}` : bond.dayCount,
    "Issue date": dateCell(bond.issueDate),
    "First coupon date": dateCell(bond.firstCouponDate),
    "Last coupon date": dateCell(bond.lastCouponDate ?? oddLastPeriodStart(bond)),
    "Business day": bond.businessDay,
    Amortisation: bond.amortisation,
    "Ex-coupon days": bond.exCouponInCalendarDays ? `${bond.exCouponDays} calendar days` : bond.exCouponDays,
    Redemption: bond.redemption ?? PAR,
  };
}

function structureTerms(bond: FixedRateBond, dateCell: DateCell): Shown {
  const { floating, calls } = bond;
  return {
    Margin: floating?.margin,
    "Margin bp": floating && Number((floating.margin / BP).toPrecision(12)),
    "Index floor": floating?.indexFloor,
    "Coupon floor": floating?.couponFloor,
    "Coupon cap": floating?.couponCap,
    "Reset date": dateCell(floating?.resetDate),
    "Coupon steps": scheduleText(bond.couponSteps, ({ rate }) => inPercent(rate)),
    Repayments: scheduleText(bond.repayments, ({ amount }) => amount),
    "First repayment date": dateCell(bond.firstRepaymentDate),
    Calls: scheduleText(calls, ({ price }) => price),
    "First call date": dateCell(calls?.[0].date),
    "Call price": calls?.[0].price,
    "Call style": bond.callStyle ?? (calls && "Coupon dates"),
  };
}

function holdingFacts({ nominal, issuer, currency, rating, own, extraSpread }: ValidRow): Shown {
  return {
    Nominal: nominal,
    Issuer: issuer,
    Currency: currency,
    Rating: rating,
    Price: own.price,
    Bid: own.bid,
    Ask: own.ask,
    Yield: own.yield,
    "List accrued": own.accrued,
    "Credit spread": own.creditSpread,
    "Extra spread": extraSpread,
  };
}
