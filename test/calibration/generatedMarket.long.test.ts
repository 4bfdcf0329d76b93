import { calibrateAll, classes, fittedCir, implied, prices, report } from "../../src/operations";
import { mergeParams } from "../../src/tables";
import type { Grid } from "../../src/tables/cells";
import { impliedTable } from "../../src/tables/output/impliedTables";
import { generatedMarket, TRUE_CIR, TRUE_PROBING_DAYS } from "../support/generatedMarket";
import { threadPools } from "../support/threadPools";
import { errorsIn, generatedFile, named, records, shuffled } from "./markets";

const newPool = threadPools();
const context = { pool: newPool() };
const DAYS = ["Days mean + 1 sd", "Days mean + 2 sd", "Days maximum"];
let bonds: Grid, quotes: Grid, params: Grid;

beforeAll(async () => {
  [bonds, quotes, params] = await Promise.all(["unquoted", "quotes", "params"].map(generatedFile));
});

const illiquidIds = (table: Grid) => records(table).flatMap((row) => (row.Class === "Illiquid" ? [row.ID] : []));

function expectTrueDays(table: Grid): void {
  const days = records(table).flatMap((row) => DAYS.map((heading) => Number(row[heading])));
  expect(days).toHaveLength(12);
  for (const found of days) expect(Math.abs(found - TRUE_PROBING_DAYS)).toBeLessThanOrEqual(1);
}

it("finds the illiquid bonds of the shipped market and of another seed's", async () => {
  const truth = illiquidIds((await generatedFile("truth")).slice(1));
  expect([quotes.length - 2, truth.length]).toEqual([204, 68]);
  expect(illiquidIds(await classes([quotes, params], context))).toEqual(truth);
  const other = generatedMarket(5);
  const found = await classes([other["quotes.csv"], other["params.csv"]], context);
  expect(illiquidIds(found)).toEqual(illiquidIds(other["truth.csv"].slice(1)));
});

it("finds their frequency to within a day, also where it pools buckets", async () => {
  const table = await implied([bonds, quotes, params], context);
  expectTrueDays(table);
  expect(records(table).map(({ Bucket, Status }) => [Bucket, Status])).toEqual([
    ["F", "OK"],
    ["G", "OK"],
    ["I", "OK"],
    ["N", "OK"],
  ]);
});

it("finds it from volatilities and a history too, with progress that only rises", async () => {
  const [vols, history, spreads] = await Promise.all(["volatilities", "history", "spreads"].map(generatedFile));
  const bare = params.filter(([name]) => !/^(G2|CIR)/.test(String(name)));
  const heard = [];
  const onProgress = (progress) => heard.push(progress);
  const steps: unknown[] = [];
  const onStep = (done: object) => steps.push(Object.keys(done).at(-1));
  const result = await calibrateAll(
    { quotes, params: bare, vols, history, bonds },
    { pool: newPool(), onProgress, onStep },
  );
  expectTrueDays(impliedTable(result.values, []));
  expect(result.curve.liquidCurve.method).toBe("Svensson");
  expect(result.verdict).toMatchObject({ headline: expect.stringMatching(/is sound/), doubts: [] });
  expect(steps).toEqual(["rates", "history", "curve", "credit", "days"]);
  const fractions = heard.map(({ finished, total }) => Number((finished / total).toFixed(9)));
  expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
  expect(heard).toContainEqual({
    stage: "Svensson curve",
    finished: expect.any(Number),
    total: 1,
    bestError: expect.any(Number),
  });
  // 520 moves determine a volatility to 1 / √(2 × 520) = 3 %.
  const sigma = Number(named(await fittedCir([spreads, history, bare], context))["CIR sigma"]);
  expect(Math.abs(sigma / TRUE_CIR.sigma - 1)).toBeLessThan(3 * 0.031);
});

it("gives the same bits for shuffled rows, on one worker", async () => {
  const again = await implied([bonds, shuffled(quotes, 2), params], { pool: newPool(1) });
  expect(again).toEqual(await implied([bonds, quotes, params], context));
});

it("gives params that repeat its prices, and that price the liquid quotes at the market", async () => {
  const { params: calibrated, curve, values } = await calibrateAll({ bonds, quotes, params }, context);
  const rows = records(impliedTable(values, []));
  const days = rows.map((row) => [row["Days mean + 2 sd"]]);
  expect(await prices([bonds, calibrated, days], context)).toEqual(rows.map((row) => [row["Price mean + 2 sd"]]));

  const liquid = quotes.slice(2).filter((_, i) => curve.bonds[i].class === "Representative");
  const valued = records(await report([[quotes[1], ...liquid], calibrated, [[14]]], context));
  liquid.forEach(([, , , bid, ask], i) => {
    expect(valued[i]["Liquid price"]).toBeGreaterThan(Number(bid));
    expect(valued[i]["Liquid price"]).toBeLessThan(Number(ask));
  });
});

it("gives only the liquid price without bonds behind it", async () => {
  const table = await implied([bonds, quotes, mergeParams([params, [["Illiquid threshold", 10]]])], context);
  expect(records(table)[0]).toMatchObject({
    Bucket: "F",
    Bonds: 0,
    Status: expect.stringMatching(/^No illiquid quote/),
  });
  expect(errorsIn(table)).toEqual(Array(36).fill(expect.objectContaining({ error: "#N/A" })));
});

it("uses the issuer's section, and fails a bad row or another issuer's alone", async () => {
  const ofAlder = quotes.map((cells, i) => (i === 0 ? cells : [...cells, i === 1 ? "Issuer" : "Alder"]));
  const sections = [...params.slice(0, -1), ["Issuer", "Alder"], ...params.slice(-1)];
  const list = [["Maturity", "Issuer"], [2, "alder"], ["soon", "Alder"], [], [2, "Birch"], [60, ""]];
  expect(records(await implied([list, ofAlder, sections], context)).map(({ Status }) => Status)).toEqual([
    "OK",
    expect.stringMatching(/^Row 3, Maturity/),
    expect.stringMatching(/^Row 5, Issuer/),
    expect.stringMatching(/extrapolated/),
  ]);
});

it("asks for the spread's volatility, and for all CIR keys once there are two", async () => {
  await expect(implied([bonds, quotes, params.slice(0, -1)], context)).rejects.toThrow(
    /Spread volatility or CIR \w+ is missing/,
  );
  await expect(implied([bonds, quotes, [...params, ["CIR kappa", 1]]], context)).rejects.toThrow(
    /CIR theta is missing/,
  );
});

it.each(["Svensson curve", "Implied frequencies"])("can be cancelled during %s", async (stage) => {
  const controller = new AbortController();
  const onProgress = (progress) => progress.stage === stage && controller.abort(new Error("Cancelled"));
  const run = implied([bonds, quotes, params], { pool: newPool(), signal: controller.signal, onProgress });
  await expect(run).rejects.toThrow("Cancelled");
});
