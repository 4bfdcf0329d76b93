import type { Pool } from "../../compute/pool";
import { Task, type TaskContext } from "./task";

/** A task whose work the test drives. */
function started(task = new Task<string>({} as Pool)) {
  const work = {} as { context: TaskContext; finish(result: string): void };
  const isDone = task.run((context) => new Promise((finish) => Object.assign(work, { context, finish })));
  return { task, isDone, ...work };
}

afterEach(() => jest.restoreAllMocks());

it("tells the time left from the time taken, and keeps the best error through reports without one", () => {
  const clock = jest.spyOn(performance, "now").mockReturnValue(0);
  const { task, context } = started();
  context.onProgress({ stage: "Starts", finished: 0.01, total: 1, bestError: 0.002 });
  expect(task.current()).toEqual({
    status: "running",
    progress: { label: "Starts", fraction: 0.01, bestError: 0.002 },
  });
  clock.mockReturnValue(2000);
  context.onProgress({ stage: "Finish", finished: 0.25, total: 1 });
  expect(task.current()).toMatchObject({ progress: { label: "Finish", bestError: 0.002, secondsLeft: 2 * 3 } });
});

it("never shows the result of a run that a later one has replaced", async () => {
  const first = started();
  const second = started(first.task);
  second.finish("second");
  first.finish("first");
  expect([await first.isDone, await second.isDone, first.context.signal.aborted]).toEqual([false, true, true]);
  expect(first.task.result).toBe("second");
});
