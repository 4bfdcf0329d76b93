import { bucketName } from "../../../engine/calibration/buckets";
import { toThreeFigures } from "../../../engine/calibration/fit";
import type { FrequencyRange } from "../../../engine/calibration/frequencyRange";
import type { ImpliedFrequency } from "../../../engine/calibration/impliedFrequency";
import { BP } from "../../../engine/units";
import type { RowIdentity } from "../list";
import { isErrorCell, type ErrorCell, type Grid } from "../cells";
import { STATUS_OK } from "../doubts";
import { cellsOf, column, FORMATS, headingsOf, type Column } from "./columns";
import { missedTargetMessage } from "./results";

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

export function impliedDaysCell(
  { place }: RowIdentity,
  { position, days, value }: ImpliedFrequency,
): number | ErrorCell {
  if (!value.reachedTarget) return { error: "#VALUE!", message: missedTargetMessage({ place }, value) };
  if (position === "within") return days;
  const sales = days === 1 ? "a sale every day" : `a sale every ${days} days`;
  const end = position === "below" ? `${sales} costs` : "a single sale at maturity costs only";
  const message = `${place}: the spread is ${position} the model's range, since ${end} ${toThreeFigures(value.spread / BP)} bp. Leave the bond out, or check its quote.`;
  return { error: "#N/A", message };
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
  return [headingsOf(FREQUENCY_COLUMNS), ...rows.map((row) => cellsOf(FREQUENCY_COLUMNS, row))];
}
