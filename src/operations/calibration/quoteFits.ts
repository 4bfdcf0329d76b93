import type { BucketSummary, ClassifiedBond } from "../../../engine/calibration/classify";
import type { FitWarning } from "../../../engine/calibration/fit";
import type { SvenssonFit } from "../../../engine/calibration/fitSvensson";
import { BP } from "../../../engine/units";
import { buildInSlices } from "../../compute/timeSlices";
import { readParams, readQuotes } from "../../tables";
import type { Grid } from "../../tables/cells";
import { at } from "../../tables/faults";
import { quoteSheet, type QuoteSheet } from "../../tables/market/quoteSheet";
import { classTable, svenssonBlock, type ClassifiedRow } from "../../tables/output/quoteTables";
import { choices } from "../../tables/parse/choices";
import { isBlank } from "../../tables/parse/text";
import type { Operation, OperationContext } from "../calls/operation";
import { partOfRun, runFit } from "./stages";

export interface ClassifiedQuotes {
  /** A residual's `index` is that of its bond in `sheet.market.quotes`, and in `bonds`. */
  readonly liquidFit: SvenssonFit;
  readonly sheet: QuoteSheet;
  readonly bonds: readonly ClassifiedBond[];
  /** Every row that is not blank, in the order given. */
  readonly rows: readonly ClassifiedRow[];
  readonly buckets: readonly BucketSummary[];
  /** About the quotes and the liquid curve. Each bucket holds its own. */
  readonly warnings: readonly FitWarning[];
}

export interface QuoteSurvey extends ClassifiedQuotes {
  /** Through every bond that is not excluded. */
  readonly allBondsFit: SvenssonFit;
}

const CURVE_BONDS = choices("a choice of bonds", [
  ["liquid", "representatives"],
  ["all", "all bonds"],
]);

/** LIQFITCURVE(quotes, params, [bonds]) */
export const curveBlock: Operation = async ([quotes = [], params = [], bonds = []], context) => {
  const cell = bonds[0]?.[0];
  if (isBlank(cell) || at("Bonds", () => CURVE_BONDS.parse(cell)) === "liquid") {
    const { liquidFit, warnings } = await classifyQuotes([quotes, params], context);
    return svenssonBlock(liquidFit, warnings);
  }
  const sheet = await readSheet(quotes, params, context);
  const fit = await runFit({ kind: "allBondsFit", input: sheet.market }, context);
  return svenssonBlock(fit, [...sheet.warnings, ...fit.warnings]);
};

/** LIQCLASSIFY(quotes, params) */
export const classes: Operation = async (args, context) => classTable((await classifyQuotes(args, context)).rows);

/** The liquid curve and every bond's class, from (quotes, params). */
export async function classifyQuotes(
  [quotes = [], params = []]: readonly Grid[],
  context: OperationContext,
): Promise<ClassifiedQuotes> {
  const sheet = await readSheet(quotes, params, context);
  const { liquidFit, bonds, buckets } = await runFit({ kind: "classification", input: sheet.market }, context);
  const rows = sheet.rows.map(({ id, place, ...row }): ClassifiedRow => {
    if ("exclusion" in row) return { id, place, notes: [row.exclusion] };
    const bond = bonds[row.quoteIndex];
    return { id, place, bond, notes: notesOn(bond, buckets[bond.bucket], liquidFit) };
  });
  return { liquidFit, sheet, bonds, rows, buckets, warnings: [...sheet.warnings, ...liquidFit.warnings] };
}

/** The same with the curve through all bonds: everything that a chart of yields shows. */
export async function surveyQuotes(args: readonly Grid[], context: OperationContext): Promise<QuoteSurvey> {
  const classified = await classifyQuotes(args, partOfRun(context, 0, 0.3));
  const job = { kind: "allBondsFit", input: classified.sheet.market } as const;
  return { ...classified, allBondsFit: await runFit(job, partOfRun(context, 0.3, 1)) };
}

async function readSheet(quotes: Grid, paramsGrid: Grid, { signal }: OperationContext): Promise<QuoteSheet> {
  const params = readParams(paramsGrid);
  const list = readQuotes(quotes, params);
  return quoteSheet(await buildInSlices(list.length, (index) => list.row(index), signal), params);
}

function notesOn(bond: ClassifiedBond, bucket: BucketSummary, liquidFit: SvenssonFit): string[] {
  const distance = bond.outlierDistance;
  if (distance !== undefined) {
    return [
      `Its yield is ${Math.round(Math.abs(distance) / BP)} bp ${distance > 0 ? "above" : "below"} its neighbours', ` +
        "so it is not a plain bond or its price is wrong. To keep it, raise Outlier limit bp in params.",
    ];
  }
  const warnings = [...(bond.class === "Representative" ? liquidFit.warnings : []), bucket.warning];
  return warnings.flatMap((warning) => (warning ? [warning.message] : []));
}
