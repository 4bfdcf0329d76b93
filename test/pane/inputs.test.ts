// Settings belong to their input, nothing is lost without Undo, and the last result stays.
import { KEYS, readParams } from "../../src/tables";
import { CalibrationWork } from "../../src/taskpane/calibration/calibrationWork";
import { inputsOf } from "../../src/taskpane/calibration/run";
import { anyFigures } from "../../src/taskpane/valuation/valued";
import { faultOf, flatCurve, PaneState, resultOf } from "./support";

const LIST = "ID,Maturity,Coupon,Nominal\nA,2027-01-01,4%,1000\nB,2028-01-01,5%,1000";
const OTHER_LIST = "ID,Maturity,Coupon\nC,2026-01-01,3%";
const MARKET = { "Valuation date": "2025-01-01", "Credit spread": "100" };
const block = (date: string, spread: string) =>
  `Valuation date,${date}\nRate volatility,80 bp\nSpread volatility,30%\nCredit spread,${spread}\nCurve,Zero rate\n1Y,3%`;

const valuing = (list = LIST, pane = new PaneState()) =>
  pane
    .paste("bonds", list)
    .type("scenarioParams", MARKET)
    .paste("listCurve", flatCurve(3))
    .type("scenarioParams/days", { Days: "30" });

it("a list's settings go with it, and Undo brings both back", async () => {
  const settings = { "Settlement days": "1", "Ex-coupon days": "7", "Column Nominal": "none" };
  const pane = valuing().type("bonds", settings).type("bonds/row/A", { "Manual price": "90" });
  expect((await resultOf(pane.list)).book.params.value(KEYS.settlementDays)).toBe(1);
  const before = pane.sources.entriesOf("scenarioParams");

  pane.paste("bonds", OTHER_LIST, "other.csv");
  const { grid } = (await resultOf(pane.list)).params;
  expect(grid.filter(([name]) => String(name) in settings)).toEqual([]);
  expect(pane.sources.undos.current().at(-1)?.text).toBe("Replaced Pasted bonds, and dropped its 4 settings.");
  pane.undo();
  expect(pane.sources.entriesOf("scenarioParams")).toEqual(before);
});

it("the unit of one list's spreads does not pass to the next", async () => {
  const listWith = (spread: number) => `ID,Maturity,Coupon,Credit spread\nA,2027-01-01,4%,${spread}`;
  const pane = valuing(listWith(15)).type("bonds", { "Liquid price from": "Spread" });
  pane.list.mend({ key: "Spread unit", value: "bp" });
  expect((await resultOf(pane.list)).valuedBonds).toMatchObject([{ row: { own: { creditSpread: 0.0015 } } }]);
  pane.paste("bonds", listWith(1.5)).type("bonds", { "Liquid price from": "Spread" });
  expect(JSON.stringify((await faultOf(pane.list)) ?? pane.list.running.result!.problems[0].fixes)).toContain(
    "Spread unit",
  );
});

it("the settings of a history, or of volatilities, go with their table", () => {
  const pane = new PaneState().paste("params", block("2025-01-01", "100 bp")).paste("quotes", LIST);
  const work = pane.paste("history", "2024-01-01,-1").paste("vols", "1Y,20").session.work(CalibrationWork);
  const inUse = () => {
    const params = readParams(inputsOf(work.market.current()).params.grid);
    return [KEYS.historySign, KEYS.spreadUnit, KEYS.volatilityType].map((key) => params.optional<string>(key));
  };
  const keys = { "History sign": "reversed", "Spread unit": "percent", "Volatility type": "Black" };
  for (const [key, value] of Object.entries(keys)) work.mend({ key, value });
  expect(inUse()).toEqual(Object.values(keys));
  pane.paste("history", "2024-01-01,100").paste("vols", "1Y,80");
  expect(inUse()).toEqual(["as given", undefined, "normal"]);
});

it("Undo takes back its own change, and leaves what was typed since", () => {
  const pane = valuing().type("bonds", { "Day count": "30/360" });
  pane.list.mend({ key: "Day count", value: "ACT/360" });
  pane.type("bonds", { "Settlement days": "2" }).undo();
  expect(pane.sources.current().bonds?.keys).toEqual({ "Day count": "30/360", "Settlement days": "2" });
});

it("a new curve is asked its kind again, and the last answer is at hand", async () => {
  const pane = valuing().paste("listCurve", "1Y,3\n5Y,3");
  const fix = (await faultOf(pane.list))!.fixes!.find(({ value }) => value === "Par rate annual")!;
  pane.list.mend(fix);
  await resultOf(pane.list);
  pane.paste("listCurve", "1Y,4\n5Y,4");
  expect((await faultOf(pane.list))?.fixes).toContainEqual(fix);
  expect(pane.sources.current().listCurve?.earlierKeys).toEqual({ Curve: "Par rate annual" });
});

it("an example, or a calibration opened as a list, can be undone", () => {
  const pane = valuing();
  const before = pane.sources.entriesOf("scenarioParams");
  pane.list.open("The example", { bonds: "Italy_bonds", params: "Italy 2024", days: [14] });
  expect(pane.sources.current().listCurve?.source).toBeUndefined();
  pane.undo();
  expect(pane.sources.entriesOf("scenarioParams")).toEqual(before);
});

it("a failed or cancelled run keeps the last result, marked as out of date", async () => {
  const pane = valuing();
  const first = await resultOf(pane.list);
  expect(await faultOf(pane.type("scenarioParams/days", { Days: "soon" }).list)).toBeDefined();
  const cancelled = pane.type("scenarioParams/days", { Days: "60" }).list.run();
  pane.list.running.cancel();
  expect([await cancelled, pane.list.running.result, pane.list.isOutdated.current()]).toEqual([false, first, true]);
  expect(pane.type("scenarioParams/days", { Days: "30" }).list.isOutdated.current()).toBe(false);
});

it("figures are out of date once a cell is edited, holds no rate, or is gone", async () => {
  const pane = valuing().select("listCurve", "Rates", flatCurve(3));
  await resultOf(pane.list);
  const { Rates } = pane.ranges;
  const outdated = [];
  for (const grid of [[...Rates.slice(0, 2), ["30Y", 4]], [...Rates.slice(0, 2), ["30Y", "tbc"]], undefined, Rates]) {
    pane.ranges.Rates = grid!;
    await pane.list.check();
    outdated.push(pane.list.isOutdated.current());
  }
  expect(outdated).toEqual([true, true, true, false]);
});

describe("a single bond of a list", () => {
  const ODD =
    "ID,Maturity,Coupon,Nominal,Type\nA,2027-01-01,4%,1000,Fixed\nP,,5%,2000,Perpetual\nC,2028-01-01,5%,1000,Callable";

  it("takes a manual price and an acceptance, which follow its ID", async () => {
    const pane = valuing().select("bonds", "Book", ODD).type("bonds", { "Unknown calls": "To maturity" });
    const { valuedBonds, rowEntries } = await resultOf(pane.list);
    expect(valuedBonds.map(({ outcome }) => outcome)).toEqual(["ok", "failed", "check"]);
    pane
      .type(rowEntries[2], { "Manual price": "91.5" })
      .type(rowEntries[3], { "Accepted because": "Far from its call" });
    pane.ranges.Book = [0, 3, 1, 2].map((row) => pane.ranges.Book[row]);
    const valued = await resultOf(pane.list);
    expect(valued.valuedBonds.map(({ id, outcome }) => `${id} ${outcome}`)).toEqual(["C accepted", "A ok", "P manual"]);
    expect(anyFigures(valued.valuedBonds[2])?.illiquidCleanPrice).toBe(91.5);
    expect(valued.bonds).toMatchObject({ whyCopied: expect.stringContaining("typed in the pane") });
  });

  it("is written off at a manual price of 0, and is asked about one of 0.97", async () => {
    const pane = valuing().type("bonds/row/A", { "Manual price": "0" }).type("bonds/row/B", { "Manual price": "0.97" });
    const { fixes = [] } = (await faultOf(pane.list))!;
    expect(fixes.map(({ value }) => value)).toEqual(["97 %", "0.97 %"]);
    pane.list.mend(fixes[1]);
    expect((await resultOf(pane.list)).valuedBonds.map(({ row }) => row.manualPrice)).toEqual([0, 0.97]);
  });

  it.each([{ "Column Manual price": "none" }, { "Ignore columns": "Manual price" }])(
    "takes a typed manual price where the list's own are set aside by %j",
    async (keys) => {
      const pane = valuing("ID,Maturity,Coupon,Manual price\nA,2027-01-01,4%,\nB,2028-01-01,5%,80").type("bonds", keys);
      const { valuedBonds } = await resultOf(pane.type("bonds/row/A", { "Manual price": "97" }).list);
      expect(valuedBonds.map(({ row }) => row.manualPrice)).toEqual([97, undefined]);
    },
  );

  it("is offered one button for a doubt that takes two keys", async () => {
    // Gilts settle a day later, on Monday the 4th. Each coupon of the 7th is then ex-dividend, so 3 of 183 days are owed.
    const exDividend = [4, 6, 8].map(
      (coupon) => `X${coupon},2030-12-07,${coupon}%,${((-3 * coupon) / 366).toFixed(6)}`,
    );
    // These have accrued 43 of 183 days since 22 October.
    const others = [3, 5, 7].map((coupon) => `C${coupon},2030-10-22,${coupon}%,${((43 * coupon) / 366).toFixed(6)}`);
    const pane = valuing(["ID,Maturity,Coupon,Accrued", ...exDividend, ...others].join("\n"));
    const { problems } = await resultOf(pane.type("scenarioParams", { "Valuation date": "2023-12-01" }).list);
    pane.list.mend(problems.find(({ bonds }) => bonds[0].id === "X4")!.fixes[0]);
    expect(pane.sources.current().bonds?.keys).toEqual({ "Settlement days": "1", "Ex-coupon days": "7" });
    expect((await resultOf(pane.list)).problems).toEqual([]);
  });

  it("is offered no button that fails the other rows", async () => {
    const mixed = "ID,Maturity,Coupon\nA,13/02/2027,4%\nB,02/14/2028,5%\nC,01/02/2027,3%";
    const { problems, valuedBonds } = await resultOf(valuing(mixed).list);
    // Either Date order would read C, and would fail A or B.
    expect(valuedBonds.map(({ outcome }) => outcome === "failed")).toEqual([false, false, true]);
    expect(problems[0].fixes).toEqual([]);
  });

  it("is offered no button that does nothing", async () => {
    const rated = "ID,Maturity,Coupon,Rating\nA,2027-01-01,4%,BBB\nB,2028-01-01,5%,B";
    const pane = valuing(rated)
      .type("scenarioParams", { "Credit spread": "" })
      .type("scenarioParams/Rating/BBB", { "Credit spread": "150" });
    // The list has no prices, so Liquid price from | Price would mend nothing.
    expect((await resultOf(pane.list)).problems).toMatchObject([
      { cause: "There is no credit spread for the rating B. Type one under Market.", fixes: [] },
    ]);
  });
});

describe("month end", () => {
  const closing = async (pane: PaneState, date: string, spread: string, list = LIST) => {
    pane.paste("bonds", list).paste("scenarioParams", block(date, spread)).type("scenarioParams/days", { Days: "30" });
    pane.month.takeValuation(await resultOf(pane.list));
  };

  it("starts from the month that was opened last, and leaves what was typed", async () => {
    const pane = new PaneState().type("monthParams/days", { Days: "45" });
    await closing(pane, "2024-09-30", "300 bp", OTHER_LIST);
    pane.month.clearEarlier();
    await closing(pane, "2024-10-31", "100 bp");
    const { valuedBonds, book, days, change } = await resultOf(pane.month);
    expect([valuedBonds.map(({ id }) => id), book.params.value(KEYS.creditSpread), days]).toEqual([
      ["A", "B"],
      0.01,
      [45],
    ]);
    expect(change?.doubts.map(({ cause }) => cause)).toContain("The valuation date is still last month's.");
  });

  it("says that the list is still last month's, and offers a new one the manual prices that it lacks", async () => {
    const pane = new PaneState();
    await closing(
      pane,
      "2024-10-31",
      "100 bp",
      "ID,Maturity,Coupon,Manual price\nA,2027-01-01,4%,\nB,2028-01-01,5%,88.5",
    );
    expect((await resultOf(pane.month)).doubts).toEqual(["The list is still last month's."]);
    const closed = await resultOf(pane.paste("monthBonds", LIST).month);
    expect([closed.doubts, closed.lapsed]).toEqual([[], [["monthBonds/row/B", { "Manual price": "88.5" }]]]);
    pane.month.takeAgain(closed);
    expect(await resultOf(pane.month)).toMatchObject({
      valuedBonds: [{ outcome: "ok" }, { outcome: "manual" }],
      doubts: ["The manual price of B is still last month's."],
    });
  });

  it("takes November's spread from November's file, in a workbook that remembers October's typed one", async () => {
    const october = new PaneState().paste("monthBonds", LIST).type("monthParams/days", { Days: "30" });
    october
      .paste("monthParams", block("2024-10-31", "100 bp"))
      .type("monthParams", { "Credit spread": "250", Recovery: "30" });
    await resultOf(october.month);

    const november = new PaneState(october.settings).paste("monthBonds", LIST);
    november.paste("monthParams", block("2024-11-29", "120 bp"), "november.csv");
    const { params } = (await resultOf(november.month)).book;
    expect([params.value(KEYS.creditSpread), params.value(KEYS.recovery)]).toEqual([0.012, 0.3]);
    expect(november.sources.undos.current().at(-1)?.text).toBe("november.csv replaces your Credit spread.");
  });
});
