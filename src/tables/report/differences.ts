// Holds a report's file against the same report made again.
import { hypot } from "../../../engine/numerics/elementary";
import { coveredCells } from "./fingerprints";
import { addressOf, HEADING, SHEET, sheetNamed, tableIn, totalsIn, type FoundTable } from "./format";
import type { SheetValues, Value } from "./sheets";

export interface Difference {
  /** Such as `Bonds!H7`. */
  readonly address: string;
  readonly found: Value;
  readonly expected: Value;
}

/** Far below any digit that the report shows, and above what a save or another computer's arithmetic changes. */
const SAME_NUMBER = 1e-11;
/** Two independent simulations differ by more in fewer than one in a million bonds. */
const STANDARD_ERRORS = 5;
/** What a finer or coarser grid may change in a spread, as a share of it, and in the price of a callable bond. */
const [GRID_SPREAD_SHARE, GRID_PRICE] = [0.01, 0.01];

/** Every cell that differs, sheet by sheet. The fingerprints follow from the other sheets, and are left out. */
export function cellDifferences(found: readonly SheetValues[], expected: readonly SheetValues[]): Difference[] {
  const differences: Difference[] = [];
  for (const sheet of expected.filter(({ name }) => name !== SHEET.fingerprints)) {
    const [has, wants] = [coveredCells(sheetNamed(found, sheet.name) ?? { ...sheet, grid: [] }), coveredCells(sheet)];
    for (let row = 0; row < Math.max(has.length, wants.length); row++) {
      for (let column = 0; column < Math.max(has[row]?.length ?? 0, wants[row]?.length ?? 0); column++) {
        const [one, other] = [has[row]?.[column] ?? null, wants[row]?.[column] ?? null];
        if (!isSame(one, other))
          differences.push({ address: addressOf(sheet.name, row, column), found: one, expected: other });
      }
    }
  }
  return differences;
}

function isSame(one: Value, other: Value): boolean {
  if (typeof one !== "number" || typeof other !== "number") return one === other;
  return Math.abs(one - other) <= SAME_NUMBER * Math.max(1, Math.abs(other));
}

/**
 * For a report of another version, whose wording and random numbers may differ: the bonds whose figures differ by more
 * than two sound simulations would, and the totals that are not the sums of their rows.
 */
export function differencesBeyondError(found: readonly SheetValues[], expected: readonly SheetValues[]): Difference[] {
  const [has, wants] = [bondsOf(found), bondsOf(expected)];
  const differences: Difference[] = [];
  for (let row = 0; row < Math.max(has.rows.length, wants.rows.length); row++) {
    const wanted = (heading: string): number => Math.abs(Number(cellOf(wants, row, heading)));
    const error = hypot(Number(cellOf(has, row, HEADING.standardError)), wanted(HEADING.standardError));
    const spreadLimit = STANDARD_ERRORS * error + GRID_SPREAD_SHARE * wanted(HEADING.spread);
    const limits = {
      [HEADING.row]: 0,
      [HEADING.nominal]: 0,
      [HEADING.liquidPrice]: GRID_PRICE,
      [HEADING.spread]: spreadLimit,
      // A bond's adjustment is nearly proportional to its spread.
      [HEADING.adjustment]:
        wanted(HEADING.spread) > 0 ? (wanted(HEADING.adjustment) * spreadLimit) / wanted(HEADING.spread) : Infinity,
    };
    for (const [heading, limit] of Object.entries(limits)) {
      const [one, other] = [cellOf(has, row, heading), cellOf(wants, row, heading)];
      const isNear = typeof one === "number" && typeof other === "number" && Math.abs(one - other) <= limit;
      if (!isNear && !isSame(one, other))
        differences.push({ address: addressIn(SHEET.bonds, has, row, heading), found: one, expected: other });
    }
  }
  return [...differences, ...unsoundTotals(totalsIn(found), has)];
}

/** Where the Summary's amounts for a currency, over all its frequencies, are not those of its bonds. */
function unsoundTotals(totals: FoundTable, bonds: FoundTable): Difference[] {
  const currencies = totals.rows.map((_, row) => cellOf(totals, row, HEADING.currency));
  return [...new Set(currencies)].flatMap((currency) =>
    [HEADING.illiquidValue, HEADING.adjustment].flatMap((heading) => {
      const sumOf = (table: FoundTable): number =>
        table.rows.reduce(
          (sum, _, row) =>
            sum + (cellOf(table, row, HEADING.currency) === currency ? Number(cellOf(table, row, heading)) : 0),
          0,
        );
      const [stated, summed, row] = [sumOf(totals), sumOf(bonds), currencies.indexOf(currency)];
      const found = Number(cellOf(totals, row, heading));
      return isSame(stated, summed)
        ? []
        : [{ address: addressIn(SHEET.summary, totals, row, heading), found, expected: found + summed - stated }];
    }),
  );
}

/** The largest share by which a total adjustment differs. */
export function largestChange(found: readonly SheetValues[], expected: readonly SheetValues[]): number {
  const [has, wants] = [totalsIn(found), totalsIn(expected)];
  const changes = has.rows.map((_, row) => {
    const [one, other] = [has, wants].map((table) => Number(cellOf(table, row, HEADING.adjustment)));
    return one === 0 ? 0 : Math.abs(other / one - 1);
  });
  return Math.max(0, ...changes);
}

function bondsOf(sheets: readonly SheetValues[]): FoundTable {
  return tableIn(sheetNamed(sheets, SHEET.bonds)?.grid ?? [], HEADING.row);
}

function cellOf({ headings, rows }: FoundTable, row: number, heading: string): Value {
  return rows[row]?.[headings.indexOf(heading)] ?? null;
}

function addressIn(sheet: string, { firstRow, headings }: FoundTable, row: number, heading: string): string {
  return addressOf(sheet, firstRow + row, Math.max(0, headings.indexOf(heading)));
}
