import { BLOCK_PATHS, Holder } from "../kernelLayout";

/** Four paths, one in each lane. */
@unmanaged
export class Paths {
  // This step's draws
  z1: v128;
  z2: v128;
  z3: v128;
  zCredit: v128;
  exponential: v128;
  // The factors
  x: v128;
  y: v128;
  integral: v128;
  creditSpread: v128;
  meanCreditSpread: v128;
  /** The chance of no default yet, times the likelihood ratio of any tilt. */
  weight: v128;
  tiltControl: v128;
  defaultChance: v128;
  // What the instrument reports at each step, before any default: M₀ − 1, M_γ − 1 and its derivative by γ
  liquidValue: v128;
  illiquidValue: v128;
  illiquidSlope: v128;
  /** The cash received before an average default in the step, as a share of H₀(0). */
  cashAtDefault: v128;
  // −∂M₀ / ∂x, ∂y and ∂s, for the moves to come
  onX: v128;
  onY: v128;
  onCreditSpread: v128;
  // The same just before the fixing or call that ends the step. Fixed payments need not report them.
  endOnX: v128;
  endOnY: v128;
  endOnCreditSpread: v128;
  /** The derivative of the step's variance by the level of M₀. Fixed payments need not report it either. */
  reportedSkew: v128;
  /** The step's standard deviation of M_γ over that of M₀. Where it is left at 0, the mean path's stands for it. */
  reportedRiskRatio: v128;
  // The exposures at the step's start, which the kernel keeps
  startOnX: v128;
  startOnY: v128;
  startOnCreditSpread: v128;
  /** What the fixed payments received so far have gained on their value today. */
  cash: v128;
  // The bond's exposures over those of the mean path, then the step's variance and its change with the level of M
  rateRisk: v128;
  creditRisk: v128;
  deviation: v128;
  skew: v128;
  // The proxy's step: its size and that of later steps over the mean path's, the carry to come, its move and its peak
  proxySize: v128;
  proxyScale: v128;
  proxyCarry: v128;
  proxyMove: v128;
  proxyPeak: v128;
  proxyCreditMove: v128;
}

/** One holder's strategy on four paths. Each slope is the derivative by γ of the value beside it. */
@unmanaged
export class Strategy {
  previous: v128;
  previousSlope: v128;
  value: v128;
  slope: v128;
  maximum: v128;
  maximumSlope: v128;
  payoff: v128;
  payoffSlope: v128;
  proxyStart: v128;
  proxyOutcome: v128;
  control: v128;
  creditControl: v128;
}

export const GROUPS = BLOCK_PATHS / 4;

const GROUP_BYTES = <i32>(offsetof<Paths>() + 2 * offsetof<Strategy>());
const BLOCK = memory.data(GROUPS * GROUP_BYTES, 16);

export function pathsAt(group: i32): Paths {
  return changetype<Paths>(BLOCK + group * GROUP_BYTES);
}

export function strategyOf(paths: Paths, holder: Holder): Strategy {
  return changetype<Strategy>(changetype<usize>(paths) + offsetof<Paths>() + holder * offsetof<Strategy>());
}

export function clearBlock(): void {
  memory.fill(BLOCK, 0, GROUPS * GROUP_BYTES);
}
