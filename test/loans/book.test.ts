// A private book through the functions. Figures that are not identities come from the table in docs/model.md, which was
// measured on release 1.1 by discounting at γ plus a constant.
import * as operations from "../../src/operations";
import type { Cell, Grid } from "../../src/tables/cells";
import { withColumn, withKey } from "../monthEnd/books";
import { uniformStream } from "../reference/random";
import { BOND, context, KEYS, listOf, LOAN, OWN, PARAMS, records, run } from "./support";

const {
  cases,
  impliedDays,
  marketSpreads,
  prices,
  purchases,
  report,
  sensitivities,
  spreads,
  spreadsOnDates,
  summary,
} = operations;

/** A plain, a floating, a PIK and a callable bond, and a prepayable PIK loan. */
function randomBook(seed: number): Grid {
  const uniform = uniformStream(seed, 0);
  const between = (low: number, high: number) => low + Math.floor((high - low + 1) * uniform());
  const floating = { "Margin bp": 400, Coupon: "7.6%", "Coupons per year": 4, "Day count": "ACT/360" };
  const [pik, calls] = [{ "PIK rate": `${between(2, 5)}%` }, { Calls: "2028-06-15: 101" }];
  return listOf(
    ...[{}, floating, pik, calls, { ...floating, ...pik, ...calls }].map((terms, at) => ({
      ID: `B${at}`,
      Nominal: 1e6 * between(1, 9),
      Maturity: `${between(2030, 2033)}-06-15`,
      Coupon: `${between(5, 8)}%`,
      "Credit spread bp": between(300, 600),
      "Days between sales": between(20, 200),
      "Purchase price": between(95, 101),
      ...terms,
    })),
  );
}

describe.each([1, 2])("a random book (seed %i)", (seed) => {
  const book = randomBook(seed);
  const days = book.slice(1).map((cells) => Number(cells[book[0].indexOf("Days between sales")]));

  it("has totals at each multiple of the own days that are the sums of its bonds valued alone", async () => {
    const totals = await records(summary, book, PARAMS, [["0.5x", "own"]]);
    expect(totals.map((row) => [row["Probing days"], row.Failed])).toEqual([
      ["0.5x", 0],
      ["own", 0],
    ]);
    for (const [at, times] of [0.5, 1].entries()) {
      let adjustment = 0;
      for (const [row, own] of days.entries()) {
        adjustment += (await records(report, [book[0], book[row + 1]], PARAMS, [[times * own]]))[0].Adjustment;
      }
      expect(totals[at].Adjustment).toBeCloseTo(adjustment, 5);
    }
  });

  it("is worth the prices paid on their day, with its Calibration spreads", async () => {
    const params = withKey(PARAMS, "Timing factor", seed === 2 ? 0.6 : 1);
    const rows = await records(purchases, book, params, OWN);
    const calibrated = withColumn(book, "Calibration spread bp", (row) => rows[row]["Calibration spread bp"]);
    const valued = await records(report, calibrated, params, OWN);
    expect(valued.map((row) => row["Illiquid price"])).toEqual(
      rows.map((row) => expect.closeTo(row["Purchase price"], 7)),
    );
    for (const heading of ["Spread bp", "Liquid price"]) {
      expect(valued.map((row) => row[heading])).toEqual(rows.map((row) => expect.closeTo(row[heading], 9)));
    }
    const found = await run(marketSpreads, calibrated, params, await run(prices, calibrated, params, OWN));
    expect(found.flat()).toEqual(rows.map((row) => expect.closeTo(row["Spread bp"], 4)));
  });

  it("agrees under a First sale date with LIQSPREADON on the same dates", async () => {
    const first = 46295 + 250 * seed;
    // Short days are bridged, where LIQSPREADON steps through every date.
    const every = seed === 1 ? days : days.map((own) => Math.ceil(own / 10));
    const locked = await records(
      report,
      withColumn(book, "First sale date", () => first),
      PARAMS,
      every.map((own) => [own]),
    );
    for (const [row, own] of every.entries()) {
      const dates = Array.from({ length: Math.ceil(2500 / own) }, (_, at) => [first + at * own]);
      const [[onDates]] = await run(spreadsOnDates, [book[0], book[row + 1]], PARAMS, dates);
      // Three standard errors of the difference of two simulations
      expect(Math.abs(locked[row]["Spread bp"] - Number(onDates))).toBeLessThan(
        3 * Math.SQRT2 * Math.max(0.1, 0.005 * Number(onDates)),
      );
    }
  });
});

describe("own days", () => {
  const list = listOf(
    { ...BOND, Rating: "BB", "Days between sales": 45 },
    { ...BOND, Rating: "BB" },
    { ...BOND, Rating: "B" },
  );
  const policy = [...PARAMS, ["Rating", "BB"], ["Days between sales", 120], ["Rating", "B"], ["Recovery", 0.4]];

  it("come from the row, and else from its section, and a row without any fails alone", async () => {
    const rows = await records(report, list, policy, [["2x"]]);
    expect(rows.map((row) => row["Probing days"])).toEqual([90, 240, "2x"]);
    expect(rows.map(({ Status }) => Status)).toEqual([
      "OK",
      "OK",
      expect.stringMatching(/^Row 4, Days between sales: /),
    ]);
  });

  it("serve every function that takes freq", async () => {
    for (const operation of [spreads, prices, cases, sensitivities, operations.compare]) {
      const one = list.slice(0, 2);
      expect(await run(operation, one, PARAMS, OWN)).toEqual(await run(operation, one, PARAMS, [[45]]));
    }
  });

  it("give way to a number, and the reading says so", async () => {
    const notesAt = async (...freq: Cell[]) =>
      (await operations.valueBook([list.slice(0, 2), PARAMS, [freq]], context)).notes;
    expect(await notesAt(30)).toEqual([expect.stringMatching(/own Days between sales are not used/)]);
    expect([await notesAt(45), await notesAt(30, "own")]).toEqual([[], []]);
  });

  it("refuse a multiple of 0", () =>
    expect(run(spreads, list, PARAMS, [["0x"]])).rejects.toThrow(/"0x" is not a usable/));
});

describe("a lock-up", () => {
  const until = (date: string) => listOf({ ...BOND, "First sale date": date });

  it("has no effect once it has passed", async () => {
    expect(await run(spreads, until("2026-09-01"), PARAMS, [[90]])).toEqual(
      await run(spreads, listOf(BOND), PARAMS, [[90]]),
    );
  });

  it("is kept by the implied days", async () => {
    const list = until("2027-03-30");
    expect(await run(impliedDays, list, PARAMS, await run(spreads, list, PARAMS, [[150]]))).toEqual([[150]]);
  });

  it("is in doubt beside Sale today", async () => {
    const [row] = await records(report, until("2027-09-30"), withKey(PARAMS, "Sale today", true), [[90]]);
    expect(row.Status).toMatch(/^Check: Sale today lets/);
  });
});

describe("a purchase", () => {
  it("runs off as the table in docs/model.md says", async () => {
    const [bought] = await records(purchases, listOf({ ...LOAN, "Purchase price": 98 }), PARAMS, [[90]]);
    expect(Math.abs(bought["Calibration spread bp"] - 161)).toBeLessThan(1);
    const held = listOf({ ...LOAN, "Calibration spread bp": bought["Calibration spread bp"] });
    for (const [year, expected] of [
      [2026, 98],
      [2028, 98.26],
      [2030, 98.58],
      [2032, 98.9],
    ]) {
      const [[price]] = await run(prices, held, withKey(PARAMS, "Valuation date", `${year}-09-30`), [[90]]);
      expect(Math.abs(Number(price) - expected)).toBeLessThan(0.05);
    }
  });

  const curves = [
    ["Date", "1Y", "10Y"],
    ["2026-09-30", "3.6%", "3.6%"],
    ["2024-09-30", "5%", "5%"],
  ];
  const keys = [...KEYS, ["Curve", "Zero rate"]];
  const then = [...withKey(keys, "Valuation date", "2024-09-30"), ["1Y", "5%"]];
  const bought = { "Purchase date": "2024-09-30", "Purchase price": 98 };

  it("is valued on its own day's curve, credit spread and fixing, and fails alone without a curve", async () => {
    const list = listOf(
      { ...LOAN, ...bought, "Purchase credit spread bp": 450 },
      { ...LOAN, ...bought, "Purchase date": "2025-01-02" },
      { ...LOAN },
    );
    const [row, lacking, unpriced] = await records(purchases, list, keys, [[90]], curves);
    // The period to 31 December has 92 days.
    const Coupon = `${100 * ((Math.expm1((0.05 * 92) / 365) * 360) / 92 + 0.055)}%`;
    const onThatDay = listOf({
      ...LOAN,
      Coupon,
      "Credit spread bp": 450,
      "Calibration spread bp": row["Calibration spread bp"],
    });
    expect(await run(prices, onThatDay, then, [[90]])).toEqual([[expect.closeTo(98, 6)]]);
    expect(lacking.Status).toMatch(/^Row 3, .*2025-01-02.*2024-09-30/);
    expect(unpriced.Status).toMatch(/^Row 4, Purchase price: it is missing/);
  });

  it("is in doubt where it was made long before the bond's issue", async () => {
    const list = listOf(...["2024-10-15", "2025-09-30"].map((day) => ({ ...BOND, ...bought, "Issue date": day })));
    const rows = await records(
      purchases,
      withColumn(list, "Purchase price", () => 80),
      keys,
      [[90]],
      curves,
    );
    expect(rows.map(({ Status }) => Status)).toEqual([
      "OK",
      expect.stringMatching(/^Check: .*365 days after 2024-09-30/),
    ]);
  });

  it("gives tables with equal curves today to the currencies in order, and not to the general curve", async () => {
    const flat = [
      ["Curve", "Zero rate"],
      ["1Y", "3.6%"],
      ["10Y", "3.6%"],
    ];
    const params = [...KEYS, ...flat, ["Currency", "EUR"], ...flat, ["Currency", "USD"], ...flat];
    const other = [...curves.slice(0, 2), ["2024-09-30", "2%", "2%"]];
    const list = listOf({ ...BOND, ...bought, Currency: "EUR" }, { ...BOND, ...bought, Currency: "USD" });
    const both = await records(purchases, list, params, [[90]], curves, other);
    for (const [at, table] of [curves, other].entries()) {
      const [alone] = await records(purchases, listOf({ ...BOND, ...bought }), keys, [[90]], table);
      expect(both[at]["Liquid price"]).toBe(alone["Liquid price"]);
    }
  });

  it("gives a spread that the list takes back, however large", async () => {
    const list = listOf({ ...BOND, Maturity: "2026-10-30", "Purchase price": 104 });
    const [row] = await records(purchases, list, PARAMS, [[14]]);
    const calibrated = withColumn(list, "Calibration spread bp", () => row["Calibration spread bp"]);
    expect(await run(prices, calibrated, PARAMS, [[14]])).toEqual([[expect.closeTo(104, 7)]]);
  });

  it("carries back the credit spread of today's price, and not that price", async () => {
    const list = listOf({ ...BOND, ...bought });
    const [{ "Liquid price": today }] = await records(report, list, PARAMS, [[90]]);
    const [bySpread] = await records(purchases, list, keys, [[90]], curves);
    const [byPrice] = await records(
      purchases,
      withColumn(list, "Price", () => today),
      withKey(keys, "Liquid price from", "Price"),
      [[90]],
      curves,
    );
    expect(byPrice["Liquid price"]).toBeCloseTo(bySpread["Liquid price"], 6);
  });

  it("has no implied days above the liquid price, and takes one choice of days", async () => {
    const list = listOf({ ...BOND, "Purchase price": 101 });
    const [row] = await records(purchases, list, PARAMS, [[90]]);
    expect([row["Implied days"], row["Calibration spread bp"] < 0, row.Status]).toEqual([
      "",
      true,
      expect.stringMatching(/^Check: .*Adjustment is negative/),
    ]);
    await expect(run(purchases, list, PARAMS, [[30, 90]])).rejects.toThrow(/one choice of days/);
  });
});
