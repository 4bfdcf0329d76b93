// Own days, the base currency and the month's change, on seeded books. Expected values are sums of LIQREPORT's rows.
import { BRIDGE_MOVES } from "../../engine/monthEnd/bridge";
import { explain, explainMonth, report, summary } from "../../src/operations";
import { records } from "../calibration/markets";
import { uniformStream } from "../reference/random";
import { threadPools } from "../support/threadPools";
import { smallBook, sum, withColumn, withKey, withRate } from "./books";

const context = { pool: threadPools()() };
const AMOUNTS = ["Nominal", "Liquid value", "Illiquid value", "Adjustment"];
const MEASURES = { illiquidValue: "Illiquid value", adjustment: "Adjustment" };
const totalsOf = async ({ bonds, params, freq }) => records(await summary([bonds, params, freq], context));
const rowsOf = async ({ bonds, params, freq }) => records(await report([bonds, params, freq, [["all"]]], context));

/** Plain, floating, callable and PIK bonds. In November one is sold, one bought, one halved, and one has a manual price. */
function twoMonths(seed: number) {
  const uniform = uniformStream(seed, 99);
  const ids = [1, 2, 3, 5, 7, 9, 12, 24, 37].map((number) => `GENERATED-${String(number).padStart(2, "0")}`);
  return smallBook(seed, ids).map(({ bonds, params }, month) => {
    const of = (id: string, cell) => (row: number) => (bonds[row + 1][0] === `GENERATED-${id}` ? cell : "");
    const rate = Number((0.8 + 0.2 * uniform()).toFixed(4));
    const columns = {
      "Days between sales": () => 30 * Math.ceil(6 * uniform()),
      "Calibration spread bp": () => Math.round(200 * uniform() - 50),
      "PIK rate": of("03", "3%"),
      "First sale date": of("02", "2027-09-30"),
      "Manual price": of("12", [95, 93.5][month]),
    };
    return {
      bonds: Object.entries(columns).reduce((list, [heading, cellOf]) => withColumn(list, heading, cellOf), bonds),
      params: withRate(params, rate),
      freq: [["0.5x", "own"]],
      rate,
    };
  });
}

describe.each([1, 2, 3])("a book with own days and a base currency (seed %i)", (seed) => {
  const [october, november] = twoMonths(seed);

  it("has totals that are the sums of each bond valued alone at its days", async () => {
    const totals = await totalsOf(october);
    expect(totals.map((total) => `${total.Currency} ${total["Probing days"]} ${total.Failed}`)).toEqual(
      ["EUR", "USD", "All in EUR"].flatMap((currency) => [`${currency} 0.5x 0`, `${currency} own 0`]),
    );
    const [headings, ...list] = october.bonds;
    for (const [scenario, times] of Object.entries({ "0.5x": 0.5, own: 1 })) {
      const alone = await Promise.all(
        list.map(async (cells) => {
          const days = times * Number(cells[headings.indexOf("Days between sales")]);
          return (await rowsOf({ ...october, bonds: [headings, cells], freq: [[days]] }))[0];
        }),
      );
      const [euros, dollars, all] = totals.filter((total) => total["Probing days"] === scenario);
      for (const heading of AMOUNTS) {
        for (const total of [euros, dollars]) {
          const own = alone.filter((row) => row.Currency === total.Currency);
          expect(total[heading]).toBeCloseTo(sum(own.map((row) => row[heading])), 5);
        }
        expect(all[heading]).toBeCloseTo(Number(euros[heading]) + october.rate * Number(dollars[heading]), 5);
      }
      // The manual price has no spread to count.
      const modelled = alone.filter(({ Status }) => !String(Status).startsWith("Manual"));
      const weights = modelled.map((row) => Number(row["Liquid value"]) * (row.Currency === "USD" ? october.rate : 1));
      const spreads = modelled.map((row) => Number(row["Spread bp"]));
      expect(all["Mean spread bp"]).toBeCloseTo(sum(spreads.map((bp, i) => bp * weights[i])) / sum(weights), 9);
      expect([all.Bonds, all["Lowest bp"]]).toEqual([list.length, Math.min(...spreads)]);
    }
  });

  it("has a change that leads from each of October's totals to November's", async () => {
    const [from, to] = [await totalsOf(october), await totalsOf(november)];
    const { bridges, doubts } = await explainMonth(october, november, context);
    expect([doubts, bridges.map(({ currency }) => currency)]).toEqual([[], to.map(({ Currency }) => Currency)]);
    for (const [measure, heading] of Object.entries(MEASURES)) {
      bridges.forEach(({ bridge }, i) => {
        expect(bridge.before[measure]).toBeCloseTo(Number(from[i][heading]), 5);
        const moves = sum(BRIDGE_MOVES.map((move) => bridge[move][measure]));
        expect(moves).toBeCloseTo(Number(to[i][heading]) - Number(from[i][heading]), 3);
        expect(bridge.unexplained[measure]).toBe(0);
      });
      // No dollar bond is traded, so the new rate applies to all of November's dollars.
      const [, euros, , dollars, , all] = bridges.map(({ bridge }) => bridge);
      expect(all.exchangeRates[measure]).toBeCloseTo((november.rate - october.rate) * Number(to[3][heading]), 4);
      expect(all.credit[measure]).toBeCloseTo(euros.credit[measure] + october.rate * dollars.credit[measure], 5);
    }
    const { Nominal } = records(october.bonds).find(({ ID }) => ID === "GENERATED-12");
    expect(bridges[3].bridge.manual).toEqual({
      illiquidValue: expect.closeTo(-0.015 * Number(Nominal), 5),
      adjustment: 0,
    });
  });
});

describe("one fixed bond", () => {
  const [before, after] = smallBook(1, ["GENERATED-02"]);
  const steps = async (heading: string, [from, to], later = before) => {
    const args = [before, later].flatMap(({ bonds, params }, i) => [
      withColumn(bonds, heading, () => [from, to][i]),
      params,
      [[90]],
    ]);
    return records(await explain(args, context))[0];
  };

  it.each([
    ["Calibration spread bp", [20, 70]],
    ["First sale date", ["", "2028-06-30"]],
  ])("shows a new %s under Liquidity days alone", async (heading, cells) => {
    const row = await steps(heading, cells);
    expect(row["Liquidity days"]).toBeLessThan(-0.1);
    expect(row["Liquidity days"]).toBeCloseTo(Number(row["Price after"]) - Number(row["Price before"]), 9);
  });

  it.each(["2028-06-30", "2026-11-15"])("shows nothing there while a lock-up to %s runs off", async (date) => {
    expect((await steps("First sale date", [date, date], after))["Liquidity days"]).toBe(0);
  });

  it("doubts a Nominal that has not grown with its interest in kind", async () => {
    const list = (nominal: number) => [
      ["ID", "Currency", "Rating", "Nominal", "Maturity", "Coupon", "PIK rate", "Coupons per year", "Day count"],
      ["A", "EUR", "BB", nominal, "2031-11-16", "9%", "4%", 1, "30/360"],
    ];
    const statusAt = async (nominal: number) =>
      records(await explain([list(1e6), before.params, [[90]], list(nominal), after.params, [[90]]], context))[0]
        .Status;
    expect([await statusAt(1.04e6), await statusAt(1e6)]).toEqual([
      "OK",
      expect.stringContaining("the earlier Nominal"),
    ]);
  });

  it("fails without its FX rate", async () => {
    const params = withKey(before.params, "Base currency", "EUR");
    await expect(totalsOf({ ...before, params })).rejects.toThrow("the FX rate of USD is missing");
  });

  it("needs only a rate for a manual price in another currency", async () => {
    const bonds = withColumn(
      withColumn(before.bonds, "Currency", () => "JPY"),
      "Manual price",
      () => 50,
    );
    const params = withRate(before.params, 0.9);
    await expect(totalsOf({ ...before, bonds, params })).rejects.toThrow("Add Currency | JPY, with FX rate under it.");
    const bare = withColumn([...bonds, bonds[1]], "Currency", (row) => ["USD", ""][row]);
    await expect(totalsOf({ ...before, bonds: bare, params })).rejects.toThrow("Row 3, Currency: it is empty");
    const [yen, all] = await totalsOf({
      ...before,
      bonds,
      params: [...params, ["Currency", "JPY"], ["FX rate", 0.006]],
    });
    expect(all["Illiquid value"]).toBeCloseTo(0.5 * 0.006 * Number(yen.Nominal), 6);
  });

  it("takes this month's rate for an earlier month that has none, and says so", async () => {
    const { bridges, doubts } = await explainMonth(before, { ...after, params: withRate(after.params, 0.9) }, context);
    expect(bridges[1].bridge.before.adjustment).toBeCloseTo(0.9 * bridges[0].bridge.before.adjustment, 6);
    expect(doubts).toEqual([{ cause: expect.stringContaining("The earlier month has no FX rate of USD") }]);
  });

  it.each([
    [0.86, 1.143, true],
    [0.0055, 176, true],
    [1.16, 0.875, true],
    // Across parity, and a devaluation
    [0.98, 1.03, false],
    [0.86, 0.43, false],
  ])("tells whether an FX rate that went from %d to %d is upside down", async (from, to, isInverted) => {
    const [earlier, later] = [before, after].map((month, i) => ({
      ...month,
      params: withRate(month.params, [from, to][i]),
    }));
    const cause = `1 USD was ${from} EUR last month and is now ${to} EUR, so one of the two FX rates is probably upside down.`;
    expect((await explainMonth(earlier, later, context)).doubts).toEqual(isInverted ? [{ cause }] : []);
  });

  it("doubts a curve and a rate that are still last month's", async () => {
    const params = withRate(before.params, 0.9);
    const later = { ...after, params: withKey(params, "Valuation date", "2026-11-30") };
    expect((await explainMonth({ ...before, params }, later, context)).doubts).toEqual([
      { cause: "The risk-free curve of USD is still last month's." },
      { cause: "The FX rate of USD is still last month's." },
    ]);
  });
});
