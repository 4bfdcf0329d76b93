// Params from all that a user gives: blocks, presets, curve tables as published, and single keys.
import { isoFromSerial } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import type { Grid } from "../cells";
import type { KeyFix } from "../doubts";
import type { Unit } from "../parse/numbers";
import { isBlank } from "../parse/text";
import { readBlock } from "./block";
import { KEYS } from "./keys";
import { gridFromBlock, mergeBlocks } from "./mergeBlocks";
import { Params } from "./params";
import {
  emptyBlock,
  emptySection,
  givesCurve,
  sectionId,
  sectionsOf,
  type Block,
  type Entry,
  type Section,
} from "./sections";
import { blocksFromKeys, readSource, type ParamsSource, type TableSource } from "./sources";
import { holdsSpreads, putRiskFreeCurve, putSpreadCurve, putSvensson, type CurveReading } from "./tableBlock";

export interface ComposedParams {
  /** One block that gives everything. */
  readonly grid: Grid;
  /** The tables and the keys alone: merged over the other sources, it gives the same. Empty where there are none. */
  readonly added: Grid;
  readonly curves: readonly CurveReading[];
}

type CurveField = "curve" | "spreadCurve";

/** A row Curve or Spread curve without points, which says the kind and the section of a table. */
interface OpenCurve {
  readonly section: Section;
  readonly start: Entry;
}

/** Blocks, presets and curve tables as one block. Section by section, what is later replaces what is earlier. */
export function mergeParams(grids: readonly Grid[]): Grid {
  return composeParams(grids.map((grid) => ({ grid }))).grid;
}

/** The keys come after the sources. A fault in a table, or in a named file's curve, is found here and names its place. */
export function composeParams(
  sources: readonly ParamsSource[],
  keys: readonly KeyFix[] = [],
  placeOfKey: (key: KeyFix) => string = () => "Params",
): ComposedParams {
  const given = sources
    .map((source, i) => ({ source, number: sources.length > 1 ? i + 1 : undefined }))
    .filter(({ source }) => source.isCurve || source.grid.some((row) => !row.every(isBlank)));
  const read = given.map(({ source, number }) => readSource(source, number));
  const keyBlocks = blocksFromKeys(keys, placeOfKey);
  const parts = [...read, ...keyBlocks];
  if (parts.length === 0)
    throw new InputError("Params: nothing is given. Give blocks of names and values, or presets.");

  const tables = new TableReader(parts);
  const blocks = parts.map((part, i) => ("main" in part ? part : tables.read(part, i)));
  const merged = mergeBlocks([...tables.dateBlock, ...blocks]);
  const params = new Params(merged);
  // A further merge drops these remarks, so none outlives its curve.
  const remarks = tables.readings.map(({ summary }) => [`# ${summary}`, ""]);
  const grid = [...gridFromBlock(merged, params), ...remarks];
  if (tables.readings.length > 0 || sources.some(({ name }) => name)) params.checkRiskFreeCurves();
  if (givesCurve(merged.main)) tables.checkSpreadCurves(params);

  const isAdded = (_: Block, i: number): boolean =>
    i >= read.length || Boolean(given[i].source.isCurve) || !("main" in read[i]);
  const added = [...tables.dateBlock, ...blocks.filter(isAdded)];
  return { grid, added: gridFromBlock(mergeBlocks(added), params), curves: tables.readings };
}

/**
 * Whether a source needs no merge, and so can keep its rows' numbers and leave unread the values that nothing asks for.
 * Its risk-free curves are read here, where a fault can name the file.
 */
export function isWholeBlock(source: ParamsSource): boolean {
  const read = readSource(source);
  if ("main" in read) new Params(read).checkRiskFreeCurves();
  return "main" in read;
}

/** Reads each table under what the blocks, before and after it, say about it. */
class TableReader {
  readonly readings: CurveReading[] = [];
  /** The valuation date, where only a table gives it. */
  readonly dateBlock: Block[] = [];
  private readonly spreadSections: Section[] = [];
  private readonly blocks: Block[];

  constructor(private readonly parts: readonly (Block | TableSource)[]) {
    this.blocks = parts.filter((part) => "main" in part);
  }

  read({ name, grid, table }: TableSource, position: number): Block {
    const params = new Params(mergeBlocks([...this.dateBlock, ...this.blocks]));
    const isSpreads = table !== undefined && (holdsSpreads(table) || this.followsOpenSpreadCurve(position));
    const open = this.takeOpenCurve(isSpreads ? "spreadCurve" : "curve");
    const section = open?.section.kind
      ? emptySection(open.section.kind, open.section.name)
      : isSpreads
        ? emptySection()
        : this.currencyFor(name, params);
    const settings = {
      name,
      dates: params.statedDateReading(),
      today: params.optional(KEYS.valuationDate),
      kindRow: open?.start,
      ...(isSpreads
        ? { column: params.optional(KEYS.spreadColumn), unit: params.optional(KEYS.spreadUnit) }
        : this.curveKeys(section, position, params)),
    };
    const reading = !table
      ? putSvensson(section, grid, settings)
      : (isSpreads ? putSpreadCurve : putRiskFreeCurve)(section, table, settings);
    if (isSpreads) this.spreadSections.push(section);
    if (settings.today === undefined && reading.date !== undefined) {
      this.dateBlock.push(readBlock([[KEYS.valuationDate.name, isoFromSerial(reading.date)]]));
      this.readings.push({ ...reading, summary: `${reading.summary} That day is taken as the Valuation date.` });
    } else this.readings.push(reading);

    const block = emptyBlock(section.kind ? undefined : section);
    if (section.kind) block.named[section.kind].set(sectionId(section.kind, section.name), section);
    return block;
  }

  checkSpreadCurves(params: Params): void {
    for (const { kind, name } of this.spreadSections)
      params.spreadCurve(kind ? { [kind.toLowerCase()]: name } : undefined);
  }

  /** A table that does not say what it holds fills the curve that the block just before it leaves open. */
  private followsOpenSpreadCurve(position: number): boolean {
    const before = this.parts[position - 1];
    const isOpen = (field: CurveField): boolean =>
      this.blocks.some((block) => sectionsOf(block).some((own) => own[field]?.points.length === 0));
    return (
      before !== undefined &&
      "main" in before &&
      !isOpen("curve") &&
      sectionsOf(before).some((own) => own.spreadCurve?.points.length === 0)
    );
  }

  /** The first section's that has one, in its latest spelling. */
  private takeOpenCurve(field: CurveField): OpenCurve | undefined {
    const open = this.blocks.flatMap(sectionsOf).filter((section) => section[field]?.points.length === 0);
    let taken: OpenCurve | undefined;
    for (const section of open.filter((own) => isSameSection(own, open[0]))) {
      const rows = section[field];
      if (rows) taken = { section, start: rows.start };
      section[field] = undefined;
    }
    return taken;
  }

  private currencyFor(name: string, { currencies }: Params): Section {
    if (currencies.length === 0) return emptySection();
    if (currencies.length === 1) return emptySection("Currency", currencies[0]);
    throw new InputError(
      `${name}: params have several currencies, and nothing says whose curve this is. ` +
        "Under that Currency, put a row Curve with its kind and no points.",
    );
  }

  /** An earlier Curve unit describes an earlier curve, if there is one, and otherwise this table. */
  private curveKeys(target: Section, position: number, params: Params): { column?: string; unit?: Unit } {
    let [unit, column]: (Entry | undefined)[] = [];
    this.parts.forEach((part, i) => {
      if (!("main" in part)) return;
      for (const section of sectionsOf(part).filter((own) => !own.kind || isSameSection(own, target))) {
        const hasOwnCurve = givesCurve(section);
        if (hasOwnCurve) unit = i < position ? undefined : unit;
        else unit = section.entries.get(KEYS.curveUnit) ?? unit;
        column = section.entries.get(KEYS.curveColumn) ?? column;
      }
    });
    return { unit: unit && params.read(KEYS.curveUnit, unit), column: column && params.read(KEYS.curveColumn, column) };
  }
}

function isSameSection(a: Section, b: Section): boolean {
  return a.kind === b.kind && (!a.kind || sectionId(a.kind, a.name) === sectionId(a.kind, b.name));
}
