import { bucketName } from "../../../engine/calibration/buckets";
import { toThreeFigures } from "../../../engine/calibration/fit";
import type { FrequencyRange } from "../../../engine/calibration/frequencyRange";
import type { ImpliedFrequency } from "../../../engine/calibration/impliedFrequency";
import { BP } from "../../../engine/units";
import type { Valuation } from "../../../engine/valuation/valuation";
import type { RowIdentity } from "../bonds/rows";
import { isErrorCell, type Cell, type ErrorCell, type Grid } from "../cells";
import { STATUS_OK, statusOf, type Doubt, type KeyFix } from "../doubts";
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

export type Scenario = { readonly days: number | ErrorCell; readonly valuation: Valuation | ErrorCell };

export interface UnquotedRow extends RowIdentity {
  /** Left out where the row cannot be read. */
  readonly bucket?: number;
  /** How many frequencies stand behind the scenarios. */
  readonly bonds?: number;
  /** In the order of `SCENARIO_NAMES`. */
  readonly scenarios: readonly Scenario[];
  /** At the median days, beside which the three scenarios are prudent. */
  readonly typical: Scenario;
  /** The bond's own. Those of the calibration concern every row. */
  readonly doubts: readonly Doubt[];
  /** Of a row that cannot be read. */
  readonly fixes?: readonly KeyFix[];
}

export const SCENARIO_NAMES = ["mean + 1 sd", "mean + 2 sd", "maximum"] as const;
export const SCENARIOS_NOTE =
  "The median prices a bond as the issuer's typical illiquid bond of its maturity trades. The other scenarios are prudent, and the paper recommends mean + 2 sd.";
const FREQUENCY_HEADINGS = [
  "ID",
  "Years",
  "Bucket",
  "Market spread bp",
  "Model spread bp",
  "Probing days",
  "Status",
] as const;
export const IMPLIED_HEADINGS: readonly string[] = [
  "ID",
  "Bucket",
  "Bonds",
  ...["Days", "Spread bp", "Price"].flatMap((figure) => SCENARIO_NAMES.map((scenario) => `${figure} ${scenario}`)),
  "Liquid price",
  "Status",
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
  const cellsOf = ({ id, years, bucket, marketSpread, modelSpread, days }: FrequencyRow): Cell[] => [
    id,
    years,
    bucketName(bucket),
    marketSpread / BP,
    modelSpread / BP,
    days,
    isErrorCell(days) ? (days.message ?? days.error) : STATUS_OK,
  ];
  return [FREQUENCY_HEADINGS, ...rows.map(cellsOf)];
}

/** Why the row lacks figures, each reason once. */
export function faultsOf({ scenarios }: UnquotedRow): string[] {
  return [...new Set(scenarios.flatMap(({ valuation }) => ("error" in valuation ? [valuation.message ?? ""] : [])))];
}

export function impliedTable(rows: readonly UnquotedRow[], calibrationDoubts: readonly Doubt[]): Grid {
  return [IMPLIED_HEADINGS, ...rows.map((row) => impliedRow(row, calibrationDoubts))];
}

function impliedRow(row: UnquotedRow, calibrationDoubts: readonly Doubt[]): Cell[] {
  const { id, bucket, bonds, scenarios, doubts } = row;
  const faults = faultsOf(row);
  const hasFigures = scenarios.some(({ valuation }) => !("error" in valuation));
  const status = statusOf([...doubts, ...calibrationDoubts]);
  const figures = (figureOf: (valuation: Valuation) => number): Cell[] =>
    scenarios.map(({ valuation }) => ("error" in valuation ? valuation : figureOf(valuation)));
  const liquidPrices = figures(({ liquidCleanPrice }) => liquidCleanPrice);
  return [
    id,
    bucket === undefined ? "" : bucketName(bucket),
    bonds ?? "",
    ...scenarios.map(({ days }) => days),
    ...figures(({ spread }) => spread / BP),
    ...figures(({ illiquidCleanPrice }) => illiquidCleanPrice),
    liquidPrices.find((price) => !isErrorCell(price)) ?? liquidPrices[0],
    [...faults, ...(faults.length === 0 || (hasFigures && status !== STATUS_OK) ? [status] : [])].join(" "),
  ];
}

/** A row for each bond and scenario, the median included, which suits a narrow screen. */
export function scenarioTable(rows: readonly UnquotedRow[], calibrationDoubts: readonly Doubt[]): Grid {
  const linesOf = ({ id, typical, scenarios, doubts }: UnquotedRow): Cell[][] =>
    [typical, ...scenarios].map(({ days, valuation }, i) => [
      id,
      ["median", ...SCENARIO_NAMES][i],
      days,
      ...("error" in valuation
        ? [valuation, valuation, valuation, "Failed"]
        : [
            valuation.spread / BP,
            valuation.liquidCleanPrice,
            valuation.illiquidCleanPrice,
            doubts.length + calibrationDoubts.length > 0 ? "Check" : STATUS_OK,
          ]),
    ]);
  return [
    ["ID", "Scenario", "Days", "Spread bp", "Liquid price", "Illiquid price", "Status"],
    ...rows.flatMap(linesOf),
  ];
}
