// The two versions that the benchmark sets side by side: this checkout, and release 1.0 from the project's history.
import { unzipSync } from "fflate";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { liquiditySpread } from "../engine";
import { startPool } from "../src/cli/workers";
import { spreads } from "../src/operations";

export interface Version {
  readonly liquiditySpread: typeof liquiditySpread;
  readonly spreads: typeof spreads;
  readonly startPool: typeof startPool;
  /** The folder of its built add-in. */
  readonly site: string;
}

export const CURRENT: Version = { liquiditySpread, spreads, startPool, site: resolve("dist") };

const RELEASE_COMMIT = "5a7cdfb";
const FOLDER = resolve("build/release-1.0");
const BUNDLE = join(FOLDER, "lib/bench.js");
const ENTRY = `
export { liquiditySpread } from "./engine";
export { startPool } from "./src/cli/workers";
export { spreads } from "./src/operations";`;
// The release's own steps and packages. Its functions.json loses a flag that crashes Excel 2021, as today's
// has; no figure depends on it. The bundle comes last, and so marks a finished build.
const BUILD = `
import { readFileSync, writeFileSync } from "node:fs";
(await import("./scripts/steps/install.mjs")).installMissingPackages();
await (await import("./scripts/steps/kernel.mjs")).buildKernel();
await (await import("./scripts/steps/site.mjs")).buildSite();
const { allowErrorForDataTypeAny, ...metadata } = JSON.parse(readFileSync("dist/functions.json", "utf8"));
writeFileSync("dist/functions.json", JSON.stringify(metadata));
const entries = { bench: "benchEntry.ts", worker: "src/compute/node/worker.ts" };
await (await import("./scripts/steps/node.mjs")).bundleForNode(entries, "lib");`;

/** Release 1.0, built on first use, or the reason why it cannot be had. */
export function release(): Version | string {
  const fault = existsSync(BUNDLE) ? undefined : buildRelease();
  return fault ?? { ...createRequire(BUNDLE)(BUNDLE), site: join(FOLDER, "dist") };
}

function buildRelease(): string | undefined {
  const archive = spawnSync("git", ["archive", "--format=zip", RELEASE_COMMIT], { maxBuffer: 2 ** 28 });
  if (archive.status !== 0) return `git cannot find commit ${RELEASE_COMMIT}, which is release 1.0`;
  console.error("Building release 1.0...");
  rmSync(FOLDER, { recursive: true, force: true });
  for (const [name, bytes] of Object.entries(unzipSync(archive.stdout))) {
    if (name.endsWith("/")) continue;
    mkdirSync(dirname(join(FOLDER, name)), { recursive: true });
    writeFileSync(join(FOLDER, name), bytes);
  }
  writeFileSync(join(FOLDER, "benchEntry.ts"), ENTRY);
  writeFileSync(join(FOLDER, "benchBuild.mjs"), BUILD);
  const { status } = spawnSync(process.execPath, ["benchBuild.mjs"], { cwd: FOLDER, stdio: "inherit" });
  return status === 0 ? undefined : "release 1.0 could not be installed and built";
}
