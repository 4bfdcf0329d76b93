import type { Call } from "../../bonds/periods";
import type { LooseDay } from "../../lookback/instrument";
import { SAME_DAY } from "../../lookback/problem";
import { firstAbove } from "../../lookback/search";
import type { PaymentDate } from "../structure";

/** Calls no further apart than this are a run of business days. */
const LONGEST_HOLIDAY = 7;
/** The issuer decides this often within a run: at a share of the time from today, and at least monthly. */
const SHARE_OF_TIME_FROM_TODAY = 0.125;
const LONGEST_WAIT_DAYS = 30;

/** Of the time to its nearer neighbour, so that no two decisions meet. */
const SLACK = 0.45;

export interface Decision extends Call {
  /** Where it stands for a run of days: its place among all the calls. */
  readonly standsIn?: number;
}

/**
 * The calls that are valued. A right to call on any day is thinned, keeping the days on which it matters most: the ends
 * of each run, payment dates, and each fall in the call price. A `refinement` above 1 keeps more.
 */
export function exerciseDays(calls: readonly Call[], dates: readonly PaymentDate[], refinement = 1): Decision[] {
  const kept: Decision[] = [];
  let [lastKept, nextDate] = [0, 0];
  for (let i = 0; i < calls.length; i++) {
    const { day, amount } = calls[i];
    while (nextDate < dates.length - 1 && dates[nextDate].day < day) nextDate++;
    const isInner = i > 0 && i < calls.length - 1;
    const inRun = isInner && day - calls[i - 1].day <= LONGEST_HOLIDAY && calls[i + 1].day - day <= LONGEST_HOLIDAY;
    const wait = Math.min(SHARE_OF_TIME_FROM_TODAY * day, LONGEST_WAIT_DAYS) / refinement;
    if (!inRun || dates[nextDate].day === day || amount < calls[i - 1].amount) kept.push(calls[i]);
    else if (day - lastKept >= wait) kept.push({ day, amount, floatingAccrued: calls[i].floatingAccrued, standsIn: i });
    else continue;
    lastKept = day;
  }
  return kept;
}

/** How far each decision may move to a day on which a step ends anyway. It never passes a payment or a fall in price. */
export function withSlack(decisions: readonly Decision[]): LooseDay[] {
  return decisions.map(({ day, standsIn }, i) => {
    if (standsIn === undefined) return { day, slack: 0 };
    const gap = Math.min(day - decisions[i - 1].day, decisions[i + 1].day - day);
    return { day, slack: Math.max(0, Math.min(SLACK * gap, gap - LONGEST_HOLIDAY - 1)) };
  });
}

/** Each decision on the nearest of `days`. Between two days of a run, interest accrues evenly. */
export function decisionsOn(days: readonly number[], decisions: readonly Decision[], calls: readonly Call[]): Call[] {
  return decisions.map((decision) => {
    const later = firstAbove(days, decision.day);
    const day = days[later] - decision.day < decision.day - days[later - 1] ? days[later] : days[later - 1];
    let i = decision.standsIn;
    if (i === undefined || Math.abs(day - decision.day) <= 2 * SAME_DAY) return decision;
    while (calls[i].day > day) i--;
    while (calls[i + 1].day < day) i++;
    const [before, after] = [calls[i], calls[i + 1]];
    const between = (from = 0, to = 0): number => from + ((to - from) * (day - before.day)) / (after.day - before.day);
    const floatingAccrued = after.floatingAccrued && {
      period: after.floatingAccrued.period,
      share: between(before.floatingAccrued?.share, after.floatingAccrued.share),
    };
    return { day, amount: between(before.amount, after.amount), floatingAccrued };
  });
}
