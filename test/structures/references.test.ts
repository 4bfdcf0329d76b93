import { BP } from "../../engine/units";
import { dirtyPrice } from "../../engine/valuation/prices";
import { spreadOf, valueBond } from "../../engine/valuation/valuation";
import { BruteForce } from "./bruteForce";
import { ONE_FACTOR_CASES } from "./hardCases";
import { precise, referenceTolerance, SCATTER_STRUCTURES, structureScatter } from "./measures";
import { REFERENCE_BONDS } from "./referenceBonds";

describe.each(REFERENCE_BONDS)("the reference bond $name", ({ bond, model, liquidCleanPrice, results }) => {
  it("has its liquid price", () => {
    expect(Math.abs(dirtyPrice(bond, model) - bond.accrued - liquidCleanPrice)).toBeLessThan(0.03);
  });

  it.each(results)("has its spread at $probingDays days", (reference) => {
    const everyDays = reference.probingDays;
    const ours = spreadOf(bond, { everyDays }, precise(bond, everyDays, model, 0.008));
    expect(Math.abs(ours.spread / BP - reference.spreadBp)).toBeLessThan(referenceTolerance(ours, reference));
  });
});

it.each(ONE_FACTOR_CASES)("agrees with brute force: $name", ({ bond, model }) => {
  const ours = valueBond(bond, { everyDays: 30 }, model);
  const slow = new BruteForce(bond, model, ours.spread);
  expect(Math.abs(ours.liquidValueToday - slow.liquidValue)).toBeLessThan(0.03);
  const discount = ours.liquidCleanPrice - ours.illiquidCleanPrice;
  expect(Math.abs(discount / (slow.liquidValue - slow.illiquidValue) - 1)).toBeLessThan(0.02);
  const { spread, standardError } = slow.spread(30, 2000);
  const reference = { spreadBp: spread / BP, standardErrorBp: standardError / BP };
  expect(Math.abs(ours.spread / BP - reference.spreadBp)).toBeLessThan(referenceTolerance(ours, reference));
});

// 200 seeds measure the ratio to about 0.05. It is near 1.05, since a run stops when its error happens to be low.
it.each(SCATTER_STRUCTURES)("reports the scatter over 200 seeds as its standard error: %s", (name) => {
  const { scatter, reported } = structureScatter(name, 200);
  expect(scatter / reported).toBeGreaterThan(0.8);
  expect(scatter / reported).toBeLessThan(1.2);
});
