import { distance } from "fastest-levenshtein";
import { InputError } from "../../../engine/errors";
import type { Cell, Grid } from "../cells";
import { parseLabel, type Label } from "../parse/numbers";
import { fieldName, FIELDS, HEADINGS, isAmong, OWN_FIGURES, SPECIAL_TERMS, type Field } from "./fields";
import { isBlank, isErrorLike, show, squash } from "../parse/text";

export { fieldName, type Field };

export interface Column extends Label {
  readonly index: number;
  readonly heading: string;
}

export type Columns = Partial<Record<Field, Column>>;

export interface Header {
  /** Index in the grid. */
  readonly row: number;
  readonly isCashFlows: boolean;
  /** Every text of the row. */
  readonly all: readonly Column[];
}

const MEANINGS = new Map<string, { field: Field; rank: number }>();
for (const field of FIELDS) {
  HEADINGS[field].split("|").forEach((names, rank) => {
    for (const name of names.split(",")) MEANINGS.set(squash(name), { field, rank });
  });
}

/** Headings that come in too many spellings to list. A wrong match cannot pass, as these columns take few values. */
const FAMILIES: readonly (readonly [Field, RegExp])[] = [
  [
    "couponsPerYear",
    /^(coupon|cpn|int|interest|pay|payment|pmt)+s?freq|(coupons|cpns|payments|pmts|periods)(per|a)?(year|yr|annum|pa)$/,
  ],
  ["dayCount", /^(interest|coupon|cpn|accrual)?(day(count|cnt|basis))|^(interest|int|coupon)basis$/],
  ["businessDay", /^(bus|business)day(conv|adj|roll|rule)/],
];
const FAMILY_RANK = 9;

const ROWS_SEARCHED = 40;
/** Notes in a heading that change what its numbers mean. */
const SCALES: Partial<Record<Field, RegExp>> = {
  maturity: /\b(months?|days?|weeks?)\b/,
  couponsPerYear: /\b(months?|days?)\b/,
  nominal: /000|\b(k|m|mm|mn|mio|mln|bn|thousands?|millions?|billions?)\b/,
  bid: /dirty|yield|ytm/,
  ask: /dirty|yield|ytm/,
  price: /dirty|yield|ytm/,
};
const OTHER_COUPON_FACTS = /type|typ$|date|dt$|freq|month|period|day|peryear|currency|zero|^(first|next|last|prev|ex)/;
const ANY_RATE = /^(int|coup)$|rate$|^(tasso|taux|tipodeinter)|zins|rente/;
const OTHER_RATES =
  /fx|exchange|discount|yield|recovery|default|hazard|zero|spot|swap|repo|tax|market|free|corporate|stuck/;

export function meaningOf({ name, stem }: Label): { field: Field; rank: number } | undefined {
  const listed = MEANINGS.get(name) ?? MEANINGS.get(stem);
  const family = listed ? undefined : FAMILIES.find(([, pattern]) => pattern.test(stem));
  return family ? { field: family[0], rank: FAMILY_RANK } : listed;
}

/** The row near the top with the most known headings, or undefined for a list without a header. */
export function findHeader(grid: Grid, range: string): Header | undefined {
  let best: { row: number; all: Column[]; fields: Set<Field>; score: number } | undefined;
  for (let row = 0, searched = 0; row < grid.length && searched < ROWS_SEARCHED; row++) {
    if (grid[row].every(isBlank)) continue;
    searched++;
    const all = labelled(grid[row]);
    const fields = new Set(all.flatMap((column) => meaningOf(column)?.field ?? []));
    const complete = fields.has("maturity") || (fields.has("date") && fields.has("amount"));
    // A bond that is called Term or Rate has numbers beside it, which a header has not.
    const hasNumbers = grid[row].some((cell) => (typeof cell === "string" ? /^\s*\d/.test(cell) : !isBlank(cell)));
    if (fields.size < 2 && (hasNumbers || !(complete || fields.has("coupon")))) continue;
    const score = fields.size + (complete ? FIELDS.length : 0);
    if (!best || score > best.score) best = { row, all, fields, score };
  }
  if (!best) return undefined;

  const { row, all, fields } = best;
  const lost = grid[row].findIndex(isErrorLike);
  if (lost >= 0) {
    throw new InputError(
      `${range}, row ${row + 1}: the heading of column ${lost + 1} is ${show(grid[row][lost])}. Mend it, or clear it.`,
    );
  }
  const hasFlows = fields.has("date") && fields.has("amount");
  if (!fields.has("maturity") && !hasFlows) {
    throw new InputError(
      `${range}, row ${row + 1}: no column is headed Maturity. Head one so, or head a cash-flow table Date and Amount.`,
    );
  }
  const maturity = all.some((column) => meaningOf(column)?.field === "maturity" && meaningOf(column)?.rank === 0);
  if (hasFlows && maturity && !fields.has("coupon")) {
    throw new InputError(
      `${range}, row ${row + 1}: Maturity heads a list of bonds, but Date and Amount head cash flows. Rename one.`,
    );
  }
  return { row, all, isCashFlows: hasFlows && !maturity && !(fields.has("maturity") && fields.has("coupon")) };
}

function labelled(cells: readonly Cell[]): Column[] {
  return cells.flatMap((cell, index) =>
    typeof cell === "string" && cell !== "" ? [{ ...parseLabel(cell), index, heading: cell }] : [],
  );
}

/** The column of each wanted field. Throws where a heading could be misread. */
export function chooseColumns({ all, row }: Header, wanted: readonly Field[], range: string): Columns {
  const fault = (text: string): InputError => new InputError(`${range}, row ${row + 1}: ${text}`);
  const columns: Columns = {};
  for (const field of wanted) {
    if (columns[field]) continue;
    const claims = all.filter((column) => meaningOf(column)?.field === field);
    const rank = (column: Column): number => meaningOf(column)?.rank ?? 0;
    const [first, second] = claims.sort((a, b) => rank(a) - rank(b));
    const name = fieldName(field);
    const isUnclear = (second && rank(second) === rank(first)) || (first && SCALES[field]?.test(first.note));
    if (isUnclear && range === "Bonds" && (isAmong(OWN_FIGURES, field) || field === "rating")) continue;
    if (second && rank(second) === rank(first)) {
      throw fault(
        `${show(first.heading)} (column ${first.index + 1}) and ${show(second.heading)} (column ${second.index + 1}) ` +
          `both mean ${name}. Rename or remove one.`,
      );
    }
    if (first && SCALES[field]?.test(first.note)) {
      throw fault(`${show(first.heading)} is not in the unit of ${name}. Convert the column and head it ${name}.`);
    }
    const near = first ? undefined : all.find((column) => !meaningOf(column) && nearlyMeans(column, field));
    if (near)
      throw fault(`${show(near.heading)} may mean ${name}. Head it ${name}, or give it a name that is not like it.`);
    if (first) columns[field] = first;
  }
  return columns;
}

/** Ignoring a misspelt heading would value every bond with that column's default. */
function nearlyMeans({ stem }: Column, field: Field): boolean {
  const name = squash(fieldName(field));
  if (field === "coupon" && /coupon|cpn|cedol|kupon/.test(stem)) return !OTHER_COUPON_FACTS.test(stem);
  if (field === "coupon" && ANY_RATE.test(stem)) return !OTHER_RATES.test(stem);
  if (isAmong(OWN_FIGURES, field) || isAmong(SPECIAL_TERMS, field) || name.length < 6) return false;
  if (["issuer", "currency", "rating", "extraSpread"].includes(field)) return false;
  const swapped = stem.length === name.length && [...stem].sort().join("") === [...name].sort().join("");
  return distance(stem, name) <= (swapped || name.length > 9 ? 2 : 1);
}
