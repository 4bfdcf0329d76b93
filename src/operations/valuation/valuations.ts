import { BP } from "../../../engine/units";
import { SCENARIO_COUNT } from "../../../engine/valuation/sensitivities";
import type { Valuation } from "../../../engine/valuation/valuation";
import type { ModelWithSaleDays, SectionModel } from "../../compute/bondJobs";
import type { Jobs } from "../../compute/jobs";
import { buildInSlices } from "../../compute/timeSlices";
import { readSaleDates } from "../../tables";
import type { Cell, Grid } from "../../tables/cells";
import { readMarketSpreads, readPrices } from "../../tables/market/figures";
import { cellsOf, headingsOf, type Column } from "../../tables/output/columns";
import { daysOrExtraSpreadCell } from "../../tables/output/quoteTables";
import { reportColumns } from "../../tables/output/reportTable";
import { ifOnTarget, spreadCell, type Result, type Subject } from "../../tables/output/results";
import { CASE_COLUMNS, rowsOf, SENSITIVITY_COLUMNS } from "../../tables/output/scenarioTables";
import { bondsByFigures, bondsByFrequencies, eachBond } from "../calls/broadcast";
import { cachedOperation, type Operation } from "../calls/operation";
import { requireModel, rowJob } from "../calls/rowModels";
import { cellsBesideList, probedJob, tableOfResults, type JobFor, type ProbedKind } from "../calls/runItems";
import { valueBookIn, type ValuedBook } from "./valueBook";

/** LIQSPREAD(bonds, params, freq) */
export const spreads = figureBesideList("spreads", spreadCell);

/** LIQPRICE(bonds, params, freq) */
export const prices = figureBesideList("prices", (subject, value) =>
  ifOnTarget(subject, value, value.illiquidCleanPrice),
);

/** LIQREPORT(bonds, params, freq, [columns]) */
export const report = cachedOperation("report", 1, async ([bonds = [], freq = [], columns], call) => {
  const book = await valueBookIn(call, bonds, freq, { columns: columns ?? [] });
  return reportTable(book, book.headings, call.signal);
});

export async function reportTable(
  { rows, params, list }: ValuedBook,
  headings: readonly string[],
  signal?: AbortSignal,
): Promise<Grid> {
  const columns = reportColumns(headings, list);
  return [headings, ...(await buildInSlices(rows.length, (at) => cellsOf(columns, { ...rows[at], params }), signal))];
}

/** LIQCASES(bonds, params, freq) */
export const cases = probedTable("cases", CASE_COLUMNS, 1, (spreads) => [spreads]);

/** LIQSENS(bonds, params, freq) */
export const sensitivities = probedTable("sensitivities", SENSITIVITY_COLUMNS, SCENARIO_COUNT, (scenarios) =>
  scenarios.map((scenario) => ({ ...scenario, base: scenarios[0] })),
);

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

/** LIQMARKETSPREAD(bonds, params, price) */
export const marketSpreads = cachedOperation("marketSpreads", 1, ([bonds = [], prices = []], call) => {
  const { params } = call;
  requireModel(params);
  const jobFor: JobFor<"marketSpread"> = (row, cleanPrice) => {
    const { input, shared } = rowJob(row, params);
    return { kind: "marketSpread", input: { ...input, cleanPrice }, shared };
  };
  const kind = { argument: "Price", each: "price", read: (cells: Grid) => readPrices(cells, params) };
  return cellsBesideList(bondsByFigures(bonds, prices, kind, params), jobFor, (_, spread) => spread / BP, call);
});

/** LIQFREQ(bonds, params, spreadBp) */
export const impliedDays = cachedOperation("impliedDays", 1, ([bonds = [], spreads = []], call) => {
  const { params } = call;
  requireModel(params);
  const jobFor: JobFor<"frequencyOrExtraSpread"> = (row, marketSpread) => {
    const { input, shared } = rowJob(row, params);
    return { kind: "frequencyOrExtraSpread", input: { ...input, marketSpread }, shared };
  };
  const kind = { argument: "Spread", each: "spread", read: readMarketSpreads };
  return cellsBesideList(bondsByFigures(bonds, spreads, kind, params), jobFor, daysOrExtraSpreadCell, call);
});

function figureBesideList(name: string, cellOf: (subject: Subject, value: Valuation) => Cell): Operation {
  return cachedOperation(name, 1, ([bonds = [], freq = []], call) => {
    requireModel(call.params);
    const jobFor = probedJob("valuation", call.params);
    return cellsBesideList(bondsByFrequencies(bonds, freq, call.params), jobFor, cellOf, call);
  });
}

function probedTable<Kind extends ProbedKind, Part>(
  kind: Kind,
  columns: readonly Column<Result<Part>>[],
  rowsPerItem: number,
  parts: (value: ReturnType<Jobs[Kind]>) => readonly Part[],
): Operation {
  return cachedOperation(`table of ${kind}`, 1, ([bonds = [], freq = []], call) => {
    const { params } = call;
    requireModel(params);
    return tableOfResults(
      bondsByFrequencies(bonds, freq, params),
      probedJob(kind, params),
      { headings: headingsOf(columns), rowsPerItem, rowsOf: (result) => rowsOf(columns, result, parts) },
      call,
    );
  });
}
