import fc from "fast-check";
import { zeroRate } from "../../engine/curves";
import { mergeParams, readParams } from "../../src/tables";
import type { Cell, Grid } from "../../src/tables/cells";
import { attempt } from "../../src/tables/faults";
import { gridFromText } from "../../src/tables/files";
import { composeParams } from "../../src/tables/params/merge";
import { describeWithMarket, marketFile } from "../calibration/markets";
import references from "../fixtures/curves.json";
import { fixesFor, keys, onDesktop, rows, withCurve, zeroPercent } from "./support";

const DAY = "Valuation date=2025-01-15";
const PAR = "Curve=Par rate annual";
const TYPED = readParams(
  rows("Valuation date|2025-01-15", "Curve|Par rate annual", "6M|3%", "2Y|3.5%", "10Y|4%"),
).curve();

// Invented tables, in the shapes that publishers and terminals use.
const SHAPES = {
  "two bare columns": "6M,3\n2Y,3.5\n10Y,4",
  "years under a heading": "Tenor,Rate\n0.5,3\n2,3.5\n10,4",
  "fractions, unsorted": "Term,Swap\n10Y,0.04\n6M,0.03\n2Y,0.035",
  "titles and notes":
    "EUR swaps\nClose of 15 January 2025\n\nTenor,Rate (bp)\n6M,300\n2Y,350\n10Y,400\n\nSource: a broker",
  "titles in two cells": "Currency,EUR\nAs of,2025-01-15\nTenor,Bid,Ask\n6M,2.9,3.1\n2Y,3.4,3.6\n10Y,3.9,4.1",
  "a mid beside bid and ask": "tenor,bidRate,askRate,midRate,Change\n6M,1,9,3,0.1\n2Y,1,9,3.5,0.2\n10Y,1,9,4,0.1",
  "an amount in a title": "Swaps before the shock of 100 bp\nTenor,Rate\n6M,3\n2Y,3.5\n10Y,4",
  "a word within a word": "Tenor,Exchange close\n6M,3\n2Y,3.5\n10Y,4",
  "a rule under the headings": "Tenor,Bid,Ask\n---,---,---\n6M,3,3\n2Y,3.5,3.5\n10Y,4,4",
  "a row of units": "Tenor,Bid,Ask\nmonths,bp,bp\n6,290,310\n24,340,360\n120,390,410",
  "a row of units across": "Date,6M,2Y,10Y\n,%,%,%\n2025-01-15,3,3.5,4",
  "decimal commas": "Laufzeit;Satz\n6M;3,0 %\n2Y;3,5 %\n10Y;4,0 %",
  months: "Maturity (months),Yield\n6,3\n24,3.5\n120,4",
  "dates of maturity": "Date,Rate\n15/07/2025,3\n15/01/2027,3.5\n15/01/2035,4",
  "tenors beside their dates":
    "Tenor,Date,Days,Rate\n6M,2025-07-15,181,3\n2Y,2027-01-15,730,3.5\n10Y,2035-01-15,3652,4",
  "dates after the rates": "Market,Date\n3,2025-07-15\n3.5,2027-01-15\n4,2035-01-15",
  "a count and a unit": "Term,Unit,Ticker,Bid,Ask\n6,MO,AAA,3,3\n2,YR,BBB,3.5,3.5\n10,YR,CCC,4,4",
  "tenors inside names": "Instrument,Last\nEUR swap 6M,3\nEUR swap 2Y,3.5\nEUR swap 10-year,4",
  "a data frame's index": ",key,rate,maturity\n0,A,3,0.5\n1,B,3.5,2\n2,C,4,10",
  "tenors in French": "Tenor,Taux\n6M,3\n2 ans,3.5\n10A,4",
  "a row number": "#,Years,Rate\n1,0.5,3\n2,2,3.5\n3,10,4",
  "other rates beside": "Tenor,Zero rate,Par rate,Forward\n6M,1,3,1\n2Y,1,3.5,1\n10Y,1,4,1",
  "gaps and repeats": "Tenor,Rate\n1M,n/a\n6M,3\n1Y,\n2Y,3.5\n2Y,3.5\n10Y,4",
  "days down, each with its tenors":
    "date,tenor,rate\n2025-01-14,6M,1\n2025-01-14,2Y,1\n2025-01-15,6M,3\n2025-01-15,2Y,3.5\n2025-01-15,10Y,4",
  "days across": "Tenor,2025-01-14,2025-01-15\n6M,1,3\n2Y,1,3.5\n10Y,1,4",
  "two bare rows": "6M,2Y,10Y\n3,3.5,4",
  "a labelled row": "Tenor,6M,2Y,10Y\nRate,3,3.5,4",
  "years across": "years:,0.5,2,10\n14 Jan 2025,1,1,1\n15 Jan 2025,3,3.5,4",
  "rows of bid and ask": ",6M,2Y,10Y\nBid,2.9,3.4,3.9\nAsk,3.1,3.6,4.1",
  "a day a row, one repeated":
    "Date,6 Mo,1 Yr,2 Yr,10 Yr\n01/15/2025,3,,3.5,4\n01/15/2025,3,,3.5,4\n01/14/2025,1,1,1,1",
  "series codes": "observation_date,DGS6MO,DGS2,DGS10\n2025-01-14,.,.,.\n2025-01-15,3,3.5,4",
  "sides across": "Date,6M bid,6M ask,2Y bid,2Y ask,10Y bid,10Y ask\n20250115,2.9,3.1,3.4,3.6,3.9,4.1",
};

describe.each(Object.entries(SHAPES))("%s", (_, text) => {
  test("gives the curve of the typed points, from a file and from a range", () => {
    expect(readParams(withCurve(text, DAY, PAR).grid).curve()).toEqual(TYPED);
    const range = onDesktop(gridFromText(text));
    const [day, kind] = [rows("Valuation date|2025-01-15"), rows("Curve|Par rate annual")];
    expect(readParams(mergeParams([day, range, kind])).curve()).toEqual(TYPED);
    expect(readParams(mergeParams([[...day, ...kind], range])).curve()).toEqual(TYPED);
  });
});

test.each([
  ["Years,Discount factor\n1,0.97", -100 * Math.log(0.97)],
  ["Tenor,Par rate,DF\n1Y,5,0.97\n2Y,5,0.9", -100 * Math.log(0.97)],
  ["Spot rates\nMaturity,Rate\n1Y,3\n2Y,3", 3],
  ["Zero rates, annually compounded\nTenor,Rate\n1Y,3", 100 * Math.log(1.03)],
  ["Annual par swap rates, ACT/360\nTenor,Mid\n1Y,3", 100 * Math.log(1 + (0.03 * 365) / 360)],
  ["Curve,Par rate annual\nTenor,Bid,Ask\n1Y,2.9,3.1", 100 * Math.log(1.03)],
  ["Curve,Zero rate\n1,3%", 3],
  ["A title\nDate,BETA0,BETA1,BETA2,BETA3,SR_1Y,TAU1,TAU2\n2025-01-14,5,0,0,0,5,1,9\n2025-01-15,3,0,0,0,3,1,9", 3],
])("%j says its own kind", (text, percent) =>
  expect(zeroPercent(withCurve(text, DAY).grid, 1)).toBeCloseTo(percent, 10),
);

test.each<[string, string[], RegExp, string[]?]>([
  ["Tenor,Rate\n1Y,3", [DAY], /^rates.csv: the table does not say what kind/],
  [
    "Tenor,Swap rate\n1Y,3",
    [DAY],
    /^rates.csv: .* how often/,
    ["annual ACT/360", "annual", "semiannual", "quarterly"].map((often) => `Curve=Par rate ${often}`),
  ],
  ["Tenor,Forward\n1Y,3", [DAY], /how its forward rates count/, ["Curve=Forward rate ACT/360", "Curve=Forward rate"]],
  ["Instantaneous forward curve\nTenor,Rate\n1Y,3", [DAY], /Give the zero rates/, []],
  ["Tenor,Rate\n1Y,300", [DAY, PAR], /do not show their unit/, ["Curve unit=bp"]],
  ["Tenor,Midland,Leeds\n1Y,3,4", [DAY, PAR], /several columns/],
  ["Tenor,Spotlight\n1Y,3", [DAY], /does not say what kind/],
  [
    "Tenor,Rate\n1Y,0.3\n2Y,0.5",
    [DAY, PAR],
    /^rates.csv: .* do not show their unit/,
    ["percent", "fraction"].map((unit) => `Curve unit=${unit}`),
  ],
  ["Tenor,USD,EUR\n1Y,4,3", [DAY, PAR], /^rates.csv: several columns/, ["Curve column=USD", "Curve column=EUR"]],
  ["Tenor,3M Euribor,6M Euribor\n1Y,4,3\n2Y,4,3", [DAY, PAR], /several columns/],
  ["Tenor,Rate\n1X,3\n2Y,3", [DAY, PAR], /^rates.csv row 2, tenor "1X".*not a date/],
  ["Tenor,Rate\n1Y,3\n2Y,three", [DAY, PAR], /^rates.csv row 3, tenor "2Y": "three" is not a number/],
  ["Date,DF\n2026-01-15,#DIV/0!\n2027-01-15,0.9", [DAY], /^rates.csv row 2, .* holds the error/],
  ["Date,DF\n2026-01-15,0.95\n2027-01-15,about 0.9", [DAY], /^rates.csv row 3, .* is not a number/],
  ["End date,Rate\n2026-01-15,3\n2027-01-15,3", [DAY, "Curve=Forward rate"], /Add a Start date column/],
  ["Tenor,Rate\n1Y,3\n1Y,3.1", [DAY, PAR], /^rates.csv row 3, .* differs from 3 in row 2/],
  ["Tenor,Rate\n1Y,3\n2Y,0.031\n3Y,3.2", [DAY, PAR], /^rates.csv row 3, .* looks like a fraction/],
  [
    "Date,1Y,2Y\n2025-01-14,3,3\n2025-01-16,3,3",
    [DAY, PAR],
    /only for 2025-01-14, 2025-01-16/,
    ["Valuation date=2025-01-14", "Valuation date=2025-01-16"],
  ],
  ["Date,1Y,2Y\n2025-01-14,3,3\n2025-01-16,3,3", [PAR], /Give the Valuation date/],
  ["Date,1Y,2Y\n2025-01-14,3,3\n2025-01-15,.,.", [DAY, PAR], /no curve for the Valuation date/],
  ["Date,Tenor,Rate\n2025-01-14,1Y,3", [DAY, PAR], /no curve for the Valuation date/],
  ["Date,1Y,2Y\n01/02/2025,3,3\n01/03/2025,3,3", [DAY, PAR], /^rates.csv row 2, date: .* Date order/],
  ["ID,Name\nA,Acme", [DAY, PAR], /^rates.csv: no curve was found/],
])("%j with %j gets one message", (text, settings, message, ...[fixes]) => {
  expect(() => withCurve(text, ...settings)).toThrow(message);
  if (fixes) expect(fixesFor(() => withCurve(text, ...settings))).toEqual(fixes);
});

test("a key settles the column and the unit", () => {
  const wide = "Tenor,USD,EUR\n1Y,4,0.3";
  const long = "Currency,Tenor,Rate\nUSD,1Y,4\nUSD,2Y,4\nEUR,1Y,0.3\nEUR,2Y,0.3";
  for (const text of [wide, long]) {
    const { grid } = withCurve(text, DAY, "Curve=Zero rate", "Curve column=eur", "Curve unit=percent");
    expect(zeroPercent(grid, 1)).toBeCloseTo(0.3, 12);
  }
});

test("a key beats a heading, with a doubt until the column is named", () => {
  const read = (...settings: string[]) => withCurve("Tenor,Spot\n6M,3\n2Y,3.5\n10Y,4", DAY, PAR, ...settings).grid;
  expect(readParams(read()).curve()).toEqual(TYPED);
  expect(readParams(read()).marketOf().doubts).toEqual([{ cause: expect.stringMatching(/"Spot" .* as zero rates/) }]);
  expect(readParams(read("Curve column=Spot")).marketOf().doubts).toEqual([]);
  const block = [...rows("Curve unit|fraction", "Curve|Zero rate", "Tenor|Rate (%)"), [1, 0.03]];
  expect(zeroPercent(block, 1)).toBeCloseTo(3, 12);
});

test("Spread unit beats a heading, unless only the heading's unit is likely", () => {
  const spreadOf = (value: number) =>
    zeroRate(readParams(withCurve(`Tenor,Spread (%)\n5Y,${value}`, DAY, "Spread unit=bp").grid).spreadCurve()!, 5);
  expect(spreadOf(150)).toBeCloseTo(0.015, 12);
  expect(() => spreadOf(1.5)).toThrow(/Spread unit says bp, but the heading says percent/);
});

test.each([
  "Reset date,1-month Term SOFR,3-month Term SOFR\n2025-01-15,9,5\n2025-04-15,9,4",
  "Start date,End date,3-month Term SOFR\n2025-01-15,2025-04-15,5\n2025-04-15,2025-07-15,4",
])("the forward rates of %j run from their starts", (text) => {
  const { grid } = withCurve(text, DAY, "Curve=Forward rate ACT/360", "Curve column=3-month");
  const typed = rows("Valuation date|2025-01-15", "Curve|Forward rate ACT/360", "2025-01-15|5%", "2025-04-15|4%");
  expect(readParams(grid).curve()).toEqual(readParams(typed).curve());
});

test("the reading names each filled column that was not read, and a table that a later one replaces", () => {
  const table = { grid: gridFromText(SHAPES["a mid beside bid and ask"]), isCurve: true };
  const { curves } = composeParams([table, { grid: rows("Tenor|Zero rate", "1Y|3"), isCurve: true }], keys(DAY, PAR));
  expect(curves.map(({ unread }) => unread)).toEqual([["bidRate", "askRate", "Change"], []]);
  expect(curves[0].summary).toMatch(/Not read: "bidRate", "askRate", "Change". It is not used/);
  expect(curves[1].summary).not.toMatch(/not/i);
});

test("a table of one day gives the valuation date, and says so", () => {
  const { grid, curves } = withCurve("Date,1Y,2Y,3Y\n2025-01-15,3,,3", PAR);
  expect(readParams(grid).valuationTerms().valuationDate).toBe(45672);
  expect(curves[0].summary).toBe(
    'Read rates.csv as Par rate annual, in percent: 2 points on 2025-01-15, with no value for "2Y". That day is taken as the Valuation date.',
  );
});

test("a title of another day is a doubt, until the curve is replaced", () => {
  const { grid } = withCurve("Swaps as of 2024-12-31\nTenor,Rate\n1Y,3", DAY, PAR);
  expect(readParams(grid).marketOf().doubts).toEqual([{ cause: expect.stringMatching(/dated 2024-12-31/) }]);
  expect(readParams(mergeParams([grid, rows("Curve|Zero rate", "1|3%")])).marketOf().doubts).toEqual([]);
});

test("a table replaces an earlier curve, and takes neither its kind nor its unit", () => {
  const base = { grid: rows("Valuation date|2025-01-15", "Curve unit|bp", "Curve|Zero rate", "1|500") };
  const table = { grid: gridFromText(SHAPES["two bare columns"]), isCurve: true };
  expect(() => composeParams([base, table])).toThrow(/does not say what kind/);
  const { grid } = composeParams([base, table], keys(PAR));
  expect(readParams(grid).curve()).toEqual(TYPED);
});

test("tables fill the curves that sections leave open, in order", () => {
  const base = rows(
    "Valuation date|2025-01-15",
    "Currency|USD",
    "Curve|Zero rate",
    "Currency|EUR",
    "Curve|Zero rate annual",
  );
  const [dollars, euros] = ["Tenor,Bid,Ask\n1Y,4,4", "Tenor,Rate\n1Y,3"].map((text) => gridFromText(text));
  const grid = mergeParams([base, dollars, euros, rows("Issuer|Acme", "Spread curve|bp"), rows("1Y|5Y", "80|120")]);
  expect(zeroPercent(grid, 1, "USD")).toBeCloseTo(4, 12);
  expect(zeroPercent(grid, 1, "EUR")).toBeCloseTo(100 * Math.log(1.03), 12);
  expect(zeroRate(readParams(grid).spreadCurve({ issuer: "Acme", currency: "EUR" })!, 5)).toBeCloseTo(0.012, 12);
  expect(() => mergeParams([grid, rows("Tenor|Zero rate|DF", "1Y|3|0.97")])).toThrow(/whose curve this is/);
});

test.each([
  [["Valuaton date|2025-01-15", "Curve|Zero rate", "1|3%"]],
  [["My own key|0.3", "Tenor|Zero rate", "1|3%"]],
  [["Curve|Zero rate", "1|3%", "Recovry|30%"]],
  [["Tenor|Zero rate", "1|3%", "My own key|yes"]],
  [["My own key|yes", "Tenor|Zero rate", "1|3%"]],
])("the block %j is refused for its unknown name, and not read as a table", (lines) => {
  expect(() => mergeParams([[["Italy 2024"]], rows(...lines)])).toThrow(/unknown name/);
});

test("a table that does not say what it holds fills an open Spread curve, and one of rates does not", () => {
  const spreads = { grid: rows("Tenor|Mid", "1Y|80", "5Y|120") };
  const bare = { grid: rows("Tenor|Mid", "1Y|3"), isCurve: true };
  const headed = { grid: rows("Tenor|Zero rate|Note", "1Y|3|a") };
  const composed = [
    composeParams([spreads, bare], keys(DAY, "Curve=Zero rate", "Spread curve=bp")),
    composeParams([{ grid: rows("Valuation date|2025-01-15", "Spread curve|bp") }, headed, spreads]),
  ];
  for (const { grid } of composed) {
    expect([zeroPercent(grid, 1), zeroRate(readParams(grid).spreadCurve()!, 5)]).toEqual([
      expect.closeTo(3, 12),
      expect.closeTo(0.012, 12),
    ]);
  }
});

test("a list of bonds is no curve, even where a Curve row waits for one", () => {
  const bonds = rows("ISIN|Maturity|Coupon|Yield", "A|2030-01-15|4|3.5", "B|2032-01-15|4|3.7");
  expect(() => mergeParams([rows("Valuation date|2025-01-15", "Curve|Zero rate"), bonds])).toThrow(/Give two columns/);
});

test("any grid gives a curve or an InputError [long]", () => {
  const cell = fc.constantFrom<Cell>(
    ...[null, 0, 1, 2, 3.5, 0.03, -1, 45672, 1e300, true, { error: "#N/A" }, { error: "#REF!" }],
    ...["6M", "10Y", "0d", "Tenor", "Date", "Bid", "Ask", "CDS", "2025-01-15", "4,5 %", "-", "constructor", "YR"],
  );
  const property = fc.property(fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 5 }), (grid: Grid) => {
    // A number that is not finite turns into null.
    expect(JSON.stringify(attempt(() => readParams(withCurve(grid, DAY, PAR).grid).curve()))).not.toContain("null");
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

describeWithMarket("published files", () => {
  const composed = async (names: string[], ...settings: string[]) => {
    const sources = await Promise.all(
      names.map(async (name) => ({ grid: await marketFile(name), name, isCurve: true })),
    );
    return composeParams(sources, keys(...settings)).grid;
  };

  test.each([
    ["sofr-swaps-2024-05-03.csv", "2024-05-03", "Curve|Par rate annual ACT/360"],
    ["ust-par-yields-2022-10.csv", "2022-10-18", "Curve|Par rate semiannual"],
    ["ecb-aaa-svensson-2026-10.csv", "2026-10-01"],
    ["fed-svensson-2024-12-31.csv", "2024-12-31"],
    ["eur-curve-2016-02-05.csv", "2016-02-05"],
    ["ford-cds-2024.csv", "2024-05-03", "Curve|Zero rate", "1|4%"],
  ])("%s is the same curve as a block of LIQPARAMS", async (name, day, ...lines) => {
    const [base, table] = [rows(`Valuation date|${day}`, ...lines), await marketFile(name)];
    const curvesOf = (grid: Grid) => [readParams(grid).curve(), readParams(grid).spreadCurve()];
    const expected = curvesOf(composeParams([{ grid: base }, { grid: table, isCurve: true }]).grid);
    expect(curvesOf(mergeParams([base, table]))).toEqual(expected);
    expect(curvesOf(mergeParams([base, onDesktop(table)]))).toEqual(expected);
  });

  test("SOFR swaps meet QuantLib's zero rates, and Ford's CDS give the curve of their typed points", async () => {
    const grid = await composed(["sofr-swaps-2024-05-03.csv", "ford-cds-2024.csv"], "Curve=Par rate annual ACT/360");
    for (const point of references[0].continuous)
      expect(Math.abs(zeroPercent(grid, point.years) - point.zeroPercent)).toBeLessThan(0.01);
    const typed = readParams(mergeParams([grid, [["Spread curve", "CDS bp"], ...Object.entries(references[3].bp!)]]));
    const spreads = readParams(grid).spreadCurve()!;
    for (const { years } of references[3].continuous)
      expect(zeroRate(spreads, years)).toBeCloseTo(zeroRate(typed.spreadCurve()!, years), 5);
  });

  test("the Treasury's row of 21 October has the reference's par yields", async () => {
    const grid = await composed(
      ["ust-par-yields-2022-10.csv"],
      "Curve=Par rate semiannual",
      "Valuation date=2022-10-21",
    );
    for (const point of references[1].continuous)
      expect(Math.abs(zeroPercent(grid, point.years) - point.zeroPercent)).toBeLessThan(0.01);
  });

  test("the ECB's parameters give the spot rate that it prints beside them", async () => {
    expect(zeroPercent(await composed(["ecb-aaa-svensson-2026-10.csv"], "Valuation date=2026-10-01"), 10)).toBeCloseTo(
      3.5921733451,
      6,
    );
  });
});
