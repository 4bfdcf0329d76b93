import { SVENSSON_LEAST_MATURITIES, type SvenssonFit } from "../../../engine/calibration/fitSvensson";
import { maturityCount } from "../../../engine/calibration/quotes";
import { mergeParams, readParams, replacedByFit, unusedSentences, type BondRow } from "../../tables";
import type { Grid } from "../../tables/cells";
import { NO_COLUMN, readColumns, type BondList, type ListFacts } from "../../tables/list";
import { readHistory } from "../../tables/market/history";
import { distinctLabels, type QuoteSheet } from "../../tables/market/quoteSheet";
import { blockFromG2Fit, doubtRows } from "../../tables/output/fitBlocks";
import { impliedHeadings, impliedTable, type UnquotedRow } from "../../tables/output/impliedTables";
import { COLUMN_KEYS } from "../../tables/params/bondKeys";
import type { RowLabels } from "../../tables/params/sectionFinder";
import { comparable } from "../../tables/parse/text";
import type { Operation, OperationContext } from "../calls/operation";
import { partOfRun, runFit } from "../calls/runJobs";
import {
  calibrateCredit,
  creditSectionRows,
  ratesSectionRows,
  sigmaToComplete,
  type MeasuredSigma,
} from "./calibratedParams";
import { calibrateG2 } from "./modelFits";
import { implyDays } from "./quotedDays";
import { classifySheet, hasStructuredQuotes, readSheet, withModel } from "./quoteFits";
import type { CurveStep, Steps } from "./steps";
import { readUnquoted, unusedColumns, valueUnquoted } from "./unquoted";
import { doubtsOf, verdictOf, verdictRows, type Verdict } from "./verdict";

export interface MarketData {
  readonly quotes: Grid;
  readonly params: Grid;
  /** Left out, params give the rate model. */
  readonly vols?: Grid;
  /** Left out, params give the spread's volatility. */
  readonly history?: Grid;
  /** The unquoted bonds to value. */
  readonly bonds?: Grid;
}

export interface Calibration extends Steps {
  readonly verdict: Verdict;
  /** The given params with all that was fitted, the verdict and its doubts. The days hold only under these. */
  readonly params: Grid;
  /** The `Column` keys that only the quotes need. They are not in `params`, where another list would fail on them. */
  readonly quoteColumns: Grid;
  /** How the quotes and the bonds were read. */
  readonly lists: { readonly quotes: ListFacts; readonly bonds?: BondList };
  /** Sentences on what was given and is not used. */
  readonly notes: readonly string[];
  /** Blank rows are left out. */
  readonly values: readonly UnquotedRow[];
}

export interface CalibrationContext extends OperationContext {
  /** Is called with all results so far after each step, so that they can be shown even if a later step fails. */
  readonly onStep?: (steps: Partial<Steps>) => void;
  /** Also fit Svensson's curves through the liquid bonds and through all bonds. No later step uses them. */
  readonly fitsAllBonds?: boolean;
}

interface Lists extends Pick<Calibration, "quoteColumns" | "lists"> {
  readonly sheet: QuoteSheet;
  readonly rows: readonly BondRow[];
}

/** LIQIMPLIED(bonds, quotes, params, [columns]) */
export const implied: Operation = async ([bonds = [], quotes = [], params = [], columns], context) => {
  const headings = impliedHeadings(columns);
  const { values, verdict } = await calibrateAll({ quotes, params, bonds }, context);
  return impliedTable(values, verdict.doubts, headings);
};

/** LIQCALIBRATE(quotes, params) */
export const calibratedBlock: Operation = async ([quotes = [], params = []], context) =>
  (await calibrateAll({ quotes, params }, context)).params;

/** The whole chain, from an issuer's quotes to the prices of its unquoted bonds. */
export async function calibrateAll(data: MarketData, context: CalibrationContext): Promise<Calibration> {
  const part = (from: number, to: number): OperationContext => partOfRun(context, from, to);
  let done: Partial<Steps> = {};
  const report = (step: Partial<Steps>): void => context.onStep?.((done = { ...done, ...step }));

  // All is read before anything is fitted, so that a fault in the last file does not wait for the first fit.
  const given = readParams(data.params);
  const { sheet, rows, quoteColumns, lists } = await readLists(data, context);
  const labels = labelsOf(sheet, rows);
  given.curve(labels.currency);
  const historyNotes: string[] = [];
  const observations = data.history && readHistory(data.history, given, (note) => historyNotes.push(note));

  const rates = data.vols && (await calibrateG2(data.vols, given, part(0, 0.15)));
  const withRates = rates
    ? mergeParams([data.params, [...ratesSectionRows(given, labels), ...blockFromG2Fit(rates)]])
    : data.params;
  report({ rates });
  const history =
    typeof observations === "object"
      ? await runFit({ kind: "historyFit", input: observations }, part(0.15, 0.2))
      : undefined;
  report({ history });
  // The argument for the history may hold σ itself.
  const measured = typeof observations === "number" ? { sigma: observations, warnings: [] } : history;

  const { curve, credit } = await fitCurveAndCredit({ ...sheet, labels }, withRates, measured, {
    ...context,
    ...part(0.2, 0.4),
    onStep: report,
  });
  report({ curve, credit });
  const days = await implyDays(curve, credit.model, part(0.4, 0.95));
  report({ days });

  const steps = { rates, history, curve, credit, days };
  const raised = doubtsOf(steps);
  const inherited = readParams(credit.block).marketOf(labels).doubts;
  const verdict = verdictOf(steps, [...raised, ...inherited], historyNotes);
  const added = [
    ...creditSectionRows(readParams(withRates), labels),
    ...doubtRows("Doubt on spread curve", raised),
    ...verdictRows(verdict),
  ];
  const values = await valueUnquoted(rows, steps, part(0.95, 1));
  return {
    ...steps,
    verdict,
    params: withoutKeys(mergeParams([credit.block, added]), quoteColumns),
    quoteColumns,
    lists,
    notes: [
      ...unusedSentences(replacedByFit(given, readParams(credit.block), labels)),
      ...unusedColumns(given, lists.bonds),
    ],
    values,
  };
}

async function readLists({ quotes, bonds, params }: MarketData, context: OperationContext): Promise<Lists> {
  const quoteColumns = columnKeysOnlyOf(quotes, bonds ?? [], params);
  const bondColumns = columnKeysOnlyOf(bonds ?? [], quotes, params);
  const own = bonds && (await readUnquoted(bonds, readParams(withoutKeys(params, quoteColumns)), context));
  const rows = own?.rows ?? [];
  const valid = rows.filter((row) => row.kind === "bond");
  const { sheet, list } = await readSheet(quotes, readParams(withoutKeys(params, bondColumns)), context, valid);
  return { sheet, rows, quoteColumns, lists: { quotes: list, bonds: own?.list } };
}

/** Quotes that name no issuer or currency are taken to be of the unquoted bonds', if those all name the same. */
function labelsOf({ labels }: QuoteSheet, rows: readonly BondRow[]): RowLabels {
  const valid = rows.filter((row) => row.kind === "bond");
  const [issuer, currency] = (["issuer", "currency"] as const).map((label) => {
    const [first, other] = distinctLabels(valid, label);
    return labels[label] ?? (other ? undefined : first);
  });
  return { ...labels, issuer, currency };
}

async function fitCurveAndCredit(
  sheet: QuoteSheet,
  block: Grid,
  measured: MeasuredSigma | undefined,
  context: CalibrationContext,
): Promise<Pick<Steps, "curve" | "credit">> {
  const [params, { labels }] = [readParams(block), sheet];
  const sigma = sigmaToComplete(params, labels, measured);
  // A missing volatility is reported before the fits that do not need it.
  params.g2(labels.currency);
  params.settings();
  if (sigma === undefined) params.marketOf(labels).creditTerms();

  const curve = await fitCurves(withModel(sheet, params, sigma), context, partOfRun(context, 0, 0.5));
  context.onStep?.({ curve });
  const credit = await calibrateCredit(
    block,
    { labels, liquidCurve: curve.liquidCurve, measured },
    partOfRun(context, 0.5, 0.7),
  );
  if (sigma === undefined || !hasStructuredQuotes(sheet)) return { curve, credit };
  // Options were priced before κ, θ and s₀ were known, so the curve is fitted once more under them.
  const again = await fitCurveAndCredit(sheet, credit.block, undefined, { ...context, ...partOfRun(context, 0.7, 1) });
  return { ...again, credit: { ...again.credit, levels: credit.levels } };
}

async function fitCurves(
  sheet: QuoteSheet,
  { fitsAllBonds }: CalibrationContext,
  context: OperationContext,
): Promise<CurveStep> {
  const classified = await classifySheet(sheet, partOfRun(context, 0, 0.5));
  const { liquidCurve, liquidFit, bonds } = classified;
  if (!liquidCurve) throw new Error("A market with a risk-free curve has no liquid curve.");
  if (!fitsAllBonds || maturityCount(bonds.filter((bond) => bond.class !== "Excluded")) < SVENSSON_LEAST_MATURITIES)
    return { ...classified, liquidCurve };
  const standalone = (fit?: SvenssonFit): Promise<SvenssonFit> =>
    runFit({ kind: "svenssonCurve", input: { market: sheet.market, fit } }, partOfRun(context, 0.5, 1));
  const [liquid, all] = await Promise.all([liquidFit && standalone(liquidFit), standalone()]);
  return { ...classified, liquidCurve, svensson: { liquid, all } };
}

/** One block of params serves two lists. These are its `Column` rows for headings that only `list` has. */
function columnKeysOnlyOf(list: Grid, otherList: Grid, paramsGrid: Grid): Grid {
  const params = readParams(paramsGrid);
  const given = Object.values(COLUMN_KEYS).flatMap((key) => {
    const heading = params.optional(key);
    return heading && comparable(heading) !== NO_COLUMN ? [[key.name, heading]] : [];
  });
  if (given.length === 0) return [];
  const [own, other] = [list, otherList].map(
    (grid) => new Set(readColumns(grid, params).columns.map(({ heading }) => comparable(heading))),
  );
  return given.filter(([, heading]) => own.has(comparable(heading)) && !other.has(comparable(heading)));
}

function withoutKeys(params: Grid, keys: Grid): Grid {
  if (keys.length === 0) return params;
  return mergeParams([params]).filter(([name]) => !keys.some(([key]) => key === name));
}
