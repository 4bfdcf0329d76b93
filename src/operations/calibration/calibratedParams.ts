import type { CirHistoryFit } from "../../../engine/calibration/fitCirHistory";
import type { LiquidCurve } from "../../../engine/calibration/liquidCurve";
import { InputError } from "../../../engine/errors";
import type { LookbackModel } from "../../../engine/lookback/problem";
import { KEYS, mergeParams, readParams, type Params } from "../../tables";
import type { Cell, Grid } from "../../tables/cells";
import { doubtRows, doubtsFrom, keyRow, spreadCurveRows } from "../../tables/output/fitBlocks";
import { isLikelyRate } from "../../tables/params/curveChecks";
import type { RowLabels } from "../../tables/params/sectionFinder";
import type { OperationContext } from "../calls/operation";
import { runFit } from "../calls/runJobs";
import { toTwoFigures } from "./wording";

export interface CalibratedCredit {
  /** The given params, with the liquid curve as the issuer's Spread curve and any CIR keys that were found. */
  readonly block: Grid;
  /** Read back from the block, so that valuing under the block gives the same figures to the last bit. */
  readonly model: LookbackModel;
  /** Where κ, θ and s₀ come from: the user's CIR keys or short form, a fit, or the short form in place of a loose fit. */
  readonly levels: "params" | "fit" | "usual";
}

/** From a history. It takes the place of any model of the spread in params. */
export type MeasuredSigma = Pick<CirHistoryFit, "sigma" | "warnings">;

const LEVEL_KEYS = [KEYS.cirKappa, KEYS.cirTheta, KEYS.cirS0];

/** The σ for which κ, θ and s₀ are still to be found. Undefined where params give the whole model of the spread. */
export function sigmaToComplete(params: Params, labels: RowLabels, measured?: MeasuredSigma): number | undefined {
  if (measured) return measured.sigma;
  const givesOnlySigma = [...LEVEL_KEYS, KEYS.spreadVolatility, KEYS.spreadReversion].every(
    (key) => !params.entry(key, labels),
  );
  return givesOnlySigma ? params.optional(KEYS.cirSigma, labels) : undefined;
}

/** The rows that open the section in which params keep the rates of these quotes. */
export function ratesSectionRows(params: Params, labels: RowLabels): Cell[][] {
  const { currency } = params.marketOf(labels);
  return currency ? [["Currency", currency]] : [];
}

/** The same for their credit. */
export function creditSectionRows(params: Params, labels: RowLabels): Cell[][] {
  const { creditSection } = params.marketOf(labels);
  return creditSection ? [[creditSection.kind, creditSection.name]] : ratesSectionRows(params, labels);
}

export async function calibrateCredit(
  given: Grid,
  { labels, liquidCurve, measured }: { labels: RowLabels; liquidCurve: LiquidCurve; measured?: MeasuredSigma },
  context: OperationContext,
): Promise<CalibratedCredit> {
  checkSpreads(liquidCurve);
  const params = readParams(given);
  const sigma = sigmaToComplete(params, labels, measured);
  const found =
    sigma === undefined ? undefined : await runFit({ kind: "liquidCredit", input: { liquidCurve, sigma } }, context);
  const rows = [
    ...creditSectionRows(params, labels),
    ...(found
      ? [
          keyRow(KEYS.cirKappa, found.cir.kappa),
          keyRow(KEYS.cirTheta, found.cir.theta),
          keyRow(KEYS.cirS0, found.cir.s0),
        ]
      : []),
    ...(measured ? [keyRow(KEYS.cirSigma, measured.sigma)] : []),
    ...spreadCurveRows(liquidCurve.spreads),
    ...doubtRows("Doubt on spread model", doubtsFrom(measured?.warnings ?? [])),
  ];
  const block = mergeParams([given, rows]);
  return {
    block,
    model: readParams(block).model(labels),
    levels: found ? (found.isFitted ? "fit" : "usual") : "params",
  };
}

/** Params would refuse such a curve as a slip in its unit, in a row that the user never wrote. */
function checkSpreads({ spreads }: LiquidCurve): void {
  const unlikely = spreads.find(({ spread }) => !isLikelyRate(spread));
  if (!unlikely) return;
  throw new InputError(
    `Quotes: they give a credit spread of ${toTwoFigures(100 * unlikely.spread)} % at ${toTwoFigures(unlikely.years)} years, which the model cannot take. ` +
      "Check the prices and the coupons' unit. An issuer that is close to default cannot be calibrated.",
  );
}
