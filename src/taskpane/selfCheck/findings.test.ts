import { CHECKS, Findings, type Check } from "./findings";

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());

const never = () => new Promise<never>(() => {});

it("ends any number of checks that never answer within 51 seconds", async () => {
  const findings = new Findings(new AbortController().signal, () => {});
  const details = () => new Set(findings.list("Not reached").map(({ detail }) => detail));
  void (async () => {
    for (const check of Object.keys(CHECKS)) await findings.make(check as Check, [], never, "Silent");
  })();
  await jest.advanceTimersByTimeAsync(19_000);
  expect(details()).toEqual(new Set(["Not reached"]));
  await jest.advanceTimersByTimeAsync(32_000);
  expect(details()).toEqual(new Set(["Silent"]));
});

it("rejects at once on cancelling, though the work takes no notice", async () => {
  const controller = new AbortController();
  const check = new Findings(controller.signal, () => {}).make("sheet", [], never);
  controller.abort(new Error("Cancelled"));
  await expect(check).rejects.toThrow("Cancelled");
});
