// Which section's curve each table gives, and what the blocks before and after it say about it.
import type { SerialDate } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import { familiesIn, kindShown, spacedWords } from "../curves/curveKinds";
import { findCurveTable } from "../curves/tableLayout";
import { attempt, Fault } from "../faults";
import type { Unit } from "../parse/numbers";
import { KEYS } from "./keys";
import { mergeBlocks } from "./mergeBlocks";
import { Params } from "./params";
import { emptySection, givesCurve, sectionId, sectionsOf, type Block, type Entry, type Section } from "./sections";
import { isBlock, type Part, type TableSource } from "./sources";
import {
  putRiskFreeCurve,
  putSpreadCurve,
  putSvensson,
  subjectOf,
  type CurveReading,
  type TableSettings,
} from "./tableBlock";

export type CurveField = "curve" | "spreadCurve";

export interface PlacedTable {
  readonly source: TableSource;
  /** Only its kind and name count. */
  readonly section: Section;
  readonly field: CurveField;
  readonly settings: TableSettings;
  readonly doubt?: string;
}

/** Finds the place of a table that no open row waits for. */
export type PlaceFinder = (table: PlacedTable) => PlacedTable | undefined;

/** A row Curve or Spread curve without points is open: it says the kind and the section of a table, which closes it. */
export function placeTables(parts: readonly Part[], findPlace?: PlaceFinder): Map<Part, PlacedTable> {
  const blocks = parts.filter(isBlock);
  const placed = new Map<Part, PlacedTable>();
  if (blocks.length === parts.length) return placed;
  const params = new Params(mergeBlocks(blocks));
  const { currencies } = params;
  const withOpen = (field: CurveField): Section[] =>
    blocks.flatMap(sectionsOf).filter((section) => section[field]?.points.length === 0);

  /** A table that does not say what it holds fills an open Spread curve, unless an open Curve has no other table. */
  function holdsSpreads({ table, isCurve }: TableSource, position: number): boolean {
    const subject = table ? subjectOf(table) : "rates";
    if (subject || isCurve) return subject === "spreads";
    const curveFollows = parts.slice(position + 1).some((part) => !isBlock(part) && part.isCurve);
    return withOpen("spreadCurve").length > 0 && (curveFollows || withOpen("curve").length === 0);
  }

  /** An earlier Curve unit describes an earlier curve, if there is one, and otherwise this table. */
  function curveKeys(target: Section, position: number): { column?: string; unit?: Unit } {
    let [unit, column]: (Entry | undefined)[] = [];
    parts.forEach((part, i) => {
      if (!isBlock(part)) return;
      for (const section of sectionsOf(part).filter((own) => !own.kind || isSameSection(own, target))) {
        if (givesCurve(section)) unit = i < position ? undefined : unit;
        else unit = section.entries.get(KEYS.curveUnit) ?? unit;
        column = section.entries.get(KEYS.curveColumn) ?? column;
      }
    });
    return { unit: unit && params.read(KEYS.curveUnit, unit), column: column && params.read(KEYS.curveColumn, column) };
  }

  parts.forEach((source, position) => {
    if (isBlock(source)) return;
    const { name } = source;
    const field = holdsSpreads(source, position) ? "spreadCurve" : "curve";
    const open = withOpen(field).filter((own, _, [first]) => isSameSection(own, first));
    const kindRow = open.at(-1)?.[field]?.start;
    for (const own of open) own[field] = undefined;

    const isOfCurrency = field === "curve" && currencies.length > 0;
    const section = open[0]?.kind ? open[0] : isOfCurrency ? emptySection("Currency", currencies[0]) : emptySection();
    const keys =
      field === "curve"
        ? curveKeys(section, position)
        : { column: params.optional(KEYS.spreadColumn), unit: params.optional(KEYS.spreadUnit) };
    const named = currenciesNamed(source, currencies);
    const isMisplaced = isOfCurrency && !keys.column && named.length === 1 && named[0] !== section.name;
    const table: PlacedTable = {
      source: laidOutFor(source, kindRow),
      section,
      field,
      settings: { name, dates: params.statedDateReading(), kindRow, ...keys },
      doubt: isMisplaced
        ? `${name} names ${named[0]}, but is read as the curve of ${section.name}. Give the tables in the order of the currencies.`
        : undefined,
    };
    const found = kindRow ? undefined : findPlace?.(table);
    if (!found && isOfCurrency && currencies.length > 1 && !open[0]?.kind) {
      throw new InputError(
        `${name}: params have several currencies, and nothing says whose curve this is. ` +
          "Under that Currency, put a row Curve with its kind and no points.",
      );
    }
    placed.set(source, found ?? table);
  });
  return placed;
}

/** The table's section, which holds nothing but that day's curve. */
export function readTable(
  { source, section: { kind, name }, field, settings, doubt }: PlacedTable,
  today?: SerialDate,
  isOtherDay = false,
): { section: Section; reading: CurveReading } {
  const section = emptySection(kind, name);
  const onDay = { ...settings, today, isOtherDay };
  const reading = source.table
    ? (field === "curve" ? putRiskFreeCurve : putSpreadCurve)(section, source.table, onDay)
    : putSvensson(section, source.grid, onDay);
  if (doubt) section.doubts.push({ row: "Doubt on curve", text: doubt });
  return { section, reading };
}

/**
 * Beside params that already have their curves, a table belongs to the one whose points it gives on the valuation
 * date. Failing that, it belongs to the currency that it names, or the only one, and has that curve's kind unless it
 * says its own.
 */
export function besideCurvesOf(block: Block): PlaceFinder {
  const params = new Params(block);
  const valuesOf = (section: Section, field: CurveField): string =>
    JSON.stringify(section[field]?.points.map(({ value }) => parseFloat(String(value))));
  const taken = new Set<Section>();
  return (table) => {
    const { source, field, settings } = table;
    const like = (section: Section, unit = settings.unit): PlacedTable => {
      const [kindRow, column] = [section[field]?.start, section.entries.get(KEYS.curveColumn)];
      const own = { ...settings, kindRow, unit, ...(column && { column: params.read(KEYS.curveColumn, column) }) };
      return { source: laidOutFor(source, kindRow), section, field, settings: own };
    };
    const holders = sectionsOf(block).filter((own) =>
      field === "curve" ? givesCurve(own) : own[field]?.points.length,
    );
    // Of equal curves, the table belongs to the currency that it names, or else to the first that has no table yet.
    const named = currenciesNamed(source, params.currencies);
    const rank = (own: Section): number => (named.includes(own.name) ? 0 : taken.has(own) ? 3 : own.kind ? 1 : 2);
    for (const section of holders.filter((own) => own[field]).sort((a, b) => rank(a) - rank(b))) {
      const unit = field === "curve" ? section.entries.get(KEYS.curveUnit) : undefined;
      const same = like(section, unit && params.read(KEYS.curveUnit, unit));
      const read = attempt(() => readTable(same, params.optional(KEYS.valuationDate)).section);
      if (read instanceof InputError || valuesOf(read, field) !== valuesOf(section, field)) continue;
      if (field === "curve") taken.add(section);
      return same;
    }
    if (field !== "curve") return undefined;
    const section = named.length === 1 ? holders.find(({ name }) => name === named[0]) : holders[0];
    if (!section || (named.length !== 1 && holders.length > 1)) return undefined;
    const own = { ...table, section, doubt: undefined };
    const texts = [...(source.table?.texts ?? []), ...headingsOf(source)];
    const families = texts.flatMap(familiesIn);
    const [family] = familiesIn(String(section.curve?.start.value));
    const isSilent = !kindShown(families[0], texts) && families.every((shown) => shown === family);
    return isSilent ? like(section) : own;
  };
}

/** A key that is set for all tables would not mend the fault of one among several. */
export function withoutFixes<T>(read: () => T): T {
  const result = attempt(read);
  if (!(result instanceof InputError)) return result;
  if (!(result instanceof Fault)) throw result;
  const fixes = result.fixes.filter(({ key }) => !key.startsWith("Curve"));
  throw new Fault(result.problem, fixes, result);
}

function laidOutFor(source: TableSource, kindRow?: Entry): TableSource {
  const holdsForwards = source.table && familiesIn(String(kindRow?.value))[0] === "forward";
  return holdsForwards ? { ...source, table: findCurveTable(source.grid, source.name, true) ?? source.table } : source;
}

function headingsOf({ table }: TableSource): string[] {
  return [...new Set(table?.series.map(({ heading }) => heading))];
}

function currenciesNamed(source: TableSource, currencies: readonly string[]): string[] {
  const words = new Set(
    [...(source.table?.texts ?? []), ...headingsOf(source)].flatMap((text) => spacedWords(text).split(/\W+/)),
  );
  return currencies.filter((name) => words.has(sectionId("Currency", name).toLowerCase()));
}

export function isSameSection(a: Section, b: Section): boolean {
  return a.kind === b.kind && (!a.kind || sectionId(a.kind, a.name) === sectionId(a.kind, b.name));
}
