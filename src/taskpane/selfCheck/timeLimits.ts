import { InputError } from "../../../engine/errors";

const STEP_MS = 20_000;
/** With the wait for the scratch sheet's removal, a run stays under a minute. */
const RUN_MS = 50_000;
const POLL_MS = 250;

export const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

class TimeIsUp extends InputError {}

/** Limits each step of a run, and the run as a whole. A broken host may never answer. */
export class TimeLimits {
  private readonly end = performance.now() + RUN_MS;

  constructor(private readonly cancellation: AbortSignal) {}

  /** Rejects with `complaint` when time is up, and at once on cancelling, whether or not `work` heeds its signal. */
  async within<Result>(complaint: string, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    const { cancellation } = this;
    cancellation.throwIfAborted();
    const step = new AbortController();
    const cancel = (): void => step.abort(cancellation.reason);
    const timer = setTimeout(
      () => step.abort(new TimeIsUp(complaint)),
      Math.min(STEP_MS, this.end - performance.now()),
    );
    cancellation.addEventListener("abort", cancel);
    try {
      return await new Promise<Result>((resolve, reject) => {
        step.signal.addEventListener("abort", () => reject(step.signal.reason));
        work(step.signal).then(resolve, reject);
      });
    } finally {
      clearTimeout(timer);
      cancellation.removeEventListener("abort", cancel);
    }
  }

  /** Reads until `isFinal`, or until time is up, and gives the last reading. */
  async poll<Reading>(
    complaint: string,
    read: () => Promise<Reading>,
    isFinal: (reading: Reading) => boolean,
  ): Promise<Reading> {
    let last: Reading | undefined;
    try {
      return await this.within(complaint, async (signal) => {
        while (!isFinal((last = await read())) && !signal.aborted) await pause(POLL_MS);
        return last;
      });
    } catch (error) {
      if (error instanceof TimeIsUp && last !== undefined) return last;
      throw error;
    }
  }
}
