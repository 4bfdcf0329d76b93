import { remainingFlows } from "../bonds/flows";
import type { FloatingPeriod } from "../bonds/periods";
import { resolveBond } from "../bonds/resolve";
import type { Bond, ResolvedBond, ValuationTerms } from "../bonds/terms";
import { discountFactor } from "../curves/discountCurve";
import type { SerialDate } from "../dates/serial";
import { InputError } from "../errors";
import type { LookbackModel } from "../lookback/problem";
import { DAYS_PER_YEAR } from "../units";
import { dirtyPrice, discountFactorOn, valueTodayBySpread } from "../valuation/prices";
import { illiquidSpread } from "../valuation/valuation";
import { CHANGE_STEPS, type ChangeStep, type PriceChange, type PricePair } from "./changeSteps";

/** A bond as it was valued on one date. */
export interface ValuedBond {
  readonly bond: Bond;
  readonly terms: ValuationTerms;
  readonly model: LookbackModel;
  readonly liquiditySpread: number;
  readonly calibrationSpread?: number;
}

export interface ChangeAssumptions {
  /** The γ of the earlier bond in the earlier market, at the later days and on the earlier random numbers. */
  readonly spreadAtNewDays: number;
  /** The earlier market as the step `time` carries it forward. Left out, its zero rates stay the same for each term. */
  readonly carriedModel?: LookbackModel;
}

/** A change of terms that moves the price by less is rounding, such as that of a rescaled repayment. */
const NEGLIGIBLE_PRICE_CHANGE = 0.005;
/** Holidays can move a repayment this many days past its listed date. */
const MAX_PAYMENT_DELAY = 5;

/**
 * Splits the change of a bond's prices by replacing the earlier inputs with the later ones, a group at a time. The first
 * three steps keep the earlier γ, so they need no simulation and hold no noise. The later Calibration spread comes in
 * with the later days.
 */
export function priceChange(before: ValuedBond, after: ValuedBond, assumptions: ChangeAssumptions): PriceChange {
  const { spreadAtNewDays, carriedModel = before.model } = assumptions;
  const [earlier, later] = [resolveBond(before.bond, before.terms), resolveBond(after.bond, after.terms)];
  const fixing = periodFixedSince(earlier, later.settlementDate - before.terms.valuationDate);
  const carriedBond = atUnchangedRates(before.bond, after.bond, later.settlementDate, fixing, carriedModel);
  const carried = resolveBond(carriedBond, after.terms);
  const heldSpread = illiquidSpread(before, before.model, before.liquiditySpread);

  const start = pricer(earlier, before.model)(heldSpread);
  const inLaterMarket = pricer(later, after.model);
  const reached: Record<ChangeStep, PricePair> = {
    time: pricer(carried, carriedModel)(heldSpread),
    rates: pricer(later, { ...carriedModel, curve: after.model.curve, g2: after.model.g2 })(heldSpread),
    credit: inLaterMarket(heldSpread),
    liquidityDays: inLaterMarket(illiquidSpread(after, before.model, spreadAtNewDays)),
    liquidityMarket: inLaterMarket(illiquidSpread(after, after.model, after.liquiditySpread)),
  };
  const steps = { ...reached };
  CHANGE_STEPS.forEach((step, i) => {
    const from = i === 0 ? start : reached[CHANGE_STEPS[i - 1]];
    steps[step] = { liquid: reached[step].liquid - from.liquid, illiquid: reached[step].illiquid - from.illiquid };
  });

  const oldTerms = agedTerms(before.bond, carriedBond, earlier.settlementDate, later.settlementDate);
  return {
    before: start,
    steps,
    after: reached.liquidityMarket,
    termsChanged:
      JSON.stringify(oldTerms) !== JSON.stringify(carriedBond) &&
      !hasLiquidPrice(oldTerms, after.terms, carriedModel, reached.time.liquid),
    hasStaleCoupon: fixing !== undefined && keepsItsRate(before.bond, after.bond, fixing),
    hasGrown:
      before.bond.kind === "fixed" &&
      before.bond.pik !== undefined &&
      remainingFlows(before.bond, earlier.settlementDate).coupons.some(
        ({ pikRate, date }) => pikRate > 0 && date <= later.settlementDate,
      ),
  };
}

/** A callable's price is slow to set up, so one function serves every γ in a market. */
function pricer(bond: ResolvedBond, model: LookbackModel): (spread: number) => PricePair {
  const valueAt = valueTodayBySpread(bond, model);
  const toSettlement = discountFactorOn(model, bond.settlementDay);
  const cleanPriceAt = (spread: number): number => valueAt(spread) / toSettlement - bond.accrued;
  return (spread) => ({ liquid: cleanPriceAt(0), illiquid: cleanPriceAt(spread) });
}

/** The period that was floating on the earlier date, and runs on `day`. */
function periodFixedSince({ periods }: ResolvedBond, day: number): FloatingPeriod | undefined {
  return periods.find(
    (period): period is FloatingPeriod => period.kind === "floating" && period.startDay <= day && day < period.endDay,
  );
}

function floatsOn(bond: Bond, date: SerialDate): boolean {
  return bond.kind === "fixed" && bond.floating !== undefined && (bond.floating.resetDate ?? 0) <= date;
}

/**
 * The later bond, with the running coupon that unchanged rates would have given it. The rest of a new fixing is an
 * effect of rates, and would otherwise show as a gain from time with an equal loss from rates.
 */
function atUnchangedRates(
  earlier: Bond,
  bond: Bond,
  settlement: SerialDate,
  fixing: FloatingPeriod | undefined,
  { curve }: LookbackModel,
): Bond {
  if (earlier.kind !== "fixed" || bond.kind !== "fixed" || bond.coupon === earlier.coupon) return bond;
  if (!fixing)
    return floatsOn(earlier, settlement) && floatsOn(bond, settlement) ? { ...bond, coupon: earlier.coupon } : bond;
  const { startDay, endDay, accrual, margin, floor = -Infinity, cap = Infinity } = fixing;
  const index = (1 / discountFactor(curve, (endDay - startDay) / DAYS_PER_YEAR) - 1) / accrual;
  return bond.floating ? { ...bond, coupon: Math.max(0, Math.min(cap, Math.max(floor, index + margin))) } : bond;
}

function keepsItsRate(earlier: Bond, later: Bond, { floor, cap }: FloatingPeriod): boolean {
  if (earlier.kind !== "fixed" || later.kind !== "fixed" || later.coupon !== earlier.coupon) return false;
  return [floor, cap].every((limit) => limit === undefined || Math.abs(limit - later.coupon) > 1e-9);
}

/** The earlier terms, with what time alone changes: a floating rate, and repayments per 100 still outstanding. */
function agedTerms(earlier: Bond, later: Bond, since: SerialDate, settlement: SerialDate): Bond {
  if (earlier.kind !== "fixed" || later.kind !== "fixed") return earlier;
  const hasRepaid = earlier.repayments?.some(({ date }) => date > since - MAX_PAYMENT_DELAY && date <= settlement);
  return {
    ...earlier,
    ...(floatsOn(earlier, settlement) && { coupon: later.coupon }),
    ...(hasRepaid && { repayments: later.repayments }),
  };
}

function hasLiquidPrice(bond: Bond, terms: ValuationTerms, model: LookbackModel, cleanPrice: number): boolean {
  try {
    const resolved = resolveBond(bond, terms);
    return Math.abs(dirtyPrice(resolved, model) - resolved.accrued - cleanPrice) < NEGLIGIBLE_PRICE_CHANGE;
  } catch (error) {
    // Under its earlier terms the bond has matured.
    if (error instanceof InputError) return false;
    throw error;
  }
}
