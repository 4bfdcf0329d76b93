import { InputError, NoAnswerError } from "../../engine/errors";
import { bundleWorker } from "../../test/support/bundle";
import { BEGUN, GATE, type TEST_JOBS } from "../../test/support/testJobs";
import { workerThreads } from "./node/spawn";
import { Pool, type PoolOptions, type RunOptions } from "./pool";
import type { Thread } from "./poolWorker";
import type { JobProgress, Outcome } from "./protocol";
import { nextSlice } from "./timeSlices";

const spawnThread = workerThreads(bundleWorker("test/support/testWorker.ts"));
const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
const doubled = (length: number): Outcome[] => range(length).map((index) => ({ value: 2 * index }));
const pools: { close(): void }[] = [];
afterEach(() => pools.splice(0).forEach((pool) => pool.close()));

async function until(condition: () => boolean): Promise<void> {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 2));
}

function setUp(options: Partial<PoolOptions> = {}, { reportsDeath = true, vouches = true } = {}) {
  const cells = new Int32Array(new SharedArrayBuffer(8));
  // The counters change, and must not be part of a job's key.
  const shared = Object.assign(Object.create({ toJSON: () => "probe" }) as object, { cells });
  const threads: Thread[] = [];
  let exits = 0;
  const pool = new Pool<typeof TEST_JOBS>({
    size: 2,
    spawn(onDeath) {
      const thread = spawnThread((cause) => {
        exits++;
        if (reportsDeath) onDeath(cause);
      });
      threads.push(thread);
      return vouches ? thread : { ...thread, isAlive: undefined };
    },
    ...options,
  });
  pools.push(pool);
  return {
    pool,
    shared,
    threads,
    exits: () => exits,
    begun: () => Atomics.load(cells, BEGUN),
    openGate() {
      Atomics.store(cells, GATE, 1);
      Atomics.notify(cells, GATE);
    },
    async runList(kind: "double" | "place" | "dawdle", inputs: number[], runOptions?: RunOptions) {
      const outcomes: Outcome[] = [];
      await pool.runAll(
        {
          length: inputs.length,
          jobAt: (index) => ({ kind, input: inputs[index], shared }),
          onOutcome: (outcome, index) => (outcomes[index] = outcome),
        },
        runOptions,
      );
      return outcomes;
    },
  };
}

describe("sharing work", () => {
  it("starts workers only when there is work, and answers each job in its place", async () => {
    const { threads, runList } = setUp();
    expect(threads).toHaveLength(0);
    expect(await runList("double", range(5000))).toEqual(doubled(5000));
    expect(threads).toHaveLength(2);
  });

  it("does equal work once: within a call, between calls and from the cache", async () => {
    const { runList, begun } = setUp();
    await Promise.all([runList("double", [1, 2, 1, 2]), runList("double", [2, 3])]);
    expect(await runList("double", [0, 1, 2, 3])).toEqual(doubled(4));
    expect(begun()).toBe(4);
  });

  it("compares shared parts by content", async () => {
    const { pool, shared, begun } = setUp();
    const model = (seed: number) => ({ cells: shared.cells.subarray(0), seed });
    const [first, equal, other] = [model(1), model(1), model(2)].map((each) =>
      Object.defineProperty(each, "toJSON", { value: () => each.seed }),
    );
    for (const each of [first, equal, other]) await pool.run({ kind: "double", input: 1, shared: each });
    expect(begun()).toBe(2);
  });

  it("keeps its cache within the bound", async () => {
    const { pool, runList } = setUp({ cacheBytes: 20_000 });
    expect(await runList("double", range(2000))).toEqual(doubled(2000));
    expect(pool.cache.bytes).toBeGreaterThan(0);
    expect(pool.cache.bytes).toBeLessThanOrEqual(20_000);
  });

  it("keeps the kind of a job's error, and caches all but internal ones", async () => {
    const { pool, shared, begun } = setUp();
    for (let round = 0; round < 2; round++) {
      await expect(pool.run({ kind: "fail", input: "input", shared })).rejects.toThrow(InputError);
      await expect(pool.run({ kind: "fail", input: "noAnswer", shared })).rejects.toThrow(NoAnswerError);
      await expect(pool.run({ kind: "fail", input: "bug", shared })).rejects.toThrow(/Internal error: a fault/);
    }
    expect(begun()).toBe(4);
  });

  it("counts queued and finished work, and tells subscribers", async () => {
    const { pool, runList, openGate } = setUp();
    const heard: number[] = [];
    pool.counts.subscribe(() => heard.push(pool.counts.current().finished));
    const list = runList("place", range(3000));
    expect(pool.counts.current()).toEqual({ queued: 3000, finished: 0 });
    openGate();
    await list;
    expect(pool.counts.current()).toEqual({ queued: 0, finished: 3000 });
    await until(() => heard.includes(3000));
  });
});

describe("fairness", () => {
  it.each([
    ["one long list", [range(900)]],
    ["900 filled-down calls", range(900).map((index) => [index])],
  ])("serves a new call in the next batch, ahead of %s", async (_, lists) => {
    const { pool, shared, runList, openGate, begun } = setUp({ size: 1 });
    const earlier = Promise.all(lists.map((list) => runList("place", list)));
    await until(() => begun() > 0);
    await nextSlice();
    const single = pool.run({ kind: "place", input: "new", shared });
    await nextSlice();
    openGate();
    // At most two batches of 16 were already with the worker.
    expect(await single).toBeLessThanOrEqual(32);
    await earlier;
  });

  it("serves short jobs while long ones hold every worker, and passes on their progress", async () => {
    const { pool, shared, runList, openGate, begun } = setUp({ size: 1 });
    const heard: JobProgress[] = [];
    const onJobProgress = (progress: JobProgress): number => heard.push(progress);
    const fits = [pool.run({ kind: "fit", input: 1, shared, long: true }, { onJobProgress })];
    await until(() => begun() === 1);
    fits.push(pool.run({ kind: "fit", input: 2, shared, long: true }));
    expect(await runList("double", range(50))).toEqual(doubled(50));
    expect(begun()).toBe(51);
    openGate();
    expect(await Promise.all(fits)).toEqual([1, 2]);
    expect(heard).toEqual([
      { stage: "Starts", fraction: 0.5, bestError: 3 },
      { stage: "Polish", fraction: 1, bestError: 2 },
    ]);
  });
});

describe("cancelling", () => {
  it("drops the queued jobs", async () => {
    const { pool, runList, begun } = setUp();
    const controller = new AbortController();
    const list = runList("dawdle", range(100_000), { signal: controller.signal });
    await until(() => begun() > 0);
    controller.abort(new Error("cancelled"));
    const begunBefore = begun();
    await expect(list).rejects.toThrow("cancelled");
    expect(pool.counts.current().queued).toBe(0);
    await runList("double", range(100));
    // Two workers held at most two batches of 16 each.
    expect(begun() - begunBefore).toBeLessThanOrEqual(100 + 64);
  });

  it("terminates a worker that is stuck in a cancelled job", async () => {
    const { runList, begun, exits } = setUp({ size: 1, graceMs: 10 });
    const controller = new AbortController();
    const stuck = runList("place", [1], { signal: controller.signal });
    await until(() => begun() === 1);
    controller.abort(new Error("cancelled"));
    await expect(stuck).rejects.toThrow("cancelled");
    expect(await runList("double", range(3))).toEqual(doubled(3));
    await until(() => exits() === 1);
  });

  it("goes on with a job that another call still wants", async () => {
    const { runList, begun, openGate, threads } = setUp({ size: 1, graceMs: 1 });
    const controller = new AbortController();
    const [cancelled, kept] = [runList("place", [1], { signal: controller.signal }), runList("place", [1])];
    await until(() => begun() === 1);
    controller.abort(new Error("cancelled"));
    await expect(cancelled).rejects.toThrow("cancelled");
    await new Promise((resolve) => setTimeout(resolve, 30));
    openGate();
    expect(await kept).toEqual([{ value: 0 }]);
    expect(threads).toHaveLength(1);
  });

  /** Two calls whose jobs share a batch, since they queue behind a first that holds the worker. The later leads. */
  async function twoCallsInOneBatch(first: "double" | "place", second: "double" | "place") {
    const tools = setUp({ size: 1, graceMs: 20, batchMs: 60_000 });
    const controller = new AbortController();
    const ahead = tools.runList("dawdle", range(1));
    const kept = tools.runList(second, [2]);
    const cancelled = tools.runList(first, [1], { signal: controller.signal });
    await ahead;
    await until(() => tools.begun() >= (first === "double" ? 3 : 2));
    controller.abort(new Error("cancelled"));
    await expect(cancelled).rejects.toThrow("cancelled");
    return { ...tools, kept };
  }

  it("does not restart another call's job for a cancelled one that has finished in the same batch", async () => {
    const { kept, openGate, threads } = await twoCallsInOneBatch("double", "place");
    await new Promise((resolve) => setTimeout(resolve, 200));
    openGate();
    expect(await kept).toEqual([{ value: 2 }]);
    expect(threads).toHaveLength(1);
  });

  it("frees another call's job from behind a cancelled one that is stuck", async () => {
    const { kept, threads } = await twoCallsInOneBatch("place", "double");
    expect(await kept).toEqual([{ value: 4 }]);
    expect(threads).toHaveLength(2);
  });
});

describe("workers that die", () => {
  it.each([
    ["with an event", true],
    ["silently", false],
  ])("loses nothing when one dies %s", async (_, reportsDeath) => {
    const { runList, begun, threads, openGate } = setUp({ size: 1, silenceMs: 1500 }, { reportsDeath });
    const list = runList("dawdle", range(300));
    await until(() => begun() > 5);
    threads[0].terminate();
    await until(() => threads.length > 1);
    openGate();
    expect(await list).toEqual(range(300).map((value) => ({ value })));
  });

  it("lets a slow job finish on a worker that its host knows to be alive", async () => {
    const { runList, begun, openGate, threads } = setUp({ size: 1, silenceMs: 10 });
    const slow = runList("place", [1]);
    await until(() => begun() === 1);
    await new Promise((resolve) => setTimeout(resolve, 100));
    openGate();
    expect(await slow).toEqual([{ value: 0 }]);
    expect(threads).toHaveLength(1);
  });

  it("gives a job that was taken for dead more time on its next try, where the host cannot tell [long]", async () => {
    const { runList, begun, openGate } = setUp({ size: 1, silenceMs: 1000 }, { vouches: false });
    const slow = runList("place", [1]);
    await until(() => begun() === 2);
    await new Promise((resolve) => setTimeout(resolve, 1200));
    openGate();
    expect(await slow).toEqual([{ value: 1 }]);
  });

  it("fails only the job that keeps killing its worker", async () => {
    const { pool, runList } = setUp({ size: 1 });
    const [before, after] = [range(20), range(40).slice(20)];
    const results = await Promise.allSettled([
      runList("double", before),
      pool.run({ kind: "crash", input: undefined }),
      runList("double", after),
    ]);
    expect(results).toMatchObject([
      { value: doubled(20) },
      { reason: { message: expect.stringMatching(/stopped 4 times \(the worker exited with code 3\)/) } },
      { value: doubled(40).slice(20) },
    ]);
  });

  it.each([
    ["the script is missing", workerThreads("/no/such/worker.js")],
    [
      "workers are forbidden",
      () => {
        throw new Error("forbidden");
      },
    ],
  ])("settles every call when %s", async (_, spawn) => {
    const { pool, runList } = setUp({ spawn });
    const calls = [runList("double", range(5000)), runList("double", [-1])];
    await Promise.all(calls.map((call) => expect(call).rejects.toThrow(/could not start/)));
    expect(pool.counts.current().queued).toBe(0);
  });
});
