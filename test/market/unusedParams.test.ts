import fc from "fast-check";
import { check, valueBook } from "../../src/operations";
import { mergeParams, readParams, replacedByFit, unusedParams, unusedSentences } from "../../src/tables";
import { threadPools } from "../support/threadPools";
import { rows } from "./support";

const pool = threadPools()(1);
const BASE = ["Valuation date|2025-06-02", "Target error bp|5", "Spread volatility|35%"];
const CURVE = ["Curve|Zero rate", "1|3%"];
const ONE_MARKET = [...BASE, "Rate volatility|90 bp", "Credit spread|150 bp", ...CURVE];
const currency = (code: string, ...more: string[]) => [`Currency|${code}`, ...more, ...CURVE];
const BONDS = rows(
  "ID|Maturity|Coupon|Currency|Rating|Price|Days between sales",
  "A|2027-06-02|4%|USD|BBB|99|30",
  "B|2028-06-02|4%|USD|BB|97|30",
);
const notesOf = async (...lines: string[]) => (await valueBook([BONDS, rows(...lines), [[30]]], { pool })).notes;

test.each<[string[], string[]]>([
  [ONE_MARKET, []],
  [
    [
      ...BASE,
      "Credit spread|1%",
      "Rate volatility|180 bp",
      ...currency("USD", "Rate volatility|90 bp"),
      ...currency("CHF"),
    ],
    [
      "No bond uses Rate volatility, since every bond's section has its own.",
      "The section Currency CHF is not used, since no valued bond belongs there.",
    ],
  ],
  [
    [...ONE_MARKET, "Rating|BBB", "Credit spread|2%", "Rating|BB", "Credit spread|3%", "Issuer|Acme", "Rating|B"],
    [
      "No bond uses Credit spread, since every bond's section has its own.",
      "The sections Rating B and Issuer Acme are not used, since no valued bond belongs there.",
    ],
  ],
  [
    [...ONE_MARKET, "Liquid price from|Price", "Days between sales|90"],
    ["No bond uses Credit spread and Days between sales, since the list gives every bond its own figure."],
  ],
  [
    [...ONE_MARKET, "FX rate|1.1", "Representatives|3", "Curve unit|bp"],
    [
      "No bond uses FX rate, since params name no Base currency.",
      "No bond uses Representatives, since only calibrations and fits read such keys.",
      "No bond uses Curve unit, since the curve states its own unit, or needs none.",
    ],
  ],
])("the reading of %j says what is unused", async (lines, sentences) => {
  expect(await notesOf(...lines)).toEqual(sentences);
  const table = await check([BONDS, rows(...lines), [["ID,Unused params"]]], { pool });
  expect(table.slice(1)).toEqual([
    ["A", sentences.join(" ")],
    ["B", ""],
  ]);
});

test("a key that is merged over the only currency is used", () => {
  const merged = mergeParams([
    rows(...BASE, ...currency("USD", "Rate volatility|90 bp")),
    rows("Rate volatility|180 bp"),
  ]);
  expect(unusedParams(readParams(merged), [{ currency: "USD" }])).toEqual([]);
});

test("a section that holds only days leaves its bonds' credit alone", () => {
  const params = readParams(rows(...ONE_MARKET, "Rating|BB", "Days between sales|90"));
  for (const rating of ["BB", "A"]) expect(params.model({ rating })).toEqual(readParams(rows(...ONE_MARKET)).model());
  expect(["BB", "A"].map((rating) => params.daysBetweenSales({ rating }))).toEqual([90, undefined]);
});

test("a fit says which given keys it replaces", () => {
  const fit = rows("CIR kappa|0.2", "CIR theta|0.01", "CIR sigma|0.05", "CIR s0|0.01");
  const [given, fitted] = [rows(...ONE_MARKET), mergeParams([rows(...ONE_MARKET), fit])].map(readParams);
  expect(unusedSentences(replacedByFit(given, fitted))).toEqual([
    "No bond uses Spread volatility, since the calibration fits its own.",
  ]);
});

test("a key is said to be unused exactly when changing it changes no bond's model", () => {
  const NAMES = ["Rate volatility", "Credit spread", "Spread volatility", "Recovery", "Days between sales"];
  const SECTIONS = ["", "Currency|USD", "Currency|EUR", "Rating|BB", "Rating|BB+", "Issuer|Acme"];
  const bond = fc.record({
    currency: fc.constantFrom("USD", "EUR"),
    rating: fc.constantFrom(undefined, "BB-", "BB+"),
    issuer: fc.constantFrom(undefined, "Acme"),
  });
  const namesBySection = fc.tuple(...SECTIONS.map((_, i) => fc.subarray(i < 3 ? NAMES : NAMES.slice(2))));
  const property = fc.property(namesBySection, fc.array(bond, { minLength: 1, maxLength: 4 }), (chosen, bonds) => {
    const given = chosen.flatMap((names, i) =>
      (i === 0 ? NAMES : i < 3 ? names : ["Credit spread", ...names]).map((name) => ({ name, at: i })),
    );
    const valueOf = (name: string, size: number) =>
      name.startsWith("Days") ? size : `${size} ${/^(Rate|Credit)/.test(name) ? "bp" : "%"}`;
    const paramsWith = (changed?: number) =>
      readParams(
        rows(
          "Valuation date|2025-06-02",
          ...SECTIONS.flatMap((start, i) => [
            ...(start ? [start] : []),
            ...given.flatMap(({ name, at }, n) =>
              at === i ? `${name}|${valueOf(name, n === changed ? 90 : 20 + n)}` : [],
            ),
            ...(start.startsWith("Currency") ? CURVE : []),
          ]),
        ),
      );
    const figures = (params) => JSON.stringify(bonds.map((own) => [params.model(own), params.daysBetweenSales(own)]));
    const [unused, before] = [unusedParams(paramsWith(), bonds), figures(paramsWith())];
    given.forEach(({ name, at }, n) => {
      const isSaid = unused.some(
        (own) =>
          (own.name ?? name) === name &&
          (own.section ? `${own.section.kind}|${own.section.name}` : "") === SECTIONS[at],
      );
      expect([name, at, isSaid]).toEqual([name, at, figures(paramsWith(n)) === before]);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each([
  ["Yield", ["Yield"]],
  ["Price", ["Price"]],
  ["Desk", []],
])("without a credit spread, a list with the column %s is offered only its own figures", async (heading, values) => {
  const [bonds, params] = [
    rows(`Maturity|Coupon|Issuer|${heading}`, "2027-06-02|4%|Birch|4.2"),
    [...BASE, "Rate volatility|90 bp", ...CURVE],
  ];
  const fault = await valueBook([bonds, rows(...params), [[30]]], { pool }).catch((error) => error);
  const { list } = await valueBook([bonds, rows(...params, "Issuer|Acme", "Credit spread|1%"), [[30]]], { pool });
  for (const { fixes } of [fault, list.row(0).error]) expect(fixes.map(({ value }) => value)).toEqual(values);
});
