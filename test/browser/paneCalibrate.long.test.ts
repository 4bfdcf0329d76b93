import { VERSION } from "../../src/version";
import { sheetsFromXlsx } from "../../src/tables/files";
import { FORD_FILES } from "../calibration/usIssuers";
import { describeWithMarket } from "../calibration/markets";
import { TRUE_PROBING_DAYS } from "../support/generatedMarket";
import { recalculate } from "./support";
import { holdWorkers, openPane, openPaneInBrowser, type Pane, type PaneInExcel } from "./support/pane";

let addIn: PaneInExcel | undefined;
let workers: Awaited<ReturnType<typeof holdWorkers>>;

afterEach(async () => {
  const faults = addIn ? [...addIn.pageErrors, ...addIn.foreignRequests, ...addIn.book.refusals] : [];
  await addIn?.close();
  addIn = undefined;
  expect(faults).toEqual([]);
});

async function openGeneratedMarket(): Promise<PaneInExcel> {
  addIn = await openPane({ beforeLoad: async (page) => (workers = await holdWorkers(page)) });
  await addIn.pane.click("Insert a generated market");
  await addIn.pane.seeSource("Quotes", "Market_quotes");
  return addIn;
}

const headingsOf = ({ page }: Pane) =>
  page.getByRole("region", { name: "Results" }).getByRole("heading", { level: 2 }).allInnerTexts();
async function scenariosOf(pane: Pane): Promise<string[][]> {
  const fold = pane.page.getByRole("button", { name: "The four scenarios" });
  if ((await fold.getAttribute("aria-expanded")) === "false") await fold.click();
  return pane.table("Prices");
}
const calibrate = (pane: Pane) => pane.page.getByRole("button", { name: "Calibrate", exact: true }).click();

it("can be cancelled, keeps the steps before a fault, and finishes with the pane closed", async () => {
  const { pane, page, book } = await openGeneratedMarket();
  await pane.audit("calibrate-form");
  await workers.hold();
  await calibrate(pane);
  await pane.see(/\d+ % · best error [\d.]+\sbp/);
  await pane.audit("calibrate-working");
  await pane.click("Cancel");
  await pane.see("Cancelled.");
  await workers.release();

  const { sheet, row, column } = book.range("Market_history");
  const cell = sheet.cell(row + 2, column + 1);
  const { value } = cell;
  cell.value = -5;
  await calibrate(pane);
  await page.getByRole("alert").getByText("2025-06-23").waitFor();
  expect(await headingsOf(pane)).toEqual(["Rates (G2++)"]);
  await pane.audit("calibrate-error");
  cell.value = value;

  await workers.hold();
  await calibrate(pane);
  await pane.button("Cancel").waitFor();
  await pane.open("Price");
  await pane.see("Calibrating");
  const restartTimers = await page.evaluateHandle(() => {
    const { setTimeout, setInterval, requestAnimationFrame } = window;
    const never = () => 0;
    Object.assign(window, { setTimeout: never, setInterval: never, requestAnimationFrame: never });
    return () => void Object.assign(window, { setTimeout, setInterval, requestAnimationFrame });
  });
  await workers.release();
  await page.getByText("Ready", { exact: true }).waitFor();
  await restartTimers.evaluate((restart) => restart());
  await pane.open("Calibrate");
  await pane.see("The calibration is sound");
  expect(await headingsOf(pane)).toEqual([
    "Price",
    "Verdict",
    "Liquid curve",
    "Days between sales",
    "Credit (CIR)",
    "Rates (G2++)",
  ]);
  await pane.choose("Bond", "Placement 2028");
  await pane.see("The days behind bucket G");
  for (const [, days] of await scenariosOf(pane))
    expect(Math.abs(Number(days) - TRUE_PROBING_DAYS)).toBeLessThanOrEqual(1);
  await pane.audit("calibrate-finished");
});

it("excludes a quote, writes a record whose formula repeats the figures, and drops nothing without a word", async () => {
  const { pane, page, book } = await openGeneratedMarket();
  await pane.click("Clear volatilities");
  await calibrate(pane);
  const [[id]] = await pane.table("Implied days");
  await page.getByRole("table", { name: "Implied days" }).getByLabel(`Exclude ${id}`).check();
  await pane.see("The inputs have changed");
  expect(await pane.button("Write formulas").isDisabled()).toBe(true);
  const quotes = book.range("Market_quotes");
  quotes.sheet.cell(quotes.row + 3, quotes.column + 3).value = { error: "#N/A" };
  await calibrate(pane);
  await pane.see("1 of the quotes cannot be read");
  expect(await page.getByText("1 of the quotes cannot be read").count()).toBe(1);
  expect((await pane.table("Implied days")).map(([own]) => own)).not.toContain(id);

  await pane.click("Write formulas");
  await pane.see("Wrote the sheet Calibration");
  expect(Object.fromEntries(book.tableUnder("Calibration", "Run"))).toMatchObject({
    "Valuation date": "2025-06-30",
    Version: VERSION,
    Quotes: "Market_quotes",
  });
  expect(book.tableUnder("Calibration", "Exclusions")).toEqual([
    ["GEN 003", expect.stringMatching(/Row 4, Bid: the cell holds the error #N\/A/)],
    [id, "Listed under Exclude in params."],
  ]);
  expect(book.values("Calibrated_params")).toContainEqual([
    "Doubt on spread curve",
    expect.stringMatching(/^1 of the quotes/),
  ]);
  const { formulas, faults } = await recalculate(book, addIn!);
  expect([formulas, faults]).toEqual([
    [expect.stringMatching(/^=LIQIMPLIED\(.*Market_bonds.*Market_quotes.*, Calibrated_params, ".*Price median.*"\)$/)],
    [],
  ]);
  const written = book.tableUnder("Calibration", "Unquoted bonds")[1].map(Number);
  expect((await scenariosOf(pane)).map((cells) => cells[3])).toEqual(
    written.slice(4, 8).map((price) => price.toFixed(3)),
  );

  const rowOfId = book.values("Market_quotes").findIndex(([own]) => own === id);
  quotes.sheet.cell(quotes.row + rowOfId, quotes.column).value = "Renamed";
  await pane.click("Write values");
  await pane.see("The inputs have changed since these figures were calculated.");
  expect(book.findSheet("Calibration (2)")).toBeUndefined();
  await calibrate(pane);
  await pane.see(`You excluded ${id}, but no quote has that ID.`);
  await pane.audit("calibrate-doubts");

  const price = (await scenariosOf(pane))[0][3];
  await pane.click("Open as a list");
  await pane.seeSource("Params", "Calibrated params");
  await pane.see(price);
  await pane.audit("calibrate-as-list");
});

describeWithMarket("Ford's three files, unedited", () => {
  async function calibrateFord(pane: Pane, picture: string): Promise<string[][]> {
    await pane.open("Calibrate");
    await pane.audit(`${picture}-empty`);
    await pane.openFile("Quotes", FORD_FILES.quotes);
    await pane.paste("Bonds to value", "ID\tMaturity\tCoupon\tDay count\nPlacement 2028\t2028-05-12\t6.8%\t30/360");
    await pane.type("Valuation date", "2024-05-03");
    await pane.openFile("Risk-free curve", FORD_FILES.swaps);
    await pane.mend("Curve", "Par rate annual ACT/360");
    await pane.openFile("History", FORD_FILES.history);
    await calibrate(pane);
    await pane.see("94 rows cannot be used");
    await pane.audit(`${picture}-asks`);
    await pane.mend("Unknown calls", "To maturity");
    const prices = await scenariosOf(pane);
    // A large bond with these terms is quoted at 102.791 to 103.109.
    expect(Math.abs(Number(await pane.fact("Liquid price")) - 102.95)).toBeLessThan(0.16);
    await pane.see("The calibration can be used, with 1 doubt to check.");
    await pane.audit(picture);
    return prices;
  }

  it("are calibrated in Excel, where the written formula gives the same prices", async () => {
    addIn = await openPane();
    const { pane, book } = addIn;
    const prices = await calibrateFord(pane, "calibrate-ford");
    await pane.click("Write formulas");
    await pane.see("Wrote the sheet Calibration");
    expect((await recalculate(book, addIn)).faults).toEqual([]);
    expect(Number(book.tableUnder("Calibration", "Unquoted bonds")[1][4]).toFixed(3)).toBe(prices[0][3]);
  });

  it("are calibrated without Excel, where one button excludes the notes that a call may hold at par", async () => {
    const { pane, page, close, pageErrors } = await openPaneInBrowser({});
    try {
      const before = await calibrateFord(pane, "calibrate-ford-browser");
      await page.getByRole("button", { name: /^Exclude those \d+ quotes$/ }).click();
      await pane.see("unless the calls are make-whole");
      expect(Number((await scenariosOf(pane))[2][1])).toBeLessThan(Number(before[2][1]));
      const sheets = await sheetsFromXlsx(await pane.download("Download"), "calibration.xlsx");
      expect(sheets.find(({ name }) => name === "Exclusions")?.grid.flat()).toContain(
        "Listed under Exclude in params.",
      );
      expect(pageErrors).toEqual([]);
    } finally {
      await close();
    }
  });
});
