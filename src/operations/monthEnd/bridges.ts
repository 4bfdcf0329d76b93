// The month's change in money: for each currency, and for all of them in the base currency.
import { bridgeOf, type BridgedBook } from "../../../engine/monthEnd/bridge";
import { ln } from "../../../engine/numerics/elementary";
import { KEYS, type Params } from "../../tables";
import type { Grid } from "../../tables/cells";
import type { Doubt } from "../../tables/doubts";
import { ifReadable } from "../../tables/faults";
import type { CurrencyBridge, ExplainedBond, MatchedBond } from "../../tables/output/explainTable";
import type { ValuedRow } from "../../tables/output/reportTable";
import { allIn } from "../../tables/output/summaryTable";
import { reportedTotal } from "../../tables/report/format";
import { rounded } from "../../tables/report/wording";
import { listed } from "../../tables/wording";
import { byCurrency, currencyOf, sharedScenario } from "./groups";

/** The book in one scenario of each month. `bonds` and `matched` have the same order. */
export interface ComparedScenarios {
  readonly before: readonly ValuedRow[];
  readonly after: readonly ValuedRow[];
  /** The earlier scenario's place among the earlier ones, from 0. */
  readonly placeBefore: number;
  readonly matched: readonly MatchedBond[];
  readonly bonds: readonly ExplainedBond[];
}

type FxRates = NonNullable<BridgedBook["rates"]>;

interface CurrencyBook extends BridgedBook {
  readonly currency: string;
}

/** Near parity, a smaller move could be a real one from a rate to its inverse. */
const LEAST_INVERTED_MOVE = 0.1;

/** By currency and then by scenario, with the base currency's last. `reported` holds the earlier report's totals. */
export function bridgesOf(
  scenarios: readonly ComparedScenarios[],
  markets: { readonly before: Params; readonly after: Params },
  reported: Grid = [],
): { bridges: CurrencyBridge[]; doubts: Doubt[] } {
  const books = scenarios.map((compared) => booksOf(compared, reported));
  const labels = scenarios.map(({ before, after }) => ({
    scenarioBefore: sharedScenario(before),
    scenario: sharedScenario(after),
  }));
  const own = books.flatMap((ofScenario, i) =>
    ofScenario.map((book) => ({ currency: book.currency, ...labels[i], bridge: bridgeOf([book]) })),
  );
  const bridges: CurrencyBridge[] = byCurrency(own, ({ currency }) => currency).flat();
  const base = markets.after.optional(KEYS.baseCurrency);
  if (base === undefined) return { bridges, doubts: [] };

  const rates = new Map<string, FxRates>();
  const [assumed, missing]: string[][] = [[], []];
  const holdsMoney = ({ bonds }: CurrencyBook): boolean => bonds.some(({ before, after }) => before ?? after);
  for (const currency of new Set(books.flat().flatMap((book) => (holdsMoney(book) ? book.currency : [])))) {
    const [before, after] = [markets.before, markets.after].map((params) => rateIn(params, currency, base));
    const either = after ?? before;
    if (either === undefined) missing.push(currency);
    else rates.set(currency, { before: before ?? either, after: either });
    if (before === undefined && after !== undefined) assumed.push(currency);
  }
  if (missing.length > 0) {
    const cause = `Neither month has an FX rate of ${listed(missing)}, so the change is not added up in ${base}.`;
    return { bridges, doubts: [{ cause }] };
  }
  books.forEach((ofScenario, i) => {
    const bridge = bridgeOf(ofScenario.map((book) => ({ ...book, rates: rates.get(book.currency) })));
    bridges.push({ currency: allIn(base), isBase: true, ...labels[i], bridge });
  });
  const cause = `The earlier month has no FX rate of ${listed(assumed)} in ${base}. This month's is used for both, so the step Exchange rates leaves it out.`;
  const inverted = [...rates].flatMap(([currency, pair]) => invertedRateDoubts(currency, base, pair));
  return { bridges, doubts: assumed.length > 0 ? [...inverted, { cause }] : inverted };
}

/** No market level is known here, so only a rate that is far nearer the inverse of last month's is doubted. */
function invertedRateDoubts(currency: string, base: string, { before, after }: FxRates): Doubt[] {
  const [move, fromInverse] = [after / before, after * before].map((ratio) => Math.abs(ln(ratio)));
  if (move < LEAST_INVERTED_MOVE || 2 * fromInverse > move) return [];
  const cause =
    `1 ${currency || "unit"} was ${rounded(before, 6)} ${base} last month and is now ${rounded(after, 6)} ${base}, ` +
    "so one of the two FX rates is probably upside down.";
  return [{ cause }];
}

/** Units of `base` for one of `currency`, also where these params have another base currency. */
function rateIn(params: Params, currency: string, base: string): number | undefined {
  if (currency === base) return 1;
  const isOwnBase = params.optional(KEYS.baseCurrency) === base;
  return ifReadable(() => params.fxRate(currency || undefined) / (isOwnBase ? 1 : params.fxRate(base)));
}

/** Each bond under the currency of the totals that hold it. One whose currency has changed leaves one and enters another. */
function booksOf({ before, after, placeBefore, matched, bonds }: ComparedScenarios, reported: Grid): CurrencyBook[] {
  const [earlier, later] = [before, after].map((rows) => [...new Set(rows.map(currencyOf))]);
  // A book in one currency may have named it in only one of the months.
  const isSole = earlier.length <= 1 && later.length <= 1 && new Set([...earlier, ...later].filter(Boolean)).size <= 1;
  const sole = isSole ? (later[0] ?? earlier[0]) : undefined;
  const placed = bonds.flatMap((bond, index): ExplainedBond[] => {
    const [from, to] = [matched[index].before, matched[index].after].map((row) => row && (sole ?? currencyOf(row)));
    if (from === undefined || to === undefined || from === to) return [{ ...bond, currency: to ?? from ?? "" }];
    return [
      { ...bond, currency: from, after: undefined },
      { ...bond, currency: to, before: undefined },
    ];
  });
  return byCurrency(placed, ({ currency }) => currency).map((same) => ({
    currency: same[0].currency,
    bonds: same,
    reported: reportedTotal(reported, isSole ? (earlier[0] ?? "") : same[0].currency, placeBefore),
  }));
}
