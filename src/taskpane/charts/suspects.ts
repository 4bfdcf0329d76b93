import { forwardRate, zeroRate, type DiscountCurve } from "../../../engine/curves/discountCurve";
import { BP } from "../../../engine/units";
import { significant, percent } from "../figures";
import type { Message } from "../state/message";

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
