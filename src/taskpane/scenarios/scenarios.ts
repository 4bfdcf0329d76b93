import { openInList, type ListInputs } from "../list/openInList";
import type { Session } from "../session";

export class Scenarios {
  constructor(private readonly session: Session) {}

  open(inputs: ListInputs): void {
    openInList(this.session, inputs);
  }
}
