export const DAYS_PER_YEAR = 365;
export const HOURS_PER_DAY = 24;
/** One basis point as a fraction. */
export const BP = 1e-4;

/** A rate as terms and messages write it: 0.035 is 3.5%, without the rounding error of the product. */
export function inPercent(rate: number): string {
  return `${Number((rate * 100).toPrecision(12))}%`;
}
