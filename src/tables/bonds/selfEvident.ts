// Fields that show themselves by their content, under any heading or none.
import type { Cell } from "../cells";
import { couponInName } from "./checks/names";
import type { ColumnKeys } from "./columnKeys";
import { isCurrencyCode, isIsin, mostly } from "./content";
import { meaningOf, type Column, type Columns } from "./headings";

const OTHER_CURRENCIES = /hedge|fund|base|report|portfolio|account|curve|bench|calendar/;
const SHORTEST_NAME = 10;
const OTHER_BONDS = /bench|ref|hedge|comp|und|swap|govt|tsy|treasury|note|comment|remark/;

/** The columns of ISINs, currency codes and bonds' names, for those fields that neither a heading nor a key gives. */
export function selfEvidentColumns(
  all: readonly Column[],
  chosen: Columns,
  keys: ColumnKeys,
  sample: (column: Column) => Cell[],
): Columns {
  const used = new Set(Object.values(chosen));
  const holding = (field: keyof Columns, fits: (cell: Cell) => boolean, except?: RegExp): Column[] =>
    chosen[field] || keys.has(field)
      ? []
      : all.filter((column) => !used.has(column) && !except?.test(column.stem) && mostly(sample(column), fits));

  const [id, otherIsins] = holding("id", isIsin);
  // Of several columns of currencies, the one that varies most is the bonds' own.
  const variety = (column: Column): number => new Set(sample(column)).size;
  const [currency] = holding("currency", isCurrencyCode, OTHER_CURRENCIES).sort((a, b) => variety(b) - variety(a));
  const isName = (cell: Cell): boolean =>
    typeof cell === "string" && cell.length > SHORTEST_NAME && /[a-z]/i.test(cell);
  const name = holding("name", isName, OTHER_BONDS).find(
    (column) => !meaningOf(column) && sample(column).some((cell) => couponInName(cell)?.isSure),
  );
  return {
    ...(id && (!otherIsins || id.index === 0) && { id }),
    ...(currency && { currency }),
    ...(name && { name }),
  };
}
