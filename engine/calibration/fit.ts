import type { LeastSquaresResult } from "../numerics/leastSquares";

/** How far a fit has come. */
export interface FitProgress {
  readonly stage: string;
  /** Of the whole fit, from 0 to 1. */
  readonly fraction: number;
  /** The lowest root mean square error so far, as a fraction like every rate in the engine. */
  readonly bestError?: number;
}

export type ReportProgress = (progress: FitProgress) => void;

export type FitWarningKind =
  "notConverged" | "onBound" | "poorlyDetermined" | "poorFit" | "suspectData" | "extrapolates";

/** A reason to doubt a result that is still the best available. */
export interface FitWarning {
  readonly kind: FitWarningKind;
  /** Says what happened and what to do, and is shown as it is. */
  readonly message: string;
}

/** Parameters that are loosely determined, or on a bound, still price well if they fit sound data. */
export function bearsOnPrices({ kind }: FitWarning): boolean {
  return kind === "poorFit" || kind === "suspectData";
}

/** Reports one part of a longer run, whose own fractions then go from `from` to `to`. */
export function partOfProgress(report: ReportProgress | undefined, from: number, to: number): ReportProgress {
  return (progress) => report?.({ ...progress, fraction: from + (to - from) * progress.fraction });
}

/** What the search itself has to say: that it did not converge, or that parameters, by `names`, ended on a bound. */
export function searchWarnings(
  fitName: string,
  names: readonly string[],
  { x, converged, activeBounds }: Pick<LeastSquaresResult, "x" | "converged" | "activeBounds">,
): FitWarning[] {
  const warnings: FitWarning[] = [];
  if (!converged) {
    const message = `The ${fitName} fit did not converge. These are the best values found: check the residuals.`;
    warnings.push({ kind: "notConverged", message });
  }
  const bounds = activeBounds.flatMap((side, i) =>
    side ? [`${names[i]} at its ${side} bound, ${toThreeFigures(x[i])}`] : [],
  );
  if (bounds.length > 0) {
    const message = `The ${fitName} fit ended with ${bounds.join("; ")}. The data ask for more than the model allows: check the residuals.`;
    warnings.push({ kind: "onBound", message });
  }
  return warnings;
}

/** A figure as a message quotes it. */
export function toThreeFigures(value: number): number {
  return Number(value.toPrecision(3));
}
