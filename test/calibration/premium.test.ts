// The quotes-*.csv files are invented. Their senior bonds pay 3 % a year and lie 80 bp over a flat 2 % curve.
import { chanceOfAtLeast, testPremium } from "../../engine/calibration/premium";
import { calibrateAll, classes, curveBlock, implied, report } from "../../src/operations";
import { mergeParams } from "../../src/tables";
import type { Cell, Grid } from "../../src/tables/cells";
import { rankOf } from "../../src/tables/market/ranks";
import { listWithDays, scenarioTable } from "../../src/tables/output/impliedTables";
import { ISSUER_PARAMS, issuerQuotes, maturityAfter, priceAt, type IssuerShape } from "../support/generatedIssuer";
import { threadPools } from "../support/threadPools";
import { caseFile, named, records } from "./markets";
import { trySeeds } from "./seededMarkets";

const context = { pool: threadPools()() };
const NO_PREMIUM = expect.stringMatching(/^These quotes show no premium/);
/** The bond of quotes-unquoted.csv: six whole years at a continuous yield. */
const priceAtYield = (rate: number) =>
  [1, 2, 3, 4, 5, 6].reduce((sum, t) => sum + 3 * Math.exp(-rate * t), 100 * Math.exp(-rate * 6));
const near = (price: number) => expect.closeTo(price, 1);
const NOTES: IssuerShape = {
  largeYears: [2, 3, 4, 5, 7, 10],
  spreadBp: () => 100,
  noiseBp: 0.5,
  notes: 16,
  noteSpreadBp: 40,
  noteNoiseBp: 1,
};
const fiveYears = [
  ["Maturity", "Coupon"],
  [maturityAfter(5), "5%"],
];
const fiveYearsAt = (spreadBp: number) => priceAt(maturityAfter(5), 5, () => spreadBp);

let params: Grid, mine: Grid;

beforeAll(async () => {
  [params, mine] = await Promise.all(["quotes-params", "quotes-unquoted"].map(caseFile));
});

const valuedOn = async (quotes: Grid, bonds = mine, keys = params) =>
  records(await implied([bonds, quotes, keys, [["all, Days median, Price median"]]], context));
const withColumn = (grid: Grid, heading: string, cellOf: (row: readonly Cell[], index: number) => Cell): Grid =>
  grid.map((cells, i) => [...cells, i === 0 ? heading : cellOf(cells, i)]);

describe("the test of a premium", () => {
  it("has the binomial's tail", () => {
    expect(chanceOfAtLeast(10, 12)).toBeCloseTo((1 + 12 + 66) / 4096, 12);
    // An odd number of tosses splits evenly, by symmetry.
    expect(chanceOfAtLeast(2500, 4999)).toBeCloseTo(0.5, 9);
  });

  it.each([
    ["shown", [30, 31, 29, 28, 33, 30]],
    ["suggested", [30, 31, 29]],
    ["none", [30, 31, 29, 40, -20, -30, -25]],
    ["none", [2, 3, 2, 3, 2, 3, 2, 3]],
    ["none", []],
  ])("finds %s in %j, where the curve's error is 4", (finding, spreads) => {
    expect(testPremium(spreads, 4).finding).toBe(finding);
  });

  it("doubts a premium that holds only at some maturities, and quotes that repeat a bond [long]", async () => {
    const dear = issuerQuotes({ ...NOTES, notes: 12, noteSpreadBp: -10 }, 2).slice(7);
    const cheap = Array.from({ length: 10 }, (_, i) => {
      const price = priceAt(maturityAfter(4 + i / 11), 5, () => 140);
      return [`Cheap ${i}`, maturityAfter(4 + i / 11), "5%", price - 0.1, price + 0.1, 10];
    });
    const quotes = [...issuerQuotes({ ...NOTES, notes: 0 }, 1), ...dear.filter(([, date]) => date! > "2031"), ...cheap];
    const [{ Status }] = await valuedOn([...quotes, quotes[1]], fiveYears, ISSUER_PARAMS);
    expect(Status).toMatch(/1 quote repeats a bond, such as "Large 1".*only at some maturities/);
  });

  it("tells a few seeded markets with a premium from those without", async () => {
    expect((await trySeeds(3, 0, context)).map(({ givesSoundDays }) => givesSoundDays)).toEqual([false, false, false]);
    expect((await trySeeds(2, 30, context)).map(({ givesSoundDays }) => givesSoundDays)).toEqual([true, true]);
  });
});

it("gives the liquid price where all quotes are liquid, and params without a doubt", async () => {
  const quotes = await caseFile("quotes-all-liquid");
  expect(await valuedOn(quotes)).toMatchObject([
    { "Liquid price": near(priceAtYield(0.028)), "Days median": { error: "#N/A" }, Status: NO_PREMIUM },
  ]);
  const calibration = await calibrateAll({ quotes, params }, context);
  expect(records(await report([mine, calibration.params, [[30]]], context))[0].Status).toBe("OK");
});

describe("ranks", () => {
  it("leave out and count the subordinated quotes", async () => {
    const { verdict, values } = await calibrateAll(
      { quotes: await caseFile("quotes-rank"), params, bonds: mine },
      context,
    );
    expect(verdict.findings.Quotes).toMatch(/Left out altogether: 8 subordinated\./);
    expect(verdict.headline).toMatch(/show no premium/);
    expect(values[0].liquidPrice).toEqual(near(priceAtYield(0.028)));
  });

  it("come from a type where there is no Seniority", async () => {
    const [headings, ...rows] = await caseFile("quotes-rank");
    const typed = rows.map((cells) => [
      ...cells.slice(0, -1),
      /Sub/.test(`${cells.at(-1)}`) ? "Subordinated bond" : "Bond",
    ]);
    const { verdict } = await calibrateAll({ quotes: [[...headings.slice(0, -1), "Type"], ...typed], params }, context);
    expect(verdict.findings.Quotes).toMatch(/8 subordinated/);
  });

  it("follow the bonds to value, and fail a bond of another rank alone", async () => {
    const quotes = await caseFile("quotes-rank");
    const bonds = withColumn([...mine, mine[1], mine[1]], "Rank", (_, i) => ["Sub", "Tier 2", "Senior"][i - 1]);
    const [first, , senior] = await valuedOn(quotes, bonds);
    // T3 matures a month later, and is quoted at 98.744 to 99.044.
    expect(Math.abs(Number(first["Liquid price"]) - 98.894)).toBeLessThan(0.15);
    expect(senior.Status).toMatch(/^Row 4, Seniority: .* Calibrate each rank's bonds apart/);
    await expect(
      valuedOn(
        quotes,
        withColumn(mine, "Rank", () => "Secured"),
      ),
    ).rejects.toThrow(/^Bonds, Seniority: /);
  });

  it("raise a doubt where they are not given, and large bonds are cheap or the bond is subordinated [long]", async () => {
    const unmarked = (await caseFile("quotes-rank")).map((cells) => cells.slice(0, -1));
    const [{ Status }] = await valuedOn(
      unmarked,
      withColumn(mine, "Rank", () => "Subordinated"),
    );
    expect(Status).toMatch(
      /^Check: The liquid bonds of about this maturity lie up to 3\d bp apart.*do not give their rank/,
    );
  });

  it("are suspected where only their prices set the cheap quotes apart [long]", async () => {
    const shape = { ...NOTES, largeYears: Array.from({ length: 40 }, (_, i) => 2 + i / 5), notes: 8, noteSpreadBp: 20 };
    const quotes = issuerQuotes(shape, 1).map((cells, i) =>
      i === 0 ? cells : [...cells.slice(0, 5), i > 40 ? 500 : 1000],
    );
    expect((await valuedOn(quotes, fiveYears, ISSUER_PARAMS))[0].Status).toMatch(
      /^Check: Of the \d+ cheap quotes, \d+ are as large/,
    );
  });

  it("are the same in every usual spelling", () => {
    const ranks = ["Sr Unsecured", "SENIOR", "Sr. Preferred", "Sr Non-Preferred", "SNP", "Jr Subordinated", ""];
    expect(ranks.map((seniority) => rankOf({ seniority }))).toEqual([
      ...[
        "senior",
        "senior",
        "senior",
        "senior non preferred",
        "senior non preferred",
        "junior subordinated",
        undefined,
      ],
    ]);
  });
});

describe("closing prices beside mids", () => {
  it("make neither a premium nor the curve", async () => {
    const quotes = await caseFile("quotes-one-sided");
    expect(await valuedOn(quotes)).toMatchObject([{ "Liquid price": near(priceAtYield(0.028)), Status: NO_PREMIUM }]);
    expect(records(await classes([quotes, params], context)).at(-1)?.Status).toMatch(
      /^Check: The curve is made of mids/,
    );
  });

  it("are mids where the Price column is the mid on the other rows [long]", async () => {
    const mids = withColumn(issuerQuotes(NOTES, 1), "Price", (cells) => Number(cells[3]) + 0.1);
    const quotes = mids.map((cells) =>
      cells.map((cell, i) => (/Note/.test(`${cells[0]}`) && (i === 3 || i === 4) ? "" : cell)),
    );
    expect(await valuedOn(quotes, fiveYears, ISSUER_PARAMS)).toMatchObject([{ Status: "OK" }]);
  });

  it("give days with a doubt where the small notes have nothing else [long]", async () => {
    const closes = withColumn(issuerQuotes(NOTES, 1), "Price", (cells) => cells[3]);
    const quotes = closes.map((cells) =>
      /Note/.test(`${cells[0]}`) ? cells.map((cell, i) => (i === 4 ? "" : cell)) : cells,
    );
    expect(await valuedOn(quotes, fiveYears, ISSUER_PARAMS)).toMatchObject([
      {
        "Days median": expect.any(Number),
        Status: expect.stringMatching(/^Check: .*single prices \(16 quotes\) against mids/),
      },
    ]);
  });
});

describe("the median", () => {
  it("is the true price, and widens LIQIMPLIED only on request", async () => {
    const args = [fiveYears, issuerQuotes(NOTES, 1), ISSUER_PARAMS];
    expect((await implied(args, context))[0]).toHaveLength(14);
    expect(await implied([...args, [["price median, Status"]]], context)).toEqual([
      ["Price median", "Status"],
      [expect.closeTo(fiveYearsAt(140), 0.5), "OK"],
    ]);
  });

  it("is that of the bond's own age, where new notes trade apart from old ones", async () => {
    const recent = issuerQuotes({ ...NOTES, notes: 8, noteSpreadBp: 15 }, 2).slice(7);
    const all = [...issuerQuotes(NOTES, 1), ...recent.map(([id, ...rest]) => [`New ${id}`, ...rest])];
    const quotes = withColumn(all, "Issue date", ([id]) => (/New/.test(`${id}`) ? "2024-09-02" : "2020-06-02"));
    const bonds = withColumn(
      [...fiveYears, fiveYears[1], fiveYears[1]],
      "Issue date",
      (_, i) => ["2020-06-02", "2024-12-02", ""][i - 1],
    );
    expect(await valuedOn(quotes, bonds, ISSUER_PARAMS)).toMatchObject([
      { "Price median": expect.closeTo(fiveYearsAt(140), 0.5), Status: "OK" },
      { "Price median": expect.closeTo(fiveYearsAt(115), 0.5), Status: expect.stringMatching(/^Check: .*price paid/) },
      { Status: expect.stringMatching(/^Check: .*Give this bond's Issue date/) },
    ]);
  });
});

it.each<[string, Grid]>([
  [
    "a list",
    [
      ["Holdings"],
      ["Maturity", "Coupon", "Days median"],
      [maturityAfter(2.5), "5%", 1],
      [],
      [maturityAfter(12), "4%", 1],
    ],
  ],
  [
    "a list without a header",
    [
      [maturityAfter(2.5), "5%"],
      [maturityAfter(12), "4%"],
    ],
  ],
  [
    "cash flows",
    [
      ["ID", "Date", "Amount"],
      ["A", maturityAfter(2), 5],
      ["A", maturityAfter(3), 105],
      ["B", maturityAfter(12), 100],
    ],
  ],
])("carries each bond's days to %s, under the scenarios' names", async (_, bonds) => {
  const calibration = await calibrateAll({ quotes: issuerQuotes(NOTES, 1), params: ISSUER_PARAMS, bonds }, context);
  const { values, lists, params } = calibration;
  const list = listWithDays(bonds, lists.bonds!.reading(), values);
  const valued = records(await report([list, params, [["Median", "mean+1sd", "mean + 2 sd", "maximum"]]], context));
  expect(valued.at(-1)?.Status).toMatch(/^Check: The liquid curve rests on bonds of 2 to 10 years/);
  expect(values[0].atMedian.days).not.toBe(values[1].atMedian.days);
  expect(valued.map((row) => row["Illiquid price"])).toEqual(
    records(scenarioTable(values, [])).map((row) => row["Illiquid price"]),
  );
  expect(records(await report([fiveYears, params, [["median"]]], context))[0].Status).toMatch(/^Row 2, Days median: /);
});

it("gives a Svensson curve that is level before its shortest bond [long]", async () => {
  const quotes = await caseFile("quotes-government");
  const block = await curveBlock([quotes, params], context);
  const bills = [["Maturity", "Coupon"], ...["2025-02-14", "2025-04-15", "2025-07-15"].map((date) => [date, 0])];
  const keys = mergeParams([params, block, [["Credit spread", "0 bp"]]]);
  const rates = records(await report([bills, keys, [[7]]], context)).map(
    (row, i) => (Math.log(100 / Number(row["Liquid price"])) * 365) / [30, 90, 181][i],
  );
  // The shortest bond pays 101 in a year, and costs 99.915.
  for (const rate of rates) expect(Math.abs(rate - Math.log(101 / 99.915))).toBeLessThan(0.0015);
  expect(named(block)["Fit error bp"]).toBeLessThan(1.5);
});
