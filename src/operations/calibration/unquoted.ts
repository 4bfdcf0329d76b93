import { bucketName, bucketOf } from "../../../engine/calibration/buckets";
import { brief } from "../../../engine/calibration/fit";
import { MIN_BONDS_UNPOOLED } from "../../../engine/calibration/frequencyRange";
import { yearsToMaturity } from "../../../engine/calibration/quotes";
import type { Valuation } from "../../../engine/valuation/valuation";
import type { Outcome } from "../../compute/protocol";
import { buildInSlices } from "../../compute/timeSlices";
import type { BondRow, FailedRow, ValidRow } from "../../tables";
import type { ErrorCell } from "../../tables/cells";
import { NO_DEVIATION, SCENARIO_NAMES, type UnquotedRow } from "../../tables/output/frequencyTables";
import { failureCell, missedTargetMessage } from "../../tables/output/results";
import { comparable, show } from "../../tables/parse/text";
import type { ImpliedMarket } from "./impliedChain";
import type { OperationContext } from "../calls/operation";
import { runStage } from "./stages";

/** A row with its frequencies, not yet valued. */
interface Plan extends Omit<UnquotedRow, "scenarios"> {
  readonly row: ValidRow | FailedRow;
  readonly days: readonly (number | ErrorCell)[];
}

const NO_FREQUENCY: ErrorCell = {
  error: "#N/A",
  message:
    "No illiquid quote has a spread within the model's range, so no frequency stands behind this bond. " +
    "Give more quotes, or choose a frequency and use LIQSPREAD.",
};

/** Each bond at the three frequencies of its bucket. Blank rows are left out. */
export async function valueUnquoted(
  rows: readonly BondRow[],
  market: ImpliedMarket,
  context: OperationContext,
): Promise<UnquotedRow[]> {
  const { terms } = market.classified.sheet.market;
  const filled = rows.filter((row) => row.kind !== "blank");
  const bucketNotes = market.ranges.map((_, bucket) => notesOnBucket(market, bucket));
  const plans = await buildInSlices(filled.length, (i) => planFor(filled[i], market, bucketNotes), context.signal);
  const jobs = plans.flatMap(({ row, days }) =>
    days.flatMap((probingDays) =>
      row.kind === "bond" && typeof probingDays === "number"
        ? [{ kind: "valuation" as const, input: { bond: row.bond, terms, probingDays }, shared: market.model }]
        : [],
    ),
  );
  const outcomes = await runStage("Unquoted bonds", jobs, context);
  let next = 0;
  return plans.map(({ row, days: allDays, notes, ...plan }) => {
    const scenarios = allDays.map((days) => ({
      days,
      valuation: typeof days === "number" ? valuationOf(row, outcomes[next++]) : days,
    }));
    const faults = scenarios.flatMap(({ valuation }) => ("error" in valuation ? [valuation.message ?? ""] : []));
    return { ...plan, scenarios, notes: [...new Set(faults), ...notes] };
  });
}

function planFor(row: ValidRow | FailedRow, market: ImpliedMarket, bucketNotes: readonly string[][]): Plan {
  const { id, place } = row;
  const refuse = (message: string): Plan => {
    return { row, id, place, days: SCENARIO_NAMES.map(() => ({ error: "#VALUE!", message })), notes: [] };
  };
  if (row.kind === "error") return refuse(row.error.message);
  if (row.issuer && comparable(row.issuer) !== comparable(market.issuer)) {
    return refuse(`${place}, Issuer: the quotes are not marked as ${show(row.issuer)}'s. Use that issuer's quotes.`);
  }
  const { terms, settings } = market.classified.sheet.market;
  const years = yearsToMaturity(row.bond, terms);
  const bucket = bucketOf(years, settings.bucketEdges);
  const { range } = market.ranges[bucket];
  const days = range
    ? [range.meanPlusOne ?? NO_DEVIATION, range.meanPlusTwo ?? NO_DEVIATION, range.maximum]
    : SCENARIO_NAMES.map(() => NO_FREQUENCY);
  const notes = [...bucketNotes[bucket], ...notesOnMaturity(market, years)];
  return { row, id, place, bucket, bonds: range?.used ?? 0, days, notes };
}

function valuationOf({ place }: ValidRow | FailedRow, outcome: Outcome<Valuation>): Valuation | ErrorCell {
  if ("failure" in outcome) return failureCell({ ...outcome.failure, message: `${place}: ${outcome.failure.message}` });
  const { value } = outcome;
  return value.reachedTarget ? value : { error: "#VALUE!", message: missedTargetMessage({ place }, value) };
}

function notesOnBucket({ ranges, classified, frequencies, warnings }: ImpliedMarket, bucket: number): string[] {
  const { firstBucket, lastBucket, own, range } = ranges[bucket];
  const isInPool = (other: number): boolean => other === bucket || (other >= firstBucket && other <= lastBucket);
  const notes: string[] = [];
  if (range && (firstBucket !== bucket || lastBucket !== bucket)) {
    const [first, last] = [firstBucket, lastBucket].map(bucketName);
    const pool = first === last ? `bucket ${first}` : `buckets ${first} to ${last}`;
    notes.push(
      `Pooled from ${pool}, since bucket ${bucketName(bucket)} has ${own} of the ${MIN_BONDS_UNPOOLED} frequencies needed.`,
    );
  }
  const found = range ? range.used + range.dropped.length : 0;
  if (found > 0 && found < MIN_BONDS_UNPOOLED) {
    notes.push(
      `All buckets together have ${found} of the ${MIN_BONDS_UNPOOLED} frequencies needed, too few to rely on. Give more quotes, or lower Representatives.`,
    );
  }
  const tooTight = frequencies.filter(
    (row) => isInPool(row.bucket) && row.marketSpread > 0 && row.position === "below",
  ).length;
  if (found > 0 && tooTight > found) {
    notes.push(
      `${tooTight} further bonds have spreads below the model's range and are left out, so these figures are on the high side.`,
    );
  }
  const bucketWarnings = classified.buckets.flatMap(({ warning }, i) =>
    warning && (i === bucket || (isInPool(i) && ranges[i].own > 0)) ? [warning] : [],
  );
  return [...notes, ...[...bucketWarnings, ...warnings].map(({ message }) => message)];
}

function notesOnMaturity({ classified }: ImpliedMarket, years: number): string[] {
  const { residuals } = classified.liquidFit;
  const [first, last] = [residuals[0].years, residuals[residuals.length - 1].years];
  if (years >= first && years <= last) return [];
  return [`The liquid curve rests on bonds of ${brief(first)} to ${brief(last)} years, so this price is extrapolated.`];
}
