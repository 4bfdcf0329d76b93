// Writes the report that every later release must open: node scripts/bench.mjs reportFixture
// Run it once, for the release that brings in a format, and never again for that format.
import { writeFileSync } from "node:fs";
import { startPool } from "../src/cli/workers";
import { buildReport } from "../src/operations/monthEnd/report";
import { earlierMonthOf, openReport, xlsxFromReport } from "../src/tables/report";
import { REPORT_FORMAT } from "../src/tables/report/format";
import type { ReportInputs } from "../src/tables/report/storedInputs";
import { smallBook } from "../test/monthEnd/books";

async function main(): Promise<void> {
  const context = { pool: startPool(1) };
  const fileOf = async (inputs: ReportInputs): Promise<Uint8Array> =>
    xlsxFromReport((await buildReport(inputs, context)).workbook);
  const [october, november] = smallBook(1);
  const earlier = earlierMonthOf(await openReport(await fileOf(october), "october.xlsx"));
  const sources = [["List", "A generated book"]];
  writeFileSync(
    `test/fixtures/report.v${REPORT_FORMAT}.xlsx`,
    await fileOf({ ...november, freq: [[30, 90]], sources, earlier }),
  );
}

void main();
