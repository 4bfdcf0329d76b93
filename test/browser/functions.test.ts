import { paperRows } from "../support/paperRows";
import { errorCell, openAddIn, valueOf, type AddIn, type AddInOptions } from "./support";
import { withoutAppendedArguments } from "./support/calls";

const BOND = [[46706, 0.045, 2, "30/360", 45245]];
const HOLDING = [
  ["ID", "Maturity", "Coupon", "Day count", "Nominal", "Desk"],
  ["A", 46706, 0.045, "30/360", 1_000_000, "Rates"],
];
let addIn: AddIn;

beforeAll(async () => {
  addIn = await openAddIn();
});
afterAll(() => addIn?.close());
afterEach(() => expect([...addIn.pageErrors, ...addIn.foreignRequests]).toEqual([]));

async function inAnother(options: AddInOptions, use: (other: AddIn) => Promise<void>): Promise<void> {
  const other = await openAddIn(options);
  try {
    await use(other);
    expect(other.pageErrors).toEqual([]);
  } finally {
    await other.close();
  }
}

// It comes first, before any call has started a worker.
it("answers a preview without starting a worker", async () => {
  expect(valueOf(await addIn.preview("LIQSPREAD", [BOND, "Italy 2024", 14]))).toEqual([["Press Enter to calculate"]]);
  expect(addIn.page.workers()).toHaveLength(0);
});

it("values the paper's bond", async () => {
  const [spreads] = valueOf<number[][]>(await addIn.call("LIQSPREAD", [BOND, "Italy 2024", [[14, 17, 19]]]));
  // By brute force on an hourly grid, each good to 0.05 bp: test/fixtures/spreads.json. The target is 0.5 %.
  [21.298, 23.371, 24.618].forEach((reference, index) => {
    expect(Math.abs(spreads[index] - reference)).toBeLessThan(3 * Math.hypot(0.05, 0.005 * reference));
  });
});

it("values the paper's 77 rows as zeros in one call, about 1.8 bp from the printed column", async () => {
  const rows = paperRows();
  const args = [rows.map(({ years }) => [years]), "Italy 2024", rows.map(({ probingDays }) => [probingDays])];
  const spreads = valueOf<number[][]>(await addIn.call("LIQSPREAD", args));
  expect(spreads).toHaveLength(77);
  const distance = rows.reduce((sum, row, index) => sum + Math.abs(spreads[index][0] - row.printedSpreadBp), 0) / 77;
  expect(Math.abs(distance - 1.8)).toBeLessThan(0.15);
});

// office.js holds results back for half a second, so these share their waits.
it.concurrent.each<[string, unknown[], string | number]>([
  ["LIQPRICE", [BOND, "Italy 2024", 14], expect.closeTo(104.58, 1)],
  ["LIQSPREADON", [BOND, "Italy 2024", [[46000], [46400]]], expect.any(Number)],
  ["LIQREPORT", [BOND, "Italy 2024", 14], "ID"],
  ["LIQCASES", [BOND, "Italy 2024", 14], "ID"],
  ["LIQSENS", [BOND, "Italy 2024", 14], "ID"],
  ["LIQCASHFLOWS", [BOND, "Italy 2024"], "ID"],
  ["LIQCHECK", [BOND, "Italy 2024"], "ID"],
  ["LIQPARAMS", [[[["Italy 2024"]], [["Seed", 2]]]], "Valuation date"],
  ["LIQSUMMARY", [HOLDING, "Italy 2024", 14, "Desk"], expect.any(String)],
  ["LIQPURCHASE", [HOLDING.map((cells, row) => [...cells, row ? 104 : "Purchase price"]), "Italy 2024", 14, []], "ID"],
  ["LIQMARKETSPREAD", [BOND, "Italy 2024", 104], expect.any(Number)],
  ["LIQCOMPARE", [BOND, "Italy 2024", 14], "ID"],
  ["LIQEXPLAIN", [HOLDING, "Italy 2024", 14, HOLDING, "Italy 2024", 30], "ID"],
])("declares and associates %s", async (name, args, firstCell) => {
  const cells = valueOf(await addIn.call(name, args));
  expect(cells[0][0]).toEqual(firstCell);
  expect(cells.flat().filter((cell) => typeof cell === "object")).toEqual([]);
});

it.concurrent.each<[unknown[], RegExp]>([
  [[[["31/02/2027", 0.045]], "Italy 2024", 14], /^Row 1, Maturity: "31\/02\/2027" .* Use /],
  [[[["2020-01-01", 0.045]], "Italy 2024", 14], /^Row 1, Maturity: the bond has matured/],
  [[BOND, "Italy 2042", 14], /Italy 2024/],
  [[BOND, null, 14], /^Params/],
  [[BOND, "Italy 2024", -3], /^Freq: .* Use /],
  [[BOND, "Italy 2024"], /^Freq: /],
  [[BOND, "Italy 2024", errorCell("#REF!")], /^Freq: .*#REF!/],
])("gives #VALUE! with a message for %j", async (args, message) => {
  expect(await addIn.call("LIQSPREAD", args)).toEqual({
    ok: false,
    error: "#VALUE!",
    message: expect.stringMatching(message),
  });
});

it("gives #N/A with the reason for a spread beyond the model's range", async () => {
  expect(await addIn.call("LIQFREQ", [[[0.54]], "Italy 2024", -10])).toEqual({
    ok: false,
    error: "#N/A",
    message: expect.stringMatching(/below the model's range/),
  });
});

it("fails only the row that holds an error cell", async () => {
  const bonds = [
    [46706, 0.045],
    [46706, errorCell("#N/A")],
    [null, null],
  ];
  expect(valueOf(await addIn.call("LIQSPREAD", [bonds, "Italy 2024", 14]))).toMatchObject([
    [expect.any(Number)],
    [{ code: "#VALUE!", message: expect.stringMatching(/^Row 2, Coupon/) }],
    [""],
  ]);
});

it("takes a price back to its spread, and a group's totals from `by` [long]", async () => {
  const [[spread]] = valueOf<number[][]>(await addIn.call("LIQSPREAD", [BOND, "Italy 2024", 14]));
  const price = valueOf(await addIn.call("LIQPRICE", [BOND, "Italy 2024", 14]));
  expect(valueOf(await addIn.call("LIQMARKETSPREAD", [BOND, "Italy 2024", price]))).toEqual([
    [expect.closeTo(spread, 4)],
  ]);
  expect(valueOf(await addIn.call("LIQSUMMARY", [HOLDING, "Italy 2024", 14, "Desk"]))[1]).toContain("Rates");
});

it.each([
  ["LIQREPORT", [HOLDING, "Italy 2024", 14]],
  ["LIQCHECK", [HOLDING, "Italy 2024"]],
])("shows the columns that %s is asked for", async (name, args) => {
  const table = [
    ["Status", "ID"],
    ["OK", "A"],
  ];
  expect(valueOf(await addIn.call(name, [...args, "Status,ID"]))).toEqual(table);
  expect(valueOf(await addIn.call(name, [...args, [table[0]]]))).toEqual(table);
});

// The shapes are those of Excel.CellValue in Microsoft's reference.
it("reads data types as the cells show them", async () => {
  const rich = [
    { type: "Entity", basicType: "Error", basicValue: "#VALUE!", text: "A" },
    { type: "FormattedNumber", basicType: "Double", basicValue: 46706, numberFormat: "m/d/yyyy" },
    { type: "Double", basicValue: 0.045, numberFormat: "0.00%" },
    ...HOLDING[1].slice(3),
  ];
  const days = { type: "Double", basicValue: 14, numberFormat: '0" days"' };
  expect(valueOf(await addIn.call("LIQREPORT", [[HOLDING[0], rich], "Italy 2024", days]))).toEqual(
    valueOf(await addIn.call("LIQREPORT", [HOLDING, "Italy 2024", 14])),
  );
});

it("on the web, reads blanks as the desktop does, and refuses a result that would never arrive [long]", () =>
  inAnother({ edition: "web" }, async (web) => {
    const args = [[BOND[0], Array(5).fill(null), [46706, 0.045, null, null, null]], "Italy 2024", 14];
    const spreads = valueOf(await web.call("LIQSPREAD", args));
    expect(spreads).toEqual([[expect.any(Number)], [""], [expect.any(Number)]]);
    expect(spreads).toEqual(valueOf(await addIn.call("LIQSPREAD", args)));

    // Each of a bond's 20 or so payments repeats its ID.
    const longIds = (count: number) => [
      ["ID", "Maturity", "Coupon"],
      ...Array(count).fill(["x".repeat(20_000), 10, 0.04]),
    ];
    const sizeOf = async (count: number) =>
      JSON.stringify(valueOf(await addIn.call("LIQCASHFLOWS", [longIds(count), "Italy 2024"]))).length;
    const most = Math.floor(5e6 / (await sizeOf(1)));
    expect(await web.call("LIQCASHFLOWS", [longIds(most), "Italy 2024"])).toMatchObject({ ok: true });
    expect(await web.call("LIQCASHFLOWS", [longIds(most + 1), "Italy 2024"])).toMatchObject({
      error: "#VALUE!",
      message: expect.stringMatching(/at most 5 MB/),
    });
  }));

it("answers calls made by release 1.0's cached metadata, which has fewer arguments [long]", () =>
  inAnother({ metadata: withoutAppendedArguments }, async (old) => {
    for (const [name, args] of [
      ["LIQREPORT", [BOND, "Italy 2024", 14]],
      ["LIQCHECK", [BOND, "Italy 2024"]],
    ] as const) {
      expect(valueOf(await old.call(name, args))).toEqual(valueOf(await addIn.call(name, args)));
    }
    // Cancelling needs the invocation, which now stands where `columns` would.
    const slow = [[["Italy 2024"]], [["Target error bp", 0.005]]];
    const running = await old.start("LIQREPORT", [[[30, 0.05, 12]], valueOf(await old.call("LIQPARAMS", [slow])), 120]);
    await running.cancel();
    expect(await running.result).toMatchObject({ message: expect.stringMatching(/^Cancelled/) });
  }));

it("is refused by the test host with the pair of flags that crashes Excel 2021", async () => {
  const metadata = (served) => ({ ...served, allowErrorForDataTypeAny: true });
  await expect(openAddIn({ metadata })).rejects.toThrow(/Excel 2021 crashes/);
});
