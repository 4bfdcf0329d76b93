import fc from "fast-check";
import { DEFAULT_CONVENTIONS, resolveBond } from "../../engine/bonds";
import {
  curveFromParRates,
  curveFromZeroRates,
  discountFactor,
  dirtyPrice,
  fitCirToSpreads,
  flatCurve,
  frequencyRange,
  spreadCurveFromCds,
  zeroRate,
} from "../../engine";
import { cdsMaturity } from "../../engine/curves/bootstrap";
import { addMonths, serialFromIso } from "../../engine/dates/serial";
import { InputError } from "../../engine/errors";
import { readParams } from "../../src/tables";
import type { Cell } from "../../src/tables/cells";
import standardCds from "../fixtures/cds.json";
import references from "../fixtures/curves.json";
import { rows } from "./support";

const TODAY = serialFromIso("2024-05-03");
const paramsOf = (...more: Cell[][]) => readParams([["Valuation date", TODAY], ...more]);
const [SOFR] = references;

// QuantLib 1.29 on 2024-05-03, with log-linear discount factors and flat hazard rates.
test.each(references)("$name meets QuantLib's zero rates", ({ kind, percent, bp, continuous }) => {
  const curve = bp
    ? paramsOf(
        ["Curve", SOFR.kind],
        ...Object.entries(SOFR.percent!),
        ["Spread curve", kind],
        // These contracts end a whole tenor from the day, so they are given by date.
        ...Object.entries(bp).map(([tenor, spread]) => [addMonths(TODAY, 12 * parseInt(tenor)), spread]),
      ).spreadCurve()!
    : paramsOf(["Curve", kind], ...Object.entries(percent!)).curve();
  const misses = continuous.map(({ years, zeroPercent }) => Math.abs(1e4 * zeroRate(curve, years) - 100 * zeroPercent));
  expect(Math.max(...misses)).toBeLessThan(bp ? 2 : 1);
});

// QuantLib 1.29, with its rule CDS2015 and flat hazard rates.
test.each(standardCds)("a CDS tenor on $valuationDate is the standard contract", (reference) => {
  const { valuationDate, flatZeroRate, cdsBp, maturities, zeroSpreads } = reference;
  const curveAt = (termOf: (tenor: string) => Cell) =>
    readParams([
      ...rows(`Valuation date|${valuationDate}`, "Curve|Zero rate", `1|${flatZeroRate}`, "Spread curve|CDS bp"),
      ...Object.entries(cdsBp).map(([tenor, bp]) => [termOf(tenor), bp]),
    ]).spreadCurve()!;
  const curve = curveAt((tenor) => tenor);
  expect(curve).toEqual(curveAt((tenor) => maturities[tenor]));
  expect(curve).toEqual(curveAt(parseInt));
  for (const { years, bp } of zeroSpreads) expect(Math.abs(1e4 * zeroRate(curve, years) - bp)).toBeLessThan(1);
});

// Worked out from the rule: the contracts roll on 20 March and 20 September.
test.each([
  ["2026-03-19", 60, "2030-12-20"],
  ["2026-03-20", 60, "2031-06-20"],
  ["2026-09-19", 6, "2026-12-20"],
  ["2026-09-20", 6, "2027-06-20"],
  ["2026-12-31", 3, "2027-03-20"],
  ["2027-01-01", 12, "2027-12-20"],
])("on %s, a contract of %i months ends on %s", (today, months, end) => {
  expect(cdsMaturity(serialFromIso(today), months)).toBe(serialFromIso(end));
});

test("each forward rate is simple interest from its date to the next", () => {
  const points = rows("2024-05-03|5%", "2024-08-03|4%", "2024-11-03|3%");
  const factorOf = (kind: string, days: number) =>
    discountFactor(paramsOf(["Curve", kind], ...points).curve(), days / 365);
  const growth = (year: number) => [0.05, 0.04, 0.03].reduce((product, rate) => product * (1 + (rate * 92) / year), 1);
  expect(factorOf("Forward rate ACT/360", 276)).toBeCloseTo(1 / growth(360), 13);
  expect(factorOf("Forward rate", 276)).toBeCloseTo(1 / growth(365), 13);
  const later = paramsOf(["Curve", "Forward rate"], ...points.slice(1)).curve();
  expect(discountFactor(later, 92 / 365)).toBeCloseTo(1 / (1 + (0.04 * 92) / 365), 13);
});

test("a bond that pays the par yield of its tenor is worth 100", () => {
  const TENORS = [1, 2, 3, 5, 7, 10, 20, 30];
  const KINDS = { 1: "annual", 2: "semiannual", 4: "quarterly" };
  const level = fc.integer({ min: 50, max: 900 });
  const bumps = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 8, maxLength: 8 });
  const property = fc.property(
    level,
    bumps,
    fc.constantFrom(1, 2, 4),
    fc.integer({ min: 0, max: 24 }),
    (bp, bumped, couponsPerYear, days) => {
      const today = TODAY + days;
      const points = TENORS.map((years, i) => [`${years}Y`, bp + bumped[i]] as const);
      const curve = readParams([
        ["Valuation date", today],
        ["Curve", `Par rate ${KINDS[couponsPerYear]} bp`],
        ...points,
      ]).curve();
      TENORS.forEach((years, i) => {
        const terms = { maturity: addMonths(today, 12 * years), coupon: points[i][1] / 1e4, couponsPerYear };
        const { payments } = resolveBond(
          { ...DEFAULT_CONVENTIONS, kind: "fixed", businessDay: "Unadjusted", ...terms },
          { valuationDate: today, settlementDays: 0 },
        );
        expect(
          payments.reduce((sum, { day, amount }) => sum + amount * discountFactor(curve, day / 365), 0),
        ).toBeCloseTo(100, 8);
      });
    },
  );
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("a par rate shorter than its period is simple interest, and years, tenors and dates agree", () => {
  const curveWith = (...terms: Cell[]) =>
    paramsOf(["Curve", "Par rate annual ACT/360"], [terms[0], "5.3%"], [terms[1], "4.9%"]).curve();
  expect(discountFactor(curveWith("3M", "18M"), 92 / 365)).toBeCloseTo(1 / (1 + (0.053 * 92) / 360), 13);
  expect(curveWith(0.25, 1.5)).toEqual(curveWith("3M", "18M"));
  expect(curveWith("2024-08-03", "2025-11-03")).toEqual(curveWith("3M", "18M"));
});

test.each([
  ["Zero rate", Math.exp(-0.1)],
  ["Zero rate annual", 1.05 ** -2],
  ["Spot rate (semi-annual)", 1.025 ** -4],
  ["Zero rate, compounded quarterly", 1.0125 ** -8],
  ["Zero rate monthly", (1 + 0.05 / 12) ** -24],
  ["Zero rate simple ACT/360", 1 / (1 + (0.05 * 730) / 360)],
])("5 percent for two years as a %s", (kind, factor) => {
  expect(discountFactor(paramsOf(["Curve", kind], [2, "5%"]).curve(), 2)).toBeCloseTo(factor, 13);
});

test("flat CDS spreads without interest give the credit triangle, at any recovery", () => {
  const quotes = [12, 60, 120].map((months) => ({ maturity: addMonths(TODAY, months), rate: 0.02 }));
  for (const recovery of [0, 0.4, 0.8]) {
    // The premium accrues on 360 days a year, and pays for hazard rate × loss.
    expect(zeroRate(spreadCurveFromCds(TODAY, quotes, flatCurve(0), recovery), 7)).toBeCloseTo((0.02 * 365) / 360, 5);
  }
});

test("CDS spreads take their own section's Recovery", () => {
  const cds = rows("Spread curve|CDS bp", "1Y|300", "10Y|600");
  const params = paramsOf(
    ...rows("Curve|Zero rate", "1|4%", "Issuer|A"),
    ...cds,
    ...rows("Issuer|B", "Recovery|10%"),
    ...cds,
  );
  const quotes = [
    { maturity: serialFromIso("2025-06-20"), rate: 0.03 },
    { maturity: serialFromIso("2034-06-20"), rate: 0.06 },
  ];
  expect(params.spreadCurve("A")).toEqual(spreadCurveFromCds(TODAY, quotes, params.curve(), 0.4));
  expect(params.spreadCurve("B")).toEqual(spreadCurveFromCds(TODAY, quotes, params.curve(), 0.1));
  expect(params.spreadCurve("A")).not.toEqual(params.spreadCurve("B"));
});

test.each([
  [["Curve|Par rate", "1|4%"], /row 2, Curve: par rates need to say how often they pay.*Par rate semiannual/],
  [["Curve|Par rate annual", "10Y|4%", "30Y|40%"], /row 4, Curve: no likely forward rate/],
  [
    ["Curve|Zero rate", "1|4%", "Spread curve|CDS bp", "1Y|900", "2Y|90"],
    /row 6, Spread curve: no probability of default/,
  ],
  [["Curve|Zero rate", "1|4%", "Spread curve|CDS bp", "1Y|0.9", "5Y|1.5"], /unit is almost surely wrong/],
  [["Curve|Zero rate", "1|4%", "Spread curve|CDS", "1Y|90"], /Write bp/],
])("%j is refused", (lines, message) => expect(() => paramsOf(...rows(...lines)).checkAll()).toThrow(message));

test("the library refuses what is no number, and quotes that it cannot solve", () => {
  const solve =
    (maturity: number, rate: number, paymentsPerYear = 1) =>
    () =>
      curveFromParRates(TODAY, [{ maturity, rate }], { paymentsPerYear: paymentsPerYear as 1 });
  for (const run of [
    () => flatCurve(undefined),
    () => fitCirToSpreads([1, 5], undefined, 0.05),
    () =>
      dirtyPrice(
        { payments: [{ day: 9 }], settlementDay: 0 },
        paramsOf(...rows("Credit spread|1%", "Curve|Zero rate", "1|3%")).pricingCurves(),
      ),
    () => frequencyRange(["10", 12, 14]),
    () => zeroRate(flatCurve(0.03), undefined),
    () => discountFactor(undefined, 1),
    () => spreadCurveFromCds(TODAY, [{ maturity: String(TODAY + 400), rate: 0.01 }], flatCurve(0), 0.4),
    () => curveFromZeroRates([1, 2], [0.03]),
    () => curveFromZeroRates([2, 1], [0.03, 0.03]),
    () => curveFromZeroRates(["1"], [0.03]),
    solve(TODAY, 0.03),
    solve(NaN, 0.03),
    solve(Infinity, 0.03),
    solve(TODAY + 9, NaN),
    solve(TODAY + 9, 0.03, -1),
  ]) {
    expect(run).toThrow(InputError);
  }
});
