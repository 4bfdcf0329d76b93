// Detection and the account of a list's columns, beyond the files that first showed each fault.
import { serialFromCivil } from "../../engine/dates/serial";
import { readBonds, readingSentences } from "../../src/tables";
import type { Cell, Grid } from "../../src/tables/cells";
import { tryWrittenRate } from "../../src/tables/parse/writtenRates";
import { allRows, listWith, NOV_2027, paramsWith, rowsOf, saying, statusesOf, termOf } from "./reading";

const listOf = (row: Record<string, Cell>): Grid => listWith({ Maturity: NOV_2027, Coupon: 4.5, ...row });
const statusOf = (row: Record<string, Cell>, ...keys: Cell[][]): string => statusesOf(listOf(row), ...keys)[0];
const readingOf = (grid: Grid, ...keys: Cell[][]) => readBonds(grid, paramsWith(...keys)).reading();

describe("a stored schema", () => {
  const grid = [
    ["Bond", "Maturity", "Coupon", "Face"],
    ["A", "13/02/2030", 4.5, 1000],
    ["B", "01/02/2031", 0.125, 2000],
    ["Total", null, null, 3000],
  ];
  const params = paramsWith();
  const stored = JSON.parse(JSON.stringify(readBonds(grid, params).schema));

  test("is plain data that reads its grid as detection did", () =>
    expect(allRows(readBonds(grid, params, "Bonds", stored))).toEqual(rowsOf(grid)));

  test("decides alone, whatever detection would now make of the headings and the cells", () => {
    const changed = [["a", "b", "c", "d"], ["A", "03/02/2030", 0.125, 1000], ...grid.slice(2)];
    // 3 February 2030, and an eighth of one percent.
    expect(readBonds(changed, params, "Bonds", stored).row(0)).toMatchObject({
      nominal: 1000,
      bond: { maturity: 47517, coupon: 0.00125 },
    });
  });
});

describe("Ignore columns", () => {
  const grid = [
    ["Maturity", "Coupon", "Desk", "Pool factor", "Margin", "New"],
    [NOV_2027, 4.5, "North", 0.6, "1%", null],
    [NOV_2027, 4.5, "South", 1, null, "x"],
  ];

  test("by heading keeps those columns from being read or doubted, and doubts the rows that any other fills", () => {
    const key = ["Ignore columns", "desk; Pool factor;Margin"];
    expect(statusesOf(grid, key)).toEqual(["OK", saying(/^Check: The column "New" is neither read nor ignored/)]);
    expect(termOf("floating", grid, key)).toEqual([undefined, undefined]);
    expect(readingOf(grid, key)).toMatchObject({ unread: [{ heading: "New" }], ignored: { length: 3 } });
  });

  test("with all leaves what is read, and doubts nothing else", () => {
    expect(rowsOf(grid, ["Ignore columns", "all"])).toMatchObject([
      { bond: { floating: { margin: 0.01 } }, doubts: [] },
      { doubts: [] },
    ]);
    expect(readingOf(grid, ["Ignore columns", "all"]).unread).toEqual([]);
  });

  test("closes the account of a cash-flow table too", () => {
    const flows = [
      ["Date", "Amount", "Desk", "Fee"],
      ["1Y", 4, "North", null],
      ["2Y", 104, "North", 1],
    ];
    expect(statusesOf(flows, ["Ignore columns", "Desk"])).toEqual([saying(/"Fee" is neither/)]);
  });
});

test("keys that decide nothing are said to be unused", () => {
  const keys = [
    ["Day count", "30/360"],
    ["Coupon unit", "percent"],
    ["Index floor", "0%"],
    ["Ignore columns", "Desk"],
    ["Calendar", "UK"],
  ];
  expect(readingSentences(readingOf(listOf({ Coupon: "4%", "Day count": "ACT/360" }), ...keys))).toContain(
    'Given in params, but not used for this list: Day count; Index floor; Coupon unit; "Desk" under Ignore columns.',
  );
});

test.each<[Record<string, Cell>, Cell[], object]>([
  [{ "Extra spread (%)": 0.5 }, ["Spread unit", "bp"], { extraSpread: 0.00005 }],
  [{ "Issue date (mm/dd/yyyy)": "01/02/2020" }, ["Date order", "DMY"], { bond: { issueDate: 43862 } }],
])("a key beats the heading of %j, in doubt where the cells do not side with it", (row, key, facts) => {
  expect(rowsOf(listOf(row), key)).toMatchObject([facts]);
  expect(statusOf(row, key)).toMatch(/^Check: .* contradicts the heading/);
});

test.each([
  ["Face (000)", 1e3],
  ["Face '000", 1e3],
  ["Face ($000s)", 1e3],
  ["Face in 1,000", 1e3],
  ["Face kEUR", 1e3],
  ["Face (Kent)", 1],
  ["Face (k)", 1e3],
  ["Face (000,000)", 1e6],
  ["Face mm", 1e6],
  ["Account 10004", 1],
  ["Account 4 000 123", 1],
  ["Fund 2000", 1],
  ["K Street fund", 1],
])("the amounts under %s count %d", (heading, factor) =>
  expect(rowsOf(listOf({ [heading]: 250 }), ["Column Nominal", heading])).toMatchObject([{ nominal: 250 * factor }]),
);

test.each<[string, object | undefined]>([
  ["SOFR + 5.50%", { margin: "5.5%" }],
  ["3M Euribor+425", { margin: "425 bp" }],
  ["L + 650 bps, 1.00% floor", { margin: "650 bp", indexFloor: "1.00%" }],
  ["10.5% (S + 5.25%)", { coupon: "10.5%", margin: "5.25%" }],
  ["S + 6.75% (incl. 2.00% PIK)", { margin: "6.75%", pikRate: "2.00%", includesPik: true }],
  ["8% cash / 4% PIK", { coupon: "8%", pikRate: "4%" }],
  ["12.0% PIK", { coupon: "0 bp", pikRate: "12.0%" }],
  ["P + 4.75%", { margin: "4.75%", isOverPrime: true }],
  ["CPI + 2%", undefined],
  ["SOFR + 5.5% from 2027", undefined],
])("the rate %j", (text, parts) => expect(tryWrittenRate(text)).toEqual(parts && expect.objectContaining(parts)));

test("a written rate must agree with a column of its own, and says whether its PIK rate is included", () => {
  expect(statusOf({ Coupon: "9% (S + 5%)", Margin: "450 bp" })).toMatch(/^Row 2, Margin: "450 bp" is not the 5%/);
  expect(rowsOf(listOf({ Coupon: "11% (S + 7%, incl. 2% PIK)" }))).toMatchObject([
    { bond: { coupon: 0.09, floating: { margin: 0.05 }, pik: { rate: 0.02 } }, doubts: [] },
  ]);
});

test.each<[Record<string, Cell>, RegExp]>([
  [{ "PIK until": "2026-11-15" }, /^Row 2, PIK rate: it is missing/],
  [{ "PIK toggle margin": "2%" }, /^Check: .*paid in kind/],
  [{ Type: "PIK note" }, /^Check: .*no PIK rate/],
  [{ Type: "PIK note", "PIK rate": "3%" }, /^OK$/],
  [{ Type: "PIK toggle note", "PIK rate": "3%" }, /^Check: .*either in cash or in kind/],
  [{ "PIK rate": "3%", "PIK until": "2026-11-14" }, /^Check: PIK until falls just before/],
  [{ Status: "In bankruptcy" }, /^Check: .*not certain/],
  [{ Putable: "Y", "Put date": "2023-11-15" }, /^OK$/],
  [{ Coupon: 0.05, Price: 93.5, YTW: 2 }, /^Check: .*Yield to worst.*would with Coupon unit \| percent/],
  [{ Type: "Perpetual", "Manual price": 0.97 }, /^Row 2, Manual price: 0.97 could be a price per 1/],
  [
    { Calls: "2025-11-15: 102; 2026-11-15: 100", "First call date": "2026-11-15" },
    /^Check: The First call date .* is not used/,
  ],
  [{ Calls: "102/101/par" }, /^Row 2, Calls: premiums by year count from the Issue date/],
  [{ Calls: "101 soft call", "Issue date": "2023-11-15" }, /^Check: A soft call/],
  [{ Calls: "Make-whole T+50", Type: "Callable" }, /^OK$/],
  [{ "PIK rate": "4.5%" }, /^Check: The PIK rate is about the Coupon/],
  [{ Coupon: "12% (4% PIK)" }, /^Check: .*which is taken as part of it/],
  [{ "PIK %": 50 }, /^Row 2, PIK rate: 50 reads as 50% a year/],
  [{ PIK: 1 }, /^Check: The column "PIK" is not read.*Its values are not/],
  [{ "PIK rate": "2%", "PIK period (months)": 12 }, /^Check: .*the end of a PIK rate/],
  [{ "Redemption rate": "1.1" }, /^Check: .*a redemption price/],
  [{ "Coupons per year": "0" }, /^Check: Coupons per year is 0/],
  [{ "Call style": "Make-whole", "Call price": 102 }, /^Row 2, Call price: the bond has no call date/],
  [{ Performing: "No" }, /^Check: /],
  [{ Status: "Not in default" }, /^OK$/],
  [{ "Asset type": "Interest rate swap" }, /^blank$/],
  [{ Investment: "Revolver (unfunded)", Nominal: 1000 }, /^blank$/],
  [{ "First sale date (est.)": "2025-01-31" }, /^Check: .*Add Column First sale date/],
  [{ "Manual price": "0" }, /^Check: The Manual price is 0/],
  [{ Name: "TII 4.5 11/15/27" }, /marks the bond as inflation-linked/],
  [{ "Coupon steps": "2025-11-15: 45%" }, /^Check: .*raises the coupon by over ten points/],
  [{ "Coupon steps": "2018-11-15: 6%" }, /^Check: A past date in Coupon steps overrules the Coupon/],
  [{ "Coupon steps": "2018-11-15: 6%", "Issue date": "2015-11-15" }, /^OK$/],
])("%j has the Status %s", (row, status) => expect(statusOf(row)).toMatch(status));

test("a make-whole under Calls keeps the par call beside it", () =>
  expect(
    rowsOf(listOf({ Calls: "Make-whole T+50", "First call date": "2027-08-15", "Call price": 101 })),
  ).toMatchObject([
    { bond: { calls: [{ date: serialFromCivil(2027, 8, 15), price: 101 }], callStyle: "Make-whole" }, doubts: [] },
  ]));

test("a price that includes accrued interest is not taken as clean", () => {
  const grid = listOf({ Coupon: 4.6, "Price (incl. accrued)": 99.2 });
  expect(() => rowsOf(grid, ["Liquid price from", "Price"])).toThrow(/not in the unit of Price/);
  // 16 of the period's 184 days have run.
  expect(rowsOf(grid, ["Column Price", "Price (incl. accrued)"])).toMatchObject([
    { own: { price: expect.closeTo(99, 9) } },
  ]);
});

test.each([
  ["102/101/par", "2022-11-15: 102; 2023-11-15: 101; 2024-11-15: 100"],
  ["NC2 / 103 / 101,5", "2024-11-15: 103; 2025-11-15: 101.5; 2026-11-15: 100"],
  ["101 soft call", "2022-11-15: 101; 2023-11-15: 100"],
])("the calls %s count from the Issue date", (ladder, dated) => {
  const [byYear, byDate] = [ladder, dated].map((Calls) => rowsOf(listOf({ Calls, "Issue date": "2022-11-15" })));
  expect(byYear).toEqual(byDate);
  expect(byYear).toMatchObject([{ doubts: [] }]);
});

test("a floater's Coupon under its Margin is in doubt unless the curve is near 0", () => {
  const statusAt = (rate: string): string =>
    statusOf({ Coupon: "3.7%", Margin: "5%" }, ["Curve", "Zero rate"], ["1Y", rate]);
  expect(["4%", "-0.5%"].map(statusAt)).toEqual([saying(/^Check: The Coupon is under the Margin/), "OK"]);
});

test("a rate that may be the whole asks whether it includes the PIK rate", () => {
  const grid = listWith({ Maturity: 5, "Interest rate": "12%", "PIK rate": "4%" });
  expect(statusesOf(grid)).toEqual([saying(/^Check: The list does not say whether/)]);
  expect(rowsOf(grid, ["Coupon includes PIK", true])).toMatchObject([{ bond: { coupon: 0.08 }, doubts: [] }]);
});

test("coupons that are all real in either unit are in doubt", () =>
  expect(
    statusesOf([
      ["Maturity", "Coupon"],
      [5, 0.05],
      [5, 0.125],
    ]),
  ).toEqual(Array(2).fill(saying(/^Check: The coupons were read as fractions/))));

test("a purchase asks about a column that may hold its date, and days in months are not read", () =>
  expect(rowsOf(listOf({ "Acquisition date": "2023-03-15", "Days between sales (months)": 6 }))).toMatchObject([
    {
      doubts: [],
      ownDays: undefined,
      purchase: { fault: { fixes: [{ key: "Column Purchase date", value: "Acquisition date" }] } },
    },
  ]));

test.each([-4768.25, 0.0412345678])("a Calibration spread of %d bp, as LIQPURCHASE prints it, is taken back", (bp) =>
  expect(rowsOf(listOf({ "Calibration spread bp": bp }))).toMatchObject([
    { calibrationSpread: expect.closeTo(bp / 1e4, 12) },
  ]),
);

test("a negative Accrued offers the ex-coupon period", () =>
  // Seven days before a coupon of 2.3, in a period of 183 days.
  expect(rowsOf(listWith({ Maturity: "2027-06-07", Coupon: 4.6, Accrued: (-2.3 * 7) / 183 }))).toMatchObject([
    { doubts: [{ fixes: [{ key: "Ex-coupon days", value: "7" }] }] },
  ]));

test("a holding may be written off by a Manual price of 0%, or of 0 beside empty cells", () => {
  const grid = [
    ["Maturity", "Manual price"],
    [5, "0"],
    [5, "0%"],
    [5, "0.5%"],
    [5, null],
  ];
  expect(rowsOf(grid).map(({ manualPrice }) => manualPrice)).toEqual([0, 0, 0.5, undefined]);
});

test("a row headed Total is a total where its figures are the others' sum or mean", () => {
  const bonds = [
    ["ID", "Maturity", "Coupon", "Nominal"],
    ["Shell", 4, "4%", 100],
    ["BP", 8, "3%", 300],
  ];
  expect(statusesOf([...bonds, ["Total", 7, "3.25%", 400]])[2]).toBe("blank");
  expect(statusesOf([...bonds, ["Total", 7, "3.25%", 250]])[2]).toBe("OK");
  expect(statusesOf([...bonds, ["Grand total", NOV_2027, "3.25%", 400]])[2]).toBe("blank");
});

test.each([
  ["Total Capital", "", "Eni", "OK"],
  ["Total S.A.", "", "Eni", "OK"],
  ["Total 3% 2027", "", "Eni", "OK"],
  ["Total", "FR0000120271", "Eni", "OK"],
  ["Portfolio", "", "Portfolio", "OK"],
  ["Portfolio", "", "Eni", "blank"],
  ["Total 2 bonds", "", "Eni", "blank"],
  ["Total income", "", "Eni", "blank"],
])("a dated row %j with the ISIN %j, whose Nominal is the sum of two rows %j, is %s", (name, isin, others, status) => {
  const other = [others, "", NOV_2027, "4%", 1e6];
  const grid = [
    ["Name", "ISIN", "Maturity", "Coupon", "Nominal"],
    other,
    [...other],
    [name, isin, NOV_2027, "3%", 2e6],
  ];
  expect(statusesOf(grid)[2]).toBe(status);
});

test("the tripartite template's codes set aside what is no bond", () => {
  const header = ["12_CIC_code_of_the_instrument", "14_Identification_code", "33_Coupon_rate", "39_Maturity_date"];
  const rows = ["FR11", "XL31", "XT72", "XTD1", "DE22", "NL54"].map((code, i) => [
    code,
    `H${i}`,
    /[137]\d$/.test(code) && i > 0 ? null : 3,
    NOV_2027,
  ]);
  expect(statusesOf([header, ...rows])).toEqual([
    "OK",
    "blank",
    "blank",
    "blank",
    saying(/convertible/),
    saying(/^Check/),
  ]);
});

test("each of 16,000 unread columns is accounted for [long]", () => {
  const headings = Array.from({ length: 16_000 }, (_, i) => `Note ${i}`);
  const grid = [
    ["Maturity", "Coupon", ...headings],
    [NOV_2027, 4, ...headings.map(() => "x")],
  ];
  expect(readingOf(grid).unread).toHaveLength(16_000);
  expect(statusesOf(grid, ["Ignore columns", headings.slice(1).join(";")])).toEqual([saying(/"Note 0" is neither/)]);
});
