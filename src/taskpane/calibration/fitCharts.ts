import { bucketName } from "../../../engine/calibration/buckets";
import type { BondClass, ClassifiedBond } from "../../../engine/calibration/classify";
import type { CirHistoryFit } from "../../../engine/calibration/fitCirHistory";
import type { G2Fit } from "../../../engine/calibration/fitG2";
import type { LiquidCurve } from "../../../engine/calibration/liquidCurve";
import type { PooledRange } from "../../../engine/calibration/frequencyRange";
import { isoFromSerial } from "../../../engine/dates/serial";
import { BP } from "../../../engine/units";
import type { CurveStep } from "../../operations";
import type { FrequencyRow } from "../../tables/output/quoteTables";
import { byX, COLOURS, thinned, type ChartSpec, type Point, type Series } from "../charts/spec";
import { bp, significant, daysLabel, percent } from "../figures";

const MATURITY = { label: "Maturity (years)", type: "sqrt", fromZero: true } as const;
const MOST_HISTORY_POINTS = 1000;

/** In the order of drawing, so that the few illiquid bonds lie on top. */
const CLASS_LOOKS: Readonly<Record<BondClass, Pick<Series, "colour" | "shape" | "size">>> = {
  Liquid: { colour: COLOURS.grey, shape: "circle", size: 1.8 },
  Representative: { colour: COLOURS.blue, shape: "square", size: 2.2 },
  Illiquid: { colour: COLOURS.orange, shape: "triangle", size: 2.2 },
  Excluded: { colour: COLOURS.red, shape: "times", size: 3.5 },
};

function byClass({ rows }: CurveStep, yOf: (bond: ClassifiedBond) => number): Series[] {
  const tipOf = (id: string | number, bond: ClassifiedBond): string =>
    `${id}\n${bond.class}, bucket ${bucketName(bond.bucket)}, ${significant(bond.years, 3)} years\n` +
    `Yield ${percent(bond.yield, 3)}\nOn the liquid curve ${percent(bond.curveYield, 3)}\nMarket spread ${bp(bond.marketSpread)}`;
  return Object.entries(CLASS_LOOKS).map(([name, look]) => ({
    name,
    ...look,
    points: byX(
      rows.flatMap(({ id, bond }) =>
        bond?.class === name ? [{ x: bond.years, y: yOf(bond), tip: tipOf(id, bond) }] : [],
      ),
    ),
  }));
}

function bucketBands({ buckets, bonds }: CurveStep): ChartSpec["bands"] {
  const longest = bonds.reduce((most, { years }) => Math.max(most, years), 0);
  return buckets
    .filter(({ fromYears }) => fromYears < longest)
    .map(({ name, fromYears, toYears = longest }) => ({ name, from: fromYears, to: Math.min(toYears, longest) }));
}

/** The lines join the yields that each curve gives the bonds, since a zero curve would seem to miss coupon bonds. */
export function yieldChart(curve: CurveStep): ChartSpec {
  const { bonds, svensson } = curve;
  const onLiquid = bonds.flatMap((bond) =>
    bond.class === "Excluded" ? [] : [{ x: bond.years, y: 100 * bond.curveYield }],
  );
  const onAll = (svensson?.all?.residuals ?? []).map(({ index, years, residual }) => ({
    x: years,
    y: 100 * (bonds[index].yield - residual),
  }));
  return {
    title: "Yields, curves and buckets",
    x: MATURITY,
    y: { label: "Yield (% a year, continuous)" },
    bands: bucketBands(curve),
    height: 250,
    series: [
      ...byClass(curve, (bond) => 100 * bond.yield),
      { name: "Liquid curve", colour: COLOURS.blue, line: "solid", points: byX(onLiquid) },
      { name: "Curve of all bonds", colour: COLOURS.green, line: "dashed", points: byX(onAll) },
    ],
  };
}

export function marketSpreadChart(curve: CurveStep): ChartSpec {
  return {
    title: "Market less liquid curve",
    x: MATURITY,
    y: { label: "Market spread (bp)", fromZero: true },
    bands: bucketBands(curve),
    // An outlier would flatten the few basis points that matter here.
    series: byClass(curve, (bond) => bond.marketSpread / BP).filter(({ name }) => name !== "Excluded"),
  };
}

/** The chart of one stretch of maturities, where the pane is too narrow to tell a whole market's bonds apart. */
export function zoomed(spec: ChartSpec, [from, to]: readonly [number, number]): ChartSpec {
  return {
    ...spec,
    x: { label: spec.x.label },
    bands: spec.bands?.flatMap((band) =>
      band.to > from && band.from < to ? [{ ...band, from: Math.max(band.from, from), to: Math.min(band.to, to) }] : [],
    ),
    series: spec.series.map((own) => ({
      ...own,
      size: own.size && own.size * 1.3,
      points: own.points.filter(({ x }) => x >= from && x <= to),
    })),
  };
}

interface Pair {
  readonly x: number;
  readonly place: string;
  readonly market: number;
  readonly model: number;
}

function marketAndModel(pairs: readonly Pair[], size = 3): Series[] {
  const market = pairs.map(({ x, place, market, model }) => ({
    x,
    y: market / BP,
    tip: `${place}\nMarket ${bp(market)}\nModel ${bp(model)}`,
  }));
  return [
    { name: "Model", colour: COLOURS.blue, line: "solid", points: pairs.map(({ x, model }) => ({ x, y: model / BP })) },
    { name: "Market", colour: COLOURS.orange, shape: "circle", size, points: market },
  ];
}

export function volatilityChart({ residuals }: G2Fit, tenor: number): ChartSpec {
  const pairs = residuals
    .filter(({ tenorYears }) => tenorYears === tenor)
    .map((at) => ({
      ...at,
      x: at.expiryYears,
      place: `${significant(at.expiryYears, 3)} into ${significant(tenor, 3)} years`,
    }));
  return {
    title: "Swaption volatilities",
    x: { label: "Expiry (years)", fromZero: true },
    y: { label: "Normal volatility (bp a year)" },
    series: marketAndModel(pairs),
  };
}

export function creditChart({ spreads }: LiquidCurve): ChartSpec {
  const points = [{ years: 0, spread: spreads[0].spread }, ...spreads].map(({ years, spread }) => ({
    x: years,
    y: spread / BP,
    tip: `${significant(years, 3)} years\nZero spread ${bp(spread)}`,
  }));
  return {
    title: "The liquid curve over the risk-free one",
    x: { label: MATURITY.label, fromZero: true },
    y: { label: "Credit spread (bp)", fromZero: true },
    series: [{ name: "Zero spread", colour: COLOURS.blue, line: "solid", points }],
  };
}

export function historyChart({ residuals }: CirHistoryFit): ChartSpec {
  const pairs = thinned(residuals, MOST_HISTORY_POINTS).map((at) => {
    const place = isoFromSerial(at.date);
    return { ...at, x: Date.parse(place), place };
  });
  const [model, market] = marketAndModel(pairs, 1.1);
  return {
    title: "The spread's history",
    x: { label: "Date", type: "utc" },
    y: { label: "Spread (bp)", fromZero: true },
    series: [{ ...model, name: "Model, one step ahead" }, market],
  };
}

/** `rows` are those of the bucket's pool. */
export function daysChart(name: string, rows: readonly FrequencyRow[], { range, median }: PooledRange): ChartSpec {
  const pointsOf = (areDropped: boolean): Point[] =>
    byX(
      rows.flatMap(({ id, years, days, marketSpread, modelSpread }) => {
        if (typeof days !== "number" || Boolean(range?.dropped.includes(days)) !== areDropped) return [];
        const tip = `${id}\n${daysLabel(days)}\nMarket spread ${bp(marketSpread)}\nModel spread ${bp(modelSpread)}`;
        return [{ x: years, y: days, tip }];
      }),
    );
  const [used, dropped] = [pointsOf(false), pointsOf(true)];
  const years = [...used, ...dropped].map(({ x }) => x);
  const level = (label: string, y: number | undefined, colour: string, line: Series["line"]): Series => ({
    name: `${label}: ${y === undefined ? "" : daysLabel(y)}`,
    colour,
    line,
    points: y === undefined ? [] : [Math.min(...years) * 0.97, Math.max(...years) * 1.03].map((x) => ({ x, y })),
  });
  return {
    title: `The days behind bucket ${name}`,
    x: { label: "Maturity (years)" },
    y: { label: "Days between sales", fromZero: true },
    series: [
      level("Median", median, COLOURS.teal, "dashed"),
      level("Mean + 1 sd", range?.meanPlusOne, COLOURS.green, "solid"),
      level("Mean + 2 sd", range?.meanPlusTwo, COLOURS.blue, "solid"),
      level("Maximum", range?.maximum, COLOURS.purple, "dashed"),
      { name: "Illiquid quote", colour: COLOURS.orange, shape: "triangle", points: used },
      { name: "Dropped, beyond 2 sd", colour: COLOURS.red, shape: "times", points: dropped },
    ],
  };
}
