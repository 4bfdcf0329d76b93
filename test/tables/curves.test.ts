import { zeroRate } from "../../engine/curves/discountCurve";
import { issuerDiscountFactor } from "../../engine/models/market";
import { mergeParams, readParams } from "../../src/tables";
import type { Cell, Grid } from "../../src/tables/cells";
import { paramsWith, svensson, TODAY } from "./reading";

describe("curves", () => {
  test.each<[Grid]>([
    [
      [
        ["Curve", "Discount factor"],
        [2, Math.exp(-0.06)],
        [0, 1],
        ["6M", Math.exp(-0.015)],
      ],
    ],
    [
      [
        ["Curve", "DF"],
        ["31/05/2026", Math.exp(-0.06)],
      ],
    ],
    [
      [
        ["Years", "Discount factor"],
        ["2", Math.exp(-0.06)],
      ],
    ],
    [
      [
        ["Curve", "Zero rate"],
        ["Tenor", "Rate (bp)"],
        ["2Y", 300],
      ],
    ],
    [
      [
        ["Curve", "Zero rate"],
        [1, -0.005],
        [2, 0.03],
      ],
    ],
    [
      [
        ["Curve", "Zero rate"],
        [1, -0.5],
        [2, 3],
      ],
    ],
    [
      [
        ["Curve", "Zero rate"],
        [2, "3,0 %"],
      ],
    ],
    [
      [
        ["Curve", "Zero rate (%)"],
        [2, 3],
      ],
    ],
    [svensson(0.03, 0, 0, 0, 1, 5)],
    [svensson(3, 0, 500, -500, 2, 2)],
    [svensson("3%", 0, 0, 0, 1, 5)],
    [svensson(0.03, 0, 5, -5, 2, 2)],
  ])("%j is 3 percent at two years", (rows) => {
    const grid = [["Valuation date", TODAY], ...rows];
    expect(zeroRate(readParams(grid).curve(), 2)).toBeCloseTo(0.03, 13);
    expect(readParams(mergeParams([grid])).curve()).toEqual(readParams(grid).curve());
  });

  test.each<[Cell[][], RegExp]>([
    [
      [
        ["Curve", "Zero rate"],
        [2, 0.4],
      ],
      /Add Curve unit/,
    ],
    [
      [
        ["Curve", "Zero rate %"],
        [2, 0.03],
      ],
      /look like fractions/,
    ],
    [
      [
        ["Curve", "DF"],
        [10, 0.7],
        [10.01, 0.8],
      ],
      /jumps at its last point/,
    ],
    [svensson(0.4, 0, 0, 0, 1, 5), /Add Curve unit/],
    [svensson("3%", -1, 0, 0, 1, 5), /some state a unit/],
    [[...svensson(3, 0, 0, 0, 1, 5), ["Curve unit", "fraction"]], /wrong unit/],
    [
      [
        ["Curve", "Discount factor"],
        [1, 96.5],
      ],
      /not a likely discount factor/,
    ],
    [
      [
        ["Curve", "Discount factor"],
        [1, 0.035],
      ],
      /Curve \| Zero rate/,
    ],
    [
      [
        ["Curve", "Discount factor"],
        [1, 0.97],
        ["12M", 0.96],
      ],
      /repeated from row 3/,
    ],
    [
      [
        ["Curve", "Discount factor"],
        ["2024-01-01", 1],
      ],
      /before the Valuation date/,
    ],
    [
      [
        ["Curve", "Discount factor"],
        [1, null],
      ],
      /row 3, Curve: the cell is empty/,
    ],
    [
      [
        ["Curve", "Zero rate (weekly)"],
        [1, 0.03],
      ],
      /continuously compounded/,
    ],
    [[["Curve", "Discount factor"]], /no point/],
    [
      [
        ["Curve", "DF"],
        [1, 0.97],
        ["beta0", 0.03],
      ],
      /both Curve and Svensson/,
    ],
    [[["beta0", 0.03]], /Svensson beta1 is missing/],
  ])("%j is refused", (rows, message) => expect(() => paramsWith(...rows).curve()).toThrow(message));

  test("a spread curve prices exactly, and needs CIR keys only for the simulation", () => {
    const params = paramsWith(["Curve", "Zero rate"], [5, 0.03], ["Spread curve", "bp"], [1, 80], [5, 120]);
    expect(issuerDiscountFactor(params.pricingCurves(), 5)).toBeCloseTo(Math.exp(-5 * 0.042), 14);
    expect(() => params.credit()).toThrow(/CIR kappa is missing/);
    expect(() => paramsWith(["Spread curve", "bp"], [1, 0.008]).spreadCurve()).toThrow(/look like fractions/);
    expect(() => paramsWith(["Spread curve", null], [1, 80]).spreadCurve()).toThrow(/Write bp/);
  });
});
