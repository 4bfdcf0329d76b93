import type { Call } from "../../bonds/periods";
import type { PaymentDate } from "../structure";

/** Calls no further apart than this are a run of business days. */
const LONGEST_HOLIDAY = 7;
/** The issuer decides this often within a run: at a share of the time from today, and at least monthly. */
const SHARE_OF_TIME_FROM_TODAY = 0.125;
const LONGEST_WAIT_DAYS = 30;

/**
 * The calls that are valued. A right to call on any day is thinned, keeping the days on which it matters most: the ends
 * of each run, payment dates, and each fall in the call price. A `refinement` above 1 keeps more.
 */
export function exerciseDays(calls: readonly Call[], dates: readonly PaymentDate[], refinement = 1): Call[] {
  const kept: Call[] = [];
  let [lastKept, nextDate] = [0, 0];
  for (let i = 0; i < calls.length; i++) {
    const { day, amount } = calls[i];
    while (nextDate < dates.length - 1 && dates[nextDate].day < day) nextDate++;
    const isInner = i > 0 && i < calls.length - 1;
    const inRun = isInner && day - calls[i - 1].day <= LONGEST_HOLIDAY && calls[i + 1].day - day <= LONGEST_HOLIDAY;
    const wait = Math.min(SHARE_OF_TIME_FROM_TODAY * day, LONGEST_WAIT_DAYS) / refinement;
    if (inRun && dates[nextDate].day !== day && amount >= calls[i - 1].amount && day - lastKept < wait) continue;
    kept.push(calls[i]);
    lastKept = day;
  }
  return kept;
}
