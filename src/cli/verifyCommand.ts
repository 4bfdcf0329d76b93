import { Command } from "commander";
import { isOfThisVersion, verifyReport, type Verification } from "../operations/monthEnd/verify";
import { openReport, type OpenedReport } from "../tables/report";
import type { Comparison, Difference } from "../tables/report/differences";
import type { Value } from "../tables/report/sheets";
import { shortList } from "../tables/report/wording";
import { counted } from "../tables/wording";
import { VERSION } from "../version";
import { readBytes } from "./inputFiles";
import { printable, progressLine } from "./terminal";
import { startPool, workersOption } from "./workers";

const EXIT_NOT_REPRODUCED = 2;
const CELLS_SHOWN = 10;
const TEXT_SHOWN = 60;

const AFTERWORD = `
Exit status: 0 when the report's figures are reproduced; ${EXIT_NOT_REPRODUCED} when it was edited or its
figures differ; 1 when the file cannot be opened as a report.`;

export function verifyCommand(): Command {
  return new Command("verify")
    .description("value a report again from the inputs inside it, and name the cells that differ")
    .argument("<report>", "a workbook that liqspread report or the task pane wrote")
    .addOption(workersOption())
    .addHelpText("after", AFTERWORD)
    .action(verify);
}

async function verify(path: string, { workers }: { readonly workers: number }): Promise<void> {
  const report = await openReport(await readBytes(path), path);
  const progress = progressLine(process.stderr);
  const context = { pool: startPool(workers), onProgress: progress.update };
  const verification = await verifyReport(report, context).finally(progress.clear);
  for (const line of [...inWords(report, verification), ...report.remarks]) console.log(printable(line));
  if ("differences" in verification) process.exitCode = EXIT_NOT_REPRODUCED;
}

function inWords(report: OpenedReport, verification: Verification): string[] {
  const { name, version, fingerprint, edits } = report;
  const print = `Its fingerprint is ${fingerprint}. Compare it with the one on the signed page.`;
  const unedited = `Its cells agree with the fingerprints that liqspread ${version} gave them. ${print}`;
  if (verification.verdict === "reproduced")
    return [`${name} is reproduced: every cell follows from the inputs inside it.`, print];
  if (verification.verdict === "withinError") {
    const verdict = `${name} is reproduced within the simulation's error, but not digit for digit.`;
    return [verdict, unedited, ...comparisonLines(verification.comparison, version)];
  }
  const { verdict, differences, comparison, fault } = verification;
  const details = [...(fault ? [`Its inputs cannot be valued. ${fault}`] : []), ...differenceLines(differences)];
  if (verdict === "edited")
    return [`${name} is not reproduced: it was changed after it was made.`, ...edits, ...details];
  if (isOfThisVersion(report))
    return [`${name} is not reproduced: its cells do not follow from the inputs inside it.`, ...details, print];
  return [
    `${name} is not reproduced by liqspread ${VERSION}.`,
    unedited,
    ...details,
    ...(comparison ? comparisonLines(comparison, version) : []),
    "CHANGELOG.md lists the results that later versions corrected.",
  ];
}

function comparisonLines({ bonds, bondsThatDiffer, nowInDoubt, largestChange }: Comparison, version: string): string[] {
  return [
    `Valued again by liqspread ${VERSION}, ${bonds - bondsThatDiffer} of its ${counted(bonds, "bond")} agree in liquid price, ` +
      `liquidity spread and value. No total adjustment moves by more than ${(100 * largestChange).toFixed(2)} %.`,
    ...(nowInDoubt.length > 0
      ? [`This version has a doubt or a fault where the report says OK: ${shortList(nowInDoubt, CELLS_SHOWN)}.`]
      : []),
    "The sensitivities, the challengers and the month's change were checked for edits, but not computed " +
      `again. Only liqspread ${version} can compare every cell.`,
  ];
}

function differenceLines(differences: readonly Difference[]): string[] {
  const more = differences.length - CELLS_SHOWN;
  return [
    ...differences.slice(0, CELLS_SHOWN).map(({ address, bond, found, expected }) => {
      return `  ${address}${bond ? `, of ${bond},` : ""} holds ${shown(found)}, and the inputs give ${shown(expected)}.`;
    }),
    ...(more > 0 ? [`  ${more} more ${more === 1 ? "cell differs" : "cells differ"}.`] : []),
  ];
}

function shown(value: Value): string {
  if (typeof value !== "string") return String(value ?? "nothing");
  return `"${value.slice(0, TEXT_SHOWN)}${value.length > TEXT_SHOWN ? "…" : ""}"`;
}
