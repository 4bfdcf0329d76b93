// A report holds its own inputs, each on a sheet of its own and cell for cell, so that it can be valued again.
import { isoFromSerial } from "../../../engine/dates/serial";
import { widthOf, type Grid } from "../cells";
import { KEYS } from "../params/keys";
import { readParams } from "../params/params";
import { findPreset } from "../params/presets";
import { SHEET, sheetNamed, storableGrid } from "./format";
import { pageFor, widthsOf } from "./layout";
import type { ReportSheet, SheetRow, SheetValues, Value } from "./sheets";

/** The arguments that value a book on one date. */
export interface MonthInputs {
  readonly bonds: Grid;
  readonly params: Grid;
  readonly freq: Grid;
}

export interface EarlierMonth extends MonthInputs {
  /** Where the month comes from a report: that report's fingerprint, version and totals. */
  readonly reported?: Grid;
}

export interface ReportInputs extends MonthInputs {
  /** Where the inputs came from, as rows such as `List | holdings.csv`. */
  readonly sources?: Grid;
  /** What the valuer was warned of, beyond what follows from the other inputs. Each is a whole sentence. */
  readonly doubts?: readonly string[];
  readonly earlier?: EarlierMonth;
}

/** The label of a row of the sources that holds one of the doubts. */
export const DOUBT = "Doubt";
const MAX_COLUMN_WIDTH = 60;
const MAX_FROZEN_ROWS = 12;

/** The same inputs as the report's file will give them back. */
export function storableInputs({ sources = [], doubts = [], earlier, ...month }: ReportInputs): ReportInputs {
  return {
    ...storableMonth(month),
    sources: rectangle([...sources, ...doubts.map((doubt) => [DOUBT, doubt])]),
    ...(earlier && { earlier: { ...storableMonth(earlier), reported: rectangle(earlier.reported ?? []) } }),
  };
}

/** `headerRow` is that of the list, from 1. */
export function inputSheets(
  { bonds, params, freq, sources = [], earlier }: ReportInputs,
  headerRow?: number,
): ReportSheet[] {
  const grids: [string, Grid | undefined][] = [
    [SHEET.list, bonds],
    [SHEET.params, params],
    [SHEET.days, freq],
    [SHEET.sources, sources],
    [SHEET.earlierList, earlier?.bonds],
    [SHEET.earlierParams, earlier?.params],
    [SHEET.earlierDays, earlier?.freq],
    [SHEET.earlierTotals, earlier?.reported],
  ];
  return grids.flatMap(([name, grid]) =>
    grid?.length ? [plainSheet(name, storableGrid(grid), name === SHEET.list ? headerRow : undefined)] : [],
  );
}

export function inputsFromSheets(sheets: readonly SheetValues[]): ReportInputs {
  const gridOf = (name: string): Grid => rectangle(sheetNamed(sheets, name)?.grid ?? []);
  const earlier = {
    bonds: gridOf(SHEET.earlierList),
    params: gridOf(SHEET.earlierParams),
    freq: gridOf(SHEET.earlierDays),
    reported: gridOf(SHEET.earlierTotals),
  };
  return {
    bonds: gridOf(SHEET.list),
    params: gridOf(SHEET.params),
    freq: gridOf(SHEET.days),
    sources: gridOf(SHEET.sources),
    ...(earlier.bonds.length > 0 && { earlier }),
  };
}

function storableMonth({ bonds, params, freq }: MonthInputs): MonthInputs {
  return { bonds: rectangle(bonds), params: spelledOut(rectangle(params)), freq: rectangle(freq) };
}

/** A preset's name becomes its rows and the valuation date a text, since a reader of the report has only the sheet. */
function spelledOut(params: Grid): Grid {
  const filled = params.flat().filter((cell) => cell !== null);
  const block = (filled.length === 1 && findPreset(String(filled[0]))) || params;
  const read = readParams(block);
  const date = read.entry(KEYS.valuationDate);
  if (typeof date?.value !== "number") return rectangle(block);
  const text = isoFromSerial(read.valuationTerms().valuationDate);
  return rectangle(
    block.map((cells) =>
      cells.includes(date.name) ? cells.map((cell) => (cell === date.value ? text : cell)) : cells,
    ),
  );
}

function rectangle(grid: Grid): Value[][] {
  const rows = storableGrid(grid);
  const width = widthOf(rows);
  return rows.map((cells) => cells.concat(new Array<Value>(width - cells.length).fill(null)));
}

function plainSheet(name: string, grid: readonly Value[][], headerRow = 0): ReportSheet {
  const columnWidths = widthsOf(grid, MAX_COLUMN_WIDTH);
  const rows = grid.map((cells, row): SheetRow => ({ style: row === headerRow - 1 ? "headings" : "body", cells }));
  // Freezing a header that lies far down would leave no room to scroll.
  const isFrozen = headerRow > 0 && headerRow <= MAX_FROZEN_ROWS;
  return {
    name,
    columnWidths,
    rows,
    page: { ...pageFor(columnWidths), printsRowNumbers: true },
    ...(isFrozen && { headingsRow: headerRow - 1, frozenColumns: 1 }),
  };
}
