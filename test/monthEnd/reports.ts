// Small reports, and ways to read and edit them.
import { buildReport } from "../../src/operations/monthEnd/report";
import { verifyReport } from "../../src/operations/monthEnd/verify";
import { earlierMonthOf, openReport, xlsxFromReport } from "../../src/tables/report";
import { fingerprintRow, reportFingerprint } from "../../src/tables/report/fingerprints";
import { tableIn } from "../../src/tables/report/format";
import { reportFromSheets } from "../../src/tables/report/openReport";
import { records } from "../calibration/markets";
import { threadPools } from "../support/threadPools";
import { smallBook } from "./books";

export const context = { pool: threadPools()() };
export const [october, november] = smallBook(1, [
  "GENERATED-01",
  "GENERATED-04",
  "GENERATED-05",
  "GENERATED-07",
  "GENERATED-37",
]).map((month) => ({ ...month, freq: [[30, 90]] }));

export const fileOf = async (inputs) => xlsxFromReport((await buildReport(inputs, context)).workbook);
const files = new Map();
export function opened(inputs) {
  if (!files.has(inputs))
    files.set(
      inputs,
      fileOf(inputs).then((bytes) => openReport(bytes, "report.xlsx")),
    );
  return files.get(inputs);
}
let second;
export const secondMonth = async () =>
  opened((second ??= { ...november, earlier: earlierMonthOf(await opened(october)) }));
export const gridOf = ({ sheets }, name) => sheets.find((sheet) => sheet.name === name).grid;
export const tableOf = (file, name, firstHeading) => {
  const { headings, rows } = tableIn(gridOf(file, name), firstHeading);
  return records([headings, ...rows]);
};
export const verified = async (sheets) => {
  const file = await reportFromSheets(sheets, "report.xlsx");
  return { edits: file.edits, ...(await verifyReport(file, context)) };
};

/** The sheets after `edit` has changed a copy of one of them. */
export function edited({ sheets }, name, edit) {
  const copy = structuredClone(sheets);
  edit(gridOf({ sheets: copy }, name));
  return copy;
}

/** Gives edited sheets the fingerprints that a release which wrote them so would have given. */
export async function resealed(sheets) {
  const prints = sheets.find(({ name }) => name === "Fingerprints");
  prints.grid = [...prints.grid.slice(0, 4), ...(await Promise.all(sheets.slice(0, -1).map(fingerprintRow)))];
  gridOf({ sheets }, "Summary").find(([label]) => label === "Fingerprint")[1] = await reportFingerprint(prints);
  return sheets;
}

export const setBeside = (label, value) => (grid) => (grid.find(([first]) => first === label)[1] = value);
