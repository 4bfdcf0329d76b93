import type { Grid } from "../../tables/cells";
import { SheetBuilder } from "../sheets/builder";
import { DAYS, GENERAL, headed, PRICE } from "../sheets/formats";
import { spilling, type SheetPlan } from "../sheets/plan";
import type { Input } from "../state/input";
import { addDays, addSpill, assumptionNotes } from "../valuation/valuationSheets";
import { valuationDateOf, type Valued } from "../valuation/valued";
import type { Surroundings } from "../workbook/workbook";

interface Months extends Valued {
  readonly earlier?: { readonly bonds: Input; readonly params: Input };
}

/** What the sheet's formulas will return, and the days on the two dates for which the change is explained. */
interface MonthGrids {
  readonly totals: Grid;
  readonly explained?: Grid;
  readonly days: number;
  readonly freqBefore: Grid;
}

const NOTE = "Prices are clean, per 100. The five parts of a bond's change add up to the change in its illiquid price.";
/** Room for the totals of a further currency. */
const FREE_ROWS = 6;

/** A new sheet for each date, with new names, so that an earlier month's cells and formulas stay as they are. */
export function monthSheet(
  taken: Surroundings,
  { book, bonds, params, days, earlier }: Months,
  grids: MonthGrids,
): SheetPlan {
  const date = valuationDateOf(book);
  const notes = [`Bonds: ${bonds.label}. Params: ${params.label}.`, NOTE, ...assumptionNotes(params)];
  const sheet = new SheetBuilder(taken, `Month end ${date}`, `Month end on ${date}`, notes);
  const suffix = date.replace(/-/g, "_");
  const now = { bonds: sheet.refer(bonds, `Bonds_${suffix}`), params: sheet.refer(params, `Params_${suffix}`) };
  addSpill(sheet, "Totals", "LIQSUMMARY", grids.totals, { ...now, days: addDays(sheet, days) });
  if (!earlier || !grids.explained) return sheet.finish();

  sheet.nextTier(FREE_ROWS);
  const daysInput = (grid: Grid): Input => ({ label: "Days", grid, formats: () => DAYS });
  const args = [
    sheet.refer(earlier.bonds, "Bonds_before"),
    sheet.refer(earlier.params, "Params_before"),
    sheet.refer(daysInput(grids.freqBefore), "Days_before"),
    now.bonds,
    now.params,
    sheet.refer(daysInput([[grids.days]]), "Days_explained"),
  ];
  sheet.add({
    caption: "Change of each price",
    ...headed(grids.explained),
    formats: (row, column) => (row > 0 && column > 0 ? PRICE : GENERAL),
    ...spilling(`=${sheet.prefix}LIQEXPLAIN(${args.join(", ")})`, grids.explained),
  });
  return sheet.finish();
}
