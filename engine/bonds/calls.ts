import { adjustDate } from "../dates/calendar";
import { yearFraction } from "../dates/dayCount";
import type { SerialDate } from "../dates/serial";
import { accrualTo, type Coupon } from "./coupons";
import type { RemainingFlows } from "./flows";
import { PAR, type CouponBond } from "./terms";

export interface DatedCall {
  /** Unadjusted. */
  readonly date: SerialDate;
  readonly paymentDate: SerialDate;
  /** The call price of the nominal then outstanding, with the interest accrued on fixed coupons and in kind. */
  readonly amount: number;
  readonly floatingAccrued?: { readonly coupon: Coupon; readonly share: number };
}

/**
 * The calls that are paid after settlement and before the last repayment, in date order. A call is paid under the
 * bond's business-day rule, and interest accrues to its unadjusted date, as a coupon's does.
 */
export function remainingCalls(bond: CouponBond, flows: RemainingFlows, settlement: SerialDate): DatedCall[] {
  const { calls: prices = [], calendar, businessDay } = bond;
  if (prices.length === 0) return [];
  const { coupons, repayments, schedule } = flows;
  const calls: DatedCall[] = [];
  let outstanding = PAR;
  // The dates rise, so each of these only moves forward.
  let [price, nextRepayment, nextCoupon] = [0, 0, 0];
  for (const date of callDates(bond, flows, settlement)) {
    const paymentDate = adjustDate(calendar, businessDay, date);
    if (paymentDate <= settlement) continue;
    while (price + 1 < prices.length && prices[price + 1].date <= date) price++;
    while (repayments[nextRepayment]?.paymentDate <= paymentDate) outstanding -= repayments[nextRepayment++].nominal;
    if (nextRepayment === repayments.length) break;
    while (coupons[nextCoupon]?.paymentDate <= paymentDate) nextCoupon++;

    let amount = (outstanding * prices[price].price) / PAR;
    let floatingAccrued: DatedCall["floatingAccrued"];
    for (let i = nextCoupon; coupons[i]?.start < date; i++) {
      const coupon = coupons[i];
      const accrual = coupon.exCoupon ? 0 : accrualTo(date, coupon, bond, schedule.cycle);
      if (coupon.pikRate) {
        amount += coupon.nominal * coupon.pikRate * yearFraction(bond.dayCount, coupon.start, date, schedule.cycle);
      }
      if (!coupon.floats) amount += coupon.nominal * coupon.rate * accrual;
      else if (accrual > 0) floatingAccrued = { coupon, share: accrual / coupon.accrual };
    }
    const call = { date, paymentDate, amount, ...(floatingAccrued && { floatingAccrued }) };
    // Of two calls that a holiday brings to one day, the issuer would use the cheaper.
    const previous = calls[calls.length - 1];
    if (previous?.paymentDate !== paymentDate) calls.push(call);
    else if (amount < previous.amount) calls[calls.length - 1] = call;
  }
  return calls;
}

/** Unadjusted, in order. */
function callDates(bond: CouponBond, { schedule }: RemainingFlows, settlement: SerialDate): SerialDate[] {
  const { calls = [], callStyle = "Coupon dates", calendar, businessDay, maturity } = bond;
  const dates = calls.map(({ date }) => date);
  if (callStyle === "Listed dates") return dates;
  const [first] = dates;
  for (const { end } of schedule.periods) if (end > first) dates.push(end);
  if (callStyle !== "Coupon dates") {
    for (let date = Math.max(first, settlement + 1); date < maturity; date++) {
      if (adjustDate(calendar, businessDay, date) === date) dates.push(date);
    }
  }
  return dates.sort((a, b) => a - b);
}
