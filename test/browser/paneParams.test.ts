import { PRESETS } from "../../src/tables";
import { recalculate, valueOf } from "./support";
import { closePane, openPane, type PaneInExcel } from "./support/pane";

let addIn: PaneInExcel;

beforeEach(async () => {
  addIn = await openPane();
  await addIn.pane.click("Edit a params block");
  await addIn.pane.button("Italy 2024").waitFor();
});
afterEach(() => closePane(addIn));

const spreadUnder = async (params: unknown) =>
  valueOf<number[][]>(await addIn.call("LIQSPREAD", [[[3, 0.045]], params, 14]))[0][0];

it("starts from a preset, checks as one types, and writes a block that values as the preset does", async () => {
  const { pane, book, page } = addIn;
  await pane.audit("params-empty");
  await pane.click("Italy 2024");
  await pane.see("Zero and forward rates");
  await pane.field("G2 sigma").fill("1.16");
  await pane.see("1.16 is almost surely in the wrong unit");
  expect(await pane.button("Write the block").isDisabled()).toBe(true);
  await pane.field("G2 sigma").fill("62 bp");
  await pane.click("BB 2023");
  await pane.click("Keep editing");
  await pane.click("Write the block");
  await pane.see("Wrote the sheet Params. List and Calibrate now use the name Params.");
  await pane.audit("params-finished");
  expect(book.values("Params")).toEqual([["Valuation date", 45443], ...PRESETS["Italy 2024"].slice(1)]);
  expect(await spreadUnder(book.values("Params"))).toBe(await spreadUnder("Italy 2024"));

  await pane.click("Add Issuer");
  await pane.see("The issuer has no name.");
  await page.getByRole("textbox", { name: "Issuer", exact: true }).fill("=1+1");
  await pane.field("Credit spread").fill("100 bp");
  await pane.field("Spread volatility").fill("0,3");
  const { sheet, row, column } = book.range("Params");
  sheet.cell(row + 1, column + 1).value = 0.03;
  await pane.click("Write the block");
  await pane.see("Its cells have changed since");
  await pane.click("Move the name");
  await pane.see("Wrote the sheet Params (2).");
  expect(book.tableUnder("Params", "Params")).toHaveLength(PRESETS["Italy 2024"].length);
  expect(book.values("Params").slice(-3)).toEqual([
    ["Issuer", "=1+1"],
    ["Credit spread", 0.01],
    ["Spread volatility", 0.3],
  ]);
  expect((await recalculate(book, addIn)).formulas).toEqual([]);
});

it("takes a curve from the selection, a paste or the keyboard, and marks a point that may be a slip", async () => {
  const { pane, book, page } = addIn;
  await pane.click("Italy 2024");
  await pane.see("Curve: 18 points");
  book.put("Sheet1!C3", [["Years", "Discount factor"], ...[1, 2, 5].map((years) => [years, Math.exp(-0.03 * years)])]);
  book.select("Sheet1!D4");
  await pane.click("Selection as risk-free curve");
  await pane.see("Curve: 3 points");

  await pane.paste("Risk-free curve", "1Y\t3.5\n2Y\t3.4\n3Y\t4.3\n5Y\t3.2\n10Y\t3.1");
  await pane.mend("Curve", "Zero rate");
  await pane.see("The curve's point at 3 years may be a slip.");
  await pane.click("Curve: 5 points");
  await pane.click("Add a point");
  await page.keyboard.type("10Y");
  await pane.field("Curve point 6, value").fill("3");
  await pane.see("repeated from point 5");
  await pane.audit("params-error");
  await pane.field("Curve point 6, time").fill("30Y");
  await pane.field("Curve point 3, value").fill("3.3%");
  expect(await page.getByText("may be a slip").count()).toBe(0);

  await pane.click("Write the block");
  await pane.see("Wrote the sheet Params.");
  expect(book.values("Params")).toContainEqual(["3Y", 3.3]);
  const [, [, , , discountFactor]] = valueOf(
    await addIn.call("LIQCASHFLOWS", [[[3]], [...book.values("Params"), ["Spread curve", "bp"], [1, 0]]]),
  );
  expect(discountFactor).toBeCloseTo(Math.exp(-0.033 * 3), 12);
});
