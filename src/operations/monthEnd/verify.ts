import { InputError } from "../../../engine/errors";
import {
  cellDifferences,
  differencesBeyondError,
  largestChange,
  type Difference,
} from "../../tables/report/differences";
import type { OpenedReport } from "../../tables/report/openReport";
import { valuesOf, type SheetValues } from "../../tables/report/sheets";
import type { OperationContext } from "../calls/operation";
import { buildReport } from "./report";

export type Verification =
  /** Every cell is as the inputs give it. */
  | { readonly verdict: "reproduced" }
  /** The file is as another version or computer made it, and each bond's figures hold within the simulation's error. */
  | { readonly verdict: "withinError"; readonly largestChange: number }
  /** The file is as it was made, but this version gives other figures. */
  | { readonly verdict: "differs"; readonly differences: readonly Difference[] }
  /** `fault` is why the edited inputs can no longer be valued. */
  | { readonly verdict: "edited"; readonly differences: readonly Difference[]; readonly fault?: string };

/** Values a report again from the inputs inside it. */
export async function verifyReport(report: OpenedReport, context: OperationContext): Promise<Verification> {
  const isEdited = report.edits.length > 0;
  let expected: SheetValues[];
  try {
    expected = (await buildReport(report.inputs, context)).workbook.sheets.map(valuesOf);
  } catch (error) {
    if (isEdited && error instanceof InputError) return { verdict: "edited", differences: [], fault: error.message };
    throw error;
  }
  const differences = cellDifferences(report.sheets, expected);
  if (isEdited) return { verdict: "edited", differences };
  if (differences.length === 0) return { verdict: "reproduced" };

  const beyondError = differencesBeyondError(report.sheets, expected);
  if (beyondError.length > 0) return { verdict: "differs", differences: beyondError };
  return { verdict: "withinError", largestChange: largestChange(report.sheets, expected) };
}
