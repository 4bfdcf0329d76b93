import type { CirHistoryFit } from "../../../engine/calibration/fitCirHistory";
import type { G2Fit } from "../../../engine/calibration/fitG2";
import type { CalibratedCredit } from "./calibratedParams";
import type { QuotedDays } from "./quotedDays";
import type { CurveStep } from "./quoteFits";

export type { CurveStep };

/** The results of the chain's fits, in the order in which they are made. */
export interface Steps {
  /** Left out where no volatilities are given. */
  readonly rates?: G2Fit;
  /** Left out where no history is given. */
  readonly history?: CirHistoryFit;
  readonly curve: CurveStep;
  readonly credit: CalibratedCredit;
  readonly days: QuotedDays;
}
