import { folderUrl, urlOfManifest } from "./manifest";
import { manifestPath, readManifest } from "./siteFolder";

export const WEB_STEPS = "Home > Add-ins > More Settings > Upload My Add-in";

/** The strictest under which the pane works. Its components make their styles as they are drawn. */
export const CONTENT_SECURITY_POLICY =
  "default-src 'self'; script-src 'self' https://appsforoffice.microsoft.com 'wasm-unsafe-eval'; " +
  "worker-src 'self'; style-src 'self' 'unsafe-inline'";

/** How to load into Excel the site that is served from `folder` at `url`. */
export function sideloadingInstructions(folder: string, url: string): string {
  const isManifestsAddress = urlOfManifest(readManifest(folder)) === url;
  const desktop = isManifestsAddress
    ? 'In another terminal, run "liqspread sideload" once. In a clone, that is "node lib/cli.js sideload".'
    : `Run "liqspread site --url ${url} --out FOLDER", and then "liqspread sideload --dir FOLDER".`;
  const manifest = isManifestsAddress ? manifestPath(folder) : `a saved copy of ${url}manifest.xml`;
  return `Serving the add-in at ${url}taskpane.html, to this computer only. Ctrl+C stops it.

To load it in Excel:
  Windows, Mac  ${desktop}
  Web           Choose ${WEB_STEPS}, and upload ${manifest}.

Then, with a maturity in A2 and a coupon in B2, type =LIQSPREAD(A2:B2, "Italy 2024", 14).
More in docs/installing.md.`;
}

/** What to do with the site that was written to `folder` for `url`. */
export function deploymentInstructions(folder: string, url: string): string {
  return `Wrote the site to ${folder}.
  1. Publish its files at ${folderUrl(url)}, with "Access-Control-Allow-Origin: *" on functions.json.
     If the server sets a content security policy, use this one:
     ${CONTENT_SECURITY_POLICY}
  2. Upload ${manifestPath(folder)} in the Microsoft 365 admin centre: Settings > Integrated apps > Upload custom apps.
     That needs Microsoft 365 Apps and Exchange Online. Without them, use a shared folder.
More in docs/installing.md.`;
}
