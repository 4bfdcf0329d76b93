import { summarise, type TotalsRow } from "../../operations";
import type { Market } from "../market/market";
import { paramsOf } from "../market/marketParams";
import type { Session } from "../session";
import { without } from "../state/entries";
import type { Source } from "../state/input";
import { JobWork } from "../state/jobWork";
import { daysId, type Role } from "../state/roles";
import type { TaskContext } from "../state/task";
import type { Scenario } from "../../tables";
import { DAYS_FIELD, daysText } from "../form/typed";
import { listSheet } from "../valuation/valuationSheets";
import { daysOf, valueInputs, type ValuationInputs, type Valued } from "../valuation/valued";
import type { SheetForm } from "../workbook/workbook";
import { listOf, rowEntries } from "./rowValues";

export interface ValuedList extends Valued {
  readonly totals: readonly TotalsRow[];
  /** The entry for what is typed about each row of the table. */
  readonly rowEntries: readonly string[];
  /** As it stood at the run. */
  readonly market: Market;
}

export function inputsOf(market: Market, list: Role): ValuationInputs {
  const { bonds, keys } = listOf(market, list);
  return { bonds, days: daysOf(market), params: paramsOf(market, keys), curves: market.riskFreeTables() };
}

export async function valueList(market: Market, list: Role, context: TaskContext): Promise<ValuedList> {
  const valued = await valueInputs(inputsOf(market, list), context);
  return { ...valued, totals: summarise(valued.book), rowEntries: rowEntries(market), market };
}

interface ListInputs {
  readonly bonds: Source;
  readonly params: Source;
  readonly days: readonly Scenario[];
}

/** The work of Value a list. */
export class ListValuation extends JobWork<ValuedList> {
  constructor(session: Session) {
    super(session, "scenarioParams", "Valuing");
  }

  protected compute(market: Market, context: TaskContext): Promise<ValuedList> {
    return valueList(market, "bonds", context);
  }

  write(form: SheetForm): void {
    void this.deliver(async (valued, market, context) =>
      this.session.workbook.write(await listSheet({ ...valued, ...inputsOf(market, "bonds") }, context), context, form),
    );
  }

  /** Values these inputs in place of all that the form holds. `what` names them in the offer to undo that. */
  open(what: string, { bonds, params, days }: ListInputs): void {
    const { sources } = this.session;
    const change = {
      ...without(Object.keys(sources.entriesOf(this.job))),
      [this.job]: { source: params },
      bonds: { source: bonds },
      [daysId(this.job)]: { keys: { [DAYS_FIELD.name]: daysText(days) } },
    };
    sources.replace(change, `${what} took the place of your list, market and days.`);
    void this.run();
  }
}
