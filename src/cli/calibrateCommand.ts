import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { Command } from "commander";
import type { SvenssonFit } from "../../engine/calibration/fitSvensson";
import { isoFromSerial } from "../../engine/dates/serial";
import { InputError } from "../../engine/errors";
import { calibrateAll, sheetWarnings, type Calibration, type CurveStep } from "../operations";
import { KEYS } from "../tables";
import { readingSentences } from "../tables/list";
import type { Cell, Grid } from "../tables/cells";
import { withItsAdvice } from "../tables/doubts";
import { placed } from "../tables/faults";
import { bucketTable, classTable, frequencyTable } from "../tables/output/quoteTables";
import {
  faultsOf,
  figuresOf,
  impliedTable,
  listWithDays,
  NO_PREMIUM,
  prudentRange,
  scenarioTable,
  SCENARIOS_NOTE,
  type UnquotedRow,
} from "../tables/output/impliedTables";
import { svenssonBlock } from "../tables/output/fitBlocks";
import {
  addInputOptions,
  fixesAsOptions,
  inputPaths,
  paramsFromOptions,
  readTableFile,
  type InputOptions,
} from "./inputFiles";
import { checkOutputPath, tableFile, writeFiles } from "./outputFiles";
import { printable, progressLine, textTable } from "./terminal";
import { startPool, workersOption } from "./workers";

interface CalibrateOptions extends InputOptions {
  readonly vols?: string;
  readonly history?: string;
  readonly bonds?: string;
  readonly bondsOut?: string;
  readonly out: string;
  readonly workers: number;
}

const EXIT_FIGURES_MISSING = 2;
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?$/;
const MOST_BONDS_PRINTED = 10;

/** A table that a run does not give is removed from the folder, so that none is left from an earlier run. */
const TABLES: Record<string, (result: Calibration) => Grid | undefined> = {
  params: paramsTable,
  "curve-liquid": ({ curve }) => svenssonTable(curve.svensson?.liquid, curve),
  "curve-all": ({ curve }) => svenssonTable(curve.svensson?.all, curve),
  classes: ({ curve }) => classTable(curve.rows),
  frequencies: ({ days }) => frequencyTable(days.frequencies),
  buckets: ({ curve, days }) => bucketTable(curve.buckets, days.ranges),
  prices: ({ values, verdict }) => (values.length > 0 ? scenarioTable(values, verdict.doubts) : undefined),
  implied: ({ values, verdict }) => (values.length > 0 ? impliedTable(values, verdict.doubts) : undefined),
};

const AFTERWORD = `
Examples:
  liqspread calibrate examples/generated/quotes.csv --params examples/generated/params.csv \\
    --bonds examples/generated/unquoted.csv --out calibration
  liqspread calibrate quotes.csv --curve swaps.csv --history cds.csv --bonds mine.csv --out calibration \\
    --set "Valuation date=2024-05-03" --set "Curve=Par rate annual ACT/360" --set "Rate volatility=90 bp"

In prices.csv, the median is the fair value, and the other scenarios are a prudent range.

Exit status: 0 when everything was written, also where the quotes show no premium; ${EXIT_FIGURES_MISSING} when
it was, but a bond lacks a figure; 1 when the calibration failed, and nothing was written.`;

export function calibrateCommand(): Command {
  const command = new Command("calibrate")
    .description(
      "calibrate to an issuer's quotes, price its unquoted bonds, and write a params file and each step's table",
    )
    .argument("<quotes>", "a CSV or xlsx file of one issuer's bonds with their prices or yields");
  return addInputOptions(command)
    .option("--vols <file>", "swaption volatilities, to fit the G2 keys")
    .option("--history <file>", "the issuer's CDS or bond spreads by date, to fit the CIR keys")
    .option("--bonds <file>", "unquoted bonds to value at the implied days between sales")
    .option(
      "--bonds-out <file>",
      'write those bonds again with their days, for value and report with --freq "median,maximum"',
    )
    .requiredOption("--out <folder>", "where the CSV files go; it is made if need be")
    .addOption(workersOption())
    .addHelpText("after", AFTERWORD)
    .action(calibrate);
}

async function calibrate(quotesPath: string, options: CalibrateOptions): Promise<void> {
  const paths = { Quotes: quotesPath, Vols: options.vols, History: options.history, Bonds: options.bonds };
  const quotes = await readTableFile(quotesPath, options);
  const params = await paramsFromOptions(options);
  const [vols, history, bonds] = await Promise.all(
    [paths.Vols, paths.History, paths.Bonds].map((path) => (path === undefined ? undefined : readTableFile(path))),
  );
  const pathOf = (name: string): string => join(options.out, `${name}.csv`);
  const { bondsOut } = options;
  if (bondsOut && !bonds) throw new InputError("--bonds-out: there are no bonds to write. Give --bonds too.");
  makeFolder(options.out);
  const inputs = [...inputPaths(options), ...Object.values(paths).flatMap((path) => path ?? [])];
  const outputs = Object.keys(TABLES).map(pathOf);
  for (const path of outputs) checkOutputPath(path, inputs);
  if (bondsOut) checkOutputPath(bondsOut, inputs);
  if (bondsOut && outputs.some((path) => resolve(path) === resolve(bondsOut))) {
    throw new InputError(`--bonds-out: ${bondsOut} is one of the files of --out. Give another name.`);
  }

  const progress = progressLine(process.stderr);
  const context = { pool: startPool(options.workers), onProgress: progress.update, fitsAllBonds: true };
  const result = await calibrateAll({ quotes, params, vols, history, bonds }, context)
    .catch((error: unknown) => Promise.reject(namingFile(error, paths)))
    .finally(progress.clear);
  const tables = Object.entries(TABLES).map(([name, tableOf]) => ({ name, grid: tableOf(result) }));
  const files = tables.map(({ name, grid }) => (grid ? tableFile(pathOf(name), grid, name) : { path: pathOf(name) }));
  if (bondsOut && bonds && result.lists.bonds) {
    const list = listWithDays(bonds, result.lists.bonds.reading(), result.values);
    files.push(
      tableFile(
        bondsOut,
        list.map((cells) => cells.map(unguarded)),
        "Bonds",
      ),
    );
  }
  writeFiles(await Promise.all(files));

  printCalibration(result);
  console.log(`Wrote ${tables.flatMap(({ name, grid }) => (grid ? `${name}.csv` : [])).join(", ")} in ${options.out}.`);
  for (const doubt of result.verdict.doubts) {
    console.error(`Warning: ${printable(withItsAdvice(doubt))}\n${fixesAsOptions(doubt.fixes ?? [])}`.trimEnd());
  }
  reportOnBonds(result.values);
}

/** A fault's message starts with the name of its argument, for which the command line has a file. */
function namingFile(error: unknown, paths: Record<string, string | undefined>): unknown {
  if (!(error instanceof InputError)) return error;
  const path = paths[error.message.split(/[:,]/, 1)[0]];
  return path === undefined ? error : placed({ source: path }, error);
}

function svenssonTable(fit: SvenssonFit | undefined, { sheet }: CurveStep): Grid | undefined {
  return fit && svenssonBlock(fit, [...sheetWarnings(sheet), ...fit.warnings]);
}

/** The CSV writer would take a negative number that is still text for a formula. */
function unguarded(cell: Cell): Cell {
  return typeof cell === "string" && NEGATIVE_NUMBER.test(cell) ? Number(cell) : cell;
}

/** For a person to read, with a date for its serial number. */
function paramsTable({ params, curve }: Calibration): Grid {
  return params.map(([name, value]) => {
    if (name === KEYS.valuationDate.name) return [name, isoFromSerial(curve.sheet.market.terms.valuationDate)];
    return [name, unguarded(value)];
  });
}

/** The answer comes last, where a terminal leaves it in sight. */
function printCalibration({ curve, days, verdict, values, lists, notes }: Calibration): void {
  for (const [name, list] of Object.entries({ Quotes: lists.quotes, Bonds: lists.bonds })) {
    if (list) console.error([`${name}:`, ...readingSentences(list.reading()).map(printable)].join("\n  "));
  }
  for (const note of notes) console.error(printable(note));
  const hasDays = days.premium.finding !== "none";
  if (hasDays) console.log(textTable(bucketTable(curve.buckets, days.ranges), Infinity));
  console.log(`${[verdict.headline, ...Object.values(verdict.findings)].map(printable).join("\n")}\n`);
  if (values.length === 0) return;
  const headings = hasDays ? ["Days median", "Spread bp median", "Fair value", "Prudent range"] : [];
  const rows = values.slice(0, MOST_BONDS_PRINTED).map((row) => answerOf(row, verdict.doubts.length > 0, hasDays));
  console.log(
    textTable([["ID", "Liquid price", ...headings, "Status"], ...rows], Infinity) +
      (hasDays ? SCENARIOS_NOTE : NO_PREMIUM.message),
  );
  console.log(values.length > MOST_BONDS_PRINTED ? `All ${values.length} bonds are in prices.csv.\n` : "");
}

function answerOf(row: UnquotedRow, isDoubted: boolean, hasDays: boolean): Cell[] {
  const ifSound = isDoubted || row.doubts.length > 0 ? "Check" : hasDays ? "OK" : "No premium";
  const status = faultsOf(row, [row.atMedian]).length > 0 ? "Failed" : ifSound;
  const figures = hasDays ? [...figuresOf(row.atMedian), prudentRange(row)] : [];
  return [row.id, row.liquidPrice, ...figures, status];
}

function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(`--out: the folder ${path} could not be made (${code}). Choose another.`);
  }
}

function reportOnBonds(values: readonly UnquotedRow[]): void {
  const doubtful = values.filter(({ doubts }) => doubts.length > 0).length;
  if (doubtful > 0)
    console.log(`${doubtful} of ${values.length} bonds have a doubt of their own. Status in prices.csv gives it.`);
  const failed = values.filter((row) => faultsOf(row).length > 0);
  if (failed.length === 0) return;
  console.error(
    `${failed.length} of ${values.length} bonds lack a figure. The first: ${printable(faultsOf(failed[0])[0])}`,
  );
  process.exitCode = EXIT_FIGURES_MISSING;
}
