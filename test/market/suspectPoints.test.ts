import { suspectPoints } from "../../src/taskpane/charts/curveChart";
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

test("a second curve under the first is in doubt, and a break between rising tenors is not", () => {
  const doubtsOn = (below: string) =>
    readParams(withCurve(`Tenor,Zero rate\n1Y,3%\n5Y,3.2%\n,\n${below}`, "Valuation date=2026-05-05").grid).marketOf()
      .doubts;
  expect(doubtsOn("Tenor,Zero rate\n2Y,2.6%\n10Y,2.9%")).toEqual([
    { cause: expect.stringContaining("start again in row 6") },
  ]);
  expect(doubtsOn("7Y,3.3%\n10Y,3.4%")).toEqual([]);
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
