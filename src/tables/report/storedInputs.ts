// A report holds its own inputs, each on a sheet of its own and cell for cell, so that it can be valued again.
import { isoFromSerial } from "../../../engine/dates/serial";
import type { Reading } from "../list";
import { widthOf, type Grid } from "../cells";
import { KEYS } from "../params/keys";
import { readParams } from "../params/params";
import { findPreset } from "../params/presets";
import { HEADING, SHEET, sheetNamed, storableGrid } from "./format";
import { FORMAT, pageFor, widthsOf } from "./layout";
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

/** The readings are those of the list and of the earlier list. */
export function inputSheets(inputs: ReportInputs, reading: Reading, earlierReading?: Reading): ReportSheet[] {
  const { bonds, params, freq, sources, earlier } = inputs;
  const grids: [name: string, title: string, Grid | undefined, Reading?][] = [
    [SHEET.list, "the list, as it was given", bonds, reading],
    [SHEET.params, "the market data and settings, as they were given", params],
    [SHEET.days, "the days between sales, as they were given", freq],
    [SHEET.sources, "where the inputs came from", sources],
    [SHEET.earlierList, "the earlier month's list", earlier?.bonds, earlierReading],
    [SHEET.earlierParams, "the earlier month's market data and settings", earlier?.params],
    [SHEET.earlierDays, "the earlier month's days between sales", earlier?.freq],
    [SHEET.earlierTotals, "the totals of the earlier report", earlier?.reported],
  ];
  return grids.flatMap(([name, title, grid, reading]) =>
    grid?.length ? [plainSheet(name, title, storableGrid(grid), reading)] : [],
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

function plainSheet(name: string, title: string, grid: readonly Value[][], reading?: Reading): ReportSheet {
  const { headerRow = 0, fields = [] } = reading ?? {};
  const columnOf = (wanted: string): number => fields.find(({ field }) => field === wanted)?.column?.index ?? -1;
  const [idColumn, nominalColumn] = [columnOf("id"), columnOf("nominal")];
  const isTotals = name === SHEET.earlierTotals;
  const formatOf = (value: Value, column: number): string | undefined => {
    if (typeof value !== "number" || !(isTotals || column === nominalColumn)) return undefined;
    return Number.isInteger(value) ? FORMAT.count : FORMAT.cents;
  };
  const rows = grid.map((cells, row): SheetRow => {
    const formats = cells.map(formatOf);
    const isHeadings = row === headerRow - 1 || (isTotals && cells[0] === HEADING.currency);
    return { style: isHeadings ? "headings" : "body", cells, ...(formats.some(Boolean) && { formats }) };
  });
  const columnWidths = widthsOf(rows, MAX_COLUMN_WIDTH);
  // Freezing a header that lies far down would leave no room to scroll.
  const isFrozen = headerRow > 0 && headerRow <= MAX_FROZEN_ROWS;
  return {
    name,
    columnWidths,
    rows,
    page: { ...pageFor(columnWidths), title: `${name}: ${title}`, printsRowNumbers: true },
    ...(isFrozen && { headingsRow: headerRow - 1, frozenColumns: 1, titleColumn: Math.max(0, idColumn) }),
  };
}
