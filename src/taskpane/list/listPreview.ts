// How a list will be read, for the form to show before there is a curve, and when the list cannot be read.
import { InputError } from "../../../engine/errors";
import {
  KEYS,
  readBonds,
  readColumns,
  readParams,
  type BondList,
  type ColumnReading,
  type Reading,
} from "../../tables";
import type { Cell, Grid } from "../../tables/cells";
import { attempt } from "../../tables/faults";
import { OWN_FIGURE } from "../../tables/params/readingKeys";
import { valueText } from "../figures";

export interface ListPreview {
  readonly reading: ColumnReading & Partial<Reading>;
  /** Left out where the list as a whole cannot be read. */
  readonly list?: BondList;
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
  const read = attempt(() => previewUnder(grid, rows));
  const preview = read instanceof InputError ? undefined : read;
  lastPreviews.set(grid, { signature, preview });
  return preview;
}

function previewUnder(grid: Grid, keys: Grid): ListPreview {
  const params = readParams(keys);
  const read = attempt(() => readBonds(grid, params));
  const list = read instanceof InputError ? undefined : read;
  const reading = list?.reading() ?? readColumns(grid, params);
  const has = (field: string): boolean => reading.fields.some((own) => own.field === field && own.column);
  const ratingAt = has("rating") ? list?.column("Rating") : undefined;
  const ratings = Array.from({ length: ratingAt ? (list?.length ?? 0) : 0 }, (_, i) => valueText(ratingAt?.(i)).trim());
  return {
    reading,
    list,
    currencies: [...new Set(list?.labels().flatMap(({ currency }) => currency ?? []))],
    ratings: [...new Set(ratings.filter(Boolean))],
    ownFigures: Object.entries(OWN_FIGURE).flatMap(([value, field]) =>
      list?.has(field) || (field === "price" && has("bid") && has("ask")) ? value : [],
    ),
  };
}
