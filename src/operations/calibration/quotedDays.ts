import type { Bond, ValuationTerms } from "../../../engine/bonds/terms";
import {
  frequencyRange,
  MIN_BONDS_UNPOOLED,
  pooledRange,
  type PooledRange,
} from "../../../engine/calibration/frequencyRange";
import { showsInSome, testPremium, type Premium } from "../../../engine/calibration/premium";
import { median } from "../../../engine/calibration/sampleStatistics";
import { InputError, NoAnswerError } from "../../../engine/errors";
import type { LookbackModel } from "../../../engine/lookback/problem";
import { DAYS_PER_YEAR } from "../../../engine/units";
import { errorFromFailure } from "../../compute/protocol";
import { nextSlice } from "../../compute/timeSlices";
import { readDays } from "../../tables/market/figures";
import { impliedDaysCell, rangeBlock, type FrequencyRow } from "../../tables/output/quoteTables";
import type { Operation, OperationContext } from "../calls/operation";
import { runStage } from "../calls/runJobs";
import type { CurveStep } from "./quoteFits";

export interface QuoteDays extends FrequencyRow {
  readonly quoteIndex: number;
  /** Its days, or the end of the model's range that its spread lies beyond. */
  readonly nearestDays: number;
}

/** Quotes of one age, with their median spread, and the pool behind each bucket's median days. */
interface Cohort {
  readonly quotes: readonly QuoteDays[];
  readonly spread: number;
  readonly pools: readonly PooledRange[];
}

/** What the quotes say about the days between sales. It holds only under the model that implied it. */
export interface QuotedDays {
  /** One for each quote that is classed Illiquid, in the order given. */
  readonly frequencies: readonly QuoteDays[];
  readonly premium: Premium;
  /** The quotes that were tested for a premium, dear ones included. They give the median. */
  readonly tested: Cohort;
  /** Set where those of the past year have a premium clearly unlike that of the older ones. */
  readonly byAge?: Readonly<Record<Age, Cohort>>;
  /** Set where the quotes show a market more liquid than the model's shortest interval, and so count at that interval. */
  readonly takesShortestDays: boolean;
  /** For each bucket, the paper's prudent days and the median. It has neither where the quotes show no premium. */
  readonly ranges: readonly PooledRange[];
}

export type Age = "recent" | "seasoned";

const LEAST_FOR_DEVIATION = 2;
/** One or two quotes that only their prices mark as illiquid are as likely to be stale or wrong. */
const LEAST_UNMARKED = 3;

/** Above the curve, but by less than a sale every day costs. */
export function isTooClose({ position, marketSpread }: FrequencyRow): boolean {
  return position === "below" && marketSpread > 0;
}

/** Its size or volume is given, and is like that of the liquid bonds. */
export function looksLiquid({ bonds, sheet }: CurveStep, quoteIndex: number): boolean {
  const { volume, amountOutstanding } = sheet.market.quotes[quoteIndex];
  return !bonds[quoteIndex].illiquiditySign && (volume ?? amountOutstanding) !== undefined;
}

export function ageOf(bond: Bond, { valuationDate }: ValuationTerms): Age | undefined {
  if (bond.kind !== "fixed" || bond.issueDate === undefined) return undefined;
  return valuationDate - bond.issueDate <= DAYS_PER_YEAR ? "recent" : "seasoned";
}

/** A bond's median days, and the quotes behind them. */
export function medianFor(
  { byAge, tested }: QuotedDays,
  bucket: number,
  age?: Age,
): { days?: number; quotes: QuoteDays[] } {
  const { quotes, pools } = (age && byAge?.[age]) ?? tested;
  const { median: days, firstBucket, lastBucket } = pools[bucket];
  return { days, quotes: quotes.filter((quote) => quote.bucket >= firstBucket && quote.bucket <= lastBucket) };
}

export async function implyDays(
  curve: CurveStep,
  model: LookbackModel,
  context: OperationContext,
): Promise<QuotedDays> {
  const { bonds, buckets } = curve;
  const { indices, premium } = findPremium(curve);
  const isIlliquid = (index: number): boolean => bonds[index].class === "Illiquid";
  const all = await daysOfQuotes(curve, (index) => isIlliquid(index) || indices.has(index), model, context);
  const tested = all.filter(({ quoteIndex }) => indices.has(quoteIndex));

  const poolsOf = (quotes: readonly QuoteDays[]): PooledRange[] => {
    const daysByBucket = buckets.map((): number[] => []);
    if (premium.finding !== "none")
      for (const { bucket, nearestDays } of quotes) daysByBucket[bucket].push(nearestDays);
    return buckets.map((_, bucket) => pooledRange(daysByBucket, bucket));
  };
  const cohortOf = (quotes: readonly QuoteDays[]): Cohort => ({
    quotes,
    spread: quotes.length > 0 ? median(quotes.map(({ marketSpread }) => marketSpread)) : 0,
    pools: poolsOf(quotes),
  });
  const illiquid = tested.filter(({ quoteIndex }) => isIlliquid(quoteIndex));
  const [found, tooClose] = [illiquid.filter(({ position }) => position === "within"), illiquid.filter(isTooClose)];
  const takesShortestDays =
    premium.finding !== "none" && found.length < LEAST_FOR_DEVIATION && tooClose.length >= MIN_BONDS_UNPOOLED;
  const whole = cohortOf(tested);
  const { quotes, terms } = curve.sheet.market;
  const [recent, seasoned] = ["recent", "seasoned"].map((age) =>
    cohortOf(tested.filter(({ quoteIndex }) => ageOf(quotes[quoteIndex].bond, terms) === age)),
  );
  return {
    frequencies: all.filter(({ quoteIndex }) => isIlliquid(quoteIndex)),
    premium,
    tested: whole,
    ...(premium.finding === "shown" && differsByAge(recent, seasoned, curve) && { byAge: { recent, seasoned } }),
    takesShortestDays,
    ranges: poolsOf(takesShortestDays ? [...found, ...tooClose] : found).map((pool, bucket) => ({
      ...pool,
      median: pool.range && whole.pools[bucket].median,
    })),
  };
}

/** LIQRANGE(days) */
export const daysRange: Operation = async ([grid = []], { signal }) => {
  await nextSlice(signal);
  const days = readDays(grid);
  if (days.length > 0) return rangeBlock(frequencyRange(days));
  throw new NoAnswerError("Days: the range holds no days. Give the results of LIQFREQ for illiquid bonds.");
};

/**
 * The quotes that should bear a premium are those that are small, hardly traded or widely quoted, and any others that
 * lie far from the curve on either side. Quotes on another basis than the curve, such as closes beside mids, count only
 * if the others show no premium.
 */
function findPremium(curve: CurveStep): { indices: Set<number>; premium: Premium } {
  const candidates = curve.bonds.flatMap((bond, index) =>
    bond.class === "Illiquid" || (bond.illiquiditySign && bond.class !== "Excluded") ? [{ ...bond, index }] : [],
  );
  const mayBeIlliquid = ({ index }: { index: number }): boolean => !looksLiquid(curve, index);
  const test = (group: typeof candidates): ReturnType<typeof findPremium> => {
    const spreadsOf = (quotes: typeof group): number[] => quotes.map(({ marketSpread }) => marketSpread);
    const error = curve.liquidCurve.leftOut.meanYieldError;
    const premium = testPremium(spreadsOf(group), error);
    const marked = group.filter(({ illiquiditySign }) => illiquiditySign);
    const byPair = curve.buckets.map((_, i) =>
      spreadsOf(marked.filter(({ bucket }) => bucket === i || bucket === i + 1)),
    );
    const isSuggested =
      (premium.finding === "suggested" &&
        (marked.length > 0 || group.filter(mayBeIlliquid).length >= LEAST_UNMARKED)) ||
      showsInSome(
        byPair.filter(({ length }) => length > 0),
        error,
      );
    const finding = premium.finding === "shown" ? "shown" : isSuggested ? "suggested" : "none";
    return { indices: new Set(group.map(({ index }) => index)), premium: { ...premium, finding } };
  };
  const alike = test(candidates.filter(({ isUnlikeCurve }) => !isUnlikeCurve));
  if (alike.premium.finding === "shown") return alike;
  const mixed = test(candidates.filter((bond) => !bond.isUnlikeCurve || mayBeIlliquid(bond)));
  return mixed.premium.finding === "none" ? alike : mixed;
}

/** By the same test as a premium: the recent quotes lie clearly on one side of the seasoned ones' median. */
function differsByAge(recent: Cohort, seasoned: Cohort, { liquidCurve }: CurveStep): boolean {
  const gaps = recent.quotes.map(({ marketSpread }) => marketSpread - seasoned.spread);
  const liesOn = (side: number): boolean =>
    testPremium(
      gaps.map((gap) => side * gap),
      liquidCurve.leftOut.meanYieldError,
    ).finding === "shown";
  return seasoned.quotes.length >= MIN_BONDS_UNPOOLED && (liesOn(1) || liesOn(-1));
}

async function daysOfQuotes(
  { sheet, bonds }: CurveStep,
  isWanted: (quoteIndex: number) => boolean,
  model: LookbackModel,
  context: OperationContext,
): Promise<QuoteDays[]> {
  const { quotes, terms } = sheet.market;
  const rows = sheet.rows.flatMap((row) => ("quoteIndex" in row && isWanted(row.quoteIndex) ? [row] : []));
  const jobs = rows.map(({ quoteIndex }) => ({
    kind: "frequency" as const,
    input: { bond: quotes[quoteIndex].bond, terms, marketSpread: bonds[quoteIndex].marketSpread },
    shared: model,
  }));
  const outcomes = await runStage("Implied frequencies", jobs, context);
  return rows.map(({ id, place, quoteIndex }, i) => {
    const { years, bucket, marketSpread } = bonds[quoteIndex];
    const [row, outcome] = [{ id, place, quoteIndex, years, bucket, marketSpread }, outcomes[i]];
    // A bond that is lost for any other reason than its spread would silently change the statistics.
    if ("failure" in outcome) {
      throw errorFromFailure({ ...outcome.failure, message: `Quotes, ${place}: ${outcome.failure.message}` });
    }
    const { position, days: nearestDays, value } = outcome.value;
    const days = impliedDaysCell(row, outcome.value);
    if (typeof days !== "number" && days.error !== "#N/A") throw new InputError(`Quotes, ${days.message}`);
    return { ...row, position, days, nearestDays, modelSpread: value.spread };
  });
}
