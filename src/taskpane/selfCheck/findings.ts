import { failureFromError } from "../../compute/protocol";

/** The checks, in the order in which they are made. */
export const CHECKS = {
  workers: "Background workers",
  simd: "WebAssembly SIMD",
  figures: "Known figures",
  sheet: "A new sheet",
  text: "Text kept as text",
  formats: "Number formats",
  chart: "The chart",
  namespace: "Function names",
  formulas: "Figures in cells",
  spill: "Spilling",
  blanks: "Blank cells",
  errorInSpill: "An error inside a spill",
  errorCells: "Error cells",
  dates: "Dates",
  metadata: "This release's functions",
  recalculation: "Recalculation",
} as const;

export type Check = keyof typeof CHECKS;

export interface Verdict {
  /** With a `caution` the add-in works, if the user takes the care that `detail` describes. */
  readonly status: "passed" | "caution" | "failed" | "skipped";
  /** What was seen and, for a fault, what to do. */
  readonly detail: string;
}

export interface Finding extends Verdict {
  readonly title: string;
}

export const STATUS_WORDS: Readonly<Record<Verdict["status"], string>> = {
  passed: "Passed",
  caution: "Take care",
  failed: "Failed",
  skipped: "Not checked",
};

export const passed = (detail: string): Verdict => ({ status: "passed", detail });
export const caution = (detail: string): Verdict => ({ status: "caution", detail });
export const failed = (detail: string): Verdict => ({ status: "failed", detail });

/** The verdicts of one run. A check that rests on a failed one is not made, so that each fault is named once. */
export class Findings {
  private readonly verdicts = new Map<Check, Verdict>();

  constructor(
    private readonly signal: AbortSignal,
    private readonly onCheck: (title: string, fraction: number) => void,
  ) {}

  /** An exception fails the check, unless the run was cancelled. */
  async make(check: Check, needs: readonly Check[], judge: () => Verdict | Promise<Verdict>): Promise<void> {
    this.signal.throwIfAborted();
    const obstacle = needs.find((need) => this.verdicts.get(need)?.status !== "passed");
    if (obstacle) {
      const cause = this.verdicts.get(obstacle);
      const detail = cause?.status === "skipped" ? cause.detail : `"${CHECKS[obstacle]}" must pass first.`;
      this.verdicts.set(check, { status: "skipped", detail });
      return;
    }
    this.onCheck(CHECKS[check], this.verdicts.size / Object.keys(CHECKS).length);
    try {
      this.verdicts.set(check, await judge());
    } catch (error) {
      this.signal.throwIfAborted();
      this.verdicts.set(check, failed(failureFromError(error).message));
    }
  }

  /** Every check, with `reason` for those that were never reached. */
  list(reason: string): Finding[] {
    return (Object.keys(CHECKS) as Check[]).map((check) => ({
      title: CHECKS[check],
      ...(this.verdicts.get(check) ?? { status: "skipped", detail: reason }),
    }));
  }
}
