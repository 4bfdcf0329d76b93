// Compares a report's file with the same report made again.
import { valueOfNominal } from "../../../engine/monthEnd/totals";
import { hypot } from "../../../engine/numerics/elementary";
import { STATUS_OK } from "../doubts";
import { coveredCells } from "./fingerprints";
import { addressOf, HEADING, SHEET, sheetNamed, tableIn, totalsIn, type FoundTable } from "./format";
import type { SheetValues, Value } from "./sheets";

export interface Difference {
  /** Such as `Bonds!H7`. */
  readonly address: string;
  /** The ID of the bond in that row, where the bonds are compared one by one. */
  readonly bond?: Value;
  readonly found: Value;
  readonly expected: Value;
}

/** Far below any digit that the report shows, and above what a save changes. */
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

/** What one unit of a currency counts for in the total of that name: 1, 0 or an exchange rate. */
type RateIn = (total: string, currency: string) => number;

/** How a report of another version compares, whose wording and random numbers may differ. */
export interface Comparison {
  /** The figures that differ by more than two sound simulations would, and totals that are not the sums of their rows. */
  readonly differences: readonly Difference[];
  readonly bonds: number;
  readonly bondsThatDiffer: number;
  /** The IDs of the bonds that the report has as OK, and this version does not. */
  readonly nowInDoubt: readonly string[];
  /** The largest share by which a total adjustment differs. */
  readonly largestChange: number;
}

export function compareWithinError(
  found: readonly SheetValues[],
  expected: readonly SheetValues[],
  rateIn: RateIn,
): Comparison {
  const [has, wants] = [found, expected].map((sheets) =>
    linesOf(SHEET.bonds, tableIn(sheetNamed(sheets, SHEET.bonds)?.grid ?? [], HEADING.row), HEADING.row),
  );
  const [totals, newTotals] = [found, expected].map((sheets) =>
    linesOf(SHEET.summary, totalsIn(sheets), HEADING.currency),
  );
  const [bonds, differing] = [new Set<Value>(), new Set<Value>()];
  const differences = [...new Set([...has.keys(), ...wants.keys()])].flatMap((key) => {
    const [one, other] = [has.get(key), wants.get(key)];
    const [row, ofBond] = [(one ?? other)?.cell(HEADING.row) ?? null, bondDifferences(one, other)];
    bonds.add(row);
    if (ofBond.length > 0) differing.add(row);
    return ofBond;
  });
  const nowInDoubt = [...wants].flatMap(([key, { cell }]) =>
    has.get(key)?.cell("Status") === STATUS_OK && cell("Status") !== STATUS_OK ? String(cell("ID")) : [],
  );
  const changes = Array.from(totals, ([key, line]) => {
    const [one, other] = [line, newTotals.get(key)].map((each) => Number(each?.cell(HEADING.adjustment) ?? 0));
    return one === 0 ? 0 : Math.abs(other / one - 1);
  });
  return {
    differences: [...differences, ...totalsThatDoNotAddUp([...totals.values()], [...has.values()], rateIn)],
    bonds: bonds.size,
    bondsThatDiffer: differing.size,
    nowInDoubt: [...new Set(nowInDoubt)],
    largestChange: Math.max(0, ...changes),
  };
}

/** A row of a table, and the place of its scenario among those of the same bond or currency. */
interface Line {
  readonly scenario: number;
  cell(heading: string): Value;
  address(heading: string): string;
}

/** By the cell under `key` and the scenario, since another version may set aside a row that this one values. */
function linesOf(sheet: string, { firstRow, headings, rows }: FoundTable, key: string): Map<string, Line> {
  const [lines, counts] = [new Map<string, Line>(), new Map<Value, number>()];
  rows.forEach((cells, row) => {
    const cell = (heading: string): Value => cells[headings.indexOf(heading)] ?? null;
    const address = (heading: string): string =>
      addressOf(sheet, firstRow + row, Math.max(0, headings.indexOf(heading)));
    const scenario = counts.get(cell(key)) ?? 0;
    counts.set(cell(key), scenario + 1);
    lines.set(`${cell(key)} ${scenario}`, { scenario, cell, address });
  });
  return lines;
}

function bondDifferences(has: Line | undefined, wants: Line | undefined): Difference[] {
  const wanted = (heading: string): number => Math.abs(Number(wants?.cell(heading) ?? 0));
  const error = hypot(Number(has?.cell(HEADING.standardError) ?? 0), wanted(HEADING.standardError));
  const spreadLimit = STANDARD_ERRORS * error + GRID_SPREAD_SHARE * wanted(HEADING.spread);
  // A bond's adjustment is nearly proportional to the sum of its two spreads.
  const spreads = Math.abs(wanted(HEADING.spread) + Number(wants?.cell(HEADING.calibration) ?? 0));
  const adjustmentLimit = spreads > 0 ? (wanted(HEADING.adjustment) * spreadLimit) / spreads : 0;
  const valueLimit = valueOfNominal(GRID_PRICE, wanted(HEADING.nominal));
  const limits = {
    [HEADING.nominal]: 0,
    [HEADING.liquidPrice]: GRID_PRICE,
    [HEADING.spread]: spreadLimit,
    [HEADING.adjustment]: adjustmentLimit,
    [HEADING.liquidValue]: valueLimit,
    [HEADING.illiquidValue]: valueLimit + adjustmentLimit,
  };
  for (const [heading, limit] of Object.entries(limits)) {
    const [found, expected] = [has?.cell(heading) ?? null, wants?.cell(heading) ?? null];
    const isNear = typeof found === "number" && typeof expected === "number" && Math.abs(found - expected) <= limit;
    // The first figure that differs explains the others.
    if (!isNear && !isSame(found, expected))
      return [{ address: has?.address(heading) ?? SHEET.bonds, bond: (wants ?? has)?.cell("ID"), found, expected }];
  }
  return [];
}

/** Where the Summary's amounts for a currency and scenario are not those of its bonds. */
function totalsThatDoNotAddUp(totals: readonly Line[], bonds: readonly Line[], rateIn: RateIn): Difference[] {
  return totals.flatMap(({ scenario, cell, address }) => {
    const own = bonds.filter((bond) => bond.scenario === scenario);
    const rateOf = (bond: Line): number =>
      rateIn(String(cell(HEADING.currency) ?? ""), String(bond.cell(HEADING.currency) ?? ""));
    return [HEADING.nominal, HEADING.liquidValue, HEADING.illiquidValue, HEADING.adjustment].flatMap((heading) => {
      const expected = own.reduce((sum, bond) => sum + rateOf(bond) * Number(bond.cell(heading)), 0);
      return isSame(cell(heading), expected) ? [] : [{ address: address(heading), found: cell(heading), expected }];
    });
  });
}
