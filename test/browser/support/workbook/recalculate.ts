// Runs a workbook's formulas through the add-in's functions, and spills their results.
import { errorCell, type Calls } from "../calls";
import { EVENTS, type Book } from "./book";
import { addressOf, mapCells, type Range, type Sheet, type StoredCell, type Value } from "./model";

const TOKEN = /\s*("(?:[^"]|"")*"|\w+\[\[.*?\]\]|(?:'(?:[^']|'')+'!)?[\w.$!:]+#?|[(){},;&-])/y;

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

type Cells = unknown[][];
/** A reference keeps its place, for OFFSET. */
type Operand = Cells & { range?: Range };

const at = (cells: Cells, i: number, j: number) => cells[cells.length > 1 ? i : 0][cells[0].length > 1 ? j : 0];

/** Knows constants, references, &, the few functions of Excel's that the pane writes, and those that start with `prefix`. */
async function evaluate(formula: string, home: Sheet, book: Book, calls: Caller, prefix: string): Promise<Cells> {
  const tokens = tokensOf(formula);
  const take = (token: string) => tokens[0] === token && Boolean(tokens.shift());
  const cellOf = ({ value }: StoredCell = {}) =>
    typeof value === "object" ? errorCell(value.error, book.spell(value.error)) : (value ?? null);
  const cellsIn = (range: Range): Operand => Object.assign(mapCells(range, cellOf), { range });
  const builtIn: Record<string, (...args: Operand[]) => Operand> = {
    DATE: (...args) => [[book.serial(...(args.flat(2) as [number, number, number]))]],
    IF: (tests, yes, no) => tests.map((cells, i) => cells.map((test, j) => at(test ? yes : no, i, j))),
    ISBLANK: (cells) => cells.map((row) => row.map((cell) => cell === null)),
    COUNTA: (cells) => [[cells.flat().filter((cell) => cell !== null).length]],
    ROWS: (cells) => [[cells.length]],
    OFFSET({ range }, ...args) {
      const [down, right, rows] = args.flat(2) as number[];
      return cellsIn({ ...range!, row: range!.row + down, column: range!.column + right, rows });
    },
  };

  async function expression(): Promise<Operand> {
    const first = await operand();
    return take("&") ? [[`${first[0][0]}${(await expression())[0][0]}`]] : first;
  }
  async function operand(): Promise<Operand> {
    const token = tokens.shift() ?? "";
    if (token.length > 257 && token.startsWith('"')) throw new Error("A text in a formula has at most 255 characters.");
    if (token.startsWith('"')) return [[token.slice(1, -1).replaceAll('""', '"')]];
    if (/^[\d.]+$/.test(token)) return [[Number(token)]];
    if (token === "{") {
      const rows = [await list()];
      while (take(";")) rows.push(await list());
      return closedBy(
        "}",
        rows.map((items) => items.flat(2)),
      );
    }
    if (take("(")) return call(token, take(")") ? [] : closedBy(")", await list()));
    const constant = book.findName(token)?.target;
    return typeof constant === "number" ? [[constant]] : cellsIn(book.range(token, home));
  }
  async function list(): Promise<Operand[]> {
    const items = [await expression()];
    while (take(",")) items.push(await expression());
    return items;
  }
  function closedBy<Items>(end: string, items: Items): Items {
    if (!take(end)) throw new Error(`${end} is missing.`);
    return items;
  }
  async function call(name: string, args: Operand[]): Promise<Operand> {
    if (name in builtIn) return builtIn[name](...args);
    if (name === "NA") throw new FormulaError("#N/A");
    if (!name.startsWith(`${prefix}LIQ`)) throw new FormulaError("#NAME?");
    const own = name.slice(prefix.length);
    // Excel passes a repeating argument as one array.
    const from = { LIQPARAMS: 0, LIQPURCHASE: 3 }[own];
    const result = await calls.call(own, from === undefined ? args : [...args.slice(0, from), args.slice(from)]);
    if (!result.ok) throw new FormulaError(result.error, result.message);
    return result.value as Cells;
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

function clearResult(anchor: StoredCell): void {
  if (anchor.spill)
    mapCells(anchor.spill, (cell) => cell?.isSpilled && Object.assign(cell, { value: undefined, isSpilled: false }));
  anchor.spill = undefined;
}

/** Fills the cells from the formula's own. Returns the first fault: something in the way, or an error in the result. */
function spill({ sheet, row, column, cell: anchor }: Placed, result: Cells): string | undefined {
  const range = sheet.range(row, column, result.length, result[0].length);
  const isTaken = (cell?: StoredCell) => cell !== anchor && (cell?.formula || cell?.value !== undefined);
  if (mapCells(range, isTaken).flat().some(Boolean)) throw new FormulaError("#SPILL!");
  anchor.spill = range;
  let fault: string | undefined;
  for (const [i, values] of result.entries()) {
    for (const [j, value] of values.entries()) {
      const error = value && typeof value === "object" && (Object(value).code ?? Object(value).basicValue);
      if (error) fault ??= JSON.stringify(value);
      // A reference to an empty cell gives 0.
      Object.assign(sheet.cell(row + i, column + j), {
        value: error ? { error } : ((value ?? 0) as Value),
        isSpilled: true,
      });
    }
  }
  return fault;
}

/** Excel's own functions go first, then the add-in's, and last the formulas that read a spill. */
export async function recalculate(book: Book, calls: Caller, prefix = ""): Promise<Recalculation> {
  const live = filledCells(book).filter(({ cell }) => cell.formula);
  for (const { cell } of live) {
    if (book.keepsStaleValues && cell.value !== undefined) continue;
    clearResult(cell);
    cell.value = { error: "#BUSY!" };
  }

  async function faultsOf(placed: Placed): Promise<string[]> {
    const { sheet, row, column, cell } = placed;
    const fault = await evaluate(cell.formula!, sheet, book, calls, prefix)
      .finally(() => clearResult(cell))
      .then((result) => spill(placed, result))
      .catch((error) => {
        cell.value = { error: error instanceof FormulaError ? error.code : "#NAME?" };
        return String(error);
      });
    return fault ? [`${addressOf(sheet.range(row, column, 1, 1))} ${cell.formula}: ${fault}`] : [];
  }
  const turnOf = (formula: string) => (/\d#/.test(formula) ? 2 : Number(formula.includes("LIQ")));
  const faults: string[] = [];
  for (const turn of [0, 1, 2]) {
    faults.push(...(await Promise.all(live.filter(({ cell }) => turnOf(cell.formula!) === turn).map(faultsOf))).flat());
  }
  for (const sheet of new Set(live.map((placed) => placed.sheet))) book.raise(EVENTS.calculated, sheet);
  // The line that watches for an added row is left out.
  return { formulas: live.map(({ cell }) => cell.formula!).filter((text) => !text.includes("COUNTA(")), faults };
}

/** What the formulas and their inputs are, so that a change in either can be noticed. */
export function entriesOf(book: Book): string {
  const entered = filledCells(book).filter(({ cell }) => cell.formula || !cell.isSpilled);
  return JSON.stringify(
    entered.map(({ sheet, row, column, cell }) => [sheet.id, row, column, cell.formula ?? cell.value]),
  );
}
