const NAMESPACE = /id="Functions\.Namespace" DefaultValue="([\w.]+)"/;
const NO_MANIFEST =
  "The add-in's manifest.xml could not be fetched, so the formulas were written without a namespace. " +
  "If they show #NAME?, put manifest.xml beside taskpane.html on the add-in's site and write them again.";

/** What stands before a function's name. No API tells the namespace, but the site holds the manifest that sets it. */
export async function functionPrefix(): Promise<{ readonly prefix: string; readonly warnings: readonly string[] }> {
  const manifest = await fetch("manifest.xml")
    .then((response) => response.text())
    .catch(() => "");
  // A server may answer a missing file with a page of its own, under any status.
  if (!manifest.includes("<OfficeApp")) return { prefix: "", warnings: [NO_MANIFEST] };
  const namespace = NAMESPACE.exec(manifest)?.[1];
  return { prefix: namespace ? `${namespace}.` : "", warnings: [] };
}
