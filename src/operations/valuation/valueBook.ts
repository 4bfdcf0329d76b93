import type { LiquidFigures } from "../../../engine/anchoring/liquidFigures";
import { InputError } from "../../../engine/errors";
import type { LiquiditySpread } from "../../../engine/lookback/result";
import type { Outcome } from "../../compute/protocol";
import { buildInSlices } from "../../compute/timeSlices";
import type { BondList, Params, UnusedParam, ValidRow } from "../../tables";
import type { Grid } from "../../tables/cells";
import { attempt } from "../../tables/faults";
import { checkResultSize } from "../../tables/limits";
import type { Schema } from "../../tables/list";
import {
  outcomeOf,
  reportColumns,
  reportHeadings,
  type RowValuation,
  type ValuedRow,
} from "../../tables/output/reportTable";
import { offeringOwnFigures, openBook, unusedInputs } from "../calls/book";
import { bondsByFrequencies } from "../calls/broadcast";
import { openCall, type Call, type OperationContext } from "../calls/operation";
import { requireModel, rowJob } from "../calls/rowModels";
import { probedJob, resultsOf } from "../calls/runItems";
import { outcomesOf } from "../calls/runJobs";
import { mayBeInDoubt, modelDoubts, negativeAdjustmentDoubts, type ModelledRow } from "./priceDoubts";

/** A list valued at each of its frequencies. */
export interface ValuedBook {
  readonly params: Params;
  readonly list: BondList;
  /** Bond by bond in the list's order, and within a bond by frequency. Rows that hold no bond are left out. */
  readonly rows: readonly ValuedRow[];
  /** Sentences for the reading, on what was given and is not used. */
  readonly notes: readonly string[];
  /** The keys and sections of params among those. */
  readonly unused: readonly UnusedParam[];
  /** Of LIQREPORT's table, as the option `columns` chose them. */
  readonly headings: readonly string[];
}

export interface BookOptions {
  /** Gives every valued row its yield, credit spread, expected life and call value. */
  readonly withFigures?: boolean;
  /** The width of the table that will show the rows, so that one beyond the limit is refused before any work. */
  readonly tableWidth?: number;
  /** LIQREPORT's argument. The rows get whatever those columns show, and the width is theirs. */
  readonly columns?: Grid;
  /** How to read the list, as a report stored it. */
  readonly schema?: Schema;
}

/** The valuation behind LIQREPORT, with the same arguments. A fault of a whole argument rejects. */
export async function valueBook(
  args: readonly Grid[],
  context: OperationContext,
  options?: BookOptions,
): Promise<ValuedBook> {
  const { call, otherArgs } = await openCall(args, 1, context);
  const [bonds = [], freq = []] = otherArgs;
  return valueBookIn(call, bonds, freq, options);
}

/** The same within a call that has read its params. */
export async function valueBookIn(call: Call, bonds: Grid, freq: Grid, options: BookOptions = {}): Promise<ValuedBook> {
  const { params, signal } = call;
  const lack = attempt(() => requireModel(params));
  if (lack instanceof InputError) throw offeringOwnFigures(lack, () => openBook(bonds, params));
  const items = bondsByFrequencies(bonds, freq, params, () => openBook(bonds, params, undefined, options.schema));
  const { list } = items;
  const headings = reportHeadings(options.columns, list);
  checkResultSize(1 + items.rows * items.columns, options.columns ? headings.length : (options.tableWidth ?? 1));
  const needs = reportColumns(headings, list).map((column) => column.needs);
  const results = await resultsOf(items, probedJob("valuation", params), call);

  const modelled = await buildInSlices(results.length, (at) => modelledRow(results[at], params), signal);
  const showsFigures = options.withFigures || needs.includes("figures");
  // Equal jobs share one run, so a bond's figures are worked out once for all its frequencies.
  const silent = { ...call, onProgress: undefined };
  const figures = await outcomesOf<ModelledRow | undefined, "figuresAtLiquidPrice">(
    modelled,
    (row) =>
      row && (showsFigures || mayBeInDoubt(row))
        ? { kind: "figuresAtLiquidPrice", input: row.input, shared: row.shared }
        : undefined,
    silent,
  );
  const withSaleToday = await outcomesOf<ModelledRow | undefined, "spreadWithSaleToday">(
    needs.includes("firstWait") ? modelled : [],
    (row) =>
      row && { kind: "spreadWithSaleToday", input: { ...row.input, probingDays: row.probingDays }, shared: row.shared },
    silent,
  );
  call.isRepeatable &&= silent.isRepeatable;
  const rowAt = (at: number): ValuedRow =>
    withFiguresAndDoubts(results[at], modelled[at], figures[at], withSaleToday[at]);
  const { notes, unused } = await unusedInputs(results, params, signal);
  return { params, list, headings, notes, unused, rows: await buildInSlices(results.length, rowAt, signal) };
}

/** The spread of one of the book's valued rows in each of the model's four cases. */
export function casesOfRow(
  { params }: ValuedBook,
  row: ValidRow,
  probingDays: number,
  { pool, signal }: OperationContext,
): Promise<LiquiditySpread[]> {
  return pool.run(probedJob("cases", params)(row, probingDays), { signal });
}

function modelledRow(result: ValuedRow, params: Params): ModelledRow | undefined {
  const { row, probingDays = 0 } = result.subject;
  if ("fault" in result || row.kind !== "bond" || outcomeOf(result) === "manual") return undefined;
  return { row, probingDays, value: result.value, ...rowJob(row, params) };
}

function withFiguresAndDoubts(
  result: ValuedRow,
  modelled?: ModelledRow,
  found?: Outcome<LiquidFigures>,
  withSaleToday?: Outcome<LiquiditySpread>,
): ValuedRow {
  if (!modelled || !(found || withSaleToday || modelled.row.calibrationSpread)) return result;
  const { subject } = result;
  const doubts = [...subject.doubts, ...negativeAdjustmentDoubts(modelled.value, modelled.row.calibrationSpread)];
  let value: RowValuation = modelled.value;
  if (found && "value" in found) {
    doubts.push(...modelDoubts(modelled, found.value));
    value = { ...value, figures: found.value };
  } else if (found) {
    doubts.push({ cause: "The yield and credit spread could not be found.", detail: found.failure.message });
  }
  if (withSaleToday && "value" in withSaleToday && withSaleToday.value.reachedTarget) {
    value = { ...value, firstWait: value.spread - withSaleToday.value.spread };
  } else if (withSaleToday) doubts.push({ cause: "First wait bp could not be found to the target error." });
  return { subject: { ...subject, doubts }, value };
}
