// The checks' own calls to Excel. Like those of workbook/excel, they keep to ExcelApi 1.7.
import type { Cell } from "../../tables/cells";
import type { TaskContext } from "../state/task";
import { rangeOf } from "../workbook/excel/appearance";
import { cellsOf, dateSystem } from "../workbook/excel/read";
import { inExcel } from "../workbook/excel/run";
import type { DateSystem, Workbook } from "../workbook/workbook";
import { COUPON_COLUMN, probePlan, type Probe, type ProbePlan } from "./probes";
import { pause } from "./timeLimits";

const RETRY_MS = 1000;
const REMOVAL_TRIES = 600;

export interface Setting {
  readonly plan: ProbePlan;
  readonly dateSystem: DateSystem;
  readonly isManual: boolean;
  /** The writer's own, about the manifest and the chart. */
  readonly warnings: readonly string[];
}

/** Each probe's cells in reading order. */
export type Readings = Readonly<Record<Probe, readonly Cell[]>>;

/** A sheet that the pane's own writer makes, so that the checks try the code that writes results. */
export class ScratchSheet {
  /** A name that no sheet had. It is known from before the sheet is added. */
  name?: string;
  private activeBefore = "";
  private writing: Promise<unknown> = Promise.resolve();

  constructor(private readonly workbook: Workbook) {}

  write(task: TaskContext): Promise<Setting> {
    const written = this.build(task);
    this.writing = written.catch(() => undefined);
    return written;
  }

  private async build(task: TaskContext): Promise<Setting> {
    const isManual = await inExcel(async (context) => {
      const active = context.workbook.worksheets.getActiveWorksheet().load("name");
      const application = context.workbook.application.load("calculationMode");
      await context.sync();
      this.activeBefore = active.name;
      return application.calculationMode === "Manual";
    });
    const system = await dateSystem();
    const { plan, warnings = [] } = await this.workbook.write((taken) => {
      const planned = probePlan(taken, system);
      this.name = planned.name;
      return planned;
    }, task);
    return { plan, warnings, isManual, dateSystem: system };
  }

  /** Takes the sheet away, also one whose writing is still under way. It keeps trying while Excel refuses. */
  async remove(): Promise<boolean> {
    await this.writing;
    for (let tries = 0; tries < REMOVAL_TRIES; tries++) {
      try {
        if (this.name) await deleteSheet(this.name, this.activeBefore);
        return true;
      } catch {
        await pause(RETRY_MS);
      }
    }
    return false;
  }
}

function deleteSheet(name: string, activeBefore: string): Promise<void> {
  return inExcel(async (context) => {
    const { worksheets } = context.workbook;
    const [sheet, before] = [name, activeBefore].map((own) => worksheets.getItemOrNullObject(own).load("visibility"));
    const active = worksheets.getActiveWorksheet().load("name");
    await context.sync();
    if (sheet.isNullObject) return;
    // A user who has gone to another sheet meanwhile stays there.
    if (active.name === name && !before.isNullObject && before.visibility === "Visible") before.activate();
    sheet.delete();
    await context.sync();
  });
}

function onSheet<Result>(plan: ProbePlan, use: (sheet: Excel.Worksheet) => Promise<Result>): Promise<Result> {
  return inExcel((context) => use(context.workbook.worksheets.getItem(plan.name)));
}

export function readProbes(plan: ProbePlan): Promise<Readings> {
  return onSheet(plan, async (sheet) => {
    const ranges = Object.entries(plan.areas).map(
      ([probe, area]) => [probe, rangeOf(sheet, area).load(["values", "valueTypes"])] as const,
    );
    await sheet.context.sync();
    return Object.fromEntries(ranges.map(([probe, range]) => [probe, cellsOf(range).flat()])) as Record<Probe, Cell[]>;
  });
}

/** The formatted numbers, as the user sees them. */
export function readFormatted(plan: ProbePlan): Promise<string[]> {
  return onSheet(plan, async (sheet) => {
    const range = rangeOf(sheet, plan.areas.formats).load("text");
    await sheet.context.sync();
    return range.text[0];
  });
}

/** The names of the chart's series. Undefined where there is no chart. */
export function readSeries(plan: ProbePlan): Promise<string[] | undefined> {
  return onSheet(plan, async (sheet) => {
    const charts = sheet.charts.load("items/name");
    await sheet.context.sync();
    if (charts.items.length === 0) return undefined;
    const series = charts.items[0].series.load("items/name");
    await sheet.context.sync();
    return series.items.map(({ name }) => name);
  });
}

export function changeCoupon(plan: ProbePlan, coupon: number): Promise<void> {
  return onSheet(plan, async (sheet) => {
    rangeOf(sheet, plan.areas.bond).getCell(0, COUPON_COLUMN).values = [[coupon]];
    await sheet.context.sync();
  });
}
