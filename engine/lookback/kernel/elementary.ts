import { add, constant, div, half, max, min, mul, mulAdd, one, quartic, sub } from "./vector";

const LN_2 = memory.data<f32>([0.6931471805599453]);
const LOG2_E = memory.data<f32>([1.4426950408889634]);
const EXPONENT_LIMITS = memory.data<f32>([-40, 40]);
// Adding 1.5·2²³ rounds to a whole number, held in the low bits. The 127 is the bias of a float's exponent.
const ROUNDER = memory.data<f32>([12582912 + 127]);
// Taylor: (eʳ − 1 − r) / r², for |r| ≤ ln 2 / 2
const EXP_SERIES = memory.data<f32>([1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720]);

/** eˣ − 1, to 4e-7 of its value. */
export function expm1(x: v128): v128 {
  const bounded = min(max(x, constant(EXPONENT_LIMITS)), constant(EXPONENT_LIMITS + 4));
  const rounded = mulAdd(bounded, constant(LOG2_E), constant(ROUNDER));
  const rest = sub(bounded, mul(sub(rounded, constant(ROUNDER)), constant(LN_2)));
  const power = i32x4.shl(rounded, 23);
  return mulAdd(power, expm1NearZero(rest), sub(power, one()));
}

/** The same for |x| ≤ 0.35, and to 2e-5 up to 0.7. */
export function expm1NearZero(x: v128): v128 {
  return mulAdd(mul(x, x), quartic(x, EXP_SERIES), x);
}

const ROOT_HALF = memory.data<f32>([0.7071067811865476]);
// Taylor: ln m = 2 artanh q, with q = (m − 1) / (m + 1)
const LOG_SERIES = memory.data<f32>([2, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9]);

/** ln x, for x above 0. */
export function log(x: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(x, constant(ROOT_HALF)), 23);
  const mantissa = i32x4.sub(x, i32x4.shl(exponent, 23));
  const q = div(sub(mantissa, one()), add(mantissa, one()));
  return mulAdd(f32x4.convert_i32x4_s(exponent), constant(LN_2), mul(q, quartic(mul(q, q), LOG_SERIES)));
}

// Taylor: sin x / x and cos x in x², for |x| ≤ π / 4
const SINE_SERIES = memory.data<f32>([1, -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880]);
const COSINE_SERIES = memory.data<f32>([1, -1.0 / 2, 1.0 / 24, -1.0 / 720, 1.0 / 40320]);

export function sine(x: v128): v128 {
  return mul(x, quartic(mul(x, x), SINE_SERIES));
}

export function cosine(x: v128): v128 {
  return quartic(mul(x, x), COSINE_SERIES);
}

// Abramowitz and Stegun 26.2.17, with 1 / √2π taken into the coefficients
const TAIL_SCALE = memory.data<f32>([0.2316419]);
const TAIL_SERIES = memory.data<f32>([0.127414796, -0.142248368, 0.710706871, -0.726576013, 0.530702714]);

/** The chance that a standard normal is above z, to 2e-7. */
export function normalTail(z: v128): v128 {
  const t = div(one(), mulAdd(f32x4.abs(z), constant(TAIL_SCALE), one()));
  const tail = div(mul(t, quartic(t, TAIL_SERIES)), add(expm1(mul(mul(z, z), half())), one()));
  return v128.bitselect(sub(one(), tail), tail, i32x4.shr_s(z, 31));
}
