// Reasonably possible alternatives to the unobservable inputs, whose effect IFRS 13.93(h) asks to be disclosed.
import type { Shiftable } from "../anchoring/creditShift";
import type { LookbackModel } from "../lookback/problem";
import { HOURS_PER_DAY } from "../units";

export type UnobservableInput = "days" | "rateVolatility" | "spreadVolatility";

export interface Alternative {
  readonly input: UnobservableInput;
  /** Multiplies the input. */
  readonly factor: number;
}

/** γ grows about as the square root of the days, so they must move further than a volatility to matter as much. */
export const ALTERNATIVES: readonly Alternative[] = [
  { input: "days", factor: 0.5 },
  { input: "days", factor: 2 },
  { input: "rateVolatility", factor: 0.75 },
  { input: "rateVolatility", factor: 1.25 },
  { input: "spreadVolatility", factor: 0.75 },
  { input: "spreadVolatility", factor: 1.25 },
];

/** No holder sells more often than the liquid one. */
export function daysUnder({ input, factor }: Alternative, days: number, model: LookbackModel): number {
  return input === "days" ? Math.max(factor * days, model.liquidIntervalHours / HOURS_PER_DAY) : days;
}

/** The model as params would give it with that volatility changed. */
export function modelUnder({ input, factor }: Alternative, model: Shiftable<LookbackModel>): Shiftable<LookbackModel> {
  const { g2, credit, shortForm } = model;
  if (input === "days") return model;
  if (input === "rateVolatility") return { ...model, g2: { ...g2, sigma: factor * g2.sigma, eta: factor * g2.eta } };
  return {
    ...model,
    credit: { ...credit, cir: { ...credit.cir, sigma: factor * credit.cir.sigma } },
    ...(shortForm && { shortForm: { ...shortForm, volatility: factor * shortForm.volatility } }),
  };
}
