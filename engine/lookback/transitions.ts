import { factorCorrelations } from "../models/correlation";
import { decayIntegral, g2Covariance, g2CovarianceWith, type G2Covariance } from "../models/g2";
import type { Market } from "../models/market";
import { exp, hypot, square } from "../numerics/elementary";
import { Step } from "./kernelLayout";

/** How the factors move over one step. Steps of equal length share it. */
export interface Transition {
  readonly years: number;
  readonly covariance: G2Covariance;
  /** The start of a `Step` record, up to its hazard. */
  readonly fields: readonly number[];
}

/** A typed array would be far slower to make. −0 has V8 store these as floats from the start. */
const NO_FIELDS = Array.from({ length: Step.HazardPerSpread }, () => -0);

export function transitionOver(market: Market, years: number): Transition {
  const { g2 } = market;
  const { kappa, theta, sigma } = market.credit.cir;
  const covariance = g2Covariance(g2, years);
  const fields = NO_FIELDS.slice();
  fields[Step.DecayX] = exp(-g2.a * years);
  fields[Step.DecayY] = exp(-g2.b * years);
  fields[Step.EarnedX] = decayIntegral(g2.a, years);
  fields[Step.EarnedY] = decayIntegral(g2.b, years);
  writeCholesky(fields, covariance);
  writeCreditShock(fields, market, years);

  const decay = exp(-kappa * years);
  const earned = decayIntegral(kappa, years);
  fields[Step.MeanPerSpread] = decay;
  fields[Step.MeanConstant] = theta * kappa * earned;
  fields[Step.VariancePerSpread] = square(sigma) * decay * earned;
  fields[Step.VarianceConstant] = (theta * kappa * square(sigma * earned)) / 2;
  return { years, covariance, fields };
}

/** The covariance is singular where a volatility is 0, or where a = b and ρ = ±1. */
function writeCholesky(fields: number[], { xx, xy, yy, xI, yI, II }: G2Covariance): void {
  const pivot = (left: number, whole: number): number => (left > 1e-12 * whole ? Math.sqrt(left) : 0);
  const x1 = Math.sqrt(xx);
  const y1 = over(xy, x1);
  const y2 = pivot(yy - y1 * y1, yy);
  const i1 = over(xI, x1);
  const i2 = over(yI - y1 * i1, y2);
  fields[Step.XOnZ1] = x1;
  fields[Step.YOnZ1] = y1;
  fields[Step.YOnZ2] = y2;
  fields[Step.IOnZ1] = i1;
  fields[Step.IOnZ2] = i2;
  fields[Step.IOnZ3] = pivot(II - i1 * i1 - i2 * i2, II);
}

/** The last row of that Cholesky factor, for the standard normal that moves the spread. */
function writeCreditShock(fields: number[], market: Market, years: number): void {
  fields[Step.CreditOnOwn] = 1;
  if (!market.credit.correlation) return;
  const { kappa } = market.credit.cir;
  const covariance = g2CovarianceWith(market.g2, factorCorrelations(market), kappa, years);
  const deviation = Math.sqrt(decayIntegral(2 * kappa, years));
  const on1 = over(over(covariance.x, deviation), fields[Step.XOnZ1]);
  const on2 = over(over(covariance.y, deviation) - on1 * fields[Step.YOnZ1], fields[Step.YOnZ2]);
  const rest = over(covariance.I, deviation) - on1 * fields[Step.IOnZ1] - on2 * fields[Step.IOnZ2];
  const on3 = over(rest, fields[Step.IOnZ3]);
  // At a correlation of ±1, rounding can take the sum of squares above 1.
  const length = Math.max(1, hypot(on1, on2, on3));
  const own = Math.sqrt(Math.max(0, 1 - on1 * on1 - on2 * on2 - on3 * on3));
  fields.splice(Step.CreditOnZ1, 4, on1 / length, on2 / length, on3 / length, own);
}

function over(value: number, by: number): number {
  return by > 0 ? value / by : 0;
}

/** The covariance of (x, y, I) since today, one step later. */
export function advanceCovariance(c: G2Covariance, { covariance: added, fields }: Transition): G2Covariance {
  const decayX = fields[Step.DecayX];
  const decayY = fields[Step.DecayY];
  const earnedX = fields[Step.EarnedX];
  const earnedY = fields[Step.EarnedY];
  const xI = c.xI + earnedX * c.xx + earnedY * c.xy;
  const yI = c.yI + earnedX * c.xy + earnedY * c.yy;
  return {
    xx: decayX * decayX * c.xx + added.xx,
    xy: decayX * decayY * c.xy + added.xy,
    yy: decayY * decayY * c.yy + added.yy,
    xI: decayX * xI + added.xI,
    yI: decayY * yI + added.yI,
    II: c.II + earnedX * (c.xI + xI) + earnedY * (c.yI + yI) + added.II,
  };
}
