import { BP } from "../../engine/units";
import { valueBond } from "../../engine/valuation/valuation";
import { BruteForce } from "./bruteForce";
import { ONE_FACTOR_CASES } from "./hardCases";
import { referenceTolerance } from "./measures";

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
