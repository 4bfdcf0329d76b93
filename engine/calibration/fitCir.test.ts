import fc from "fast-check";
import { normalStream, uniformStream } from "../../test/reference/random";
import { cirPrice } from "../../test/reference/textbook";
import { serialFromIso } from "../dates/serial";
import type { CirParameters } from "../models/cir";
import { BP } from "../units";
import { cirLogLikelihood, fitCirToHistory, type SpreadObservation } from "./fitCirHistory";
import type { FitWarning } from "./fit";
import { fitCir, fitCirToSpreads } from "./fitCir";

const YEARS = [0.5, 1, 2, 3, 5, 7, 10, 20, 30];
const START = serialFromIso("2010-01-04") as number;
const kinds = ({ warnings }: { warnings: readonly FitWarning[] }) => warnings.map(({ kind }) => kind);

function textbookSpreads(cir: CirParameters): number[] {
  return YEARS.map((years) => {
    const { A, B } = cirPrice(cir, years);
    return (B * cir.s0 - Math.log(A)) / years;
  });
}

/** An exact path: the sum of n squared Ornstein-Uhlenbeck processes is CIR with 4κθ/σ² = n. */
function path(n: number, kappa: number, sigma: number, count: number, gaps: number[]): SpreadObservation[] {
  const normal = normalStream(uniformStream(1, n));
  let factors = new Array<number>(n).fill(sigma / Math.sqrt(4 * kappa));
  let date = START;
  return Array.from({ length: count }, (_, i) => {
    const days = gaps[i % gaps.length];
    const kept = Math.exp((-kappa * days) / 730);
    factors = factors.map((x) => kept * x + sigma * Math.sqrt((1 - kept ** 2) / (4 * kappa)) * normal());
    return { date: (date += days), spread: factors.reduce((sum, x) => sum + x * x, 0) };
  });
}

describe("a history", () => {
  // From SciPy's ncx2.logpdf. The second breaks the Feller condition.
  it.each([
    [0.1, 0.042, 0.1, 0.03, 0.032, 7, 4.736810258562711],
    [0.5, 0.01, 0.3, 0.002, 0.0004, 30, 5.228285585980697],
    [0.5, 0.016, 0.02, 0.015, 0.0151, 1, 7.743305933224733],
  ])("has the exact density at kappa %d, theta %d and sigma %d", (kappa, theta, sigma, from, to, days, expected) => {
    expect(cirLogLikelihood({ kappa, theta, sigma }, [{ from, to, years: days / 365 }])).toBeCloseTo(expected, 9);
  });

  it.each([
    ["business days", 40, 0.02, [1, 1, 1, 1, 3]],
    ["uneven gaps", 6, 0.08, [7, 30, 2, 91]],
    ["a spread that breaks the Feller condition", 1, 0.2, [7]],
  ])("gives sigma within three standard errors on %s, in either order [long]", (_, n, sigma, gaps) => {
    const history = path(n, 0.5, sigma, 1000, gaps);
    const fit = fitCirToHistory(history);
    expect(Math.abs(fit.sigma / sigma - 1)).toBeLessThan(3 / Math.sqrt(2 * 1000));
    expect(fit.warnings).toEqual([]);
    expect(fit.residuals.reduce((sum, { score }) => sum + score ** 2, 0) / 999).toBeCloseTo(1, 0);
    expect(fitCirToHistory([...history].reverse())).toEqual(fit);
  });

  const WEEKS = path(6, 0.5, 0.08, 200, [7]);
  const changed = (index: number, change: Partial<SpreadObservation>) =>
    WEEKS.map((week, i) => (i === index ? { ...week, ...change } : week));

  it("names the date of a zero, a negative value or a repeat", () => {
    expect(() => fitCirToHistory(changed(1, { spread: 0 }))).toThrow("on 2010-01-18 is not above 0");
    expect(() => fitCirToHistory(changed(2, { spread: -BP }))).toThrow("on 2010-01-25 is not above 0");
    expect(() => fitCirToHistory(changed(1, { date: START + 7 }))).toThrow("2010-01-11 is repeated");
    expect(() => fitCirToHistory(WEEKS.slice(0, 3))).toThrow("at least 10 dates");
    expect(() => fitCirToHistory(WEEKS.map(({ date }) => ({ date, spread: 0.01 })))).toThrow("never moves");
  });

  it("warns when it is short, stale, noisy or has a slip", () => {
    expect(kinds(fitCirToHistory(WEEKS.slice(0, 20)))).toContain("poorlyDetermined");
    const stale = WEEKS.map(({ date }, i) => ({ date, spread: WEEKS[i - (i % 4)].spread }));
    expect(kinds(fitCirToHistory(stale))).toEqual(["suspectData"]);
    const bouncing = WEEKS.map(({ date }, i) => ({ date, spread: i % 2 ? 0.01 : 0.011 }));
    expect(kinds(fitCirToHistory(bouncing))).toContain("onBound");
    const { warnings } = fitCirToHistory(changed(3, { spread: 10 * WEEKS[3].spread }));
    expect(warnings).toContainEqual({ kind: "suspectData", message: expect.stringContaining("2010-02-01") });
  });

  it.each([0.01, -0.01])("converges on a spread that trends by %d a week", (trend) => {
    const trending = WEEKS.map(({ date }, i) => ({
      date,
      spread: 0.01 * Math.exp(trend * i + 0.003 * Math.sin(i * i)),
    }));
    expect(kinds(fitCirToHistory(trending))).not.toContain("notConverged");
  });

  it("passes its sigma to the curve's fit, under one rising progress", () => {
    const fractions: number[] = [];
    const zeroSpreads = textbookSpreads({ kappa: 0.3, theta: 0.02, sigma: 0.08, s0: 0.005 });
    const fit = fitCir({ years: YEARS, zeroSpreads }, WEEKS, ({ fraction }) => fractions.push(fraction));
    expect(fit.cir.sigma).toBe(fitCirToHistory(WEEKS).sigma);
    expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });
});

describe("a spread curve", () => {
  it.each([
    { kappa: 0.1, theta: 0.042, sigma: 0.1, s0: 0.01 },
    { kappa: 0.4, theta: 0.01, sigma: 0.3, s0: 0.004 },
    { kappa: 1.7, theta: 0.03, sigma: 0.15, s0: 0.12 },
    { kappa: 0.02, theta: 0.05, sigma: 0.02, s0: 0.0003 },
  ])("gives back %j, in any order", (cir) => {
    const spreads = textbookSpreads(cir);
    const fit = fitCirToSpreads(YEARS, spreads, cir.sigma);
    expect(Object.values(fit.cir)).toEqual(Object.values(cir).map((value) => expect.closeTo(value, 5)));
    expect(fit.warnings).toEqual([]);
    expect(fitCirToSpreads([...YEARS].reverse(), [...spreads].reverse(), cir.sigma)).toEqual(fit);
  });

  it.each([
    ["humped", [50, 90, 150, 180, 170, 140, 110, 80, 70], ["poorFit"]],
    ["partly negative", [-20, -10, 0, 10, 25, 40, 55, 70, 75], ["suspectData", "onBound"]],
    ["flat", YEARS.map(() => 100), ["onBound", "poorlyDetermined"]],
    ["a single point", [100], ["poorlyDetermined"]],
  ])("warns when it is %s", (_, spreadsBp, expected) => {
    const spreads = spreadsBp.map((bp) => bp * BP);
    const fit = fitCirToSpreads(YEARS.slice(0, spreads.length), spreads, 0.075);
    expect(kinds(fit)).toEqual(expect.arrayContaining(expected));
  });

  it("is never fitted worse than by no spread at all, and converges", () => {
    const spreads = fc.array(fc.integer({ min: -100, max: 2000 }), { minLength: 9, maxLength: 9 });
    const property = fc.property(spreads, fc.constantFrom(0, 0.01, 0.1, 1), (spreadsBp, sigma) => {
      const fit = fitCirToSpreads(
        YEARS,
        spreadsBp.map((bp) => bp * BP),
        sigma,
      );
      expect(fit.rmsError / BP).toBeLessThanOrEqual(Math.hypot(...spreadsBp) / 3 + 1e-6);
      expect(kinds(fit)).not.toContain("notConverged");
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});
