// ECMAScript leaves the last digit of Math.exp, Math.log, ** and the like to each platform. These are built from
// operations that IEEE 754 fixes, so a figure has the same bits in Node and in every browser. ESLint forbids the others.
export { default as asinh } from "@stdlib/math-base-special-asinh";
export { default as atan2 } from "@stdlib/math-base-special-atan2";
export { default as cos } from "@stdlib/math-base-special-cos";
export { default as exp } from "@stdlib/math-base-special-exp";
export { default as expm1 } from "@stdlib/math-base-special-expm1";
export { default as ln } from "@stdlib/math-base-special-ln";
export { default as log1p } from "@stdlib/math-base-special-log1p";
export { default as pow } from "@stdlib/math-base-special-pow";
export { default as sin } from "@stdlib/math-base-special-sin";

export function square(x: number): number {
  return x * x;
}

/** The length of a vector whose squares neither overflow nor underflow. */
export function hypot(...parts: number[]): number {
  return Math.sqrt(parts.reduce((sum, part) => sum + part * part, 0));
}
