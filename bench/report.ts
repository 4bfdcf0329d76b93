import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { csvFromGrid } from "../src/tables/files";
import { holdings, NO_HOLDINGS } from "./lists";
import { skipped, type Row } from "./rows";

const WORK = "`liqspread report` of the fund's holdings on their own prices";
/** Loaded before the command, it reports the whole process's peak memory, in kB, on a channel of its own. */
const METER = `
  import { writeSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

/** The report's time as a multiple of `liqspread value` on the same list, and its peak memory. */
export async function reportRows(): Promise<Row[]> {
  const formula = holdings([["Liquid price from", "Price"]]);
  if (!formula) return [skipped(WORK, NO_HOLDINGS)];
  const folder = mkdtempSync(join(tmpdir(), "liqspread-"));
  try {
    const [bonds, params] = [join(folder, "bonds.csv"), join(folder, "params.csv")];
    writeFileSync(bonds, csvFromGrid(formula.bonds));
    writeFileSync(params, csvFromGrid(formula.params));
    const inputs = [bonds, "--params", params, "--freq", formula.days.join()];
    const value = measured(["value", ...inputs, "--out", join(folder, "value.csv")]);
    const report = measured(["report", ...inputs, "--out", join(folder, "report.xlsx")]);
    return [
      { work: `${WORK}, over \`liqspread value\``, value: report.ms / value.ms, unit: "times", ms: report.ms },
      { work: `${WORK}: peak memory`, value: report.megabytes, unit: "MB" },
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function measured(args: readonly string[]): { ms: number; megabytes: number } {
  const meter = ["--import", `data:text/javascript,${encodeURIComponent(METER)}`];
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, [...meter, "lib/cli.js", ...args], {
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  // Status 2 says that some rows of the list were refused, and the rest written.
  if (status !== 0 && status !== 2) throw new Error(`liqspread ${args[0]} failed: ${output[2]}`);
  return { ms: performance.now() - start, megabytes: Number(output[3]) / 1024 };
}
