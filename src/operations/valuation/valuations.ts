import { SCENARIO_COUNT } from "../../../engine/valuation/sensitivities";
import type { Valuation } from "../../../engine/valuation/valuation";
import type { ModelWithSaleDays, SectionModel } from "../../compute/bondJobs";
import { buildInSlices } from "../../compute/timeSlices";
import { readSaleDates } from "../../tables";
import type { Cell, Grid } from "../../tables/cells";
import { chooseHeadings } from "../../tables/output/columns";
import {
  ALL_REPORT_HEADINGS,
  REPORT_HEADINGS,
  reportRow,
  showsFigures,
  type ReportHeading,
} from "../../tables/output/reportTable";
import { ifOnTarget, spreadCell, type Subject } from "../../tables/output/results";
import { CASE_HEADINGS, caseRow, SENSITIVITY_HEADINGS, sensitivityRows } from "../../tables/output/scenarioTables";
import { bondsByFrequencies, eachBond } from "../calls/broadcast";
import { cachedOperation, type Operation } from "../calls/operation";
import { requireModel, rowJob } from "../calls/rowModels";
import {
  cellsBesideList,
  probedJob,
  tableOfResults,
  type JobFor,
  type ProbedKind,
  type ResultOf,
} from "../calls/runItems";
import { valueBookIn, type ValuedBook } from "./valueBook";

/** LIQSPREAD(bonds, params, freq) */
export const spreads = figureBesideList("spreads", spreadCell);

/** LIQPRICE(bonds, params, freq) */
export const prices = figureBesideList("prices", (subject, value) =>
  ifOnTarget(subject, value, value.illiquidCleanPrice),
);

/** LIQREPORT(bonds, params, freq, [columns]) */
export const report = cachedOperation("report", 1, async ([bonds = [], freq = [], columns], call) => {
  const headings = reportHeadings(columns);
  const options = { withFigures: showsFigures(headings), tableWidth: headings.length };
  return reportTable(await valueBookIn(call, bonds, freq, options), headings, call.signal);
});

export function reportHeadings(columns?: Grid): readonly ReportHeading[] {
  return chooseHeadings(columns, REPORT_HEADINGS, ALL_REPORT_HEADINGS);
}

export async function reportTable(
  { rows, params }: ValuedBook,
  headings: readonly ReportHeading[],
  signal?: AbortSignal,
): Promise<Grid> {
  const { seed } = params.settings();
  return [headings, ...(await buildInSlices(rows.length, (index) => reportRow(rows[index], seed, headings), signal))];
}

/** LIQCASES(bonds, params, freq) */
export const cases = probedTable("cases", CASE_HEADINGS, 1, (result) => [caseRow(result)]);

/** LIQSENS(bonds, params, freq) */
export const sensitivities = probedTable("sensitivities", SENSITIVITY_HEADINGS, SCENARIO_COUNT, sensitivityRows);

/** LIQSPREADON(bonds, params, dates) */
export const spreadsOnDates = cachedOperation("spreadsOnDates", 1, ([bonds = [], dates = []], call) => {
  const { params } = call;
  requireModel(params);
  const saleDays = readSaleDates(dates, params);
  const sharedByModel = new Map<SectionModel, ModelWithSaleDays>();
  const jobFor: JobFor<"valuationOnDates"> = (row) => {
    const { input, shared: model } = rowJob(row, params);
    if (!sharedByModel.has(model)) sharedByModel.set(model, { model, saleDays });
    return { kind: "valuationOnDates", input, shared: sharedByModel.get(model) };
  };
  const ofManual = (valuation: Valuation): Valuation => valuation;
  return cellsBesideList(eachBond(bonds, params), Object.assign(jobFor, { ofManual }), spreadCell, call);
});

function figureBesideList(name: string, cellOf: (subject: Subject, value: Valuation) => Cell): Operation {
  return cachedOperation(name, 1, ([bonds = [], freq = []], call) => {
    requireModel(call.params);
    const jobFor = probedJob("valuation", call.params);
    return cellsBesideList(bondsByFrequencies(bonds, freq, call.params), jobFor, cellOf, call);
  });
}

function probedTable<Kind extends ProbedKind>(
  kind: Kind,
  headings: readonly string[],
  rowsPerItem: number,
  rowsOf: (result: ResultOf<Kind>) => Cell[][],
): Operation {
  return cachedOperation(`table of ${kind}`, 1, ([bonds = [], freq = []], call) => {
    const { params } = call;
    requireModel(params);
    const layout = { headings, rowsPerItem, rowsOf };
    return tableOfResults(bondsByFrequencies(bonds, freq, params), probedJob(kind, params), layout, call);
  });
}
