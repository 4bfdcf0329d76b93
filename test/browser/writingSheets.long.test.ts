// Rarer kinds of range, and an Excel that is in another language, is busy, or refuses something.
import { ADDED, addIn, BONDS, bookWith, has, openList, OUTDATED, reported, select, write } from "./listInExcel";
import { recalculate, StrictWorkbook, type WorkbookRequest } from "./support";
import { closePane } from "./support/pane";

it("follows a name that holds a formula, and a spill where Excel can tell of one", async () => {
  const book = bookWith();
  let rows = 2;
  const cells = () => book.range(`Sheet1!A1:C${rows}`);
  book.addName("Growing", { formula: "=OFFSET(Sheet1!$A$1,0,0,COUNTA(Sheet1!$A:$A),3)", cells });
  book.sheets[0].cell(0, 5).formula = "=Growing";
  const pane = await openList(book, { bonds: "Growing" });
  await recalculate(book, addIn);
  await write();
  await select("Sheet1!G2", "Sheet1!F1#");
  await write("Valuation (2)");

  rows++;
  book.put("Sheet1!A3", [ADDED]);
  for (const sheet of ["Valuation", "Valuation (2)"]) expect(await reported(sheet)).toHaveLength(2);
  await pane.see(OUTDATED);

  await closePane(addIn);
  await openList(book, {}, { excelApi: "1.9" });
  await select("Sheet1!G2", "Sheet1!F1:H1000");
});

it("says on the sheet and in the pane that a row under a fixed range is not used", async () => {
  const book = bookWith();
  book.addName("Holdings", "=Sheet1!$A$1:$C$2", book.sheets[0]);
  const pane = await openList(book, {});
  await select("Sheet1!A2", "'Sheet1'!Holdings");
  await write();
  await reported();
  expect(book.notesOn("Valuation")).not.toContain("not used");

  book.put("Sheet1!A3", [ADDED]);
  expect(await reported()).toHaveLength(1);
  expect(book.notesOn("Valuation")).toContain("The row under 'Sheet1'!Holdings is filled, and is not used.");
  await pane.type("Bonds", "holdings");
  await pane.see("Row 3, just under this range, is filled and is not used.");
});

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

it("writes and reads a list of 6 MB in slices, and reads it again only after its sheet has changed", async () => {
  const list = [
    [...BONDS[0], "Remark"],
    ...Array.from({ length: 200 }, (_, i) => [`B${i}`, "2Y", "4%", "x".repeat(30_000)]),
  ];
  const book = new StrictWorkbook();
  const pane = await openList(book, {});
  await pane.openFile("Bonds", { name: "long.csv", bytes: list.join("\n") });
  await write();
  expect(JSON.stringify(book.values("Bonds")) === JSON.stringify(list)).toBe(true);
  expect(book.notesOn("Valuation")).toMatch(/Copied to this sheet, .*: Bonds at [A-Z]+\d+ \(long.csv\)/);
  expect(book.refusals).toEqual([]);

  await pane.type("Bonds", "Bonds");
  await pane.seeSource("Bonds", "Bonds");
  await write("Valuation (2)");
  // Only Excel's refusal can tell the pane how long the texts are.
  expect(new Set(book.refusals.splice(0))).toEqual(
    new Set(["ResponsePayloadSizeLimitExceeded: The payload is too large."]),
  );
  const requests: WorkbookRequest[] = [];
  book.isEditing = (request) => requests.push(request) < 0;
  await addIn.page.evaluate(() => dispatchEvent(new Event("focus")));
  while (!requests.some((request) => has(request, "Date"))) await addIn.page.waitForTimeout(20);
  expect(requests.filter((request) => has(request, "valueTypes"))).toEqual([]);
});
