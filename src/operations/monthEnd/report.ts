import { InputError } from "../../../engine/errors";
import { ALTERNATIVES } from "../../../engine/monthEnd/alternatives";
import type { Challenger } from "../../../engine/monthEnd/challengers";
import { meanSpreadOf, totalsOf } from "../../../engine/monthEnd/totals";
import type { Jobs } from "../../compute/jobs";
import type { JobOf } from "../../compute/protocol";
import { nextSlice } from "../../compute/timeSlices";
import { readParams, type Params } from "../../tables";
import type { ComparedRow } from "../../tables/output/compareTable";
import { outcomeOf, type ValuedRow } from "../../tables/output/reportTable";
import type { ReportContent, ReportTotals, Sensitivity } from "../../tables/report/content";
import type { ReportWorkbook } from "../../tables/report/sheets";
import { schemaFromGrid, storableInputs, type ReportInputs } from "../../tables/report/storedInputs";
import { reportWorkbook } from "../../tables/report/workbook";
import type { OperationContext } from "../calls/operation";
import { jobOnValuedRow } from "../calls/runItems";
import { outcomesOf, partOfRun, type OutcomeOf } from "../calls/runJobs";
import { valueBook, type ValuedBook } from "../valuation/valueBook";
import { compareRows } from "./compare";
import { changeSince, type MonthChange } from "./explain";
import { byDays, scenariosOf } from "./groups";
import { checkFxRates, fxRatesOf, totalGroups, totalsRow, type TotalGroup } from "./summary";

export interface Report extends Pick<ReportContent, "totals" | "fxRates"> {
  readonly workbook: ReportWorkbook;
  readonly book: ValuedBook;
  readonly change?: MonthChange;
}

type Alternatives = ReadonlyMap<ValuedRow, OutcomeOf<"alternatives"> | undefined>;

/** The sensitivities cost a dozen valuations a row, so a longer table has them in one scenario only. */
const MAX_ROWS_TESTED = 1500;

/** Values a book, and lays out its report. The same inputs give the same cells. */
export async function buildReport(given: ReportInputs, context: OperationContext): Promise<Report> {
  const inputs = storableInputs(given);
  const schema = schemaFromGrid(inputs.schema);
  checkFxRates(inputs.bonds, readParams(inputs.params), schema);
  const book = await valueBook([inputs.bonds, inputs.params, inputs.freq], partOfRun(context, 0, 0.25), {
    withFigures: true,
    schema,
  });
  const { rows, params } = book;
  if (rows.length === 0)
    throw new InputError("Bonds: the list holds no bond. Give a maturity and a coupon in each row.");
  const change = inputs.earlier && (await changeSince(inputs.earlier, book, partOfRun(context, 0.25, 0.4)));

  const compared = await compareRows(rows, { ...partOfRun(context, 0.4, 0.45), params, isRepeatable: true });
  const scenarios = scenariosOf(rows);
  const tested = rows.length > MAX_ROWS_TESTED ? middleScenario(scenarios) : rows;
  const outcomes = await outcomesOf(tested, (row) => alternativesJob(row, params), partOfRun(context, 0.45, 1));

  const alternatives: Alternatives = new Map(tested.map((row, index) => [row, outcomes[index]]));
  const challengers = new Map(rows.map((row, index) => [row, compared[index]]));
  const totals = totalGroups(rows, params, scenariosOf).map((group) => reportTotals(group, challengers, alternatives));
  const results = { totals, fxRates: fxRatesOf(rows, params), change };
  const workbook = await reportWorkbook({ ...book, ...results, inputs, compared }, () => nextSlice(context.signal));
  return { workbook, book, ...results };
}

function alternativesJob(row: ValuedRow, params: Params): JobOf<Jobs, "alternatives"> | undefined {
  const job = jobOnValuedRow("alternatives", row, params);
  const creditSpread = "value" in row ? row.value.figures?.creditSpread : undefined;
  return job && creditSpread !== undefined ? { ...job, input: { ...job.input, creditSpread } } : undefined;
}

/** Of two middle scenarios, the one with more days. */
function middleScenario(scenarios: readonly ValuedRow[][]): readonly ValuedRow[] {
  return byDays(scenarios)[scenarios.length >> 1];
}

function reportTotals(
  group: TotalGroup,
  compared: ReadonlyMap<ValuedRow, ComparedRow>,
  alternatives: Alternatives,
): ReportTotals {
  const valued = group.rows.filter((row) => outcomeOf(row) !== "failed");
  const holdings = valued.flatMap((row) => group.holdingOf(row) ?? []);
  const meanOf = (name: Challenger): number | undefined =>
    meanSpreadOf(
      holdings,
      valued.map((row) => compared.get(row)?.challengers[name]),
    );
  return {
    ...totalsRow(group),
    challengers: { baviera: meanOf("baviera"), protectivePut: meanOf("protectivePut"), finnerty: meanOf("finnerty") },
    sensitivity: alternatives.has(valued[0]) ? sensitivityOf({ ...group, rows: valued }, alternatives) : undefined,
  };
}

function sensitivityOf({ rows, holdingOf }: TotalGroup, alternatives: Alternatives): Sensitivity {
  const moved = rows.map((row) => {
    const outcome = alternatives.get(row);
    return outcome && "value" in outcome ? outcome.value : undefined;
  });
  return {
    alternatives: ALTERNATIVES.flatMap((alternative, index) => {
      const values = moved.map((each) => (each?.[index] === "unchanged" ? undefined : each?.[index]));
      if (alternative.input === "calibration" && !values.some(Boolean)) return [];
      return { alternative, totals: totalsOf(rows.flatMap((row, i) => holdingOf(row, values[i]) ?? [])) };
    }),
    unmoved: rows
      .filter((row, i) => outcomeOf(row) !== "manual" && !moved[i]?.every(Boolean))
      .map((row) => row.subject.id),
  };
}
