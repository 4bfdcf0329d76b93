// Bonds whose spread rests on rare paths, and a loan, in a market of the short forms: 90 bp and 35 % of volatility.
import { DEFAULT_CONVENTIONS, type CouponBond } from "../../engine/bonds/terms";
import { resolveBond } from "../../engine/bonds/resolve";
import { cirFromSpreadVolatility } from "../../engine/curves/creditTerms";
import { flatCurve } from "../../engine/curves/discountCurve";
import { serialFromIso as on } from "../../engine/dates/serial";
import { DEFAULT_SETTINGS, type LookbackProblem } from "../../engine/lookback/problem";
import { problemOf } from "../../engine/valuation/valuation";

const ANY_DAY: CouponBond = {
  ...DEFAULT_CONVENTIONS,
  kind: "fixed",
  maturity: on("2031-12-15"),
  coupon: 0.06,
  couponsPerYear: 2,
  calls: [{ date: on("2026-12-15"), price: 100 }],
  callStyle: "Any day",
};

/** On 2027-01-08 at 90 days, with flat curves. */
export function tailProblem(terms: Partial<CouponBond>, rate: number, creditSpread = 0.015): LookbackProblem {
  const bond = resolveBond({ ...ANY_DAY, ...terms }, { valuationDate: on("2027-01-08"), settlementDays: 0 });
  const spreadCurve = flatCurve(creditSpread);
  const cir = cirFromSpreadVolatility({ volatility: 0.35, reversion: 0.15 }, spreadCurve);
  const g2 = { a: 0.03, sigma: 0.009, b: 0.03, eta: 0, rho: 0 };
  const model = { ...DEFAULT_SETTINGS, curve: flatCurve(rate), g2, credit: { cir, spreadCurve, recovery: 0.4 } };
  return problemOf(bond, { everyDays: 90 }, model) as LookbackProblem;
}

const LOAN: Partial<CouponBond> = {
  coupon: 0.082,
  couponsPerYear: 4,
  dayCount: "ACT/360",
  floating: { margin: 0.045, indexFloor: 0.01 },
};

export const TAIL_CASES = {
  "almost sure to be called tomorrow": () => tailProblem({}, 0.03),
  "almost sure to be called in a year": () =>
    tailProblem({ coupon: 0.085, calls: [{ date: on("2027-12-15"), price: 100 }] }, 0.03),
  "almost never called": () => tailProblem({ coupon: 0.01, calls: [{ date: on("2027-12-15"), price: 102 }] }, 0.04),
  "a prepayable loan": () => tailProblem(LOAN, 0.036, 0.045),
};
