import type { QuotedMarket } from "../../../engine/calibration/classify";
import type { BondQuote } from "../../../engine/calibration/quotes";
import { InputError } from "../../../engine/errors";
import type { Quote, QuoteRow } from "../list";
import type { FailedRow, RowIdentity, ValidRow } from "../list";
import type { Doubt } from "../doubts";
import { Fault } from "../faults";
import { MAX_QUOTES } from "../limits";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";
import type { RowLabels } from "../params/sectionFinder";
import { comparable, show, tidy } from "../parse/text";
import { readClassificationSettings } from "./classificationSettings";
import { chooseRank, rankOf } from "./ranks";

/** A row of the quotes that is not blank: its index in the market, or why it is not in it. */
export type SheetRow = RowIdentity &
  (
    | { readonly quoteIndex: number; readonly doubts: readonly Doubt[] }
    | { readonly exclusion: string; readonly leftOutAs: string }
  );

export interface QuoteSheet {
  readonly market: QuotedMarket;
  readonly rows: readonly SheetRow[];
  /** The issuer, currency and rating that the quotes share. */
  readonly labels: RowLabels;
  /** The Seniority of the quotes in use, where they give one. */
  readonly rank?: string;
  /** The rows that cannot be read or are refused, unless the user has excluded them. */
  readonly failed: readonly FailedRow[];
  /** Those under Exclude, as they were written. */
  readonly excludedIds: readonly string[];
}

type FilledRow = Exclude<QuoteRow, { kind: "blank" }>;

const NEAR_MID = { ofWidth: 0.1, rows: 3, share: 0.9 };

/**
 * Sorts the rows into the quotes that the engine sees, and those that are refused, faulty, excluded by the user, or
 * of another rank than the `bonds` to value.
 */
export function quoteSheet(allRows: readonly QuoteRow[], params: Params, bonds: readonly ValidRow[] = []): QuoteSheet {
  const filled = allRows.filter((row) => row.kind !== "blank");
  if (filled.length > MAX_QUOTES) {
    throw new InputError(`Quotes: there are over ${MAX_QUOTES}. Give one issuer's bonds on one day.`);
  }
  const [terms, settings] = [params.valuationTerms(), readClassificationSettings(params)];
  const excludedIds = listedUnderExclude(filled, params);
  const excluded = new Set(excludedIds.map(comparable));
  const included = filled.filter(({ id }) => !excluded.has(comparable(id)));
  const readable = included.filter((row) => row.kind === "bond");
  const { rank, has: hasRank } = chooseRank(readable, bonds);
  const isOfRank = (row: FilledRow): boolean => hasRank(row) || (row.kind === "error" && !row.seniority);
  const pricesAreMids = statesMids(readable);
  const quotes: BondQuote[] = [];
  const rows = filled.map((row): SheetRow => {
    const { id, place } = row;
    const leftOut = (leftOutAs: string, exclusion: string): SheetRow => ({ id, place, exclusion, leftOutAs });
    if (excluded.has(comparable(id))) return leftOut("listed under Exclude", "Listed under Exclude in params.");
    if (!isOfRank(row)) {
      const own = rankOf(row) ?? "of no stated rank";
      return leftOut(own, `Its Seniority differs: it is ${own}, and only ${rank} quotes are used.`);
    }
    if (row.kind === "error") return leftOut(row.excludedAs ?? "unreadable", row.error.message);
    const { bond, price, bid, ask, volume, amountOutstanding, doubts } = row;
    const bidAskWidth = bid === undefined || ask === undefined ? undefined : ask - bid;
    const basis = pricesAreMids && isLonePrice(row) ? "mid" : row.basis;
    return {
      id,
      place,
      doubts,
      quoteIndex: quotes.push({ id, bond, price, bidAskWidth, basis, volume, amountOutstanding }) - 1,
    };
  });
  const labels = sharedLabels(readable.filter(hasRank));
  const failed = included.filter(isOfRank).filter((row) => row.kind === "error");
  return { market: { quotes, terms, settings }, rows, labels, rank, failed, excludedIds };
}

/** Whether the Price column holds the mid on nearly all rows that have both sides too. */
function statesMids(rows: readonly Quote[]): boolean {
  const verdicts = rows.flatMap(({ statedPrice, bid, ask, price }) =>
    statedPrice && bid && ask ? Math.abs(statedPrice - price) <= NEAR_MID.ofWidth * (ask - bid) : [],
  );
  return verdicts.length >= NEAR_MID.rows && verdicts.filter(Boolean).length >= NEAR_MID.share * verdicts.length;
}

/** A mid that a spreadsheet works out from one side is that side. */
function isLonePrice({ statedPrice, own }: ValidRow & Quote): boolean {
  return statedPrice !== undefined && statedPrice !== own.bid && statedPrice !== own.ask;
}

/** The different values that rows give for a label. Spelling and case make no difference. */
export function distinctLabels(rows: readonly RowLabels[], label: keyof RowLabels): string[] {
  const values = rows.flatMap((row) => row[label] || []);
  return [...new Map(values.map((value) => [comparable(value), value])).values()];
}

function sharedLabels(rows: readonly RowLabels[]): RowLabels {
  const sole = (label: keyof RowLabels, preposition: string): string | undefined => {
    const [first, other] = distinctLabels(rows, label).sort();
    if (!other) return first;
    const mixed = `Quotes: they are ${preposition} ${show(first)} and ${show(other)}. Give one ${label}'s bonds`;
    if (label !== "issuer") throw new InputError(`${mixed}.`);
    throw new Fault(`${mixed}, or add Column Issuer | none to params if they share one credit.`, [
      { key: "Column Issuer", value: "none" },
    ]);
  };
  const ratings = distinctLabels(rows, "rating");
  return {
    issuer: sole("issuer", "of"),
    currency: sole("currency", "in"),
    ...(ratings.length === 1 && { rating: ratings[0] }),
  };
}

/** A name such as `BTP 4,5% 2027` holds a comma, so commas separate only what is not itself an ID. */
function listedUnderExclude(rows: readonly FilledRow[], params: Params): string[] {
  const known = new Set(rows.map(({ id }) => comparable(id)));
  const isKnown = (id: string): boolean => known.has(comparable(id));
  const listed = (params.optional(KEYS.exclude) ?? "")
    .split(/[;\n]/)
    .flatMap((part) => (isKnown(part) ? [part] : part.split(",")))
    .map(tidy)
    .filter((id) => id !== "");
  const unknown = listed.find((id) => !isKnown(id));
  if (unknown === undefined) return listed;
  const others = listed.filter(isKnown);
  throw new Fault(
    `Params, Exclude: no quote has the ID ${show(unknown)}. List IDs as the quotes give them, between semicolons.`,
    others.length > 0 ? [{ key: KEYS.exclude.name, value: others.join("; ") }] : [],
  );
}
