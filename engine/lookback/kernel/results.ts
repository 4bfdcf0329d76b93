import { BLOCK_PATHS, Holder, Result } from "../kernelLayout";
import { numberOfPath, pathsAt, Strategy, strategyOf } from "./paths";
import { max, mulAdd, sub } from "./vector";

/** The `Result` columns of one group. */
const COLUMNS = memory.data(16 * Result.Size, 16);

/** Writes the result of the path in `lane`, whose M has stopped moving: the bond has matured or was called. */
export function writeResult(results: usize, lane: i32): void {
  findResults(lane >> 2, COLUMNS, 16);
  for (let column = 0; column < Result.Size; column++) {
    const value = load<f32>(COLUMNS + 16 * column + 4 * (lane & 3));
    store<f32>(results + 4 * (BLOCK_PATHS * column + numberOfPath(lane)), value);
  }
}

/** The same for four paths, into columns that are `gap` bytes apart. */
export function findResults(group: i32, row: usize, gap: i32): void {
  const paths = pathsAt(group);
  const liquid = strategyOf(paths, Holder.Liquid);
  const illiquid = strategyOf(paths, Holder.Illiquid);
  const liquidPayoff = payoffOf(liquid, paths.weight);
  const slope = v128.bitselect(illiquid.slope, illiquid.maximumSlope, f32x4.gt(illiquid.value, illiquid.maximum));
  v128.store(row + gap * Result.GapControl, sub(liquid.control, illiquid.control));
  v128.store(row + gap * Result.LiquidControl, liquid.control);
  v128.store(row + gap * Result.CreditControl, liquid.creditControl);
  v128.store(row + gap * Result.ExtraControl, paths.extraControl);
  v128.store(row + gap * Result.Liquid, liquidPayoff);
  v128.store(row + gap * Result.Gap, sub(liquidPayoff, payoffOf(illiquid, paths.weight)));
  v128.store(row + gap * Result.Slope, mulAdd(paths.weight, slope, illiquid.payoffSlope));
}

/** A holder who is paid in full can still sell at that value, at the next date. */
function payoffOf(strategy: Strategy, weight: v128): v128 {
  return mulAdd(weight, max(strategy.maximum, strategy.value), strategy.payoff);
}
