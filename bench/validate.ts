// Rewrites the tables of docs/validation.md and its plots: those that are named as arguments, or else all.
import { mkdirSync, writeFileSync } from "node:fs";
import { rewriteSection } from "./page";
import { backTestTables } from "./validation/backTest";
import { casesByMaturity, printedResults, spreadByFrequency } from "./validation/paper";
import { quantLibTable } from "./validation/quantLib";
import { closedFormsTable, gridTable, referencesTable, scatterTable } from "./validation/simulation";
import {
  bridgedCallsTable,
  bruteForceTable,
  structureGridTable,
  structureReferencesTable,
  structureScatterTable,
} from "./validation/structures";

const PAGE = "docs/validation.md";
const IMAGES = "docs/images";

interface Exhibit {
  readonly table: string;
  readonly plot?: string;
}

/** A section gives nothing where the market files that it needs are absent. */
const SECTIONS: Record<string, () => Exhibit | Promise<Exhibit | undefined>> = {
  references: () => ({ table: referencesTable() }),
  "closed-forms": () => ({ table: closedFormsTable() }),
  scatter: () => ({ table: scatterTable() }),
  grid: () => ({ table: gridTable() }),
  structures: () => ({ table: structureReferencesTable() }),
  "brute-force": () => ({ table: bruteForceTable() }),
  "structure-scatter": () => ({ table: structureScatterTable() }),
  "structure-grid": () => ({ table: structureGridTable() }),
  "bridged-calls": () => ({ table: bridgedCallsTable() }),
  "back-test": backTestTables,
  quantlib: () => ({ table: quantLibTable() }),
  paper: printedResults,
  cases: casesByMaturity,
  frequency: spreadByFrequency,
};

async function main(asked: readonly string[]): Promise<void> {
  const names = Object.keys(SECTIONS);
  const unknown = asked.find((name) => !names.includes(name));
  if (unknown) throw new Error(`${PAGE} has no table called ${unknown}. Choose from ${names.join(", ")}.`);
  mkdirSync(IMAGES, { recursive: true });
  for (const name of asked.length > 0 ? asked : names) {
    console.log(`Computing ${name}...`);
    const exhibit = await SECTIONS[name]();
    if (exhibit) await rewriteSection(PAGE, name, exhibit.table);
    else console.log("Skipped: it needs ../shared/market.");
    if (exhibit?.plot) writeFileSync(`${IMAGES}/validation-${name}.svg`, exhibit.plot);
  }
  console.log(`Wrote ${PAGE} and its plots.`);
}

void main(process.argv.slice(2));
