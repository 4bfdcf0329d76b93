import { hasKnownPayments, type Payment } from "../bonds/periods";
import { InputError } from "../errors";
import { callPrices } from "../instruments/calls/callPrices";
import { expectedPayments } from "../instruments/expectedPayments";
import { hasOptions } from "../instruments/floatingCoupon";
import { paymentDates, type PeriodsAndCalls } from "../instruments/structure";
import { DEFAULT_SETTINGS, type LookbackModel, type ModelCase } from "../lookback/problem";
import { checkMarket } from "../models/checkMarket";
import type { G2Parameters } from "../models/g2";
import { issuerDiscountFactor, type PricingCurves } from "../models/market";
import { exp } from "../numerics/elementary";
import { DAYS_PER_YEAR } from "../units";

/**
 * What a buyer receives, and when the buyer pays. Days count from the valuation date. A resolved bond is one, and its
 * `periods` and `calls` then overrule its `payments`.
 */
export interface SettledPayments extends Partial<PeriodsAndCalls> {
  readonly payments: readonly Payment[];
  readonly settlementDay: number;
}

/** The curves alone price fixed payments and a plain floater. Floors, caps and calls need the rate model too. */
export interface PricingModel extends PricingCurves {
  readonly g2?: G2Parameters;
  readonly modelCase?: ModelCase;
}

export interface DiscountedPayment extends Payment {
  readonly discountFactor: number;
}

/** A bond's floating periods and calls, or nothing if its `payments` are all that there is to value. */
export function structureOf({ periods, calls = [] }: SettledPayments): PeriodsAndCalls | undefined {
  return periods && !hasKnownPayments({ periods, calls }) ? { periods, calls } : undefined;
}

/** Of the price. */
const NEGLIGIBLE_SHARE = 1e-9;

/** A bond under one model. */
export interface PricedBond {
  /** What there is to simulate beside known payments. Calls that the issuer would never make are left out. */
  readonly structure?: PeriodsAndCalls;
  /** H_γ(0). The issuer's decisions to call are those of the liquid bond, whatever γ is. */
  valueToday(liquiditySpread: number): number;
  readonly durationWithCalls?: () => number;
}

export function priceBond(bond: SettledPayments, model: PricingModel): PricedBond {
  const payments = projectedPayments(bond, model);
  const values = payments.map(({ day, amount }) => amount * discountFactorOn(model, day));
  const withoutCalls = (liquiditySpread: number): number =>
    values.reduce((sum, value, i) => sum + value * exp((-liquiditySpread * payments[i].day) / DAYS_PER_YEAR), 0);
  const structure = structureOf(bond);
  if (!structure?.calls.length) return { structure, valueToday: withoutCalls };

  const toMaturity = withoutCalls(0);
  const calls = callPrices(structure, optionModel(structure, model));
  const callValue = calls.callValue();
  if (callValue <= NEGLIGIBLE_SHARE * toMaturity)
    return { structure: structureOf({ ...bond, calls: [] }), valueToday: withoutCalls };
  return {
    structure,
    valueToday: (liquiditySpread) =>
      (toMaturity - callValue) * (liquiditySpread === 0 ? 1 : exp(-liquiditySpread * calls.duration(liquiditySpread))),
    durationWithCalls: () => calls.duration(0),
  };
}

/** H_γ(0) as a function of γ, which saves a search for γ half its work. */
export function valueTodayBySpread(bond: SettledPayments, model: PricingModel): (liquiditySpread: number) => number {
  return priceBond(bond, model).valueToday;
}

/** H_γ(0): today's value of the bond on the issuer's curve, with each payment discounted further at γ. */
export function valueToday(bond: SettledPayments, model: PricingModel, liquiditySpread = 0): number {
  return valueTodayBySpread(bond, model)(liquiditySpread);
}

/** The price for the settlement date: today's value, carried forward on the issuer's curve. */
export function dirtyPrice(bond: SettledPayments, model: PricingModel, liquiditySpread = 0): number {
  return valueToday(bond, model, liquiditySpread) / discountFactorOn(model, bond.settlementDay);
}

/** The payments to maturity, with each floating coupon at its expected amount, floor and cap included. */
export function projectedPayments(bond: SettledPayments, model: PricingModel): readonly Payment[] {
  const periods = structureOf(bond)?.periods;
  return periods ? expectedPayments(paymentDates(periods), optionModel({ periods, calls: [] }, model)) : bond.payments;
}

/** Discounted to the settlement date on the issuer's curve. They sum to the liquid dirty price without any calls. */
export function discountedPayments(bond: SettledPayments, model: PricingModel): DiscountedPayment[] {
  const toSettlement = discountFactorOn(model, bond.settlementDay);
  return projectedPayments(bond, model).map((payment) => ({
    ...payment,
    discountFactor: discountFactorOn(model, payment.day) / toSettlement,
  }));
}

const STILL_RATES: G2Parameters = { a: 0, sigma: 0, b: 0, eta: 0, rho: 0 };

/** The model under which a structure's options are valued. One without options needs no volatility. */
export function optionModel({ periods, calls }: PeriodsAndCalls, model: PricingModel): LookbackModel {
  const { curve, credit, g2, modelCase = DEFAULT_SETTINGS.modelCase } = model;
  const needsRates = periods.some((period) => period.kind === "floating" && (hasOptions(period) || credit.correlation));
  if (!g2 && (needsRates || calls.length > 0)) {
    throw new InputError(
      "This bond's price depends on the volatility of rates, as it has a call, a floor, a cap or a correlated floating " +
        "coupon. Give Rate volatility, or the G2 keys.",
    );
  }
  const whole = { ...DEFAULT_SETTINGS, curve, credit, g2: g2 ?? STILL_RATES, modelCase };
  checkMarket(whole);
  return whole;
}

/** A curve's last forward rate goes on for ever, so a wrong last point can take a factor out of the range of numbers. */
export function discountFactorOn(curves: PricingCurves, day: number): number {
  const factor = issuerDiscountFactor(curves, day / DAYS_PER_YEAR);
  if (factor > 1e-100 && factor < 1e100) return factor;
  throw new InputError(`The curves give no usable discount factor for day ${day}. Check their last points and units.`);
}
