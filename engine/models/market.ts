import { logDiscountFactor, type DiscountCurve } from "../curves/discountCurve";
import { exp } from "../numerics/elementary";
import { cirLogDiscountFactor, type CirParameters } from "./cir";
import type { G2Parameters } from "./g2";

/** One issuer's credit. */
export interface Credit {
  readonly cir: CirParameters;
  /** The share of its value that a bond keeps at default. */
  readonly recovery: number;
  /** The issuer's zero spreads as discount factors. A deterministic shift of CIR reprices them exactly. */
  readonly spreadCurve?: DiscountCurve;
  /** Between moves of the credit spread and of the 5-year risk-free zero rate, from −1 to 1. Left out, it is 0. */
  readonly correlation?: number;
  /** Added to the credit spread at every date, without changing its volatility. */
  readonly parallelShift?: number;
}

/** What prices an issuer's liquid bond today. */
export interface PricingCurves {
  readonly curve: DiscountCurve;
  readonly credit: Credit;
}

export interface Market extends PricingCurves {
  readonly g2: G2Parameters;
}

/** ln Q(0, years) */
export function logCreditDiscountFactor({ cir, spreadCurve, parallelShift = 0 }: Credit, years: number): number {
  const unshifted = spreadCurve ? logDiscountFactor(spreadCurve, years) : cirLogDiscountFactor(cir, years);
  return unshifted - parallelShift * years;
}

/** Today's price of one unit that the issuer owes after `years`. */
export function issuerDiscountFactor({ curve, credit }: PricingCurves, years: number): number {
  return exp(logDiscountFactor(curve, years) + logCreditDiscountFactor(credit, years));
}

/** The credit spread, if it is the same at every date. */
export function flatCreditSpread({ credit }: PricingCurves): number | undefined {
  const { spreadCurve } = credit;
  const isFlat = spreadCurve && "years" in spreadCurve && spreadCurve.years.length === 1;
  return isFlat ? -logCreditDiscountFactor(credit, 1) : undefined;
}
