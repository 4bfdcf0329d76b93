// What the tests of random entries share.
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import fc from "fast-check";
import { closePane, openPane, openPaneInBrowser, type OpenPane, type Pane } from "./support/pane";

export type Grid = (string | number)[][];

export const decimal = (min: number, max: number, digits: number) =>
  fc.integer({ min: min * 10 ** digits, max: max * 10 ** digits }).map((whole) => whole / 10 ** digits);
export const maybe = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined, freq: 2 });

export const sampleOf = <Value>(entries: fc.Arbitrary<Value>, locale: string, numRuns: number): Value[] =>
  fc.sample(entries, { seed: locale === "en-US" ? 1 : 2, numRuns, unbiased: true });

export const closeTo = (rows: number[][], digits: number) =>
  rows.map((cells) => cells.map((cell) => expect.closeTo(cell, digits)));

export function commandLine(cwd: string, args: readonly string[]): string {
  return execFileSync(process.execPath, [resolve("lib/cli.js"), ...args, "--workers", "1"], {
    cwd,
    stdio: "pipe",
  }).toString();
}

/** Types numbers as a user with that language would, and gives tables as ranges in Excel and as pastes without it. */
export class User {
  readonly pane: Pane;
  private column = 0;

  constructor(
    readonly site: OpenPane,
    private readonly locale: string,
  ) {
    this.pane = site.pane;
  }

  text(value: string | number | undefined, digits?: number): string {
    if (typeof value !== "number") return (value ?? "").replace(/^0\.5x$/, () => `${this.text(0.5)}x`);
    const options = {
      minimumFractionDigits: digits,
      maximumFractionDigits: digits ?? 6,
      useGrouping: digits === undefined,
    };
    return value.toLocaleString(this.locale, options);
  }

  async type(values: Record<string, string | number | undefined>): Promise<void> {
    for (const [name, value] of Object.entries(values)) await this.pane.type(name, this.text(value));
  }

  async unfold(title: string): Promise<void> {
    const fold = this.pane.page.getByRole("button", { name: title });
    if ((await fold.getAttribute("aria-expanded")) === "false") await fold.click();
  }

  async give(name: string, grid: Grid): Promise<void> {
    const { book, pane } = this.site;
    if (!book) return pane.paste(name, grid.map((cells) => cells.map((cell) => this.text(cell)).join("\t")).join("\n"));
    const sheet = book.addSheet(`Input ${++this.column}`);
    book.put(`'${sheet.name}'!B2`, grid);
    book.select(`'${sheet.name}'!B3`);
    await pane.page.getByRole("button", { name: new RegExp(`^Selection as ${name}$`, "i") }).click();
    await pane
      .field(name)
      .and(pane.page.locator(`[value^="'${sheet.name}'!B2"]`))
      .waitFor();
  }
}

/** One in Excel and one without. Their pages stay open from test to test, so nothing of an earlier one may be left in use. */
export function usersOf(tab: string, locale: string): readonly User[] {
  const users: User[] = [];
  beforeAll(async () => {
    const sites = [await openPane({ locale }), await openPaneInBrowser({ locale, cdn: "refuses" })];
    users.push(...sites.map((site) => new User(site, locale)));
    for (const { pane } of users) await pane.open(tab);
  });
  afterAll(() => Promise.all(users.map(({ site }) => closePane(site))));
  return users;
}
