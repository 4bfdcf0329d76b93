// The expected amounts are arithmetic on the terms, and are written out as such.
import { hasKnownPayments } from "../../engine/bonds/periods";
import { serialFromIso as date } from "../../engine/dates/serial";
import { ALL_CHECK_HEADINGS, checkRow } from "../../src/tables";
import { bondIn, bondOf, dated, paramsOf, readRows, resolved, statusIn, statusOfRow, type Named } from "./reading";

const PLAIN = { Maturity: "2027-03-15", Coupon: "6%", "Day count": "30/360", "Business day": "Unadjusted" };
const FLOATER = { ...PLAIN, "Margin bp": 200 };
const day = (iso: string): number => date(iso) - date("2024-05-31");

describe("a floater", () => {
  test("has a fixed running coupon, and floats after it between one floor and the cap", () => {
    const bond = resolved({ ...FLOATER, "Index floor": "1%", "Coupon floor": "2.5%", "Coupon cap": "8%" });
    expect(hasKnownPayments(bond)).toBe(false);
    expect(bond.periods.map(({ kind }) => kind)).toEqual(["fixed", ...Array(5).fill("floating"), "principal"]);
    expect(bond.periods.slice(0, 2)).toEqual([
      { kind: "fixed", day: day("2024-09-15"), amount: 3 },
      {
        kind: "floating",
        ...{ startDay: day("2024-09-15"), endDay: day("2025-03-15"), day: day("2025-03-15") },
        ...{ nominal: 100, accrual: 0.5, margin: 0.02, floor: 0.03, cap: 0.08 },
      },
    ]);
  });

  test.each([
    ["2026-03-15", 4],
    ["2026-03-16", 4],
    ["2026-03-12", 4],
    ["2020-03-15", 1],
  ])("with a Reset date of %s has %d fixed coupons", (reset, count) => {
    const row = { ...FLOATER, "Business day": "Following", "Reset date": reset };
    expect(resolved(row).periods.filter(({ kind }) => kind === "fixed")).toHaveLength(count);
    expect(statusOfRow(row)).toBe("OK");
  });

  test.each<[Named, number]>([
    [{ Margin: "150 bp" }, 0.015],
    [{ Margin: "+1,5 %" }, 0.015],
    [{ Margin: 0.015 }, 0.015],
    [{ Margin: 150 }, 0.015],
    [{ Margin: 1.5, Coupon: 5.4 }, 0.015],
    [{ "Margin (%)": 2 }, 0.02],
    [{ "Margin bp": -5 }, -0.0005],
    [{ Margin: "0 bp" }, 0],
    [{ Margin: "0", "Coupon cap": "8%" }, 0],
  ])("reads %j as a margin of %d", (terms, margin) =>
    expect(bondOf({ ...PLAIN, ...terms }).floating?.margin).toBe(margin),
  );

  test.each<Named>([{ Margin: 2 }, { Margin: 0.05, Coupon: 5.4 }, { "Margin bp": 0.02 }, { "Margin %": 0.02 }])(
    "asks for the unit of %j",
    (terms) => expect(statusOfRow({ ...PLAIN, ...terms })).toMatch(/^Row 2, Margin: .* could be .* or /),
  );

  test("takes a margin of 0 for a fixed coupon, with a doubt where others are left empty", () => {
    const statuses = (...margins: (string | null)[]): string[] =>
      readRows(margins.map((margin) => ({ ...PLAIN, "Margin bp": margin }))).map(statusIn);
    expect(statuses("0", "150")).toEqual(["OK", "OK"]);
    expect(statuses("0", null)).toEqual([expect.stringMatching(/^Check: The Margin is 0/), "OK"]);
  });

  describe("with a floor of 0", () => {
    const [zero, fixed] = [{ ...FLOATER, "Index floor": 0 }, PLAIN];

    test.each<[string, Named[]]>([
      ["alone", [zero]],
      [
        "in a file",
        [
          { ...zero, "Index floor": "0" },
          { ...zero, "Index floor": "1%" },
        ],
      ],
      ["where empty cells arrive as empty", [zero, { ...zero, "Index floor": 0.01 }, fixed]],
    ])("%s is floored, and OK", (_, rows) => {
      const [row] = readRows(rows);
      expect([bondIn(row).floating?.indexFloor, statusIn(row)]).toEqual([0, "OK"]);
    });

    test("is in doubt where empty cells arrive as 0, and its fixed neighbour stays fixed", () => {
      const rows = readRows([zero, { ...fixed, "Margin bp": 0, "Index floor": 0 }]);
      expect(rows.map((row) => bondIn(row).floating)).toEqual([{ margin: 0.02, indexFloor: 0 }, undefined]);
      expect(rows.map(statusIn)).toEqual([expect.stringMatching(/^Check: The Index floor is 0/), "OK"]);
    });

    test("is in doubt where params has another floor", () => {
      expect(statusOfRow(zero, { "Index floor": "1%" })).toMatch(/^Check: The Index floor is 0/);
    });

    test("takes it from params, unless the row says none or does not float", () => {
      const rows = readRows([{ ...FLOATER, "Index floor": null }, { ...FLOATER, "Index floor": "none" }, fixed], {
        "Index floor": 0,
      });
      expect(rows.map((row) => bondIn(row).floating)).toEqual([
        { margin: 0.02, indexFloor: 0 },
        { margin: 0.02 },
        undefined,
      ]);
    });
  });
});

test.each([0, "0", "0.00", "0,000", "0.00%"])(
  "a filler of %j in every special column leaves a plain bond",
  (filler) => {
    const columns = ["Margin", "Index floor", "Coupon cap", "Reset date", "Calls", "Call price", "Redemption"];
    const row = { ...PLAIN, ...Object.fromEntries(columns.map((heading) => [heading, filler])) };
    expect([bondOf(row), statusOfRow(row)]).toEqual([bondOf(PLAIN), "OK"]);
  },
);

describe("steps and repayments", () => {
  const annual = { ...PLAIN, "Coupons per year": 1 };

  test("a step sets the periods that start on or after its date, even a past one", () => {
    const bond = resolved({ ...annual, "Coupon steps": "2025-09-01: 8%; 2024-03-15: 7%" });
    expect(bond.payments.map(({ amount }) => amount)).toEqual([7, 7, 108].map((amount) => expect.closeTo(amount, 12)));
    expect(bond.accrued).toBeCloseTo((7 * 76) / 360, 12);
  });

  test("nominal repaid inside a period takes its interest with it, and Redemption prices only the rest", () => {
    expect(dated(resolved({ ...annual, Repayments: "2025-09-15: 40", Redemption: 105 }), "payments")).toEqual([
      ["2025-03-15", 6],
      ["2025-09-15", 40 + 1.2],
      ["2026-03-15", 3.6],
      ["2027-03-15", 63 + 3.6],
    ]);
  });

  test("repayments of 100 end the bond early", () => {
    expect(dated(resolved({ ...annual, Repayments: "2025-03-15: 50; 2026-03-15: 50" }), "payments")).toEqual([
      ["2025-03-15", 56],
      ["2026-03-15", 53],
    ]);
  });
});

describe("calls", () => {
  const calls = "2025-06-15: 102; 2026-03-15: 101";

  test("fall on the listed dates and the later coupon dates, with accrued interest", () => {
    expect(dated(resolved({ ...PLAIN, Calls: calls }), "calls")).toEqual([
      ["2025-06-15", 102 + 1.5],
      ["2025-09-15", 102],
      ["2026-03-15", 101],
      ["2026-09-15", 101],
    ]);
    expect(resolved({ ...PLAIN, Calls: calls, "Call style": "Listed dates" }).calls).toHaveLength(2);
  });

  test("move with the coupon off a holiday, and price the nominal then outstanding", () => {
    const row = { ...PLAIN, "Business day": "Following", Calls: "2026-03-15: 101", Repayments: "2026-03-15: 50" };
    expect(dated(resolved(row), "calls")).toEqual([
      ["2026-03-16", 50.5],
      ["2026-09-15", 50.5],
    ]);
  });

  test("of a make-whole bond are its par call alone, on any day", () => {
    const makeWhole = { ...PLAIN, "Call style": "Make-whole" };
    expect(hasKnownPayments(resolved(makeWhole))).toBe(true);
    const listed = dated(resolved({ ...makeWhole, "First call date": "2026-12-15" }), "calls");
    expect([listed.length, listed[0], listed[30]]).toEqual([
      90,
      ["2026-12-15", 101.5],
      ["2027-01-14", expect.closeTo(100 + (6 * 119) / 360, 8)],
    ]);
  });

  test("that opened in the past start after settlement", () => {
    const row = { ...PLAIN, "Business day": "Following", "First call date": "2020-01-01", "Call style": "Any day" };
    expect(dated(resolved(row, { "Settlement days": 1 }), "calls")[0][0]).toBe("2024-06-04");
  });

  test("inside a floating period pay a share of its coupon", () => {
    const bond = resolved({ ...FLOATER, Calls: "2024-12-15: 100", "Call style": "Listed dates" });
    expect(bond.calls).toEqual([{ day: day("2024-12-15"), amount: 100, floatingAccrued: { period: 1, share: 0.5 } }]);
  });

  test.each([
    "2026-03-15: 102.5; 2026-09-15: 100",
    "2026-09-15 100\n2026-03-15 102.5;",
    "15/03/2026 @ 102,5 | 15/09/2026 @ par",
    "15.03.2026: 102,50%, 15.09.2026: 100%",
    "Mar 15, 2026: 102.5, Sep 15, 2026: 100",
    "3/15/26 = 102.500,9/15/26 = 100",
    "from 15-Mar-2026 at 102.5; from 15-Sep-2026 at 100.",
    "46096:102.5;46280:100",
  ])("are read from %j", (text) => {
    expect(bondOf({ ...PLAIN, Calls: text }).calls).toEqual([
      { date: date("2026-03-15"), price: 102.5 },
      { date: date("2026-09-15"), price: 100 },
    ]);
  });

  test("take the order of day and month from params or the other dates, and otherwise ask", () => {
    const row = { ...PLAIN, Calls: "01/03/2026: 101" };
    expect(statusOfRow(row)).toMatch(/^Row 2, Calls: .*Date order/);
    expect(bondOf(row, { "Date order": "MDY" }).calls?.[0].date).toBe(date("2026-01-03"));
    expect(bondOf({ ...row, Maturity: "15/03/2027" }).calls?.[0].date).toBe(date("2026-03-01"));
    expect(bondOf({ ...row, Repayments: "15/03/2026: 10" }).calls?.[0].date).toBe(date("2026-03-01"));
  });
});

test.each<[string, Named]>([
  ["Coupon", { Margin: "2%", Coupon: null }],
  ["Coupon", { Margin: "2%", Coupon: 0 }],
  ["Margin", { "Index floor": "1%" }],
  ["Margin", { "Reset date": "2026-03-15" }],
  ["Coupon cap", { Margin: "2%", "Coupon floor": "5%", "Coupon cap": "4%" }],
  ["Coupon cap", { Margin: "2%", "Index floor": "3%", "Coupon cap": "4%" }],
  ["Reset date", { Margin: "2%", "Reset date": "2027-03-15" }],
  ["Coupon steps", { Margin: "2%", "Coupon steps": "2026-03-15: 7%" }],
  ["Coupon steps", { "Coupon steps": "2028-03-15: 7%" }],
  ["Coupon steps", { "Coupon steps": "2026-03-15: 0.125" }],
  ["Coupon steps", { "Coupon steps": "2026-03-15: +0.25% a year" }],
  ["Coupon steps", { "Coupon steps": "2026-03-15: +0.25%" }],
  ["Repayments", { Repayments: "2025-03-15: 60; 2026-03-15: 60" }],
  ["Repayments", { Repayments: "2028-03-15: 10" }],
  ["Repayments", { Repayments: "2025-03-15: 1000000" }],
  ["Repayments", { Repayments: "2025-03-15: 10", Amortisation: "Linear" }],
  ["Repayments", { Repayments: "2025-06-15: 10", Margin: "2%" }],
  ["First repayment date", { "First repayment date": "2025-03-15" }],
  ["First repayment date", { "First repayment date": "2028-03-15", Amortisation: "Linear" }],
  ["Calls", { Calls: "2028-03-15: 100" }],
  ["Calls", { Calls: "2026-02-30: 100" }],
  ["Calls", { Calls: "2026-03-15: 1.02" }],
  ["Calls", { Calls: "2026-03-15" }],
  ["Calls", { Calls: 46096 }],
  ["Calls", { Calls: "2026-03-15: 101; 2026-03-15: 100" }],
  ["First call date", { "First call date": "2028-03-15" }],
  ["First call date", { "First call date": "2025-03-15", Calls: "2026-03-15: 100" }],
  ["Call price", { "Call price": 101 }],
  ["Call price", { "Call price": 101, Calls: "2026-03-15: 100" }],
  ["Call style", { "Call style": "Any day" }],
  ["Redemption", { Redemption: 5 }],
  ["Issue date", { "Coupons per year": "at maturity" }],
  ["Margin", { "Coupons per year": "at maturity", "Issue date": "2024-03-15", Margin: "2%" }],
  ["Last coupon date", { "Last coupon date": "2025-01-01" }],
  ["Last coupon date", { "Last coupon date": "2027-04-01" }],
  ["First coupon date", { "First coupon date": "2024-02-01", "Last coupon date": "2027-01-01" }],
])("%s is named where a row fails for %j, and the next row stands", (column, terms) => {
  const rows = readRows([{ ...PLAIN, ...terms }, PLAIN]);
  expect(rows.map(statusIn)).toEqual([expect.stringMatching(new RegExp(`^Row 2, ${column}: `)), "OK"]);
});

test.each<[RegExp, Named]>([
  [/Coupon lies far outside/, { Margin: "20%" }],
  [/Reset date is not a coupon date/, { Margin: "2%", "Reset date": "2025-12-15" }],
  [/Coupon steps falls inside a period/, { "Coupon steps": "2026-03-16: 7%" }],
  [/not the change in it/, { "Coupon steps": "2026-03-15: 25 bp" }],
  [/few days from a coupon date/, { Repayments: "2026-03-17: 10" }],
  [/Repayments are past/, { Repayments: "2024-03-15: 25; 2025-03-15: 25" }],
  [/add up to less than 100/, { Repayments: "2026-03-15: 0.5; 2027-03-15: 0.5" }],
  [/Coupon equals the Margin/, { Margin: "6%" }],
  [/small enough to be fractions/, { Repayments: "2025-03-15: 0.25; 2026-03-15: 0.25" }],
  [/call price is far below par/, { Calls: "2026-03-15: 50" }],
  [/start of the make-whole period/, { "Call style": "Make-whole", "First call date": "2020-03-15" }],
])("the doubt %s is raised by %j", (doubt, terms) => {
  expect(statusOfRow({ ...PLAIN, ...terms })).toMatch(new RegExp(`^Check: .*${doubt.source}`));
});

test("a redemption price in a cell that shows 102.5% is 102.5", () =>
  expect(bondOf({ ...PLAIN, Redemption: 1.025 })).toEqual(bondOf({ ...PLAIN, Redemption: 102.5 })));

describe.each<Named>([
  {
    "Margin bp": 130,
    "Index floor": "0%",
    "Coupon cap": "9%",
    "Reset date": "2026-03-15",
    "Coupon steps": "2025-03-15: 6.5%",
  },
  {
    Calls: "2025-03-15: 102.5; 2026-03-15: 100",
    "Call style": "Any day",
    Repayments: "2026-03-15: 25",
    Redemption: 101,
  },
  { "First call date": "2026-03-15", "Call price": 101, Amortisation: "Linear", "First repayment date": "2026-03-15" },
  { "Last coupon date": "2026-12-01", "Ex-coupon days": "7 calendar days", Calendar: "SIFMA" },
  { "Coupons per year": "at maturity", "Issue date": "2024-01-08" },
])("the terms %j", (terms) => {
  const row = { ...PLAIN, ...terms };

  test("give the same bond from params as from the row", () => expect(bondOf(PLAIN, terms)).toEqual(bondOf(row)));

  test("read back from the check table as the same bond", () => {
    const headings = ALL_CHECK_HEADINGS.filter((heading) => heading !== "Margin bp" && heading !== "Status");
    const shown = checkRow(readRows([row])[0], paramsOf(), headings);
    expect(resolved(Object.fromEntries(headings.map((heading, i) => [heading, shown[i]])))).toEqual(resolved(row));
  });
});
