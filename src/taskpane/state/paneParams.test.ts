import { zeroRate } from "../../../engine/curves/discountCurve";
import { mergeParams, readParams } from "../../tables";
import { attempt, fixesOf } from "../../tables/faults";
import { gridFromText } from "../../tables/files";
import { paramsFrom } from "./paneParams";

const tableOf = (text: string) => ({ label: "The paste", grid: gridFromText(text) });
const DATE = { "Valuation date": "2025-01-01" };

describe("a curve's table", () => {
  const [one, two] = [Math.exp(-0.03), Math.exp(-0.06)];
  const zero = { Curve: "Zero rate" };
  it.each([
    ["1Y,3\n2Y,3", zero],
    ["1,0.03\n2,0.03", zero],
    [`ECB curve\nYears,DF\n1,${one}\n2,${two}`, {}],
    [`2026-01-01,${one}\n2027-01-01,${two}`, { Curve: "Discount factor" }],
    ["Date;Zero (bp)\n15/01/2026;300\n01/02/2027;300", {}],
    ["Tenor (months),Spot\n12,3\n24,3", {}],
    ["Days,Rate\n365,3%\n10950,3%", zero],
    ["Tenor,1Y,2Y,5Y\nRate,3,3,3", zero],
    ["Term,Par yield,Zero rate\n1,4,3\n2,5,3", zero],
    ["#,Years,Zero rate\n7,1,3\n8,2,3", {}],
    ["Currency,Date,Tenor,Rate\nEUR,2025-01-01,1Y,3\nEUR,2025-01-01,2Y,3", zero],
    ["A title\nDate,BETA0,BETA1,BETA2,BETA3,SR_1Y,TAU1,TAU2\n2024-12-31,5,0,0,0,5,1,9\n2025-01-01,3,0,0,0,3,1,9", {}],
  ])("%j is 3 %% flat", (text, keys) => {
    const { grid } = paramsFrom({ curve: tableOf(text), typed: { ...DATE, ...keys }, assumed: [] });
    expect(zeroRate(readParams(grid).curve(), 1.5)).toBeCloseTo(0.03, 12);
  });
});

it("gives a bare number its field's unit, writes it as a number, and merges as the formula will", () => {
  const block = { label: "BB 2023", grid: [["BB 2023"]], reference: '"BB 2023"' };
  const typed = { "Credit spread": "150", "Spread volatility": "50,5", Recovery: "2500 bp", Seed: " " };
  const { grid, parts } = paramsFrom({ block, typed, assumed: [] });
  expect(parts?.added.grid).toEqual([
    ["Credit spread", 0.015],
    ["Spread volatility", 0.505],
    ["Recovery", 0.25],
  ]);
  expect(readParams(mergeParams([block.grid, parts!.added.grid])).model()).toEqual(readParams(grid).model());
});

it.each([
  ["Credit spread", "1.5", ["1.5 %", "1.5 bp"]],
  ["Rate volatility", "0.009", ["0.9 %", "0.009 bp"]],
  ["Spread volatility", "0.35", ["35 %", "0.35 %"]],
])("asks what %s means by %s", (key, text, values) => {
  const fault = attempt(() => paramsFrom({ block: tableOf("BB 2023"), typed: { [key]: text }, assumed: [] }));
  expect(fixesOf(fault)).toEqual(values.map((value) => ({ key, value })));
});
