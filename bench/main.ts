// npm run bench [-- SECTION... --small] prints each section's table. Unless it is small, it writes it into
// docs/performance.md.
import { fork } from "node:child_process";
import { once } from "node:events";
import { availableParallelism, cpus, loadavg } from "node:os";
import { findBrowser } from "../scripts/findBrowser";
import { reportRows, valueRows } from "./commands";
import { engineRows } from "./engine";
import { IS_SMALL } from "./lists";
import { rewriteSection } from "./page";
import { pauseRows } from "./pause";
import { skipped, tableOfRows, type Row } from "./rows";
import { scaleRows } from "./scale";
import { speedRows } from "./speed";
import { structureRows } from "./structures";
import { sizeRows } from "./versions";

const PAGE = "docs/performance.md";

type Section = () => Row[] | Promise<Row[]>;

const SECTIONS: Record<string, Section> = {
  node: () => speedRows("Node"),
  chromium: inBrowser(() => speedRows("Chromium")),
  value: valueRows,
  report: reportRows,
  size: sizeRows,
  structures: structureRows,
  scale: scaleRows,
  pause: inBrowser(pauseRows),
  engine: engineRows,
};

function inBrowser(section: Section): Section {
  return () => (findBrowser() ? section() : [skipped("All", "no Chromium was found")]);
}

/** In a process of its own, so that no section inherits another's memory or compiled code. */
async function measure(name: string): Promise<Row[] | undefined> {
  let rows: Row[] | undefined;
  const child = fork(__filename, IS_SMALL ? [name, "--small"] : [name]).on(
    "message",
    (message) => (rows = message as Row[]),
  );
  await once(child, "close");
  return rows;
}

async function main(names: readonly string[]): Promise<void> {
  const unknown = names.find((name) => !Object.hasOwn(SECTIONS, name));
  if (unknown !== undefined) {
    console.error(`"${unknown}" is not a section. Choose from ${Object.keys(SECTIONS).join(", ")}.`);
    process.exit(1);
  }
  const machine = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, Node ${process.versions.node}`;
  for (const name of names.length > 0 ? names : Object.keys(SECTIONS)) {
    console.error(`Measuring ${name}, at a load of ${loadavg()[0].toFixed(1)}...`);
    const rows = await measure(name);
    if (!rows) {
      console.error(`The section ${name} failed, and its table in ${PAGE} is left as it was.`);
      process.exitCode = 1;
      continue;
    }
    const text = `${tableOfRows(rows)}\n\nMeasured on ${machine}.`;
    console.log(`\n${text}\n`);
    if (!IS_SMALL) await rewriteSection(PAGE, name, text);
  }
}

async function answer(name: string): Promise<void> {
  const rows = await SECTIONS[name]();
  process.send?.(rows, () => process.exit(0));
}

void (process.send ? answer(process.argv[2]) : main(process.argv.slice(2).filter((word) => word !== "--small")));
