// What a curve table's words say of its values. The tables are invented, and the zero rates follow from compounding.
import { readParams } from "../../src/tables";
import { fixesFor, withCurve, zeroPercent } from "./support";

const DAY = "Valuation date=2025-01-15";
const doubtsOf = (table: string, ...settings: string[]) =>
  readParams(withCurve(table, DAY, ...settings).grid)
    .marketOf()
    .doubts.map(({ cause }) => cause);

test.each([
  ["Zero rate (APY)", 100 * Math.log(1.04)],
  ["Zero rate (p.a. effective)", 100 * Math.log(1.04)],
  ["Zero rate (BEY)", 200 * Math.log(1.02)],
  ["Zero rate (s.a.)", 200 * Math.log(1.02)],
])("%s says how it compounds", (heading, percent) =>
  expect(zeroPercent(withCurve(`Tenor,${heading}\n1Y,4%\n10Y,4%`, DAY).grid, 10)).toBeCloseTo(percent, 9),
);

test.each([
  ["UK implied real spot curve\nTenor,Rate", 1],
  ["Tenor,Zero-coupon inflation swap", 1],
  ["Real-time spot curve\nTenor,Rate", 0],
])("%j has %d doubts as the risk-free curve", (top, count) =>
  expect(doubtsOf(`${top}\n1Y,1.1\n10Y,1.5`, "Curve=Zero rate")).toHaveLength(count),
);

test("a tenor that is given twice is a fault, and the points' names are not offered as curves", () => {
  const read = () => withCurve("key,rate,maturity\nA,3,1\nB,3.5,2\nC,4,1", DAY, "Curve=Zero rate");
  expect(read).toThrow(/for the same day and tenor/);
  expect(fixesFor(read)).toEqual([]);
});
