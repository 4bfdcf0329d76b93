import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Locator, Page } from "playwright-core";
import { openAddIn, type AddIn, type AddInOptions } from "./addIn";
import { audit, SIZE } from "./audit";
import { newSitePage, type SiteOptions, type SitePage } from "./sitePage";
import { StrictWorkbook } from "./workbook/strictWorkbook";

const WAIT_LIMIT_MS = Number(process.env.PANE_WAIT_MS ?? 60_000);
const MOST_TABS = 80;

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
    return this.page.getByLabel(name, { exact: true }).and(this.page.locator(":not(section)"));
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
  async openFile(
    name: string,
    file: string | { name: string; bytes: Uint8Array | string },
    button = `File of ${name.replace(/^./, (first) => first.toLowerCase())}`,
  ): Promise<void> {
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

  /** Each scenario's lines: the days, the price, the spread and the adjustment. */
  async scenarios(): Promise<string[][]> {
    const tiles = this.page.getByRole("group", { name: /^[\d.,]+ days?$/ });
    await tiles.first().waitFor();
    return (await tiles.allInnerTexts()).map((text) => text.split("\n"));
  }

  /** The figure under that name. */
  fact(name: string): Promise<string> {
    return this.page.locator(`dt:text-is("${name}") + dd`).innerText();
  }

  /** The rows of the grid of bonds that are drawn. */
  async grid(): Promise<string[][]> {
    const rows = this.page.getByRole("grid").locator("[role=rowgroup] > *");
    await rows.first().waitFor();
    return rows.evaluateAll((own) => own.map((row) => [...row.children].map((cell) => cell.textContent)));
  }

  /** Presses the key until the control of that name has the focus. */
  async tabTo(name: string | RegExp, key = "Tab"): Promise<void> {
    for (let presses = 0; presses < MOST_TABS; presses++) {
      const focused = await this.focused();
      if (typeof name === "string" ? focused === name : name.test(focused)) return;
      await this.page.keyboard.press(key);
    }
    throw new Error(`The keyboard does not reach ${name}.`);
  }

  async press(name: string | RegExp, key = "Tab"): Promise<void> {
    await this.tabTo(name, key);
    await this.page.keyboard.press("Enter");
  }

  focused(): Promise<string> {
    return this.page.evaluate(() => {
      const element = document.activeElement as HTMLInputElement;
      return element.getAttribute("aria-label") ?? (element.labels?.[0] ?? element).innerText.split("\n")[0];
    });
  }

  /** The rows under the headings. */
  async table(name: string): Promise<string[][]> {
    const table = this.page.getByRole("table", { name, exact: true });
    await table.waitFor();
    return table
      .locator("tbody tr")
      .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => (cell as HTMLElement).innerText)));
  }

  /** See `audit`. */
  audit(name: string): Promise<void> {
    return audit(this.page, name);
  }
}

export interface PaneInExcel extends AddIn {
  readonly pane: Pane;
  readonly book: StrictWorkbook;
}

export async function openPane(options: AddInOptions & { book?: StrictWorkbook } = {}): Promise<PaneInExcel> {
  const { book = new StrictWorkbook(), locale = book.locale } = options;
  book.locale = locale;
  const addIn = await openAddIn({
    ...options,
    locale,
    workbook: book.answer,
    async beforeLoad(page) {
      await page.setViewportSize(SIZE);
      await options.beforeLoad?.(page);
    },
  });
  // An event may come while the page closes.
  book.onEvent = (...event) => void addIn.page.evaluate((own) => window.testHost.raise(...own), event).catch(() => {});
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

/** The two ways in which the pane runs, for `describe.each`. */
export const HOSTS = [
  ["under office.js", () => openPane()],
  ["without Excel", () => openPaneInBrowser({ cdn: "refuses" })],
] as const;

export type OpenPane = SitePage & { readonly pane: Pane; readonly book?: StrictWorkbook };

/** Closes the page, and demands that nothing in it threw, asked another site, or was refused by the workbook. */
export async function closePane(site: OpenPane): Promise<void> {
  await site.close();
  expect([...site.pageErrors, ...site.foreignRequests, ...(site.book?.refusals ?? [])]).toEqual([]);
}

/** A figure as the pane writes it. */
export const numberIn = (text: string): number => parseFloat(text.replace("−", "-").replaceAll(",", ""));
