import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inProject, ROOT, runNode } from "./project.mjs";

const STAMP = inProject("build/built.txt");
// With the files at the top, these hold all that a build reads and writes.
const FOLDERS = ["assets", "docs", "engine", "examples", "scripts", "src", "dist", "lib"];

function digest() {
  const inFolders = FOLDERS.filter((folder) => existsSync(inProject(folder))).flatMap((folder) =>
    readdirSync(inProject(folder), { recursive: true }).map((file) => join(folder, file)),
  );
  const hash = createHash("sha256");
  for (const file of [...readdirSync(ROOT), ...inFolders].sort()) {
    if (/\.test\.tsx?$/.test(file) || !statSync(inProject(file), { throwIfNoEntry: false })?.isFile()) continue;
    hash.update(file).update(readFileSync(inProject(file)));
  }
  return hash.digest("hex");
}

/** Builds everything, unless the sources and the build are byte for byte as the last call left them. */
export function buildUnlessFresh() {
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === digest()) {
    console.log("Nothing has changed since the last build.");
    return true;
  }
  rmSync(STAMP, { force: true });
  if (!runNode(["scripts/build.mjs"])) return false;
  mkdirSync(inProject("build"), { recursive: true });
  writeFileSync(STAMP, digest());
  return true;
}
