import fc from "fast-check";
import { isoFromSerial, serialFromIso } from "../dates/serial";
import { InputError } from "../errors";
import { resolveBond } from "./resolve";
import { DEFAULT_CONVENTIONS } from "./terms";
import { cleanPriceFromStreetYield, continuousYieldFromDirtyPrice, streetYieldFromCleanPrice } from "./yield";

const BOND = { kind: "fixed", ...DEFAULT_CONVENTIONS, maturity: 46706, coupon: 0.045 } as const;
const TERMS = { valuationDate: 45443, settlementDays: 0 };

test.each(["15/11/2027", "2027-02-31", "2027-13-01", "2027-11", "27-11-15", "2027-11-15T00:00", "", undefined, 46706])(
  "serialFromIso refuses %j",
  (text) => expect(() => serialFromIso(text as string)).toThrow(InputError),
);

test("isoFromSerial refuses what is not a number", () => expect(() => isoFromSerial(NaN)).toThrow(InputError));

test.each<[string, object]>([
  ["Coupons per year", { couponsPerYear: 5 }],
  ["Day count", { dayCount: "ACT/365F" }],
  ["Maturity", { maturity: "2027-11-15" }],
  ["Maturity", { maturity: NaN }],
  ["Coupon", { coupon: 4.5 }],
  ["Business day", { businessDay: undefined }],
  ["Calendar", { calendar: "constructor" }],
  ["Amortisation", { amortisation: "linear" }],
  ["Ex-coupon days", { exCouponDays: Infinity }],
  ["Margin", { floating: {} }],
  ["Calls, entry 2", { calls: [46500, 46400].map((date) => ({ date, price: 100 })) }],
  ["Cash flows, entry 1, amount", { kind: "cashFlows", cashFlows: [{ date: 46000, amount: -1 }] }],
])("resolveBond names %s for %j", (field, fields) => {
  expect(() => resolveBond({ ...BOND, ...fields }, TERMS)).toThrow(new RegExp(`^${field}: `));
});

test("the yield functions refuse what has no answer", () => {
  const calls = [
    () => cleanPriceFromStreetYield(BOND, TERMS, NaN),
    () => cleanPriceFromStreetYield(BOND, TERMS, -2),
    () => streetYieldFromCleanPrice(BOND, TERMS, "99" as never),
    () => streetYieldFromCleanPrice(BOND, TERMS, -5),
    () => continuousYieldFromDirtyPrice({ payments: [], settlementDay: 0 }, 99),
    () => continuousYieldFromDirtyPrice(BOND as never, 99),
  ];
  for (const call of calls) expect(call).toThrow(InputError);
});

test("any fields give an InputError, or a bond that keeps its promises", () => {
  const junk = fc.constantFrom(undefined, null, NaN, Infinity, -1, 0, 0.5, 1e300, "", "x", true, [], {}, [null]);
  const mostly = (usual: fc.Arbitrary<unknown>) => fc.oneof({ weight: 40, arbitrary: usual }, junk);
  const rarely = (given: fc.Arbitrary<unknown>) =>
    fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, mostly(given));
  const date = fc.integer({ min: 45300, max: 46300 });
  const schedule = (figure: string, value: number) =>
    fc.array(date, { maxLength: 3 }).map((dates) => dates.sort().map((day) => ({ date: day, [figure]: value })));
  const fields = fc.record({
    maturity: mostly(fc.integer({ min: 45440, max: 46600 })),
    coupon: mostly(fc.constantFrom(0, 0.05)),
    couponsPerYear: mostly(fc.constantFrom(1, 2, 4, 12)),
    dayCount: mostly(fc.constantFrom("30/360", "ACT/ACT", "ACT/ACT ISDA", "NL/365", "ACT/365 Canadian")),
    businessDay: mostly(fc.constantFrom("Following", "Preceding", "Unadjusted")),
    amortisation: rarely(fc.constant("Linear")),
    exCouponDays: mostly(fc.constantFrom(0, 7, 30)),
    settlementDays: rarely(fc.nat(5)),
    issueDate: rarely(fc.integer({ min: 45000, max: 45500 })),
    firstCouponDate: rarely(date),
    lastCouponDate: rarely(date),
    interestAtMaturity: rarely(fc.boolean()),
    floating: rarely(fc.record({ margin: fc.constant(0.01), resetDate: rarely(date) })),
    repayments: rarely(schedule("amount", 50)),
    calls: rarely(schedule("price", 101)),
    callStyle: rarely(fc.constantFrom("Any day", "Listed dates", "Make-whole")),
  });
  let resolved = 0;
  const holds = fc.property(fields, (given) => {
    const bond = { ...BOND, ...(given as object) };
    try {
      const { periods, calls, accrued, settlementDay } = resolveBond(bond, TERMS);
      const last = periods[periods.length - 1];
      const repaid = periods.reduce((sum, period) => sum + (period.kind === "principal" ? period.amount : 0), 0);
      expect([last.kind, Math.round(repaid * 1e6), Number.isFinite(accrued)]).toEqual(["principal", 1e8, true]);
      expect(periods.every(({ day }, i) => day >= (periods[i - 1]?.day ?? settlementDay + 1))).toBe(true);
      const isSound = ({ day, amount, floatingAccrued }: (typeof calls)[number], i: number) =>
        day > (calls[i - 1]?.day ?? settlementDay) &&
        day < last.day &&
        amount > 0 &&
        (!floatingAccrued || periods[floatingAccrued.period].day > day);
      expect(calls.every(isSound)).toBe(true);
      resolved++;
      expect(cleanPriceFromStreetYield(bond, TERMS, streetYieldFromCleanPrice(bond, TERMS, 99))).toBeCloseTo(99, 6);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  fc.assert(holds, { seed: 1, numRuns: Number(process.env.RUNS ?? 3000) });
  expect(resolved).toBeGreaterThan(500);
});
