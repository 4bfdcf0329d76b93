import { serialFromIso } from "../../engine/dates/serial";
import { normalDensity } from "../../engine/numerics/normal";
import { horizonRisk } from "../../engine/valuation/horizonRisk";
import { dirtyPrice, discountedPayments } from "../../engine/valuation/prices";
import { bondProfile } from "../../engine/valuation/profile";
import { integralVariance, loading, logLinearDiscount } from "../reference/textbook";
import { referenceBond, resolved, TODAY } from "./referenceBonds";

const callable = referenceBond("callable near the money");
const floater = referenceBond("floater");
const NO_CREDIT = { cir: { kappa: 0, theta: 0, sigma: 0, s0: 0 }, recovery: 0.4 };
const riskFree = { ...referenceBond("correlation -0.3, opposed factors").model, credit: NO_CREDIT };
const CALL_DATE = serialFromIso("2027-03-15");
const calledOnce = (coupon) =>
  resolved({ ...callable.terms, coupon, calls: [{ date: CALL_DATE, price: 100 }], callStyle: "Listed dates" });

// Brigo and Mercurio (2006), section 4.2: the zero's price, and the law of x and y under the call date's forward measure
it("prices one call under two opposed factors as a direct integral does", () => {
  const bond = calledOnce(0.025);
  const { curve, g2 } = riskFree;
  const { a, b, sigma, eta, rho } = g2;
  const t = (CALL_DATE - TODAY) / 365;
  const [sx, sy] = [sigma * Math.sqrt(loading(2 * a, t)), eta * Math.sqrt(loading(2 * b, t))];
  const correlation = (rho * sigma * eta * loading(a + b, t)) / (sx * sy);
  const pull = (own, other, volatility) =>
    (-(volatility ** 2) * loading(own, t) ** 2) / 2 -
    ((rho * sigma * eta) / other) * (loading(own, t) - loading(a + b, t));
  const later = bond.payments
    .filter(({ day }) => day > CALL_DATE - TODAY)
    .map(({ day, amount }) => {
      const due = day / 365;
      const variance = integralVariance(g2, due - t) - integralVariance(g2, due) + integralVariance(g2, t);
      const forward = logLinearDiscount(curve, due) / logLinearDiscount(curve, t);
      return [amount * forward * Math.exp(variance / 2), loading(a, due - t), loading(b, due - t)];
    });
  let saving = 0;
  for (let first = -6; first < 6; first += 0.1) {
    for (let second = -6; second < 6; second += 0.1) {
      const x = pull(a, b, sigma) + sx * first;
      const y = pull(b, a, eta) + sy * (correlation * first + Math.sqrt(1 - correlation ** 2) * second);
      const price = later.reduce((sum, [worth, onX, onY]) => sum + worth * Math.exp(-onX * x - onY * y), 0);
      saving += Math.max(0, price - 100) * normalDensity(first) * normalDensity(second) * 0.01;
    }
  }
  expect(bondProfile(bond, riskFree).callValue).toBeCloseTo(saving * logLinearDiscount(curve, t), 2);
});

it("prices a floater without margin or credit risk at par on its next fixing, from the curves alone", () => {
  const bond = resolved({ ...floater.terms, floating: { margin: 0 } });
  const [running] = bond.periods;
  const expected = (100 + running.amount) * logLinearDiscount(riskFree.curve, running.day / 365);
  expect(dirtyPrice(bond, { curve: riskFree.curve, credit: NO_CREDIT })).toBeCloseTo(expected, 10);
});

it("shows payments whose present values sum to the price with the call's value", () => {
  const { bond, model } = referenceBond("prepayable loan");
  const sum = discountedPayments(bond, model).reduce(
    (total, { amount, discountFactor }) => total + amount * discountFactor,
    0,
  );
  expect(sum).toBeCloseTo(dirtyPrice(bond, model) + bondProfile(bond, model).callValue, 10);
});

it("falls smoothly as the credit curve shifts, so that a search for the shift converges", () => {
  const { bond, model } = callable;
  const prices = Array.from({ length: 30 }, (_, i) =>
    dirtyPrice(bond, { ...model, credit: { ...model.credit, parallelShift: 0.0005 * i } }),
  );
  const falls = prices.slice(1).map((price, i) => prices[i] - price);
  falls.slice(1).forEach((fall, i) => expect(Math.abs(fall / falls[i] - 1)).toBeLessThan(0.025));
});

it("gives the expected life of sinking principal, and of a call that is sure", () => {
  const { bond, model } = referenceBond("step-up, sinking");
  const years = (date) => (serialFromIso(date) - TODAY) / 365;
  const expected = 0.25 * years("2028-06-15") + 0.25 * years("2029-06-15") + 0.5 * years("2030-06-15");
  expect(bondProfile(bond, model)).toEqual({ expectedLife: expect.closeTo(expected, 10), callValue: 0 });
  expect(bondProfile(calledOnce(0.3), callable.model).expectedLife).toBeCloseTo(years("2027-03-15"), 4);
});

describe("the risk at a horizon", () => {
  const g2 = { a: 0.1, sigma: 0.01, b: 0.1, eta: 0, rho: 0 };
  const model = { ...riskFree, g2 };
  const zeroVariance = (waitDays, leftDays) =>
    (g2.sigma * loading(g2.a, leftDays / 365)) ** 2 * loading(2 * g2.a, waitDays / 365);

  // Coupons fall on days 45 and 136. The price is the running coupon and par, times a zero due with that coupon.
  it("is, for a floater, that of a zero due at the next fixing, with the noise of a coupon fixed meanwhile", () => {
    const bond = resolved({ ...floater.terms, floating: { margin: 0 } });
    expect(horizonRisk(bond, model, 30).variance / zeroVariance(30, 15)).toBeCloseTo(1, 1);
    expect(horizonRisk(bond, model, 60).variance / (zeroVariance(15, 76) + zeroVariance(45, 15))).toBeCloseTo(1, 1);
  });

  it("is that of the short bond where a call is sure, with nothing left after it", () => {
    const short = resolved({
      ...callable.terms,
      coupon: 0.3,
      maturity: CALL_DATE,
      calls: undefined,
      callStyle: undefined,
    });
    const [ours, theirs] = [calledOnce(0.3), short].map((bond) => horizonRisk(bond, model, 180));
    expect(ours.value).toBeCloseTo(theirs.value, 2);
    expect(ours.variance / theirs.variance).toBeCloseTo(1, 1);
    expect(horizonRisk(calledOnce(0.3), model, 1200).value).toBeCloseTo(0, 6);
  });
});

it("prices a model anew that its caller has changed in place", () => {
  const model = structuredClone(callable.model);
  const before = dirtyPrice(callable.bond, model);
  model.g2.sigma *= 2;
  expect(dirtyPrice(callable.bond, model)).toBeLessThan(before - 0.1);
  expect(dirtyPrice(callable.bond, callable.model)).toBe(before);
});
