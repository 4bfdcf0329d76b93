// A private book through the functions. Figures that are not identities come from the table in docs/model.md, which was
// measured on release 1.1 by discounting at γ plus a constant.
import * as operations from "../../src/operations";
import type { Cell, Grid } from "../../src/tables/cells";
import { withColumn, withKey } from "../monthEnd/books";
import { uniformStream } from "../reference/random";
import { threadPools } from "../support/threadPools";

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
const context = { pool: threadPools()() };
const run = (operation: operations.Operation, ...args: Grid[]) => operation(args, context);
async function records(operation: operations.Operation, ...args: Grid[]): Promise<Record<string, any>[]> {
  const [headings, ...rows] = await run(operation, ...args);
  return rows.map((row) => Object.fromEntries(row.map((cell, at) => [headings[at], cell])));
}

const KEYS: Grid = [
  ["Valuation date", "2026-09-30"],
  ["Rate volatility", "90 bp"],
  ["Spread volatility", "35%"],
  ["Liquid price from", "Spread"],
];
const PARAMS: Grid = [...KEYS, ["Curve", "Zero rate"], ["1Y", "3.6%"]];
const ON_CURVE = withKey(withKey(PARAMS, "Liquid price from", "Curve"), "Credit spread", "150 bp");
const OWN = [["own"]];
const listOf = (...rows: Record<string, Cell>[]): Grid => {
  const headings = [...new Set(rows.flatMap(Object.keys))];
  return [headings, ...rows.map((row) => headings.map((heading) => row[heading] ?? ""))];
};
const BOND = { Maturity: "2031-09-30", Coupon: "5%", "Credit spread bp": 150 };
const LOAN = {
  Maturity: "2033-09-30",
  Coupon: "9.1%",
  "Margin bp": 550,
  "Coupons per year": 4,
  "Day count": "ACT/360",
  "Credit spread bp": 400,
};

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
    expect([row["Implied days"], row["Calibration spread bp"] < 0, row.Status]).toEqual(["", true, "OK"]);
    await expect(run(purchases, list, PARAMS, [[30, 90]])).rejects.toThrow(/one choice of days/);
  });
});

describe("the valuer's decisions", () => {
  const distressed = { ...BOND, Nominal: 1000, "Credit spread bp": 2500, "Days between sales": 90 };
  const list = listOf(
    distressed,
    { ...distressed, "Accepted because": "Agreed with the auditor" },
    { ...distressed, "Days between sales": "", "Manual price": 60 },
    { Maturity: "Perpetual", Coupon: "5%", Nominal: 2000, "Manual price": 80, "Accepted because": "A broker's quote" },
  );

  it("show in Status", async () => {
    expect((await records(report, list, PARAMS, OWN)).map(({ Status }) => Status)).toEqual([
      expect.stringMatching(/^Check: .*distressed/),
      expect.stringMatching(/^Accepted: Agreed with the auditor\. .*distressed/),
      expect.stringMatching(/^Manual: /),
      "Manual: A broker's quote.",
    ]);
  });

  it("reach the totals, where a manual price has no adjustment", async () => {
    expect((await records(summary, list, PARAMS, OWN))[0]).toMatchObject({
      Bonds: 4,
      Failed: 0,
      "To check": 1,
      Nominal: 5000,
    });
    const manual = [list[0], ...list.slice(3)];
    expect((await records(summary, manual, PARAMS, OWN))[0]).toMatchObject({
      "Illiquid value": 600 + 1600,
      Adjustment: 0,
    });
    expect(await run(prices, manual, PARAMS, OWN)).toEqual([[60], [80]]);
  });
});

describe("where the model says little", () => {
  const PLAIN = { Maturity: "2031-09-30", Coupon: "5%" };
  it.each<[string, Cell, Cell, RegExp]>([
    ["150 bp", 0.9, 4, /^OK$/],
    ["150 bp", 0.99, 4, /^Check: .*Recovery of 0.99, that is 1.50 defaults a year/],
    ["150 bp", 0.99, 2, /^OK$/],
    ["2000 bp", 0.4, 4, /^OK$/],
    ["2100 bp", 0.4, 4, /^Check: .*distressed/],
    ["-40 bp", 0.4, 4, /^OK$/],
    ["-100 bp", 0.4, 4, /^Check: .*under the risk-free curve/],
  ])(
    "a spread of %s at a Recovery of %s in case %s has one rule, from params or from the row",
    async (spread, recovery, modelCase, status) => {
      const params = withKey(withKey(PARAMS, "Recovery", recovery), "Case", modelCase);
      const inParams = withKey(withKey(params, "Liquid price from", "Curve"), "Credit spread", spread);
      expect((await records(report, listOf(PLAIN), inParams, [[90]]))[0].Status).toMatch(status);
      expect((await records(report, listOf({ ...PLAIN, "Credit spread": spread }), params, [[90]]))[0].Status).toMatch(
        status,
      );
    },
  );

  it("doubts a bond that will be called before its first sale, but not one that matures by then", async () => {
    const list = listOf({ ...PLAIN, Coupon: "12%", Calls: "2026-11-15: 100" }, { ...PLAIN, Maturity: "2026-11-15" });
    const statuses = (await records(report, list, ON_CURVE, [[14, 90]])).map(({ Status }) => Status);
    expect(statuses).toEqual(["OK", expect.stringMatching(/^Check: .*called before .* Read its price/), "OK", "OK"]);
  });
});

describe("LIQREPORT's further columns", () => {
  const zero = listOf({
    Maturity: "2031-09-30",
    Coupon: "0%",
    "Coupons per year": 1,
    "Day count": "30/360",
    "Desk, book": "Rates",
  });

  it("give a zero's yields, duration and first wait, and the list's own cells", async () => {
    const columns = [
      ["Illiquid price,Illiquid yield,Yield,Yield to worst,Duration,First wait bp,Spread bp", "Desk, book"],
    ];
    const [row] = await records(report, zero, ON_CURVE, [[90]], columns);
    const [[withSaleToday]] = await run(spreads, zero, withKey(ON_CURVE, "Sale today", true), [[90]]);
    expect(row).toMatchObject({
      "Illiquid yield": expect.closeTo((100 / row["Illiquid price"]) ** (1 / 5) - 1, 10),
      "Yield to worst": row.Yield,
      Duration: expect.closeTo(1826 / 365, 6),
      "First wait bp": expect.closeTo(row["Spread bp"] - Number(withSaleToday), 9),
      "Desk, book": "Rates",
    });
  });

  it("are in all only for a list with a private book's columns", async () => {
    const widthOf = async (list: Grid) => (await run(report, list, ON_CURVE, [[90]], [["all"]]))[0].length;
    expect([await widthOf(zero), await widthOf(withColumn(zero, "Calibration spread bp", () => 10))]).toEqual([23, 28]);
  });
});

it("takes the liquid price from a yield to worst or a discount margin", async () => {
  // Four coupons of 4 and the call at 100, at 3.5 % a period
  const bond = listOf({
    Maturity: "2031-09-30",
    Coupon: "8%",
    "Day count": "30/360",
    Calls: "2027-09-30: 102; 2028-09-30: 100",
    "Yield to worst": "7%",
  });
  const [row] = await records(report, bond, withKey(PARAMS, "Liquid price from", "Yield to worst"), [[90]]);
  expect(row["Liquid price"]).toBeCloseTo(100 + (0.5 * (1 - 1.035 ** -4)) / 0.035, 6);
  // On a reset date, a loan at its own margin is at par, with calls at par or without.
  const Coupon = `${100 * ((Math.expm1((0.036 * 92) / 365) * 360) / 92 + 0.055)}%`;
  const loan = { ...LOAN, Coupon, "Discount margin bp": 550 };
  const loans = await records(
    report,
    listOf(loan, { ...loan, Calls: "2027-09-30: 100" }),
    withKey(PARAMS, "Liquid price from", "Discount margin"),
    [[90]],
  );
  expect(loans.map((each) => each["Liquid price"])).toEqual([expect.closeTo(100, 6), expect.closeTo(100, 6)]);
});
