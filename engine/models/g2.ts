import { exp, expm1, square } from "../numerics/elementary";

/** G2++: r = x + y + φ(t), dx = −a x dt + σ dW₁, dy = −b y dt + η dW₂, with correlation ρ. */
export interface G2Parameters {
  readonly a: number;
  readonly sigma: number;
  readonly b: number;
  readonly eta: number;
  readonly rho: number;
}

/** Covariances of x, y and their integral I after some time, from a known start. */
export interface G2Covariance {
  readonly xx: number;
  readonly xy: number;
  readonly yy: number;
  readonly xI: number;
  readonly yI: number;
  readonly II: number;
}

/** B(u) = (1 − e^(−speed·u)) / speed: how much of a factor's level is earned over `years`. */
export function decayIntegral(speed: number, years: number): number {
  const x = speed * years;
  if (Math.abs(x) > 0.25) return -expm1(-x) / speed;
  // Taylor's series, to the last digit. It is the commonest case, and several times as fast.
  const x2 = x * x;
  const x4 = x2 * x2;
  const low = 1 - x * (1 / 2) + x2 * (1 / 6 - x * (1 / 24));
  const middle = 1 / 120 - x * (1 / 720) + x2 * (1 / 5040 - x * (1 / 40320));
  const high = 1 / 362880 - x * (1 / 3628800) + x2 * (1 / 39916800 - x * (1 / 479001600));
  return years * (low + x4 * (middle + x4 * high));
}

export function g2Covariance({ a, sigma, b, eta, rho }: G2Parameters, years: number): G2Covariance {
  const xx = square(sigma) * decayIntegral(2 * a, years);
  const xI = square(sigma * decayIntegral(a, years)) / 2;
  const II = square(sigma) * loadingProduct(a, a, years);
  if (eta === 0) return { xx, xy: 0, yy: 0, xI, yI: 0, II };
  const cross = rho * sigma * eta;
  return {
    xx,
    xy: cross * decayIntegral(a + b, years),
    yy: square(eta) * decayIntegral(2 * b, years),
    xI: xI + cross * decayTimesLoading(a, b, years),
    yI: square(eta * decayIntegral(b, years)) / 2 + cross * decayTimesLoading(b, a, years),
    II: II + square(eta) * loadingProduct(b, b, years) + 2 * cross * loadingProduct(a, b, years),
  };
}

/**
 * The covariances of x, y and I after some time with ∫ e^(−κ(years − t)) dW, for a W that has the correlations `withX`
 * and `withY` with the factors' own Brownian motions.
 */
export function g2CovarianceWith(
  { a, sigma, b, eta }: G2Parameters,
  { withX, withY }: { withX: number; withY: number },
  kappa: number,
  years: number,
): { x: number; y: number; I: number } {
  return {
    x: withX * sigma * decayIntegral(kappa + a, years),
    y: withY * eta * decayIntegral(kappa + b, years),
    I: withX * sigma * decayTimesLoading(kappa, a, years) + withY * eta * decayTimesLoading(kappa, b, years),
  };
}

/** The variance of onI·I + onX·x + onY·y. */
export function g2Variance(c: G2Covariance, onI: number, onX: number, onY: number): number {
  const squares = c.II * onI * onI + c.xx * onX * onX + c.yy * onY * onY;
  return Math.max(0, squares + 2 * (c.xy * onX * onY + onI * (c.xI * onX + c.yI * onY)));
}

// The textbook forms of the next two integrals divide by each speed and cancel when one is small. These divide by the
// sum of the speeds alone, and turn to a series where that is small too.
const SERIES_BELOW = 0.1;
const SERIES_TERMS = 10;

/** ∫₀ᵘ e^(−p t) B_q(t) dt */
function decayTimesLoading(p: number, q: number, u: number): number {
  if ((p + q) * u >= SERIES_BELOW) return (decayIntegral(p, u) - exp(-p * u) * decayIntegral(q, u)) / (p + q);
  let sum = 0;
  let powers = 0; // ((p + q)ⁿ − pⁿ) uⁿ⁻¹ / q
  let pPower = 1;
  let coefficient = -1;
  for (let n = 1; n <= SERIES_TERMS; n++) {
    powers = powers * (p + q) * u + pPower;
    pPower *= p * u;
    coefficient /= -(n + 1);
    sum += coefficient * powers;
  }
  return sum * u * u;
}

/** ∫₀ᵘ B_p(t) B_q(t) dt */
function loadingProduct(p: number, q: number, u: number): number {
  if ((p + q) * u >= SERIES_BELOW) {
    return (loadingIntegral(p, u) + loadingIntegral(q, u) - decayIntegral(p, u) * decayIntegral(q, u)) / (p + q);
  }
  // B_p B_q = (1 − e^(−pt) − e^(−qt) + e^(−(p+q)t)) / pq, whose series has ((p + q)ⁿ − pⁿ − qⁿ) / pq for n from 2.
  let sum = 0;
  let mixed = 2;
  let pPower = p * u;
  let qPower = q * u;
  let coefficient = 1 / 6;
  for (let n = 2; n <= SERIES_TERMS + 1; n++) {
    sum += coefficient * mixed;
    mixed = mixed * (p + q) * u + pPower + qPower;
    pPower *= p * u;
    qPower *= q * u;
    coefficient /= -(n + 2);
  }
  return sum * u * u * u;
}

/** ∫₀ᵘ B_q(t) dt */
function loadingIntegral(q: number, u: number): number {
  return decayTimesLoading(0, q, u);
}
