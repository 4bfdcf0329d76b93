// What the pane reads from a workbook and writes to it: the sheet follows the user's cells, or says that it does not.
import { PRESETS } from "../../src/tables";
import { openReport } from "../../src/tables/report";
import { recalculate, StrictWorkbook, valueOf, type WorkbookRequest } from "./support";
import { closePane, openPane, type PaneInExcel } from "./support/pane";

let addIn: PaneInExcel;
afterEach(() => closePane(addIn));

const BONDS = [
  ["ID", "Maturity", "Coupon"],
  ["A", 2, 0.04],
];
const ADDED = ["B", 3, 0.05];
const OUTDATED = /inputs have changed|out of date/i;
const has = (request: WorkbookRequest, name: string) => JSON.stringify(request).includes(`"${name}"`);

function bookWith(bonds: readonly unknown[][] = BONDS): StrictWorkbook {
  const book = new StrictWorkbook();
  book.put("Sheet1!A1", bonds as never);
  return book;
}

/** Opens List on ranges that the document's settings name. */
async function openList(
  book: StrictWorkbook,
  ranges: object,
  options: Parameters<typeof openPane>[0] = {},
  days = "14",
) {
  const stored = { version: 1, ranges: { scenarioParams: "BB 2023", ...ranges }, excluded: [], frequencies: days };
  addIn = await openPane({ book, settings: { liqspread: JSON.stringify(stored) }, ...options });
  await addIn.pane.open("List");
  return addIn.pane;
}

async function select(cell: string, source: string): Promise<void> {
  addIn.book.select(cell);
  await addIn.pane.click("Selection as bonds");
  await addIn.pane.seeSource("Bonds", source);
}

async function write(sheet = "Valuation"): Promise<void> {
  await addIn.pane.click("Value");
  await addIn.pane.click("Write formulas");
  await addIn.pane.see(`Wrote the sheet ${sheet}.`);
}

/** The written report after a recalculation, a record for each row. */
async function reported(sheet = "Valuation", caption = "Report"): Promise<Record<string, unknown>[]> {
  expect((await recalculate(addIn.book, addIn)).faults).toEqual([]);
  const [headings, ...rows] = addIn.book.tableUnder(sheet, caption);
  return rows.map((cells) => Object.fromEntries(headings.map((heading, i) => [heading, cells[i]])));
}

const spreadOf = async (bond: unknown[], params: unknown = "BB 2023", days = 14) =>
  valueOf<number[][]>(await addIn.call("LIQSPREAD", [[BONDS[0], bond], params, days]))[0][0];

it("follows a row that is added to a list picked by one cell, and an edit of its params, and keeps Undo", async () => {
  const book = bookWith();
  const pane = await openList(book, { scenarioParams: book.put("Sheet1!F1", PRESETS["BB 2023"] as never) });
  await select("Sheet1!B2", "Sheet1!A1:C1000");
  await write();
  expect(book.canUndo).toBe(true);
  expect(book.notesOn("Valuation")).toContain("The formulas follow your cells: Sheet1!A1:C1000; Sheet1!F1:");

  book.put("Sheet1!A3", [ADDED]);
  await pane.see(OUTDATED);
  const at = PRESETS["BB 2023"].findIndex(([key]) => key === "CIR sigma");
  book.put(`Sheet1!G${at + 1}`, [[0.05]]);
  const params = PRESETS["BB 2023"].map((cells, i) => (i === at ? [cells[0], 0.05] : cells));
  const expected = [await spreadOf(BONDS[1], params), await spreadOf(ADDED, params)];
  expect(expected[1]).not.toBe(await spreadOf(ADDED));
  expect((await reported()).map((row) => row["Spread bp"])).toEqual(expected);
  expect((await reported("Valuation", "Liquidity spread, bp")).map((row) => [row.ID, row[14]])).toEqual([
    ["A", expected[0]],
    ["B", expected[1]],
  ]);
  const added = book
    .findSheet("Valuation")!
    .filled()
    .filter(({ cell }) => cell.value === expected[1]);
  expect(added.map(({ cell }) => cell.format)).toEqual(["0.0", "0.0"]);
});

it("follows whole columns, stops short of another table, and gives an empty coupon the pane's doubt", async () => {
  const book = bookWith([...BONDS, ["C", 5, null]]);
  await openList(book, { bonds: "Sheet1!A:C" });
  await write();
  book.put("Sheet1!A4", [ADDED]);
  expect((await reported()).map(({ ID, Status }) => [ID, Status])).toEqual([
    ["A", "OK"],
    ["C", expect.stringMatching(/^Check: .*coupon/i)],
    ["B", "OK"],
  ]);
  expect((await recalculate(book, addIn)).formulas.join()).not.toMatch(/\$A:\$C|1048576/);

  book.put("Sheet1!A9", [["Another table"]]);
  await select("Sheet1!A1", "Sheet1!A1:C7");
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
  await openList(book, {}, { excelApi: "1.11" });
  await select("Sheet1!G2", "Sheet1!F1:H1000");
});

it.each<[string, (book: StrictWorkbook) => unknown]>([
  ["a value becomes tbc", (book) => book.put("Sheet1!G12", [["tbc"]])],
  [
    "the list's sheet is renamed",
    (book) => ((book.sheets[0].name = "Other"), addIn.page.evaluate(() => dispatchEvent(new Event("focus")))),
  ],
])("marks figures as out of date when %s", async (_, change) => {
  const book = bookWith();
  const scenarioParams = book.put("Sheet1!F1", PRESETS["BB 2023"] as never);
  const pane = await openList(book, { bonds: "Sheet1!A1:C2", scenarioParams });
  await pane.click("Value");
  await pane.grid();
  await change(book);
  await pane.see(OUTDATED);
});

it("writes own days and their multiples, with what each bond is, and the reason where one fails", async () => {
  const book = bookWith([
    [...BONDS[0], "Name", "Currency", "Nominal", "Days between sales"],
    [...BONDS[1], "Alpha loan", "EUR", 1e6, 60],
    [...ADDED, "Beta loan", "EUR", 2e6, null],
  ]);
  const pane = await openList(book, { bonds: "Sheet1!A1:G3" }, {}, "own, 0.5x");
  await write();
  await recalculate(book, addIn);
  const [headings, first] = book.tableUnder("Valuation", "Liquidity spread, bp");
  expect(headings.slice(-2)).toEqual(["own", "0.5x"]);
  expect(first.slice(-2)).toEqual([await spreadOf(BONDS[1], "BB 2023", 60), await spreadOf(BONDS[1], "BB 2023", 30)]);
  expect(book.tableUnder("Valuation", "Report")[1].slice(0, 5)).toEqual(["A", "Alpha loan", "EUR", 1e6, 60]);

  await pane.click("Write values");
  await pane.see("Wrote the sheet Valuation (2)");
  expect(book.tableUnder("Valuation (2)", "Liquidity spread, bp")[2].at(-1)).toMatch(/^Row 3.*days/i);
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
  expect(book.notesOn("Valuation")).toContain("Copied to this sheet, where you can edit them: Bonds (long.csv).");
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
