import { square } from "../numerics/elementary";
import { BLOCK_PATHS, Result } from "./kernelLayout";

const COLUMNS = Result.Size;
/** The columns before this one are the controls. */
const CONTROLS = Result.Liquid;

const SCRATCH = { means: new Float64Array(COLUMNS), covariance: new Float64Array(COLUMNS * COLUMNS) };

/** What a sample says at the γ that it was simulated with. Values are shares of each holder's own price. */
export interface Estimate {
  /** E[max M₀] − 1 */
  readonly liquidGain: number;
  /** Newton's step to the γ at which both holders gain alike, and its standard error. */
  readonly correction: number;
  readonly standardError: number;
  /** What that error would be on as many paths simulated at the root. */
  readonly errorAtRoot: number;
  /** Whether the holders' gains differ by more than noise. */
  readonly significant: boolean;
}

/** Running sums and cross products of the kernel's results. Its size does not depend on the number of paths. */
export class Sample {
  paths = 0;
  private readonly sums = new Array<number>(COLUMNS).fill(0);
  private readonly products = new Array<number>(COLUMNS * COLUMNS).fill(0);

  /** `moments` are a block's sums, and then its cross products. */
  addBlock(moments: Float64Array): void {
    for (let i = 0; i < COLUMNS; i++) this.sums[i] += moments[i];
    for (let i = 0; i < COLUMNS * COLUMNS; i++) this.products[i] += moments[COLUMNS + i];
    this.paths += BLOCK_PATHS;
  }

  estimate(): Estimate {
    const { means, covariance } = this.afterControls();
    // On a very long coupon bond the slope can begin below 0. The root is then far above, and so is this step.
    const slope = Math.max(means[Result.Slope], 1e-12);
    const correction = means[Result.Gap] / slope;
    const variance =
      covariance[Result.Gap * COLUMNS + Result.Gap] -
      2 * correction * covariance[Result.Gap * COLUMNS + Result.Slope] +
      square(correction) * covariance[Result.Slope * COLUMNS + Result.Slope];
    const freedom = this.paths - 2 * CONTROLS - 1;
    return {
      liquidGain: means[Result.Liquid],
      correction,
      standardError: Math.sqrt(Math.max(0, variance) / freedom) / slope,
      errorAtRoot: Math.sqrt(Math.max(0, covariance[Result.Gap * COLUMNS + Result.Gap]) / freedom) / slope,
      significant: square(means[Result.Gap]) > (4 * covariance[Result.Gap * COLUMNS + Result.Gap]) / freedom,
    };
  }

  /** Regresses every column on the controls, one at a time. A control that adds nothing to the others is passed over. */
  private afterControls(): { means: Float64Array; covariance: Float64Array } {
    const { means, covariance } = SCRATCH;
    for (let i = 0; i < COLUMNS; i++) means[i] = this.sums[i] / this.paths;
    for (let i = 0; i < COLUMNS; i++) {
      for (let j = i; j < COLUMNS; j++)
        covariance[i * COLUMNS + j] = this.products[i * COLUMNS + j] / this.paths - means[i] * means[j];
    }
    for (let control = 0; control < CONTROLS; control++) {
      const diagonal = control * COLUMNS + control;
      if (!(covariance[diagonal] > (1e-9 * this.products[diagonal]) / this.paths + 1e-24)) continue;
      for (let i = control + 1; i < COLUMNS; i++) {
        const beta = covariance[control * COLUMNS + i] / covariance[diagonal];
        means[i] -= beta * means[control];
        for (let j = i; j < COLUMNS; j++) covariance[i * COLUMNS + j] -= beta * covariance[control * COLUMNS + j];
      }
    }
    return { means, covariance };
  }
}
