import type { FitWarning } from "../../../engine/calibration/fit";
import { pooledRange, type PooledRange } from "../../../engine/calibration/frequencyRange";
import { InputError } from "../../../engine/errors";
import type { LookbackModel } from "../../../engine/lookback/problem";
import { errorFromFailure } from "../../compute/protocol";
import { buildInSlices } from "../../compute/timeSlices";
import { readBonds, readParams, type BondRow, type Params } from "../../tables";
import type { Grid } from "../../tables/cells";
import { checkResultSize } from "../../tables/limits";
import {
  IMPLIED_HEADINGS,
  impliedDaysCell,
  impliedTable,
  type FrequencyRow,
  type UnquotedRow,
} from "../../tables/output/frequencyTables";
import { calibrateParams, checkCalibrationParams, type CalibratedParams } from "./calibratedParams";
import type { Operation, OperationContext } from "../calls/operation";
import { classifyQuotes, type ClassifiedQuotes } from "./quoteFits";
import { partOfRun, runStage } from "./stages";
import { valueUnquoted } from "./unquoted";

/** What the quotes say about an issuer's illiquid bonds. */
export interface ImpliedMarket {
  readonly classified: ClassifiedQuotes;
  readonly calibrated: CalibratedParams;
  readonly issuer: string;
  /** The frequencies hold only under this model. */
  readonly model: LookbackModel;
  /** One for each illiquid quote, in the order given. */
  readonly frequencies: readonly FrequencyRow[];
  /** One for each bucket. */
  readonly ranges: readonly PooledRange[];
  /** Those that concern every bucket. */
  readonly warnings: readonly FitWarning[];
}

export interface ImpliedValues extends ImpliedMarket {
  readonly unquoted: readonly UnquotedRow[];
}

/** LIQIMPLIED(bonds, quotes, params) */
export const implied: Operation = async (args, context) => impliedTable((await implyValues(args, context)).unquoted);

/** The whole chain, from (bonds, quotes, params). */
export async function implyValues(
  [bonds = [], quotes = [], paramsGrid = []]: readonly Grid[],
  context: OperationContext,
): Promise<ImpliedValues> {
  const rows = await readUnquoted(bonds, readParams(paramsGrid), context);
  const market = await implyMarket([quotes, paramsGrid], partOfRun(context, 0, 0.9), soleIssuerOf(rows));
  return { ...market, unquoted: await valueUnquoted(rows, market, partOfRun(context, 0.9, 1)) };
}

/** The chain as far as each bucket's frequencies, from (quotes, params). `unnamedAs` is for quotes that name no issuer. */
export async function implyMarket(
  [quotes = [], paramsGrid = []]: readonly Grid[],
  context: OperationContext,
  unnamedAs = "",
): Promise<ImpliedMarket> {
  const params = readParams(paramsGrid);
  const classified = await classifyQuotes([quotes, paramsGrid], partOfRun(context, 0, 0.15));
  const issuer = params.issuerName(classified.sheet.issuer || unnamedAs);
  checkCalibrationParams(params, issuer);
  const calibrated = await calibrateParams(paramsGrid, issuer, classified, partOfRun(context, 0.15, 0.2));
  const model = readParams(calibrated.block).model(issuer);

  const frequencies = await frequenciesOf(classified, model, partOfRun(context, 0.2, 1));
  const daysByBucket = classified.buckets.map((): number[] => []);
  for (const { bucket, days } of frequencies) if (typeof days === "number") daysByBucket[bucket].push(days);
  const ranges = daysByBucket.map((_, bucket) => pooledRange(daysByBucket, bucket));
  const warnings = [...classified.warnings, ...calibrated.warnings];
  return { classified, calibrated, issuer, model, frequencies, ranges, warnings };
}

export async function readUnquoted(bonds: Grid, params: Params, { signal }: OperationContext): Promise<BondRow[]> {
  const list = readBonds(bonds, params);
  checkResultSize(1 + list.length, IMPLIED_HEADINGS.length);
  return buildInSlices(list.length, (index) => list.row(index), signal);
}

export function soleIssuerOf(rows: readonly BondRow[]): string {
  const issuers = new Set(rows.flatMap((row) => (row.kind === "bond" ? [row.issuer] : [])));
  return issuers.size === 1 ? [...issuers][0] : "";
}

async function frequenciesOf(
  { sheet, bonds }: ClassifiedQuotes,
  model: LookbackModel,
  context: OperationContext,
): Promise<FrequencyRow[]> {
  const { quotes, terms } = sheet.market;
  const illiquid = sheet.rows.flatMap((row) =>
    "quoteIndex" in row && bonds[row.quoteIndex].class === "Illiquid" ? [row] : [],
  );
  const jobs = illiquid.map(({ quoteIndex }) => ({
    kind: "frequency" as const,
    input: { bond: quotes[quoteIndex].bond, terms, marketSpread: bonds[quoteIndex].marketSpread },
    shared: model,
  }));
  const outcomes = await runStage("Implied frequencies", jobs, context);
  return illiquid.map(({ id, place, quoteIndex }, i) => {
    const { years, bucket, marketSpread } = bonds[quoteIndex];
    const [row, outcome] = [{ id, place, years, bucket, marketSpread }, outcomes[i]];
    // A bond that is lost for any other reason than its spread would silently change the statistics.
    if ("failure" in outcome) {
      throw errorFromFailure({ ...outcome.failure, message: `Quotes, ${place}: ${outcome.failure.message}` });
    }
    const days = impliedDaysCell(row, outcome.value);
    if (typeof days !== "number" && days.error !== "#N/A") throw new InputError(`Quotes, ${days.message}`);
    return { ...row, position: outcome.value.position, days, modelSpread: outcome.value.value.spread };
  });
}
