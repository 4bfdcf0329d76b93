import { explain, summary, type MonthChange, type OperationContext } from "../../operations";
import type { Grid } from "../../tables/cells";
import { EXPLAIN_COLUMNS } from "../../tables/output/explainTable";
import { SheetBuilder } from "../sheets/builder";
import { headed } from "../sheets/formats";
import { spilling } from "../sheets/plan";
import type { Input } from "../state/input";
import { addDays, addTotals, assumptionNotes, type Planner, type ValuedInputs } from "../valuation/valuationSheets";
import { valuationDateOf } from "../valuation/valued";

interface Months extends ValuedInputs {
  readonly earlier?: { readonly bonds: Input; readonly params: Input; readonly month: { readonly freq: Grid } };
  readonly change?: MonthChange;
}

const NOTE = "Prices are clean, per 100. The five parts of a bond's change add up to the change in its illiquid price.";
/** Room for the totals of a further currency. */
const FREE_ROWS = 6;

/**
 * The totals, and each bond's change at the days in that place. Each date has a new sheet and new names, so that an
 * earlier month's cells and formulas stay as they are.
 */
export async function monthSheet(months: Months, scenario: number, context: OperationContext): Promise<Planner> {
  const { book, bonds, params, days, earlier, change } = months;
  const before = change?.bridges.find((bridge) => bridge.scenario === days[scenario])?.scenarioBefore;
  const freqBefore = { label: "", grid: before === undefined ? (earlier?.month.freq ?? []) : [[before]] };
  const freq = { label: "", grid: [[days[scenario]]] };
  const compared = earlier ? [earlier.bonds, earlier.params, freqBefore, bonds, params, freq] : [];
  const grids = compared.map(({ grid }) => grid);
  const totals = await summary([bonds.grid, params.grid, [days]], context);
  const explained = earlier && (await explain(grids, context));

  return (taken) => {
    const date = valuationDateOf(book);
    const doubts = (change?.doubts ?? []).map(({ cause }) => `When this was written: ${cause}`);
    const notes = [NOTE, ...book.notes, ...assumptionNotes(params), ...doubts];
    const sheet = new SheetBuilder(taken, `Month end ${date}`, `Month end on ${date}`, notes);
    const suffix = date.replace(/-/g, "_");
    const names = `Bonds_before Params_before Days_before Bonds_${suffix} Params_${suffix} Days_explained`.split(" ");
    const now = { bonds: sheet.refer(bonds, names[3]), params: sheet.refer(params, names[4]) };
    addTotals(sheet, totals, { ...now, days: addDays(sheet, days) });
    if (!explained) return sheet.finish();

    sheet.nextTier(FREE_ROWS);
    sheet.add({
      caption: "Change of each price",
      ...headed(explained, EXPLAIN_COLUMNS),
      ...spilling(sheet.call("LIQEXPLAIN", ...compared.map((input, i) => sheet.refer(input, names[i]))), explained),
    });
    return sheet.finish();
  };
}
