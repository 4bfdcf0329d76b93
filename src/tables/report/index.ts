// A report as a file. This entry is apart from the operations, so that worksheet functions do not load the xlsx library.
import { InputError } from "../../../engine/errors";
import { DamagedWorkbookError, sheetsFromXlsx } from "../files/xlsx";
import { tabsOfXlsx } from "../files/xlsxLooks";
import { checkFileSize } from "../limits";
import { SHEET } from "./format";
import { notAReport, reportFromSheets, type OpenedReport } from "./openReport";

export { earlierMonthOf, type OpenedReport } from "./openReport";
export { xlsxFromReport } from "./writeXlsx";

/** A report unpacks to about 4 kB for each bond at three frequencies. */
const MAX_UNPACKED_BYTES = 500 * 2 ** 20;

/** `name` is for messages. Refuses a file that is not a report, is damaged, or is from a later release. */
export async function openReport(bytes: Uint8Array, name: string): Promise<OpenedReport> {
  checkFileSize(bytes.length, `${name} is`);
  if (String.fromCharCode(...bytes.subarray(0, 2)) !== "PK") throw new InputError(notAReport(name));
  const damaged = new InputError(
    `${name} is damaged, or is not a workbook. Use a copy of the report as it was written.`,
  );
  const sheets = await sheetsFromXlsx(bytes, name, { maxUnpackedBytes: MAX_UNPACKED_BYTES }).catch((error: unknown) => {
    // Saving it again, which mends a list, would not make a damaged report whole.
    throw error instanceof DamagedWorkbookError ? damaged : error;
  });
  const own = sheets.filter((sheet) => Object.values<string>(SHEET).includes(sheet.name));
  const tabs = await tabsOfXlsx(bytes, own).catch(() => Promise.reject(damaged));
  return reportFromSheets(sheets, name, tabs);
}
