// Issuers of the Swiss exchange's list, in francs, over the Confederation's curve from the same file.
import { calibrateAll, curveBlock, report } from "../../src/operations";
import { mergeParams } from "../../src/tables";
import type { Grid } from "../../src/tables/cells";
import { threadPools } from "../support/threadPools";
import { describeWithMarket, marketFile, records } from "./markets";

const context = { pool: threadPools()() };
const KEYS = [
  ["Valuation date", "2023-05-30"],
  ["Coupons per year", 1],
  ["Day count", "30E/360"],
  ["Settlement days", 2],
  ["Rate volatility", "70 bp"],
  ["Spread volatility", "35%"],
];

describeWithMarket("Swiss issuers", () => {
  let list: Grid, params: Grid;
  const cell = (row, heading: string) => row[list[0].indexOf(heading)];
  const bondsOf = (issuer: string) =>
    list.filter(
      (row, i) => i === 0 || (cell(row, "IssuerNameShort") === issuer && cell(row, "TradingBaseCurrency") === "CHF"),
    );

  beforeAll(async () => {
    list = await marketFile("six-bonds-2023-05.csv");
    params = mergeParams([KEYS, await curveBlock([bondsOf("Schweiz. Eidgenossenschaft"), KEYS], context)]);
  });

  it("have a risk-free curve that starts near the 1.1 % of its shortest bond", async () => {
    const bill = [
      ["Maturity", "Coupon"],
      ["2023-09-01", 0],
    ];
    const [row] = records(await report([bill, mergeParams([params, [["Credit spread", "0 bp"]]]), [[7]]], context));
    expect(Math.abs(Number(row["Liquid price"]) - 100 / (1 + 0.011 / 4))).toBeLessThan(0.04);
  });

  it.each([
    ["Swisscom", "0.50 SCM 19-29", /leaves out 4 quotes that are priced in another way/],
    ["Genf, Kanton", "0.50 KT GE 17-31", /leaves out \d+ quotes that are priced in another way/],
    ["Raiffeisen", "0.30 RAI 16-25", /9 contingent capital/],
  ])(
    "show no premium for %s, and price a bond that is left out between its bid and ask",
    async (issuer, name, finding) => {
      const [headings, ...rows] = bondsOf(issuer);
      const own = rows.filter((row) => cell(row, "ShortName") === name);
      const quotes = [headings, ...rows.filter((row) => !own.includes(row))];
      const { verdict, values } = await calibrateAll({ quotes, params, bonds: [headings, ...own] }, context);
      expect([verdict.headline, verdict.findings.Quotes]).toEqual([
        expect.stringMatching(/show no premium/),
        expect.stringMatching(finding),
      ]);
      expect(values[0].liquidPrice).toBeGreaterThan(Number(cell(own[0], "BidPrice")));
      expect(values[0].liquidPrice).toBeLessThan(Number(cell(own[0], "AskPrice")));
    },
  );
});
