// The drift of M before default is the credit spread. The kernel takes it, and the default intensity with its floor
// at 0, to be constant within a step. So steps must end where the spread curve bends, or the model would change with
// the grid.
import { DAYS_PER_YEAR } from "../units";
import { expectedCarry } from "./creditCases";
import { SAME_DAY, type LookbackModel } from "./problem";
import { firstAbove } from "./search";

/** Svensson's curve has no points, so it is looked at from the first day on, at times that grow by this factor. */
const SAMPLE_GROWTH = 1.15;

/** The expected carry of one issuer, up to a bond's maturity. Times are in days. */
export class Carry {
  /** Where the forward spread can jump or turn, in order. */
  readonly knotDays: number[] = [];
  private readonly knotValues: number[];

  constructor(
    private readonly model: LookbackModel,
    maturityDay: number,
  ) {
    const { spreadCurve } = model.credit;
    if (spreadCurve && "beta0" in spreadCurve) {
      for (let day = 0.5; day < maturityDay; day *= SAMPLE_GROWTH) this.knotDays.push(day);
    } else if (spreadCurve) {
      for (const years of spreadCurve.years) {
        if (years > 0 && years * DAYS_PER_YEAR < maturityDay) this.knotDays.push(years * DAYS_PER_YEAR);
      }
    }
    this.knotValues = this.knotDays.map((day) => this.until(day));
  }

  until(day: number): number {
    return expectedCarry(this.model, day / DAYS_PER_YEAR);
  }

  /** Where between two days the carry is furthest from a straight line, and how far. Its values at both are given. */
  largestBend(from: number, to: number, atFrom: number, atTo: number): { day: number; distance: number } {
    const slope = (atTo - atFrom) / (to - from);
    let day = (from + to) / 2;
    let distance = Math.abs(this.until(day) - (atFrom + atTo) / 2);
    const { knotDays, knotValues } = this;
    for (
      let i = firstAbove(knotDays, from + 10 * SAME_DAY);
      i < knotDays.length && knotDays[i] < to - 10 * SAME_DAY;
      i++
    ) {
      const offLine = Math.abs(knotValues[i] - atFrom - slope * (knotDays[i] - from));
      if (offLine >= distance) [day, distance] = [knotDays[i], offLine];
    }
    return { day, distance };
  }
}
