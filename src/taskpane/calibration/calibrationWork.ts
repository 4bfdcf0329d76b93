import type { Steps } from "../../operations";
import { CALIBRATED_SCENARIOS } from "../../tables/freq";
import { listWithDays, scenariosOf } from "../../tables/output/impliedTables";
import { ListValuation } from "../list/listValuation";
import type { Market } from "../market/market";
import type { Session } from "../session";
import { blockFormats, GENERAL } from "../sheets/formats";
import { isSameInput } from "../state/entries";
import { JobWork } from "../state/jobWork";
import { Store } from "../state/store";
import type { TaskContext } from "../state/task";
import type { SheetForm } from "../workbook/workbook";
import { calibrationSheet } from "./calibrationSheet";
import { inputsOf, reviseExclusions, runCalibration, type Run } from "./run";

/** The Calibrate job's state. Running again repeats only the fits whose inputs changed, as the pool keeps the others. */
export class CalibrationWork extends JobWork<Run> {
  /** The results so far, which stay in sight when a later step fails or is cancelled. */
  readonly steps = new Store<Partial<Steps>>({});
  /** The unquoted bond in view, and a bucket that the user looks at in place of that bond's. */
  readonly focus = new Store<{ readonly target: number; readonly bucket?: number }>({ target: 0 });
  private written?: { readonly of: Run; readonly paramsName: string };

  constructor(session: Session) {
    super(session, "params", "Calibrating");
  }

  protected async compute(market: Market, context: TaskContext): Promise<Run> {
    const [{ signal }, inputs] = [context, inputsOf(market)];
    this.steps.set({});
    const exclusions = await reviseExclusions(this.session.memory, inputs.quotes, inputs.params, signal);
    const record = { inputs, exclusions, time: new Date() };
    return runCalibration(record, context, (steps) => signal.aborted || this.steps.set(steps));
  }

  setExcluded(ids: readonly string[], areExcluded: boolean): void {
    const { memory } = this.session;
    const others = memory.current().excluded.filter((id) => !ids.includes(id));
    memory.remember({ excluded: areExcluded ? [...others, ...ids] : others });
  }

  write(form: SheetForm): void {
    void this.deliver(async (run, market, context) => {
      const fresh = { ...run, inputs: inputsOf(market) };
      const receipt = await this.session.workbook.write((taken) => calibrationSheet(taken, fresh), context, form);
      this.written = form === "formulas" ? { of: run, paramsName: receipt.plan.paramsName } : undefined;
      return receipt;
    });
  }

  /** Hands over each bond's days together with the params, because they hold only under those. False if they are stale. */
  async openAsList(): Promise<boolean> {
    const { sources } = this.session;
    await this.check();
    const run = this.running.result;
    const [given, list] = [run?.inputs.unquoted, run?.calibration?.lists.bonds];
    if (!run?.calibration || !given || !list || this.isOutdated.current()) return false;
    const unwritten = { label: "Calibrated params", grid: run.params, formats: blockFormats(run.params) };
    const name = this.written?.of === run ? this.written.paramsName : undefined;
    const onSheet = name && (await sources.read(name).catch(() => undefined));
    const params = onSheet && isSameInput(onSheet, unwritten) ? onSheet.label : unwritten;
    const { values } = run.calibration;
    // Without any days, the list takes its usual scenarios.
    const days = CALIBRATED_SCENARIOS.filter((_, i) =>
      values.some((row) => typeof scenariosOf(row)[i].days === "number"),
    );
    const grid = listWithDays(given.grid, list.reading(), values);
    const added = grid.length - given.grid.length;
    const formats = (row: number, column: number): string =>
      (column < (given.grid[row - added]?.length ?? 0) && given.formats?.(row - added, column)) || GENERAL;
    const bonds = { label: `${given.label}, as calibrated`, grid, formats };
    this.session.work(ListValuation).open("The calibration", { bonds, params, days });
    return true;
  }
}
