// The rows of `params` sorted into sections, and the rule by which one section is laid over another.
import type { InputError } from "../../../engine/errors";
import type { Cell } from "../cells";
import { currencyCode } from "../parse/currencies";
import type { Unit } from "../parse/numbers";
import { comparable } from "../parse/text";
import { scopeOf, type Key } from "./key";
import { BETA_KEYS, CIR_KEYS, G2_KEYS, KEYS, SHORT_RATE_KEYS, SHORT_SPREAD_KEYS, SVENSSON_KEYS } from "./keys";

/** One row of `params`, with its value still unread. */
export interface Entry {
  /** From 1. */
  readonly row: number;
  /** Names the row in a message, where its number is not enough. */
  readonly place?: string;
  readonly name: Cell;
  readonly value: Cell;
  /** Stated in the name, or in a third column. */
  readonly unit?: Unit;
}

export interface CurveRows {
  start: Entry;
  readonly points: Entry[];
  /** In place of points: why the wanted day has no curve. It fails only the bonds that need this one. */
  readonly fault?: InputError;
}

export const SECTION_KINDS = ["Currency", "Rating", "Issuer"] as const;
export type SectionKind = (typeof SECTION_KINDS)[number];

/** A plain doubt stays through every merge. Each of the others goes when a later block replaces its subject. */
export const DOUBT_ROWS = [
  "Doubt",
  "Doubt on curve",
  "Doubt on rate model",
  "Doubt on spread model",
  "Doubt on spread curve",
] as const;
export type DoubtRow = (typeof DOUBT_ROWS)[number];

export interface Section {
  /** Left out for the unnamed section, which also holds every key that belongs to no other. */
  readonly kind?: SectionKind;
  /** As params spells it. */
  readonly name: string;
  readonly entries: Map<Key, Entry>;
  curve?: CurveRows;
  spreadCurve?: CurveRows;
  doubts: { readonly row: DoubtRow; readonly text: string }[];
}

export interface Block {
  readonly main: Section;
  /** By `sectionId`. */
  readonly named: Readonly<Record<SectionKind, Map<string, Section>>>;
  /** The `Fit …` rows. */
  readonly notes: Entry[];
}

export function emptySection(kind?: SectionKind, name = ""): Section {
  return { kind, name, entries: new Map(), doubts: [] };
}

export function emptyBlock(main = emptySection()): Block {
  return { main, named: { Currency: new Map(), Rating: new Map(), Issuer: new Map() }, notes: [] };
}

export function sectionsOf({ main, named }: Block): Section[] {
  return [main, ...SECTION_KINDS.flatMap((kind) => [...named[kind].values()])];
}

/** The letter grade, the notch, and an agency's mark such as `(sf)`, `u` or a watch sign. */
const RATING =
  /^(?:\(p\) ?)?(a{1,3}|b{1,3}|c{1,3}|baa|ba|caa|ca) ?([+-]|[123]|\(?(?:high|low)\)?)?(?:u| ?\(?sf\)?| ?\/?\*[+-]?)?$/;
const MOODYS_GRADES = new Map(Object.entries({ baa: "bbb", ba: "bb", caa: "ccc", ca: "cc" }));

/** A rating on S&P's scale, so that Baa3 and BBB− compare equal. Any other label stays as it is. */
function ratingId(rating: string): string {
  const text = comparable(rating);
  const [, grade, notch = ""] = RATING.exec(text) ?? [];
  if (!grade) return text;
  const sign = /[+1]|high/.test(notch) ? "+" : /[-3]|low/.test(notch) ? "-" : "";
  return (MOODYS_GRADES.get(grade) ?? grade) + sign;
}

/** The sections that may serve a rating, the best first: its own notch, then its letter grade. */
export function ratingFallbacks(rating: string): string[] {
  const id = ratingId(rating);
  return RATING.test(id) ? [id, id.replace(/[+-]$/, "")] : [id];
}

const WITH_CURRENCY = /^(.+) \((?!low)([a-z]{3})\)$/i;

/** Equal for all spellings of one section's name. */
export function sectionId(kind: SectionKind, name: string): string {
  if (kind === "Currency") return currencyCode(name);
  const [, rating, currency] = (kind === "Rating" && WITH_CURRENCY.exec(name)) || [];
  if (currency) return comparable(inCurrency(ratingId(rating), currency));
  return kind === "Rating" ? ratingId(name) : comparable(name);
}

/** The name of a credit section that serves only the bonds of one currency, such as `BBB (USD)`. */
export function inCurrency(name: string, currency: string): string {
  return `${name} (${currencyCode(currency)})`;
}

export function placeOf(entry: Entry, name: string): string {
  return `${rowPlace(entry)}, ${name}`;
}

export function rowPlace({ row, place }: Entry): string {
  return place ?? `Params row ${row}`;
}

export function givesAny({ entries }: Section, keys: readonly Key[]): boolean {
  return keys.some((key) => entries.has(key));
}

/** Whether the section has a risk-free curve: points, or Svensson's keys. */
export function givesCurve(section: Section): boolean {
  return Boolean(section.curve?.points.length || section.curve?.fault) || givesAny(section, SVENSSON_KEYS);
}

/** Pairs of forms in which one model can be given. */
const RIVAL_FORMS = [
  [G2_KEYS, SHORT_RATE_KEYS],
  [SHORT_RATE_KEYS, G2_KEYS],
  [CIR_KEYS, SHORT_SPREAD_KEYS],
  [SHORT_SPREAD_KEYS, CIR_KEYS],
];

/** A later key replaces an earlier one, a later curve the whole earlier curve, and a later form the other form. */
export function overlaySection(merged: Section, later: Section): void {
  const remove = (keys: readonly Key[]): void => keys.forEach((key) => merged.entries.delete(key));
  for (const [form, rival] of RIVAL_FORMS) if (givesAny(later, form)) remove(rival);

  if (later.curve) remove(SVENSSON_KEYS);
  if (later.curve || givesAny(later, SVENSSON_KEYS)) merged.curve = overlayCurve(merged.curve, later.curve);
  const replacesCurve = Boolean(later.curve?.points.length) || BETA_KEYS.every((key) => later.entries.has(key));
  // The unit described the curve that is being replaced.
  if (replacesCurve) remove([KEYS.curveUnit]);

  const givesSpreads = Boolean(later.spreadCurve) || later.entries.has(KEYS.creditSpread);
  if (givesSpreads) {
    remove([KEYS.creditSpread]);
    merged.spreadCurve = overlayCurve(merged.spreadCurve, later.spreadCurve);
  }
  for (const [key, entry] of later.entries) merged.entries.set(key, entry);

  const isSettled: Record<DoubtRow, boolean> = {
    Doubt: false,
    "Doubt on curve": replacesCurve,
    "Doubt on rate model": givesAny(later, [KEYS.g2Sigma, KEYS.rateVolatility]),
    "Doubt on spread model": givesAny(later, [KEYS.cirSigma, KEYS.spreadVolatility]),
    "Doubt on spread curve": givesSpreads,
  };
  const restated = new Set(later.doubts.map(({ text }) => text));
  merged.doubts = [...merged.doubts.filter(({ row, text }) => !isSettled[row] && !restated.has(text)), ...later.doubts];
}

/** A curve's first row without points says anew what the earlier points are. */
function overlayCurve(earlier?: CurveRows, later?: CurveRows): CurveRows | undefined {
  return earlier && later?.points.length === 0 ? { start: later.start, points: earlier.points } : later;
}

/** No risk-free curve or exchange rate serves two currencies. */
const OF_ONE_CURRENCY: readonly Key[] = [...SVENSSON_KEYS, KEYS.fxRate];
/** These are fitted to one issuer, whereas a recovery or a relative volatility is an assumption that many can share. */
const OF_ONE_CREDIT: readonly Key[] = [...CIR_KEYS, KEYS.creditSpread];

/** A named section, with the assumptions that it takes from `parent` where it has none of its own. */
export function inherit(parent: Section, own: Section): Section {
  const merged = emptySection(own.kind, own.name);
  const isCurrency = own.kind === "Currency";
  for (const [key, entry] of parent.entries) {
    const isShared = isCurrency
      ? !OF_ONE_CURRENCY.includes(key)
      : scopeOf(key) === "section" && !OF_ONE_CREDIT.includes(key);
    if (isShared) merged.entries.set(key, entry);
  }
  if (isCurrency && !own.spreadCurve) merged.spreadCurve = parent.spreadCurve;
  merged.doubts = parent.doubts.filter(({ row }) => isCurrency || row !== "Doubt on spread curve");
  overlaySection(merged, own);
  // A unit that is stated above all currencies is meant for each one's curve.
  const unit = parent.entries.get(KEYS.curveUnit);
  if (isCurrency && unit && !own.entries.has(KEYS.curveUnit)) merged.entries.set(KEYS.curveUnit, unit);
  return merged;
}
