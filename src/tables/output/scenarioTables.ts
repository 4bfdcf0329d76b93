import type { LiquiditySpread } from "../../../engine/lookback/result";
import { BP } from "../../../engine/units";
import type { ScenarioValuation } from "../../../engine/valuation/sensitivities";
import type { Cell } from "../cells";
import { faultRow, ifOnTarget, spreadCell, type Result, type Subject } from "./results";

export const CASE_HEADINGS = ["ID", "Probing days", "Case 1", "Case 2", "Case 3", "Case 4"] as const;

export const SENSITIVITY_HEADINGS = [
  "ID",
  "Probing days",
  "Move",
  "Spread bp",
  "Spread change bp",
  "Illiquid price",
  "Price change",
] as const;

export function caseRow(
  result: Result<readonly LiquiditySpread[], Pick<Subject, "id" | "place" | "probingDays">>,
): Cell[] {
  const { subject } = result;
  const leading = [subject.id, subject.probingDays ?? ""];
  if ("fault" in result) return faultRow(CASE_HEADINGS, leading, result.fault);
  return [...leading, ...result.value.map((simulation) => spreadCell(subject, simulation))];
}

/** The first scenario is the unmoved one. */
export function sensitivityRows(result: Result<readonly ScenarioValuation[]>): Cell[][] {
  const { subject } = result;
  const leading = [subject.id, subject.probingDays ?? ""];
  if ("fault" in result) return [faultRow(SENSITIVITY_HEADINGS, leading, result.fault)];
  const [base] = result.value;
  return result.value.map(({ move, spread, illiquidCleanPrice: price }) => {
    const figures = [spread / BP, (spread - base.spread) / BP, price, price - base.illiquidCleanPrice];
    return [...leading, move, ...figures.map((figure) => ifOnTarget(subject, base, figure))];
  });
}
