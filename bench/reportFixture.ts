// Writes the report that every later release must open: node scripts/bench.mjs reportFixture
// Run it once, for the release that brings in a format, and never again for that format.
import { readFileSync, writeFileSync } from "node:fs";
import { startPool } from "../src/cli/workers";
import { buildReport } from "../src/operations/monthEnd/report";
import { gridFromText } from "../src/tables/files";
import { earlierMonthOf, openReport, xlsxFromReport } from "../src/tables/report";
import { REPORT_FORMAT } from "../src/tables/report/format";
import type { MonthInputs, ReportInputs } from "../src/tables/report/storedInputs";

function monthOf(name: string): MonthInputs {
  const [bonds, params] = ["bonds", "params"].map((part) =>
    gridFromText(readFileSync(`examples/book/${name}-${part}.csv`, "utf8"), name),
  );
  return { bonds, params, freq: [["own", "2x"]] };
}

async function main(): Promise<void> {
  const context = { pool: startPool(1) };
  const fileOf = async (inputs: ReportInputs): Promise<Uint8Array> =>
    xlsxFromReport((await buildReport(inputs, context)).workbook);
  const earlier = earlierMonthOf(await openReport(await fileOf(monthOf("october")), "october.xlsx"));
  const about = { sources: [["List", "A generated book"]], doubts: ["The volatilities are assumed."] };
  writeFileSync(
    `test/fixtures/report.v${REPORT_FORMAT}.xlsx`,
    await fileOf({ ...monthOf("november"), ...about, earlier }),
  );
}

void main();
