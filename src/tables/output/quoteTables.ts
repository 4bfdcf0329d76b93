import { bucketName } from "../../../engine/calibration/buckets";
import type { ClassifiedBond } from "../../../engine/calibration/classify";
import type { FitWarning } from "../../../engine/calibration/fit";
import type { SvenssonFit } from "../../../engine/calibration/fitSvensson";
import type { ZeroSpread } from "../../../engine/calibration/liquidSpreads";
import { BP } from "../../../engine/units";
import type { RowIdentity } from "../list";
import type { Grid } from "../cells";
import { KEYS, SVENSSON_KEYS } from "../params/keys";
import { statusOf, type Doubt } from "../doubts";
import { cellsOf, column, FORMATS, headingsOf, type Column } from "./columns";
import { doubtRows, doubtsFrom, warningRows } from "./modelFitBlocks";

/** A row of the quotes. One that was excluded before its yield was found has no `bond`. */
export interface ClassifiedRow extends RowIdentity {
  readonly bond?: ClassifiedBond;
  /** Why it is left out. */
  readonly exclusion?: string;
  /** The same in a word or two, by which such rows are counted. */
  readonly leftOutAs?: string;
  readonly doubts: readonly Doubt[];
}

export const CLASS_COLUMNS: Column<ClassifiedRow>[] = [
  column("ID", ({ id }) => id),
  column("Years", ({ bond }) => bond?.years, FORMATS.fine),
  column("Bucket", ({ bond }) => bond && bucketName(bond.bucket)),
  column("Yield", ({ bond }) => bond?.yield, FORMATS.percent),
  column("Market spread bp", ({ bond }) => bond && bond.marketSpread / BP, FORMATS.bp),
  column("Z-spread bp", ({ bond }) => bond && bond.zSpread / BP, FORMATS.bp),
  column("Class", ({ bond }) => bond?.class ?? "Excluded"),
  column("Status", ({ exclusion, doubts }) => exclusion ?? statusOf(doubts)),
];

export function classTable(rows: readonly ClassifiedRow[]): Grid {
  return [headingsOf(CLASS_COLUMNS), ...rows.map((row) => cellsOf(CLASS_COLUMNS, row))];
}

/** The unit is always stated, because from 10 % up the betas do not show it. */
export function svenssonBlock({ curve, rmsError, residuals }: SvenssonFit, warnings: readonly FitWarning[]): Grid {
  const values = [curve.beta0, curve.beta1, curve.beta2, curve.beta3, curve.tau1, curve.tau2];
  return [
    ...SVENSSON_KEYS.map(({ name }, i) => [name, values[i]]),
    ["Fit error bp", rmsError / BP],
    ["Fit bonds", residuals.length],
    [KEYS.curveUnit.name, "fraction"],
    ...warningRows("curve", warnings),
    ...doubtRows("Doubt on curve", doubtsFrom(warnings.filter(({ kind }) => kind === "extrapolates"))),
  ];
}

export function spreadCurveRows(spreads: readonly ZeroSpread[]): Grid {
  // The reader takes a curve of tiny figures under bp for fractions under the wrong heading.
  const isTiny = spreads.every(({ spread }) => Math.abs(spread) < BP);
  return [
    ["Spread curve", isTiny ? "fraction" : "bp"],
    ...spreads.map(({ years, spread }) => [years, isTiny ? spread : spread / BP]),
  ];
}
