// A params block as the editor holds it: whatever has been typed, valid or not.
import { isoFromSerial } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import { KEYS, type Key } from "../../tables";
import { isErrorCell, type Cell, type Grid } from "../../tables/cells";
import { CURVE_KINDS } from "../../tables/curves/curveKinds";
import { attempt } from "../../tables/faults";
import { readBlock } from "../../tables/params/block";
import { Params } from "../../tables/params/params";
import { sectionsOf, type CurveRows, type Entry, type Section, type SectionKind } from "../../tables/params/sections";
import { looksLikeDate } from "../../tables/parse/dates";
import { parseLabel, tryQuantity, type Unit } from "../../tables/parse/numbers";
import { valueText } from "../figures";
import { keyNamed } from "../state/paneParams";

export const CURVE_NAMES = ["Curve", "Spread curve"] as const;
export type CurveName = (typeof CURVE_NAMES)[number];

export type Point = readonly [time: string, value: string];

export interface CurveDraft {
  /** The value beside the curve's name, such as `Zero rate %`. */
  readonly kind: string;
  readonly points: readonly Point[];
}

export interface SectionDraft {
  /** Left out for the unnamed section. */
  readonly kind?: SectionKind;
  readonly name: string;
  /** By the key's name. A key without a value has a field, and is not written. */
  readonly values: Readonly<Record<string, string>>;
  readonly curves: Readonly<Partial<Record<CurveName, CurveDraft>>>;
  readonly doubts: Section["doubts"];
}

/** The first section is the unnamed one. */
export type Draft = readonly SectionDraft[];

const UNIT_WORDS: Readonly<Record<Unit, string>> = { percent: "%", bp: "bp", fraction: "fraction" };
const RATE_KEYS = [KEYS.rateVolatility];
const CREDIT_KEYS = [KEYS.creditSpread, KEYS.spreadVolatility, KEYS.recovery];

export const SUGGESTED_KINDS: Readonly<Record<CurveName, readonly string[]>> = {
  Curve: Object.keys(CURVE_KINDS).map((kind) => (kind.startsWith("Discount") ? kind : `${kind} %`)),
  "Spread curve": ["bp", "CDS bp"],
};

export const EMPTY_CURVES: Readonly<Record<CurveName, CurveDraft>> = {
  Curve: { kind: "Zero rate %", points: [] },
  "Spread curve": { kind: "bp", points: [] },
};

/** With the fields that such a section most often fills. */
export function emptySection(kind?: SectionKind): SectionDraft {
  const keys = !kind
    ? [KEYS.valuationDate, ...RATE_KEYS, ...CREDIT_KEYS]
    : kind === "Currency"
      ? RATE_KEYS
      : CREDIT_KEYS;
  const curves = !kind || kind === "Currency" ? { Curve: EMPTY_CURVES.Curve } : {};
  return { kind, name: "", values: Object.fromEntries(keys.map(({ name }) => [name, ""])), curves, doubts: [] };
}

const inPercent = (fraction: number): string => `${Number((fraction * 100).toPrecision(15))}%`;

/** A key's value as a cell that reads back as the same value, in any block. */
export function cellFor(key: Key, value: unknown): Cell {
  if (key.kind === "date") return isoFromSerial(value as number);
  // Without its unit, the reader would take so large a value for a slip.
  const isUnusual = typeof value === "number" && value > (key.usualMax ?? Infinity);
  return isUnusual ? inPercent(value) : (value as Cell);
}

/** These are read later, by rules that look at the cell's own unit, so they stay as they were given. */
export const isReadLater = ({ kind, group }: Key): boolean =>
  kind === "text" || (group === "Curve" && kind === "number");

/** The notes of earlier fits are left behind, since they would not describe what the user makes of the values. */
export function draftFromParams(grid: Grid): { readonly draft: Draft; readonly hadNotes: boolean } {
  const block = readBlock(grid);
  const params = new Params(block);
  const textOf = (key: Key, entry: Entry): string => {
    if (isReadLater(key)) return withOwnUnit(entry);
    const cell = attempt(() => cellFor(key, params.read(key, entry)));
    if (!(cell instanceof InputError)) return valueText(cell);
    // A faulty value is shown to be mended, unless its fault may lie in a unit that the form has no place for.
    if (entry.unit || isErrorCell(entry.value)) throw cell;
    return valueText(entry.value);
  };
  const draft = sectionsOf(block).map(({ kind, name, entries, curve, spreadCurve, doubts }): SectionDraft => {
    // Dates are held as text, and the workbook's own system is added when the block is written.
    const kept = [...entries].filter(([key]) => key !== KEYS.dateSystem);
    const values = Object.fromEntries(kept.map(([key, entry]) => [key.name, textOf(key, entry)]));
    const curves = {
      Curve: curveOf(curve, params.dateOffset),
      "Spread curve": curveOf(spreadCurve, params.dateOffset),
    };
    return { kind, name, values, curves, doubts };
  });
  return { draft, hadNotes: block.notes.length > 0 };
}

/** The form has no place for a unit beside a name, so it moves into the value. */
function withOwnUnit({ value, unit }: Entry): string {
  const quantity = tryQuantity(value);
  if (!unit || !quantity || quantity.unit) return valueText(value);
  return unit === "fraction" ? inPercent(quantity.value) : `${quantity.value} ${UNIT_WORDS[unit]}`;
}

function curveOf(rows: CurveRows | undefined, dateOffset: number): CurveDraft | undefined {
  if (!rows) return undefined;
  const { value, unit } = rows.start;
  const stated = valueText(value || "");
  const timeOf = (time: Cell): string =>
    typeof time === "number" && looksLikeDate(time) ? isoFromSerial(time + dateOffset) : valueText(time);
  return {
    kind: unit && !parseLabel(stated).unit ? `${stated} ${UNIT_WORDS[unit]}`.trim() : stated,
    points: rows.points.map((point) => [timeOf(point.name), withOwnUnit(point)]),
  };
}

/** The section with another's risk-free curve in place of its own, be that points or Svensson's keys. */
export function withCurveOf(other: SectionDraft, section: SectionDraft): SectionDraft {
  const ofCurve = ({ values }: SectionDraft, isOf: boolean): [string, string][] =>
    Object.entries(values).filter(([name]) => (keyNamed(name)?.group === "Curve") === isOf);
  const values = Object.fromEntries([...ofCurve(section, false), ...ofCurve(other, true)]);
  return { ...section, values, curves: { ...section.curves, Curve: other.curves.Curve } };
}
