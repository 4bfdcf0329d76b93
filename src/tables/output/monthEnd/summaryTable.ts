import type { Totals } from "../../../../engine/monthEnd/totals";
import { BP } from "../../../../engine/units";
import type { Cell, Grid } from "../../cells";

/** The bonds of one group and currency at one frequency. */
export interface TotalsRow {
  readonly group: string | number;
  /** "" where neither the list nor params name one. */
  readonly currency: string;
  /** Left out where the rows have no valid frequency, or do not share one. */
  readonly probingDays?: number;
  /** With those that failed. */
  readonly bonds: number;
  /** Left out of the totals. */
  readonly failed: number;
  /** In the totals, with a doubt. */
  readonly toCheck: number;
  readonly totals: Totals;
}

export const SUMMARY_HEADINGS = [
  "Group",
  "Currency",
  "Probing days",
  "Bonds",
  "Failed",
  "To check",
  "Nominal",
  "Liquid value",
  "Illiquid value",
  "Adjustment",
  "Mean spread bp",
  "Lowest bp",
  "Highest bp",
] as const;

export function summaryTable(rows: readonly TotalsRow[]): Grid {
  return [SUMMARY_HEADINGS, ...rows.map(summaryRow)];
}

function summaryRow({ group, currency, probingDays, bonds, failed, toCheck, totals }: TotalsRow): Cell[] {
  const { nominal, liquidValue, illiquidValue, adjustment, liquiditySpreads: spreads } = totals;
  return [
    ...[group, currency, probingDays ?? "", bonds, failed, toCheck],
    ...[nominal, liquidValue, illiquidValue, adjustment],
    ...[spreads?.mean, spreads?.lowest, spreads?.highest].map(inBp),
  ];
}

export function inBp(spread: number | undefined): number | "" {
  return spread === undefined ? "" : spread / BP;
}
