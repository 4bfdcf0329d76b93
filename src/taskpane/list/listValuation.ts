import { summarise, type TotalsRow } from "../../operations";
import type { Session } from "../session";
import { Basis } from "../state/basis";
import { Store } from "../state/store";
import type { Task } from "../state/task";
import { listSheet } from "../valuation/valuationSheets";
import { daysFromText, valueInputs, type Valued } from "../valuation/valued";
import type { Receipt, SheetForm } from "../workbook/workbook";

export interface ValuedList extends Valued {
  readonly totals: readonly TotalsRow[];
  /** As they were typed for this result. */
  readonly typedDays: string;
}

/** The work of Value a list. */
export class ListValuation {
  /** As typed. They are remembered when they are used. */
  readonly days: Store<string>;
  readonly basis: Basis<"bonds" | "scenarioParams">;
  readonly valuing: Task<ValuedList>;
  readonly writing: Task<Receipt>;

  constructor(private readonly session: Session) {
    this.days = new Store(session.memory.current().frequencies);
    this.basis = new Basis(session.sources, ["bonds", "scenarioParams"]);
    this.valuing = session.task("Valuing");
    this.writing = session.task();
  }

  readonly value = (): void =>
    void this.valuing.run(async (context) => {
      this.writing.reset();
      const typedDays = this.days.current();
      const days = daysFromText(typedDays);
      const { bonds, scenarioParams: params } = await this.basis.read(context.signal);
      this.session.memory.remember({ frequencies: typedDays });
      const valued = await valueInputs({ bonds, params, days }, context);
      return { ...valued, totals: summarise(valued.book), typedDays };
    });

  readonly write = (form: SheetForm): void =>
    void this.writing.run(async (context) => {
      const valued = this.valuing.result as ValuedList;
      const { bonds, scenarioParams: params } = await this.basis.confirm();
      return this.session.workbook.write(await listSheet({ ...valued, bonds, params }, context), context, form);
    });
}
