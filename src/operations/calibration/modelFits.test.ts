import fc from "fast-check";
import { InputError } from "../../../engine/errors";
import { checkProblem } from "../../../engine/lookback/checkProblem";
import { BP } from "../../../engine/units";
import { sets } from "../../../test/fixtures/g2-swaptions.json";
import { describeWithMarket, marketFile } from "../../../test/calibration/markets";
import { threadPools } from "../../../test/support/threadPools";
import { mergeParams, readParams } from "../../tables";
import type { Cell, Grid } from "../../tables/cells";
import { calibrateCir, calibrateG2, fittedCir, fittedG2 } from "./modelFits";
import { spreads } from "../valuation/valuations";

const newPool = threadPools();
const pool = newPool();
const ITALY = [["Italy 2024"]];
const TIMES = [1, 2, 5, 10, 20];
const matrixOf = (volsBp: number[]): Grid => [
  ["bp", ...TIMES],
  ...TIMES.map((expiry, row) => [`${expiry}Y`, ...volsBp.slice(5 * row, 5 * row + 5)]),
];
const curveOf = (spreadsBp: number[]): Grid => [["Years", "bp"], ...TIMES.map((years, i) => [years, spreadsBp[i]])];
const historyOf = (spreadsBp: number[]): Grid => [["Date", "bp"], ...spreadsBp.map((bp, i) => [45000 + 7 * i, bp])];
const VOLS = matrixOf(sets[2].normalVolsBp.map(({ vol }) => vol));
const SPREADS = curveOf([40, 60, 100, 130, 150]);
const HISTORY = historyOf(Array.from({ length: 30 }, (_, i) => 100 + 20 * Math.sin(i / 3)));
const names = (block: Grid): Cell[] => block.map(([name]) => name);

function expectUsable(...blocks: Grid[]): void {
  const model = readParams(mergeParams([ITALY, ...blocks])).model();
  const problem = { payments: [{ day: 365, amount: 100 }], probing: { everyDays: 14 }, model };
  expect(() => checkProblem(problem)).not.toThrow();
}

it("gives blocks that merge, keep each other's warnings and value a bond", async () => {
  const g2 = await fittedG2([matrixOf(sets[1].normalVolsBp.map(({ vol }) => vol)), ITALY], { pool });
  const cir = await fittedCir([SPREADS, HISTORY, ITALY], { pool });
  expect(names(g2).slice(0, 6)).toEqual(["G2 a", "G2 sigma", "G2 b", "G2 eta", "G2 rho", "Fit error bp"]);
  expect(names(cir).slice(3, 6)).toEqual(["CIR s0", "Fit error bp", "Fit log-likelihood"]);
  const merged = mergeParams([ITALY, g2, cir]);
  expect(names(merged)).toEqual(expect.arrayContaining(["Fit G2 warning 1", "Fit CIR warning 1"]));
  const [[spreadBp]] = await spreads([[[2, 0.03]], merged, [[14]]], { pool });
  expect(spreadBp).toBeGreaterThan(0);
});

it("keeps a given sigma, however large, and then has no likelihood", async () => {
  const block = await fittedCir([SPREADS, [["150%"]], ITALY], { pool });
  expect(readParams(block).credit().cir.sigma).toBe(1.5);
  expect(names(block)).not.toContain("Fit log-likelihood");
});

it("reports progress from the worker, and can be cancelled", async () => {
  const heard = [];
  const params = readParams(ITALY);
  const fit = await calibrateG2(VOLS, params, { pool, onProgress: (progress) => heard.push(progress) });
  expect(heard.at(-1)).toMatchObject({ finished: 1, total: 1, bestError: fit.rmsError });

  const stop = new AbortController();
  const context = { pool: newPool(1), signal: stop.signal, onProgress: () => stop.abort(new Error("Stopped")) };
  await expect(calibrateCir(SPREADS, HISTORY, params, context)).rejects.toThrow("Stopped");
});

it("gives usable parameters or an InputError for any figures [long]", async () => {
  const figures = (min: number, max: number, length: number) =>
    fc.array(fc.integer({ min, max }), { minLength: length, maxLength: length });
  const check = (block: Promise<Grid>) => block.then(expectUsable, (error) => expect(error).toBeInstanceOf(InputError));
  const inputs = [figures(0, 999, 25), figures(-500, 9000, 5), figures(1, 5000, 15)] as const;
  const property = fc.asyncProperty(...inputs, async (vols, curve, history) => {
    await check(fittedG2([matrixOf(vols), ITALY], { pool }));
    await check(fittedCir([curveOf(curve), historyOf(history), ITALY], { pool }));
  });
  await fc.assert(property, { seed: 1, numRuns: 12 });
});

// Other people's data, which is not part of the project.

describeWithMarket("market files, unedited", () => {
  it("fits the 64 EUR volatilities as well as the best of QuantLib's starts", async () => {
    const params = readParams(await marketFile("eur-curve-2016-02-05.csv"));
    const fit = await calibrateG2(await marketFile("eur-normal-vols-2016-02-05.csv"), params, { pool });
    expect(fit.residuals).toHaveLength(64);
    expect(fit.rmsError).toBeLessThanOrEqual(2.9 * BP);
    const [a, sigma, b] = [expect.closeTo(0.584, 2), expect.closeTo(0.019, 4), expect.closeTo(0.029, 3)];
    expect(fit.g2).toEqual({ a, sigma, b, eta: expect.closeTo(0.0108, 4), rho: expect.closeTo(-0.947, 3) });
    expect(fit.warnings).toEqual([]);
  });

  it("finds SciPy's maximum likelihood on the weekly spread, once its unit is given", async () => {
    const weekly = await marketFile("btp-bund-weekly.csv");
    await expect(fittedCir([SPREADS, weekly, ITALY], { pool })).rejects.toThrow(/History: .* add Spread unit/);
    const { history } = await calibrateCir(SPREADS, weekly, readParams([["Spread unit", "percent"]]), { pool });
    expect(history).toMatchObject({
      kappa: expect.closeTo(0.5092, 4),
      theta: expect.closeTo(0.016361, 6),
      sigma: expect.closeTo(0.075044, 6),
      logLikelihood: expect.closeTo(5577.58, 2),
      warnings: [],
    });
  });
});
