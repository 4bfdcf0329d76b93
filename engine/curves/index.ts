// What the library exports from this folder.
import { InputError } from "../errors";
import * as bootstrap from "./bootstrap";
import * as terms from "./creditTerms";
import * as curves from "./discountCurve";

export type { ParConvention, ParQuote } from "./bootstrap";
export type { CreditTerms, SpreadVolatility } from "./creditTerms";
export type { Compounding, DiscountCurve, PointCurve } from "./discountCurve";
export type { SvenssonParameters } from "./svensson";

/** A program's objects may carry fields of its own, which are left alone. */
const OUR_FIELD =
  /^((beta|tau|s)?\d+|years|discountFactors|maturity|rate|dynamics|cir|spreadCurve|volatility|reversion|recovery|kappa|theta|sigma)$/;
/** A program may ask one curve for millions of factors. */
const sound = new WeakSet<object>();

/** Whether a value, or any part of it, is NaN or a number as text. */
function holdsNonNumber(value: unknown): boolean {
  if (typeof value === "string") return !Number.isNaN(Number(value));
  if (typeof value !== "object" || value === null) return Number.isNaN(value);
  if (sound.has(value)) return false;
  if (Object.entries(value).some(([name, part]) => OUR_FIELD.test(name) && holdsNonNumber(part))) return true;
  sound.add(value);
  return false;
}

/** The engine trusts its types, but a program in JavaScript can pass anything, and would get NaN or a wrong figure. */
function checked<Args extends unknown[], Result>(
  name: string,
  run: (...args: Args) => Result,
): (...args: Args) => Result {
  const fault = (): InputError =>
    new InputError(`${name}: an argument is missing, or is not a number. Check each against its type.`);
  return (...args) => {
    if (args.some(holdsNonNumber)) throw fault();
    try {
      const result = run(...args);
      if (holdsNonNumber(result)) throw fault();
      return result;
    } catch (error) {
      throw error instanceof TypeError ? fault() : error;
    }
  };
}

export { curveFromZeroRates, flatCurve } from "./discountCurve";
export const discountFactor = checked("discountFactor", curves.discountFactor);
export const forwardRate = checked("forwardRate", curves.forwardRate);
export const zeroRate = checked("zeroRate", curves.zeroRate);
export const continuousRate = checked("continuousRate", curves.continuousRate);
export const curveFromParRates = checked("curveFromParRates", bootstrap.curveFromParRates);
export const spreadCurveFromCds = checked("spreadCurveFromCds", bootstrap.spreadCurveFromCds);
export const creditFromTerms = checked("creditFromTerms", terms.creditFromTerms);
