import { InputError } from "../../../engine/errors";
import { VERSION } from "../../version";
import type { Grid } from "../cells";
import type { Tab } from "../files/xlsxLooks";
import { appearanceFindings, type Findings } from "./appearance";
import { findEdits, ownSheetNames } from "./fingerprints";
import { LABEL, REPORT_FORMAT, SHEET, sheetNamed, storableGrid, totalsIn, valueBeside } from "./format";
import type { SheetValues } from "./sheets";
import { inputsFromSheets, type EarlierMonth, type ReportInputs } from "./storedInputs";

/** A report's file, as it now is. */
export interface OpenedReport extends Findings {
  /** The file's name, for messages. */
  readonly name: string;
  /** Of the liqspread that made it. */
  readonly version: string;
  readonly format: number;
  readonly fingerprint: string;
  readonly inputs: ReportInputs;
  readonly sheets: readonly SheetValues[];
}

/** Refuses a workbook that is not a report, or is from a later release. */
export async function reportFromSheets(
  found: readonly { name: string; grid: Grid }[],
  name: string,
  tabs: readonly Tab[] = found.map((sheet) => ({ name: sheet.name, isHidden: false })),
): Promise<OpenedReport> {
  const sheets = found.map((sheet) => ({ name: sheet.name, grid: storableGrid(sheet.grid) }));
  const summary = sheetNamed(sheets, SHEET.summary);
  const [format, version] = [
    Number(valueBeside(summary, LABEL.format)),
    String(valueBeside(summary, LABEL.version) ?? ""),
  ];
  if (format > REPORT_FORMAT || (format >= 1 && isLater(version, VERSION))) {
    throw new InputError(
      `${name} is from a newer version: liqspread ${version}, with report format ${format}. This is liqspread ${VERSION}, ` +
        `with format ${REPORT_FORMAT}. Update liqspread to open it.`,
    );
  }
  if (!(format >= 1)) {
    throw new InputError(
      sheetNamed(sheets, SHEET.fingerprints)
        ? `${name} is a damaged report: its sheet ${SHEET.summary} is missing, hidden or has no ${LABEL.format}. Use the file as it was written.`
        : notAReport(name),
    );
  }
  const fingerprint = String(valueBeside(summary, LABEL.fingerprint) ?? "");
  const { edits, remarks } = appearanceFindings(sheets, tabs, ownSheetNames(sheets));
  const findings = { edits: [...(await findEdits(sheets)), ...edits], remarks };
  return { name, version, format, fingerprint, inputs: inputsFromSheets(sheets), sheets, ...findings };
}

export function notAReport(name: string): string {
  return `${name} is not a liqspread report. Give a workbook that liqspread report or the task pane wrote.`;
}

/** A report as the month before another. An edited one is refused, since its figures may not be those of its inputs. */
export function earlierMonthOf({ name, version, fingerprint, inputs, sheets, edits }: OpenedReport): EarlierMonth {
  if (edits.length > 0)
    throw new InputError(`${name} was changed after it was made. ${edits[0]} Use the file as it was written.`);
  const { headings, rows } = totalsIn(sheets);
  const { bonds, schema, params, freq } = inputs;
  return {
    bonds,
    schema,
    params,
    freq,
    reported: [[LABEL.version, version], [LABEL.fingerprint, fingerprint], [], headings, ...rows],
  };
}

function isLater(version: string, than: string): boolean {
  const [one, other] = [version, than].map((text) => text.split(".").map((part) => parseInt(part, 10)));
  const first = other.findIndex((part, i) => one[i] !== part);
  return first >= 0 && one[first] > other[first];
}
