import type { Cell, Grid } from "../../src/tables/cells";
import { generatedBook } from "../support/generatedBook";

/** A plain bond, a floater, a callable, a floater with a floor and a prepayable loan, in both currencies. */
const SOME_OF_EACH = [2, 3, 4, 7, 12, 24].map((number) => `GENERATED-${String(number).padStart(2, "0")}`);

/** A few bonds of the generated book, at its two month ends. */
export function smallBook(seed: number, ids: readonly string[] = SOME_OF_EACH) {
  return generatedBook(seed).map(({ bonds: [headings, ...rows], params }) => ({
    bonds: [headings, ...rows.filter(([id]) => ids.includes(String(id)))] as Grid,
    params,
    freq: [[30]] as Grid,
  }));
}

/** The block with a new value in each row of that name. */
export function withKey(params: Grid, name: string, value: Cell): Grid {
  return params.some(([key]) => key === name)
    ? params.map((cells) => (cells[0] === name ? [name, value] : cells))
    : [params[0], [name, value], ...params.slice(1)];
}

/** The list with new cells under a heading, which is added if the list lacks it. */
export function withColumn([headings, ...rows]: Grid, heading: string, cellOf: (row: number, old: Cell) => Cell): Grid {
  const index = headings.includes(heading) ? headings.indexOf(heading) : headings.length;
  const put = (cells: readonly Cell[], cell: Cell) => Object.assign([...cells], { [index]: cell });
  return [put(headings, heading), ...rows.map((cells, row) => put(cells, cellOf(row, cells[index])))];
}

export function sum(values: readonly unknown[]): number {
  return values.reduce<number>((total, value) => total + Number(value), 0);
}

/** The generated params with the euro as their base currency, at so many euros for one dollar. */
export function withRate(params: Grid, rate: number): Grid {
  return withKey(params, "Base currency", "EUR").flatMap((cells) =>
    cells[1] === "USD" ? [cells, ["FX rate", rate]] : [cells],
  );
}
