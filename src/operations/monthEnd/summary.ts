import { InputError } from "../../../engine/errors";
import { converted, totalsOf, type ValuedHolding } from "../../../engine/monthEnd/totals";
import type { Valuation } from "../../../engine/valuation/valuation";
import { KEYS, type BondList, type Params } from "../../tables";
import { isErrorCell, type Grid } from "../../tables/cells";
import { attempt, readAt } from "../../tables/faults";
import type { Schema } from "../../tables/list";
import { outcomeOf, type RowOutcome, type ValuedRow } from "../../tables/output/reportTable";
import type { Subject } from "../../tables/output/results";
import { allIn, summaryTable, type TotalsRow } from "../../tables/output/summaryTable";
import { comparable, isBlank, parseText, show, tidy } from "../../tables/parse/text";
import { firstFew } from "../../tables/wording";
import { openBook } from "../calls/book";
import { cachedOperation } from "../calls/operation";
import { valueBookIn, type ValuedBook } from "../valuation/valueBook";
import { byCurrency, currencyOf, partition, repeatsBond, sharedScenario } from "./groups";

const WHOLE_BOOK = "All";
const NO_GROUP = "(blank)";
const HEADINGS_NAMED = 12;

/** LIQSUMMARY(bonds, params, freq, [by]) */
export const summary = cachedOperation("summary", 1, async ([bonds = [], freq = [], byCells = []], call) => {
  const by = headingIn(byCells);
  // A mistyped heading or a missing rate is reported before the work, not after it.
  if (by !== undefined) groupReader(openBook(bonds, call.params), by);
  checkFxRates(bonds, call.params);
  return summaryTable(summarise(await valueBookIn(call, bonds, freq), by));
});

/** The rows that one total adds up. They hold no bond twice. */
export interface TotalGroup extends Pick<TotalsRow, "currency" | "isBase"> {
  readonly rows: readonly ValuedRow[];
  /** A row's part in the total, at its own figures or at `value`. A failed row has none. */
  holdingOf(row: ValuedRow, value?: Valuation): ValuedHolding | undefined;
}

/** A row for each value of the column `by`, currency and scenario, with the groups in the list's order. */
export function summarise(book: Pick<ValuedBook, "list" | "rows" | "params">, by?: string): TotalsRow[] {
  const groupAt = by === undefined ? () => WHOLE_BOOK : groupReader(book.list, by);
  // A scenario that is given twice must not double the book.
  const byScenario = (rows: readonly ValuedRow[]): ValuedRow[][] =>
    partition(rows, ({ subject }) => subject.scenario).map((same) => same.filter((_, i) => !repeatsBond(same, i)));
  return partition(book.rows, ({ subject }) => comparable(groupAt(subject.index)))
    .flatMap((ofGroup) => totalGroups(ofGroup, book.params, byScenario))
    .map((group) => totalsRow(group, groupAt(group.rows[0].subject.index)));
}

/** Each currency in each scenario, and then all of them in the Base currency, if params name one. */
export function totalGroups(
  rows: readonly ValuedRow[],
  params: Params,
  byScenario: (rows: readonly ValuedRow[]) => ValuedRow[][],
): TotalGroup[] {
  const groups: TotalGroup[] = byCurrency(rows, currencyOf)
    .flatMap(byScenario)
    .map((same) => ({ currency: currencyOf(same[0]), rows: same, holdingOf }));
  const base = params.optional(KEYS.baseCurrency);
  if (base === undefined) return groups;
  const rates = fxRatesOf(rows, params);
  const inBase: TotalGroup["holdingOf"] = (row, value) => {
    const holding = holdingOf(row, value);
    return holding && converted(holding, rates.get(currencyOf(row)) as number);
  };
  return groups.concat(
    byScenario(rows).map((same) => ({ currency: allIn(base), isBase: true, rows: same, holdingOf: inBase })),
  );
}

/** Of each currency that has an amount in the totals, in alphabetical order. Empty without a Base currency. */
export function fxRatesOf(rows: readonly ValuedRow[], params: Params): Map<string, number> {
  if (params.optional(KEYS.baseCurrency) === undefined) return new Map();
  const held = new Map(
    rows.flatMap((row) => (outcomeOf(row) === "failed" ? [] : [[currencyOf(row), row.subject.row]])),
  );
  return new Map(
    [...held].sort(([a], [b]) => (a < b ? -1 : 1)).map(([currency, row]) => [currency, fxRateOf(row, params)]),
  );
}

/** Throws where a currency that will have an amount in the totals has no rate in the Base currency. */
export function checkFxRates(bonds: Grid, params: Params, schema?: Schema): void {
  if (params.optional(KEYS.baseCurrency) === undefined) return;
  const list = openBook(bonds, params, undefined, schema);
  for (const { currency } of list.labels()) if (currency && hasSection(currency, params)) params.fxRate(currency);
  for (let index = 0; list.has("manualPrice") && index < list.length; index++) {
    const row = list.row(index);
    if (row.kind !== "blank" && row.manualPrice !== undefined && row.nominal !== undefined) fxRateOf(row, params);
  }
}

function fxRateOf({ currency, place }: Subject["row"], params: Params): number {
  if (hasSection(currency, params)) return params.fxRate(currency);
  // Only a manual price has an amount without a section, and it needs no curve.
  throw new InputError(
    currency
      ? `Params: the FX rate of ${currency} is missing. Add Currency | ${currency}, with FX rate under it.`
      : `${place}, Currency: it is empty, so the Manual price cannot be added up in the Base currency. Fill it in.`,
  );
}

function hasSection(currency: string | undefined, params: Params): boolean {
  return !(attempt(() => params.marketOf({ currency })) instanceof InputError);
}

export function totalsRow({ rows, holdingOf, ...labels }: TotalGroup, group: string | number = WHOLE_BOOK): TotalsRow {
  const outcomes = rows.map(outcomeOf);
  const count = (outcome: RowOutcome): number => outcomes.filter((each) => each === outcome).length;
  return {
    group,
    ...labels,
    scenario: sharedScenario(rows),
    bonds: rows.length,
    failed: count("failed"),
    toCheck: count("check"),
    totals: totalsOf(rows.flatMap((row) => holdingOf(row) ?? [])),
  };
}

function holdingOf(row: ValuedRow, value?: Valuation): ValuedHolding | undefined {
  const outcome = outcomeOf(row);
  if ("fault" in row || outcome === "failed") return undefined;
  const { liquidCleanPrice, illiquidCleanPrice, spread } = value ?? row.value;
  const liquiditySpread = outcome === "manual" ? undefined : spread;
  return { nominal: row.subject.nominal, liquidCleanPrice, illiquidCleanPrice, liquiditySpread };
}

function headingIn(cells: Grid): string | undefined {
  const given = cells.flat().filter((cell) => !isBlank(cell));
  if (given.length > 1) throw new InputError('By: give one heading of the list, such as "Rating", not a range.');
  return given.length === 0 ? undefined : readAt("By", () => parseText(given[0])).trim();
}

function groupReader(list: BondList, heading: string): (index: number) => string | number {
  const cellAt = list.column(heading);
  if (!cellAt) {
    const headings = list.reading().columns.map((column) => column.heading);
    const named = firstFew(headings, HEADINGS_NAMED);
    throw new InputError(`By: the list has no column ${show(heading)}. Its columns are ${named}.`);
  }
  return (index) => {
    const cell = cellAt(index);
    if (isErrorCell(cell)) return cell.error;
    if (isBlank(cell)) return NO_GROUP;
    return typeof cell === "number" ? cell : tidy(String(cell));
  };
}
