// Finds a list's header, and what each heading means.
import { distance } from "fastest-levenshtein";
import { widthOf, type Cell, type Grid } from "../../cells";
import { ALL_FIELDS, FIELDS, type Field } from "../../fields";
import { looksLikeDate } from "../../parse/dates";
import { parseLabel, type Label } from "../../parse/numbers";
import { isBlank, isEmpty, lettersAndDigits, MAX_VALUE_LENGTH, wordsOf } from "../../parse/text";
import { saysNone } from "../columnKeys";
import { isGiven, sampleOf, standsForMaturity } from "../content";
import type { ListColumn } from "../schema";
import { templateOf } from "./templates";

export interface Meaning {
  readonly field: Field;
  /** Of several columns that mean one field, the lowest rank holds it. The field's own name has rank 0. */
  readonly rank: number;
}

/** A column while its use is decided. */
export interface Column extends Label, ListColumn {
  /** The heading as it is written, or "". */
  readonly text: string;
  /** The same in lower case, with one space between words. */
  readonly words: string;
  readonly meaning?: Meaning;
  readonly isCopy: boolean;
  /** Its first cells that say something. */
  sample(): Cell[];
}

const PATTERN_RANK = 9;
const ROWS_SEARCHED = 40;
/** With such a note, a price is not today's, and a date is not the maturity. */
const OF_ANOTHER_DAY = /^((at|next|first|to) )?(cost|purchase|call|put|strike|conversion)$|^issue$/;
const OTHER_COUPON_FACTS =
  /type|typ$|date|dt$|freq|month|period|day|peryear|currency|zero|class|definition|^(first|next|last|prev|ex)/;
const ANY_RATE = /^(int|coup)$|rate$|^(tasso|taux|tipodeinter)|zins|^rente/;
const OTHER_RATES =
  /fx|exchange|discount|yield|recovery|default|hazard|zero|spot|swap|repo|tax|market|free|corporate|stuck/;

/** A field's name and other headings, by rank from 0. */
export function headingsOf(field: Field): string[][] {
  const { name, headings = "" } = FIELDS[field];
  return `${name},${headings}`.split("|").map((names) => names.split(",").filter(Boolean));
}

// Several columns may hold a type or a name, so those two are found apart.
const MEANINGS = new Map<string, Meaning>();
for (const field of ALL_FIELDS.filter((field) => field !== "type" && field !== "name")) {
  [FIELDS[field].preferredHeadings?.split(",") ?? [], ...headingsOf(field)].forEach((names, place) => {
    for (const name of names) MEANINGS.set(lettersAndDigits(name), { field, rank: place - 1 });
  });
}
const WITH_PATTERNS = ALL_FIELDS.filter((field) => FIELDS[field].headingPattern);

function meaningOf({ name, stem, note }: Label): Meaning | undefined {
  const ofStem = MEANINGS.get(stem);
  if ((ofStem?.field === "price" || ofStem?.field === "maturity") && OF_ANOTHER_DAY.test(note)) return undefined;
  const listed = MEANINGS.get(name) ?? (ofStem && !FIELDS[ofStem.field].needsExactHeading ? ofStem : undefined);
  const field = listed ? undefined : WITH_PATTERNS.find((field) => FIELDS[field].headingPattern?.test(stem));
  return field ? { field, rank: PATTERN_RANK } : listed;
}

/** Every column of the grid, with or without a heading. `headerRow` is −1 where there is no header. */
export function columnsUnder(grid: Grid, headerRow: number): Column[] {
  const texts = Array.from({ length: widthOf(grid) }, (_, index) => {
    const cell = grid[headerRow]?.[index];
    return typeof cell === "string" && !isEmpty(cell) ? cell.replace(/\s+/g, " ").trim() : "";
  });
  const standsFor = templateOf(grid[headerRow] ?? []) ?? ((heading) => heading);
  const copies = copiesAmong(grid, headerRow, texts);
  const counts = new Map<string, number>();
  texts.forEach(
    (text, index) => copies.has(index) || counts.set(text.toLowerCase(), (counts.get(text.toLowerCase()) ?? 0) + 1),
  );
  return texts.map((text, index) => {
    const label = parseLabel(standsFor(text));
    const isClear = text !== "" && text.length <= MAX_VALUE_LENGTH && counts.get(text.toLowerCase()) === 1;
    let sample: Cell[] | undefined;
    return {
      name: label.name,
      stem: label.stem,
      note: label.note,
      unit: label.unit,
      index,
      heading: isClear && !copies.has(index) && !saysNone(text) && !text.includes(";") ? text : `column ${index + 1}`,
      text,
      words: wordsOf(standsFor(text)),
      isCopy: copies.has(index),
      meaning: label.stem === "" ? undefined : meaningOf(label),
      sample: () => (sample ??= sampleOf(grid, headerRow + 1, index)),
    };
  });
}

/** Merged cells are saved as columns that repeat another cell for cell, under its heading or, beside it, under none. */
function copiesAmong(grid: Grid, headerRow: number, texts: readonly string[]): Set<number> {
  const [copies, latest] = [new Set<number>(), new Map<string, number>()];
  texts.forEach((text, index) => {
    const original = text === "" ? index - 1 : (latest.get(text) ?? -1);
    latest.set(text, index);
    if (original < 0 || headerRow < 0) return;
    const rows = grid.slice(headerRow + 1);
    const isFilled = text !== "" || rows.some((cells) => !isBlank(cells[index]));
    if (isFilled && rows.every((cells) => cells[index] === cells[original])) copies.add(index);
  });
  return copies;
}

/** The index of the row near the top with the most known headings. `keyed` has the fields of the user's headings. */
export function findHeaderRow(grid: Grid, keyed: (heading: string) => Field | undefined): number | undefined {
  let best: { row: number; score: number } | undefined;
  for (const row of topRows(grid)) {
    if (templateOf(grid[row])) return row;
    const texts = grid[row].filter((cell): cell is string => typeof cell === "string" && cell !== "");
    const fields = new Set(texts.flatMap((text) => keyed(text) ?? meaningOf(parseLabel(text))?.field ?? []));
    const complete = fields.has("maturity") || (fields.has("date") && fields.has("amount"));
    // A bond that is called Term or Rate has numbers beside it, which a header has not.
    if (fields.size < 2 && (grid[row].some(isFigure) || !(complete || fields.has("coupon")))) continue;
    const score = fields.size + (complete ? ALL_FIELDS.length : 0);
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

const SPELT = Object.fromEntries(ALL_FIELDS.map((field) => [field, lettersAndDigits(FIELDS[field].name)]));

/** Whether a heading is a slip for the field's name, or for the coupon, any other rate that may be it. */
export function nearlyMeans({ stem }: Label, field: Field): boolean {
  const name = SPELT[field];
  if (field === "coupon" && /coupon|cpn|cedol|[ck]upo[nm]|nominalyield/.test(stem))
    return !OTHER_COUPON_FACTS.test(stem);
  if (field === "coupon" && ANY_RATE.test(stem)) return !OTHER_RATES.test(stem);
  if (name.length < 6 || Math.abs(stem.length - name.length) > 2) return false;
  const swapped = stem.length === name.length && [...stem].sort().join("") === [...name].sort().join("");
  return distance(stem, name) <= (swapped || name.length > 9 ? 2 : 1);
}
