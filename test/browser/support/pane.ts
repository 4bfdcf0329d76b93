import { mkdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import type { AxeResults } from "axe-core";
import type { Locator, Page } from "playwright-core";
import { openAddIn, type AddIn, type AddInOptions } from "./addIn";
import { newSitePage, type SiteOptions, type SitePage } from "./sitePage";
import { StrictWorkbook } from "./workbook/strictWorkbook";

const SIZE = { width: 350, height: 720 };
const WIDE_SIZE = { width: 1280, height: 800 };
const WAIT_LIMIT_MS = 60_000;
const SCREENSHOTS = "build/screenshots";

/** The pane, as its user sees and works it. */
export class Pane {
  /** A menu counts as two, one to open it and one to choose. */
  clicks = 0;

  constructor(readonly page: Page) {
    page.setDefaultTimeout(WAIT_LIMIT_MS);
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(name: string): Locator {
    return this.page.getByLabel(name, { exact: true });
  }

  click(name: string): Promise<void> {
    this.clicks++;
    return this.button(name).click();
  }

  /** Clicks the button of a message that sets the key. */
  mend(key: string, value: string): Promise<void> {
    this.clicks++;
    return this.page.locator(`button[data-fix="${key}=${value}"]`).first().click();
  }

  async open(view: string): Promise<void> {
    this.clicks++;
    await this.page.getByRole("tab", { name: view }).click();
    await this.page.getByRole("heading", { level: 2 }).first().waitFor();
  }

  /** Waits for the text to show. */
  see(text: string | RegExp): Promise<void> {
    return this.page.getByText(text).first().waitFor();
  }

  async type(name: string, text: string): Promise<void> {
    const input = this.field(name).and(this.page.locator("input"));
    await input.fill(text);
    await input.press("Tab");
  }

  /** Pastes a table into the field of that name. */
  async paste(name: string, text: string): Promise<void> {
    await this.field(name).evaluate((input, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, text);
    await this.page.getByText("Reading…").waitFor({ state: "detached" });
  }

  /** Opens a file for the field of that name. Choosing it in the system's dialog counts as a click. */
  async openFile(name: string, file: string | { name: string; bytes: Uint8Array | string }, button = `File of ${name.toLowerCase()}`): Promise<void> {
    const chooser = this.page.waitForEvent("filechooser");
    await this.click(button);
    this.clicks++;
    const given = typeof file === "string" ? { name: basename(file), bytes: readFileSync(file) } : file;
    await (await chooser).setFiles({ name: given.name, mimeType: "text/csv", buffer: Buffer.from(given.bytes) });
    await this.page.getByText("Reading…").waitFor({ state: "detached" });
  }

  /** The file that a click on the button downloads. */
  async download(button: string): Promise<Buffer> {
    const download = this.page.waitForEvent("download");
    await this.click(button);
    return readFileSync(await (await download).path());
  }

  /** Waits until the field of an input shows where it comes from. */
  async seeSource(name: string, label: string): Promise<void> {
    await this.field(name)
      .and(this.page.locator(`[value="${label}"]`))
      .waitFor();
  }

  choose(name: string, label: string): Promise<unknown> {
    this.clicks += 2;
    return this.field(name).selectOption({ label });
  }

  chosen(name: string): Promise<string | null> {
    return this.field(name).locator("option:checked").textContent();
  }

  /** The rows under the headings. */
  async table(name: string): Promise<string[][]> {
    const table = this.page.getByRole("table", { name, exact: true });
    await table.waitFor();
    return table
      .locator("tbody tr")
      .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => (cell as HTMLElement).innerText)));
  }

  /**
   * Demands of the present state no serious finding and no sideways scrolling. With PANE_PICTURES set, it does so narrow
   * and wide, light and dark, and keeps a picture of each.
   */
  async audit(name: string): Promise<void> {
    const { page } = this;
    if (!process.env.PANE_PICTURES) return this.inspect(name);
    for (const size of [WIDE_SIZE, SIZE]) {
      for (const colorScheme of ["dark", "light"] as const) {
        await page.setViewportSize(size);
        await page.emulateMedia({ colorScheme });
        await this.photograph(`${name}-${size.width}-${colorScheme}`, size);
        await this.inspect(`${name} at ${size.width}, ${colorScheme}`);
      }
    }
  }

  private async settle(): Promise<void> {
    const { page } = this;
    // This browser hides its scroll bars, and Excel's takes room from the view.
    await page.locator("main").evaluate((main) => (main.style.borderRight = "17px solid transparent"));
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    // A colour that is still fading would be measured half way.
    await page.evaluate(() => document.getAnimations().forEach((own) => own instanceof CSSTransition && own.finish()));
  }

  private async inspect(name: string): Promise<void> {
    const { page } = this;
    if (!(await page.evaluate(() => "axe" in window))) {
      await page.evaluate(readFileSync("node_modules/axe-core/axe.min.js", "utf8"));
    }
    await this.settle();
    const { violations } = (await page.evaluate("axe.run({ resultTypes: ['violations'] })")) as AxeResults;
    const findings = violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
    const overflows = await page.evaluate(() =>
      [...document.querySelectorAll("html, header, main, footer, dialog, [aria-label=Results]")]
        .filter((part) => part.scrollWidth > part.clientWidth)
        .map(({ tagName }) => `${tagName} scrolls sideways`),
    );
    expect([...findings, ...overflows].map((fault) => `${name}: ${fault}`)).toEqual([]);
  }

  /** The window grows until the whole view is in the picture. */
  private async photograph(name: string, size: typeof SIZE): Promise<void> {
    const { page } = this;
    await this.settle();
    const hidden = await page
      .locator("main, [aria-label=Results]")
      .evaluateAll((parts) => Math.max(...parts.map((part) => part.scrollHeight - part.clientHeight)));
    mkdirSync(SCREENSHOTS, { recursive: true });
    await page.setViewportSize({ ...size, height: size.height + hidden });
    await this.settle();
    await page.screenshot({ path: `${SCREENSHOTS}/${name}.png`, animations: "disabled" });
    await page.setViewportSize(size);
  }
}

export interface PaneInExcel extends AddIn {
  readonly pane: Pane;
  readonly book: StrictWorkbook;
}

export async function openPane(options: AddInOptions & { book?: StrictWorkbook } = {}): Promise<PaneInExcel> {
  const { book = new StrictWorkbook() } = options;
  const addIn = await openAddIn({
    ...options,
    workbook: book.answer,
    async beforeLoad(page) {
      await page.setViewportSize(SIZE);
      await options.beforeLoad?.(page);
    },
  });
  return { ...addIn, book, pane: new Pane(addIn.page) };
}

/** `query` can make the page's address one that Excel would give it. */
export async function openPaneInBrowser(options: SiteOptions, query = ""): Promise<SitePage & { pane: Pane }> {
  const site = await newSitePage(options);
  await site.page.setViewportSize(SIZE);
  await site.page.goto(site.url + query, { waitUntil: "commit" });
  return { ...site, pane: new Pane(site.page) };
}

/**
 * Can keep the workers' results from the page, though not their progress, so that a test finds work under way however
 * fast the machine is. Call it before the page loads.
 */
export async function holdWorkers(page: Page): Promise<{ hold(): Promise<void>; release(): Promise<void> }> {
  type Holder = Window & { heldMessages?: (() => void)[] };
  await page.addInitScript(() => {
    const listen = Worker.prototype.addEventListener;
    Worker.prototype.addEventListener = function (this: Worker, type: string, listener: (event: Event) => void) {
      listen.call(this, type, (event) => {
        const { heldMessages } = window as Holder;
        const { id } = (event as MessageEvent<{ id?: string }>).data ?? {};
        if (heldMessages && id) heldMessages.push(() => listener(event));
        else listener(event);
      });
    } as typeof listen;
  });
  return {
    hold: () => page.evaluate(() => void ((window as Holder).heldMessages = [])),
    release: () =>
      page.evaluate(() => {
        const { heldMessages = [] } = window as Holder;
        delete (window as Holder).heldMessages;
        for (const deliver of heldMessages) deliver();
      }),
  };
}
