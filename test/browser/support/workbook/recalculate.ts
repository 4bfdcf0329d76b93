// Runs a workbook's formulas through the add-in's functions, and spills their results.
import { errorCell, type Calls } from "../calls";
import { addressOf, mapCells, type Book, type Sheet, type Value } from "./model";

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

/** Knows constants, references, INDEX of a column, and the add-in's functions, which must start with `prefix`. */
async function evaluate(formula: string, home: Sheet, book: Book, calls: Calls, prefix: string): Promise<unknown[][]> {
  const tokens = tokensOf(formula);
  const take = (token: string) => tokens[0] === token && Boolean(tokens.shift());

  async function expression(): Promise<unknown[][]> {
    const token = tokens.shift() ?? "";
    if (token.startsWith('"')) return [[token.slice(1, -1).replaceAll('""', '"')]];
    if (/^[\d.]+$/.test(token)) return [[Number(token)]];
    if (token === "{") return [(await list("}")).map(([[value]]) => value)];
    if (take("(")) return call(token, await list(")"));
    // Desktop Excel passes an empty cell as 0.
    return mapCells(book.range(token, home), ({ value = 0 } = {}) =>
      typeof value === "object" ? errorCell(value.error) : value,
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
    if (!name.startsWith(`${prefix}LIQ`)) throw new Error("#NAME?");
    const own = name.slice(prefix.length);
    const result = await calls.call(own, own === "LIQPARAMS" ? [args] : args);
    if (!result.ok) throw new Error(`${result.error} ${result.message}`);
    return result.value as unknown[][];
  }

  const result = await expression();
  if (tokens.length > 0) throw new Error(`${tokens[0]} is left over.`);
  return result;
}

/** No formula of the pane reads another's result, so all run at once. */
export async function recalculate(book: Book, calls: Calls, prefix = ""): Promise<Recalculation> {
  const cells = book.sheets.flatMap((sheet) => sheet.filled().map((at) => ({ sheet, ...at })));
  for (const { cell } of cells) if (cell.isSpilled) Object.assign(cell, { value: undefined, isSpilled: false });
  const live = cells.filter(({ cell }) => cell.formula);
  const results = await Promise.allSettled(
    live.map(({ sheet, cell }) => evaluate(cell.formula!, sheet, book, calls, prefix)),
  );

  const faults = live.flatMap(({ sheet, row, column, cell: anchor }, index) => {
    const result = results[index];
    const fault = (cause: unknown) => [
      `${addressOf(sheet.range(row, column, 1, 1))} ${anchor.formula}: ${String(cause)}`,
    ];
    if (result.status === "rejected") return fault(result.reason);
    for (const [i, values] of result.value.entries()) {
      for (const [j, value] of values.entries()) {
        const cell = sheet.cell(row + i, column + j);
        if (cell !== anchor && (cell.formula || cell.value !== undefined)) return fault("#SPILL!");
        if (typeof value === "object") return fault(JSON.stringify(value));
        Object.assign(cell, { value: value as Value, isSpilled: true });
      }
    }
    return [];
  });
  return { formulas: live.map(({ cell }) => cell.formula!), faults };
}
