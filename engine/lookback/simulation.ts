import { g2Covariance } from "../models/g2";
import { normalCdf, normalDensity } from "../numerics/normal";
import { DAYS_PER_YEAR } from "../units";
import { simulatedCir } from "./creditCases";
import type { TimeGrid } from "./grid";
import type { InstrumentProblem, SimulatedInstrument } from "./instrument";
import {
  INSTRUMENT_START,
  memorySection,
  MOMENTS_START,
  reserveKernel,
  RESULTS_START,
  STENCIL_START,
  wholeVectors,
} from "./kernelHost";
import { InstrumentKind } from "./kernel/structures/layout";
import type { Kernel, KernelMemory } from "./kernelHost";
import { BLOCK_PATHS, Header, Holder, MOMENTS, Result, STEP_SIZE } from "./kernelLayout";
import { PROXY_NODES_PER_DEVIATION, STENCIL_RADIUS } from "./kernelLayout";
import { SAME_DAY } from "./problem";
import { riskProfile, type Risk } from "./riskProfile";
import { firstAbove } from "./search";
import { writeSteps } from "./stepRecords";
import { writeStrategy } from "./strategyRecords";
import { buildTimeline, type Timeline } from "./timeline";

/** The chance of each node, for a normal move spread linearly over its two neighbours: a butterfly's price. */
const STENCIL = Array.from({ length: STENCIL_RADIUS }, (_, i) => {
  const call = (strike: number): number => {
    const z = strike / PROXY_NODES_PER_DEVIATION;
    return PROXY_NODES_PER_DEVIATION * (normalDensity(z) - z * normalCdf(-z));
  };
  return call(i) - 2 * call(i + 1) + call(i + 2);
});

/** Of the last payment's log discount factor. Below it, tilting the draws adds more noise than it removes. */
const TILT_ABOVE_VARIANCE = 1;

/** A path that is called at once costs about this many times less than a whole one. */
const MAX_SAVING_BY_CALLS = 20;

/** One problem, loaded into the thread's kernel. It is valid until the next one is made, or a callable bond is priced. */
export class Simulation {
  /** The cost of one path, in valuations of a zero-coupon bond. */
  readonly workPerPath: number;
  /** The γ at which blocks are simulated. */
  liquiditySpread = 0;
  /** How many paths of the last block were still uncalled at the geometric mean of the duration and the longest life. */
  longLives = 0;
  /** Those of the last block. */
  readonly moments: Float64Array;
  readonly lifeOverDuration: number;
  readonly instrument: SimulatedInstrument;
  private readonly timeline: Timeline;
  private readonly liquidProfile: readonly Risk[];
  private readonly kernel: Kernel;
  private readonly header: KernelMemory;
  private readonly steps: KernelMemory;
  private readonly instrumentRecords: KernelMemory;
  private readonly results: Float32Array;

  constructor(
    { instrument, probing, model }: InstrumentProblem,
    private readonly grid: TimeGrid,
    likelySpread = 0,
  ) {
    this.timeline = buildTimeline(model, grid.days);
    this.instrument = instrument.onTimeline(this.timeline, likelySpread);
    this.liquidProfile = riskProfile(this.timeline, this.instrument.meanPath(0));
    const lastStep = (this.instrument.lastPoint ?? grid.days.length) - 1;
    this.lifeOverDuration = grid.days[lastStep] / DAYS_PER_YEAR / this.instrument.price(likelySpread).duration;
    const cheaper = instrument.duration ? Math.min(MAX_SAVING_BY_CALLS, Math.max(1, this.lifeOverDuration / 4)) : 1;
    this.workPerPath = (16 * grid.days.length + this.instrument.workPerPath) / cheaper;

    const stepsStart = INSTRUMENT_START + wholeVectors(this.instrument.words);
    const { kernel, address } = reserveKernel(stepsStart + STEP_SIZE * grid.days.length);
    this.kernel = kernel;
    this.header = memorySection(kernel, address, INSTRUMENT_START);
    this.instrumentRecords = memorySection(kernel, address + 4 * INSTRUMENT_START, this.instrument.words);
    const steps = (this.steps = memorySection(kernel, address + 4 * stepsStart, STEP_SIZE * grid.days.length));
    const { floats, integers } = this.header;
    this.results = floats.subarray(RESULTS_START, RESULTS_START + Result.Size * BLOCK_PATHS);
    this.moments = new Float64Array(floats.buffer, address + 4 * MOMENTS_START, MOMENTS);
    integers[Header.Moments] = this.moments.byteOffset;
    floats.set(STENCIL, STENCIL_START);
    integers[Header.Stencil] = address + 4 * STENCIL_START;
    integers[Header.Results] = address + 4 * RESULTS_START;
    integers[Header.Instrument] = address + 4 * INSTRUMENT_START;
    integers[Header.Steps] = address + 4 * stepsStart;

    const statedDays = "onDays" in probing ? probing.onDays : [probing.firstDay ?? Infinity];
    const saleToday = model.saleToday || statedDays.some((day) => Math.abs(day) <= SAME_DAY);
    integers[Header.StepCount] = grid.days.length;
    integers[Header.InstrumentKind] = this.instrument.kind;
    integers[Header.Correlated] = Number(Boolean(model.credit.correlation));
    const longLife = grid.days[lastStep] / Math.sqrt(this.lifeOverDuration);
    integers[Header.LongLifeStep] = Math.min(firstAbove(grid.days, longLife), lastStep);
    integers[Header.BridgesIlliquid] = Number(grid.illiquid.bridge !== undefined);
    integers[Header.Seed] = model.seed;
    const isTilted = g2Covariance(model.g2, instrument.maturityDay / DAYS_PER_YEAR).II > TILT_ABOVE_VARIANCE;
    integers[Header.Tilted] = Number(isTilted);
    floats[Header.FirstCreditSpread] = simulatedCir(model).s0;
    const today = this.liquidProfile[0].exposure;
    floats.set([today.onX, today.onY, today.onCreditSpread], Header.FirstOnX);
    floats[Header.RiskPersistence] = this.instrument.riskPersistence;
    floats[Header.Recovery] = model.credit.recovery;
    floats[Header.FirstMaximum] = saleToday ? 0 : -1;
    // A plain bond of investment grade gains nothing from this control.
    const controlsWait = !saleToday && !isTilted && this.instrument.kind !== InstrumentKind.FixedPayments;
    writeSteps(
      steps.floats,
      this.timeline,
      this.liquidProfile,
      controlsWait ? grid.illiquid.exactDays[0] / DAYS_PER_YEAR : 0,
    );
    const liquid = { holder: Holder.Liquid, dates: grid.liquid, profile: this.liquidProfile };
    writeStrategy(steps, this.timeline, this.liquidProfile, liquid);
    this.kernel.prepareProxy(Holder.Liquid);
  }

  /** Sets the γ at which later blocks value the illiquid holder's strategy. */
  setLiquiditySpread(liquiditySpread: number): void {
    this.liquiditySpread = liquiditySpread;
    const { ratio, duration } = this.instrument.price(liquiditySpread);
    this.header.floats[Header.PriceRatio] = 1 / ratio;
    this.header.floats[Header.Duration] = duration;
    this.instrument.load(this.instrumentRecords, liquiditySpread);
    const profile = riskProfile(this.timeline, this.instrument.meanPath(liquiditySpread));
    const illiquid = { holder: Holder.Illiquid, dates: this.grid.illiquid, profile };
    writeStrategy(this.steps, this.timeline, this.liquidProfile, illiquid);
    this.kernel.prepareProxy(Holder.Illiquid);
  }

  /** The `Result` columns of the block that begins at `firstPath`. The next call overwrites them. */
  simulateBlock(firstPath: number): Float32Array {
    this.longLives = this.kernel.simulateBlock(firstPath);
    return this.results;
  }
}
