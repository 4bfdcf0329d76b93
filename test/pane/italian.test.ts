// The pane takes its decimal mark from the browser when it loads, so this file sets the language before it loads the pane.
Object.defineProperty(globalThis, "navigator", { value: { language: "it-IT" }, configurable: true });
// eslint-disable-next-line @typescript-eslint/no-require-imports
const { entriesFromSettings, settingsFromEntries, EMPTY_SETTINGS } = require("../../src/taskpane/state/settingsFormat");

it("stores what an Italian types with a decimal point, and shows it again with a comma", () => {
  const typed = {
    bonds: { source: "Book", keys: { Nominal: "250.000", "Ignore columns": "1,5 Yr" } },
    scenarioParams: { keys: { "Spread volatility": "42,5", "Credit spread": "1,5 %", "Target error bp": "0,05" } },
    "scenarioParams/Currency/USD": { keys: { "FX rate": "1,085" } },
    "scenarioParams/days": { keys: { Days: "7,5 0,5x own" } },
  };
  const { entries } = settingsFromEntries(typed);
  const keysOf = (all: object) => Object.values(all).map(({ keys }) => Object.values(keys));
  expect(keysOf(entries)).toEqual([["250000", "1,5 Yr"], ["42.5", "150 bp", "0.05"], ["1.085"], ["7.5, 0.5x, own"]]);
  expect(keysOf(entriesFromSettings({ ...EMPTY_SETTINGS, entries }))).toEqual([
    ["250000", "1,5 Yr"],
    ["42,5", "150 bp", "0,05"],
    ["1,085"],
    ["7,5; 0,5x; own"],
  ]);
});
