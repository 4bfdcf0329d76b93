import type { KeyFix } from "../../tables/doubts";

/** Something that the pane has to say. */
export interface Message {
  readonly intent: "error" | "warning" | "info" | "success";
  readonly text: string;
  /** Alternatives. Each becomes a button that sets its key. */
  readonly fixes?: readonly KeyFix[];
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

/** Each text once, in the order of its first appearance. */
export function distinct<Item extends Message>(messages: readonly Item[]): Item[] {
  const seen = new Set<string>();
  return messages.filter(({ text }) => !seen.has(text) && seen.add(text));
}
