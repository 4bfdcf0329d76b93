// Inputs with a plausible wrong reading. Each must give the value that a valuer means, or a message.
import { zeroRate } from "../../engine/curves/discountCurve";
import { readQuotes } from "../../src/tables";
import type { Cell } from "../../src/tables/cells";
import { readMarketSpreads } from "../../src/tables/market/figures";
import { allRows, NOV_2027, paramsWith, rowsOf, saying, termOf, TODAY } from "./reading";

const withColumn = (heading: Cell, value: Cell, coupon: Cell = 4.5): Cell[][] => [
  ["Maturity", "Coupon", heading],
  [NOV_2027, coupon, value],
];

describe("a single row without a header", () => {
  test.each([
    ["Matured", 4.5],
    ["Called", 4.5],
    ["Q4 2027", 4.5],
    ["see prospectus", 0.045],
    ["see prospectus", "4.5%"],
  ])("does not take %s for an ID and %s for years", (...cells) => {
    expect(termOf("maturity", [cells])).toEqual([saying(/^Row 1, Maturity: /)]);
  });

  test("still reads an ID and years", () => {
    expect(termOf("maturity", [["Bill", 15 / 365]])).toEqual([TODAY + 15]);
    expect(termOf("maturity", [["Sun Life", 2]])).toEqual([TODAY + 730]);
  });

  test.each(["Monday, November 15, 2027", "Mon 15-Nov-27", "Mon, 15 Nov 2027"])("reads %s", (date) => {
    expect(rowsOf([[date, 4.5]])).toMatchObject([{ bond: { maturity: NOV_2027, coupon: 0.045 } }]);
  });
});

describe("headings", () => {
  const couponUnder = (heading: Cell, value: Cell = 4.5): unknown[] =>
    termOf("coupon", [
      ["ID", "Maturity", heading],
      ["A", NOV_2027, value],
    ]);

  test.each(["Int Rate", "Nominal rate", "Tasso nominale", "Taux facial", "Coupon p.a."])("%s is the coupon", (name) =>
    expect(couponUnder(name)).toEqual([0.045]),
  );

  test.each(["Contract rate", "Int. %", "Coup", "Verzinsung"])("%s may be the coupon", (name) =>
    expect(() => couponUnder(name)).toThrow(/may mean Coupon/),
  );

  test.each(["Rating", "FX rate", "Discount rate", "Corporate"])("%s is not the coupon", (name) =>
    expect(couponUnder(name)).toEqual([0]),
  );

  test("an error in place of a heading is refused", () =>
    expect(() => couponUnder({ error: "#REF!" })).toThrow(/heading of column 3 is #REF!/));

  test("a lone 0.05 under a heading with % asks", () =>
    expect(couponUnder("Coupon (%)", 0.05)).toEqual([saying(/could be 0.0[0-9]+% or [0-9.]+%/)]));

  test.each(["Coupons/yr", "Coupons p.a.", "Periods per year", "Pmt Freq", "Interest payment frequency"])(
    "%s is the coupons per year",
    (name) => expect(termOf("couponsPerYear", withColumn(name, 1))).toEqual([1]),
  );

  test.each(["Day count method", "Daycount Conv", "Day basis", "Interest basis"])("%s is the day count", (name) =>
    expect(termOf("dayCount", withColumn(name, "30/360"))).toEqual(["30/360"]),
  );

  test("probing days under Freq name that column", () =>
    expect(termOf("coupon", withColumn("Freq", 14))).toEqual([saying(/Coupons per year \(the column "Freq"\)/)]));

  test("only a zero may say that it pays no coupons", () => {
    expect(termOf("coupon", withColumn("Coupon frequency", "Zero", 0))).toEqual([0]);
    expect(termOf("coupon", withColumn("Coupon frequency", "Zero"))).toEqual([saying(/Coupons per year/)]);
  });

  test("a market spread takes its heading's unit", () => {
    const [, figures] = readMarketSpreads([
      ["Spread (%)", "Spread"],
      [0.25, 25],
    ]);
    expect(figures).toEqual([0.0025, 0.0025]);
  });
});

describe("rows", () => {
  test.each([
    ["Description", "VAR RATE 2027", "floating"],
    ["Description", "Acme 3mE + 120bp", "floating"],
    ["Description", "Acme CMS 10Y", "floating"],
    ["Description", "IL Gilt 2027", "inflation-linked"],
    ["Description", "BTPItalia Nv27", "inflation-linked"],
    ["Interest type", "Floating", "floating"],
    ["Next put date", "2026-11-15", "putable"],
    ["Next call date", "#N/A Field Not Applicable", undefined],
    ["Description", "CMS Energy 4% 2027", undefined],
  ])("%s: %s is %s", (heading, text, structure) => {
    const expected = structure ? { excludedAs: structure } : { kind: "bond" };
    expect(rowsOf(withColumn(heading, text))).toMatchObject([expected]);
  });

  test.each(["Total EUR", "Weighted avg.", "Totale complessivo"])("%s with an average life is no bond", (label) => {
    const grid = [
      ["ID", "Maturity", "Coupon"],
      ["Total SE", 3, 4],
      [label, 3, 4],
    ];
    expect(termOf("coupon", grid)).toEqual([0.04, "blank"]);
  });

  test("a dash for a volume means not traded", () => {
    const grid = [
      ["Maturity", "Coupon", "Price", "Volume"],
      [NOV_2027, 4, 99, "-"],
    ];
    expect(allRows(readQuotes(grid, paramsWith()))).toMatchObject([{ volume: 0 }]);
  });

  test("cash flows fail without their principal, or in money beside a nominal", () => {
    const table = (coupon: number, last: number): Cell[][] => [
      ["Date", "Amount", "Nominal"],
      [TODAY + 10, coupon, 1e6],
      [TODAY + 20, last, 1e6],
    ];
    expect(termOf("coupon", table(4.5, 0))).toEqual([saying(/repay no principal/)]);
    expect(termOf("coupon", table(45_000, 1_045_000))).toEqual([saying(/look like money/)]);
    expect(termOf("coupon", table(104.5, 0))).toEqual(["cashFlows"]);
  });
});

describe("curves", () => {
  const curve = (kind: string, values: Cell[], ...more: Cell[][]) =>
    paramsWith(...more, ["Curve", kind], ...values.map((value, i) => [[1, 2, 5][i], value])).curve();

  test.each([
    ["Zero rate", [-0.046, -0.047, 0.063], /as low as -0.047 do not show their unit/],
    ["Zero rate", [0.03, 0, 0.032], /row 4, Curve: the rate is empty or 0/],
    ["Zero rate", [0.03, 3.1, 3.2], /row 3, Curve: 0.03 looks like a fraction/],
    ["Discount factor", [0.49, 0.94, 0.85], /row 4, Curve: the forward rate from row 3 is -65/],
    ["Discount factor", [0.4, 0.41, 0.42], /whether they are discount factors or rates/],
  ])("%s %j is refused", (kind, values, message) => expect(() => curve(kind, values)).toThrow(message));

  test("a stated unit settles it, and a rate may cross zero", () => {
    expect(zeroRate(curve("Zero rate", ["0.03%", 3.1, 3.2], ["Curve unit", "percent"]), 1)).toBeCloseTo(0.0003, 12);
    expect(zeroRate(curve("Zero rate", [-0.005, 0, 0.012]), 2)).toBeCloseTo(0, 12);
  });
});
