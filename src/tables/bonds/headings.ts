import { distance } from "fastest-levenshtein";
import type { Cell, Grid } from "../cells";
import { looksLikeDate } from "../parse/dates";
import { parseLabel, type Label } from "../parse/numbers";
import { isBlank, lettersAndDigits } from "../parse/text";
import { isGiven, standsForMaturity } from "./content";
import { DESCRIPTIONS, fieldName, FIELDS, HEADINGS, isAmong, PREFERRED_HEADINGS, type Field } from "./fields";

export interface Column extends Label {
  readonly index: number;
  /** As the list has it, or `column 3` where it has none. */
  readonly heading: string;
}

export type Columns = Partial<Record<Field, Column>>;

export interface Meaning {
  readonly field: Field;
  /** Of several columns that mean one field, the lowest rank holds it. The field's own name has rank 0. */
  readonly rank: number;
}

const MEANINGS = new Map<string, Meaning>();
for (const field of FIELDS.filter((field) => !isAmong(DESCRIPTIONS, field))) {
  const preferred = (PREFERRED_HEADINGS as Partial<Record<Field, string>>)[field] ?? "";
  [preferred, ...HEADINGS[field].split("|")].forEach((names, place) => {
    for (const name of names.split(",")) if (name) MEANINGS.set(lettersAndDigits(name), { field, rank: place - 1 });
  });
}

/** Headings that come in too many spellings to list. A wrong match cannot pass unseen, as their values are checked. */
const FAMILIES: readonly (readonly [Field, RegExp])[] = [
  [
    "couponsPerYear",
    /^(coupon|cpn|int|interest|pay|payment|pmt)+s?freq|(coupons|cpns|payments|pmts|periods)(per|a)?(year|yr|annum|pa)$/,
  ],
  ["dayCount", /^(interest|coupon|cpn|accrual)?(day(count|cnt|basis))|^(interest|int|coupon)basis$/],
  ["maturity", /^(date|dt)(of)?(maturity|redemption)$|^(bond|security|final|legal|contractual)+maturity(date|dt)?$/],
  ["accrued", /^accr(ued)?(int|interest)?(per100|amount|amt|value|local)?$|^ai$/],
  ["businessDay", /^(bus|business)day(conv|adj|roll|rule)/],
];
const FAMILY_RANK = 9;

const ROWS_SEARCHED = 40;
const OTHER_COUPON_FACTS =
  /type|typ$|date|dt$|freq|month|period|day|peryear|currency|zero|class|definition|^(first|next|last|prev|ex)/;
const ANY_RATE = /^(int|coup)$|rate$|^(tasso|taux|tipodeinter)|zins|^rente/;
const OTHER_RATES =
  /fx|exchange|discount|yield|recovery|default|hazard|zero|spot|swap|repo|tax|market|free|corporate|stuck/;

export function meaningOf({ name, stem }: Label): Meaning | undefined {
  const listed = MEANINGS.get(name) ?? MEANINGS.get(stem);
  const family = listed ? undefined : FAMILIES.find(([, pattern]) => pattern.test(stem));
  return family ? { field: family[0], rank: FAMILY_RANK } : listed;
}

const MULTIPLES = [
  { name: "billions", factor: 1e9, pattern: /\b(bn|billions?|mrd)\b/i },
  { name: "millions", factor: 1e6, pattern: /\b(mm|mn|mio|mln|millions?)\b|000[,.' ]?000/i },
  { name: "thousands", factor: 1e3, pattern: /000|\b(k|thousands?)\b/i },
] as const;

/** What a heading such as `Nominal (000)` says that its amounts count. A lone M means both thousands and millions. */
export function multipleOf(column: Column | undefined): (typeof MULTIPLES)[number] | undefined {
  return column && MULTIPLES.find(({ pattern }) => pattern.test(column.heading.replace(/_/g, " ")));
}

export function isDirtyPrice(column: Column | undefined): boolean {
  return column !== undefined && /dirty|fullprice|pricefull|allin|telquel/.test(column.name);
}

/** The index of the row near the top with the most known headings. `keyed` has the fields of the user's headings. */
export function findHeaderRow(grid: Grid, keyed: (heading: string) => Field | undefined): number | undefined {
  let best: { row: number; score: number } | undefined;
  for (const row of topRows(grid)) {
    const texts = grid[row].filter((cell): cell is string => typeof cell === "string" && cell !== "");
    const fields = new Set(texts.flatMap((text) => keyed(text) ?? meaningOf(parseLabel(text))?.field ?? []));
    const complete = fields.has("maturity") || (fields.has("date") && fields.has("amount"));
    // A bond that is called Term or Rate has numbers beside it, which a header has not.
    if (fields.size < 2 && (grid[row].some(isFigure) || !(complete || fields.has("coupon")))) continue;
    const score = fields.size + (complete ? FIELDS.length : 0);
    if (!best || score > best.score) best = { row, score };
  }
  return best?.row;
}

/** The index of the widest row of nothing but words above the first figure: a header whose headings mean nothing here. */
export function findUnknownHeaderRow(grid: Grid): number | undefined {
  let best: { row: number; width: number } | undefined;
  for (const row of topRows(grid)) {
    const filled = grid[row].filter((cell) => !isBlank(cell));
    const isWords = filled.every(
      (cell) => isGiven(cell) && !isFigure(cell) && !looksLikeDate(cell) && !standsForMaturity(cell),
    );
    if (!isWords && best && filled.length > 1) return best.row;
    if (!isWords && filled.length > 2) return undefined;
    if (isWords && filled.length > (best?.width ?? 1)) best = { row, width: filled.length };
  }
  return undefined;
}

function isFigure(cell: Cell): boolean {
  return typeof cell === "string" ? /^\s*\d/.test(cell) : !isBlank(cell);
}

function topRows(grid: Grid): number[] {
  const rows: number[] = [];
  for (let row = 0; row < grid.length && rows.length < ROWS_SEARCHED; row++) {
    if (!grid[row].every(isBlank)) rows.push(row);
  }
  return rows;
}

/** Whether a heading is a slip for the field's name, or for the coupon, any other rate that may be it. */
export function nearlyMeans({ stem }: Label, field: Field): boolean {
  const name = lettersAndDigits(fieldName(field));
  if (field === "coupon" && /coupon|cpn|cedol|kupon|nominalyield/.test(stem)) return !OTHER_COUPON_FACTS.test(stem);
  if (field === "coupon" && ANY_RATE.test(stem)) return !OTHER_RATES.test(stem);
  if (name.length < 6 || Math.abs(stem.length - name.length) > 2) return false;
  const swapped = stem.length === name.length && [...stem].sort().join("") === [...name].sort().join("");
  return distance(stem, name) <= (swapped || name.length > 9 ? 2 : 1);
}
