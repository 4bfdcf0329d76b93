// The proxy is a Gaussian random walk with the bond's mean drift and variance. These tables hold how far its
// expected maximum lies above its level, as a function of the drawdown, from a recursion backward through the steps.
import { StrategyStep, STENCIL_RADIUS, PROXY_NODES, PROXY_NODES_PER_DEVIATION, PROXY_ORIGIN } from "../kernelLayout";
import { lookUp } from "./lookUp";
import { add, field, floatField, interpolate, max, min, mul, mulAdd, sub, integerField, zero } from "./vector";

export const HIGHEST_START = PROXY_NODES - STENCIL_RADIUS - 2;

/** The values at the start of the step that was filled last. */
const VALUES = memory.data(4 * PROXY_NODES, 16);

export function endValuesOf(strategyStep: usize): usize {
  return strategyStep + 4 * StrategyStep.Tables;
}

export function expectationsOf(strategyStep: usize): usize {
  return endValuesOf(strategyStep) + 4 * PROXY_NODES;
}

export function nodeSpacing(strategyStep: usize): f32 {
  return floatField(strategyStep, StrategyStep.ProxyScale) / <f32>PROXY_NODES_PER_DEVIATION;
}

/** A bridged proxy is reflected at its maximum, so it cannot start above it. */
export function lowestStart(strategyStep: usize): f32 {
  return <f32>(integerField(strategyStep, StrategyStep.Bridged) ? PROXY_ORIGIN : STENCIL_RADIUS);
}

/** The node at which a drawdown of 0 starts. */
export function startOrigin(strategyStep: usize): f32 {
  return <f32>PROXY_ORIGIN + floatField(strategyStep, StrategyStep.ProxyEntry) / nodeSpacing(strategyStep);
}

/** The value of each drawdown at the end of a step. `next` is the following step, or 0 at maturity. */
export function fillEndValues(strategyStep: usize, next: usize): void {
  const spacing = f32x4.splat(nodeSpacing(strategyStep));
  const bridged = integerField(strategyStep, StrategyStep.Bridged);
  const endsOnDate = integerField(strategyStep, StrategyStep.EndsOnDate);
  let nodes = sub(f32x4(0, 1, 2, 3), f32x4.splat(<f32>PROXY_ORIGIN));
  for (let node = 0; node < PROXY_NODES; node += 4) {
    const drawdown = sub(mul(bridged ? f32x4.abs(nodes) : nodes, spacing), field(strategyStep, StrategyStep.ProxyExit));
    const kept = endsOnDate ? max(drawdown, zero()) : drawdown;
    const surviving = next ? valueAtStart(next, kept) : kept;
    const defaulting = max(drawdown, zero());
    v128.store(
      endValuesOf(strategyStep) + 4 * node,
      interpolate(surviving, defaulting, field(strategyStep, StrategyStep.ProxyDefault)),
    );
    nodes = add(nodes, f32x4.splat(4));
  }
}

/** Beyond the table the old maximum stands, so the value rises with the drawdown. */
function valueAtStart(strategyStep: usize, drawdown: v128): v128 {
  const spacing = nodeSpacing(strategyStep);
  const position = mulAdd(drawdown, f32x4.splat(1 / spacing), f32x4.splat(startOrigin(strategyStep)));
  const below = min(position, f32x4.splat(<f32>HIGHEST_START));
  const inside = lookUp(VALUES, max(below, f32x4.splat(lowestStart(strategyStep))));
  return mulAdd(sub(position, below), f32x4.splat(spacing), inside);
}

// Two linear interpolations a step each add a sixth of a squared spacing to the variance.
const BLUR = <f32>(1.0 + 1.0 / <f64>(<i32>3 * PROXY_NODES_PER_DEVIATION * PROXY_NODES_PER_DEVIATION));

/** The stencil is exact for outcomes that are linear between nodes, which is why the control has no bias. */
export function fillExpectations(strategyStep: usize, stencil: usize): void {
  // A step too small for the tables to resolve is taken as a share of a larger one.
  const gain =
    floatField(strategyStep, StrategyStep.ProxyDeviation) / floatField(strategyStep, StrategyStep.ProxyScale);
  const share = f32x4.splat((gain * gain) / BLUR);
  for (let node = STENCIL_RADIUS; node <= HIGHEST_START; node += 4) {
    const centre = endValuesOf(strategyStep) + 4 * node;
    const outcome = v128.load(centre);
    let odd = zero();
    let even = zero();
    for (let reach = 1; reach < STENCIL_RADIUS; reach += 2) {
      odd = mulAdd(secondDifference(centre, outcome, reach), field(stencil, reach - 1), odd);
      even = mulAdd(secondDifference(centre, outcome, reach + 1), field(stencil, reach), even);
    }
    const change = add(odd, even);
    v128.store(expectationsOf(strategyStep) + 4 * node, add(outcome, change));
    v128.store(VALUES + 4 * node, mulAdd(change, share, add(outcome, field(strategyStep, StrategyStep.ProxyDrift))));
  }
}

function secondDifference(centre: usize, outcome: v128, reach: i32): v128 {
  return add(sub(v128.load(centre - 4 * reach), outcome), sub(v128.load(centre + 4 * reach), outcome));
}
