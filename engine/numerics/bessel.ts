import gammaln from "@stdlib/math-base-special-gammaln";
import { asinh, ln, square } from "./elementary";

/** From here on, the first term that Debye's expansion leaves out is under 3e-11. Below, the series cannot overflow. */
const EXPANSION_FROM = 100;

/** log(e^(−x) I(x)), with I the modified Bessel function of the first kind, for any order above −1 and x above 0. */
export function logScaledBesselI(order: number, x: number): number {
  const radius = Math.sqrt(order * order + x * x);
  return radius < EXPANSION_FROM ? powerSeries(order, x) : debyeExpansion(order, x, radius);
}

function powerSeries(order: number, x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > sum * Number.EPSILON; k++) {
    term *= (x * x) / (4 * k * (k + order));
    sum += term;
  }
  return order * ln(x / 2) - gammaln(order + 1) + ln(sum) - x;
}

/** In powers of 1/radius, not of 1/order, so that it holds when either the order or the argument is large. */
function debyeExpansion(order: number, x: number, radius: number): number {
  const t = square(order / radius);
  const u1 = (3 - 5 * t) / 24;
  const u2 = (81 + t * (-462 + t * 385)) / 1152;
  const u3 = (30375 + t * (-369603 + t * (765765 - t * 425425))) / 414720;
  const u4 = (4465125 + t * (-94121676 + t * (349922430 + t * (-446185740 + t * 185910725)))) / 39813120;
  const series = 1 + (u1 + (u2 + (u3 + u4 / radius) / radius) / radius) / radius;
  const exponent = (order * order) / (radius + x) - order * asinh(order / x);
  return exponent + ln(series / Math.sqrt(2 * Math.PI * radius));
}
