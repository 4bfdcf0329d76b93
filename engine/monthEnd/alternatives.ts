// Reasonably possible alternatives to the unobservable inputs, whose effect IFRS 13.93(h) asks to be disclosed.
import type { Shiftable } from "../anchoring/creditShift";
import type { LookbackModel } from "../lookback/problem";
import { HOURS_PER_DAY } from "../units";

export type Alternative =
  | { readonly input: "days" | "creditSpread" | "rateVolatility" | "spreadVolatility"; readonly factor: number }
  | { readonly input: "recovery"; readonly shift: number }
  /** The other setting of Sale today. */
  | { readonly input: "saleToday" }
  /** No Calibration spread. This is no alternative that could be booked, but shows its part in the adjustment. */
  | { readonly input: "calibration" };

/** γ grows about as the square root of the days, so they must move further than a volatility to matter as much. */
export const ALTERNATIVES: readonly Alternative[] = [
  { input: "days", factor: 0.5 },
  { input: "days", factor: 2 },
  { input: "creditSpread", factor: 0.75 },
  { input: "creditSpread", factor: 1.25 },
  { input: "recovery", shift: -0.1 },
  { input: "recovery", shift: 0.1 },
  { input: "rateVolatility", factor: 0.75 },
  { input: "rateVolatility", factor: 1.25 },
  { input: "spreadVolatility", factor: 0.75 },
  { input: "spreadVolatility", factor: 1.25 },
  { input: "saleToday" },
  { input: "calibration" },
];

/** No holder sells more often than the liquid one. */
export function daysUnder(alternative: Alternative, days: number, model: LookbackModel): number {
  if (alternative.input !== "days") return days;
  return Math.max(alternative.factor * days, model.liquidIntervalHours / HOURS_PER_DAY);
}

/** The parallel shift of a bond's credit curve. A negative spread moves by the same share of its size. */
export function creditShiftUnder(alternative: Alternative, creditSpread: number): number {
  return alternative.input === "creditSpread" ? (alternative.factor - 1) * Math.abs(creditSpread) : 0;
}

/** The section's model as params would give it with that input changed. Credit spreads stay as they are. */
export function modelUnder(alternative: Alternative, model: Shiftable<LookbackModel>): Shiftable<LookbackModel> {
  const { g2, credit, shortForm } = model;
  switch (alternative.input) {
    case "rateVolatility":
      return { ...model, g2: { ...g2, sigma: alternative.factor * g2.sigma, eta: alternative.factor * g2.eta } };
    case "spreadVolatility":
      return {
        ...model,
        credit: { ...credit, cir: { ...credit.cir, sigma: alternative.factor * credit.cir.sigma } },
        ...(shortForm && { shortForm: { ...shortForm, volatility: alternative.factor * shortForm.volatility } }),
      };
    case "recovery": {
      // The default intensity is spread / (1 − recovery), so the recovery goes at most halfway to 1.
      const recovery = Math.min(Math.max(0, credit.recovery + alternative.shift), (1 + credit.recovery) / 2);
      return { ...model, credit: { ...credit, recovery } };
    }
    case "saleToday":
      return { ...model, saleToday: !model.saleToday };
    default:
      return model;
  }
}
