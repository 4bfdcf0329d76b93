import { InputError } from "../../engine/errors";

export interface Deployment {
  /** The HTTPS address of the folder that holds the site. */
  readonly url: string;
  /** A prefix for the functions: BANK gives =BANK.LIQSPREAD(. */
  readonly namespace?: string;
}

const PAGE_ADDRESS = /<SourceLocation DefaultValue="([^"]*\/)taskpane\.html"/;
const NAMESPACE = /^[A-Za-z][A-Za-z0-9._]{0,31}$/;

/** The address of a site's folder, ending in a slash. */
export function folderUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:") {
    throw new InputError(`"${text}" is not an HTTPS address, which Excel requires. Write it as https://host/folder.`);
  }
  if (url.search || url.hash || url.username || url.password || /\.(html|xml)$/i.test(url.pathname)) {
    throw new InputError("The address must be that of a folder. Leave out any file name, query, fragment or password.");
  }
  return url.origin + url.pathname.replace(/\/*$/, "/");
}

/** The address for which a manifest was written. */
export function urlOfManifest(manifest: string): string {
  const address = PAGE_ADDRESS.exec(manifest)?.[1];
  if (!address) throw new InputError("manifest.xml does not name taskpane.html. Write the site again.");
  return address.replaceAll("&amp;", "&");
}

export function idOfManifest(manifest: string): string {
  const id = /<Id>([\da-f-]{36})<\/Id>/i.exec(manifest)?.[1];
  if (!id) throw new InputError("manifest.xml has no add-in ID. Write the site again.");
  return id;
}

// A parsed address has its quotes and angle brackets percent-encoded already.
const escapeUrl = (url: string): string => url.replaceAll("&", "&amp;");

function withNamespace(manifest: string, namespace: string): string {
  if (!NAMESPACE.test(namespace)) {
    throw new InputError(
      `"${namespace}" cannot be a namespace. Use up to 32 letters, digits, dots and underscores, beginning with a letter.`,
    );
  }
  return manifest
    .replace(/(\s*)<\/Metadata>/, '$&$1<Namespace resid="Functions.Namespace"/>')
    .replace(/(\s*)<bt:ShortStrings>/, `$&$1  <bt:String id="Functions.Namespace" DefaultValue="${namespace}"/>`);
}

/** The manifest with every address moved to the deployment's, and its namespace added. */
export function manifestFor(manifest: string, { url, namespace }: Deployment): string {
  const moved = manifest.split(escapeUrl(urlOfManifest(manifest))).join(escapeUrl(folderUrl(url)));
  return namespace === undefined ? moved : withNamespace(moved, namespace);
}

/** functions.json with each function's help moved from the manifest's address to `url`. Excel needs whole addresses. */
export function metadataFor(metadata: string, manifest: string, url: string): string {
  return metadata.split(urlOfManifest(manifest)).join(folderUrl(url));
}
