// A report as a file. This entry is apart from the operations, so that worksheet functions do not load the xlsx library.
import { InputError } from "../../../engine/errors";
import { sheetsFromXlsx } from "../files/xlsx";
import { checkFileSize } from "../limits";
import { notAReport, reportFromSheets, type OpenedReport } from "./openReport";

export { earlierMonthOf, type OpenedReport } from "./openReport";
export { xlsxFromReport } from "./writeXlsx";

/** A report unpacks to about 4 kB for each bond at three frequencies. */
const MAX_UNPACKED_BYTES = 500 * 2 ** 20;

/** `name` is for messages. Refuses a file that is not a report, is damaged, or is from a later release. */
export async function openReport(bytes: Uint8Array, name: string): Promise<OpenedReport> {
  checkFileSize(bytes.length, `${name} is`);
  if (String.fromCharCode(...bytes.subarray(0, 2)) !== "PK") throw new InputError(notAReport(name));
  return reportFromSheets(await sheetsFromXlsx(bytes, name, { maxUnpackedBytes: MAX_UNPACKED_BYTES }), name);
}
