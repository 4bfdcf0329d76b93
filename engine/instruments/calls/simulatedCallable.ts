import { InputError } from "../../errors";
import type { RelativePrice } from "../../lookback/instrument";
import { InstrumentKind, StructureHeader, StructureStep, TableAxis } from "../../lookback/kernel/structures/layout";
import { wholeVectors, type KernelMemory } from "../../lookback/kernelHost";
import { decayIntegral } from "../../models/g2";
import { exp } from "../../numerics/elementary";
import { SimulatedStructure, stepRecord, type Owed } from "../simulatedStructure";
import { logPathDiscount } from "../zeros";
import type { Lattice } from "./lattice";
import { durationAt, workspaceWords } from "./rollBack";
import { nodeOf, type Axis, type Pair } from "./stateGrid";

/** The tables then take 160 MB. */
const MAX_TABLE_WORDS = 40_000_000;
/** The kernel reads four nodes of √s at a time, even where there is one. */
const PADDING = 4;
/**
 * The tables hold each state's duration D, with H_γ = H₀ e^(−γD). D changes slowly with γ, so they are made again only
 * when γ has moved by this over the bond's life in years. That errs by under 0.25 % of γ, and usually a tenth of that.
 */
const MAX_SPREAD_MOVE = 0.01;

/** A bond with calls. The paths look its value up in the tables of a backward induction on their own timeline. */
export class SimulatedCallable extends SimulatedStructure {
  readonly kind = InstrumentKind.Callable;
  readonly riskPersistence: number;
  lastPoint = 0;
  readonly words: number;
  readonly workPerPath: number;
  protected readonly liquidValue: number;
  /** Where each point's table begins in the instrument's memory. */
  private readonly tableStarts: number[];
  private readonly tablesEnd: number;
  private readonly typicalOwed: Owed[] = [];
  private readonly lifeYears: number;
  /** About how fast calls end the paths, a year. */
  private readonly callRate: number;
  private tableSpread = 0;
  private duration = 0;

  constructor(
    private readonly lattice: Lattice,
    likelySpread: number,
  ) {
    super(lattice.timeline, lattice.events, lattice.running, lattice.coordinates.level);
    const { grids, coordinates } = lattice;
    this.lifeYears = lattice.timeline.points[grids.length - 1].years;
    let end = this.stepWords;
    this.tableStarts = grids.map(({ size }) => (end += 2 * wholeVectors(size)) - 2 * wholeVectors(size));
    this.tablesEnd = end + PADDING;
    if (end > MAX_TABLE_WORDS) {
      throw new InputError(
        `${grids.length - 1} time steps are too many for a callable bond. Give fewer selling dates.`,
      );
    }
    this.words = this.tablesEnd + workspaceWords(lattice);
    this.workPerPath = (coordinates.slopeNodes > 1 ? 40 : 20) * grids.length;
    this.liquidValue = this.fillTables(likelySpread);
    const plainUntil = lattice.events.findIndex(({ call, running }) => call || running);
    const plainShare = lattice.timeline.points[plainUntil].years / this.lifeYears;
    this.riskPersistence = plainShare;
    this.callRate = Math.min(1 / this.duration - 1 / this.lifeYears, 1 / this.lifeYears) * (1 - plainShare);
  }

  protected uncalled(years: number): number {
    return exp(-this.callRate * years);
  }

  price(liquiditySpread: number): RelativePrice {
    const isFar = Math.abs(liquiditySpread - this.tableSpread) * this.lifeYears > MAX_SPREAD_MOVE;
    if (isFar) this.fillTables(liquiditySpread);
    return { ratio: exp(-liquiditySpread * this.duration), duration: this.duration };
  }

  /** Returns H₀(0). */
  private fillTables(liquiditySpread: number): number {
    const { lattice, tableStarts } = this;
    const today = durationAt(lattice, liquiditySpread, {
      words: this.tablesEnd,
      afterEvents: (k, nodes) => {
        nodes.writeTable(k, tableStarts[k], liquiditySpread);
        this.typicalOwed[k] ??= typicalOwed(lattice, k, nodes.pairs);
      },
      beforeEvents: (k, { pairs }) => {
        if (k === 1) this.typicalOwed[0] ??= owedToday(lattice, typicalOwed(lattice, 1, pairs));
      },
    });
    this.tableSpread = liquiditySpread;
    this.lastPoint = today.lastPoint;
    this.duration = today.duration;
    return today.value;
  }

  protected loadOwed({ floats, integers }: KernelMemory): void {
    if (this.isLoaded) return;
    const { grids, coordinates } = this.lattice;
    floats[StructureHeader.TableScale] = 1 / this.liquidValue;
    floats.fill(0, this.tablesEnd - PADDING, this.tablesEnd);
    const writeAxis = (record: number, { count, first, spacing, stride }: Axis, combination: Pair): void => {
      floats[record + TableAxis.First] = first;
      floats[record + TableAxis.PerSpacing] = count > 1 ? 1 / spacing : 0;
      floats[record + TableAxis.LastNode] = count - 1;
      floats[record + TableAxis.LastCell] = Math.max(0, count - 4);
      integers[record + TableAxis.Stride] = count > 1 ? stride : 0;
      floats[record + TableAxis.OnX] = combination[0];
      floats[record + TableAxis.OnY] = combination[1];
    };
    for (let k = 1; k < grids.length; k++) {
      const step = stepRecord(k);
      const { level, slope, rootSpread } = grids[k];
      integers[step + StructureStep.Start] = this.tableStarts[k];
      integers[step + StructureStep.Count] = wholeVectors(grids[k].size);
      writeAxis(step + StructureStep.Level, level, coordinates.level);
      writeAxis(step + StructureStep.Slope, slope, coordinates.slope);
      writeAxis(step + StructureStep.RootSpread, rootSpread, [0, 0]);
    }
  }

  /** γ scales it as it would a zero of the same duration. That is enough, as each path finds its own exposures. */
  protected owedAt(k: number, liquiditySpread: number): Owed {
    const { value, timesYears, onX, onY, onCreditSpread } = this.typicalOwed[k];
    const kept = value > 0 ? exp((-liquiditySpread * timesYears) / value) : 1;
    return {
      value: kept * value,
      timesYears: kept * timesYears,
      onX: kept * onX,
      onY: kept * onY,
      onCreditSpread: kept * onCreditSpread,
    };
  }
}

/** At the middle of the grid, with exposures from the values about a standard deviation to either side. */
function typicalOwed({ timeline, grids, coordinates }: Lattice, k: number, pairs: Float64Array): Owed {
  const { level, slope, rootSpread } = grids[k];
  const i = nodeNear(level, 0);
  const n = nodeNear(slope, 0);
  const j = nodeNear(rootSpread, Math.sqrt(timeline.points[k].meanCreditSpread));
  const middle = i * level.stride + n * slope.stride + j;
  const discount = exp(logPathDiscount(timeline, k));
  const fallAlong = ({ count, spacing, stride }: Axis, index: number): number => {
    if (count === 1) return 0;
    const reach = Math.min(index, count - 1 - index, Math.ceil(count / 10));
    const fall = pairs[2 * (middle - reach * stride)] - pairs[2 * (middle + reach * stride)];
    return (discount * fall) / (2 * reach * spacing);
  };
  const onLevel = fallAlong(level, i);
  const onSlope = fallAlong(slope, n);
  return {
    value: discount * pairs[2 * middle],
    timesYears: discount * pairs[2 * middle + 1],
    onX: onLevel * coordinates.level[0] + onSlope * coordinates.slope[0],
    onY: onLevel * coordinates.level[1] + onSlope * coordinates.slope[1],
    onCreditSpread: rootSpread.count > 1 ? fallAlong(rootSpread, j) / (2 * nodeOf(rootSpread, j)) : 0,
  };
}

/** The nearest that has a neighbour on each side. */
function nodeNear({ count, first, spacing }: Axis, quantity: number): number {
  return count > 1 ? Math.min(count - 2, Math.max(1, Math.round((quantity - first) / spacing))) : 0;
}

/** Today's grid is a single node, so its exposures come from those at the end of the first step. */
function owedToday({ timeline }: Lattice, next: Owed): Owed {
  const { g2, credit } = timeline.market;
  const { years } = timeline.points[1];
  const earlier = (exposure: number, speed: number): number =>
    exposure * exp(-speed * years) + next.value * decayIntegral(speed, years);
  return {
    value: next.value,
    timesYears: next.timesYears + next.value * years,
    onX: earlier(next.onX, g2.a),
    onY: earlier(next.onY, g2.b),
    onCreditSpread: earlier(next.onCreditSpread, credit.cir.kappa),
  };
}
