import { atan2, cos, exp, ln, sin, square } from "../numerics/elementary";
import { normalCdf } from "../numerics/normal";
import { normalQuadrature } from "../numerics/quadrature";

/** weight · exp(−first·z₁ − second·z₂), scaled to have the mean `weight`, for independent standard normals z. */
export interface BasketTerm {
  readonly weight: number;
  readonly first: number;
  readonly second: number;
}

/** Across the basket's main direction the integrand is nearly a parabola, so few points reach rounding error. */
const POINTS = normalQuadrature(8);
/** In standard deviations. No probability lies beyond. */
const REACH = 9;
/** The price is stationary in the exercise boundary, so its error is about the square of this. */
const BOUNDARY_TOLERANCE = 1e-7;
const MAX_NEWTON_STEPS = 60;

/**
 * E[max(1 − basket, 0)] for positive weights: in closed form along the direction in which the basket moves most, and
 * by quadrature across it. Integrating over a factor instead meets a kink as the factors' correlation nears ±1.
 */
export function basketPut(terms: readonly BasketTerm[]): number {
  const angle = atan2(
    terms.reduce((sum, { weight, second }) => sum + weight * second, 0),
    terms.reduce((sum, { weight, first }) => sum + weight * first, 0),
  );
  const [cosine, sine] = [cos(angle), sin(angle)];
  const along = terms.map(({ first, second }) => first * cosine + second * sine);
  const across = terms.map(({ first, second }) => second * cosine - first * sine);
  const logsAtCentre = terms.map(({ weight, first, second }) => ln(weight) - (square(first) + square(second)) / 2);
  const reach = REACH + Math.max(...along.map(Math.abs));

  let price = 0;
  for (const { z, weight } of POINTS) {
    const logs = logsAtCentre.map((log, i) => log - across[i] * z);
    const low = exerciseBoundary(logs, along, -reach);
    const high = exerciseBoundary(logs, along, reach);
    if (!(low < high)) continue;
    const chance = (shift: number): number => normalCdf(-low - shift) - (high === reach ? 0 : normalCdf(-high - shift));
    let value = chance(0);
    for (let i = 0; i < logs.length; i++) value -= exp(logs[i] + square(along[i]) / 2) * chance(along[i]);
    price += weight * value;
  }
  return Math.max(0, price);
}

/**
 * The point nearest to `edge` where Σ exp(log − loading·u) is at most 1, or NaN where there is none. The sum's logarithm
 * is convex, so such points form one interval, and Newton's method nears it from outside without overshooting.
 */
function exerciseBoundary(logs: readonly number[], loadings: readonly number[], edge: number): number {
  let u = edge;
  for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
    let largest = -Infinity;
    for (let i = 0; i < logs.length; i++) largest = Math.max(largest, logs[i] - loadings[i] * u);
    let sum = 0;
    let slope = 0;
    for (let i = 0; i < logs.length; i++) {
      const term = exp(logs[i] - loadings[i] * u - largest);
      sum += term;
      slope -= term * loadings[i];
    }
    const excess = largest + ln(sum);
    if (excess <= 0) return u;
    if (slope * edge <= 0) return NaN;
    const move = (excess * sum) / slope;
    u -= move;
    if (Math.abs(u) > Math.abs(edge)) return NaN;
    if (Math.abs(move) < BOUNDARY_TOLERANCE) break;
  }
  return u;
}
