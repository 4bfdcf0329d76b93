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
