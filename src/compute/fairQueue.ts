import type { JobMessage, JobProgress, Outcome } from "./protocol";

/** One caller's interest in a task. */
export interface Waiter {
  readonly lane: Lane;
  settle(outcome: Outcome): void;
  report?(progress: JobProgress): void;
}

/** One distinct job, however many callers wait for it. */
export interface PoolTask {
  readonly key: string;
  readonly job: JobMessage;
  readonly waiters: Set<Waiter>;
  isQueued: boolean;
  /** How many workers have died while they held it. */
  losses: number;
}

/** One call's tasks, in order. A task stands in the lane of each call that waits for it. */
export type Lane = PoolTask[];

/** A task that has twice been on a dying worker may be the cause, and must not take others with it again. */
export function runsAlone(task: PoolTask): boolean {
  return task.job.long === true || task.losses >= 2;
}

/**
 * Calls take turns, so a long list does not hold up the others. The newest call goes first in each batch, so a formula
 * just typed does not wait behind thousands that were filled down either.
 */
export class FairQueue {
  private readonly rotation = new Set<Lane>();
  private unserved: Lane[] = [];
  private queued = 0;

  get size(): number {
    return this.queued;
  }

  add(task: PoolTask, lane: Lane): void {
    this.mark(task, true);
    if (!this.rotation.has(lane)) this.unserved.push(lane);
    lane.push(task);
    this.rotation.add(lane);
  }

  /** Returns a task that was taken but not done to the front of its lanes. */
  putBack(task: PoolTask): void {
    this.mark(task, true);
    for (const { lane } of task.waiters) {
      if (lane[0] !== task) lane.unshift(task);
      this.rotation.add(lane);
    }
  }

  /** Its lanes drop it when they come to it. */
  remove(task: PoolTask): void {
    this.mark(task, false);
  }

  /** Up to `limit` tasks, or one that runs alone if `mayRunAlone`. */
  take(limit: number, mayRunAlone: boolean): PoolTask[] {
    const batch: PoolTask[] = [];
    const passedOver: Lane[] = [];
    for (const lane of this.turns()) {
      const task = firstQueued(lane);
      this.rotation.delete(lane);
      if (!task) continue;
      if (runsAlone(task) && (batch.length > 0 || !mayRunAlone)) {
        passedOver.push(lane);
        continue;
      }
      this.mark(task, false);
      batch.push(task);
      if (firstQueued(lane)) this.rotation.add(lane);
      if (batch.length === limit || runsAlone(task)) break;
    }
    for (const lane of passedOver) {
      this.rotation.add(lane);
      // It lost its turn only because the batch had begun, so it leads the next one.
      if (mayRunAlone) this.unserved.push(lane);
    }
    return batch;
  }

  private *turns(): Generator<Lane> {
    let newest = this.unserved.pop();
    while (newest && !firstQueued(newest)) newest = this.unserved.pop();
    if (newest) yield newest;
    // A set's iterator also visits what is added on the way, so a lane that goes to the back comes round again.
    yield* this.rotation;
  }

  private mark(task: PoolTask, isQueued: boolean): void {
    this.queued += Number(isQueued) - Number(task.isQueued);
    task.isQueued = isQueued;
    if (this.queued > 0) return;
    this.rotation.clear();
    this.unserved = [];
  }
}

function firstQueued(lane: Lane): PoolTask | undefined {
  while (lane.length > 0 && !lane[0].isQueued) lane.shift();
  return lane[0];
}
