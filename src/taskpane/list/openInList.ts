import { Scenarios } from "../scenarios/scenarios";
import type { Session } from "../session";
import type { Source } from "../state/input";

export interface ListInputs {
  readonly bonds: Source;
  readonly params: Source;
  readonly days: readonly number[];
}

/** Values the bonds as a list under these params alone, since implied days hold under no others. */
export function openInList(session: Session, inputs: ListInputs): void {
  session.work(Scenarios).open(inputs);
}
