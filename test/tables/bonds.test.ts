import { serialFromIso as date } from "../../engine/dates/serial";
import { CHECK_HEADINGS, checkRow, readBonds } from "../../src/tables";
import type { Cell } from "../../src/tables/cells";
import { NOV_2027, paramsWith, rowsOf, saying, termOf, TODAY } from "./reading";

const HEADER = ["ID", "Maturity", "Coupon"];
const coupons = (cells: Cell[], heading = "Coupon", ...params: Cell[][]): unknown[] =>
  termOf("coupon", [["Maturity", heading], ...cells.map((cell) => [NOV_2027, cell])], ...params);

describe("layout", () => {
  test.each([null, "", 0])("titles, totals, notes and rows of %j hold no bond", (blank) => {
    const empty = [blank, blank, blank, blank];
    const grid = [
      ["Portfolio by maturity", blank, blank, blank],
      empty,
      [...HEADER, "Desk"],
      ["A", NOV_2027, 0.12, { error: "#REF!" }],
      empty,
      [...HEADER, "Desk"],
      ["Total", NOV_2027, 0.11, blank],
      ["Total:", 3.4, 0.23, blank],
      ["Source: our books", blank, blank, blank],
      empty,
    ];
    expect(termOf("coupon", grid)).toEqual([0.12, "blank", "blank", 0.11, "blank", "blank", "blank"]);
  });

  test.each([
    ["MATURITY", "CPN"],
    [" maturity  date ", "Coupon (%)"],
    ["redemptiondate", "currentcouponrate"],
    ["Scadenza", "Cedola"],
    ["Fälligkeit", "Kupon in %"],
    ["MATURITY_DATE", "Coupon\nRate"],
    ["Fa\u0308lligkeit", "coupon_pct"],
  ])("%j and %j are headings", (maturity, coupon) => {
    expect(
      rowsOf([
        [coupon, "Other", maturity],
        [4.5, 1, NOV_2027],
      ]),
    ).toMatchObject([{ id: 1, bond: { maturity: NOV_2027, coupon: 0.045 } }]);
  });

  test.each([
    [["Maturity", "CPN", "Coupon"], /"CPN" \(column 2\) and "Coupon" \(column 3\) both mean Coupon/],
    [["Maturity", "Coupn"], /"Coupn" may mean Coupon/],
    [["Maturity", "Copuon"], /may mean Coupon/],
    [["Maturity", "Gross coupon"], /may mean Coupon/],
    [["Maturity", "Day cout"], /may mean Day count/],
    [["Maturity (months)", "Coupon"], /not in the unit of Maturity/],
    [["Maturity", "Nominal (000)"], /not in the unit of Nominal/],
    [["ISIN", "Coupon"], /no column is headed Maturity/],
    [["Maturity", "Date", "Amount"], /Rename one/],
  ])("the header %j is refused", (header, message) => expect(() => rowsOf([header, [5, 4, 2]])).toThrow(message));

  test("a code is preferred to a name, and a date to years", () => {
    const grid = [
      ["Name", "Years", "ISIN", "Maturity"],
      ["Acme", 3.5, "XS0000000001", NOV_2027],
    ];
    expect(rowsOf(grid)).toMatchObject([{ id: "XS0000000001", place: "Row 2", bond: { maturity: NOV_2027 } }]);
  });

  test("100,000 bonds are the limit, and blank rows do not count", () => {
    const full = Array<Cell[]>(100_000).fill([5, 4.5]);
    expect(readBonds([...full, [null, null]], paramsWith())).toHaveLength(100_001);
    expect(() => readBonds([...full, [5, 4.5]], paramsWith())).toThrow(/limit of 100,000 bonds/);
  });
});

describe("values", () => {
  const FULL: Record<string, Cell> = {
    ID: "A",
    Maturity: NOV_2027,
    Coupon: 4.5,
    "Coupons per year": "Annual",
    "Day count": "Actual/365 (Fixed)",
    "Issue date": "2023-10-01",
    "First coupon date": "2024-11-15",
    "Business day": "ModifiedFollowing",
    Calendar: "uk",
    Amortisation: "linear",
    "Ex-coupon days": 7,
    Nominal: "1.000.000",
    Issuer: "Acme",
    Type: "Fixed",
  };
  const headings = Object.keys(FULL);

  test("LIQCHECK's row shows every column as it was read", () => {
    const params = paramsWith(["Issuer", "ACME"]);
    const shown = checkRow(readBonds([headings, Object.values(FULL)], params).row(0), params);
    expect(shown).toHaveLength(CHECK_HEADINGS.length);
    expect(shown).toEqual([
      "A",
      NOV_2027,
      0.045,
      1,
      "ACT/365",
      date("2023-10-01"),
      date("2024-11-15"),
      "Modified following",
      "UK",
      "Linear",
      7,
      1e6,
      "Acme",
      TODAY,
      4,
      expect.closeTo((4.5 * 243) / 365, 12),
      "OK",
    ]);
  });

  describe.each<Cell>([{ error: "#DIV/0!" }, "#N/A N/A", "#N/A Field Not Applicable", "#VALUE!"])(
    "the error %j",
    (bad) => {
      test.each(headings)("in %s fails its row and no other", (heading) => {
        const grid = [headings, Object.values({ ...FULL, [heading]: bad }), Object.values(FULL)];
        expect(termOf("coupon", grid)).toEqual([
          saying(new RegExp(`^Row 2, ${heading}: the cell holds the error`)),
          0.045,
        ]);
      });
    },
  );

  test.each([
    ["Maturity", "31/02/2027"],
    ["Maturity", 2027],
    ["Maturity", 101],
    ["Maturity", -1],
    ["Maturity", null],
    ["Maturity", "5%"],
    ["Coupon", -1],
    ["Coupon", 450],
    ["Coupon", "n/a"],
    ["Coupon", true],
    ["Coupons per year", 3],
    ["Coupons per year", "1.2"],
    ["Day count", "ACT/ACT AFB"],
    ["Day count", "30E+/360"],
    ["Day count", 1],
    ["Calendar", "Tokyo"],
    ["Business day", "Modified preceding"],
    ["Amortisation", "Annuity"],
    ["Ex-coupon days", 1.5],
    ["Nominal", -100],
    ["Nominal", "5%"],
    ["Issue date", "-"],
  ])("%s of %j fails its row", (heading, bad) => {
    const grid = [headings, Object.values({ ...FULL, [heading]: bad })];
    expect(termOf("coupon", grid)).toEqual([saying(new RegExp(`^Row 2, ${heading}: `))]);
  });

  test.each([null, "", 0, " "])("%j in an optional column takes the default of params", (blank) => {
    const grid = [
      ["Maturity", "Day count", "Issue date", "Nominal"],
      [NOV_2027, blank, blank, blank],
    ];
    expect(rowsOf(grid, ["Day count", "30/360"], ["Coupon", "3%"])).toMatchObject([
      { nominal: 100, bond: { dayCount: "30/360", coupon: 0.03 } },
    ]);
  });

  test("years and tenors are not moved by weekends", () => {
    expect(rowsOf([[0.04], ["18M"], [100]])).toMatchObject(
      [TODAY + 15, date("2025-11-30"), TODAY + 36500].map((maturity) => ({
        bond: { maturity, businessDay: "Unadjusted" },
      })),
    );
  });

  test("a matured bond says so", () => {
    expect(rowsOf([[TODAY, 4.5]])).toMatchObject([
      { excludedAs: "matured", error: { message: saying(/^Row 1, Maturity: the bond has matured/) } },
    ]);
  });

  test("dates take their order from the table, its heading or params", () => {
    const february = date("2027-02-01");
    expect(termOf("maturity", [["01/02/2027"], ["15/11/2027"]])).toEqual([february, NOV_2027]);
    expect(termOf("maturity", [["02/01/2027"], ["11/15/2027"]])).toEqual([february, NOV_2027]);
    expect(termOf("maturity", [["Maturity (mm/dd/yyyy)"], ["02/01/2027"]])).toEqual([february]);
    expect(termOf("maturity", [["01/02/2027"]], ["Date order", "DMY"])).toEqual([february]);
    expect(termOf("maturity", [["01/02/2027"], ["15/11/2027"], ["11/15/2027"]])[0]).toMatch(/Add Date order/);
    expect(termOf("maturity", [[NOV_2027 - 1462]], ["Date system", 1904])).toEqual([NOV_2027]);
  });

  test("a two-digit year is ahead for a maturity and behind for an issue", () => {
    expect(rowsOf([["01-Mar-72", 2.15, 2, null, "01-Mar-98"]])).toMatchObject([
      { bond: { maturity: date("2072-03-01"), issueDate: date("1998-03-01") } },
    ]);
  });

  test("a nominal such as 250.000 follows the table's decimal mark, or asks", () => {
    const nominal = (coupon: Cell): unknown =>
      rowsOf([
        ["Maturity", "Coupon", "Nominal"],
        [5, coupon, "250.000"],
      ])[0];
    expect([nominal("4,5"), nominal("4.5"), nominal(4)]).toMatchObject([
      { nominal: 250_000 },
      { nominal: 250 },
      { error: { message: saying(/Decimal mark/) } },
    ]);
  });
});

describe("coupon units", () => {
  test.each([4.35, 0.0435, "4.35%", "4,35", "435 bp"])("%j is exactly 0.0435", (cell) =>
    expect(coupons([cell])).toEqual([0.0435]),
  );
  test.each([0.1, 0.125, 0.15, 0.2])("a lone %d asks", (cell) =>
    expect(coupons([cell, 0])).toEqual([saying(/Add Coupon unit/), 0]),
  );

  test("the column's largest value decides", () => {
    expect(coupons([0.125, 4.5, 0.01])).toEqual([0.00125, 0.045, 0.0001]);
    expect(coupons([0.125, 0.045, 450])).toEqual([0.125, 0.045, saying(/wrong unit/)]);
  });

  test("a cell's unit beats the key, which beats the heading", () => {
    expect(coupons(["50 bp", 0.125], "Coupon %", ["Coupon unit", "fraction"])).toEqual([0.005, 0.125]);
    expect(coupons([0.125], "Coupon", ["Coupon unit", "percent"])).toEqual([0.00125]);
    expect(coupons([0.125, 4.5], "Coupon", ["Coupon unit", "fraction"])).toEqual([0.125, saying(/wrong unit/)]);
  });

  test("a cell formatted as a percentage is not read a hundred times too small", () => {
    expect(coupons([0.045, 3.25])).toEqual([saying(/Add Coupon unit/), 0.0325]);
    expect(coupons([0.045], "Coupon (%)")).toEqual([saying(/could be 0.0[0-9]+% or [0-9.]+%/)]);
  });
});
