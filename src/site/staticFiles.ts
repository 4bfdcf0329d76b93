import { readFile } from "node:fs/promises";
import type { RequestListener } from "node:http";
import { extname, join } from "node:path";
import { isWithin } from "./siteFolder";

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json; charset=utf-8",
  ".xml": "application/xml; charset=utf-8",
  ".png": "image/png",
  ".svg": "image/svg+xml",
};

// Excel on the web fetches functions.json from its own, public, origin.
const CROSS_ORIGIN = { "Access-Control-Allow-Origin": "*", "Access-Control-Allow-Private-Network": "true" };

async function readWithin(folder: string, path: string): Promise<Buffer | undefined> {
  try {
    const file = join(folder, decodeURIComponent(path));
    return isWithin(folder, file) ? await readFile(file) : undefined;
  } catch {
    return undefined;
  }
}

/** Answers requests from the files in `folder`. `replacements` gives other contents for some files. */
export function staticFiles(folder: string, replacements: ReadonlyMap<string, string> = new Map()): RequestListener {
  return async ({ method, url = "/" }, response) => {
    const path = url.split("?")[0].replace(/\/$/, "/taskpane.html");
    const access = path.endsWith("/functions.json") ? CROSS_ORIGIN : {};
    if (method !== "GET" && method !== "HEAD") {
      response.writeHead(method === "OPTIONS" ? 204 : 405, { ...access, Allow: "GET, HEAD, OPTIONS" }).end();
      return;
    }
    const body = replacements.get(path.slice(1)) ?? (await readWithin(folder, path));
    if (body === undefined) {
      response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found");
      return;
    }
    const type = CONTENT_TYPES[extname(path)] ?? "application/octet-stream";
    // Office may show a generic icon in place of one that it must not cache.
    const caching = type.startsWith("image/") ? "max-age=86400" : "no-cache";
    response.writeHead(200, { ...access, "Content-Type": type, "Cache-Control": caching }).end(body);
  };
}
