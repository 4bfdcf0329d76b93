import { Command } from "commander";
import { InputError } from "../../engine/errors";
import { checkFxRates, reportTable, valueBook } from "../operations";
import { readParams } from "../tables";
import { EXIT_ROWS_FAILED, tellProblems, tellReading, totalsText } from "./bookSummary";
import { freqOption, frequenciesIn } from "./freqOption";
import { addInputOptions, inputPaths, paramsFromOptions, readTableFile, type InputOptions } from "./inputFiles";
import { checkOutputPath, putTable } from "./outputFiles";
import { progressLine } from "./terminal";
import { startPool, workersOption } from "./workers";

interface ValueOptions extends InputOptions {
  readonly freq?: string;
  readonly columns?: string;
  readonly out?: string;
  readonly table?: boolean;
  readonly workers: number;
}

const AFTERWORD = `
Examples:
  liqspread value examples/italy-2027.csv --params "Italy 2024" --freq 14,17,19
  liqspread value holdings.csv --curve par-yields.csv --set "Curve=Par rate semiannual" \\
    --set "Valuation date=2026-11-30" --set "Rate volatility=90 bp" --set "Spread volatility=35%" \\
    --set "Liquid price from=Price" --freq 30

Exit status: 0 when every row was valued, even if some are marked Check; ${EXIT_ROWS_FAILED} when some
failed and the table was still written; 1 when nothing was written.`;

export function valueCommand(): Command {
  const command = new Command("value")
    .description("value a list of bonds, and print or write LIQREPORT's table")
    .argument("<bonds>", "a CSV or xlsx file: a list of bonds, or a cash-flow table");
  return addInputOptions(command)
    .addOption(freqOption())
    .option("--columns <list>", 'the columns to show, in order, such as "ID,Spread bp,Yield,Status", or all')
    .option("--out <file>", "write a .csv or .xlsx file in place of printing")
    .option("--table", "print an aligned table, as on a terminal, in place of CSV")
    .addOption(workersOption())
    .addHelpText("after", AFTERWORD)
    .action(value);
}

async function value(bondsPath: string, options: ValueOptions): Promise<void> {
  if (options.out !== undefined) checkOutputPath(options.out, [bondsPath, ...inputPaths(options)]);
  const [bonds, params] = [await readTableFile(bondsPath, options), await paramsFromOptions(options)];
  const args = [bonds, params, [frequenciesIn(options.freq, bonds, params)]];
  checkFxRates(bonds, readParams(params));

  const progress = progressLine(process.stderr);
  const context = { pool: startPool(options.workers), onProgress: progress.update };
  const wanted = { columns: [[options.columns ?? null]] };
  const book = await valueBook(args, context, wanted).finally(progress.clear);
  if (book.rows.length === 0)
    throw new InputError(`${bondsPath} holds no bond. Give a maturity and a coupon in each row.`);

  // Totals can fail, and a failed run writes nothing.
  const totals = totalsText(book);
  await putTable(await reportTable(book, book.headings), "LIQREPORT", options);
  tellProblems(book);
  tellReading(book);
  process.stderr.write(totals);
}
