import fc from "fast-check";
import { frequencyRange, pooledRange } from "../../engine/calibration/frequencyRange";
import { impliedFrequency } from "../../engine/calibration/impliedFrequency";
import { nearestDays } from "../../engine/calibration/nearestDays";
import { BP } from "../../engine/units";
import { daysRange, impliedDays, spreads } from "../../src/operations";
import { readParams } from "../../src/tables";
import type { Grid } from "../../src/tables/cells";
import { paperRows } from "../support/paperRows";
import { threadPools } from "../support/threadPools";
import { named } from "./markets";

const context = { pool: threadPools()() };
const ITALY = [["Italy 2024"]];
const saying = (error: string, pattern: RegExp) => ({ error, message: expect.stringMatching(pattern) });

describe("the search", () => {
  const gapOf = (spreadAt: (days: number) => number, target: number) => (days: number) =>
    Math.abs(spreadAt(days) - target);

  it("finds what a look at every day finds, on any rising curve with noise of a standard error", () => {
    const unit = fc.double({ min: 0, max: 1, noNaN: true });
    const holds = fc.property(fc.integer({ min: 2, max: 400 }), unit, unit, (longest, shape, share) => {
      const spreadAt = (days: number) => days ** (0.3 + shape) + 0.05 * Math.sin(1000 * days);
      const target = spreadAt(1) + 0.001 + share * (spreadAt(longest) - spreadAt(1) - 0.002);
      const found = nearestDays((days) => ({ spread: spreadAt(days), standardError: 0.05 }), target, 1, longest);
      const gap = gapOf(spreadAt, target);
      const least = Math.min(...Array.from({ length: longest }, (_, i) => gap(i + 1)));
      expect([found.position, gap(found.days)]).toEqual(["within", least]);
    });
    fc.assert(holds, { seed: 1, numRuns: 500 });
  });

  it.each<[string, (days: number) => number, number, string]>([
    ["no spread at all", () => 0, 1, "above"],
    ["a flat spread", () => 2, 1, "below"],
    ["a step", (days) => (days < 7000 ? 1 : 3), 2.5, "within"],
    ["a sawtooth", (days) => Math.sqrt(days) + (days % 50), 120, "within"],
  ])("ends soon on %s", (_, spreadAt, target, position) => {
    const found = nearestDays((days) => ({ spread: spreadAt(days), standardError: 0.01 }), target, 1, 36_500);
    expect(found.position).toBe(position);
    expect(found.valuations).toBeLessThan(110);
  });
});

describe("the paper's 77 bonds", () => {
  const rows = paperRows();

  it("take at most six valuations each on average; 8 and 12 are below the range, and 1, 2 and 24 above it", () => {
    const model = readParams(ITALY).model();
    const found = rows.map(({ payments, marketSpreadBp }) => impliedFrequency(payments, model, marketSpreadBp * BP));
    const lying = (side: string) => rows.filter((_, i) => found[i].position === side).map(({ bond }) => bond);
    expect(found.reduce((sum, { valuations }) => sum + valuations, 0) / rows.length).toBeLessThanOrEqual(6);
    expect([lying("below"), lying("above")]).toEqual([
      [8, 12],
      [1, 2, 24],
    ]);
  });

  it("give 14, 17 and 19 days in bucket G, without 175 and 217", async () => {
    const days = rows.filter(({ bucket }) => bucket === "G").map(({ probingDays }) => [probingDays]);
    expect(named(await daysRange([days], context))).toMatchObject({
      Mean: 121 / 12,
      "Mean + 1 sd": 14,
      "Mean + 2 sd": 17,
      Maximum: 19,
      Used: 12,
      Dropped: 2,
    });
  });
});

describe("LIQFREQ", () => {
  it.each(["Italy 2024", "BB 2023"])("gives back the days of LIQSPREAD under %s, up to one sale", async (preset) => {
    const [bond, days] = [[[2, 0.04]], [[1, 2, 5, 13, 30, 91, 243, 244, 365, 366, 600, 729, 730]]];
    const spreadsBp = await spreads([bond, [[preset]], days], context);
    expect(await impliedDays([bond, [[preset]], spreadsBp], context)).toEqual(days);
  });

  it("says row by row why there are no days", async () => {
    const bonds = [["Maturity"], [1], [1], [null], [1], [1], [1]];
    const column = [["Market spread bp"], [-8], [900], [null], ["wide"], [""], ["0.208%"]];
    expect((await impliedDays([bonds, ITALY, column], context)).flat()).toEqual([
      saying("#N/A", /^Row 2: .* below the model's range, since a sale every day costs 5/),
      saying("#N/A", /^Row 3: .* above the model's range/),
      "",
      saying("#VALUE!", /^Spread, row 5: "wide"/),
      saying("#VALUE!", /empty/),
      expect.any(Number),
    ]);
  });

  it("starts from the liquid interval where that is over a day", async () => {
    const model = { ...readParams(ITALY).model(), liquidIntervalHours: 60 };
    expect(impliedFrequency([{ day: 365, amount: 1 }], model, -BP)).toMatchObject({ position: "below", days: 3 });
  });
});

describe("LIQRANGE", () => {
  it("passes by a heading, blanks and #N/A, and reads text", async () => {
    const days: Grid = [["Days"], [6], [0], [{ error: "#N/A" }], ["#N/A"], ["2w"], [10]];
    expect((await daysRange([days], context)).map(([, value]) => value)).toEqual([10, 4, 14, 18, 14, 3, 0]);
  });

  it("gives no deviation of one bond, nothing of none, and names a faulty cell", async () => {
    expect(named(await daysRange([[[9]]], context))).toMatchObject({ Maximum: 9, "Mean + 2 sd": { error: "#N/A" } });
    await expect(daysRange([[[{ error: "#N/A" }]]], context)).rejects.toThrow(/holds no days/);
    await expect(daysRange([[[9], [{ error: "#REF!" }]]], context)).rejects.toThrow(/^Days, row 2/);
  });

  it("drops once, not until nothing is left to drop", () => {
    expect(frequencyRange([...Array(10).fill(10), 20, 500])).toMatchObject({ maximum: 20, dropped: [500] });
  });
});

it("pools outward until there are six frequencies", () => {
  const days = [[1], [2, 2], [], [4, 4], [5, 5, 5, 5, 5, 5], []];
  expect(pooledRange(days, 4)).toMatchObject({ firstBucket: 4, lastBucket: 4, own: 6, range: { used: 6 } });
  expect(pooledRange(days, 0)).toMatchObject({ firstBucket: 0, lastBucket: 4, own: 1 });
  expect(pooledRange(days, 3)).toMatchObject({ firstBucket: 3, lastBucket: 4, range: { used: 8 } });
  expect(pooledRange([[], []], 1).range).toBeUndefined();
});
