import { recalculate, StrictWorkbook } from "./support";
import { closePane, HOSTS, numberIn, openPane, type OpenPane, type Pane } from "./support/pane";

let site: OpenPane;
afterEach(() => closePane(site));

/** Invented, in the layout of the US Treasury's table. */
const PAR_CURVE = "Date\t1 Yr\t2 Yr\t5 Yr\t10 Yr\n2025-06-30\t4.00\t4.00\t4.00\t4.00";

/** By hand: 5 % a year for five years, on a flat annual rate of 4 % and a continuous spread of 150 bp. */
const LIQUID_PRICE = [1, 2, 3, 4, 5].reduce(
  (sum, year) => sum + (year === 5 ? 105 : 5) * 1.04 ** -year * Math.exp(-0.015 * year),
  0,
);

async function fillIn(pane: Pane): Promise<void> {
  await pane.click("Price a bond");
  await pane.type("Maturity", "2030-06-30");
  await pane.type("Coupon", "5");
  await pane.paste("Risk-free curve", PAR_CURVE);
  await pane.type("Credit spread", "150");
}

it.each(HOSTS)("prices one's own bond on a pasted par curve in at most five clicks, %s", async (host, open) => {
  const { pane } = (site = await open());
  await fillIn(pane);
  await pane.choose("Coupons per year", "1");
  await pane.see("does not say what kind of rates");
  if (host === "without Excel") await pane.audit("price-question");
  await pane.mend("Curve", "Par rate annual");
  await pane.see("Curve is now Par rate annual.");
  await pane.click("Price");

  const scenarios = await pane.scenarios();
  expect(pane.clicks).toBeLessThanOrEqual(5);
  expect(Math.abs(numberIn(await pane.fact("Liquid price")) - LIQUID_PRICE)).toBeLessThan(0.02);
  expect(scenarios.map(([days]) => days)).toEqual(["7 days", "30 days", "90 days"]);
  const prices = scenarios.map(([, price]) => numberIn(price));
  expect([LIQUID_PRICE, ...prices]).toEqual([LIQUID_PRICE, ...prices].sort((a, b) => b - a));
  await pane.see("Assumed at usual values: Rate volatility 90 bp, Spread volatility 35%.");
  if (host === "without Excel") await pane.audit("price-finished");
});

it.each([1900, 1904] as const)(
  "writes numbers, names and a formula that repeats its figures, with dates from %d [long]",
  async (system) => {
    const book = new StrictWorkbook();
    book.dateSystem = system;
    const addIn = (site = await openPane({ book }));
    const { pane } = addIn;
    await fillIn(pane);
    await pane.click("Floating coupon");
    await pane.type("Margin", "120");
    await pane.type("Index floor", "0");
    await pane.type("Days between sales", "2w");
    await pane.mend("Curve", "Par rate annual");
    await pane.click("Price");
    const [[, price, spread]] = await pane.scenarios();
    await pane.click("Write formulas");
    await pane.see("Wrote the sheet Price.");

    const offset = system === 1904 ? 1462 : 0;
    expect(book.values("Bond")).toEqual([
      ["ID", "Maturity", "Coupon %", "Margin bp", "Index floor %"],
      ["The bond", 47664 - offset, 5, 120, "0%"],
    ]);
    expect(Object.fromEntries(book.values("Params"))).toMatchObject({
      "Valuation date": 45838 - offset,
      "Credit spread": 0.015,
      "Rate volatility": 0.009,
      "5 Yr": 4,
    });
    expect(await recalculate(book, addIn)).toEqual({
      formulas: [expect.stringMatching(/^=LIQREPORT\(Bond, .*Params.*, Days_between_sales, /)],
      faults: [],
    });
    const [, [, days, spreadBp, , , , , illiquidPrice]] = book.tableUnder("Price", "Report");
    expect([days, Number(spreadBp).toFixed(1), Number(illiquidPrice).toFixed(3)]).toEqual([
      14,
      numberIn(spread).toFixed(1),
      price,
    ]);

    await pane.click("Write values");
    await pane.see("Wrote the sheet Price (2), with values in place of formulas.");
    expect(
      book
        .findSheet("Price (2)")
        ?.filled()
        .filter(({ cell }) => cell.formula),
    ).toEqual([]);
    expect(book.tableUnder("Price (2)", "Report")).toEqual(book.tableUnder("Price", "Report"));
  },
);

it("says each fault once, marks figures that are out of date, and is worked by keyboard alone [long]", async () => {
  const { pane, page } = (site = await openPane());
  const enter = async (name: string, text: string, key = "Tab") => {
    await pane.tabTo(name, key);
    await page.keyboard.press("ControlOrMeta+A");
    await page.keyboard.type(text);
  };
  await pane.button("Price a bond").waitFor();
  await pane.press("Price a bond");
  await pane.field("Maturity").waitFor();
  await pane.press("More settings");
  expect(await pane.field("Another setting of the market").locator("option").count()).toBeLessThan(20);
  await pane.audit("price-empty");
  await pane.press("Maturity", "Shift+Tab");
  await pane.see("Type the bond's maturity");
  await enter("Maturity", "2030-02-31");
  await enter("Coupon", "5");
  await enter("Liquid price", "97.5");
  await pane.paste("Risk-free curve", PAR_CURVE);
  await pane.see("does not say what kind of rates");
  await pane.see(/2030-02-31.* is not a date/);
  await pane.see("Not used: the liquid price fixes it.");
  await pane.audit("price-error");
  await enter("Maturity", "2030-02-28", "Shift+Tab");
  await page.keyboard.press("Enter");
  await page.getByRole("alert").getByText("does not say what kind of rates").waitFor();
  expect(await page.getByText("does not say what kind of rates").count()).toBe(1);
  await pane.press(/^Set Curve to Par rate semiannual/);
  await pane.scenarios();
  expect(await pane.fact("Liquid price")).toBe("97.500");

  await pane.press(/the four cases/);
  const cases = await pane.table("Spreads of the four cases, in basis points");
  expect(cases.map((cells) => cells[4])).toEqual(
    (await pane.scenarios()).map(([, , spread]) => numberIn(spread).toFixed(1)),
  );
  await pane.tabTo(/against Days between sales/);
  await page.keyboard.press("ArrowRight");
  await page.locator("figure svg").getByText("Case 1 Rates alone").waitFor();
  await pane.press("Calls", "Shift+Tab");
  await enter("First call date", "2027-02-28");
  await pane.see("The inputs have changed since these figures.");
  await pane.audit("price-outdated");
  await page.keyboard.press("Enter");
  expect(numberIn(await pane.fact("Call value"))).toBeGreaterThan(0);
});

it("reads and writes numbers in one way in an Italian browser, and calibrates to a purchase [long]", async () => {
  const { pane } = (site = await openPane({ locale: "it-IT" }));
  await fillIn(pane);
  await pane.mend("Curve", "Par rate annual");
  await pane.type("Nominal", "250.000");
  await pane.type("Days between sales", "7,5 180");
  await pane.click("Purchase and lock-up");
  await pane.type("Purchase price", "96,125");
  await pane.click("Price");
  await pane.see("on a nominal of 250\u202f000");
  const [, [days, price, , adjustment]] = await pane.scenarios();
  expect([days, price, adjustment]).toEqual([
    "180 days",
    expect.stringMatching(/^9\d,\d{3}$/),
    expect.stringMatching(/^\d\u202f\d{3}$/),
  ]);

  await pane.choose("Calibrate at", "180 days");
  await pane.page.getByRole("progressbar").waitFor({ state: "detached" });
  await pane.audit("price-purchase");
  await pane.click("Value with this calibration spread");
  // Bought today, so the calibrated price is the price paid.
  await pane.page.getByRole("group", { name: "180 days" }).getByText("96,125").waitFor();
});
