import type { Payment } from "../bonds/periods";
import { InputError } from "../errors";
import type { RelativePrice } from "../lookback/instrument";
import { Due, InstrumentKind, StructureStep } from "../lookback/kernel/structures/layout";
import type { KernelMemory } from "../lookback/kernelHost";
import { SAME_DAY } from "../lookback/problem";
import type { Timeline } from "../lookback/timeline";
import { decayIntegral } from "../models/g2";
import { issuerDiscountFactor } from "../models/market";
import { exp } from "../numerics/elementary";
import { DAYS_PER_YEAR } from "../units";
import { expectedPayments } from "./expectedPayments";
import { indexForecaster, runningCoupons } from "./floatingCoupon";
import { addPayment, nothingOwed, SimulatedStructure, stepRecord, writeLoss } from "./simulatedStructure";
import type { DuePayment, Owed } from "./simulatedStructure";
import { eventsOn, type PaymentDate } from "./structure";
import { discountedIssuerZero } from "./zeros";

/** Of payments times steps. Their records then take about 80 MB. */
const MAX_RECORDS = 1_000_000;

/** A floater without calls. Every payment has a closed form at every step. */
export class SimulatedFloater extends SimulatedStructure {
  readonly kind = InstrumentKind.Floater;
  readonly riskPersistence = 0;
  readonly words: number;
  readonly workPerPath: number;
  protected readonly liquidValue: number;
  private readonly presentValues: Payment[];
  /** At each point, the payments still owed, without a coupon that is already fixed. */
  private readonly owed: DuePayment[][];

  constructor(timeline: Timeline, dates: readonly PaymentDate[]) {
    const { model, points } = timeline;
    const days = points.map(({ day }) => day);
    const halfLife = points[points.length - 1].years / 2;
    const events = eventsOn(days, dates, []);
    super(timeline, events, runningCoupons(timeline, events), [
      decayIntegral(model.g2.a, halfLife),
      decayIntegral(model.g2.b, halfLife),
    ]);
    if (dates.length * points.length > 2 * MAX_RECORDS) {
      throw new InputError(
        `${dates.length} floating coupons and ${points.length - 1} time steps are too many together. ` +
          "Give fewer selling dates.",
      );
    }
    this.presentValues = expectedPayments(dates, model).map(({ day, amount }) => ({
      day,
      amount: amount * issuerDiscountFactor(model, day / DAYS_PER_YEAR),
    }));
    this.liquidValue = this.presentValues.reduce((sum, { amount }) => sum + amount, 0);

    this.owed = points.map(() => []);
    for (const { day, known, coupon } of dates) {
      const zeroAt = discountedIssuerZero(timeline, day);
      const forecastAt = coupon && indexForecaster(coupon, model);
      for (let k = 0; days[k] < day - 2 * SAME_DAY; k++) {
        const floats = coupon !== undefined && days[k] < coupon.fixingDay - 2 * SAME_DAY;
        if (!floats && known === 0) break;
        const index = floats ? forecastAt?.(points[k]) : undefined;
        this.owed[k].push({ yearsLeft: (day - days[k]) / DAYS_PER_YEAR, zero: zeroAt(k), known, coupon, index });
      }
    }
    const records = this.owed.reduce((sum, { length }) => sum + length, 0);
    this.words = this.stepWords + records * Due.Size;
    this.workPerPath = 3 * records + 4 * points.length;
  }

  price(liquiditySpread: number): RelativePrice {
    let [value, timesYears] = [0, 0];
    for (const { day, amount } of this.presentValues) {
      const discounted = amount * exp((-liquiditySpread * day) / DAYS_PER_YEAR);
      value += discounted;
      timesYears += (discounted * day) / DAYS_PER_YEAR;
    }
    return { ratio: value / this.liquidValue, duration: timesYears / value };
  }

  protected loadOwed(memory: KernelMemory, liquiditySpread: number): void {
    let record = this.stepWords;
    for (let k = 1; k < this.owed.length; k++) {
      memory.integers[stepRecord(k) + StructureStep.Start] = record;
      memory.integers[stepRecord(k) + StructureStep.Count] = this.owed[k].length;
      for (const payment of this.owed[k]) {
        if (!this.isLoaded) this.writePayment(memory, record, payment);
        writeLoss(memory.floats, record, payment.yearsLeft, liquiditySpread);
        record += Due.Size;
      }
    }
  }

  protected owedAt(k: number, liquiditySpread: number): Owed {
    const owed = nothingOwed();
    const { meanCreditSpread } = this.timeline.points[k];
    for (const payment of this.owed[k]) addPayment(owed, payment, meanCreditSpread, liquiditySpread);
    return owed;
  }
}
