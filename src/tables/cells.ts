/** An Excel error value, or one of ours on its way to a cell. */
export interface ErrorCell {
  /** As Excel shows it, such as `#VALUE!` or `#N/A`. */
  readonly error: string;
  readonly message?: string;
}

export type Cell = string | number | boolean | null | ErrorCell;
export type Grid = readonly (readonly Cell[])[];

export function isErrorCell(cell: Cell | undefined): cell is ErrorCell {
  return typeof cell === "object" && cell !== null;
}

/** The most characters that Excel keeps in a cell. */
export const MAX_TEXT_LENGTH = 32_767;

/** The length of the longest row. */
export function widthOf(grid: Grid): number {
  return grid.reduce((widest, cells) => Math.max(widest, cells.length), 0);
}

/** Fewer empty rows than this were selected on purpose, as room to grow, and keep their place in a result. */
const EMPTY_ROWS_OF_A_WHOLE_COLUMN = 20_000;

/**
 * Cuts the empty tail from ranges such as `A:F`. Ranges of one length are cut alike, so that a column beside a list
 * still lines up with it. A 0 counts as empty, since desktop Excel passes an empty cell so.
 */
export function trimRanges(grids: readonly Grid[]): Grid[] {
  const filled = grids.map((grid) => (grid.length > EMPTY_ROWS_OF_A_WHOLE_COLUMN ? filledLength(grid) : grid.length));
  return grids.map((grid) => {
    const length = Math.max(1, ...filled.filter((_, other) => grids[other].length === grid.length));
    return grid.length - length >= EMPTY_ROWS_OF_A_WHOLE_COLUMN ? grid.slice(0, length) : grid;
  });
}

function filledLength(grid: Grid): number {
  for (let row = grid.length - 1; row >= 0; row--) {
    const cells = grid[row];
    for (let column = 0; column < cells.length; column++) if (cells[column] || cells[column] === false) return row + 1;
  }
  return 0;
}

/** A, B, …, AA, for a column that counts from 0. */
export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}
