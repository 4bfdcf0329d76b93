import type { Session, View } from "../session";
import type { Task } from "../state/task";
import type { Receipt } from "../workbook/workbook";

export type ExampleName = "italy" | "market";

/** Puts an example's tables in the workbook, and opens the job that they are for. */
export class Examples {
  readonly opening: Task<Receipt | undefined>;

  constructor(private readonly session: Session) {
    this.opening = session.task();
  }

  open(name: ExampleName, goTo: (view: View) => void): void {
    void this.opening.run(async (context) => {
      const { OPENERS } = await import(/* webpackChunkName: "examples" */ "./openExample");
      const { view, receipt } = await OPENERS[name](this.session, context);
      // A warning would go unseen on a view that is left at once.
      if (receipt?.warnings?.length) return receipt;
      if (this.session.view.current() === "home") goTo(view);
      return undefined;
    });
  }
}
