import { isoFromSerial } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import { ln } from "../../../engine/numerics/elementary";
import { KEYS, mergeParams, readFrequencies, readParams, type Params } from "../../tables";
import { trimRanges, type Grid } from "../../tables/cells";
import type { Doubt } from "../../tables/doubts";
import { once } from "../../tables/faults";
import { explainTable, type CurrencyBridge, type ExplainedBond } from "../../tables/output/explainTable";
import type { ValuedRow } from "../../tables/output/reportTable";
import { schemaFromGrid, type EarlierMonth, type MonthInputs } from "../../tables/report/storedInputs";
import type { Operation, OperationContext } from "../calls/operation";
import { outcomesOf, partOfRun } from "../calls/runJobs";
import { valueBook, type ValuedBook } from "../valuation/valueBook";
import { bridgesOf, type ComparedScenarios } from "./bridges";
import { changeJobs, explainedBond } from "./explainedBond";
import { byDays, daysOfScenario, scenariosOf, sharedScenario } from "./groups";
import { matchBonds } from "./matching";
import { staleInputDoubts } from "./staleInputs";

export interface MonthChange {
  /** The earlier month, valued again. */
  readonly before: ValuedBook;
  /** Scenario by scenario, and within one in the later list's order, followed by the bonds that have left. */
  readonly rows: readonly ExplainedBond[];
  readonly bridges: readonly CurrencyBridge[];
  /** Doubts about the comparison as a whole, such as a curve that is still last month's. */
  readonly doubts: readonly Doubt[];
}

const OTHER_SEED = "The two dates have different seeds, so Liquidity market includes simulation noise.";
const ONE_FREQUENCY =
  "give one figure of days, or a column with one for each row of the list. The table has no column for scenarios.";

/** LIQEXPLAIN(bondsBefore, paramsBefore, freqBefore, bonds, params, freq) */
export const explain: Operation = async (args, context) => {
  const [before, after] = [0, 3].map((at) => ({
    bonds: args[at] ?? [],
    params: args[at + 1] ?? [],
    freq: args[at + 2] ?? [],
  }));
  checkOneFrequency(before.freq, "Freq before");
  checkOneFrequency(after.freq, "Freq");
  const change = await explainMonth(before, after, context);
  if (scenariosOf(change.before.rows).length > 1) throw new InputError(`Freq before: ${ONE_FREQUENCY}`);
  if (change.bridges.length > new Set(change.bridges.map(({ currency }) => currency)).size)
    throw new InputError(`Freq: ${ONE_FREQUENCY}`);
  return explainTable(change.rows);
};

export async function explainMonth(
  before: MonthInputs,
  after: MonthInputs,
  context: OperationContext,
): Promise<MonthChange> {
  const book = await valueBook([after.bonds, after.params, after.freq], partOfRun(context, 0, 0.4));
  return changeSince(before, book, partOfRun(context, 0.4, 1));
}

/** The change up to a later month that is already valued. */
export async function changeSince(
  earlier: EarlierMonth,
  after: ValuedBook,
  context: OperationContext,
): Promise<MonthChange> {
  const args = [earlier.bonds, earlier.params, earlier.freq];
  const before = await valueBook(args, partOfRun(context, 0, 0.7), { schema: schemaFromGrid(earlier.schema) }).catch(
    (error) => {
      throw error instanceof InputError ? new InputError(`Earlier month, ${error.message}`) : error;
    },
  );
  checkOrder(before.params, after.params);
  const pairs = pairScenarios(scenariosOf(before.rows), scenariosOf(after.rows));
  const matched = pairs.map((pair) =>
    matchBonds({ list: before.list, rows: pair.before }, { list: after.list, rows: pair.after }),
  );
  const laterDate = [[KEYS.valuationDate.name, isoFromSerial(after.params.valuationTerms().valuationDate)]];
  const beforeOnLaterDate = once(() => readParams(mergeParams([earlier.params, laterDate])));
  const markets = { before: before.params, beforeOnLaterDate, after: after.params };
  const outcomes = await outcomesOf(matched.flat(), changeJobs(markets), partOfRun(context, 0.7, 1));

  const doubts: Doubt[] = before.params.settings().seed === after.params.settings().seed ? [] : [{ cause: OTHER_SEED }];
  let next = 0;
  const compared = pairs.map((pair, i) => ({
    ...pair,
    matched: matched[i],
    bonds: matched[i].map((bond) => explainedBond(bond, outcomes[next++], doubts)),
  }));
  const inMoney = bridgesOf(compared, markets, earlier.reported);
  return {
    before,
    rows: compared.flatMap(({ bonds }) => bonds),
    bridges: inMoney.bridges,
    doubts: [...staleInputDoubts(markets, matched[0]), ...inMoney.doubts],
  };
}

function checkOneFrequency(freq: Grid, argument: string): void {
  if (readFrequencies(trimRanges([freq])[0])[0].length > 1) throw new InputError(`${argument}: ${ONE_FREQUENCY}`);
}

function checkOrder(before: Params, after: Params): void {
  const [from, to] = [before, after].map((params) => params.valuationTerms().valuationDate);
  if (from <= to) return;
  throw new InputError(
    `Valuation date: the earlier month's, ${isoFromSerial(from)}, is after the later month's, ${isoFromSerial(to)}. Swap the two.`,
  );
}

/**
 * A named scenario, such as `own`, pairs with the same one. Numbers of days pair in order of size if both months have
 * equally many. Otherwise each later one takes the nearest earlier one.
 */
function pairScenarios(
  earlier: readonly ValuedRow[][],
  later: readonly ValuedRow[][],
): Pick<ComparedScenarios, "before" | "after" | "placeBefore">[] {
  const [sortedEarlier, sortedLater] = [byDays(earlier), byDays(later)];
  return (later.length > 0 ? later : [[]]).map((after) => {
    const scenario = sharedScenario(after);
    const distance = (rows: readonly ValuedRow[]): number => Math.abs(ln(daysOfScenario(rows) / daysOfScenario(after)));
    const before =
      earlier.find((rows) => typeof scenario === "string" && sharedScenario(rows) === scenario) ??
      (earlier.length === later.length
        ? sortedEarlier[sortedLater.indexOf(after)]
        : [...sortedEarlier].sort((a, b) => distance(a) - distance(b))[0]);
    return { before: before ?? [], after, placeBefore: earlier.indexOf(before) };
  });
}
