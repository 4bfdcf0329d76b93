import { cosine, log, sine } from "./elementary";
import { GROUPS } from "./paths";
import { add, constant, mul, mulAdd, sqrt, sub } from "./vector";

/** The state of four paths' random streams. */
@unmanaged
class Stream {
  state0: v128;
  state1: v128;
  state2: v128;
  state3: v128;
}

/** One step's draws for four paths. */
@unmanaged
export class Draws {
  z1: v128;
  z2: v128;
  z3: v128;
  zCredit: v128;
  exponential: v128;
}

/** For a whole block. */
export const STREAMS_BYTES = GROUPS * <i32>offsetof<Stream>();
export const DRAWS_BYTES = GROUPS * <i32>offsetof<Draws>();

function streamAt(streams: usize, group: i32): Stream {
  return changetype<Stream>(streams + group * offsetof<Stream>());
}

export function drawsAt(draws: usize, group: i32): Draws {
  return changetype<Draws>(draws + group * offsetof<Draws>());
}

/** The output function of SplitMix64 (Steele, Lea and Flood). It maps different keys to different values. */
function mix(key: u64): u64 {
  const first = (key ^ (key >> 30)) * 0xbf58476d1ce4e5b9;
  const second = (first ^ (first >> 27)) * 0x94d049bb133111eb;
  return second ^ (second >> 31);
}

const GOLDEN_RATIO: u64 = 0x9e3779b97f4a7c15;

/** Each path has its own stream, so its draws depend on the seed and its number alone. */
export function seedStreams(streams: usize, seed: u32, firstPath: u32): void {
  for (let path = 0; path < 4 * GROUPS; path++) {
    const low = mix((((<u64>seed) << 32) | (<u64>(firstPath + path))) + GOLDEN_RATIO);
    const high = mix(low + GOLDEN_RATIO);
    const lane = changetype<usize>(streamAt(streams, path >> 2)) + 4 * (path & 3);
    store<u32>(lane, <u32>low, offsetof<Stream>("state0"));
    store<u32>(lane, <u32>(low >> 32), offsetof<Stream>("state1"));
    store<u32>(lane, <u32>high, offsetof<Stream>("state2"));
    store<u32>(lane, <u32>(high >> 32), offsetof<Stream>("state3"));
  }
}

/** xoshiro128+ (Blackman and Vigna). Its lowest bits are weak, and go unused. */
function nextBits(stream: Stream): v128 {
  const state0 = stream.state0;
  const state1 = stream.state1;
  const state3 = stream.state3;
  const mixed2 = v128.xor(stream.state2, state0);
  const mixed3 = v128.xor(state3, state1);
  stream.state0 = v128.xor(state0, mixed3);
  stream.state1 = v128.xor(state1, mixed2);
  stream.state2 = v128.xor(mixed2, i32x4.shl(state1, 9));
  stream.state3 = v128.or(i32x4.shl(mixed3, 11), i32x4.shr_u(mixed3, 21));
  return i32x4.add(state0, state3);
}

// 2⁻²³ and 2⁻²⁴: the middles of 2²³ equal parts of (0, 1)
const UNIFORM = memory.data<f32>([1.1920928955078125e-7, 5.9604644775390625e-8]);

function nextExponential(stream: Stream): v128 {
  const whole = f32x4.convert_i32x4_s(i32x4.shr_u(nextBits(stream), 9));
  return f32x4.neg(log(mulAdd(whole, constant(UNIFORM), constant(UNIFORM + 4))));
}

// π / 4 over 2³¹
const RADIANS_PER_UNIT = memory.data<f32>([3.657295198167899e-10]);

/** Box and Muller's pair. The angle lies within 45° of the diagonal, and two random signs choose the quadrant. */
function drawNormalPair(stream: Stream, draws: Draws, first: usize, second: usize): void {
  const radius = sqrt(nextExponential(stream));
  const bits = nextBits(stream);
  const angle = mul(f32x4.convert_i32x4_s(i32x4.shl(bits, 2)), constant(RADIANS_PER_UNIT));
  const along = mul(radius, cosine(angle));
  const across = mul(radius, sine(angle));
  const firstSign = i32x4.shl(i32x4.shr_u(bits, 31), 31);
  const secondSign = i32x4.shl(i32x4.shr_u(bits, 30), 31);
  v128.store(changetype<usize>(draws) + first, v128.xor(add(along, across), firstSign));
  v128.store(changetype<usize>(draws) + second, v128.xor(sub(along, across), secondSign));
}

/**
 * Every step takes the same five draws, whichever the model uses, so that scenarios share them. `groups` has a bit for each
 * group that still needs any.
 */
export function draw(streams: usize, draws: usize, groups: i32): void {
  for (let left = groups; left; left &= left - 1) {
    const group = ctz(left);
    drawNormalPair(streamAt(streams, group), drawsAt(draws, group), offsetof<Draws>("z1"), offsetof<Draws>("z2"));
  }
  for (let left = groups; left; left &= left - 1) {
    const group = ctz(left);
    drawNormalPair(streamAt(streams, group), drawsAt(draws, group), offsetof<Draws>("z3"), offsetof<Draws>("zCredit"));
  }
  for (let left = groups; left; left &= left - 1) {
    const group = ctz(left);
    drawsAt(draws, group).exponential = nextExponential(streamAt(streams, group));
  }
}
