import { zeroRate } from "../../engine/curves/discountCurve";
import { KEYS, mergeParams, PRESET_NAMES, readParams, type Key } from "../../src/tables";
import type { Cell } from "../../src/tables/cells";
import { checkBlankValues } from "../../src/tables/params/block";
import { paramsWith, svensson, TODAY } from "./reading";

const italyWith = (...rows: Cell[][]): ReturnType<typeof readParams> =>
  readParams(mergeParams([[["Italy 2024"]], rows]));
const ACME = [
  ["Issuer", "Acme"],
  ["CIR kappa", 0.4],
  ["CIR theta", "141 bp"],
  ["CIR sigma", 0.07],
  ["CIR s0", 0.01],
];

describe("presets", () => {
  test("hold the paper's appendix A", () => {
    expect(readParams([[" italy2024 "]]).model()).toMatchObject({
      g2: { a: 0.0195, sigma: 0.0062, b: 0.0193, eta: 0.0062, rho: 0.0962 },
      credit: { cir: { kappa: 0.0018, theta: 0.01, sigma: 0.005, s0: 0.0003 }, recovery: 0.4 },
      modelCase: 4,
      saleToday: false,
      liquidIntervalHours: 1,
      timingFactor: 1,
      seed: 1,
    });
    const rated = readParams([["BB 2023"]]);
    expect(rated.credit().cir).toEqual({ kappa: 0.7288, theta: 0.0224, sigma: 0.1689, s0: 0.0054 });
    expect(rated.valuationTerms().valuationDate).toBe(TODAY - 154);
    // 6 January 2025 is 374 days on.
    expect(zeroRate(rated.curve(), 374 / 365)).toBeCloseTo((-Math.log(0.9652) * 365) / 374, 14);
  });

  test.each(PRESET_NAMES)("%s reads the same once merged", (name) => {
    expect(readParams(mergeParams([[[name]]])).model()).toEqual(readParams([[name]]).model());
  });

  test("an unknown one lists them", () =>
    expect(() => readParams([["Italy 2025"]])).toThrow(/not a preset.*Italy 2024, BBB 2023, BB 2023/));
});

describe("names", () => {
  test.each([
    [["G2 sigam", 0.01], /row 2: "G2 sigam" is an unknown name\. Did you mean G2 sigma\?/],
    [["valuation_date", TODAY], /row 2, Valuation date: the name is repeated from row 1/],
    [[1, 0.97], /no curve is open/],
    [[null, 0.97], /Put a name beside 0.97/],
    [["Seed", 1, 2], /further column/],
  ])("%j is refused", (row, message) => expect(() => paramsWith(row)).toThrow(message));

  test("titles, headings, comments, notes and spelling do not matter", () => {
    const grid = [
      [null, "Month-end inputs", null],
      [0, "Name", "Value"],
      [0, 0, 0],
      [null, "G2++ σ", 0.62, "%"],
      ["", "cir s₀ (bp)", 3, "from the desk"],
      [null, "Fit error bp", "x"],
      [null, "# Source: the desk"],
    ];
    const params = readParams(grid);
    expect([params.value(KEYS.g2Sigma), params.value(KEYS.cirS0)]).toEqual([0.0062, 0.0003]);
  });

  test("only what is asked for is needed or read, and it is read once", () => {
    const params = paramsWith(["G2 a", "oops"]);
    expect(params.valuationTerms()).toEqual({ valuationDate: TODAY, settlementDays: 0 });
    expect(() => params.g2()).toThrow(/^Params row 2, G2 a: "oops"/);
    expect(() => params.credit()).toThrow(/credit spread is missing.*CIR kappa/);
    const italy = readParams([["Italy 2024"]]);
    expect(italy.model("")).toBe(italy.model());
  });

  test.each<Key>(Object.values(KEYS))("$name is found by each of its names", (key) => {
    for (const name of [key.name, ...(key.aliases ?? [])]) expect(readParams([[name, 7]]).entry(key)?.value).toBe(7);
  });
});

describe("values", () => {
  test.each([
    ["G2 sigma", 1.16, /wrong unit.*0\.0116/],
    ["G2 eta", 0.57, /wrong unit/],
    ["Recovery", 40, /wrong unit.*0\.4 for 40%/],
    ["CIR theta", 1.41, /wrong unit/],
    ["Recovery (%)", 0.4, /looks like a fraction/],
    ["CIR sigma", 7.05, /wrong unit/],
    ["Recovery", 1, /0 to 0.99/],
    ["G2 rho", -1.1, /-1 to 1/],
    ["G2 a", -0.1, /0 to 50/],
    ["Case", 5, /1, 2, 3 or 4/],
    ["Seed", 1.5, /whole/],
    ["Target error bp", 0.004, /from 0.005/],
    ["Target error bp", "1%", /cannot be in percent/],
    ["Sale today", "maybe", /TRUE or FALSE/],
  ])("%s of %j is refused", (name, value, message) => expect(() => italyWith([name, value])).toThrow(message));

  test("the edges are legal", () => {
    const model = italyWith(
      ["G2 sigma", 0],
      ["G2 a", 0],
      ["G2 rho", -1],
      ["CIR sigma", 0],
      ["Recovery", 0],
      ["Liquid interval hours", 0],
      ["Target error bp", 0.005],
      ["Sale today", "TRUE"],
    ).model();
    expect(model).toMatchObject({
      g2: { sigma: 0, a: 0, rho: -1 },
      credit: { cir: { sigma: 0 }, recovery: 0 },
      liquidIntervalHours: 0,
      saleToday: true,
    });
    expect(model.targetError).toBeCloseTo(5e-7, 18);
  });
});

describe("issuers", () => {
  test("have their own credit rows, and share the recovery and everything else", () => {
    const params = italyWith(["Recovery", 0.3], ...ACME, ["Seed", 9]);
    expect(params.model("ACME ")).toMatchObject({
      credit: { cir: { kappa: 0.4, theta: 0.0141 }, recovery: 0.3 },
      seed: 9,
    });
    expect(params.model()).toMatchObject({ credit: { cir: { kappa: 0.0018 } }, seed: 9 });
  });

  test("never borrow another's credit", () => {
    expect(() => italyWith(...ACME).model("Acmi")).toThrow(/no section for "Acmi"\. Did you mean "Acme"/);
    expect(() => italyWith(...ACME.slice(0, 2)).model("Acme")).toThrow(/CIR theta is missing.*under Issuer \| Acme/);
  });
});

describe("merging", () => {
  test("later keys win, section by section", () => {
    const params = readParams(
      mergeParams([
        [["BBB 2023"]],
        ACME,
        [[null]],
        [
          ["CIR kappa", 1],
          ["Issuer", "acme"],
          ["CIR s0", 0.02],
        ],
      ]),
    );
    expect([params.credit().cir, params.credit("Acme").cir]).toMatchObject([
      { kappa: 1, s0: 0.0001 },
      { kappa: 0.4, s0: 0.02 },
    ]);
  });

  test("a later curve replaces the earlier one, with its unit", () => {
    const percent = [...svensson(0.5, 0, 0, 0, 1, 5), ["Curve unit", "%"]];
    expect(zeroRate(italyWith(...percent).curve(), 2)).toBeCloseTo(0.005, 14);
    expect(
      zeroRate(
        readParams(
          mergeParams([
            percent,
            [
              ["Curve", "Zero rate"],
              [1, 0.02],
            ],
          ]),
        ).curve(),
        2,
      ),
    ).toBeCloseTo(0.02, 14);
  });

  test("a preset's date is a serial number of the stated system", () => {
    expect(mergeParams([[["Italy 2024"]]])[0]).toEqual(["Valuation date", TODAY]);
    expect(mergeParams([[["Italy 2024"]], [["Date system", 1904]]])[0]).toEqual(["Valuation date", TODAY - 1462]);
    expect(italyWith(["Date system", 1904]).valuationTerms().valuationDate).toBe(TODAY);
  });

  test("a fault names its block and the row in that block", () => {
    expect(() =>
      mergeParams([
        [["Italy 2024"]],
        [
          ["Seed", 2],
          ["Recovery", 40],
        ],
      ]),
    ).toThrow(/^Params block 2, row 2, Recovery: /);
    expect(() => mergeParams([[["Italy 2024"]], [["Sede", 2]]])).toThrow(/^Params block 2, row 1: /);
  });
});

test("a key without a value is refused for a formula, to which desktop Excel would pass it as 0", () => {
  const blockWith = (value: Cell) => [
    ["Recovery", 0.4],
    ["Timing factor", value],
  ];
  expect(() => checkBlankValues(blockWith(null))).toThrow(/"Timing factor" has no value/);
  expect(() => checkBlankValues(blockWith(0))).not.toThrow();
});
