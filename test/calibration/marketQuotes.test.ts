import { zeroRate } from "../../engine/curves/discountCurve";
import { BP } from "../../engine/units";
import { calibrateAll, classes, curveBlock, implied } from "../../src/operations";
import { mergeParams, readParams } from "../../src/tables";
import type { Grid } from "../../src/tables/cells";
import { impliedTable } from "../../src/tables/output/impliedTables";
import { threadPools } from "../support/threadPools";
import { describeWithMarket, marketFile, named, records, shuffled } from "./markets";

const context = { pool: threadPools()() };
const TARGETS = [
  ["Maturity", "Coupon"],
  [3.4, "3%"],
  [8, "4%"],
];
const G2 = mergeParams([[["Italy 2024"]]]).filter(([name]) => String(name).startsWith("G2"));
const SVENSSON_COLUMNS = ["BETA0", "BETA1", "BETA2", "BETA3", "TAU1", "TAU2"];

/** Each published day: its parameters as a block, and all its columns. */
async function publishedCurves(name: string) {
  const grid = await marketFile(name);
  return records(grid.slice(grid.findIndex((cells) => cells.includes("BETA0")))).map((row) => ({
    row,
    block: SVENSSON_COLUMNS.map((column) => [column, row[column]]),
  }));
}

describeWithMarket("published Svensson curves", () => {
  // Half a unit of the last published digit. The ECB rounds its parameters as it does its rates, so both count.
  it.each([
    ["ecb-aaa-svensson-2026-10.csv", /^SR_(\d+)([MY])$/, 25, 0.5e-10, 0.5e-10],
    ["fed-svensson-2024-12-31.csv", /^SVENY(\d+)$/, 60, 0.5e-4, 0],
  ])("give the spot rates of %s to their rounding", async (name, spotColumn, count, ofRates, ofParameters) => {
    expect.assertions(count);
    for (const { row, block } of await publishedCurves(name)) {
      for (const column of Object.keys(row).filter((heading) => spotColumn.test(heading))) {
        const [, size, unit] = spotColumn.exec(column)!;
        const percentOn = (params: Grid) => 100 * zeroRate(readParams(params).curve(), +size / (unit === "M" ? 12 : 1));
        const moved = (i: number) =>
          block.map(([key, value], k) => [key, Number(value) + (k === i ? ofParameters : 0)]);
        const rounding = block.reduce((sum, _, i) => sum + Math.abs(percentOn(moved(i)) - percentOn(block)), ofRates);
        expect(Math.abs(percentOn(block) - Number(row[column]))).toBeLessThanOrEqual(rounding);
      }
    }
  });
});

describeWithMarket("the Treasuries, unedited", () => {
  const US = [
    ["Valuation date", "2021-10-08"],
    ["Settlement days", 1],
    ["Calendar", "US"],
    ["Price format", "32nds"],
  ];
  const treasuries = () => marketFile("ust-quotes-2021-10-08.txt");

  it("are all fitted to within 4.55 bp", async () => {
    const params = [...US, ["Business day", "Unadjusted"]];
    const block = named(await curveBlock([await treasuries(), params, [["all"]]], context));
    expect(block["Fit bonds"]).toBe(319);
    expect(block["Fit error bp"]).toBeLessThanOrEqual(4.55);
  });

  it("show no premium, in any order of rows", async () => {
    const quotes = await treasuries();
    const params = mergeParams([US, G2, [["CIR sigma", 0]], await curveBlock([quotes, US], context)]);
    const table = await implied([TARGETS, quotes, params], context);
    for (const row of records(table))
      expect(row).toMatchObject({
        "Liquid price": expect.any(Number),
        Status: expect.stringMatching(/show no premium/),
      });
    expect(await implied([TARGETS, shuffled(quotes, 1), params], context)).toEqual(table);
  });
});

describeWithMarket("the Italian bonds, unedited", () => {
  const TERMS = [
    ["Valuation date", "2026-10-01"],
    ["Settlement days", 2],
  ];
  const italian = () => marketFile("btp-quotes-2026-10-01.csv");
  const excludedIn = async (quotes: Grid) =>
    records(await classes([quotes, TERMS], context)).flatMap(({ ID, Class }) => (Class === "Excluded" ? [ID] : []));

  it("lie 0 to 200 bp over the ECB's curve, and show no premium, in any order of rows", async () => {
    const { block } = (await publishedCurves("ecb-aaa-svensson-2026-10.csv"))[1];
    const [quotes, params] = [await italian(), [...TERMS, ...G2, ["CIR sigma", 0.075], ...block]];
    const { curve, verdict, values } = await calibrateAll({ bonds: TARGETS, quotes, params }, context);
    expect(curve.liquidCurve.spreads.filter(({ spread }) => spread < 0 || spread > 200 * BP)).toEqual([]);
    expect(verdict.headline).toMatch(/is sound, and these quotes show no premium/);
    expect(await implied([TARGETS, shuffled(quotes, 1), params], context)).toEqual(
      impliedTable(values, verdict.doubts),
    );
  });

  it("lose their seven linkers by yield alone, without the descriptions", async () => {
    const quotes = await italian();
    const linkers = quotes.filter(([, description]) => /indicizzazione/.test(String(description))).map(([id]) => id);
    expect(await excludedIn(quotes)).toHaveLength(9);
    expect(await excludedIn(quotes.map((cells) => cells.filter((_, column) => column !== 1)))).toEqual(linkers);
  });
});
