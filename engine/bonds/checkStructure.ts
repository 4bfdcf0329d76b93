import { adjustDate } from "../dates/calendar";
import { isoFromSerial as iso, type SerialDate } from "../dates/serial";
import { InputError } from "../errors";
import { couponDateNamedBy, remainingSchedule } from "./accrualSchedule";
import { inPercent } from "../units";
import { listedRepayments, NEGLIGIBLE_NOMINAL } from "./repayments";
import { PAR, type CouponBond, type FloatingTerms } from "./terms";

/** Throws where floating terms, steps, repayments or calls contradict each other or the bond's dates. */
export function checkStructure(bond: CouponBond, settlement: SerialDate): void {
  if (bond.interestAtMaturity) checkSingleCoupon(bond);
  if (bond.floating) checkFloating(bond, bond.floating);
  if (bond.pik?.until !== undefined) checkNotAfterMaturity("PIK until", bond.pik.until, bond);
  for (const { date } of bond.couponSteps ?? []) checkBeforeMaturity("Coupon steps", date, bond);
  for (const { date } of bond.calls ?? []) checkNotAfterMaturity("Calls", date, bond);
  if (bond.callStyle && bond.callStyle !== "Make-whole" && !bond.calls?.length) {
    throw new InputError(
      `Calls: the Call style is ${bond.callStyle}, but no call is listed. Give the dates and prices.`,
    );
  }
  if (bond.firstRepaymentDate !== undefined) checkFirstRepayment(bond, bond.firstRepaymentDate);
  if (bond.repayments?.length) checkRepayments(bond, settlement);
}

function checkSingleCoupon(bond: CouponBond): void {
  const needsCouponDates = {
    Margin: bond.floating,
    "PIK rate": bond.pik?.rate,
    "Coupon steps": bond.couponSteps?.length,
    Repayments: bond.repayments?.length,
    Amortisation: bond.amortisation === "Linear",
    "First coupon date": (bond.firstCouponDate ?? bond.maturity) !== bond.maturity,
    "Last coupon date": (bond.lastCouponDate ?? bond.maturity) !== bond.maturity,
  };
  const [name] = Object.entries(needsCouponDates).find(([, isGiven]) => isGiven) ?? [];
  if (name) {
    throw new InputError(`${name}: it needs coupon dates, but Coupons per year says at maturity. Change one of them.`);
  }
}

function checkFloating(bond: CouponBond, floating: FloatingTerms): void {
  const { margin, indexFloor = -Infinity, couponFloor = -Infinity, couponCap = Infinity, resetDate } = floating;
  const [floorName, floor] =
    couponFloor >= indexFloor + margin
      ? ["Coupon floor", couponFloor]
      : ["Index floor with the Margin", indexFloor + margin];
  if (floor > couponCap + 1e-12) {
    throw new InputError(
      `Coupon cap: ${inPercent(couponCap)} is below the ${floorName}, ${inPercent(floor)}. Check both: the cap is on the whole rate.`,
    );
  }
  if (resetDate !== undefined) checkBeforeMaturity("Reset date", resetDate, bond);
  const late = bond.couponSteps?.find(({ date }) => date >= (resetDate ?? -Infinity));
  if (late) {
    throw new InputError(
      `Coupon steps: the step on ${iso(late.date)} fixes a rate that the Margin makes float. ` +
        "Remove one of them, or give a later Reset date.",
    );
  }
}

function checkFirstRepayment(bond: CouponBond, date: SerialDate): void {
  if (bond.amortisation !== "Linear") {
    throw new InputError(
      "First repayment date: it starts Linear amortisation, but the Amortisation is Bullet. Make that Linear, or clear the date.",
    );
  }
  checkNotAfterMaturity("First repayment date", date, bond);
}

function checkRepayments(bond: CouponBond, settlement: SerialDate): void {
  if (bond.amortisation === "Linear") {
    throw new InputError("Repayments: they contradict the Amortisation, which is Linear. Keep one of the two.");
  }
  for (const { date } of bond.repayments ?? []) checkNotAfterMaturity("Repayments", date, bond);
  const schedule = remainingSchedule(bond, settlement);
  const remaining = listedRepayments(bond, schedule, settlement);
  const total = remaining.reduce((sum, { nominal }) => sum + nominal, 0);
  if (total > PAR + NEGLIGIBLE_NOMINAL) {
    throw new InputError(
      `Repayments: they add up to ${Number(total.toPrecision(12))}, which is over 100. Give them per 100 now outstanding.`,
    );
  }
  const between = bond.floating && remaining.find(({ date }) => couponDateNamedBy(date, schedule) === undefined);
  if (between) {
    throw new InputError(
      `Repayments: ${iso(between.date)} is not a coupon date, and a floater is repaid only on those. Check it and Coupons per year.`,
    );
  }
}

function checkBeforeMaturity(name: string, date: SerialDate, { maturity }: CouponBond): void {
  if (date < maturity) return;
  throw new InputError(`${name}: ${iso(date)} is not before the maturity, ${iso(maturity)}. Check both.`);
}

/** The maturity may also be named by its day of payment. */
export function checkNotAfterMaturity(
  name: string,
  date: SerialDate,
  { maturity, calendar, businessDay }: CouponBond,
): void {
  if (date <= maturity || date === adjustDate(calendar, businessDay, maturity)) return;
  throw new InputError(`${name}: ${iso(date)} is after the maturity, ${iso(maturity)}. Check both.`);
}
