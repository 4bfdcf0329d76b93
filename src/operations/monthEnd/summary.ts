import { InputError } from "../../../engine/errors";
import { totalsOf, type ValuedHolding } from "../../../engine/monthEnd/totals";
import type { Valuation } from "../../../engine/valuation/valuation";
import type { BondList } from "../../tables";
import { isErrorCell, type Grid } from "../../tables/cells";
import { readAt } from "../../tables/faults";
import { summaryTable, type TotalsRow } from "../../tables/output/monthEnd/summaryTable";
import { outcomeOf, type ValuedRow } from "../../tables/output/reportTable";
import { comparable, isBlank, parseText, show, tidy } from "../../tables/parse/text";
import { openBook } from "../calls/book";
import { cachedOperation } from "../calls/operation";
import { valueBookIn, type ValuedBook } from "../valuation/valueBook";
import { byCurrency, currencyOf, partition, repeatsBond, sharedDays } from "./groups";

const WHOLE_BOOK = "All";
const NO_GROUP = "(blank)";
const HEADINGS_NAMED = 12;

/** LIQSUMMARY(bonds, params, freq, [by]) */
export const summary = cachedOperation("summary", 1, async ([bonds = [], freq = [], byCells = []], call) => {
  const by = headingIn(byCells);
  // A mistyped heading is reported before the work, not after it.
  if (by !== undefined) groupReader(openBook(bonds, call.params), by);
  return summaryTable(summarise(await valueBookIn(call, bonds, freq), by));
});

/** A row for each value of the column `by`, currency and frequency, with the groups in the list's order. */
export function summarise({ list, rows }: Pick<ValuedBook, "list" | "rows">, by?: string): TotalsRow[] {
  const groupAt = by === undefined ? () => WHOLE_BOOK : groupReader(list, by);
  return partition(rows, ({ subject }) => comparable(groupAt(subject.index)))
    .flatMap((ofGroup) => byCurrency(ofGroup, currencyOf))
    .flatMap((ofCurrency) => partition(ofCurrency, ({ subject }) => subject.probingDays))
    .map((ofDays) => {
      // A frequency that is given twice must not double the book.
      const eachBondOnce = ofDays.filter((_, index) => !repeatsBond(ofDays, index));
      return totalsRow(eachBondOnce, groupAt(ofDays[0].subject.index));
    });
}

/** The rows are of one currency, and hold no bond twice. */
export function totalsRow(rows: readonly ValuedRow[], group: string | number = WHOLE_BOOK): TotalsRow {
  const outcomes = rows.map(outcomeOf);
  const count = (outcome: string): number => outcomes.filter((each) => each === outcome).length;
  return {
    group,
    currency: currencyOf(rows[0]),
    probingDays: sharedDays(rows),
    bonds: rows.length,
    failed: count("failed"),
    toCheck: count("check"),
    totals: totalsOf(rows.flatMap((row) => valuedHolding(row) ?? [])),
  };
}

/** A row's part in a total, at its own figures or at `value`. A failed row has none. */
export function valuedHolding(row: ValuedRow, value?: Valuation): ValuedHolding | undefined {
  if ("fault" in row || outcomeOf(row) === "failed") return undefined;
  const { liquidCleanPrice, illiquidCleanPrice, spread } = value ?? row.value;
  return { nominal: row.subject.nominal, liquidCleanPrice, illiquidCleanPrice, liquiditySpread: spread };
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
    const named = headings.slice(0, HEADINGS_NAMED).join(", ") + (headings.length > HEADINGS_NAMED ? ", …" : "");
    throw new InputError(`By: the list has no column ${show(heading)}. Its columns are ${named}.`);
  }
  return (index) => {
    const cell = cellAt(index);
    if (isErrorCell(cell)) return cell.error;
    if (isBlank(cell)) return NO_GROUP;
    return typeof cell === "number" ? cell : tidy(String(cell));
  };
}
