import { InputError } from "../../../engine/errors";
import type { Cell, Grid } from "../cells";
import { readAt } from "../faults";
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

/**
 * The headings that a `columns` argument asks for: names in cells or between commas, or "all". Without any, the table
 * has its `usual` ones, since a wider one could give #SPILL! beside a user's own cells. `other` gives the heading for a
 * name that is not among `all`, if it knows one.
 */
export function chooseHeadings<Heading extends string>(
  columns: Grid | undefined,
  usual: readonly Heading[],
  all: readonly Heading[],
  other: (name: string) => Heading | undefined = () => undefined,
  suggested: readonly string[] = all,
): readonly Heading[] {
  const find = (name: string): Heading | undefined =>
    all.find((known) => comparable(known) === comparable(name)) ?? other(name.trim());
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
    throw new InputError(
      `Columns: there is no column ${show(name.trim())}. Did you mean ${nearestName(name, suggested).name}? ` +
        'Give "all" to see every column.',
    );
  });
}
