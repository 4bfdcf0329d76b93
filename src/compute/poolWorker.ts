import { wrap, type Endpoint, type Remote } from "comlink";
import { pow } from "../../engine/numerics/elementary";
import { runsAlone, type PoolTask } from "./fairQueue";
import type { Notice, Outcome, WorkerApi } from "./protocol";

/** A running thread that serves jobs. */
export interface Thread {
  readonly endpoint: Endpoint;
  terminate(): void;
  /** True only where the host can vouch that the thread still runs. */
  isAlive?(): boolean;
  /** Under Node, whether the thread keeps the process from exiting. */
  keepAlive?(isNeeded: boolean): void;
}

/** Starts a thread. `onDeath` may be called more than once, but not before this returns. */
export type Spawn = (onDeath: (cause: string) => void) => Thread;

export interface WorkerTimings {
  /** A worker hands back the rest of its batch after this long, so that new calls get their turn. */
  readonly batchMs: number;
  /** A worker still busy with cancelled work after this long is terminated. */
  readonly graceMs: number;
  /**
   * A busy worker that says nothing for this long is taken for dead, unless its host vouches for it. A job may simply
   * be slow, so the limit is four times as long at each retry.
   */
  readonly silenceMs: number;
}

export interface WorkerEvents {
  /** `outcomes` answers the first tasks of the batch; the others were not begun. */
  onBatch(batch: readonly PoolTask[], outcomes: readonly Outcome[]): void;
  /** The worker is gone. `cause` is absent where it was stopped because its work had been cancelled. */
  onEnd(worker: PoolWorker, unfinished: readonly PoolTask[], cause?: string): void;
}

type Timer = ReturnType<typeof setTimeout>;

/** The pool's side of one worker: the batches that it holds, and whether it is still alive and still wanted. */
export class PoolWorker {
  hasStarted = false;
  private readonly thread: Thread;
  private readonly api: Remote<WorkerApi>;
  private batches: (readonly PoolTask[])[] = [];
  private hasEnded = false;
  private wasQuick = false;
  private batchStart = 0;
  /** The job that the worker last announced, in its first batch. */
  private running?: PoolTask;
  private silenceTimer?: Timer;
  private graceTimer?: Timer;

  constructor(
    spawn: Spawn,
    private readonly timings: WorkerTimings,
    private readonly events: WorkerEvents,
  ) {
    this.thread = spawn((cause) => this.end(cause));
    this.api = wrap<WorkerApi>(this.thread.endpoint);
    this.thread.endpoint.addEventListener("message", (event) => this.hear((event as MessageEvent).data));
  }

  get isBusy(): boolean {
    return this.batches.length > 0;
  }

  get isOnLongJob(): boolean {
    return this.isBusy && this.batches[0][0].job.long === true;
  }

  /** A second batch saves the worker from waiting for the page between two, but must not be stuck behind slow work. */
  get wantsSecondBatch(): boolean {
    return this.batches.length === 1 && this.wasQuick && !runsAlone(this.batches[0][0]);
  }

  send(batch: readonly PoolTask[]): void {
    this.batches.push(batch);
    if (this.batches.length === 1) this.beginBatch();
    const jobs = batch.map((task) => task.job);
    // Notices cost time, and matter only where one call can be cancelled while another still waits.
    const calls = new Set(batch.flatMap(({ waiters }) => Array.from(waiters, ({ lane }) => lane)));
    this.api.runBatch(jobs, this.timings.batchMs, calls.size > 1).then(
      (outcomes) => this.finishBatch(outcomes),
      (error: unknown) => this.end(String(error)),
    );
  }

  /** A running job cannot be interrupted, so the only way to stop it is to stop its thread. */
  stopIfCancelled(): void {
    if (this.graceTimer !== undefined || !this.holdsCancelledWork()) return;
    this.graceTimer = setTimeout(() => {
      this.graceTimer = undefined;
      if (this.holdsCancelledWork()) this.end();
    }, this.timings.graceMs);
  }

  end(cause?: string): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    const unfinished = this.batches.flat();
    this.batches = [];
    this.clearTimers();
    this.thread.terminate();
    this.events.onEnd(this, unfinished, cause);
  }

  private holdsCancelledWork(): boolean {
    return this.isBusy && (this.running ? [this.running] : this.batches[0]).every((task) => task.waiters.size === 0);
  }

  private beginBatch(): void {
    this.batchStart = performance.now();
    this.thread.keepAlive?.(true);
    this.watchForSilence();
    this.stopIfCancelled();
  }

  private finishBatch(outcomes: readonly Outcome[]): void {
    const batch = this.batches.shift();
    if (!batch) return;
    this.wasQuick = performance.now() - this.batchStart < 4 * this.timings.batchMs;
    this.running = undefined;
    this.clearTimers();
    if (this.isBusy) this.beginBatch();
    else this.thread.keepAlive?.(false);
    this.events.onBatch(batch, outcomes);
  }

  private hear(message: Notice | { readonly notice?: undefined }): void {
    if (message.notice === "ready") this.hasStarted = true;
    if (message.notice === undefined || !this.isBusy) return;
    this.watchForSilence();
    if (message.notice === "began") {
      this.running = this.batches[0][message.index];
      this.stopIfCancelled();
    }
    if (message.notice !== "progress" || !this.isOnLongJob) return;
    for (const waiter of this.batches[0][0].waiters) waiter.report?.(message.progress);
  }

  private watchForSilence(): void {
    const losses = Math.max(...this.batches[0].map((task) => task.losses));
    clearTimeout(this.silenceTimer);
    const onSilence = (): void => (this.thread.isAlive?.() ? this.watchForSilence() : this.end("it stopped answering"));
    this.silenceTimer = setTimeout(onSilence, this.timings.silenceMs * pow(4, losses));
  }

  private clearTimers(): void {
    clearTimeout(this.silenceTimer);
    clearTimeout(this.graceTimer);
    this.graceTimer = undefined;
  }
}
