import { readFileSync } from "node:fs";
import { verifyReport } from "../../src/operations/monthEnd/verify";
import { gridFromText, sheetsFromXlsx } from "../../src/tables/files";
import { openReport } from "../../src/tables/report";
import { threadPools } from "../support/threadPools";
import { recalculate } from "./support";
import { closePane, numberIn, openPane, type OpenPane, type Pane } from "./support/pane";

const pool = threadPools()();
let site: OpenPane;
afterEach(() => closePane(site));

const bookFile = (name: string) => `examples/book/${name}.csv`;
const adjustmentOf = async (pane: Pane, currency: string) => numberIn((await pane.table(`Totals ${currency}`))[0][2]);

it("closes the generated book's two months without leaving the pane, in a report that Node reproduces", async () => {
  const { pane, page } = (site = await openPane());
  await pane.click("Close the month");
  await pane.button("Open last month's report").waitFor();
  await pane.audit("month-empty");
  await pane.openFile("Bonds", bookFile("october-bonds"));
  await pane.type("Days between sales", "own");
  await pane.click("Use a params block");
  await pane.openFile("Params", bookFile("october-params"));
  await pane.click("Value");
  const before = [await adjustmentOf(pane, "EUR"), await adjustmentOf(pane, "USD")];
  const october = await pane.download("Save the report");
  await pane.see("Downloaded liquidity-report-2026-10-");

  await pane.openFile("", { name: "october.xlsx", bytes: october }, "Open last month's report");
  await pane.button("Clear last month").waitFor();
  await pane.openFile("Bonds", bookFile("november-bonds"));
  await pane.openFile("Params", bookFile("november-params"));
  await pane.click("Value");
  for (const [i, currency] of ["EUR", "USD"].entries()) {
    const [start, ...rest] = (await pane.table(`Change ${currency}`)).map(([, , amount]) => numberIn(amount));
    const end = rest.pop()!;
    expect([start, end]).toEqual([before[i], await adjustmentOf(pane, currency)]);
    // Each line is rounded to a whole unit.
    expect(Math.abs(rest.reduce((sum, move) => sum + move, start) - end)).toBeLessThan(rest.length);
  }
  expect(await page.getByText("still last month's").count()).toBe(0);
  const november = await openReport(await pane.download("Save the report"), "november.xlsx");
  await pane.audit("month-finished");
  expect(november.edits).toEqual([]);
  expect(await verifyReport(november, { pool })).toEqual({ verdict: "reproduced" });
  expect(november.inputs.earlier?.bonds).toHaveLength(
    gridFromText(readFileSync(bookFile("october-bonds"), "utf8")).length,
  );
}, 600_000);

it("starts from the list's valuation, says what is still last month's, and writes the change as a live formula [long]", async () => {
  const addIn = (site = await openPane());
  const { pane, book } = addIn;
  await pane.click("Insert the paper's Italian bond");
  await pane.grid();
  const example = JSON.stringify([book.values("Italy_bonds"), book.values("Italy_params")]);
  await pane.open("Month end");
  await pane.openFile("", bookFile("october-bonds"), "Open last month's report");
  await pane.see("october-bonds.csv is not a liqspread report.");
  await pane.click("Take the valuation under List as last month");
  await pane.click("Value");
  await pane.see("The valuation date is still last month's.");
  await pane.see("The risk-free curve is still last month's.");
  await pane.audit("month-unchanged");

  await pane.type("Valuation date", "2024-06-28");
  await pane.paste("Risk-free curve", "Tenor\tZero rate %\n1Y\t3.3\n5Y\t2.5\n20Y\t2.7");
  await pane.click("Value");
  await pane.see("on 2024-06-28");
  expect(await pane.page.getByText("still last month's").allInnerTexts()).toEqual(["The list is still last month's."]);
  await pane.choose("Scenario", "17 days");
  const moves = Object.fromEntries((await pane.table("Change")).map(([cause, , amount]) => [cause, numberIn(amount)]));
  expect(moves["Liquidity days"]).toBe(0);
  const shown = await pane.table("Illiquid prices on the two dates");
  await pane.click("Write formulas");
  await pane.see("Wrote the sheet Month end 2024-06-28.");
  expect((await recalculate(book, addIn)).faults).toEqual([]);
  const [, ...written] = book.tableUnder("Month end 2024-06-28", "Change of each price");
  expect(written.map((cells) => [cells[0], ...[1, 7].map((at) => Number(cells[at]).toFixed(3))]).sort()).toEqual(
    shown.map(([id, ...prices]) => [id.split("\n")[0], ...prices.slice(0, 2)]).sort(),
  );
  expect(JSON.stringify([book.values("Italy_bonds"), book.values("Italy_params")])).toBe(example);
});

it("warns of a first month without IDs, and then puts changed terms, a tenfold nominal and a stale curve in sight [long]", async () => {
  const { pane } = (site = await openPane());
  const bonds = Array.from({ length: 12 }, (_, i) => [`N${i}`, `${2026 + (i % 3)}-03-15`, "4%", 1000]);
  const listOf = (rows: unknown[][], from = 0) =>
    [["ID", "Maturity", "Coupon", "Nominal"], ...rows].map((cells) => cells.slice(from).join("\t")).join("\n");
  await pane.click("Close the month");
  await pane.paste("Bonds", listOf(bonds, 1));
  await pane.type("Days between sales", "30");
  await pane.type("Valuation date", "2025-01-31");
  await pane.paste("Risk-free curve", "Tenor\tZero rate %\n1Y\t3\n5Y\t3");
  await pane.type("Credit spread", "100");
  await pane.click("Value");
  await pane.see("The list has no IDs");
  await pane.paste("Bonds", listOf(bonds));
  await pane.click("Value");
  await pane.page.getByRole("rowheader", { name: "N0" }).waitFor();
  const january = await pane.download("Save the report");

  await pane.openFile("", { name: "january.xlsx", bytes: january }, "Open last month's report");
  await pane.paste(
    "Bonds",
    listOf([...bonds.slice(0, 10), ["N10", "2027-03-15", "4%", 10_000], ["N11", "2028-03-15", "4.01%", 1000]]),
  );
  await pane.type("Valuation date", "2025-02-28");
  await pane.click("Value");
  expect((await pane.table("Change")).map(([cause]) => cause)).toContainEqual(
    expect.stringMatching(/^Change of nominal\s+N10$/),
  );
  expect((await pane.table("Illiquid prices on the two dates")).slice(0, 2).map(([bond]) => bond)).toEqual([
    expect.stringMatching(/^N11\s.*terms differ/s),
    expect.stringMatching(/^N10\s+Nominal 1,000 → 10,000/),
  ]);
  await pane.audit("month-changed");
  const sheets = await sheetsFromXlsx(await pane.download("Save the report"), "february.xlsx");
  const firstPage = sheets[0].grid.flat().join(" ");
  expect(firstPage).toContain("The risk-free curve is still last month's.");
  expect(firstPage).toContain("Assumed at usual values: Rate volatility 90 bp, Spread volatility 35%.");
});
