import { readFileSync } from "node:fs";
import { flatCurve, PaneState, resultOf } from "./support";

const MARKET = { "Valuation date": "2025-01-01", "Credit spread": "100" };

describe("the document's settings", () => {
  const stored = (name: string) => JSON.parse(readFileSync(`test/browser/paneSettings.${name}.json`, "utf8"));
  const opened = (name: string) => {
    const { sources, session } = new PaneState(stored(name));
    expect(session.memory.fault.current()).toBeUndefined();
    return Object.fromEntries(
      Object.entries(sources.current()).map(([id, entry]) => [id, { range: entry?.source, ...entry?.keys }]),
    );
  };

  it("of release 1.0 open whole", () => {
    expect(opened("v1")).toEqual({
      params: { range: "'My params'!A1:B30" },
      quotes: { range: "Market_quotes" },
      vols: { range: "Market_volatilities" },
      history: { range: "Market_history" },
      bonds: { range: "Sheet1!A1:C4" },
      unquoted: { range: "Sheet1!A1:C4" },
      scenarioParams: { range: "Italy 2024" },
      "scenarioParams/days": { Days: "14, 3w" },
      "monthParams/days": { Days: "14, 3w" },
    });
    expect(new PaneState(stored("v1")).session.memory.current().excluded).toEqual(["GEN 002", "00123"]);
  });

  it("of release 1.1 open whole, with each key at the input that it describes", () => {
    expect(opened("v1.1")).toEqual({
      priceCurve: { range: "Yields", Curve: "Par rate semiannual" },
      priceParams: { "Valuation date": "2026-11-27", "Credit spread": "1.5 %", "Spread volatility": "42.5" },
      bonds: {
        range: "Holdings",
        "Coupons per year": "4",
        "Liquid price from": "Spread",
        "Settlement days": "1",
        "Column First call date": "none",
      },
      listCurve: { range: "Yields_cells!A1:L4", Curve: "Par rate annual" },
      scenarioParams: { "Valuation date": "2026-11-30", Recovery: "25", Seed: "7" },
      "scenarioParams/days": { Days: "7.5, 2w" },
      quotes: { range: "Quotes" },
      unquoted: { range: "Unquoted" },
      history: { range: "History", "History column": "Spread bp" },
      params: { range: "Market", "Rate volatility": "75", Representatives: "4" },
      earlierBonds: { range: "October_bonds" },
      earlierParams: { range: "October_params" },
      monthBonds: { range: "November_bonds" },
      monthParams: { range: "November_params", Recovery: "30" },
      "monthParams/days": { Days: "7.5, 2w" },
    });
  });

  it("of release 1.1 drop the kind of a curve that was pasted, as that release did", () => {
    const keys = { priceParams: { Curve: "Zero rate", "Liquid price from": "Price" } };
    expect(new PaneState({ ...stored("v1.1"), ranges: {}, keys }).sources.entriesOf("priceParams")).toEqual({});
  });

  it("of format 2 open whole, and are saved as they were", () => {
    const pane = new PaneState(stored("v2"));
    expect(
      pane.list.market
        .current()
        .sections()
        .map(({ name }) => name),
    ).toEqual(["", "USD", "A/B Ltd"]);
    pane.sources.remember();
    expect(pane.session.memory.current()).toEqual(stored("v2"));
  });

  it("hold no pasted table, none of its settings, and no bond's terms", async () => {
    const pane = new PaneState().paste("bonds", "ID,Maturity,Coupon\nA,2027-01-01,4%").paste("listCurve", flatCurve(3));
    pane.type("scenarioParams", MARKET).type("scenarioParams/days", { Days: "30" });
    pane.type("bonds", { "Settlement days": "1" }).type("bonds/row/A", { "Manual price": "90" });
    await resultOf(pane.type("priceParams/bond", { Coupon: "5" }).type("listCurve", { Curve: "Zero rate" }).list);
    expect(pane.settings).toEqual({
      version: 2,
      entries: { scenarioParams: { keys: MARKET }, "scenarioParams/days": { keys: { Days: "30" } } },
      excluded: [],
    });
  });
});
