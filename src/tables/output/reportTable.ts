import type { LiquidFigures } from "../../../engine/anchoring/liquidFigures";
import type { LiquiditySpread } from "../../../engine/lookback/result";
import { valueOfNominal } from "../../../engine/monthEnd/totals";
import { BP } from "../../../engine/units";
import type { Valuation } from "../../../engine/valuation/valuation";
import { VERSION } from "../../version";
import type { Cell } from "../cells";
import { statusOf } from "../doubts";
import { missedTargetMessage, type Result, type Subject } from "./results";

/** One bond at one frequency. */
export type ValuedRow = Result<Valuation & { readonly figures?: LiquidFigures }>;

export const REPORT_HEADINGS = [
  "ID",
  "Probing days",
  "Spread bp",
  "Standard error bp",
  "Liquid price",
  "Illiquid price",
  "Accrued",
  "Adjustment",
  "Liquid option",
  "Illiquid option",
  "Paths",
  "Seed",
  "Version",
  "Status",
] as const;

const FIGURE_HEADINGS = ["Yield", "Credit spread bp", "Expected life", "Call value"] as const;

export const ALL_REPORT_HEADINGS = [
  ...REPORT_HEADINGS,
  "Currency",
  "Nominal",
  "Liquid value",
  "Illiquid value",
  ...FIGURE_HEADINGS,
  "Price gap",
] as const;

export type ReportHeading = (typeof ALL_REPORT_HEADINGS)[number];
type Shown = Partial<Record<ReportHeading, Cell>>;

/** Whether a table with these headings needs each row's `figures`. */
export function showsFigures(headings: readonly ReportHeading[]): boolean {
  return FIGURE_HEADINGS.some((heading) => headings.includes(heading));
}

export type RowOutcome = "ok" | "check" | "accepted" | "manual" | "failed";

/** A row that missed its target error shows its figures, but counts as failed. */
export function outcomeOf(row: Result<LiquiditySpread>): RowOutcome {
  if ("fault" in row || !row.value.reachedTarget) return "failed";
  const {
    doubts,
    row: { manualPrice, acceptedBecause },
  } = row.subject;
  if (manualPrice !== undefined) return "manual";
  return doubts.length === 0 ? "ok" : acceptedBecause ? "accepted" : "check";
}

export function statusOfRow(row: Result<LiquiditySpread>): string {
  if ("fault" in row) return row.fault.message ?? row.fault.error;
  const { subject, value } = row;
  return value.reachedTarget ? statusOf(subject.doubts, subject.row) : missedTargetMessage(subject, value);
}

/** A failed row keeps its ID, has no figures, and says why in Status. */
export function reportRow(row: ValuedRow, seed: number, headings: readonly ReportHeading[] = REPORT_HEADINGS): Cell[] {
  const { subject } = row;
  const shown: Shown = {
    ID: subject.id,
    "Probing days": subject.probingDays,
    Currency: subject.row.currency,
    Seed: seed,
    Version: VERSION,
    Status: statusOfRow(row),
    ...("value" in row && figuresShown(subject, row.value)),
  };
  return headings.map((heading) => shown[heading] ?? "");
}

function figuresShown({ nominal, row }: Subject, value: Valuation & { readonly figures?: LiquidFigures }): Shown {
  const { liquidCleanPrice, illiquidCleanPrice, figures } = value;
  const ownPrice = row.kind === "bond" ? row.own.price : undefined;
  return {
    "Spread bp": value.spread / BP,
    "Standard error bp": value.standardError / BP,
    "Liquid price": liquidCleanPrice,
    "Illiquid price": illiquidCleanPrice,
    Accrued: value.accrued,
    Adjustment: valueOfNominal(liquidCleanPrice - illiquidCleanPrice, nominal),
    "Liquid option": value.liquidOption * value.liquidValueToday,
    "Illiquid option": value.illiquidOption * value.liquidValueToday,
    Paths: value.paths,
    Nominal: nominal,
    "Liquid value": valueOfNominal(liquidCleanPrice, nominal),
    "Illiquid value": valueOfNominal(illiquidCleanPrice, nominal),
    Yield: figures?.streetYield,
    "Credit spread bp": figures && figures.creditSpread / BP,
    "Expected life": figures?.expectedLife,
    "Call value": figures?.callValue,
    "Price gap": ownPrice === undefined ? undefined : ownPrice - liquidCleanPrice,
  };
}
