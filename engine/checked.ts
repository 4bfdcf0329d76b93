import { InputError } from "./errors";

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
export function checked<Args extends unknown[], Result>(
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
      throw error instanceof TypeError ? Object.assign(fault(), { cause: error }) : error;
    }
  };
}
