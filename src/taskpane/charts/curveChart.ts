// A risk-free curve's chart, and the points of it that may be slips.
import { forwardRate, zeroRate, type DiscountCurve } from "../../../engine/curves/discountCurve";
import { BP } from "../../../engine/units";
import { percent, significant } from "../figures";
import type { Message } from "../state/message";
import { COLOURS, thinned, type ChartSpec, type Point } from "./spec";

/** Real curves bend by less than this from one stretch to the next, even with rounded discount factors. */
const SUSPECT_JUMP = 150 * BP;
/** Long stretches magnify a hump, so the point must also lie this far from the line through its neighbours' zero rates. */
const SUSPECT_OFFSET = 60 * BP;
const SUSPECTS_NAMED = 3;

/**
 * The points that look like slips, by their years, each with its reason. One wrong point bends the forward rate one way
 * before it and the other way after it, so the largest jump among neighbours marks the culprit.
 */
export function suspectPoints(curve: DiscountCurve): Map<number, string> {
  const suspects = new Map<number, string>();
  if (!("years" in curve)) return suspects;
  const years = curve.years.filter((time) => time > 0);
  const forwards = years.map((time, i) => forwardRate(curve, years[i - 1] ?? 0, time));
  const jumps = forwards.slice(1).map((after, i) => Math.abs(after - forwards[i]));

  const offsetOf = (i: number): number => {
    const [before, own, after] = years.slice(i - 1, i + 2).map((time) => zeroRate(curve, time));
    return own - before - ((after - before) * (years[i] - years[i - 1])) / (years[i + 1] - years[i - 1]);
  };

  jumps.forEach((jump, i) => {
    const [before, after] = [jumps[i - 1] ?? 0, jumps[i + 1] ?? 0];
    if (jump < SUSPECT_JUMP || jump < before || jump <= after) return;
    // The last point has no stretch after it, so its slip shows only at its neighbour.
    const isLastAtFault = i === jumps.length - 1 && i > 0 && before < jump / 10;
    if (!isLastAtFault && i > 0 && years[i] - years[i - 1] >= 5 && Math.abs(offsetOf(i)) < SUSPECT_OFFSET) return;
    const reason = `The forward rate jumps from ${percent(forwards[i])} to ${percent(forwards[i + 1])}.`;
    suspects.set(years[isLastAtFault ? i + 1 : i], reason);
  });
  return suspects;
}

export function curveWarnings(curve: DiscountCurve): Message[] {
  const suspects = [...suspectPoints(curve)].slice(0, SUSPECTS_NAMED);
  const texts = suspects.map(
    ([years, reason]) => `The curve's point at ${significant(years, 3)} years may be a slip. ${reason}`,
  );
  if ("years" in curve && Math.max(...curve.years) < 1) {
    texts.push("The curve ends within a year, so its last forward rate values every longer bond.");
  }
  return texts.map((text) => ({ intent: "warning", text }));
}

const SVENSSON_YEARS = Array.from({ length: 120 }, (_, i) => (i + 1) / 4);
const MOST_POINTS = 500;

/** The forward rate is drawn as the model has it: flat between a curve's points, and smooth for Svensson's. */
export function curveChart(curve: DiscountCurve): ChartSpec {
  const suspects = suspectPoints(curve);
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
