// The command line, each run in a new process, so that reading and compiling count too.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { csvFromGrid, gridFromText } from "../src/tables/files";
import { callableLists, holdings, NO_HOLDINGS, type Formula } from "./lists";
import { skipped, type Row } from "./rows";
import { CURRENT, release, type Version } from "./versions";

/** Loaded before the command, it reports the whole process's peak memory, in kB, on a channel of its own. */
const METER = `
  import { writeSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

interface Run {
  readonly ms: number;
  readonly megabytes: number;
  /** The numbers of one column that `value` wrote. */
  column(heading: string): number[];
}

/** `value` against release 1.1's: its speed, and how far its figures have moved. */
export function valueRows(): Row[] {
  const old = release();
  if (typeof old === "string") return [skipped("All", old)];
  const lists = callableLists().filter(({ isOwnPriced }) => !isOwnPriced);
  return lists.flatMap(({ work, formula }) => {
    const [now, before] = [CURRENT, old].map((version) => run(version, "value", formula));
    const changes = (heading: string, change: (ours: number, was: number) => number): number[] => {
      const was = before.column(heading);
      return now.column(heading).map((ours, row) => Math.abs(change(ours, was[row])));
    };
    const prices = changes("Liquid price", (ours, was) => ours - was);
    const spreads = changes("Spread bp", (ours, was) => 100 * (ours / was - 1));
    const meanSpread = spreads.reduce((sum, change) => sum + change) / spreads.length;
    return [
      { work, value: before.ms / now.ms, unit: "× the speed", ms: now.ms },
      { work: "Its largest difference in a liquid price", value: Math.max(...prices), unit: "points", atMost: 0.02 },
      { work: "Its mean absolute difference in a spread", value: meanSpread, unit: "%", atMost: 1.5 },
    ];
  });
}

/** The time of `report` as a multiple of `value` on the same list, and its peak memory. */
export function reportRows(): Row[] {
  const [loans] = callableLists();
  const fund = { work: "`lqd-holdings.csv` on its own prices", formula: holdings([["Liquid price from", "Price"]]) };
  return [loans, fund].flatMap(({ work, formula }) => {
    if (!formula) return [skipped(work, NO_HOLDINGS)];
    const [value, report] = [run(CURRENT, "value", formula), run(CURRENT, "report", formula)];
    return [
      { work, value: report.ms / value.ms, unit: "× the time of `value`", ms: report.ms },
      { work: "Its peak memory", value: report.megabytes, unit: "MB" },
    ];
  });
}

function run({ commandLine }: Version, command: "value" | "report", formula: Formula): Run {
  const folder = mkdtempSync(join(tmpdir(), "liqspread-"));
  try {
    const [bonds, params, out] = ["bonds.csv", "params.csv", command === "value" ? "out.csv" : "out.xlsx"].map((name) =>
      join(folder, name),
    );
    writeFileSync(bonds, csvFromGrid(formula.bonds));
    writeFileSync(params, csvFromGrid(formula.params));
    const meter = ["--import", `data:text/javascript,${encodeURIComponent(METER)}`];
    const args = [command, bonds, "--params", params, "--freq", formula.days.join(), "--out", out];
    const start = performance.now();
    const { status, output } = spawnSync(process.execPath, [...meter, commandLine, ...args], {
      stdio: ["ignore", "ignore", "pipe", "pipe"],
    });
    const ms = performance.now() - start;
    // Status 2 says that some rows of the list were refused, and the rest written.
    if (status !== 0 && status !== 2) throw new Error(`liqspread ${command} failed: ${output[2]}`);
    const [headings = [], ...rows] = command === "value" ? gridFromText(readFileSync(out, "utf8"), out) : [];
    const column = (heading: string): number[] => rows.map((row) => Number(row[headings.indexOf(heading)]));
    return { ms, megabytes: Number(output[3]) / 1024, column };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
