import { bucketName } from "../../../engine/calibration/buckets";
import type { ClassifiedBond } from "../../../engine/calibration/classify";
import type { FitWarning } from "../../../engine/calibration/fit";
import type { SvenssonFit } from "../../../engine/calibration/fitSvensson";
import type { ZeroSpread } from "../../../engine/calibration/liquidSpreads";
import { BP } from "../../../engine/units";
import type { RowIdentity } from "../list";
import type { Cell, Grid } from "../cells";
import { KEYS, SVENSSON_KEYS } from "../params/keys";
import { statusOf, type Doubt } from "../doubts";
import { doubtRows, doubtsFrom, warningRows } from "./modelFitBlocks";

const CLASS_HEADINGS = [
  "ID",
  "Years",
  "Bucket",
  "Yield",
  "Market spread bp",
  "Z-spread bp",
  "Class",
  "Status",
] as const;

/** A row of the quotes. One that was excluded before its yield was found has no `bond`. */
export interface ClassifiedRow extends RowIdentity {
  readonly bond?: ClassifiedBond;
  /** Why it is left out. */
  readonly exclusion?: string;
  /** The same in a word or two, by which such rows are counted. */
  readonly leftOutAs?: string;
  readonly doubts: readonly Doubt[];
}

export function classTable(rows: readonly ClassifiedRow[]): Grid {
  const figures = (bond: ClassifiedBond): Cell[] => [
    bond.years,
    bucketName(bond.bucket),
    bond.yield,
    bond.marketSpread / BP,
    bond.zSpread / BP,
    bond.class,
  ];
  return [
    CLASS_HEADINGS,
    ...rows.map(({ id, bond, exclusion, doubts }) => [
      id,
      ...(bond ? figures(bond) : ["", "", "", "", "", "Excluded"]),
      exclusion ?? statusOf(doubts),
    ]),
  ];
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
