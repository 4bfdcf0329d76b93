// What a bond's calls do to its price today.
import type { Call } from "../../bonds/periods";
import type { LookbackModel } from "../../lookback/problem";
import { buildTimeline } from "../../lookback/timeline";
import { square } from "../../numerics/elementary";
import { DAYS_PER_YEAR } from "../../units";
import { eventDays, paymentDates, type PaymentDate, type PeriodsAndCalls } from "../structure";
import { exerciseDays } from "./exerciseDays";
import { callableLattice, type Lattice } from "./lattice";
import { durationAt, PRINCIPAL_YEARS, rollBack, WITHOUT_CALLS, type Visitor } from "./rollBack";

/** Over a longer step the credit spread is too far from the square of a normal. */
const LONGEST_STEP_DAYS = 95;
/** Between the values of γ × life at which the duration is computed. It then errs by under 0.05 %. */
const DURATION_SPACING = 0.2;

/** Enough for one bond under all of a report's alternatives, with the trials of their anchors. */
const KEPT_PRICES = 64;
const kept = new Map<string, Figures>();

/** What has been computed so far. */
interface Figures {
  callValue?: number;
  readonly durations: Map<number, number>;
}

/**
 * Recent prices are kept, by content, since a bond's anchor, its intervals and its figures all ask for them in turn. The
 * results are the same bits either way.
 */
export function callPrices(structure: PeriodsAndCalls, model: LookbackModel): CallPrices {
  const prices = new CallPrices(structure, model);
  const key = prices.content();
  prices.figures = kept.get(key) ?? prices.figures;
  kept.set(key, prices.figures);
  if (kept.size > KEPT_PRICES) kept.delete(kept.keys().next().value as string);
  return prices;
}

/** A bond with at least one call, on a grid of its own dates. */
export class CallPrices {
  private readonly dates: PaymentDate[];
  private readonly calls: Call[];
  /** Half as many, and the weight of the difference that they make. */
  private readonly fewer?: { readonly calls: Call[]; readonly weight: number };
  private ownLattice?: Lattice;
  figures: Figures = { durations: new Map() };

  /** A `refinement` above 1 makes the grid that many times finer each way, which shows the error of the usual one. */
  constructor(
    { periods, calls }: PeriodsAndCalls,
    private readonly model: LookbackModel,
    private readonly refinement = 1,
  ) {
    this.dates = paymentDates(periods);
    this.calls = exerciseDays(calls, this.dates, refinement);
    if (this.calls.length === calls.length) return;
    const fewer = exerciseDays(calls, this.dates, refinement / 2);
    const [least, wait, longer] = [calls, this.calls, fewer].map(squaredWaits);
    if (longer - wait >= (wait - least) / 4) this.fewer = { calls: fewer, weight: (wait - least) / (longer - wait) };
  }

  /** All that its figures depend on. */
  content(): string {
    const calls = [...this.calls, ...(this.fewer?.calls ?? [])];
    const numbers = calls.map(({ day, amount, floatingAccrued }) => [day, amount, floatingAccrued?.share]);
    const { curve, g2, credit, modelCase } = this.model;
    const market = [curve, g2, { ...credit, recovery: undefined }, modelCase];
    return JSON.stringify([market, this.dates, numbers, this.fewer?.weight]);
  }

  /**
   * What the calls are worth to the issuer today. Where they were thinned, the value lost is proportional to the wait
   * between decisions, so it is extrapolated from a second valuation with half as many (Richardson's method).
   */
  callValue(): number {
    if (this.figures.callValue !== undefined) return this.figures.callValue;
    const { fewer } = this;
    const value = callValueOn(this.lattice);
    const lost = fewer && value > 0 ? fewer.weight * (value - callValueOn(this.latticeOf(fewer.calls))) : 0;
    return (this.figures.callValue = Math.max(0, value + lost));
  }

  private get lattice(): Lattice {
    return (this.ownLattice ??= this.latticeOf(this.calls));
  }

  /** The D for which H_γ(0) = H₀(0) e^(−γD). It is so nearly straight in γ that a few values serve every interval. */
  duration(liquiditySpread: number): number {
    const spacing = (DURATION_SPACING * DAYS_PER_YEAR) / this.dates[this.dates.length - 1].day;
    const node = Math.floor(liquiditySpread / spacing);
    const share = liquiditySpread / spacing - node;
    const at = (node: number): number => {
      const duration = this.figures.durations.get(node) ?? durationAt(this.lattice, node * spacing).duration;
      this.figures.durations.set(node, duration);
      return duration;
    };
    return share === 0 ? at(node) : (1 - share) * at(node) + share * at(node + 1);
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
  const days: number[] = [];
  let start = 0;
  for (const day of anchors) {
    const parts = Math.ceil(((day - start) * refinement) / LONGEST_STEP_DAYS);
    for (let left = parts - 1; left >= 0; left--) days.push(day - ((day - start) * left) / parts);
    start = day;
  }
  return days;
}

/** The grid's price without calls less its price with them, in which most of the grid's error cancels. */
function callValueOn(lattice: Lattice): number {
  const { value, companion, isEverCalled } = rollBack(lattice, WITHOUT_CALLS);
  return isEverCalled ? Math.max(0, companion - value) : 0;
}

function squaredWaits(calls: readonly Call[]): number {
  let sum = 0;
  for (let i = 1; i < calls.length; i++) sum += square(calls[i].day - calls[i - 1].day);
  return sum;
}
