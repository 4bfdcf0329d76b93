import { zeroRate } from "../../engine/curves";
import { serialFromIso } from "../../engine/dates/serial";
import { readParams } from "../../src/tables";
import type { Cell, Grid } from "../../src/tables/cells";
import { attempt, fixesOf } from "../../src/tables/faults";
import { gridFromText } from "../../src/tables/files";
import { composeParams } from "../../src/tables/params/merge";

/** Rows such as `Credit spread|150 bp`, as a file gives them: all text. */
export const rows = (...lines: string[]): Cell[][] => lines.map((line) => line.split("|").map((cell) => cell || null));

export const keys = (...settings: string[]) =>
  settings.map((setting) => ({ key: setting.split("=")[0], value: setting.split("=")[1] }));

/** As `--curve rates.csv` with `--set` for each setting. */
export function withCurve(table: string | Grid, ...settings: string[]) {
  const grid = typeof table === "string" ? gridFromText(table) : table;
  return composeParams([{ grid, name: "rates.csv", isCurve: true }], keys(...settings));
}

export const zeroPercent = (params: Grid, years: number, currency?: string): number =>
  100 * zeroRate(readParams(params).curve(currency), years);

/** The fixes of a fault, as `Name=value`. */
export const fixesFor = (read: () => unknown): string[] =>
  fixesOf(attempt(read)).map(({ key, value }) => `${key}=${value}`);

/** Desktop Excel passes numbers as numbers, dates as serial numbers, and an empty cell as 0. */
export const onDesktop = (grid: Grid): Grid =>
  grid.map((cells) =>
    cells.map((cell) => {
      const iso = String(cell).replace(/^(0\d|1[0-2])\/(\d\d)\/(\d{4})$/, "$3-$1-$2");
      return /^\d{4}-\d\d-\d\d$/.test(iso) ? serialFromIso(iso) : Number.isNaN(Number(cell)) ? cell : Number(cell);
    }),
  );
