import { SAME_DAY } from "./problem";

/** In order, after today, and ending with maturity. */
export function distinctDays(days: readonly number[], maturity: number): number[] {
  const inside = days.filter((day) => day > SAME_DAY && day < maturity - SAME_DAY).sort((a, b) => a - b);
  return [...inside.filter((day, i) => i === 0 || day - inside[i - 1] > SAME_DAY), maturity];
}
