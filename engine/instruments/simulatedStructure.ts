// What floating and callable bonds share on the simulation's timeline: payments, fixings, calls and the mean path.
import type { MeanExposure, RelativePrice, SimulatedInstrument } from "../lookback/instrument";
import { Due, StructureHeader, StructureStep } from "../lookback/kernel/structures/layout";
import { wholeVectors, type KernelMemory } from "../lookback/kernelHost";
import { ratio } from "../lookback/riskProfile";
import type { Timeline } from "../lookback/timeline";
import { factorCorrelations } from "../models/correlation";
import { exp, expm1, ln } from "../numerics/elementary";
import { expectedCoupon, growthBounds, type IndexForecast, type RunningCoupon } from "./floatingCoupon";
import { fixingPointOf, type Events, type FloatingCoupon } from "./structure";
import { logPathDiscount, type AffinePrice } from "./zeros";

/** A payment as it is seen from one point. */
export interface DuePayment {
  readonly yearsLeft: number;
  /** Discounted to today. */
  readonly zero: AffinePrice;
  readonly known: number;
  readonly coupon?: FloatingCoupon;
  readonly index?: IndexForecast;
}

/** What is still owed on a typical path, in today's money: H_γ, and −∂H_γ / ∂γ, ∂x, ∂y and ∂s. */
export interface Owed {
  value: number;
  timesYears: number;
  onX: number;
  onY: number;
  onCreditSpread: number;
}

export interface Typical {
  readonly before: Owed;
  readonly after: Owed;
  /** The point at which the running coupon was fixed. */
  readonly fixingPoint: number;
}

export function nothingOwed(): Owed {
  return { value: 0, timesYears: 0, onX: 0, onY: 0, onCreditSpread: 0 };
}

/** Adds a payment's worth, discounted further at γ, where rates are as forecast and the credit spread is `creditSpread`. */
export function addPayment(
  owed: Owed,
  { yearsLeft, zero, known, coupon, index }: DuePayment,
  creditSpread: number,
  liquiditySpread: number,
): void {
  const unit = exp(zero.constant - zero.onCreditSpread * creditSpread - liquiditySpread * yearsLeft);
  let worth = unit * known;
  if (coupon && index) {
    const { amount, delta } = expectedCoupon(coupon, index.logMean, index.deviation);
    worth += unit * amount;
    owed.onX -= unit * delta * index.onX;
    owed.onY -= unit * delta * index.onY;
  }
  owed.value += worth;
  owed.timesYears += worth * yearsLeft;
  owed.onX += worth * zero.onX;
  owed.onY += worth * zero.onY;
  owed.onCreditSpread += worth * zero.onCreditSpread;
}

export abstract class SimulatedStructure implements SimulatedInstrument {
  abstract readonly kind: number;
  abstract readonly riskPersistence: number;
  abstract readonly words: number;
  abstract readonly workPerPath: number;
  /** H₀(0) on this timeline. */
  protected abstract readonly liquidValue: number;
  /** Where a kind's own records may begin. */
  protected readonly stepWords: number;
  /** Whether what does not depend on γ is already in the kernel's memory. */
  protected isLoaded = false;
  private typical?: Typical[];

  constructor(
    protected readonly timeline: Timeline,
    protected readonly events: readonly Events[],
    private readonly running: readonly (RunningCoupon | undefined)[],
    /** The combination of x and y whose shock moves the bond most. */
    private readonly level: readonly [number, number],
  ) {
    this.stepWords = wholeVectors(stepRecord(timeline.points.length));
  }

  abstract price(liquiditySpread: number): RelativePrice;
  /** Writes the records that value everything but the running floating coupon. */
  protected abstract loadOwed(memory: KernelMemory, liquiditySpread: number): void;
  /** The same on a typical path. */
  protected abstract owedAt(k: number, liquiditySpread: number): Owed;

  /** About what share of the paths has not been called by a time. It thins the risk that the control variate expects. */
  protected uncalled(_years: number): number {
    return 1;
  }

  load(memory: KernelMemory, liquiditySpread: number): void {
    const { floats } = memory;
    const price = this.price(liquiditySpread);
    if (!this.isLoaded) this.writeSteps(memory);
    floats[StructureHeader.LiquiditySpread] = liquiditySpread;
    floats[StructureHeader.PriceGap] = 1 / price.ratio - 1;
    floats[StructureHeader.Duration] = price.duration;
    this.running.forEach((running, k) => {
      if (running) writeLoss(floats, stepRecord(k) + StructureStep.Running, running.yearsLeft, liquiditySpread);
    });
    this.loadOwed(memory, liquiditySpread);
    this.isLoaded = true;
  }

  private writeSteps(memory: KernelMemory): void {
    const { floats, integers } = memory;
    floats.fill(0, 0, this.stepWords);
    this.writeShocks(floats);
    for (let k = 1; k < this.events.length; k++) {
      const { paid, call, fixesHere } = this.events[k];
      const running = this.running[k];
      const step = stepRecord(k);
      integers[step + StructureStep.PaysCoupon] = Number(paid?.coupon !== undefined);
      integers[step + StructureStep.HasCall] = Number(call !== undefined);
      integers[step + StructureStep.HasRunningCoupon] = Number(running !== undefined);
      integers[step + StructureStep.Fixes] = Number(fixesHere);
      floats[step + StructureStep.LogDiscount] = logPathDiscount(this.timeline, k);
      floats[step + StructureStep.Years] = this.timeline.points[k].transition.years;
      floats[step + StructureStep.Paid] = (paid?.known ?? 0) / this.liquidValue;
      floats[step + StructureStep.CallAmount] = (call?.amount ?? 0) / this.liquidValue;
      floats[step + StructureStep.CallAccrual] = call?.floatingAccrued?.share ?? 0;
      if (running) this.writePayment(memory, step + StructureStep.Running, running);
    }
  }

  private writeShocks(floats: Float32Array): void {
    const { market } = this.timeline;
    const { sigma, eta, rho } = market.g2;
    const onX = sigma * this.level[0];
    const onY = eta * this.level[1];
    const volatility = Math.sqrt(Math.max(0, onX * onX + 2 * rho * onX * onY + onY * onY));
    const { withX, withY } = factorCorrelations(market);
    floats[StructureHeader.LevelVolatility] = volatility;
    floats[StructureHeader.XOnLevelShock] = ratio(sigma * (onX + rho * onY), volatility);
    floats[StructureHeader.YOnLevelShock] = ratio(eta * (onY + rho * onX), volatility);
    floats[StructureHeader.RootSpreadVolatility] = market.credit.cir.sigma / 2;
    floats[StructureHeader.ShockCorrelation] = 0.999 * ratio(withX * onX + withY * onY, volatility);
  }

  /** The fields of a `Due` that do not depend on γ. */
  protected writePayment({ floats, integers }: KernelMemory, record: number, payment: DuePayment): void {
    const { zero, known, coupon, index } = payment;
    floats[record + Due.Constant] = zero.constant;
    floats[record + Due.OnX] = zero.onX;
    floats[record + Due.OnY] = zero.onY;
    floats[record + Due.OnCreditSpread] = zero.onCreditSpread;
    floats[record + Due.Base] = known / this.liquidValue;
    if (!coupon || !index) return void floats.fill(0, record + Due.Nominal, record + Due.Size);
    const [lowest, highest] = growthBounds(coupon);
    floats[record + Due.Base] += (coupon.nominal * coupon.accrual * coupon.margin) / this.liquidValue;
    floats[record + Due.Nominal] = coupon.nominal / this.liquidValue;
    floats[record + Due.LogGrowth] = index.logMean;
    floats[record + Due.GrowthOnX] = index.onX;
    floats[record + Due.GrowthOnY] = index.onY;
    floats[record + Due.Deviation] = index.deviation;
    floats[record + Due.PerDeviation] = 1 / Math.max(index.deviation, 1e-12);
    const { sigma, eta, rho } = this.timeline.model.g2;
    const onX = sigma * index.onX;
    const onY = eta * index.onY;
    floats[record + Due.VarianceOverDeviation] = ratio(onX * onX + 2 * rho * onX * onY + onY * onY, index.deviation);
    integers[record + Due.HasFloor] = Number(lowest > 0);
    floats[record + Due.Floor] = lowest - 1;
    floats[record + Due.LogFloor] = lowest > 0 ? ln(lowest) : 0;
    integers[record + Due.HasCap] = Number(highest < Infinity);
    floats[record + Due.Cap] = highest - 1;
    floats[record + Due.LogCap] = highest < Infinity ? ln(highest) : 0;
  }

  /** What is owed at point `k` on a typical path: as if its running coupon were still to be fixed, and once it is. */
  typicalAt(k: number, liquiditySpread = 0): Typical {
    const after = this.owedAt(k, liquiditySpread);
    const running = this.running[k];
    if (!running?.index) return { before: after, after, fixingPoint: k };
    const { value, timesYears, onX, onY, onCreditSpread } = after;
    const before = { value, timesYears, onX, onY, onCreditSpread };
    addPayment(before, running, this.timeline.points[k].meanCreditSpread, liquiditySpread);
    const worth = before.value - value;
    after.value = before.value;
    after.timesYears = before.timesYears;
    after.onX += worth * running.zero.onX;
    after.onY += worth * running.zero.onY;
    after.onCreditSpread = before.onCreditSpread;
    return { before, after, fixingPoint: fixingPointOf(this.events, k) };
  }

  /** M drifts at the credit spread on what is owed. */
  meanPath(liquiditySpread: number): MeanExposure[] {
    const { points } = this.timeline;
    const liquid = (this.typical ??= points.map((_, k) => this.typicalAt(k)));
    const typical = liquiditySpread === 0 ? liquid : points.map((_, k) => this.typicalAt(k, liquiditySpread));
    const perValue = 1 / (this.liquidValue * (liquiditySpread === 0 ? 1 : this.price(liquiditySpread).ratio));
    let liquidValue = this.liquidValue;
    return typical.map(({ before, after, fixingPoint }, k) => {
      const atEnd = fixingPoint === k ? before : after;
      const previous = Math.max(0, k - 1);
      const start = points[previous];
      const end = points[k];
      const { years } = end.transition;
      const meanSpread = (start.meanCreditSpread + end.meanCreditSpread) / 2;
      const uncalled = this.uncalled(end.years);
      liquidValue +=
        uncalled * liquid[previous].after.value * (meanSpread * years + start.logKnownCredit - end.logKnownCredit);
      const scale = uncalled * perValue;
      return {
        value: (liquidValue - (liquid[k].after.value - after.value)) * perValue,
        onX: after.onX * scale,
        onY: after.onY * scale,
        onCreditSpread: after.onCreditSpread * scale,
        stepOnI: typical[previous].after.value * scale,
        stepOnX: atEnd.onX * scale,
        stepOnY: atEnd.onY * scale,
        convexity: 2,
      };
    });
  }
}

/** Where the record of the step that ends at point `k` begins. */
export function stepRecord(k: number): number {
  return StructureHeader.Size + (k - 1) * StructureStep.Size;
}

export function writeLoss(floats: Float32Array, record: number, yearsLeft: number, liquiditySpread: number): void {
  const loss = -expm1(-liquiditySpread * yearsLeft);
  floats[record + Due.Loss] = loss;
  floats[record + Due.LossSlope] = yearsLeft * (1 - loss);
}
