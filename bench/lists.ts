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

/** `--small` tries the benchmark out on a tenth of each list. */
export const IS_SMALL = process.argv.includes("--small");

export function sized(count: number): number {
  return IS_SMALL ? Math.ceil(count / 10) : count;
}

const DAYS = [30, 90, 180];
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
  return { bonds: listFrom(HOLDINGS), params: [...moreParams, ...DOLLAR_PARAMS], days: DAYS };
}

function gridFrom(path: string): Grid {
  return gridFromText(readFileSync(path, "utf8"), path);
}

function listFrom(path: string): Grid {
  const grid = gridFrom(path);
  return grid.slice(0, sized(grid.length));
}

export interface CallableList {
  readonly work: string;
  readonly formula: Formula;
  readonly isOwnPriced?: boolean;
  /** How many of its first bonds a formula is timed on. Release 1.1 needs over a second for each loan. */
  readonly timed: number;
  /** Its speed over that of release 1.1. */
  readonly atLeast: number;
  readonly aim?: number;
}

/** A hundred bonds each. */
export function callableLists(): CallableList[] {
  const params = gridFrom("bench/lists/speed-params.csv");
  const [loans, highYield, parCalls] = ["loans", "high-yield", "par-calls"].map((name) => ({
    work: `\`speed-${name}.csv\``,
    formula: { bonds: listFrom(`bench/lists/speed-${name}.csv`), params, days: DAYS },
  }));
  const ownPriced = {
    bonds: loans.formula.bonds.map((row, i) => [...row, i === 0 ? "Price" : 97 + 3.5 * ((i * GOLDEN_RATIO) % 1)]),
    params: params.map((row) => (row[0] === "Liquid price from" ? [row[0], "Price"] : row)),
    days: DAYS,
  };
  return [
    { ...loans, timed: 20, atLeast: 10, aim: 30 },
    {
      work: "The same loans on their own prices",
      formula: ownPriced,
      isOwnPriced: true,
      timed: 20,
      atLeast: 8,
      aim: 25,
    },
    { ...highYield, timed: 40, atLeast: 5, aim: 12 },
    { ...parCalls, timed: 40, atLeast: 5 },
  ];
}

export function firstBonds(formula: Formula, count: number): Formula {
  return { ...formula, bonds: formula.bonds.slice(0, 1 + sized(count)) };
}

export function withoutCalls(formula: Formula): Formula {
  const [headings] = formula.bonds;
  const bonds = formula.bonds.map((row) => row.filter((_, column) => !/call/i.test(String(headings[column]))));
  return { ...formula, bonds };
}

/** The coupons differ in a far decimal from each other and from the list's own, so that no two share a result. */
export function repeated({ bonds: [headings, ...rows], ...rest }: Formula, times: number): Formula {
  const coupon = headings.indexOf("Coupon");
  const copy = (time: number): Grid =>
    rows.map((row) => row.map((cell, i) => (i === coupon ? `${parseFloat(String(cell)) + (time + 1) * 1e-7}%` : cell)));
  return { ...rest, bonds: [headings, ...Array.from({ length: times }, (_, time) => copy(time)).flat()] };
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
