import { cleanPriceFromStreetYield, streetYieldFromCleanPrice } from "../../engine/bonds/yield";
import { isoFromSerial } from "../../engine/dates/serial";
import { bondIn, bondOf, dated, paramsOf, readRows, resolved, statusIn, statusOfRow, type Named } from "./reading";

const BOND = { Maturity: "2027-11-15", Coupon: "5%" };
const on = (day: string): Named => ({ "Valuation date": day });

describe("Excel's basis codes", () => {
  const withBases = (bases: (string | number)[], keys?: Named): string[][] =>
    readRows(
      bases.map((Basis) => ({ ...BOND, Basis })),
      keys,
    ).map((row) => [bondIn(row).dayCount, statusIn(row).slice(0, 5)]);

  test("are those of Excel's bond functions", () => {
    const names = ["30/360 US", "ACT/ACT", "ACT/360", "ACT/365", "30E/360"].map((name) => [name, "OK"]);
    expect(withBases([0, 1, 2, 3, 4])).toEqual(names);
    expect(withBases(["0", "1", "2", "3", "4"])).toEqual(names);
  });

  test("leave a column of 0 in doubt until params says what it means", () => {
    expect(withBases([0])).toEqual([["ACT/ACT", "Check"]]);
    expect(withBases([0], { "Day count": "30/360 US" })).toEqual([["30/360 US", "OK"]]);
  });

  test("leave a 0 among names an empty cell", () => expect(withBases([0, "ACT/360"])[0]).toEqual(["ACT/ACT", "OK"]));

  test.each<Named>([{ Basis: 5 }, { Basis: 1.5 }, { "Day count": 1 }])("do not take in %j", (terms) => {
    expect(statusOfRow({ ...BOND, ...terms })).toMatch(/^Row 2, Day count: .*codes 0 to 4/);
  });
});

describe("settlement days", () => {
  const settlements = (days: (string | number | null)[]): string[][] =>
    readRows(
      days.map((lag) => ({ ...BOND, "Settlement days": lag })),
      { "Settlement days": 2 },
    ).map((row) => [String(bondIn(row).settlementDays ?? "usual"), statusIn(row).slice(0, 5)]);

  test("of a row overrule those of params", () => {
    expect(settlements([1, "T+0", "0", 0, null])).toEqual(["1", "0", "0", "0", "usual"].map((lag) => [lag, "OK"]));
    expect(isoFromSerial(resolved({ ...BOND, "Settlement days": "T+3" }).settlementDate)).toBe("2024-06-05");
  });

  test("of 0 are in doubt where that may be an empty cell", () =>
    expect(settlements([0, 1])[0]).toEqual(["usual", "Check"]));
});

describe("a Last coupon date", () => {
  test.each(["2024-05-15", "2027-05-15", "2027-11-15"])("of %s makes no odd period", (date) => {
    const row = { ...BOND, "Last coupon date": date };
    expect([resolved(row), statusOfRow(row)]).toEqual([resolved(BOND), "OK"]);
  });

  test("that is past, and not the coupon last paid, shows a wrong frequency", () => {
    expect(statusOfRow({ ...BOND, "Last coupon date": "2023-11-15" })).toMatch(/^Check: .*Coupons per year/);
  });

  test("that is past can start the running odd period", () => {
    const bond = resolved({
      Maturity: "2024-12-01",
      Coupon: "6%",
      "Day count": "30/360",
      "Last coupon date": "2024-03-01",
    });
    expect([bond.accrued, dated(bond, "payments")]).toEqual([1.5, [["2024-12-02", 104.5]]]);
  });
});

test("a First coupon date that a holiday moved keeps the regular dates, with a doubt", () => {
  const row = { ...BOND, "Issue date": "2020-05-15", "First coupon date": "2020-11-16" };
  expect([resolved(row), statusOfRow(row)]).toEqual([resolved(BOND), expect.stringMatching(/^Check: .*2020-11-15/)]);
});

test("NON-EOM keeps the coupons of a bond that ends on 28 February on the 28th", () => {
  const row = { Maturity: "2026-02-28", Coupon: "5%", "Business day": "Unadjusted" };
  const first = (dayCount: string): string => dated(resolved({ ...row, "Day count": dayCount }), "payments")[0][0];
  expect([first("30/360"), first("30/360 NON-EOM")]).toEqual(["2024-08-31", "2024-08-28"]);
});

test.each(["Bullet", "at par", BOND.Maturity])("a Redemption of %s is 100", (Redemption) => {
  expect(bondOf({ ...BOND, Redemption })).toEqual(bondOf(BOND));
});

test("a Canadian bond pays half its rate in periods of 181 and 184 days", () => {
  const bond = resolved({ Maturity: "2025-09-01", Coupon: "5%", "Day count": "ACT/365 Canadian" });
  expect(bond.payments.map(({ amount }) => amount)).toEqual([2.5, 2.5, 102.5]);
});

test.each([
  ["2026-04-13", (1.625 * 174) / 182],
  ["2026-04-14", (-1.625 * 7) / 182],
])("seven calendar days before a coupon on 2026-04-21, accrued interest on %s is %d", (day, accrued) => {
  const row = { Maturity: "2029-04-21", Coupon: "3.25%" };
  expect(resolved({ ...row, "Ex-coupon days": "7 calendar days" }, on(day)).accrued).toBeCloseTo(accrued, 12);
  expect(resolved({ ...row, "Ex-coupon days (calendar)": 7 }, on(day)).accrued).toBeCloseTo(accrued, 12);
});

describe("street yields", () => {
  const yieldOf = (row: Named, day: string, price: number): number =>
    streetYieldFromCleanPrice(bondOf(row, on(day)), paramsOf(on(day)).valuationTerms(), price);

  // The examples of Excel's help for YIELDMAT and ODDFPRICE.
  test("of interest at maturity are YIELDMAT's", () => {
    const row = {
      Maturity: "2008-11-03",
      Coupon: "6.25%",
      "Coupons per year": "at maturity",
      "Issue date": "2007-11-08",
    };
    expect(yieldOf({ ...row, "Day count": "30/360 US" }, "2008-03-15", 100.0123)).toBeCloseTo(0.060954, 6);
  });

  test("of an odd first period are ODDFPRICE's", () => {
    const row = {
      Maturity: "2021-03-01",
      Coupon: "7.85%",
      "Issue date": "2008-10-15",
      "First coupon date": "2009-03-01",
    };
    const keys = on("2008-11-11");
    expect(cleanPriceFromStreetYield(bondOf(row, keys), paramsOf(keys).valuationTerms(), 0.0625)).toBeCloseTo(113.6, 2);
  });

  test("of a long last period are simple interest", () => {
    const row = { Maturity: "2008-06-15", Coupon: "3.75%", "Day count": "30/360", "Last coupon date": "2007-10-15" };
    const [paid, dirty] = [100 + (3.75 * 240) / 360, 99.875 + (3.75 * 112) / 360];
    expect(yieldOf(row, "2008-02-07", 99.875)).toBeCloseTo(((paid / dirty - 1) * 360) / 128, 12);
  });

  test.each([
    ["ACT/365", 365],
    ["ACT/360", 360],
  ])("of a bill under %s are the money market's", (dayCount, year) => {
    const bill = { Maturity: "2024-08-30", Coupon: 0, "Day count": dayCount };
    expect(yieldOf(bill, "2024-05-31", 98.7)).toBeCloseTo(((100 / 98.7 - 1) * year) / 91, 12);
  });

  test.each<Named>([
    { "Margin bp": 100 },
    { Calls: "2025-11-15: 100" },
    { Amortisation: "Linear" },
    { Repayments: "2025-11-15: 30" },
  ])("at par on a coupon date are the coupon, with %j", (terms) =>
    expect(yieldOf({ ...BOND, ...terms }, "2024-05-15", 100)).toBeCloseTo(0.05, 12),
  );
});
