import type { Session } from "../session";
import { Store } from "../state/store";
import type { Task, TaskContext } from "../state/task";
import { bugReport } from "./bugReport";
import { checkEngine } from "./engineChecks";
import { Findings, type Finding } from "./findings";
import { ScratchSheet } from "./scratchSheet";
import { checkSheet } from "./sheetChecks";
import { pause, TimeLimits } from "./timeLimits";

const REMOVAL_WAIT_MS = 5000;

export interface CheckResult {
  readonly findings: readonly Finding[];
  readonly report: string;
}

/** "Check this Excel". */
export class SelfCheck {
  readonly checking: Task<CheckResult>;
  /** The name of a scratch sheet that Excel has not yet let go. */
  readonly leftBehind = new Store<string | undefined>(undefined);

  constructor(private readonly session: Session) {
    this.checking = session.task("Checking");
  }

  readonly run = (): void => void this.checking.run((task) => this.check(task));

  private async check(task: TaskContext): Promise<CheckResult> {
    const { workbook } = this.session;
    const limits = new TimeLimits(task.signal);
    const findings = new Findings(task.signal, (stage, fraction) => task.onFitProgress({ stage, fraction }));
    const figures = await checkEngine(findings, limits, task.pool);
    if (workbook.cells) {
      const scratch = new ScratchSheet(workbook);
      try {
        await checkSheet(scratch, { findings, limits, task, figures });
      } finally {
        await this.remove(scratch);
      }
    }
    const list = findings.list("Open this pane in Excel to check the rest.");
    return { findings: list, report: bugReport(list, Boolean(workbook.cells)) };
  }

  /** Waits a few seconds. After that the removal goes on by itself, and the view says so. */
  private async remove(scratch: ScratchSheet): Promise<void> {
    const removal = scratch.remove();
    if (await Promise.race([removal, pause(REMOVAL_WAIT_MS)])) return;
    this.leftBehind.set(scratch.name);
    void removal.then((isGone) => isGone && this.leftBehind.set(undefined));
  }
}
