import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isErrorCell, type Cell, type Grid } from "../../src/tables/cells";
import { gridFromFile } from "../../src/tables/files";
import { uniformStream } from "../reference/random";
import { ROOT } from "../support/bundle";
import { needing } from "../support/needs";

// Other people's data, which is not part of the project.
const MARKET = join(ROOT, "../shared/market");
export const describeWithMarket = needing("the market files in ../shared/market", existsSync(MARKET));

const readGrid = (path: string): Promise<Grid> => gridFromFile(readFileSync(path), path);
export const marketPath = (name: string): string => join(MARKET, name);
export const caseFile = (name: string): Promise<Grid> => readGrid(join(ROOT, `test/fixtures/calibration/${name}.csv`));
export const marketFile = (name: string): Promise<Grid> => readGrid(marketPath(name));
export const generatedFile = (name: string): Promise<Grid> => readGrid(join(ROOT, `examples/generated/${name}.csv`));

export function shuffled(grid: Grid, headingRows: number): Grid {
  const uniform = uniformStream(7, 0);
  const keyed = grid.slice(headingRows).map((cells) => ({ cells, key: uniform() }));
  return [...grid.slice(0, headingRows), ...keyed.sort((a, b) => a.key - b.key).map(({ cells }) => cells)];
}

/** A table's rows by heading. */
export function records([headings, ...rows]: Grid): Record<string, Cell>[] {
  return rows.map((cells) => Object.fromEntries(headings.map((heading, i) => [heading, cells[i]])));
}

/** A block's values by name. */
export function named(block: Grid): Record<string, Cell> {
  return Object.fromEntries(block.map(([name, value]) => [name, value]));
}

export function errorsIn(grid: Grid): Cell[] {
  return grid.flat().filter(isErrorCell);
}
