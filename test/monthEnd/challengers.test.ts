import { DEFAULT_CONVENTIONS, resolveBond } from "../../engine/bonds";
import { DEFAULT_SETTINGS } from "../../engine/lookback";
import { challengerSpreads } from "../../engine/monthEnd/challengers";
import { BP } from "../../engine/units";
// The three formulas on four bonds, computed in SciPy.
import references from "../fixtures/challengers.json";

const TODAY = 46000;
const terms = { valuationDate: TODAY, settlementDays: 0 };
const { calendar } = DEFAULT_CONVENTIONS;

function problemOf({ cashFlows, curve, g2, cir }) {
  const dated = cashFlows.map(({ day, amount }) => ({ date: TODAY + day, amount }));
  return {
    bond: resolveBond({ kind: "cashFlows", cashFlows: dated, calendar }, terms),
    model: { ...DEFAULT_SETTINGS, curve, g2, credit: { cir, recovery: 0.4 } },
  };
}

test.each(references)("$name agrees with the reference within 0.2 %", (reference) => {
  const { bond, model } = problemOf(reference);
  const spreads = challengerSpreads(bond, reference.probingDays, model);
  const gap = (spread, heading) => Math.abs(spread / BP / reference.results[heading] - 1);
  expect(gap(spreads.baviera, "Baviera bp")).toBeLessThan(0.002);
  expect(gap(spreads.protectivePut, "Protective put bp")).toBeLessThan(0.002);
  expect(gap(spreads.finnerty, "Finnerty bp")).toBeLessThan(0.002);
});

test("a bond that is repaid before the wait ends has no discount", () => {
  const { bond, model } = problemOf(references[3]);
  expect(challengerSpreads(bond, 91, model)).toEqual({ baviera: 0, protectivePut: 0, finnerty: 0 });
});

describe("a bond with a structure", () => {
  const { model } = problemOf(references[1]);
  const plain = { ...DEFAULT_CONVENTIONS, kind: "fixed", maturity: TODAY + 2000, coupon: 0.06 };
  const spreadsOf = (more) => challengerSpreads(resolveBond({ ...plain, ...more }, terms), 30, model);
  const callAt = (price) => ({ calls: [{ date: TODAY + 400, price }] });

  it("has nearly the plain bond's figures where its call is never worth making", () => {
    const [expected, found] = [spreadsOf({}), spreadsOf(callAt(190))];
    // The payments' prices are not perfectly correlated, so the whole varies a little less than its parts.
    for (const name of Object.keys(expected)) expect(Math.abs(found[name] / expected[name] - 1)).toBeLessThan(0.02);
  });

  it("has a smaller put where it floats", () => {
    const { protectivePut } = spreadsOf({ floating: { margin: 0.02 } });
    expect(protectivePut).toBeGreaterThan(0);
    expect(protectivePut).toBeLessThan(spreadsOf({}).protectivePut / 2);
  });
});

test("a negative correlation of spreads with rates lowers the discount", () => {
  const { bond, model } = problemOf(references[1]);
  const putAt = (correlation) =>
    challengerSpreads(bond, 90, { ...model, credit: { ...model.credit, correlation } }).protectivePut;
  expect(putAt(-0.5)).toBeLessThan(putAt(0));
  // The variance is linear in the correlation, and a put at the forward nearly proportional to its root.
  expect((putAt(-0.5) ** 2 + putAt(0.5) ** 2) / 2 / putAt(0) ** 2).toBeCloseTo(1, 2);
});
