import { InputError } from "../../../engine/errors";
import {
  check,
  prices,
  purchases,
  report,
  spreads,
  summary,
  type OperationContext,
  type ValuedBook,
} from "../../operations";
import type { Grid } from "../../tables/cells";
import { FIELDS } from "../../tables/fields";
import { isCalibrated, OWN_DAYS, type Scenario } from "../../tables/freq";
import { FORMATS } from "../../tables/output/columns";
import { PURCHASE_COLUMNS } from "../../tables/output/purchaseTable";
import { REPORT_COLUMNS, REPORT_HEADINGS } from "../../tables/output/reportTable";
import { SUMMARY_COLUMNS } from "../../tables/output/summaryTable";
import { literalOf, SheetBuilder } from "../sheets/builder";
import { GENERAL, headed } from "../sheets/formats";
import { spilling, type SheetPlan, type Table } from "../sheets/plan";
import type { Input } from "../state/entries";
import type { Area } from "../workbook/addresses";
import type { Surroundings } from "../workbook/workbook";
import type { ValuationInputs } from "./valued";

export interface ValuedInputs extends ValuationInputs {
  readonly book: ValuedBook;
}

export type Planner = (taken: Surroundings) => SheetPlan;

/** What the sheet's formulas will return. The first rows of `labels` and `report` are their `columns` arguments. */
interface ValuationGrids {
  readonly days: readonly Scenario[];
  readonly labels: Grid;
  readonly spreads: Grid;
  readonly prices: Grid;
  readonly report: Grid;
}

/** How formulas refer to the inputs. */
interface References {
  readonly bonds: string;
  readonly params: string;
  readonly days: string;
}

export const SIMULATION_NOTE =
  "The standard error is the simulation's alone. It is not the uncertainty of the valuation.";
const NOTES = [
  "Probing days, which also head the spreads and prices, are calendar days between sales. Prices are clean, per 100.",
  SIMULATION_NOTE,
];
const CHART = { rows: 16, leastColumns: 8, mostBonds: 30, mostSeries: 12 };
/** Formatted under a table of bonds, for those that the user adds. */
const SPARE_ROWS = 1000;

/** `list` tells which columns would be empty. Left out, the tables have their usual ones. */
export async function valuationGrids(
  { bonds, params, days }: ValuationInputs,
  context: OperationContext,
  list?: ValuedBook["list"],
): Promise<ValuationGrids> {
  const args = [bonds.grid, params.grid, [days]];
  const given = (["name", "currency", "nominal"] as const).filter((field) => list?.has(field));
  const facts = given.map((field) => FIELDS[field].name);
  const figures = list?.has("calibrationSpread") ? ["Calibration spread bp"] : [];
  return {
    days,
    report: await report([...args, [reportHeadingsWith(facts, figures)]], context),
    spreads: await spreads(args, context),
    prices: await prices(args, context),
    labels: await check([bonds.grid, params.grid, [["ID", ...facts, "Maturity"]]], context),
  };
}

/** The usual headings, with `facts` after the ID and `figures` after the spread. */
function reportHeadingsWith(facts: readonly string[], figures: readonly string[]): string[] {
  const after: Readonly<Record<string, readonly string[]>> = { ID: facts, "Standard error bp": figures };
  return REPORT_HEADINGS.flatMap((heading) => [heading, ...(after[heading] ?? [])]);
}

export function assumptionNotes({ assumed = [] }: Input): string[] {
  const values = assumed.map(({ key, value }) => `${key} ${value}`);
  return values.length > 0 ? [`Assumed at usual values: ${values.join(", ")}.`] : [];
}

/** The days as named cells, which every formula of the sheet reads. Returns their name. */
export function addDays(sheet: SheetBuilder, days: readonly Scenario[]): string {
  const name = sheet.newName("Days_between_sales");
  sheet.add({ caption: "Days between sales", grid: [days], name });
  return name;
}

export function addTotals(sheet: SheetBuilder, totals: Grid, { bonds, params, days }: References): void {
  sheet.add({
    caption: "Totals",
    ...headed(totals, SUMMARY_COLUMNS),
    ...spilling(sheet.call("LIQSUMMARY", bonds, params, days), totals),
  });
}

function reportTable(sheet: SheetBuilder, grid: Grid, { bonds, params, days }: References): Table {
  const columns = grid[0].length > REPORT_HEADINGS.length ? [literalOf([grid[0]])] : [];
  const formula = sheet.call("LIQREPORT", bonds, params, days, ...columns);
  return { caption: "Report", ...headed(grid, REPORT_COLUMNS), ...spilling(formula, grid) };
}

/** The spreads, the prices and the report. `between` moves the builder on from one to the next. Returns the first's area. */
export function addBondTables(
  sheet: SheetBuilder,
  grids: ValuationGrids,
  references: References,
  between?: () => void,
): Area {
  const { days, labels } = grids;
  const { bonds, params } = references;
  const [rows, width] = [labels.length, labels[0].length];
  const scenarios: Area = { row: 0, column: width, rows: 1, columns: days.length };
  const labelFormats = headed(labels).formats;
  const spareRows = between && SPARE_ROWS;
  const table = (caption: string, name: string, figures: Grid, format: string): Table => ({
    caption,
    grid: labels.map((cells, i) => [...cells, ...(i === 0 ? days : figures[i - 1])]),
    hasHeadings: true,
    spareRows,
    formats: (row, column) => (column < width ? labelFormats(row, column) : row === 0 ? GENERAL : format),
    formulas: [
      // The labels are a formula too, so that they stay beside their figures when the list is sorted or edited.
      { row: 0, column: 0, rows, columns: width, text: sheet.call("LIQCHECK", bonds, params, literalOf([labels[0]])) },
      { ...scenarios, text: `=${references.days}` },
      { ...scenarios, row: 1, rows: rows - 1, text: sheet.call(name, bonds, params, references.days) },
    ],
  });

  const area = sheet.add(table("Liquidity spread, bp", "LIQSPREAD", grids.spreads, FORMATS.bp));
  between?.();
  sheet.add(table("Illiquid price", "LIQPRICE", grids.prices, FORMATS.price));
  between?.();
  sheet.add({ ...reportTable(sheet, grids.report, references), spareRows });
  return area;
}

/** For a list with purchase prices: each calibrated at its own days, or else in the middle scenario, as in the pane. */
async function purchaseTable(
  { bonds, params, days, book, curves = [] }: ValuedInputs,
  context: OperationContext,
): Promise<(sheet: SheetBuilder, references: References) => void> {
  if (!book.list.has("purchasePrice")) return () => undefined;
  const freq = { label: "", grid: [[days.includes(OWN_DAYS) ? OWN_DAYS : days[(days.length - 1) >> 1]]] };
  const dated = book.list.has("purchaseDate") ? curves : [];
  const args = [bonds, params, freq, ...dated].map(({ grid }) => grid);
  // The valuation is worth writing even where its purchases cannot be calibrated.
  const grid = await purchases(args, context).catch((error) =>
    error instanceof InputError ? error : Promise.reject(error),
  );
  return (sheet, references) => {
    const caption = "Purchases";
    if (grid instanceof InputError) return void sheet.add({ caption, grid: [[grid.message]], isProse: true });
    const more = [sheet.refer(freq, "Purchase_days"), ...dated.map((curve) => sheet.refer(curve, "Curves"))];
    const formula = sheet.call("LIQPURCHASE", references.bonds, references.params, ...more);
    sheet.add({ caption, ...headed(grid, PURCHASE_COLUMNS), ...spilling(formula, grid) });
  };
}

/** In a download, each input is a sheet with the name by which it is referred to, or else a preset in quotes. */
function commandFor({ bonds, params }: References, days: readonly Scenario[]): SheetPlan["command"] {
  return (file) => {
    const market = params.startsWith('"') ? params : `${file} --params-sheet ${params}`;
    return `liqspread value ${file} --sheet ${bonds} --params ${market} --freq "${days.join()}"`;
  };
}

/** A sheet with its notes and its days, and how its formulas refer to the inputs. */
function startSheet(
  taken: Surroundings,
  valued: ValuedInputs,
  name: string,
  title: string,
  bondsName: string,
): [SheetBuilder, References] {
  const sheet = new SheetBuilder(taken, name, title, [
    ...NOTES,
    ...valued.book.notes,
    ...assumptionNotes(valued.params),
  ]);
  const [bonds, params] = [sheet.refer(valued.bonds, bondsName), sheet.refer(valued.params, "Params")];
  return [sheet, { bonds, params, days: addDays(sheet, valued.days) }];
}

/** The days and the report on top, and the bond's terms under them. */
export async function priceSheet(valued: ValuedInputs, context: OperationContext): Promise<Planner> {
  const { bonds, params, days } = valued;
  const addPurchases = await purchaseTable(valued, context);
  const headings = reportHeadingsWith([], ["Yield", "Credit spread bp"]);
  const grid = await report([bonds.grid, params.grid, [days], [headings]], context);
  return (taken) => {
    const [sheet, references] = startSheet(taken, valued, "Price", "The price of one bond", "Bond");
    sheet.add(reportTable(sheet, grid, references));
    addPurchases(sheet, references);
    sheet.addCopy(bonds, { hasHeadings: true });
    return { ...sheet.finish(), command: commandFor(references, days) };
  };
}

function seriesName(scenario: Scenario): string {
  return typeof scenario === "number" || scenario === OWN_DAYS || isCalibrated(scenario)
    ? `${scenario} days`
    : `${scenario} own days`;
}

/** The days, the totals and a chart on top, and the tables of bonds side by side under them. */
export async function listSheet(valued: ValuedInputs, context: OperationContext): Promise<Planner> {
  const { bonds, params, days, book } = valued;
  const grids = await valuationGrids(valued, context, book.list);
  const addPurchases = await purchaseTable(valued, context);
  const totals = await summary([bonds.grid, params.grid, [days]], context);
  return (taken) => {
    const [sheet, references] = startSheet(taken, valued, "Valuation", "The valuation of a list", "Bonds");
    addTotals(sheet, totals, references);
    // The rows under the chart are also the room into which the totals can grow.
    const chartRow = sheet.cursor.row - 1;
    sheet.nextTier(CHART.rows + 1);
    const grid = addBondTables(sheet, grids, references, () => sheet.nextBand());
    sheet.nextBand();
    addPurchases(sheet, references);

    const rows = Math.min(grid.rows - 1, CHART.mostBonds);
    const columnAt = (column: number): Area => ({ row: grid.row + 1, column: grid.column + column, rows, columns: 1 });
    const chart = {
      title: rows < grid.rows - 1 ? `Liquidity spread of the first ${rows} bonds` : "Liquidity spread",
      categoryTitle: "Bond",
      valueTitle: "Spread (bp)",
      categories: columnAt(0),
      series: days
        .slice(0, CHART.mostSeries)
        .map((own, i) => ({ name: seriesName(own), values: columnAt(grids.labels[0].length + i) })),
      area: { row: chartRow, column: 0, rows: CHART.rows, columns: Math.max(CHART.leastColumns, grid.columns) },
    };
    return { ...sheet.finish(), chart, command: commandFor(references, days) };
  };
}
