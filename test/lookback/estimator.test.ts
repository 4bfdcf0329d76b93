import { buildGrid } from "../../engine/lookback/grid";
import { reserveKernel } from "../../engine/lookback/kernelHost";
import { BLOCK_PATHS, Result } from "../../engine/lookback/kernelLayout";
import {
  instrumentProblem,
  liquiditySpread,
  refinedLiquiditySpread,
  spreadsOnCommonPaths,
} from "../../engine/lookback/liquiditySpread";
import { Simulation } from "../../engine/lookback/simulation";
import { MODELS, PAPER_BOND, bullet, problemOf, withModel } from "../reference/problems";
import { SCATTER_BONDS, scatterOverSeeds } from "../reference/scatter";

/** How many standard errors from 0 the plain mean of each expression lies, without any control variate. */
function zScores(given, spread, blocks, expressions) {
  const problem = instrumentProblem(given);
  const simulation = new Simulation(problem, buildGrid(problem));
  simulation.setLiquiditySpread(spread);
  const sums = expressions.map(() => ({ values: 0, squares: 0 }));
  for (let block = 0; block < blocks; block++) {
    const results = simulation.simulateBlock(block * BLOCK_PATHS);
    for (let path = 0; path < BLOCK_PATHS; path++) {
      expressions.forEach((expression, i) => {
        const value = expression((column) => results[column * BLOCK_PATHS + path]);
        sums[i].values += value;
        sums[i].squares += value * value;
      });
    }
  }
  return sums.map(({ values, squares }) => Math.abs(values) / Math.sqrt(squares));
}

describe("M₀ is a martingale, so that one sale at maturity is worth today's price", () => {
  const gainAtMaturity = (result) => result(Result.Liquid) - result(Result.Gap);
  const correlated = ({ credit }, correlation) => ({ credit: { ...credit, correlation } });
  const spreadCurve = { years: [1, 5], discountFactors: [0.97, 0.8] };

  it.each([
    ["BB in case 3", problemOf(bullet(5, 6), 1e5, MODELS.BB, { modelCase: 3 })],
    ["BB in case 4", problemOf(bullet(5, 6), 1e5, MODELS.BB)],
    ["a spread that touches zero", problemOf(bullet(4, 9), 1e5, MODELS.B)],
    ["a shifted spread", problemOf(bullet(5, 6), 1e5, MODELS.BB, { credit: { ...MODELS.BB.credit, spreadCurve } })],
    ["a 30-year bond, as a few zeros", problemOf(bullet(30, 6), 1e5, MODELS.BBB)],
    ["a correlation of −0.9", problemOf(bullet(10, 6), 1e5, MODELS.BB, correlated(MODELS.BB, -0.9))],
    [
      "a correlation of 1, where the spread touches zero",
      problemOf(bullet(10, 9), 1e5, MODELS.B, correlated(MODELS.B, 1)),
    ],
  ])("%s", (_, problem) => {
    expect(zScores(problem, 0, 2000, [gainAtMaturity])[0]).toBeLessThan(3.5);
  });

  it("but not in case 2, which earns the spread without the risk", () => {
    const problem = problemOf(bullet(5, 6), 1e5, MODELS.BB, { modelCase: 2 });
    expect(zScores(problem, 0, 40, [gainAtMaturity])[0]).toBeGreaterThan(20);
  });
});

it.each([
  ["exact dates", problemOf(bullet(2, 9), 30, MODELS.B)],
  ["bridged dates", problemOf(bullet(3, 5), 2, MODELS.BB)],
])("the controls have a mean of 0 with %s", (_, problem) => {
  const controls = [Result.GapControl, Result.LiquidControl, Result.CreditControl];
  const scores = zScores(
    problem,
    0.001,
    2000,
    controls.map((column) => (result) => result(column)),
  );
  expect(Math.max(...scores)).toBeLessThan(3.5);
});

it.each(SCATTER_BONDS)("reports the error that 40 seeds show. $name", ({ problem }) => {
  const { scatter, reported } = scatterOverSeeds(problem, 40);
  // The middle 99 % of √(χ²₃₉ / 39)
  expect(scatter / reported).toBeGreaterThan(0.716);
  expect(scatter / reported).toBeLessThan(1.296);
});

it.each([
  ["a 30-year coupon bond", problemOf(bullet(30, 4), 60, MODELS.Italy)],
  ["a spread that touches zero", problemOf(bullet(4, 9), 3, MODELS.B)],
])("a grid four times finer moves %s by under 1 %%", (_, problem) => {
  const [usual, fine] = [1, 4].map((refinement) => refinedLiquiditySpread(problem, refinement));
  const noise = 3 * Math.hypot(usual.standardError, fine.standardError);
  expect(Math.abs(usual.spread - fine.spread)).toBeLessThan(noise + 0.01 * fine.spread);
});

it("gives the same bits whatever ran before, and others for another seed", () => {
  const first = liquiditySpread(PAPER_BOND);
  liquiditySpread(problemOf(bullet(20, 5), 3, MODELS.B, { seed: 9 }));
  expect(liquiditySpread(PAPER_BOND)).toEqual(first);
  expect(liquiditySpread(withModel(PAPER_BOND, { seed: 2 })).spread).not.toBe(first.spread);
});

it("gives the same bits from kept draws as from new ones, within the store and beyond it", () => {
  const problem = problemOf(bullet(10, 9), 3, MODELS.B, { targetError: 0.03e-4 });
  liquiditySpread(withModel(problem, { seed: 9 }));
  const fresh = liquiditySpread(problem);
  expect(buildGrid(instrumentProblem(problem)).days.length).toBeGreaterThan(160);
  expect(fresh.paths).toBeGreaterThan(2048);
  expect(liquiditySpread(problem)).toEqual(fresh);

  // A short bond leaves the store partly filled.
  liquiditySpread(withModel(problem, { seed: 9 }));
  liquiditySpread(PAPER_BOND);
  expect(liquiditySpread(problem)).toEqual(fresh);
});

it("needs no more memory for a hundred times the paths", () => {
  const few = liquiditySpread(PAPER_BOND);
  const bytes = reserveKernel(0).kernel.memory.buffer.byteLength;
  const many = liquiditySpread(withModel(PAPER_BOND, { targetError: few.standardError / 12 }));
  expect(many.paths).toBeGreaterThan(100 * few.paths);
  expect(reserveKernel(0).kernel.memory.buffer.byteLength).toBe(bytes);
});

it("shows a move far smaller than the standard error, on common paths", () => {
  const base = problemOf(bullet(3, 5), 14, MODELS.BB);
  const { g2 } = base.model;
  const moved = (seed) => {
    const problem = withModel(base, { seed });
    const variant = withModel(problem, { g2: { ...g2, sigma: 1.002 * g2.sigma, eta: 1.002 * g2.eta } });
    const [before, after] = spreadsOnCommonPaths(problem, [variant]);
    expect(before).toEqual(liquiditySpread(problem));
    return (after.spread - before.spread) / before.standardError;
  };
  for (const seed of [1, 2, 3, 4, 5]) {
    expect(moved(seed)).toBeGreaterThan(0);
    expect(moved(seed)).toBeLessThan(0.5);
  }
});

it.each([
  ["the paper's bond", PAPER_BOND],
  ["a long bond", problemOf(bullet(25, 5), 30, MODELS.BBB)],
  ["a credit-driven bond", problemOf(bullet(3, 5), 14, MODELS.BB)],
])("shows no move at all where nothing moved, on common paths: %s", (_, problem) => {
  const [before, after] = spreadsOnCommonPaths(problem, [problem]);
  expect(after).toEqual(before);
});

it("gives near frequencies like noise, so that their difference is far steadier than either", () => {
  const at = (days, seed) => liquiditySpread(problemOf(bullet(5, 3), days, MODELS.BBB, { seed }));
  const { standardError } = at(14, 1);
  const steps = Array.from({ length: 12 }, (_, seed) => (at(15, seed).spread - at(14, seed).spread) / standardError);
  // Independent draws would range over more than four standard errors.
  expect(Math.max(...steps) - Math.min(...steps)).toBeLessThan(1.5);
});

it("gives up early, and says so, on a target that is out of reach [long]", () => {
  const result = liquiditySpread(withModel(problemOf(bullet(0.1, 0), 7, MODELS.BB), { targetError: 1e-12 }));
  expect(result.reachedTarget).toBe(false);
  expect(result.standardError).toBeLessThan(1e-6);
});
