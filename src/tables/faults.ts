import { InputError } from "../../engine/errors";
import type { KeyFix } from "./doubts";

/** A fault that one key of params would mend. Its fixes are alternatives. */
export class MendableError extends InputError {
  constructor(
    message: string,
    readonly fixes: readonly KeyFix[],
  ) {
    super(message);
  }
}

export function fixesOf(error: unknown): readonly KeyFix[] {
  return error instanceof MendableError ? error.fixes : [];
}

/** The same fault, with its fixes, under a message that starts with `prefix`. */
export function withPrefix(prefix: string, error: InputError): InputError {
  const message = prefix + error.message;
  return error instanceof MendableError ? new MendableError(message, error.fixes) : new InputError(message);
}

/** Runs `read`, and starts the message of any input fault with `place`, such as `Row 7, Maturity`. */
export function readAt<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? withPrefix(`${place}: `, error) : error;
  }
}

/** The result of `read`, or its input fault. */
export function attempt<T>(read: () => T): T | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Calls `read` when first asked, and from then on repeats its result or its input fault. */
export function once<T>(read: () => T): () => T {
  let outcome: { value: T | InputError } | undefined;
  return () => {
    outcome ??= { value: attempt(read) };
    if (outcome.value instanceof InputError) throw outcome.value;
    return outcome.value;
  };
}
