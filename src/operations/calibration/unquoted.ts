import { bucketName, bucketOf } from "../../../engine/calibration/buckets";
import { MIN_BONDS_UNPOOLED, type PooledRange } from "../../../engine/calibration/frequencyRange";
import type { LiquidCurve } from "../../../engine/calibration/liquidCurve";
import { yearsToMaturity } from "../../../engine/calibration/quotes";
import { InputError } from "../../../engine/errors";
import type { Valuation } from "../../../engine/valuation/valuation";
import type { SectionModel } from "../../compute/bondJobs";
import type { Outcome } from "../../compute/protocol";
import { buildInSlices } from "../../compute/timeSlices";
import { readBonds, readParams, type BondRow, type FailedRow, type Params, type ValidRow } from "../../tables";
import { trimRanges, type ErrorCell, type Grid } from "../../tables/cells";
import type { Doubt } from "../../tables/doubts";
import { attempt, fixesOf } from "../../tables/faults";
import { checkResultSize } from "../../tables/limits";
import { IMPLIED_HEADINGS, NO_DEVIATION, SCENARIO_NAMES, type UnquotedRow } from "../../tables/output/frequencyTables";
import { failureCell, missedTargetMessage } from "../../tables/output/results";
import { comparable, show } from "../../tables/parse/text";
import type { OperationContext } from "../calls/operation";
import { rowJob, type RowJob } from "../calls/rowModels";
import { runStage } from "./stages";
import type { Steps } from "./steps";
import { toTwoFigures } from "./wording";

/** A row with its frequencies, not yet valued. */
interface Plan extends Omit<UnquotedRow, "typical" | "scenarios"> {
  /** Left out for a row that fails. */
  readonly job?: RowJob<SectionModel>;
  /** The median, and then the scenarios. */
  readonly days: readonly (number | ErrorCell)[];
}

const NO_FREQUENCY: ErrorCell = {
  error: "#N/A",
  message:
    "No illiquid quote has a spread within the model's range, so no days between sales stand behind this bond. " +
    "Give more quotes, or choose the days yourself and use LIQSPREAD.",
};

export async function readUnquoted(bonds: Grid, params: Params, { signal }: OperationContext): Promise<BondRow[]> {
  const list = readBonds(trimRanges([bonds])[0], params);
  checkResultSize(1 + list.length, IMPLIED_HEADINGS.length);
  return buildInSlices(list.length, (index) => list.row(index), signal);
}

/** Each bond at the days of its bucket. Blank rows are left out. */
export async function valueUnquoted(
  rows: readonly BondRow[],
  steps: Steps,
  context: OperationContext,
): Promise<UnquotedRow[]> {
  const params = readParams(steps.credit.block);
  const filled = rows.filter((row) => row.kind !== "blank");
  const plans = await buildInSlices(filled.length, (i) => planFor(filled[i], params, steps), context.signal);
  const jobs = plans.flatMap(({ job, days }) =>
    days.flatMap((probingDays) =>
      job && typeof probingDays === "number"
        ? [{ kind: "valuation" as const, input: { ...job.input, probingDays }, shared: job.shared }]
        : [],
    ),
  );
  const outcomes = await runStage("Unquoted bonds", jobs, context);
  let next = 0;
  return plans.map(({ job: _, days: allDays, ...plan }) => {
    const [typical, ...scenarios] = allDays.map((days) => ({
      days,
      valuation: typeof days === "number" ? valuationOf(plan, outcomes[next++]) : days,
    }));
    return { ...plan, typical, scenarios };
  });
}

function planFor(row: ValidRow | FailedRow, params: Params, { curve, days: { ranges } }: Steps): Plan {
  const [{ id, place }, { labels }] = [row, curve.sheet];
  const refuse = (message: string): Plan => {
    return { id, place, days: noDays({ error: "#VALUE!", message }), doubts: [] };
  };
  if (row.kind === "error") return { ...refuse(row.error.message), fixes: fixesOf(row.error) };
  if (row.issuer && comparable(row.issuer) !== comparable(labels.issuer ?? "")) {
    return refuse(`${place}, Issuer: the quotes are not marked as ${show(row.issuer)}'s. Use that issuer's quotes.`);
  }
  if (row.currency && row.currency !== labels.currency) {
    return refuse(`${place}, Currency: the quotes are not marked as in ${row.currency}. Use quotes in that currency.`);
  }
  const job = attempt(() => rowJob({ ...row, rating: undefined, ...labels, issuer: labels.issuer ?? "" }, params));
  if (job instanceof InputError) return refuse(`${place}, ${job.message}`);
  const { terms, settings } = curve.sheet.market;
  const years = yearsToMaturity(row.bond, terms);
  const bucket = bucketOf(years, settings.bucketEdges);
  const { range, median = NO_FREQUENCY } = ranges[bucket];
  const days = range
    ? [median, range.meanPlusOne ?? NO_DEVIATION, range.meanPlusTwo ?? NO_DEVIATION, range.maximum]
    : noDays(NO_FREQUENCY);
  const doubts = [...poolingDoubts(ranges[bucket], bucket), ...maturityDoubts(curve.liquidCurve, years), ...row.doubts];
  return { job, id, place, bucket, bonds: range?.used ?? 0, days, doubts };
}

function noDays(fault: ErrorCell): ErrorCell[] {
  return [fault, ...SCENARIO_NAMES.map(() => fault)];
}

function valuationOf({ place }: Pick<Plan, "place">, outcome: Outcome<Valuation>): Valuation | ErrorCell {
  if ("failure" in outcome) return failureCell({ ...outcome.failure, message: `${place}: ${outcome.failure.message}` });
  const { value } = outcome;
  return value.reachedTarget ? value : { error: "#VALUE!", message: missedTargetMessage({ place }, value) };
}

function poolingDoubts({ firstBucket, lastBucket, own, range }: PooledRange, bucket: number): Doubt[] {
  if (!range || (firstBucket === bucket && lastBucket === bucket)) return [];
  const [first, last] = [firstBucket, lastBucket].map(bucketName);
  const pool = first === last ? `bucket ${first}` : `buckets ${first} to ${last}`;
  const cause =
    `Pooled from ${pool}, since bucket ${bucketName(bucket)} has ${own} of the ${MIN_BONDS_UNPOOLED} illiquid quotes needed. ` +
    "Judge whether bonds of those maturities trade as this one would.";
  return [{ cause }];
}

function maturityDoubts({ maturities }: LiquidCurve, years: number): Doubt[] {
  const [first, last] = [maturities[0], maturities[maturities.length - 1]];
  if (years >= first && years <= last) return [];
  const cause = `The liquid curve rests on bonds of ${toTwoFigures(first)} to ${toTwoFigures(last)} years, so this price is extrapolated. Check the liquid price against another source.`;
  return [{ cause }];
}
