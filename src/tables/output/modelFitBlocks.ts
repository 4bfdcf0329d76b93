import { bearsOnPrices, toThreeFigures, type FitWarning } from "../../../engine/calibration/fit";
import type { CirFit } from "../../../engine/calibration/fitCir";
import type { G2Fit } from "../../../engine/calibration/fitG2";
import { BP } from "../../../engine/units";
import type { Cell, Grid } from "../cells";
import { withItsAdvice, type Doubt } from "../doubts";
import type { Key } from "../params/key";
import { KEYS } from "../params/keys";
import type { DoubtRow } from "../params/sections";

export function blockFromG2Fit({ g2, rmsError, residuals, warnings }: G2Fit): Grid {
  const quotes = residuals.map(({ market }) => market);
  return [
    keyRow(KEYS.g2A, g2.a),
    keyRow(KEYS.g2Sigma, g2.sigma),
    keyRow(KEYS.g2B, g2.b),
    keyRow(KEYS.g2Eta, g2.eta),
    keyRow(KEYS.g2Rho, g2.rho),
    ["Fit error bp", rmsError / BP],
    ["Fit G2 data", `Normal volatilities: ${summary(quotes)}.`],
    ...warningRows("G2", warnings),
    ...doubtRows("Doubt on rate model", doubtsFrom(warnings.filter(bearsOnPrices))),
  ];
}

export function blockFromCirFit({ cir, rmsError, residuals, history, warnings }: CirFit): Grid {
  const spreads = summary(residuals.map(({ market }) => market));
  const moves = history ? ` Moves of the history: ${summary(history.residuals.map(({ market }) => market))}.` : "";
  return [
    keyRow(KEYS.cirKappa, cir.kappa),
    keyRow(KEYS.cirTheta, cir.theta),
    keyRow(KEYS.cirSigma, cir.sigma),
    keyRow(KEYS.cirS0, cir.s0),
    ["Fit error bp", rmsError / BP],
    ...(history ? [["Fit log-likelihood", history.logLikelihood]] : []),
    ["Fit CIR data", `Spreads: ${spreads}.${moves}`],
    ...warningRows("CIR", warnings),
    ...doubtRows("Doubt on spread model", doubtsFrom(history?.warnings ?? [])),
  ];
}

export function doubtsFrom(warnings: readonly FitWarning[]): Doubt[] {
  return warnings.map(({ message }) => ({ cause: message }));
}

export function doubtRows(name: DoubtRow, doubts: readonly Doubt[]): Cell[][] {
  return doubts.map((doubt) => [name, withItsAdvice(doubt)]);
}

/** A value that the reader would take for a slip in its unit is written with one. */
export function keyRow({ name, usualMax = Infinity }: Key<number>, value: number): Cell[] {
  return [name, value > usualMax ? `${value * 100}%` : value];
}

/** Shows how many values were read, and in what unit. */
function summary(values: readonly number[]): string {
  const sorted = [...values].sort((a, b) => a - b);
  return `${values.length}, between ${toThreeFigures(sorted[0] / BP)} and ${toThreeFigures(sorted[sorted.length - 1] / BP)} bp`;
}

/** The subject is in the name, because a merge keeps only the last note of each name. */
export function warningRows(subject: string, warnings: readonly FitWarning[]): Cell[][] {
  return warnings.map(({ message }, i) => [`Fit ${subject} warning ${i + 1}`, message]);
}
