import { InputError } from "../../../engine/errors";
import { failureFromError } from "../../compute/protocol";
import type { KeyFix } from "../../tables/doubts";
import { asFault, attempt, Fault } from "../../tables/faults";

/** A fix that knows its entry. One that does not goes to the entry that holds its key. */
export interface Fix extends KeyFix {
  readonly entry?: string;
  /** Stands on its button, after the value. */
  readonly remark?: string;
}

/** Something that the pane has to say. */
export interface Message {
  readonly intent: "error" | "warning" | "info" | "success";
  readonly text: string;
  /** Alternatives. Each becomes a button that sets its key. */
  readonly fixes?: readonly Fix[];
  readonly button?: readonly [label: string, onClick: () => void] | false;
}

/** A fault in the form's terms: without advice that a button carries out. */
export function messageOf(error: unknown): Message {
  if (!(error instanceof Fault)) return { intent: "error", text: failureFromError(error).message };
  return { intent: "error", fixes: error.fixes, text: error.fixes.length > 0 ? error.withoutAdvice : error.message };
}

export function faultIn(read: () => unknown): Fault | undefined {
  const value = attempt(read);
  return value instanceof InputError ? asFault(value) : undefined;
}
