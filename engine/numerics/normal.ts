import erfc from "@stdlib/math-base-special-erfc";
import { exp } from "./elementary";

export function normalDensity(z: number): number {
  return exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
}

export function normalCdf(z: number): number {
  return erfc(-z * Math.SQRT1_2) / 2;
}
