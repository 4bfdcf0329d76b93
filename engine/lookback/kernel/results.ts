import { BLOCK_PATHS, Holder, Result } from "../kernelLayout";
import { numberOfPath, pathsAt, Strategy, strategyOf } from "./paths";
import { max, mulAdd, sub, zero } from "./vector";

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

const WIDE = memory.data(8 * BLOCK_PATHS * Result.Size, 16);

/** Writes the sum of each column, and then the upper triangle of their cross products, in 64 bits. */
export function writeMoments(results: usize, moments: usize): void {
  for (let entry = 0; entry < 4 * BLOCK_PATHS * Result.Size; entry += 8) {
    v128.store(WIDE + 2 * entry, f64x2.promote_low_f32x4(v128.load64_zero(results + entry)));
  }
  for (let i = 0; i < Result.Size; i++) {
    const column = WIDE + 8 * BLOCK_PATHS * i;
    let sum = zero();
    for (let path = 0; path < 8 * BLOCK_PATHS; path += 16) sum = f64x2.add(sum, v128.load(column + path));
    store<f64>(moments + 8 * i, f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1));
    for (let j = i; j < Result.Size; j++) {
      const other = WIDE + 8 * BLOCK_PATHS * j;
      sum = zero();
      for (let path = 0; path < 8 * BLOCK_PATHS; path += 16) {
        sum = f64x2.add(sum, f64x2.mul(v128.load(column + path), v128.load(other + path)));
      }
      store<f64>(moments + 8 * (Result.Size * (i + 1) + j), f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1));
    }
  }
}
