import { scatterOverSeeds } from "../reference/scatter";
import { SCATTER_STRUCTURES, structureScatter } from "./measures";
import { tailProblem } from "./tails";

// Fifteen basis points of the curve take γ from 135 bp to 59, as fewer paths are called. The bounds are the middle 99 % of
// √(χ²₃₉ / 39).
it.each([0.0295, 0.03, 0.031])("reports the scatter of a bond that is almost sure to be called, at %f", (rate) => {
  const { scatter, reported } = scatterOverSeeds(tailProblem({}, rate), 40);
  expect(scatter / reported).toBeGreaterThan(0.716);
  expect(scatter / reported).toBeLessThan(1.296);
});

// 200 seeds measure the ratio to about 0.05. It is near 1.05, since a run stops when its error happens to be low.
it.each(SCATTER_STRUCTURES)("reports the scatter over 200 seeds as its standard error: %s", (name) => {
  const { scatter, reported } = structureScatter(name, 200);
  expect(scatter / reported).toBeGreaterThan(0.8);
  expect(scatter / reported).toBeLessThan(1.2);
});
