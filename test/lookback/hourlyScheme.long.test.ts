import { liquiditySpread } from "../../engine/lookback/liquiditySpread";
import { hourlySpread } from "../reference/hourlyScheme";
import { MODELS, curveOfForwards, problemOf } from "../reference/problems";

describe("the paper's hourly scheme, on what the references leave out", () => {
  const payments = [
    { day: 10, amount: 5 },
    { day: 25, amount: 30 },
    { day: 40, amount: 70 },
  ];
  const wild = { ...MODELS.BB, g2: { a: 3, sigma: 0.09, b: 0.1, eta: 0.05, rho: -0.6 } };
  const distressed = { cir: { kappa: 0.5, theta: 0.3, sigma: 0.9, s0: 0.6 }, recovery: 0.3 };

  // The forward spread turns negative inside the first interval, and twice more.
  const spreadCurve = curveOfForwards([
    [5, 4],
    [9, -2],
    [19, 1],
    [23, -1.5],
    [40, 0.3],
  ]);

  it.each([
    ["negative forward spreads", problemOf(payments, 12, wild, { credit: { ...MODELS.B.credit, spreadCurve } })],
    [
      "a lock-up across payments",
      { payments, probing: { onDays: [26, 30.5, 33] }, model: { ...wild, credit: distressed } },
    ],
    ["a daily liquid interval", problemOf(payments, 7, wild, { liquidIntervalHours: 24, modelCase: 2 })],
    ["probing every 6 hours", problemOf(payments, 0.25, wild, { saleToday: true, modelCase: 1 })],
  ])("%s", (_, problem) => {
    const hourly = hourlySpread(problem, 30_000);
    const ours = liquiditySpread(problem);
    const allowed = 3 * Math.hypot(ours.standardError, hourly.standardError) + 0.01 * hourly.spread;
    expect(allowed).toBeLessThan(0.1 * hourly.spread);
    expect(Math.abs(ours.spread - hourly.spread)).toBeLessThan(allowed);
  });
});
