import { check, prices, report, spreads, summary, type OperationContext } from "../../operations";
import type { Grid } from "../../tables/cells";
import { daysLabel } from "../figures";
import { SheetBuilder } from "../sheets/builder";
import { DATE, DAYS, GENERAL, headed, PRICE, SPREAD } from "../sheets/formats";
import { spilling, type Formula, type SheetPlan, type Table } from "../sheets/plan";
import type { Input } from "../state/input";
import type { Area } from "../workbook/addresses";
import type { Surroundings } from "../workbook/workbook";
import type { ValuationInputs } from "./valued";

/** What the sheet's formulas will return. */
export interface ValuationGrids {
  readonly days: readonly number[];
  readonly check: Grid;
  readonly spreads: Grid;
  readonly prices: Grid;
  readonly report: Grid;
  readonly totals: Grid;
}

/** How formulas refer to the inputs. */
interface References {
  readonly bonds: string;
  readonly params: string;
  readonly days: string;
}

export const SIMULATION_NOTE =
  "The standard error is the simulation's alone. It is not the uncertainty of the valuation.";
const NOTES = ["Probing days are the calendar days between sales. Prices are clean, per 100.", SIMULATION_NOTE];
/** ID and Maturity. */
const LABEL_COLUMNS = 2;
const CHART = { rows: 16, leastColumns: 8, mostBonds: 30, mostSeries: 12 };

export async function valuationGrids(
  { bonds, params, days }: ValuationInputs,
  context: OperationContext,
): Promise<ValuationGrids> {
  const args = [bonds.grid, params.grid, [days]];
  return {
    days,
    report: await report(args, context),
    spreads: await spreads(args, context),
    prices: await prices(args, context),
    totals: await summary(args, context),
    check: await check(args.slice(0, 2), context),
  };
}

export function assumptionNotes({ assumed = [] }: Input): string[] {
  const values = assumed.map(({ key, value }) => `${key} ${value}`);
  return values.length > 0 ? [`Assumed at usual values: ${values.join(", ")}.`] : [];
}

/** The days as named cells, which every formula of the sheet reads. Returns their name. */
export function addDays(sheet: SheetBuilder, days: readonly number[]): string {
  const name = sheet.newName("Days_between_sales");
  sheet.add({ caption: "Days between sales", grid: [days], formats: () => DAYS, name });
  return name;
}

function formulaOf(name: string, { prefix }: SheetBuilder, { bonds, params, days }: References): string {
  return `=${prefix}${name}(${bonds}, ${params}, ${days})`;
}

export function addSpill(sheet: SheetBuilder, caption: string, name: string, grid: Grid, references: References): void {
  sheet.add({ caption, ...headed(grid), ...spilling(formulaOf(name, sheet, references), grid) });
}

/** The spreads, the prices and the report. `between` moves the builder on from one to the next. Returns the first's area. */
export function addBondTables(
  sheet: SheetBuilder,
  grids: ValuationGrids,
  references: References,
  between: () => void = () => undefined,
): Area {
  const { days } = grids;
  const rows = grids.check.length;
  const scenarios: Area = { row: 0, column: LABEL_COLUMNS, rows: 1, columns: days.length };
  // The labels are formulas too, so that they stay beside their figures when the list is sorted or edited.
  const labels = Array.from({ length: LABEL_COLUMNS }, (_, column): Formula => {
    const text = `=INDEX(${sheet.prefix}LIQCHECK(${references.bonds}, ${references.params}), 0, ${column + 1})`;
    return { row: 0, column, rows, columns: 1, text };
  });
  const table = (caption: string, name: string, figures: Grid, format: string): Table => ({
    caption,
    grid: grids.check.map((cells, i) => [...cells.slice(0, LABEL_COLUMNS), ...(i === 0 ? days : figures[i - 1])]),
    hasHeadings: true,
    formats: (i, at) => (at >= LABEL_COLUMNS ? (i === 0 ? DAYS : format) : at === 1 && i > 0 ? DATE : GENERAL),
    formulas: [
      ...labels,
      { ...scenarios, text: `=${references.days}` },
      { ...scenarios, row: 1, rows: rows - 1, text: formulaOf(name, sheet, references) },
    ],
  });

  const area = sheet.add(table("Liquidity spread, bp", "LIQSPREAD", grids.spreads, SPREAD));
  between();
  sheet.add(table("Illiquid price", "LIQPRICE", grids.prices, PRICE));
  between();
  addSpill(sheet, "Report", "LIQREPORT", grids.report, references);
  return area;
}

/** The days and the report on top, and the bond's terms under them. */
export function priceSheet(taken: Surroundings, { bonds, params, days }: ValuationInputs, reportGrid: Grid): SheetPlan {
  const sheet = new SheetBuilder(taken, "Price", "The price of one bond", [...NOTES, ...assumptionNotes(params)]);
  const references = {
    bonds: sheet.newName("Bond"),
    params: sheet.refer(params, "Params"),
    days: addDays(sheet, days),
  };
  addSpill(sheet, "Report", "LIQREPORT", reportGrid, references);
  sheet.add({ caption: references.bonds, ...bonds, hasHeadings: true, name: references.bonds });
  return sheet.finish();
}

/** The days, the totals and a chart on top, and the tables of bonds side by side under them. */
export function listSheet(
  taken: Surroundings,
  { bonds, params, days }: ValuationInputs,
  grids: ValuationGrids,
): SheetPlan {
  const notes = [`Bonds: ${bonds.label}. Params: ${params.label}.`, ...NOTES, ...assumptionNotes(params)];
  const sheet = new SheetBuilder(taken, "Valuation", "The valuation of a list", notes);
  const references = {
    bonds: sheet.refer(bonds, "Bonds"),
    params: sheet.refer(params, "Params"),
    days: addDays(sheet, days),
  };
  addSpill(sheet, "Totals", "LIQSUMMARY", grids.totals, references);
  // The rows under the chart are also the room into which the totals can grow.
  const chartRow = sheet.cursor.row - 1;
  sheet.nextTier(CHART.rows + 1);
  const grid = addBondTables(sheet, grids, references, () => sheet.nextBand());

  const rows = Math.min(grid.rows - 1, CHART.mostBonds);
  const columnAt = (column: number): Area => ({ row: grid.row + 1, column: grid.column + column, rows, columns: 1 });
  const chart = {
    title: rows < grid.rows - 1 ? `Liquidity spread of the first ${rows} bonds` : "Liquidity spread",
    categoryTitle: "Bond",
    valueTitle: "Spread (bp)",
    categories: columnAt(0),
    series: days
      .slice(0, CHART.mostSeries)
      .map((own, i) => ({ name: daysLabel(own), values: columnAt(LABEL_COLUMNS + i) })),
    area: { row: chartRow, column: 0, rows: CHART.rows, columns: Math.max(CHART.leastColumns, grid.columns) },
  };
  return { ...sheet.finish(), chart };
}
