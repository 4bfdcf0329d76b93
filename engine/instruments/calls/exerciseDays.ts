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
  const paymentDays = new Set(dates.map(({ day }) => day));
  let lastKept = 0;
  return calls.filter(({ day, amount }, i) => {
    const [before, after] = [calls[i - 1], calls[i + 1]];
    const inRun = before && after && day - before.day <= LONGEST_HOLIDAY && after.day - day <= LONGEST_HOLIDAY;
    const wait = Math.min(SHARE_OF_TIME_FROM_TODAY * day, LONGEST_WAIT_DAYS) / refinement;
    const kept = !inRun || paymentDays.has(day) || amount < before.amount || day - lastKept >= wait;
    if (kept) lastKept = day;
    return kept;
  });
}
