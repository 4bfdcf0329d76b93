// What the pane reads from a workbook and writes to it: the sheet follows the user's cells, or says that it does not.
import { PRESETS } from "../../src/tables";
import { openReport } from "../../src/tables/report";
import { ADDED, addIn, BONDS, bookWith, openList, OUTDATED, reported, select, spreadOf, write } from "./listInExcel";
import { recalculate, valueOf } from "./support";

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
  expect(new Set(added.map(({ cell }) => cell.format))).toEqual(new Set(["0.0"]));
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

  await select("Sheet1!A1", "Sheet1!A1:C1000");
  book.put("Sheet1!A9", [["Another table"]]);
  await addIn.pane.see("The cells from row 9 on are part of this range too.");
  await select("Sheet1!A1", "Sheet1!A1:C7");
});

it("marks figures as out of date when a value becomes tbc, or the list's sheet is renamed", async () => {
  const book = bookWith();
  const scenarioParams = book.put("Sheet1!F1", PRESETS["BB 2023"] as never);
  const pane = await openList(book, { bonds: "Sheet1!A1:C2", scenarioParams });
  await pane.click("Value");
  await pane.grid();
  const before = book.values("Sheet1!G12");
  book.put("Sheet1!G12", [["tbc"]]);
  await pane.see(OUTDATED);
  book.put("Sheet1!G12", before);
  await addIn.page.getByText(OUTDATED).waitFor({ state: "detached" });
  book.sheets[0].name = "Other";
  await addIn.page.evaluate(() => dispatchEvent(new Event("focus")));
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

it("follows the user's own date and curve of many days, in the valuation and in its purchases", async () => {
  const book = bookWith([
    [...BONDS[0], "Purchase date", "Purchase price"],
    ["A", "2028-06-30", 0.04, "2025-05-30", 97],
  ]);
  const days = { "2025-05-30": 2, "2025-06-30": 3, "2025-07-31": 4 };
  book.addSheet("Market");
  book.put("Market!A1", [["Date", "1Y", "10Y"], ...Object.entries(days).map(([day, rate]) => [day, rate, rate])]);
  book.put("Market!F1", [[book.serial(2025, 6, 30)]]);
  const pane = await openList(book, { bonds: "Sheet1!A1:E2", scenarioParams: undefined }, {}, "14, 30, 90");
  book.select("Market!F1");
  await pane.click("Active cell as valuation date");
  book.select("Market!B2");
  await pane.click("Selection as risk-free curve");
  await pane.mend("Curve", "Zero rate");
  await pane.type("Credit spread", "150");
  await write();
  expect(book.notesOn("Valuation")).toMatch(/follow your cells: .*Market!\$F\$1; Market!A1:C1000\./);

  /** LIQREPORT on a block for one day, written without the pane. */
  const onBlock = async (day: string, rate: number, bonds: unknown[][] = book.values("Sheet1!A1:C2")) => {
    const keys = {
      "Valuation date": day,
      "Credit spread": "150 bp",
      "Rate volatility": "90 bp",
      "Spread volatility": "35%",
    };
    const block = Object.entries({ ...keys, Curve: "Zero rate", "1Y": `${rate}%`, "10Y": `${rate}%` });
    return valueOf<number[][]>(await addIn.call("LIQPRICE", [bonds, block, 30]))[0][0];
  };
  const price = async () => (await reported())[1]["Illiquid price"];
  expect(await price()).toBeCloseTo(await onBlock("2025-06-30", 3), 9);
  book.put("Market!F1", [[book.serial(2025, 7, 31)]]);
  await pane.see(OUTDATED);
  expect(await price()).toBeCloseTo(await onBlock("2025-07-31", 4), 9);
  book.put("Market!A5", [["2025-08-29", 5, 5]]);
  book.put("Market!F1", [[book.serial(2025, 8, 29)]]);
  expect(await price()).toBeCloseTo(await onBlock("2025-08-29", 5), 9);

  const [{ "Calibration spread bp": spread }] = await reported("Valuation", "Purchases");
  const bought = [
    [...BONDS[0], "Calibration spread bp"],
    ["A", "2028-06-30", 0.04, spread],
  ];
  expect(await onBlock("2025-05-30", 2, bought)).toBeCloseTo(97, 5);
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
