import { isoFromSerial } from "../../../engine/dates/serial";
import { valueOfNominal } from "../../../engine/monthEnd/totals";
import type { Valuation } from "../../../engine/valuation/valuation";
import type { Cell } from "../cells";
import { ALL_CHECK_HEADINGS, checkRow, type CheckHeading } from "../check";
import { STATUS_OK } from "../doubts";
import { inBp } from "../output/monthEnd/summaryTable";
import type { Problem } from "../output/problems";
import { outcomeOf, statusOfRow, type ValuedRow } from "../output/reportTable";
import type { Subject } from "../output/results";
import type { ReportContent } from "./content";
import { HEADING, SHEET } from "./format";
import { column, FORMAT, tableRows, tableSheet, type ReportColumn } from "./layout";
import type { ReportSheet } from "./sheets";
import { problemName } from "./summarySheet";
import { counted } from "../wording";

type Figures = Extract<ValuedRow, { value: Valuation }>["value"];

/** The row of the input list, which its sheet keeps. */
function rowNumber({ place }: Pick<Subject, "place">): Cell {
  const number = /\d+/.exec(place);
  return number && Number(number[0]);
}

export function bondsSheet({ rows, list }: ReportContent, problems: readonly Problem[]): ReportSheet {
  const figure = (
    heading: string,
    format: string,
    of: (value: Figures, nominal: number) => Cell | undefined,
  ): ReportColumn<ValuedRow> =>
    column(
      heading,
      (row) => ("value" in row && outcomeOf(row) !== "failed" ? of(row.value, row.subject.nominal) : null),
      format,
    );
  const nameAt = list.column("Name");
  const hasNames = rows.some(({ subject }) => nameAt?.(subject.index) && nameAt(subject.index) !== subject.id);
  const statusOf = statusReader(problems);
  const columns = [
    column<ValuedRow>(HEADING.row, ({ subject }) => rowNumber(subject), FORMAT.days),
    column<ValuedRow>("ID", ({ subject }) => subject.id),
    ...(hasNames ? [column<ValuedRow>("Name", ({ subject }) => nameAt?.(subject.index))] : []),
    column<ValuedRow>(HEADING.currency, ({ subject }) => subject.row.currency),
    column<ValuedRow>(HEADING.days, ({ subject }) => subject.probingDays, FORMAT.days),
    figure(HEADING.nominal, FORMAT.money, (_, nominal) => nominal),
    figure("Credit spread bp", FORMAT.bp, ({ figures }) => inBp(figures?.creditSpread)),
    figure(HEADING.liquidPrice, FORMAT.price, ({ liquidCleanPrice }) => liquidCleanPrice),
    figure(HEADING.spread, FORMAT.bp, ({ spread }) => inBp(spread)),
    figure(HEADING.standardError, FORMAT.bp, ({ standardError }) => inBp(standardError)),
    figure("Illiquid price", FORMAT.price, ({ illiquidCleanPrice }) => illiquidCleanPrice),
    figure("Liquid value", FORMAT.money, (value, nominal) => valueOfNominal(value.liquidCleanPrice, nominal)),
    figure(HEADING.illiquidValue, FORMAT.money, (value, nominal) => valueOfNominal(value.illiquidCleanPrice, nominal)),
    figure(HEADING.adjustment, FORMAT.money, (value, nominal) =>
      valueOfNominal(value.liquidCleanPrice - value.illiquidCleanPrice, nominal),
    ),
    column<ValuedRow>("Status", statusOf),
  ];
  const note =
    "A row for each bond and number of days: filter on both Currency and Days between sales before adding up. Spread is " +
    `the liquidity spread. Prices are clean, per 100 nominal. Row is the bond's row on the sheet ${SHEET.list}, and a ` +
    `number in Status refers to the sheet ${SHEET.doubts}.`;
  return { ...tableSheet(SHEET.bonds, "Bonds", [note], tableRows(columns, rows)), frozenColumns: 2 };
}

function statusReader(problems: readonly Problem[]): (row: ValuedRow) => string {
  const names = new Map<string, string[]>();
  problems.forEach((problem, i) => {
    for (const { index } of problem.bonds) {
      const key = `${problem.kind} ${index}`;
      names.set(key, [...(names.get(key) ?? []), problemName(problem, i)]);
    }
  });
  return (row) => names.get(`${outcomeOf(row)} ${row.subject.index}`)?.join(", ") ?? STATUS_OK;
}

/** Each cause, followed by the bonds of which there is more to say. */
export function doubtsSheet({ rows }: ReportContent, problems: readonly Problem[]): ReportSheet[] {
  if (problems.length === 0) return [];
  const rowOf = new Map(rows.map((row) => [row.subject, row]));
  const lines = problems.flatMap((problem, i) => {
    const name = problemName(problem, i);
    const textOf = (subject: Subject): string | undefined =>
      problem.kind === "failed"
        ? statusOfRow(rowOf.get(subject) as ValuedRow)
        : subject.doubts.find(({ cause }) => cause === problem.cause)?.detail;
    const bonds = problem.bonds.map((subject) => ({ name, subject, text: textOf(subject) }));
    const cause = { name, subject: undefined, text: `${counted(problem.bonds.length, "bond")}: ${problem.cause}` };
    return [cause, ...bonds.filter(({ text }) => text)];
  });
  type Line = (typeof lines)[number];
  const columns = [
    column<Line>("Status", ({ name }) => name),
    column<Line>(HEADING.row, ({ subject }) => subject && rowNumber(subject), FORMAT.days),
    column<Line>("ID", ({ subject }) => subject?.id),
    column<Line>("Cause", ({ text }) => text),
  ];
  const table = tableRows(columns, lines).map((row, i) =>
    i > 0 && !lines[i - 1].subject ? { ...row, style: "total" as const } : row,
  );
  const note =
    "A failed bond is left out of every total. A bond to check is included, with the doubt stated here. Filter the " +
    `Status of the sheet ${SHEET.bonds} to see all the bonds of one cause.`;
  return [tableSheet(SHEET.doubts, "Failures and doubts", [note], table, 110)];
}

const RATE_HEADINGS = /^(Coupon|Margin|Index floor|Coupon floor|Coupon cap|Yield|Credit spread|Extra spread)$/;
/** Each repeats another column or sheet. */
const LEFT_OUT: readonly CheckHeading[] = ["Status", "Margin bp", "First call date", "Call price"];

/** Each valued bond as it was read, without the columns that no bond fills. */
export function termsSheet({ rows, params }: ReportContent): ReportSheet {
  const bonds = [...new Map(rows.map(({ subject }) => [subject.index, subject.row])).values()].filter(
    ({ kind }) => kind === "bond",
  );
  const lines = bonds.map((row) => ({ row, cells: checkRow(row, params, ALL_CHECK_HEADINGS) }));
  type Line = (typeof lines)[number];
  const columns = ALL_CHECK_HEADINGS.flatMap((heading, index) => {
    if (LEFT_OUT.includes(heading) || lines.every(({ cells }) => cells[index] === "")) return [];
    const isText = heading === "ID" || lines.every(({ cells }) => typeof cells[index] === "string");
    const format = isText ? undefined : termFormat(heading);
    const shown = (cell: Cell): Cell =>
      format === FORMAT.date && typeof cell === "number" ? isoFromSerial(cell + params.dateOffset) : cell;
    return [column<Line>(heading, ({ cells }) => shown(cells[index]), format)];
  });
  const note =
    "Each bond's terms as they were read, with every default and unit applied. Accrued is computed from them, per 100 nominal. A row that could not be read is left out.";
  const table = tableRows([column<Line>(HEADING.row, ({ row }) => rowNumber(row), FORMAT.days), ...columns], lines);
  return { ...tableSheet(SHEET.terms, "Terms as read", [note], table), frozenColumns: 2 };
}

function termFormat(heading: CheckHeading): string {
  if (heading === "Maturity" || heading.endsWith(" date")) return FORMAT.date;
  if (RATE_HEADINGS.test(heading)) return FORMAT.percent;
  if (/^(Price|Bid|Ask|Accrued|List accrued)$/.test(heading)) return FORMAT.price;
  return heading === "Nominal" ? FORMAT.money : FORMAT.days;
}
