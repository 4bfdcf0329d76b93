import * as operations from "../../operations";
import type { Grid } from "../../tables/cells";
import { blockFormats, GENERAL, headed, PRICE, SPREAD } from "../sheets/formats";
import type { Table } from "../sheets/plan";
import type { Role } from "../state/roles";

/** An input of the pane, or a constant. */
export type Argument = Role | Grid;

export interface ListedFunction {
  readonly name: string;
  readonly parameters: string;
  readonly summary: string;
  readonly operation: operations.Operation;
  readonly args: readonly Argument[];
  /** A table under headings, a block of names and values, or the number format of bare figures. */
  readonly shape: "table" | "block" | { readonly format: string };
}

const VALUING: readonly Argument[] = ["bonds", "scenarioParams"];
const PROBED = { parameters: "bonds, params, freq", args: [...VALUING, [[14]]] };
const OF_BONDS = { parameters: "bonds, params", args: VALUING, shape: "table" } as const;
const OF_QUOTES = { parameters: "quotes, params", args: ["quotes", "params"] } as const;

export const FUNCTIONS: readonly ListedFunction[] = [
  {
    name: "LIQSPREAD",
    summary: "The liquidity spread, in bp",
    operation: operations.spreads,
    ...PROBED,
    shape: { format: SPREAD },
  },
  {
    name: "LIQPRICE",
    summary: "The clean price after it",
    operation: operations.prices,
    ...PROBED,
    shape: { format: PRICE },
  },
  {
    name: "LIQREPORT",
    summary: "Spread, prices, seed and version",
    operation: operations.report,
    ...PROBED,
    shape: "table",
  },
  { name: "LIQCHECK", summary: "Each bond as it was read", operation: operations.check, ...OF_BONDS },
  {
    name: "LIQSPREADON",
    parameters: "bonds, params, dates",
    summary: "The spread under a lock-up",
    operation: operations.spreadsOnDates,
    args: [...VALUING, [["6M", "1Y"]]],
    shape: { format: SPREAD },
  },
  { name: "LIQCASES", summary: "With and without credit risk", operation: operations.cases, ...PROBED, shape: "table" },
  {
    name: "LIQSENS",
    summary: "How five inputs move the result",
    operation: operations.sensitivities,
    ...PROBED,
    shape: "table",
  },
  { name: "LIQCASHFLOWS", summary: "Payments and present values", operation: operations.cashFlows, ...OF_BONDS },
  { name: "LIQSUMMARY", summary: "Totals for each currency", operation: operations.summary, ...PROBED, shape: "table" },
  {
    name: "LIQCOMPARE",
    summary: "Beside three other models",
    operation: operations.compare,
    ...PROBED,
    shape: "table",
  },
  {
    name: "LIQEXPLAIN",
    parameters: "bondsBefore, paramsBefore, freqBefore, bonds, params, freq",
    summary: "A change of price, by its causes",
    operation: operations.explain,
    args: [...VALUING, [[14]], ...VALUING, [[30]]],
    shape: "table",
  },
  {
    name: "LIQPURCHASE",
    parameters: "bonds, params, freq, [curves, …]",
    summary: "Calibration to the price paid",
    operation: operations.purchases,
    args: [
      [
        ["Maturity", "Coupon", "Purchase price"],
        ["5Y", "4%", 98],
      ],
      "scenarioParams",
      [[90]],
    ],
    shape: "table",
  },
  {
    name: "LIQMARKETSPREAD",
    parameters: "bonds, params, price",
    summary: "The liquidity spread in a price paid",
    operation: operations.marketSpreads,
    args: [...VALUING, [[100]]],
    shape: { format: SPREAD },
  },
  {
    name: "LIQPARAMS",
    parameters: "block, …",
    summary: "Blocks of params merged",
    operation: operations.mergedParams,
    args: ["scenarioParams", [["Recovery", 0.25]]],
    shape: "block",
  },
  {
    name: "LIQFITCURVE",
    summary: "The issuer's liquid curve",
    operation: operations.curveBlock,
    ...OF_QUOTES,
    shape: "block",
  },
  {
    name: "LIQCLASSIFY",
    summary: "Which quotes are illiquid",
    operation: operations.classes,
    ...OF_QUOTES,
    shape: "table",
  },
  {
    name: "LIQFITG2",
    parameters: "vols, params",
    summary: "G2++ from swaption volatilities",
    operation: operations.fittedG2,
    args: ["vols", "params"],
    shape: "block",
  },
  {
    name: "LIQFITCIR",
    parameters: "spreads, history, params",
    summary: "CIR from the issuer's spreads",
    operation: operations.fittedCir,
    args: ["spreads", "history", "params"],
    shape: "block",
  },
  {
    name: "LIQFREQ",
    parameters: "bonds, params, spreadBp",
    summary: "The days that a spread implies",
    operation: operations.impliedDays,
    args: [...VALUING, [[20]]],
    shape: { format: GENERAL },
  },
  {
    name: "LIQRANGE",
    parameters: "days",
    summary: "Statistics of such days",
    operation: operations.daysRange,
    args: [[[10, 11, 9, 6, 8, 9, 12, 14, 6, 19, 7, 10]]],
    shape: "block",
  },
  {
    name: "LIQCALIBRATE",
    summary: "Params fitted to quotes",
    operation: operations.calibratedBlock,
    ...OF_QUOTES,
    shape: "block",
  },
  {
    name: "LIQIMPLIED",
    parameters: "bonds, quotes, params",
    summary: "Unquoted bonds, from quotes",
    operation: operations.implied,
    args: ["unquoted", "quotes", "params"],
    shape: "table",
  },
];

export function layoutOf({ shape }: ListedFunction, result: Grid): Pick<Table, "formats" | "hasHeadings"> {
  if (shape === "table") return headed(result);
  return { formats: shape === "block" ? blockFormats(result) : () => shape.format };
}
