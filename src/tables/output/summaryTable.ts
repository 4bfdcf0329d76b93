import type { Totals } from "../../../engine/monthEnd/totals";
import type { Grid } from "../cells";
import type { Scenario } from "../freq";
import { column, FORMATS, inBp, tableOf, type Column } from "./columns";

/** The bonds of one group and currency in one scenario of days. */
export interface TotalsRow {
  readonly group: string | number;
  /** "" where neither the list nor params name one. */
  readonly currency: string;
  /** The row adds up all currencies in the base, and its currency reads as `All in EUR`. */
  readonly isBase?: boolean;
  /** Left out where the rows have no valid one, or do not share one. */
  readonly scenario?: Scenario;
  /** With those that failed. */
  readonly bonds: number;
  /** Left out of the totals. */
  readonly failed: number;
  /** In the totals, with a doubt. */
  readonly toCheck: number;
  readonly totals: Totals;
}

export function allIn(base: string): string {
  return `All in ${base}`;
}

export const SUMMARY_COLUMNS: readonly Column<TotalsRow>[] = [
  column("Group", ({ group }) => group),
  column("Currency", ({ currency }) => currency),
  column("Probing days", ({ scenario }) => scenario),
  column("Bonds", ({ bonds }) => bonds, FORMATS.whole),
  column("Failed", ({ failed }) => failed, FORMATS.whole),
  column("To check", ({ toCheck }) => toCheck, FORMATS.whole),
  column("Nominal", ({ totals }) => totals.nominal, FORMATS.whole),
  column("Liquid value", ({ totals }) => totals.liquidValue, FORMATS.money),
  column("Illiquid value", ({ totals }) => totals.illiquidValue, FORMATS.money),
  column("Adjustment", ({ totals }) => totals.adjustment, FORMATS.money),
  column("Mean spread bp", ({ totals }) => inBp(totals.liquiditySpreads?.mean), FORMATS.bp),
  column("Lowest bp", ({ totals }) => inBp(totals.liquiditySpreads?.lowest), FORMATS.bp),
  column("Highest bp", ({ totals }) => inBp(totals.liquiditySpreads?.highest), FORMATS.bp),
];

export function summaryTable(rows: readonly TotalsRow[], columns = SUMMARY_COLUMNS): Grid {
  return tableOf(columns, rows);
}
