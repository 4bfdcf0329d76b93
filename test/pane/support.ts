import { InputError } from "../../engine/errors";
import { ListValuation } from "../../src/taskpane/list/listValuation";
import { MonthEnd } from "../../src/taskpane/month/monthEnd";
import { Pricing } from "../../src/taskpane/price/pricing";
import { Session } from "../../src/taskpane/session";
import type { JobWork } from "../../src/taskpane/state/jobWork";
import type { Message } from "../../src/taskpane/state/message";
import type { Cells, Workbook } from "../../src/taskpane/workbook/workbook";
import type { Grid } from "../../src/tables/cells";
import { gridFromText } from "../../src/tables/files";
import { threadPools } from "../support/threadPools";

const pool = threadPools()(1);

/** A flat continuous rate, so that prices can be worked out by hand. */
export const flatCurve = (percent: number) => `Tenor,Zero rate %\n1Y,${percent}\n30Y,${percent}`;

/** The pane's state without its views, over a workbook of named ranges. */
export class PaneState {
  readonly ranges: Record<string, Grid> = {};
  readonly session: Session;

  constructor(public settings?: unknown) {
    const cells = {
      dateSystem: async () => 1900,
      onChange: () => () => undefined,
      read: async (name: string) => {
        if (!this.ranges[name]) throw new InputError(`${name} is not in the workbook.`);
        return { label: name, reference: name, address: name, grid: this.ranges[name] };
      },
    } as unknown as Cells;
    const save = async (saved: object) => void (this.settings = JSON.parse(JSON.stringify(saved)));
    this.session = new Session({ cells, settings: { load: () => settings, save } } as Workbook, pool);
  }

  get sources() {
    return this.session.sources;
  }

  get price() {
    return this.session.work(Pricing);
  }

  get list() {
    return this.session.work(ListValuation);
  }

  get month() {
    return this.session.work(MonthEnd);
  }

  type(entry: string, values: Record<string, string>): this {
    for (const [name, text] of Object.entries(values)) this.sources.setKey(entry, name, text);
    return this;
  }

  paste(entry: string, text: string, label = `Pasted ${entry}`): this {
    const input = { label, grid: gridFromText(text) };
    this.sources.choose(entry, input, input);
    return this;
  }

  /** Puts the table in the workbook under that name, and chooses it. */
  select(entry: string, name: string, text: string): this {
    this.ranges[name] = gridFromText(text);
    this.sources.choose(entry, name, { label: name, grid: this.ranges[name] });
    return this;
  }

  undo(): void {
    this.sources.undo(this.sources.undos.current().at(-1)!);
  }
}

export async function resultOf<Result>(work: JobWork<Result>): Promise<Result> {
  await work.run();
  const state = work.running.current();
  if (state.status !== "done") throw new Error(JSON.stringify(state));
  return state.result;
}

export async function faultOf(work: JobWork<unknown>): Promise<Message | undefined> {
  await work.run();
  const state = work.running.current();
  return state.status === "failed" ? state.message : undefined;
}
