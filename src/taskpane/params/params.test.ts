import { readFileSync } from "node:fs";
import { curveFromZeroRates, zeroRate } from "../../../engine/curves/discountCurve";
import { mergeParams, PRESETS, readParams } from "../../tables";
import type { Grid } from "../../tables/cells";
import { gridFromText } from "../../tables/files";
import { blockForWorkbook } from "../sheets/dateCells";
import { draftFromParams, emptySection } from "./draft";
import { obstacleOf, reviewDraft } from "./review";
import { suspectPoints } from "../charts/suspects";

const file = (path: string) => gridFromText(readFileSync(`examples/${path}`, "utf8"));
const overItaly = (text: string) => mergeParams([PRESETS["Italy 2024"], gridFromText(text)]);

function meaningOf(block: Grid) {
  const params = readParams(block);
  const orOne = (names: string[]) => (names.length > 0 ? names : [""]);
  const rows = orOne(params.currencies).flatMap((currency) =>
    orOne(params.ratings).flatMap((rating) => orOne(params.issuers).map((issuer) => ({ currency, rating, issuer }))),
  );
  return [params.valuationTerms(), rows, rows.map((row) => params.model(row))];
}

describe.each([undefined, 1900, 1904] as const)("with the date system %s, the form changes no value of", (system) => {
  it.each<[string, Grid]>([
    ...Object.entries(PRESETS),
    ["currencies, ratings and par curves", file("book/october-params.csv")],
    ["two issuers and a curve of dates", file("params.csv")],
    ["Svensson's keys", overItaly(readFileSync("examples/generated/params.csv", "utf8"))],
    ["units in names and values", overItaly("Recovery %;25\nCIR s0;80 bp\nG2 sigma;25%\nSale today;yes\nCase;2")],
    ["units beside points", [...overItaly("Seed;2"), ["Spread curve", "bp"], ["1Y", 0.8, "%"], ["5Y", 120]]],
    ["zero rates and spreads", overItaly("Curve;Zero rate %\n6M;0,4\n2Y;0,6\nSpread curve;bp\n1Y;80\n5Y;1.2%")],
  ])("%s", (_, given) => {
    const review = reviewDraft(draftFromParams(given).draft);
    const { block } = review;
    expect(obstacleOf(review)).toBeUndefined();
    expect(meaningOf(blockForWorkbook(block, system))).toEqual(meaningOf(given));
  });
});

it("opens a block with a faulty value, and shows the fault beside it", () => {
  const { faults } = reviewDraft(draftFromParams([["G2 sigma", 1.16]]).draft);
  expect(faults).toEqual([{ place: { section: 0, name: "G2 sigma" }, text: expect.stringMatching(/wrong unit/) }]);
  expect(() => draftFromParams([["Recovery %", 0.4]])).toThrow(/looks like a fraction/);
});

describe("typed points", () => {
  const review = (...points: [string, string][]) =>
    reviewDraft([
      {
        ...emptySection(),
        values: { "Valuation date": "2025-01-01" },
        curves: { Curve: { kind: "Zero rate %", points } },
      },
    ]);

  it("are written as numbers in the curve's unit", () => {
    const { block, curves } = review(["1", "3%"], ["2Y", "300 bp"], ["", ""], ["5Y", "3,0"]);
    expect(block.slice(2)).toEqual([
      [1, 3],
      ["2Y", 3],
      ["5Y", 3],
    ]);
    expect(zeroRate(curves[0][1], 1.5)).toBeCloseTo(0.03, 12);
  });

  it.each<[[string, string], RegExp]>([
    [["2Y", "abc"], /"abc" is not a number/],
    [["1Y", "3"], /repeated from point 1/],
    [["2024-01-01", "3"], /before the Valuation date/],
  ])("have the fault of %j beside them", (point, text) => {
    const place = { section: 0, name: "Curve", point: 1 };
    expect(review(["1Y", "3"], point).faults).toEqual([{ place, text: expect.stringMatching(text) }]);
  });
});

describe("suspect points", () => {
  it.each(Object.keys(PRESETS))("are not found in %s", (name) => {
    expect(suspectPoints(readParams([[name]]).curve()).size).toBe(0);
  });

  const years = [1, 2, 3, 5, 7, 10];
  it.each(years)("are just the one that is mistyped, at %d years", (wrong) => {
    const rates = years.map((time) => (time === wrong ? 0.05 : 0.03));
    expect([...suspectPoints(curveFromZeroRates(years, rates)).keys()]).toEqual([wrong]);
  });
});
