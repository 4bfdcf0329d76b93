import { InputError } from "../../../engine/errors";
import { readFrequencies, type BondList, type BondRow, type Params, type Frequency } from "../../tables";
import type { Grid } from "../../tables/cells";
import { openBook } from "./book";

/** A scenario of days, a price or a market spread, or why its cell gives none. */
type Figure = Frequency;

interface FigureKind {
  /** The words for messages, such as Freq and frequency. */
  readonly argument: string;
  readonly each: string;
  read(cells: Grid): Figure[][];
}

/** One bond, with its figure where the function takes any. */
export interface Item {
  readonly row: BondRow;
  readonly listIndex: number;
  readonly figure?: Figure;
}

/** The items of a call, laid out as its result is. They are counted row by row. */
export interface Items {
  readonly list: BondList;
  readonly rows: number;
  readonly columns: number;
  at(index: number): Item;
}

export function eachBond(bonds: Grid, params: Params): Items {
  const list = openBook(bonds, params);
  return { list, rows: list.length, columns: 1, at: (index) => ({ row: list.row(index), listIndex: index }) };
}

export function bondsByFrequencies(bonds: Grid, freq: Grid, params: Params, open = openBook): Items {
  return bondsByFigures(bonds, freq, { argument: "Freq", each: "frequency", read: readFrequencies }, params, open);
}

/** As Excel's arrays do: a single row, of bonds or of figures, repeats down the length of the other. */
export function bondsByFigures(bonds: Grid, cells: Grid, kind: FigureKind, params: Params, open = openBook): Items {
  const given = kind.read(cells);
  const list = open(bonds, params);
  const figures = withoutHeading(given, cells, bonds.length, list.length);
  if (list.length > 1 && figures.length > 1 && list.length !== figures.length) {
    throw new InputError(
      `${kind.argument}: it has ${figures.length} rows, and the list has ${list.length}. Give a column with one ${kind.each} ` +
        "for each row of the list, or put scenarios side by side in one row.",
    );
  }
  const columns = figures[0].length;
  const noneIsValid = figures.every(holdsOnlyFaults);
  let last: { index: number; row: BondRow } | undefined;

  function at(index: number): Item {
    const resultRow = Math.floor(index / columns);
    const listRow = list.length > 1 ? resultRow : 0;
    if (last?.index !== listRow) last = { index: listRow, row: list.row(listRow) };
    const figure = figures[figures.length > 1 ? resultRow : 0][index % columns];
    // With no valid figure the whole argument is at fault. A filled-down formula still stays blank beside a blank row.
    if (noneIsValid && last.row.kind === "bond") throw figure;
    return { row: last.row, listIndex: listRow, figure };
  }
  return { list, rows: Math.max(list.length, figures.length), columns, at };
}

/** A column that was selected alongside the list has its heading alongside the list's. */
function withoutHeading(figures: Figure[][], cells: Grid, rangeRows: number, listRows: number): Figure[][] {
  const headingRows = rangeRows - listRows;
  const hasHeading = figures.length === rangeRows && figures.slice(0, headingRows).every(holdsOnlyFaults);
  // Beside a single bond, the column could as well be scenarios of which the first is mistyped.
  const isScenario = listRows === 1 && /^\s*-?\d/.test(String(cells[headingRows - 1]?.[0] || ""));
  return hasHeading && headingRows > 0 && !isScenario ? figures.slice(headingRows) : figures;
}

function holdsOnlyFaults(row: readonly Figure[]): boolean {
  return row.every((figure) => figure instanceof InputError);
}
