import { zeroRate } from "../../engine/curves/discountCurve";
import { mergeParams, readParams } from "../../src/tables";
import { curveWarnings } from "../../src/taskpane/charts/curveChart";
import { FOR_ALL } from "../../src/taskpane/market/sections";
import { faultOf, PaneState } from "./support";

const DATE = { "Valuation date": "2025-01-06" };
const pricing = () => new PaneState().type("priceParams/bond", { Maturity: "2Y", Coupon: "0" });

it.each([
  ["1Y,3\n5Y,3", {}, "Pasted priceCurve: the table does not say what kind of rates it holds."],
  ["1Y,0.4\n5Y,0.5", { Curve: "Zero rate" }, "Pasted priceCurve: rates as large as 0.5 do not show their unit."],
  ["Tenor,Zero A,Zero B\n1Y,3,4\n5Y,3,4", {}, "Pasted priceCurve: several columns could hold the values."],
])("asks about the curve %j with buttons, and without advice to type a key", async (text, keys, question) => {
  const fault = await faultOf(
    pricing().type("priceParams", DATE).paste("priceCurve", text).type("priceCurve", keys).price,
  );
  expect([fault?.text, fault!.fixes!.length > 1]).toEqual([question, true]);
});

describe("a curve's table", () => {
  const curveOf = (text: string, keys = {}, date = DATE) =>
    new PaneState()
      .type("priceParams", date)
      .paste("priceCurve", text)
      .type("priceCurve", keys)
      .price.market.current()
      .curve(FOR_ALL, "Curve")!.curve!;
  const [one, two] = [Math.exp(-0.03), Math.exp(-0.06)];
  const zero = { Curve: "Zero rate" };
  it.each([
    ["1Y,3\n2Y,3", zero],
    ["1,0.03\n2,0.03", zero],
    [`ECB curve\nYears,DF\n1,${one}\n2,${two}`, {}],
    [`2026-01-06,${one}\n2027-01-06,${two}`, { Curve: "Discount factor" }],
    ["Date;Zero (bp)\n15/01/2026;300\n01/02/2027;300", {}],
    ["Tenor (months),Spot\n12,3\n24,3", {}],
    ["Days,Rate\n365,3%\n10950,3%", zero],
    ["Tenor,1Y,2Y,5Y\nRate,3,3,3", zero],
    ["Term,Par yield,Zero rate\n1,4,3\n2,5,3", zero],
    ["#,Years,Zero rate\n7,1,3\n8,2,3", {}],
    ["Currency,Date,Tenor,Rate\nEUR,2025-01-06,1Y,3\nEUR,2025-01-06,2Y,3", zero],
    ["A title\nDate,BETA0,BETA1,BETA2,BETA3,SR_1Y,TAU1,TAU2\n2024-12-31,5,0,0,0,5,1,9\n2025-01-06,3,0,0,0,3,1,9", {}],
  ])("%j is 3 %% flat, pasted and as a formula reads it", async (text, keys) => {
    for (const isLive of [false, true]) {
      const pane = pricing().type("priceParams", { ...DATE, "Credit spread": "0" });
      (isLive ? pane.select("priceCurve", "Rates", text) : pane.paste("priceCurve", text)).type("priceCurve", keys);
      const { grid, parts } = await pane.sources.required("priceParams");
      expect(parts?.at(-1)?.reference).toBe(isLive ? "Rates" : undefined);
      const block = parts ? mergeParams(parts.map((part) => part.grid)) : grid;
      expect(zeroRate(readParams(block).curve(), 1.5)).toBeCloseTo(0.03, 12);
    }
  });

  it("marks a slip, and not the hump that Treasury yields have at 20 years", () => {
    // Invented, with the shape of October 2022: 20 years stands 0.35 points above 10 years, and 0.25 above 30.
    const treasury = "1Y,4.5\n2Y,4.45\n3Y,4.45\n5Y,4.2\n7Y,4.1\n10Y,4.0\n20Y,4.35\n30Y,4.1";
    const warnings = (text: string) =>
      curveWarnings(curveOf(text, { Curve: "Par rate semiannual" })).map(({ text }) => text);
    expect(warnings(treasury)).toEqual([]);
    expect(warnings(treasury.replace("3Y,4.45", "3Y,5.45"))).toEqual([
      expect.stringContaining("at 3 years may be a slip"),
    ]);
    expect(warnings(treasury.replace("20Y,4.35", "20Y,3.35"))).toEqual([
      expect.stringContaining("at 20 years may be a slip"),
    ]);
  });
});
