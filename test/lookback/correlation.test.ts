import { liquiditySpread } from "../../engine/lookback/liquiditySpread";
import { cirMeanRoot } from "../../engine/models/cir";
import { correlationTerm, factorCorrelations } from "../../engine/models/correlation";
import { MODELS, bullet, problemOf } from "../reference/problems";
import { loading } from "../reference/textbook";

const withCorrelation = (model, correlation) => ({ ...model, credit: { ...model.credit, correlation } });
const spreadUnder = (model, changes = {}) => liquiditySpread(problemOf(bullet(5, 4), 14, model, changes));

it("gives the plain figures, bit for bit, at 0 and where the spread does not move", () => {
  expect(spreadUnder(withCorrelation(MODELS.BBB, 0))).toEqual(spreadUnder(MODELS.BBB));
  const known = { modelCase: 3 };
  expect(spreadUnder(withCorrelation(MODELS.BBB, -0.5), known).spread).toBeCloseTo(
    spreadUnder(MODELS.BBB, known).spread,
    9,
  );
});

it("raises γ from −1 to 1, as rates and the spread go from offsetting each other to adding up", () => {
  const spreads = [-1, -0.5, 0, 0.5, 1].map((value) => spreadUnder(withCorrelation(MODELS.BBB, value)).spread);
  spreads.slice(1).forEach((spread, i) => expect(spread).toBeGreaterThan(spreads[i]));
});

it("is the correlation with the 5-year zero rate", () => {
  const { a, sigma, b, eta, rho } = MODELS.BBB.g2;
  const [onX, onY] = [sigma * loading(a, 5), eta * loading(b, 5)];
  const { withX, withY } = factorCorrelations(withCorrelation(MODELS.BBB, -0.4));
  const deviation = Math.sqrt(onX ** 2 + onY ** 2 + 2 * rho * onX * onY);
  expect((withX * onX + withY * onY) / deviation).toBeCloseTo(-0.4, 12);
});

it("adds ρ σ ξ √s T³ / 3 to the log of a zero, for a nearly constant spread and no reversion", () => {
  const cir = { kappa: 0, theta: 0, sigma: 1e-4, s0: 0.04 };
  const g2 = { a: 0, sigma: 0.01, b: 0, eta: 0, rho: 0 };
  const added = correlationTerm({ ...MODELS.BBB, g2, credit: { cir, recovery: 0.4, correlation: 0.5 } }, 0, 6);
  const expected = (0.5 * 0.01 * 1e-4 * 0.2 * 6 ** 3) / 3;
  expect((added.logA - added.loading * cir.s0) / expected).toBeCloseTo(1, 3);
});

it("has the mean root of the stationary spread, which is exponential where σ² = 2κθ", () => {
  const cir = { kappa: 0.5, theta: 0.04, sigma: 0.2, s0: 0.01 };
  expect(cirMeanRoot(cir, 100) / (Math.sqrt(Math.PI * cir.theta) / 2)).toBeCloseTo(1, 2);
});
