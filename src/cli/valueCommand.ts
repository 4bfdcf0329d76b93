import { Command } from "commander";
import { InputError } from "../../engine/errors";
import { report } from "../operations";
import { parseFrequency } from "../tables";
import type { Grid } from "../tables/cells";
import { at } from "../tables/faults";
import { csvFromGrid } from "../tables/files";
import { STATUS_OK } from "../tables/doubts";
import { REPORT_HEADINGS } from "../tables/output/reportTable";
import { paramsFromSources, paramsOption, readTableFile } from "./inputFiles";
import { checkOutputPath, writeTable } from "./outputFiles";
import { printable, progressLine, textTable } from "./terminal";
import { startPool, workersOption } from "./workers";

interface ValueOptions {
  readonly params: readonly string[];
  readonly freq: string;
  readonly out?: string;
  readonly table?: boolean;
  readonly workers: number;
}

const EXIT_ROWS_FAILED = 2;
const FAULTS_SHOWN = 10;
const PLAIN_WIDTH = 120;
const STATUS_COLUMN = REPORT_HEADINGS.indexOf("Status");

const AFTERWORD = `
Example:
  liqspread value examples/italy-2027.csv --params "Italy 2024" --freq 14,17,19

Exit status: 0 when every row was valued; ${EXIT_ROWS_FAILED} when some failed and the table
was still written; 1 when nothing was written.`;

export function valueCommand(): Command {
  return new Command("value")
    .description("value a list of bonds, and print or write LIQREPORT's table")
    .argument("<bonds>", "a CSV or xlsx file: a list of bonds, or a cash-flow table")
    .addOption(paramsOption())
    .requiredOption("--freq <list>", "days between chances to sell, such as 14,17,19 or 2w,6h", appendToList)
    .option("--out <file>", "write a .csv or .xlsx file in place of printing")
    .option("--table", "print an aligned table, as on a terminal, in place of CSV")
    .addOption(workersOption())
    .addHelpText("after", AFTERWORD)
    .action(value);
}

function appendToList(text: string, earlier?: string): string {
  return earlier === undefined ? text : `${earlier},${text}`;
}

async function value(bondsPath: string, options: ValueOptions): Promise<void> {
  const freq = options.freq.split(",").map((text) => at("--freq", () => parseFrequency(text.trim())));
  if (options.out !== undefined) checkOutputPath(options.out, [bondsPath, ...options.params]);
  const args = [await readTableFile(bondsPath), await paramsFromSources(options.params), [freq]];

  const progress = progressLine(process.stderr);
  const context = { pool: startPool(options.workers), onProgress: progress.update };
  const table = await report(args, context).finally(progress.clear);
  if (table.length === 1) throw new InputError(`${bondsPath} holds no bond. Give a maturity and a coupon in each row.`);

  const { stdout } = process;
  if (options.out !== undefined) await writeTable(options.out, table, "LIQREPORT");
  else
    stdout.write(stdout.isTTY || options.table ? textTable(table, stdout.columns || PLAIN_WIDTH) : csvFromGrid(table));
  reportFailedRows(table);
}

function reportFailedRows([, ...rows]: Grid): void {
  const faults = rows.map((row) => String(row[STATUS_COLUMN])).filter((status) => status !== STATUS_OK);
  if (faults.length === 0) return;
  for (const fault of [...new Set(faults)].slice(0, FAULTS_SHOWN)) console.error(printable(fault));
  console.error(`${faults.length} of ${rows.length} rows failed. The Status column says why.`);
  process.exitCode = EXIT_ROWS_FAILED;
}
