import { CalibrationWork } from "../../src/taskpane/calibration/calibrationWork";
import { KEYS } from "../../src/tables";
import { csvFromGrid } from "../../src/tables/files";
import { scenariosOf } from "../../src/tables/output/impliedTables";
import { ISSUER_PARAMS, issuerQuotes } from "../support/generatedIssuer";
import { PaneState, resultOf } from "./support";

it("opens three bonds as a list, each at its own days under the scenarios' names [long]", async () => {
  const shape = { largeYears: [2, 3, 5, 7, 10], spreadBp: () => 100, noiseBp: 1, notes: 20, noteSpreadBp: 30 };
  const pane = new PaneState()
    .paste("quotes", csvFromGrid(issuerQuotes(shape, 1)))
    .paste("params", csvFromGrid(ISSUER_PARAMS))
    .paste("unquoted", "ID,Maturity,Coupon\nA,2028-01-15,5%\nB,2031-01-15,5%\nC,2034-06-15,5%");
  const work = pane.session.work(CalibrationWork);
  const { values } = (await resultOf(work)).calibration!;
  expect(new Set(values.map(({ atMedian }) => atMedian.days)).size).toBe(3);

  expect(await work.openAsList()).toBe(true);
  const names = ["median", "mean + 1 sd", "mean + 2 sd", "maximum"];
  expect((await resultOf(pane.list)).book.rows).toMatchObject(
    values.flatMap((row) =>
      scenariosOf(row).map(({ days, valuation }, i) => ({
        subject: { id: row.id, scenario: names[i], probingDays: days },
        value: valuation,
      })),
    ),
  );
});

it("shows the typed bond the conventions that it takes from the quotes", () => {
  const { market } = new PaneState().type("quotes", { "Coupons per year": "4" }).session.work(CalibrationWork);
  expect(market.current().termFallback(KEYS.couponsPerYear)).toEqual({ text: "4", from: "as the quotes" });
});
