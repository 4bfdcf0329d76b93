// Reading a table at a different place in each lane. One 64-bit load brings a node and its upper neighbour.
import { add, constant, interpolate, sub } from "./vector";

// Adding 2²³ leaves a whole number under 256 in the low byte, which two shifts turn into a byte offset.
const TWO_TO_23 = memory.data<f32>([8388608]);

export function byteOffsets(node: v128): v128 {
  return i32x4.shr_u(i32x4.shl(add(node, constant(TWO_TO_23)), 24), 22);
}

/** The pairs of two lanes, whose byte offsets are in memory: reading them from there beats extracting them. */
export function pairsAt(table: usize, offsets: usize): v128 {
  return v128.load64_lane(table + load<u32>(offsets, 4), v128.load64_zero(table + load<u32>(offsets)), 1);
}

export function lowerValues(front: v128, back: v128): v128 {
  return v128.shuffle<f32>(front, back, 0, 2, 4, 6);
}

export function upperValues(front: v128, back: v128): v128 {
  return v128.shuffle<f32>(front, back, 1, 3, 5, 7);
}

const OFFSETS = memory.data(16, 16);

/** Linear interpolation of `table` at `position`, in nodes. */
export function lookUp(table: usize, position: v128): v128 {
  const node = f32x4.floor(position);
  v128.store(OFFSETS, byteOffsets(node));
  const front = pairsAt(table, OFFSETS);
  const back = pairsAt(table, OFFSETS + 8);
  return interpolate(lowerValues(front, back), upperValues(front, back), sub(position, node));
}
