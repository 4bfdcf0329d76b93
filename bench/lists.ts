// The lists that the benchmark values. All but the fund's holdings are generated.
import { existsSync, readFileSync } from "node:fs";
import type { Grid } from "../src/tables/cells";
import { gridFromText } from "../src/tables/files";

/** The arguments of one LIQSPREAD formula. */
export interface Formula {
  readonly bonds: Grid;
  readonly params: Grid;
  readonly days: readonly number[];
}

const HOLDINGS = "../shared/market/lqd-holdings.csv";
export const NO_HOLDINGS = `${HOLDINGS} is absent`;

/** Round figures near the market of that day, with one credit curve for every bond. */
export const DOLLAR_PARAMS: Grid = [
  ["Valuation date", "2025-12-18"],
  ["Day count", "30/360"],
  ...Object.entries({ a: 0.03, sigma: 0.009, b: 0.03, eta: 0, rho: 0 }).map(([key, value]) => [`G2 ${key}`, value]),
  ...Object.entries({ kappa: 0.15, theta: 0.009, sigma: 0.033, s0: 0.009 }).map(([key, value]) => [
    `CIR ${key}`,
    value,
  ]),
  ["Curve", "Discount factor"],
  [1, 0.965],
  [5, 0.832],
  [10, 0.657],
  [30, 0.23],
];

/** The 3,002 bonds of the iShares fund LQD, as published. */
export function holdings(moreParams: Grid = []): Formula | undefined {
  if (!existsSync(HOLDINGS)) return undefined;
  const bonds = gridFromText(readFileSync(HOLDINGS, "utf8"), HOLDINGS);
  return { bonds, params: [...moreParams, ...DOLLAR_PARAMS], days: [7, 30, 90] };
}

const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** All different: 3 months to 10 years, and coupons of 0 to 6 %. Lists of any length have the same mix. */
export function mixedList(count: number, preset: string, days = 14): Formula {
  const rows = Array.from({ length: count }, (_, index) => {
    const number = index + 1;
    return [`Bond ${number}`, 0.25 + 9.75 * ((number * GOLDEN_RATIO) % 1), 6 * ((number * Math.SQRT2) % 1)];
  });
  return { bonds: [["ID", "Maturity", "Coupon %"], ...rows], params: [[preset]], days: [days] };
}

/** One semiannual bond many times. The coupons differ in a far decimal, so that no two share a result. */
export function copies(count: number, maturity: string, couponPercent: number, params: Grid, days: number): Formula {
  const rows = Array.from({ length: count }, (_, i) => [maturity, couponPercent + i * 1e-8, 2, "30/360"]);
  return { bonds: [["Maturity", "Coupon %", "Coupons per year", "Day count"], ...rows], params, days: [days] };
}

/** Five bonds for each issuer, who has a section of params. Each row has a price of its own. */
export function ownPricedList(count: number): Formula {
  const issuers = count / 5;
  const rows = mixedList(count, "")
    .bonds.slice(1)
    .map(([id, years, coupon], i) => {
      const yieldPercent = 4.8 + 1.5 * ((i * Math.E) % 1);
      const annuity = (1 - (1 + yieldPercent / 100) ** -Number(years)) / (yieldPercent / 100);
      return [id, `Issuer ${i % issuers}`, years, coupon, 100 + (Number(coupon) - yieldPercent) * annuity];
    });
  const sections = Array.from({ length: issuers }, (_, i) => [
    ["Issuer", `Issuer ${i}`],
    ["Credit spread", `${(80 + 150 * ((i * GOLDEN_RATIO) % 1)).toFixed(3)} bp`],
  ]);
  const common = DOLLAR_PARAMS.filter(([key]) => !String(key).startsWith("CIR"));
  return {
    bonds: [["ID", "Issuer", "Maturity", "Coupon %", "Price"], ...rows],
    params: [["Liquid price from", "Price"], ["Spread volatility", "35%"], ...common, ...sections.flat()],
    days: [14],
  };
}
