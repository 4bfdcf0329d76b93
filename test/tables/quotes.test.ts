import { streetYieldFromCleanPrice } from "../../engine/bonds/yield";
import { readBonds, readParams, readQuotes } from "../../src/tables";
import type { Cell } from "../../src/tables/cells";
import { describeWithMarket, marketFile } from "../calibration/markets";
import { allRows, paramsWith, saying } from "./reading";

const quotes = (...rows: Cell[][]): unknown[] =>
  allRows(readQuotes([["Maturity", "Bid", "ASKED", "Price", "Volume"], ...rows], paramsWith()));

test("a quote is the middle of bid and ask, or else its price", () => {
  expect(
    quotes([5, 99.5, 100.5, 98, "1 000"], [5, "99-16+", "99-17", null, null], [5, 99.4, null, "99,75", 3]),
  ).toMatchObject([
    { price: 100, bid: 99.5, ask: 100.5, volume: 1000 },
    { price: 99 + 16.75 / 32, volume: 0 },
    { price: 99.75, volume: 3 },
  ]);
});

test.each<[Cell[], RegExp]>([
  [[5, 100.5, 99.5], /Bid: 100.5 is above the Ask/],
  [[5, 99.5, null, null], /Price: it is missing/],
  [[5, "#N/A N/A", 99.5, null], /Bid: the cell holds the error/],
  [[5, null, null, 0.995], /Price: .*per 100/],
  [[5, null, null, 99.5, -1], /Volume: /],
])("the quote %j fails its row", (cells, message) =>
  expect(quotes(cells)).toMatchObject([{ error: { message: saying(message) } }]),
);

test("a bad or crossed side does not cost a row that has a Price", () =>
  expect(quotes([5, "#N/A N/A", 99.5, 99.25], [5, 100.5, 99.5, 99.75])).toMatchObject([
    { price: 99.25, basis: "stated" },
    { price: 99.75, basis: "stated" },
  ]));

test("quotes need price headings", () =>
  expect(() =>
    readQuotes(
      [
        ["Maturity", "Bid"],
        [5, 99],
      ],
      paramsWith(),
    ),
  ).toThrow(/Bid and Ask or Price/));

// Other people's data, which is not part of the project.

describeWithMarket("market files, unedited", () => {
  const US = [
    ["Valuation date", "2021-10-08"],
    ["Settlement days", 1],
    ["Calendar", "US"],
  ];

  test("319 Treasuries are bonds, and their 32nds are never read as decimals", async () => {
    const grid = await marketFile("ust-quotes-2021-10-08.txt");
    expect(allRows(readBonds(grid, readParams(US))).map(({ kind }) => kind)).toEqual(Array(319).fill("bond"));
    expect(() => readQuotes(grid, readParams(US))).toThrow(/Add Price format/);
    const asNumbers = grid.map((cells, row) =>
      cells.map((cell, column) => (row > 0 && column > 0 ? Number(cell) : cell)),
    );
    expect(() => readQuotes(asNumbers, readParams(US))).toThrow(/Add Price format/);
  });

  test("the Treasuries' street yields are the published ones, to their last digit, in 317 of 319 rows", async () => {
    const grid = await marketFile("ust-quotes-2021-10-08.txt");
    const params = readParams([...US, ["Price format", "32nds"]]);
    const misses = allRows(readQuotes(grid, params)).map((row, i) => {
      if (row.kind !== "bond" || row.bond.kind !== "fixed" || !row.ask) return Infinity;
      return Math.abs(
        100 * streetYieldFromCleanPrice(row.bond, params.valuationTerms(), row.ask) - Number(grid[i + 1][5]),
      );
    });
    // Two rows of the source disagree with themselves. One shows a coupon of 0.137 beside the yield of a 0.125.
    const missed = grid.slice(1).filter((_, i) => !(misses[i] < 0.001));
    expect(missed.map(([maturity]) => maturity)).toEqual(["12/31/2022", "12/31/2023"]);
  });

  test("of 53 Italian bonds, seven are refused as inflation-linked and two as step-up", async () => {
    const grid = await marketFile("btp-quotes-2026-10-01.csv");
    const params = readParams([
      ["Valuation date", "2026-10-01"],
      ["Settlement days", 2],
    ]);
    for (const rows of [allRows(readBonds(grid, params)), allRows(readQuotes(grid, params))]) {
      const outcomes = rows.map((row) => (row.kind === "error" ? row.excludedAs : row.kind));
      const count = (outcome: string): number => outcomes.filter((other) => other === outcome).length;
      expect([rows.length, count("bond"), count("inflation-linked"), count("step-up")]).toEqual([53, 44, 7, 2]);
    }
  });
});
