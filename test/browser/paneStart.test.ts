import { readFileSync } from "node:fs";
import { manifestFor } from "../../src/site/manifest";
import { recalculate, StrictWorkbook } from "./support";
import { holdWorkers, openPane, type PaneInExcel } from "./support/pane";

let addIn: PaneInExcel;
let workers: Awaited<ReturnType<typeof holdWorkers>>;

const open = async (options: Parameters<typeof openPane>[0] = {}) =>
  (addIn = await openPane({ ...options, beforeLoad: async (page) => (workers = await holdWorkers(page)) }));

afterEach(async () => {
  await addIn.close();
  expect([...addIn.pageErrors, ...addIn.foreignRequests, ...addIn.book.refusals]).toEqual([]);
});

it("writes the paper's case at one click, beside the user's own sheet and name [long]", async () => {
  const book = new StrictWorkbook();
  book.addSheet("italy 2024");
  book.put("'italy 2024'!A1", [["mine"]]);
  book.addName("ITALY_BONDS", "='italy 2024'!$A$1");
  const { pane } = await open({ book });
  await pane.see("Ready");
  await pane.audit("start-empty");

  await workers.hold();
  await pane.click("Insert the paper's Italian bond");
  await pane.button("Cancel").waitFor();
  await pane.audit("start-working");
  await workers.release();
  const [shown] = await pane.grid();

  expect(book.values("ITALY_BONDS")).toEqual([["mine"]]);
  expect(book.values("Italy_bonds_2")[1]).toEqual([
    "Italy 4.5% 2027",
    46706,
    0.045,
    2,
    "30/360",
    45245,
    "Modified following",
  ]);
  const { sheet, row, column } = book.range("Italy_bonds_2");
  expect([1, 2].map((at) => sheet.peek(row + 1, column + at)?.format)).toEqual(["yyyy-mm-dd", "0.000%"]);
  expect(book.values("Italy_params")).toContainEqual(["Curve", "Discount factor"]);

  const { formulas, faults } = await recalculate(book, addIn);
  expect(faults).toEqual([]);
  expect(formulas).toContainEqual(expect.stringMatching(/^=LIQSPREAD\(Italy_bonds_2, Italy_params, /));
  const [headings, [id, , ...spreads]] = book.tableUnder(sheet.name, "Liquidity spread, bp");
  expect([id, ...headings.slice(2, 5)]).toEqual(["Italy 4.5% 2027", 14, 17, 19]);
  // The brute-force references for this bond.
  [21.3, 23.4, 24.6].forEach((expected, i) => expect(Math.abs(Number(spreads[i]) - expected)).toBeLessThan(0.3));
  expect(shown.slice(1, 4)).toEqual(spreads.slice(0, 3).map((spread) => Number(spread).toFixed(1)));
});

it("inserts a function at the active cell, and asks before it replaces anything [long]", async () => {
  const { pane, book, page } = await open();
  await pane.click("Insert the paper's Italian bond");
  await pane.grid();
  await pane.open("Start");
  await pane.click("Worksheet functions");
  await pane.button("Insert LIQSPREAD").waitFor();
  await pane.audit("functions");
  book.put("Sheet1!B4", [["mine"]]);
  book.select("Sheet1!B2");

  await pane.click("Insert LIQSPREAD");
  await pane.see("LIQSPREAD would fill Sheet1!B2:B5, which is not empty.");
  await pane.audit("start-question");
  await page.keyboard.press("Escape");
  await pane.see("Cancelled.");
  await pane.click("Insert LIQSPREAD");
  await pane.click("Use a new sheet");
  await pane.see("Wrote the sheet LIQSPREAD.");
  expect(
    book
      .findSheet("Sheet1")
      ?.filled()
      .map(({ cell }) => cell.value),
  ).toEqual(["mine"]);

  book.select("Sheet1!B2");
  await pane.click("Insert LIQSPREAD");
  await pane.click("Replace");
  await pane.see("Inserted LIQSPREAD at Sheet1!B2:B5.");
  expect(book.findSheet("Sheet1")?.peek(1, 1)?.formula).toMatch(/^=LIQSPREAD\(.*Italy_bonds.*Italy_params.*, 14\)$/);
  expect((await recalculate(book, addIn)).faults).toEqual([]);
});

it("writes dates in the workbook's own system, and functions under the manifest's namespace [long]", async () => {
  const book = new StrictWorkbook();
  book.dateSystem = 1904;
  const { pane, page } = await open({ book });
  await page.route("**/manifest.xml", (route) =>
    route.fulfill({
      body: manifestFor(readFileSync("manifest.xml", "utf8"), { url: "https://bank.example/", namespace: "BANK" }),
    }),
  );
  await pane.click("Insert the paper's Italian bond");
  await pane.grid();
  expect(book.values("Italy_bonds")[1][1]).toBe(46706 - 1462);
  expect((await recalculate(book, addIn, "BANK.")).faults).toEqual([]);
  expect(book.tableUnder("Italy 2024", "Liquidity spread, bp")[1][2]).toBeCloseTo(21.3, 0);

  book.put("Sheet1!A1", book.values("Italy_params").slice(1));
  await pane.type("Params", "Sheet1!A:B");
  await pane.see("this workbook counts dates from 1904");
});

it("shows how many formulas of a recalculation are done and left [long]", async () => {
  const { pane } = await open();
  const call = (years: number) => ["LIQSPREAD", [[[years, 0.04]], "Italy 2024", 14]] as const;
  await addIn.call(...call(1));
  await workers.hold();
  // The first is answered from the cache, and the other two wait for the workers.
  const results = addIn.callAll([call(1), call(2), call(3)]);
  await pane.see("Formulas: 1 done, 2 left");
  await pane.see("Valuations: 0 done, 2 left");
  await pane.audit("recalculation-working");
  await workers.release();
  await results;
  await pane.see("3 formulas recalculated");
  await pane.audit("recalculation-finished");
});
