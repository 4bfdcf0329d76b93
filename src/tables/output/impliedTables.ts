// The prices that a calibration gives to the bonds to value.
import { bucketName } from "../../../engine/calibration/buckets";
import { BP } from "../../../engine/units";
import type { Valuation } from "../../../engine/valuation/valuation";
import type { RowIdentity } from "../list";
import type { Cell, ErrorCell, Grid } from "../cells";
import { STATUS_OK, statusOf, type Doubt, type KeyFix } from "../doubts";

export type Scenario = { readonly days: number | ErrorCell; readonly valuation: Valuation | ErrorCell };

export interface UnquotedRow extends RowIdentity {
  /** Left out where the row cannot be read. */
  readonly bucket?: number;
  /** How many frequencies stand behind the prudent scenarios. */
  readonly bonds?: number;
  /** Clean. It needs no days. */
  readonly liquidPrice: number | ErrorCell;
  /** At the median days: the fair value. */
  readonly typical: Scenario;
  /** In the order of `PRUDENT_SCENARIOS`. */
  readonly scenarios: readonly Scenario[];
  /** The bond's own. Those of the calibration concern every row. */
  readonly doubts: readonly Doubt[];
  /** Of a row that cannot be read. */
  readonly fixes?: readonly KeyFix[];
}

export const PRUDENT_SCENARIOS = ["mean + 1 sd", "mean + 2 sd", "maximum"] as const;
export const SCENARIOS = ["median", ...PRUDENT_SCENARIOS] as const;
export const SCENARIOS_NOTE =
  "The median is the fair value. The paper's three scenarios are a prudent range beside it.";

/** An answer, and no fault. It is #N/A in a formula, because an empty price would count as 0 in a total. */
export const NO_PREMIUM = {
  error: "#N/A",
  message:
    "These quotes show no premium for illiquidity, so they give the liquid price and no days between sales. " +
    "Set the days by a policy, or calibrate to a purchase price.",
} as const satisfies ErrorCell;

const headingsOf = (scenarios: readonly string[]): string[] =>
  ["Days", "Spread bp", "Price"].flatMap((figure) => scenarios.map((scenario) => `${figure} ${scenario}`));
export const IMPLIED_HEADINGS = ["ID", "Bucket", "Bonds", ...headingsOf(PRUDENT_SCENARIOS), "Liquid price", "Status"];
export const ALL_IMPLIED_HEADINGS = [...IMPLIED_HEADINGS, ...headingsOf(["median"])];

export function scenariosOf({ typical, scenarios }: UnquotedRow): Scenario[] {
  return [typical, ...scenarios];
}

/** Why the row lacks figures that it should have, each reason once. */
export function faultsOf(row: UnquotedRow, scenarios = scenariosOf(row)): string[] {
  const errors = [row.liquidPrice, ...scenarios.map(({ valuation }) => valuation)].flatMap((figure) =>
    typeof figure === "object" && "error" in figure && figure !== NO_PREMIUM ? [figure.message ?? ""] : [],
  );
  return [...new Set(errors)];
}

function statusIn(row: UnquotedRow, scenarios: Scenario[], calibrationDoubts: readonly Doubt[]): string {
  const status = statusOf([...row.doubts, ...calibrationDoubts]);
  const remarks = faultsOf(row, scenarios);
  if (typeof row.liquidPrice !== "number") return remarks.join(" ");
  if (row.typical.days === NO_PREMIUM) return (status === STATUS_OK ? "" : `${status} `) + NO_PREMIUM.message;
  return [...remarks, ...(remarks.length === 0 || status !== STATUS_OK ? [status] : [])].join(" ");
}

/** Days, spread in bp and clean price. */
export function figuresOf({ days, valuation }: Scenario): Cell[] {
  return "error" in valuation
    ? [days, valuation, valuation]
    : [days, valuation.spread / BP, valuation.illiquidCleanPrice];
}

/** The lowest and the highest of the prudent prices, in words. Empty where there are none. */
export function prudentRange({ scenarios }: UnquotedRow): string {
  const prices = scenarios.flatMap(({ valuation }) => ("error" in valuation ? [] : valuation.illiquidCleanPrice));
  const ends = prices.length > 0 ? [Math.min(...prices), Math.max(...prices)] : [];
  return [...new Set(ends.map((price) => price.toFixed(3)))].join(" to ");
}

/** A row for each bond. */
export function impliedTable(
  rows: readonly UnquotedRow[],
  calibrationDoubts: readonly Doubt[],
  headings: readonly string[] = IMPLIED_HEADINGS,
): Grid {
  const columns = headings.map((heading) => ALL_IMPLIED_HEADINGS.indexOf(heading));
  const shown = SCENARIOS.map((name) => headingsOf([name]).some((heading) => headings.includes(heading)));
  const cellsOf = (row: UnquotedRow): Cell[] => {
    const prudent = row.scenarios.map(figuresOf);
    const inView = scenariosOf(row).filter((_, i) => shown[i] || !shown.includes(true));
    const all = [
      row.id,
      row.bucket === undefined ? "" : bucketName(row.bucket),
      row.bonds ?? "",
      ...[0, 1, 2].flatMap((figure) => prudent.map((figures) => figures[figure])),
      row.liquidPrice,
      statusIn(row, inView, calibrationDoubts),
      ...figuresOf(row.typical),
    ];
    return columns.map((column) => all[column]);
  };
  return [headings, ...rows.map(cellsOf)];
}

/** A row for each bond and scenario, the median first. */
export function scenarioTable(rows: readonly UnquotedRow[], calibrationDoubts: readonly Doubt[]): Grid {
  const linesOf = (row: UnquotedRow): Cell[][] =>
    scenariosOf(row).map((scenario, i) => {
      const [days, spread, price] = figuresOf(scenario).map((cell) => (cell === NO_PREMIUM ? "" : cell));
      return [row.id, SCENARIOS[i], days, spread, row.liquidPrice, price, statusIn(row, [scenario], calibrationDoubts)];
    });
  return [
    ["ID", "Scenario", "Days", "Spread bp", "Liquid price", "Illiquid price", "Status"],
    ...rows.flatMap(linesOf),
  ];
}
