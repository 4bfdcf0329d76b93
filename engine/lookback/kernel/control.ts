// The control variate. At every step the proxy restarts from the path's own drawdown and volatility and takes the
// path's own draws. What it gains over its expectation has a mean of exactly 0, however poor a likeness it is: the
// choices in this file affect the noise and never the answer.
import { Holder, StrategyStep, Step, PROXY_NODES, PROXY_NODES_PER_DEVIATION, PROXY_ORIGIN } from "../kernelLayout";
import { expectedCreditSpread, rateShock } from "./factors";
import { byteOffsets, lowerValues, pairsAt, upperValues } from "./lookUp";
import { GROUPS, liveGroups, strategyOf, pathsAt } from "./paths";
import { HIGHEST_START, expectationsOf, lowestStart, nodeSpacing, endValuesOf, startOrigin } from "./proxyTables";
import { add, average, constant, div, field, floatField, interpolate, max, min, mul, mulAdd } from "./vector";
import { one, sqrt, sub, tiny, integerField, zero } from "./vector";

// The drawdown, in deviations still to come, at which half the carry counts. The noise hardly changes from 0.2 to 0.5.
const HALF_CARRY_DRAWDOWN = memory.data<f32>([0.3]);
// To first order it is a quarter: volatility rises by half the convexity, and is taken half-way. A fifth does best.
const RISE_PER_CONVEXITY = memory.data<f32>([0.2]);
const NODES = memory.data<f32>([<f32>PROXY_NODES_PER_DEVIATION, <f32>PROXY_ORIGIN]);

/**
 * Combines the draws into one standard normal, with weights that are known at the step's start.
 *
 * A rise Δs in the spread lowers the price by B·Δs now, and returns it as higher drift by maturity. At its maximum a
 * path feels the fall alone. Far below it a new maximum is far off too, so the drift counts in full and cancels it.
 */
export function moveProxy(step: usize, persistence: f32): void {
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    const liquid = strategyOf(paths, Holder.Liquid);
    const drawdown = max(sub(liquid.maximum, liquid.value), tiny());
    const carryShare = div(
      drawdown,
      mulAdd(field(step, Step.ProxyDeviationLeft), constant(HALF_CARRY_DRAWDOWN), drawdown),
    );
    const excess = sub(paths.creditSpread, field(step, Step.ProxyMeanCreditSpread));
    const spread = average(paths.creditSpread, expectedCreditSpread(step, paths.creditSpread));
    const credit = mul(paths.creditRisk, sqrt(mul(spread, field(step, Step.ProxyCreditShare))));
    const netCredit = mul(credit, sub(one(), carryShare));
    const rate = mul(paths.rateRisk, field(step, Step.ProxyRateShare));
    paths.proxyCarry = mul(mul(excess, field(step, Step.ProxyCarryPerSpread)), carryShare);
    const withRate = mulAdd(netCredit, field(step, Step.ProxyCross), rate);
    paths.proxySize = sqrt(max(mulAdd(rate, withRate, mul(netCredit, netCredit)), tiny()));
    paths.proxyMove = sub(mul(rate, rateShock(step, paths)), mul(netCredit, paths.zCredit));
    paths.proxyCreditMove = mul(credit, paths.zCredit);
  }
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    const move = div(paths.proxyMove, paths.proxySize);
    const peak = average(move, sqrt(mulAdd(move, move, add(paths.exponential, paths.exponential))));
    // The spread reverts, so its part in the present volatility is taken to last half the way.
    const atMeanCreditSpread = interpolate(paths.creditRisk, paths.rateRisk, field(step, Step.ProxyRateShare));
    // Volatility rises with M, so on its way back to the maximum a path meets more of it than it has now.
    const liquid = strategyOf(paths, Holder.Liquid);
    const depth = div(sub(liquid.maximum, liquid.value), add(liquid.maximum, one()));
    const onTheWay = mulAdd(mul(depth, constant(RISE_PER_CONVEXITY)), field(step, Step.Convexity), one());
    const scale = mul(average(paths.proxySize, atMeanCreditSpread), onTheWay);
    paths.proxyScale = persistence === 1 ? scale : interpolate(sqrt(scale), scale, f32x4.splat(persistence));
    paths.proxyMove = mul(move, constant(NODES));
    paths.proxyPeak = mulAdd(peak, constant(NODES), constant(NODES + 4));
  }
}

/** Four proxies in the tables: their nodes as byte offsets, and how far past them they start and end. */
@unmanaged
class Run {
  startOffsets: v128;
  endOffsets: v128;
  pastStart: v128;
  pastBelow: v128;
  pastAbove: v128;
}

const RUNS = memory.data(GROUPS * <i32>offsetof<Run>(), 16);

function runAt(group: i32): Run {
  return changetype<Run>(RUNS + group * offsetof<Run>());
}

/** What the proxy is worth at the step's end. */
function outcomeOf(run: Run, table: usize): v128 {
  const offsets = changetype<usize>(run) + offsetof<Run>("endOffsets");
  const a = v128.load(table + load<u32>(offsets));
  const b = v128.load(table + load<u32>(offsets, 4));
  const c = v128.load(table + load<u32>(offsets, 8));
  const d = v128.load(table + load<u32>(offsets, 12));
  const front = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const back = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const first = v128.shuffle<i64>(front, back, 0, 2);
  const second = v128.shuffle<i64>(front, back, 1, 3);
  const third = v128.shuffle<i64>(v128.shuffle<f32>(a, b, 2, 6, 3, 7), v128.shuffle<f32>(c, d, 2, 6, 3, 7), 0, 2);
  const beyondSecond = max(sub(run.pastAbove, one()), zero());
  const fromAbove = mulAdd(sub(third, second), beyondSecond, interpolate(first, second, min(run.pastAbove, one())));
  return interpolate(interpolate(first, second, run.pastBelow), fromAbove, run.pastStart);
}

/**
 * The proxy runs from the nodes on either side of its start, where its expectation is exact. The two runs end within a
 * node of each other, so three nodes from the first end hold both.
 */
function placeProxy(strategyStep: usize, holder: Holder): void {
  const spacing = f32x4.splat(nodeSpacing(strategyStep));
  const origin = f32x4.splat(startOrigin(strategyStep));
  const lowest = f32x4.splat(lowestStart(strategyStep));
  const highest = f32x4.splat(<f32>HIGHEST_START);
  const lastNode = f32x4.splat(<f32>(PROXY_NODES - 3));
  const reflects = i32x4.splat(-integerField(strategyStep, StrategyStep.Bridged));
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    const strategy = strategyOf(paths, holder);
    const drawdown = div(sub(sub(strategy.maximum, strategy.value), paths.proxyCarry), mul(paths.proxyScale, spacing));
    const start = min(highest, max(lowest, add(drawdown, origin)));
    const node = f32x4.floor(start);
    const peak = v128.and(paths.proxyPeak, reflects);
    const fromBelow = min(lastNode, max(zero(), sub(max(node, peak), paths.proxyMove)));
    const fromAbove = min(lastNode, max(zero(), sub(max(add(node, one()), peak), paths.proxyMove)));
    const endNode = f32x4.floor(fromBelow);
    const run = runAt(group);
    run.startOffsets = byteOffsets(node);
    run.endOffsets = byteOffsets(endNode);
    run.pastStart = sub(start, node);
    run.pastBelow = sub(fromBelow, endNode);
    run.pastAbove = sub(fromAbove, endNode);
  }
}

export function addControl(strategyStep: usize, holder: Holder): void {
  placeProxy(strategyStep, holder);
  const outcomes = endValuesOf(strategyStep);
  const expectations = expectationsOf(strategyStep);
  const spacing = f32x4.splat(nodeSpacing(strategyStep));
  const gain = f32x4.splat(
    floatField(strategyStep, StrategyStep.ProxyDeviation) / floatField(strategyStep, StrategyStep.ProxyScale),
  );
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    const strategy = strategyOf(paths, holder);
    const run = runAt(group);
    const front = pairsAt(expectations, changetype<usize>(run));
    const back = pairsAt(expectations, changetype<usize>(run) + 8);
    const below = lowerValues(front, back);
    const rise = sub(upperValues(front, back), below);
    const expected = mulAdd(rise, run.pastStart, below);
    const weight = mul(paths.weight, gain);
    const surprise = mulAdd(paths.proxyMove, spacing, sub(outcomeOf(run, outcomes), expected));
    strategy.control = mulAdd(mul(weight, paths.proxySize), surprise, strategy.control);
    // The spread's moves while a new maximum is still likely: they shift the best date to sell.
    strategy.creditControl = mulAdd(mul(weight, sub(spacing, rise)), paths.proxyCreditMove, strategy.creditControl);
  }
}
