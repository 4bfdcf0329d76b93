// Arithmetic on four 32-bit floats at once. Constants are read from memory: V8 rebuilds a vector literal from
// scalar registers at every use, which costs three instructions for one.

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

/** a·b + c, rounded twice, and so the same on every processor. */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return add(mul(a, b), c);
}

export function max(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}

export function min(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b);
}

export function sqrt(a: v128): v128 {
  return f32x4.sqrt(a);
}

export function zero(): v128 {
  return i32x4.splat(0);
}

/** The 32 bits at `address`, in every lane. */
export function constant(address: usize): v128 {
  return v128.load32_splat(address);
}

const SIMPLE = memory.data<f32>([1, 0.5, 1e-30]);

export function one(): v128 {
  return v128.load32_splat(SIMPLE);
}

export function half(): v128 {
  return v128.load32_splat(SIMPLE, 4);
}

/** Keeps 0 / 0 at 0. */
export function tiny(): v128 {
  return v128.load32_splat(SIMPLE, 8);
}

export function average(a: v128, b: v128): v128 {
  return mul(add(a, b), half());
}

export function interpolate(from: v128, to: v128, share: v128): v128 {
  return mulAdd(sub(to, from), share, from);
}

/** The polynomial whose five coefficients are at `coefficients`, lowest first. */
export function quartic(x: v128, coefficients: usize): v128 {
  const square = mul(x, x);
  const low = mulAdd(x, v128.load32_splat(coefficients, 4), v128.load32_splat(coefficients));
  const high = mulAdd(x, v128.load32_splat(coefficients, 12), v128.load32_splat(coefficients, 8));
  return mulAdd(square, mulAdd(square, v128.load32_splat(coefficients, 16), high), low);
}

/** A record's number, in every lane. */
export function field(record: usize, index: i32): v128 {
  return v128.load32_splat(record + 4 * index);
}

export function floatField(record: usize, index: i32): f32 {
  return load<f32>(record + 4 * index);
}

export function integerField(record: usize, index: i32): i32 {
  return load<i32>(record + 4 * index);
}
