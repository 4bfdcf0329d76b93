import { creditFromTerms, flatCurve, zeroRate } from "../../engine/curves";
import { report } from "../../src/operations";
import { KEYS, mergeParams, readParams } from "../../src/tables";
import type { Grid } from "../../src/tables/cells";
import { threadPools } from "../support/threadPools";
import { fixesFor, rows } from "./support";

const pool = threadPools()(1);
const BASE = ["Valuation date|2025-06-02", "Target error bp|1"];
const curveAt = (rate: string) => ["Curve|Zero rate", `1|${rate}`];
const SHORT = ["Rate volatility|90 bp", "Spread volatility|35%"];
const paramsOf = (...lines: string[]) => readParams(rows(...BASE, ...lines));
const merged = (...blocks: string[][]) => readParams(mergeParams(blocks.map((lines) => rows(...lines))));

/** The long form of SHORT with a flat spread, by the definition in docs/params.md. */
function longForm(rate: string, spread: number): Grid {
  const g2 = rows("G2 a|0.03", "G2 sigma|0.009", "G2 b|0.5", "G2 eta|0", "G2 rho|0");
  const cir = Object.entries({ kappa: 0.15, theta: spread, sigma: 0.35 * Math.sqrt(spread), s0: spread });
  return [
    ...rows(...BASE, ...curveAt(rate)),
    ...g2,
    ...cir.map(([name, value]) => [`CIR ${name}`, value]),
    ["Spread curve", "fraction"],
    [5, spread],
  ];
}

describe("the figures of the equivalent long form", () => {
  const figures = async (params: Grid, ...labels: string[]) => {
    const bonds = rows("ID|Maturity|Coupon|Issuer|Rating|Currency", `A|2031-03-15|4%|${labels.join("|")}`);
    const [headings, cells] = await report([bonds, params, [[30]]], { pool });
    expect(cells[headings.indexOf("Status")]).toBe("OK");
    return ["Spread bp", "Liquid price", "Illiquid price"].map((heading) => cells[headings.indexOf(heading)] as number);
  };
  const SECTIONS = rows(
    ...[...BASE, ...SHORT, "Credit spread|50 bp", "Currency|USD", ...curveAt("4%"), "Currency|EUR", ...curveAt("2%")],
    ...["Rating|BBB", "Credit spread|150 bp", "Issuer|Acme", "Credit spread|300 bp"],
  );

  test.each<[string, Grid, string[], string, number]>([
    ["the short form", rows(...BASE, ...SHORT, "Credit spread|150 bp", ...curveAt("4%")), [], "4%", 0.015],
    ["a currency", SECTIONS, ["", "", "EUR"], "2%", 0.005],
    ["a rating", SECTIONS, ["Beta", "Baa3", "USD"], "4%", 0.015],
    ["an issuer before its rating", SECTIONS, ["Acme", "BBB", "EUR"], "2%", 0.03],
  ])("come from %s", async (_, params, labels, rate, spread) => {
    const expected = await figures(longForm(rate, spread));
    expect(await figures(params, ...labels)).toEqual(expected.map((figure) => expect.closeTo(figure, 4)));
  });
});

describe("the short form", () => {
  test("follows a sloped spread curve", () => {
    const { cir } = paramsOf(...SHORT, "Spread curve|bp", "1|50", "5|144", "10|200").credit();
    expect([cir.s0, cir.sigma, cir.kappa]).toEqual([0.005, expect.closeTo(0.35 * 0.12, 12), 0.15]);
    const meanOverTenYears = cir.theta + ((cir.s0 - cir.theta) * (1 - Math.exp(-1.5))) / 1.5;
    expect(meanOverTenYears).toBeCloseTo(0.02, 12);
  });

  test("gives terms without a spread curve, and no negative level", () => {
    const terms = paramsOf(...SHORT, "Correlation|-30%")
      .marketOf()
      .creditTerms();
    expect(creditFromTerms(terms, flatCurve(0.04))).toMatchObject({
      cir: { theta: 0.04, s0: 0.04, sigma: expect.closeTo(0.07, 12) },
      correlation: -0.3,
    });
    expect(creditFromTerms(terms, flatCurve(-0.001)).cir).toEqual({ kappa: 0.15, theta: 0, sigma: 0, s0: 0 });
  });

  test("and the long form each replace the other in a merge, but cannot share a block", () => {
    const short = merged(["BBB 2023"], [...SHORT, "Credit spread|1%"]);
    expect([short.g2().sigma, short.g2().eta, short.credit().cir.s0]).toEqual([0.009, 0, 0.01]);
    expect(merged(SHORT, ["BBB 2023"]).model()).toEqual(readParams([["BBB 2023"]]).model());
    expect(() => paramsOf(...SHORT, "G2 a|0.1").g2()).toThrow(/both Rate volatility and the G2 keys/);
    expect(() => paramsOf(...SHORT, "CIR s0|1%").credit()).toThrow(/both Spread volatility and the CIR keys/);
  });

  test("Credit spread and Spread curve each replace the other", () => {
    const [flat, points] = [["Credit spread|1%"], ["Spread curve|bp", "5|200"]];
    expect(zeroRate(merged(BASE, flat, points).spreadCurve()!, 5)).toBeCloseTo(0.02, 14);
    expect(zeroRate(merged(BASE, points, flat).spreadCurve()!, 5)).toBeCloseTo(0.01, 14);
    expect(() => paramsOf(...flat, ...points).spreadCurve()).toThrow(/both Spread curve and Credit spread/);
  });

  test.each([
    ["CIR theta|141", /Write 0.0141 for 141 bp\.$/, ["CIR theta=141 bp"]],
    ["Credit spread|150", /0.015 for 150 bp/, ["Credit spread=150 bp"]],
    ["Credit spread|1.5", /0.015 for 1.5%/, ["Credit spread=1.5 bp", "Credit spread=1.5%"]],
    ["Rate volatility|90", /0.009 for 90 bp/, ["Rate volatility=90 bp"]],
    ["Rate volatility|0.9", /0.009 for 0.9%/, ["Rate volatility=0.9%"]],
    ["Rate volatility|25%", /not a Black volatility/, []],
    ["Rate volatility|0.25", /wrong unit/, ["Rate volatility=0.25%"]],
    ["Spread volatility|35", /0.35 for 35%/, ["Spread volatility=35%"]],
    ["Spread volatility|50 bp", /share of the spread itself/, []],
  ])("%s asks for its unit", (line, message, fixes) => {
    expect(() => paramsOf(line).checkAll()).toThrow(message);
    expect(fixesFor(() => paramsOf(line).checkAll())).toEqual(fixes);
  });
});

describe("a retyped point, which Excel stores as a fraction", () => {
  const read =
    (start: string[], ...values: (string | number)[]) =>
    () =>
      readParams([...rows(...BASE, ...start), ...values.map((value, i) => [i + 1, value])]).checkAll();
  const PERCENT = ["Curve unit|percent", "Curve|Zero rate"];

  test.each<[string[], ...(string | number)[]]>([
    [PERCENT, "3.25%", 0.033, "3.4%"],
    [PERCENT, 0.033, "3.25%", "3.4%"],
    [PERCENT, "3.25%", 0.033, 0.034],
    [PERCENT, "0.25%", 0.003, "0.4%"],
    [PERCENT, 3.25, 0.033, 3.4],
    [PERCENT, 3.25, 3.3, 0.034],
    [["Spread curve|%"], "1.2%", 0.013],
    [["Spread curve|bp"], "120 bp", 0.013],
  ])("is asked about in %j %j %j", (start, ...values) =>
    expect(read(start, ...values)).toThrow(/looks like a fraction/),
  );

  test("is not seen in true rates near 0", () => {
    expect(read(PERCENT, "-0.2%", 0.01, "0.3%")).not.toThrow();
    expect(read(PERCENT, "3.25%", 3.3, "3.4%")).not.toThrow();
    expect(read(PERCENT, 0.02, 0.4, 1.1)).not.toThrow();
  });
});

describe("sections", () => {
  const rated = paramsOf(
    ...["BBB", "Baa1", "BB", "Internal 4"].flatMap((rating) => [`Rating|${rating}`, "Credit spread|1%"]),
  );

  test.each([
    ["BBB−", "BBB"],
    ["Baa3", "BBB"],
    ["baa2", "BBB"],
    ["BBB (low)", "BBB"],
    ["BBB+", "Baa1"],
    ["Ba1", "BB"],
    ["BB+ *-", "BB"],
    ["internal 4", "Internal 4"],
    ["B", undefined],
    ["NR", undefined],
  ])("the rating %s takes the section %s", (rating, name) => {
    expect(rated.marketOf({ rating }).creditSection?.name).toBe(name);
    expect(rated.mismatchOf({ rating })?.message).toEqual(
      name ? undefined : expect.stringMatching(/no section for .* only for BBB, Baa1/),
    );
  });

  test("labels are only labels where params name no section of their kind", () => {
    expect(paramsOf().mismatchOf({ issuer: "Acme", rating: "A", currency: "USD" })).toBeUndefined();
    expect(paramsOf("Issuer|Acme").mismatchOf({ rating: "A" })).toBeUndefined();
    expect(rated.mismatchOf({ issuer: "Acme" })?.message).toMatch(/the bond has none/);
  });

  test("a currency shares the assumptions above it, but never a curve", () => {
    const params = paramsOf(
      ...SHORT,
      ...curveAt("1%"),
      "Currency|USD",
      "Rate volatility|1%",
      ...curveAt("4%"),
      "Currency|EUR",
    );
    expect([params.g2("usd").sigma, params.g2("EUR").sigma]).toEqual([0.01, 0.009]);
    expect(() => params.curve("EUR")).toThrow(/Curve is missing under Currency \| EUR/);
    expect(() => params.curve("GBP")).toThrow(/no section for "GBP", only for USD, EUR/);
    expect(() => paramsOf("Currency|USD", "Currency|EUR").curve()).toThrow(/names no currency/);
    expect(zeroRate(paramsOf("Currency|USD", ...curveAt("4%")).curve(), 1)).toBeCloseTo(0.04, 14);
  });

  test("a rating that comes again under another currency has a section in each", () => {
    const under = (currency: string, spread: string) => [
      `Currency|${currency}`,
      ...curveAt("3%"),
      "Rating|Baa2",
      `Credit spread|${spread}`,
    ];
    const block = [
      ...BASE,
      ...under("US$", "1%"),
      "Rating|BB",
      "Credit spread|3%",
      ...under("Euro", "2%"),
      ...under("GBP", "4%"),
    ];
    for (const params of [merged(block), readParams(rows(...block))]) {
      const spreadOf = (rating: string, currency: string) => params.value(KEYS.creditSpread, { rating, currency });
      expect(["USD", "EUR", "GBP"].map((currency) => spreadOf("BBB-", currency))).toEqual([0.01, 0.02, 0.04]);
      expect(spreadOf("BB", "EUR")).toBe(0.03);
    }
    expect(() => paramsOf(...under("USD", "1%"), "Rating|BBB")).toThrow(/"BBB" is repeated/);
  });

  test("a later block changes the only currency's market without naming it", () => {
    const usd = [...BASE, "Currency|USD", ...SHORT, "Credit spread|1%", ...curveAt("4%")];
    const { g2, credit, curve } = merged(usd, [
      "Rate volatility|1%",
      "Spread curve|bp",
      "5|200",
      ...curveAt("5%"),
    ]).model({ currency: "USD" });
    expect([g2.sigma, credit.cir.s0, zeroRate(curve, 1)]).toEqual([0.01, 0.02, expect.closeTo(0.05, 14)]);
  });

  test("an issuer shares assumptions, but never a level of spread", () => {
    const params = paramsOf(
      ...SHORT,
      "Recovery|30%",
      "Correlation|-0.2",
      "Credit spread|1%",
      "Issuer|A",
      "Credit spread|2%",
      "Issuer|B",
    );
    expect(params.credit("A")).toMatchObject({ recovery: 0.3, correlation: -0.2, cir: { s0: 0.02 } });
    expect(() => params.credit("B")).toThrow(/credit spread is missing.*under Issuer \| B/);
  });

  test("merge section by section, under any spelling", () => {
    const params = merged(
      [...BASE, "Rating|BBB-", "Credit spread|1%", "Recovery|20%"],
      ["Rating|Baa3", "Credit spread|2%"],
    );
    expect([
      params.ratings,
      params.value(KEYS.recovery, { rating: "BBB-" }),
      params.value(KEYS.creditSpread, { rating: "BBB-" }),
    ]).toEqual([["BBB-"], 0.2, 0.02]);
  });

  test("a misspelt issuer is found among thousands", () => {
    const params = paramsOf(
      ...Array.from({ length: 2000 }, (_, i) => `Issuer|Company ${i} Holdings`),
      "Issuer|Zebra Motors",
    );
    for (const issuer of ["Zebra Motor", "Sebra Motors"])
      expect(params.mismatchOf(issuer)?.message).toMatch(/Did you mean "Zebra Motors"/);
    expect(params.mismatchOf("Acme")?.message).not.toMatch(/Did you mean/);
  });
});

describe("doubts", () => {
  const BLOCK = [
    ...BASE,
    "Doubt|All.",
    "Doubt on spread curve|Unnamed.",
    "Issuer|A",
    "Credit spread|1%",
    "Doubt on spread curve|Of A.",
    "Issuer|B",
  ];
  const causes = (later: string[], issuer: string) =>
    merged(BLOCK, later)
      .marketOf(issuer)
      .doubts.map(({ cause }) => cause);

  test("belong to their section, and survive a merge once each", () => {
    expect(["", "A", "B"].map((issuer) => causes(["Seed|2"], issuer))).toEqual([
      ["All.", "Unnamed."],
      ["All.", "Of A."],
      ["All."],
    ]);
    expect(causes(BLOCK, "A")).toEqual(["All.", "Of A."]);
  });

  test("include spreads in percent that look like cells formatted as percentages", () => {
    const doubtsOn = (unit: string, value: number) =>
      readParams([
        ["Spread curve", unit],
        [5, value],
      ]).marketOf().doubts.length;
    expect([doubtsOn("%", 0.012), doubtsOn("%", 1.2), doubtsOn("fraction", 0.012)]).toEqual([1, 0, 0]);
  });

  test("go when their subject is replaced", () =>
    expect(causes(["Issuer|A", "Credit spread|2%"], "A")).toEqual(["All."]));
});

describe("exchange rates", () => {
  const twoCurrencies = (...usd: string[]) =>
    paramsOf("Base currency|eur", "Currency|EUR", ...curveAt("2%"), "Currency|USD", ...curveAt("4%"), ...usd);

  test("are 1 for the base, and the section's own for another currency", () => {
    const params = twoCurrencies("FX rate|0.925");
    expect([params.fxRate("EUR"), params.fxRate("USD")]).toEqual([1, 0.925]);
  });

  test("are never assumed", () => {
    expect(() => twoCurrencies().fxRate("USD")).toThrow("Add FX rate under Currency | USD, with the EUR for one USD.");
    expect(() => paramsOf("Base currency|EUR", "Currency|EUR", "FX rate|1.1").fxRate("EUR")).toThrow("takes no rate");
  });
});

test("a rating can have a policy on the days between sales", () => {
  const params = paramsOf("Days between sales|30", "Rating|BB", "Probing days|2w", "Issuer|Acme", "Recovery|30%");
  const labels = [{}, { rating: "Ba1" }, { issuer: "Acme", rating: "BB" }, { issuer: "Acme" }];
  expect(labels.map((own) => params.daysBetweenSales(own))).toEqual([30, 14, 14, 30]);
});
