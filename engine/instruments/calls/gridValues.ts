import type { Axis, NodePrices, StateGrid } from "./stateGrid";
import { Stencil, TAPS } from "./stencil";

/** Where a sum along one axis reads and writes: `count` sums, `step` nodes apart, whose terms are `stride` apart. */
export interface Lines {
  readonly count: number;
  readonly stride: number;
  readonly fromStep: number;
  readonly toStep: number;
}

/** The bond's value at each node, and a second quantity that is carried back through time under the same calls. */
export class GridValues {
  value: Float64Array;
  companion: Float64Array;
  readonly stencil: Stencil;
  private nextValue: Float64Array;
  private nextCompanion: Float64Array;
  private readonly spare: Float64Array[];

  constructor(largest: StateGrid) {
    const { level, slope, rootSpread } = largest;
    // A last group of taps may read beyond the grid, with weights of 0.
    const nodes = (level.count + TAPS) * slope.count * rootSpread.count;
    const memory = new Float64Array(6 * nodes);
    [this.value, this.companion, this.nextValue, this.nextCompanion, ...this.spare] = [0, 1, 2, 3, 4, 5].map((part) =>
      memory.subarray(part * nodes, (part + 1) * nodes),
    );
    this.stencil = new Stencil(Math.max(level.count, slope.count, rootSpread.count));
  }

  /** Sums both quantities with the stencil's weights. The sums replace them at the next `swap`. */
  sumAlong({ count, stride, fromStep, toStep }: Lines, from: number, to: number): void {
    const { value, companion, nextValue, nextCompanion } = this;
    const { first, count: taps, weights } = this.stencil;
    for (let node = first; node < first + taps; node += TAPS) {
      const w0 = weights[node];
      const w1 = weights[node + 1];
      const w2 = weights[node + 2];
      const w3 = weights[node + 3];
      const w4 = weights[node + 4];
      const isFirst = node === first;
      for (let line = 0, a = from + node * stride, out = to; line < count; line++, a += fromStep, out += toStep) {
        const b = a + stride;
        const c = b + stride;
        const d = c + stride;
        const e = d + stride;
        const sum = w0 * value[a] + w1 * value[b] + w2 * value[c] + w3 * value[d] + w4 * value[e];
        const other = w0 * companion[a] + w1 * companion[b] + w2 * companion[c] + w3 * companion[d] + w4 * companion[e];
        nextValue[out] = isFirst ? sum : nextValue[out] + sum;
        nextCompanion[out] = isFirst ? other : nextCompanion[out] + other;
      }
    }
  }

  swap(): void {
    [this.value, this.nextValue] = [this.nextValue, this.value];
    [this.companion, this.nextCompanion] = [this.nextCompanion, this.companion];
  }

  /** Four arrays of zeros to work in, until the next sum. */
  cleared(size: number): Float64Array[] {
    return [this.nextValue, this.nextCompanion, ...this.spare].map((array) => array.fill(0, 0, size));
  }

  multiply({ rates, spreads }: NodePrices, companionToo: boolean): void {
    const { value, companion } = this;
    for (let i = 0, node = 0; i < rates.length; i++) {
      for (let j = 0; j < spreads.length; j++, node++) {
        const factor = rates[i] * spreads[j];
        value[node] *= factor;
        if (companionToo) companion[node] *= factor;
      }
    }
  }

  /** Adds `covariance` times the mixed second derivative: what correlation adds to a mean. */
  addCrossTerm(size: number, one: Axis, other: Axis, covariance: number): void {
    if (covariance === 0 || one.count === 1 || other.count === 1) return;
    for (const [values, slopes] of [
      [this.value, this.nextValue],
      [this.companion, this.nextCompanion],
    ]) {
      slopes.fill(0, 0, size);
      addDerivative(slopes, values, size, one, 1);
      addDerivative(values, slopes, size, other, covariance / (one.spacing * other.spacing));
    }
  }
}

/**
 * Adds `scale` times the change of `values` over one spacing, by central differences and one-sided at the ends. An axis
 * that begins at 0 is √s. The derivative has a kink there, and a third of the first difference is what makes its sum over
 * the nodes right to second order (the Euler-Maclaurin formula).
 */
export function addDerivative(
  sums: Float64Array,
  values: Float64Array,
  size: number,
  { stride, count, first }: Axis,
  scale: number,
): void {
  if (count === 1) return;
  const atFirst = first === 0 ? scale / 3 : scale;
  for (let start = 0; start < size; start += stride * count) {
    const last = start + stride * (count - 1);
    for (let node = start; node < start + stride; node++) {
      sums[node] += atFirst * (values[node + stride] - values[node]);
    }
    for (let node = start + stride; node < last; node++) {
      sums[node] += 0.5 * scale * (values[node + stride] - values[node - stride]);
    }
    for (let node = last; node < last + stride; node++) sums[node] += scale * (values[node] - values[node - stride]);
  }
}
