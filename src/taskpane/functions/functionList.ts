import * as operations from "../../operations";
import type { Grid } from "../../tables/cells";
import { FORMATS } from "../../tables/output/columns";
import { IMPLIED_COLUMNS } from "../../tables/output/impliedTables";
import { COMPARE_COLUMNS } from "../../tables/output/compareTable";
import { EXPLAIN_COLUMNS } from "../../tables/output/explainTable";
import { SUMMARY_COLUMNS } from "../../tables/output/summaryTable";
import { PURCHASE_COLUMNS } from "../../tables/output/purchaseTable";
import { CLASS_COLUMNS } from "../../tables/output/quoteTables";
import { REPORT_COLUMNS } from "../../tables/output/reportTable";
import { CASE_COLUMNS, CASH_FLOW_COLUMNS, SENSITIVITY_COLUMNS } from "../../tables/output/scenarioTables";
import { blockFormats, GENERAL, headed, LIST_COLUMNS, type Declared } from "../sheets/formats";
import type { Table } from "../sheets/plan";
import type { Role } from "../state/roles";

/** An input of the pane, or a constant. */
export type Argument = Role | Grid;

/** The columns of a table, the number format of bare figures, or a block of names and values. */
type Shape = readonly Declared[] | string | typeof BLOCK;
const BLOCK = undefined;

export interface ListedFunction {
  readonly name: string;
  readonly summary: string;
  readonly operation: operations.Operation;
  /** By the names of its parameters. */
  readonly args: Readonly<Record<string, Argument>>;
  readonly shape: Shape;
}

function listed(
  name: string,
  summary: string,
  operation: operations.Operation,
  args: ListedFunction["args"],
  shape: Shape,
): ListedFunction {
  return { name, summary, operation, args, shape };
}

const OF_BONDS = { bonds: "bonds", params: "scenarioParams" } as const;
const PROBED = { ...OF_BONDS, freq: [[14]] };
const OF_QUOTES = { quotes: "quotes", params: "params" } as const;
const BOUGHT = [
  ["Maturity", "Coupon", "Purchase price"],
  ["5Y", "4%", 98],
];
const TWO_DATES = { bondsBefore: "bonds", paramsBefore: "scenarioParams", freqBefore: [[30]], ...PROBED } as const;
const BLOCKS = { block: "scenarioParams", more: [["Recovery", 0.25]] } as const;
const PURCHASED = { ...PROBED, bonds: BOUGHT };
const ON_DATES = { ...OF_BONDS, dates: [["6M", "1Y"]] };
const PRICED = { ...OF_BONDS, price: [[100]] };
const SPREAD = { ...OF_BONDS, spreadBp: [[20]] };
const UNQUOTED = { bonds: "unquoted", ...OF_QUOTES } as const;
const OF_VOLS = { vols: "vols", params: "params" } as const;
const OF_SPREADS = { spreads: "spreads", history: "history", params: "params" } as const;
const DAYS = [[10, 11, 9, 6, 8, 9, 12, 14, 6, 19, 7, 10]];

/** By job, as in the manual. */
export const FUNCTION_GROUPS: Readonly<Record<string, readonly ListedFunction[]>> = {
  "Value a book": [
    listed("LIQCHECK", "Each bond as it was read", operations.check, OF_BONDS, LIST_COLUMNS),
    listed("LIQREPORT", "Spread, prices and status", operations.report, PROBED, REPORT_COLUMNS),
    listed("LIQSUMMARY", "Totals for each currency", operations.summary, PROBED, SUMMARY_COLUMNS),
    listed("LIQPURCHASE", "Calibration to the price paid", operations.purchases, PURCHASED, PURCHASE_COLUMNS),
    listed("LIQEXPLAIN", "A change of price, by its causes", operations.explain, TWO_DATES, EXPLAIN_COLUMNS),
    listed("LIQPARAMS", "Blocks of params merged", operations.mergedParams, BLOCKS, BLOCK),
  ],
  "Figures beside a list": [
    listed("LIQSPREAD", "The liquidity spread, in bp", operations.spreads, PROBED, FORMATS.bp),
    listed("LIQPRICE", "The clean price after it", operations.prices, PROBED, FORMATS.price),
    listed("LIQSPREADON", "Selling only on given dates", operations.spreadsOnDates, ON_DATES, FORMATS.bp),
    listed("LIQMARKETSPREAD", "The spread in a price", operations.marketSpreads, PRICED, FORMATS.bp),
    listed("LIQFREQ", "The days that a spread implies", operations.impliedDays, SPREAD, GENERAL),
  ],
  "Test a valuation": [
    listed("LIQSENS", "How five inputs move the result", operations.sensitivities, PROBED, SENSITIVITY_COLUMNS),
    listed("LIQCOMPARE", "Beside three other models", operations.compare, PROBED, COMPARE_COLUMNS),
    listed("LIQCASES", "With and without credit risk", operations.cases, PROBED, CASE_COLUMNS),
    listed("LIQCASHFLOWS", "Payments and present values", operations.cashFlows, OF_BONDS, CASH_FLOW_COLUMNS),
  ],
  "Calibrate to an issuer's quotes": [
    listed("LIQIMPLIED", "Unquoted bonds, from quotes", operations.implied, UNQUOTED, IMPLIED_COLUMNS),
    listed("LIQCALIBRATE", "Params fitted to quotes", operations.calibratedBlock, OF_QUOTES, BLOCK),
    listed("LIQFITCURVE", "The issuer's liquid curve", operations.curveBlock, OF_QUOTES, BLOCK),
    listed("LIQCLASSIFY", "Which quotes are illiquid", operations.classes, OF_QUOTES, CLASS_COLUMNS),
    listed("LIQFITG2", "G2++ from swaption volatilities", operations.fittedG2, OF_VOLS, BLOCK),
    listed("LIQFITCIR", "CIR from the issuer's spreads", operations.fittedCir, OF_SPREADS, BLOCK),
    listed("LIQRANGE", "Statistics of implied days", operations.daysRange, { days: DAYS }, BLOCK),
  ],
};

export const FUNCTIONS = Object.values(FUNCTION_GROUPS).flat();

export const signatureOf = ({ name, args }: ListedFunction): string => `${name}(${Object.keys(args).join(", ")})`;

export function layoutOf({ shape }: ListedFunction, result: Grid): Pick<Table, "formats" | "hasHeadings"> {
  if (typeof shape === "object") return headed(result, shape);
  return { formats: shape === BLOCK ? blockFormats(result) : () => shape };
}
