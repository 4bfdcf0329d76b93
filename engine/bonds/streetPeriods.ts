import { yearFraction, type DayCount } from "../dates/dayCount";
import type { SerialDate } from "../dates/serial";
import { InputError } from "../errors";
import { remainingFlows } from "./flows";
import type { CouponBond, ValuationTerms } from "./terms";
import { settlementDateOf, validateBond } from "./validate";

export interface TimedAmount {
  readonly time: number;
  readonly amount: number;
}

/** The payments as a street yield discounts them: on unadjusted dates, with time in coupon periods. */
export function periodsFromSettlement(
  bond: CouponBond,
  terms: ValuationTerms,
): { flows: TimedAmount[]; accrued: number } {
  validateBond(bond, terms);
  if (bond.kind !== "fixed")
    throw new InputError("Yield: a cash-flow table has no coupon periods, so no street yield.");
  const settlement = settlementDateOf(bond, terms);
  const { schedule, coupons, repayments, accrued } = remainingFlows(bond, settlement);
  const { cycle, periods } = schedule;
  const dayCount = timingDayCount(bond, periods.length === 1);
  const periodsBetween = (start: SerialDate, end: SerialDate): number =>
    yearFraction(dayCount, start, end, cycle) * cycle.couponsPerYear;
  const amounts = new Map<SerialDate, number>();
  for (const { date, amount } of [...coupons, ...repayments]) amounts.set(date, (amounts.get(date) ?? 0) + amount);

  const flows: TimedAmount[] = [];
  let current = 0;
  let [from, elapsed] = [settlement, 0];
  for (const [date, amount] of [...amounts].sort(([a], [b]) => a - b)) {
    const { end, regular } = periods[current];
    const time = elapsed + (date === end && regular && current > 0 ? 1 : periodsBetween(from, date));
    flows.push({ time, amount });
    if (date === end) [current, from, elapsed] = [current + 1, end, time];
  }
  return { flows, accrued };
}

/**
 * Time runs in 30-day months for a 30/360 bond, and otherwise in shares of a period, as ICMA counts them. The money
 * market counts days instead: for interest at maturity, and in the last period of a bill or a Canadian bond.
 */
function timingDayCount({ dayCount, coupon, interestAtMaturity }: CouponBond, isLastPeriod: boolean): DayCount {
  if (dayCount === "ACT/365 Canadian") return isLastPeriod ? "ACT/365" : "ACT/ACT";
  const isBill = isLastPeriod && coupon === 0;
  return interestAtMaturity || isBill || dayCount.startsWith("30") ? dayCount : "ACT/ACT";
}
