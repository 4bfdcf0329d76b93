import { check, prices, report, spreads, type OperationContext } from "../../operations";
import type { Grid } from "../../tables/cells";
import { daysLabel } from "../figures";
import { SheetBuilder } from "../sheets/builder";
import { DATE, DAYS, GENERAL, headed, PRICE, SPREAD } from "../sheets/formats";
import { spilling, type Formula, type SheetPlan, type Table } from "../sheets/plan";
import { addressOf, type Area } from "../workbook/addresses";
import type { Surroundings } from "../workbook/workbook";
import type { ScenarioInputs } from "./scenarios";

/** What the sheet's formulas will return. */
export interface ScenarioGrids {
  readonly days: readonly number[];
  readonly check: Grid;
  readonly spreads: Grid;
  readonly prices: Grid;
  readonly report: Grid;
}

export const SIMULATION_NOTE =
  "The standard error is the simulation's alone. It is not the uncertainty of the valuation.";
const NOTES = ["A frequency is the calendar days between chances to sell. Prices are clean, per 100.", SIMULATION_NOTE];
/** ID and Maturity. */
const LABEL_COLUMNS = 2;
const CHART = { rows: 16, leastColumns: 8, mostBonds: 30, mostSeries: 12 };

export async function scenarioGrids(inputs: ScenarioInputs, context: OperationContext): Promise<ScenarioGrids> {
  const { bonds, params, days } = inputs;
  const args = [bonds.grid, params.grid, [days]];
  return {
    days,
    report: await report(args, context),
    spreads: await spreads(args, context),
    prices: await prices(args, context),
    check: await check(args.slice(0, 2), context),
  };
}

/**
 * The spreads, the prices and the report, all on the frequencies that head the first. `between` moves the builder on
 * from one table to the next. Returns the first table's area.
 */
export function addScenarioTables(
  sheet: SheetBuilder,
  grids: ScenarioGrids,
  { bonds, params }: { readonly bonds: string; readonly params: string },
  between: () => void = () => undefined,
): Area {
  const [{ days }, { prefix }] = [grids, sheet];
  const frequencies: Area = { row: 0, column: LABEL_COLUMNS, rows: 1, columns: days.length };
  const { row, column } = sheet.cursor;
  const freq = addressOf({ ...frequencies, row, column: column + LABEL_COLUMNS });
  const call = (name: string): string => `=${prefix}${name}(${bonds}, ${params}, ${freq})`;
  const rows = grids.check.length;
  // The labels are formulas too, so that they stay beside their figures when the list is sorted or edited.
  const labels = Array.from({ length: LABEL_COLUMNS }, (_, at): Formula => {
    return {
      row: 0,
      column: at,
      rows,
      columns: 1,
      text: `=INDEX(${prefix}LIQCHECK(${bonds}, ${params}), 0, ${at + 1})`,
    };
  });
  const table = (caption: string, name: string, figures: Grid, format: string, own: Formula[]): Table => ({
    caption,
    grid: grids.check.map((cells, i) => [...cells.slice(0, LABEL_COLUMNS), ...(i === 0 ? days : figures[i - 1])]),
    hasHeadings: true,
    formats: (i, at) => (at >= LABEL_COLUMNS ? (i === 0 ? DAYS : format) : at === 1 && i > 0 ? DATE : GENERAL),
    formulas: [...labels, ...own, { ...frequencies, row: 1, rows: rows - 1, text: call(name) }],
  });

  const area = sheet.add(table("Liquidity spread, bp", "LIQSPREAD", grids.spreads, SPREAD, []));
  between();
  sheet.add(table("Illiquid price", "LIQPRICE", grids.prices, PRICE, [{ ...frequencies, text: `=${freq}` }]));
  between();
  sheet.add({ caption: "Report", ...headed(grids.report), ...spilling(call("LIQREPORT"), grids.report) });
  return area;
}

export function scenarioSheet(taken: Surroundings, inputs: ScenarioInputs, grids: ScenarioGrids): SheetPlan {
  const notes = [`Bonds: ${inputs.bonds.label}. Params: ${inputs.params.label}.`, ...NOTES];
  const sheet = new SheetBuilder(taken, "Scenarios", "Liquidity scenarios", notes);
  const chartRow = sheet.cursor.row - 1;
  sheet.nextTier(CHART.rows + 1);
  const references = {
    bonds: sheet.refer(inputs.bonds, "Bonds"),
    params: sheet.refer(inputs.params, "Params"),
  };
  const grid = addScenarioTables(sheet, grids, references, () => sheet.nextBand());

  const rows = Math.min(grid.rows - 1, CHART.mostBonds);
  const columnAt = (column: number): Area => ({ row: grid.row + 1, column: grid.column + column, rows, columns: 1 });
  const chart = {
    title: rows < grid.rows - 1 ? `Liquidity spread of the first ${rows} bonds` : "Liquidity spread",
    categoryTitle: "Bond",
    valueTitle: "Spread (bp)",
    categories: columnAt(0),
    series: grids.days.slice(0, CHART.mostSeries).map((days, i) => ({
      name: daysLabel(days),
      values: columnAt(LABEL_COLUMNS + i),
    })),
    area: { row: chartRow, column: 0, rows: CHART.rows, columns: Math.max(CHART.leastColumns, grid.columns) },
  };
  return { ...sheet.finish(), chart };
}
