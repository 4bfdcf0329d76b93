// The engine's own guards, for programs that call it without the table reader.
import type { DiscountCurve } from "../curves/discountCurve";
import { InputError } from "../errors";
import type { Market, PricingCurves } from "./market";

export function demand(condition: boolean, message: string): void {
  if (!condition) throw new InputError(message);
}

export function demandNotNegative(name: string, value: number): void {
  if (!(Number.isFinite(value) && value >= 0)) throw new InputError(`${name} must be a number, 0 or above.`);
}

export function checkMarket(market: Market): void {
  checkPricingCurves(market);
  const { g2 } = market;
  demand(isObject(g2), "The model needs g2, with a, sigma, b, eta and rho.");
  for (const name of ["a", "sigma", "b", "eta"] as const) demandNotNegative(`G2 ${name}`, g2[name]);
  demand(isCorrelation(g2.rho), "G2 rho must be from -1 to 1.");
}

function checkPricingCurves(curves: PricingCurves): void {
  demand(isObject(curves), "A model is needed, with a curve and credit.");
  const { curve, credit } = curves;
  checkCurve(curve, "The risk-free curve");
  demand(isObject(credit) && isObject(credit.cir), "The model needs credit, with cir and recovery.");
  for (const name of ["kappa", "theta", "sigma", "s0"] as const) demandNotNegative(`CIR ${name}`, credit.cir[name]);
  const { recovery, spreadCurve, correlation = 0, parallelShift = 0 } = credit;
  demand(
    Number.isFinite(recovery) && recovery >= 0 && recovery < 1,
    "Recovery must be from 0 to below 1, such as 0.4.",
  );
  if (spreadCurve !== undefined) checkCurve(spreadCurve, "The spread curve");
  demand(isCorrelation(correlation), "Correlation must be from -1 to 1.");
  demand(Number.isFinite(parallelShift), "The parallel shift of the credit spread must be a number.");
}

function checkCurve(curve: DiscountCurve, name: string): void {
  const shapes = "years and discountFactors, or Svensson's six parameters";
  if (!isObject(curve)) throw new InputError(`${name} needs ${shapes}.`);
  if ("beta0" in curve) {
    const { beta0, beta1, beta2, beta3, tau1, tau2 } = curve;
    const finite = [beta0, beta1, beta2, beta3, tau1, tau2].every(Number.isFinite);
    return demand(finite && tau1 > 0 && tau2 > 0, `${name} needs four betas that are numbers, and two taus above 0.`);
  }
  const { years, discountFactors } = curve;
  if (!isObject(years) || !isObject(discountFactors)) throw new InputError(`${name} needs ${shapes}.`);
  if (years.length !== discountFactors.length) throw new InputError(`${name} needs one discount factor for each time.`);
  for (let i = 0; i < years.length; i++) {
    if (!(Number.isFinite(years[i]) && (i === 0 ? years[i] >= 0 : years[i] > years[i - 1])))
      throw new InputError(`${name} needs times that rise from 0 or later. Point ${i + 1} does not.`);
    if (!(Number.isFinite(discountFactors[i]) && discountFactors[i] > 0))
      throw new InputError(`${name} needs discount factors above 0. Point ${i + 1} has ${discountFactors[i]}.`);
  }
  if (!(years[years.length - 1] > 0)) throw new InputError(`${name} needs a point after today.`);
  if (years[0] === 0 && Math.abs(discountFactors[0] - 1) > 1e-9)
    throw new InputError(`${name} must have a discount factor of 1 today.`);
}

export function isObject(value: unknown): boolean {
  return typeof value === "object" && value !== null;
}

function isCorrelation(value: number): boolean {
  return Number.isFinite(value) && Math.abs(value) <= 1;
}
