import { bucketName } from "../../../engine/calibration/buckets";
import type { BucketSummary } from "../../../engine/calibration/classify";
import type { PooledRange } from "../../../engine/calibration/frequencyRange";
import { BP } from "../../../engine/units";
import type { Grid } from "../cells";
import { cellsOf, column, FORMATS, headingsOf, type Column } from "./columns";

export const BUCKET_COLUMNS: Column<BucketSummary & PooledRange>[] = [
  column("Bucket", ({ name }) => name),
  column("From years", ({ fromYears }) => fromYears),
  column("Quotes", ({ bonds }) => bonds),
  column("Deviation bp", ({ bonds, deviation }) => (bonds > 0 ? deviation / BP : ""), FORMATS.fine),
  column("Offset bp", ({ offset }) => (offset === undefined ? "" : offset / BP), FORMATS.fine),
  column("Frequencies", ({ own }) => own),
  column(
    "Pool",
    ({ range, firstBucket, lastBucket }) =>
      range && [...new Set([firstBucket, lastBucket])].map(bucketName).join(" to "),
  ),
  column("Used", ({ range }) => range?.used ?? 0),
  column("Days mean + 1 sd", ({ range }) => range?.meanPlusOne),
  column("Days mean + 2 sd", ({ range }) => range?.meanPlusTwo),
  column("Days maximum", ({ range }) => range?.maximum),
];

/** A row for each bucket, empty ones included, since an unquoted bond may fall in any. */
export function bucketTable(buckets: readonly BucketSummary[], ranges: readonly PooledRange[]): Grid {
  return [
    headingsOf(BUCKET_COLUMNS),
    ...buckets.map((bucket, i) => cellsOf(BUCKET_COLUMNS, { ...bucket, ...ranges[i] })),
  ];
}
