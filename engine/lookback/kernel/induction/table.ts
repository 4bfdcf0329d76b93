import { log } from "../elementary";
import { constant, div, max, mul, one, quartic, sub, tiny } from "../vector";
import { NODE_BYTES, rootsOf, rowsOf, workspace } from "./nodes";

/** Below this share of the value, the series gives −ln(1 − share) / share to the precision of the tables. */
const SMALL_LOSS = memory.data<f32>([0.08]);
const LOSS_SERIES = memory.data<f32>([1, 1.0 / 2, 1.0 / 3, 1.0 / 4, 1.0 / 5]);
const LEAST_KEPT = memory.data<f32>([1e-6]);

/**
 * Writes the table that paths read at one point: the value H₀ of each node, and then its duration D, for which
 * H_γ = H₀ e^(−γD). The companion must be (H₀ − H_γ) / γ. Each half is padded to a whole number of vectors.
 */
export function writeTable(point: usize, table: usize, liquiditySpread: f32): void {
  const spread = f32x4.splat(liquiditySpread);
  const bytes = <usize>((rowsOf(point) * rootsOf(point) + 3) & ~3) * 4;
  for (let entry: usize = 0, node = workspace().values; entry < bytes; entry += 16, node += 4 * NODE_BYTES) {
    const front = narrowed(node);
    const back = narrowed(node + 2 * NODE_BYTES);
    const value = v128.shuffle<f32>(front, back, 0, 2, 4, 6);
    const perSpread = v128.and(div(v128.shuffle<f32>(front, back, 1, 3, 5, 7), value), f32x4.gt(value, tiny()));
    const lost = mul(perSpread, spread);
    let duration = mul(perSpread, quartic(lost, LOSS_SERIES));
    const isLarge = f32x4.gt(lost, constant(SMALL_LOSS));
    if (v128.any_true(isLarge)) {
      const exact = div(f32x4.neg(log(max(sub(one(), lost), constant(LEAST_KEPT)))), spread);
      duration = v128.bitselect(exact, duration, isLarge);
    }
    v128.store(table + entry, value);
    v128.store(table + bytes + entry, duration);
  }
}

/** Two nodes in 32 bits. */
function narrowed(node: usize): v128 {
  const first = f32x4.demote_f64x2_zero(v128.load(node));
  return v128.shuffle<i64>(first, f32x4.demote_f64x2_zero(v128.load(node, NODE_BYTES)), 0, 2);
}
