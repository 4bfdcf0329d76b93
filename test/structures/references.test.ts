import { BP } from "../../engine/units";
import { dirtyPrice } from "../../engine/valuation/prices";
import { spreadOf } from "../../engine/valuation/valuation";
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

// 200 seeds measure the ratio to about 0.05. It is near 1.05, since a run stops when its error happens to be low.
it.each(SCATTER_STRUCTURES)("reports the scatter over 200 seeds as its standard error: %s", (name) => {
  const { scatter, reported } = structureScatter(name, 200);
  expect(scatter / reported).toBeGreaterThan(0.8);
  expect(scatter / reported).toBeLessThan(1.2);
});
