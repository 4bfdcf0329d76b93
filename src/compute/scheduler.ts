import { textBytes, type ByteCache } from "./byteCache";
import { FairQueue, type PoolTask, type Waiter } from "./fairQueue";
import { PoolWorker, type Spawn, type WorkerTimings } from "./poolWorker";
import { isRepeatable, type JobMessage, type Outcome } from "./protocol";

const BATCH_SIZE = 16;
const MAX_LOSSES = 4;
const MAX_FAILED_STARTS = 4;

/** Puts each distinct job on a worker once, and again if that worker dies. Workers start when there is work. */
export class Scheduler {
  private readonly tasks = new Map<string, PoolTask>();
  private readonly queue = new FairQueue();
  private workers: PoolWorker[] = [];
  private failedStarts = 0;

  constructor(
    private readonly spawn: Spawn,
    private readonly size: number,
    private readonly timings: WorkerTimings,
    private readonly cache: ByteCache,
    /** Told when no worker can be started. It must withdraw every waiter. */
    private readonly onBreakdown: (cause: string) => void,
  ) {}

  /** Queues the job, or joins the equal one that is under way. Call `dispatch` after a run of these. */
  request(key: string, job: JobMessage, waiter: Waiter): PoolTask {
    const underWay = this.tasks.get(key);
    const task = underWay ?? { key, job, waiters: new Set(), isQueued: false, losses: 0 };
    this.tasks.set(key, task);
    task.waiters.add(waiter);
    if (!underWay || task.isQueued) this.queue.add(task, waiter.lane);
    return task;
  }

  withdraw(requests: ReadonlyMap<Waiter, PoolTask>): void {
    for (const [waiter, task] of requests) {
      task.waiters.delete(waiter);
      if (task.waiters.size > 0 || !task.isQueued) continue;
      this.queue.remove(task);
      this.tasks.delete(task.key);
    }
    for (const worker of this.workers) worker.stopIfCancelled();
  }

  dispatch(): void {
    while (this.queue.size > 0) {
      const busy = this.workers.filter((worker) => worker.isBusy);
      // Where long jobs hold every worker, one more serves the short ones.
      const allOnLongJobs = busy.filter((worker) => worker.isOnLongJob).length >= this.size;
      const hasRoom = busy.length < this.size + Number(allOnLongJobs);
      const underfed = hasRoom ? undefined : busy.find((worker) => worker.wantsSecondBatch);
      if (!hasRoom && !(underfed && this.queue.size >= BATCH_SIZE)) return;
      const limit = Math.min(BATCH_SIZE, Math.ceil(this.queue.size / this.size));
      const batch = this.queue.take(limit, hasRoom && !allOnLongJobs);
      if (batch.length === 0) return;
      this.send(batch, underfed ?? this.workers.find((worker) => !worker.isBusy));
    }
  }

  stopWorkers(): void {
    for (const worker of this.workers) worker.end();
  }

  private send(batch: readonly PoolTask[], worker: PoolWorker | undefined): void {
    try {
      (worker ?? this.startWorker()).send(batch);
    } catch (error) {
      this.requeue(batch);
      this.onBreakdown(error instanceof Error ? error.message : String(error));
    }
  }

  private startWorker(): PoolWorker {
    const worker = new PoolWorker(this.spawn, this.timings, {
      onBatch: (batch, outcomes) => this.onBatch(batch, outcomes),
      onEnd: (ended, unfinished, cause) => this.onEnd(ended, unfinished, cause),
    });
    this.workers.push(worker);
    return worker;
  }

  private onBatch(batch: readonly PoolTask[], outcomes: readonly Outcome[]): void {
    this.failedStarts = 0;
    this.requeue(batch.slice(outcomes.length));
    this.dispatch();
    outcomes.forEach((outcome, index) => this.finish(batch[index], outcome));
  }

  private onEnd(worker: PoolWorker, unfinished: readonly PoolTask[], cause: string | undefined): void {
    this.workers = this.workers.filter((other) => other !== worker);
    if (cause !== undefined && worker.hasStarted) for (const task of unfinished) task.losses++;
    this.requeue(unfinished.filter((task) => task.losses < MAX_LOSSES));
    for (const task of unfinished.filter((task) => task.losses >= MAX_LOSSES)) {
      const message = `The calculation stopped ${MAX_LOSSES} times (${cause}). Recalculate, or restart the add-in.`;
      this.finish(task, { failure: { kind: "internal", message } });
    }
    if (cause !== undefined && !worker.hasStarted && ++this.failedStarts >= MAX_FAILED_STARTS) {
      this.failedStarts = 0;
      this.onBreakdown(cause);
    }
    this.dispatch();
  }

  private requeue(tasks: readonly PoolTask[]): void {
    for (const task of [...tasks].reverse()) {
      if (task.waiters.size > 0) this.queue.putBack(task);
      else this.tasks.delete(task.key);
    }
  }

  private finish(task: PoolTask, outcome: Outcome): void {
    this.tasks.delete(task.key);
    if (isRepeatable(outcome)) this.cache.set(task.key, outcome, textBytes(JSON.stringify(outcome)));
    for (const waiter of task.waiters) waiter.settle(outcome);
  }
}
