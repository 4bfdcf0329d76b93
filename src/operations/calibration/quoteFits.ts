import {
  svenssonFitOf,
  type BucketSummary,
  type ClassifiedBond,
  type MarketClasses,
} from "../../../engine/calibration/classify";
import type { FitWarning } from "../../../engine/calibration/fit";
import type { SvenssonFit } from "../../../engine/calibration/fitSvensson";
import { cirAtUsualReversion } from "../../../engine/calibration/liquidCir";
import type { LiquidCurve } from "../../../engine/calibration/liquidCurve";
import { flatCurve } from "../../../engine/curves/discountCurve";
import { InputError } from "../../../engine/errors";
import { BP } from "../../../engine/units";
import { buildInSlices } from "../../compute/timeSlices";
import { KEYS, readParams, readQuotes, type Params, type ValidRow } from "../../tables";
import { trimRanges, type Grid } from "../../tables/cells";
import { withItsAdvice, type Doubt } from "../../tables/doubts";
import { asFault, attempt, Fault, fixesOf, ifReadable, readAt } from "../../tables/faults";
import type { ListFacts } from "../../tables/list";
import { quoteSheet, type QuoteSheet } from "../../tables/market/quoteSheet";
import { rankedRows } from "../../tables/market/ranks";
import { svenssonBlock } from "../../tables/output/fitBlocks";
import { classTable, type ClassifiedRow } from "../../tables/output/quoteTables";
import { choices } from "../../tables/parse/choices";
import { isBlank } from "../../tables/parse/text";
import type { Operation, OperationContext } from "../calls/operation";
import { runFit } from "../calls/runJobs";
import { sigmaToComplete } from "./calibratedParams";
import { unreadQuotesDoubt } from "./quoteDoubts";
import { basisInWords } from "./wording";

/** A residual's `index` is that of its bond in `sheet.market.quotes`, and in `bonds`. */
export interface ClassifiedQuotes extends MarketClasses {
  readonly sheet: QuoteSheet;
  /** Every row that is not blank, in the order given. */
  readonly rows: readonly ClassifiedRow[];
}

export interface CurveStep extends ClassifiedQuotes {
  readonly liquidCurve: LiquidCurve;
  /** Svensson's curves as they may stand in params, where they were asked for and there are bonds enough. */
  readonly svensson?: { readonly liquid?: SvenssonFit; readonly all?: SvenssonFit };
}

/** Scales σ for a first price of callable quotes, before there is a curve. */
const USUAL_SPREAD = 100 * BP;
const CURVE_BONDS = choices("a choice of bonds", [
  ["liquid", "representatives"],
  ["all", "all bonds"],
]);

/** LIQFITCURVE(quotes, params, [bonds]) */
export const curveBlock: Operation = async ([quotes = [], paramsGrid = [], bonds = []], context) => {
  const cell = bonds[0]?.[0];
  const fitsAll = !isBlank(cell) && readAt("Bonds", () => CURVE_BONDS.parse(cell)) === "all";
  const sheet = await readWithAnyModel(quotes, paramsGrid, context);
  const free = fitsAll ? undefined : svenssonFitOf(await classifySheet(sheet, context));
  const job = runFit({ kind: "svenssonCurve", input: { market: sheet.market, fit: free } }, context);
  const fit = await namingFailedRows(sheet, job);
  return svenssonBlock(fit, [...sheetWarnings(sheet), ...fit.warnings]);
};

/** LIQCLASSIFY(quotes, params) */
export const classes: Operation = async (args, context) => classTable((await classifyQuotes(args, context)).rows);

/** The liquid curve and every bond's class, from (quotes, params). */
export async function classifyQuotes(
  [quotes = [], params = []]: readonly Grid[],
  context: OperationContext,
): Promise<ClassifiedQuotes> {
  return classifySheet(await readWithAnyModel(quotes, params, context), context);
}

export async function readSheet(
  quotes: Grid,
  params: Params,
  { signal }: OperationContext,
  bonds?: readonly ValidRow[],
): Promise<{ sheet: QuoteSheet; list: ListFacts }> {
  const list = readQuotes(trimRanges([quotes])[0], params);
  return {
    sheet: quoteSheet(await buildInSlices(list.length, rankedRows(list), signal), params, bonds),
    list,
  };
}

export async function classifySheet(sheet: QuoteSheet, context: OperationContext): Promise<ClassifiedQuotes> {
  const result = await namingFailedRows(sheet, runFit({ kind: "classification", input: sheet.market }, context));
  const rows = sheet.rows.map(({ id, place, ...row }): ClassifiedRow => {
    if ("exclusion" in row) return { id, place, ...row, doubts: [] };
    const bond = result.bonds[row.quoteIndex];
    if (bond.class === "Excluded") {
      const leftOutAs = bond.fault ? "that the model cannot price" : "far from the others in yield";
      return { id, place, bond, exclusion: bond.fault ?? outlierReason(bond), leftOutAs, doubts: [] };
    }
    const unlike = `The curve is made of ${basisInWords(result.basis)}, and this price is not one, so its spread may be only the gap between the two.`;
    const doubts = [...row.doubts, ...misfitDoubts(result.buckets[bond.bucket], sheet)];
    return { id, place, bond, doubts: bond.isUnlikeCurve ? [...doubts, { cause: unlike }] : doubts };
  });
  return { ...result, sheet, rows };
}

/** A Svensson block's warnings about quotes that could not be read. */
export function sheetWarnings(sheet: QuoteSheet): FitWarning[] {
  return unreadQuotesDoubt(sheet).map((doubt) => ({ kind: "suspectData", message: withItsAdvice(doubt) }));
}

/** The sheet with as much of a model as params give. `sigma` is used if they give no complete model of the spread. */
export function withModel(sheet: QuoteSheet, params: Params, sigma?: number): QuoteSheet {
  const { labels, market } = sheet;
  const riskFree = attempt(() => params.curve(labels.currency));
  if (riskFree instanceof InputError) return sheet;
  // Plain quotes are then not fitted again when only a volatility changes.
  if (!hasStructuredQuotes(sheet)) return { ...sheet, market: { ...market, riskFree } };
  const options = attempt(() => {
    const section = params.marketOf(labels);
    const credit =
      sigma === undefined
        ? section.creditTerms()
        : {
            dynamics: cirAtUsualReversion(flatCurve(USUAL_SPREAD), sigma),
            recovery: params.value(KEYS.recovery, labels),
          };
    return { g2: section.g2(), credit };
  });
  return { ...sheet, market: { ...market, riskFree, ...(!(options instanceof InputError) && { options }) } };
}

export function hasStructuredQuotes({ market }: QuoteSheet): boolean {
  return market.quotes.some(({ bond }) => bond.kind === "fixed" && (bond.floating || bond.calls));
}

/** LIQFITCURVE and LIQCLASSIFY need only the Valuation date. */
async function readWithAnyModel(quotes: Grid, paramsGrid: Grid, context: OperationContext): Promise<QuoteSheet> {
  const params = readParams(paramsGrid);
  const { sheet } = await readSheet(quotes, params, context);
  const sigma = ifReadable(() => sigmaToComplete(params, sheet.labels));
  return withModel(sheet, params, sigma);
}

/** Where too few bonds are left for a curve because most rows failed, their fault is the one to mend. */
async function namingFailedRows<Fit>({ failed, market }: QuoteSheet, fit: Promise<Fit>): Promise<Fit> {
  try {
    return await fit;
  } catch (error) {
    if (!(error instanceof InputError) || failed.length <= market.quotes.length) throw error;
    const count =
      market.quotes.length === 0
        ? "no row can be used"
        : `${failed.length} rows cannot be used, which leaves too few for a curve`;
    const example = asFault((failed.find((row) => fixesOf(row.error).length > 0) ?? failed[0]).error);
    throw new Fault(`Quotes: ${count}. ${example.withoutAdvice}`, example.fixes, { advice: example.advice });
  }
}

function outlierReason({ outlierDistance = 0 }: ClassifiedBond): string {
  return (
    `Its yield is ${Math.round(Math.abs(outlierDistance) / BP)} bp ${outlierDistance > 0 ? "above" : "below"} its neighbours', ` +
    "so it is not a plain bond or its price is wrong. To keep it, raise Outlier limit bp in params."
  );
}

function misfitDoubts({ warning }: BucketSummary, { market }: QuoteSheet): Doubt[] {
  if (!warning || market.settings.measureFrom !== "Curve") return [];
  return [
    { cause: `${warning.message} That can make bonds look illiquid: add Measure from | Representatives to params.` },
  ];
}
