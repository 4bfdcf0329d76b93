import fc from "fast-check";
import { functionsInNode, SheetError } from "../../test/support/functionsInNode";
import { KEYS, PRESET_NAMES, PRESETS } from "../tables";
import { gridFromExcel, gridToExcel } from "./excelCells";

const functions = functionsInNode();
const BOND = [["2027-11-15", 0.045]];
const ITALY = [["Italy 2024"]];

describe("the boundary", () => {
  it("finds the invocation where an argument was left out", async () => {
    await expect(functions.LIQSPREAD(BOND, ITALY, {})).rejects.toMatchObject({
      code: "#VALUE!",
      message: expect.stringMatching(/^Freq: /),
    });
    expect(await functions.LIQSPREAD(BOND, { isInValuePreview: true })).toEqual([["Press Enter to calculate"]]);
  });

  it("settles a cancelled call", async () => {
    const invocation: { onCanceled?: () => void } = {};
    const call = functions.LIQSPREAD(BOND, ITALY, [[3]], invocation);
    invocation.onCanceled?.();
    await expect(call).rejects.toMatchObject({ code: "#N/A", message: expect.stringMatching(/^Cancelled/) });
  });

  // The shapes are those of Excel.CellValue in Microsoft's reference.
  it("reads Excel's data types as the cell shows them", async () => {
    const cells = [
      { type: "Double", basicValue: 0.045, numberFormat: "0.00%" },
      { type: "FormattedNumber", basicType: "Double", basicValue: 46706, numberFormat: "m/d/yyyy" },
      { type: "Entity", basicType: "Error", basicValue: "#VALUE!", text: "Acme" },
      { type: "String", basicValue: "#1 note" },
      { type: "Empty", basicValue: "" },
      { type: "Error", basicValue: "#N/A", errorType: "NotAvailable" },
      { type: "WebImage", basicType: "Error", basicValue: "#VALUE!" },
    ];
    expect(await gridFromExcel([cells], new AbortController().signal)).toEqual([
      [0.045, 46706, "Acme", "#1 note", null, { error: "#N/A" }, { error: "#VALUE!" }],
    ]);
  });

  it("refuses a result over 5 MB on the web, and only there", async () => {
    const bonds = [["ID", "Maturity"], ...Array(200).fill(["x".repeat(26_000), 2])];
    expect(await functions.LIQCHECK(bonds, ITALY, {})).toHaveLength(201);
    Object.assign(globalThis, { Office: { context: { platform: "OfficeOnline" } } });
    try {
      await expect(functions.LIQCHECK(bonds, ITALY, {})).rejects.toThrow(/is 5\.2 MB, and Excel on the web/);
      expect(await functions.LIQCHECK(bonds.slice(0, 150), ITALY, {})).toHaveLength(150);
    } finally {
      Object.assign(globalThis, { Office: undefined });
    }
  });

  it("lets out nothing that Excel would show as 0", async () => {
    const cells = await gridToExcel([[NaN, Infinity, null, 0], ["a"]], new AbortController().signal);
    expect(cells).toEqual([
      [expect.any(SheetError), expect.any(SheetError), "", 0],
      ["a", "", "", ""],
    ]);
  });
});

describe("for any grid of cells", () => {
  const oneOf = (...values: unknown[]): fc.Arbitrary<unknown> => fc.constantFrom(...values);
  const mostly = <T>(usual: fc.Arbitrary<T>, odd: fc.Arbitrary<T>): fc.Arbitrary<T> =>
    fc.oneof({ weight: 6, arbitrary: usual }, odd);
  const gridOf = <T>(each: fc.Arbitrary<T>): fc.Arbitrary<T[][]> =>
    fc.array(fc.array(each, { maxLength: 5 }), { maxLength: 5 });

  const keyName = oneOf(...Object.values(KEYS).map(({ name }) => name), "Curve", "Spread curve", "Issuer");
  const cell = fc.oneof(
    oneOf(null, undefined, "", 0, -1, 1, 0.125, 4.5, 46706, 1e308, 5e-324, NaN, -Infinity, true, false),
    oneOf("ID", "Maturity", "Coupon", "Date", "Amount", "Issuer", "Total", "__proto__", "constructor", "=1+1"),
    oneOf("2027-11-15", "31/02/2027", "01/02/2027", "18M", "4,5 %", "2w", "6h", "30/360", "FRN", "#N/A N/A", "bp"),
    oneOf(new SheetError("#N/A"), new SheetError("#DIV/0!"), { type: "Entity", basicValue: "#VALUE!" }),
    keyName,
    fc.double(),
    fc.string({ unit: "binary" }),
  );
  const anything = fc.oneof(gridOf(cell), cell);

  // Wholly random grids are refused at the door, so most arguments are sound ones with a few cells spoiled.
  const bondRow = fc.tuple(mostly(oneOf(0.01, 1, "18M", "2026-02-28"), cell), mostly(oneOf(0, 0.045, "3%"), cell));
  const bonds = mostly<unknown>(
    fc
      .tuple(oneOf([], [["Maturity", "Coupon"]], [["Date", "Amount"]]), fc.array(bondRow, { maxLength: 4 }))
      .map(([header, rows]) => [...(header as unknown[]), ...rows]),
    anything,
  );
  const preset = fc.constantFrom(...Object.values(PRESETS));
  const params = fc.oneof(
    { weight: 3, arbitrary: oneOf(...PRESET_NAMES.map((name) => [[name]])) },
    fc.tuple(preset, keyName, cell).map(([rows, name, value]) => [[name, value], ...rows]),
    fc
      .tuple(preset, fc.nat(25), cell)
      .map(([rows, spoiled, value]) => rows.map((row, index) => (index === spoiled ? [row[0], value] : row))),
    anything,
  );
  const third = mostly<unknown>(
    mostly(oneOf(14, "2w", "400d"), cell).map((value) => [[value]]),
    anything,
  );

  function expectClearError(error: unknown): void {
    expect(error).toBeInstanceOf(SheetError);
    const { code, message } = error as SheetError;
    expect(["#VALUE!", "#N/A"]).toContain(code);
    expect(message).toMatch(/\w+ \w+/);
    expect(message).not.toMatch(/Internal error|not a finite number|NaN|undefined|\[object/);
  }

  const withThird = fc.tuple(bonds, params, third);
  it.each<[string, fc.Arbitrary<unknown[]>]>([
    ["LIQREPORT", withThird],
    ["LIQRANGE", fc.tuple(third)],
  ])("%s returns valid cells or a clear error", expectValidCells);

  it.each<[string, fc.Arbitrary<unknown[]>]>([
    ["LIQSPREAD", withThird],
    ["LIQPRICE", withThird],
    ["LIQSPREADON", withThird],
    ["LIQCASES", withThird],
    ["LIQSENS", withThird],
    ["LIQFREQ", withThird],
    ["LIQCASHFLOWS", fc.tuple(bonds, params)],
    ["LIQCHECK", fc.tuple(bonds, params)],
    ["LIQPARAMS", fc.tuple(fc.array(params, { maxLength: 3 }))],
  ])("%s returns valid cells or a clear error [long]", expectValidCells);

  async function expectValidCells(name: string, args: fc.Arbitrary<unknown[]>): Promise<void> {
    let answered = 0;
    const property = fc.asyncProperty(args, async (given) => {
      const result = await functions[name](...given, {}).catch(expectClearError);
      if (!result) return;
      answered++;
      expect(result.length * result[0].length).toBeGreaterThan(0);
      for (const row of result) {
        expect(row).toHaveLength(result[0].length);
        for (const value of row) {
          if (typeof value === "object") expectClearError(value);
          else if (typeof value === "number") expect(Number.isFinite(value)).toBe(true);
          else expect(String(value)).not.toMatch(/Internal error|^undefined$/);
        }
      }
    });
    await fc.assert(property, { seed: 2024, numRuns: 300 });
    expect(answered).toBeGreaterThan(30);
  }
});
