import type { Cell, Grid } from "../../src/tables/cells";
import { NOV_2027, rowsOf, saying, statusesOf, termOf, TODAY } from "./reading";

describe("without a header", () => {
  const LIST: Cell[][] = [
    [NOV_2027, 4.5],
    ["A", NOV_2027, 4.5, 1, "30/360", "2023-11-15"],
    ["10Y", "2034-05-15", 3],
    ["18M", "4%"],
    ["B", 3.5, 2.25],
    ["912828E12", "15-Nov-27", 0.25],
    ["037833100", 5, 4],
    ["MAR", "2Y", 5],
    [null, NOV_2027, 4.5],
    ["=HYPERLINK(1)", 5, 4],
    ["<b>x</b>", 5, 4],
  ];

  test("a row reads alone as it does in its list", () => {
    const bonds = (rows: unknown[]): unknown[] => rows.map((row) => (row as { bond: unknown }).bond);
    expect(rowsOf(LIST).map(({ kind }) => kind)).toEqual(LIST.map(() => "bond"));
    expect(bonds(LIST.flatMap((cells) => rowsOf([cells])))).toEqual(bonds(rowsOf(LIST)));
    expect(rowsOf(LIST)).toMatchObject(
      [1, "A", "10Y", 4, "B", "912828E12", "037833100", "MAR", 9, "=HYPERLINK(1)", "<b>x</b>"].map((id) => ({ id })),
    );
  });

  test.each<Cell>([
    "31/02/2027",
    "Nov-27",
    "15 Nvo 2027",
    "11/2027",
    "n/a",
    "TBD",
    "#N/A N/A",
    { error: "#N/A" },
    null,
    0,
  ])("a maturity of %j is not taken for an ID", (bad) =>
    expect(termOf("coupon", [[bad, 4.5, 2]])).toEqual([saying(/^Row 1, Maturity: /)]),
  );

  test("a word among maturities, swapped columns and a surplus column all fail", () => {
    expect(
      termOf("coupon", [
        [NOV_2027, 4.5, 2],
        ["later", 4.5, 2],
      ]),
    ).toEqual([0.045, saying(/Maturity: "later"/)]);
    expect(termOf("coupon", [[4.5, NOV_2027]])).toEqual([saying(/Coupon: 46706/)]);
    expect(termOf("coupon", [[5, 4.5, 2, null, null, 14]])).toEqual([saying(/Add a header row/)]);
  });
});

describe("structures", () => {
  const described = (text: Cell, heading = "Description"): unknown =>
    rowsOf([
      ["ISIN", heading, "Maturity"],
      ["X", text, 5],
    ])[0];

  test.each([
    ["FRN", "floating"],
    ["CCTeu 2030", "floating"],
    ["Fix-to-Float", "floating"],
    ["3M Euribor+50", "floating"],
    ["TIPS", "inflation-linked"],
    ["BTPi 2035", "inflation-linked"],
    ["BTP€i", "inflation-linked"],
    ["BTP Italia", "inflation-linked"],
    ["Index-linked gilt", "inflation-linked"],
    ["STEP_UP", "step-up"],
    ["BTP Valore", "step-up"],
    ["Callable", "callable"],
    ["10NC5", "callable"],
    ["Perp", "perpetual"],
  ])("%j is refused as %s", (text, structure) => {
    const refused = { excludedAs: structure, error: { message: saying(new RegExp(`as ${structure}`)) } };
    expect(["Description", "Type", "Name"].map((heading) => described(text, heading))).toMatchObject([
      refused,
      refused,
      refused,
    ]);
  });

  test.each([
    "Fixed",
    "Non-callable",
    "not callable",
    "BTP Green (No CACs)",
    "McCall Inc",
    "Telecom Italia",
    "XS0CCT123456",
  ])("%j is a fixed bond", (text) => expect(described(text)).toMatchObject({ kind: "bond" }));

  test("a yes-or-no column counts too", () => {
    expect([described("Y", "Callable"), described("N", "Callable")]).toMatchObject([
      { excludedAs: "callable" },
      { kind: "bond" },
    ]);
  });
});

describe("cash-flow tables", () => {
  const FLOWS = ["ID", "Date", "Amount"];
  const flows = (...pairs: number[][]): unknown => ({
    cashFlows: pairs.map(([day, amount]) => ({ date: TODAY + day, amount })),
  });

  test("give one row a bond, in any row order", () => {
    const grid = [
      FLOWS,
      ["A", TODAY + 20, 102],
      ["B", "1Y", "100.250"],
      [null, null, null],
      ["A", TODAY + 10, 2],
      ["Total", null, 204.25],
    ];
    expect(rowsOf(grid)).toMatchObject([
      { id: "A", bond: flows([10, 2], [20, 102]) },
      { id: "B", bond: flows([365, 100.25]) },
    ]);
  });

  test("do not split a bond whose ID is spelt in two ways", () => {
    const table = (laterId: string): Grid => [FLOWS, ["Step 1-A", TODAY + 1, 2], [laterId, TODAY + 2, 102]];
    for (const id of ["Step\u00a01-A", " Step  1\u2013A "]) {
      expect(rowsOf(table(id))).toMatchObject([{ id: "Step 1-A", bond: flows([1, 2], [2, 102]) }]);
    }
    expect(rowsOf([FLOWS, ["Soci\u00e9t\u00e9", 1, 2], ["Socie\u0301te\u0301", 2, 102]])).toHaveLength(1);
    expect(() => rowsOf(table("STEP 1-A"))).toThrow(/^Row 3, ID: "STEP 1-A" differs only in case .* in row 2/);
    expect(() => rowsOf(table("St\ufffdp 1-A"))).toThrow(/^Row 3, ID: .* does not say which bond/);
  });

  test("need no ID for one bond, and carry down an ID that is written once", () => {
    expect(
      rowsOf([
        ["Amount", "Date"],
        [2, TODAY + 1],
        [102, TODAY + 2],
      ]),
    ).toMatchObject([{ id: 1, bond: flows([1, 2], [2, 102]) }]);
    const merged = [FLOWS, ["A", TODAY + 1, 2], [null, TODAY + 2, 102], ["B", TODAY + 3, 100]];
    expect(rowsOf(merged)).toMatchObject([{ bond: flows([1, 2], [2, 102]) }, { bond: flows([3, 100]) }]);
  });

  test.each([-98, null, "x", { error: "#N/A" }])("an amount of %j fails its bond alone", (bad) => {
    const grid = [FLOWS, ["A", 1, 2], ["B", 1, 100], ["A", 2, bad]];
    expect(termOf("kind", grid)).toEqual([saying(/^Row 4, Amount: /), "cashFlows"]);
  });

  test("coupons that a slip in the ID has parted from their principal are in doubt", () =>
    expect(statusesOf([FLOWS, ["A.", 1, 4], ["A", 2, 104]])).toEqual([saying(/^Check: .*no principal/), "OK"]));

  test("a payment of no known bond fails them all", () => {
    expect(() => rowsOf([FLOWS, ["A", 1, 2], ["A", 2, 2], [null, 3, 102]])).toThrow(/^Row 4, ID: /);
  });
});
