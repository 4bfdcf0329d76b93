import { openAddIn, valueOf, type AddIn } from "./support";
import type { Answer } from "./support/protocol";

declare global {
  interface Window {
    startedWorkers: Worker[];
    batchesDone: number;
  }
}

/** Runs in the page before the add-in does. */
function watchPage(): void {
  Object.assign(window, { startedWorkers: [], batchesDone: 0 });
  window.Worker = class extends Worker {
    constructor(...args: ConstructorParameters<typeof Worker>) {
      super(...args);
      window.startedWorkers.push(this);
      this.addEventListener("message", ({ data }) => (window.batchesDone += Number("id" in data)));
    }
  };
}

/** All different, and short, so that they are quick to value. */
function bondList(length: number): number[][] {
  return Array.from({ length }, (_, index) => [45500 + (index % 500), (20 + Math.floor(index / 500)) / 1000]);
}

let addIn: AddIn;
beforeEach(async () => {
  addIn = await openAddIn({ beforeLoad: (page) => page.addInitScript(watchPage) });
});
afterEach(async () => {
  await addIn.close();
  expect(addIn.pageErrors).toEqual([]);
});

/** A call for each bond, in messages of 250. Once the work is under way, every other call is cancelled. */
async function fillDownAndCancelHalf(bonds: number[][]): Promise<Answer[]> {
  const json = await addIn.page.evaluate(async (bondsJson) => {
    const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));
    const calls = (JSON.parse(bondsJson) as number[][]).map((bond, index) => {
      return { id: 1_000_000 + index, name: "LIQSPREAD", args: [[bond], [["Italy 2024"]], [[14]]], flags: 9 };
    });
    const batchesBefore = window.batchesDone;
    for (let start = 0; start < calls.length; start += 250) {
      window.testHost.invoke(JSON.stringify(calls.slice(start, start + 250)));
      await pause();
    }
    while (window.batchesDone < batchesBefore + 10) await pause();
    for (let index = 1; index < calls.length; index += 2) {
      window.testHost.cancel(calls[index].id);
      if (index % 250 === 1) await pause();
    }
    return window.testHost.answersJson(calls.map(({ id }) => id));
  }, JSON.stringify(bonds));
  return JSON.parse(json) as Answer[];
}

it("settles 5,000 filled-down calls, half of them cancelled midway, with the numbers of the spilled formula", async () => {
  const bonds = bondList(5000);
  const answers = await fillDownAndCancelHalf(bonds);
  const spilled = valueOf<number[][]>(await addIn.call("LIQSPREAD", [bonds, "Italy 2024", 14]));
  expect(spilled.flat().filter((spread) => spread > 0)).toHaveLength(5000);
  const stopped = answers.filter(([, succeeded, value], index) => {
    if (succeeded || index % 2 === 0) expect(value).toEqual([spilled[index]]);
    else expect(value).toMatch(/^Cancelled/);
    return !succeeded;
  });
  expect(stopped.length).toBeGreaterThan(0);
});

it("lets the page do other things while it reads a long list", async () => {
  // The clock is the test's own and runs on at each look, so nothing here depends on the machine's speed.
  const { turns, mostLooks, rows } = await addIn.page.evaluate(async () => {
    let [now, looks, mostLooks, turns, isDone] = [performance.now(), 0, 0, 0, false];
    performance.now = () => (looks++, (now += 0.01));
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      [turns, mostLooks, looks] = [turns + Number(looks > 100), Math.max(mostLooks, looks), 0];
      if (!isDone) port2.postMessage(null);
    };
    port2.postMessage(null);
    const bonds = Array.from({ length: 20_000 }, (_, index) => [45500 + (index % 100), 0.03]);
    const call = { id: 1, name: "LIQSPREAD", args: [bonds, [["Italy 2024"]], [[14]]], flags: 9 };
    window.testHost.invoke(JSON.stringify([call]));
    const [[, , value]] = JSON.parse(await window.testHost.answersJson([1]));
    isDone = true;
    return { turns, mostLooks, rows: value.length };
  });
  expect(rows).toBe(20_000);
  // Reading, valuing and returning each look at the clock once a row, and a slice of 8 ms is 800 looks.
  expect(turns).toBeGreaterThan((3 * 20_000) / 2000);
  expect(mostLooks).toBeLessThan(2000);
});

it("loses nothing when its workers are killed mid-run, which a browser does without an event", async () => {
  const args = [bondList(3000), "Italy 2024", 14];
  const running = await addIn.start("LIQSPREAD", args);
  const killed = await addIn.page.evaluate(async () => {
    while (window.batchesDone < 5) await new Promise((resolve) => setTimeout(resolve));
    for (const worker of window.startedWorkers) worker.terminate();
    return window.startedWorkers.length;
  });
  const survived = valueOf(await running.result);
  expect(await addIn.page.evaluate(() => window.startedWorkers.length)).toBeGreaterThan(killed);

  await addIn.close();
  addIn = await openAddIn();
  expect(survived).toEqual(valueOf(await addIn.call("LIQSPREAD", args)));
  expect(survived.flat().filter((spread) => typeof spread === "number")).toHaveLength(3000);
});

it("stops the worker of a cancelled call that would run for long", async () => {
  const params = valueOf(await addIn.call("LIQPARAMS", [[[["BB 2023"]], [["Target error bp", 0.005]]]]));
  const started = addIn.page.waitForEvent("worker");
  const running = await addIn.start("LIQSPREAD", [[[30, 0.05, 12]], params, 120]);
  const worker = await started;
  const closed = new Promise((resolve) => worker.once("close", resolve));
  await running.cancel();
  await closed;
  expect(await running.result).toMatchObject({ ok: false, message: expect.stringMatching(/^Cancelled/) });
  expect(valueOf(await addIn.call("LIQSPREAD", [[[1]], "Italy 2024", 14]))).toEqual([[expect.any(Number)]]);
});

const wholeColumns = (rows: unknown[][]) => Array.from({ length: 2 ** 20 }, (_, i) => rows[i] ?? [null, null]);

it("values whole columns as their filled rows", async () => {
  const list = [
    ["Maturity", "Coupon"],
    [46706, 0.045],
  ];
  expect(valueOf(await addIn.call("LIQSPREAD", [wholeColumns(list), "Italy 2024", 14]))).toEqual(
    valueOf(await addIn.call("LIQSPREAD", [list, "Italy 2024", 14])),
  );
  await addIn.close();
  addIn = await openAddIn({ edition: "web" });
  expect(await addIn.call("LIQSPREAD", [wholeColumns([]), "Italy 2024", 14])).toMatchObject({ error: "#CALC!" });
});
