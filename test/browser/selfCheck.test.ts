import { VERSION } from "../../src/version";
import { CalculatingExcel, changingNumbers, check, faultsIn, linesOf, report, start } from "./selfCheckHost";
import { openPaneInBrowser } from "./support/pane";

describe("in Excel", () => {
  let excel: CalculatingExcel;
  beforeAll(async () => {
    excel = await CalculatingExcel.open();
  });
  afterAll(() => excel?.addIn.close());

  it("passes every check, by keyboard, and names the host", async () => {
    const { page } = excel.addIn;
    excel.reset();
    await excel.pane.see("clears Excel's undo history");
    await excel.pane.audit("check-start");
    await page.getByRole("button", { name: /Run the checks|Check again/ }).press("Enter");
    await excel.pane.see("All 16 checks passed.");
    const text = await report(excel.pane);
    expect(text).toContain(`Liquidity Spread ${VERSION}\nHost: Excel 16.0.17928.20114 on PC, ExcelApi 1.12\n`);
    await excel.pane.audit("check-passed");

    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
    await excel.pane.see("Copied.");
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(text);
  });

  it("passes in German, where Excel keeps 15 digits and shows an old figure until the new one comes", async () => {
    const text = await check(excel, {
      ...changingNumbers((number) => Number(number.toPrecision(15))),
      book: { locale: "de-DE", keepsStaleValues: true },
    });
    expect(text).toContain("12.345,68");
    expect(linesOf(text, /^Passed/)).toHaveLength(16);
  });
});

it("without Excel, checks the figures and says what it cannot check [long]", async () => {
  const { pane, close } = await openPaneInBrowser({ cdn: "refuses" });
  try {
    await pane.click("Check this Excel");
    await start(pane);
    await pane.see("3 passed, 13 not checked");
    await pane.see("Open this pane in Excel to check the rest.");
    const text = await report(pane);
    expect(text).toContain("Host: a browser, without Excel");
    expect(faultsIn(text)).toEqual([]);
    await pane.audit("check-browser");
  } finally {
    await close();
  }
});
