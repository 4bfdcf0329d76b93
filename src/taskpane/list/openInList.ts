import type { Session } from "../session";
import type { Source } from "../state/input";
import { ListValuation } from "./listValuation";

export interface ListInputs {
  readonly bonds: Source;
  readonly params: Source;
  readonly days: readonly number[];
}

/** Values the bonds as a list under these params alone, since implied days hold under no others. */
export function openInList(session: Session, { bonds, params, days }: ListInputs): void {
  const list = session.work(ListValuation);
  session.sources.replaceParams("scenarioParams", params);
  session.sources.choose({ bonds });
  list.days.set(days.join(", "));
  list.value();
}
