import { yearsToMaturity } from "../../../engine/calibration/quotes";
import { InputError } from "../../../engine/errors";
import { buildInSlices } from "../../compute/timeSlices";
import { report, type OperationContext } from "../../operations";
import { runStage } from "../../operations/calibration/stages";
import { parseFrequency, readBonds, readParams, type ValidRow } from "../../tables";
import type { Cell } from "../../tables/cells";
import { STATUS_OK } from "../../tables/doubts";
import { REPORT_HEADINGS } from "../../tables/output/reportTable";
import { failureCell } from "../../tables/output/results";
import { caseRow } from "../../tables/output/scenarioTables";
import type { Session } from "../session";
import { isSameInput, type Input, type Source } from "../state/input";
import type { Chosen } from "../state/sources";
import type { Receipt } from "../workbook/workbook";
import { Store } from "../state/store";
import { Task } from "../state/task";
import { scenarioGrids, scenarioSheet } from "./scenarioSheet";

export interface ScenarioInputs {
  readonly bonds: Input;
  readonly params: Input;
  readonly days: readonly number[];
}

type Tables = Omit<ScenarioInputs, "days">;

/** One row of LIQREPORT. A row that failed, or missed its target, has a fault and no figures. */
export type Figures = { readonly days: number } & (
  | { readonly spreadBp: number; readonly errorBp: number; readonly price: number; readonly liquidPrice: number }
  | { readonly fault: string }
);

export interface ValuedBond {
  readonly id: string;
  /** These two are left out where the row cannot be read. */
  readonly row?: ValidRow;
  readonly years?: number;
  readonly figures: readonly Figures[];
}

export interface ScenarioResult extends ScenarioInputs {
  readonly chosen: Chosen;
  readonly valued: readonly ValuedBond[];
}

/** With a semicolon in the text, a comma is a decimal mark. */
export function daysFromText(text: string): number[] {
  const parts = text.split(text.includes(";") ? ";" : ",").filter((part) => part.trim());
  if (parts.length === 0) throw new InputError("Give at least one frequency, such as 14.");
  return [...new Set(parts.map((part) => parseFrequency(part.trim())))];
}

/** The Scenarios view's work. */
export class Scenarios {
  /** As typed. It is remembered when it is used. */
  readonly frequencies: Store<string>;
  readonly valuing: Task<ScenarioResult>;
  /** A row for each frequency: the days, and the spreads of the four cases. */
  readonly cases: Task<readonly (readonly Cell[])[]>;
  readonly writing: Task<Receipt>;
  /** The bond whose cases are shown. */
  readonly focus = new Store(0);
  /** Whether the cells were found to have changed since the figures. */
  readonly isStale = new Store(false);

  constructor(private readonly session: Session) {
    const { memory, pool } = session;
    this.frequencies = new Store(memory.current().frequencies);
    this.valuing = new Task(pool);
    this.cases = new Task(pool);
    this.writing = new Task(pool);
  }

  /** Then shows the cases of the bond with that ID, or of the first. */
  readonly calculate = (id?: string): void =>
    void this.valuing
      .run(async (context) => {
        const { sources, memory } = this.session;
        this.cases.reset();
        this.writing.reset();
        this.isStale.set(false);
        const frequencies = this.frequencies.current();
        const [chosen, days] = [sources.current(), daysFromText(frequencies)];
        memory.remember({ frequencies });
        const inputs = { ...(await this.readInputs()), days };
        return { ...inputs, chosen, valued: await valueBonds(inputs, context) };
      })
      .then(() => {
        const valued = this.valuing.result?.valued ?? [];
        const wanted = valued.findIndex((bond) => bond.id === id && isValued(bond));
        const first = wanted >= 0 ? wanted : valued.findIndex(isValued);
        if (first >= 0) this.showCases(first);
      });

  readonly checkCells = async (): Promise<void> => {
    const { result } = this.valuing;
    // Cells cannot be read while one is being edited. Inserting and calculating report that.
    const inputs = result && (await this.readInputs().catch(() => undefined));
    if (inputs && result === this.valuing.result) this.isStale.set(!areSame(inputs, result));
  };

  private async readInputs(): Promise<Tables> {
    const { sources } = this.session;
    return { bonds: await sources.required("bonds"), params: await sources.required("scenarioParams") };
  }

  /** Values these bonds under these params alone, since implied days hold under no others. */
  open({ bonds, params, days }: { bonds: Source; params: Source; days: readonly number[] }): void {
    this.session.sources.replaceParams("scenarioParams", params);
    this.session.sources.choose({ bonds });
    this.frequencies.set(days.join(", "));
    this.calculate();
  }

  /** Four more valuations for each frequency, so they are made for one bond at a time. */
  readonly showCases = (index: number): void => {
    const { result } = this.valuing;
    const row = result?.valued[index].row;
    if (!result || !row) return;
    this.focus.set(index);
    void this.cases.run(async (context) => {
      const params = readParams(result.params.grid);
      const [terms, shared] = [params.valuationTerms(), params.model(row.issuer)];
      const jobs = result.days.map((probingDays) => ({
        kind: "cases" as const,
        input: { bond: row.bond, terms, probingDays },
        shared,
      }));
      return (await runStage("Four cases", jobs, context)).map((outcome, i) => {
        const subject = { ...row, probingDays: result.days[i] };
        return caseRow({ subject, ...("value" in outcome ? outcome : { fault: failureCell(outcome.failure) }) }).slice(
          1,
        );
      });
    });
  };

  readonly insert = (): void =>
    void this.writing.run(async (context) => {
      const { workbook } = this.session;
      const { result } = this.valuing;
      const tables = await this.readInputs();
      if (!result || !areSame(tables, result)) {
        throw new InputError("The inputs have changed since these figures. Calculate again first.");
      }
      const inputs = { ...tables, days: result.days };
      const grids = await scenarioGrids(inputs, context);
      return workbook.write((taken) => scenarioSheet(taken, inputs, grids), context);
    });
}

const areSame = (a: Tables, b: Tables): boolean => isSameInput(a.bonds, b.bonds) && isSameInput(a.params, b.params);

export const isValued = ({ figures }: ValuedBond): boolean => figures.some((figure) => "spreadBp" in figure);

export async function valueBonds(inputs: ScenarioInputs, context: OperationContext): Promise<ValuedBond[]> {
  const { bonds, days } = inputs;
  const table = await report([bonds.grid, inputs.params.grid, [days]], context);
  const params = readParams(inputs.params.grid);
  const list = readBonds(bonds.grid, params);
  const rows = await buildInSlices(list.length, (index) => list.row(index), context.signal);
  const filled = rows.filter((row) => row.kind !== "blank");
  if (filled.length === 0) throw new InputError("Bonds: the range holds no bond. Choose the list with its headings.");
  return filled.map((row, bond) => ({
    id: String(row.id),
    ...(row.kind === "bond" && { row, years: yearsToMaturity(row.bond, params.valuationTerms()) }),
    figures: days.map((probingDays, i) => figuresOf(table[1 + bond * days.length + i], probingDays)),
  }));
}

function figuresOf(cells: readonly Cell[], days: number): Figures {
  const under = (heading: (typeof REPORT_HEADINGS)[number]): Cell => cells[REPORT_HEADINGS.indexOf(heading)];
  if (under("Status") !== STATUS_OK) return { days, fault: String(under("Status")) };
  return {
    days,
    spreadBp: Number(under("Spread bp")),
    errorBp: Number(under("Standard error bp")),
    price: Number(under("Illiquid price")),
    liquidPrice: Number(under("Liquid price")),
  };
}
