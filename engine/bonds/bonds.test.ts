import fc from "fast-check";
import { isoFromSerial, serialFromIso as date } from "../dates/serial";
import { resolveBond } from "./resolve";
import { DEFAULT_CONVENTIONS, type CouponBond, type ValuationTerms } from "./terms";
import { MaturedError } from "./validate";
import {
  cleanPriceFromStreetYield,
  continuousYieldFromDirtyPrice,
  dirtyPriceFromContinuousYield,
  durationFromContinuousYield,
  streetYieldFromCleanPrice,
} from "./yield";

function fixed(maturity: string, coupon: number, more: Partial<CouponBond> = {}): CouponBond {
  return { kind: "fixed", ...DEFAULT_CONVENTIONS, maturity: date(maturity), coupon, ...more };
}

const on = (day: string, settlementDays = 0): ValuationTerms => ({ valuationDate: date(day), settlementDays });
const amounts = (bond: CouponBond, terms: ValuationTerms): number[] =>
  resolveBond(bond, terms).payments.map(({ amount }) => Number(amount.toFixed(10)));

describe("accrued interest and payments", () => {
  test("the month-end rule makes a period of 184 days, not 183", () => {
    const note = fixed("2031-06-30", 0.0425, { issueDate: date("2024-06-30") });
    expect(resolveBond(note, on("2024-08-29")).accrued).toBeCloseTo((2.125 * 60) / 184, 12);
    const onThe30th = { ...note, firstCouponDate: date("2024-12-30") };
    expect(resolveBond(onThe30th, on("2024-08-29")).accrued).toBeCloseTo((2.125 * 60) / 183, 12);
  });

  test("a coupon on the settlement date belongs to the seller", () => {
    const { accrued, payments } = resolveBond(fixed("2026-05-15", 0.04), on("2025-05-15"));
    expect([accrued, payments.length]).toEqual([0, 2]);
  });

  test("a coupon that fell due on a Sunday is still owed on that Sunday, and has fully accrued", () => {
    const { accrued, payments } = resolveBond(fixed("2025-06-30", 0.04), on("2024-06-30"));
    expect([accrued, payments[0]]).toEqual([2, { day: 1, amount: 2 }]);
  });

  describe("an 8 % gilt with six ex-coupon days", () => {
    const gilt = fixed("2021-06-07", 0.08, { calendar: "UK", exCouponDays: 6 });

    test.each([
      ["2013-05-29", (4 * 173) / 182, 17],
      ["2013-05-30", (-4 * 8) / 182, 16],
      ["2013-06-06", (-4 * 1) / 182, 16],
      ["2013-06-07", 0, 16],
    ])("settling %s", (day, accrued, count) => {
      const resolved = resolveBond(gilt, on(day));
      expect(resolved.accrued).toBeCloseTo(accrued, 12);
      expect(resolved.payments).toHaveLength(count);
    });

    test("still repays its principal to the last buyer", () => expect(amounts(gilt, on("2021-06-03"))).toEqual([100]));
  });

  test("settlement days move accrual and entitlement, while days count from the valuation date", () => {
    const resolved = resolveBond(fixed("2025-06-03", 0.04, { couponsPerYear: 1 }), on("2024-05-31", 2));
    expect(isoFromSerial(resolved.settlementDate)).toBe("2024-06-04");
    expect(resolved).toMatchObject({ settlementDay: 4, payments: [{ day: 368, amount: 104 }] });
    expect(resolved.accrued).toBeCloseTo(4 / 365, 12);
  });

  test("linear amortisation repays equal parts, with interest on what is left", () => {
    const loan = fixed("2028-03-15", 0.04, { couponsPerYear: 1, amortisation: "Linear" });
    expect(amounts(loan, on("2024-05-31"))).toEqual([25 + 4, 25 + 3, 25 + 2, 25 + 1]);
  });

  test("a zero-coupon bond has one payment", () =>
    expect(amounts(fixed("2054-01-15", 0), on("2024-05-31"))).toEqual([100]));

  test("a bond bought before its issue has accrued nothing", () => {
    const bond = fixed("2025-01-15", 0.036, { dayCount: "ACT/360", issueDate: date("2024-10-17") });
    expect([resolveBond(bond, on("2024-05-31")).accrued, amounts(bond, on("2024-05-31"))]).toEqual([0, [100 + 0.9]]);
  });

  test("cash flows lose the past and are summed by date", () => {
    const today = date("2024-05-31");
    const cashFlows = [
      [0, 5],
      [10, 3],
      [10, 100],
    ].map(([day, amount]) => ({ date: today + day, amount }));
    const { payments } = resolveBond({ kind: "cashFlows", cashFlows, calendar: "TARGET" }, on("2024-05-31"));
    expect(payments).toEqual([{ day: 10, amount: 103 }]);
  });
});

describe("refusals", () => {
  test.each<[CouponBond, number]>([
    [fixed("2024-05-30", 0.04), 0],
    [fixed("2024-05-31", 0.04), 0],
    [fixed("2024-06-03", 0.04), 2],
    [fixed("2024-06-01", 0.04, { businessDay: "Preceding" }), 0],
  ])("a bond with nothing left to pay has matured (%#)", (bond, settlementDays) => {
    expect(() => resolveBond(bond, on("2024-05-31", settlementDays))).toThrow(MaturedError);
  });

  test.each<[Partial<CouponBond>, RegExp]>([
    [{ maturity: date("2124-06-01") }, /^Maturity: .*100 years/],
    [{ issueDate: date("2030-01-15") }, /^Issue date: .*not before the maturity/],
    [{ firstCouponDate: date("2025-01-15") }, /^Issue date: .*Give it/],
    [{ issueDate: date("2024-02-01"), firstCouponDate: date("2024-01-15") }, /^First coupon date: .*after the issue/],
  ])("%j", (terms, message) => {
    expect(() => resolveBond(fixed("2030-01-15", 0.04, terms), on("2024-05-31"))).toThrow(message);
  });
});

describe("yields", () => {
  test("on a coupon date the price is an annuity and a repayment", () => {
    const price = cleanPriceFromStreetYield(
      fixed("2031-01-01", 0.05, { businessDay: "Unadjusted" }),
      on("2021-01-01"),
      0.01,
    );
    expect(price).toBeCloseTo((2.5 * (1 - 1.005 ** -20)) / 0.005 + 100 * 1.005 ** -20, 10);
    expect(price).toBeCloseTo(137.9748, 4);
  });

  test("a yield far below zero is found", () => {
    const bond = fixed("2015-10-15", 0.04625, { dayCount: "30/360" });
    const dirty = 105.124 + (4.625 * 156) / 360;
    expect(streetYieldFromCleanPrice(bond, on("2015-09-21"), 105.124)).toBeCloseTo(
      ((102.3125 / dirty - 1) * 360) / 24,
      11,
    );
    const continuous = continuousYieldFromDirtyPrice(resolveBond(bond, on("2015-09-21")), dirty);
    expect(continuous).toBeCloseTo((Math.log(102.3125 / dirty) * 365) / 24, 11);
  });

  test("duration is the mean time of the discounted payments from settlement", () => {
    const bond = {
      settlementDay: 2,
      payments: [
        { day: 367, amount: 50 },
        { day: 732, amount: 100 },
      ],
    };
    expect(durationFromContinuousYield(bond, Math.LN2)).toBeCloseTo((1 * 25 + 2 * 25) / 50, 13);
  });

  test("any bond pays in order, and any price comes back from its yields", () => {
    const terms = on("2024-05-31", 1);
    const bonds = fc.record({
      maturity: fc.integer({ min: terms.valuationDate + 10, max: terms.valuationDate + 36500 }),
      coupon: fc.integer({ min: 0, max: 160 }).map((eighths) => eighths / 800),
      couponsPerYear: fc.constantFrom(1, 2, 4, 12),
      dayCount: fc.constantFrom("30/360", "30E/360", "ACT/ACT", "ACT/360", "ACT/365"),
      businessDay: fc.constantFrom("Following", "Modified following", "Preceding", "Unadjusted"),
      amortisation: fc.constantFrom("Bullet", "Linear"),
      exCouponDays: fc.constantFrom(0, 7),
    });
    const holds = fc.property(bonds, fc.integer({ min: 5, max: 300 }), (more, price) => {
      const bond = fixed("2030-01-01", 0, more);
      const resolved = resolveBond(bond, terms);
      const days = [resolved.settlementDay, ...resolved.payments.map(({ day }) => day)];
      expect(resolved.payments.every(({ day, amount }, i) => day > days[i] && amount > 0)).toBe(true);
      expect(dirtyPriceFromContinuousYield(resolved, continuousYieldFromDirtyPrice(resolved, price))).toBeCloseTo(
        price,
        8,
      );
      if (bond.amortisation === "Linear" && price < 90) return;
      expect(cleanPriceFromStreetYield(bond, terms, streetYieldFromCleanPrice(bond, terms, price))).toBeCloseTo(
        price,
        7,
      );
    });
    fc.assert(holds, { seed: 1, numRuns: 300 });
  });
});
