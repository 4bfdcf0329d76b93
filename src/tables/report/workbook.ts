import { VERSION } from "../../version";
import { groupProblems } from "../output/problems";
import { bondsSheet, doubtsSheet, termsSheet } from "./bondSheets";
import { changeSheets } from "./changeSheets";
import type { ReportContent } from "./content";
import { FINGERPRINT_HEADINGS, fingerprintRow, reportFingerprint } from "./fingerprints";
import { SHEET } from "./format";
import { BLANK, FORMAT, prose, title } from "./layout";
import { methodSheet } from "./methodSheet";
import { challengerSheets, sensitivitySheet } from "./modelSheets";
import { readingSheet } from "./readingSheet";
import { valuesOf, type ReportSheet, type ReportWorkbook, type SheetRow } from "./sheets";
import { inputSheets } from "./storedInputs";
import { reportTitle, summarySheet } from "./summarySheet";

/** `pause` is awaited between sheets, so that a page stays responsive. */
export async function reportWorkbook(content: ReportContent, pause: () => Promise<void>): Promise<ReportWorkbook> {
  const problems = groupProblems(content.rows);
  const parts: (() => ReportSheet | ReportSheet[])[] = [
    () => summarySheet(content, problems, ""),
    () => bondsSheet(content, problems),
    () => doubtsSheet(content, problems),
    () => sensitivitySheet(content),
    () => challengerSheets(content),
    () => changeSheets(content),
    () => methodSheet(content),
    () => readingSheet(content),
    () => termsSheet(content),
    () => inputSheets(content.inputs, content.list.reading().headerRow),
  ];
  const sheets: ReportSheet[] = [];
  for (const part of parts) {
    await pause();
    sheets.push(...[part()].flat());
  }

  const fingerprints = await fingerprintsSheet(sheets);
  const fingerprint = await reportFingerprint(valuesOf(fingerprints));
  const heading = reportTitle(content);
  return {
    title: heading,
    fingerprint,
    footer: `${heading}. liqspread ${VERSION}. Fingerprint ${fingerprint}`,
    sheets: [summarySheet(content, problems, fingerprint), ...sheets.slice(1), fingerprints],
  };
}

async function fingerprintsSheet(sheets: readonly ReportSheet[]): Promise<ReportSheet> {
  const formats = [undefined, FORMAT.count];
  const rows: SheetRow[] = [];
  for (const sheet of sheets) rows.push({ style: "body", cells: await fingerprintRow(valuesOf(sheet)), formats });
  return {
    name: SHEET.fingerprints,
    columnWidths: [20, 8, 70, 14, 14],
    rows: [
      title("Fingerprints"),
      prose("note", "With these, liqspread verify tells whether a sheet was edited, and where."),
      BLANK,
      { style: "headings", cells: FINGERPRINT_HEADINGS, formats },
      ...rows,
    ],
    page: { orientation: "portrait", isOnePage: true, columns: 3 },
  };
}
