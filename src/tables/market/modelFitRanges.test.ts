import fc from "fast-check";
import { paramsWith, TODAY } from "../../../test/tables/reading";
import type { Cell, Grid } from "../cells";
import { attempt } from "../faults";
import { readHistory } from "./history";
import { readSpreads } from "./spreads";
import { readVolatilities } from "./volatilities";

const params = (...rows: Cell[][]) => paramsWith(["Curve", "Zero rate"], [1, 0.03], ...rows);
const BLACK = ["Volatility type", "Black"];
/** Rows of cells between bars, as text. */
const table = (...lines: string[]): Cell[][] => lines.map((line) => line.split("|"));

describe("volatilities", () => {
  const read = (grid: Grid, ...rows: Cell[][]) =>
    readVolatilities(grid, params(...rows)).quotes.map((quote) => Object.values(quote));
  const one = (corner: Cell, cell: Cell): Grid => [[corner, "5Y"], ["1Y", cell]]; // prettier-ignore

  it("doubts bare numbers that suit Black volatilities too", () => {
    const doubt = (grid: Grid, ...rows: Cell[][]) => readVolatilities(grid, params(...rows)).doubt?.message;
    for (const cell of [30, 0.3]) expect(doubt(one(null, cell))).toMatch(/near 30 bp, but could be Black/);
    expect(doubt(one(null, 30), ["Volatility type", "normal"])).toBeUndefined();
    expect([doubt(one("bp", 30)), doubt(one(null, 75))]).toEqual([undefined, undefined]);
  });

  it("reads labels, years and dates under a title, and passes over gaps and notes", () => {
    const grid = [
      ["EUR swaptions", null, null, null, null],
      [0, 0, 0, 0, 0],
      [0, 0, "18M", 5, "10 years"],
      [0, "6M", 60, 0, "70,5"],
      [0, 2, { error: "#N/A" }, "0.8%", "-"],
      [0, TODAY + 1095, "#N/A N/A", null, 90, "stale"],
      [0, "Source: a broker"],
    ];
    expect(read(grid)).toEqual([
      [0.5, 1.5, 0.006],
      [0.5, 10, 0.00705],
      [2, 5, 0.008],
      [3, 10, 0.009],
    ]);
  });

  it.each<[Cell, Cell, Cell[][], number]>([
    ["", 0.0075, [], 0.0075],
    ["", 0.75, [], 0.0075],
    ["", 75, [], 0.0075],
    ["", 6, [["Volatility unit", "bp"]], 0.0006],
    ["Vol (bp)", 6, [["Volatility unit", "percent"]], 0.0006],
    ["", 35, [BLACK], 0.35],
    ["", 0.35, [BLACK], 0.35],
  ])("reads the unit under %j of %j with %j", (corner, cell, rows, expected) => {
    expect(read(one(corner, cell), ...rows)).toEqual([[1, 5, expected]]);
  });

  it.each<[Grid, RegExp]>([
    [one("", 6), /do not show their unit. Add Volatility unit/],
    [one("", "35%"), /Check Volatility type/],
    [one("Vol %", 0.0075), /formatted as % hold fractions/],
    [one("Black vols", 35), /Add Volatility type \| Black/],
    [one("Shifted lognormal", 35), /unshifted/],
    [one("Tenor \\ Expiry", 75), /Transpose/],
    [table("|1Y|5Y", "1Y|70|-5"), /row 2, tenor "5Y": "-5" is not a likely/],
    [table("|1Y|5Y", "1Y|70|#REF!"), /row 2, tenor "5Y": the cell holds the error/],
    [table("|1Y|5Y", "1X|70|71", "2Y|70|71"), /row 2, expiry: "1X" is not/],
    [table("|1Y|5X", "1Y|70|71"), /row 1, column 3: "5X" is not/],
    [table("|1Y|12M", "1Y|70|71"), /repeated/],
    [table("Expiry|Tenor|Vol", "1Y|5Y|70"), /no row of tenors/],
    [[[70, 71]], /no row of tenors/],
  ])("refuses %j", (grid, message) => expect(() => read(grid)).toThrow(message));
});

describe("spreads", () => {
  const read = (grid: Grid, ...rows: Cell[][]) => readSpreads(grid, params(...rows));

  it.each<[Grid, ...Cell[][]]>([
    [table("Acme", "Maturity|Spread (bp)", "6M|-5", "1|", "2026-05-31|20", "Source: a broker|")],
    [table("Spread curve|%", "0|0", "0,5|-0,05", "2|0,2")],
    [table("ID|Spread|Years|Yield", "A|-5 bp|0.5|3.1", "B|0.2%|2|3.3")],
    [table("0.5|-0.0005", "2|0.002")],
    [table("0.5|-5", "2|20"), ["Spread unit", "bp"]],
  ])("reads %j", (grid, ...rows) => {
    expect(read(grid, ...rows)).toEqual({ years: [0.5, 2], zeroSpreads: [-0.0005, 0.002] });
  });

  it.each<[Grid, RegExp]>([
    [table("Years|Spread", "1|1.2"), /do not show their unit/],
    [table("Years|Spread", "1|0.03"), /do not show their unit/],
    [[["Years", "%"], [1, 0.012]], /look like fractions/], // prettier-ignore
    [table("Years|%", "1|120"), /wrong unit/],
    [table("Years|Z spread|I spread", "1|50|60"), /Spread column to "Z spread" or "I spread"/],
    [table("Years|bp", "soon|50", "2|60"), /row 2, maturity: "soon"/],
    [table("Date|bp", "2020-01-31|50"), /before the Valuation date/],
    [table("bp", "50", "60"), /two columns/],
  ])("refuses %j", (grid, message) => expect(() => read(grid)).toThrow(message));
});

describe("a history", () => {
  it("reads dates in the order that they show, and passes over days without a quote", () => {
    expect(readHistory(table("Date|bp", "31/05/2024|120", "02/05/2024|.", "01/05/2024|110"), params())).toEqual([
      { date: TODAY, spread: 0.012 },
      { date: TODAY - 30, spread: 0.011 },
    ]);
    const unclear = table("Date|bp", "01/05/2024|120", "01/04/2024|110");
    expect(() => readHistory(unclear, params())).toThrow(/History row 2, date: .* Add Date order/);
  });

  it("may be sigma itself", () => {
    for (const grid of [[[0.075]], [["7.5%"]], [["CIR sigma", 0.075]], [["Sigma %"], [7.5]]]) {
      expect(readHistory(grid, params())).toBe(0.075);
    }
    expect(readHistory([[0]], params(["CIR sigma", 0.075]))).toBe(0.075);
    expect(() => readHistory([[7.5]], params())).toThrow("wrong unit");
    expect(() => readHistory([], params())).toThrow("the range is empty");
  });
});

it("gives a result or an InputError for any grid [long]", () => {
  const cell = fc.oneof(
    fc.constantFrom<Cell>(null, 0, 1, 5, 75, 0.007, TODAY, true, { error: "#N/A" }, { error: "#REF!" }),
    fc.constantFrom("6M", "10Y", "0d", "bp", "Spread %", "Date", "01/02/2024", "4,5 %", "-", "constructor", ""),
    fc.double(),
    fc.string({ unit: "binary", maxLength: 6 }),
  );
  const shared = params();
  const property = fc.property(fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 5 }), (grid) => {
    for (const reader of [readVolatilities, readSpreads, readHistory]) {
      // A number that is not finite turns into null.
      expect(JSON.stringify(attempt(() => reader(grid, shared)))).not.toContain("null");
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
