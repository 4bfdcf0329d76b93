import { openPane, type PaneInExcel } from "./support/pane";

const CASES = "test/fixtures/calibration";
let addIn: PaneInExcel;

afterAll(() => addIn?.close());

it("gives a typed bond its liquid price where the quotes show no premium, and shows its defaults", async () => {
  addIn = await openPane();
  const { pane, page } = addIn;
  await pane.open("Calibrate");
  await pane.openFile("Quotes", `${CASES}/quotes-all-liquid.csv`);
  await pane.click("Use a params block");
  await pane.openFile("Params", `${CASES}/quotes-params.csv`);
  await pane.click("Or type one bond");
  await pane.type("Maturity", "2031-01-15");
  await pane.type("Coupon", "3");
  await pane.click("Settings of the calibration");
  expect(await pane.field("Representatives").getAttribute("placeholder")).toMatch(/3/);
  await page.getByRole("button", { name: "Calibrate", exact: true }).click();
  // The quotes of three months before and five after are at 100.82 and 100.91.
  expect(await page.getByRole("group", { name: "Liquid price" }).innerText()).toMatch(/100\.8\d\d\n.*no doubts/);
  await pane.see("These quotes show no premium for illiquidity, so");
  await pane.click("How your bonds were read");
  await pane.audit("calibrate-no-premium");
  expect([...addIn.pageErrors, ...addIn.foreignRequests]).toEqual([]);
});
