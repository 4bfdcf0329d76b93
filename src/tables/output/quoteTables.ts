// The tables of a calibration's steps: the quotes' classes, their implied days, and the buckets.
import { bucketName } from "../../../engine/calibration/buckets";
import type { BucketSummary, ClassifiedBond } from "../../../engine/calibration/classify";
import { toThreeFigures } from "../../../engine/calibration/fit";
import type { FrequencyRange, PooledRange } from "../../../engine/calibration/frequencyRange";
import type { ImpliedFrequency } from "../../../engine/calibration/impliedFrequency";
import { BP } from "../../../engine/units";
import { isErrorCell, type Cell, type ErrorCell, type Grid } from "../cells";
import { STATUS_OK, statusOf, type Doubt } from "../doubts";
import type { RowIdentity } from "../list";
import { column, FORMATS, inBp, tableOf, type Column } from "./columns";
import { missedTargetMessage, type Subject } from "./results";

/** A row of the quotes. One that was excluded before its yield was found has no `bond`. */
export interface ClassifiedRow extends RowIdentity {
  readonly bond?: ClassifiedBond;
  /** Why it is left out. */
  readonly exclusion?: string;
  /** The same in a word or two, by which such rows are counted. */
  readonly leftOutAs?: string;
  readonly doubts: readonly Doubt[];
}

export const CLASS_COLUMNS: Column<ClassifiedRow>[] = [
  column("ID", ({ id }) => id),
  column("Years", ({ bond }) => bond?.years, FORMATS.fine),
  column("Bucket", ({ bond }) => bond && bucketName(bond.bucket)),
  column("Yield", ({ bond }) => bond?.yield, FORMATS.percent),
  column("Market spread bp", ({ bond }) => bond && bond.marketSpread / BP, FORMATS.bp),
  column("Z-spread bp", ({ bond }) => bond && bond.zSpread / BP, FORMATS.bp),
  column("Class", ({ bond }) => bond?.class ?? "Excluded"),
  column("Status", ({ exclusion, doubts }) => exclusion ?? statusOf(doubts)),
];

export function classTable(rows: readonly ClassifiedRow[]): Grid {
  return tableOf(CLASS_COLUMNS, rows);
}

/** An illiquid quote, with the days that its market spread implies or the reason why there are none. */
export interface FrequencyRow extends RowIdentity {
  readonly years: number;
  readonly bucket: number;
  readonly marketSpread: number;
  readonly position: ImpliedFrequency["position"];
  readonly days: number | ErrorCell;
  /** At `days`, or at the end of the range that the market spread lies beyond. */
  readonly modelSpread: number;
}

export const FREQUENCY_COLUMNS: Column<FrequencyRow>[] = [
  column("ID", ({ id }) => id),
  column("Years", ({ years }) => years, FORMATS.fine),
  column("Bucket", ({ bucket }) => bucketName(bucket)),
  column("Market spread bp", ({ marketSpread }) => marketSpread / BP, FORMATS.bp),
  column("Model spread bp", ({ modelSpread }) => modelSpread / BP, FORMATS.bp),
  column("Probing days", ({ days }) => days),
  column("Status", ({ days }) => (isErrorCell(days) ? (days.message ?? days.error) : STATUS_OK)),
];

export const NO_DEVIATION: ErrorCell = {
  error: "#N/A",
  message: "The days of one bond have no standard deviation. Give more illiquid bonds.",
};

/** The days, or #N/A with `advice` where the spread is outside the model's range. */
export function impliedDaysCell(
  row: Pick<RowIdentity, "place">,
  { position, days, value }: ImpliedFrequency,
  advice = "Leave the bond out, or check its quote.",
): number | ErrorCell {
  if (!value.reachedTarget) return { error: "#VALUE!", message: missedTargetMessage(row, value) };
  if (position === "within") return days;
  const sales = days === 1 ? "a sale every day" : `a sale every ${days} days`;
  const end = position === "below" ? `${sales} costs` : "a single sale at maturity costs only";
  const message = `${row.place}: the spread is ${position} the model's range, since ${end} ${toThreeFigures(value.spread / BP)} bp. ${advice}`;
  return { error: "#N/A", message };
}

/** LIQFREQ's cell. Its advice says what would reach a price that no days do. */
export function daysOrExtraSpreadCell(
  subject: Subject,
  found: ImpliedFrequency & { readonly extraSpread?: number },
): Cell {
  const extra =
    found.extraSpread === undefined
      ? ""
      : ` An Extra spread of ${Number((found.extraSpread / BP).toFixed(2))} bp on the row would too, but outside the Adjustment.`;
  const advice = `No days between sales reach that price. The Calibration spread from LIQPURCHASE would.${extra}`;
  return impliedDaysCell(subject, found, advice);
}

export function rangeBlock(range: FrequencyRange): Grid {
  return [
    ["Mean", range.mean],
    ["Standard deviation", range.deviation ?? NO_DEVIATION],
    ["Mean + 1 sd", range.meanPlusOne ?? NO_DEVIATION],
    ["Mean + 2 sd", range.meanPlusTwo ?? NO_DEVIATION],
    ["Maximum", range.maximum],
    ["Used", range.used],
    ["Dropped", range.dropped.length],
  ];
}

export function frequencyTable(rows: readonly FrequencyRow[]): Grid {
  return tableOf(FREQUENCY_COLUMNS, rows);
}

export const BUCKET_COLUMNS: Column<BucketSummary & PooledRange>[] = [
  column("Bucket", ({ name }) => name),
  column("From years", ({ fromYears }) => fromYears),
  column("Quotes", ({ bonds }) => bonds),
  column("Deviation bp", ({ bonds, deviation }) => (bonds > 0 ? deviation / BP : ""), FORMATS.fine),
  column("Offset bp", ({ offset }) => inBp(offset), FORMATS.fine),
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
  return tableOf(
    BUCKET_COLUMNS,
    buckets.map((bucket, i) => ({ ...bucket, ...ranges[i] })),
  );
}
