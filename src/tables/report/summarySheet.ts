import { VERSION } from "../../version";
import { column, inBp, type Column } from "../output/columns";
import type { CurrencyBridge, ExplainedBond } from "../output/explainTable";
import { counted, listed } from "../wording";
import { wholeBookRows, mainAssumptions } from "./assumptions";
import { changeRemarks } from "./changeSheets";
import type { ReportChange, ReportContent, ReportTotals } from "./content";
import { exceptionInWords, nominalInWords, type Exception } from "./exceptions";
import { HEADING, LABEL, REPORT_FORMAT, SHEET, SIGN_OFF } from "./format";
import { BLANK, FORMAT, prose, TOTAL_LABELS, section, tableRows, tableWidths, title } from "./layout";
import { bookRemarks, nominalRemark, type Remark } from "./remarks";
import { sheetHeight } from "./rowHeights";
import type { ReportSheet, SheetRow } from "./sheets";
import { DOUBT_LABEL } from "./storedInputs";
import { amountInWords, asMoney, columnsInWords, valuationDateOf } from "./wording";

/** Of each kind. More would bury the rest of the page. */
const CAUSES_SHOWN = 25;
const LABEL_WIDTH = 18;
/** In points. A taller Summary runs on to a second page, since it could not be read on one. */
const TALLEST_PAGE = 1330;
/** Keeps the amounts of a narrower table under those of the totals. */
const GAP = column<unknown>("", () => null);

const TOTALS_COLUMNS: readonly Column<ReportTotals>[] = [
  ...TOTAL_LABELS,
  column<ReportTotals>("Bonds", ({ bonds }) => bonds, FORMAT.count),
  column<ReportTotals>("Failed", ({ failed }) => failed, FORMAT.count),
  column<ReportTotals>("To check", ({ toCheck }) => toCheck, FORMAT.count),
  column<ReportTotals>(HEADING.nominal, ({ totals }) => totals.nominal, FORMAT.money),
  column<ReportTotals>(HEADING.liquidValue, ({ totals }) => totals.liquidValue, FORMAT.money),
  column<ReportTotals>(HEADING.illiquidValue, ({ totals }) => totals.illiquidValue, FORMAT.money),
  column<ReportTotals>(HEADING.adjustment, ({ totals }) => totals.adjustment, FORMAT.money),
  column<ReportTotals>("Mean spread bp", ({ totals }) => inBp(totals.liquiditySpreads?.mean), FORMAT.bp),
];

export function reportTitle({ params }: ReportContent): string {
  return `Liquidity adjustment at ${valuationDateOf(params)}`;
}

/** The page that is signed. */
export function summarySheet(
  content: ReportContent,
  exceptions: readonly Exception[],
  fingerprint: string,
): ReportSheet {
  const { inputs, change } = content;
  const ofKind = (...kinds: Exception["kind"][]): SheetRow[] =>
    kinds.flatMap((kind) => exceptionRows(exceptions.filter((each) => each.kind === kind)));
  const remarks = bookRemarks(content);
  const assumedTerms = remarks.flatMap(({ topic, text }) => (topic === "Assumed" ? [["Assumed terms", text]] : []));
  const doubts = [...ofKind("check"), ...remarkRows(content, remarks)];
  const rows = [
    title(reportTitle(content)),
    ...(inputs.sources ?? []).flatMap(([name, text]) => (name === DOUBT_LABEL ? [] : prose("note", name, text))),
    ...section("Totals", [
      ...tableRows(TOTALS_COLUMNS, content.totals, ({ isBase }) => isBase),
      prose("body", countsInWords(content, exceptions)),
      prose("note", totalsNote(content)),
    ]),
    ...section("Left out of the totals", [...leftOutSum(exceptions), ...ofKind("failed", "setAside")]),
    ...(change ? section(`Change since ${valuationDateOf(change.before.params)}`, changeRows(change)) : []),
    ...section("The range under other assumptions", rangeRows(content)),
    ...section(
      "Assumptions that matter most",
      [...mainAssumptions(content), ...assumedTerms].map(([name, text]) => prose("body", name, text)),
    ),
    ...section("The valuer's decisions", [...ofKind("manual", "accepted"), ...ignoredRows(content)]),
    ...section(
      "Doubts",
      doubts.length > 0 ? doubts : [prose("body", "None. No holding in the totals has an open doubt.")],
    ),
    ...section(
      "Sign-off, with name and date",
      SIGN_OFF.filter((label) => label !== LABEL.daysBooked || hasScenarios(content)).map((label): SheetRow => ({
        style: "signature",
        cells: [label, null],
        endsInProse: true,
      })),
    ),
    BLANK,
    prose("note", LABEL.version, VERSION),
    prose("note", LABEL.format, REPORT_FORMAT),
    prose("note", LABEL.fingerprint, fingerprint),
  ];
  const [, ...figureWidths] = tableWidths(rows);
  const page = { orientation: "portrait" } as const;
  const sheet = { name: SHEET.summary, columnWidths: [LABEL_WIDTH, ...figureWidths], rows, page };
  return { ...sheet, page: { ...page, isOnePage: sheetHeight(sheet) <= TALLEST_PAGE } };
}

function hasScenarios({ totals }: ReportContent): boolean {
  return totals[1]?.currency === totals[0].currency;
}

/** Leads from the holdings of the list to those in the totals. */
function countsInWords(content: ReportContent, exceptions: readonly Exception[]): string {
  const countOf = (kind: Exception["kind"]): number =>
    new Set(exceptions.flatMap((each) => (each.kind === kind ? each.holdings.map(({ rowNumber }) => rowNumber) : [])))
      .size;
  const parts = (texts: Partial<Record<Exception["kind"], string>>): string =>
    listed(
      Object.entries(texts).flatMap(([kind, text]) => {
        const count = countOf(kind as Exception["kind"]);
        return count > 0 ? `${asMoney(count)} ${text}` : [];
      }),
    );
  const bonds = new Set(content.rows.map(({ subject }) => subject.index)).size;
  const among = parts({
    manual: "at a manual price",
    accepted: "with an accepted doubt",
    check: `still to check${hasScenarios(content) ? " in any scenario" : ""}`,
  });
  const leftOut = parts({ failed: "that failed", setAside: "set aside" });
  return (
    `The list has ${counted(bonds + countOf("setAside"), "holding")}. The amounts include ${asMoney(bonds - countOf("failed"))}` +
    `${among && `, among them ${among}`}.${leftOut && ` They leave out ${leftOut}.`}`
  );
}

function totalsNote(content: ReportContent): string {
  const { totals, fxRates } = content;
  return [
    nominalRemark(content),
    "The adjustment is the liquid value less the illiquid value. Values exclude accrued interest.",
    hasScenarios(content) && "The rows of a currency are alternatives. The sign-off says which days are booked.",
    totals.some(({ currency }) => currency !== totals[0].currency) &&
      fxRates.size === 0 &&
      "Nothing is converted or added across currencies.",
  ]
    .filter(Boolean)
    .join(" ");
}

function leftOutSum(exceptions: readonly Exception[]): SheetRow[] {
  const failed = exceptions.filter((each) => each.kind === "failed").flatMap(({ holdings }) => holdings);
  const holdings = [...new Map(failed.map((holding) => [holding.rowNumber, holding])).values()];
  if (exceptions.filter(({ kind }) => kind === "failed").length < 2 || holdings.length < 2) return [];
  return [prose("body", "All that failed", `${nominalInWords(holdings)}.`)];
}

function rangeRows({ totals }: ReportContent): SheetRow[] {
  const tested = wholeBookRows(totals).filter(({ sensitivity }) => sensitivity);
  const ends = (name: string, measure: "illiquidValue" | "adjustment"): Column<ReportTotals>[] => {
    const amounts = ({ totals, sensitivity }: ReportTotals): number[] =>
      (sensitivity?.alternatives ?? [])
        .map((each) => (each.alternative.input === "calibration" ? totals : each.totals)[measure])
        .concat(totals[measure]);
    return [
      column(`Lowest ${name}`, (row) => Math.min(...amounts(row)), FORMAT.money),
      column(`Highest ${name}`, (row) => Math.max(...amounts(row)), FORMAT.money),
    ];
  };
  const columns = [
    ...[...TOTAL_LABELS, GAP, GAP, GAP],
    ...[...ends("illiquid value", "illiquidValue"), ...ends("adjustment", "adjustment"), GAP],
  ];
  const note = `The days, the credit spreads, the recovery, each volatility and the date of the first sale are changed, one at a time. The sheet ${SHEET.sensitivity} has each case.`;
  return tested.length === 0 ? [] : [...tableRows(columns, tested), prose("note", note)];
}

function changeRows(change: ReportChange): SheetRow[] {
  const columns = [
    ...TOTAL_LABELS,
    column<CurrencyBridge>("Days before", ({ scenarioBefore }) => scenarioBefore, FORMAT.days),
    ...[GAP, GAP, GAP],
    column<CurrencyBridge>("Adjustment before", ({ bridge }) => bridge.before.adjustment, FORMAT.money),
    column<CurrencyBridge>("Change", ({ bridge }) => bridge.after.adjustment - bridge.before.adjustment, FORMAT.change),
    column<CurrencyBridge>(HEADING.adjustment, ({ bridge }) => bridge.after.adjustment, FORMAT.money),
    GAP,
  ];
  const note = `${changeOfHoldings(change)} The sheet ${SHEET.change} splits the change by cause.`;
  return [...tableRows(columns, wholeBookRows(change.bridges)), prose("note", note.trim())];
}

/** Empty where both months hold the same. Without it, a reader would put the whole change down to the markets. */
function changeOfHoldings({ rows, bridges }: ReportChange): string {
  const part = (test: (bond: ExplainedBond) => unknown, one: string, many: string): string[] => {
    const count = new Set(rows.filter(test).map(({ id }) => id)).size;
    return count > 0 ? [counted(count, one, many)] : [];
  };
  const parts = [
    ...part(({ change }) => change === "added", "is new", "are new"),
    ...part(({ change }) => change === "departed", "has left", "have left"),
    ...part(
      ({ before, after }) => before && after && before.nominal !== after.nominal,
      "has another nominal",
      "have other nominals",
    ),
  ];
  if (parts.length === 0) return "";
  const amounts = wholeBookRows(bridges).map(({ bridge, ...row }) =>
    amountInWords(bridge.added.adjustment + bridge.departed.adjustment + bridge.nominal.adjustment, row),
  );
  return `The holdings differ between the months: ${listed(parts)}. That changes the adjustment by ${listed(amounts)}.`;
}

function exceptionRows(exceptions: readonly Exception[]): SheetRow[] {
  const more = exceptions.length - CAUSES_SHOWN;
  return [
    ...exceptions
      .slice(0, CAUSES_SHOWN)
      .map((exception) => prose("body", exception.label, exceptionInWords(exception))),
    ...(more > 0 ? [prose("body", "More", `The sheet ${SHEET.doubts} has ${counted(more, "more cause")}.`)] : []),
  ];
}

function ignoredRows({ list }: ReportContent): SheetRow[] {
  const { ignored } = list.reading();
  return ignored.length === 0
    ? []
    : [prose("body", "Ignored", `Declared to hold no term: ${columnsInWords(ignored)}.`)];
}

/** The doubts that concern no single holding. */
function remarkRows(content: ReportContent, remarks: readonly Remark[]): SheetRow[] {
  const shown = (content.inputs.sources ?? []).flatMap(([name, text]) => (name === DOUBT_LABEL ? String(text) : []));
  const ofChange = changeRemarks(content);
  const repeats = new Set([...remarks.map(({ text }) => text), ...ofChange]);
  return [
    ...shown.flatMap((text) => (repeats.has(text) ? [] : prose("body", "Inputs", text))),
    ...ofChange.map((text) => prose("body", SHEET.change, text)),
    ...remarks.flatMap(({ topic, text }) => (topic === "Assumed" ? [] : prose("body", topic, text))),
  ];
}
