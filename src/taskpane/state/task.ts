import type { Pool } from "../../compute/pool";
import type { OperationContext } from "../../operations";
import { messageOf, type Message } from "./message";
import { Store } from "./store";

export interface TaskProgress {
  readonly label?: string;
  /** Left out until the work has reported. */
  readonly fraction?: number;
  readonly bestError?: number;
  readonly secondsLeft?: number;
}

export type TaskState<Result> =
  | { readonly status: "idle" | "cancelled" }
  | { readonly status: "running"; readonly progress: TaskProgress }
  | { readonly status: "failed"; readonly message: Message }
  | { readonly status: "done"; readonly result: Result };

export type TaskContext = Required<OperationContext>;
type Work<Result> = (context: TaskContext) => Promise<Result>;

/** Thrown by work that the user has called off in a dialog. */
class Declined extends Error {}

const REPORT_INTERVAL_MS = 100;
/** Earlier than this, the time taken says little about the time left. */
const FIRST_ESTIMATE_MS = 500;

/** One piece of work at a time, with its progress and its outcome. */
export class Task<Result> extends Store<TaskState<Result>> {
  private controller?: AbortController;
  private lastWork?: Work<Result>;
  /** Of the last run that finished. It outlives one that fails or is cancelled. */
  result?: Result;

  constructor(private readonly pool: Pool) {
    super({ status: "idle" });
  }

  /** Takes the place of any run under way. Never rejects: it tells whether the work was done. */
  async run(work: Work<Result>): Promise<boolean> {
    this.controller?.abort();
    const controller = (this.controller = new AbortController());
    const { signal } = controller;
    this.lastWork = work;
    this.set({ status: "running", progress: {} });
    const report = timedProgress((progress) => {
      if (!signal.aborted && this.current().status === "running") this.set({ status: "running", progress });
    });
    let outcome: TaskState<Result>;
    try {
      const result = await work({
        pool: this.pool,
        signal,
        onProgress: ({ finished, total, stage, bestError }) =>
          report({ label: stage, fraction: finished / total, bestError }),
      });
      outcome = { status: "done", result };
    } catch (error) {
      const isCancelled = signal.aborted || error instanceof Declined;
      outcome = isCancelled ? { status: "cancelled" } : { status: "failed", message: messageOf(error) };
    }
    if (this.controller !== controller) return false;
    if (outcome.status === "done") this.result = outcome.result;
    this.set(outcome);
    return outcome.status === "done";
  }

  readonly retry = (): void => void (this.lastWork && this.run(this.lastWork));

  readonly cancel = (): void => this.controller?.abort();

  /** Takes its outcome out of sight, and keeps its result. */
  readonly dismiss = (): void => this.set({ status: "idle" });

  readonly reset = (): void => {
    this.cancel();
    this.controller = this.result = undefined;
    this.dismiss();
  };
}

/** Adds the time left, and passes on at most ten reports a second. It sets no timer, since a closed pane slows those. */
function timedProgress(
  show: (progress: TaskProgress) => void,
): (progress: TaskProgress & { fraction: number }) => void {
  let [start, lastShown, lastFraction] = [performance.now(), -Infinity, 0];
  let bestError: number | undefined;
  return (progress) => {
    const [now, { fraction }] = [performance.now(), progress];
    // Work that goes through its list a second time starts its clock again.
    if (fraction < lastFraction / 2) start = now;
    lastFraction = fraction;
    bestError = progress.bestError ?? bestError;
    if (now - lastShown < REPORT_INTERVAL_MS) return;
    lastShown = now;
    const canTell = fraction > 0 && now - start >= FIRST_ESTIMATE_MS;
    const secondsLeft = canTell ? ((now - start) / 1000) * (1 / fraction - 1) : undefined;
    show({ ...progress, bestError, secondsLeft });
  };
}

export interface Question<Choice extends string = string> {
  readonly title: string;
  readonly text: string;
  /** The first is the one that changes nothing of the user's. */
  readonly choices: readonly Choice[];
}

interface OpenQuestion extends Question {
  /** Without a choice, it cancels. */
  answer(choice?: string): void;
}

/** The question that the pane is asking, if any. */
export class Questions extends Store<OpenQuestion | undefined> {
  constructor() {
    super(undefined);
  }

  /** Rejects with `Declined` when the user cancels. */
  ask<const Choice extends string>(question: Question<Choice>): Promise<Choice> {
    this.current()?.answer();
    return new Promise((resolve, reject) => {
      const answer = (choice?: string): void => {
        this.set(undefined);
        if (choice === undefined) reject(new Declined());
        else resolve(choice as Choice);
      };
      this.set({ ...question, answer });
    });
  }
}
