import { Command } from "commander";
import { verifyReport, type Verification } from "../operations/monthEnd/verify";
import { openReport, type OpenedReport } from "../tables/report";
import type { Difference } from "../tables/report/differences";
import type { Value } from "../tables/report/sheets";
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
  for (const line of inWords(report, verification)) console.log(printable(line));
  if ("differences" in verification) process.exitCode = EXIT_NOT_REPRODUCED;
}

function inWords({ name, version, fingerprint, edits }: OpenedReport, verification: Verification): string[] {
  const maker = version === VERSION ? `another build of liqspread ${version}` : `liqspread ${version}`;
  const unedited = `No cell was edited since ${maker} made it. Its fingerprint is ${fingerprint}.`;
  switch (verification.verdict) {
    case "reproduced":
      return [
        `${name} is reproduced: every cell follows from the inputs inside it.`,
        `Its fingerprint is ${fingerprint}.`,
      ];
    case "withinError":
      return [
        `${name} is reproduced within the simulation's error, but not digit for digit.`,
        unedited,
        `This is liqspread ${VERSION}. It gives each bond's liquid price and liquidity spread again, and no total ` +
          `adjustment differs by more than ${(100 * verification.largestChange).toFixed(2)} %. The other sheets were not compared.`,
      ];
    case "differs":
      return [
        `${name} is not reproduced by liqspread ${VERSION}.`,
        unedited,
        ...differenceLines(verification.differences),
        "Verify it with the version that made it. CHANGELOG.md lists the results that later versions corrected.",
      ];
    case "edited":
      return [
        `${name} is not reproduced: it was changed after it was made.`,
        ...edits,
        ...(verification.fault ? [`Its inputs can no longer be valued. ${verification.fault}`] : []),
        // Under another version nearly every figure differs a little, which would bury the edit.
        ...(version === VERSION ? differenceLines(verification.differences) : []),
      ];
  }
}

function differenceLines(differences: readonly Difference[]): string[] {
  const more = differences.length - CELLS_SHOWN;
  return [
    ...differences
      .slice(0, CELLS_SHOWN)
      .map(
        ({ address, found, expected }) => `  ${address} holds ${shown(found)}, and the inputs give ${shown(expected)}.`,
      ),
    ...(more > 0 ? [`  ${more} more ${more === 1 ? "cell differs" : "cells differ"}.`] : []),
  ];
}

function shown(value: Value): string {
  if (typeof value !== "string") return String(value ?? "nothing");
  return `"${value.slice(0, TEXT_SHOWN)}${value.length > TEXT_SHOWN ? "…" : ""}"`;
}
