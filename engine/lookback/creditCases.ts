import { cirLogDiscountFactor, cirMean, cirZero, type CirParameters } from "../models/cir";
import { logShiftFactor } from "../models/correlation";
import { decayIntegral } from "../models/g2";
import { logCreditDiscountFactor, type Market } from "../models/market";
import { square } from "../numerics/elementary";
import type { LookbackModel } from "./problem";

const NO_SPREAD: CirParameters = { kappa: 0, theta: 0, sigma: 0, s0: 0 };

/** The part of the spread that is simulated: none of it in cases 1 and 3. */
export function simulatedCir({ modelCase, credit }: LookbackModel): CirParameters {
  return modelCase === 2 || modelCase === 4 ? credit.cir : NO_SPREAD;
}

/** The market whose CIR process is simulated. Its credit curve is not today's in cases 1 and 3. */
export function simulatedMarket(model: LookbackModel): Market {
  return { curve: model.curve, g2: model.g2, credit: { ...model.credit, cir: simulatedCir(model) } };
}

/** −∫ of the rest of the spread, which is known today. */
export function logKnownCreditFactor(model: LookbackModel, years: number): number {
  if (simulatedCir(model) === NO_SPREAD) return logCreditDiscountFactor(model.credit, years);
  return logShiftFactor(model, years);
}

/** The default intensity for each unit of spread. */
export function intensityPerSpread({ modelCase, credit }: LookbackModel): number {
  return modelCase >= 3 ? 1 / (1 - credit.recovery) : 0;
}

/**
 * E[∫ of the whole spread] since today, which is how far M drifts up before default. The small shift that undoes
 * correlation is left out: it is smooth, and slow to find.
 */
export function expectedCarry(model: LookbackModel, years: number): number {
  const cir = simulatedCir(model);
  const { credit } = model;
  const shift =
    cir === credit.cir && !credit.spreadCurve
      ? (credit.parallelShift ?? 0) * years
      : cirLogDiscountFactor(cir, years) - logCreditDiscountFactor(credit, years);
  return shift + cir.theta * years + (cir.s0 - cir.theta) * decayIntegral(cir.kappa, years);
}

/** Variance a year of the log price of zeros with the terms `riskYears`, at time `years`. */
export function zeroVariance(
  model: LookbackModel,
  years: number,
  riskYears: { readonly rates: number; readonly credit: number },
): { rates: number; credit: number } {
  const { a, sigma, b, eta, rho } = model.g2;
  const onX = sigma * decayIntegral(a, riskYears.rates);
  const onY = eta * decayIntegral(b, riskYears.rates);
  const cir = simulatedCir(model);
  return {
    rates: Math.max(0, onX * onX + onY * onY + 2 * rho * onX * onY),
    credit: square(cir.sigma * cirZero(cir, riskYears.credit).loading) * cirMean(cir, years),
  };
}
