// The tables of LIQCASES, LIQSENS and LIQCASHFLOWS. They have no Status, so a bond's fault stands in each of its figures.
import type { LiquiditySpread } from "../../../engine/lookback/result";
import { BP } from "../../../engine/units";
import type { DiscountedPayment } from "../../../engine/valuation/prices";
import type { ScenarioValuation } from "../../../engine/valuation/sensitivities";
import type { Cell } from "../cells";
import { cellsOf, column, FORMATS, type Column } from "./columns";
import { ifOnTarget, spreadCell, type Result, type Subject } from "./results";

const ID = column<Result<unknown>>("ID", ({ subject }) => subject.id);
const DAYS = column<Result<unknown>>("Probing days", ({ subject }) => subject.probingDays ?? subject.scenario);

function figure<Value>(
  heading: string,
  of: (value: Value, subject: Subject) => Cell,
  format?: string,
): Column<Result<Value>> {
  return column(heading, (row) => ("fault" in row ? row.fault : of(row.value, row.subject)), format);
}

/** A row for each of a result's `parts`, or one for its fault. */
export function rowsOf<Value, Part>(
  columns: readonly Column<Result<Part>>[],
  result: Result<Value>,
  parts: (value: Value) => readonly Part[],
): Cell[][] {
  if ("fault" in result) return [cellsOf(columns, result)];
  return parts(result.value).map((value) => cellsOf(columns, { subject: result.subject, value }));
}

export const CASE_COLUMNS: readonly Column<Result<readonly LiquiditySpread[]>>[] = [
  ID,
  DAYS,
  ...[0, 1, 2, 3].map((at) =>
    figure<readonly LiquiditySpread[]>(
      `Case ${at + 1}`,
      (cases, subject) => spreadCell(subject, cases[at]),
      FORMATS.bp,
    ),
  ),
];

interface Moved extends ScenarioValuation {
  readonly base: ScenarioValuation;
}

function moved(heading: string, of: (value: Moved) => number, format: string): Column<Result<Moved>> {
  return figure(heading, (value, subject) => ifOnTarget(subject, value.base, of(value)), format);
}

export const SENSITIVITY_COLUMNS: readonly Column<Result<Moved>>[] = [
  ID,
  DAYS,
  figure("Move", ({ move }) => move),
  moved("Spread bp", ({ spread }) => spread / BP, FORMATS.bp),
  moved("Spread change bp", ({ spread, base }) => (spread - base.spread) / BP, FORMATS.fine),
  moved("Illiquid price", (value) => value.illiquidCleanPrice, FORMATS.price),
  moved("Price change", (value) => value.illiquidCleanPrice - value.base.illiquidCleanPrice, FORMATS.price),
];

/** `date` is a serial number of the workbook's own date system. */
export const CASH_FLOW_COLUMNS: readonly Column<Result<DiscountedPayment & { readonly date: number }>>[] = [
  ID,
  figure("Date", ({ date }) => date, FORMATS.date),
  figure("Amount", ({ amount }) => amount, FORMATS.price),
  figure("Discount factor", ({ discountFactor }) => discountFactor, FORMATS.factor),
  figure("Present value", ({ amount, discountFactor }) => amount * discountFactor, FORMATS.price),
];
