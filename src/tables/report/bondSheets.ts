import { isoFromSerial } from "../../../engine/dates/serial";
import { adjustmentOf, valueOfNominal } from "../../../engine/monthEnd/totals";
import type { Cell } from "../cells";
import { STATUS_OK } from "../doubts";
import type { ValidRow } from "../list";
import { column, FORMATS, inBp, type Column } from "../output/columns";
import { outcomeOf, type RowValuation, type ValuedRow } from "../output/reportTable";
import type { Subject } from "../output/results";
import { allHeadingsOf, checkRow, TERMS_COLUMNS } from "../output/termsTable";
import type { ReportContent } from "./content";
import type { Exception, NamedHolding } from "./exceptions";
import { HEADING, SHEET } from "./format";
import { FORMAT, tableRows, tableSheet } from "./layout";
import type { ReportSheet } from "./sheets";

export function bondsSheet({ rows }: ReportContent, exceptions: readonly Exception[]): ReportSheet {
  const figure = (
    heading: string,
    format: string,
    of: (value: RowValuation, subject: Subject) => Cell | undefined,
  ): Column<ValuedRow> =>
    column(
      heading,
      (row) => ("value" in row && outcomeOf(row) !== "failed" ? of(row.value, row.subject) : null),
      format,
    );
  const spread = (heading: string, of: (value: RowValuation, row: ValidRow) => number | undefined): Column<ValuedRow> =>
    figure(heading, FORMAT.bp, (value, { row }) =>
      row.kind === "bond" && row.manualPrice === undefined ? inBp(of(value, row)) : null,
    );
  const ifAny = (shown: Column<ValuedRow>): Column<ValuedRow>[] => (rows.some(shown.valueOf) ? [shown] : []);
  const columns = [
    column<ValuedRow>(HEADING.row, ({ subject }) => subject.row.rowNumber, FORMAT.days),
    column<ValuedRow>("ID", ({ subject }) => subject.id),
    ...ifAny(column("Name", ({ subject: { id, row } }) => (row.name === id ? null : row.name))),
    column<ValuedRow>(HEADING.currency, ({ subject }) => subject.row.currency),
    ...ifAny(column("Scenario", ({ subject: { scenario } }) => (typeof scenario === "string" ? scenario : null))),
    column<ValuedRow>(HEADING.days, ({ subject }) => subject.probingDays, FORMAT.days),
    figure(HEADING.nominal, FORMAT.money, (_, { nominal }) => nominal),
    spread("Credit spread bp", ({ figures }) => figures?.creditSpread),
    figure(HEADING.liquidPrice, FORMAT.price, ({ liquidCleanPrice }) => liquidCleanPrice),
    spread(HEADING.spread, (value) => value.spread),
    spread(HEADING.standardError, ({ standardError }) => standardError),
    ...ifAny(spread(HEADING.calibration, (_, row) => row.calibrationSpread)),
    figure("Illiquid price", FORMAT.price, ({ illiquidCleanPrice }) => illiquidCleanPrice),
    figure(HEADING.liquidValue, FORMAT.money, (value, { nominal }) => valueOfNominal(value.liquidCleanPrice, nominal)),
    figure(HEADING.illiquidValue, FORMAT.money, (value, { nominal }) =>
      valueOfNominal(value.illiquidCleanPrice, nominal),
    ),
    figure(HEADING.adjustment, FORMAT.money, (value, { nominal }) => adjustmentOf(value, nominal)),
    column<ValuedRow>("Status", statusReader(exceptions)),
  ];
  const note =
    "Each bond has a row for each scenario of days, so add up one currency and one scenario at a time. Spread is " +
    `the liquidity spread. Prices are clean, per 100 nominal. Row is the bond's row on the sheet ${SHEET.list}, and a ` +
    `number in Status refers to the sheet ${SHEET.doubts}.`;
  return { ...tableSheet(SHEET.bonds, "Bonds", [note], tableRows(columns, rows)), frozenColumns: 2 };
}

function statusReader(exceptions: readonly Exception[]): (row: ValuedRow) => string {
  const labels = new Map<string, string[]>();
  for (const { kind, label, holdings } of exceptions) {
    for (const key of holdings.map(({ rowNumber }) => `${kind} ${rowNumber}`))
      labels.set(key, [...(labels.get(key) ?? []), label]);
  }
  return (row) => labels.get(`${outcomeOf(row)} ${row.subject.row.rowNumber}`)?.join(", ") ?? STATUS_OK;
}

/** Each cause, followed by every holding that it concerns. */
export function doubtsSheet(exceptions: readonly Exception[]): ReportSheet[] {
  if (exceptions.length === 0) return [];
  type Line = Partial<NamedHolding> & { readonly label: string };
  const lines = exceptions.flatMap(({ label, cause, reason, holdings }): Line[] => [
    { label, detail: reason ? `${cause} ${reason}` : cause },
    ...holdings.map((holding) => ({ label, ...holding })),
  ]);
  const columns = [
    column<Line>("Status", ({ label }) => label),
    column<Line>(HEADING.row, ({ rowNumber }) => rowNumber, FORMAT.days),
    column<Line>("ID", ({ id }) => id),
    ...(lines.some(({ name }) => name) ? [column<Line>("Name", ({ name }) => name)] : []),
    column<Line>(HEADING.currency, ({ currency }) => currency),
    column<Line>(HEADING.nominal, ({ nominal }) => nominal, FORMAT.money),
    column<Line>("Cause", ({ detail }) => detail),
  ];
  const table = tableRows(columns, lines, ({ rowNumber }) => rowNumber === undefined);
  const note =
    "A holding that failed or is set aside is in no total. One with a manual price, an accepted doubt or a doubt that " +
    "is still to check is in the totals.";
  return [tableSheet(SHEET.doubts, "Holdings left out, decisions and doubts", [note], table, 90)];
}

/** Each repeats another column or sheet. */
const LEFT_OUT: readonly string[] = ["Status", "Margin bp", "First call date", "Call price"];

/** Each valued bond as it was read, without the columns that no bond fills. */
export function termsSheet({ rows, params, list }: ReportContent): ReportSheet {
  const bonds = [...new Map(rows.map(({ subject }) => [subject.index, subject.row])).values()].filter(
    ({ kind }) => kind === "bond",
  );
  const headings = allHeadingsOf(list);
  const lines = bonds.map((row) => ({ row, cells: checkRow(row, params, headings) }));
  type Line = (typeof lines)[number];
  const columns = headings.flatMap((heading, index) => {
    if (LEFT_OUT.includes(heading) || lines.every(({ cells }) => cells[index] === "")) return [];
    const isText = heading === "ID" || lines.every(({ cells }) => typeof cells[index] === "string");
    const format = isText ? undefined : (TERMS_COLUMNS.get(heading)?.format ?? FORMAT.days);
    const shown = (cell: Cell): Cell =>
      format === FORMATS.date && typeof cell === "number" ? isoFromSerial(cell + params.dateOffset) : cell;
    return [column<Line>(heading, ({ cells }) => shown(cells[index]), format)];
  });
  const note =
    "Each bond's terms as they were read, with every default and unit applied. Accrued is computed from them, per 100 nominal. A row that could not be read is left out.";
  const table = tableRows([column<Line>(HEADING.row, ({ row }) => row.rowNumber, FORMAT.days), ...columns], lines);
  return { ...tableSheet(SHEET.terms, "Terms as read", [note], table), frozenColumns: 2 };
}
