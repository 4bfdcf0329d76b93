import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "../../engine/errors";
import { type Deployment, manifestFor, metadataFor } from "./manifest";

/** It finds the add-in among those that are sideloaded, so a firm's site has no use for it. */
export const SAMPLE_WORKBOOK = "sample.xlsx";

/** The built site, which sits beside the folder of the running bundle. */
export function builtSiteFolder(): string {
  return resolve(__dirname, "..", "dist");
}

export function manifestPath(folder: string): string {
  return resolve(folder, "manifest.xml");
}

export function readManifest(folder: string): string {
  if (!["manifest.xml", "taskpane.html", "functions.json"].every((name) => existsSync(join(folder, name)))) {
    throw new InputError(`${folder} holds no built site. Run "npm run build", or name a folder from "liqspread site".`);
  }
  return readFileSync(manifestPath(folder), "utf8");
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** The contents, by name, of the site's files that hold its own address. */
export function addressedFiles(folder: string, deployment: Deployment): Map<string, string> {
  const manifest = readManifest(folder);
  return new Map([
    ["manifest.xml", manifestFor(manifest, deployment)],
    ["functions.json", metadataFor(readFileSync(join(folder, "functions.json"), "utf8"), manifest, deployment.url)],
  ]);
}

/** Copies the site into `target`, with the deployment's addresses. Other files there are kept. */
export function writeSite(source: string, target: string, deployment: Deployment): void {
  const addressed = addressedFiles(source, deployment);
  if (isWithin(source, target)) throw new InputError(`${target} is within the built site. Choose another folder.`);
  if (existsSync(manifestPath(target)) && !existsSync(join(target, "functions.json"))) {
    throw new InputError(
      `${manifestPath(target)} is not part of an earlier site, and would be overwritten. Choose another folder.`,
    );
  }
  try {
    cpSync(source, target, { recursive: true, filter: (path) => basename(path) !== SAMPLE_WORKBOOK });
    for (const [name, content] of addressed) writeFileSync(join(target, name), content);
  } catch (error) {
    throw new InputError(
      `The site cannot be written to ${target}: ${(error as Error).message}. Choose another folder.`,
    );
  }
}
