import { DEFAULT_CONVENTIONS, PAR, type FixedRateBond } from "../../../engine/bonds/terms";
import { InputError } from "../../../engine/errors";
import { couponReader } from "../bonds/coupons";
import { holdsNoBond } from "../bonds/setAside";
import type { Table } from "../bonds/table";
import { readAt } from "../faults";
import { KEYS } from "../params/keys";
import { placeOf } from "../params/sections";
import { dateFromTerm, parseTerm, type Term } from "../parse/tenors";
import { isBlank, type MaybeCell } from "../parse/text";
import { dayCountReader, exCouponReader, settlementDaysReader } from "./conventionColumns";
import { AT_MATURITY } from "./conventions";
import { parseRedemptionPrice } from "./figures";
import type { TermColumns, TermReader, TermsRow } from "./termColumns";

const IN_ONE_SUM = /^\s*(bullet|at maturity)\s*$/i;
const NO_COUPONS = /^\s*(zero([- ]?coupon)?|zc|none|n\/?a|-)\s*$/i;

/** The terms of a bond with a fixed coupon and no call. */
export function plainTermsReader(columns: TermColumns): TermReader<FixedRateBond> {
  const readMaturity = maturityReader(columns);
  const readCoupon = couponRateReader(columns);
  const readFrequency = frequencyReader(columns);
  const readDayCount = dayCountReader(columns);
  const readIssueDate = columns.pastDate("issueDate", KEYS.issueDate);
  const readFirstCouponDate = columns.pastDate("firstCouponDate", KEYS.firstCouponDate);
  const readBusinessDay = columns.required("businessDay", KEYS.businessDay);
  const readCalendar = columns.required("calendar", KEYS.calendar);
  const readAmortisation = columns.required("amortisation", KEYS.amortisation);
  const readExCoupon = exCouponReader(columns);
  const readRedemption = columns.optional("redemption", KEYS.redemption, (cell, row) =>
    // Lists also use this heading for the date or the manner of repayment.
    cell === columns.cell(row, "maturity") || IN_ONE_SUM.test(String(cell)) ? PAR : parseRedemptionPrice(cell),
  );
  const readSettlementDays = settlementDaysReader(columns);

  return (row) => {
    const term = readMaturity(row);
    if (!term) throw new InputError("Maturity: it is missing. Give a date, a number of years or a tenor such as 18M.");
    // Years and tenors name a length of time, which a weekend must not stretch.
    const rolls = "date" in term || !isBlank(columns.cell(row, "businessDay"));
    const [issueDate, firstCouponDate, coupon] = [readIssueDate(row), readFirstCouponDate(row), readCoupon(row)];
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
  const dates = columns.datesAhead("maturity");
  const entry = columns.params.entry(KEYS.maturity);
  const usual = entry && readAt(placeOf(entry, "Maturity"), () => parseTerm(entry.value, dates));
  return columns.withFallback("maturity", (cell) => parseTerm(cell, dates), usual);
}

function couponRateReader(columns: TermColumns): TermReader<number> {
  const { table, params } = columns;
  const key = params.optional(KEYS.couponUnit);
  const entry = params.entry(KEYS.coupon);
  const readDefault = couponReader(() => [entry?.value], { heading: entry?.unit, key });
  const usual = entry ? readAt(placeOf(entry, "Coupon"), () => readDefault(entry.value)) : 0;
  const parse = couponReader(() => couponCells(table), { heading: table.columns.coupon?.unit, key });
  return columns.withFallback("coupon", (cell) => parse(cell), usual);
}

/** The coupons of rows that hold a bond: a total of fractions must not make them look like percent. */
function couponCells(table: Table): Set<MaybeCell> {
  const found = new Set<MaybeCell>();
  for (let row = table.start; row < table.grid.length; row++) {
    const cells = table.grid[row];
    const coupon = table.cell(cells, "coupon");
    if (found.has(coupon)) continue;
    const maturity = table.cell(cells, "maturity");
    if (!isBlank(maturity) && !holdsNoBond(cells, maturity)) found.add(coupon);
  }
  return found;
}

function frequencyReader(
  columns: TermColumns,
): (row: TermsRow, coupon: number) => Pick<FixedRateBond, "couponsPerYear" | "interestAtMaturity"> {
  const read = columns.required("couponsPerYear", KEYS.couponsPerYear);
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
