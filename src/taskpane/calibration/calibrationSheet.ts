import { isoFromSerial } from "../../../engine/dates/serial";
import { BP } from "../../../engine/units";
import type { Steps, Verdict } from "../../operations";
import { KEYS, readParams } from "../../tables";
import type { Cell, Grid } from "../../tables/cells";
import { withItsAdvice } from "../../tables/doubts";
import { CALIBRATED_SCENARIOS } from "../../tables/freq";
import { FORMATS } from "../../tables/output/columns";
import {
  BUCKET_COLUMNS,
  bucketTable,
  CLASS_COLUMNS,
  classTable,
  FREQUENCY_COLUMNS,
  frequencyTable,
} from "../../tables/output/quoteTables";
import { IMPLIED_COLUMNS, impliedTable, SCENARIO_COLUMNS, scenarioTable } from "../../tables/output/impliedTables";
import { svenssonBlock } from "../../tables/output/fitBlocks";
import { VERSION } from "../../version";
import { SheetBuilder } from "../sheets/builder";
import { blockFormats, headed, type Declared } from "../sheets/formats";
import { spilling, type SheetPlan, type Table } from "../sheets/plan";
import { ROLE_NAMES } from "../state/roles";
import type { Surroundings } from "../workbook/workbook";
import { OPTIONAL_ROLES, type Run } from "./run";

const ROLES = ["params", ...OPTIONAL_ROLES] as const;
/** A download has a sheet for each, and Excel keeps the sheet name History for itself. */
const COPY_NAMES = { ...ROLE_NAMES, history: "Spread_history" };
const NOTES = [
  "The record of one run. The days between sales hold only under the calibrated params on this sheet.",
  "Spreads are in basis points, and prices are clean, per 100. Price median is the fair value.",
];
/** The fair value first, and the prudent prices beside it. */
const ANSWER = [
  "ID",
  "Liquid price",
  "Days median",
  "Spread bp median",
  ...CALIBRATED_SCENARIOS.map((name) => `Price ${name}`),
  "Status",
];

/** The record on top, and the tables side by side under it. Only the unquoted bonds' table is a live formula. */
export function calibrationSheet(taken: Surroundings, run: Run): SheetPlan & { paramsName: string } {
  const { inputs, calibration, steps, params } = run;
  const sheet = new SheetBuilder(taken, "Calibration", "Calibration", NOTES);
  const paramsName = sheet.newName("Calibrated_params");
  const exclusions = (steps.curve?.rows ?? []).flatMap(({ id, exclusion }) => (exclusion ? [[id, exclusion]] : []));
  if (calibration) sheet.add({ caption: "Verdict", grid: verdictGrid(calibration.verdict), isProse: true });
  sheet.add({ caption: "Run", grid: recordOf(run), isProse: true });
  sheet.add({ caption: "Exclusions", grid: exclusions.length > 0 ? exclusions : [["None", ""]], isProse: true });
  sheet.nextTier();

  // Every input that is not in the workbook is copied, so that the run can be repeated from this sheet.
  const [, quotes, bonds] = ROLES.map((role) => inputs[role] && sheet.refer(inputs[role], COPY_NAMES[role]));
  const tables: Table[] = [];
  if (calibration && bonds) {
    const { values, verdict, quoteColumns } = calibration;
    const columns = quoteColumns.length > 0 && sheet.refer({ label: "", grid: quoteColumns }, "Quote_columns");
    const block = columns ? `${sheet.prefix}LIQPARAMS(${paramsName}, ${columns})` : paramsName;
    const grid = impliedTable(values, verdict.doubts, ANSWER);
    const formula = spilling(`=${sheet.prefix}LIQIMPLIED(${bonds}, ${quotes}, ${block}, "${ANSWER.join()}")`, grid);
    tables.push({ caption: "Unquoted bonds", ...headed(grid, IMPLIED_COLUMNS), ...formula });
    tables.push({ caption: "Prices by scenario", ...headed(scenarioTable(values, verdict.doubts), SCENARIO_COLUMNS) });
  }
  tables.push({ caption: paramsName, grid: params, formats: blockFormats(params), name: paramsName });
  for (const table of [...tables, ...stepTables(steps)]) {
    sheet.add(table);
    sheet.nextBand();
  }
  return { ...sheet.finish(), paramsName };
}

function verdictGrid({ headline, findings, doubts }: Verdict): Grid {
  return [
    ["Verdict", headline],
    ...doubts.map((doubt) => ["Doubt", withItsAdvice(doubt)]),
    ...Object.entries(findings),
  ];
}

function recordOf({ inputs, params: block, time }: Run): Grid {
  const params = readParams(block);
  const valuationDate = params.optional(KEYS.valuationDate);
  return [
    ["Run at", `${time.toISOString().slice(0, 16).replace("T", " ")} UTC`],
    ["Valuation date", valuationDate === undefined ? "" : isoFromSerial(valuationDate)],
    ["Seed", params.value(KEYS.seed)],
    ["Version", VERSION],
    ...ROLES.map((role): Cell[] => [ROLE_NAMES[role], inputs[role]?.label ?? "Not given"]),
    ...(inputs.params.assumed ?? []).map(({ key, value }) => [key, `${value}, assumed`]),
  ];
}

function stepTables({ rates, curve, days }: Partial<Steps>): Table[] {
  const tables: Table[] = [];
  const add = (caption: string, grid: Grid, columns: readonly Declared[]): void =>
    void tables.push({ caption, ...headed(grid, columns) });
  if (curve && days) {
    add("Buckets", bucketTable(curve.buckets, days.ranges), BUCKET_COLUMNS);
    add("Implied days", frequencyTable(days.frequencies), FREQUENCY_COLUMNS);
    add("Classes", classTable(curve.rows), CLASS_COLUMNS);
  }
  const svenssonFits = {
    "Svensson, liquid bonds": curve?.svensson?.liquid,
    "Svensson, all bonds": curve?.svensson?.all,
  };
  for (const [caption, fit] of Object.entries(svenssonFits)) {
    if (fit) tables.push({ caption, grid: svenssonBlock(fit, fit.warnings) });
  }
  if (rates) {
    const rows = rates.residuals.map((at) => [at.expiryYears, at.tenorYears, at.market / BP, at.model / BP]);
    add(
      "G2++ volatilities",
      [["Expiry years", "Tenor years", "Market bp", "Model bp"], ...rows],
      ["Market bp", "Model bp"].map((heading) => ({ heading, format: FORMATS.bp })),
    );
  }
  return tables;
}
