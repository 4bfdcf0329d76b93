import { exp } from "../../numerics/elementary";
import type { Axis } from "./stateGrid";

/** Up to this variance, in squared spacings, five nodes carry a normal's first four moments. Above it, its density does. */
const NARROW_VARIANCE = 0.64;
const DENSITY_REACH = 5.5;
/** Sums are taken this many nodes at a time. */
export const TAPS = 5;

/** Weights on the nodes of one axis, from `first` on, whose sum gives the mean of a smooth function. */
export class Stencil {
  first = 0;
  /** The weights after this many are 0. */
  count = 0;
  /** By node, with room for a last group of `TAPS`. */
  readonly weights: Float64Array;
  private axis: Axis = { count: 1, first: 0, spacing: 0, stride: 1 };
  private isEven = false;

  constructor(mostNodes: number) {
    this.weights = new Float64Array(mostNodes + TAPS);
  }

  /** Starts again on `axis`. The function is taken as straight beyond its ends, or as even about a first node of 0. */
  clear(axis: Axis, isEven = false): this {
    for (let node = this.first; node < this.first + this.count; node++) this.weights[node] = 0;
    this.axis = axis;
    this.isEven = isEven && axis.first === 0;
    this.count = 0;
    return this;
  }

  /** Adds a normal distribution that has the probability `chance`. */
  addNormal(mean: number, variance: number, chance = 1): this {
    const { count, first, spacing } = this.axis;
    if (count === 1) {
      this.cover(0, 0);
      this.weights[0] += chance;
      return this;
    }
    const position = (mean - first) / spacing;
    const spread = variance / (spacing * spacing);
    if (spread <= NARROW_VARIANCE) this.addMoments(position, spread, chance);
    else this.addDensity(position, spread, chance);
    return this;
  }

  /** The means of the Lagrange polynomials through the five nearest nodes. */
  private addMoments(position: number, variance: number, chance: number): void {
    const centre = Math.round(position);
    const m1 = position - centre;
    const m2 = m1 * m1 + variance;
    const m3 = m1 * (m2 + 2 * variance);
    const m4 = m1 * m3 + 3 * variance * m2;
    this.cover(centre - 2, centre + 2);
    this.add(centre - 2, (chance * (m4 - m2 - 2 * (m3 - m1))) / 24);
    this.add(centre - 1, (chance * (4 * m2 - m4 - (4 * m1 - m3))) / 6);
    this.add(centre, (chance * (m4 - 5 * m2 + 4)) / 4);
    this.add(centre + 1, (chance * (4 * m2 - m4 + (4 * m1 - m3))) / 6);
    this.add(centre + 2, (chance * (m4 - m2 + 2 * (m3 - m1))) / 24);
  }

  /** The trapezium rule, whose error on a normal density is below 1e-5 at these spacings. */
  private addDensity(position: number, variance: number, chance: number): void {
    const reach = DENSITY_REACH * Math.sqrt(variance);
    const [low, high] = [Math.ceil(position - reach), Math.floor(position + reach)];
    // Each density is the last times a ratio, and each ratio the last times a constant.
    const fall = exp(-1 / variance);
    const firstRatio = exp((position - low - 0.5) / variance);
    let total = 0;
    for (let node = low, density = 1, ratio = firstRatio; node <= high; node++, density *= ratio, ratio *= fall) {
      total += density;
    }
    this.cover(low, high);
    let weight = chance / total;
    for (let node = low, ratio = firstRatio; node <= high; node++, weight *= ratio, ratio *= fall) {
      this.add(node, weight);
    }
  }

  private cover(low: number, high: number): void {
    const last = this.axis.count - 1;
    let from = Math.max(0, Math.min(low, last - 1));
    let to = Math.min(last, Math.max(high, 1));
    if (this.count > 0) {
      to = Math.max(to, this.first + this.count - 1);
      from = Math.min(from, this.first);
    }
    this.first = from;
    this.count = to - from + 1;
  }

  private add(node: number, weight: number): void {
    const last = this.axis.count - 1;
    const index = this.isEven ? Math.abs(node) : node;
    if (index >= 0 && index <= last) return void (this.weights[index] += weight);
    const beyond = index < 0 ? -index : index - last;
    this.weights[index < 0 ? 0 : last] += weight * (1 + beyond);
    this.weights[index < 0 ? 1 : last - 1] -= weight * beyond;
  }
}
