import { InputError } from "../../../engine/errors";
import { failureFromError } from "../../compute/protocol";

/** The checks, in the order in which they are made. The first three need no Excel. */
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

/** With a `caution` the add-in works, if the user takes the care that the detail describes. */
export const STATUS_WORDS = { passed: "Passed", caution: "Take care", failed: "Failed", skipped: "Not checked" };

export interface Verdict {
  readonly status: keyof typeof STATUS_WORDS;
  /** What was seen and, for a fault, what to do. */
  readonly detail: string;
}

export interface Finding extends Verdict {
  readonly title: string;
}

export const passed = (detail = ""): Verdict => ({ status: "passed", detail });
export const caution = (detail: string): Verdict => ({ status: "caution", detail });
export const failed = (detail: string): Verdict => ({ status: "failed", detail });

const CHECK_MS = 20_000;
const RUN_MS = 50_000;
const SILENT = "No answer came in time. Close any dialog in Excel, let other calculations finish, and check again.";

/** The verdicts of one run. A check that rests on a failed one is not made, so that each fault is named once. */
export class Findings {
  private readonly verdicts = new Map<Check, Verdict>();
  private readonly end = performance.now() + RUN_MS;

  constructor(
    private readonly signal: AbortSignal,
    private readonly onCheck: (title: string, fraction: number) => void,
  ) {}

  /** An exception fails the check, and so does silence, since a broken host may never answer. */
  async make(
    check: Check,
    needs: readonly Check[],
    judge: (signal: AbortSignal) => Verdict | Promise<Verdict>,
    ifSilent = SILENT,
  ): Promise<void> {
    const { signal, verdicts } = this;
    signal.throwIfAborted();
    const obstacle = needs.find((need) => verdicts.get(need)?.status !== "passed");
    if (obstacle) {
      const cause = verdicts.get(obstacle);
      const detail = cause?.status === "skipped" ? cause.detail : `"${CHECKS[obstacle]}" must pass first.`;
      return void verdicts.set(check, { status: "skipped", detail });
    }
    this.onCheck(CHECKS[check], verdicts.size / Object.keys(CHECKS).length);
    const step = new AbortController();
    const stop = (): void => step.abort(new InputError(ifSilent));
    const timer = setTimeout(stop, Math.min(CHECK_MS, this.end - performance.now()));
    signal.addEventListener("abort", stop);
    const verdict = await new Promise<Verdict>((resolve, reject) => {
      step.signal.addEventListener("abort", () => reject(step.signal.reason));
      Promise.resolve(judge(step.signal)).then(resolve, reject);
    }).catch((error) => failed(failureFromError(error).message));
    clearTimeout(timer);
    signal.removeEventListener("abort", stop);
    signal.throwIfAborted();
    verdicts.set(check, verdict);
  }

  /** Every check, with `reason` for those that were never reached. */
  list(reason: string): Finding[] {
    return (Object.keys(CHECKS) as Check[]).map((check) => ({
      title: CHECKS[check],
      ...(this.verdicts.get(check) ?? { status: "skipped", detail: reason }),
    }));
  }
}
