import { type Calls, callsOn, checkMetadata, type Edition, type Metadata } from "./calls";
import { installHost } from "./host";
import type { Workbook } from "./protocol";
import { newSitePage, type SiteOptions, type SitePage } from "./sitePage";

const START_LIMIT_MS = 60_000;

export interface AddInOptions extends Omit<SiteOptions, "cdn"> {
  /** The document's saved settings, as `settings()` returns them. */
  settings?: Record<string, string>;
  workbook?: Workbook;
  edition?: Edition;
  /** The newest version of Excel's API that the host has. */
  excelApi?: string;
  /** What Excel takes for functions.json, such as an earlier release's that it has cached. */
  metadata?(served: Metadata): Metadata;
  /** Of Office's theme, as 0xRRGGBB. */
  background?: number;
  /** Runs before the page loads, to add a script or a route. */
  beforeLoad?(page: SitePage["page"]): Promise<unknown>;
}

export interface AddIn extends SitePage, Calls {
  /** What the add-in has saved in the document, each value as office.js serialises it. */
  settings(): Promise<Record<string, string>>;
}

const noWorkbook: Workbook = () => ({
  Error: { Code: "GeneralException", Message: "This test gave openAddIn no workbook.", ActionIndex: 0 },
});

async function start(
  site: SitePage,
  {
    settings = {},
    workbook = noWorkbook,
    edition,
    excelApi = "1.12",
    metadata: cached,
    background,
    beforeLoad,
  }: AddInOptions,
): Promise<AddIn> {
  const { page, url, pageErrors } = site;
  const served = (await (await fetch(new URL("functions.json", url))).json()) as Metadata;
  const metadata = cached?.(served) ?? served;
  checkMetadata(metadata);
  await page.exposeFunction("askWorkbook", (json: string, waits: boolean) => workbook(JSON.parse(json), waits));
  await page.addInitScript(installHost, { savedSettings: settings, background, excelApi });
  await beforeLoad?.(page);
  await page.goto(url);
  const started = await page.evaluate(
    (limit) =>
      Promise.race([window.testHost.ready.then(() => true), new Promise((resolve) => setTimeout(resolve, limit))]),
    START_LIMIT_MS,
  );
  if (!started) throw new Error(`office.js did not start the functions. ${pageErrors.join("\n")}`);
  // There office.js speaks to its host by other channels, which are not played. The add-in sees only this of them.
  if (edition === "web" || edition === "mac") {
    await page.evaluate(
      (value) => {
        const context = Object.create(Office.context, { platform: { value } });
        // Office.context cannot be set, and asks this factory each time.
        window["OSF"]._OfficeAppFactory.getContext = () => context;
      },
      edition === "web" ? "OfficeOnline" : "Mac",
    );
  }
  return {
    ...site,
    ...callsOn(page, metadata, edition),
    settings: () => page.evaluate(() => window.testHost.settings()),
  };
}

/** Opens the built add-in in a browser under Microsoft's office.js, ready to be called. Close it afterwards. */
export async function openAddIn(options: AddInOptions = {}): Promise<AddIn> {
  const site = await newSitePage(options);
  try {
    return await start(site, options);
  } catch (error) {
    await site.close();
    throw error;
  }
}
