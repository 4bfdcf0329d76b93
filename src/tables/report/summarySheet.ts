import { VERSION } from "../../version";
import { inBp } from "../output/monthEnd/summaryTable";
import { placesOf, type Problem } from "../output/problems";
import { mainAssumptions } from "./assumptions";
import { adjustmentBefore, BRIDGE_COLUMNS, changeRemarks } from "./changeSheets";
import type { ReportChange, ReportContent, ReportTotals } from "./content";
import { HEADING, LABEL, REPORT_FORMAT, SHEET } from "./format";
import { BLANK, caption, column, FORMAT, prose, tableRows, tableWidths, title } from "./layout";
import type { ReportSheet, SheetRow } from "./sheets";
import { DOUBT } from "./storedInputs";
import { counted } from "../wording";
import { OWN_DAYS, valuationDateOf } from "./wording";

/** More would shrink the page until it could not be read. */
const CAUSES_SHOWN = 12;
const LABEL_WIDTH = 18;
/** Keeps the amounts of a narrower table under those of the totals. */
const GAP = column<unknown>("", () => null);

const TOTALS_COLUMNS = [
  column<ReportTotals>(HEADING.currency, ({ currency }) => currency),
  column<ReportTotals>(HEADING.days, ({ probingDays }) => probingDays ?? OWN_DAYS, FORMAT.days),
  column<ReportTotals>("Bonds", ({ bonds }) => bonds, FORMAT.count),
  column<ReportTotals>("Failed", ({ failed }) => failed, FORMAT.count),
  column<ReportTotals>("To check", ({ toCheck }) => toCheck, FORMAT.count),
  column<ReportTotals>("Nominal", ({ totals }) => totals.nominal, FORMAT.money),
  column<ReportTotals>("Liquid value", ({ totals }) => totals.liquidValue, FORMAT.money),
  column<ReportTotals>(HEADING.illiquidValue, ({ totals }) => totals.illiquidValue, FORMAT.money),
  column<ReportTotals>(HEADING.adjustment, ({ totals }) => totals.adjustment, FORMAT.money),
  column<ReportTotals>("Mean spread bp", ({ totals }) => inBp(totals.liquiditySpreads?.mean), FORMAT.bp),
];

export function reportTitle({ params }: ReportContent): string {
  return `Liquidity adjustment at ${valuationDateOf(params)}`;
}

/** The one page that is signed. */
export function summarySheet(content: ReportContent, problems: readonly Problem[], fingerprint: string): ReportSheet {
  const { inputs, change } = content;
  const totals = tableRows(TOTALS_COLUMNS, content.totals);
  const sources = (inputs.sources ?? [])
    .filter(([name]) => name !== DOUBT)
    .map(([name, text]) => prose("note", name, text));
  const rows = [
    title(reportTitle(content)),
    ...sources,
    BLANK,
    caption("Totals"),
    ...totals,
    prose("note", totalsNote(content)),
    ...rangeRows(content),
    ...(change ? [BLANK, ...changeRows(content, change)] : []),
    BLANK,
    caption("Assumptions that matter most"),
    ...mainAssumptions(content).map(([name, text]) => prose("body", name, text)),
    BLANK,
    caption("Doubts"),
    ...doubtRows(content, problems),
    BLANK,
    caption("Sign-off, with name and date"),
    ...[LABEL.preparedBy, LABEL.reviewedBy].map((label): SheetRow => ({
      style: "signature",
      cells: [label, null],
      endsInProse: true,
    })),
    BLANK,
    prose("note", LABEL.version, VERSION),
    prose("note", LABEL.format, REPORT_FORMAT),
    prose("note", LABEL.fingerprint, fingerprint),
  ];
  const [, ...figureWidths] = tableWidths(rows);
  const page = { orientation: "portrait", isOnePage: true } as const;
  return { name: SHEET.summary, columnWidths: [LABEL_WIDTH, ...figureWidths], rows, page };
}

function totalsNote({ totals, list }: ReportContent): string {
  const currencies = new Set(totals.map(({ currency }) => currency));
  const setAside = list.reading().setAside.reduce((count, { rows }) => count + rows.length, 0);
  return [
    "The adjustment is the liquid value less the illiquid value. Values exclude accrued interest.",
    totals.length > currencies.size && "The rows of a currency are alternatives: book one of them.",
    currencies.size > 1 && "Nothing is converted or added across currencies.",
    totals.some(({ failed }) => failed > 0) && "Failed bonds are left out of every amount.",
    totals.some(({ toCheck }) => toCheck > 0) && "Bonds to check are included.",
    !list.has("nominal") && "The list gives no nominal: see the sheet Reading for the amount assumed.",
    setAside > 0 &&
      `Set aside as holding no bond: ${counted(setAside, "row")} of the list, named on the sheet ${SHEET.reading}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function rangeRows({ totals }: ReportContent): SheetRow[] {
  const tested = totals.filter(({ sensitivity }) => sensitivity);
  const adjustments = ({ totals, sensitivity }: ReportTotals): number[] =>
    [totals, ...(sensitivity?.alternatives ?? []).map((each) => each.totals)].map(({ adjustment }) => adjustment);
  const columns = [
    ...TOTALS_COLUMNS.slice(0, 2),
    ...[GAP, GAP, GAP, GAP],
    column<ReportTotals>("Lowest", (row) => Math.min(...adjustments(row)), FORMAT.money),
    column<ReportTotals>("Highest", (row) => Math.max(...adjustments(row)), FORMAT.money),
    column<ReportTotals>(HEADING.adjustment, (row) => row.totals.adjustment, FORMAT.money),
    GAP,
  ];
  const note = `With one input changed at a time. The sheet ${SHEET.sensitivity} has each case${tested.length < totals.length ? ", at these days only" : ""}.`;
  return tested.length === 0
    ? []
    : [BLANK, caption("The adjustment under other assumptions"), ...tableRows(columns, tested), prose("note", note)];
}

function changeRows(content: ReportContent, change: ReportChange): SheetRow[] {
  type Line = ReportChange["bridges"][number];
  const before = (line: Line): number => adjustmentBefore(content, line);
  const columns = [
    ...BRIDGE_COLUMNS,
    ...[GAP, GAP, GAP],
    column<Line>("Adjustment before", before, FORMAT.money),
    column<Line>("Change", (line) => line.bridge.after.adjustment - before(line), FORMAT.money),
    column<Line>(HEADING.adjustment, ({ bridge }) => bridge.after.adjustment, FORMAT.money),
    GAP,
  ];
  return [
    caption(`Change since ${valuationDateOf(change.before.params)}`),
    ...tableRows(columns, change.bridges),
    prose("note", `The sheet ${SHEET.change} splits it by cause.`),
  ];
}

function doubtRows(content: ReportContent, problems: readonly Problem[]): SheetRow[] {
  const more = problems.length - CAUSES_SHOWN;
  const rows = [
    ...problems
      .slice(0, CAUSES_SHOWN)
      .map((problem, i) => prose("body", problemName(problem, i), `${placesOf(problem)}: ${problem.cause}`)),
    ...(more > 0 ? [prose("body", "More", `The sheet ${SHEET.doubts} has ${counted(more, "more cause")}.`)] : []),
    ...(content.inputs.sources ?? []).flatMap(([name, text]) => (name === DOUBT ? prose("body", "Inputs", text) : [])),
    ...(content.change?.doubts ?? []).map(({ cause }) => prose("body", "Inputs", cause)),
    ...changeRemarks(content).map((remark) => prose("body", SHEET.change, remark)),
  ];
  return rows.length > 0
    ? rows
    : [prose("body", "None. Every bond was valued, and nothing that the inputs show is against its figures.")];
}

/** Such as `Check no. 2`, by which the other sheets refer to it. */
export function problemName({ kind }: Problem, index: number): string {
  return `${kind === "failed" ? "Failed" : "Check"} no. ${index + 1}`;
}
