// The value of a callable bond by backward induction. At each call the issuer pays the lesser of the call's amount and
// the liquid value of what remains.
import { Point, TAPS, WORK_ARRAYS } from "../../lookback/kernel/induction/layout";
import { instrumentMemory } from "../../lookback/kernelHost";
import { decayIntegral } from "../../models/g2";
import { log1p } from "../../numerics/elementary";
import type { Lattice } from "./lattice";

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
function lossPerSpread(liquiditySpread: number): Companion {
  return {
    isDiscounted: true,
    endsOnCall: true,
    ofPayment: (years) => decayIntegral(liquiditySpread, years),
    overStep: (years) => {
      const ofValue = decayIntegral(liquiditySpread, years);
      return { kept: 1 - liquiditySpread * ofValue, ofValue, added: 0 };
    },
  };
}

export interface RolledBack {
  readonly value: number;
  readonly companion: number;
  /** False if the issuer calls in no state of the grid. */
  readonly isEverCalled: boolean;
  /** The first point at which the issuer calls in every state, or else the last point. */
  readonly lastPoint: number;
}

/** The nodes of one point. They never hold a floating coupon that is already fixed. */
export interface Nodes {
  /** Each node's value, and then its companion. */
  readonly pairs: Float64Array;
  /** Writes them as a table for the paths, this many words into the instrument's memory. */
  writeTable(k: number, start: number, liquiditySpread: number): void;
}

/** Sees the nodes of each point after today, from the last. */
export interface Visitor {
  /** The words at the start of the instrument's memory that it writes to. The induction works beyond them. */
  readonly words: number;
  /** After that day's payment and fixing, where the issuer has not called. */
  afterEvents(k: number, nodes: Nodes): void;
  beforeEvents?(k: number, nodes: Nodes): void;
}

/** The memory that an induction needs, in 32-bit words. */
export function workspaceWords(lattice: Lattice): number {
  return 4 * WORK_ARRAYS * mostNodes(lattice) + 2 * lattice.records.length;
}

function mostNodes({ grids }: Lattice): number {
  const { level, slope, rootSpread } = grids[grids.length - 1];
  // A row of savings has two more entries than nodes.
  return (level.count + TAPS) * slope.count * Math.max(2, rootSpread.count);
}

/** Gives today's value and companion. It overwrites the records of the simulation that the kernel holds. */
export function rollBack(lattice: Lattice, companion: Companion, visitor?: Visitor): RolledBack {
  const { timeline, grids, events, running, records } = lattice;
  const skipped = visitor?.words ?? 0;
  const { kernel, address } = instrumentMemory(skipped + workspaceWords(lattice));
  const size = mostNodes(lattice);
  const workspace = address + 4 * skipped;
  const firstPoint = workspace + 16 * WORK_ARRAYS * size;
  const pointAt = (k: number): number => firstPoint + 8 * Point.Size * k;
  new Float64Array(kernel.memory.buffer, firstPoint, records.length).set(records);
  kernel.startInduction(workspace, size);
  const nodes: Nodes = {
    pairs: new Float64Array(kernel.memory.buffer, workspace, 2 * size),
    writeTable: (k, start, liquiditySpread) => kernel.writeTable(pointAt(k), address + 4 * start, liquiditySpread),
  };

  const [ofPaid, endsOnCall] = [companion.ofPayment(0), Number(companion.endsOnCall)];
  let isEverCalled = false;
  let lastPoint = events.length - 1;
  let outstanding = 0;
  for (let k = events.length - 1; k > 0; k--) {
    visitor?.afterEvents(k, nodes);
    const ofCoupon = companion.ofPayment(running[k]?.yearsLeft ?? 0);
    const called = kernel.undoEvents(pointAt(k), ofPaid, ofCoupon, endsOnCall);
    if (called > 0) isEverCalled = true;
    if (called === 2 * grids[k].size) lastPoint = k;
    outstanding += events[k].paid?.principal ?? 0;
    visitor?.beforeEvents?.(k, nodes);
    const { kept, ofValue, added } = companion.overStep(timeline.points[k].transition.years, outstanding);
    kernel.stepBack(pointAt(k), Number(companion.isDiscounted), kept, ofValue, added);
  }
  return { value: nodes.pairs[0], companion: nodes.pairs[1], isEverCalled, lastPoint };
}

/** H₀(0), and the D for which H_γ(0) = H₀(0) e^(−γD). */
export function durationAt(
  lattice: Lattice,
  liquiditySpread: number,
  visitor?: Visitor,
): { value: number; duration: number; lastPoint: number } {
  const { value, companion, lastPoint } = rollBack(lattice, lossPerSpread(liquiditySpread), visitor);
  const lost = Math.min(1 - 1e-12, (liquiditySpread * companion) / value);
  return { value, lastPoint, duration: lost === 0 ? companion / value : -log1p(-lost) / liquiditySpread };
}
