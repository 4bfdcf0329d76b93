import { mkdirSync, readFileSync } from "node:fs";
import type { AxeResults } from "axe-core";
import type { Page } from "playwright-core";

export const SIZE = { width: 350, height: 720 };
const WIDE_SIZE = { width: 1280, height: 800 };
const SCREENSHOTS = "build/screenshots";

/**
 * Demands of the present state no serious finding and no sideways scrolling. With PANE_PICTURES set, it does so narrow
 * and wide, light and dark, and keeps a picture of each.
 */
export async function audit(page: Page, name: string): Promise<void> {
  if (!process.env.PANE_PICTURES) return inspect(page, name);
  for (const size of [WIDE_SIZE, SIZE]) {
    for (const colorScheme of ["dark", "light"] as const) {
      await page.setViewportSize(size);
      await page.emulateMedia({ colorScheme });
      await photograph(page, `${name}-${size.width}-${colorScheme}`, size);
      await inspect(page, `${name} at ${size.width}, ${colorScheme}`);
    }
  }
}

async function settle(page: Page): Promise<void> {
  // This browser hides its scroll bars, and Excel's takes room from the view.
  await page.locator("main").evaluate((main) => (main.style.borderRight = "17px solid transparent"));
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  // A colour that is still fading would be measured half way.
  await page.evaluate(() => document.getAnimations().forEach((own) => own instanceof CSSTransition && own.finish()));
}

async function inspect(page: Page, name: string): Promise<void> {
  if (!(await page.evaluate(() => "axe" in window))) {
    await page.evaluate(readFileSync("node_modules/axe-core/axe.min.js", "utf8"));
  }
  await settle(page);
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
async function photograph(page: Page, name: string, size: typeof SIZE): Promise<void> {
  await settle(page);
  const hidden = await page
    .locator("main, [aria-label=Results], [data-form]")
    .evaluateAll((parts) => Math.max(...parts.map((part) => part.scrollHeight - part.clientHeight)));
  mkdirSync(SCREENSHOTS, { recursive: true });
  await page.setViewportSize({ ...size, height: size.height + hidden });
  await settle(page);
  await page.screenshot({ path: `${SCREENSHOTS}/${name}.png`, animations: "disabled" });
  await page.setViewportSize(size);
}
