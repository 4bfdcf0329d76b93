import { readBonds, readColumns, readingSentences, requireOwn, type ValidRow } from "../../src/tables/list";
import { trimRanges, type Cell, type Grid } from "../../src/tables/cells";
import { fixesOffered, NOV_2027, paramsWith, rowsOf, saying, statusesOf, termOf } from "./reading";

const FUND: Grid = [
  ["Holdings as of 31 May 2024"],
  [
    "Name",
    "Asset Class",
    "ISIN",
    "Par Value",
    "Currency",
    "Market Currency",
    "Price",
    "YTM (%)",
    "Maturity",
    "CPN",
    "Index ratio",
  ],
  ["USD CASH", "Cash", "-", "5,000.00", "USD", "USD", 100, 5, "-", 0, null],
  ["ACME", "Fixed Income", "XS0000000017", "€1,000,000.00", "USD", "eur", 100, 4.5, "Nov 15, 2027", 4.5, 1],
  ["T-NOTE JUN 24", "Futures", "-", 10, "USD", "USD", 108, 0, "Jun 18, 2024", 0, null],
  ["Total bonds", null, null, 1005000],
  ["This material is for information only, and is no offer to buy or to sell any security."],
];

describe("how a list was read", () => {
  test("is said in a few lines", () =>
    expect(readingSentences(readBonds(FUND, paramsWith(["Day count", "30/360"])).reading())).toEqual([
      'Read: ID from "ISIN"; Maturity; Coupon from "CPN", in percent; Nominal from "Par Value"; ' +
        'Currency from "Market Currency"; Price; Yield from "YTM (%)", in percent.',
      "Read, but not named by Liquid price from: Price; Yield.",
      'Searched for structures: "Name"; "Asset Class".',
      'Not read: "Currency"; "Index ratio", which looks like an inflation index.',
      "Taken from params: Day count 30/360.",
      saying(/^Assumed by default: Coupons per year 2; Settlement days 0; /),
      "Set aside: 2 rows of cash or derivatives (rows 3, 5); 1 total (row 6); 1 note (row 7).",
    ]));

  test("rows that are set aside keep their place, and have no label", () => {
    const list = readBonds(FUND, paramsWith());
    expect(statusesOf(FUND)).toEqual(["blank", "OK", "blank", "blank", "blank"]);
    expect(list.row(1)).toMatchObject({ nominal: 1e6, currency: "EUR", own: { price: 100, yield: 0.045 } });
    expect(list.labels()).toEqual([{ issuer: "", currency: "EUR" }]);
    expect(["asset class", "Nominal", "Desk"].map((name) => list.column(name)?.(1))).toEqual([
      "Fixed Income",
      "€1,000,000.00",
      undefined,
    ]);
  });

  test.each(["Total Capital", "Cash America Inc", "Acme 2030", "XS0000000017"])("%s without a maturity fails", (name) =>
    expect(
      statusesOf([
        ["ID", "Maturity", "Coupon"],
        [name, null, 4],
      ]),
    ).toEqual([saying(/^Row 2, Maturity: /)]),
  );

  test("the word cash does not set a bond aside", () => {
    const grid = [
      ["Name", "Type", "Coupon type", "Ccy", "Maturity", "Coupon"],
      ["A", "Cash", "Cash", "US Dollar", NOV_2027, 4],
      ["B", "Bond", "Cash", "US Dollar", null, 4],
      ["Deposit", "Cash", null, "US Dollar", NOV_2027, 0],
    ];
    expect(statusesOf(grid)).toEqual(["OK", saying(/^Row 3, Maturity: it is missing/), "blank"]);
  });

  test("a list that cannot be read still shows its columns", () => {
    const { columns, fields } = readColumns(
      [
        ["KEY", null, "MDT", "MDT"],
        [1, 2, NOV_2027, 3],
      ],
      paramsWith(["Column ID", "key"]),
    );
    expect(columns.map(({ heading }) => heading)).toEqual(["KEY", "column 2", "column 3", "column 4"]);
    expect(fields.filter(({ column }) => column)).toMatchObject([{ key: "Column ID", isKeyed: true }]);
  });
});

describe("Column keys", () => {
  const LIST = [
    ["Maturity", "Rate", "Coupon", "Freq"],
    [NOV_2027, 5.1, 4.5, 14],
  ];

  test("overrule a heading, free it for another field, or leave it unread", () => {
    const keys = [
      ["Column Coupon", "Rate"],
      ["Column Yield", "Coupon"],
      ["Column Coupons per year", "none"],
    ];
    expect(rowsOf(LIST, ...keys)).toMatchObject([{ bond: { coupon: 0.051 }, own: { yield: 0.045 }, doubts: [] }]);
  });

  test("a heading that the list lacks is a fault, and not a fall back on the list's own", () =>
    expect(() => rowsOf(LIST, ["Column Coupon", "Rat"])).toThrow(/Column Coupon .*"Rat".*The headings are "Maturity"/));

  test("number the columns of an export without a header", () => {
    const rows = ["NOTE", "NOTE", "TIPS"].map((type, i) => [
      `00000${i}AA1`,
      type,
      "0.0425",
      "11/15/2027",
      null,
      99.5,
      99.4,
    ]);
    expect(fixesOffered(() => rowsOf(rows))).toEqual([["Column Maturity", "column 4"]]);
    const keys = [
      ["Column Maturity", "column 4"],
      ["Column Coupon", "column 3"],
      ["Column Type", "column 2"],
    ];
    expect(termOf("coupon", rows, ...keys)).toEqual([0.0425, 0.0425, saying(/inflation-linked/)]);
  });

  test("convert a nominal in thousands and a dirty price", () => {
    const grid = [
      ["Maturity", "Coupon", "Nominal (000)", "Price (dirty)"],
      [NOV_2027, 4.6, 250, 99.2],
    ];
    const keys = fixesOffered(() => rowsOf(grid));
    expect(rowsOf(grid, ...keys, ["Column Price", "Price (dirty)"])).toMatchObject([
      { nominal: 250_000, own: { price: expect.closeTo(99.2 - (2.3 * 16) / 184, 12) } },
    ]);
  });

  test("unknown headings over columns in the fixed order give the figures of 1.0, in doubt", () =>
    expect(
      statusesOf([
        ["Titel", "Ende", "Satz"],
        ["A", NOV_2027, 4],
      ])[1],
    ).toMatch(/^Check: No heading is known/));
});

describe("a fault of the whole list", () => {
  const list = (count: number, heading: string, cell: (row: number) => Cell): Grid => [
    ["Maturity", "Coupon", heading],
    ...Array.from({ length: count }, (_, row) => [NOV_2027, 4, cell(row)]),
  ];

  test("is one message, with its keys", () => {
    const read = () => rowsOf(list(3, "Issue date", (row) => `01/0${row + 2}/2020`));
    expect(read).toThrow(/^Bonds: all 3 rows fail for one reason\. Row 2, Issue date: .*Date order/);
    expect(fixesOffered(read)).toEqual([
      ["Date order", "DMY"],
      ["Date order", "MDY"],
    ]);
    expect(() => rowsOf(list(12, "Day count", (row) => `code ${row}`))).toThrow(/all 12 rows fail/);
  });

  test("is not that of a list in which one row reads", () =>
    expect(statusesOf(list(300, "Day count", (row) => (row < 299 ? "code" : "30/360")))[299]).toBe("OK"));

  test.each<[string, Grid, Cell[]]>([
    ["Price", list(1, "PX_OFFICIAL", () => 99), ["Column Price", "PX_OFFICIAL"]],
    ["Price", list(3, "Price", () => 0.99), ["Price format", "per 1"]],
    ["Spread", list(1, "Credit spread", () => 1.5), ["Spread unit", "bp"]],
    [
      "Yield",
      [
        ["Maturity", "Coupon", "Yield"],
        [NOV_2027, 0.5, 0.08],
      ],
      ["Yield unit", "percent"],
    ],
    ["Yield", list(1, "Yield", () => -0.05), ["Yield unit", "percent"]],
    ["Yield", list(1, "Yield", () => 0.3), ["Yield unit", "percent"]],
  ])("under Liquid price from | %s is no fault until that key needs the column (%#)", (from, grid, fix) => {
    expect(rowsOf(grid)[0].kind).toBe("bond");
    expect(fixesOffered(() => rowsOf(grid, ["Liquid price from", from]))[0]).toEqual(fix);
    expect(rowsOf(grid, ["Liquid price from", from], fix)[0].kind).toBe("bond");
  });
});

describe("a row's own figures", () => {
  const own = (headings: string[], cells: Cell[], ...keys: Cell[][]) =>
    rowsOf(
      [
        ["Maturity", ...headings],
        [5, ...cells],
      ],
      ...keys,
    )[0] as ValidRow;

  test.each<[string, Cell, object]>([
    ["Yield", 4.5, { yield: 0.045 }],
    ["Yield", 0.045, { yield: 0.045 }],
    ["Yield", "-0.25%", { yield: -0.0025 }],
    ["Credit spread", 150, { creditSpread: 0.015 }],
    ["Z-spread (bp)", 5, { creditSpread: 0.0005 }],
    ["Credit spread", 0.015, { creditSpread: 0.015 }],
    ["Accrued interest", "(0.0618)", { accrued: -0.0618 }],
    ["PX_LAST", "99-16", { price: 99.5 }],
  ])("%s of %j", (heading, cell, figures) => expect(own([heading], [cell]).own).toEqual(figures));

  test("spellings of one currency are one currency", () => {
    const grid = [["Maturity", "Ccy"], ...["eur", "EUR.", "Euro", "€", "US Dollar", "GBp"].map((name) => [5, name])];
    expect(readBonds(grid, paramsWith()).labels()).toMatchObject(
      ["EUR", "USD", "GBP"].map((currency) => ({ currency })),
    );
  });

  test("a yield is the middle of its sides", () =>
    expect(own(["Bid yield", "Ask yield"], [4.5, 4.25]).own.yield).toBeCloseTo(0.04375, 14));

  test.each(["Price", "Yield", "Accrued", "Credit spread", "Rating", "Volume", "Asset class"])(
    "an error under %s fails no row",
    (heading) => expect(own([heading], [{ error: "#REF!" }])).toMatchObject({ kind: "bond", doubts: [] }),
  );

  test("a bad cell fails what needs it", () => {
    expect(() => requireOwn(own(["Price"], ["tbd"]), "price")).toThrow(/^Price: "tbd"/);
    expect(own(["Extra spread"], ["tbd"])).toMatchObject({ error: { message: saying(/Extra spread/) } });
  });

  test("two prices, and headings with other uses, leave a list as release 1.0 read it", () => {
    const row = own(["Price", "Clean price", "Redemption", "Valuta"], [99, 98, "2029-05-31", "04.06.2024"]);
    expect(row).toEqual(own([], []));
  });
});

test("whole columns lose their empty tail together, and room to grow is kept", () => {
  const padded = (filled: number, rows: number): Grid => Array.from({ length: rows }, (_, i) => [i < filled ? "x" : 0]);
  const lengths = (...grids: Grid[]) => trimRanges(grids).map(({ length }) => length);
  expect(lengths(padded(5, 65_536), padded(3, 65_536), padded(2, 500), padded(0, 30_000))).toEqual([5, 5, 500, 1]);
});
