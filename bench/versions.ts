// The two versions that the benchmark sets side by side: this checkout, and release 1.1 from the project's history.
import { gzipSync, unzipSync } from "fflate";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { startPool } from "../src/cli/workers";
import { spreads } from "../src/operations";
import type { Row } from "./rows";

export interface Version {
  readonly spreads: typeof spreads;
  readonly startPool: typeof startPool;
  /** The folder of its built add-in. */
  readonly site: string;
  readonly commandLine: string;
}

export const CURRENT: Version = { spreads, startPool, site: resolve("dist"), commandLine: resolve("lib/cli.js") };

const RELEASE_COMMIT = "efdce48";
const FOLDER = resolve("build/release-1.1");
const BUNDLE = join(FOLDER, "lib/bench.js");
const ENTRY = `
export { startPool } from "./src/cli/workers";
export { spreads } from "./src/operations";`;
// The release's own steps. The bundle comes last, and so marks a finished build.
const BUILD = `
import { existsSync } from "node:fs";
if (!existsSync("node_modules")) (await import("./scripts/steps/install.mjs")).installMissingPackages();
await (await import("./scripts/steps/kernel.mjs")).buildKernel();
await (await import("./scripts/steps/site.mjs")).buildSite();
const entries = { bench: "benchEntry.ts", cli: "src/cli/main.ts", worker: "src/compute/node/worker.ts" };
await (await import("./scripts/steps/node.mjs")).bundleForNode(entries, "lib");`;

/** Release 1.1, built on first use, or the reason why it cannot be had. */
export function release(): Version | string {
  const fault = existsSync(BUNDLE) ? undefined : buildRelease();
  return (
    fault ?? { ...createRequire(BUNDLE)(BUNDLE), site: join(FOLDER, "dist"), commandLine: join(FOLDER, "lib/cli.js") }
  );
}

/** Of the script that registers the functions. */
export function sizeRows(): Row[] {
  const old = release();
  const rowsOf = (name: string, { site }: Version): Row[] => {
    const script = readFileSync(join(site, "taskpane.js"));
    return [
      {
        work: name,
        value: script.length / 1000,
        unit: `kB, or ${Math.round(gzipSync(script).length / 1000)} compressed`,
      },
    ];
  };
  return [...rowsOf("This version", CURRENT), ...(typeof old === "string" ? [] : rowsOf("Release 1.1", old))];
}

function buildRelease(): string | undefined {
  const archive = spawnSync("git", ["archive", "--format=zip", RELEASE_COMMIT], { maxBuffer: 2 ** 28 });
  if (archive.status !== 0) return `git cannot find commit ${RELEASE_COMMIT}, which is release 1.1`;
  console.error("Building release 1.1...");
  rmSync(FOLDER, { recursive: true, force: true });
  for (const [name, bytes] of Object.entries(unzipSync(archive.stdout))) {
    if (name.endsWith("/")) continue;
    mkdirSync(dirname(join(FOLDER, name)), { recursive: true });
    writeFileSync(join(FOLDER, name), bytes);
  }
  // With this checkout's packages, where it has them all, the two versions differ in their own code alone.
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(FOLDER, "package.json"), "utf8"));
  if (Object.keys({ ...dependencies, ...devDependencies }).every((name) => existsSync(join("node_modules", name)))) {
    symlinkSync(resolve("node_modules"), join(FOLDER, "node_modules"), "junction");
  }
  writeFileSync(join(FOLDER, "benchEntry.ts"), ENTRY);
  writeFileSync(join(FOLDER, "benchBuild.mjs"), BUILD);
  const { status } = spawnSync(process.execPath, ["benchBuild.mjs"], { cwd: FOLDER, stdio: "inherit" });
  return status === 0 ? undefined : "release 1.1 could not be installed and built";
}
