import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "../../engine/errors";
import { type Deployment, manifestFor } from "./manifest";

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
  if (!existsSync(manifestPath(folder)) || !existsSync(join(folder, "taskpane.html"))) {
    throw new InputError(`${folder} holds no built site. Run "npm run build", or name a folder from "liqspread site".`);
  }
  return readFileSync(manifestPath(folder), "utf8");
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** Copies the site into `target`, with a manifest for the deployment. Other files there are kept. */
export function writeSite(source: string, target: string, deployment: Deployment): void {
  const manifest = manifestFor(readManifest(source), deployment);
  if (isWithin(source, target)) throw new InputError(`${target} is within the built site. Choose another folder.`);
  if (existsSync(manifestPath(target)) && !existsSync(join(target, "functions.json"))) {
    throw new InputError(
      `${manifestPath(target)} is not part of an earlier site, and would be overwritten. Choose another folder.`,
    );
  }
  try {
    cpSync(source, target, { recursive: true, filter: (path) => basename(path) !== SAMPLE_WORKBOOK });
    writeFileSync(manifestPath(target), manifest);
  } catch (error) {
    throw new InputError(
      `The site cannot be written to ${target}: ${(error as Error).message}. Choose another folder.`,
    );
  }
}
