import { prices, report, spreads, summary } from "../../src/operations";
import type { Cell, Grid } from "../../src/tables/cells";
import { withColumn, withKey } from "../monthEnd/books";
import { BOND, listOf, LOAN, ON_CURVE, OWN, PARAMS, records, run } from "./support";

describe("the valuer's decisions", () => {
  const distressed = { ...BOND, Nominal: 1000, "Credit spread bp": 2500, "Days between sales": 90 };
  const list = listOf(
    distressed,
    { ...distressed, "Accepted because": "Agreed with the auditor" },
    { ...distressed, "Days between sales": "", "Manual price": 60 },
    { Maturity: "Perpetual", Coupon: "5%", Nominal: 2000, "Manual price": 80, "Accepted because": "A broker's quote" },
  );

  it("show in Status", async () => {
    expect((await records(report, list, PARAMS, OWN)).map(({ Status }) => Status)).toEqual([
      expect.stringMatching(/^Check: .*distressed/),
      expect.stringMatching(/^Accepted: Agreed with the auditor\. .*distressed/),
      expect.stringMatching(/^Manual: /),
      "Manual: A broker's quote.",
    ]);
  });

  it("reach the totals, where a manual price has no adjustment", async () => {
    expect((await records(summary, list, PARAMS, OWN))[0]).toMatchObject({
      Bonds: 4,
      Failed: 0,
      "To check": 1,
      Nominal: 5000,
    });
    const manual = [list[0], ...list.slice(3)];
    expect((await records(summary, manual, PARAMS, OWN))[0]).toMatchObject({
      "Illiquid value": 600 + 1600,
      Adjustment: 0,
    });
    expect(await run(prices, manual, PARAMS, OWN)).toEqual([[60], [80]]);
  });
});

describe("where the model says little", () => {
  const PLAIN = { Maturity: "2031-09-30", Coupon: "5%" };
  it.each<[string, Cell, Cell, RegExp]>([
    ["150 bp", 0.9, 4, /^OK$/],
    ["150 bp", 0.99, 4, /^Check: .*Recovery of 0.99, that is 1.50 defaults a year/],
    ["150 bp", 0.99, 2, /^OK$/],
    ["2000 bp", 0.4, 4, /^OK$/],
    ["2100 bp", 0.4, 4, /^Check: .*distressed/],
    ["-40 bp", 0.4, 4, /^OK$/],
    ["-100 bp", 0.4, 4, /^Check: .*under the risk-free curve/],
  ])(
    "a spread of %s at a Recovery of %s in case %s has one rule, from params or from the row",
    async (spread, recovery, modelCase, status) => {
      const params = withKey(withKey(PARAMS, "Recovery", recovery), "Case", modelCase);
      const inParams = withKey(withKey(params, "Liquid price from", "Curve"), "Credit spread", spread);
      expect((await records(report, listOf(PLAIN), inParams, [[90]]))[0].Status).toMatch(status);
      expect((await records(report, listOf({ ...PLAIN, "Credit spread": spread }), params, [[90]]))[0].Status).toMatch(
        status,
      );
    },
  );

  it("doubts the price of an unmarked inflation-linked bond, although its accrued interest matches", async () => {
    const list = [
      ["Maturity", "Coupon", "Price", "Accrued"],
      ["2034-01-15", "1.75%", 96.2, 0.3662],
      ["2034-02-15", "4%", 96.5, 0.5],
    ];
    const rows = await records(report, list, [...ON_CURVE.slice(0, -1), ["1Y", "4%"]], [[30]]);
    expect(rows.map(({ Status }) => Status)).toEqual([expect.stringMatching(/^Check: .*linked to inflation/), "OK"]);
  });

  it.each<[Record<string, Cell>, RegExp]>([
    [{ "Calibration spread bp": 5000 }, /^Check: The Calibration spread is too large/],
    [{ "Calibration spread bp": -10 }, /^OK$/],
    [{ "Calibration spread bp": -100 }, /^Check: .*Adjustment is negative/],
    [{ "Calibration spread bp": -900 }, /^Check: The Calibration spread is too large/],
    [{ "Calibration spread bp": 1500, Maturity: "2026-11-15" }, /^OK$/],
    [{ "First sale date": "2041-09-30" }, /^Check: The First sale date is after the maturity/],
    [{ "First sale date": "2031-09-30" }, /^OK$/],
    [{ "Issue date": "2026-10-31" }, /^OK$/],
    [{ "Issue date": "2027-09-30" }, /^Check: .*before its Issue date.* 365 days after 2026-09-30/],
  ])("judges %j", async (cells, status) => {
    expect((await records(report, listOf({ ...PLAIN, ...cells }), ON_CURVE, [[90]]))[0].Status).toMatch(status);
  });

  it("doubts a bond that will be called before its first sale, but not one that matures by then", async () => {
    const list = listOf({ ...PLAIN, Coupon: "12%", Calls: "2026-11-15: 100" }, { ...PLAIN, Maturity: "2026-11-15" });
    const statuses = (await records(report, list, ON_CURVE, [[14, 90]])).map(({ Status }) => Status);
    expect(statuses).toEqual(["OK", expect.stringMatching(/^Check: .*called before .* Read its price/), "OK", "OK"]);
  });
});

describe("LIQREPORT's further columns", () => {
  const zero = listOf({
    Maturity: "2031-09-30",
    Coupon: "0%",
    "Coupons per year": 1,
    "Day count": "30/360",
    "Desk, book": "Rates",
  });

  it("give a zero's yields, duration and first wait, and the list's own cells", async () => {
    const columns = [
      ["Illiquid price,Illiquid yield,Yield,Yield to worst,Duration,First wait bp,Spread bp", "Desk, book"],
    ];
    const [row] = await records(report, zero, ON_CURVE, [[90]], columns);
    const [[withSaleToday]] = await run(spreads, zero, withKey(ON_CURVE, "Sale today", true), [[90]]);
    expect(row).toMatchObject({
      "Illiquid yield": expect.closeTo((100 / row["Illiquid price"]) ** (1 / 5) - 1, 10),
      "Yield to worst": row.Yield,
      Duration: expect.closeTo(1826 / 365, 6),
      "First wait bp": expect.closeTo(row["Spread bp"] - Number(withSaleToday), 9),
      "Desk, book": "Rates",
    });
  });

  it("are in all only for a list with a private book's columns", async () => {
    const widthOf = async (list: Grid) => (await run(report, list, ON_CURVE, [[90]], [["all"]]))[0].length;
    expect([await widthOf(zero), await widthOf(withColumn(zero, "Calibration spread bp", () => 10))]).toEqual([23, 28]);
    expect(await widthOf(withColumn(zero, "PIK rate", () => "2%"))).toBe(28);
  });
});

it("takes the liquid price from a yield to worst or a discount margin", async () => {
  // Four coupons of 4 and the call at 100, at 3.5 % a period
  const bond = listOf({
    Maturity: "2031-09-30",
    Coupon: "8%",
    "Day count": "30/360",
    Calls: "2027-09-30: 102; 2028-09-30: 100",
    "Yield to worst": "7%",
  });
  const [row] = await records(report, bond, withKey(PARAMS, "Liquid price from", "Yield to worst"), [[90]]);
  expect(row["Liquid price"]).toBeCloseTo(100 + (0.5 * (1 - 1.035 ** -4)) / 0.035, 6);
  // On a reset date, a loan at its own margin is at par, with calls at par or without.
  const Coupon = `${100 * ((Math.expm1((0.036 * 92) / 365) * 360) / 92 + 0.055)}%`;
  const loan = { ...LOAN, Coupon, "Discount margin bp": 550 };
  const loans = await records(
    report,
    listOf(loan, { ...loan, Calls: "2027-09-30: 100" }),
    withKey(PARAMS, "Liquid price from", "Discount margin"),
    [[90]],
  );
  expect(loans.map((each) => each["Liquid price"])).toEqual([expect.closeTo(100, 6), expect.closeTo(100, 6)]);
});
