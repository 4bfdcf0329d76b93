import { InputError } from "../../../engine/errors";
import { KEYS, mergeParams } from "../../tables";
import { keysOfFix } from "../../tables/doubts";
import { fieldFor, labelOf, toTyped } from "../form/typed";
import { Market } from "../market/market";
import type { Session } from "../session";
import { SheetBuilder } from "../sheets/builder";
import { blockFormats } from "../sheets/formats";
import type { Receipt, SheetForm } from "../workbook/workbook";
import { areSame, isSameInput, tableDescribedBy, type Entries, type Snapshot } from "./entries";
import type { Fix } from "./message";
import { dateId, type ParamsRole } from "./roles";
import type { KeyChange } from "./sources";
import { Store } from "./store";
import type { Task, TaskContext } from "./task";

/** What every job does: it runs on a snapshot of its inputs, keeps its last result, and knows when that is out of date. */
export abstract class JobWork<Result> {
  readonly running: Task<Result>;
  readonly writing: Task<Receipt>;
  readonly isOutdated = new Store(false);
  /** The inputs as they were last seen, for the form to show. */
  readonly market: Store<Market>;
  /** The inputs of the last result. */
  private used?: Snapshot;
  private looks = 0;

  constructor(
    protected readonly session: Session,
    readonly job: ParamsRole,
    activity: string,
  ) {
    const { sources, workbook } = session;
    this.market = new Store(new Market(job, { entries: {}, tables: {} }));
    this.running = session.task(activity);
    this.writing = session.task();
    sources.subscribe(() => this.noteEdit());
    workbook.cells?.onChange(this.check);
    this.noteEdit();
  }

  protected abstract compute(market: Market, context: TaskContext): Promise<Result>;

  abstract write(form: SheetForm): void;

  readonly run = (): Promise<boolean> =>
    this.running.run(async (context) => {
      const { sources } = this.session;
      this.writing.reset();
      await Promise.all(sources.loading);
      const snapshot = await sources.snapshot(this.job);
      sources.remember();
      const result = await this.compute(new Market(this.job, snapshot), context);
      context.signal.throwIfAborted();
      this.used = snapshot;
      this.show(snapshot.tables, snapshot);
      void this.check();
      return result;
    });

  /** Looks for changed cells, cheaply enough to be called whenever the user comes back to the pane. */
  readonly check = (): Promise<void> => this.look(true).catch(() => undefined);

  /** Reads every cell again first, since figures beside live formulas must be of the cells that those read. */
  protected deliver(
    work: (result: Result, market: Market, context: TaskContext) => Promise<Receipt>,
  ): Promise<boolean> {
    return this.writing.run(async (context) => {
      await this.look(false);
      const { result } = this.running;
      if (result && !this.isOutdated.current()) return work(result, this.market.current(), context);
      throw new InputError("The inputs have changed since these figures were calculated. Calculate them again first.");
    });
  }

  /** The market as one block, for formulas, for the command line or for another day. */
  readonly writeParams = (): void =>
    void this.writing.run(async (context) => {
      const { sources, workbook } = this.session;
      const { grid } = await sources.required(this.job);
      const block = mergeParams([grid]);
      return workbook.write((taken) => {
        const sheet = new SheetBuilder(taken, "Params", "Curve and parameters", ["A copy of the pane's market."]);
        const name = sheet.newName("Params");
        sheet.add({ caption: name, grid: block, formats: blockFormats(block), name });
        return { ...sheet.finish(), downloadsAsCsv: true };
      }, context);
    });

  /** Sets the keys that a message offers. */
  readonly mend = (fix: Fix): void => {
    // The date is the market's, even where a curve asks for it, and a typed one takes the place of its cell.
    const isDate = fix.key === KEYS.valuationDate.name;
    const keys = keysOfFix(fix).map(({ key, value }) => ({ key, text: toTyped(fieldFor(key), value) }));
    const entryOf = (key: string): string =>
      isDate ? this.job : (fix.entry ?? tableDescribedBy(key, this.job) ?? this.job);
    const said = keys.map(({ key, text }) =>
      key === KEYS.ignoreColumns.name ? `Ignoring ${text}.` : `${labelOf(fieldFor(key))} is now ${text}.`,
    );
    const changes = keys.map(({ key, text }): KeyChange => [entryOf(key), { [key]: text }]);
    this.apply(changes, said.join(" "), isDate ? { [dateId(this.job)]: undefined } : {});
  };

  /** Sets keys for the user, who can undo that, and runs again if there was a run. `text` says what was done. */
  apply(changes: readonly KeyChange[], text: string, more: Entries = {}): void {
    const { sources } = this.session;
    const hasRun = this.running.current().status === "failed" || this.running.result !== undefined;
    sources.replace({ ...sources.withKeys(changes), ...more }, text, true);
    if (hasRun) void this.run();
  }

  private noteEdit(): void {
    const [before, entries] = [this.market.current().snapshot, this.session.sources.entriesOf(this.job)];
    if (!areSame(entries, before.entries)) {
      // The edit may have mended the fault.
      for (const task of [this.running, this.writing]) if (task.current().status !== "running") task.dismiss();
    }
    const tables = Object.entries(entries).flatMap(([id, { source } = {}]) => {
      if (typeof source === "object") return [[id, source] as const];
      return source !== undefined && source === before.entries[id]?.source ? [[id, before.tables[id]] as const] : [];
    });
    this.show(Object.fromEntries(tables), before);
    if (Object.keys(entries).some((id) => entries[id]?.source !== before.entries[id]?.source)) void this.check();
  }

  private async look(isGlance: boolean): Promise<void> {
    const look = ++this.looks;
    const snapshot = await this.session.sources.snapshot(this.job, { isGlance });
    if (look !== this.looks && isGlance) return;
    // A table that has not changed keeps its grid, and with it all that has been worked out from it.
    const known = this.market.current().snapshot.tables;
    const tables = Object.entries(snapshot.tables).map(([id, table]) => {
      const old = known[id];
      const isSame =
        table && old && !(table instanceof InputError || old instanceof InputError) && isSameInput(table, old);
      return [id, isSame ? { ...table, grid: old.grid } : table] as const;
    });
    this.show(Object.fromEntries(tables), snapshot);
  }

  /** `tables` were read from the sources that `of` has. Those whose field has changed since are left out. */
  private show(tables: Snapshot["tables"], of: Snapshot): void {
    const entries = this.session.sources.entriesOf(this.job);
    const isCurrent = (id: string): boolean =>
      entries[id]?.source === tables[id] || entries[id]?.source === of.entries[id]?.source;
    const current = Object.fromEntries(Object.entries(tables).filter(([id]) => entries[id]?.source && isCurrent(id)));
    this.market.set(new Market(this.job, { entries, tables: current, dateSystem: of.dateSystem }));
    const { used } = this;
    const differs = (id: string): boolean => {
      const [now, then] = [current[id], used?.tables[id]];
      if (now instanceof InputError || then instanceof InputError) return !(then instanceof InputError);
      return now !== undefined && !isSameInput(now, then);
    };
    this.isOutdated.set(used !== undefined && (!areSame(entries, used.entries) || Object.keys(current).some(differs)));
  }
}
