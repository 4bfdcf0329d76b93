import { zeroRate } from "../../engine/curves";
import { serialFromIso } from "../../engine/dates/serial";
import { mergeParams, readParams } from "../../src/tables";
import type { Grid } from "../../src/tables/cells";
import { gridFromText } from "../../src/tables/files";
import { composeParams, paramsByDay } from "../../src/tables/params/merge";
import { fixesFor, rows, zeroPercent } from "./support";

describe("the market of another day", () => {
  const [EARLIER, HOLIDAY] = ["2024-03-01", "2024-03-02"].map(serialFromIso);
  const history = (earlier: number, today: number) => ({
    grid: gridFromText(`Date,1Y,5Y\n2024-03-01,${earlier},${earlier}\n2025-01-15,${today},${today}`),
    name: "history.csv",
    isCurve: true,
  });
  const block = (...lines: string[]) => ({ grid: rows("Valuation date|2025-01-15", ...lines) });
  const percentOf = (params, currency?: string) => Number((100 * zeroRate(params.curve(currency), 1)).toFixed(9));
  const TWO_OPEN = block("Currency|USD", "Curve|Zero rate", "Currency|EUR", "Curve|Zero rate");

  test.each([
    ["an open Curve row", block("Curve|Zero rate"), 4],
    ["a curve of the same kind", block("Curve|Zero rate", "1Y|4.5%"), 4],
  ])("comes from a table beside %s", (_, params, today) => {
    const on = paramsByDay([params, history(5, 4)]);
    expect([percentOf(on(EARLIER)), percentOf(on())]).toEqual([5, today]);
    expect(on.readings()).toMatchObject([{ name: "history.csv", kind: "Zero rate" }]);
    expect(on(EARLIER).valuationTerms().valuationDate).toBe(EARLIER);
  });

  test("comes from the tables that made the params, in any order", () => {
    const [usd, eur] = [history(5, 4), history(0.05, 2)];
    const on = paramsByDay([{ grid: composeParams([TWO_OPEN, usd, eur]).grid }, eur, usd]);
    expect([percentOf(on(EARLIER), "USD"), percentOf(on(EARLIER), "EUR")]).toEqual([5, 0.05]);
  });

  test("names the day and the table's days, and fails only that currency", () => {
    const undated = { grid: rows("Tenor|Rate", "1Y|2"), name: "euro.csv", isCurve: true };
    const on = paramsByDay([TWO_OPEN, history(5, 4), undated]);
    expect([percentOf(on(EARLIER), "USD"), percentOf(on(), "EUR")]).toEqual([5, 2]);
    expect(() => on(EARLIER).curve("EUR")).toThrow(
      "euro.csv: the table has no curve for 2024-03-01, only for the Valuation date.",
    );
    expect(() => on(HOLIDAY).curve("USD")).toThrow(
      "history.csv: the table has no curve for 2024-03-02, only for 2024-03-01, 2025-01-15.",
    );
    expect(fixesFor(() => on(HOLIDAY).curve("USD"))).toEqual([]);
  });

  test("is never today's curve", () => {
    const on = paramsByDay([block("Curve|Zero rate", "1Y|4%")]);
    expect(percentOf(on())).toBe(4);
    expect(() => on(EARLIER).curve()).toThrow(/no curve for 2024-03-01, only for the Valuation date, 2025-01-15/);
  });

  test("has that day's spreads where a table gives them", () => {
    const spreads = {
      grid: gridFromText("Date,spread_1y,spread_5y\n2024-03-01,90,90\n2025-01-15,60,60"),
      isCurve: true,
    };
    const on = paramsByDay([block("Curve|Zero rate", "Credit spread|50 bp"), history(5, 4), spreads]);
    expect(zeroRate(on(EARLIER).spreadCurve()!, 3)).toBeCloseTo(0.009, 12);
    expect(() => on(HOLIDAY).spreadCurve()).toThrow(/no curve for 2024-03-02/);
  });
});

test("tables in the wrong order are doubted where they name their currencies", () => {
  const base = rows("Valuation date|2025-01-15", "Currency|USD", "Curve|Zero rate", "Currency|EUR", "Curve|Zero rate");
  const [usd, eur] = [rows("Tenor|Zero rate % USD", "1Y|4"), rows("Tenor|Zero rate % EUR", "1Y|3")];
  const doubtsOf = (...tables: Grid[]) =>
    readParams(mergeParams([base, ...tables])).marketOf({ currency: "USD" }).doubts;
  expect(zeroPercent(mergeParams([base, usd, eur]), 1, "EUR")).toBeCloseTo(3, 12);
  expect(doubtsOf(usd, eur)).toEqual([]);
  expect(doubtsOf(eur, usd)).toEqual([{ cause: expect.stringMatching(/names EUR, but is read as the curve of USD/) }]);
});

test.each([
  [["Curve|Zero rate"], ["Tenor (months)|Spot", "12|3", "24|4"], 3],
  [[], ["Curve|Zero rate", "Days|Rate", "365|3", "730|4"], 3],
  [["Curve|Zero rate annual"], ["Tenor|Zero rate", "1Y|3", "2Y|4"], 100 * Math.log(1.03)],
])("two headed columns after %j are read as the same table would be: %j", (open, table, percent) => {
  const grid = mergeParams([rows("Valuation date|2025-01-15", ...open), rows(...table)]);
  expect([zeroPercent(grid, 1), zeroPercent(grid, 2) > 3.9]).toEqual([expect.closeTo(percent, 12), true]);
});
