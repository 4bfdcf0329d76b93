import { equivalentZeros } from "../../engine/lookback/equivalentZeros";
import { gaussRule } from "../../engine/lookback/gaussRule";
import { liquiditySpread } from "../../engine/lookback/liquiditySpread";
import { buildTimeline } from "../../engine/lookback/timeline";
import { MODELS, bullet, problemOf } from "../reference/problems";
import { cirPrice, loading } from "../reference/textbook";

const sumOf = ({ years, weights }, term) => years.reduce((sum, due, i) => sum + weights[i] * term(due), 0);

/** A 6 % semiannual bond of 40 years, discounted at 5 %. */
const years = Array.from({ length: 80 }, (_, i) => (i + 1) / 2);
const BOND = { years, weights: years.map((due) => (due < 40 ? 0.03 : 1.03) * Math.exp(-0.05 * due)) };

it.each([2, 3, 6])("sums every power below twice its %i points as the payments do", (count) => {
  const rule = gaussRule(BOND, 0, count);
  for (let power = 0; power < 2 * count; power++) {
    expect(sumOf(rule, (due) => due ** power) / sumOf(BOND, (due) => due ** power)).toBeCloseTo(1, 7);
  }
});

it("finds no rule of more points than there are dates", () => {
  expect(gaussRule({ years: [1, 1, 1, 4, 4], weights: [1, 2, 3, 4, 5] }, 0, 3)).toBeUndefined();
});

it.each(Object.entries(MODELS))("follows the whole bond's value through large moves, under %s", (_, model) => {
  const times = [0, 5, 20, 35];
  const timeline = buildTimeline(
    model,
    times.slice(1).map((time) => 365 * time),
  );
  const byPoint = equivalentZeros(
    BOND,
    times.map((time) => 2 * time),
    timeline,
  );
  times.forEach((time, k) => {
    const owed = { years: BOND.years.slice(2 * time), weights: BOND.weights.slice(2 * time) };
    const change = (due) =>
      Math.expm1(0.02 * loading(model.g2.a, due - time) + 0.005 * cirPrice(model.credit.cir, due - time).B);
    expect(byPoint[k].years.length).toBeLessThanOrEqual(8);
    expect(sumOf(byPoint[k], change) / sumOf(owed, change)).toBeCloseTo(1, 2);
  });
});

it("holds at the γ of a distressed bond, which discounts the payments far more steeply than the rule was made for", () => {
  const spreadCurve = { years: [1], discountFactors: [Math.exp(-0.3)] };
  const model = {
    ...MODELS.BBB,
    curve: { years: [1, 10, 30], discountFactors: [0.036, 0.42, 1.47].map((rate) => Math.exp(-rate)) },
    g2: { a: 0.03, sigma: 0.009, b: 0.03, eta: 0, rho: 0 },
    credit: { cir: { kappa: 0.15, theta: 0.009, sigma: 0.033, s0: 0.009 }, recovery: 0.4, spreadCurve },
  };
  // Release 1.0, which revalued every payment at every step, gives 1,758.2 ± 0.5 bp.
  const { spread, standardError } = liquiditySpread(problemOf(bullet(25, 8), 365, model));
  expect(Math.abs(spread - 0.17582)).toBeLessThan(3 * Math.hypot(standardError, 0.5e-4) + 0.001 * spread);
});
