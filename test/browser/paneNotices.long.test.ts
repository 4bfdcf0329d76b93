// Mistakes and second thoughts, off the main paths.
import { sheetsFromXlsx } from "../../src/tables/files";
import { StrictWorkbook } from "./support";
import { closePane, numberIn, openPane, type OpenPane, type Pane } from "./support/pane";

let site: OpenPane;
afterEach(() => closePane(site));

const CURVE = "Tenor\tZero rate %\n1Y\t3\n10Y\t3";
const tableOf = (rows: readonly unknown[][]) => rows.map((cells) => cells.join("\t")).join("\n");

async function giveMarket(pane: Pane, date = "2025-01-31"): Promise<void> {
  await pane.type("Valuation date", date);
  await pane.paste("Risk-free curve", CURVE);
  await pane.type("Credit spread", "100");
}

it("fills the currency cards, and accepts a doubt, by keyboard alone", async () => {
  const book = new StrictWorkbook();
  book.put("Sheet1!A1", [
    ["ID", "Maturity", "Coupon", "Currency", "Nominal"],
    ["E", "2027-01-06", "0%", "EUR", 1e6],
    ["U", "2027-01-06", null, "USD", 1e6],
    ["V", "2027-01-06", "5%", "USD", 1],
  ]);
  for (const [at, rate] of Object.entries({ G1: 2, J1: 4 }))
    book.put(`Sheet1!${at}`, [
      ["Tenor", "Zero rate %"],
      ["1Y", rate],
      ["9Y", rate],
    ]);
  const { pane, page } = (site = await openPane({ book }));
  const enter = async (name: string, text: string) => {
    await pane.field(name).waitFor();
    await pane.tabTo(name);
    await page.keyboard.type(text);
    await page.keyboard.press("Tab");
  };
  await pane.button("Value a list").waitFor();
  await pane.press("Value a list");
  await enter("Bonds", "Sheet1!A1:E4");
  await pane.field("Base currency").waitFor();
  await enter("Days between sales", "30");
  await enter("Valuation date", "2025-01-06");
  await enter("Credit spread", "100");
  await enter("Base currency", "EUR");
  await enter("Risk-free curve, EUR", "Sheet1!G1:H3");
  await enter("Risk-free curve, USD", "Sheet1!J1:K3");
  await enter("Rate volatility, USD", "100");
  await enter("FX rate, USD", "0.9");
  await pane.see("1 USD = 0.9 EUR");
  await pane.press("More for USD");
  await pane.field("Another setting of USD").waitFor();
  await pane.press("Value");
  // Two years of zero-coupon bonds at 3 % and 5 %, and a third bond that is worth about 1.
  const value = numberIn(await page.locator(':text("Liquid value, all in EUR") + *').innerText());
  expect(Math.abs(value - 1e6 * (Math.exp(-0.06) + 0.9 * Math.exp(-0.1)))).toBeLessThan(2);

  await pane.press("Accept…");
  await page.keyboard.press("Escape");
  expect(await pane.focused()).toBe("Accept…");
  await page.keyboard.press("Enter");
  await page.keyboard.type("It is a strip");
  await pane.audit("list-cards");
  await page.keyboard.press("Enter");
  await pane.see("1 accepted");
  expect(await pane.focused()).toMatch(/^Results$/);
  await pane.press("Undo", "Shift+Tab");
  await pane.press("Remove your values for USD", "Shift+Tab");
  await pane.press("Value");
  await pane.see("There is no risk-free curve for USD.");
});

it("keeps a bond in sight after its manual price, cuts no number, and offers that price to the next month", async () => {
  const { pane, page } = (site = await openPane());
  const bonds = Array.from({ length: 30 }, (_, i) => [
    `N${i}`,
    "2026-03-15",
    "4%",
    25e7,
    99,
    i === 25 ? "Perpetual" : "Fixed",
  ]);
  const list = tableOf([["ID", "Maturity", "Coupon", "Nominal", "Price", "Type"], ...bonds]);
  await pane.click("Close the month");
  await pane.paste("Bonds", list);
  // As a column of cells is pasted.
  await pane.field("Days between sales").focus();
  await page.keyboard.insertText("30\n365\n180");
  await pane.see("Scenarios: 30 days · 365 days · 180 days.");
  await giveMarket(pane);
  await pane.click("Value");
  await pane.see("and not from the list's own price");
  await pane.choose("Figure", "Adjustment");
  await pane.audit("month-own-figures");
  const cut = await page.getByRole("grid").evaluate((grid) => {
    const edge = grid.getBoundingClientRect().left + grid.clientLeft + grid.clientWidth;
    return [...grid.querySelectorAll("[role=gridcell], [role=columnheader]")]
      .filter((cell) => {
        const { left, right } = cell.getBoundingClientRect();
        return (left < edge - 1 && right > edge + 1) || cell.scrollWidth > cell.clientWidth;
      })
      .map((cell) => cell.textContent);
  });
  expect(cut).toEqual([]);

  await pane.click("Show 1 bond");
  await pane.type("Manual price", "88.5");
  await pane.click("Value");
  await pane.see("1 at a manual price");
  const { y } = (await page.getByRole("row", { name: /^N25 /, selected: true }).boundingBox())!;
  expect(y > 0 && y < (await pane.button("Value").boundingBox())!.y).toBe(true);
  await pane.audit("month-manual");

  const january = await pane.download("Save the report");
  await pane.openFile("", { name: "january.xlsx", bytes: january }, "Open last month's report");
  await pane.paste("Bonds", list);
  await pane.click("Value");
  await pane.see("Last month, 1 bond had a manual price");
  await pane.audit("month-lapsed");
  await pane.click("Use them again");
  await pane.see("The manual price of N25 is still last month's.");
  const [{ grid }] = await sheetsFromXlsx(await pane.download("Save the report"), "february.xlsx");
  for (const what of ["manual price of N25", "valuation date"])
    expect(grid.flat().join()).toContain(`The ${what} is still last month's.`);
});

it("asks an Italian about dates and days, takes a block given as a curve, and writes the yield and the spread", async () => {
  const { pane, book } = (site = await openPane({ locale: "it-IT" }));
  await pane.click("Price a bond");
  await pane.type("Maturity", "30/06/2028");
  await pane.type("Coupon", "6,5");
  await pane.click("Calls");
  await pane.type("Call schedule", "01/06/2027: 102,5");
  await pane.type("Days between sales", "90,180");
  await pane.paste("Risk-free curve", "Valuation date\t2025-01-31\nSpread volatility\t60%\nCurve\tZero rate\n1Y\t3%");
  await pane.see("is a params block");
  await pane.audit("price-readings");
  for (const button of ["2027-06-01: 102,5", "90 days and 180 days", "Use it as the params block"])
    await pane.click(button);
  await pane.type("Credit spread", "150");
  await pane.click("Price");
  expect((await pane.scenarios()).map(([days]) => days)).toEqual(["90 days", "180 days"]);
  await pane.see("Assumed at usual values: Rate volatility 90 bp.");
  await pane.click("Write values");
  await pane.see("Wrote the sheet Price");
  const [headings, cells] = book!.tableUnder("Price", "Report");
  const [streetYield, spread] = ["Yield", "Credit spread bp"].map((name) => Number(cells[headings.indexOf(name)]));
  expect([`${(100 * streetYield).toFixed(3).replace(".", ",")}\u00a0%`, spread]).toEqual([
    await pane.fact("Liquid yield"),
    expect.closeTo(150, 6),
  ]);
});

it("sets two keys with one button, and calibrates a list to its purchases", async () => {
  const { pane } = (site = await openPane());
  // Gilts settle a day later. Those that pay on the 7th are then ex-dividend.
  const rows = [4, 6, 8].flatMap((coupon) => [
    [`X${coupon}`, "2026-12-07", `${coupon}%`, ((-3 * coupon) / 366).toFixed(6), 92 + 2.5 * coupon],
    [`C${coupon}`, "2026-10-22", `${coupon}%`, ((43 * coupon) / 366).toFixed(6), 86 + 2.6 * coupon],
  ]);
  await pane.click("Value a list");
  await pane.paste("Bonds", tableOf([["ID", "Maturity", "Coupon", "Accrued", "Purchase price"], ...rows.sort()]));
  await pane.type("Days between sales", "30");
  await giveMarket(pane, "2023-12-01");
  await pane.click("Value");
  await pane.click("Calibrate to the prices paid");
  await pane.table("Purchases");
  await pane.audit("list-two-keys");
  await pane.click("Set Settlement days to 1 and Ex-coupon days to 7");
  await pane.page.getByText("6 bonds", { exact: true }).nth(1).waitFor();
});

it("holds a typed bond's Seniority, and a column that the quotes set aside, against its calibrated price", async () => {
  const { pane } = (site = await openPane());
  await pane.open("Calibrate");
  await pane.paste(
    "Quotes",
    tableOf([
      ["ID", "Maturity", "Coupon", "Price", "Issue date"],
      ...[2, 3, 4, 5, 6, 7].map((years) => [`Q${years}`, `${2025 + years}-01-31`, "4%", 99.9, "2020-01-31"]),
    ]),
  );
  await pane.choose("Read Issue date as", "Ignored");
  await pane.type("Valuation date", "2025-01-31");
  await pane.paste("Risk-free curve", CURVE);
  await pane.click("Or type one bond");
  await pane.click("Name and conventions");
  const terms = { Maturity: "4Y", Coupon: "4", Seniority: "Subordinated", "Issue date": "2024-12-15" };
  for (const [name, text] of Object.entries(terms)) await pane.type(name, text);
  await pane.click("Calibrate");
  await pane.see(/The bond is "subordinated"/);
  await pane.see("The price does not allow for Issue date");
  await pane.audit("calibrate-typed");
});
