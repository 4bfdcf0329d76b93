import { InputError } from "../../../engine/errors";
import { cellDifferences, compareWithinError, type Comparison, type Difference } from "../../tables/report/differences";
import { REPORT_FORMAT } from "../../tables/report/format";
import type { OpenedReport } from "../../tables/report/openReport";
import { valuesOf } from "../../tables/report/sheets";
import { VERSION } from "../../version";
import type { OperationContext } from "../calls/operation";
import { buildReport, type Report } from "./report";

export type Verification =
  /** Every cell is as the inputs give it. */
  | { readonly verdict: "reproduced" }
  /** The file is as another version made it, and each bond's figures hold within the simulation's error. */
  | { readonly verdict: "withinError"; readonly comparison: Comparison }
  /**
   * `differs` is a file that agrees with its fingerprints, but not with what this version makes of its inputs. `fault`
   * is why those cannot be valued.
   */
  | {
      readonly verdict: "edited" | "differs";
      readonly differences: readonly Difference[];
      readonly comparison?: Comparison;
      readonly fault?: string;
    };

/** The same version gives the same cells on every computer, so its own reports must match in every cell. */
export function isOfThisVersion({ version, format }: OpenedReport): boolean {
  return version === VERSION && format === REPORT_FORMAT;
}

/** Values a report again from the inputs inside it. */
export async function verifyReport(report: OpenedReport, context: OperationContext): Promise<Verification> {
  const verdict = report.edits.length > 0 ? "edited" : "differs";
  // Under another version nearly every figure differs a little, which would bury the edit.
  if (verdict === "edited" && !isOfThisVersion(report)) return { verdict, differences: [] };
  let again: Report;
  try {
    again = await buildReport(report.inputs, context);
  } catch (error) {
    if (error instanceof InputError) return { verdict, differences: [], fault: error.message };
    // The reader trusts its schema, so an edited one can fail it in any way.
    if (verdict === "edited" && !context.signal?.aborted) return { verdict, differences: [] };
    throw error;
  }
  const expected = again.workbook.sheets.map(valuesOf);
  if (isOfThisVersion(report)) {
    const differences = cellDifferences(report.sheets, expected);
    return verdict === "edited" || differences.length > 0 ? { verdict, differences } : { verdict: "reproduced" };
  }
  const base = again.totals.find(({ isBase }) => isBase)?.currency;
  const comparison = compareWithinError(report.sheets, expected, (total, currency) =>
    total === base ? (again.fxRates.get(currency) ?? 0) : Number(total === currency),
  );
  const { differences } = comparison;
  return differences.length > 0 ? { verdict, differences, comparison } : { verdict: "withinError", comparison };
}
