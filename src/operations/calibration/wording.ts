import { BP } from "../../../engine/units";

/** To two figures, or to the whole number where that has more. */
export function toTwoFigures(value: number): number {
  return Math.abs(value) >= 10 ? Math.round(value) : Number(value.toPrecision(2));
}

export function bpInWords(fraction: number): string {
  return `${toTwoFigures(fraction / BP)} bp`;
}

/** Such as `mids`. */
export function basisInWords(basis = "stated"): string {
  return basis === "stated" ? "single prices" : `${basis}s`;
}
