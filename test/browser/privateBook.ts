// A generated private book in four currencies goes from the opening screen to its report, without a params block.
import { readFileSync } from "node:fs";
import { KEYS, readParams } from "../../src/tables";
import { openReport } from "../../src/tables/report";
import { numberIn, type Pane } from "./support/pane";

const BOOK = "test/fixtures/field/private-book.csv";
/** Invented par rates at 1, 5 and 30 years, and the euros for one unit. */
const MARKETS = {
  USD: [3.6, 3.6, 4.1, 0.86],
  EUR: [2.1, 2.45, 3, 1],
  GBP: [3.8, 3.8, 4.5, 1.15],
  CHF: [0.1, 0.25, 0.7, 1.07],
};
/** Six of the book's loans, with each currency, and its eight special holdings. */
const shortBook = () => {
  const lines = readFileSync(BOOK, "utf8").trim().split("\n");
  return { name: "private-book.csv", bytes: [...lines.slice(0, 7), ...lines.slice(-8)].join("\n") };
};

/** The whole book is valued at its three usual scenarios, and the short one at its own days, with an audit of each state. */
export async function closePrivateBook(pane: Pane, isWhole: boolean): Promise<void> {
  const { page } = pane;
  const audit = (name: string) => isWhole || pane.audit(name);
  await pane.click("Close the month");
  await pane.openFile("Bonds", isWhole ? BOOK : shortBook());
  await pane.see("-25bps if Lev<4.5x");
  await audit("book-columns");
  const columns = {
    "All-in Cash Rate (%)": "Coupon",
    "Spread (bps)": "Margin",
    "Floor (%)": "Index floor",
    "Comp Spread (bps)": "Credit spread",
    "Closing Date": "Issue date",
    "Call Protection": "Calls",
  };
  for (const [heading, field] of Object.entries(columns)) await pane.field(`Read ${heading} as`).selectOption(field);
  await page.getByRole("button", { name: /^Ignore the \d+ columns/ }).click();
  await pane.choose("Liquid price from", "Spread");
  await pane.type("Valuation date", "2026-09-30");
  await pane.type("Base currency", "EUR");
  for (const [currency, [one, five, thirty, rate]] of Object.entries(MARKETS)) {
    await pane.paste(
      `Risk-free curve, ${currency}`,
      `Tenor\tPar rate annual %\n1Y\t${one}\n5Y\t${five}\n30Y\t${thirty}`,
    );
    if (rate !== 1) await pane.type(`FX rate, ${currency}`, String(rate));
  }
  await pane.type("Rate volatility, CHF", "50");
  if (!isWhole) await pane.type("Days between sales", "own");
  await pane.click("Value");

  const ownDays = async (currency: string) =>
    numberIn((await pane.table(`Totals ${currency}`)).find(([days]) => days === "Own days")![2]);
  let inEuros = 0;
  for (const [currency, [, , , rate]] of Object.entries(MARKETS)) inEuros += rate * (await ownDays(currency));
  // Each total is shown in whole units.
  expect(Math.abs((await ownDays("All in EUR")) - inEuros)).toBeLessThan(3);
  expect((await pane.grid())[0]).toEqual(expect.arrayContaining(["DL001", "Aldous Bidco", "USD", "17,000,000", "270"]));
  await audit("book-valued");

  await pane.type("Find", "SP006");
  await page.getByRole("rowheader", { name: "SP006" }).click();
  await pane.type("Manual price", "93.5");
  await pane.type("Accepted because", "Two dealers' quotes");
  await pane.click("Value");
  await pane.see("1 at a manual price");
  await pane.button("Accept…").first().click();
  await page.keyboard.type("Seen by the committee");
  await audit("book-accepting");
  await page.keyboard.press("Enter");
  await pane.see(/\d+ accepted/);

  const report = await openReport(await pane.download("Save the report"), "report.xlsx");
  const [params, stored] = [readParams(report.inputs.params), JSON.stringify(report.inputs)];
  expect([params.fxRate("GBP"), params.value(KEYS.rateVolatility, { currency: "CHF" })]).toEqual([1.15, 0.005]);
  expect(report.inputs.freq).toEqual([isWhole ? ["0.5x", "own", "2x"] : ["own"]]);
  for (const text of ["Two dealers' quotes", "Seen by the committee", "Rate volatility 90 bp (USD, EUR, GBP)"]) {
    expect(stored).toContain(text);
  }
}
