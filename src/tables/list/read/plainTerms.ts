import { DEFAULT_CONVENTIONS, PAR, type CouponBond } from "../../../../engine/bonds/terms";
import { Fault, readAt } from "../../faults";
import { KEYS } from "../../params/keys";
import { placeOf } from "../../params/sections";
import { dateFromTerm, parseTerm, type Term } from "../../parse/tenors";
import { isBlank } from "../../parse/text";
import { dayCountReader, exCouponReader, settlementDaysReader } from "./conventions";
import { AT_MATURITY } from "../../parse/conventions";
import { parseRedemptionPrice } from "../../parse/termFigures";
import { couponUnitOf } from "../unitSizes";
import { readCoupon } from "./units";
import type { TermColumns, TermReader, TermsRow } from "./termColumns";

const IN_ONE_SUM = /^\s*(bullet|at maturity)\s*$/i;
const NO_COUPONS = /^\s*(zero([- ]?coupon)?|zc|none|n\/?a|-)\s*$/i;

/** The terms of a bond with a fixed coupon and no call. */
export function plainTermsReader(columns: TermColumns): TermReader<CouponBond> {
  const readMaturity = maturityReader(columns);
  const readCouponRate = couponRateReader(columns);
  const readFrequency = frequencyReader(columns);
  const readDayCount = dayCountReader(columns);
  const readIssueDate = columns.optional("issueDate");
  const readFirstCouponDate = columns.optional("firstCouponDate");
  const readBusinessDay = columns.required("businessDay");
  const readCalendar = columns.required("calendar");
  const readAmortisation = columns.required("amortisation");
  const readExCoupon = exCouponReader(columns);
  const readRedemption = columns.optional("redemption", (cell, row) =>
    // Lists also use this heading for the date or the manner of repayment.
    cell === columns.cell(row, "maturity") || IN_ONE_SUM.test(String(cell)) ? PAR : parseRedemptionPrice(cell),
  );
  const readSettlementDays = settlementDaysReader(columns);

  return (row) => {
    const term = readMaturity(row);
    if (!term)
      throw new Fault("it is missing.", [], {
        place: { field: "Maturity" },
        advice: "Give a date, a number of years or a tenor such as 18M.",
      });
    // Years and tenors name a length of time, which a weekend must not stretch.
    const rolls = "date" in term || !isBlank(columns.cell(row, "businessDay"));
    const [issueDate, firstCouponDate, coupon] = [readIssueDate(row), readFirstCouponDate(row), readCouponRate(row)];
    const [redemption = PAR, settlementDays] = [readRedemption(row), readSettlementDays(row)];
    return {
      kind: "fixed",
      maturity: dateFromTerm(term, columns.today),
      coupon,
      ...readFrequency(row, coupon),
      ...readDayCount(row),
      businessDay: rolls ? readBusinessDay(row) : "Unadjusted",
      calendar: readCalendar(row),
      amortisation: readAmortisation(row),
      ...readExCoupon(row),
      ...(issueDate !== undefined && { issueDate }),
      ...(firstCouponDate !== undefined && { firstCouponDate }),
      ...(redemption !== PAR && { redemption }),
      ...(settlementDays !== undefined && { settlementDays }),
    };
  };
}

function maturityReader(columns: TermColumns): TermReader<Term | undefined> {
  const dates = columns.dates("maturity");
  const entry = columns.params.entry(KEYS.maturity);
  const usual = entry && readAt(placeOf(entry, "Maturity"), () => parseTerm(entry.value, dates));
  return columns.withFallback("maturity", (cell) => parseTerm(cell, dates), usual);
}

function couponRateReader(columns: TermColumns): TermReader<number> {
  const { table, params } = columns;
  const entry = params.entry(KEYS.coupon);
  const unitOfKey = entry && couponUnitOf([entry.value], entry.unit, params.optional(KEYS.couponUnit));
  const usual = entry ? readAt(placeOf(entry, "Coupon"), () => readCoupon(entry.value, unitOfKey)) : 0;
  return columns.withFallback("coupon", (cell) => readCoupon(cell, table.fields.coupon), usual);
}

function frequencyReader(
  columns: TermColumns,
): (row: TermsRow, coupon: number) => Pick<CouponBond, "couponsPerYear" | "interestAtMaturity"> {
  const read = columns.required("couponsPerYear");
  const stated = columns.params.value(KEYS.couponsPerYear);
  // The frequency of a zero-coupon bond only says how its yield compounds.
  const ofZeroCoupon = stated === AT_MATURITY ? DEFAULT_CONVENTIONS.couponsPerYear : stated;
  return (row, coupon) => {
    const paysNone = coupon === 0 && NO_COUPONS.test(String(columns.cell(row, "couponsPerYear")));
    const frequency = paysNone ? AT_MATURITY : read(row);
    if (frequency !== AT_MATURITY) return { couponsPerYear: frequency };
    return coupon === 0 ? { couponsPerYear: ofZeroCoupon } : { couponsPerYear: 1, interestAtMaturity: true };
  };
}
