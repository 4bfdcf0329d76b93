import { suspectPoints } from "../../src/taskpane/charts/suspects";
import { readParams } from "../../src/tables";
import { describeWithMarket, marketFile } from "../calibration/markets";
import references from "../fixtures/curves.json";
import { withCurve } from "./support";

const TREASURY = references[1];
const suspectsWith = (changes: object) => {
  const points = Object.entries({ ...TREASURY.percent, ...changes });
  return [
    ...suspectPoints(
      readParams([["Valuation date", "2022-10-21"], ["Curve", TREASURY.kind], ...points]).curve(),
    ).keys(),
  ];
};

test("the Treasury's high 20-year yield is no slip, but a wrong digit in it is", () => {
  expect(suspectsWith({})).toEqual([]);
  expect(suspectsWith({ "20Y": 5.54 }).map(Math.round)).toEqual([20]);
  expect(suspectsWith({ "20Y": 3.54 }).map(Math.round)).toEqual([20]);
});

describeWithMarket("the Treasury's file", () => {
  test("has no slip on any day", async () => {
    const table = await marketFile("ust-par-yields-2022-10.csv");
    const suspects = table.slice(1).flatMap(([day]) => {
      const { grid } = withCurve(table, `Valuation date=${day}`, "Date order=MDY", "Curve=Par rate semiannual");
      return [...suspectPoints(readParams(grid).curve())];
    });
    expect([table.length, suspects]).toEqual([15, []]);
  });
});
