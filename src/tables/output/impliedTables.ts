// The prices that a calibration gives to the bonds to value.
import { bucketName } from "../../../engine/calibration/buckets";
import { BP } from "../../../engine/units";
import type { Valuation } from "../../../engine/valuation/valuation";
import { widthOf, type Cell, type ErrorCell, type Grid } from "../cells";
import { STATUS_OK, statusOf, type Doubt, type KeyFix } from "../doubts";
import { FIELDS } from "../fields";
import { CALIBRATED_DAYS, CALIBRATED_SCENARIOS as SCENARIOS, type CalibratedScenario } from "../freq";
import type { Reading, RowIdentity } from "../list";
import type { RowLabels } from "../params/sectionFinder";
import { isBlank } from "../parse/text";
import { cellsOf, chooseHeadings, column, FORMATS, headingsOf, type Column } from "./columns";

export type ScenarioPrice = { readonly days: number | ErrorCell; readonly valuation: Valuation | ErrorCell };

export interface UnquotedRow extends RowIdentity {
  /** The number in `place`. */
  readonly rowNumber: number;
  /** Left out where the row cannot be read. */
  readonly bucket?: number;
  /** How many frequencies stand behind the prudent scenarios. */
  readonly bonds?: number;
  /** Clean. It needs no days. */
  readonly liquidPrice: number | ErrorCell;
  /** The fair value. */
  readonly atMedian: ScenarioPrice;
  /** The prudent ones, in the order of `CALIBRATED_SCENARIOS`. */
  readonly scenarios: readonly ScenarioPrice[];
  /** The bond's own. Those of the calibration concern every row. */
  readonly doubts: readonly Doubt[];
  /** Those of `doubts` that a list would not find for itself. */
  readonly ofCalibration?: readonly Doubt[];
  /** Those of the quotes. They choose the sections of params that were calibrated. */
  readonly labels?: RowLabels;
  /** Of a row that cannot be read. */
  readonly fixes?: readonly KeyFix[];
}

export const SCENARIOS_NOTE =
  "The median is the fair value. The paper's three scenarios are a prudent range beside it.";

/** This is a result and not a fault. It is #N/A in a formula, because an empty price would count as 0 in a total. */
export const NO_PREMIUM = {
  error: "#N/A",
  message:
    "These quotes show no premium for illiquidity, so they give the liquid price and no days between sales. " +
    "Set the days by a policy, or calibrate to a purchase price.",
} as const satisfies ErrorCell;

export function scenariosOf({ atMedian, scenarios }: UnquotedRow): ScenarioPrice[] {
  return [atMedian, ...scenarios];
}

/** Why the row lacks figures that it should have, each reason once. */
export function faultsOf(row: UnquotedRow, scenarios = scenariosOf(row)): string[] {
  const errors = [row.liquidPrice, ...scenarios.map(({ valuation }) => valuation)].flatMap((figure) =>
    typeof figure === "object" && "error" in figure && figure !== NO_PREMIUM ? [figure.message ?? ""] : [],
  );
  return [...new Set(errors)];
}

function statusIn(row: UnquotedRow, scenarios: ScenarioPrice[], calibrationDoubts: readonly Doubt[]): string {
  const status = statusOf([...row.doubts, ...calibrationDoubts]);
  const remarks = faultsOf(row, scenarios);
  if (typeof row.liquidPrice !== "number") return remarks.join(" ");
  if (row.atMedian.days === NO_PREMIUM) return (status === STATUS_OK ? "" : `${status} `) + NO_PREMIUM.message;
  return [...remarks, ...(remarks.length === 0 || status !== STATUS_OK ? [status] : [])].join(" ");
}

/** Days, spread in bp and clean price. */
export function figuresOf({ days, valuation }: ScenarioPrice): Cell[] {
  return "error" in valuation
    ? [days, valuation, valuation]
    : [days, valuation.spread / BP, valuation.illiquidCleanPrice];
}

/** The lowest and the highest of the prudent prices, in words. Empty where there are none. */
export function prudentRange({ scenarios }: UnquotedRow, write = (price: number): string => price.toFixed(3)): string {
  const prices = scenarios.flatMap(({ valuation }) => ("error" in valuation ? [] : valuation.illiquidCleanPrice));
  const ends = prices.length > 0 ? [Math.min(...prices), Math.max(...prices)] : [];
  return [...new Set(ends.map(write))].join(" to ");
}

const FIGURES = [
  ["Days", undefined],
  ["Spread bp", FORMATS.bp],
  ["Price", FORMATS.price],
] as const;

type ShownRow = UnquotedRow & { readonly status: string };

function columnsOf(scenarios: readonly CalibratedScenario[]): Column<ShownRow>[] {
  return FIGURES.flatMap(([figure, format], i) =>
    scenarios.map((name) =>
      column(`${figure} ${name}`, (row: ShownRow) => figuresOf(scenariosOf(row)[SCENARIOS.indexOf(name)])[i], format),
    ),
  );
}

const USUAL_COLUMNS: Column<ShownRow>[] = [
  column("ID", ({ id }) => id),
  column("Bucket", ({ bucket }) => (bucket === undefined ? "" : bucketName(bucket))),
  column("Bonds", ({ bonds }) => bonds),
  ...columnsOf(SCENARIOS.slice(1)),
  column("Liquid price", ({ liquidPrice }) => liquidPrice, FORMATS.price),
  column("Status", ({ status }) => status),
];
export const IMPLIED_COLUMNS = [...USUAL_COLUMNS, ...columnsOf(["median"])];

/** LIQIMPLIED's argument. The median's columns come by name only, as "all" never widens a released table. */
export function impliedHeadings(columns?: Grid): readonly string[] {
  const [usual, known] = [USUAL_COLUMNS, IMPLIED_COLUMNS].map(headingsOf);
  return chooseHeadings(columns, { usual, all: usual, known });
}

/** A row for each bond. */
export function impliedTable(
  rows: readonly UnquotedRow[],
  calibrationDoubts: readonly Doubt[],
  headings = impliedHeadings(),
): Grid {
  const columns = headings.flatMap((heading) => IMPLIED_COLUMNS.filter((own) => own.heading === heading));
  const shown = SCENARIOS.map((name) => columnsOf([name]).some(({ heading }) => headings.includes(heading)));
  const statusOfRow = (row: UnquotedRow): string =>
    statusIn(
      row,
      scenariosOf(row).filter((_, i) => shown[i] || !shown.includes(true)),
      calibrationDoubts,
    );
  return [headings, ...rows.map((row) => cellsOf(columns, { ...row, status: statusOfRow(row) }))];
}

export const SCENARIO_COLUMNS: Column<ShownRow & { readonly name: string; readonly figures: Cell[] }>[] = [
  column("ID", ({ id }) => id),
  column("Scenario", ({ name }) => name),
  column("Days", ({ figures }) => figures[0]),
  column("Spread bp", ({ figures }) => figures[1], FORMATS.bp),
  column("Liquid price", ({ liquidPrice }) => liquidPrice, FORMATS.price),
  column("Illiquid price", ({ figures }) => figures[2], FORMATS.price),
  column("Status", ({ status }) => status),
];

/** A row for each bond and scenario, the median first. */
export function scenarioTable(rows: readonly UnquotedRow[], calibrationDoubts: readonly Doubt[]): Grid {
  const linesOf = (row: UnquotedRow): Cell[][] =>
    scenariosOf(row).map((scenario, i) => {
      const figures = figuresOf(scenario).map((cell) => (cell === NO_PREMIUM ? "" : cell));
      const status = statusIn(row, [scenario], calibrationDoubts);
      return cellsOf(SCENARIO_COLUMNS, { ...row, name: SCENARIOS[i], figures, status });
    });
  return [headingsOf(SCENARIO_COLUMNS), ...rows.flatMap(linesOf)];
}

/**
 * The list as it was given, with each bond's days under the scenarios' names, and its doubts. They replace any that it
 * had. A bond without a currency, an issuer or a rating gets that of the quotes, and so finds the calibrated curve.
 */
export function listWithDays(bonds: Grid, { headerRow, fields }: Reading, rows: readonly UnquotedRow[]): Grid {
  const labelled = (["currency", "issuer", "rating"] as const).filter((own) => rows.some((row) => row.labels?.[own]));
  const carried = [...labelled, ...SCENARIOS.map((name) => CALIBRATED_DAYS[name]), "calibrationDoubt" as const];
  const given = widthOf(bonds);
  let width = given;
  const columns = carried.map((own) => fields.find(({ field }) => field === own)?.column?.index ?? width++);
  const addedByRow = new Map<number | undefined, Cell[]>(
    rows.map((row) => [
      row.rowNumber,
      [
        ...labelled.map((own) => row.labels?.[own] ?? ""),
        ...scenariosOf(row).map(({ days }) => (typeof days === "number" ? days : "")),
        (row.ofCalibration ?? []).map(({ cause }) => cause).join(" "),
      ],
    ]),
  );
  addedByRow.set(
    headerRow,
    carried.map((field) => FIELDS[field].name),
  );
  const withCells = (cells: readonly Cell[], rowNumber?: number): Cell[] =>
    Array.from({ length: width }, (_, at) => {
      const place = columns.indexOf(at);
      const isKept = place < 0 || (place < labelled.length && !isBlank(cells[at]));
      return (isKept ? cells[at] : addedByRow.get(rowNumber)?.[place]) ?? "";
    });
  const listed = bonds.map((cells, i) => withCells(cells, i + 1));
  if (headerRow) return listed;
  const names = Array.from({ length: given }, (_, at) => fields.find(({ column }) => column?.index === at)?.name ?? "");
  return [withCells(names, headerRow), ...listed];
}
