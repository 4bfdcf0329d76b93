// The plain instrument: payments whose dates and amounts are known today.
import { InputError } from "../errors";
import { issuerDiscountFactor } from "../models/market";
import { DAYS_PER_YEAR } from "../units";
import { simulatedCir } from "./creditCases";
import type { Instrument, MeanExposure, RelativePrice, SimulatedInstrument } from "./instrument";
import type { KernelMemory } from "./kernelHost";
import { Exposure, PaymentWeight, PaymentsHeader, PaymentsStep } from "./kernelLayout";
import { SAME_DAY, type LookbackModel, type Payment } from "./problem";
import { ratio } from "./riskProfile";
import { discountedZero, type AffineValue, type Timeline } from "./timeline";

/** A payment that is this share of the price changes the bond's risk enough to end a step. */
const LARGE_PAYMENT = 0.1;
const MAX_EXPOSURES = 4_000_000;

/** When each payment falls, and its share of today's liquid price. */
interface Shares {
  readonly years: readonly number[];
  readonly weights: readonly number[];
}

/** `payments` are in date order, and after today. */
export function fixedPayments(payments: readonly Payment[], model: LookbackModel): Instrument {
  const years = payments.map(({ day }) => day / DAYS_PER_YEAR);
  const values = payments.map(({ amount }, i) => amount * issuerDiscountFactor(model, years[i]));
  const price = values.reduce((sum, value) => sum + value, 0);
  const shares = { years, weights: values.map((value) => value / price) };
  const maturityYears = years[years.length - 1];
  return {
    maturityDay: payments[payments.length - 1].day,
    eventDays: payments.filter((_, i) => shares.weights[i] >= LARGE_PAYMENT).map(({ day }) => day),
    riskYears: (now) => ({ rates: maturityYears - now, credit: maturityYears - now }),
    onTimeline: (timeline) => new SimulatedPayments(shares, timeline),
  };
}

function relativePrice({ years, weights }: Shares, liquiditySpread: number): RelativePrice {
  let [sum, timed] = [0, 0];
  weights.forEach((weight, i) => {
    const discounted = weight * Math.exp(-liquiditySpread * years[i]);
    sum += discounted;
    timed += discounted * years[i];
  });
  return { ratio: sum, duration: timed / sum };
}

/** The payments made in the step that ends at a point run from `firstPaid` up to `firstOwed`. */
interface PointPayments {
  readonly firstPaid: number;
  readonly firstOwed: number;
  /** From `firstPaid` on. */
  readonly zeros: readonly AffineValue[];
}

class SimulatedPayments implements SimulatedInstrument {
  readonly kind = 0;
  readonly words: number;
  readonly workPerPath: number;
  private readonly byPoint: PointPayments[];
  private readonly weightsStart: number;
  private readonly exposuresStart: number;

  constructor(
    private readonly shares: Shares,
    private readonly timeline: Timeline,
  ) {
    const { years } = shares;
    const steps = timeline.points.length - 1;
    if (years.length * steps > 2 * MAX_EXPOSURES) {
      throw new InputError(
        `${years.length} payments and ${steps} selling dates are too many together. Give fewer of either.`,
      );
    }
    let firstOwed = 0;
    this.byPoint = timeline.points.map(({ day }, k) => {
      const firstPaid = firstOwed;
      while (firstOwed < years.length && years[firstOwed] * DAYS_PER_YEAR <= day + SAME_DAY) firstOwed++;
      return { firstPaid, firstOwed, zeros: years.slice(firstPaid).map((due) => discountedZero(timeline, k, due)) };
    });
    this.workPerPath = this.byPoint.reduce((sum, { zeros }) => sum + zeros.length, 0);
    this.weightsStart = PaymentsHeader.Size + steps * PaymentsStep.Size;
    this.exposuresStart = this.weightsStart + years.length * PaymentWeight.Size;
    this.words = this.exposuresStart + this.workPerPath * Exposure.Size;
  }

  price(liquiditySpread: number): RelativePrice {
    return relativePrice(this.shares, liquiditySpread);
  }

  private illiquidWeights(liquiditySpread: number): number[] {
    const { years, weights } = this.shares;
    const price = relativePrice(this.shares, liquiditySpread);
    return weights.map((weight, i) => (weight * Math.exp(-liquiditySpread * years[i])) / price.ratio);
  }

  load({ floats, integers }: KernelMemory, liquiditySpread: number): void {
    const { years, weights } = this.shares;
    const price = relativePrice(this.shares, liquiditySpread);
    const illiquid = this.illiquidWeights(liquiditySpread);
    integers[PaymentsHeader.PaymentCount] = years.length;
    integers[PaymentsHeader.Weights] = this.weightsStart;
    integers[PaymentsHeader.Exposures] = this.exposuresStart;
    floats[PaymentsHeader.PriceRatio] = 1 / price.ratio;
    floats[PaymentsHeader.Duration] = price.duration;
    weights.forEach((weight, i) => {
      floats.set([weight, illiquid[i], illiquid[i] * years[i]], this.weightsStart + i * PaymentWeight.Size);
    });

    let [exposures, paidWeight, paidGrowth] = [0, 0, 0];
    for (let k = 1; k < this.byPoint.length; k++) {
      const point = this.timeline.points[k];
      const { firstPaid, firstOwed, zeros } = this.byPoint[k];
      const record = PaymentsHeader.Size + (k - 1) * PaymentsStep.Size;
      integers[record + PaymentsStep.FirstPaid] = firstPaid;
      integers[record + PaymentsStep.FirstOwed] = firstOwed;
      integers[record + PaymentsStep.FirstExposure] = exposures;
      for (const zero of zeros) {
        const exposure = this.exposuresStart + exposures++ * Exposure.Size;
        floats[exposure + Exposure.Constant] = zero.constant;
        floats[exposure + Exposure.OnX] = zero.onX;
        floats[exposure + Exposure.OnY] = zero.onY;
        floats[exposure + Exposure.OnCreditSpread] = zero.onCreditSpread;
      }
      let cashAtDefault = paidWeight;
      for (let i = firstPaid; i < firstOwed; i++) {
        const shareOfStepLeft = (point.years - years[i]) / point.transition.years;
        cashAtDefault += weights[i] * zeros[i - firstPaid].meanGrowth * shareOfStepLeft;
        paidWeight += weights[i];
        paidGrowth += illiquid[i] * Math.expm1(liquiditySpread * years[i]);
      }
      let [owed, owedDuration] = [0, 0];
      for (let i = firstOwed; i < years.length; i++) {
        owed += illiquid[i];
        owedDuration += illiquid[i] * (years[i] - point.years);
      }
      const gained = Math.expm1(liquiditySpread * point.years);
      floats[record + PaymentsStep.Years] = point.years;
      floats[record + PaymentsStep.CashAtDefault] = cashAtDefault;
      floats[record + PaymentsStep.Growth] = 1 + gained;
      floats[record + PaymentsStep.IlliquidOffset] = paidGrowth + gained * owed;
      floats[record + PaymentsStep.OwedDuration] = owedDuration;
    }
  }

  meanPath(liquiditySpread: number): MeanExposure[] {
    const weights = this.illiquidWeights(liquiditySpread);
    const { model, points } = this.timeline;
    const { sigma, eta, rho } = model.g2;
    let cash = 0;
    return this.byPoint.map(({ firstPaid, firstOwed, zeros }, k) => {
      const growth = Math.exp(liquiditySpread * points[k].years);
      let [held, onX, onY, onCreditSpread, paid, paidOnRate] = [0, 0, 0, 0, 0, 0];
      zeros.forEach((zero, j) => {
        const i = firstPaid + j;
        const value = weights[i] * zero.meanGrowth;
        if (i < firstOwed) {
          const received = value * Math.exp(liquiditySpread * this.shares.years[i]);
          paid += received;
          paidOnRate += received * zero.onX;
        } else {
          held += value * growth;
          onX += value * growth * zero.onX;
          onY += value * growth * zero.onY;
          onCreditSpread += value * growth * zero.onCreditSpread;
        }
      });
      cash += paid;
      const withX = sigma * (sigma * onX + rho * eta * onY);
      const withY = eta * (eta * onY + rho * sigma * onX);
      const withCredit = simulatedCir(model).sigma ** 2 * points[k].meanCreditSpread * onCreditSpread;
      const variance = withX * onX + withY * onY + withCredit * onCreditSpread;
      let squares = 0;
      for (let i = firstOwed; i < weights.length; i++) {
        const zero = zeros[i - firstPaid];
        const beta = ratio(withX * zero.onX + withY * zero.onY + withCredit * zero.onCreditSpread, variance);
        squares += weights[i] * zero.meanGrowth * growth * beta ** 2;
      }
      const value = cash + held;
      const [stepOnI, stepOnX, stepOnY] = [held + paid, onX + paidOnRate, onY + paidOnRate];
      return { value, onX, onY, onCreditSpread, stepOnI, stepOnX, stepOnY, convexity: 2 * value * squares };
    });
  }
}
