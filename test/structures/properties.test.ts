// Checks that need no reference: each expectation is another bond that must be the same, or a bound.
import fc from "fast-check";
import { serialFromIso } from "../../engine/dates/serial";
import { InputError } from "../../engine/errors";
import { buildGrid } from "../../engine/lookback/grid";
import { BLOCK_PATHS, Result } from "../../engine/lookback/kernelLayout";
import { instrumentProblem } from "../../engine/lookback/liquiditySpread";
import { Simulation } from "../../engine/lookback/simulation";
import { BP } from "../../engine/units";
import { dirtyPrice, projectedPayments } from "../../engine/valuation/prices";
import { valueSensitivities } from "../../engine/valuation/sensitivities";
import { problemOf, spreadsByCase, valueBond } from "../../engine/valuation/valuation";
import { logLinearDiscount } from "../reference/textbook";
import { ONE_FACTOR_CASES, OTHER_CASES } from "./hardCases";
import { REFERENCE_BONDS, referenceBond, resolved, TODAY } from "./referenceBonds";

const callable = referenceBond("callable near the money");
const floored = referenceBond("floater, floor near the money");
const MONTHLY = { everyDays: 30 };
const withoutCalls = (terms) => ({ ...terms, calls: undefined, callStyle: undefined });

function expectSameFigures(ours, theirs, priceDigits) {
  expect(ours.liquidCleanPrice).toBeCloseTo(theirs.liquidCleanPrice, priceDigits);
  const noise = Math.hypot(ours.standardError, theirs.standardError);
  expect(Math.abs(ours.spread - theirs.spread)).toBeLessThan(3 * noise + 0.01 * theirs.spread);
}

describe("M₀ is a martingale, so that one sale at maturity is worth today's price", () => {
  const withDefault = [...REFERENCE_BONDS, ...ONE_FACTOR_CASES, ...OTHER_CASES].filter(
    ({ model }) => model.modelCase > 2,
  );
  const inCase3 = [callable, floored].map(({ name, bond, model }) => ({
    name: `${name}, case 3`,
    bond,
    model: { ...model, modelCase: 3 },
  }));

  it.each([...withDefault, ...inCase3])("$name", ({ bond, model }) => {
    const problem = instrumentProblem(problemOf(bond, { everyDays: 1e5 }, model));
    const simulation = new Simulation(problem, buildGrid(problem));
    simulation.setLiquiditySpread(0);
    let [sum, squares] = [0, 0];
    for (let first = 0; first < 20_000; first += BLOCK_PATHS) {
      const results = simulation.simulateBlock(first);
      for (let path = 0; path < BLOCK_PATHS; path++) {
        const gain = results[Result.Liquid * BLOCK_PATHS + path] - results[Result.Gap * BLOCK_PATHS + path];
        sum += gain;
        squares += gain * gain;
      }
    }
    expect(Math.abs(sum) / Math.sqrt(squares)).toBeLessThan(3.5);
  });
});

it("gives the plain bond's figures exactly for a call that is never worth making", () => {
  const { terms, model } = callable;
  const never = resolved({ ...terms, calls: [{ date: serialFromIso("2026-03-15"), price: 250 }] });
  expect(valueBond(never, MONTHLY, model)).toEqual(valueBond(resolved(withoutCalls(terms)), MONTHLY, model));
});

it("gives nearly the plain bond's figures for a call that is very seldom worth making", () => {
  const { terms, model } = callable;
  const seldom = resolved({ ...terms, calls: [{ date: serialFromIso("2026-03-15"), price: 128 }] });
  expect(problemOf(seldom, MONTHLY, model)).toHaveProperty("instrument");
  expectSameFigures(valueBond(seldom, MONTHLY, model), valueBond(resolved(withoutCalls(terms)), MONTHLY, model), 2);
});

it("gives a long bond the plain figures for such a call near its end, where the selling dates are bridged", () => {
  const { terms, model } = referenceBond("callable at par each year");
  const maturity = TODAY + 30 * 365;
  const late = {
    ...terms,
    coupon: 0.05,
    maturity,
    callStyle: "Listed dates",
    calls: [{ date: maturity - 182, price: 104 }],
  };
  const [ours, plain] = [late, withoutCalls(late)].map((own) =>
    valueBond(resolved(own), { everyDays: 14 }, { ...model, targetError: 0.02 * BP }),
  );
  expect(problemOf(resolved(late), MONTHLY, model)).toHaveProperty("instrument");
  expectSameFigures(ours, plain, 2);
});

it.each(["2026-03-15", "2024-09-15"])("gives the figures of a bond that matures on %s for a sure call then", (date) => {
  const terms = { ...callable.terms, coupon: 0.3 };
  const model = { ...callable.model, targetError: 0.05 * BP };
  const called = resolved({ ...terms, calls: [{ date: serialFromIso(date), price: 100 }] });
  const short = resolved({ ...withoutCalls(terms), maturity: serialFromIso(date) });
  expectSameFigures(valueBond(called, MONTHLY, model), valueBond(short, MONTHLY, model), 2);
});

it("gives the plain floater's figures for a floor far below the index", () => {
  const [far, none] = [-0.2, undefined].map((indexFloor) =>
    valueBond(resolved({ ...floored.terms, floating: { margin: 0.035, indexFloor } }), MONTHLY, floored.model),
  );
  expectSameFigures(far, none, 9);
});

it("gives a fixed coupon's figures where the floor and the cap meet", () => {
  const { terms, model } = floored;
  const collared = resolved({ ...terms, floating: { margin: 0.035, couponFloor: 0.07, couponCap: 0.07 } });
  const fixed = resolved({ ...terms, floating: undefined });
  expectSameFigures(valueBond(collared, MONTHLY, model), valueBond(fixed, MONTHLY, model), 9);
});

it.each([callable, floored])("gives the same bits with a correlation of 0 as with none: $name", ({ bond, model }) => {
  const [zero, none] = [0, undefined].map((correlation) =>
    valueBond(bond, MONTHLY, { ...model, credit: { ...model.credit, correlation } }),
  );
  expect(zero).toEqual(none);
});

it("gives a floater the figures of its forward coupons where rates do not move", () => {
  const { bond } = floored;
  const model = { ...floored.model, g2: { ...floored.model.g2, sigma: 0, eta: 0 }, targetError: 0.02 * BP };
  const discount = (day) => logLinearDiscount(model.curve, day / 365);
  const payments = bond.periods.map((period) => {
    if (period.kind !== "floating") return { day: period.day, amount: period.amount };
    const index = (discount(period.startDay) / discount(period.endDay) - 1) / period.accrual;
    return { day: period.day, amount: 100 * period.accrual * (Math.max(index, 0.025) + 0.035) };
  });
  const forward = { payments, settlementDay: 0, accrued: bond.accrued };
  expectSameFigures(valueBond(bond, MONTHLY, model), valueBond(forward, MONTHLY, model), 9);
  expect(projectedPayments(bond, model)[2].amount).toBeCloseTo(payments[2].amount, 10);
});

it("never values a callable bond above the same bond without calls, nor gives it no spread", () => {
  const cases = fc.record({
    days: fc.integer({ min: 200, max: 4000 }),
    firstCall: fc.double({ min: -0.1, max: 0.9, noNaN: true }),
    price: fc.integer({ min: 95, max: 125 }),
    couponPercent: fc.integer({ min: 0, max: 10 }),
    callStyle: fc.constantFrom("Coupon dates", "Any day"),
    floating: fc.constantFrom(undefined, { margin: 0.02 }, { margin: 0.01, indexFloor: 0.02, couponCap: 0.06 }),
    businessDay: fc.constantFrom("Following", "Unadjusted"),
    model: fc.constantFrom(...REFERENCE_BONDS.map(({ model }) => model)),
  });
  const property = fc.property(cases, ({ days, firstCall, price, couponPercent, model, ...rest }) => {
    const calls = [{ date: TODAY + Math.round(firstCall * days), price }];
    const terms = { ...callable.terms, ...rest, maturity: TODAY + days, coupon: couponPercent / 100, calls };
    const valuation = valueBond(resolved(terms), MONTHLY, { ...model, targetError: BP });
    const straight = dirtyPrice(resolved(withoutCalls(terms)), model) - valuation.accrued;
    expect(valuation.liquidCleanPrice).toBeLessThanOrEqual(straight + 1e-12);
    expect(valuation.illiquidCleanPrice).toBeLessThan(valuation.liquidCleanPrice);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

it.each([callable, floored])("values the four cases and the sensitivities of $name", ({ bond, model }) => {
  const [ratesAlone, , withDefault, withBoth] = spreadsByCase(bond, MONTHLY, model);
  expect(withDefault.spread).toBeGreaterThan(ratesAlone.spread);
  const [base, ...moved] = valueSensitivities(bond, { everyDays: 30 }, model);
  expect(base.spread).toBe(withBoth.spread);
  expect(moved[1].liquidCleanPrice).toBeLessThan(base.liquidCleanPrice);
  expect(moved[4].spread).toBeGreaterThan(base.spread);
});

it("refuses what it cannot value, and says what is missing", () => {
  const { bond, model } = callable;
  expect(() => dirtyPrice(bond, { curve: model.curve, credit: model.credit })).toThrow(/Give Rate volatility/);
  expect(() => valueBond({ ...bond, calls: [{ day: 1e4, amount: 100 }] }, MONTHLY, model)).toThrow(/Call 1 needs/);
  expect(() => valueBond({ ...bond, periods: [] }, MONTHLY, model)).toThrow(InputError);
  expect(() => valueBond({ payments: bond.payments }, MONTHLY, model)).toThrow(/settlementDay/);
});
