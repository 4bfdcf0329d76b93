// Bonds and markets beyond the thirteen references, where a grid or an approximation is most likely to fail.
import type { FixedRateBond, ResolvedBond } from "../../engine/bonds/terms";
import { serialFromIso } from "../../engine/dates/serial";
import type { LookbackModel } from "../../engine/lookback/problem";
import type { Credit } from "../../engine/models/market";
import { referenceBond, resolved, TODAY } from "./referenceBonds";

export interface HardCase {
  readonly name: string;
  readonly bond: ResolvedBond;
  readonly model: LookbackModel;
}

const { terms: callable, model: twoFactors } = referenceBond("callable near the money");
const { terms: loan, model: loanMarket } = referenceBond("prepayable loan");
const { terms: floater } = referenceBond("floater, floor near the money");
const { model: oneFactor } = referenceBond("callable at par each year");
const { model: opposed } = referenceBond("correlation -0.3, opposed factors");
const FELLER_FAILS = { cir: { kappa: 0.3, theta: 0.02, sigma: 0.2, s0: 0.015 }, spreadCurve: undefined };

const withCredit = (model: LookbackModel, credit: Partial<Credit>): LookbackModel => ({
  ...model,
  credit: { ...model.credit, ...credit },
});
const hard = (name: string, terms: FixedRateBond, model: LookbackModel): HardCase => ({
  name,
  bond: resolved(terms),
  model,
});
const on = serialFromIso;
const shortCallable = {
  ...callable,
  maturity: on("2028-03-15"),
  coupon: 0.046,
  calls: [{ date: on("2025-09-15"), price: 100 }],
};
const openNow = { ...shortCallable, callStyle: "Any day" as const, calls: [{ date: TODAY - 100, price: 100 }] };
const shortLoan = { ...loan, maturity: on("2027-07-15") };
const sinking = { ...floater, amortisation: "Linear" as const };

/** With one rate factor and daily liquid trading, as the brute force needs. */
export const ONE_FACTOR_CASES: readonly HardCase[] = [
  hard("Callable, correlation -0.6", shortCallable, withCredit(oneFactor, { correlation: -0.6 })),
  hard("Callable, Feller fails", shortCallable, withCredit(oneFactor, FELLER_FAILS)),
  hard("Callable on any day from today", openNow, oneFactor),
  hard("Sinking floater with a floor, correlation 0.6", sinking, withCredit(oneFactor, { correlation: 0.6 })),
  hard("Prepayable loan, correlation -0.5", shortLoan, withCredit(loanMarket, { correlation: -0.5 })),
];

export const OTHER_CASES: readonly HardCase[] = [
  hard("Callable, opposed factors, correlation -0.5", callable, withCredit(opposed, { correlation: -0.5 })),
  hard("Callable, 30 years", { ...shortCallable, maturity: on("2054-03-15"), coupon: 0.05 }, oneFactor),
  hard("Callable on any day from 2026", { ...callable, callStyle: "Any day" }, twoFactors),
  hard("Callable, case 1", callable, { ...twoFactors, modelCase: 1 }),
  hard("Loan prepayable on any day", { ...loan, callStyle: "Any day" }, loanMarket),
  hard("Loan, Feller fails", { ...loan, floating: { margin: 0.018 } }, withCredit(twoFactors, FELLER_FAILS)),
  hard("Yearly floater, opposed factors", { ...floater, couponsPerYear: 1, floating: { margin: 0.015 } }, opposed),
];
