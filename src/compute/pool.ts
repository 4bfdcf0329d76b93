import { ByteCache } from "./byteCache";
import type { Lane, PoolTask, Waiter } from "./fairQueue";
import { JobKeys } from "./jobKeys";
import type { Jobs } from "./jobs";
import type { Spawn, WorkerTimings } from "./poolWorker";
import {
  ComputeError,
  errorFromFailure,
  type JobMessage,
  type JobOf,
  type JobProgress,
  type JobTable,
  type Outcome,
} from "./protocol";
import { Scheduler } from "./scheduler";
import { nextSlice, sliceIsOver } from "./timeSlices";
import { WorkCounter } from "./workCounts";

export interface PoolOptions extends Partial<WorkerTimings> {
  readonly spawn: Spawn;
  /** How many workers compute at once. */
  readonly size: number;
  readonly cacheBytes?: number;
}

export interface RunOptions {
  /** Aborting rejects the call with the signal's reason, and stops whatever no other call is waiting for. */
  readonly signal?: AbortSignal;
  /** Hears from jobs that are marked `long`. */
  readonly onJobProgress?: (progress: JobProgress, index: number) => void;
}

/** A call's jobs. They are made as the workers need them, so a million of them take no more memory than a thousand. */
export interface JobList<Job, Value> {
  readonly length: number;
  /** Called once for each index, in order. Undefined means that there is nothing to compute there. */
  jobAt(index: number): Job | undefined;
  /** Called once for each job, in any order. */
  onOutcome(outcome: Outcome<Value>, index: number): void;
}

const DEFAULT_TIMINGS: WorkerTimings = { batchMs: 50, graceMs: 250, silenceMs: 30_000 };
const DEFAULT_CACHE_BYTES = 96 * 2 ** 20;
const MAX_REQUESTS_PER_CALL = 1024;

/** Runs jobs on workers: equal work once, repeats from a cache, and calls in turn. */
export class Pool<Table extends JobTable = Jobs> {
  /** Holds the jobs' results. Callers may keep results of their own in it, within the same bound. */
  readonly cache: ByteCache;
  readonly counts = new WorkCounter();
  private readonly keys = new JobKeys();
  private readonly scheduler: Scheduler;
  private readonly calls = new Set<AbortController>();

  constructor({ spawn, size, cacheBytes = DEFAULT_CACHE_BYTES, ...timings }: PoolOptions) {
    this.cache = new ByteCache(cacheBytes);
    this.scheduler = new Scheduler(spawn, size, { ...DEFAULT_TIMINGS, ...timings }, this.cache, (cause) =>
      this.failCalls(`The calculation could not start (${cause}). Check the connection, then recalculate.`),
    );
  }

  /** Rejects with the job's own error, if it has one. */
  async run<Kind extends keyof Table & string>(
    job: JobOf<Table, Kind>,
    options: RunOptions = {},
  ): Promise<ReturnType<Table[Kind]>> {
    const outcomes: Outcome<ReturnType<Table[Kind]>>[] = [];
    await this.runAll<Kind>({ length: 1, jobAt: () => job, onOutcome: (outcome) => outcomes.push(outcome) }, options);
    const [outcome] = outcomes;
    if ("failure" in outcome) throw errorFromFailure(outcome.failure);
    return outcome.value;
  }

  /** Resolves when every job has had its outcome. One job's failure does not touch the others. */
  async runAll<Kind extends keyof Table & string>(
    list: JobList<JobOf<Table, Kind>, ReturnType<Table[Kind]>>,
    { signal, onJobProgress }: RunOptions = {},
  ): Promise<void> {
    signal?.throwIfAborted();
    const call = new AbortController();
    const cancel = (): void => call.abort(signal?.reason);
    signal?.addEventListener("abort", cancel);
    this.calls.add(call);
    try {
      await this.feed(list, call, onJobProgress);
    } finally {
      // Withdraws whatever is still requested, where the list itself has thrown.
      call.abort(null);
      this.calls.delete(call);
      signal?.removeEventListener("abort", cancel);
    }
  }

  /** Fails the calls under way and stops the workers. A later call starts new ones. */
  close(): void {
    this.failCalls("The calculation was shut down.");
    this.scheduler.stopWorkers();
  }

  private async feed(
    list: JobList<JobMessage, unknown>,
    call: AbortController,
    onJobProgress: RunOptions["onJobProgress"],
  ): Promise<void> {
    const lane: Lane = [];
    const requests = new Map<Waiter, PoolTask>();
    let left = list.length;
    let wake: (() => void) | undefined;

    const deliver = (index: number, outcome: Outcome | undefined): void => {
      left--;
      this.counts.finishOne();
      try {
        if (outcome) list.onOutcome(outcome, index);
      } catch (error) {
        call.abort(error);
      }
    };
    const request = (index: number, key: string, job: JobMessage): void => {
      const waiter: Waiter = {
        lane,
        report: (progress) => onJobProgress?.(progress, index),
        settle: (outcome) => {
          requests.delete(waiter);
          deliver(index, outcome);
          wake?.();
        },
      };
      requests.set(waiter, this.scheduler.request(key, job, waiter));
    };
    const untilRequestsAtMost = async (limit: number): Promise<void> => {
      this.scheduler.dispatch();
      while (requests.size > limit) await new Promise<void>((resolve) => (wake = resolve));
    };

    this.counts.add(left);
    call.signal.addEventListener("abort", () => {
      this.scheduler.withdraw(requests);
      requests.clear();
      this.counts.drop(left);
      wake?.();
    });
    for (let index = 0; index < list.length; index++) {
      if (requests.size >= MAX_REQUESTS_PER_CALL) await untilRequestsAtMost(MAX_REQUESTS_PER_CALL / 2);
      if (sliceIsOver()) {
        this.scheduler.dispatch();
        await nextSlice();
      }
      call.signal.throwIfAborted();
      const job = list.jobAt(index);
      const key = job && this.keys.keyOf(job);
      const known = key === undefined ? undefined : (this.cache.get(key) as Outcome | undefined);
      if (job && key && !known) request(index, key, job);
      else deliver(index, known);
    }
    await untilRequestsAtMost(0);
    call.signal.throwIfAborted();
  }

  private failCalls(message: string): void {
    const error = new ComputeError(message);
    for (const call of this.calls) call.abort(error);
  }
}
