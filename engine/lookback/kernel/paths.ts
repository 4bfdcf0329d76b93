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
  extraControl: v128;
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
  // The bond's exposures over those of the mean path, at the step's end and on average through it
  rateRisk: v128;
  creditRisk: v128;
  meanRateRisk: v128;
  meanCreditRisk: v128;
  // The step's deviation, and the change of its variance with the level of M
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

/** The paths that are still simulated fill the first lanes. The rest of their last group holds leftovers. */
export let livePaths = 0;
export let liveGroups = 0;
/** Which of the block's paths each lane holds. */
const PATH_NUMBERS = memory.data(BLOCK_PATHS, 16);

export function numberOfPath(lane: i32): i32 {
  return load<u8>(PATH_NUMBERS + lane);
}

export function clearBlock(): void {
  memory.fill(BLOCK, 0, GROUPS * GROUP_BYTES);
  for (let lane = 0; lane < BLOCK_PATHS; lane++) store<u8>(PATH_NUMBERS + lane, lane);
  livePaths = BLOCK_PATHS;
  liveGroups = GROUPS;
}

/** Ends the path in `lane`, and gives its place to the last live one. */
export function dropLane(lane: i32): void {
  livePaths--;
  liveGroups = (livePaths + 3) >> 2;
  moveLane(BLOCK, GROUP_BYTES, livePaths, lane);
  store<u8>(PATH_NUMBERS + lane, numberOfPath(livePaths));
}

/** Copies one lane of every vector, among records of `bytes` that each hold four paths. */
export function moveLane(records: usize, bytes: i32, from: i32, to: i32): void {
  if (from === to) return;
  const source = records + (from >> 2) * bytes + 4 * (from & 3);
  const target = records + (to >> 2) * bytes + 4 * (to & 3);
  for (let field = 0; field < bytes; field += 16) store<u32>(target + field, load<u32>(source + field));
}
