import { VERSION } from "../../version";
import { bondsSheet, doubtsSheet, termsSheet } from "./bondSheets";
import { changeSheets } from "./changeSheets";
import type { ReportContent } from "./content";
import { exceptionsOf } from "./exceptions";
import { FINGERPRINT_HEADINGS, fingerprintRow, reportFingerprint } from "./fingerprints";
import { SHEET } from "./format";
import { BLANK, FORMAT, prose, title, withCents } from "./layout";
import { methodSheet } from "./methodSheet";
import { challengerSheets, sensitivitySheet } from "./modelSheets";
import { readingSheet } from "./readingSheet";
import { valuesOf, type ReportSheet, type ReportWorkbook, type SheetRow } from "./sheets";
import { inputSheets } from "./storedInputs";
import { reportTitle, summarySheet } from "./summarySheet";

/** Under this nominal, as where the totals are per 100, whole units would round the adjustment away. */
const SMALL_BOOK = 10_000;

/** `pause` is awaited between sheets, so that a page stays responsive. */
export async function reportWorkbook(content: ReportContent, pause: () => Promise<void>): Promise<ReportWorkbook> {
  const exceptions = exceptionsOf(content);
  const parts: (() => ReportSheet | ReportSheet[])[] = [
    () => summarySheet(content, exceptions, ""),
    () => bondsSheet(content, exceptions),
    () => doubtsSheet(exceptions),
    () => sensitivitySheet(content),
    () => challengerSheets(content),
    () => changeSheets(content),
    () => methodSheet(content),
    () => readingSheet(content),
    () => termsSheet(content),
    () => inputSheets(content.inputs, content.list, content.change?.before.list),
  ];
  const sheets: ReportSheet[] = [];
  for (const part of parts) {
    await pause();
    sheets.push(...[part()].flat());
  }

  const fingerprints = await fingerprintsSheet(sheets);
  const fingerprint = await reportFingerprint(valuesOf(fingerprints));
  const heading = reportTitle(content);
  const isSmall = content.totals.every(({ totals }) => totals.nominal < SMALL_BOOK);
  return {
    title: heading,
    fingerprint,
    footer: `${heading}. liqspread ${VERSION}. Fingerprint ${fingerprint}`,
    sheets: [summarySheet(content, exceptions, fingerprint), ...sheets.slice(1), fingerprints].map((sheet) =>
      isSmall ? withCents(sheet) : sheet,
    ),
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
