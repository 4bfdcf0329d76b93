// What stands against a row's terms in its types, its name and its unread columns, and what must not.
import type { Cell, Grid } from "../../src/tables/cells";
import { fixesOffered, listWith, NOV_2027, rowsOf, saying, statusesOf, termOf } from "./reading";

const listOf = (row: Record<string, Cell>): Grid => listWith({ Maturity: NOV_2027, Coupon: 4.5, ...row });
const statusOf = (row: Record<string, Cell>, ...keys: Cell[][]): string => statusesOf(listOf(row), ...keys)[0];

describe("an unread column", () => {
  test.each<[string, Cell, RegExp]>([
    ["Index", "EURIBOR 3M", /floating/],
    ["Benchmark", "3M EURIBOR", /floating/],
    ["Ref", "E3M", /floating rate's index/],
    ["RESET_IDX", "XYZ3M", /floating rate's index/],
    ["Discount margin", 85, /a margin/],
    ["Margn", 85, /slip for Margin/],
    ["Cap", "6%", /a cap/],
    ["Par call date", "2027-08-15", /a call date/],
    ["Yield to call", 5.1, /a call/],
    ["Call protected", "No", /not protected from calls/],
    ["Put price", 100, /a put/],
    ["Step-up margin date", "2026-11-15", /a margin|a coupon step/],
    ["Next coupon rate", 5.5, /a coupon step/],
    ["Pool factor", 0.62, /repayments/],
    ["Index ratio", 1.27, /inflation/],
    ["Conversion price", 31.5, /conversion/],
    ["Redemption %age of par", 104, /redemption price/],
    ["ZAHLW", "Quarterly", /coupon frequency/],
    ["COUPONPERIOD", 91, /coupon frequency/],
    ["Dividend dates", "15 Nov", /coupon frequency/],
    ["Method", "ACT/360", /day count/],
    ["Settle", "T+2", /settlement days/],
    ["Accrual date", "2024-05-20", /start of accrual/],
    ["Next coupon", "2024-08-15", /next coupon date/],
    ["Defaulted", "Y", /payments in doubt/],
    ["Comment", "callable from 2026", /callable/],
    ["Cedole annue", 1, /coupon frequency/],
    ["Year base", 360, /days in a year of interest/],
    ["Previous coupon", "2023-08-15", /coupon last paid/],
    ["Days accrued", 290, /days of accrued interest/],
    ["Workout date", "2026-11-15", /earlier repayment/],
    ["Embedded option", "Issuer", /an option/],
    ["Is fixed", "No", /mark of a fixed coupon/],
    ["Aufschlag", 85, /a margin/],
    ["WAL", 1.8, /time until repayment/],
    ["Mod. duration", 0.25, /measure of rate risk/],
  ])("%s holding %j raises a doubt", (heading, cell, term) => {
    expect(statusOf({ [heading]: cell })).toMatch(new RegExp(`^Check: The column "${heading}".*(${term.source})`));
    for (const nothing of [null, 0, "-", "N/A"]) expect(statusOf({ [heading]: nothing })).toBe("OK");
  });

  test.each<[string, Cell]>([
    ["Index", "iBoxx EUR Corporates"],
    ["Index", 17],
    ["Benchmark curve", "SOFR"],
    ["Benchmark", "T 4 1/4 02/15/35"],
    ["Market cap", 12],
    ["EBITDA margin", 12],
    ["Spread", 120],
    ["Call protected", "Yes"],
    ["Pool factor", 1],
    ["Next coupon rate", 4.5],
    ["COUPONPERIOD", 182],
    ["couponmonths", "5,11"],
    ["Dividend dates", "15 May/Nov"],
    ["Method", "Actual/Actual"],
    ["Accrual date", "2019-11-15"],
    ["Next coupon", "2024-11-15"],
    ["Trading frequency", "Monthly"],
    ["Comment", "put on watch after the call with management"],
    ["Fund", "Floating Rate Fund"],
    ["WAL", 3.46],
    ["Mod. duration", 3.1],
    ["Year base", 365],
    ["Previous coupon", "2024-05-15"],
    ["Days accrued", 16],
    ["Workout date", "2027-11-15"],
    ["Embedded option", "Bullet"],
    ["Is fixed", "Yes"],
    ["Settlement date", "2024-05-31"],
  ])("%s holding %j raises none", (heading, cell) => expect(statusOf({ [heading]: cell })).toBe("OK"));

  test.each<[string, Cell]>([
    ["ZAHLW", "Quarterly"],
    ["Method", "ACT/360"],
    ["Accrual date", "2024-05-20"],
    ["Par call date", "2027-08-15"],
    ["Margn", "85 bp"],
  ])("the key that the doubt about %s offers reads the column, and none settles it too", (heading, cell) => {
    const fixes = fixesOffered(rowsOf(listOf({ [heading]: cell }))[0]);
    expect(fixes).toEqual([[expect.any(String), heading]]);
    expect([heading, "none"].map((value) => statusOf({ [heading]: cell }, [fixes[0][0], value]))).toEqual(["OK", "OK"]);
  });

  test("first letters of frequencies put in doubt the rows that differ from the default", () =>
    expect(
      statusesOf([
        ["Maturity", "Coupon", "PER"],
        [5, 4, "A"],
        [5, 4, "S"],
      ]),
    ).toEqual([saying(/coupon frequency/), "OK"]));

  test("a rare code for the kind of coupon is in doubt, and the usual one is not", () => {
    const grid = [["Maturity", "Coupon", "COUPON_DEFINITION"], ...["CD4", "CD2", "CD4"].map((code) => [5, 4, code])];
    expect(statusesOf(grid)).toEqual(["OK", saying(/kind of coupon that is not known/), "OK"]);
  });
});

test.each<[string, Cell, RegExp]>([
  ["Type", "Hybrid", /^Check: /],
  ["Type", "Extendible", /^Check: /],
  ["Rating", "SD", /^Check: /],
  ["Type", "Adjustable", /marks the bond as floating/],
  ["Type", "Prepayable", /marks the bond as callable/],
  ["Repayment type", "Annuity", /marks the bond as sinking-fund/],
  ["Name", "Hybrid Motors 4.5% 2027", /^OK$/],
  ["Callable", "NC", /^OK$/],
  ["Calls", "Non-callable", /^OK$/],
])("%s holding %j gives the Status %s", (heading, cell, status) =>
  expect(statusOf({ [heading]: cell })).toMatch(status),
);

test("a percentage that Excel stores as a fraction is not read as basis points", () => {
  const grid = [["Maturity", "Coupon", "Extra spread bp"], ...[150, 0.015].map((spread) => [5, 4, spread])];
  expect(statusesOf(grid)).toEqual(["OK", saying(/could be 1.5% or 0.015 bp/)]);
});

test("a yield to worst well below the yield shows a call that the row does not give", () => {
  const statusAt = (worst: number, more = {}): string => statusOf({ Yield: "4%", YTW: worst, ...more });
  expect([3.5, 0.035].map((worst) => statusAt(worst))).toEqual(
    Array(2).fill(saying(/"YTW" holds a yield .* an early call is likely/)),
  );
  expect([statusAt(3.95), statusAt(0.04), statusAt(3.5, { "First call date": "2026-11-15" })]).toEqual([
    "OK",
    "OK",
    "OK",
  ]);
});

test.each([null, 0])("a Nominal of %j is in doubt where most rows have one, unless params give a default", (blank) => {
  const listOf = (...nominals: Cell[]): Grid => [
    ["Maturity", "Coupon", "Nominal"],
    ...nominals.map((own) => [5, 4, own]),
  ];
  const holdings = listOf(blank, 5e6, 2e6, 1e6);
  expect(statusesOf(holdings)).toEqual([saying(/No Nominal is given/), "OK", "OK", "OK"]);
  expect(statusesOf(holdings, ["Nominal", 1e6])).toEqual(Array(4).fill("OK"));
  expect(statusesOf(listOf(blank, 5e6))).toEqual(["OK", "OK"]);
});

describe("a coupon of zero", () => {
  test("stays OK in a list of true zeros", () => {
    const headings = ["CUSIP", "Maturity", "Price", "Duration", "Weight", "Quantity", "Days", "X1"];
    expect(statusesOf([headings, ["000000AA1", "2034-05-15", 65.2, 9.7, 2.5, 10, 14, 4.38713]])).toEqual(["OK"]);
  });

  test("is in doubt where it is left empty beside coupons, unless something bears it out", () => {
    const grid = [
      ["Name", "Maturity", "Coupon"],
      ["A", 10, 4],
      ["B", 10, null],
      ["B strip", 10, null],
      ["B 0% 2034", 10, null],
      ["C", 10, "0%"],
      ["D", 0.5, null],
    ];
    expect(statusesOf(grid)).toEqual(["OK", saying(/^Check: No coupon is given/), "OK", "OK", "OK", "OK"]);
  });

  test("is in doubt where a second column of rates is filled and the first is not", () =>
    expect(statusOf({ Coupon: null, "Interest rate": 4.5 })).toMatch(
      /"Interest rate" is not read, and looks like a coupon/,
    ));

  test("is not looked for in a column of amounts that are mostly 0", () => {
    const grid = [["Maturity", "Undrawn"], ...Array(19).fill([NOV_2027, 0]), [NOV_2027, 3e6]];
    expect(statusesOf(grid).at(-1)).not.toMatch(/looks like a coupon/);
    expect(statusesOf(grid.with(20, [NOV_2027, 4.5])).at(-1)).toMatch(/looks like a coupon/);
  });

  test("above par is in doubt only where the curve's rates are well above zero", () => {
    const underRate = (rate: string) =>
      statusOf({ Coupon: 0, Price: 101.5 }, ["Curve", "Zero rate"], [1, rate], [9, rate]);
    expect([underRate("-0.5%"), underRate("3%")]).toEqual(["OK", saying(/too high for a zero-coupon bond/)]);
  });

  test("N/A is a coupon only for a bill or a strip", () => {
    const grid = [
      ["Type", "Maturity", "Coupon"],
      ["Treasury Bill", 1, "N/A"],
      ["Corporate", 5, "N/A"],
      ["Corporate", 5, "Zero"],
    ];
    expect(termOf("coupon", grid)).toEqual([0, saying(/Coupon: "N\/A"/), 0]);
  });
});

describe("a name", () => {
  test.each([
    ["4¼% Treasury Gilt 2027", 0.0425],
    ["0 7/8% Green Gilt 2027", 0.00875],
    ["BTP 15/11/2027 7,25%(No CACs)", 0.0725],
    ["F 4 1/8 11/15/27", 0.04125],
    ["ACME NOTE 3.85000% 11/15/2027", 0.0385],
  ])("%s gives its coupon to a list that has none", (name, coupon) =>
    expect(
      rowsOf([
        ["Wertpapierbezeichnung", "Maturity"],
        [name, NOV_2027],
      ]),
    ).toMatchObject([{ bond: { coupon }, doubts: [] }]),
  );

  test.each([
    ["Acme 5% 2027", /another coupon/],
    ["Acme 4.25 2027", /another coupon/],
    ["Acme 4.5% 2028", /another maturity/],
    ["T 4 1/2 11/15/29", /another maturity/],
    ["Acme 15-Dec-2027", /another maturity/],
    ["UKT 4.5 11/28", /another maturity/],
  ])("%s contradicts 4.5 % of 2027-11-15", (Name, doubt) => expect(statusOf({ Name })).toMatch(doubt));

  test.each([
    "Acme 4.5% 15/11/2027",
    "Acme 4,50% 15/11/20-27",
    "4,5% Acme MTN v.20(27/27)",
    "Acme 4.5% 2020-2027",
    "Acme 4.5% Series 2024-A",
    "Vision 2030 Ltd",
    "Bond 2031",
    "Pool 3 2027",
    "100% Recycled plc",
    "Acme issued 01/02/2020",
  ])("%s does not", (Name) => expect(statusOf({ Name })).toBe("OK"));

  test("that repeats a small coupon shows that it is in percent", () =>
    expect(termOf("coupon", listOf({ Name: "JGB 0.05% 2027", Coupon: 0.05 }))).toEqual([0.0005]));

  test("that is a hundred times off names the unit", () =>
    expect(
      fixesOffered(rowsOf(listOf({ Name: "ACME 4.5% 2027", Coupon: 0.045 }), ["Coupon unit", "percent"])[0]),
    ).toEqual([["Coupon unit", "fraction"]]));
});

describe("a structure", () => {
  test.each<[Record<string, Cell>, RegExp]>([
    [{ Type: "FRN" }, /^Row 2, Type: .*no Margin/],
    [{ Type: "FRN", Margin: "90 bp" }, /^OK$/],
    [{ Coupon: "FLOATING" }, /^Row 2, Coupon: .*no Margin/],
    [{ Name: "BANK (FXD-FRN)", Margin: "90 bp" }, /^Row 2, Name: .*Reset date/],
    [{ Name: "BANK (FXD-FRN)", Margin: "90 bp", "Reset date": "2026-11-15" }, /^OK$/],
    [{ CPN_TYP: "VARIABLE", FLT_SPREAD: "90 bp" }, /^Check: .*Reset date/],
    [{ Type: "Step-up", "Coupon steps": "2025-11-15: 5%" }, /^OK$/],
    [{ Type: "Sinkable" }, /^Row 2, Type: .*no Repayments/],
    [{ Type: "Amortising", Amortisation: "Linear" }, /^OK$/],
    [{ Callable: "Y", NXT_CALL_DT: "2026-11-15" }, /^OK$/],
    [{ Callable: "Y", NXT_CALL_DT: "#N/A Field Not Applicable" }, /^Row 2, Callable: .*Unknown calls/],
    [{ Type: "Callable FRN", "First call date": "2026-11-15" }, /no Margin/],
    [{ Type: "Callable perpetual" }, /as perpetual/],
    [{ Name: "TREASURY BILL 11/27" }, /^Check: .*pays no coupon/],
    [{ Name: "BILL HOLDINGS INC", Type: "Treasury bills and notes" }, /^OK$/],
    [{ Type: "RMBS" }, /^Check: .*not certain/],
    [{ Name: "Call Centres 2027", Type: "Fixed" }, /^OK$/],
    [{ Name: "TIPS Industries", Type: "Conventional" }, /^OK$/],
    [{ Name: "CPI 4.5 2027", Type: "Fixed" }, /^OK$/],
    [{ Name: "FRN Properties plc", Type: "Fixed" }, /^OK$/],
    [{ Name: "CPI Property Group" }, /^Check: .*A Type of Fixed settles it/],
    [{ Name: "Acme FRN", Type: "Fixed" }, /^Check: .*its type says otherwise/],
    [{ Name: "Acme FRN", Type: "Fixed Income" }, /^Row 2, Name: .*floating/],
    [{ Name: "TSY INFL IX N/B", "Coupon type": "Fixed" }, /^Row 2, Name: .*inflation-linked/],
  ])("%j", (row, status) => expect(statusOf(row)).toMatch(status));
});
