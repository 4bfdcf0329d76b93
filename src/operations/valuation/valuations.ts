import type { LookbackModel } from "../../../engine/lookback/problem";
import { SCENARIO_COUNT } from "../../../engine/valuation/sensitivities";
import type { Valuation } from "../../../engine/valuation/valuation";
import type { ModelWithSaleDays } from "../../compute/bondJobs";
import { readSaleDates, type Params } from "../../tables";
import type { Cell } from "../../tables/cells";
import { REPORT_HEADINGS, reportRow } from "../../tables/output/reportTable";
import { ifOnTarget, spreadCell, type Subject } from "../../tables/output/results";
import { CASE_HEADINGS, caseRow, SENSITIVITY_HEADINGS, sensitivityRows } from "../../tables/output/scenarioTables";
import { bondsByFrequencies, eachBond } from "../calls/broadcast";
import { cachedOperation, type Operation } from "../calls/operation";
import { cellsBesideList, tableOfResults, type JobFor, type ResultOf } from "../calls/runItems";

type ProbedKind = "valuation" | "cases" | "sensitivities";

/** LIQSPREAD(bonds, params, freq) */
export const spreads = figureBesideList("spreads", spreadCell);

/** LIQPRICE(bonds, params, freq) */
export const prices = figureBesideList("prices", (subject, value) =>
  ifOnTarget(subject, value, value.illiquidCleanPrice),
);

/** LIQREPORT(bonds, params, freq) */
export const report = probedTable("valuation", REPORT_HEADINGS, 1, (result, params) => [
  reportRow(result, params.settings().seed),
]);

/** LIQCASES(bonds, params, freq) */
export const cases = probedTable("cases", CASE_HEADINGS, 1, (result) => [caseRow(result)]);

/** LIQSENS(bonds, params, freq) */
export const sensitivities = probedTable("sensitivities", SENSITIVITY_HEADINGS, SCENARIO_COUNT, sensitivityRows);

/** LIQSPREADON(bonds, params, dates) */
export const spreadsOnDates = cachedOperation("spreadsOnDates", 1, ([bonds = [], dates = []], call) => {
  const { params } = call;
  checkModel(params);
  const terms = params.valuationTerms();
  const saleDays = readSaleDates(dates, params);
  const sharedByModel = new Map<LookbackModel, ModelWithSaleDays>();
  const jobFor: JobFor<"valuationOnDates"> = ({ bond, issuer }) => {
    const model = params.model(issuer);
    if (!sharedByModel.has(model)) sharedByModel.set(model, { model, saleDays });
    return { kind: "valuationOnDates", input: { bond, terms }, shared: sharedByModel.get(model) };
  };
  return cellsBesideList(eachBond(bonds, params), jobFor, spreadCell, call);
});

function figureBesideList(name: string, cellOf: (subject: Subject, value: Valuation) => Cell): Operation {
  return cachedOperation(name, 1, ([bonds = [], freq = []], call) => {
    const jobFor = probedJob("valuation", call.params);
    return cellsBesideList(bondsByFrequencies(bonds, freq, call.params), jobFor, cellOf, call);
  });
}

function probedTable<Kind extends ProbedKind>(
  kind: Kind,
  headings: readonly string[],
  rowsPerItem: number,
  rowsOf: (result: ResultOf<Kind>, params: Params) => Cell[][],
): Operation {
  return cachedOperation(`table of ${kind}`, 1, ([bonds = [], freq = []], call) => {
    const { params } = call;
    const jobFor = probedJob(kind, params);
    const layout = { headings, rowsPerItem, rowsOf: (result: ResultOf<Kind>) => rowsOf(result, params) };
    return tableOfResults(bondsByFrequencies(bonds, freq, params), jobFor, layout, call);
  });
}

function probedJob<Kind extends ProbedKind>(kind: Kind, params: Params): JobFor<Kind> {
  checkModel(params);
  const terms = params.valuationTerms();
  return ({ bond, issuer }, probingDays) => ({
    kind,
    input: { bond, terms, probingDays },
    shared: params.model(issuer),
  });
}

/** A fault in what every bond needs fails the call. A fault in one issuer's section fails that issuer's rows. */
export function checkModel(params: Params): void {
  params.valuationTerms();
  params.g2();
  params.curve();
  params.settings();
  if (params.issuers.length === 0) params.credit();
}
