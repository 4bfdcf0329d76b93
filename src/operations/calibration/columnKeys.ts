// One block of params serves the quotes and the unquoted bonds, whose headings may differ.
import { mergeParams, readParams } from "../../tables";
import { NO_COLUMN, readColumns } from "../../tables/list";
import type { Grid } from "../../tables/cells";
import { COLUMN_KEYS } from "../../tables/params/bondKeys";
import { comparable } from "../../tables/parse/text";

/** The `Column` rows of params that name a heading which `list` has and `otherList` lacks. */
export function columnKeysOnlyOf(list: Grid, otherList: Grid, paramsGrid: Grid): Grid {
  const params = readParams(paramsGrid);
  const given = Object.values(COLUMN_KEYS).flatMap((key) => {
    const heading = params.optional(key);
    return heading && comparable(heading) !== NO_COLUMN ? [[key.name, heading]] : [];
  });
  if (given.length === 0) return [];
  const [own, other] = [list, otherList].map(
    (grid) => new Set(readColumns(grid, params).columns.map(({ heading }) => comparable(heading))),
  );
  return given.filter(([, heading]) => own.has(comparable(heading)) && !other.has(comparable(heading)));
}

export function withoutKeys(params: Grid, keys: Grid): Grid {
  if (keys.length === 0) return params;
  return mergeParams([params]).filter(([name]) => !keys.some(([key]) => key === name));
}
