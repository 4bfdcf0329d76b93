import {
  cleanPriceFromDiscountMargin,
  cleanPriceFromYieldToWorst,
  DEFAULT_CONVENTIONS,
  projectedPayments,
  resolveBond,
  serialFromIso as date,
  yieldToWorstFromCleanPrice,
  type CouponBond,
} from "../../engine";
import reference from "../fixtures/loans.json";

const PLAIN = { kind: "fixed", ...DEFAULT_CONVENTIONS, businessDay: "Unadjusted" } as const;

describe("against QuantLib, as generateLoans.py uses it", () => {
  const { today, curve } = reference;
  const terms = { valuationDate: today, settlementDays: 0 };
  const cases = reference.cases.map((each) => ({
    ...each,
    bond: { ...PLAIN, callStyle: "Listed dates", ...each.bond } as CouponBond,
  }));
  const [floating, fixed] = [true, false].map((floats) =>
    cases.filter(({ bond }) => Boolean(bond.floating) === floats),
  );

  it("has bonds of each kind whose worst date is a call, and others", () => {
    for (const kind of [floating, fixed]) expect(new Set(kind.map(({ isCalled }) => isCalled)).size).toBe(2);
  });

  it("grows the nominal, and pays cash interest on it", () => {
    const credit = { cir: { kappa: 0, theta: 0, sigma: 0, s0: 0 }, recovery: 0.4 };
    const model = { curve, credit, g2: { a: 0.1, sigma: 1e-9, b: 0.1, eta: 0, rho: 0 } };
    for (const { bond, paid, redemption } of cases) {
      const resolved = resolveBond(bond, terms);
      expect(resolved.periods.at(-1)).toMatchObject({ amount: expect.closeTo(redemption, 9) });
      expect(projectedPayments(resolved, model).reduce((sum, { amount }) => sum + amount, 0)).toBeCloseTo(paid, 7);
    }
  });

  it("goes from a yield to worst to the price, and back", () => {
    for (const { bond, quote, cleanPrice } of fixed) {
      expect(cleanPriceFromYieldToWorst(bond, terms, quote)).toBeCloseTo(cleanPrice, 8);
      expect(yieldToWorstFromCleanPrice(bond, terms, cleanPrice)).toBeCloseTo(quote, 9);
    }
  });

  it("goes from a discount margin to the price", () => {
    for (const { bond, quote, cleanPrice } of floating) {
      expect(cleanPriceFromDiscountMargin(bond, terms, curve, quote)).toBeCloseTo(cleanPrice, 8);
    }
  });
});

describe("worked by hand, on three years of 5 % in cash and 10 % in kind", () => {
  const terms = { valuationDate: date("2026-01-15"), settlementDays: 0 };
  const note: CouponBond = {
    ...PLAIN,
    maturity: date("2029-01-15"),
    coupon: 0.05,
    couponsPerYear: 1,
    dayCount: "30/360",
    pik: { rate: 0.1 },
  };
  const close = (amounts: number[]) => amounts.map((amount) => expect.closeTo(amount, 10));
  const calls = (iso: string, price: number) => ({
    calls: [{ date: date(iso), price }],
    callStyle: "Listed dates" as const,
  });

  it.each<[string, Partial<CouponBond>, number[]]>([
    ["a bullet", {}, [5, 5.5, 6.05 + 133.1]],
    ["no cash coupon", { coupon: 0 }, [133.1]],
    ["PIK until the second coupon", { pik: { rate: 0.1, until: date("2028-01-15") } }, [5, 5.5, 6.05 + 121]],
    ["PIK that has ended", { pik: { rate: 0.1, until: date("2025-01-15") } }, [5, 5, 105]],
    ["a repayment", { repayments: [{ date: date("2027-01-15"), amount: 30 }] }, [35, 4, 4.4 + 96.8]],
    [
      "a repayment inside a period",
      { repayments: [{ date: date("2026-07-15"), amount: 20 }] },
      [20 + 0.5 + 1, 4, 4.4, 4.84 + 106.48],
    ],
    [
      "a repayment of today's whole nominal",
      { repayments: [{ date: date("2027-01-15"), amount: 100 }] },
      [105, 0.5, 0.55 + 12.1],
    ],
    ["Linear", { amortisation: "Linear" }, [5 + 110 / 3, 11 / 3 + 121 / 3, 6.05 / 3 + 133.1 / 3]],
  ])("pays %s", (_, change, amounts) => {
    expect(resolveBond({ ...note, ...change }, terms).payments.map(({ amount }) => amount)).toEqual(close(amounts));
  });

  it("calls the grown nominal, with the interest of both kinds that has accrued", () => {
    const amountOf = (iso: string) => resolveBond({ ...note, ...calls(iso, 102) }, terms).calls[0].amount;
    expect([amountOf("2027-01-15"), amountOf("2027-07-15")]).toEqual(close([112.2, 112.2 + 2.75 + 5.5]));
  });

  it("keeps Accrued to the cash part", () => {
    expect(resolveBond(note, { ...terms, valuationDate: date("2026-07-15") }).accrued).toBeCloseTo(2.5, 12);
  });

  it("takes a call in the running period at simple interest, however far the price is above it", () => {
    const bond = { ...note, pik: undefined, ...calls("2026-01-25", 100) };
    const expected = ((100 + 5 / 36) / 110 - 1) * 36;
    expect(yieldToWorstFromCleanPrice(bond, terms, 110)).toBeCloseTo(expected, 9);
  });

  it.each<[Partial<CouponBond>, RegExp]>([
    [{ pik: { rate: 4 } }, /^PIK rate: 4 is not allowed/],
    [{ pik: { rate: 0.1, until: date("2030-01-15") } }, /^PIK until: 2030-01-15 is after the maturity/],
    [{ interestAtMaturity: true, issueDate: date("2025-01-15") }, /^PIK rate: it needs coupon dates/],
  ])("names the column of %j", (change, message) => {
    expect(() => resolveBond({ ...note, ...change }, terms)).toThrow(message);
  });
});
