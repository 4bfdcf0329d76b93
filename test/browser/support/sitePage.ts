import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { resolve } from "node:path";
import { chromium, type Browser, type Page } from "playwright-core";
import { findBrowser, NO_BROWSER } from "../../../scripts/findBrowser";
import { CONTENT_SECURITY_POLICY } from "../../../src/site/instructions";
import { staticFiles } from "../../../src/site/staticFiles";

const OFFICE_CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";
// Paths start from the working folder, the project's root, because the benchmarks run this code from a bundle.
const OFFICE_COPY = resolve("node_modules/@microsoft/office-js/dist");
const BUILT_SITE = resolve("dist");

const BROWSER_ARGS = [
  "--disable-gpu",
  // The browser's own services can reach no host either.
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  // The first three would cost each page a second. This list replaces Playwright's, which has the others.
  "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess," +
    "DestroyProfileOnBrowserClose,HttpsUpgrades,PaintHolding,AvoidUnnecessaryBeforeUnloadCheckSync",
];

export interface SiteOptions {
  /** The web server's root; dist/ by default. */
  root?: string;
  /** Where the site is under the root, such as "tools/liqspread/". */
  subfolder?: string;
  /** How Microsoft's CDN behaves. When it answers, the files come from the npm copy. */
  cdn?: "answers" | "refuses" | "hangs";
  /** The browser's language. */
  locale?: string;
}

export interface SitePage {
  readonly page: Page;
  readonly url: string;
  /** Requests to anywhere but the site and office.js. All were aborted. */
  readonly foreignRequests: readonly string[];
  /** Exceptions that nothing in the page caught, and what the policy refused. */
  readonly pageErrors: readonly Error[];
  close(): Promise<void>;
}

let launched: Promise<Browser> | undefined;

function sharedBrowser(): Promise<Browser> {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error(NO_BROWSER);
  return (launched ??= chromium.launch({ executablePath, args: BROWSER_ARGS }));
}

async function closeBrowser(): Promise<void> {
  await (await launched)?.close();
  launched = undefined;
}

// The pages of a test file share one browser. A benchmark has no hooks, so there it goes with its last page.
const hasHooks = typeof afterAll === "function";
if (hasHooks) afterAll(closeBrowser);

/**
 * A blank page that can reach nothing but the site, on loopback, and office.js. The site is served under the content
 * security policy that `liqspread site` prints. `url` is the pane's address.
 */
export async function newSitePage(options: SiteOptions = {}): Promise<SitePage> {
  const { root = BUILT_SITE, subfolder = "", cdn = "answers", locale = "en-US" } = options;
  const browser = await sharedBrowser();
  const files = staticFiles(root);
  const server = createServer((request, response) =>
    files(request, response.setHeader("Content-Security-Policy", CONTENT_SECURITY_POLICY)),
  );
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  const foreignRequests: string[] = [];
  const pageErrors: Error[] = [];
  const context = await browser.newContext({ locale });
  await context.route(
    (url) => url.origin !== origin,
    async (route) => {
      const url = route.request().url();
      const path = resolve(OFFICE_COPY, url.slice(OFFICE_CDN.length).split("?")[0]);
      if (!url.startsWith(OFFICE_CDN) || !existsSync(path)) {
        foreignRequests.push(url);
        await route.abort();
      } else if (cdn === "answers") await route.fulfill({ path });
      else if (cdn === "refuses") await route.abort();
    },
  );
  const page = await context.newPage();
  page.on("pageerror", (error) => pageErrors.push(error));
  page.on("console", (line) => {
    // Microsoft's script works without its telemetry frame, which the policy refuses.
    const isRefusal = /Content Security Policy/.test(line.text()) && !/telemetry/.test(line.text());
    if (isRefusal) pageErrors.push(new Error(line.text()));
  });

  return {
    page,
    url: `${origin}/${subfolder}taskpane.html`,
    foreignRequests,
    pageErrors,
    async close() {
      if (browser.isConnected()) await context.close();
      if (!hasHooks && browser.contexts().length === 0) await closeBrowser();
      server.close().closeAllConnections();
    },
  };
}
