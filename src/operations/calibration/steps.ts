import type { CirHistoryFit } from "../../../engine/calibration/fitCirHistory";
import type { G2Fit } from "../../../engine/calibration/fitG2";
import type { SvenssonFit } from "../../../engine/calibration/fitSvensson";
import type { LiquidCurve } from "../../../engine/calibration/liquidCurve";
import type { CalibratedCredit } from "./calibratedParams";
import type { QuotedDays } from "./quotedDays";
import type { ClassifiedQuotes } from "./quoteFits";

export interface CurveStep extends ClassifiedQuotes {
  readonly liquidCurve: LiquidCurve;
  /** Svensson's curve through every bond that is no outlier, where it was asked for and there are bonds enough. */
  readonly allBondsFit?: SvenssonFit;
}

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
