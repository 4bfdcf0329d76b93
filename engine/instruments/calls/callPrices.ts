// What a bond's calls do to its price today.
import type { Call } from "../../bonds/periods";
import type { LookbackModel } from "../../lookback/problem";
import { buildTimeline } from "../../lookback/timeline";
import { square } from "../../numerics/elementary";
import { eventDays, paymentDates, type PaymentDate, type Structure } from "../structure";
import { exerciseDays } from "./exerciseDays";
import { callableLattice, type Lattice } from "./lattice";
import { lossPerSpread, PRINCIPAL_YEARS, rollBack, WITHOUT_CALLS, type Visitor } from "./rollBack";

/** Over a longer step the credit spread is too far from the square of a normal. */
const LONGEST_STEP_DAYS = 95;

/** A bond with at least one call, on a grid of its own dates. */
export class CallPrices {
  private readonly dates: PaymentDate[];
  private readonly calls: Call[];
  private readonly lattice: Lattice;

  /** A `refinement` above 1 makes the grid that many times finer each way, which shows the error of the usual one. */
  constructor(
    private readonly structure: Structure,
    private readonly model: LookbackModel,
    private readonly refinement = 1,
  ) {
    this.dates = paymentDates(structure.periods);
    this.calls = exerciseDays(structure.calls, this.dates, refinement);
    this.lattice = this.latticeOf(this.calls);
  }

  /**
   * What the calls are worth to the issuer today. Where they were thinned, the value lost is proportional to the wait
   * between decisions, so it is extrapolated from a second valuation with half as many (Richardson's method).
   */
  callValue(): number {
    const value = callValueOn(this.lattice);
    const everyCall = this.structure.calls;
    if (this.calls.length === everyCall.length || value === 0) return value;
    const fewer = exerciseDays(everyCall, this.dates, this.refinement / 2);
    const [least, wait, longer] = [everyCall, this.calls, fewer].map(squaredWaits);
    if (longer - wait < (wait - least) / 4) return value;
    return Math.max(0, value + ((value - callValueOn(this.latticeOf(fewer))) * (wait - least)) / (longer - wait));
  }

  /** H_γ(0) / H₀(0) */
  priceRatio(liquiditySpread: number): number {
    const { value, companion } = rollBack(this.lattice, lossPerSpread(liquiditySpread));
    return 1 - (liquiditySpread * companion) / value;
  }

  /** The mean of Σ principal × years from today until it is repaid or called, if the issuer does not default. */
  principalYears(): number {
    return rollBack(this.lattice, PRINCIPAL_YEARS).companion;
  }

  /** The share of the value of what remains after `day` that is not lost to a call by then. */
  shareAfter(day: number): number {
    const lattice = this.latticeOf(this.calls, day);
    const horizon = lattice.timeline.points.findIndex((point) => point.day === day);
    const visitor: Visitor = {
      words: 0,
      afterEvents: (k, { pairs }) => {
        if (k === horizon) for (let node = 0; node < pairs.length; node += 2) pairs[node + 1] = pairs[node];
      },
    };
    const [called, uncalled] = [true, false].map(
      (endsOnCall) => rollBack(lattice, { ...WITHOUT_CALLS, endsOnCall, ofPayment: () => 0 }, visitor).companion,
    );
    return Math.min(1, Math.max(0, called / uncalled));
  }

  private latticeOf(calls: readonly Call[], ...alsoOn: number[]): Lattice {
    const days = stepDays(eventDays(this.dates, calls, ...alsoOn), this.refinement);
    return callableLattice(buildTimeline(this.model, days), this.dates, calls, this.refinement);
  }
}

/** The days of `anchors`, which are in order, with more where they lie far apart. */
export function stepDays(anchors: readonly number[], refinement = 1): number[] {
  return anchors.flatMap((day, i) => {
    const start = anchors[i - 1] ?? 0;
    const parts = Math.ceil(((day - start) * refinement) / LONGEST_STEP_DAYS);
    return Array.from({ length: parts }, (_, part) => day - ((day - start) * (parts - 1 - part)) / parts);
  });
}

/** The grid's price without calls less its price with them, in which most of the grid's error cancels. */
function callValueOn(lattice: Lattice): number {
  const { value, companion, isEverCalled } = rollBack(lattice, WITHOUT_CALLS);
  return isEverCalled ? Math.max(0, companion - value) : 0;
}

function squaredWaits(calls: readonly Call[]): number {
  return calls.reduce((sum, { day }, i) => sum + (i > 0 ? square(day - calls[i - 1].day) : 0), 0);
}
