import { bucketOf } from "../../../engine/calibration/buckets";
import { yearsToMaturity } from "../../../engine/calibration/quotes";
import { InputError } from "../../../engine/errors";
import type { Valuation } from "../../../engine/valuation/valuation";
import type { SectionModel } from "../../compute/bondJobs";
import type { Outcome } from "../../compute/protocol";
import { buildInSlices } from "../../compute/timeSlices";
import { KEYS, readBonds, readParams, type BondRow, type FailedRow, type Params, type ValidRow } from "../../tables";
import { trimRanges, type ErrorCell, type Grid } from "../../tables/cells";
import { attempt, fixesOf } from "../../tables/faults";
import { FIELDS } from "../../tables/fields";
import { CALIBRATED_SCENARIOS } from "../../tables/freq";
import { checkResultSize } from "../../tables/limits";
import type { BondList } from "../../tables/list";
import { rankedRows, rankOf } from "../../tables/market/ranks";
import { IMPLIED_COLUMNS, NO_PREMIUM, type UnquotedRow } from "../../tables/output/impliedTables";
import { NO_DEVIATION } from "../../tables/output/quoteTables";
import { failureCell, missedTargetMessage } from "../../tables/output/results";
import { comparable, show } from "../../tables/parse/text";
import { listed } from "../../tables/wording";
import type { OperationContext } from "../calls/operation";
import { rowJob, type RowJob } from "../calls/rowModels";
import { partOfRun, runStage } from "../calls/runJobs";
import { creditDoubt, modelDoubts } from "../valuation/priceDoubts";
import { ageDoubts, liquidPriceDoubts, ratingDoubts, reachDoubts } from "./bondDoubts";
import { ageOf, medianFor } from "./quotedDays";
import type { Steps } from "./steps";

/** A row with its frequencies, not yet valued. */
interface Plan extends Omit<UnquotedRow, "atMedian" | "scenarios" | "liquidPrice"> {
  readonly job: (RowJob<SectionModel> & { readonly row: ValidRow }) | ErrorCell;
  /** The median, and then the scenarios. */
  readonly days: readonly (number | ErrorCell)[];
}

const NO_FREQUENCY: ErrorCell = {
  error: "#N/A",
  message:
    "No illiquid quote has a spread within the model's range, so no days between sales stand behind this bond. " +
    "Set the days by a policy, or calibrate to a purchase price.",
};

export async function readUnquoted(
  bonds: Grid,
  params: Params,
  { signal }: OperationContext,
): Promise<{ rows: BondRow[]; list: BondList }> {
  const list = readBonds(trimRanges([bonds])[0], params);
  checkResultSize(1 + list.length, IMPLIED_COLUMNS.length);
  return { rows: await buildInSlices(list.length, rankedRows(list), signal), list };
}

/** A sentence where the list has columns that count in a valuation, but not here. */
export function unusedColumns(params: Params, list?: BondList): string[] {
  const price = params.value(KEYS.liquidPriceFrom) === "Curve" ? (["price"] as const) : [];
  const names = ([...price, "purchasePrice", "daysBetweenSales", "manualPrice", "acceptedBecause"] as const)
    .filter((field) => list?.has(field))
    .map((field) => FIELDS[field].name);
  return names.length > 0 ? [`A calibration does not use the bonds' ${listed(names)}.`] : [];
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
      !("error" in job) && typeof probingDays === "number"
        ? [{ kind: "valuation" as const, input: { ...job.input, probingDays }, shared: job.shared }]
        : [],
    ),
  );
  const priceJobs = plans.flatMap(({ job }) =>
    "error" in job ? [] : [{ kind: "liquidPrice" as const, input: job.input, shared: job.shared }],
  );
  const prices = await runStage("Liquid prices", priceJobs, partOfRun(context, 0, 0.1));
  const outcomes = await runStage("Unquoted bonds", jobs, partOfRun(context, 0.1, 1));
  let [next, nextPrice] = [0, 0];
  return plans.map(({ job, days: allDays, ...plan }) => {
    const [atMedian, ...scenarios] = allDays.map((days) => ({
      days,
      valuation: typeof days === "number" ? valuationOf(plan, outcomes[next++]) : days,
    }));
    if ("error" in job) return { ...plan, liquidPrice: job, atMedian, scenarios };
    const figures = resultOf(plan, prices[nextPrice++]);
    if ("error" in figures) return { ...plan, liquidPrice: figures, atMedian, scenarios };
    const { days: probingDays, valuation: value } = atMedian;
    const ofModel =
      typeof probingDays !== "number" || "error" in value
        ? (creditDoubt(job, figures.creditSpread) ?? [])
        : modelDoubts({ ...job, probingDays, value }, figures);
    return { ...plan, liquidPrice: figures.cleanPrice, atMedian, scenarios, doubts: plan.doubts.concat(ofModel) };
  });
}

function planFor(row: ValidRow | FailedRow, params: Params, { curve, days: quoted }: Steps): Plan {
  const [{ id, place, rowNumber }, { labels, rank }] = [row, curve.sheet];
  const refuse = (message: string): Plan => {
    const fault: ErrorCell = { error: "#VALUE!", message };
    return { id, place, rowNumber, job: fault, days: noDays(fault), doubts: [] };
  };
  if (row.kind === "error") return { ...refuse(row.error.message), fixes: fixesOf(row.error) };
  if (row.issuer && comparable(row.issuer) !== comparable(labels.issuer ?? "")) {
    return refuse(`${place}, Issuer: the quotes are not marked as ${show(row.issuer)}'s. Use that issuer's quotes.`);
  }
  if (row.currency && row.currency !== labels.currency) {
    return refuse(`${place}, Currency: the quotes are not marked as in ${row.currency}. Use quotes in that currency.`);
  }
  const ownRank = rankOf(row);
  if (ownRank && rank && ownRank !== rank) {
    return refuse(
      `${place}, Seniority: the bond is ${show(ownRank)}, and this calibration is to ${show(rank)} quotes. Calibrate each rank's bonds apart.`,
    );
  }
  const job = attempt(() => rowJob({ ...row, rating: undefined, ...labels, issuer: labels.issuer ?? "" }, params));
  if (job instanceof InputError) return refuse(`${place}, ${job.message}`);
  const { terms, settings } = curve.sheet.market;
  const years = yearsToMaturity(row.bond, terms);
  const bucket = bucketOf(years, settings.bucketEdges);
  const { range } = quoted.ranges[bucket];
  const age = ageOf(row.bond, terms);
  const { days: median, quotes: behind } = medianFor(quoted, bucket, age);
  const days =
    range && median
      ? [median, range.meanPlusOne ?? NO_DEVIATION, range.meanPlusTwo ?? NO_DEVIATION, range.maximum]
      : noDays(quoted.premium.finding === "none" ? NO_PREMIUM : NO_FREQUENCY);
  const ofCalibration = [
    ...(range ? [...reachDoubts(behind, years), ...ageDoubts(quoted, age)] : []),
    ...liquidPriceDoubts(curve, years, ownRank),
    ...ratingDoubts(params, labels, row.rating),
  ];
  return {
    job: { ...job, row },
    id,
    place,
    rowNumber,
    bucket,
    bonds: range?.used ?? 0,
    days,
    labels,
    ofCalibration,
    doubts: [...ofCalibration, ...row.doubts],
  };
}

function noDays(reason: ErrorCell): ErrorCell[] {
  return CALIBRATED_SCENARIOS.map(() => reason);
}

function resultOf<Value>({ place }: Pick<Plan, "place">, outcome: Outcome<Value>): Value | ErrorCell {
  if ("value" in outcome) return outcome.value;
  return failureCell({ ...outcome.failure, message: `${place}: ${outcome.failure.message}` });
}

function valuationOf(plan: Pick<Plan, "place">, outcome: Outcome<Valuation>): Valuation | ErrorCell {
  const value = resultOf(plan, outcome);
  if ("error" in value || value.reachedTarget) return value;
  return { error: "#VALUE!", message: missedTargetMessage(plan, value) };
}
