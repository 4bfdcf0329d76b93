// The checks of what only Excel does: keeping what is written, calling the functions, converting cells and spilling.
import { isErrorCell, type Cell } from "../../tables/cells";
import type { TaskContext } from "../state/task";
import { dateSystem, readCells } from "../workbook/excel/read";
import { AFTER_EDITING, inExcel, rangeOf } from "../workbook/excel/run";
import { removeSheet } from "../workbook/excel/write";
import type { Workbook, Written } from "../workbook/workbook";
import { caution, failed, passed, type Check, type Findings, type Verdict } from "./findings";
import { CHOSEN_COLUMN, COUPON_COLUMN, NEW_COUPON, probePlan, SAMPLES, SERIES_NAME, TEXTS } from "./probes";
import type { Probe, ProbePlan } from "./probes";

/** What the pane itself computes for the scratch sheet's inputs. Excel's cells must show the same. */
export type Figures = Readonly<Record<"spreads" | "withBlanks" | "withNewCoupon", readonly Cell[]>>;

const CLEAR_CACHE = "Quit Excel, clear Office's cache as the manual describes, and check again.";
/** For the checks that compare cells. */
const ADVICE = {
  text: "Excel changes texts that the pane writes, so check the IDs on its sheets.",
  formulas: "The formula differs from the pane. Do not use formulas in this Excel.",
  spill: "A result does not fill the cells beside its formula. Use one formula for each figure.",
  blanks: "Blank cells are misread. Fill in every cell of a list, and leave blank rows out.",
  errorInSpill: "One faulty bond fails the whole formula. Update Excel, or find the bond with LIQCHECK.",
  errorCells: "An error cell is misread. Mend every error cell in a list before you value it.",
  dates: "Date cells are misread. Write dates as text, such as 2027-11-15.",
  metadata: `Excel still has an earlier release's list of functions. ${CLEAR_CACHE}`,
  recalculation: "A formula did not follow a new coupon. Press Ctrl+Alt+F9 before you use any figure.",
};
type Compared = keyof typeof ADVICE;
const LIMITS = {
  errorCells:
    "One error cell in a range fails the whole formula, as is expected of Excel 2021 and 2024 for Windows. " +
    'For #N/A, write IFNA(range, "") in place of the range, or value the list in the pane.',
  dates: "This workbook counts dates from 1904. In formulas that you type, set Date system to 1904 in params.",
  recalculation: "Calculation is set to manual. Press F9 after each change, or the figures are stale.",
};
/** Excel promises 15 digits, so a figure that it hands back need not have the same last bits. */
const DIGITS = 12;
const POLL_MS = 250;
const REMOVAL_WAIT_MS = 5000;

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
const holds = ([cell]: readonly Cell[], error: string): boolean => isErrorCell(cell) && cell.error === error;
const isPending = (cells: readonly Cell[]): boolean => cells[0] === "" || holds(cells, "#BUSY!");

/** The pane's own writer makes the scratch sheet, so that the checks try the code that writes results. */
export async function checkSheet(
  findings: Findings,
  workbook: Workbook,
  task: TaskContext,
  figures?: Figures,
): Promise<void> {
  // The checks that use `written` need the one that sets it.
  let written!: Written<ProbePlan>;
  let writing: Promise<Written<ProbePlan>> | undefined;
  let activeBefore = "";
  try {
    await findings.make("sheet", [], async (signal) => {
      const isManual = await inExcel(async (context) => {
        const application = context.workbook.application.load("calculationMode");
        activeBefore = (await context.sync(context.workbook.worksheets.getActiveWorksheet().load("name"))).name;
        return application.calculationMode === "Manual";
      });
      const system = await dateSystem();
      written = await (writing = workbook.write((taken) => probePlan(taken, system, isManual), { ...task, signal }));
      return passed();
    });
    await checkWriting(findings, written);
    await checkFormulas(findings, written?.plan, figures);
  } finally {
    // While a cell is being edited the removal waits, and the findings need not.
    const removal = writing?.then(({ plan }) => leave(plan, activeBefore)).catch(() => undefined);
    await Promise.race([removal, pause(REMOVAL_WAIT_MS)]);
  }
}

async function leave(plan: ProbePlan, activeBefore: string): Promise<void> {
  await inExcel(async (context) => {
    const { worksheets } = context.workbook;
    const before = worksheets.getItemOrNullObject(activeBefore);
    const active = await context.sync(worksheets.getActiveWorksheet().load("name"));
    // A user who has gone to another sheet meanwhile stays there.
    if (active.name === plan.name && !before.isNullObject) before.activate();
  }, AFTER_EDITING);
  await removeSheet(plan);
}

function onSheet<Result>(plan: ProbePlan, use: (sheet: Excel.Worksheet) => Promise<Result>): Promise<Result> {
  return inExcel((context) => use(context.workbook.worksheets.getItem(plan.name)));
}

/** A probe's cells in reading order, once they are no longer waited for. */
async function read(plan: ProbePlan, probe: Probe, signal: AbortSignal, isWaiting = isPending): Promise<Cell[]> {
  for (; ; await pause(POLL_MS)) {
    signal.throwIfAborted();
    const area = plan.areas[probe];
    const cells = (await onSheet(plan, (sheet) => readCells(rangeOf(sheet, area), area.rows, area.columns))).flat();
    if (!isWaiting(cells)) return cells;
  }
}

async function checkWriting(findings: Findings, written: Written<ProbePlan>): Promise<void> {
  const warningOf = (word: string): string | undefined => written.warnings?.find((own) => own.includes(word));
  await findings.make("text", ["sheet"], async (signal) =>
    compare("text", await read(written.plan, "text", signal, () => false), TEXTS),
  );
  await findings.make("formats", ["sheet"], async () => {
    const { plan } = written;
    const { text } = await onSheet(plan, (sheet) =>
      sheet.context.sync(rangeOf(sheet, plan.areas.formats).load("text")),
    );
    const seen = `Figures show as ${text[0].join(" · ")}.`;
    if (SAMPLES.every(({ shows }, i) => shows.test(text[0][i].trim()))) return passed(seen);
    return failed(`${seen} The values are right, but format the pane's sheets yourself.`);
  });
  await findings.make("chart", ["sheet"], async () => {
    const refusal = warningOf("chart");
    if (refusal) return failed(refusal);
    const { items } = await onSheet(written.plan, ({ charts, context }) =>
      context.sync(charts.getItemAt(0).series.load("items/name")),
    );
    if (items.map(({ name }) => name).join() === SERIES_NAME) return passed();
    return failed("The chart lacks its series, or has others. Draw charts from the pane's tables yourself.");
  });
  const knowsFunctions = async (signal: AbortSignal): Promise<Verdict> => {
    const { plan } = written;
    const formula = `=${plan.prefix}LIQSPREAD`;
    if (!holds(await read(plan, "formulas", signal), "#NAME?")) return passed(`Excel knows ${formula}.`);
    const again = `If that does not help, install it again ${plan.prefix ? "from its site's manifest" : "with a namespace"}.`;
    return failed(`${formula} gives #NAME?. ${warningOf("manifest") ?? `${CLEAR_CACHE} ${again}`}`);
  };
  const unfinished = "A formula did not finish. Set calculation to automatic, restart Excel, and check again.";
  await findings.make("namespace", ["sheet"], knowsFunctions, unfinished);
}

async function checkFormulas(findings: Findings, plan: ProbePlan, figures?: Figures): Promise<void> {
  const { spreads = [], withBlanks = [], withNewCoupon = [] } = figures ?? {};
  const single = spreads.slice(0, 1);
  const oneBadRow = [...single, { error: "#VALUE!" }];
  const expect = (check: Probe & Compared, needs: Check[], cells: readonly Cell[]): Promise<void> =>
    findings.make(check, needs, async (signal) => compare(check, await read(plan, check, signal), cells));

  await expect("formulas", ["figures", "namespace"], single);
  await expect("spill", ["formulas"], spreads);
  await expect("blanks", ["spill"], withBlanks);
  await expect("errorInSpill", ["spill"], oneBadRow);
  await findings.make("errorCells", ["errorInSpill"], async (signal) => {
    const cells = await read(plan, "errorCells", signal);
    return isErrorCell(cells[0]) ? caution(LIMITS.errorCells) : compare("errorCells", cells, oneBadRow);
  });
  await findings.make("dates", ["formulas"], async (signal) => {
    const verdict = compare("dates", await read(plan, "dates", signal), single);
    return verdict.status === "passed" && plan.dateSystem === 1904 ? caution(LIMITS.dates) : verdict;
  });
  await expect("metadata", ["formulas"], [CHOSEN_COLUMN]);

  const follows = async (signal: AbortSignal): Promise<Verdict> => {
    if (plan.isManual) return caution(LIMITS.recalculation);
    await onSheet(plan, async (sheet) => {
      rangeOf(sheet, plan.areas.bond).getCell(0, COUPON_COLUMN).values = [[NEW_COUPON]];
    });
    // Excel may show the old figure, and not #BUSY!, until the new one comes.
    const cells = await read(plan, "formulas", signal, (own) => isPending(own) || isSame(own[0], single[0]));
    return compare("recalculation", cells, withNewCoupon);
  };
  await findings.make("recalculation", ["formulas"], follows, ADVICE.recalculation);
}

function compare(check: Compared, found: readonly Cell[], expected: readonly Cell[]): Verdict {
  if (expected.every((cell, i) => isSame(found[i], cell))) return passed();
  return failed(`Excel shows ${shown(found)} in place of ${shown(expected)}. ${ADVICE[check]}`);
}

/** Any error stands for any other. */
function isSame(found: Cell, expected: Cell): boolean {
  if (isErrorCell(expected)) return isErrorCell(found);
  if (typeof expected !== "number" || typeof found !== "number") return found === expected;
  return Math.abs(found - expected) <= Math.abs(expected) / 10 ** DIGITS;
}

function shown(cells: readonly Cell[]): string {
  function textOf(cell: Cell): string {
    if (isErrorCell(cell)) return cell.error;
    if (typeof cell === "number") return String(Number(cell.toPrecision(DIGITS)));
    return cell === "" ? "a blank" : JSON.stringify(cell);
  }
  return cells.map(textOf).join(", ");
}
