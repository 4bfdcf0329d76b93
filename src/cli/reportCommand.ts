import { basename, extname } from "node:path";
import { Command } from "commander";
import { InputError } from "../../engine/errors";
import { buildReport } from "../operations/monthEnd/report";
import type { Grid } from "../tables/cells";
import { earlierMonthOf, openReport, xlsxFromReport } from "../tables/report";
import { changeRemarks } from "../tables/report/changeSheets";
import { EXIT_ROWS_FAILED, tellProblems, tellReading, totalsText } from "./bookSummary";
import { freqOption, frequenciesIn } from "./freqOption";
import {
  addInputOptions,
  inputPaths,
  paramsFromOptions,
  readBytes,
  readTableFile,
  type InputOptions,
} from "./inputFiles";
import { checkOutputPath, writeFiles } from "./outputFiles";
import { printable, progressLine } from "./terminal";
import { startPool, workersOption } from "./workers";

interface ReportOptions extends InputOptions {
  readonly freq?: string;
  readonly out: string;
  readonly since?: string;
  readonly workers: number;
}

const AFTERWORD = `
Example:
  liqspread report examples/book/november-bonds.csv --params examples/book/november-params.csv \\
    --freq 0.5x,own,2x --out november.xlsx --since october.xlsx

Exit status: 0 when every row was valued, even if some are marked Check; ${EXIT_ROWS_FAILED} when some
failed and the report was still written; 1 when nothing was written.`;

export function reportCommand(): Command {
  const command = new Command("report")
    .description("value a list of bonds, and write the month's report as a workbook")
    .argument("<bonds>", "a CSV or xlsx file: a list of bonds, or a cash-flow table");
  return addInputOptions(command)
    .addOption(freqOption())
    .requiredOption("--out <file>", "the .xlsx file to write")
    .option("--since <file>", "an earlier report, to explain the change from")
    .addOption(workersOption())
    .addHelpText("after", AFTERWORD)
    .action(report);
}

async function report(bondsPath: string, options: ReportOptions): Promise<void> {
  const { out, since } = options;
  if (extname(out).toLowerCase() !== ".xlsx")
    throw new InputError(`--out: a report is a workbook. End ${out} in .xlsx.`);
  checkOutputPath(out, [bondsPath, ...inputPaths(options), ...(since === undefined ? [] : [since])]);
  const earlier = since === undefined ? undefined : earlierMonthOf(await openReport(await readBytes(since), since));
  const [bonds, params] = [await readTableFile(bondsPath, options), await paramsFromOptions(options)];
  const freq = [[...new Set(frequenciesIn(options.freq, bonds, params))]];

  const progress = progressLine(process.stderr);
  const context = { pool: startPool(options.workers), onProgress: progress.update };
  const inputs = { bonds, params, freq, earlier, sources: sourcesOf(bondsPath, options) };
  const { workbook, book, change } = await buildReport(inputs, context).finally(progress.clear);
  writeFiles([{ path: out, content: await xlsxFromReport(workbook) }]);
  tellProblems(book);
  for (const remark of changeRemarks({ change })) console.error(printable(`Check the change: ${remark}`));
  tellReading(book);
  process.stderr.write(totalsText(book));
  console.log(printable(`Wrote ${out}, with the fingerprint ${workbook.fingerprint}.`));
}

/** The files' names without their folders, which would tell the reader about the author's computer. */
function sourcesOf(bondsPath: string, options: ReportOptions): Grid {
  const { params = [], paramsSheet = [], curve = [], curveSheet = [], sheet } = options;
  const named = (path: string, tab?: string): string => basename(path) + (tab === undefined ? "" : ` (sheet ${tab})`);
  const market = [
    ...params.map((path, i) => named(path, paramsSheet[i])),
    ...curve.map((path, i) => named(path, curveSheet[i])),
  ];
  return [
    ["List", named(bondsPath, sheet)],
    ["Market data", [...market, ...(options.set ? ["keys given on the command line"] : [])].join(", ")],
    ...(options.since === undefined ? [] : [["Earlier report", basename(options.since)]]),
  ];
}
