import { forwardRate, zeroRate, type DiscountCurve } from "../../../engine/curves/discountCurve";
import { COLOURS, thinned, type ChartSpec, type Point } from "./spec";
import { significant, percent } from "../figures";

const SVENSSON_YEARS = Array.from({ length: 120 }, (_, i) => (i + 1) / 4);
const MOST_POINTS = 500;

/** The forward rate is drawn as the model has it: flat between a curve's points, and smooth for Svensson's. */
export function curveChart(curve: DiscountCurve, suspects: ReadonlyMap<number, string>): ChartSpec {
  const hasPoints = "years" in curve;
  const years = thinned(hasPoints ? curve.years.filter((time) => time > 0) : SVENSSON_YEARS, MOST_POINTS);
  const zeroAt = (x: number, note = ""): Point => {
    const zero = zeroRate(curve, x);
    return { x, y: 100 * zero, tip: `${significant(x, 3)} years\nZero rate ${percent(zero, 3)}${note}` };
  };
  const forwards = years.flatMap((to, i): Point[] => {
    const from = years[i - 1] ?? 0;
    const rate = forwardRate(curve, from, to);
    const y = 100 * rate;
    const middle = {
      x: (from + to) / 2,
      y,
      tip: `${significant(from, 3)} to ${significant(to, 3)} years\nForward rate ${percent(rate, 3)}`,
    };
    return hasPoints ? [{ x: from, y }, middle, { x: to, y }] : [middle];
  });
  return {
    title: "Zero and forward rates",
    x: { label: "Maturity (years)", type: "sqrt", fromZero: true },
    y: { label: "Rate (% a year, continuous)" },
    series: [
      { name: "Forward", colour: COLOURS.orange, line: "solid", points: forwards },
      {
        name: "Zero",
        colour: COLOURS.blue,
        line: "solid",
        ...(hasPoints && { shape: "circle", size: 2.4 }),
        points: years.map((time) => zeroAt(time, suspects.has(time) ? `\nSuspect. ${suspects.get(time)}` : "")),
      },
      {
        name: "Suspect point",
        colour: COLOURS.red,
        shape: "times",
        size: 6,
        points: [...suspects.keys()].map((time) => ({ ...zeroAt(time), tip: undefined })),
      },
    ],
  };
}
