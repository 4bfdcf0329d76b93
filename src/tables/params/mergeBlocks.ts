import type { Cell, Grid } from "../cells";
import { parseLabel, type Unit } from "../parse/numbers";
import { isBlank, lettersAndDigits } from "../parse/text";
import { scopeOf, type Key } from "./key";
import { KEYS } from "./keys";
import type { Params } from "./params";
import {
  emptyBlock,
  givesCurve,
  emptySection,
  overlaySection,
  SECTION_KINDS,
  sectionsOf,
  type Block,
  type CurveRows,
  type Entry,
  type Section,
} from "./sections";

const UNIT_WORDS: Record<Unit, string> = { percent: "%", bp: "bp", fraction: "fraction" };

/** Section by section, what is later replaces what is earlier. The blocks stay as they are. */
export function mergeBlocks(blocks: readonly Block[]): Block {
  const merged = emptyBlock();
  for (const block of blocks) overlay(merged, block);
  return merged;
}

function overlay(merged: Block, later: Block): void {
  const [currency, ...others] = merged.named.Currency.values();
  const isOneMarket = currency && others.length + later.named.Currency.size === 0 && !givesCurve(merged.main);
  if (isOneMarket) {
    // The only currency's section is the market that a block without one means to change.
    overlaySection(
      currency,
      keeping(later.main, (key) => scopeOf(key) !== "all"),
    );
    const shared = keeping(later.main, (key) => key.group !== "Curve" && key !== KEYS.fxRate);
    overlaySection(merged.main, { ...shared, curve: undefined });
  } else overlaySection(merged.main, later.main);
  for (const kind of SECTION_KINDS) {
    for (const [id, section] of later.named[kind]) {
      const earlier = merged.named[kind].get(id) ?? emptySection(kind, section.name);
      overlaySection(earlier, section);
      merged.named[kind].set(id, earlier);
    }
  }
  const renewed = new Set(later.notes.map(({ name }) => lettersAndDigits(String(name))));
  const kept = merged.notes.filter(({ name }) => !renewed.has(lettersAndDigits(String(name))));
  merged.notes.length = 0;
  for (const note of [...kept, ...later.notes]) merged.notes.push(note);
}

function keeping(section: Section, isKept: (key: Key) => boolean): Section {
  return { ...section, entries: new Map([...section.entries].filter(([key]) => isKept(key))) };
}

/** `params` read the values, and say how dates are written. */
export function gridFromBlock(block: Block, params: Params): Grid {
  const sectionRows = ({ kind, name, entries, spreadCurve, curve, doubts }: Section): Cell[][] => [
    ...(kind ? [[kind, name]] : []),
    ...Array.from(entries, ([key, entry]): Cell[] => {
      // Reading each value shows a fault here, where the user is looking, and makes a date of a date's text.
      const value = params.read(key, entry, kind);
      const isDate = key.kind === "date" && typeof value === "number";
      return [withUnit(key.name, entry.unit), isDate ? value - params.dateOffset : entry.value];
    }),
    ...curveRows("Spread curve", spreadCurve),
    ...curveRows("Curve", curve),
    ...doubts.map(({ row, text }) => [row, text]),
  ];
  return [...sectionsOf(block).flatMap(sectionRows), ...block.notes.map(({ name, value }) => [name, value ?? ""])];
}

function curveRows(name: string, curve: CurveRows | undefined): Cell[][] {
  if (!curve) return [];
  const pointValue = ({ value, unit }: Entry): Cell => {
    if (!unit || isBlank(value) || typeof value === "object") return value ?? "";
    return unit === "fraction" ? `${Number(String(value).replace(",", ".")) * 100} %` : withUnit(String(value), unit);
  };
  return [
    [withUnit(name, curve.start.unit), curve.start.value ?? ""],
    ...curve.points.map((point) => [point.name, pointValue(point)]),
  ];
}

function withUnit(text: string, unit: Unit | undefined): string {
  return unit && !parseLabel(text).unit ? `${text} ${UNIT_WORDS[unit]}` : text;
}
