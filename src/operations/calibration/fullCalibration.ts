import type { FitWarning } from "../../../engine/calibration/fit";
import type { CirFit } from "../../../engine/calibration/fitCir";
import type { G2Fit } from "../../../engine/calibration/fitG2";
import { mergeParams, readParams } from "../../tables";
import type { Grid } from "../../tables/cells";
import { blockFromCirFit, blockFromG2Fit } from "../../tables/output/modelFitBlocks";
import { liquidSpreadTable } from "./calibratedParams";
import { implyMarket, readUnquoted, soleIssuerOf, type ImpliedValues } from "./impliedChain";
import { calibrateCir, calibrateG2 } from "./modelFits";
import type { OperationContext } from "../calls/operation";
import { surveyQuotes, type QuoteSurvey } from "./quoteFits";
import { partOfRun } from "./stages";
import { valueUnquoted } from "./unquoted";

export interface MarketData {
  readonly quotes: Grid;
  readonly params: Grid;
  /** Left out, params gives the G2 keys. */
  readonly vols?: Grid;
  /** Left out, params gives CIR sigma. */
  readonly history?: Grid;
  /** The unquoted bonds to value. */
  readonly bonds?: Grid;
}

export interface FullCalibration extends ImpliedValues {
  readonly classified: QuoteSurvey;
  readonly g2Fit?: G2Fit;
  /** With its history. */
  readonly cirFit?: CirFit;
  /** Those of every stage and every bucket. */
  readonly allWarnings: readonly FitWarning[];
}

/** Every stage in turn. The fitted keys replace those in params. */
export async function calibrateAll(data: MarketData, context: OperationContext): Promise<FullCalibration> {
  const { quotes, vols, history, bonds } = data;
  const given = readParams(data.params);
  const rows = bonds ? await readUnquoted(bonds, given, context) : [];
  const survey = await surveyQuotes([quotes, data.params], partOfRun(context, 0, 0.1));
  const issuer = given.issuerName(survey.sheet.issuer || soleIssuerOf(rows));
  const g2Fit = vols && (await calibrateG2(vols, given, partOfRun(context, 0.1, 0.3)));
  const cirFit =
    history && (await calibrateCir(liquidSpreadTable(survey, given), history, given, partOfRun(context, 0.3, 0.4)));

  const params = paramsWithFits(data.params, issuer, g2Fit, cirFit);
  const market = await implyMarket([quotes, params], partOfRun(context, 0.4, 0.95), issuer);
  const unquoted = await valueUnquoted(rows, market, partOfRun(context, 0.95, 1));
  const allWarnings = [
    ...(g2Fit?.warnings ?? []),
    ...(cirFit?.warnings ?? []),
    ...market.warnings,
    ...survey.buckets.flatMap(({ warning }) => warning ?? []),
  ];
  return { ...market, classified: survey, g2Fit, cirFit, unquoted, allWarnings };
}

/** `params` with the fitted keys in place of its own. The CIR keys go to `issuer`. */
export function paramsWithFits(params: Grid, issuer: string, g2Fit?: G2Fit, cirFit?: CirFit): Grid {
  return mergeParams([
    params,
    g2Fit ? blockFromG2Fit(g2Fit) : [],
    cirFit ? [...(issuer ? [["Issuer", issuer]] : []), ...blockFromCirFit(cirFit)] : [],
  ]);
}
