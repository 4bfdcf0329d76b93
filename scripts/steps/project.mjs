import { execFile, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export function inProject(...parts) {
  return join(ROOT, ...parts);
}

export function readJson(path) {
  return JSON.parse(readFileSync(path, "utf8"));
}

/** Runs a program at the project's root, on this terminal, and tells whether it succeeded. */
export function run(program, args, options = {}) {
  return spawnSync(program, args, { cwd: ROOT, stdio: "inherit", ...options }).status === 0;
}

export function runNode(args, options) {
  return run(process.execPath, args, options);
}

/** A package's command is run through Node itself, which needs no shell on Windows. */
function toolScript(packageName, command) {
  const { bin } = readJson(inProject("node_modules", packageName, "package.json"));
  return inProject("node_modules", packageName, typeof bin === "string" ? bin : bin[command]);
}

export function runTool(packageName, command, args, options) {
  return runNode([toolScript(packageName, command), ...args], options);
}

/** Runs a package's command beside other work, and keeps what it prints. */
export function startTool(packageName, command, args) {
  return new Promise((resolve) => {
    const options = { cwd: ROOT, maxBuffer: Infinity };
    execFile(process.execPath, [toolScript(packageName, command), ...args], options, (error, stdout, stderr) =>
      resolve({ succeeded: !error, output: stdout + stderr }),
    );
  });
}

export function fail(message) {
  console.error(message);
  process.exit(1);
}
