// What is typed is what is used. Prices are those of a zero-coupon bond on flat continuous rates, worked out by hand.
import { zeroRate } from "../../engine/curves/discountCurve";
import { KEYS, mergeParams, readParams } from "../../src/tables";
import { CalibrationWork } from "../../src/taskpane/calibration/calibrationWork";
import { remarkOn, whyUnused } from "../../src/taskpane/market/fieldNotes";
import { anyFigures, bondMessages, sectionsNote, type Valued } from "../../src/taskpane/valuation/valued";
import { faultOf, flatCurve, PaneState, resultOf } from "./support";

const [BOND, DAYS] = ["priceParams/bond", "priceParams/days"];
const DATE = { "Valuation date": "2025-01-06" };
/** 730 days after that date. */
const ZERO = { Maturity: "2027-01-06", Coupon: "0" };
const zeroPrice = (percent: number) => 100 * Math.exp((-2 * percent) / 100);
const liquidPrices = ({ valuedBonds }: Valued) => valuedBonds.map((bond) => anyFigures(bond)?.liquidCleanPrice);
const near = (...percents: number[]) => percents.map((percent) => expect.closeTo(zeroPrice(percent), 8));

const SECTIONS = `Valuation date,2025-01-06
Rate volatility,80 bp
Spread volatility,30%
Credit spread,50 bp
Curve,Zero rate
1Y,1%
Currency,USD
Rate volatility,100 bp
Curve,Zero rate
1Y,4%
Rating,BBB
Credit spread,150 bp
Spread volatility,45%`;

const pricing = (terms: Record<string, string> = {}) =>
  new PaneState().type(BOND, { ...ZERO, ...terms }).type(DAYS, { Days: "30" });
const withMarket = (pane: PaneState) =>
  pane.type("priceParams", { ...DATE, "Credit spread": "150" }).paste("priceCurve", flatCurve(3));

describe("the form of a bond", () => {
  it("prices a loan with a floor, and each rate is in its field's unit", async () => {
    const pane = withMarket(pricing({ Coupon: "10.6", Margin: "650", "Index floor": "1", "Coupon cap": "12" }));
    const { valuedBonds, bonds } = await resultOf(pane.price);
    expect(valuedBonds[0].rows[0].subject.row).toMatchObject({
      bond: { coupon: 0.106, floating: { margin: 0.065, indexFloor: 0.01, couponCap: 0.12 } },
    });
    expect(bonds.grid[0]).toEqual(["ID", "Maturity", "Coupon %", "Margin bp", "Index floor %", "Coupon cap %"]);
  });

  it("takes a typed 0 for 0, and not for an empty field", async () => {
    const zeros = { Coupon: "3", Margin: "0", "Coupon floor": "0", "Settlement days": "0", "Ex-coupon days": "0" };
    const pane = withMarket(pricing(zeros).paste("priceParams", "Settlement days,2\nEx-coupon days,7"));
    expect((await resultOf(pane.price)).valuedBonds[0].row).toMatchObject({
      bond: { floating: { margin: 0, couponFloor: 0 }, settlementDays: 0, exCouponDays: 0 },
    });
  });

  it.each(["0.125", "0.05%", "0.9", "25"])("takes the coupon %s in percent, without a doubt", async (Coupon) => {
    const [bond] = (await resultOf(withMarket(pricing({ Coupon })).price)).valuedBonds;
    expect(bond).toMatchObject({ outcome: "ok" });
    expect(bond.rows[0].subject.row).toMatchObject({ bond: { coupon: expect.closeTo(parseFloat(Coupon) / 100, 12) } });
  });

  it.each(["2025-06-15: 50%", "2018-06-15: 6"])("doubts the coupon step %s", async (steps) => {
    const priced = await resultOf(withMarket(pricing({ Coupon: "5", "Coupon steps": steps })).price);
    expect(bondMessages(priced, priced.valuedBonds[0])).toMatchObject([
      { intent: "warning", text: expect.stringMatching(/step/i) },
    ]);
  });
});

it("says what is missing in the words of the form", async () => {
  const pane = pricing();
  const texts = [(await faultOf(pane.price))?.text];
  texts.push((await faultOf(pane.paste("priceCurve", flatCurve(3)).price))?.text);
  texts.push((await faultOf(pane.type("priceParams", DATE).price))?.text);
  texts.push((await faultOf(pane.type("priceParams", { "Credit spread": "13000" }).price))?.text);
  texts.push((await faultOf(pane.paste("bonds", "ID,Coupon,Ends\nA,4%,soon").list))?.text);
  expect(texts).toEqual([
    "Give a risk-free curve under Market.",
    "Type the valuation date under Market.",
    "Type the credit spread under Market, or the bond's liquid price.",
    "Credit spread: type a number from −500 to 10,000 bp.",
    "No column is read as Maturity. Choose one under Columns.",
  ]);
});

it.each([
  [{ ID: "Acme FRN" }, "30", "Type those terms, or change the ID."],
  [{}, "own", "Type a number of days."],
])("gives the bond %j at %s days advice about the form", async (terms, Days, advice) => {
  expect((await faultOf(withMarket(pricing(terms)).type(DAYS, { Days }).price))?.text).toContain(advice);
});

describe("over a block with sections", () => {
  const ofSection = () => pricing({ Currency: "USD", Rating: "BBB" }).paste("priceParams", SECTIONS);

  it("a value typed for all bonds changes the figures, and one typed in a section comes before it", async () => {
    const pane = ofSection();
    expect(liquidPrices(await resultOf(pane.price))).toEqual(near(5.5));
    pane.type("priceParams", { "Credit spread": "300", "Rate volatility": "60", "Spread volatility": "20" });
    const { book, ...priced } = await resultOf(pane.price);
    expect(liquidPrices({ book, ...priced })).toEqual(near(7));
    const labels = { currency: "USD", rating: "BBB" };
    expect([KEYS.rateVolatility, KEYS.spreadVolatility].map((key) => book.params.value(key, labels))).toEqual([
      0.006, 0.2,
    ]);
    expect(remarkOn(pane.price.market.current(), KEYS.creditSpread)).toBe("Replaces the block's for BBB.");
    pane.type("priceParams/Rating/BBB", { "Credit spread": "200" });
    expect(liquidPrices(await resultOf(pane.price))).toEqual(near(6));
  });

  it("the block's way of reading a list does not touch the form's bond", async () => {
    const ofList = "Column Coupon,Cash rate\nColumn Price,Mark\nPrice format,32nds\nLiquid price from,Spread\n";
    const pane = pricing({ Price: "95.16" }).paste("priceParams", ofList + SECTIONS);
    expect(liquidPrices(await resultOf(pane.price))).toEqual([expect.closeTo(95.16, 8)]);
  });

  it.each(["Ignore columns,Coupon %; Calibration spread bp", "Coupon unit,fraction", "Spread unit,percent"])(
    "the block's %s does not touch the form's bond either",
    async (row) => {
      const pane = pricing({ Coupon: "5", "Calibration spread": "50" }).paste("priceParams", `${row}\n${SECTIONS}`);
      expect((await resultOf(pane.price)).valuedBonds).toMatchObject([
        { outcome: "ok", row: { bond: { coupon: 0.05 }, calibrationSpread: 0.005 } },
      ]);
    },
  );

  it("a term that the block gives the bond is shown in its field's unit", () => {
    const market = pricing()
      .paste("priceParams", "Margin,1.5%\nPIK rate,200 bp\nCalls,2026-01-06: 101")
      .price.market.current();
    expect([KEYS.margin, KEYS.pikRate, KEYS.calls].map((key) => market.termFallback(key)?.text)).toEqual([
      "150",
      "2",
      "2026-01-06: 101",
    ]);
  });

  it("the answer names its sections", async () => {
    const notes = [];
    for (const pane of [ofSection(), pricing().paste("priceParams", SECTIONS)]) {
      const priced = await resultOf(pane.price);
      notes.push(sectionsNote(priced, priced.valuedBonds[0]));
    }
    expect(notes).toEqual([
      "It is valued on the USD curve, with the credit of rating BBB.",
      "It is valued on the curve for bonds without a currency, with the credit of bonds without a rating or issuer.",
    ]);
  });

  it("each field shows its value and where it comes from", () => {
    const market = ofSection().type("priceParams", { Recovery: "25" }).price.market.current();
    const [usd, bbb] = market.sections().slice(1);
    expect([
      market.fallback(KEYS.rateVolatility, usd),
      market.fallback(KEYS.creditSpread, bbb),
      market.fallback(KEYS.recovery, bbb),
      market.fallback(KEYS.correlation),
      pricing().price.market.current().fallback(KEYS.spreadVolatility),
    ]).toEqual([
      { text: "100", from: "block" },
      { text: "150", from: "block" },
      { text: "25", from: "as above" },
      { text: "0", from: "default" },
      { text: "35", from: "assumed" },
    ]);
  });
});

it("asks for the credit spread that goes with a preset's CIR keys, once a volatility is typed over them", async () => {
  const pane = pricing().paste("priceParams", "Italy 2024").type("priceParams", { "Spread volatility": "40" });
  expect((await faultOf(pane.price))?.text).toBe("Type the credit spread under Market, or the bond's liquid price.");
});

it("takes the date that a curve offers as the market's own", async () => {
  const pane = pricing().type("priceParams", { "Valuation date": "2025-01-04", "Credit spread": "0" });
  pane.paste("priceCurve", "Date,1 Yr,5 Yr\n2025-01-03,9,9\n2025-01-06,4,4").type("priceCurve", { Curve: "Zero rate" });
  pane.price.mend((await faultOf(pane.price))!.fixes!.at(-1)!);
  expect(liquidPrices(await resultOf(pane.price))).toEqual(near(4));
});

it("a field that would have no effect says so", () => {
  const pane = pricing({ Price: "98" }).paste("history", "Date,Spread bp\n2024-01-01,100");
  expect(whyUnused(pane.price.market.current(), KEYS.creditSpread)).toBe("Not used: the liquid price fixes it.");
  expect(whyUnused(pane.session.work(CalibrationWork).market.current(), KEYS.spreadVolatility)).toBe(
    "Not used: it is fitted to the history.",
  );
});

it.each([
  ["Valuation date,2025-01-06\nSpread volatility,60%\nCurve,Zero rate\n1Y,3%", "is a params block"],
  ["Tenor,CDS spread bp\n1Y,100\n5Y,150", "holds credit spreads"],
])("refuses %j as a risk-free curve", async (text, fault) => {
  expect((await faultOf(withMarket(pricing()).paste("priceCurve", text).price))?.text).toContain(fault);
});

describe("a book in two currencies", () => {
  const LIST = "ID,Maturity,Coupon,Currency,Nominal\nE,2027-01-06,0,EUR,1000\nU,2027-01-06,0,USD,2000";
  const book = () =>
    new PaneState()
      .paste("bonds", LIST)
      .type("scenarioParams/days", { Days: "30" })
      .type("scenarioParams", { ...DATE, "Credit spread": "100" });

  it("has a curve for each, and is added up only through a rate", async () => {
    const pane = book();
    expect((await faultOf(pane.list))?.text).toBe("Give a risk-free curve for EUR, USD under Market.");
    pane.paste("scenarioParams/Currency/EUR/Curve", flatCurve(2));
    expect((await resultOf(pane.list)).problems).toMatchObject([
      { cause: "There is no risk-free curve for USD. Give one under Market." },
    ]);
    pane.paste("scenarioParams/Currency/USD/Curve", flatCurve(4)).type("scenarioParams", { "Base currency": "eur" });
    expect((await faultOf(pane.list))?.text).toBe("Type the FX rate of USD under Market.");
    pane.type("scenarioParams/Currency/USD", { "FX rate": "0.9", "Rate volatility": "100" });
    const valued = await resultOf(pane.list);
    expect(liquidPrices(valued)).toEqual(near(3, 5));
    expect(valued.totals.at(-1)?.totals.liquidValue).toBeCloseTo(10 * zeroPrice(3) + 0.9 * 20 * zeroPrice(5), 6);
    expect(valued.params.assumed).toEqual([
      { key: "Rate volatility", value: "90 bp (EUR)" },
      { key: "Spread volatility", value: "35%" },
    ]);
  });

  it("gives a formula the workbook's own curves and date, which merge to the params that were valued", async () => {
    const pane = book()
      .select("scenarioParams/Currency/EUR/Curve", "Euro", flatCurve(2))
      .select("scenarioParams/Currency/USD/Curve", "Dollar", "Date,1 Yr,5 Yr\n2024-12-31,9,9\n2025-01-06,4,4")
      .type("scenarioParams/Currency/USD/Curve", { Curve: "Zero rate" })
      .select("scenarioParams/date", "Today", "2025-01-06");
    const { parts = [] } = (await resultOf(pane.list)).params;
    expect(parts.map(({ reference, links }) => reference ?? links)).toEqual([{ 0: "Today" }, "Euro", "Dollar"]);
    const merged = readParams(mergeParams(parts.map(({ grid }) => grid)));
    expect(["EUR", "USD"].map((name) => zeroRate(merged.curve(name), 2))).toEqual(
      [0.02, 0.04].map((rate) => expect.closeTo(rate, 12)),
    );
  });

  it("hands its market to Price", async () => {
    const pane = book().paste("scenarioParams/Currency/USD/Curve", flatCurve(4));
    pane.sources.copyMarket("scenarioParams", "priceParams");
    pane.type(BOND, { ...ZERO, Currency: "USD" }).type(DAYS, { Days: "30" });
    expect(liquidPrices(await resultOf(pane.price))).toEqual(near(5));
  });
});

describe("a list on one curve", () => {
  const list = (values: Record<string, string> = {}) =>
    new PaneState()
      .paste("bonds", "ID,Maturity,Coupon,Currency,Rating\nA,2027-01-06,0,EUR,BBB\nB,2027-01-06,0,EUR,B")
      .paste("listCurve", flatCurve(3))
      .type("scenarioParams/days", { Days: "own" })
      .type("scenarioParams", { ...DATE, "Credit spread": "100", "Days between sales": "30", ...values });

  it("keeps its one credit spread where a rating is given only days", async () => {
    const valued = await resultOf(list().type("scenarioParams/Rating/BBB", { "Days between sales": "90" }).list);
    expect(liquidPrices(valued)).toEqual(near(4, 4));
    expect(valued.book.rows.map(({ subject }) => subject.probingDays)).toEqual([90, 30]);
  });

  it("does not use another list's FX rate where it is in the base currency itself, and says so", async () => {
    const { totals, market } = await resultOf(list({ "Base currency": "EUR", "FX rate": "0.86" }).list);
    expect(totals.at(-1)?.totals.liquidValue).toBeCloseTo(2 * zeroPrice(4), 8);
    expect(whyUnused(market, KEYS.fxRate)).toBe("Not used: this is the base currency.");
  });
});

it("keeps a usual volatility assumed in whatever takes the params on, until it is typed", async () => {
  const { params } = await resultOf(withMarket(pricing()).price);
  const pane = pricing();
  pane.sources.choose("priceParams", { label: "Carried", grid: params.grid });
  expect((await resultOf(pane.price)).params.assumed).toEqual(params.assumed);
  const typed = (await resultOf(pane.type("priceParams", { "Rate volatility": "90" }).price)).params;
  const again = pricing();
  again.sources.choose("priceParams", { label: "Carried", grid: typed.grid });
  expect((await resultOf(again.price)).params.assumed).toEqual([{ key: "Spread volatility", value: "35%" }]);
});
