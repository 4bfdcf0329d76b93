import { InputError } from "../../errors";
import type { RelativePrice } from "../../lookback/instrument";
import { InstrumentKind, StructureHeader, StructureStep, TableAxis } from "../../lookback/kernel/structures/layout";
import type { KernelMemory } from "../../lookback/kernelHost";
import { decayIntegral } from "../../models/g2";
import { exp, log1p, pow } from "../../numerics/elementary";
import { SimulatedStructure, stepRecord, type Owed } from "../simulatedStructure";
import { logPathDiscount } from "../zeros";
import type { GridValues } from "./gridValues";
import { lossPerSpread, rollBack, type CallableLattice } from "./rollBack";
import { nodeOf, type Axis, type Pair } from "./stateGrid";

/** The tables then take 160 MB. */
const MAX_TABLE_WORDS = 40_000_000;
/** The kernel reads four nodes of √s at a time, even where there is one. */
const PADDING = 3;
/**
 * The tables hold each state's duration D, with H_γ = H₀ e^(−γD). D changes slowly with γ, so they are made again only
 * when γ has moved by this over the bond's life in years. That errs by under 0.25 % of γ, and usually a tenth of that.
 */
const MAX_SPREAD_MOVE = 0.01;
/** Below this share of the value, four terms give −ln(1 − share) to the precision of the tables. */
const SMALL_LOSS = 0.03;

/** A bond with calls. The paths look its value up in the tables of a backward induction on their own timeline. */
export class SimulatedCallable extends SimulatedStructure {
  readonly kind = InstrumentKind.Callable;
  readonly words: number;
  readonly workPerPath: number;
  protected readonly liquidValue: number;
  /** For each point, the values of its nodes and then their durations. */
  private readonly tables: Float32Array;
  private readonly tableStarts: number[];
  private readonly typicalOwed: Owed[] = [];
  private readonly lifeYears: number;
  private tableSpread = 0;
  private duration = 0;

  constructor(
    private readonly lattice: CallableLattice,
    likelySpread: number,
  ) {
    super(lattice.timeline, lattice.events, lattice.coordinates.level);
    const { grids, coordinates } = lattice;
    this.lifeYears = lattice.timeline.points[grids.length - 1].years;
    let tableWords = 0;
    this.tableStarts = grids.map(({ size }) => (tableWords += 2 * size) - 2 * size);
    if (tableWords > MAX_TABLE_WORDS) {
      throw new InputError(
        `${grids.length - 1} time steps are too many for a callable bond. Give fewer selling dates.`,
      );
    }
    this.tables = new Float32Array(tableWords + PADDING);
    this.words = this.stepWords + this.tables.length;
    this.workPerPath = (coordinates.slopeNodes > 1 ? 40 : 20) * grids.length;
    this.liquidValue = this.fillTables(likelySpread);
    this.callRate = Math.min(1 / this.duration - 1 / this.lifeYears, 1 / this.lifeYears);
  }

  price(liquiditySpread: number): RelativePrice {
    const isFar = Math.abs(liquiditySpread - this.tableSpread) * this.lifeYears > MAX_SPREAD_MOVE;
    if (isFar) this.fillTables(liquiditySpread);
    return { ratio: exp(-liquiditySpread * this.duration), duration: this.duration };
  }

  /** Returns H₀(0). */
  private fillTables(liquiditySpread: number): number {
    const { lattice, tables } = this;
    const durationOf = (value: number, loss: number): number => {
      if (!(value > 0)) return 0;
      const lost = (liquiditySpread * loss) / value;
      if (lost > SMALL_LOSS) return -log1p(Math.max(-0.999999, -lost)) / liquiditySpread;
      return (loss / value) * (1 + lost * (1 / 2 + lost * (1 / 3 + lost / 4)));
    };
    const today = rollBack(lattice, lossPerSpread(liquiditySpread), {
      afterEvents: (k, values) => {
        const { size } = lattice.grids[k];
        const { value, companion } = values;
        for (let node = 0, entry = this.tableStarts[k]; node < size; node++, entry++) {
          tables[entry] = value[node];
          tables[entry + size] = durationOf(value[node], companion[node]);
        }
        this.typicalOwed[k] ??= typicalOwed(lattice, k, values);
      },
      beforeEvents: (k, values) => {
        if (k === 1) this.typicalOwed[0] ??= owedToday(lattice, typicalOwed(lattice, 1, values));
      },
    });
    this.tableSpread = liquiditySpread;
    this.duration = durationOf(today.value, today.companion);
    return today.value;
  }

  protected loadOwed({ floats, integers }: KernelMemory): void {
    const { grids, coordinates } = this.lattice;
    floats[StructureHeader.TableScale] = 1 / this.liquidValue;
    floats.set(this.tables, this.stepWords);
    const writeAxis = (record: number, { count, first, spacing, stride }: Axis, [onX, onY]: Pair): void => {
      floats[record + TableAxis.First] = first;
      floats[record + TableAxis.PerSpacing] = count > 1 ? 1 / spacing : 0;
      floats[record + TableAxis.LastNode] = count - 1;
      floats[record + TableAxis.LastCell] = Math.max(0, count - 4);
      integers[record + TableAxis.Stride] = count > 1 ? stride : 0;
      floats[record + TableAxis.OnX] = onX;
      floats[record + TableAxis.OnY] = onY;
    };
    for (let k = 1; k < grids.length; k++) {
      const step = stepRecord(k);
      const { level, slope, rootSpread } = grids[k];
      integers[step + StructureStep.Start] = this.stepWords + this.tableStarts[k];
      integers[step + StructureStep.Count] = grids[k].size;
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
function typicalOwed({ timeline, grids, coordinates }: CallableLattice, k: number, values: GridValues): Owed {
  const directions = [grids[k].level, grids[k].slope, grids[k].rootSpread];
  const centres = [0, 0, Math.sqrt(timeline.points[k].meanCreditSpread)];
  const middles = directions.map(({ count, first, spacing }, axis) =>
    count > 1 ? Math.min(count - 2, Math.max(1, Math.round((centres[axis] - first) / spacing))) : 0,
  );
  const middle = directions.reduce((node, { stride }, axis) => node + stride * middles[axis], 0);
  const discount = exp(logPathDiscount(timeline, k));
  const [onLevel, onSlope, onCreditSpread] = directions.map((direction, axis) => {
    if (direction.count === 1) return 0;
    const index = middles[axis];
    const reach = Math.min(index, direction.count - 1 - index, Math.ceil(direction.count / 10));
    const quantity = (node: number): number => pow(nodeOf(direction, node), axis === 2 ? 2 : 1);
    const fall = values.value[middle - reach * direction.stride] - values.value[middle + reach * direction.stride];
    return (discount * fall) / (quantity(index + reach) - quantity(index - reach));
  });
  const { level, slope } = coordinates;
  return {
    value: discount * values.value[middle],
    timesYears: discount * values.companion[middle],
    onX: onLevel * level[0] + onSlope * slope[0],
    onY: onLevel * level[1] + onSlope * slope[1],
    onCreditSpread,
  };
}

/** Today's grid is a single node, so its exposures come from those at the end of the first step. */
function owedToday({ timeline }: CallableLattice, next: Owed): Owed {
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
