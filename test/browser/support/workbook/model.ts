// The cells, sheets and names of a workbook, with Excel's rules for what may be put in them.

export type Value = string | number | boolean | { error: string };

export interface StoredCell {
  value?: Value;
  formula?: string;
  format?: string;
  /** The value is part of a formula's result. */
  isSpilled?: boolean;
}

export interface Range {
  sheet: Sheet;
  row: number;
  column: number;
  rows: number;
  columns: number;
}

export interface Chart {
  id: string;
  type: string;
  series: { name: string; values?: Range; categories?: Range }[];
  /** Titles and the like, by their path, such as `Title.Text`. */
  properties: Record<string, unknown>;
  corners?: Range[];
}

export class ExcelError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export const [MAX_ROWS, MAX_COLUMNS] = [2 ** 20, 2 ** 14];
const MAX_TEXT_LENGTH = 32_767;
const EXCEL_EPOCH = Date.UTC(1899, 11, 30);

export function demand(condition: unknown, message: string, code = "InvalidArgument"): asserts condition {
  if (!condition) throw new ExcelError(code, message);
}

export class Sheet {
  readonly cells = new Map<number, StoredCell>();
  readonly charts: Chart[] = [];
  visibility = "Visible";
  /** What is selected again when the sheet is next activated. */
  lastSelection?: Range;

  constructor(
    readonly id: string,
    readonly name: string,
  ) {
    demand(/^[^:\\/?*[\]]{1,31}$/.test(name) && !/^'|'$|^history$/i.test(name), `"${name}" cannot name a sheet.`);
  }

  peek(row: number, column: number): StoredCell | undefined {
    return this.cells.get(row * MAX_COLUMNS + column);
  }

  cell(row: number, column: number): StoredCell {
    if (!this.peek(row, column)) this.cells.set(row * MAX_COLUMNS + column, {});
    return this.peek(row, column)!;
  }

  /** The cells that hold a value or a formula. */
  filled(): { row: number; column: number; cell: StoredCell }[] {
    return [...this.cells]
      .filter(([, cell]) => cell.value !== undefined || cell.formula)
      .map(([key, cell]) => ({ row: Math.floor(key / MAX_COLUMNS), column: key % MAX_COLUMNS, cell }));
  }

  range(row: number, column: number, rows: number, columns: number): Range {
    const isInside = row >= 0 && column >= 0 && row + rows <= MAX_ROWS && column + columns <= MAX_COLUMNS;
    demand(
      [row, column, rows, columns].every(Number.isInteger) && rows > 0 && columns > 0 && isInside,
      "No such range.",
    );
    return { sheet: this, row, column, rows, columns };
  }

  rangeAt(address: string): Range {
    const [first, last = first] = address.replaceAll("$", "").toUpperCase().split(":").map(cornerOf);
    const [row, column] = [first.row ?? 0, first.column ?? 0];
    return this.range(row, column, (last.row ?? MAX_ROWS - 1) - row + 1, (last.column ?? MAX_COLUMNS - 1) - column + 1);
  }
}

function cornerOf(text: string): { row?: number; column?: number } {
  const parts = /^([A-Z]{0,3})(\d*)$/.exec(text);
  demand(parts && text, `"${text}" is not an address.`);
  const column = [...parts[1]].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  return { row: parts[2] ? Number(parts[2]) - 1 : undefined, column: parts[1] ? column - 1 : undefined };
}

function letters(column: number): string {
  return (column >= 26 ? letters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

/** As Excel writes it: the sheet is quoted only where it has to be. */
export function addressOf({ sheet, row, column, rows, columns }: Range, mark = ""): string {
  const corner = (r: number, c: number) => `${mark}${letters(c)}${mark}${r + 1}`;
  const name = /^[A-Za-z_]\w*$/.test(sheet.name) ? sheet.name : `'${sheet.name.replaceAll("'", "''")}'`;
  return `${name}!${corner(row, column)}${rows * columns > 1 ? `:${corner(row + rows - 1, column + columns - 1)}` : ""}`;
}

export function mapCells<Item>(range: Range, itemOf: (cell: StoredCell | undefined) => Item): Item[][] {
  return Array.from({ length: range.rows }, (_, i) =>
    Array.from({ length: range.columns }, (_, j) => itemOf(range.sheet.peek(range.row + i, range.column + j))),
  );
}

export function isWithin(range: Range, row: number, column: number): boolean {
  return (
    row >= range.row && row < range.row + range.rows && column >= range.column && column < range.column + range.columns
  );
}

/** The smallest range around the filled cells of `range`. */
export function usedPart(range: Range): Range | null {
  let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
  for (const { row, column } of range.sheet.filled()) {
    if (!isWithin(range, row, column)) continue;
    [top, left, bottom, right] = [
      Math.min(top, row),
      Math.min(left, column),
      Math.max(bottom, row),
      Math.max(right, column),
    ];
  }
  return bottom < 0 ? null : range.sheet.range(top, left, bottom - top + 1, right - left + 1);
}

/** Grows the range until blank rows and columns bound it. */
export function surroundingRegion(range: Range): Range {
  const { sheet, row, column, rows, columns } = range;
  const [top, left] = [Math.max(row - 1, 0), Math.max(column - 1, 0)];
  const around = usedPart(sheet.range(top, left, row + rows + 1 - top, column + columns + 1 - left)) ?? range;
  const [first, start] = [Math.min(around.row, row), Math.min(around.column, column)];
  const height = Math.max(around.row + around.rows, row + rows) - first;
  const width = Math.max(around.column + around.columns, column + columns) - start;
  return height === rows && width === columns ? range : surroundingRegion(sheet.range(first, start, height, width));
}

/** What a cell holds once `input` has been typed into it, which is how Excel takes a value from an add-in. */
export function typed(input: unknown, format: string | undefined): Pick<StoredCell, "value" | "formula"> {
  if (typeof input === "number" || typeof input === "boolean") return { value: input };
  demand(typeof input === "string" && input.length <= MAX_TEXT_LENGTH, "A cell takes a number, a boolean or text.");
  if (input === "") return {};
  if (format === "@") return { value: input };
  if (input.startsWith("'")) return { value: input.slice(1) };
  const number = /^\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(%?)$/i.exec(input);
  if (number) return { value: Number(number[1]) / (number[2] ? 100 : 1) };
  if (/^[=+\-@]./.test(input)) return { formula: input.replace(/^(?!=)/, "=") };
  if (/^(true|false)$/i.test(input)) return { value: /^t/i.test(input) };
  if (/^#(N\/A|VALUE!|NUM!|REF!|DIV\/0!|NAME\?)$/.test(input)) return { value: { error: input } };
  const iso = /^\d{4}-\d{2}-\d{2}$/.test(input) ? Date.parse(input) : NaN;
  const monthAndDay = /^(\d{1,2})[-/](\d{1,2})$/.exec(input);
  const time = monthAndDay ? Date.UTC(2025, Number(monthAndDay[1]) - 1, Number(monthAndDay[2])) : iso;
  return { value: Number.isNaN(time) ? input : (time - EXCEL_EPOCH) / 86_400_000 };
}

export class Book {
  readonly sheets: Sheet[] = [];
  readonly names: { name: string; range: Range }[] = [];
  /** Excel tables, each with its heading row. */
  readonly tables: { name: string; range: Range; hasTotals?: boolean }[] = [];
  dateSystem: 1900 | 1904 = 1900;
  calculationMode: "Automatic" | "Manual" = "Automatic";
  /** The region, whose separators the cells show. */
  locale = "en-US";
  selection: Range;
  private lastId = 0;

  constructor() {
    this.selection = this.addSheet("Sheet1").rangeAt("A1");
  }

  newId(): string {
    return `{${++this.lastId}}`;
  }

  /** As DATE gives it. */
  serial(year: number, month: number, day: number): number {
    const epoch = this.dateSystem === 1904 ? Date.UTC(1904, 0, 1) : EXCEL_EPOCH;
    return (Date.UTC(year, month - 1, day) - epoch) / 86_400_000;
  }

  findSheet(key: string): Sheet | undefined {
    return this.sheets.find(({ id, name }) => id === key || name.toLowerCase() === key.toLowerCase());
  }

  findName(name: string): Book["names"][number] | undefined {
    return this.names.find((own) => own.name.toLowerCase() === name.toLowerCase());
  }

  addSheet(name: string): Sheet {
    demand(!this.findSheet(name), `There is a sheet ${name}.`, "ItemAlreadyExists");
    this.sheets.push(new Sheet(this.newId(), name));
    return this.sheets.at(-1)!;
  }

  addName(name: string, reference: string): Book["names"][number] {
    const isLegal = /^[A-Za-z_\\][\w.]{0,254}$/.test(name) && !/^([A-Z]{1,3}\d+|R\d*(C\d*)?|C\d*)$/i.test(name);
    demand(isLegal, `"${name}" cannot be a name.`);
    demand(!this.findName(name), `There is a name ${name}.`, "ItemAlreadyExists");
    this.names.push({ name, range: this.fixedRange(reference) });
    return this.names.at(-1)!;
  }

  /** A name's reference moves with the active cell unless every part of it is absolute. */
  fixedRange(formula: string): Range {
    demand(/^=.+!\$[A-Z]+\$\d+(:\$[A-Z]+\$\d+)?$/.test(formula), `${formula} is not an absolute reference.`);
    return this.range(formula.slice(1));
  }

  /** From a name, or an address whose sheet is `home` unless it says otherwise. */
  range(reference: string, home = this.selection.sheet): Range {
    const named = this.findName(reference);
    if (named) return named.range;
    const table = this.tables.find(({ name }) => reference === `${name}[[#Headers],[#Data]]`);
    if (table) return { ...table.range, rows: table.range.rows - Number(table.hasTotals ?? false) };
    const parts = /^(?:(?:'((?:[^']|'')+)'|(\w+))!)?([$\w:]+)$/.exec(reference);
    demand(parts, `${reference} is not a reference.`);
    const sheetName = parts[1]?.replaceAll("''", "'") ?? parts[2];
    const sheet = sheetName ? this.findSheet(sheetName) : home;
    demand(sheet, `There is no sheet ${sheetName}.`, "ItemNotFound");
    return sheet.rangeAt(parts[3]);
  }

  /** Stores the values as they are, from the first cell of `reference`. Returns the address that they fill. */
  put(reference: string, values: readonly (readonly (Value | null)[])[]): string {
    const { sheet, row, column } = this.range(reference);
    values.forEach((cells, i) =>
      cells.forEach(
        (value, j) => (sheet.cell(row + i, column + j).value = value === "" ? undefined : (value ?? undefined)),
      ),
    );
    return addressOf(sheet.range(row, column, values.length, values[0].length));
  }

  select(reference: string): void {
    this.selection = this.range(reference);
  }

  values(reference: string): Value[][] {
    return mapCells(this.range(reference), (cell) => cell?.value ?? "");
  }

  /** The table under a caption, as far as blank rows and columns bound it. */
  tableUnder(sheetName: string, caption: string): Value[][] {
    const sheet = this.findSheet(sheetName);
    const standsAlone = (row: number, column: number) => sheet?.peek(row, column + 1)?.value === undefined;
    const at = sheet?.filled().findLast(({ row, column, cell }) => cell.value === caption && standsAlone(row, column));
    if (!sheet || !at) throw new Error(`${sheetName} has no caption ${caption}.`);
    return this.values(addressOf(surroundingRegion(sheet.range(at.row, at.column, 1, 1)))).slice(1);
  }
}
