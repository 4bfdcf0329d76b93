/** Each stands out from both themes' backgrounds. Shapes differ too, so colour is never the only sign. */
export const COLOURS = {
  blue: "#2F80D8",
  orange: "#E0700F",
  green: "#2A9D5C",
  purple: "#9B62E0",
  red: "#E0435F",
  teal: "#149CA8",
  grey: "#8A8A8A",
} as const;

export type Shape = "circle" | "square" | "triangle" | "diamond" | "times" | "star";

export interface Point {
  readonly x: number;
  readonly y: number;
  /** Shaded from one point of the series to the next. */
  readonly range?: readonly [low: number, high: number];
  /** Lines of text. A point without one only shapes its line. */
  readonly tip?: string;
}

export interface Series {
  readonly name: string;
  readonly colour: string;
  readonly points: readonly Point[];
  readonly line?: "solid" | "dashed";
  readonly shape?: Shape;
  /** The shapes' radius in pixels. */
  readonly size?: number;
}

export interface Axis {
  /** With its unit. */
  readonly label: string;
  readonly type?: "linear" | "sqrt" | "utc";
  readonly fromZero?: boolean;
}

export interface ChartSpec {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  /** Named stretches of the x axis, with a rule where each starts. */
  readonly bands?: readonly { readonly name: string; readonly from: number; readonly to: number }[];
  readonly height?: number;
}

export const USUAL_HEIGHT = 190;

const LOOKS: readonly (readonly [string, Shape])[] = [
  [COLOURS.blue, "circle"],
  [COLOURS.orange, "square"],
  [COLOURS.green, "triangle"],
  [COLOURS.purple, "diamond"],
  [COLOURS.red, "star"],
  [COLOURS.teal, "times"],
];

/** A chart tells no more series than this apart. */
export const MOST_SERIES = LOOKS.length;

export function lookOf(index: number): Pick<Series, "colour" | "shape"> {
  const [colour, shape] = LOOKS[index % MOST_SERIES];
  return { colour, shape };
}

/** At most `count` items, evenly spread, with the first and the last among them. */
export function thinned<Item>(items: readonly Item[], count: number): readonly Item[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, i) => items[Math.round((i * (items.length - 1)) / (count - 1))]);
}

export const byX = (points: Point[]): Point[] => points.sort((a, b) => a.x - b.x);

export function tippedPoints({ series }: ChartSpec): Point[] {
  return series.flatMap(({ points }) => points.filter(({ tip }) => tip));
}
