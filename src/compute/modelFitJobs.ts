import type { ReportProgress } from "../../engine/calibration/fit";
import { fitCir, type CirFit, type ZeroSpreads } from "../../engine/calibration/fitCir";
import { fitCirToHistory, type CirHistoryFit, type SpreadObservation } from "../../engine/calibration/fitCirHistory";
import { fitG2, type G2Fit, type SwaptionMarket } from "../../engine/calibration/fitG2";

export interface CirFitInput {
  readonly spreads: ZeroSpreads;
  readonly historyOrSigma: readonly SpreadObservation[] | number;
}

export function g2Fit(market: SwaptionMarket, _shared: unknown, report: ReportProgress): G2Fit {
  return fitG2(market, report);
}

export function cirFit({ spreads, historyOrSigma }: CirFitInput, _shared: unknown, report: ReportProgress): CirFit {
  return fitCir(spreads, historyOrSigma, report);
}

export function historyFit(
  history: readonly SpreadObservation[],
  _shared: unknown,
  report: ReportProgress,
): CirHistoryFit {
  return fitCirToHistory(history, report);
}
