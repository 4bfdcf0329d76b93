import { InputError } from "../../../engine/errors";
import type { Cell, Grid } from "../cells";
import { termUnder } from "../curves/marketCells";
import { readAt } from "../faults";
import { looksLikeDate } from "../parse/dates";
import { parseLabel, tryQuantity } from "../parse/numbers";
import { tryTenor } from "../parse/tenors";
import {
  isBlank,
  isEmpty,
  isErrorLike,
  lettersAndDigits,
  nearestName,
  unreadableAs,
  parseText,
  show,
  tidy,
} from "../parse/text";
import { scopeOf, type Key } from "./key";
import { KEYS } from "./keys";
import { findPreset, PRESET_NAMES } from "./presets";
import {
  DOUBT_ROWS,
  emptyBlock,
  emptySection,
  inCurrency,
  placeOf,
  rowPlace,
  SECTION_KINDS,
  sectionId,
  sectionsOf,
  type Block,
  type CurveRows,
  type Entry,
  type Section,
  type SectionKind,
} from "./sections";

const MAX_ROWS = 50_000;
const ALL_KEYS: readonly Key[] = Object.values(KEYS);
const KEY_BY_NAME = new Map(
  ALL_KEYS.flatMap((key) => [key.name, ...(key.aliases ?? [])].map((name) => [parseLabel(name).name, key] as const)),
);
const KNOWN_NAMES = [...ALL_KEYS.map(({ name }) => name), "Curve", "Spread curve", ...SECTION_KINDS];
const SECTION_BY_NAME = new Map(SECTION_KINDS.map((kind) => [kind.toLowerCase(), kind]));
const DOUBT_BY_NAME = new Map(DOUBT_ROWS.map((name) => [parseLabel(name).name, name]));
const HEADING = /^(name|key|param|parameters?|setting)$/;
const CURVE_AXIS = /^(years?|months|days|tenor|term|date|time|times|maturity)$/;
const CURVE_VALUES = /^(discount|df$|zero|spot|par|swap|cds|spread|rate$|yield$|value$)/;
const PRESET_FIX = `Give a range of names and values, or a preset: ${PRESET_NAMES.join(", ")}.`;

/** Sorts the rows and checks their names. Values are read only when they are asked for. */
export function readBlock(grid: Grid, placeOfRow?: (row: number) => string): Block {
  const entries = readEntries(grid, placeOfRow);
  if (entries.length === 0) throw new InputError(`Params: the range is empty. ${PRESET_FIX}`);
  const [{ name, value }] = entries;
  if (entries.length === 1 && isBlank(value) && !(typeof name === "string" && KEY_BY_NAME.has(parseLabel(name).name))) {
    const preset = typeof name === "string" ? findPreset(name) : undefined;
    if (preset) return readBlock(preset, placeOfRow);
    throw new InputError(`Params: ${unreadableAs(name, "a preset", PRESET_FIX).message}`);
  }
  const sorter = new RowSorter();
  const heading = entries.slice(0, 10).findIndex(isHeading);
  entries.forEach((entry, i) => {
    const isRemark = typeof entry.name === "string" && entry.name.startsWith("# ");
    const isTitle = (i === 0 || i < heading || isRemark) && isBlank(entry.value) && isFreeText(entry.name);
    if (i !== heading && !isTitle) sorter.add(entry);
  });
  return sorter.block;
}

/** Refuses an empty value that means the default here, but that desktop Excel would pass to a formula as 0. */
export function checkBlankValues(grid: Grid): void {
  const entriesOf = (block: Block): Entry[] => sectionsOf(block).flatMap(({ entries }) => [...entries.values()]);
  const rows = new Set(entriesOf(readBlock(grid)).map(({ row }) => row));
  const onDesktop = readBlock(grid.map((cells) => [...cells, null].map((cell) => (isEmpty(cell) ? 0 : cell))));
  const blank = entriesOf(onDesktop).find(({ row }) => !rows.has(row));
  if (!blank) return;
  throw new InputError(
    `${rowPlace(blank)}: ${show(blank.name)} has no value, which a formula would read as 0. Fill it in, or remove the row.`,
  );
}

function isHeading({ name }: Entry): boolean {
  return typeof name === "string" && HEADING.test(parseLabel(name).name);
}

function isFreeText(name: Cell): boolean {
  return typeof name === "string" && !isErrorLike(name) && !findPreset(name) && !isNearKnownName(name);
}

/** Whether a text is a name of params, or a likely slip for one. */
export function isNearKnownName(name: string): boolean {
  return KEY_BY_NAME.has(parseLabel(name).name) || nearestName(name, KNOWN_NAMES).edits <= 2;
}

function readEntries(grid: Grid, placeOfRow?: (row: number) => string): Entry[] {
  const filled: number[] = [];
  let left = Infinity;
  grid.forEach((cells, index) => {
    const first = cells.findIndex((cell) => !isBlank(cell));
    if (first < 0) return;
    left = Math.min(left, first);
    filled.push(index);
  });
  if (filled.length > MAX_ROWS)
    throw new InputError(`Params: the range has over ${MAX_ROWS} rows. Check the argument.`);
  return filled
    .map((index) => {
      const [name = null, value = null, ...rest] = grid[index].slice(left);
      const entry = { row: index + 1, place: placeOfRow?.(index + 1), name, value };
      // Comments may stand beside the values, but a further number would be a value that is silently left out.
      const stray = rest.find((cell) => !isBlank(cell) && tryQuantity(cell));
      if (stray !== undefined) {
        throw new InputError(
          `${rowPlace(entry)}: ${show(stray)} is in a further column. Give two columns: name and value.`,
        );
      }
      const beside = typeof rest[0] === "string" ? parseLabel(rest[0]) : undefined;
      const unit =
        (typeof name === "string" ? parseLabel(name).unit : undefined) ?? (beside?.name ? undefined : beside?.unit);
      return { ...entry, unit };
    })
    .filter(({ name, value }) => !isBlank(name) || !isBlank(value));
}

/** Remembers the sections and the curve that the rows above have started. */
class RowSorter {
  readonly block = emptyBlock();
  private section = this.block.main;
  /** Holds the risk-free curve and the rate model. */
  private currency = this.block.main;
  /** For each credit section, the currency under which its name first stood. */
  private readonly firstUnder = new Map<string, Section>();
  private openCurve: CurveRows | undefined;
  /** The heading above the open curve's times, which may say that they count months or days. */
  private axis = "";

  add(entry: Entry): void {
    const { name, value } = entry;
    if (tryQuantity(name) || tryTenor(name) || looksLikeDate(name)) return this.addPoint(entry);
    if (typeof name !== "string" || isEmpty(name) || isErrorLike(name)) {
      throw new InputError(
        `${rowPlace(entry)}: ${unreadableAs(name, "a name", `Put a name beside ${show(value)}.`).message}`,
      );
    }
    if (/^fit[ _]/i.test(tidy(name))) return void this.block.notes.push(entry);
    const label = parseLabel(name);
    const headsPoints =
      CURVE_AXIS.test(label.stem) && typeof value === "string" && CURVE_VALUES.test(parseLabel(value).stem);
    this.axis = headsPoints ? name : "";
    if (headsPoints && this.openCurve?.points.length === 0) return this.addPointHeadings(this.openCurve, entry);

    this.openCurve = undefined;
    const [sectionKind, doubtRow] = [SECTION_BY_NAME.get(label.name), DOUBT_BY_NAME.get(label.name)];
    if (/^(riskfree)?curve$/.test(label.name) || headsPoints) {
      this.currency.curve = this.startCurve(entry, "Curve", this.currency.curve);
    } else if (label.name === "spreadcurve") {
      this.section.spreadCurve = this.startCurve(entry, "Spread curve", this.section.spreadCurve);
    } else if (sectionKind) {
      this.startSection(entry, sectionKind);
    } else if (doubtRow) {
      const text = isBlank(value) ? "" : readAt(placeOf(entry, doubtRow), () => parseText(value));
      const isOnRates = doubtRow === "Doubt on curve" || doubtRow === "Doubt on rate model";
      if (text) (isOnRates ? this.currency : this.section).doubts.push({ row: doubtRow, text });
    } else {
      this.addKey(entry, KEY_BY_NAME.get(label.name), name);
    }
  }

  private addPoint(entry: Entry): void {
    const name = /month|day/i.test(this.axis) ? termUnder(this.axis, entry.name) : entry.name;
    if (this.openCurve) return void this.openCurve.points.push({ ...entry, name });
    throw new InputError(
      `${rowPlace(entry)}: ${show(entry.name)} is not a name, and no curve is open. ` +
        "Put a curve's points straight under its first row, such as Curve | Zero rate or Spread curve | bp.",
    );
  }

  private addPointHeadings(curve: CurveRows, headings: Entry): void {
    curve.start = { ...curve.start, unit: curve.start.unit ?? parseLabel(String(headings.value)).unit };
  }

  private startCurve(start: Entry, name: string, earlier: CurveRows | undefined): CurveRows {
    if (earlier) throw repeated(start, name, earlier.start);
    return (this.openCurve = { start, points: [] });
  }

  private startSection(entry: Entry, kind: SectionKind): void {
    const [place, noun] = [placeOf(entry, kind), kind.toLowerCase()];
    if (isBlank(entry.value)) throw new InputError(`${place}: the ${noun} has no name. Name it, or remove the row.`);
    const given = readAt(place, () => parseText(entry.value));
    const name = kind === "Currency" ? given : this.nameOfCreditSection(kind, given);
    const [sections, id] = [this.block.named[kind], sectionId(kind, name)];
    if (sections.has(id)) {
      throw new InputError(`${place}: ${show(given)} is repeated. Keep each ${noun}'s rows together.`);
    }
    this.section = emptySection(kind, name);
    if (kind === "Currency") this.currency = this.section;
    sections.set(id, this.section);
  }

  /** A credit section serves every currency, unless its name comes again under another Currency. */
  private nameOfCreditSection(kind: SectionKind, name: string): string {
    const [sections, id] = [this.block.named[kind], sectionId(kind, name)];
    const firstUnder = this.firstUnder.get(`${kind} ${id}`);
    if (!firstUnder) this.firstUnder.set(`${kind} ${id}`, this.currency);
    if (!firstUnder || (firstUnder === this.currency && sections.has(id))) return name;
    const earlier = sections.get(id);
    if (earlier && firstUnder.kind) {
      const renamed = { ...earlier, name: inCurrency(earlier.name, firstUnder.name) };
      sections.delete(id);
      sections.set(sectionId(kind, renamed.name), renamed);
    }
    return inCurrency(name, this.currency.name);
  }

  private addKey(entry: Entry, key: Key | undefined, name: string): void {
    if (!key) {
      throw new InputError(`${rowPlace(entry)}: ${show(name)} is an unknown name. ${fixForUnknownName(name)}`);
    }
    const { entries } = { section: this.section, currency: this.currency, all: this.block.main }[scopeOf(key)];
    const earlier = entries.get(key);
    if (earlier) throw repeated(entry, key.name, earlier);
    // A 0 is a value wherever it can be one. Elsewhere it is how desktop Excel passes an empty cell.
    const takesZero = key.kind === "number" || key === KEYS.saleToday || key === KEYS.modelCase;
    if (!(takesZero ? isEmpty(entry.value) : isBlank(entry.value))) entries.set(key, entry);
  }
}

function fixForUnknownName(name: string): string {
  if (findPreset(name) || /^preset$/i.test(name))
    return "To change a preset, merge it with your rows through LIQPARAMS.";
  const nearest = nearestName(name, KNOWN_NAMES);
  if (nearest.edits > 0.5 * Math.max(lettersAndDigits(name).length, lettersAndDigits(nearest.name).length))
    return "Use one of the names in the manual, or remove the row.";
  return `Did you mean ${nearest.name}? Otherwise remove the row.`;
}

function repeated(entry: Entry, name: string, earlier: Entry): InputError {
  return new InputError(
    `${placeOf(entry, name)}: the name is repeated from row ${earlier.row}. Remove one, or merge blocks with LIQPARAMS.`,
  );
}
