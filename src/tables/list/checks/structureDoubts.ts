import { couponDateNamedBy, remainingSchedule } from "../../../../engine/bonds/accrualSchedule";
import { DAYS_PER_YEAR, inPercent } from "../../../../engine/units";
import { listedRepayments, pikRateOf } from "../../../../engine/bonds/repayments";
import { PAR, type CouponBond } from "../../../../engine/bonds/terms";
import { isoFromSerial as iso, type SerialDate } from "../../../../engine/dates/serial";
import type { Doubt } from "../../doubts";

/** A holiday or a fixing lag moves a date by no more. */
const NEAR_DAYS = 7;
/** No index has been so far below 0, and rates move less between two fixings. */
const RATE_ALLOWANCE = 0.02;
/** Repayments such as 33.33 are rounded. */
const ROUNDING = 0.1;
const STEEPEST_USUAL_STEP = 0.1;
const SAME_RATE = 1e-9;
/** Only a bond that was issued at a deep discount is called for less. */
const LOWEST_USUAL_CALL = 90;

/** What is valid in a bond's floating terms, steps, repayments and calls, but more likely a slip than meant. */
export function structureDoubts(bond: CouponBond, settlement: SerialDate): Doubt[] {
  return [
    runningCouponDoubt,
    marginAsCouponDoubt,
    resetDoubt,
    stepDateDoubt,
    stepSizeDoubt,
    stepRiseDoubt,
    pastStepDoubt,
    pikDateDoubt,
    repaymentDateDoubt,
    repaymentDoubt,
    callPriceDoubt,
    makeWholeDoubt,
  ].flatMap((doubtOf) => doubtOf(bond, settlement) ?? []);
}

function runningCouponDoubt({ floating, coupon }: CouponBond, settlement: SerialDate): Doubt | undefined {
  if (!floating || (floating.resetDate ?? settlement) > settlement) return undefined;
  const { margin, indexFloor = 0, couponFloor = 0, couponCap = Infinity } = floating;
  const least = Math.min(Math.max(margin + indexFloor, couponFloor), couponCap);
  if (coupon >= least - RATE_ALLOWANCE && coupon <= couponCap + RATE_ALLOWANCE) return undefined;
  return {
    cause: "The Coupon lies far outside what the Margin, floor and cap allow.",
    advice: "Check their units, and that Coupon is the whole rate.",
    detail: `It is ${inPercent(coupon)}, against ${coupon < least ? `about ${inPercent(least)} or more` : `a cap of ${inPercent(couponCap)}`}.`,
  };
}

/** Under a floor, a coupon may well rest on its margin. */
function marginAsCouponDoubt({ floating, coupon }: CouponBond, settlement: SerialDate): Doubt | undefined {
  if (!floating || (floating.resetDate ?? settlement) > settlement) return undefined;
  const hasFloor = floating.indexFloor !== undefined || floating.couponFloor !== undefined;
  if (hasFloor || Math.abs(coupon - floating.margin) > SAME_RATE) return undefined;
  return {
    cause: "The Coupon equals the Margin.",
    advice: "Give the running period's whole rate, or an Index floor if the index is floored at 0.",
    detail: `Both are ${inPercent(coupon)}.`,
  };
}

function resetDoubt(bond: CouponBond, settlement: SerialDate): Doubt | undefined {
  const date = bond.floating?.resetDate;
  if (date === undefined || date <= settlement) return undefined;
  const schedule = remainingSchedule(bond, settlement);
  const from = couponDateNamedBy(date, schedule) ?? schedule.periods.find(({ end }) => end > date)?.end ?? date;
  if (from - date <= NEAR_DAYS) return undefined;
  return {
    cause: "The Reset date is not a coupon date, so the coupon stays fixed until the next one.",
    advice: "Check it and Coupons per year.",
    detail: `It is ${iso(date)}, and the next coupon date is ${iso(from)}.`,
  };
}

function stepSizeDoubt({ coupon, couponSteps = [] }: CouponBond): Doubt | undefined {
  const small = couponSteps.find(({ rate }) => rate > 0 && rate <= RATE_ALLOWANCE && rate < coupon / 2);
  // A past step may be the low start of a bond whose Coupon is today's rate.
  if (!small || couponSteps.some(({ rate }) => rate >= coupon)) return undefined;
  return {
    cause: "Coupon steps cuts the coupon by over half.",
    advice: "Check that it gives each new rate, and not the change in it.",
    detail: `It goes from ${inPercent(coupon)} to ${inPercent(small.rate)}.`,
  };
}

function stepRiseDoubt({ coupon, couponSteps = [] }: CouponBond): Doubt | undefined {
  const before = (i: number): number => couponSteps[i - 1]?.rate ?? coupon;
  const steep = couponSteps.findIndex(({ rate }, i) => before(i) > 0 && rate > before(i) + STEEPEST_USUAL_STEP);
  if (steep < 0) return undefined;
  return {
    cause: "Coupon steps raises the coupon by over ten points at once.",
    advice: "Check the rate and its unit.",
    detail: `It goes from ${inPercent(before(steep))} to ${inPercent(couponSteps[steep].rate)}.`,
  };
}

/** An Issue date before the step shows that Coupon is the rate with which the bond began. */
function pastStepDoubt(bond: CouponBond, settlement: SerialDate): Doubt | undefined {
  const { coupon, couponSteps = [], issueDate = Infinity } = bond;
  if (couponSteps.length === 0) return undefined;
  const { start } = remainingSchedule(bond, settlement).periods[0];
  const inForce = couponSteps.findLast(({ date }) => date <= start);
  if (!inForce || bond.floating || Math.abs(inForce.rate - coupon) < SAME_RATE || issueDate < couponSteps[0].date)
    return undefined;
  return {
    cause: "A past date in Coupon steps overrules the Coupon, which is not used.",
    advice: "Check that date, or give today's rate under Coupon.",
    detail: `The rate is ${inPercent(inForce.rate)} from ${iso(inForce.date)}, and the Coupon is ${inPercent(coupon)}.`,
  };
}

function stepDateDoubt(bond: CouponBond, settlement: SerialDate): Doubt | undefined {
  if (!bond.couponSteps) return undefined;
  const { periods } = remainingSchedule(bond, settlement);
  const lastStart = periods[periods.length - 1].start;
  const missed = bond.couponSteps.find(
    ({ date }) => date > lastStart || periods.some(({ start }) => date > start && date <= start + NEAR_DAYS),
  );
  return (
    missed && {
      cause: "A date in Coupon steps falls inside a period, which therefore keeps the earlier rate.",
      advice: "Give the unadjusted coupon date.",
      detail: `The date is ${iso(missed.date)}.`,
    }
  );
}

function pikDateDoubt(bond: CouponBond, settlement: SerialDate): Doubt | undefined {
  const until = bond.pik?.until;
  const missed =
    until && remainingSchedule(bond, settlement).periods.find(({ end }) => end > until && end <= until + NEAR_DAYS);
  if (!missed || pikRateOf(bond, missed) > 0) return undefined;
  return {
    cause: "PIK until falls just before a coupon date, so that period adds nothing to the nominal.",
    advice: "Give the unadjusted coupon date.",
    detail: `The dates are ${iso(until)} and ${iso(missed.end)}.`,
  };
}

function repaymentDateDoubt(bond: CouponBond, settlement: SerialDate): Doubt | undefined {
  if (!bond.repayments) return undefined;
  const schedule = remainingSchedule(bond, settlement);
  const beside = listedRepayments(bond, schedule, settlement).find(
    ({ date }) =>
      couponDateNamedBy(date, schedule) === undefined &&
      schedule.periods.some(({ end }) => Math.abs(end - date) <= NEAR_DAYS),
  );
  return (
    beside && {
      cause: "A date in Repayments lies a few days from a coupon date, and is paid apart from that coupon.",
      advice: "Check both.",
      detail: `The date is ${iso(beside.date)}.`,
    }
  );
}

function repaymentDoubt(bond: CouponBond, settlement: SerialDate): Doubt | undefined {
  if (!bond.repayments) return undefined;
  const remaining = listedRepayments(bond, remainingSchedule(bond, settlement), settlement);
  const total = remaining.reduce((sum, { nominal }) => sum + nominal, 0);
  if (total > PAR - ROUNDING) return undefined;
  if (remaining.some(({ date }) => date === bond.maturity)) {
    return {
      cause: "The Repayments run to maturity but add up to less than 100, and the rest is repaid then.",
      advice: "Give them per 100 now outstanding.",
      detail: `They add up to ${Number(total.toPrecision(12))}.`,
    };
  }
  if (total > 0 && total <= 1 + ROUNDING / PAR) {
    return {
      cause: "The Repayments are read per 100, and are small enough to be fractions.",
      advice: "Write a quarter as 25.",
      detail: `They add up to ${Number(total.toPrecision(12))}.`,
    };
  }
  if (remaining.length === 0 || remaining.length === bond.repayments.filter(({ amount }) => amount > 0).length)
    return undefined;
  return {
    cause: "Some Repayments are past and are left out, and the others are read per 100 now outstanding.",
    advice: "Remove the past ones, and restate the others if they are per 100 issued.",
  };
}

function callPriceDoubt({ calls = [], coupon }: CouponBond): Doubt | undefined {
  const low = coupon > 0 ? calls.find(({ price }) => price < LOWEST_USUAL_CALL) : undefined;
  return (
    low && {
      cause: "A call price is far below par.",
      advice: "Give it per 100 of the nominal then outstanding.",
      detail: `It is ${low.price}.`,
    }
  );
}

/** Vendors give the start of the make-whole period as the first call date, and a par call opens near maturity. */
function makeWholeDoubt({ callStyle, calls = [], maturity }: CouponBond, settlement: SerialDate): Doubt | undefined {
  const [first] = calls;
  const isOpenAtPar = calls.length === 1 && first.date <= settlement && first.price === PAR;
  if (callStyle !== "Make-whole" || !isOpenAtPar || maturity - first.date <= DAYS_PER_YEAR + NEAR_DAYS)
    return undefined;
  return {
    cause: "The make-whole bond is valued as callable at par from today.",
    advice: "Give only the date of its par call, and not the start of the make-whole period.",
    detail: `The call date given is ${iso(first.date)}.`,
  };
}
