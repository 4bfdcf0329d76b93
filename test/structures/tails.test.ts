import { liquiditySpread } from "../../engine/lookback/liquiditySpread";
import { BP } from "../../engine/units";
import { withModel } from "../reference/problems";
import { scatterOverSeeds } from "../reference/scatter";
import { TAIL_CASES, tailProblem } from "./tails";

// A run that meets no path which outlives the first call gives 85 bp. Runs of release 1.1 that did meet some gave 107.
it("finds the rare paths that are not called, with every seed [long]", () => {
  const problem = TAIL_CASES["almost sure to be called tomorrow"]();
  for (let seed = 1; seed <= 12; seed++) {
    const { spread, reachedTarget } = liquiditySpread(withModel(problem, { seed }));
    expect(Math.abs(spread / BP / 107 - 1)).toBeLessThan(0.03);
    expect(reachedTarget).toBe(true);
  }
});

// The middle 99 % of √(χ²₃₉ / 39). scatter.long.test.ts has the bond that is called tomorrow, which needs 170,000 paths.
it.each(Object.keys(TAIL_CASES).slice(1))("reports the scatter over 40 seeds as its standard error: %s", (name) => {
  const { scatter, reported } = scatterOverSeeds(TAIL_CASES[name](), 40);
  expect(scatter / reported).toBeGreaterThan(0.716);
  expect(scatter / reported).toBeLessThan(1.296);
});

// Its only risk is a default before it is called, on Monday, and that costs the credit spread.
it("does not search for survivors of a call that is sure", () => {
  const { spread, paths, reachedTarget } = liquiditySpread(tailProblem({ coupon: 0.12 }, 0.03));
  expect(spread / BP).toBeCloseTo(150, 0);
  expect({ paths, reachedTarget }).toEqual({ paths: 256, reachedTarget: true });
});

it("gives the same bits whatever ran before, though called paths change lanes", () => {
  const loan = TAIL_CASES["a prepayable loan"]();
  const first = liquiditySpread(loan);
  liquiditySpread(withModel(TAIL_CASES["almost sure to be called in a year"](), { seed: 9 }));
  expect(liquiditySpread(TAIL_CASES["a prepayable loan"]())).toEqual(first);
});
