import { DAYS_PER_YEAR } from "../units";
import type { Carry } from "./carry";
import { zeroVariance } from "./creditCases";
import type { InstrumentProblem } from "./instrument";
import { SAME_DAY, type RegularProbing } from "./problem";

/** One holder's chances to sell: dates that end a step, and a stretch in which they are too many and are bridged. */
export interface SellingDates {
  readonly exactDays: readonly number[];
  readonly bridge?: { readonly fromDay: number; readonly toDay: number; readonly everyDays: number };
}

export interface DateLimits {
  /** Fewer dates than this are all exact. */
  readonly maxExact: number;
  /** How many stay exact at each end, where the bridge is weakest. */
  readonly first: number;
  readonly last: number;
}

/** With its correction, a run of dates is worth continuous trading from a quarter of an interval before to as far after. */
const BRIDGE_OVERHANG = 0.25;
// The correction needs the drift between two dates to be moderate and steady, in standard deviations of their move.
const MAX_DRIFT = 1;
const MAX_CHANGE_OF_DRIFT = 0.1;
/** However strong the drift, no more dates than this are made exact. */
const MAX_EXACT_FOR_DRIFT = 2048;

/** Dates an interval apart, and at maturity. A sale today is not among them. */
export function regularDates(
  problem: InstrumentProblem,
  carry: Carry,
  { everyDays, firstDay = 0 }: RegularProbing,
  limits: DateLimits,
): SellingDates {
  const maturity = problem.instrument.maturityDay;
  const origin = firstDay > SAME_DAY ? firstDay - everyDays : 0;
  const dayOf = (number: number): number => origin + number * everyDays;
  const count = Math.ceil((maturity - origin - SAME_DAY) / everyDays) - 1;
  const dates = (first: number, last: number): number[] => {
    const days = [];
    for (let number = first; number <= last; number++) days.push(dayOf(number));
    return days;
  };
  if (count < limits.maxExact) return { exactDays: [...dates(1, count), maturity] };
  if (limits.first === 0) return { exactDays: [maturity], bridge: { fromDay: 0, toDay: maturity, everyDays } };

  const deviationAt = (day: number): number => {
    const years = day / DAYS_PER_YEAR;
    const { rates, credit } = zeroVariance(problem.model, years, problem.instrument.riskYears(years));
    return Math.sqrt(((rates + credit) * everyDays) / DAYS_PER_YEAR);
  };
  const driftAfter = (day: number): number => carry.until(day + everyDays) - carry.until(day);
  const driftDominates = (day: number): boolean => Math.abs(driftAfter(day)) > MAX_DRIFT * deviationAt(day);

  let { first, last } = limits;
  const most = Math.min(count, MAX_EXACT_FOR_DRIFT);
  while (last < most && driftDominates(maturity - last * everyDays)) last = Math.ceil(last * 1.25);
  while (first < most && driftDominates(dayOf(first))) first = Math.ceil(first * 1.25);
  // The correction also fails at a sharp bend of the spread curve. The exact dates of the nearer end reach past it.
  for (const day of carry.knotDays) {
    const number = Math.round((day - origin) / everyDays);
    if (number < first || number > count - last + 1) continue;
    if (Math.abs(driftAfter(day) - driftAfter(day - everyDays)) <= MAX_CHANGE_OF_DRIFT * deviationAt(day)) continue;
    if (number - first <= count - last - number) first = Math.max(first, Math.min(most, number + limits.first));
    else last = Math.max(last, Math.min(most, count - number + limits.first));
  }
  // A bridge over two dates would take as many steps as they do.
  if (first + last + 2 >= count) return { exactDays: [...dates(1, count), maturity] };
  return {
    exactDays: [...dates(1, first), ...dates(count - last + 1, count), maturity],
    bridge: {
      fromDay: dayOf(first + 1 - BRIDGE_OVERHANG),
      toDay: dayOf(count - last + BRIDGE_OVERHANG),
      everyDays,
    },
  };
}

/** In order, after today, and ending with maturity. */
export function distinctDays(days: readonly number[], maturity: number): number[] {
  const sorted = Float64Array.from(days).sort();
  const distinct: number[] = [];
  let previous = 0;
  for (const day of sorted) {
    if (day - previous > SAME_DAY && day < maturity - SAME_DAY) distinct.push((previous = day));
  }
  distinct.push(maturity);
  return distinct;
}
