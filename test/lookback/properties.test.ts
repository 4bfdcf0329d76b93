import fc from "fast-check";
import { InputError } from "../../engine/errors";
import { liquiditySpread, refinedLiquiditySpread } from "../../engine/lookback/liquiditySpread";
import { MODELS, PAPER_BOND, bullet, curveOfForwards, problemOf, withModel } from "../reference/problems";

const RUNS = { seed: 20240531, numRuns: 60, endOnFailure: true };

/** Evenly between the ends, and often at one of them. */
const between = (low, high) =>
  fc.oneof(
    { weight: 5, arbitrary: fc.noBias(fc.integer({ min: 0, max: 1000 })).map((n) => low + ((high - low) * n) / 1000) },
    { weight: 1, arbitrary: fc.constantFrom(low, high) },
  );

const models = fc.record({
  curve: fc.constantFrom(MODELS.Italy.curve, { years: [1, 9], discountFactors: [1.006, 1.02] }),
  g2: fc.record({
    a: between(0, 1),
    sigma: between(0, 0.02),
    b: between(0, 1),
    eta: between(0, 0.02),
    rho: between(-1, 1),
  }),
  credit: fc.record({
    cir: fc.record({ kappa: between(0, 2), theta: between(0, 0.05), sigma: between(0, 0.3), s0: between(0, 0.08) }),
    recovery: between(0, 0.8),
    correlation: fc.oneof(fc.constant(0), between(-1, 1)),
  }),
  modelCase: fc.constantFrom(1, 2, 3, 4),
  saleToday: fc.boolean(),
  liquidIntervalHours: fc.constantFrom(0, 0.25, 1, 12),
  timingFactor: fc.constant(1),
  seed: fc.nat(),
  targetError: fc.constant(0.3e-4),
});

const problems = fc
  .tuple(between(0.01, 12), between(0, 10), fc.integer({ min: 1, max: 200 }), models)
  .map(([years, coupon, days, model]) => problemOf(bullet(years, coupon), days, model));

/** Forward spreads that jump between −400 and 800 bp, or Svensson's curve with a start of up to ±5,000 bp. */
const roughCurves = fc.oneof(
  fc
    .array(fc.tuple(fc.integer({ min: 3, max: 200 }), between(-0.04, 0.08)), {
      minLength: 1,
      maxLength: 30,
      size: "max",
    })
    .map((pieces) => {
      let day = 0;
      return curveOfForwards(pieces.map(([days, spread]) => [(day += days), spread]));
    }),
  fc.record({
    beta0: between(-0.005, 0.03),
    beta1: between(-0.5, 0.5),
    beta2: between(-0.5, 0.5),
    beta3: between(-0.05, 0.05),
    tau1: between(0.02, 0.2),
    tau2: between(0.5, 10),
  }),
);

const roughProblems = fc
  .tuple(problems, roughCurves)
  .map(([problem, spreadCurve]) => withModel(problem, { credit: { ...problem.model.credit, spreadCurve } }));

/** 0.01 bp. It shows only where there is hardly any volatility, and so no noise. */
const GRID_ERROR = 1e-6;
const noise = (a, b) => 4 * Math.hypot(a.standardError, b.standardError) + 1e-8;

it("is finite, not negative, and as precise as asked", () => {
  fc.assert(
    fc.property(problems, (problem) => {
      const result = liquiditySpread(problem);
      expect(result.reachedTarget).toBe(true);
      expect(Number.isInteger(result.paths) && result.paths > 0).toBe(true);
      expect(result.spread).toBeLessThan(Infinity);
      expect(result.standardError).toBeGreaterThanOrEqual(0);
      expect(result.liquidOption).toBeLessThan(Infinity);
      expect(result.illiquidOption).toBeGreaterThan(0);
      expect(result.spread).toBeGreaterThanOrEqual(0);
      expect(result.standardError).toBeLessThanOrEqual(problem.model.targetError);
      expect(result.illiquidOption).toBeLessThanOrEqual(result.liquidOption + 1e-12);
    }),
    RUNS,
  );
});

it.each([
  ["smooth", problems, 0],
  ["rough", roughProblems, GRID_ERROR],
])(
  "rises with a multiple of the probing interval, whose dates are among the first's, on %s curves [long]",
  (_, cases, gridError) => {
    fc.assert(
      fc.property(cases, fc.integer({ min: 2, max: 6 }), (problem, multiple) => {
        const often = liquiditySpread(problem);
        const seldom = liquiditySpread({ ...problem, probing: { everyDays: multiple * problem.probing.everyDays } });
        expect(seldom.spread).toBeGreaterThan(often.spread - noise(often, seldom) - gridError);
      }),
      RUNS,
    );
  },
);

it("does not depend on the grid, on rough curves [long]", () => {
  fc.assert(
    fc.property(roughProblems, (problem) => {
      const [usual, fine] = [1, 4].map((refinement) => refinedLiquiditySpread(problem, refinement));
      expect(Math.abs(usual.spread - fine.spread)).toBeLessThan(noise(usual, fine) + 0.01 * fine.spread + GRID_ERROR);
    }),
    RUNS,
  );
});

it("is higher at 90 days than at 30 where the forward spread turns negative between them", () => {
  const spreadCurve = { beta0: 0.012, beta1: 0.5, beta2: -0.6, beta3: 0, tau1: 0.1, tau2: 5 };
  const credit = { ...MODELS.Italy.credit, spreadCurve };
  const [often, seldom] = [30, 90].map((days) =>
    liquiditySpread(problemOf(bullet(4, 5.75), days, MODELS.Italy, { credit })),
  );
  expect(seldom.spread).toBeGreaterThan(often.spread + noise(often, seldom));
});

it("does not depend on the nominal", () => {
  fc.assert(
    fc.property(problems, fc.constantFrom(1e-3, 7, 1e9), (problem, scale) => {
      const payments = problem.payments.map(({ day, amount }) => ({ day, amount: amount * scale }));
      expect(liquiditySpread({ ...problem, payments }).spread).toBeCloseTo(liquiditySpread(problem).spread, 9);
    }),
    RUNS,
  );
});

it("is 0 when the probing dates are the liquid dates", () => {
  fc.assert(
    fc.property(problems, fc.constantFrom(1, 24, 336), (problem, hours) => {
      const same = problemOf(problem.payments, hours / 24, problem.model, {
        saleToday: true,
        liquidIntervalHours: hours,
      });
      expect(liquiditySpread(same).spread).toBeCloseTo(0, 8);
    }),
    RUNS,
  );
});

it("does not depend on the risk-free curve, for a zero", () => {
  const zero = problemOf(bullet(4, 0), 14, MODELS.BB);
  const steep = withModel(zero, { curve: { years: [1, 2], discountFactors: [1.01, 0.8] } });
  expect(liquiditySpread(steep)).toEqual(liquiditySpread(zero));
});

it("takes a list of dates as it takes their frequency, and today in it as a sale today", () => {
  const regular = { ...PAPER_BOND, probing: { everyDays: 90 } };
  const onDays = Array.from({ length: 200 }, (_, i) => 90 * (200 - i));
  expect(liquiditySpread({ ...PAPER_BOND, probing: { onDays } }).spread).toBeCloseTo(
    liquiditySpread(regular).spread,
    5,
  );
  const withToday = liquiditySpread({ ...PAPER_BOND, probing: { onDays: [...onDays, 0] } });
  expect(withToday.spread).toBeCloseTo(liquiditySpread(withModel(regular, { saleToday: true })).spread, 5);
});

it("finds the root of a century bond, whose equation first slopes the wrong way", () => {
  const century = [20, 40, 60, 80, 100].map((years) => ({ day: 365 * years, amount: years < 100 ? 40 : 140 }));
  const spreadAt = (days) => liquiditySpread(problemOf(century, days, MODELS.Italy, { targetError: 5e-4 }));
  const [often, once] = [spreadAt(14), spreadAt(1e5)];
  expect(often.reachedTarget).toBe(true);
  expect(often.spread).toBeGreaterThan(0);
  expect(often.spread).toBeLessThan(once.spread);
});

it.each([
  [{ ...PAPER_BOND, payments: [] }, /no payment/],
  [{ ...PAPER_BOND, payments: [{ day: 9, amount: NaN }] }, /Payment 1 must be a positive/],
  [{ ...PAPER_BOND, payments: [...PAPER_BOND.payments].reverse() }, /Payment 2 is before/],
  [{ ...PAPER_BOND, probing: { everyDays: NaN } }, /probing interval must be/],
  [{ ...PAPER_BOND, probing: { everyDays: 0.01 } }, /lower Liquid interval hours/],
  [withModel(PAPER_BOND, { g2: { ...MODELS.BB.g2, rho: 2 } }), /G2 rho/],
  [withModel(PAPER_BOND, { credit: { ...MODELS.BB.credit, recovery: 1 } }), /Recovery/],
  [withModel(PAPER_BOND, { seed: -1 }), /Seed/],
  [
    withModel({ ...PAPER_BOND, probing: { onDays: [1, 2, 3, 4, 7, 8] } }, { liquidIntervalHours: 168 }),
    /closer together/,
  ],
  [{ ...PAPER_BOND, probing: undefined }, /everyDays or onDays/],
  [{ ...PAPER_BOND, model: { ...PAPER_BOND.model, g2: undefined } }, /needs g2/],
  [withModel(PAPER_BOND, { credit: { ...MODELS.BB.credit, correlation: 1.5 } }), /Correlation/],
  [
    withModel(PAPER_BOND, { curve: { years: [2, 1], discountFactors: [0.9, 0.95] } }),
    /curve needs times that rise.*Point 2/,
  ],
  [withModel(PAPER_BOND, { curve: { years: [1, 2], discountFactors: [0.9, NaN] } }), /above 0. Point 2/],
  [withModel(PAPER_BOND, { curve: { years: [1, 2], discountFactors: [0.9] } }), /one discount factor for each/],
  [withModel(PAPER_BOND, { curve: { years: [], discountFactors: [] } }), /a point after today/],
])("refuses bad input by name: %#", (problem, message) => {
  expect(() => liquiditySpread(problem)).toThrow(InputError);
  expect(() => liquiditySpread(problem)).toThrow(message);
});

it("says what to do where SIMD is missing", async () => {
  const validate = jest.spyOn(WebAssembly, "validate").mockReturnValue(false);
  await jest.isolateModulesAsync(async () => {
    const fresh = await import("../../engine/lookback/liquiditySpread");
    expect(() => fresh.liquiditySpread(PAPER_BOND)).toThrow(/no WebAssembly SIMD.*Update/);
  });
  validate.mockRestore();
});
