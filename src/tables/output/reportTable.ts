import { PAR } from "../../../engine/bonds/terms";
import { BP } from "../../../engine/units";
import type { Valuation } from "../../../engine/valuation/valuation";
import { VERSION } from "../../version";
import type { Cell } from "../cells";
import { STATUS_OK } from "../doubts";
import { missedTargetMessage, type Result, type Subject } from "./results";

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

type Shown = Partial<Record<(typeof REPORT_HEADINGS)[number], Cell>>;

/** A failed row keeps its ID, has no figures, and says why in Status. */
export function reportRow(result: Result<Valuation>, seed: number): Cell[] {
  const { subject } = result;
  const shown: Shown = "fault" in result ? { Status: result.fault.message } : figures(subject, result.value);
  Object.assign(shown, { ID: subject.id, "Probing days": subject.probingDays, Seed: seed, Version: VERSION });
  return REPORT_HEADINGS.map((heading) => shown[heading] ?? "");
}

function figures(subject: Subject, value: Valuation): Shown {
  return {
    "Spread bp": value.spread / BP,
    "Standard error bp": value.standardError / BP,
    "Liquid price": value.liquidCleanPrice,
    "Illiquid price": value.illiquidCleanPrice,
    Accrued: value.accrued,
    Adjustment: ((value.liquidCleanPrice - value.illiquidCleanPrice) * subject.nominal) / PAR,
    "Liquid option": value.liquidOption * value.liquidValueToday,
    "Illiquid option": value.illiquidOption * value.liquidValueToday,
    Paths: value.paths,
    Status: value.reachedTarget ? STATUS_OK : missedTargetMessage(subject, value),
  };
}
