import { Command } from "commander";
import { isoFromSerial } from "../../engine/dates/serial";
import { InputError } from "../../engine/errors";
import { calibrateBook } from "../operations";
import { FORMATS } from "../tables/output/columns";
import { PURCHASE_COLUMNS, purchaseTable } from "../tables/output/purchaseTable";
import { paramsByDay } from "../tables/params/merge";
import { EXIT_ROWS_FAILED, tellProblems, tellReading } from "./bookSummary";
import { freqOption, frequenciesIn } from "./freqOption";
import { addInputOptions, inputPaths, marketFromOptions, readTableFile, type InputOptions } from "./inputFiles";
import { checkOutputPath, putTable } from "./outputFiles";
import { printable, progressLine } from "./terminal";
import { startPool, workersOption } from "./workers";

interface PurchaseOptions extends InputOptions {
  readonly freq?: string;
  readonly out?: string;
  readonly table?: boolean;
  readonly workers: number;
}

const AFTERWORD = `
Each row is valued on its Purchase date, on that day's curve from the --curve tables. Copy its
Calibration spread bp into the list, and keep it for as long as you hold the bond.

Example:
  liqspread purchase holdings.csv --params params.csv --curve daily-curves.csv --freq own

Exit status: 0 when every row was calibrated, even if some are marked Check; ${EXIT_ROWS_FAILED} when some
failed and the table was still written; 1 when nothing was written.`;

export function purchaseCommand(): Command {
  const command = new Command("purchase")
    .description("calibrate each holding to the price paid, and print or write LIQPURCHASE's table")
    .argument("<bonds>", "a CSV or xlsx file: a list with Purchase price and Purchase date");
  return addInputOptions(command)
    .addOption(freqOption())
    .option("--out <file>", "write a .csv or .xlsx file in place of printing")
    .option("--table", "print an aligned table, as on a terminal, in place of CSV")
    .addOption(workersOption())
    .addHelpText("after", AFTERWORD)
    .action(purchase);
}

async function purchase(bondsPath: string, options: PurchaseOptions): Promise<void> {
  if (options.out !== undefined) checkOutputPath(options.out, [bondsPath, ...inputPaths(options)]);
  const bonds = await readTableFile(bondsPath, options);
  const { sources, keys } = await marketFromOptions(options);
  const on = paramsByDay(sources, keys);
  const freq = [frequenciesIn(options.freq, bonds, on())];

  const progress = progressLine(process.stderr);
  const context = { pool: startPool(options.workers), onProgress: progress.update };
  const book = await calibrateBook(bonds, freq, on, context).finally(progress.clear);
  if (book.rows.length === 0)
    throw new InputError(`${bondsPath} holds no bond. Give a maturity and a coupon in each row.`);

  // Outside a workbook, a date is readable only as text.
  const table = purchaseTable(book.rows, book.params).map((cells) =>
    cells.map((cell, at) =>
      PURCHASE_COLUMNS[at].format === FORMATS.date && typeof cell === "number"
        ? isoFromSerial(cell + book.params.dateOffset)
        : cell,
    ),
  );
  await putTable(table, "LIQPURCHASE", options);
  for (const { summary } of on.readings())
    console.error(printable(`${summary} Each purchase takes the curve of its own day.`));
  tellProblems(book);
  tellReading(book);
}
