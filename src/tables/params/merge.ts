// Params from all that a user gives: blocks, presets, curve tables as published, and single keys.
import { isoFromSerial, type SerialDate } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import type { Grid } from "../cells";
import type { KeyFix } from "../doubts";
import { attempt } from "../faults";
import { parseLabel } from "../parse/numbers";
import { isBlank } from "../parse/text";
import { readBlock } from "./block";
import { KEYS, SVENSSON_KEYS } from "./keys";
import { gridFromBlock, mergeBlocks } from "./mergeBlocks";
import { Params, readParams } from "./params";
import { emptyBlock, givesCurve, sectionId, sectionsOf, type Block, type Entry, type Section } from "./sections";
import { blocksFromKeys, isBlock, readSource, type ParamsSource, type Part } from "./sources";
import type { CurveReading } from "./tableBlock";
import { besideCurvesOf, isSameSection, placeTables, readTable, withoutFixes, type CurveField } from "./tableReader";

export interface ComposedParams {
  /** One block that gives everything. */
  readonly grid: Grid;
  readonly curves: readonly CurveReading[];
}

/** One key after the sources. Its place starts the message of a fault in it. */
export type SingleKey = KeyFix & { readonly place?: string };

export interface ParamsByDay {
  (day?: SerialDate): Params;
  /** How each table was read, on the first day that was asked of it. */
  readings(): CurveReading[];
}

/** Blocks, presets and curve tables as one block. Section by section, what is later replaces what is earlier. */
export function mergeParams(grids: readonly Grid[]): Grid {
  return composeParams(grids.map((grid) => ({ grid }))).grid;
}

/** The keys come after the sources. A fault in a table, or in a named file's curve, is found here and names its place. */
export function composeParams(sources: readonly ParamsSource[], keys: readonly SingleKey[] = []): ComposedParams {
  const parts = readParts(sources, keys);
  const tables = placeTables(parts);
  const hasSeveralCurves = [...tables.values()].filter(({ field }) => field === "curve").length > 1;
  let today = tables.size > 0 ? new Params(mergeBlocks(parts.filter(isBlock))).optional(KEYS.valuationDate) : undefined;
  const dated: Block[] = [];
  const read: { section: Section; reading: CurveReading }[] = [];
  const blocks = parts.map((part) => {
    const table = tables.get(part);
    if (!table) return part as Block;
    const { section, reading } = hasSeveralCurves
      ? withoutFixes(() => readTable(table, today))
      : readTable(table, today);
    const givesDate = today === undefined && reading.date !== undefined;
    today ??= reading.date;
    if (givesDate) dated.push(dateBlock(today as SerialDate));
    read.push({ section, reading: givesDate ? saying(reading, "That day is taken as the Valuation date.") : reading });
    return blockOf(section);
  });
  const merged = mergeBlocks([...dated, ...blocks]);
  const params = new Params(merged);
  const kept = new Set(tables.size > 0 ? sectionsOf(merged).flatMap(rowsOf) : []);
  const curves = read.map(({ section, reading }) =>
    kept.has(rowsOf(section)[0]) ? reading : saying(reading, "It is not used, since a later input replaces it."),
  );
  // A further merge drops these remarks, so none outlives its curve.
  const grid = [...gridFromBlock(merged, params), ...curves.map(({ summary }) => [`# ${summary}`, ""])];
  if (tables.size > 0 || sources.some(({ name }) => name)) params.checkRiskFreeCurves();
  for (const { kind, name, spreadCurve } of read.map(({ section }) => section)) {
    if (spreadCurve && givesCurve(merged.main)) params.spreadCurve(kind && { [kind.toLowerCase()]: name });
  }
  return { grid, curves };
}

/**
 * Params on any day, with that day's curves from the tables of many dates. Without a day, on the valuation date.
 * A curve that the day lacks throws when it is asked for, and so fails only the bonds that need it.
 */
export function paramsByDay(sources: readonly ParamsSource[], keys: readonly SingleKey[] = []): ParamsByDay {
  const parts = readParts(sources, keys);
  const blocks = parts.filter(isBlock);
  const tables = [...placeTables(parts, besideCurvesOf(mergeBlocks(blocks))).values()];
  const stated = new Params(mergeBlocks(blocks));
  const today =
    stated.optional(KEYS.valuationDate) ?? readParams(composeParams(sources, keys).grid).valuationTerms().valuationDate;

  const readings = new Map<Part, CurveReading>();

  function onDay(day: SerialDate): Params {
    const read = tables.map((table) => ({ table, result: attempt(() => readTable(table, day, day !== today)) }));
    const found = read.flatMap(({ table, result }) => (result instanceof InputError ? [] : { ...table, ...result }));
    const merged = mergeBlocks([...blocks, ...found.map(({ section }) => blockOf(section)), dateBlock(day)]);
    for (const { source, reading } of found) if (!readings.has(source)) readings.set(source, reading);
    const isFound = (section: Section, field: CurveField): boolean =>
      found.some((table) => table.field === field && isSameSection(table.section, section));
    const faults = new Map<Section, InputError>();
    for (const { table, result } of read) {
      const section = sectionsOf(merged).find((own) => isSameSection(own, table.section));
      if (!section || !(result instanceof InputError) || isFound(section, table.field)) continue;
      if (table.field === "curve") faults.set(section, result);
      else if (day !== today || !section.spreadCurve) lack(section, table.field, result);
    }
    for (const section of sectionsOf(merged)) {
      const isLacking = givesCurve(section) ? day !== today && !isFound(section, "curve") : faults.has(section);
      if (isLacking) lack(section, "curve", faults.get(section) ?? noTableFor(section, day, today));
    }
    return new Params(merged);
  }

  const known = new Map<SerialDate, Params>();
  const on = (day = today): Params => known.get(day) ?? (known.set(day, onDay(day)).get(day) as Params);
  return Object.assign(on, { readings: () => [...readings.values()] });
}

function lack(section: Section, field: CurveField, fault: InputError): void {
  for (const key of field === "curve" ? SVENSSON_KEYS : [KEYS.creditSpread]) section.entries.delete(key);
  section[field] = { start: { row: 0, name: field, value: null }, points: [], fault };
}

function noTableFor({ name }: Section, day: SerialDate, today: SerialDate): InputError {
  return new InputError(
    `Curve: there is no ${name && `${name} `}curve for ${isoFromSerial(day)}, only for the Valuation date, ${isoFromSerial(today)}. ` +
      "Give a curve table with a curve for each day.",
  );
}

/**
 * Whether a source needs no merge, and so can keep its rows' numbers and leave unread the values that nothing asks for.
 * Its risk-free curves are read here, where a fault can name the file.
 */
export function isWholeBlock(source: ParamsSource): boolean {
  const read = readSource(source);
  if (isBlock(read)) new Params(read).checkRiskFreeCurves();
  return isBlock(read);
}

function readParts(sources: readonly ParamsSource[], keys: readonly SingleKey[]): Part[] {
  const keyBlocks = blocksFromKeys(keys);
  const readAll = (tablesAwaited: boolean): Part[] => [
    ...sources.flatMap((source, i) => {
      if (!source.isCurve && source.grid.every((row) => row.every(isBlank))) return [];
      return readSource(source, sources.length > 1 ? i + 1 : undefined, tablesAwaited);
    }),
    ...keyBlocks,
  ];
  const parts = readAll(false);
  if (parts.length === 0)
    throw new InputError("Params: nothing is given. Give blocks of names and values, or presets.");
  // Two headed columns read as a block, which would pass over a row that waits for a table of another kind or place.
  const sections = parts.flatMap((part) => (isBlock(part) ? sectionsOf(part) : []));
  const kinds = new Set(sections.flatMap(({ curve }) => (curve ? parseLabel(String(curve.start.value)).name : [])));
  const isAwaited = sections.some(({ kind, curve }) => curve?.points.length === 0 && (kind || kinds.size > 1));
  return isAwaited ? readAll(true) : parts;
}

function dateBlock(day: SerialDate): Block {
  return readBlock([[KEYS.valuationDate.name, isoFromSerial(day)]]);
}

function blockOf(section: Section): Block {
  const block = emptyBlock(section.kind ? undefined : section);
  if (section.kind) block.named[section.kind].set(sectionId(section.kind, section.name), section);
  return block;
}

/** The first point of each curve, and then the keys. */
function rowsOf({ curve, spreadCurve, entries }: Section): Entry[] {
  return [...[curve, spreadCurve].flatMap((rows) => rows?.points.slice(0, 1) ?? []), ...entries.values()];
}

function saying(reading: CurveReading, sentence: string): CurveReading {
  return { ...reading, summary: `${reading.summary} ${sentence}` };
}
