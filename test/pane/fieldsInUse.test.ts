// A field that the pane shows as in use changes what is valued, and one that it calls unused does not.
import fc from "fast-check";
import { rowJob } from "../../src/operations/calls/rowModels";
import { KEYS, readBonds, readParams, type Key } from "../../src/tables";
import { ALL_TERMS, listFromTerms } from "../../src/taskpane/form/bondTerms";
import { fieldFor } from "../../src/taskpane/form/typed";
import { inputsOf } from "../../src/taskpane/list/listValuation";
import { whyUnused } from "../../src/taskpane/market/fieldNotes";
import { curveId, FOR_ALL, isCredit, keysId, type SectionName } from "../../src/taskpane/market/sections";
import { flatCurve, PaneState } from "./support";

const JOB = "scenarioParams";
const CURRENCIES = ["EUR", "USD"].map((name) => ({ kind: "Currency" as const, name }));
const CREDITS = [
  { kind: "Rating" as const, name: "BBB" },
  { kind: "Issuer" as const, name: "Acme" },
];
const SECTIONS: SectionName[] = [FOR_ALL, ...CURRENCIES, ...CREDITS];

/** A bond for each way through the sections. */
const LIST = [
  "ID,Maturity,Coupon,Currency,Rating,Issuer",
  ...CURRENCIES.flatMap(({ name }) =>
    [",", "BBB,", ",Acme"].map((labels, i) => `${name} ${i},3Y,4%,${name},${labels}`),
  ),
].join("\n");

/** Each key's value in a block, as first typed, and as typed anew. */
const VALUES = new Map<Key, readonly [string, string, string]>([
  [KEYS.creditSpread, ["110 bp", "150", "175"]],
  [KEYS.spreadVolatility, ["30%", "45", "55"]],
  [KEYS.recovery, ["35%", "25", "15"]],
  [KEYS.rateVolatility, ["70 bp", "80", "100"]],
  [KEYS.fxRate, ["0.9", "0.95", "0.85"]],
]);

/** The fields that the market editor shows in a section. */
function keysOf(section: SectionName): Key[] {
  const credit = [KEYS.creditSpread, KEYS.spreadVolatility, KEYS.recovery];
  if (!section.kind) return [...credit, KEYS.rateVolatility];
  return isCredit(section) ? credit : [KEYS.rateVolatility, ...(section.name === "USD" ? [KEYS.fxRate] : [])];
}

const FIELDS = SECTIONS.flatMap((section) => keysOf(section).map((key) => ({ section, key })));
const ORIGINS = fc.array(fc.constantFrom("none", "block", "typed", "both"), {
  minLength: FIELDS.length,
  maxLength: FIELDS.length,
});

/** Those that a valuation cannot do without. */
const isNeeded = ({ key }: (typeof FIELDS)[number]) => key === KEYS.creditSpread || key === KEYS.fxRate;

function paneWith(origins: readonly string[]): PaneState {
  const pane = new PaneState().paste("bonds", LIST);
  const rows = SECTIONS.flatMap((section) => [
    ...(section.kind ? [`${section.kind},${section.name}`] : ["Seed,1"]),
    ...FIELDS.flatMap((field, i) =>
      field.section === section && ["block", "both"].includes(origins[i])
        ? `${field.key.name},${VALUES.get(field.key)![0]}`
        : [],
    ),
  ]);
  pane.paste(JOB, rows.join("\n")).type(JOB, { "Valuation date": "2025-01-06", "Base currency": "EUR" });
  CURRENCIES.forEach((section, i) => pane.paste(curveId(JOB, section, "Curve"), flatCurve(2 + i)));
  FIELDS.forEach((field, i) => {
    if (origins[i] === "block" || (origins[i] === "none" && !isNeeded(field))) return;
    pane.type(keysId(JOB, field.section), { [field.key.name]: VALUES.get(field.key)![1] });
  });
  return pane;
}

/** Each bond with its model, as the workers get them, and the rate that adds it up. */
function valued(pane: PaneState): string {
  const inputs = inputsOf(pane.list.market.current(), "bonds");
  const params = readParams(inputs.params.grid);
  const list = readBonds(inputs.bonds.grid, params);
  const rows = Array.from({ length: list.length }, (_, index) => list.row(index));
  return JSON.stringify(
    rows.map((row) => (row.kind === "bond" ? [rowJob(row, params), params.fxRate(row.currency)] : row)),
  );
}

it("a field of the market changes what is valued, unless it says that it is not used [long]", () => {
  const property = fc.property(ORIGINS, fc.constantFrom(...FIELDS), (origins, { section, key }) => {
    const pane = paneWith(origins);
    const before = valued(pane);
    pane.type(keysId(JOB, section), { [key.name]: VALUES.get(key)![2] });
    const isInUse = whyUnused(pane.list.market.current(), key, section) === undefined;
    expect([section.name, key.name, valued(pane) !== before]).toEqual([section.name, key.name, isInUse]);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

const TERMS = ALL_TERMS.map((name) => fieldFor(name));
const TEXTS = {
  Calls: "2028-03-15: 102",
  "Coupon steps": "2028-03-15: 4",
  Repayments: "2028-03-15: 25",
  Currency: "EUR",
  Rating: "BBB",
  Calendar: "TARGET",
};

it.each(TERMS)("the field $name changes the bond that is valued", ({ name, kind, choices }) => {
  const bondWith = (keys: object) =>
    listFromTerms(
      new PaneState().type("priceParams/bond", { Maturity: "5Y", Coupon: "3", ...keys }).price.market.current(),
    ).grid;
  const text = TEXTS[name] ?? choices?.at(-1) ?? (kind === "date" || kind === "term" ? "2028-03-15" : "12");
  expect(bondWith({ [name]: text })).not.toEqual(bondWith({}));
});
