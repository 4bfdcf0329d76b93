// Release 1.1's own pane saved paneSettings.v1.1.json, under the test host, after a run of each job on this workbook.
// The expected figures are those that it showed then.
import { readFileSync } from "node:fs";
import { widthOf } from "../../src/tables/cells";
import { addressOf, onSheet } from "../../src/taskpane/workbook/addresses";
import { gridFromText } from "../../src/tables/files";
import { StrictWorkbook } from "./support";
import { closePane, numberIn, openPane, type OpenPane } from "./support/pane";

/** The generated examples that have changed since, with the first four bonds of the book. */
const OF_RELEASE = "test/fixtures/examples-1.1";
const FILES = {
  Holdings: `${OF_RELEASE}/holdings`,
  Yields: `${OF_RELEASE}/par-yields`,
  Quotes: "examples/generated/quotes",
  Unquoted: "examples/generated/unquoted",
  History: "examples/generated/history",
  Market: "examples/generated/params",
  October_bonds: `${OF_RELEASE}/october-bonds`,
  October_params: `${OF_RELEASE}/october-params`,
  November_bonds: `${OF_RELEASE}/november-bonds`,
  November_params: `${OF_RELEASE}/november-params`,
};

/** Each table has a sheet and a name. */
function workbook(): StrictWorkbook {
  const book = new StrictWorkbook();
  for (const [name, file] of Object.entries(FILES)) {
    const rows = gridFromText(readFileSync(`${file}.csv`, "utf8"));
    book.addSheet(`${name}_cells`);
    book.put(`${name}_cells!A1`, rows as never);
    book.addName(
      name,
      `=${onSheet(`${name}_cells`, addressOf({ row: 0, column: 0, rows: rows.length, columns: widthOf(rows) }))}`,
    );
  }
  return book;
}

let site: OpenPane;
afterEach(() => closePane(site));

it("runs each job on the settings that release 1.1 saved, to the liquid figures that it gave", async () => {
  const liqspread = readFileSync("test/browser/paneSettings.v1.1.json", "utf8");
  const { pane, page } = (site = await openPane({ book: workbook(), settings: { liqspread } }));
  const liquidValue = async (currency: string) =>
    numberIn(await page.locator(`:text("Liquid value, ${currency}") + *`).innerText());
  const daysOf = async (table: string) => (await pane.table(table)).map(([days]) => days);

  await pane.open("Price");
  await pane.type("Maturity", "2031-06-15");
  await pane.type("Coupon", "5.25");
  await pane.click("Price");
  expect([await pane.fact("Liquid price"), await pane.fact("Liquid yield")]).toEqual(["100.267", "5.183\u00a0%"]);

  await pane.open("List");
  await pane.click("Value");
  await pane.see("4 bonds · 1 failed and left out");
  expect([await liquidValue("USD"), await daysOf("Totals USD")]).toEqual([12_127_237, ["7.5 days", "14 days"]]);

  await pane.open("Calibrate");
  await pane.see("1 quote excluded");
  await pane.click("Calibrate");
  expect(await pane.fact("Liquid price")).toBe("99.875");
  expect((await pane.table("Implied days")).map(([id]) => id)).not.toContain("GEN 056");
  expect(await pane.field("History column").inputValue()).toBe("Spread bp");

  await pane.open("Month end");
  await pane.click("Value");
  expect([await liquidValue("EUR"), await liquidValue("USD")]).toEqual([1_521_588, 9_736_882]);
  // Last month was valued at the same days.
  expect((await daysOf("Change EUR"))[0]).toBe("2026-10-30");
  await pane.audit("month-from-ranges");
});
