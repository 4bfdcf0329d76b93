// The table of LIQREPORT, and the Status of a valued row. The month's report workbook is in ../report.
import type { LiquidFigures } from "../../../engine/anchoring/liquidFigures";
import type { CouponBond, ValuationTerms } from "../../../engine/bonds/terms";
import { streetYieldFromCleanPrice, yieldToWorstFromCleanPrice } from "../../../engine/bonds/yield";
import type { LiquiditySpread } from "../../../engine/lookback/result";
import { adjustmentOf, valueOfNominal } from "../../../engine/monthEnd/totals";
import type { Valuation } from "../../../engine/valuation/valuation";
import { VERSION } from "../../version";
import type { Cell, Grid } from "../cells";
import { statusOf } from "../doubts";
import { attempt } from "../faults";
import type { BondList, ValidRow } from "../list";
import type { Params } from "../params/params";
import { chooseHeadings, column, FORMATS, headingsOf, inBp, type Column } from "./columns";
import { missedTargetMessage, type Result, type Subject } from "./results";
import { ALL_CHECK_HEADINGS, allHeadingsOf } from "./termsTable";

/** A valuation, with what was asked for beside it. */
export interface RowValuation extends Valuation {
  readonly figures?: LiquidFigures;
  /** γ less γ under Sale today. */
  readonly firstWait?: number;
}

/** One bond at one frequency. */
export type ValuedRow = Result<RowValuation>;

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

/** Whether the row's price comes from the model: it has not failed, and has no Manual price. */
export function isModelled(row: Result<LiquiditySpread>): boolean {
  return !["failed", "manual"].includes(outcomeOf(row));
}

export function statusOfRow(row: Result<LiquiditySpread>): string {
  if ("fault" in row) return row.fault.message ?? row.fault.error;
  const { subject, value } = row;
  return value.reachedTarget ? statusOf(subject.doubts, subject.row) : missedTargetMessage(subject, value);
}

type ReportColumn = Column<ValuedRow & { readonly params: Params }> & { readonly needs?: "figures" | "firstWait" };
type FigureOf<Row> = (
  value: RowValuation,
  subject: Subject & { readonly row: Row },
  params: Params,
) => Cell | undefined;

/** Empty in a failed row. */
function figure(heading: string, format: string, of: FigureOf<Subject["row"]>): ReportColumn {
  return column(heading, (row) => ("value" in row ? of(row.value, row.subject, row.params) : undefined), format);
}

/** Empty also where the price is manual. */
function modelled(
  heading: string,
  format: string,
  of: FigureOf<ValidRow>,
  needs?: ReportColumn["needs"],
): ReportColumn {
  const ofModel: FigureOf<Subject["row"]> = (value, { row, ...subject }, params) =>
    row.kind === "bond" && row.manualPrice === undefined ? of(value, { ...subject, row }, params) : undefined;
  return { ...figure(heading, format, ofModel), needs };
}

/** A cash-flow table has no such yield. */
function yieldColumn(
  heading: string,
  yieldAt: (bond: CouponBond, terms: ValuationTerms, cleanPrice: number) => number,
  price: "liquidCleanPrice" | "illiquidCleanPrice",
): ReportColumn {
  return modelled(heading, FORMATS.percent, (value, { row: { bond } }, params) => {
    const found = bond.kind === "fixed" && attempt(() => yieldAt(bond, params.valuationTerms(), value[price]));
    return typeof found === "number" && Number.isFinite(found) ? found : undefined;
  });
}

const USUAL: readonly ReportColumn[] = [
  column("ID", ({ subject }) => subject.id),
  column("Probing days", ({ subject }) => subject.probingDays ?? subject.scenario),
  figure("Spread bp", FORMATS.bp, ({ spread }) => inBp(spread)),
  modelled("Standard error bp", FORMATS.fine, ({ standardError }) => inBp(standardError)),
  figure("Liquid price", FORMATS.price, (value) => value.liquidCleanPrice),
  figure("Illiquid price", FORMATS.price, (value) => value.illiquidCleanPrice),
  figure("Accrued", FORMATS.price, ({ accrued }, { row }) => (row.kind === "bond" ? accrued : undefined)),
  figure("Adjustment", FORMATS.money, (value, { nominal }) => adjustmentOf(value, nominal)),
  modelled("Liquid option", FORMATS.price, (value) => value.liquidOption * value.liquidValueToday),
  modelled("Illiquid option", FORMATS.price, (value) => value.illiquidOption * value.liquidValueToday),
  modelled("Paths", FORMATS.whole, ({ paths }) => paths),
  column("Seed", ({ params }) => params.settings().seed),
  column("Version", () => VERSION),
  column("Status", statusOfRow),
];

const FURTHER: readonly ReportColumn[] = [
  column("Currency", ({ subject }) => subject.row.currency),
  figure("Nominal", FORMATS.whole, (_, { nominal }) => nominal),
  figure("Liquid value", FORMATS.money, (value, { nominal }) => valueOfNominal(value.liquidCleanPrice, nominal)),
  figure("Illiquid value", FORMATS.money, (value, { nominal }) => valueOfNominal(value.illiquidCleanPrice, nominal)),
  modelled("Yield", FORMATS.percent, ({ figures }) => figures?.streetYield, "figures"),
  modelled("Credit spread bp", FORMATS.bp, ({ figures }) => inBp(figures?.creditSpread), "figures"),
  modelled("Expected life", FORMATS.fine, ({ figures }) => figures?.expectedLife, "figures"),
  modelled("Call value", FORMATS.price, ({ figures }) => figures?.callValue, "figures"),
  figure("Price gap", FORMATS.price, ({ liquidCleanPrice }, { row }) =>
    row.kind === "bond" && row.own.price !== undefined ? row.own.price - liquidCleanPrice : undefined,
  ),
];

/** "all" has these only for a list with a column that release 1.1 did not read, so that an older workbook keeps its width. */
const OF_PRIVATE_BOOK: readonly ReportColumn[] = [
  yieldColumn("Illiquid yield", streetYieldFromCleanPrice, "illiquidCleanPrice"),
  yieldColumn("Yield to worst", yieldToWorstFromCleanPrice, "liquidCleanPrice"),
  modelled("Duration", FORMATS.fine, ({ figures }) => figures?.duration, "figures"),
  modelled("Calibration spread bp", FORMATS.bp, (_, { row }) => inBp(row.calibrationSpread ?? 0)),
  modelled("First wait bp", FORMATS.bp, ({ firstWait }) => inBp(firstWait), "firstWait"),
];

export const REPORT_COLUMNS = [...USUAL, ...FURTHER, ...OF_PRIVATE_BOOK];
export const REPORT_HEADINGS: readonly string[] = headingsOf(USUAL);

/** The headings that LIQREPORT's `columns` asks for: ours, and else the list's own. */
export function reportHeadings(columns: Grid | undefined, list: BondList): readonly string[] {
  if (!columns?.some((cells) => cells.some(Boolean))) return REPORT_HEADINGS;
  const ours = headingsOf(REPORT_COLUMNS);
  const all = allHeadingsOf(list).length > ALL_CHECK_HEADINGS.length ? ours : headingsOf([...USUAL, ...FURTHER]);
  return chooseHeadings(columns, { usual: REPORT_HEADINGS, all, known: ours, list });
}

/** A failed row keeps its ID, has no figures, and says why in Status. A heading of the list shows the list's cell. */
export function reportColumns(headings: readonly string[], list: BondList): ReportColumn[] {
  return headings.map((heading) => {
    const ours = REPORT_COLUMNS.find((each) => each.heading === heading);
    if (ours) return ours;
    const cellAt = list.column(heading);
    return column(heading, ({ subject }) => cellAt?.(subject.index));
  });
}
