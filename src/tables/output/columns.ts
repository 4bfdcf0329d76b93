import { InputError } from "../../../engine/errors";
import { BP } from "../../../engine/units";
import type { Cell, Grid } from "../cells";
import { readAt } from "../faults";
import type { BondList } from "../list";
import { comparable, isBlank, nearestName, parseText, show } from "../parse/text";

/** Excel's number formats, by what a figure is. */
export const FORMATS = {
  date: "yyyy-mm-dd",
  percent: "0.000%",
  bp: "0.0",
  fine: "0.00",
  price: "0.000",
  factor: "0.00000",
  money: "#,##0.00",
  whole: "#,##0",
} as const;

/** A column of a table that we write. */
export interface Column<Row> {
  readonly heading: string;
  /** An Excel number format. Left out, it is General. */
  readonly format?: string;
  /** Undefined is an empty cell. */
  valueOf(row: Row): Cell | undefined;
}

export function column<Row>(heading: string, valueOf: Column<Row>["valueOf"], format?: string): Column<Row> {
  return { heading, format, valueOf };
}

export function headingsOf(columns: readonly Column<never>[]): string[] {
  return columns.map(({ heading }) => heading);
}

export function cellsOf<Row>(columns: readonly Column<Row>[], row: Row): Cell[] {
  return columns.map((each) => each.valueOf(row) ?? "");
}

export function tableOf<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): Grid {
  return [headingsOf(columns), ...rows.map((row) => cellsOf(columns, row))];
}

export function inBp(fraction: number | undefined): number | undefined {
  return fraction === undefined ? undefined : fraction / BP;
}

interface Headings {
  /** What the table has without `columns`. A wider one could give #SPILL! beside a user's own cells. */
  readonly usual: readonly string[];
  readonly all: readonly string[];
  /** Every heading of ours that can be asked for by name. */
  readonly known: readonly string[];
  /** The list whose own columns can be asked for too. */
  readonly list?: BondList;
}

/** The headings that a `columns` argument asks for: names in cells or between commas, or "all". */
export function chooseHeadings(columns: Grid | undefined, { usual, all, known, list }: Headings): readonly string[] {
  const find = (name: string): string | undefined =>
    known.find((heading) => comparable(heading) === comparable(name)) ?? (list?.column(name.trim()) && name.trim());
  const names = (columns ?? [])
    .flat()
    .filter((cell) => !isBlank(cell))
    .map((cell) => readAt("Columns", () => parseText(cell)))
    // A list's own heading may hold a comma.
    .flatMap((text) => (find(text) ? [text] : text.split(/[,;]/)))
    .filter((name) => name.trim() !== "");
  if (names.length === 0) return usual;
  return names.flatMap((name) => {
    if (comparable(name) === "all") return all;
    const heading = find(name);
    if (heading) return [heading];
    const suggested = [...known, ...(list?.reading().columns.map((each) => each.heading) ?? [])];
    throw new InputError(
      `Columns: there is no column ${show(name.trim())}. Did you mean ${nearestName(name, suggested).name}? ` +
        'Give "all" to see every column.',
    );
  });
}
