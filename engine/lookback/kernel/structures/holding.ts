// What floating and callable bonds share on each path: the cash received, the running coupon, and the report.
import { expm1 } from "../elementary";
import { GROUPS, liveGroups, Paths, pathsAt } from "../paths";
import { add, field, integerField, max, min, mul, mulAdd, one, sub, zero } from "../vector";
import { Due, StructureHeader, StructureStep } from "./layout";

/** The bond on four paths, in today's money. */
@unmanaged
export class Holding {
  /** All bits set until the bond is called. */
  alive: v128;
  cash: v128;
  /** The floating coupon that was fixed last, before discounting. */
  coupon: v128;
  /** D(0,t) */
  discount: v128;
  // What is still owed: H₀, H₀ − H_γ and its derivative by γ, and −∂H₀ / ∂x, ∂y and ∂s
  owed: v128;
  loss: v128;
  lossSlope: v128;
  onX: v128;
  onY: v128;
  onCreditSpread: v128;
  // The second derivatives of H₀ by the shocks to the level of rates and to the credit spread
  rateCurvature: v128;
  crossCurvature: v128;
  creditCurvature: v128;
  // −∂(H₀ − H_γ) by those two shocks. A floater without calls need not give them.
  lossOnRate: v128;
  lossOnCredit: v128;
  // At the step's start, M₀'s variance a year and its covariance with H₀ − H_γ
  variance: v128;
  lossCovariance: v128;
  /** The derivative of M₀'s variance a year by M₀, at the step's start. */
  skew: v128;
  /** ∂H₀ / ∂ ln G of a coupon that was fixed at this step's end. */
  fixedDelta: v128;
}

export const HOLDING_BYTES = <i32>offsetof<Holding>();
const HOLDINGS = memory.data(GROUPS * HOLDING_BYTES, 16);

export function holdingAt(group: i32): Holding {
  return changetype<Holding>(HOLDINGS + group * HOLDING_BYTES);
}

export function startHoldings(): void {
  memory.fill(HOLDINGS, 0, GROUPS * HOLDING_BYTES);
  for (let group = 0; group < liveGroups; group++) holdingAt(group).alive = i32x4.splat(-1);
}

/** D(0,t) times the issuer's zero that is due with a payment. */
export function discountedZero(paths: Paths, due: usize): v128 {
  const rates = mulAdd(paths.x, field(due, Due.OnX), mul(paths.y, field(due, Due.OnY)));
  const credit = mulAdd(paths.creditSpread, field(due, Due.OnCreditSpread), paths.integral);
  return add(expm1(sub(field(due, Due.Constant), add(rates, credit))), one());
}

export function logGrowth(paths: Paths, due: usize): v128 {
  const onY = mulAdd(paths.y, field(due, Due.GrowthOnY), field(due, Due.LogGrowth));
  return mulAdd(paths.x, field(due, Due.GrowthOnX), onY);
}

export function collectPayment(step: usize): void {
  const paysCoupon = i32x4.splat(-integerField(step, StructureStep.PaysCoupon));
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    const holding = holdingAt(group);
    const discount = add(expm1(sub(field(step, StructureStep.LogDiscount), paths.integral)), one());
    const paid = add(field(step, StructureStep.Paid), v128.and(holding.coupon, paysCoupon));
    paths.cashAtDefault = holding.cash;
    holding.cash = add(holding.cash, v128.and(mul(paid, discount), holding.alive));
    holding.discount = discount;
    holding.fixedDelta = zero();
  }
}

/**
 * Fixes a coupon if one is due to be, lets the issuer call, and adds the running coupon to what is owed.
 *
 * A call in the middle of a floating period is decided and settled as loans are, with break costs: the interest that is
 * not yet earned is cancelled at the index of the day, and the holder keeps the difference from the index that was fixed.
 */
export function settleEvents(step: usize): void {
  const running = step + 4 * StructureStep.Running;
  const hasRunning = integerField(step, StructureStep.HasRunningCoupon);
  const hasCall = integerField(step, StructureStep.HasCall);
  const fixes = integerField(step, StructureStep.Fixes);
  if (!hasRunning && !hasCall) return;
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    const holding = holdingAt(group);
    const unit = hasRunning ? discountedZero(paths, running) : zero();
    let couponNow = zero();
    if (hasRunning && (fixes || hasCall)) {
      const free = expm1(logGrowth(paths, running));
      const bounded = min(max(free, field(running, Due.Floor)), field(running, Due.Cap));
      couponNow = mulAdd(bounded, field(running, Due.Nominal), field(running, Due.Base));
      if (fixes) {
        const delta = mul(mul(add(free, one()), field(running, Due.Nominal)), unit);
        holding.fixedDelta = v128.and(delta, f32x4.eq(free, bounded));
        holding.coupon = couponNow;
      }
    }
    const worth = mul(holding.coupon, unit);
    if (hasCall) {
      const amount = mulAdd(couponNow, field(step, StructureStep.CallAccrual), field(step, StructureStep.CallAmount));
      const cost = sub(mul(amount, holding.discount), mul(couponNow, unit));
      const called = v128.and(f32x4.gt(holding.owed, cost), holding.alive);
      holding.cash = add(holding.cash, v128.and(add(cost, worth), called));
      holding.alive = v128.andnot(holding.alive, called);
    }
    holding.owed = add(holding.owed, worth);
    holding.loss = mulAdd(worth, field(running, Due.Loss), holding.loss);
    holding.lossSlope = mulAdd(worth, field(running, Due.LossSlope), holding.lossSlope);
    holding.onX = mulAdd(worth, field(running, Due.OnX), holding.onX);
    holding.onY = mulAdd(worth, field(running, Due.OnY), holding.onY);
    holding.onCreditSpread = mulAdd(worth, field(running, Due.OnCreditSpread), holding.onCreditSpread);
  }
}

/** M_γ is written as M₀ and a small difference, so that the two holders share the rounding of M₀. */
export function report(records: usize, step: usize): void {
  const running = step + 4 * StructureStep.Running;
  const priceGap = field(records, StructureHeader.PriceGap);
  const priceRatio = add(priceGap, one());
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    const holding = holdingAt(group);
    const alive = holding.alive;
    const value = add(holding.cash, v128.and(holding.owed, alive));
    const difference = sub(mul(value, priceGap), mul(v128.and(holding.loss, alive), priceRatio));
    const earned = mul(add(value, difference), field(records, StructureHeader.Duration));
    paths.liquidValue = sub(value, one());
    paths.illiquidValue = add(paths.liquidValue, difference);
    paths.illiquidSlope = sub(earned, mul(v128.and(holding.lossSlope, alive), priceRatio));
    paths.onX = v128.and(holding.onX, alive);
    paths.onY = v128.and(holding.onY, alive);
    paths.onCreditSpread = v128.and(holding.onCreditSpread, alive);
    const delta = v128.and(holding.fixedDelta, alive);
    paths.endOnX = sub(paths.onX, mul(delta, field(running, Due.GrowthOnX)));
    paths.endOnY = sub(paths.onY, mul(delta, field(running, Due.GrowthOnY)));
    paths.endOnCreditSpread = paths.onCreditSpread;
  }
}
