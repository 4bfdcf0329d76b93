import type { KeyFix } from "../../tables/doubts";

/** Something that the pane has to say. */
export interface Message {
  readonly intent: "error" | "warning" | "info" | "success";
  readonly text: string;
  /** Alternatives. Each becomes a button that sets its key. */
  readonly fixes?: readonly KeyFix[];
}

/** Each text once, in the order of its first appearance. */
export function distinct<Item extends Message>(messages: readonly Item[]): Item[] {
  const seen = new Set<string>();
  return messages.filter(({ text }) => !seen.has(text) && seen.add(text));
}
