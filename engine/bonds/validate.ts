import { addBusinessDays, adjustDate } from "../dates/calendar";
import { couponCycle, cycleDate, isCycleDate } from "../dates/schedule";
import { addMonths, isoFromSerial as iso, type SerialDate } from "../dates/serial";
import { InputError } from "../errors";
import { cycleOf } from "./accrualSchedule";
import { checkFields } from "./checkFields";
import { checkStructure } from "./checkStructure";
import { MAX_PAYMENTS } from "./periods";
import { MAX_YEARS_TO_MATURITY, type Bond, type CashFlowBond, type CouponBond, type ValuationTerms } from "./terms";

/** A bond with nothing left to pay a buyer. */
export class MaturedError extends InputError {}

export function settlementDateOf(bond: Bond, { valuationDate, settlementDays }: ValuationTerms): SerialDate {
  return addBusinessDays(bond.calendar, valuationDate, bond.settlementDays ?? settlementDays);
}

/** Throws unless the bond can be resolved. Each message starts with the field at fault. */
export function validateBond(bond: Bond, terms: ValuationTerms): void {
  checkFields(bond, terms);
  const settlement = settlementDateOf(bond, terms);
  if (bond.kind === "cashFlows") return validateCashFlows(bond, terms.valuationDate, settlement);
  validateEnd("Maturity", bond.maturity, terms.valuationDate, settlement);
  const lastPayment = adjustDate(bond.calendar, bond.businessDay, bond.maturity);
  if (lastPayment < bond.maturity) validateEnd("Maturity", lastPayment, terms.valuationDate, settlement);
  validateFirstPeriod(bond, settlement);
  if (bond.lastCouponDate !== undefined) validateLastPeriod(bond, bond.lastCouponDate);
  checkStructure(bond, settlement);
}

function validateEnd(field: string, end: SerialDate, valuationDate: SerialDate, settlement: SerialDate): void {
  if (end <= settlement) {
    const limit =
      end <= valuationDate ? `the valuation date, ${iso(valuationDate)}` : `settlement on ${iso(settlement)}`;
    throw new MaturedError(
      `${field}: the bond has matured: ${iso(end)} is not after ${limit}. Remove it, or check the Valuation date.`,
    );
  }
  if (end > addMonths(valuationDate, 12 * MAX_YEARS_TO_MATURITY)) {
    throw new InputError(
      `${field}: ${iso(end)} is beyond the limit of ${MAX_YEARS_TO_MATURITY} years to maturity. Check the date.`,
    );
  }
}

function validateCashFlows({ cashFlows }: CashFlowBond, valuationDate: SerialDate, settlement: SerialDate): void {
  const dates = cashFlows.filter(({ amount }) => amount > 0).map(({ date }) => date);
  if (dates.length === 0) throw new InputError("Amount: the bond pays nothing. Give at least one amount above 0.");
  validateEnd("Date", dates[dates.length - 1], valuationDate, settlement);
  if (new Set(dates.filter((date) => date > settlement)).size > MAX_PAYMENTS) {
    throw new InputError(`Date: the bond has more than ${MAX_PAYMENTS} payment dates. Group its payments by month.`);
  }
}

function validateFirstPeriod(bond: CouponBond, settlement: SerialDate): void {
  const { issueDate, firstCouponDate: first, maturity } = bond;
  if (issueDate !== undefined && issueDate >= maturity) {
    throw new InputError(`Issue date: ${iso(issueDate)} is not before the maturity, ${iso(maturity)}. Check both.`);
  }
  if (bond.interestAtMaturity && issueDate === undefined) {
    throw new InputError("Issue date: interest that is paid at maturity accrues from the issue date. Give it.");
  }
  if (first === undefined) return;
  if (first > maturity || (issueDate !== undefined && first <= issueDate)) {
    throw new InputError(`First coupon date: ${iso(first)} must be after the issue date and not after the maturity.`);
  }
  if (issueDate === undefined && first > settlement) {
    throw new InputError("Issue date: the first coupon is still to come, and accrues from the issue date. Give it.");
  }
}

function validateLastPeriod(bond: CouponBond, last: SerialDate): void {
  const { issueDate = -Infinity, firstCouponDate: first, maturity } = bond;
  if (last > maturity || last <= issueDate || last < (first ?? last)) {
    throw new InputError(
      `Last coupon date: ${iso(last)} must lie after the issue date, and from the first coupon date to the maturity.`,
    );
  }
  if (!fitsLastPeriod(bond, last)) {
    throw new InputError(
      `Last coupon date: ${iso(last)} is two periods or more before the maturity. ` +
        "Give the last coupon date before maturity, or leave it out if the last period is regular.",
    );
  }
  if (first !== undefined && !isCycleDate(cycleOf(bond), first)) {
    throw new InputError(
      `First coupon date: ${iso(first)} is not a whole number of periods before the Last coupon date, ${iso(last)}. ` +
        "Check both, and Coupons per year.",
    );
  }
}

/** Whether the time from `start` to maturity is under two regular periods, as even a long last period is. */
export function fitsLastPeriod({ maturity, couponsPerYear }: CouponBond, start: SerialDate): boolean {
  return start > cycleDate(couponCycle(maturity, couponsPerYear, start), 2);
}
