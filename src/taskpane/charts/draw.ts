import * as Plot from "@observablehq/plot";
import { significant } from "../figures";
import { tippedPoints, USUAL_HEIGHT, type ChartSpec, type Point, type Series } from "./spec";

const SQRT_TICKS = [0, 1, 2, 5, 10, 20, 30, 45, 70, 100];
const MARGINS = { marginTop: 24, marginRight: 12, marginBottom: 34, marginLeft: 36 };
const TIP = { x: "x", y: "y", title: "tip", fontSize: 11, lineWidth: 16, textPadding: 6 } as const;
/** A band narrower than this has no room for its name. */
const NAMED_BAND_PIXELS = 7;

function marksOf({ points, colour, line, shape, size = 3.2 }: Series): Plot.Markish[] {
  const position = { x: "x", y: "y" };
  const paint = shape === "times" ? { stroke: colour, strokeWidth: 1.6 } : { fill: colour };
  const ranged = points.filter(({ range }) => range);
  const edge = (side: 0 | 1) => (point: Point) => point.range?.[side];
  return [
    ranged.length > 0
      ? Plot.areaY(ranged, { x: "x", y1: edge(0), y2: edge(1), fill: colour, fillOpacity: 0.16 })
      : null,
    line &&
      Plot.line(points, {
        ...position,
        stroke: colour,
        strokeWidth: 1.6,
        strokeDasharray: line === "dashed" ? "4 3" : undefined,
      }),
    shape && Plot.dot(points, { ...position, ...paint, symbol: shape, r: size }),
  ];
}

function bandMarks({ bands = [], x }: ChartSpec, width: number): Plot.Markish[] {
  const along = (value: number): number => (x.type === "sqrt" ? Math.sqrt(value) : value);
  const span = along(bands[bands.length - 1]?.to ?? 1) - along(bands[0]?.from ?? 0);
  const pixels = (width - MARGINS.marginLeft - MARGINS.marginRight) / span;
  const named = bands.filter(({ from, to }) => (along(to) - along(from)) * pixels >= NAMED_BAND_PIXELS);
  const middle = ({ from, to }: (typeof bands)[number]): number =>
    ((along(from) + along(to)) / 2) ** (x.type === "sqrt" ? 2 : 1);
  return [
    Plot.ruleX(bands, { x: "from", strokeOpacity: 0.22 }),
    Plot.text(named, { x: middle, text: "name", frameAnchor: "top", dy: -11, fontSize: 9 }),
  ];
}

/** `picked` is the point whose tip the keyboard has asked for. */
export function draw(spec: ChartSpec, width: number, picked: Point | undefined): Element {
  const { x, y, series, bands, height = USUAL_HEIGHT } = spec;
  const tipped = tippedPoints(spec);
  const widest = series.reduce((most, { points }) => points.reduce((own, point) => Math.max(own, point.x), most), 0);
  const svg = Plot.plot({
    width,
    height,
    ...MARGINS,
    marginTop: MARGINS.marginTop + (bands ? 8 : 0),
    style: { fontFamily: "inherit", fontSize: "11px", background: "transparent", overflow: "visible" },
    x: {
      type: x.type,
      label: x.label,
      labelAnchor: "center",
      labelArrow: "none",
      zero: x.fromZero,
      insetLeft: x.fromZero ? 0 : 8,
      insetRight: 6,
      tickFormat: x.type === "utc" ? undefined : (tick: number) => significant(tick, 6),
      ticks: x.type === "sqrt" ? SQRT_TICKS.filter((tick) => tick <= widest) : Math.floor(width / 55),
    },
    y: {
      label: y.label,
      labelArrow: "none",
      zero: y.fromZero,
      grid: true,
      nice: true,
      insetTop: 5,
      insetBottom: y.fromZero ? 0 : 5,
      ticks: 5,
      tickSize: 0,
      tickFormat: (tick: number) => significant(tick, 6),
    },
    marks: [
      Plot.frame({ anchor: "bottom", strokeOpacity: 0.5 }),
      bands && bandMarks(spec, width),
      series.map(marksOf),
      picked ? Plot.tip([picked], TIP) : Plot.tip(tipped, Plot.pointer(TIP)),
    ],
  });
  // The figure around it has the name. Plot's own labels stand on groups that may not carry one.
  for (const group of svg.querySelectorAll("[aria-label]")) group.removeAttribute("aria-label");
  svg.setAttribute("aria-hidden", "true");
  return svg;
}
