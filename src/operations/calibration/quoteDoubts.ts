// Doubts about the quotes as they were read.
import { PAR } from "../../../engine/bonds/terms";
import { KEYS } from "../../tables";
import type { Doubt } from "../../tables/doubts";
import { asFault } from "../../tables/faults";
import { CALLS_UNKNOWN } from "../../tables/list";
import type { QuoteSheet } from "../../tables/market/quoteSheet";
import { show } from "../../tables/parse/text";
import { counted } from "../../tables/wording";

export interface CalibrationDoubt extends Doubt {
  /** The IDs of the quotes whose exclusion would settle it. */
  readonly suspects?: readonly string[];
}

/** A bond that can be called at any time cannot rise far above par, so its price rests within this distance of it. */
const NEAR_PAR = 1;

export function unreadQuotesDoubt({ failed }: QuoteSheet): Doubt[] {
  const unread = failed.filter(({ excludedAs }) => !excludedAs);
  if (unread.length === 0) return [];
  const { withoutAdvice, advice, fixes } = asFault(unread[0].error);
  const cause = `${unread.length} of the quotes cannot be read, and ${unread.length === 1 ? "is" : "are"} left out. The first: ${withoutAdvice}`;
  return [{ cause, advice, fixes }];
}

/** `used` holds the indices of the quotes that make the curve or imply days, and `illiquid` those that imply days. */
export function quoteDoubts(
  sheet: QuoteSheet,
  used: ReadonlySet<number>,
  illiquid: ReadonlySet<number>,
): CalibrationDoubt[] {
  const byCause = new Map<string, { doubt: Doubt; indices: number[]; place: string }>();
  for (const row of sheet.rows) {
    if (!("quoteIndex" in row)) continue;
    for (const doubt of row.doubts) {
      if (!used.has(row.quoteIndex) && doubt.cause !== CALLS_UNKNOWN.cause) continue;
      const group = byCause.get(doubt.cause) ?? { doubt, indices: [], place: row.place };
      group.indices.push(row.quoteIndex);
      byCause.set(doubt.cause, group);
    }
  }
  const ofTerms = Array.from(byCause.values(), ({ doubt, indices, place }): Doubt => {
    if (doubt.cause === CALLS_UNKNOWN.cause) return unknownCallsDoubt(sheet, indices, illiquid);
    const quotes =
      indices.length === 1
        ? `The quote in ${place.toLowerCase()} has`
        : `${indices.length} quotes, from ${place.toLowerCase()} on, have`;
    return { cause: `${quotes} this doubt: ${doubt.cause}`, advice: doubt.advice, fixes: doubt.fixes };
  });
  return [...unreadQuotesDoubt(sheet), ...refusedCallablesDoubt(sheet), ...repeatsDoubt(sheet), ...ofTerms];
}

/** Several days' or dealers' quotes of one bond would count as several bonds in the test of a premium. */
function repeatsDoubt({ market }: QuoteSheet): Doubt[] {
  const keys = market.quotes.map(({ id, bond }) => JSON.stringify([id, bond]));
  const lasts = new Map(keys.map((key, i) => [key, i]));
  const repeats = market.quotes.flatMap(({ id }, i) => (lasts.get(keys[i]) === i ? [] : String(id))).sort();
  if (repeats.length === 0) return [];
  return [
    {
      cause: `${counted(repeats.length, "quote repeats", "quotes repeat")} a bond, such as ${show(repeats[0])}. Give each bond once, at its price of the valuation date.`,
    },
  ];
}

function refusedCallablesDoubt({ failed, market }: QuoteSheet): Doubt[] {
  const refused = failed.filter(({ excludedAs }) => excludedAs === "callable").length;
  if (4 * refused < market.quotes.length) return [];
  const cause = `${counted(refused, "quote is", "quotes are")} left out as callable without call dates, and only ${market.quotes.length} are used.`;
  const advice = "Give their First call date, or add Unknown calls | To maturity to params.";
  return [{ cause, advice, fixes: [{ key: KEYS.unknownCalls.name, value: "To maturity" }] }];
}

function unknownCallsDoubt(
  { market, excludedIds }: QuoteSheet,
  indices: readonly number[],
  illiquid: ReadonlySet<number>,
): CalibrationDoubt {
  const taken = `The calibration takes ${counted(indices.length, "callable quote")} to maturity, for want of call dates.`;
  const nearPar = indices.flatMap((i) =>
    illiquid.has(i) && market.quotes[i].price > PAR - NEAR_PAR ? market.quotes[i].id : [],
  );
  if (nearPar.length === 0) return { cause: `${taken} Give their First call date, unless the calls are make-whole.` };
  const cause =
    `${taken} ${counted(nearPar.length, "illiquid one is", "illiquid ones are")} priced above ${PAR - NEAR_PAR}, where a call can explain ` +
    "the spread, so the days may be too high. Give their First call date, or list them under Exclude.";
  const suspects = nearPar.map(String).sort();
  return { cause, suspects, fixes: [{ key: KEYS.exclude.name, value: [...excludedIds, ...suspects].join("; ") }] };
}
