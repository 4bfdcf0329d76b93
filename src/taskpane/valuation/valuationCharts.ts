import { BP } from "../../../engine/units";
import { byX, lookOf, MOST_SERIES, thinned, type ChartSpec, type Point } from "../charts/spec";
import type { Scenario } from "../../tables";
import { bp, counted, significant, daysLabel, fixed } from "../figures";
import { figuresOf, type ValuedBond } from "./valued";

export interface CaseRow {
  readonly days: number;
  /** Of the four cases. One that missed its target error is left out. */
  readonly spreadsBp: readonly (number | undefined)[];
}

const CASE_NAMES = ["Rates alone", "Moving spread", "Default", "Both"];
const DAYS = { label: "Days between sales" };
const SPREAD = { label: "Liquidity spread (bp)", fromZero: true };
/** More dots than this hide each other. */
const MOST_DOTS = 60;
const MATURITY_EDGES = [1, 2, 3, 5, 7, 10, 15, 20, 25, 30, 40, Infinity];

function pointAt(x: number, { id, years = 0, rows }: ValuedBond, column: number): Point[] {
  const figures = figuresOf(rows[column]);
  if (!figures) return [];
  const terms = `${significant(years, 3)} years, ${daysLabel(rows[column].subject.probingDays ?? 0)}`;
  const tip = `${id}\n${terms}\nSpread ${bp(figures.spread)}\nPrice ${fixed(figures.illiquidCleanPrice, 3)}`;
  return [{ x, y: figures.spread / BP, tip }];
}

/** For at most `MOST_SERIES` bonds. */
export function spreadByDays(bonds: readonly ValuedBond[]): ChartSpec {
  return {
    title: "Spread against the days between sales",
    x: { ...DAYS, fromZero: true },
    y: SPREAD,
    series: bonds.map((bond, i) => ({
      name: bond.id,
      ...lookOf(i),
      line: "solid",
      points: byX(bond.rows.flatMap(({ subject }, column) => pointAt(subject.probingDays ?? 0, bond, column))),
    })),
  };
}

const quantile = (sorted: readonly number[], share: number): number => {
  const place = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (above - below) * (place % 1);
};

/** The median of each band of maturities, with the range that holds four in five of its bonds. */
function bandPoints(points: readonly Point[], days: Scenario): Point[] {
  return MATURITY_EDGES.flatMap((to, i) => {
    const from = MATURITY_EDGES[i - 1] ?? 0;
    const inBand = points.filter(({ x }) => x > from && x <= to);
    if (inBand.length === 0) return [];
    const [xs, ys] = (["x", "y"] as const).map((axis) => inBand.map((point) => point[axis]).sort((a, b) => a - b));
    const [low, y, high] = [0.1, 0.5, 0.9].map((share) => quantile(ys, share));
    const band = `${counted(inBand.length, "bond")} ${to < Infinity ? `of ${from} to ${to}` : `over ${from}`} years`;
    const tip = `${band}\n${daysLabel(days)}\nMedian ${fixed(y, 1)} bp\nFour in five: ${fixed(low, 1)} to ${fixed(high, 1)}`;
    return [{ x: quantile(xs, 0.5), y, range: [low, high] as const, tip }];
  });
}

/** A short list has a dot for each bond, and no lines, since two bonds differ in more than their maturity. */
export function spreadByMaturity(bonds: readonly ValuedBond[], days: readonly Scenario[]): ChartSpec {
  const isLong = bonds.length > MOST_DOTS;
  return {
    title: isLong ? "Median spread by maturity, with four in five bonds shaded" : "Spread against maturity",
    x: { label: "Maturity (years)", fromZero: true },
    y: SPREAD,
    series: thinned([...days.keys()], MOST_SERIES).map((column, i) => {
      const points = bonds.flatMap((bond) => pointAt(bond.years ?? 0, bond, column));
      const drawn = isLong
        ? { points: bandPoints(points, days[column]), line: "solid" as const }
        : { points: byX(points) };
      return { name: daysLabel(days[column]), ...lookOf(i), size: 2.6, ...drawn };
    }),
  };
}

export function casesChart(rows: readonly CaseRow[]): ChartSpec {
  return {
    title: "Spread in each case",
    x: DAYS,
    y: SPREAD,
    series: CASE_NAMES.map((words, i) => {
      const name = `${i + 1} ${words}`;
      const points = rows.flatMap(({ days, spreadsBp: { [i]: y } }): Point[] =>
        y === undefined ? [] : [{ x: days, y, tip: `Case ${name}\n${daysLabel(days)}\nSpread ${fixed(y, 1)} bp` }],
      );
      return { name, ...lookOf(i), line: "solid", points: byX(points) };
    }),
  };
}
