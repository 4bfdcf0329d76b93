import { impliedDays, marketSpreads, prices, spreads } from "../../src/operations";
import { threadPools } from "../support/threadPools";
import { smallBook, withColumn, withKey } from "./books";

const context = { pool: threadPools()() };

test.each([1, 2, 3])("LIQMARKETSPREAD at the illiquid price gives back γ (seed %i)", async (seed) => {
  const [month] = smallBook(seed);
  // The second seed lets only part of γ reach the price, and the third gives each bond its own liquid price.
  const params = withKey(
    withKey(month.params, "Timing factor", seed === 2 ? 0.6 : 1),
    "Liquid price from",
    seed === 3 ? "Price" : "Curve",
  );
  const bonds = seed === 3 ? withColumn(month.bonds, "Price", (row) => 96 + row / 2) : month.bonds;
  const args = [bonds, params, [[14, 120]]];
  const [expected, found] = [
    await spreads(args, context),
    await marketSpreads([bonds, params, await prices(args, context)], context),
  ];
  expect(found.flat()).toHaveLength(12);
  found.flat().forEach((spread, i) => expect(spread).toBeCloseTo(Number(expected.flat()[i]), 4));
});

test("a zero's γ is the log of the ratio of prices, over its life", async () => {
  const params = [
    ["Valuation date", "2026-01-01"],
    ["Rate volatility", "90 bp"],
    ["Spread volatility", "35%"],
    ["Credit spread", "100 bp"],
    ["Curve", "Discount factor"],
    [1, 0.97],
  ];
  const zero = [
    ["Date", "Amount"],
    ["2028-01-01", 100],
  ];
  const liquid = 100 * 0.97 ** 2 * Math.exp(-0.02);
  const [[below, above, mistyped]] = await marketSpreads([zero, params, [[90, 95, 0.9]]], context);
  expect(below).toBeCloseTo((1e4 * Math.log(liquid / 90)) / 2, 5);
  expect(above).toBeCloseTo((1e4 * Math.log(liquid / 95)) / 2, 5);
  expect(mistyped).toMatchObject({ error: "#VALUE!", message: expect.stringMatching(/^Price, column 3: .*per 100/) });
});

describe.each([
  ["plain", "GENERATED-05"],
  ["floating", "GENERATED-11"],
])("a %s bond that was bought", (_, id) => {
  const [{ bonds, params }] = smallBook(1, [id]);
  const daysFor = async (list, paid) =>
    (await impliedDays([list, params, await marketSpreads([list, params, [[paid]]], context)], context))[0][0];
  const priceAt = async (list, days) => Number((await prices([list, params, [[days]]], context))[0][0]);

  it("gives the price paid at the days that it implies", async () => {
    const paid = await priceAt(bonds, 75);
    expect(await priceAt(bonds, await daysFor(bonds, paid))).toBeCloseTo(paid, 2);
  });

  it.each([
    ["above", -12],
    ["below", 1],
  ])("is given the Extra spread that reaches a price whose spread is %s the range", async (side, points) => {
    const paid = (await priceAt(bonds, 1)) + points;
    const { error, message } = (await daysFor(bonds, paid)) as { error: string; message: string };
    expect([error, message]).toEqual(["#N/A", expect.stringContaining(`${side} the model's range`)]);
    const extra = /An Extra spread of (-?\d+ bp)/.exec(message)?.[1] ?? "";
    const mended = withColumn(bonds, "Extra spread", () => extra);
    // The Extra spread is whole basis points, and one of them is worth under 0.06 here.
    expect(Math.abs((await priceAt(mended, await daysFor(mended, paid))) - paid)).toBeLessThan(0.06);
  });
});
