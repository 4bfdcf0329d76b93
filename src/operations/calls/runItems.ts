import { accruedInterest } from "../../../engine/bonds/resolve";
import { PAR } from "../../../engine/bonds/terms";
import { InputError } from "../../../engine/errors";
import type { Valuation } from "../../../engine/valuation/valuation";
import type { ProbedBondInput, SectionModel } from "../../compute/bondJobs";
import type { JobKind, Jobs } from "../../compute/jobs";
import type { JobOf } from "../../compute/protocol";
import { nextSlice, sliceIsOver } from "../../compute/timeSlices";
import type { FailedRow, Params, ValidRow } from "../../tables";
import type { Cell, Grid } from "../../tables/cells";
import { attempt, Fault, placed } from "../../tables/faults";
import { checkResultSize } from "../../tables/limits";
import { isModelled, type ValuedRow } from "../../tables/output/reportTable";
import { failureCell, faultResult, type Result, type Subject } from "../../tables/output/results";
import type { Items } from "./broadcast";
import type { Call } from "./operation";
import { daysOf } from "./ownDays";
import { rowJob } from "./rowModels";
import { runJobs } from "./runJobs";

/** The job for one valid bond. `figure` is its frequency or market spread, and 0 where the items have none. */
export interface JobFor<Kind extends JobKind> {
  (row: ValidRow, figure: number): JobOf<Jobs, Kind>;
  /** The result for a row with a Manual price, in place of the job's. Left out, such a row is treated as any other. */
  readonly ofManual?: (valuation: Valuation) => ReturnType<Jobs[Kind]>;
}
export type ResultOf<Kind extends JobKind> = Result<ReturnType<Jobs[Kind]>>;

export interface TableLayout<Kind extends JobKind> {
  readonly headings: readonly string[];
  /** The fewest rows that a valid item gives, so that a result beyond the limit is refused before any work. */
  readonly rowsPerItem: number;
  rowsOf(result: ResultOf<Kind>): Cell[][];
}

export type ProbedKind = "valuation" | "cases" | "sensitivities";

const OF_MANUAL: { [Kind in ProbedKind]: JobFor<Kind>["ofManual"] } = {
  valuation: (valuation) => valuation,
  cases: (valuation) => [valuation, valuation, valuation, valuation],
  sensitivities: (valuation) => [{ move: "Base", ...valuation }],
};

export function probedJob<Kind extends ProbedKind>(kind: Kind, params: Params): JobFor<Kind> {
  const jobFor = (row: ValidRow, probingDays: number): JobOf<Jobs, Kind> => {
    const { input, shared } = rowJob(row, params);
    return { kind, input: { ...input, probingDays }, shared };
  };
  return Object.assign(jobFor, { ofManual: OF_MANUAL[kind] as JobFor<Kind>["ofManual"] });
}

/** A further job on a row that has been valued, at the same days. A failed or manual row has none. */
export function jobOnValuedRow<Kind extends JobKind>(
  kind: Kind,
  row: ValuedRow,
  params: Params,
): { kind: Kind; input: ProbedBondInput; shared: SectionModel } | undefined {
  const { row: listRow, probingDays } = row.subject;
  if (!isModelled(row) || probingDays === undefined) return undefined;
  const { input, shared } = rowJob(listRow as ValidRow, params);
  return { kind, input: { ...input, probingDays }, shared };
}

/** A Manual price is the liquid and the illiquid price. A row whose nominal cannot be read has no value at any price. */
function manualValuation(row: ValidRow | FailedRow, params: Params): Valuation | undefined {
  const { manualPrice: price, nominal } = row;
  if (price === undefined || nominal === undefined) return undefined;
  const accrued = row.kind === "bond" ? accruedInterest(row.bond, params.valuationTerms()) : 0;
  const unsimulated = {
    spread: 0,
    standardError: 0,
    liquidOption: 0,
    illiquidOption: 0,
    paths: 0,
    reachedTarget: true,
  };
  return {
    ...unsimulated,
    liquidCleanPrice: price,
    illiquidCleanPrice: price,
    accrued,
    liquidValueToday: price + accrued,
  };
}

/** Each item's result in the list's order. Blank rows are left out. */
export async function resultsOf<Kind extends JobKind>(
  items: Items,
  jobFor: JobFor<Kind>,
  call: Call,
): Promise<ResultOf<Kind>[]> {
  const results = new Array<ResultOf<Kind> | undefined>(items.rows * items.columns).fill(undefined);
  await runItems(items, jobFor, call, (result, index) => (results[index] = result));
  return results.filter((result) => result !== undefined);
}

/** One cell for each item, to sit beside the list. A blank row stays blank, and a bad one holds its own error. */
export async function cellsBesideList<Kind extends JobKind>(
  items: Items,
  jobFor: JobFor<Kind>,
  cellOf: (subject: Subject, value: ReturnType<Jobs[Kind]>) => Cell,
  call: Call,
): Promise<Grid> {
  const { rows, columns } = items;
  checkResultSize(rows, columns);
  const cells = new Array<Cell>(rows * columns).fill("");
  await runItems(items, jobFor, call, (result, index) => {
    cells[index] = "fault" in result ? result.fault : cellOf(result.subject, result.value);
  });
  const grid: Cell[][] = [];
  for (let row = 0; row < rows; row++) {
    if (sliceIsOver()) await nextSlice(call.signal);
    grid.push(cells.slice(row * columns, (row + 1) * columns));
  }
  return grid;
}

/** A heading row, then each item's rows in the list's order. Blank rows are left out. */
export async function tableOfResults<Kind extends JobKind>(
  items: Items,
  jobFor: JobFor<Kind>,
  { headings, rowsPerItem, rowsOf }: TableLayout<Kind>,
  call: Call,
): Promise<Grid> {
  checkResultSize(1 + items.rows * items.columns * rowsPerItem, headings.length);
  const blocks = new Array<Cell[][]>(items.rows * items.columns);
  let rows = 1;
  await runItems(items, jobFor, call, (result, index) => {
    blocks[index] = rowsOf(result);
    rows += blocks[index].length;
    checkResultSize(rows, headings.length);
  });
  return [headings, ...blocks.flat()];
}

/** Tells `onResult` of each item that is not blank, in any order. */
async function runItems<Kind extends JobKind>(
  items: Items,
  jobFor: JobFor<Kind>,
  call: Call,
  onResult: (result: ResultOf<Kind>, index: number) => void,
): Promise<void> {
  const total = items.rows * items.columns;
  const underWay = new Map<number, Subject>();
  const finish = (index: number, result: ResultOf<Kind>): undefined => void onResult(result, index);

  function jobAt(index: number): JobOf<Jobs, Kind> | undefined {
    const { row, listIndex, figure } = items.at(index);
    if (row.kind === "blank") return undefined;
    const scenario = figure instanceof InputError ? undefined : figure;
    const days =
      row.kind === "bond" && scenario !== undefined ? attempt(() => daysOf(row, scenario, call.params)) : scenario;
    const probingDays = typeof days === "number" ? days : undefined;
    const { id, place, rowNumber, nominal = PAR } = row;
    const [doubts, column] = [row.kind === "bond" ? row.doubts : [], index % items.columns];
    const subject = { id, place, nominal, scenario, probingDays, row, index: listIndex, column, doubts };
    const fail = (error: InputError): undefined => finish(index, faultResult(subject, error));
    const manual = jobFor.ofManual && manualValuation(row, call.params);
    if (manual && jobFor.ofManual) return finish(index, { subject, value: jobFor.ofManual(manual) });
    if (row.kind === "error") return fail(row.error);
    if (figure instanceof InputError) return fail(figure);
    const job = days instanceof InputError ? days : attempt(() => jobFor(row, probingDays ?? 0));
    if (job instanceof InputError) return fail(placed({ row: rowNumber }, job));
    underWay.set(index, subject);
    return job;
  }

  await runJobs<Kind>(
    {
      length: total,
      jobAt,
      onOutcome(outcome, index) {
        const subject = underWay.get(index) as Subject;
        underWay.delete(index);
        if ("value" in outcome) return finish(index, { subject, value: outcome.value });
        const { kind, message } = outcome.failure;
        const cause = new Fault(message, [], kind === "noAnswer" ? { kind } : {});
        finish(index, { subject, fault: failureCell({ kind, message: `${subject.place}: ${message}` }), cause });
      },
    },
    call,
  );
}
