import { FUNCTIONS } from "../../src/taskpane/functions/functionList";
import { recalculate } from "./support";
import { closePane, openPane, type PaneInExcel } from "./support/pane";

let addIn: PaneInExcel;
afterEach(() => closePane(addIn));

it("inserts every function into an empty workbook, with example data that it runs on", async () => {
  const { pane, book } = (addIn = await openPane());
  await pane.click("Worksheet functions");
  for (const { name } of FUNCTIONS) {
    book.select("Sheet1!A1");
    await pane.click(`Insert ${name}`);
    await pane.see(
      name === "LIQRANGE" ? "Inserted LIQRANGE at Sheet1!A1:B7." : `Wrote the sheet ${name}. It uses example data.`,
    );
  }
  const { formulas, faults } = await recalculate(book, addIn);
  expect([formulas.length, ...faults]).toEqual([FUNCTIONS.length]);
});
