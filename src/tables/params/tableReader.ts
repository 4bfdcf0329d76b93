import { isoFromSerial } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import type { Unit } from "../parse/numbers";
import { readBlock } from "./block";
import { KEYS } from "./keys";
import { mergeBlocks } from "./mergeBlocks";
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
import type { TableSource } from "./sources";
import { putRiskFreeCurve, putSpreadCurve, putSvensson, subjectOf, type CurveReading } from "./tableBlock";

type CurveField = "curve" | "spreadCurve";

/** A row Curve or Spread curve without points, which says the kind and the section of a table. */
interface OpenCurve {
  readonly section: Section;
  readonly start: Entry;
}

/** Reads each table under what the blocks, before and after it, say about it. */
export class TableReader {
  readonly readings: CurveReading[] = [];
  /** The valuation date, where only a table gives it. */
  readonly dateBlock: Block[] = [];
  private readonly spreadSections: Section[] = [];
  private readonly blocks: Block[];

  constructor(private readonly parts: readonly (Block | TableSource)[]) {
    this.blocks = parts.filter((part) => "main" in part);
  }

  read(source: TableSource, position: number): Block {
    const { name, grid, table } = source;
    const params = new Params(mergeBlocks([...this.dateBlock, ...this.blocks]));
    const isSpreads = this.holdsSpreads(source, position);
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

  /** A table that does not say what it holds fills an open Spread curve, unless an open Curve has no other table. */
  private holdsSpreads({ table, isCurve }: TableSource, position: number): boolean {
    const subject = table ? subjectOf(table) : "rates";
    if (subject || isCurve) return subject === "spreads";
    const curveFollows = this.parts.slice(position + 1).some((part) => !("main" in part) && part.isCurve);
    return (
      this.sectionsWithOpen("spreadCurve").length > 0 && (curveFollows || this.sectionsWithOpen("curve").length === 0)
    );
  }

  private sectionsWithOpen(field: CurveField): Section[] {
    return this.blocks.flatMap(sectionsOf).filter((section) => section[field]?.points.length === 0);
  }

  /** Closes the first section's open curve, and gives the latest row that states its kind. */
  private takeOpenCurve(field: CurveField): OpenCurve | undefined {
    const open = this.sectionsWithOpen(field);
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
