import { TimeLimits } from "./timeLimits";

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());

const never = () => new Promise(() => {});

it("ends any number of steps that never answer within 51 seconds", async () => {
  const limits = new TimeLimits(new AbortController().signal);
  const complaints: string[] = [];
  void (async () => {
    for (let step = 0; step < 16; step++)
      await limits.within("Silent", never).catch(({ message }) => complaints.push(message));
  })();
  await jest.advanceTimersByTimeAsync(19_000);
  expect(complaints).toEqual([]);
  await jest.advanceTimersByTimeAsync(32_000);
  expect(complaints).toEqual(Array(16).fill("Silent"));
});

it("gives the last reading when time is up, and then stops reading", async () => {
  let reads = 0;
  const polling = new TimeLimits(new AbortController().signal).poll(
    "Silent",
    async () => ++reads,
    () => false,
  );
  await jest.advanceTimersByTimeAsync(20_000);
  const last = await polling;
  await jest.advanceTimersByTimeAsync(20_000);
  expect(last).toBeGreaterThan(1);
  expect(reads - last).toBeLessThanOrEqual(1);
});

it("rejects at once on cancelling, though the work takes no notice", async () => {
  const controller = new AbortController();
  const step = new TimeLimits(controller.signal).within("Silent", never);
  controller.abort(new Error("Cancelled"));
  await expect(step).rejects.toThrow("Cancelled");
});
