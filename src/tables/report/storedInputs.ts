// A report holds its own inputs, each on a sheet of its own and cell for cell, so that it can be valued again.
import { isoFromSerial } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import { widthOf, type Grid } from "../cells";
import { FIELDS } from "../fields";
import { readColumns, type BondList, type Reading, type Schema } from "../list";
import { KEYS } from "../params/keys";
import { readParams, type Params } from "../params/params";
import { findPreset } from "../params/presets";
import { HEADING, SHEET, sheetNamed, storableGrid } from "./format";
import { FORMAT, pageFor, widthsOf } from "./layout";
import type { ReportSheet, SheetRow, SheetValues, Value } from "./sheets";

/** The arguments that value a book on one date. */
export interface MonthInputs {
  readonly bonds: Grid;
  /** How `bonds` was read, where a report has stored that. Left out or empty, it is detected. */
  readonly schema?: Grid;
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
export const DOUBT_LABEL = "Doubt";
type Header = Pick<Reading, "headerRow" | "fields">;

const SCHEMA_HEADER: Header = { headerRow: 1, fields: [] };
const SCHEMA_HEADINGS = ["Part", "Entry", "Value, in JSON"] as const;
/** A longer value goes on in further cells, well within Excel's limit on text. */
const PIECES = /[^]{1,15000}/gu;

const MAX_COLUMN_WIDTH = 60;
/** From 1954 to 2201. A number outside these, in a column of dates, may be a term in years or a date without dashes. */
const SERIALS = { first: 20_000, last: 110_000 };

/** The same inputs as the report's file will give them back. */
export function storableInputs({ sources = [], doubts = [], earlier, ...month }: ReportInputs): ReportInputs {
  return {
    ...storableMonth(month),
    sources: rectangle([...sources, ...doubts.map((doubt) => [DOUBT_LABEL, doubt])]),
    ...(earlier && { earlier: { ...storableMonth(earlier), reported: rectangle(earlier.reported ?? []) } }),
  };
}

export function inputSheets(inputs: ReportInputs, list: BondList, earlierList?: BondList): ReportSheet[] {
  const { bonds, params, freq, sources, earlier } = inputs;
  const grids: [name: string, title: string, Grid | undefined, Header?][] = [
    [SHEET.list, "the list, as it was given", bonds, list.reading()],
    [SHEET.schema, "what each column of the list was taken to hold", gridFromSchema(list.schema), SCHEMA_HEADER],
    [SHEET.params, "the market data and settings, as they were given", params],
    [SHEET.days, "the days between sales, as they were given", freq],
    [SHEET.sources, "where the inputs came from", sources],
    [SHEET.earlierList, "the earlier month's list", earlier?.bonds, earlierList?.reading()],
    [
      SHEET.earlierSchema,
      "what each column of the earlier list was taken to hold",
      earlierList && gridFromSchema(earlierList.schema),
      SCHEMA_HEADER,
    ],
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
    schema: gridOf(SHEET.earlierSchema),
    params: gridOf(SHEET.earlierParams),
    freq: gridOf(SHEET.earlierDays),
    reported: gridOf(SHEET.earlierTotals),
  };
  return {
    bonds: gridOf(SHEET.list),
    schema: gridOf(SHEET.schema),
    params: gridOf(SHEET.params),
    freq: gridOf(SHEET.days),
    sources: gridOf(SHEET.sources),
    ...(earlier.bonds.length > 0 && { earlier }),
  };
}

function storableMonth({ bonds, schema, params, freq }: MonthInputs): MonthInputs {
  const block = spelledOut(rectangle(params));
  // A list that comes with its schema is as a report stored it.
  const list = schema?.length ? rectangle(bonds) : withDatesAsText(rectangle(bonds), readParams(block));
  return { bonds: list, schema, params: block, freq: rectangle(freq) };
}

/** Excel hands over a date as a serial number, which a reader of the report would not recognise. */
function withDatesAsText(bonds: Value[][], params: Params): Grid {
  const isSerial = (cell: Value): cell is number =>
    Number.isInteger(cell) && Number(cell) >= SERIALS.first && Number(cell) <= SERIALS.last;
  if (!bonds.some((cells) => cells.some(isSerial))) return bonds;
  const dates = readColumns(bonds, params).fields.filter(({ field }) => FIELDS[field].kind === "date");
  const columns = new Set(dates.map(({ column }) => column?.index));
  return bonds.map((cells) =>
    cells.map((cell, at) => (columns.has(at) && isSerial(cell) ? isoFromSerial(cell + params.dateOffset) : cell)),
  );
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

function plainSheet(name: string, title: string, grid: readonly Value[][], reading?: Header): ReportSheet {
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
    return {
      style: isHeadings ? "headings" : "body",
      cells,
      ...((formats.some(Boolean) || reading === SCHEMA_HEADER) && { formats }),
    };
  });
  const columnWidths = widthsOf(rows, reading === SCHEMA_HEADER ? 2 * MAX_COLUMN_WIDTH : MAX_COLUMN_WIDTH);
  return {
    name,
    columnWidths,
    rows,
    ...(reading === SCHEMA_HEADER && { wrappedColumns: [2] }),
    page: { ...pageFor(columnWidths), title: `${name}: ${title}`, printsRowNumbers: true },
    ...(headerRow > 0 && { headingsRow: headerRow - 1, frozenColumns: 1, titleColumn: Math.max(0, idColumn) }),
  };
}

/**
 * The schema is stored so that a later change to detection cannot alter a signed report. A part that holds objects has a
 * row for each, under its index or its name.
 */
function gridFromSchema(schema: Schema): Value[][] {
  const rows = Object.entries(schema).flatMap(([part, value]: [string, unknown]) => {
    const entries =
      typeof value === "object" ? Object.entries(value ?? {}).filter(([, entry]) => entry !== undefined) : [];
    const isSplit = entries.length > 0 && entries.every(([, entry]) => typeof entry === "object");
    const row = (key: Value, shown: unknown): Value[] => [part, key, ...(JSON.stringify(shown).match(PIECES) ?? [])];
    if (isSplit) return entries.map(([key, entry], i) => row(Array.isArray(value) ? i : key, entry));
    return value === undefined ? [] : [row(null, value)];
  });
  return [[...SCHEMA_HEADINGS], ...rows];
}

/** Undefined for an empty grid, as a report of format 1 gives. */
export function schemaFromGrid(grid: Grid = []): Schema | undefined {
  if (grid.length === 0) return undefined;
  const parts = new Map<string, unknown>();
  for (const [part, key, ...pieces] of grid.slice(1)) {
    const [name, value] = [String(part), parsed(pieces.join(""))];
    if (key === null || key === undefined) parts.set(name, value);
    else
      parts.set(name, Object.assign(parts.get(name) ?? (typeof key === "number" ? [] : {}), { [String(key)]: value }));
  }
  return Object.fromEntries(parts) as unknown as Schema;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError("The stored schema of the list is damaged. Use the report as it was written.");
  }
}
