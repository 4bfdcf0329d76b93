import { isoFromSerial } from "../../../engine/dates/serial";
import { BP } from "../../../engine/units";
import { KEYS, readParams } from "../../tables";
import type { Cell, Grid } from "../../tables/cells";
import { bucketTable } from "../../tables/output/bucketTable";
import { frequencyTable, impliedTable } from "../../tables/output/frequencyTables";
import { classTable, isLeftOut, statusOf, svenssonBlock } from "../../tables/output/quoteTables";
import { VERSION } from "../../version";
import { SheetBuilder } from "../sheets/builder";
import { blockFormats, headed } from "../sheets/formats";
import { spilling, type SheetPlan, type Table } from "../sheets/plan";
import { ROLE_NAMES } from "../state/roles";
import type { Surroundings } from "../workbook/workbook";
import { MARKET_ROLES, STAGE_IDS, STAGES, warningsOf, type Market, type StageResults } from "./stages";

export interface CalibrationRun {
  readonly market: Market;
  readonly results: Partial<StageResults>;
  /** With everything that was fitted, and the exclusions. */
  readonly params: Grid;
  readonly time: Date;
  readonly prefix: string;
}

const NOTES = [
  "The record of one run. The frequencies hold only under the calibrated params on this sheet.",
  "Spreads are in basis points, and prices are clean, per 100.",
];

/** The record on top, and the tables side by side under it. Only the unquoted bonds' table is a live formula. */
export function calibrationSheet(taken: Surroundings, run: CalibrationRun): SheetPlan & { paramsName: string } {
  const { market, results, params, prefix } = run;
  const sheet = new SheetBuilder(taken, "Calibration", "Calibration", NOTES);
  const paramsName = sheet.newName("Calibrated_params");
  const warnings = warningsOf(results).map(([id, message]) => [STAGES[id].title, message]);
  const exclusions = (results.curve?.rows ?? []).filter(isLeftOut).map(({ id, notes }) => [id, statusOf(notes)]);
  sheet.add({ caption: "Run", grid: recordOf(run), isProse: true });
  sheet.add({ caption: "Warnings", grid: warnings.length > 0 ? warnings : [["None", ""]], isProse: true });
  sheet.add({ caption: "Exclusions", grid: exclusions.length > 0 ? exclusions : [["None", ""]], isProse: true });
  sheet.nextTier();

  // Every input that is not in the workbook is copied, so that the run can be repeated from this sheet.
  const [, quotes, , , bonds] = MARKET_ROLES.map((role) => market[role] && sheet.refer(market[role], ROLE_NAMES[role]));
  const tables: Table[] = [];
  if (results.values) {
    const inputs = [bonds, quotes, paramsName];
    const grid = impliedTable(results.values);
    const formula = spilling(`=${prefix}LIQIMPLIED(${inputs.join(", ")})`, grid);
    tables.push({ caption: "Unquoted bonds", ...headed(grid), ...formula });
  }
  tables.push({ caption: paramsName, grid: params, formats: blockFormats(params), name: paramsName });
  for (const table of [...tables, ...stageTables(results)]) {
    sheet.add(table);
    sheet.nextBand();
  }
  return { ...sheet.finish(), paramsName };
}

function recordOf({ market, results, params: block, time }: CalibrationRun): Grid {
  const params = readParams(block);
  const valuationDate = params.optional(KEYS.valuationDate);
  const { curve, rates, credit } = results;
  const errors = { curve: curve?.liquidFit.rmsError, rates: rates?.rmsError, credit: credit?.rmsError };
  return [
    ["Run at", `${time.toISOString().slice(0, 16).replace("T", " ")} UTC`],
    ["Valuation date", valuationDate === undefined ? "" : isoFromSerial(valuationDate)],
    ["Seed", params.value(KEYS.seed)],
    ["Version", VERSION],
    ...MARKET_ROLES.map((role): Cell[] => [ROLE_NAMES[role], market[role]?.label ?? "Not given"]),
    ...STAGE_IDS.map((id): Cell[] => {
      const error = id in errors ? errors[id as keyof typeof errors] : undefined;
      const done = error === undefined ? "Done" : `Done, with an error of ${(error / BP).toFixed(2)} bp`;
      return [STAGES[id].title, results[id] ? done : "Not run"];
    }),
  ];
}

function stageTables({ curve, rates, credit, frequencies }: Partial<StageResults>): Table[] {
  const tables: Table[] = [];
  const add = (caption: string, grid: Grid): void => void tables.push({ caption, ...headed(grid) });
  if (frequencies) {
    add("Buckets", bucketTable(frequencies.classified.buckets, frequencies.ranges));
    add("Implied frequencies", frequencyTable(frequencies.frequencies));
  }
  if (curve) {
    add("Classes", classTable(curve.rows));
    tables.push({ caption: "Liquid curve", grid: svenssonBlock(curve.liquidFit, []) });
    tables.push({ caption: "Curve of all bonds", grid: svenssonBlock(curve.allBondsFit, curve.allBondsFit.warnings) });
  }
  if (rates) {
    const rows = rates.residuals.map((at) => [at.expiryYears, at.tenorYears, at.market / BP, at.model / BP]);
    add("G2++ volatilities", [["Expiry years", "Tenor years", "Market bp", "Model bp"], ...rows]);
  }
  const cirFit = credit ?? frequencies?.calibrated.cirFit;
  if (cirFit) {
    const rows = cirFit.residuals.map(({ years, market, model }) => [years, market / BP, model / BP]);
    add("CIR spreads", [["Years", "Market bp", "Model bp"], ...rows]);
  }
  return tables;
}
