// The value of a callable bond by backward induction. At each call the issuer pays the lesser of the call's amount and
// the liquid value of what remains.
import type { Call } from "../../bonds/periods";
import type { Timeline } from "../../lookback/timeline";
import { decayIntegral } from "../../models/g2";
import { exp, square } from "../../numerics/elementary";
import { DAYS_PER_YEAR } from "../../units";
import { expectedCoupon, indexForecaster } from "../floatingCoupon";
import { eventsOn, fixingPointOf, type Events, type FloatingCoupon, type PaymentDate } from "../structure";
import { issuerZero } from "../zeros";
import { addDerivative, GridValues } from "./gridValues";
import { overRates, pricesAtNodes, rateCoordinates, stateGrids, type NodePrices } from "./stateGrid";
import { FIXED_COUPON_NODES, FLOATING_COUPON_NODES } from "./stateGrid";
import { stepBack, type Lattice } from "./stepBack";

export interface CallableLattice extends Lattice {
  readonly events: readonly Events[];
}

/** The timeline must hold the `eventDays` of `dates` and `calls`, of which there is at least one. */
export function callableLattice(
  timeline: Timeline,
  dates: readonly PaymentDate[],
  calls: readonly Call[],
  refinement: number,
): CallableLattice {
  const [callYears, lifeYears] = [calls[0].day / DAYS_PER_YEAR, dates[dates.length - 1].day / DAYS_PER_YEAR];
  const coordinates = rateCoordinates(timeline.model, callYears, lifeYears);
  const days = timeline.points.map(({ day }) => day);
  const floatsWhenCalled = dates.some(({ coupon }) => coupon && coupon.fixingDay <= calls[0].day + DAYS_PER_YEAR);
  const grids = stateGrids(
    timeline,
    coordinates,
    floatsWhenCalled ? FLOATING_COUPON_NODES : FIXED_COUPON_NODES,
    refinement,
  );
  return { timeline, coordinates, grids, events: eventsOn(days, dates, calls) };
}

/** The quantity that is rolled back beside the value. */
export interface Companion {
  readonly isDiscounted: boolean;
  readonly endsOnCall: boolean;
  /** What a payment adds to it, for each unit of that payment's value, `years` before it is made. */
  ofPayment(years: number): number;
  /** A step earlier it is `kept` times itself, `ofValue` times the value, and `added`. */
  overStep(years: number, outstanding: number): { kept: number; ofValue: number; added: number };
}

/** The value of the same bond without calls. Its error on the grid is nearly the callable bond's. */
export const WITHOUT_CALLS: Companion = {
  isDiscounted: true,
  endsOnCall: false,
  ofPayment: () => 1,
  overStep: () => ({ kept: 1, ofValue: 0, added: 0 }),
};

/** The mean of Σ principal × years until it is repaid. */
export const PRINCIPAL_YEARS: Companion = {
  isDiscounted: false,
  endsOnCall: true,
  ofPayment: () => 0,
  overStep: (years, outstanding) => ({ kept: 1, ofValue: 0, added: outstanding * years }),
};

/** (H₀ − H_γ) / γ, which at γ = 0 is the value times its duration. */
export function lossPerSpread(liquiditySpread: number): Companion {
  return {
    isDiscounted: true,
    endsOnCall: true,
    ofPayment: (years) => decayIntegral(liquiditySpread, years),
    overStep: (years) => ({
      kept: exp(-liquiditySpread * years),
      ofValue: decayIntegral(liquiditySpread, years),
      added: 0,
    }),
  };
}

export interface RolledBack {
  readonly value: number;
  readonly companion: number;
  /** False if the issuer calls in no state of the grid. */
  readonly isEverCalled: boolean;
}

/** Sees the nodes of each point after today, from the last. They never hold a floating coupon that is already fixed. */
export interface Visitor {
  /** After that day's payment and fixing, where the issuer has not called. */
  afterEvents(k: number, values: GridValues): void;
  beforeEvents?(k: number, values: GridValues): void;
}

/** Gives today's value and companion. */
export function rollBack(lattice: CallableLattice, companion: Companion, visitor?: Visitor): RolledBack {
  const { timeline, grids, events } = lattice;
  const values = new GridValues(grids[grids.length - 1]);
  let isEverCalled = false;
  let outstanding = 0;
  for (let k = grids.length - 1; k > 0; k--) {
    visitor?.afterEvents(k, values);
    const { paid, call, running, fixesHere } = events[k];
    const { size } = grids[k];
    const coupon = running && (call || fixesHere) ? couponAtNodes(lattice, k, running, companion) : undefined;
    if (call && exercise(values, lattice, k, call, coupon, companion)) isEverCalled = true;
    if (coupon && fixesHere) addCoupon(values, coupon);
    if (paid) addAffine(values, size, paid.known, 1, 0, paid.known * companion.ofPayment(0));
    outstanding += paid?.principal ?? 0;
    visitor?.beforeEvents?.(k, values);

    stepBack(values, lattice, k, companion.isDiscounted);
    const { kept, ofValue, added } = companion.overStep(timeline.points[k].transition.years, outstanding);
    if (companion.endsOnCall) addAffine(values, grids[k - 1].size, 0, kept, ofValue, added);
  }
  return { value: values.value[0], companion: values.companion[0], isEverCalled };
}

function addAffine(values: GridValues, size: number, paid: number, kept: number, ofValue: number, added: number): void {
  const { value, companion } = values;
  for (let node = 0; node < size; node++) {
    companion[node] = kept * companion[node] + ofValue * value[node] + added;
    value[node] += paid;
  }
}

/** A floating coupon as the rates of each node would fix it. */
interface NodeCoupon {
  readonly amounts: readonly number[];
  readonly zero: NodePrices;
  readonly ofPayment: number;
}

function couponAtNodes(lattice: CallableLattice, k: number, coupon: FloatingCoupon, companion: Companion): NodeCoupon {
  const { timeline, grids, events } = lattice;
  const { logMean, onX, onY } = indexForecaster(coupon, timeline.model)(timeline.points[fixingPointOf(events, k)]);
  return {
    amounts: overRates(grids[k], onX, onY).map((move) => expectedCoupon(coupon, logMean + move, 0).amount),
    zero: pricesAtNodes(grids[k], issuerZero(timeline, k, coupon.day)),
    ofPayment: companion.ofPayment(coupon.day / DAYS_PER_YEAR - timeline.points[k].years),
  };
}

function addCoupon({ value, companion }: GridValues, { amounts, zero, ofPayment }: NodeCoupon): void {
  for (let i = 0, node = 0; i < amounts.length; i++) {
    for (let j = 0; j < zero.spreads.length; j++, node++) {
      const worth = amounts[i] * zero.rates[i] * zero.spreads[j];
      value[node] += worth;
      companion[node] += worth * ofPayment;
    }
  }
}

/** Half the width over which a call's kink is smoothed, in spacings. */
const SMOOTHING = 0.5;

/**
 * The issuer's decision at each node. Returns whether any calls. A call cancels the running floating coupon, which the
 * values do not hold, so its worth is taken off the call's amount.
 *
 * The kink lies between nodes, and would make the price jump about as it moves. It is averaged over a cell with a kernel
 * whose second moment is 0, which adds no bias (Kreiss, Thomée and Widlund, 1970).
 */
function exercise(
  values: GridValues,
  lattice: CallableLattice,
  k: number,
  call: Call,
  coupon: NodeCoupon | undefined,
  { endsOnCall }: Companion,
): boolean {
  const grid = lattice.grids[k];
  const { value, companion } = values;
  const { size } = grid;
  const row = grid.rootSpread.count;
  const [saving, cancelled, byLevel, bySpread] = values.cleared(size);
  for (let i = 0, node = 0; node < size; i++) {
    const amount = coupon?.amounts[i] ?? 0;
    const cost = call.amount + amount * (call.floatingAccrued?.share ?? 0);
    for (let j = 0; j < row; j++, node++) {
      if (coupon) cancelled[node] = amount * coupon.zero.rates[i] * coupon.zero.spreads[j];
      saving[node] = value[node] + cancelled[node] - cost;
    }
  }
  addDerivative(byLevel, saving, size, grid.level, SMOOTHING);
  addDerivative(bySpread, saving, size, grid.rootSpread, SMOOTHING);

  const ofCancelled = coupon?.ofPayment ?? 0;
  let isCalled = false;
  for (let node = 0; node < size; node++) {
    const width = Math.sqrt(square(byLevel[node]) + square(bySpread[node]));
    if (saving[node] <= -width) continue;
    isCalled = true;
    const isSure = saving[node] >= width;
    value[node] -= isSure ? saving[node] : width * smoothedPositivePart(saving[node] / width);
    if (!endsOnCall) continue;
    const share = isSure ? 1 : smoothedStep(saving[node] / width);
    companion[node] -= share * (companion[node] + cancelled[node] * ofCancelled);
  }
  return isCalled;
}

// The first and second integrals of the kernel 15 (3 − 10 z² + 7 z⁴) / 32, on −1 < z < 1.

function smoothedStep(z: number): number {
  const square = z * z;
  return 0.5 + (z * (45 + square * (21 * square - 50))) / 32;
}

function smoothedPositivePart(z: number): number {
  const square = z * z;
  return z / 2 + (5 + square * (45 + square * (7 * square - 25))) / 64;
}
