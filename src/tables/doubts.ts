/** One key of params with the value that would mend a fault or settle a doubt. The pane offers it as a button. */
export interface KeyFix {
  readonly key: string;
  readonly value: string;
}

/** Something that stands against a figure without preventing it. It makes the row's Status `Check`. */
export interface Doubt {
  /** A whole sentence, the same for all rows that share the doubt, so that a summary can count them. */
  readonly cause: string;
  /** A further sentence with this row's own figures. */
  readonly detail?: string;
  /** Alternatives, of which the user picks one. */
  readonly fixes?: readonly KeyFix[];
}

export const STATUS_OK = "OK";
const CHECK_PREFIX = "Check: ";

/** The Status of a row whose figures are given. */
export function statusOf(doubts: readonly Doubt[]): string {
  if (doubts.length === 0) return STATUS_OK;
  return CHECK_PREFIX + doubts.map(({ cause, detail }) => (detail ? `${cause} ${detail}` : cause)).join(" ");
}
