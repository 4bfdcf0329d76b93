// What the simulation asks of a bond. It knows nothing of coupons or calls: see docs/simulation.md.
// M_γ is what a holder has who sells now, in today's money and as a share of today's price H_γ(0).
import type { KernelMemory } from "./kernelHost";
import type { LookbackModel, Probing } from "./problem";
import type { Timeline } from "./timeline";

/** A step must end within `slack` days of `day`. */
export interface LooseDay {
  readonly day: number;
  readonly slack: number;
}

/** One bond under one model. */
export interface Instrument {
  readonly maturityDay: number;
  /** Days on which a step must end, because the bond's risk changes abruptly there. */
  readonly eventDays: readonly number[];
  /** Days for which a selling date nearby will do. */
  readonly looseDays?: readonly LooseDay[];
  /** Up to this many selling dates are simulated one by one. Give it where the risk changes too often for a bridge. */
  readonly maxExactDates?: number;
  /** About what share of a plain bond's γ it has, where that is far from all. The search starts there. */
  readonly shareOfPlainSpread?: number;
  /** −∂ ln H_γ(0) / ∂γ, where calls make it other than `riskYears` suggests. */
  readonly duration?: number;
  /** The terms of the zero-coupon bonds that have about its rate and credit risk at a time. They size the grid. */
  riskYears(years: number): { readonly rates: number; readonly credit: number };
  /** `likelySpread` is a guess at γ, for an instrument whose preparation depends on it. */
  onTimeline(timeline: Timeline, likelySpread: number): SimulatedInstrument;
}

export interface RelativePrice {
  /** H_γ(0) / H₀(0) */
  readonly ratio: number;
  /** −∂ ln H_γ(0) / ∂γ */
  readonly duration: number;
}

/** An instrument on one time grid. */
export interface SimulatedInstrument {
  /** Chooses the kernel's function that values it at each step: 0 for fixed payments, or one of kernel/structures. */
  readonly kind: number;
  /** The size of its records, in 32-bit words. */
  readonly words: number;
  /** The cost of one path, in valuations of a zero-coupon bond. */
  readonly workPerPath: number;
  /** 1 where a path that is riskier than the mean path stays so. Fixings and calls undo that, and bring it toward 0. */
  readonly riskPersistence: number;
  /** Where calls end every path by some point of the timeline. */
  readonly lastPoint?: number;
  price(liquiditySpread: number): RelativePrice;
  /** Writes its records. It is called again, on the same memory, for each γ that the search tries. */
  load(memory: KernelMemory, liquiditySpread: number): void;
  /** One entry for each point of the timeline. The control variate is built on it, so it need only be typical. */
  meanPath(liquiditySpread: number): readonly MeanExposure[];
}

/** M_γ at a point of the mean path, where rates are as forecast and the credit spread is at its mean. */
export interface MeanExposure {
  /** M_γ, from 1 today. */
  readonly value: number;
  /** −∂M_γ / ∂x, ∂y and ∂s, for the moves still to come. */
  readonly onX: number;
  readonly onY: number;
  readonly onCreditSpread: number;
  /** −∂M_γ / ∂I, ∂x and ∂y, for the shocks of the step that ends here. They count what was paid in that step. */
  readonly stepOnI: number;
  readonly stepOnX: number;
  readonly stepOnY: number;
  /** d ln(variance of M) / d ln M, at a fixed volatility of each factor. It is 2 for a zero-coupon bond. */
  readonly convexity: number;
}

export interface InstrumentProblem {
  /** Made under `model`. */
  readonly instrument: Instrument;
  readonly probing: Probing;
  readonly model: LookbackModel;
}
