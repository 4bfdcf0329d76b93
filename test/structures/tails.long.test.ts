import { scatterOverSeeds } from "../reference/scatter";
import { tailProblem } from "./tails";

// Fifteen basis points of the curve take γ from 135 bp to 59, as fewer paths are called. The bounds are the middle 99 % of
// √(χ²₃₉ / 39).
it.each([0.0295, 0.03, 0.031])("reports the scatter of a bond that is almost sure to be called, at %f", (rate) => {
  const { scatter, reported } = scatterOverSeeds(tailProblem({}, rate), 40);
  expect(scatter / reported).toBeGreaterThan(0.716);
  expect(scatter / reported).toBeLessThan(1.296);
});
