// Fields that show themselves by their content, under any heading or none.
import type { Cell } from "../../cells";
import type { Field } from "../../fields";
import { isCurrencyCode, isIsin, isLikelyDate, mostly } from "../content";
import { couponInName } from "../names";
import type { Column } from "./header";
import { isDirtyPrice } from "./units";

const OTHER_CURRENCIES = /hedge|fund|base|report|portfolio|account|curve|bench|calendar/;
const SHORTEST_NAME = 10;
const OTHER_BONDS = /bench|ref|hedge|comp|und|swap|govt|tsy|treasury|note|comment|remark/;
const NOT_A_PRICE = /val|amount|amt|mv|bid|ask|cost/;
const SUGGESTIONS = 3;

/** The columns of ISINs, currency codes, bonds' names and dirty prices, for those fields that are not yet `chosen`. */
export function columnsByContent(all: readonly Column[], chosen: Partial<Record<Field, Column>>): [Field, Column][] {
  const used = new Set(Object.values(chosen));
  const free = all.filter((column) => !used.has(column));
  const holding = (field: Field, fits: (cell: Cell) => boolean, except?: RegExp): Column[] =>
    chosen[field] ? [] : free.filter(({ stem, sample }) => !except?.test(stem) && mostly(sample(), fits));

  const [id, otherIsins] = holding("id", isIsin);
  // Of several columns of currencies, the one that varies most is the bonds' own.
  const variety = ({ sample }: Column): number => new Set(sample()).size;
  const [currency] = holding("currency", isCurrencyCode, OTHER_CURRENCIES).sort((a, b) => variety(b) - variety(a));
  const isName = (cell: Cell): boolean =>
    typeof cell === "string" && cell.length > SHORTEST_NAME && /[a-z]/i.test(cell);
  const name = holding("name", isName, OTHER_BONDS).find(
    ({ meaning, sample }) => !meaning && sample().some((cell) => couponInName(cell)?.isSure),
  );
  const needsDirtyPrice = chosen.price && !chosen.dirtyPrice;
  const dirtyPrice = needsDirtyPrice && free.find((column) => isDirtyPrice(column) && !NOT_A_PRICE.test(column.name));
  const found = { id: !otherIsins || id.index === 0 ? id : undefined, currency, name, dirtyPrice };
  return Object.entries(found).filter((entry): entry is [Field, Column] => Boolean(entry[1]));
}

/** The columns that may hold the maturity, the likeliest first. */
export function likelyMaturities(columns: readonly Column[]): Column[] {
  return columns.filter(({ sample }) => mostly(sample(), isLikelyDate)).slice(0, SUGGESTIONS);
}
