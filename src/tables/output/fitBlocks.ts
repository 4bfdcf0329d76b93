// The results of fits, as blocks of params.
import { bearsOnPrices, toThreeFigures, type FitWarning } from "../../../engine/calibration/fit";
import type { CirFit } from "../../../engine/calibration/fitCir";
import type { G2Fit } from "../../../engine/calibration/fitG2";
import type { SvenssonFit } from "../../../engine/calibration/fitSvensson";
import type { ZeroSpread } from "../../../engine/calibration/liquidSpreads";
import { BP } from "../../../engine/units";
import type { Cell, Grid } from "../cells";
import { withItsAdvice, type Doubt } from "../doubts";
import type { Key } from "../params/key";
import { KEYS, SVENSSON_KEYS } from "../params/keys";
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
    ["Fit G2 data", `Normal volatilities: ${countAndRange(quotes)}.`],
    ...warningRows("G2", warnings),
    ...doubtRows("Doubt on rate model", doubtsFrom(warnings.filter(bearsOnPrices))),
  ];
}

export function blockFromCirFit({ cir, rmsError, residuals, history, warnings }: CirFit): Grid {
  const spreads = countAndRange(residuals.map(({ market }) => market));
  const moves = history
    ? ` Moves of the history: ${countAndRange(history.residuals.map(({ market }) => market))}.`
    : "";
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
function countAndRange(values: readonly number[]): string {
  const sorted = [...values].sort((a, b) => a - b);
  return `${values.length}, between ${toThreeFigures(sorted[0] / BP)} and ${toThreeFigures(sorted[sorted.length - 1] / BP)} bp`;
}

/** The subject is in the name, because a merge keeps only the last note of each name. */
function warningRows(subject: string, warnings: readonly FitWarning[]): Cell[][] {
  return warnings.map(({ message }, i) => [`Fit ${subject} warning ${i + 1}`, message]);
}

/** The unit is always stated, because from 10 % up the betas do not show it. */
export function svenssonBlock({ curve, rmsError, residuals }: SvenssonFit, warnings: readonly FitWarning[]): Grid {
  const values = [curve.beta0, curve.beta1, curve.beta2, curve.beta3, curve.tau1, curve.tau2];
  return [
    ...SVENSSON_KEYS.map(({ name }, i) => [name, values[i]]),
    ["Fit error bp", rmsError / BP],
    ["Fit bonds", residuals.length],
    [KEYS.curveUnit.name, "fraction"],
    ...warningRows("curve", warnings),
    ...doubtRows("Doubt on curve", doubtsFrom(warnings.filter(({ kind }) => kind === "extrapolates"))),
  ];
}

export function spreadCurveRows(spreads: readonly ZeroSpread[]): Grid {
  // The reader takes a curve of tiny figures under bp for fractions under the wrong heading.
  const isTiny = spreads.every(({ spread }) => Math.abs(spread) < BP);
  return [
    ["Spread curve", isTiny ? "fraction" : "bp"],
    ...spreads.map(({ years, spread }) => [years, isTiny ? spread : spread / BP]),
  ];
}
