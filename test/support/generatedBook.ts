// A generated book of private bonds at two month ends. No issuer, price or rate in it is real.
import { addMonths, isoFromSerial, serialFromIso } from "../../engine/dates/serial";
import type { Cell, Grid } from "../../src/tables/cells";
import { uniformStream } from "../reference/random";

export interface MonthEnd {
  readonly bonds: Grid;
  readonly params: Grid;
}

const HEADINGS = [
  ...["ID", "Sector", "Currency", "Rating", "Nominal", "Maturity", "Coupon", "Coupons per year", "Day count"],
  ...["Calendar", "Margin bp", "Index floor", "Coupon floor", "Coupon cap", "Reset date", "Coupon steps"],
  ...["Amortisation", "Repayments", "First repayment date", "Calls", "First call date", "Call style"],
];
const DATES = ["2026-10-30", "2026-11-30"];
const TENORS = ["3M", "1Y", "2Y", "3Y", "5Y", "7Y", "10Y", "15Y", "20Y"];
/** Par rates in percent and volatilities in bp, for each month. The index has been at `pastIndex` until the first. */
const CURRENCIES = [
  {
    name: "EUR",
    fixed: { "Coupons per year": 1, "Day count": "ACT/ACT" },
    calendar: "TARGET",
    pastIndex: 2.05,
    volatility: [75, 80],
    parRates: [
      [2.05, 2.1, 2.2, 2.3, 2.5, 2.65, 2.85, 3.05, 3.1],
      [2.15, 2.22, 2.35, 2.46, 2.67, 2.82, 3.01, 3.19, 3.23],
    ],
  },
  {
    name: "USD",
    fixed: { "Coupons per year": 2, "Day count": "30/360" },
    calendar: "SIFMA",
    pastIndex: 3.8,
    volatility: [95, 100],
    parRates: [
      [3.8, 3.65, 3.55, 3.55, 3.65, 3.8, 3.95, 4.15, 4.25],
      [3.7, 3.55, 3.46, 3.47, 3.59, 3.75, 3.91, 4.12, 4.23],
    ],
  },
];
/** Credit spreads in bp, for each month. */
const RATINGS = { A: [80, 85], BBB: [140, 150], BB: [260, 285] };
const SECTORS = ["Utilities", "Industrials", "Property", "Transport", "Health"];

type Terms = Record<string, Cell>;
/** `before(years)` is a date that long before maturity, and `coupon` a rate near par, in percent. */
type Structure = (bond: { before(years: number): string; coupon: number; marginBp: number }) => Terms;

const percent = (value: number): string => `${Number(value.toFixed(3))}%`;
const quarterly = (marginBp: number): Terms => ({
  "Margin bp": marginBp,
  "Coupons per year": 4,
  "Day count": "ACT/360",
});

/** Half of them float or can be called. */
const STRUCTURES: readonly Structure[] = [
  () => ({}),
  ({ marginBp }) => quarterly(marginBp),
  () => ({}),
  ({ before }) => ({ Calls: `${before(3)}: 102; ${before(2)}: 101; ${before(1)}: 100` }),
  () => ({ Coupon: "0%" }),
  ({ marginBp }) => ({ ...quarterly(marginBp), "Index floor": "1.5%" }),
  ({ before, coupon }) => ({
    "Coupon steps": `${before(3)}: ${percent(coupon + 0.5)}; ${before(1)}: ${percent(coupon + 1)}`,
  }),
  ({ before }) => ({ "First call date": before(2), "Call style": "Any day" }),
  () => ({}),
  ({ marginBp, before }) => ({ "Margin bp": marginBp, "Reset date": before(2) }),
  ({ before }) => ({ Repayments: `${before(2)}: 25; ${before(1)}: 25` }),
  ({ marginBp, before }) => ({ ...quarterly(marginBp), "First call date": before(3) }),
  () => ({}),
  ({ before }) => ({ "First call date": before(0.25), "Call style": "Make-whole" }),
  ({ before }) => ({ Amortisation: "Linear", "First repayment date": before(3) }),
  ({ marginBp }) => ({ ...quarterly(marginBp), "Coupon floor": "2%", "Coupon cap": "7%" }),
  () => ({}),
  ({ before }) => ({ Calls: `${before(3)}: 100; ${before(1)}: 100`, "Call style": "Listed dates" }),
];

/** Each structure in each currency. */
const BOND_COUNT = STRUCTURES.length * CURRENCIES.length;

/**
 * The book at each month end. In the second month rates, spreads and volatilities have moved and
 * some floaters have a new coupon. The first bond is sold and another bought, half of the fifth is sold, and the
 * seventeenth is downgraded.
 */
export function generatedBook(seed: number): [MonthEnd, MonthEnd] {
  const monthEnd = (month: number): MonthEnd => {
    const rows = Array.from({ length: BOND_COUNT }, (_, i) =>
      bondAt(i === 0 && month === 1 ? BOND_COUNT : i, seed, month),
    );
    if (month === 1) rows.push(rows.shift() as Terms);
    const bonds = [HEADINGS, ...rows.map((terms) => HEADINGS.map((heading) => terms[heading] ?? ""))];
    return { bonds, params: paramsAt(month) };
  };
  return [monthEnd(0), monthEnd(1)];
}

function bondAt(index: number, seed: number, month: number): Terms {
  const uniform = uniformStream(seed, index);
  const below = (limit: number): number => Math.floor(limit * uniform());
  const currency = CURRENCIES[index % CURRENCIES.length];
  const rating = index === 16 ? "BBB" : (["A", "BBB", "BB"] as const)[below(3)];
  const maturity = addMonths(serialFromIso("2031-01-15"), below(90));
  const marginBp = RATINGS[rating][0] + 10 * below(7);
  const coupon = Math.round(8 * (currency.parRates[0][5] + marginBp / 100 + uniform() - 0.5)) / 8;
  const before = (years: number): string => isoFromSerial(addMonths(maturity, -12 * years));
  const structure = STRUCTURES[Math.floor(index / CURRENCIES.length) % STRUCTURES.length]({ before, coupon, marginBp });

  const floats = "Margin bp" in structure && !("Reset date" in structure);
  const fixesInNovember = ["02", "05", "08", "11"].includes(before(0).slice(5, 7));
  const index3M = month === 1 && fixesInNovember ? currency.parRates[1][0] : currency.pastIndex;
  return {
    ID: `GENERATED-${String(index + 1).padStart(2, "0")}`,
    Sector: SECTORS[below(SECTORS.length)],
    Currency: currency.name,
    Rating: month === 1 && index === 16 ? "BB" : rating,
    Nominal: (2 + below(19)) * (month === 1 && index === 4 ? 250_000 : 500_000),
    Maturity: before(0),
    Coupon: percent(floats ? index3M + marginBp / 100 : coupon),
    ...currency.fixed,
    Calendar: currency.calendar,
    ...structure,
  };
}

function paramsAt(month: number): Grid {
  return [
    ["# Generated market data", ""],
    ["Valuation date", DATES[month]],
    ["Spread volatility", "35%"],
    ...CURRENCIES.flatMap(({ name, volatility, parRates }) => [
      ["Currency", name],
      ["Rate volatility", `${volatility[month]} bp`],
      ["Curve", "Par rate annual"],
      ...TENORS.map((tenor, i) => [tenor, percent(parRates[month][i])]),
    ]),
    ...Object.entries(RATINGS).flatMap(([rating, spreads]) => [
      ["Rating", rating],
      ["Credit spread", `${spreads[month]} bp`],
    ]),
  ];
}
