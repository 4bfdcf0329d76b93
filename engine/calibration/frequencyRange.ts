import { InputError } from "../errors";
import { mean, median, sampleDeviation } from "./sampleStatistics";

/** Statistics of probing days, after those beyond two standard deviations from the mean are dropped once. */
export interface FrequencyRange {
  readonly mean: number;
  /** This and the next two need two bonds or more. */
  readonly deviation?: number;
  /** In whole days, as is the maximum. */
  readonly meanPlusOne?: number;
  readonly meanPlusTwo?: number;
  readonly maximum: number;
  readonly used: number;
  readonly dropped: readonly number[];
}

/** The frequencies that stand behind one bucket: its own, or those of the buckets around it too. */
export interface PooledRange {
  readonly firstBucket: number;
  readonly lastBucket: number;
  /** How many frequencies the bucket itself has. */
  readonly own: number;
  /** Left out where no bucket has a frequency. */
  readonly range?: FrequencyRange;
  /** Of the whole pool, in whole days: what the typical illiquid bond implies. */
  readonly median?: number;
}

const DROP_DEVIATIONS = 2;
export const MIN_BONDS_UNPOOLED = 6;

export function frequencyRange(days: readonly number[]): FrequencyRange {
  if (!Array.isArray(days) || days.length === 0 || ![...days].every((value) => Number.isFinite(value) && value > 0)) {
    throw new InputError("Days: give at least one number of days, each above 0.");
  }
  const sorted = [...days].sort((a, b) => a - b);
  const [centre, limit] = [mean(sorted), DROP_DEVIATIONS * (sampleDeviation(sorted) ?? 0)];
  const isKept = (value: number): boolean => Math.abs(value - centre) <= limit;
  const kept = sorted.filter(isKept);
  const deviation = sampleDeviation(kept);
  // Less than a day stays as it is, since it would round to none.
  const whole = (value: number): number => (value < 1 ? value : Math.round(value));
  return {
    mean: mean(kept),
    ...(deviation !== undefined && {
      deviation,
      meanPlusOne: whole(mean(kept) + deviation),
      meanPlusTwo: whole(mean(kept) + 2 * deviation),
    }),
    maximum: whole(kept[kept.length - 1]),
    used: kept.length,
    dropped: sorted.filter((value) => !isKept(value)),
  };
}

/** Takes in one more bucket on each side until there are enough frequencies, or no more buckets. */
export function pooledRange(daysByBucket: readonly (readonly number[])[], bucket: number): PooledRange {
  const own = daysByBucket[bucket].length;
  const pool = (reach: number): number[] => daysByBucket.slice(Math.max(0, bucket - reach), bucket + reach + 1).flat();
  let reach = 0;
  while (pool(reach).length < MIN_BONDS_UNPOOLED && reach < daysByBucket.length) reach++;
  const filled = daysByBucket.flatMap((days, i) => (days.length > 0 && Math.abs(i - bucket) <= reach ? [i] : []));
  if (filled.length === 0) return { firstBucket: bucket, lastBucket: bucket, own };
  const days = pool(reach);
  return {
    firstBucket: filled[0],
    lastBucket: filled[filled.length - 1],
    own,
    range: frequencyRange(days),
    median: Math.round(median(days)),
  };
}
