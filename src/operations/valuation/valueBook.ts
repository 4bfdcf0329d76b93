import type { LiquidFigures } from "../../../engine/anchoring/liquidFigures";
import type { LiquiditySpread } from "../../../engine/lookback/result";
import { isRepeatable, type Outcome } from "../../compute/protocol";
import { buildInSlices } from "../../compute/timeSlices";
import type { BondList, Params, ValidRow } from "../../tables";
import type { Grid } from "../../tables/cells";
import { checkResultSize } from "../../tables/limits";
import { outcomeOf, type ValuedRow } from "../../tables/output/reportTable";
import { bondsByFrequencies } from "../calls/broadcast";
import { openCall, type Call, type OperationContext } from "../calls/operation";
import { unusedOwnDays } from "../calls/ownDays";
import { anchorOf, requireModel, rowJob } from "../calls/rowModels";
import { probedJob, resultsOf } from "../calls/runItems";
import { anchorDoubts, hasUnconfirmedPrice, ownPriceDoubts } from "./priceDoubts";

/** A list valued at each of its frequencies. */
export interface ValuedBook {
  readonly params: Params;
  readonly list: BondList;
  /** Bond by bond in the list's order, and within a bond by frequency. Rows that hold no bond are left out. */
  readonly rows: readonly ValuedRow[];
  /** Sentences for the reading, on what was given and is not used. */
  readonly notes: readonly string[];
}

export interface BookOptions {
  /** Gives every valued row its yield, credit spread, expected life and call value. */
  readonly withFigures?: boolean;
  /** The width of the table that will show the rows, so that one beyond the limit is refused before any work. */
  readonly tableWidth?: number;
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
  requireModel(params);
  const items = bondsByFrequencies(bonds, freq, params);
  checkResultSize(1 + items.rows * items.columns, options.tableWidth ?? 1);
  const results: ValuedRow[] = await resultsOf(items, probedJob("valuation", params), call);

  const wanted = new Map<number, ValidRow>();
  for (const { subject } of results.filter((result) => "value" in result && outcomeOf(result) !== "manual")) {
    const row = subject.row as ValidRow;
    if (options.withFigures || hasUnconfirmedPrice(row) || anchorOf(row, params)) wanted.set(subject.index, row);
  }
  const figures = await figuresOf(wanted, call);
  const rowAt = (at: number): ValuedRow => withFigures(results[at], figures.get(results[at].subject.index), params);
  const notes = unusedOwnDays(
    results.map(({ subject }) => subject),
    params,
  );
  return { params, list: items.list, notes, rows: await buildInSlices(results.length, rowAt, signal) };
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

async function figuresOf(
  rows: ReadonlyMap<number, ValidRow>,
  call: Call,
): Promise<Map<number, Outcome<LiquidFigures>>> {
  const entries = [...rows];
  const figures = new Map<number, Outcome<LiquidFigures>>();
  await call.pool.runAll<"figuresAtLiquidPrice">(
    {
      length: entries.length,
      jobAt: (at) => ({ kind: "figuresAtLiquidPrice", ...rowJob(entries[at][1], call.params) }),
      onOutcome(outcome, at) {
        if (!isRepeatable(outcome)) call.isRepeatable = false;
        figures.set(entries[at][0], outcome);
      },
    },
    { signal: call.signal },
  );
  return figures;
}

function withFigures(result: ValuedRow, outcome: Outcome<LiquidFigures> | undefined, params: Params): ValuedRow {
  if (!outcome || "fault" in result) return result;
  const { subject, value } = result;
  const row = subject.row as ValidRow;
  if ("failure" in outcome) {
    const doubt = { cause: "The yield and credit spread could not be found.", detail: outcome.failure.message };
    return { subject: { ...subject, doubts: [...subject.doubts, doubt] }, value };
  }
  const figures = outcome.value;
  const doubts = anchorOf(row, params) ? anchorDoubts(figures, value.liquidCleanPrice) : ownPriceDoubts(row, figures);
  return { subject: { ...subject, doubts: [...subject.doubts, ...doubts] }, value: { ...value, figures } };
}
