import { g2Variance } from "../models/g2";
import { exp, ln, square } from "../numerics/elementary";
import { DAYS_PER_YEAR } from "../units";
import { equivalentZeros } from "./equivalentZeros";
import type { Zeros } from "./gaussRule";
import type { MeanExposure, RelativePrice, SimulatedInstrument } from "./instrument";
import type { KernelMemory } from "./kernelHost";
import { Exposure, Holding, PaymentsHeader, PaymentsStep } from "./kernelLayout";
import { SAME_DAY } from "./problem";
import { ratio } from "./riskProfile";
import { firstAbove } from "./search";
import { discountedZero, type AffineValue, type TimePoint, type Timeline } from "./timeline";

export interface PricedPayments extends Zeros {
  /** ln Q(0, t) at each. */
  readonly logCredit: readonly number[];
}

/** The payments made in one step, as a single zero that is valued from the step's end. */
interface Receipt {
  readonly weight: number;
  readonly zero: AffineValue;
  /** The part of their value that arrives before an average default in the step. */
  readonly beforeDefault: number;
}

/** What is held at one point of the timeline. */
interface Position extends Zeros {
  readonly firstOwed: number;
  readonly owed: readonly AffineValue[];
  readonly receipt: Receipt | undefined;
}

/** Fixed payments on one time grid. kernel/fixedPayments.ts reads the records. */
export class SimulatedPayments implements SimulatedInstrument {
  readonly kind = 0;
  readonly riskPersistence = 1;
  readonly words: number;
  readonly workPerPath: number;
  private readonly positions: Position[];
  private tails?: Tails;

  constructor(
    private readonly payments: PricedPayments,
    private readonly timeline: Timeline,
  ) {
    const { points } = timeline;
    const firstOwed = points.map(({ day }) => firstAbove(payments.years, (day + SAME_DAY) / DAYS_PER_YEAR));
    this.positions = equivalentZeros(payments, firstOwed, timeline).map(({ years, weights }, k) => ({
      years,
      weights,
      firstOwed: firstOwed[k],
      owed: years.map((due) => discountedZero(timeline, k, due)),
      receipt: k > 0 ? receiptOf(payments, firstOwed[k - 1], firstOwed[k], points[k]) : undefined,
    }));
    this.workPerPath = this.positions.reduce((sum, { owed, receipt }) => sum + owed.length + (receipt ? 1 : 0), 0);
    this.words = PaymentsHeader.Size + (points.length - 1) * PaymentsStep.Size + this.workPerPath * Holding.Size;
  }

  price(liquiditySpread: number): RelativePrice {
    const { values, timed } = this.tailsAt(liquiditySpread);
    return { ratio: values[0], duration: timed[0] / values[0] };
  }

  /** Each trial γ asks for them several times. */
  private tailsAt(liquiditySpread: number): Tails {
    if (this.tails?.liquiditySpread !== liquiditySpread) this.tails = discountedTails(this.payments, liquiditySpread);
    return this.tails;
  }

  load({ floats, integers }: KernelMemory, liquiditySpread: number): void {
    const { points } = this.timeline;
    const price = this.price(liquiditySpread);
    floats[PaymentsHeader.PriceRatio] = 1 / price.ratio;
    floats[PaymentsHeader.Duration] = price.duration;
    let holding = PaymentsHeader.Size + (points.length - 1) * PaymentsStep.Size;
    let received = 0;
    const tails = this.tailsAt(liquiditySpread);
    const discounted: number[] = [];
    for (let k = 1; k < points.length; k++) {
      const { years, weights, firstOwed, owed, receipt } = this.positions[k];
      const step = PaymentsHeader.Size + (k - 1) * PaymentsStep.Size;
      integers[step + PaymentsStep.Received] = holding;
      floats[step + PaymentsStep.CashAtDefault] = received + (receipt?.beforeDefault ?? 0);
      if (receipt) {
        writeHolding(floats, holding, receipt.zero, receipt.weight);
        holding += Holding.Size;
        received += receipt.weight;
      }
      integers[step + PaymentsStep.Owed] = holding;
      // The rule is made for γ = 0. Scaled to the exact sums, it holds for a distressed bond's γ too.
      const now = points[k].years;
      const growth = exp(liquiditySpread * now) / price.ratio;
      const owedValue = growth * tails.values[firstOwed];
      const owedYears = growth * (tails.timed[firstOwed] - now * tails.values[firstOwed]);
      let ruleValue = 0;
      let ruleYears = 0;
      for (let j = 0; j < owed.length; j++) {
        discounted[j] = weights[j] * exp(-liquiditySpread * (years[j] - now));
        ruleValue += discounted[j];
        ruleYears += discounted[j] * (years[j] - now);
      }
      for (let j = 0; j < owed.length; j++, holding += Holding.Size) {
        writeHolding(floats, holding, owed[j], weights[j]);
        floats[holding + Holding.Illiquid] = owedValue * ratio(discounted[j], ruleValue);
        floats[holding + Holding.IlliquidTimesYearsLeft] =
          owedYears * ratio(discounted[j] * (years[j] - now), ruleYears);
      }
      integers[step + PaymentsStep.End] = holding;
      floats[step + PaymentsStep.IlliquidOffset] = received / price.ratio + owedValue - 1;
      floats[step + PaymentsStep.OwedYears] = owedYears;
    }
  }

  meanPath(liquiditySpread: number): MeanExposure[] {
    const { points } = this.timeline;
    const scale = liquiditySpread === 0 ? 1 : 1 / this.price(liquiditySpread).ratio;
    let cash = 0;
    return this.positions.map(({ years, weights, owed, receipt }, k) => {
      let held = 0;
      let onX = 0;
      let onY = 0;
      let onCreditSpread = 0;
      for (let j = 0; j < owed.length; j++) {
        const discount = liquiditySpread === 0 ? 1 : exp(-liquiditySpread * (years[j] - points[k].years));
        const value = scale * weights[j] * discount * owed[j].meanGrowth;
        held += value;
        onX += value * owed[j].onX;
        onY += value * owed[j].onY;
        onCreditSpread += value * owed[j].onCreditSpread;
      }
      const paid = receipt ? scale * receipt.weight * receipt.zero.meanGrowth : 0;
      const paidOnRate = receipt ? paid * receipt.zero.onX : 0;
      cash += paid;
      const value = cash + held;
      const convexity = 2 * value * this.squaredBetas(k, onX, onY, onCreditSpread);
      const stepOnI = held + paid;
      return {
        value,
        onX,
        onY,
        onCreditSpread,
        stepOnI,
        stepOnX: onX + paidOnRate,
        stepOnY: onY + paidOnRate,
        convexity,
      };
    });
  }

  /** Σ value · β² over the zeros owed at point `k`, where β is a zero's return for each unit that M moves. */
  private squaredBetas(k: number, onX: number, onY: number, onCreditSpread: number): number {
    const { market, points } = this.timeline;
    const { sigma, eta, rho } = market.g2;
    const withX = sigma * (sigma * onX + rho * eta * onY);
    const withY = eta * (eta * onY + rho * sigma * onX);
    const withCredit = square(market.credit.cir.sigma) * points[k].meanCreditSpread * onCreditSpread;
    const variance = withX * onX + withY * onY + withCredit * onCreditSpread;
    const { weights, owed } = this.positions[k];
    let sum = 0;
    for (let j = 0; j < owed.length; j++) {
      const beta = ratio(withX * owed[j].onX + withY * owed[j].onY + withCredit * owed[j].onCreditSpread, variance);
      sum += weights[j] * owed[j].meanGrowth * beta * beta;
    }
    return sum;
  }
}

/** Σ weight · e^(−γt), and the same times t, over the payments from each one on. */
interface Tails {
  readonly liquiditySpread: number;
  readonly values: readonly number[];
  readonly timed: readonly number[];
}

function discountedTails({ years, weights }: Zeros, liquiditySpread: number): Tails {
  const values = new Array<number>(years.length + 1).fill(0);
  const timed = values.slice();
  for (let i = years.length - 1; i >= 0; i--) {
    const discounted = weights[i] * exp(-liquiditySpread * years[i]);
    values[i] = values[i + 1] + discounted;
    timed[i] = timed[i + 1] + discounted * years[i];
  }
  return { liquiditySpread, values, timed };
}

/** Cash bears no credit risk, and its negative loadings take back the interest earned since its mean date. */
function receiptOf(payments: PricedPayments, first: number, end: number, point: TimePoint): Receipt | undefined {
  let weight = 0;
  let value = 0;
  let timed = 0;
  for (let i = first; i < end; i++) {
    const riskFree = payments.weights[i] * exp(-payments.logCredit[i]);
    weight += payments.weights[i];
    value += riskFree;
    timed += riskFree * (payments.years[i] - point.years);
  }
  if (!(weight > 0)) return undefined;
  const onRate = timed / value;
  const meanGrowth = value / weight;
  const constant = ln(meanGrowth) - g2Variance(point.covariance, 1, onRate, onRate) / 2;
  const zero = { constant, onX: onRate, onY: onRate, onCreditSpread: 0, meanGrowth };
  return { weight, zero, beforeDefault: -timed / point.transition.years };
}

function writeHolding(floats: Float32Array, record: number, zero: AffineValue, weight: number): void {
  floats[record + Exposure.Constant] = zero.constant;
  floats[record + Exposure.OnX] = zero.onX;
  floats[record + Exposure.OnY] = zero.onY;
  floats[record + Exposure.OnCreditSpread] = zero.onCreditSpread;
  floats[record + Holding.Liquid] = weight;
}
