// The checks of what only Excel does: keeping what is written, calling the functions, converting cells and spilling.
import { isErrorCell, type Cell } from "../../tables/cells";
import type { TaskContext } from "../state/task";
import type { Figures } from "./engineChecks";
import { caution, failed, passed, type Findings, type Verdict } from "./findings";
import { CHOSEN_COLUMN, FORMATS, FORMULA_PROBES, NEW_COUPON, SERIES_NAME, TEXTS } from "./probes";
import { changeCoupon, readFormatted, readProbes, readSeries } from "./scratchSheet";
import type { Readings, ScratchSheet, Setting } from "./scratchSheet";
import type { TimeLimits } from "./timeLimits";

const SILENT = "Excel did not answer in time. Close any dialog that it shows, then check again.";
const CLEAR_CACHE = "Quit Excel, clear Office's cache as the manual describes, and check again.";
/** Excel promises 15 digits, so a figure that it hands back need not have the same last bits. */
const DIGITS = 12;
/** Errors are spelt in Excel's language, so any but these may mean #BUSY!. */
const FINAL_ERROR = /^#(VALUE!|N\/A|NUM!|REF!|SPILL!|CALC!)$/;

/** #NAME? ends in a question mark in Excel's other languages too. */
const isUnknownName = (cell: Cell): boolean => isErrorCell(cell) && cell.error.endsWith("?");
const isPending = (cell: Cell): boolean =>
  isErrorCell(cell) ? !FINAL_ERROR.test(cell.error) && !isUnknownName(cell) : cell === "";

function shown(cells: readonly Cell[]): string {
  function textOf(cell: Cell): string {
    if (isErrorCell(cell)) return cell.error;
    if (typeof cell === "number") return String(Number(cell.toPrecision(DIGITS)));
    return cell === "" ? "a blank" : JSON.stringify(cell);
  }
  return cells.map(textOf).join(", ");
}

/** Any error stands for any other. */
function isSame(found: Cell, expected: Cell): boolean {
  if (isErrorCell(expected)) return isErrorCell(found);
  if (typeof expected !== "number" || typeof found !== "number") return found === expected;
  return Math.abs(found - expected) <= Math.abs(expected) / 10 ** DIGITS;
}

function compare(found: readonly Cell[], expected: readonly Cell[], ifRight: Verdict, advice: string): Verdict {
  if (expected.every((cell, i) => isSame(found[i], cell))) return ifRight;
  return failed(`Excel shows ${shown(found)} in place of ${shown(expected)}. ${advice}`);
}

interface Run {
  readonly findings: Findings;
  readonly limits: TimeLimits;
  readonly task: TaskContext;
  readonly figures?: Figures;
}

export async function checkSheet(scratch: ScratchSheet, run: Run): Promise<void> {
  const { findings, limits, task } = run;
  // The checks that use these two need the checks that set them.
  let setting!: Setting;
  let readings!: Readings;
  await findings.make("sheet", [], async () => {
    setting = await limits.within(SILENT, (signal) => scratch.write({ ...task, signal }));
    return passed("The pane can add a sheet and write to it.");
  });
  await findings.make("text", ["sheet"], async () => {
    const { texts } = await limits.within(SILENT, () => readProbes(setting.plan));
    const advice = "Excel changes texts that the pane writes, so check the IDs on its sheets.";
    return compare(texts, TEXTS, passed("IDs such as =1+1 and 1-2 stay as they are."), advice);
  });
  await findings.make("formats", ["sheet"], async () =>
    judgeFormats(await limits.within(SILENT, () => readFormatted(setting.plan))),
  );
  await findings.make("chart", ["sheet"], async () =>
    judgeChart(await limits.within(SILENT, () => readSeries(setting.plan)), setting),
  );
  await findings.make("namespace", ["sheet"], async () => {
    const isSettled = (read: Readings): boolean => !FORMULA_PROBES.some((probe) => isPending(read[probe][0]));
    readings = await limits.poll(SILENT, () => readProbes(setting.plan), isSettled);
    return judgeNamespace(readings.single[0], setting);
  });
  await checkFormulas(run, setting, readings);
}

async function checkFormulas({ findings, limits, figures }: Run, setting: Setting, readings: Readings): Promise<void> {
  const { spreads = [], withBlanks = [], withNewCoupon } = figures ?? {};
  const [spread] = spreads;
  const oneBadRow = [spread, { error: "#VALUE!" }];

  await findings.make("formulas", ["figures", "namespace"], () => {
    const advice = isPending(readings.single[0])
      ? `The formula did not finish. ${setting.isManual ? "Set calculation to automatic" : "Restart Excel"}, and check again.`
      : "The formula differs from the pane. Do not use formulas in this Excel.";
    return compare(readings.single, [spread], passed(`A formula gives the pane's ${shown([spread])} bp.`), advice);
  });
  await findings.make("spill", ["formulas"], () => {
    const advice = "A result does not fill the cells beside its formula. Use one formula for each figure.";
    return compare(readings.spill, spreads, passed("One formula fills three cells."), advice);
  });
  await findings.make("blanks", ["spill"], () => {
    const advice = "Blank cells are misread. Fill in every cell of a list, and leave blank rows out.";
    return compare(
      readings.blanks,
      withBlanks,
      passed("A blank row stays blank, and blank terms take defaults."),
      advice,
    );
  });
  await findings.make("errorInSpill", ["spill"], () => {
    const advice = "One faulty bond fails the whole formula. Update Excel, or find the bond with LIQCHECK.";
    return compare(readings.errorInSpill, oneBadRow, passed("A faulty bond fails its own row only."), advice);
  });
  await findings.make("errorCells", ["errorInSpill"], () => {
    if (isErrorCell(readings.errorCells[0]) && !isPending(readings.errorCells[0])) {
      return caution(
        "One error cell in a list, such as #N/A, fails the whole formula, as is expected of Excel 2021. " +
          "Mend such cells first, or value the list in the pane.",
      );
    }
    const advice = "An error cell is misread. Mend every error cell in a list before you value it.";
    return compare(readings.errorCells, oneBadRow, passed("#N/A in a list fails its own row only."), advice);
  });
  await findings.make("dates", ["formulas"], () => {
    const ifRight =
      setting.dateSystem === 1904
        ? caution("This workbook counts dates from 1904. In formulas that you type, set Date system to 1904 in params.")
        : passed("Date cells give the same figure as dates written as text.");
    return compare(
      readings.dates,
      [spread],
      ifRight,
      "Date cells are misread. Write dates as text, such as 2027-11-15.",
    );
  });
  await findings.make("metadata", ["formulas"], () => {
    const advice = `Excel still has an earlier release's list of functions. ${CLEAR_CACHE}`;
    return compare(readings.columns, [CHOSEN_COLUMN], passed("Excel knows the newest arguments."), advice);
  });
  await findings.make("recalculation", ["formulas"], async () => {
    const { plan, isManual } = setting;
    if (isManual) return caution("Calculation is set to manual. Press F9 after each change, or the figures are stale.");
    await limits.within(SILENT, () => changeCoupon(plan, NEW_COUPON));
    const isNew = ({ single: [cell] }: Readings): boolean => !isSame(cell, spread) && !isPending(cell);
    const { single } = await limits.poll(SILENT, () => readProbes(plan), isNew);
    const advice = "A formula did not follow a new coupon. Press Ctrl+Alt+F9 before you use any figure.";
    return compare(single, [withNewCoupon ?? null], passed("A formula follows a new coupon."), advice);
  });
}

function judgeFormats(texts: readonly string[]): Verdict {
  const faults = FORMATS.flatMap(({ example, shows }, i) =>
    shows.test(texts[i].trim()) ? [] : [`${example} as ${texts[i]}`],
  );
  if (faults.length === 0) return passed(`Figures show as ${texts.join(" · ")}.`);
  return failed(`Excel shows ${faults.join("; ")}. The values are right, but format the pane's sheets yourself.`);
}

function judgeChart(series: readonly string[] | undefined, { warnings }: Setting): Verdict {
  const refusal = warnings.find((warning) => warning.includes("chart"));
  if (!refusal && series?.join() === SERIES_NAME) return passed("The pane can draw a chart on its sheet.");
  return failed(refusal ?? "The chart lacks its series, or has others. Draw charts from the pane's tables yourself.");
}

function judgeNamespace(cell: Cell, { plan, warnings }: Setting): Verdict {
  const formula = `=${plan.prefix}LIQSPREAD`;
  if (!isUnknownName(cell)) return passed(`Excel knows ${formula}.`);
  const advice =
    warnings.find((warning) => warning.includes("manifest")) ??
    `${CLEAR_CACHE} If that does not help, install it again ${plan.prefix ? "from its site's manifest" : "with a namespace"}.`;
  return failed(`${formula} gives ${shown([cell])}. ${advice}`);
}
