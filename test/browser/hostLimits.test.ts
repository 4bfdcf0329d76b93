// Writing where Excel is in another language, is busy, refuses something, or is on a Mac.
import { openReport } from "../../src/tables/report";
import { addIn, BONDS, bookWith, has, openList, reported, write } from "./listInExcel";
import { recalculate } from "./support";

it("reads errors in any language, and writes no format that this Excel would misread", async () => {
  const book = bookWith([...BONDS, ["C", 5, { error: "#N/A" }]]);
  book.readsFormatsLocally = true;
  const pane = await openList(book, { bonds: "Sheet1!A1:C3" }, { locale: "de-DE" });
  await write();
  await pane.see("the cell holds the error #N/A");
  await pane.see("This Excel misreads the add-in's number formats");
  expect(new Set([...book.sheets[1].cells.values()].map(({ format = "General" }) => format))).toEqual(
    new Set(["General"]),
  );
  book.sheets[0].cell(0, 5).formula = "=LIQRANGE(J1:J4)";
  book.put("Sheet1!J1", [[10], [{ error: "#N/A" }], [20], [30]]);
  await recalculate(book, addIn);
  expect(book.values("Sheet1!F1:G7")).toContainEqual(["Mean", 20]);
});

it("refuses to start while a cell is being edited, waits for one half way, and removes a sheet that fails", async () => {
  const book = bookWith();
  const pane = await openList(book, { bonds: "Sheet1!A1:C2" });
  await pane.click("Value");
  await pane.grid();
  book.isEditing = (request) => has(request, "Tables");
  await pane.click("Write formulas");
  await pane.see("Excel is editing a cell");
  expect(book.sheets).toHaveLength(1);

  let waits = 0;
  book.isEditing = (request) => has(request, "Formulas") && ++waits > 0;
  await pane.click("Retry");
  while (waits < 2) await addIn.page.waitForTimeout(20);
  expect([book.selection.sheet.name, book.notesOn("Valuation")]).toEqual([
    "Sheet1",
    expect.stringContaining("not finished"),
  ]);
  const taken = book.addName("Days_between_sales", "=Sheet1!$A$1");
  book.isEditing = () => false;
  await pane.see("ItemAlreadyExists");
  expect([book.sheets.length, book.names, book.refusals.splice(0).length]).toEqual([1, [taken], 1]);
});

it("keeps the sheet, with a warning, when its chart fails or the manifest is missing", async () => {
  const book = bookWith();
  const answer = book.answer;
  const Error = { Code: "GeneralException", Message: "No charts.", ActionIndex: 0 };
  Object.assign(book, { answer: (request, waits) => (has(request, "Charts") ? { Error } : answer(request, waits)) });
  const pane = await openList(book, { bonds: "Sheet1!A1:C2" });
  await addIn.page.route("**/manifest.xml", (route) => route.fulfill({ status: 404, body: "Not found" }));
  await write();
  await pane.see("The figures are complete, but the chart is not.");
  await pane.see("the formulas were written without a namespace");
  await pane.audit("list-warnings");
  expect(await reported()).toHaveLength(1);

  // A formula inside its own input would be circular.
  book.select("Sheet1!B2");
  await pane.open("Start");
  await pane.click("Worksheet functions");
  await pane.click("Insert LIQSPREAD");
  await pane.see("Wrote the sheet LIQSPREAD.");
});

it("opens the report as a new workbook on a Mac, which lets no add-in download a file", async () => {
  const book = bookWith();
  const pane = await openList(book, { monthBonds: "Sheet1!A1:C2", monthParams: "BB 2023" }, { edition: "mac" });
  await pane.open("Month end");
  await pane.click("Value");
  await addIn.page.getByRole("button", { name: /^(Save|Download|Write) (the )?report/ }).click();
  await pane.see("It is not saved yet. Save it there as liquidity-report-");
  await expect(openReport(book.opened[0], "The new workbook")).resolves.toBeDefined();
});
