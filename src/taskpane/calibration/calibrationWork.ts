import type { Steps } from "../../operations";
import type { UnquotedRow } from "../../tables/output/impliedTables";
import { openInList } from "../list/openInList";
import type { Session } from "../session";
import { blockFormats } from "../sheets/formats";
import { Basis } from "../state/basis";
import { isSameInput } from "../state/input";
import { Store } from "../state/store";
import type { Task } from "../state/task";
import type { Receipt, SheetForm } from "../workbook/workbook";
import { calibrationSheet } from "./calibrationSheet";
import { reviseExclusions } from "./exclusions";
import { OPTIONAL_ROLES, runCalibration, type Run } from "./run";

/** The Calibrate job's state. Running again repeats only the fits whose inputs changed, as the pool keeps the others. */
export class CalibrationWork {
  readonly basis: Basis<"params", (typeof OPTIONAL_ROLES)[number]>;
  readonly running: Task<Run>;
  readonly writing: Task<Receipt>;
  /** The results so far, which stay in sight when a later step fails or is cancelled. */
  readonly steps = new Store<Partial<Steps>>({});
  /** The unquoted bond in view, and a bucket that the user looks at in place of that bond's. */
  readonly focus = new Store<{ readonly target: number; readonly bucket?: number }>({ target: 0 });
  private written?: { readonly of: Run; readonly paramsName: string };

  constructor(private readonly session: Session) {
    this.basis = new Basis(session.sources, ["params"], OPTIONAL_ROLES);
    this.running = session.task("Calibrating");
    this.writing = session.task();
  }

  readonly calibrate = (): void =>
    void this.running.run(async (context) => {
      const { memory } = this.session;
      const { signal } = context;
      this.writing.reset();
      this.steps.set({});
      const inputs = await this.basis.read(signal);
      const exclusions = await reviseExclusions(memory, inputs.quotes, inputs.params, signal);
      const basis = { inputs, exclusions, time: new Date() };
      return runCalibration(basis, context, (steps) => signal.aborted || this.steps.set(steps));
    });

  setExcluded(ids: readonly string[], areExcluded: boolean): void {
    const { memory } = this.session;
    const others = memory.current().excluded.filter((id) => !ids.includes(id));
    memory.remember({ excluded: areExcluded ? [...others, ...ids] : others });
  }

  readonly write = (form: SheetForm): void => {
    const run = this.running.result;
    if (!run) return;
    void this.writing.run(async (context) => {
      const { workbook } = this.session;
      const inputs = await this.basis.confirm();
      const receipt = await workbook.write((taken) => calibrationSheet(taken, { ...run, inputs }), context, form);
      this.written = form === "formulas" ? { of: run, paramsName: receipt.plan.paramsName } : undefined;
      return receipt;
    });
  };

  /** Hands over the bond's days together with the params, because they hold only under those. False if they are stale. */
  async openAsList({ typical, scenarios }: UnquotedRow): Promise<boolean> {
    const { sources } = this.session;
    await this.basis.check();
    const [run, bonds] = [this.running.result, sources.current().unquoted];
    if (!run || !bonds || this.basis.current()) return false;
    const unwritten = { label: "Calibrated params", grid: run.params, formats: blockFormats(run.params) };
    const name = this.written?.of === run ? this.written.paramsName : undefined;
    const onSheet = name && (await sources.read(name).catch(() => undefined));
    const days = [typical, ...scenarios].flatMap(({ days }) => (typeof days === "number" ? days : []));
    const params = onSheet && isSameInput(onSheet, unwritten) ? onSheet.label : unwritten;
    openInList(this.session, { bonds, params, days: [...new Set(days)].sort((a, b) => a - b) });
    return true;
  }
}
