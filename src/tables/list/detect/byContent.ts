// Fields that show themselves by their content, under any heading or none.
import type { SerialDate } from "../../../../engine/dates/serial";
import type { Cell } from "../../cells";
import type { Field } from "../../fields";
import { isCurrencyCode } from "../../parse/currencies";
import { lookingAhead, tryDate } from "../../parse/dates";
import { tryQuantity } from "../../parse/numbers";
import { tryWrittenRate } from "../../parse/writtenRates";
import { isIsin, isLikelyDate, mostly } from "../content";
import { couponInName } from "../names";
import type { Column } from "./header";
import { isDirtyPrice } from "./units";

const OTHER_CURRENCIES = /\b(hedge|fund(?!ed|ing)|report|portfolio|account|curve|bench|calendar)/;
const CURRENCY_WORD = /\b(ccy|cur|curr|currency|crncy)\b/;
const SHORTEST_NAME = 10;
const OTHER_BONDS = /\b(bench|ref|hedge|comp|und|swap|govt|tsy|treasury|note|comment|remark)/;
const NOT_A_PRICE = /val|amount|amt|mv|bid|ask|cost|rate|yield/;
const OF_A_RATE = /\b(rate|spread|margin|index|interest|coupon|pricing)\b/;
const OTHER_DATES_AHEAD = /\b(next|nxt|coupon|cpn|ipd|call|put|reset|settl\w+)\b/;
const SUGGESTIONS = 3;

/** The columns of those fields that are not yet `chosen`. */
export function columnsByContent(all: readonly Column[], chosen: Partial<Record<Field, Column>>): [Field, Column][] {
  const used = new Set(Object.values(chosen));
  const free = all.filter((column) => !used.has(column));
  const holding = (field: Field, fits: (cell: Cell) => boolean, except?: RegExp): Column[] =>
    chosen[field] ? [] : free.filter(({ words, sample }) => !except?.test(words) && mostly(sample(), fits));

  const [id, otherIsins] = holding("id", isIsin).filter((column) => !hasOneValue(column, chosen.maturity));
  // Of several columns of currencies, the one that varies most is the bonds' own. A book has only one base currency.
  const holdsCurrencies = ({ words, sample }: Column): boolean =>
    mostly(sample(), isCurrencyCode) ||
    (CURRENCY_WORD.test(words) && mostly(sample(), (cell) => /^[A-Z]{3}$/.test(String(cell))));
  const [currency] = (
    chosen.currency ? [] : free.filter((column) => !OTHER_CURRENCIES.test(column.words) && holdsCurrencies(column))
  )
    .filter((column) => !/\bbase/.test(column.words) || varietyOf(column) > 1)
    .sort((a, b) => varietyOf(b) - varietyOf(a));
  const isName = (cell: Cell): boolean =>
    typeof cell === "string" && cell.length > SHORTEST_NAME && /[a-z]/i.test(cell);
  const name = holding("name", isName, OTHER_BONDS).find(
    ({ meaning, sample }) => !meaning && sample().some((cell) => couponInName(cell)?.isSure),
  );
  const [margin] = holding("margin", (cell) => tryWrittenRate(cell)?.margin !== undefined).filter(({ words }) =>
    OF_A_RATE.test(words),
  );
  const [dirtyPrice] = chosen.price
    ? free.filter((column) => isDirtyPrice(column) && !NOT_A_PRICE.test(column.name))
    : [];
  // Beside a rate that is written over its index, a floor is that index's.
  const isOverIndex = margin ?? chosen.coupon?.sample().some((cell) => tryWrittenRate(cell)?.margin);
  const indexFloor = isOverIndex && !chosen.couponFloor ? free.find(isBareFloor) : undefined;
  const found = { id: !otherIsins || id.index === 0 ? id : undefined, currency, name, margin, indexFloor, dirtyPrice };
  return Object.entries(found).filter(
    (entry): entry is [Field, Column] => Boolean(entry[1]) && !chosen[entry[0] as Field],
  );
}

export function isBareFloor({ stem }: Column): boolean {
  return /^floor(rate)?$/.test(stem);
}

/** Whether a column says the same of bonds that differ, as a fund's own code does. */
export function hasOneValue(column: Column, maturity?: Column): boolean {
  return column.sample().length > 1 && varietyOf(column) === 1 && maturity !== undefined && varietyOf(maturity) > 1;
}

function varietyOf({ sample }: Column): number {
  return new Set(sample()).size;
}

/** The columns whose dates mostly lie ahead, the latest first. */
export function likelyMaturities(columns: readonly Column[], today?: SerialDate): Column[] {
  const reading = { offset: 0, orderShown: () => "DMY" as const };
  const dateOf = (cell: Cell): number => tryDate(cell, today ? lookingAhead(reading, today) : reading) ?? 0;
  return columns
    .filter(({ words, sample }) => !OTHER_DATES_AHEAD.test(words) && mostly(sample(), isLikelyDate))
    .map((column) => ({
      column,
      middle: Float64Array.from(column.sample(), dateOf).sort()[column.sample().length >> 1],
    }))
    .filter(({ middle }) => middle > (today ?? 0))
    .sort((a, b) => b.middle - a.middle)
    .slice(0, SUGGESTIONS)
    .map(({ column }) => column);
}

/** An unread column of numbers under a heading such as Spread, which loan schedules use for the margin. */
export function likelyMargin(unread: readonly Column[]): Column | undefined {
  const heading =
    /^(applicable |cash |interest |loan |coupon )?(spread|sprd|margin)( (over|above|to) \w+)?( in)?( bps?)?$/;
  return unread.find(({ words, sample }) => heading.test(words) && mostly(sample(), (cell) => !!tryQuantity(cell)));
}

export function likelyPurchase(
  unread: readonly Column[],
): Record<"purchaseDate" | "purchaseCreditSpread", Column | undefined> {
  const ofPurchase = unread.filter(({ words }) =>
    /\b(purchas\w+|acqui\w+|bought|entry|kauf\w+|achat|^trade|^investment|^funding|^date$)\b/.test(words),
  );
  return {
    purchaseDate: ofPurchase.find(
      ({ words, sample }) => !/price|cost|amount|value/.test(words) && mostly(sample(), isLikelyDate),
    ),
    purchaseCreditSpread: ofPurchase.find(({ words }) => /\b(spread|sprd|oas)\b/.test(words)),
  };
}
