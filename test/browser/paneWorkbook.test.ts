// The workbook holds the settings of another release. No work may be lost.
import { readFileSync } from "node:fs";
import { recalculate, StrictWorkbook } from "./support";
import { closePane, openPane, type PaneInExcel } from "./support/pane";

let addIn: PaneInExcel;
afterEach(() => closePane(addIn));

const BONDS = [
  ["ID", "Maturity", "Coupon"],
  ["A", 2, 0.04],
];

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

describe("the document's settings", () => {
  const stored = (settings: unknown) => ({ liqspread: JSON.stringify(settings) });
  const format1 = JSON.parse(readFileSync("test/browser/paneSettings.v1.json", "utf8"));
  const savedBy = async ({ settings }: PaneInExcel) => JSON.parse((await settings()).liqspread);

  it("open as release 1.0 left them, beside its sheets and names, and carry along what a later release has added [long]", async () => {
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
    expect(await savedBy(addIn)).toMatchObject({
      version: 2,
      entries: { quotes: { range: "Market_quotes" } },
      later: [1],
      excluded: ["00123"],
    });
  });

  it("are left as they are where a newer version saved them [long]", async () => {
    const settings = stored({ version: 3, places: ["A1"] });
    const { pane } = await openList({ settings });
    await pane.see("A newer version of the add-in saved this workbook's choices.");
    await choose(undefined, "italy 2024");
    await pane.seeSource("Params", "Italy 2024");
    expect(await addIn.settings()).toEqual(settings);
  });

  it("are replaced, where they are damaged, only at the user's word [long]", async () => {
    const settings = stored({ ...format1, ranges: "A1" });
    const { pane } = await openList({ settings });
    await choose(undefined, "italy 2024");
    await pane.seeSource("Params", "Italy 2024");
    await pane.audit("settings-damaged");
    expect(await addIn.settings()).toEqual(settings);
    await pane.click("Replace them");
    await pane.button("Replace them").waitFor({ state: "detached" });
    expect(await savedBy(addIn)).toMatchObject({ version: 2, entries: { scenarioParams: { range: "Italy 2024" } } });
  });
});
