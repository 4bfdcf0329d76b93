// Runs a workbook's formulas through the add-in's functions, and spills their results.
import { errorCell, type Calls } from "../calls";
import { addressOf, mapCells, type Book, type Sheet, type StoredCell, type Value } from "./model";

const TOKEN = /\s*("(?:[^"]|"")*"|\w+\[\[.*?\]\]|(?:'(?:[^']|'')+'!)?[\w.$!:]+|[(){},;-])/y;

export interface Recalculation {
  readonly formulas: string[];
  /** Each formula that failed, was in the way of another, or has an error among its results. */
  readonly faults: string[];
}

function tokensOf(formula: string): string[] {
  const tokens: string[] = [];
  for (TOKEN.lastIndex = 1; TOKEN.lastIndex < formula.length;) {
    const token = TOKEN.exec(formula);
    if (!token) throw new Error("Excel would not accept this formula.");
    tokens.push(token[1]);
  }
  return tokens;
}

/** A formula's result is an error. */
class FormulaError extends Error {
  constructor(
    readonly code: string,
    message = "",
  ) {
    super(`${code} ${message}`.trim());
  }
}

type Caller = Pick<Calls, "call">;

/** Knows constants, references, DATE, NA, INDEX of a column, and the add-in's functions, which start with `prefix`. */
async function evaluate(formula: string, home: Sheet, book: Book, calls: Caller, prefix: string): Promise<unknown[][]> {
  const tokens = tokensOf(formula);
  const take = (token: string) => tokens[0] === token && Boolean(tokens.shift());

  async function expression(): Promise<unknown[][]> {
    const token = tokens.shift() ?? "";
    if (token.startsWith('"')) return [[token.slice(1, -1).replaceAll('""', '"')]];
    if (/^[\d.]+$/.test(token)) return [[Number(token)]];
    if (token === "{") return [(await list("}")).map(([[value]]) => value)];
    if (take("(")) return call(token, take(")") ? [] : await list(")"));
    return mapCells(book.range(token, home), ({ value } = {}) =>
      typeof value === "object" ? errorCell(value.error) : (value ?? null),
    );
  }
  async function list(end: string): Promise<unknown[][][]> {
    const items = [await expression()];
    while (take(",")) items.push(await expression());
    if (!take(end)) throw new Error(`${end} is missing.`);
    return items;
  }
  async function call(name: string, args: unknown[][][]): Promise<unknown[][]> {
    if (name === "INDEX" && args[1][0][0] === 0) return args[0].map((cells) => [cells[Number(args[2][0][0]) - 1]]);
    if (name === "DATE") return [[book.serial(...(args.flat(2) as [number, number, number]))]];
    if (name === "NA") throw new FormulaError("#N/A");
    if (!name.startsWith(`${prefix}LIQ`)) throw new FormulaError("#NAME?");
    const own = name.slice(prefix.length);
    const result = await calls.call(own, own === "LIQPARAMS" ? [args] : args);
    if (!result.ok) throw new FormulaError(result.error, result.message);
    return result.value as unknown[][];
  }

  const result = await expression();
  if (tokens.length > 0) throw new Error(`${tokens[0]} is left over.`);
  return result;
}

interface Placed {
  readonly sheet: Sheet;
  readonly row: number;
  readonly column: number;
  readonly cell: StoredCell;
}

const filledCells = (book: Book): Placed[] =>
  book.sheets.flatMap((sheet) => sheet.filled().map((at) => ({ sheet, ...at })));

/** Fills the cells from the formula's own. Returns the first fault: something in the way, or an error in the result. */
function spill({ sheet, row, column, cell: anchor }: Placed, result: unknown[][]): string | undefined {
  let fault: string | undefined;
  for (const [i, values] of result.entries()) {
    for (const [j, value] of values.entries()) {
      const cell = sheet.cell(row + i, column + j);
      if (cell !== anchor && (cell.formula || cell.value !== undefined)) {
        anchor.value = { error: "#SPILL!" };
        return "#SPILL!";
      }
      if (typeof value === "object") fault ??= JSON.stringify(value);
      const stored = typeof value === "object" ? { error: Object(value).code } : (value as Value);
      Object.assign(cell, { value: stored, isSpilled: true });
    }
  }
  return fault;
}

/** Excel's own functions go first. No formula of the pane reads a result of the add-in's, so those all run at once. */
export async function recalculate(book: Book, calls: Caller, prefix = ""): Promise<Recalculation> {
  const cells = filledCells(book);
  for (const { cell } of cells) if (cell.isSpilled) Object.assign(cell, { value: undefined, isSpilled: false });
  const live = cells.filter(({ cell }) => cell.formula);
  for (const { cell } of live) cell.value = { error: "#BUSY!" };

  async function faultsOf(at: Placed): Promise<string[]> {
    const { sheet, row, column, cell } = at;
    const fault = await evaluate(cell.formula!, sheet, book, calls, prefix).then(
      (result) => spill(at, result),
      (error) => {
        cell.value = { error: error instanceof FormulaError ? error.code : "#NAME?" };
        return String(error);
      },
    );
    return fault ? [`${addressOf(sheet.range(row, column, 1, 1))} ${cell.formula}: ${fault}`] : [];
  }
  const faults: string[] = [];
  for (const isAddIns of [false, true]) {
    const turn = live.filter(({ cell }) => cell.formula!.includes("LIQ") === isAddIns);
    faults.push(...(await Promise.all(turn.map(faultsOf))).flat());
  }
  return { formulas: live.map(({ cell }) => cell.formula!), faults };
}

/** What the formulas and their inputs are, so that a change in either can be noticed. */
export function entriesOf(book: Book): string {
  const entered = filledCells(book).filter(({ cell }) => cell.formula || !cell.isSpilled);
  return JSON.stringify(
    entered.map(({ sheet, row, column, cell }) => [sheet.id, row, column, cell.formula ?? cell.value]),
  );
}
