import { g2Variance } from "../models/g2";
import { simulatedCir } from "./creditCases";
import type { MeanExposure } from "./instrument";
import { Step } from "./kernelLayout";
import type { Timeline } from "./timeline";

/** One holder's M at a point of the mean path, with its variance over the step that ends there. */
export interface Risk {
  readonly exposure: MeanExposure;
  readonly rateVariance: number;
  /** For each unit of the credit spread, to which CIR's variance is proportional. */
  readonly creditVariancePerSpread: number;
  /** Twice the covariance of those two parts, for each unit of √s. */
  readonly crossVariance: number;
  /** The correlation of their shocks. */
  readonly correlation: number;
  /** The shock from rates that raises M, as a unit combination of the step's three normals. */
  readonly rateShock: readonly [number, number, number];
  /** Everything together, at the step's mean credit spread. */
  readonly variance: number;
}

/** A quotient that is 0 where there is no risk to share out. */
export function ratio(value: number, of: number): number {
  return of > 1e-30 ? value / of : 0;
}

export function riskProfile({ model, points }: Timeline, meanPath: readonly MeanExposure[]): Risk[] {
  const { sigma } = simulatedCir(model);
  return meanPath.map((exposure, k) => {
    const { transition, meanCreditSpread } = points[k];
    const rateVariance = g2Variance(transition.covariance, exposure.stepOnI, exposure.stepOnX, exposure.stepOnY);
    // The mean square of an exposure that changes linearly through the step
    const before = k > 0 ? meanPath[k - 1].onCreditSpread : 0;
    const after = exposure.onCreditSpread;
    const meanSquare = (before * before + before * after + after * after) / 3;
    const creditVariancePerSpread = sigma * sigma * transition.years * meanSquare;
    const creditSpread = (meanCreditSpread + points[Math.max(0, k - 1)].meanCreditSpread) / 2;
    const rateShock = rateShockOf(exposure, transition.fields);
    const correlation = -rateShock.reduce((sum, share, i) => sum + share * transition.fields[Step.CreditOnZ1 + i], 0);
    const crossVariance = 2 * correlation * Math.sqrt(rateVariance * creditVariancePerSpread);
    const independent = rateVariance + creditVariancePerSpread * creditSpread;
    const variance = Math.max(0, independent + crossVariance * Math.sqrt(creditSpread));
    return { exposure, rateVariance, creditVariancePerSpread, crossVariance, correlation, rateShock, variance };
  });
}

function rateShockOf({ stepOnI, stepOnX, stepOnY }: MeanExposure, shock: readonly number[]): [number, number, number] {
  const onZ1 = stepOnI * shock[Step.IOnZ1] + stepOnX * shock[Step.XOnZ1] + stepOnY * shock[Step.YOnZ1];
  const onZ2 = stepOnI * shock[Step.IOnZ2] + stepOnY * shock[Step.YOnZ2];
  const onZ3 = stepOnI * shock[Step.IOnZ3];
  const length = Math.sqrt(onZ1 * onZ1 + onZ2 * onZ2 + onZ3 * onZ3);
  return [ratio(-onZ1, length), ratio(-onZ2, length), ratio(-onZ3, length)];
}
