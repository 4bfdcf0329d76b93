import { BP } from "../../engine/units";
import { dirtyPrice } from "../../engine/valuation/prices";
import { spreadOf } from "../../engine/valuation/valuation";
import { precise, referenceTolerance } from "./measures";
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
