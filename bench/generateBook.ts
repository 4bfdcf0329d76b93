// Writes examples/book: node scripts/bench.mjs generateBook. No holding, price or rate in it is real.
import { writeFileSync } from "node:fs";
import { startPool } from "../src/cli/workers";
import { purchases } from "../src/operations";
import type { Cell, Grid } from "../src/tables/cells";
import { csvFromGrid } from "../src/tables/files";

type Terms = Record<string, Cell>;

const MONTHS = { october: "2026-10-30", november: "2026-11-30" };
const TENORS = ["3M", "1Y", "2Y", "3Y", "5Y", "7Y", "10Y", "15Y"];
/** How far each day's short rate lies from October's, in percent. Longer rates move less. */
const DAYS = { "2024-06-14": 1.3, "2025-03-14": 0.5, "2025-09-15": 0.1, "2026-06-15": -0.05 };
const CURRENCIES = {
  EUR: {
    october: [2.05, 2.1, 2.2, 2.3, 2.5, 2.65, 2.85, 3.05],
    shifts: { ...DAYS, "2026-10-30": 0, "2026-11-16": 0.08, "2026-11-30": 0.15 },
    keys: { "Rate volatility": ["75 bp", "80 bp"] },
  },
  USD: {
    october: [3.8, 3.65, 3.55, 3.55, 3.65, 3.8, 3.95, 4.15],
    shifts: { ...DAYS, "2026-10-30": 0, "2026-11-16": -0.04, "2026-11-30": -0.1 },
    keys: { "FX rate": [0.86, 0.875], "Rate volatility": ["95 bp", "100 bp"] },
  },
};
/** The policy's days between sales, and each month's credit spread in bp. */
const RATINGS = {
  A: [60, 80, 85],
  BBB: [90, 140, 150],
  BB: [120, 260, 285],
  B: [180, 420, 440],
  CCC: [180, 2200, 2250],
};

const bought = (date: string, price: number, creditSpreadBp: number): Terms => ({
  "Purchase date": date,
  "Purchase price": price,
  "Purchase credit spread bp": creditSpreadBp,
});
const fixed = (currency: string, Rating: string, millions: number, Maturity: string, coupon: number): Terms => ({
  ...{ Currency: currency, Rating, Nominal: millions * 1e6, Maturity, Coupon: `${coupon}%` },
  ...(currency === "EUR"
    ? { "Coupons per year": 1, "Day count": "ACT/ACT", Calendar: "TARGET" }
    : { "Coupons per year": 2, "Day count": "30/360", Calendar: "SIFMA" }),
});
/** It floats over a floor of 0, and can be repaid at par from `firstCall`. */
const loan = (marginBp: number, firstCall: string): Terms => ({
  ...{ Type: "Loan", "Coupons per year": 4, "Day count": "ACT/360", "Margin bp": marginBp, "Index floor": "0%" },
  Calls: `${firstCall}: 100`,
});

const OCTOBER: Terms[] = [
  { ...fixed("EUR", "A", 12, "2034-06-14", 4.75), ...bought("2024-06-14", 100, 75) },
  { ...fixed("USD", "BBB", 15, "2035-03-14", 6), ...bought("2025-03-14", 99.5, 130) },
  {
    ...fixed("EUR", "BBB", 8, "2033-09-15", 4.5),
    Repayments: "2031-09-15: 30; 2032-09-15: 30",
    ...bought("2025-09-15", 100, 145),
  },
  {
    ...fixed("USD", "BB", 10, "2032-03-14", 7.5),
    Calls: "2028-03-14: 103; 2029-03-14: 101.5; 2030-03-14: 100",
    ...bought("2025-03-14", 99, 250),
  },
  { ...fixed("EUR", "B", 20, "2032-09-15", 7.3), ...loan(525, "2027-09-15"), ...bought("2025-09-15", 98, 430) },
  { ...fixed("USD", "B", 14, "2031-06-14", 9.3), ...loan(550, "2027-06-14"), ...bought("2024-06-14", 97.5, 450) },
  {
    ...fixed("EUR", "B", 9, "2033-06-15", 4.55),
    ...{ ...loan(250, "2028-06-15"), "PIK rate": "3.5%" },
    ...bought("2026-06-15", 98, 415),
  },
  {
    ...fixed("USD", "BB", 7, "2031-06-15", 7),
    ...{ "First sale date": "2027-06-15", "Days between sales": 90 },
    ...bought("2026-06-15", 99, 255),
  },
  {
    ...fixed("EUR", "A", 6, "2040-04-15", 1.25),
    ...{ Type: "Inflation-linked", "Manual price": 103.25, "Accepted because": "The arranging bank's bid" },
  },
  {
    ...fixed("USD", "CCC", 3, "2029-06-14", 10),
    ...bought("2024-06-14", 98, 520),
    "Accepted because": "The issuer pays in full, and the spread is a broker's quote",
  },
  { ...fixed("EUR", "B", 0, "2031-09-15", 7.05), ...loan(500, "2027-09-15"), Type: "Revolving line" },
  { ...fixed("EUR", "BBB", 5, "2030-03-14", 4.75), ...bought("2025-03-14", 100, 135) },
];
/** By the holding's number. The twelfth is sold. */
const NOVEMBER: Record<number, Terms> = {
  3: { Rating: "BB" },
  6: { Nominal: 12e6 },
  9: { "Manual price": 102.8 },
  13: { ...fixed("EUR", "BBB", 11, "2036-11-16", 5), ...bought("2026-11-16", 99.5, 145) },
};
const HEADINGS = [
  ...["ID", "Type", "Desk", "Currency", "Rating", "Nominal", "Maturity", "Coupon", "Coupons per year", "Day count"],
  ...["Calendar", "Margin bp", "Index floor", "PIK rate", "Repayments", "Calls", "Days between sales"],
  ...["First sale date", "Purchase date", "Purchase price", "Purchase credit spread bp", "Calibration spread bp"],
  ...["Manual price", "Accepted because"],
];

function curveOn(currency: keyof typeof CURRENCIES, day: string): string[] {
  const { october, shifts } = CURRENCIES[currency];
  const shift = shifts[day as keyof typeof shifts];
  return october.map((rate, i) => `${Number((rate + shift * (1 - i / 14)).toFixed(2))}%`);
}

function paramsOf(month: number): Grid {
  const date = Object.values(MONTHS)[month];
  return [
    ["# Generated market data", ""],
    ["Valuation date", date],
    ["Base currency", "EUR"],
    ["Ignore columns", "Desk"],
    ["Spread volatility", "35%"],
    ...(["EUR", "USD"] as const).flatMap((currency) => [
      ["Currency", currency],
      ...Object.entries(CURRENCIES[currency].keys).map(([key, values]) => [key, values[month]]),
      ["Curve", "Par rate annual"],
      ...curveOn(currency, date).map((rate, i) => [TENORS[i], rate]),
    ]),
    ...Object.entries(RATINGS).flatMap(([rating, [days, ...spreads]]) => [
      ["Rating", rating],
      ["Days between sales", days],
      ["Credit spread", `${spreads[month]} bp`],
    ]),
  ];
}

function listOf(holdings: ReadonlyMap<number, Terms>): Grid {
  const rows = Array.from(holdings, ([number, terms]): Terms => {
    const ID = `GENERATED-${String(number).padStart(2, "0")}`;
    return { ID, Type: "Note", Desk: terms.Currency === "EUR" ? "Milan" : "London", ...terms };
  });
  return [HEADINGS, ...rows.map((terms) => HEADINGS.map((heading) => terms[heading] ?? ""))];
}

async function main(): Promise<void> {
  const write = (name: string, grid: Grid): void => writeFileSync(`examples/book/${name}.csv`, csvFromGrid(grid));
  const context = { pool: startPool(1) };
  const curves = (["EUR", "USD"] as const).map((currency) => {
    const days = Object.keys(CURRENCIES[currency].shifts);
    const table = [["Date", ...TENORS], ...days.map((day) => [day, ...curveOn(currency, day)])];
    write(`${currency.toLowerCase()}-curves`, table);
    return table;
  });
  const holdings = new Map(OCTOBER.map((terms, i) => [i + 1, terms]));
  for (const [month, name] of Object.keys(MONTHS).entries()) {
    if (month === 1) {
      holdings.delete(12);
      for (const [number, terms] of Object.entries(NOVEMBER))
        holdings.set(Number(number), { ...holdings.get(Number(number)), ...terms });
    }
    // A holding is calibrated once, in its first month.
    const fresh = new Map(
      [...holdings].filter(([, terms]) => terms["Purchase price"] && !("Calibration spread bp" in terms)),
    );
    const [headings, ...rows] = await purchases([listOf(fresh), paramsOf(month), [["own"]], ...curves], context);
    [...fresh].forEach(([number, terms], i) => {
      const spread = Number(rows[i][headings.indexOf("Calibration spread bp")]);
      holdings.set(number, { ...terms, "Calibration spread bp": Number(spread.toFixed(1)) });
    });
    write(`${name}-bonds`, listOf(holdings));
    write(`${name}-params`, paramsOf(month));
  }
}

void main();
