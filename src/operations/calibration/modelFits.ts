import type { CirFit } from "../../../engine/calibration/fitCir";
import type { G2Fit } from "../../../engine/calibration/fitG2";
import type { Params } from "../../tables";
import type { Grid } from "../../tables/cells";
import { readHistory } from "../../tables/market/history";
import { readSpreads } from "../../tables/market/spreads";
import { readVolatilities } from "../../tables/market/volatilities";
import { blockFromCirFit, blockFromG2Fit } from "../../tables/output/fitBlocks";
import { cachedOperation, type OperationContext } from "../calls/operation";
import { runFit } from "../calls/runJobs";

/** The parameters, residuals and warnings behind LIQFITG2. */
export async function calibrateG2(vols: Grid, params: Params, context: OperationContext): Promise<G2Fit> {
  const { doubt, ...input } = readVolatilities(vols, params);
  const fit = await runFit({ kind: "g2Fit", input }, context);
  return doubt ? { ...fit, warnings: [doubt, ...fit.warnings] } : fit;
}

/** The parameters, residuals and warnings behind LIQFITCIR. */
export async function calibrateCir(
  spreads: Grid,
  history: Grid,
  params: Params,
  context: OperationContext,
): Promise<CirFit> {
  const input = { spreads: readSpreads(spreads, params), historyOrSigma: readHistory(history, params) };
  return runFit({ kind: "cirFit", input }, context);
}

/** LIQFITG2(vols, params) */
export const fittedG2 = cachedOperation("fittedG2", 1, async ([vols = []], call) =>
  blockFromG2Fit(await calibrateG2(vols, call.params, call)),
);

/** LIQFITCIR(spreads, history, params) */
export const fittedCir = cachedOperation("fittedCir", 2, async ([spreads = [], history = []], call) =>
  blockFromCirFit(await calibrateCir(spreads, history, call.params, call)),
);
