// A discounted zero's value over its value today is a smooth function of its maturity, whatever the curves. So a sum
// over many payments is a quadrature, and a few zeros at Gauss's points give it closely. Each is a martingale in its
// own right, so what error there is moves the bond's volatility and not its mean.
import { cirMean } from "../models/cir";
import { decayIntegral } from "../models/g2";
import { hypot, square } from "../numerics/elementary";
import { gaussRule, type Zeros } from "./gaussRule";
import type { TimePoint, Timeline } from "./timeline";

/** Of the bond's volatility. γ then moves by about 0.1 % at most. */
const TOLERANCE = 0.002;
const MAX_ZEROS = 10;

/** For each point of the timeline, a few zeros that stand for the `payments` from its `firstOwed` on. */
export function equivalentZeros(payments: Zeros, firstOwed: readonly number[], timeline: Timeline): Zeros[] {
  const { years, weights } = payments;
  const maturity = years[years.length - 1];
  const factors = riskFactors(timeline, maturity);

  // Backward from maturity, with each factor's Σ weight · B(due − start) over the payments from `start` on
  const byPoint = new Array<Zeros>(firstOwed.length);
  const exposures = factors.map(() => 0);
  let [first, owed, count] = [years.length, 0, 2];
  let zeros: Zeros = { years: [], weights: [] };
  for (let k = firstOwed.length - 1; k >= 0; k--) {
    if (firstOwed[k] < first) {
      for (; first > firstOwed[k]; owed += weights[--first]) {
        const gap = first < years.length ? years[first] - years[first - 1] : 0;
        for (let f = 0; f < factors.length; f++) {
          const loading = decayIntegral(factors[f].speed, gap);
          exposures[f] = owed * loading + (1 - factors[f].speed * loading) * exposures[f];
        }
      }
      count = Math.max(count, zerosForConvexity(factors, timeline.points[k], maturity));
      let found: Zeros | undefined;
      while (!found && count < years.length - first && count <= MAX_ZEROS) {
        const candidate = gaussRule(payments, first, count);
        if (candidate && matchesExposures(candidate, years[first], factors, exposures)) found = candidate;
        else count++;
      }
      zeros = found ?? { years: years.slice(first), weights: weights.slice(first) };
    }
    byPoint[k] = zeros;
  }
  return byPoint;
}

interface RiskFactor {
  /** A zero's loading on it is about (1 − e^(−speed·term)) / speed. */
  readonly speed: number;
  readonly volatility: number;
}

function riskFactors({ market }: Timeline, maturity: number): RiskFactor[] {
  const { a, sigma, b, eta } = market.g2;
  const { cir } = market.credit;
  const level = Math.max(cir.s0, cirMean(cir, maturity));
  return [
    { speed: a, volatility: sigma },
    { speed: b, volatility: eta },
    { speed: hypot(cir.kappa, Math.SQRT2 * cir.sigma), volatility: cir.sigma * Math.sqrt(level) },
  ].filter(({ volatility }) => volatility > 0);
}

/** Whether the errors of the exposures, to first order, leave the bond's volatility within the tolerance. */
function matchesExposures(
  zeros: Zeros,
  start: number,
  factors: readonly RiskFactor[],
  exposures: readonly number[],
): boolean {
  let error = 0;
  let variance = 0;
  for (let f = 0; f < factors.length; f++) {
    const { speed, volatility } = factors[f];
    let exposure = 0;
    for (let j = 0; j < zeros.years.length; j++)
      exposure += zeros.weights[j] * decayIntegral(speed, zeros.years[j] - start);
    error += volatility * volatility * exposures[f] * Math.abs(exposure - exposures[f]);
    variance += square(volatility * exposures[f]);
  }
  return error <= TOLERANCE * variance;
}

/** A move of the factors tilts the payments' log values by some range r. Gauss's n points then err by under 4 (r/4)²ⁿ / (2n)!. */
function zerosForConvexity(factors: readonly RiskFactor[], { years }: TimePoint, maturity: number): number {
  let variance = 0;
  for (const { speed, volatility } of factors) {
    variance += square(volatility * decayIntegral(speed, maturity - years)) * decayIntegral(2 * speed, years);
  }
  // For a move of three standard deviations
  const quarterRangeSquared = (9 * variance) / 16;
  let count = 0;
  for (let error = 4; error > TOLERANCE / 2 && count <= MAX_ZEROS; count++) {
    error *= quarterRangeSquared / ((2 * count + 1) * (2 * count + 2));
  }
  return count;
}
