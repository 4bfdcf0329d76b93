// A callable bond's dates and grids of states, as the records that kernel/induction rolls back.
import type { Call } from "../../bonds/periods";
import { NodeAxis, NodePrice, Point } from "../../lookback/kernel/induction/layout";
import { Step } from "../../lookback/kernelLayout";
import type { Timeline } from "../../lookback/timeline";
import { factorCorrelations } from "../../models/correlation";
import { decayIntegral, g2Variance } from "../../models/g2";
import { exp, ln, square } from "../../numerics/elementary";
import { DAYS_PER_YEAR } from "../../units";
import { growthBounds, runningCoupons, type RunningCoupon } from "../floatingCoupon";
import { eventsOn, type Events, type PaymentDate } from "../structure";
import { logPathDiscount, type AffinePrice } from "../zeros";
import { covarianceOf, rateCoordinates, stateGrids } from "./stateGrid";
import type { Axis, NodeCounts, Pair, RateCoordinates, StateGrid } from "./stateGrid";

export interface Lattice {
  readonly timeline: Timeline;
  readonly coordinates: RateCoordinates;
  readonly grids: readonly StateGrid[];
  readonly events: readonly Events[];
  readonly running: readonly (RunningCoupon | undefined)[];
  /** A `Point` for each point of the timeline. */
  readonly records: Float64Array;
}

/** The timeline must hold the `eventDays` of `dates` and `calls`, of which there is at least one. */
export function callableLattice(
  timeline: Timeline,
  dates: readonly PaymentDate[],
  calls: readonly Call[],
  refinement: number,
): Lattice {
  const callYears = calls[0].day / DAYS_PER_YEAR;
  const lifeYears = dates[dates.length - 1].day / DAYS_PER_YEAR;
  const coordinates = rateCoordinates(timeline.model, callYears, lifeYears);
  const days = timeline.points.map(({ day }) => day);
  const events = eventsOn(days, dates, calls);
  const running = runningCoupons(timeline, events);
  const floatsWhenCalled = dates.some(({ coupon }) => coupon && coupon.fixingDay <= calls[0].day + DAYS_PER_YEAR);
  const counts = floatsWhenCalled
    ? nodesForLoan(timeline, events, running)
    : nodesForFixedCoupon(timeline, lifeYears - callYears);
  const grids = stateGrids(timeline, coordinates, counts, refinement);
  const records = new Float64Array(Point.Size * grids.length);
  const lattice = { timeline, coordinates, grids, events, running, records };
  const logDiscounts = grids.map((_, k) => logPathDiscount(timeline, k));
  grids.forEach(({ level, slope, rootSpread }, k) => {
    writeAxis(records, k * Point.Size + Point.Level, level);
    writeAxis(records, k * Point.Size + Point.Slope, slope);
    writeAxis(records, k * Point.Size + Point.RootSpread, rootSpread);
    if (k === 0) return;
    writeEvents(lattice, k, logDiscounts[k]);
    writeDiscount(lattice, k, logDiscounts[k] - logDiscounts[k - 1]);
    writeTransition(lattice, k);
  });
  return lattice;
}

// No count may depend on the level of the credit spread, or a search for that level would meet jumps in the price.

/** The longer the time from the first call to maturity, the more the price moves from one node to the next. */
const FIXED_COUPON_NODES = [
  { upToYears: 1, level: 15, rootSpread: 9 },
  { upToYears: 6, level: 17, rootSpread: 15 },
  { upToYears: 12, level: 23, rootSpread: 17 },
  { upToYears: Infinity, level: 31, rootSpread: 19 },
];

/** One moving factor alone leaves each kink in line with the nodes, and a correlation is exact only to second order. */
function nodesForFixedCoupon({ model }: Timeline, callableYears: number): NodeCounts {
  const { modelCase, credit } = model;
  const needsFinest = modelCase % 2 === 1 || credit.correlation;
  return FIXED_COUPON_NODES.find(({ upToYears }) => upToYears >= (needsFinest ? Infinity : callableYears))!;
}

/** The spread almost alone decides the call of a floating coupon. Rates count as far as a floor or cap is near the money. */
function nodesForLoan({ model, points }: Timeline, events: readonly Events[], running: Lattice["running"]): NodeCounts {
  let nearness = 0;
  let fixings = 0;
  running.forEach((due, k) => {
    if (!due || !events[k].fixesHere) return;
    const { logMean, onX, onY } = due.index;
    const variance = g2Variance(points[k].covariance, 0, onX, onY);
    const distance = Math.min(...growthBounds(due.coupon).map((bound) => Math.abs(ln(bound) - logMean)));
    if (variance > 0) nearness += exp(-square(distance) / (2 * variance));
    fixings++;
  });
  const level = 9 + 2 * Math.round((7 * nearness) / fixings);
  return { level: model.credit.correlation ? Math.max(17, level) : level, rootSpread: 37 };
}

function writeAxis(records: Float64Array, record: number, { count, first, spacing }: Axis): void {
  records[record + NodeAxis.Count] = count;
  records[record + NodeAxis.First] = first;
  records[record + NodeAxis.Spacing] = spacing;
}

function writePrice(
  records: Float64Array,
  record: number,
  { perLevel, perSlope }: StateGrid,
  price: AffinePrice,
): void {
  records[record + NodePrice.Constant] = price.constant;
  records[record + NodePrice.OnLevel] = price.onX * perLevel[0] + price.onY * perLevel[1];
  records[record + NodePrice.OnSlope] = price.onX * perSlope[0] + price.onY * perSlope[1];
  records[record + NodePrice.OnSpread] = price.onCreditSpread;
}

function writeEvents({ grids, events, running, records }: Lattice, k: number, logDiscount: number): void {
  const point = k * Point.Size;
  const { paid, call, fixesHere } = events[k];
  records[point + Point.Paid] = paid?.known ?? 0;
  records[point + Point.CallAmount] = call?.amount ?? 0;
  records[point + Point.CallAccrual] = call?.floatingAccrued?.share ?? 0;
  const due = running[k];
  if (!due || !(call || fixesHere)) return;
  const { coupon, index, zero } = due;
  const [lowest, highest] = growthBounds(coupon);
  records[point + Point.Nominal] = coupon.nominal;
  records[point + Point.Base] = coupon.nominal * coupon.accrual * coupon.margin;
  records[point + Point.LowestGrowth] = lowest;
  records[point + Point.HighestGrowth] = highest;
  records[point + Point.Fixes] = Number(fixesHere);
  const growth = { constant: index.logMean, onX: -index.onX, onY: -index.onY, onCreditSpread: 0 };
  writePrice(records, point + Point.Growth, grids[k], growth);
  writePrice(records, point + Point.CouponZero, grids[k], zero);
  records[point + Point.CouponZero + NodePrice.Constant] -= logDiscount;
}

/** The mean integral of a reverting factor, given both its ends, is their sum times about half the step. */
function writeDiscount({ timeline, grids, records }: Lattice, k: number, knownRates: number): void {
  const { market, points } = timeline;
  const { years, covariance, fields } = points[k].transition;
  const { kappa, theta } = market.credit.cir;
  const onX = fields[Step.EarnedX] / (1 + fields[Step.DecayX]);
  const onY = fields[Step.EarnedY] / (1 + fields[Step.DecayY]);
  const onCreditSpread = decayIntegral(kappa, years) / (1 + fields[Step.MeanPerSpread]);
  const knownCredit = points[k].logKnownCredit - points[k - 1].logKnownCredit;
  const betweenEnds = g2Variance(covariance, 1, -onX, -onY) / 2 - theta * (years - 2 * onCreditSpread);
  const ends = { constant: 0, onX, onY, onCreditSpread };
  writePrice(records, k * Point.Size + Point.EndDiscount, grids[k], ends);
  ends.constant = knownRates + knownCredit + betweenEnds;
  writePrice(records, k * Point.Size + Point.StartDiscount, grids[k - 1], ends);
}

function writeTransition({ timeline, coordinates, grids, records }: Lattice, k: number): void {
  const point = k * Point.Size;
  const { years, covariance, fields } = timeline.points[k].transition;
  const { level, slope } = coordinates;
  const { perLevel, perSlope } = grids[k - 1];
  const mean = (of: Pair, from: Pair): number =>
    of[0] * fields[Step.DecayX] * from[0] + of[1] * fields[Step.DecayY] * from[1];
  const levelOnLevel = mean(level, perLevel);
  const levelOnSlope = mean(level, perSlope);
  const levelVariance = covarianceOf(covariance, level, level);
  const slopeOnNewLevel = levelOnLevel !== 0 ? mean(slope, perLevel) / levelOnLevel : 0;
  const slopeVariance = covarianceOf(covariance, slope, slope) - square(slopeOnNewLevel) * levelVariance;
  records[point + Point.LevelOnLevel] = levelOnLevel;
  records[point + Point.LevelOnSlope] = levelOnSlope;
  records[point + Point.LevelVariance] = levelVariance;
  records[point + Point.SlopeOnNewLevel] = slopeOnNewLevel;
  records[point + Point.SlopeOnSlope] = mean(slope, perSlope) - slopeOnNewLevel * levelOnSlope;
  records[point + Point.SlopeVariance] = Math.max(0, slopeVariance);
  records[point + Point.LevelWithSlope] = covarianceOf(covariance, level, slope) - slopeOnNewLevel * levelVariance;
  records[point + Point.MeanPerSpread] = fields[Step.MeanPerSpread];
  records[point + Point.MeanConstant] = fields[Step.MeanConstant];
  records[point + Point.VariancePerSpread] = fields[Step.VariancePerSpread];
  records[point + Point.VarianceConstant] = fields[Step.VarianceConstant];

  const { g2, credit } = timeline.market;
  if (!credit.correlation) return;
  // A shock to √s is σ / 2 times that of the spread's Brownian motion.
  const { withX, withY } = factorCorrelations(timeline.market);
  const withSpread = ([onX, onY]: Pair): number =>
    ((onX * withX * g2.sigma + onY * withY * g2.eta) * credit.cir.sigma * years) / 2;
  records[point + Point.LevelWithSpread] = withSpread(level);
  records[point + Point.SlopeWithSpread] = withSpread(slope);
}
