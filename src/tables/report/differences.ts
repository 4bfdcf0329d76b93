// Holds a report's file against the same report made again.
import { coveredCells } from "./fingerprints";
import { addressOf, HEADING, SHEET, sheetNamed, tableIn, type FoundTable } from "./format";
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
 * For a report of another version, whose wording and random numbers may differ: the bonds whose liquid price or
 * liquidity spread differs by more than two sound simulations would.
 */
export function differencesBeyondError(found: readonly SheetValues[], expected: readonly SheetValues[]): Difference[] {
  const [has, wants] = [found, expected].map((sheets) =>
    tableIn(sheetNamed(sheets, SHEET.bonds)?.grid ?? [], HEADING.row),
  );
  const cell = ({ headings, rows }: FoundTable, row: number, heading: string): Value =>
    rows[row]?.[headings.indexOf(heading)] ?? null;
  const differences: Difference[] = [];
  for (let row = 0; row < Math.max(has.rows.length, wants.rows.length); row++) {
    const errors = [has, wants].map((table) => Number(cell(table, row, HEADING.standardError)));
    const spreadLimit =
      STANDARD_ERRORS * Math.hypot(...errors) + GRID_SPREAD_SHARE * Number(cell(wants, row, HEADING.spread));
    const limits = {
      [HEADING.row]: 0,
      [HEADING.nominal]: 0,
      [HEADING.liquidPrice]: GRID_PRICE,
      [HEADING.spread]: spreadLimit,
    };
    for (const [heading, limit] of Object.entries(limits)) {
      const [one, other] = [cell(has, row, heading), cell(wants, row, heading)];
      if (
        isSame(one, other) ||
        (typeof one === "number" && typeof other === "number" && Math.abs(one - other) <= limit)
      )
        continue;
      const address = addressOf(SHEET.bonds, has.firstRow + row, Math.max(0, has.headings.indexOf(heading)));
      differences.push({ address, found: one, expected: other });
    }
  }
  return differences;
}

/** The adjustments of the Summary's totals, in their order. */
export function adjustmentsOf(sheets: readonly SheetValues[]): Value[] {
  const { headings, rows } = tableIn(sheetNamed(sheets, SHEET.summary)?.grid ?? [], HEADING.currency);
  return rows.map((cells) => cells[headings.indexOf(HEADING.adjustment)] ?? null);
}
