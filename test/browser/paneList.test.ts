import { walk } from "./listToTotals";
import { recalculate, StrictWorkbook } from "./support";
import { closePane, holdWorkers, HOSTS, openPane, type OpenPane, type Pane } from "./support/pane";
import { addressOf } from "./support/workbook/model";

let site: OpenPane;
afterEach(() => closePane(site));

const LIST = [["ID", "Maturity", "Coupon"], ...[1, 3, 7].map((years) => [`Bond ${years}Y`, years, 0.04])];

async function usePreset(pane: Pane, preset: string): Promise<void> {
  await pane.click("Use a params block");
  await pane.type("Params", preset);
}

it.each(HOSTS)("takes a generated list to its totals in at most eight clicks, %s", async (_, open) => {
  const { pane } = (site = await open());
  const rows = Array.from({ length: 10 }, (_, i) => [
    `GEN ${i}`,
    `${2026 + (i % 6)}-09-15`,
    "4.5%",
    95 + (i % 5),
    1e6,
    "USD",
  ]);
  const bytes = [["ID", "Maturity", "Coupon", "Price", "Nominal", "Currency"], ...rows].join("\n");
  // The mean price is 97, on a nominal of 10 million.
  expect(await walk(pane, { name: "generated.csv", bytes })).toBe(9_700_000);
});

it("values an Excel table, can be cancelled, writes live formulas with a chart, and remembers its choices [long]", async () => {
  const book = new StrictWorkbook();
  book.put("Sheet1!B2", [...LIST, ["Sum", null, 0.12]]);
  book.tables.push({ name: "Holdings", range: book.range("Sheet1!B2:D6"), hasTotals: true });
  book.select("Sheet1!C4");
  let workers!: Awaited<ReturnType<typeof holdWorkers>>;
  const addIn = (site = await openPane({ book, beforeLoad: async (page) => (workers = await holdWorkers(page)) }));
  const { pane } = addIn;
  await pane.open("List");
  await pane.audit("list-empty");
  await pane.click("Selection as bonds");
  await pane.seeSource("Bonds", "Holdings");
  await usePreset(pane, "bb 2023");
  await pane.seeSource("Params", "BB 2023");
  await pane.type("Recovery", "25");
  await pane.type("Days between sales", "7, 2w, 30");

  await workers.hold();
  await pane.click("Value");
  await pane.button("Cancel").waitFor();
  await pane.audit("list-working");
  await pane.click("Cancel");
  await pane.see("Cancelled.");
  await workers.release();

  await pane.click("Value");
  const shown = await pane.grid();
  const totals = await pane.table("Totals");
  await pane.click("Write formulas");
  await pane.see("Wrote the sheet Valuation.");
  await pane.audit("list-finished");
  const { formulas, faults } = await recalculate(book, addIn);
  expect(faults).toEqual([]);
  expect(formulas).toContainEqual(
    expect.stringContaining('Holdings[[#Headers],[#Data]]), LIQPARAMS("BB 2023", Params), Days_between_sales)'),
  );
  expect(book.values("Params")).toEqual([["Recovery", 0.25]]);
  const [, ...spreads] = book.tableUnder("Valuation", "Liquidity spread, bp");
  expect(spreads.map(([id, , ...own]) => [id, ...own.map((cell) => Number(cell).toFixed(1))])).toEqual(
    shown.map((cells) => cells.slice(0, 4)),
  );
  const [headings, ...written] = book.tableUnder("Valuation", "Totals");
  expect(written.map((cells) => Number(cells[headings.indexOf("Adjustment")]).toFixed(2))).toEqual(
    totals.map((cells) => cells[2]),
  );
  const [chart] = book.findSheet("Valuation")!.charts;
  expect(chart.series.map(({ name, values }) => [name, book.values(addressOf(values!)).flat()])).toEqual(
    ["7 days", "14 days", "30 days"].map((name, i) => [name, spreads.map((cells) => cells[2 + i])]),
  );

  const settings = await addIn.settings();
  await closePane(site);
  const { pane: reopened } = (site = await openPane({ book, settings }));
  await reopened.open("List");
  await reopened.click("Value");
  expect(await reopened.grid()).toEqual(shown);
});

it("groups faults by cause, mends one by a button, keeps text as text, and sorts, filters and moves by keyboard [long]", async () => {
  const ids = ["=1+1", "+x", "1-2", "00123", "TRUE", "<b>x</b>"];
  const addIn = (site = await openPane());
  const { pane, book, page } = addIn;
  const rows = ids.map((id, i) => [
    id,
    i < 2 ? `3${i}/02/2027` : `${2024 + i}-11-15`,
    "4.5%",
    i > 3 ? "Callable" : "Fixed",
  ]);
  await pane.open("List");
  await usePreset(pane, "Italy 2024");
  await pane.type("Days between sales", "14");
  await pane.paste(
    "Bonds",
    [["ID", "Maturity", "Coupon", "Type"], ...rows].map((cells) => cells.join("\t")).join("\n"),
  );
  await pane.click("Value");
  await pane.see("4 failed and left out");
  expect(await page.getByRole("alert").allInnerTexts()).toEqual([
    expect.stringMatching(/^2 bonds failed, such as =1\+1\. Maturity: "30\/02\/2027" is not a date/),
    expect.stringMatching(/^2 bonds failed, such as TRUE\. .*callable/i),
  ]);
  await pane.audit("list-errors");

  await pane.mend("Unknown calls", "To maturity");
  await pane.see("2 failed and left out · 2 to check");
  await pane.see("Unknown calls is now To maturity.");
  const column = async (at: number) => (await pane.grid()).map((cells) => cells[at]);
  expect(await column(0)).toEqual(ids);
  expect(await page.locator("main b").count()).toBe(0);
  await pane.press("Years");
  await page.keyboard.press("Enter");
  expect(await column(0)).toEqual([...ids.slice(2).reverse(), ...ids.slice(0, 2)]);
  await pane.tabTo("Bonds and their figures", "Shift+Tab");
  await page.keyboard.press("ArrowDown");
  await page.getByRole("heading", { name: "TRUE" }).waitFor();
  await pane.button("Show 2 bonds").last().click();
  expect(await column(5)).toEqual(["Check", "Check"]);
  await pane.audit("list-filtered");
  await pane.choose("Status", "All bonds");
  await pane.type("Find", "001");
  expect(await column(0)).toEqual(["00123"]);

  await pane.click("Write formulas");
  await pane.see("Wrote the sheet Valuation.");
  expect(book.values("Bonds").map(([id]) => id)).toEqual(["ID", ...ids]);
  await pane.open("Start");
  await pane.open("List");
  expect(await column(0)).toEqual(["00123"]);
  await pane.click("Dismiss");
  await pane.click("Undo");
  await pane.click("Value");
  await pane.see("4 failed and left out");
});

it("shows how the columns were read, and takes another reading from its menus [long]", async () => {
  const { pane } = (site = await openPane());
  await pane.open("List");
  await pane.paste("Bonds", "K1\tK2\tK3\tK4\nA\t2027-11-15\t4.5%\t2029-11-15\nB\t2028-11-15\t3%\t2030-11-15");
  await pane.see("2027-11-15 · 2028-11-15");
  await pane.choose("Read K2 as", "Maturity");
  await pane.choose("Read K3 as", "Coupon");
  // On its way to ID the keyboard passes other fields, such as Coupon, which must keep its column.
  await pane.field("Read K1 as").focus();
  while ((await pane.chosen("Read K1 as")) !== "ID") await pane.page.keyboard.press("ArrowDown");
  await pane.page.keyboard.press("Tab");
  await pane.see("3 read · 1 not read");
  await pane.audit("list-columns");
  await usePreset(pane, "Italy 2024");
  await pane.type("Days between sales", "14");
  await pane.click("Value");
  // From 2024-05-31.
  expect((await pane.grid()).map(([id, , , , years]) => [id, years])).toEqual([
    ["A", "3.5"],
    ["B", "4.5"],
  ]);

  await pane.type("Bonds", "Pasted bondsx");
  await pane.page.locator("[aria-invalid=true]").waitFor();
  await pane.seeSource("Bonds", "Pasted bonds");
});
