import { g2Variance } from "../models/g2";
import { simulatedCir } from "./creditCases";
import type { MeanExposure } from "./instrument";
import type { Timeline } from "./timeline";

/** One holder's M at a point of the mean path, with its variance over the step that ends there. */
export interface Risk {
  readonly exposure: MeanExposure;
  readonly rateVariance: number;
  /** For each unit of the credit spread, to which CIR's variance is proportional. */
  readonly creditVariancePerSpread: number;
  /** Both together, at the step's mean credit spread. */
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
    const variance = rateVariance + creditVariancePerSpread * creditSpread;
    return { exposure, rateVariance, creditVariancePerSpread, variance };
  });
}
