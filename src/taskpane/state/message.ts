import { failureFromError } from "../../compute/protocol";
import type { KeyFix } from "../../tables/doubts";
import { Fault } from "../../tables/faults";

/** A fix that knows its entry. One that does not goes to the job's list or to its market, by its key. */
export interface Fix extends KeyFix {
  readonly entry?: string;
  /** Stands on its button, under the value. */
  readonly remark?: string;
}

/** Something that the pane has to say. */
export interface Message {
  readonly intent: "error" | "warning" | "info" | "success";
  readonly text: string;
  /** Alternatives. Each becomes a button that sets its key. */
  readonly fixes?: readonly Fix[];
}

/** A fault in the form's terms: without advice that a button carries out. */
export function messageOf(error: unknown): Message {
  const intent = "error";
  if (!(error instanceof Fault)) return { intent, text: failureFromError(error).message };
  const { problem, fixes, place, advice } = error;
  return {
    intent,
    fixes,
    text: new Fault(problem, [], { place, advice: fixes.length > 0 ? undefined : advice }).message,
  };
}

const KEY_ADVICE = /^(?:, or add|Add|Set the key|Set) (.*)/;
/** Advice with a condition, or with another way out, tells what a button cannot. */
const SAYS_MORE = / if |, or (use|choose) /;

/** The text without its advice to type a key that a button sets. */
export function besideButtons(text: string, fixes: readonly KeyFix[]): string {
  const isAdvice = (part: string): boolean => {
    const named = KEY_ADVICE.exec(part)?.[1] ?? "";
    return !SAYS_MORE.test(part) && fixes.some(({ key }) => named.startsWith(`${key} `));
  };
  const sentences = text.replace(/\. (?=[A-Z])/g, ".\n").split("\n");
  return sentences
    .filter((sentence) => !isAdvice(sentence))
    .map((sentence) => sentence.replace(/, or add .*/, (clause) => (isAdvice(clause) ? "." : clause)))
    .join(" ");
}
