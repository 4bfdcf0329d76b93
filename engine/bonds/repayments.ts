import { adjustDate } from "../dates/calendar";
import type { SerialDate } from "../dates/serial";
import { couponDateNamedBy, type AccrualSchedule } from "./accrualSchedule";
import { PAR, type FixedRateBond } from "./terms";

export interface Repayment {
  /** Unadjusted. Interest on `nominal` stops then. */
  readonly date: SerialDate;
  readonly paymentDate: SerialDate;
  readonly nominal: number;
  /** The nominal at its redemption price. */
  readonly amount: number;
}

/** Less nominal than this is the rounding of a sum, such as three thirds. */
export const NEGLIGIBLE_NOMINAL = 1e-9;

/** How the 100 that is outstanding at settlement is repaid, in date order. */
export function remainingRepayments(
  bond: FixedRateBond,
  schedule: AccrualSchedule,
  settlement: SerialDate,
): Repayment[] {
  const scheduled =
    bond.amortisation === "Linear" ? linearRepayments(bond, schedule) : listedRepayments(bond, schedule, settlement);
  const early = scheduled.filter(({ date }) => date < bond.maturity);
  const rest = early.reduce((outstanding, { nominal }) => outstanding - nominal, PAR);
  if (rest < NEGLIGIBLE_NOMINAL) return early;
  const { end, paymentDate } = schedule.periods[schedule.periods.length - 1];
  return [...early, { date: end, paymentDate, nominal: rest, amount: rest * ((bond.redemption ?? PAR) / PAR) }];
}

/** The bond's listed repayments that are paid after settlement. */
export function listedRepayments(bond: FixedRateBond, schedule: AccrualSchedule, settlement: SerialDate): Repayment[] {
  return (bond.repayments ?? []).flatMap(({ date: listed, amount }) => {
    const date = couponDateNamedBy(listed, schedule) ?? listed;
    const paymentDate = adjustDate(bond.calendar, bond.businessDay, date);
    return paymentDate > settlement && amount > 0 ? [{ date, paymentDate, nominal: amount, amount }] : [];
  });
}

function linearRepayments({ firstRepaymentDate = -Infinity }: FixedRateBond, schedule: AccrualSchedule): Repayment[] {
  const from = couponDateNamedBy(firstRepaymentDate, schedule) ?? firstRepaymentDate;
  const periods = schedule.periods.filter(({ end }) => end >= from);
  const nominal = PAR / periods.length;
  return periods.map(({ end, paymentDate }) => ({ date: end, paymentDate, nominal, amount: nominal }));
}
