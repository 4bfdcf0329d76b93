/** One key of params with the value that would mend a fault or settle a doubt. The pane offers it as a button. */
export interface KeyFix {
  readonly key: string;
  readonly value: string;
  /** Other keys without which it does not mend. */
  readonly alongWith?: readonly KeyFix[];
}

export const keysOfFix = (fix: KeyFix): KeyFix[] => [...(fix.alongWith ?? []), fix];

/** Something that stands against a figure without preventing it. It makes the row's Status `Check`. */
export interface Doubt {
  /** A whole sentence, the same for all rows that share the doubt, so that a summary can count them. */
  readonly cause: string;
  /** How to mend it in cells and params. A front that offers `fixes` as buttons can leave it out. */
  readonly advice?: string;
  /** The field or key that it is about. */
  readonly field?: string;
  /** A further sentence with this row's own figures. */
  readonly detail?: string;
  /** Alternatives, of which the user picks one. */
  readonly fixes?: readonly KeyFix[];
}

/** For a front that has no buttons. */
export const withItsAdvice = ({ cause, advice }: Doubt): string => (advice ? `${cause} ${advice}` : cause);

export const STATUS_OK = "OK";

/** What the valuer has decided about a holding. */
export interface Decision {
  readonly manualPrice?: number;
  readonly acceptedBecause?: string;
}

/** The Status of a row whose figures are given. */
export function statusOf(doubts: readonly Doubt[], { manualPrice, acceptedBecause }: Decision = {}): string {
  const said = doubts.flatMap(({ cause, advice, detail }) => [cause, advice, detail].filter(Boolean)).join(" ");
  const reason = acceptedBecause && (/[.!?]$/.test(acceptedBecause) ? acceptedBecause : `${acceptedBecause}.`);
  const despite = said && ` Doubts: ${said}`;
  if (manualPrice !== undefined) return `Manual: ${reason ?? "The list gives its price, and no reason."}${despite}`;
  if (!said) return STATUS_OK;
  return reason ? `Accepted: ${reason}${despite}` : `Check: ${said}`;
}
