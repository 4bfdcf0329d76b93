import { bucketName } from "../../../engine/calibration/buckets";
import type { BucketSummary } from "../../../engine/calibration/classify";
import type { PooledRange } from "../../../engine/calibration/frequencyRange";
import { BP } from "../../../engine/units";
import type { Cell, Grid } from "../cells";
import { PRUDENT_SCENARIOS } from "./impliedTables";

const BUCKET_HEADINGS: readonly string[] = [
  "Bucket",
  "From years",
  "Quotes",
  "Deviation bp",
  "Offset bp",
  "Frequencies",
  "Pool",
  "Used",
  ...PRUDENT_SCENARIOS.map((scenario) => `Days ${scenario}`),
];

/** A row for each bucket, empty ones included, since an unquoted bond may fall in any. */
export function bucketTable(buckets: readonly BucketSummary[], ranges: readonly PooledRange[]): Grid {
  const rowOf = ({ name, fromYears, bonds, deviation, offset }: BucketSummary, bucket: number): Cell[] => {
    const { firstBucket, lastBucket, own, range } = ranges[bucket];
    return [
      name,
      fromYears,
      bonds,
      bonds > 0 ? deviation / BP : "",
      offset === undefined ? "" : offset / BP,
      own,
      range ? [...new Set([firstBucket, lastBucket])].map(bucketName).join(" to ") : "",
      range?.used ?? 0,
      ...[range?.meanPlusOne, range?.meanPlusTwo, range?.maximum].map((days) => days ?? ""),
    ];
  };
  return [BUCKET_HEADINGS, ...buckets.map(rowOf)];
}
