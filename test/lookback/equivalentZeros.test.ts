import { equivalentZeros } from "../../engine/lookback/equivalentZeros";
import { gaussRule } from "../../engine/lookback/gaussRule";
import { buildTimeline } from "../../engine/lookback/timeline";
import { MODELS } from "../reference/problems";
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
