import { InputError } from "../../../engine/errors";
import { summarise, type MonthChange, type TotalsRow } from "../../operations";
import { changeSince } from "../../operations/monthEnd/explain";
import { passOf } from "../../operations/monthEnd/furtherJobs";
import { buildReport } from "../../operations/monthEnd/report";
import type { Grid } from "../../tables/cells";
import { checkFileSize } from "../../tables/limits";
import type { EarlierMonth } from "../../tables/report/storedInputs";
import { runFileJob } from "../files/files";
import type { Session } from "../session";
import { blockFormats } from "../sheets/formats";
import { Basis } from "../state/basis";
import type { Input } from "../state/input";
import { Store } from "../state/store";
import type { Task } from "../state/task";
import { daysFromText, valuationDateOf, valueInputs, type Valued, type ValuationInputs } from "../valuation/valued";
import { assumptionNotes } from "../valuation/valuationSheets";
import type { Receipt } from "../workbook/workbook";
import { monthSheet } from "./monthSheet";

/** Last month's inputs. They are only ever read. */
export interface Earlier {
  /** The report's name, or where the inputs came from. */
  readonly label: string;
  readonly bonds: Input;
  readonly params: Input;
  readonly month: EarlierMonth;
}

export interface ClosedMonth extends Valued {
  readonly totals: readonly TotalsRow[];
  readonly earlier?: Earlier;
  readonly change?: MonthChange;
  /** What had been chosen outside the sources, to be compared by identity. */
  readonly choices: readonly unknown[];
}

/** The work of Close the month. */
export class MonthEnd {
  /** Last month, where it came from a report or from the list's valuation. It then goes before the earlier ranges. */
  readonly taken = new Store<Earlier | undefined>(undefined);
  readonly earlierDays: Store<string>;
  readonly days: Store<string>;
  /** The days whose change is shown, by their place. */
  readonly scenario = new Store(0);
  readonly basis: Basis<"monthBonds" | "monthParams", "earlierBonds" | "earlierParams">;
  readonly opening: Task<void>;
  readonly closing: Task<ClosedMonth>;
  readonly writing: Task<Receipt>;

  constructor(private readonly session: Session) {
    const { frequencies } = session.memory.current();
    this.earlierDays = new Store(frequencies);
    this.days = new Store(frequencies);
    this.basis = new Basis(session.sources, ["monthBonds", "monthParams"], ["earlierBonds", "earlierParams"]);
    this.opening = session.task();
    this.closing = session.task("Closing the month");
    this.writing = session.task("Writing");
  }

  private choices(): unknown[] {
    return [this.taken, this.earlierDays, this.days].map((store) => store.current());
  }

  readonly openReport = (file: File): void =>
    void this.opening.run(async ({ signal }) => {
      checkFileSize(file.size, `${file.name} is`);
      this.take(file.name, await runFileJob("earlierMonth", file, signal));
    });

  /** From a copy of the values, so that last month stays as it was when its cells are overwritten with this month's. */
  takeValuation({ bonds, params, days }: ValuationInputs): void {
    this.opening.reset();
    this.take(`The valuation of ${bonds.label}`, { bonds: bonds.grid, params: params.grid, freq: [days] });
  }

  /** This month starts as a copy of the last, where the user has chosen nothing else. */
  private take(label: string, month: EarlierMonth): void {
    const { sources } = this.session;
    const before = this.taken.current();
    const bonds = { label: "Last month's list", grid: month.bonds };
    const params = { label: "Last month's params", grid: month.params, formats: blockFormats(month.params) };
    const { monthBonds, monthParams } = sources.current();
    sources.choose({
      earlierBonds: undefined,
      earlierParams: undefined,
      ...((monthBonds === undefined || monthBonds === before?.bonds) && { monthBonds: bonds }),
      ...((monthParams === undefined || monthParams === before?.params) && { monthParams: params }),
    });
    if (month.freq.length === 1) this.days.set(month.freq[0].join(", "));
    this.taken.set({ label, bonds, params, month });
  }

  readonly close = (): void =>
    void this.closing.run(async (context) => {
      this.writing.reset();
      this.scenario.set(0);
      const [choices, days] = [this.choices(), daysFromText(this.days.current())];
      const inputs = await this.basis.read(context.signal);
      const earlier = this.taken.current() ?? this.earlierFrom(inputs.earlierBonds, inputs.earlierParams);
      const month = { bonds: inputs.monthBonds, params: inputs.monthParams, days };
      const valued = await valueInputs(month, passOf(context, 0, earlier ? 0.4 : 1));
      const change = earlier && (await changeSince(earlier.month, valued.book, passOf(context, 0.4, 1)));
      return { ...valued, totals: summarise(valued.book), earlier, change, choices };
    });

  private earlierFrom(bonds: Input | undefined, params: Input | undefined): Earlier | undefined {
    if (!bonds && !params) return undefined;
    if (!bonds || !params)
      throw new InputError("Last month needs both its list and its params. Give both, or neither.");
    const freq = [daysFromText(this.earlierDays.current())];
    return {
      label: `${bonds.label} with ${params.label}`,
      bonds,
      params,
      month: { bonds: bonds.grid, params: params.grid, freq },
    };
  }

  /** A file of its own, named by its date, since `verify` reads a report whole and nothing may overwrite an earlier one. */
  readonly writeReport = (): void =>
    void this.writing.run(async (context) => {
      const { bonds, params, days, earlier, book } = this.closing.result as ClosedMonth;
      await this.basis.confirm();
      const sources: Grid = [
        ["List", bonds.label],
        ["Market data", params.label],
        ...assumptionNotes(params).map((note) => ["Assumptions", note]),
        ...(earlier ? [["Earlier month", earlier.label]] : []),
      ];
      const inputs = { bonds: bonds.grid, params: params.grid, freq: [days], earlier: earlier?.month, sources };
      const { workbook } = await buildReport(inputs, context);
      const bytes = await runFileJob("report", workbook, context.signal);
      const receipt = await this.session.workbook.saveFile(`liquidity-report-${valuationDateOf(book)}.xlsx`, bytes);
      return { ...receipt, message: `${receipt.message} Keep it as it is: next month starts from it.` };
    });

  readonly writeSheet = (): void =>
    void this.writing.run(async (context) => {
      const closed = this.closing.result as ClosedMonth;
      await this.basis.confirm();
      return this.session.workbook.write(await monthSheet(closed, this.scenario.current(), context), context);
    });
}
