// The workbook changes behind the pane's back, is large, or is from release 1.0. No work may be lost, or pass for current.
import { readFileSync } from "node:fs";
import { PRESETS } from "../../src/tables";
import { recalculate, StrictWorkbook, type WorkbookRequest } from "./support";
import { closePane, openPane, type PaneInExcel } from "./support/pane";

let addIn: PaneInExcel;
afterEach(() => closePane(addIn));

const BONDS = [
  ["ID", "Maturity", "Coupon"],
  ["A", 2, 0.04],
];
const OUTDATED = "The inputs have changed since these figures.";
const returnToPane = () => addIn.page.evaluate(() => window.dispatchEvent(new Event("focus")));

async function openList(options: Parameters<typeof openPane>[0] = {}): Promise<PaneInExcel> {
  const { pane } = (addIn = await openPane(options));
  await pane.open("List");
  return addIn;
}

async function choose(bonds: string | undefined, params: string): Promise<void> {
  if (bonds) await addIn.pane.type("Bonds", bonds);
  await addIn.pane.click("Use a params block");
  await addIn.pane.type("Params", params);
  await addIn.pane.type("Days between sales", "14");
}

it("marks figures whose cells have changed, follows whole columns, and refuses a blank that a formula reads as 0", async () => {
  const { pane, book } = await openList();
  book.put("Sheet1!A1", BONDS);
  await choose("Sheet1!A:C", book.put("Sheet1!F1", [...PRESETS["BB 2023"], ["Timing factor", ""]]));
  await pane.click("Value");
  await pane.see('"Timing factor" has no value');
  await pane.type("Params", "BB 2023");
  await pane.click("Value");
  expect(await pane.grid()).toHaveLength(1);

  book.put("Sheet1!A3", [["B", 3, 0.05]]);
  await returnToPane();
  await pane.see(OUTDATED);
  expect(await pane.button("Write formulas").isDisabled()).toBe(true);
  await pane.click("Value");
  await pane.see("2 bonds");
});

it("reads and writes a long list in slices, and does not read it again when the user only comes back", async () => {
  const list = [
    ["ID", "Maturity", "Coupon", "Remark"],
    ...Array.from({ length: 3000 }, (_, i) => [`B${i}`, "2Y", "4%", "x".repeat(2000)]),
  ];
  const { pane, book } = await openList();
  await choose(undefined, "Italy 2024");
  await pane.openFile("Bonds", { name: "long.csv", bytes: list.join("\n") });
  await pane.click("Value");
  await pane.see("3,000 bonds");
  await pane.click("Write formulas");
  await pane.see("Wrote the sheet Valuation.");
  expect(JSON.stringify(book.values("Bonds")) === JSON.stringify(list)).toBe(true);
  expect(book.refusals).toEqual([]);

  await pane.type("Bonds", "Bonds");
  await pane.see("3,001 rows");
  await pane.click("Value");
  await pane.page.getByText(OUTDATED).waitFor({ state: "detached" });
  await pane.grid();
  // Only Excel's refusal can tell the pane how long the texts are.
  expect(new Set(book.refusals.splice(0))).toEqual(
    new Set(["ResponsePayloadSizeLimitExceeded: The payload is too large."]),
  );

  const requests: string[] = [];
  book.isEditing = (request) => requests.push(JSON.stringify(request)) < 0;
  await returnToPane();
  while (!requests.at(-1)?.includes('"Date"')) await new Promise((resolve) => setTimeout(resolve, 20));
  expect(requests.filter((request) => request.includes("valueTypes"))).toEqual([]);

  const { sheet, row, column } = book.range("Bonds");
  sheet.cell(row + 1500, column + 2).value = 0.05;
  await returnToPane();
  await pane.see(OUTDATED);
  book.refusals.length = 0;
});

it("keeps the sheet, with a warning, when its chart fails or the manifest is missing", async () => {
  const { pane, book, page } = await openList();
  await page.route("**/manifest.xml", (route) => route.fulfill({ status: 404, body: "Not found" }));
  book.isEditing = ({ ObjectPaths }: WorkbookRequest) =>
    Object.values(ObjectPaths).some(({ Name }) => Name === "Charts");
  await choose(book.put("Sheet1!A1", BONDS), "BB 2023");
  await pane.click("Value");
  await pane.click("Write formulas");
  await pane.see("The figures are complete, but the chart is not.");
  await pane.see("the formulas were written without a namespace");
  await pane.audit("list-warnings");
  expect(book.findSheet("Valuation")).toMatchObject({ visibility: "Visible", charts: [] });
  expect((await recalculate(book, addIn)).faults).toEqual([]);
});

it("does not insert a function into its own input", async () => {
  const { pane, book } = await openList();
  book.put("Sheet1!Y1", BONDS);
  await choose("Sheet1!Y1:AA10", "BB 2023");
  book.select("Sheet1!Z4");
  await pane.open("Start");
  await pane.click("Worksheet functions");
  await pane.click("Insert LIQSPREAD");
  await pane.see("Wrote the sheet LIQSPREAD.");
});

describe("the document's settings", () => {
  const stored = (settings: unknown) => ({ liqspread: JSON.stringify(settings) });
  const format1 = JSON.parse(readFileSync("test/browser/paneSettings.v1.json", "utf8"));
  const savedBy = async ({ settings }: PaneInExcel) => JSON.parse((await settings()).liqspread);

  it("open as release 1.0 left them, beside its sheets and names, and carry along what a later release has added", async () => {
    const book = new StrictWorkbook();
    book.put("Sheet1!A1", [...BONDS, ["B", 3, 0.04], ["C", 7, 0.04]]);
    book.addSheet("Scenarios").cell(0, 0).formula = '=LIQSPREAD(Bonds, "Italy 2024", 14)';
    book.addName("Bonds", "=Sheet1!$A$1:$C$4");
    const settings = stored({ ...format1, later: [1] });
    const { pane } = await openList({ book, settings });
    await pane.click("Value");
    const shown = await pane.grid();
    expect(await pane.page.getByRole("columnheader", { name: / d$/ }).allInnerTexts()).toEqual(["14 d", "21 d"]);
    expect(await addIn.settings()).toEqual(settings);
    await pane.click("Write formulas");
    await pane.see("Wrote the sheet Valuation.");
    expect((await recalculate(book, addIn)).faults).toEqual([]);
    expect(book.values("Scenarios!A1:A3").map(([spread]) => Number(spread).toFixed(1))).toEqual(
      shown.map((cells) => cells[1]),
    );

    await pane.open("Calibrate");
    await pane.field("Quotes").waitFor();
    const sources = pane.page.locator("input[list]");
    expect(await sources.evaluateAll((inputs) => inputs.map((input) => (input as HTMLInputElement).value))).toEqual(
      expect.arrayContaining([
        "'My params'!A1:B30",
        "Market_quotes",
        "Market_volatilities",
        "Market_history",
        "Sheet1!A1:C4",
      ]),
    );
    await pane.click("2 quotes excluded");
    await pane.click("Include GEN 002 again");
    expect(await savedBy(addIn)).toEqual({ ...format1, later: [1], excluded: ["00123"] });
  });

  it("are left as they are where a newer version saved them", async () => {
    const settings = stored({ version: 2, places: ["A1"] });
    const { pane } = await openList({ settings });
    await pane.see("A newer version of the add-in saved this workbook's choices.");
    await choose(undefined, "italy 2024");
    await pane.seeSource("Params", "Italy 2024");
    expect(await addIn.settings()).toEqual(settings);
  });

  it("are replaced, where they are damaged, only at the user's word", async () => {
    const settings = stored({ ...format1, ranges: "A1" });
    const { pane } = await openList({ settings });
    await choose(undefined, "italy 2024");
    await pane.seeSource("Params", "Italy 2024");
    await pane.audit("settings-damaged");
    expect(await addIn.settings()).toEqual(settings);
    await pane.click("Replace them");
    await pane.button("Replace them").waitFor({ state: "detached" });
    expect(await savedBy(addIn)).toMatchObject({ version: 1, ranges: { scenarioParams: "Italy 2024" } });
  });
});
