// How a list will be read, for the form to show before there is a curve, and when the list cannot be read.
import { InputError } from "../../../engine/errors";
import { KEYS, readBonds, readColumns, readParams, type ColumnReading, type Reading } from "../../tables";
import type { Cell, Grid } from "../../tables/cells";
import { attempt, ifReadable } from "../../tables/faults";
import { FIELDS, type Field } from "../../tables/fields";
import { OWN_FIGURE } from "../../tables/params/readingKeys";
import { valueText } from "../figures";

export interface ListPreview {
  readonly reading: ColumnReading & Partial<Reading>;
  /** Why the list as a whole cannot be read. */
  readonly fault?: InputError;
  has(field: Field): boolean;
  readonly currencies: readonly string[];
  readonly ratings: readonly string[];
  /** The values of Liquid price from for which the list has a column. */
  readonly ownFigures: readonly string[];
}

const lastPreviews = new WeakMap<Grid, { readonly signature: string; readonly preview?: ListPreview }>();

export function previewList(grid: Grid, keys: Readonly<Record<string, Cell>>): ListPreview | undefined {
  const rows = Object.entries(keys).filter(([name]) => name !== KEYS.liquidPriceFrom.name);
  const [signature, last] = [JSON.stringify(rows), lastPreviews.get(grid)];
  if (last?.signature === signature) return last.preview;
  const preview = ifReadable(() => previewUnder(grid, rows));
  lastPreviews.set(grid, { signature, preview });
  return preview;
}

function previewUnder(grid: Grid, keys: Grid): ListPreview {
  const params = readParams(keys);
  const read = attempt(() => readBonds(grid, params));
  const [list, fault] = read instanceof InputError ? [undefined, read] : [read, undefined];
  const reading = list?.reading() ?? readColumns(grid, params);
  const columnOf = (field: Field): number | undefined =>
    reading.fields.find((own) => own.field === field)?.column?.index;
  const has = (field: Field): boolean => list?.has(field) || columnOf(field) !== undefined;
  function valuesOf(field: Field): string[] {
    const [column, cellAt] = [columnOf(field), list?.column(FIELDS[field].name)];
    if (column === undefined) return [];
    const texts = grid.slice(reading.headerRow).map((cells, i) => valueText(cellAt ? cellAt(i) : cells[column]).trim());
    return [...new Set(texts.filter(Boolean))];
  }
  const currencies =
    list?.labels().flatMap(({ currency }) => currency ?? []) ??
    valuesOf("currency").filter((code) => /^[A-Z]{3}$/.test(code));
  return {
    reading,
    fault,
    has,
    currencies: [...new Set(currencies)],
    ratings: valuesOf("rating"),
    ownFigures: Object.entries(OWN_FIGURE).flatMap(([value, field]) =>
      has(field) || (field === "price" && has("bid") && has("ask")) ? value : [],
    ),
  };
}
