import { cycleOf } from "../../../../engine/bonds/accrualSchedule";
import type { CouponBond } from "../../../../engine/bonds/terms";
import { fitsLastPeriod } from "../../../../engine/bonds/validate";
import { adjustDate } from "../../../../engine/dates/calendar";
import { cycleDate, periodsBackOfNext } from "../../../../engine/dates/schedule";
import { civilFromSerial, isoFromSerial as iso, type SerialDate } from "../../../../engine/dates/serial";
import type { Doubt } from "../../doubts";
import { oddLastPeriodStart } from "../../fields/plainTerms";

/** A last period of fewer days is rare: such a stub is usually joined to the period before. */
const SHORTEST_USUAL_PERIOD = 15;

/**
 * The bond with its Last coupon date. Vendors also give that name to the coupon last paid, which makes no odd period:
 * a past date that is one of the bond's coupon dates, or too early to start its last period, is taken for that.
 */
export function withLastCouponDate(
  bond: CouponBond,
  date: SerialDate,
  settlement: SerialDate,
  doubts: Doubt[],
): CouponBond {
  const regular = regularDateNamedBy(date, bond);
  if (date > settlement || (regular === undefined && fitsLastPeriod(bond, date))) {
    return { ...bond, lastCouponDate: date };
  }
  const cycle = cycleOf(bond);
  const previous = cycleDate(cycle, periodsBackOfNext(cycle, settlement) + 1);
  if (regular !== previous && date !== bond.issueDate) {
    doubts.push({
      cause: "The Last coupon date is neither the coupon last paid nor the last before maturity.",
      advice: "Check it and Coupons per year.",
      detail: `It is ${iso(date)}, and the terms give a coupon on ${iso(previous)}.`,
    });
  }
  return bond;
}

/** Without a Last coupon date, a First coupon date off the maturity's cycle makes a short last period, or is a slip. */
export function withFirstCouponChecked(bond: CouponBond, isFrequencyAssumed: boolean, doubts: Doubt[]): CouponBond {
  const { firstCouponDate: first, maturity } = bond;
  if (first === undefined || first > maturity || bond.lastCouponDate !== undefined) return bond;
  const start = oddLastPeriodStart(bond);
  if (start === undefined) return bond;
  const regular = regularDateNamedBy(first, { ...bond, firstCouponDate: undefined });
  if (regular !== undefined) {
    doubts.push({
      cause: "The First coupon date is taken for a regular coupon date that a holiday moved.",
      advice: "Give the unadjusted date, or a Last coupon date if the last period is odd.",
      detail: `The regular date is ${iso(regular)}.`,
    });
    return { ...bond, firstCouponDate: regular };
  }
  const detail = `It runs from ${iso(start)} to ${iso(maturity)}.`;
  if (maturity - start < SHORTEST_USUAL_PERIOD) {
    doubts.push({
      cause: "The First coupon date leaves a last period of only a few days.",
      advice: "Check it, or give the Last coupon date.",
      detail,
    });
  } else if (isFrequencyAssumed && civilFromSerial(start).day === civilFromSerial(maturity).day) {
    doubts.push({
      cause: "The First coupon date leaves an odd last period of whole months.",
      advice: "Give Coupons per year, or the Last coupon date.",
      detail,
    });
  }
  return bond;
}

/** The date of the bond's cycle that is `date`, or that a holiday moves to it. */
function regularDateNamedBy(date: SerialDate, bond: CouponBond): SerialDate | undefined {
  const cycle = cycleOf(bond);
  const next = periodsBackOfNext(cycle, date);
  return [cycleDate(cycle, next + 1), cycleDate(cycle, next)].find(
    (regular) => regular === date || adjustDate(bond.calendar, bond.businessDay, regular) === date,
  );
}
