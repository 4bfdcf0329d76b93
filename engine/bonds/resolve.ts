import type { SerialDate } from "../dates/serial";
import { remainingCalls } from "./calls";
import { floatingRate, type Coupon } from "./coupons";
import { remainingFlows } from "./flows";
import type { Call, FloatingPeriod, Payment, Period } from "./periods";
import type { Repayment } from "./repayments";
import type { Bond, CashFlowBond, CouponBond, FloatingTerms, ResolvedBond, ValuationTerms } from "./terms";
import { settlementDateOf, validateBond } from "./validate";

type Contents = Omit<ResolvedBond, "settlementDate" | "settlementDay">;

/** The periods, calls and accrued interest of a buyer who trades on the valuation date. */
export function resolveBond(bond: Bond, terms: ValuationTerms): ResolvedBond {
  validateBond(bond, terms);
  const { valuationDate } = terms;
  const settlementDate = settlementDateOf(bond, terms);
  const contents =
    bond.kind === "cashFlows"
      ? resolveCashFlows(bond, valuationDate, settlementDate)
      : resolveTerms(bond, valuationDate, settlementDate);
  return { settlementDate, settlementDay: settlementDate - valuationDate, ...contents };
}

/** A table does not tell interest from principal, so each payment counts as principal. */
function resolveCashFlows({ cashFlows }: CashFlowBond, today: SerialDate, settlement: SerialDate): Contents {
  const remaining = cashFlows.filter(({ date }) => date > settlement);
  const payments = totalsByDay(remaining.map(({ date, amount }) => ({ day: date - today, amount })));
  return { accrued: 0, payments, periods: payments.map((payment) => ({ kind: "principal", ...payment })), calls: [] };
}

function resolveTerms(bond: CouponBond, today: SerialDate, settlement: SerialDate): Contents {
  const flows = remainingFlows(bond, settlement);
  const paid = [...flows.coupons, ...flows.repayments]
    .filter((flow) => flow.amount > 0 || (isCoupon(flow) && flow.floats && flow.accrual > 0))
    .sort((a, b) => a.paymentDate - b.paymentDate);
  const periods = paid.map((flow): Period => {
    const [day, amount] = [flow.paymentDate - today, flow.amount];
    if (!isCoupon(flow)) return { kind: "principal", day, amount };
    return flow.floats && bond.floating ? floatingPeriod(flow, bond.floating, today) : { kind: "fixed", day, amount };
  });
  const calls = remainingCalls(bond, flows, settlement).map(({ paymentDate, amount, floatingAccrued }): Call => {
    const day = paymentDate - today;
    if (!floatingAccrued) return { day, amount };
    // A spread would give each of a loan's thousand calls a hidden class of its own, and slow all that reads them.
    return {
      day,
      amount,
      floatingAccrued: { period: paid.indexOf(floatingAccrued.coupon), share: floatingAccrued.share },
    };
  });
  const payments = totalsByDay(paid.map(({ paymentDate, amount }) => ({ day: paymentDate - today, amount })));
  return { accrued: flows.accrued, payments, periods, calls };
}

function isCoupon(flow: Coupon | Repayment): flow is Coupon {
  return "accrual" in flow;
}

function floatingPeriod(coupon: Coupon, terms: FloatingTerms, today: SerialDate): FloatingPeriod {
  const { margin, couponCap } = terms;
  const floor = floatingRate(terms, -Infinity);
  return {
    kind: "floating",
    day: coupon.paymentDate - today,
    startDay: coupon.start - today,
    endDay: coupon.date - today,
    nominal: coupon.nominal,
    accrual: coupon.accrual,
    margin,
    ...(floor > -Infinity && { floor }),
    ...(couponCap !== undefined && { cap: couponCap }),
  };
}

function totalsByDay(inOrder: readonly Payment[]): Payment[] {
  const totals: Payment[] = [];
  for (const { day, amount } of inOrder) {
    const last = totals.length - 1;
    if (last >= 0 && totals[last].day === day) totals[last] = { day, amount: totals[last].amount + amount };
    else if (amount > 0) totals.push({ day, amount });
  }
  return totals;
}

/** As `resolveBond` gives it, without the cost of the periods and calls. */
export function accruedInterest(bond: Bond, terms: ValuationTerms): number {
  validateBond(bond, terms);
  return bond.kind === "fixed" ? remainingFlows(bond, settlementDateOf(bond, terms)).accrued : 0;
}
