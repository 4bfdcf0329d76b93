// The cells and sheets of a workbook, with Excel's rules for what may be put in them.

export type Value = string | number | boolean | { error: string };

export interface StoredCell {
  value?: Value;
  formula?: string;
  format?: string;
  /** The value is part of a formula's result. */
  isSpilled?: boolean;
  /** The cells that its formula's result fills. */
  spill?: Range;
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
export const EXCEL_EPOCH = Date.UTC(1899, 11, 30);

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
    public name: string,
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
