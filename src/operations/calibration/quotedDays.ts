import { MIN_BONDS_UNPOOLED, pooledRange, type PooledRange } from "../../../engine/calibration/frequencyRange";
import { InputError } from "../../../engine/errors";
import type { LookbackModel } from "../../../engine/lookback/problem";
import { errorFromFailure } from "../../compute/protocol";
import { impliedDaysCell, type FrequencyRow } from "../../tables/output/frequencyTables";
import type { OperationContext } from "../calls/operation";
import { runStage } from "./stages";
import type { ClassifiedQuotes } from "./quoteFits";

/** What the illiquid quotes say about the days between sales. It holds only under the model that implied it. */
export interface QuotedDays {
  /** One for each illiquid quote, in the order given. */
  readonly frequencies: readonly (FrequencyRow & { readonly quoteIndex: number })[];
  /** Set where the quotes show a market more liquid than the model's shortest interval, and so count at that interval. */
  readonly takesShortestDays: boolean;
  /** One for each bucket. */
  readonly ranges: readonly PooledRange[];
}

const LEAST_FOR_DEVIATION = 2;

/** Above the curve, but by less than a sale every day costs. */
export function isTooClose({ position, marketSpread }: FrequencyRow): boolean {
  return position === "below" && marketSpread > 0;
}

export async function implyDays(
  { sheet, bonds, buckets }: ClassifiedQuotes,
  model: LookbackModel,
  context: OperationContext,
): Promise<QuotedDays> {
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
  const frequencies = illiquid.map(({ id, place, quoteIndex }, i) => {
    const { years, bucket, marketSpread } = bonds[quoteIndex];
    const [row, outcome] = [{ id, place, quoteIndex, years, bucket, marketSpread }, outcomes[i]];
    // A bond that is lost for any other reason than its spread would silently change the statistics.
    if ("failure" in outcome) {
      throw errorFromFailure({ ...outcome.failure, message: `Quotes, ${place}: ${outcome.failure.message}` });
    }
    const days = impliedDaysCell(row, outcome.value);
    if (typeof days !== "number" && days.error !== "#N/A") throw new InputError(`Quotes, ${days.message}`);
    return {
      ...row,
      position: outcome.value.position,
      days,
      nearestDays: outcome.value.days,
      modelSpread: outcome.value.value.spread,
    };
  });
  const found = frequencies.filter(({ position }) => position === "within");
  const tooClose = frequencies.filter(isTooClose);
  const takesShortestDays = found.length < LEAST_FOR_DEVIATION && tooClose.length >= MIN_BONDS_UNPOOLED;
  const daysByBucket = buckets.map((): number[] => []);
  for (const { bucket, nearestDays } of takesShortestDays ? [...found, ...tooClose] : found)
    daysByBucket[bucket].push(nearestDays);
  return { frequencies, takesShortestDays, ranges: daysByBucket.map((_, bucket) => pooledRange(daysByBucket, bucket)) };
}
