/** A rate as terms and messages write it: 0.035 is 3.5%, without the rounding error of the product. */
export function inPercent(rate: number): string {
  return `${Number((rate * 100).toPrecision(12))}%`;
}
